//! The three kinds of answer, through the library: `cargo run --example countermodel`.

use dlfol::{Format, Ontology, Options, Style};

fn main() -> Result<(), dlfol::Error> {
    let zoo = Ontology::parse(include_str!("zoo.dl"))?;
    let options = Options::default();
    println!("{}", zoo.translate(Format::Unicode, Style::Pi, None)?);

    let answer = zoo.entails("Penguin ⊑ Carnivore", &options)?;
    println!("{answer}");
    if let Some(model) = answer.model() {
        println!("Eaters of something that is no animal: {:?}\n", model.extension("∃eats.¬Animal")?);
    }

    println!("{}", zoo.entails("(∃eats.Animal)(pingu)", &options)?);
    Ok(())
}
