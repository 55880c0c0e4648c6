//! The three kinds of answer, through the library: `cargo run --example countermodel`.

use dlfol::{Format, NewNames, Ontology, Options, Style};

fn main() -> Result<(), dlfol::Error> {
    let mut zoo = Ontology::parse(include_str!("zoo.dl"))?;
    let options = Options::default();
    println!("{}", zoo.translate(Format::Unicode, Style::Pi, None)?);

    let answer = zoo.entails("Penguin ⊑ Carnivore", &options)?;
    println!("{answer}");
    let omnivore = zoo.parse_concept("∃eats.¬Animal", NewNames::Refused)?;
    if let Some(model) = answer.model() {
        model.instances(&omnivore)?.iter().for_each(|element| println!("{element} is in {omnivore}.\n"));
    }

    let answer = zoo.entails("(∃eats.Animal)(pingu)", &options)?;
    for axiom in answer.refutation().map_or(Vec::new(), |justification| justification.axioms) {
        let line = axiom.source().and_then(|source| source.line).unwrap_or_default();
        println!("That pingu eats an animal rests on line {line}: {axiom}");
    }
    Ok(())
}
