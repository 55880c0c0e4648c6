//! The median time of a question on an ontology that is loaded, in microseconds. `benches/overhead.py` holds Python's
//! against it.
//!
//! The arguments are a file and an axiom.

use std::time::Instant;

use dlfol::{Ontology, Options};

const REPETITIONS: usize = 2000;

fn main() -> Result<(), dlfol::Error> {
    let arguments = Vec::from_iter(std::env::args().skip(1).filter(|argument| argument != "--bench"));
    let (file, axiom) = match &arguments[..] {
        [file, axiom] => (file.as_str(), axiom.as_str()),
        _ => ("examples/zoo.dl", "Penguin ⊑ Animal"),
    };
    let (ontology, options) = (Ontology::read(file)?, Options::default());
    let mut times = Vec::new();
    for _ in 0..REPETITIONS {
        let start = Instant::now();
        ontology.entails(axiom, &options)?;
        times.push(start.elapsed());
    }
    times.sort_unstable();
    println!("{}", times[REPETITIONS / 2].as_micros());
    Ok(())
}
