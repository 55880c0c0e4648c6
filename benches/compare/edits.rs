//! Classifying again after one changed axiom, beside ELK's incremental mode. Each edit removes a random axiom, and puts
//! back the one that was removed before it, as in the measurements of Kazakov and Klinov (2013).

use std::fs;
use std::path::Path;
use std::time::Instant;

use dlfol::{Axiom, Ontology, Options};

use crate::peers::{Peer, Task};
use crate::{Bench, DLFOL};

const EDITS: usize = 300;

/// The median, the mean and the longest of these milliseconds.
fn cells(mut times: Vec<f64>) -> String {
    times.sort_by(f64::total_cmp);
    let mean = times.iter().sum::<f64>() / times.len() as f64;
    times
        .last()
        .map_or("no answer | |".to_owned(), |last| format!("{:.1} | {mean:.1} | {last:.0}", times[times.len() / 2]))
}

/// For each edit, the milliseconds that it takes, and those of classifying after it.
fn times(mut ontology: Ontology, axioms: &[Axiom]) -> (Vec<f64>, Vec<f64>) {
    let (options, milliseconds) = (Options::default(), |start: Instant| start.elapsed().as_secs_f64() * 1e3);
    let classify = |ontology: &Ontology| assert_eq!(ontology.hierarchy(&options).unwrap().reason(), None);
    classify(&ontology);
    let edit = |i: usize| {
        let start = Instant::now();
        ontology.add_axioms(&axioms[i.saturating_sub(1)..i]);
        ontology.remove_axioms(&axioms[i..=i]).unwrap();
        let (editing, start) = (milliseconds(start), Instant::now());
        classify(&ontology);
        (editing, milliseconds(start))
    };
    (0..axioms.len()).map(edit).unzip()
}

impl Bench {
    pub fn edits(&self, file: &Path) {
        let input = self.file("input.ofn");
        self.run(&[DLFOL, "convert", &file.to_string_lossy(), "--to", "ofn", "-o", &input]);
        let ontology = Ontology::read(&input).unwrap();
        let mut axioms = Vec::from_iter(ontology.logical_axioms());
        fastrand::Rng::with_seed(1).shuffle(&mut axioms);
        axioms.truncate(EDITS);
        println!("\n{} edits of {}: milliseconds\n", axioms.len(), file.file_name().unwrap().display());
        println!("| | Median | Mean | Longest |\n|---|---|---|---|");
        let (editing, classifying) = times(ontology, &axioms);
        println!("| dlfol, the edit | {} |\n| dlfol, classifying | {} |", cells(editing), cells(classifying));
        if self.peers.contains(&Peer::Elk) {
            let lines = Vec::from_iter(axioms.iter().filter_map(Axiom::to_owl));
            fs::write(format!("{input}.edits"), lines.join("\n")).unwrap();
            let output = self.run_peer(Peer::Elk, Task::Edits, &input).output.unwrap_or_default();
            println!("| ELK, classifying | {} |", cells(output.lines().filter_map(|it| it.parse().ok()).collect()));
        }
    }
}
