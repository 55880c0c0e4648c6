//! What a text is read as.

use std::collections::BTreeSet;

use super::{Run, axiom_set, dlfol};

pub fn turtle(triples: &str) -> String {
    format!("@prefix : <http://e/#> . @prefix o11: <http://www.w3.org/2006/12/owl11#> .\n{triples}")
}

pub fn functional(axioms: &str) -> BTreeSet<String> {
    axiom_set("-", format!("Prefix(:=<http://e/#>) Ontology({axioms})"))
}

/// The text has just these axioms, and nothing that is not understood. Gives the warnings and notes.
pub fn assert_means(text: &str, axioms: &str) -> String {
    let run = dlfol(&["info", "-", "--json"], text);
    assert_eq!(run.json()["unsupported"], serde_json::json!([]), "{text}");
    assert_eq!(axiom_set("-", text), functional(axioms), "{text}");
    run.remarks()
}

pub fn assert_refused(run: &Run, parts: &[&str]) {
    assert!(run.code == 2 && parts.iter().all(|part| run.err.contains(part)), "{parts:?}: {}{}", run.out, run.err);
}
