//! A translation, a bounded query, a conversion or a summary as JSON. `text` is what is printed without `--json`.

use serde::Serialize;

use super::summary::Summary;
use super::translation::{Layout, Translation};
use crate::report::json::{self, AxiomJson, Omissions};
use crate::report::presentation::Presentation;

#[derive(Serialize)]
#[serde(untagged)]
pub enum DocumentJson<'a> {
    Translation {
        text: &'a str,
        axioms: Vec<TranslatedJson>,
        #[serde(flatten)]
        omissions: Omissions,
    },
    Concept {
        text: &'a str,
        concept: &'a str,
        formula: &'a str,
    },
    Query {
        text: &'a str,
        axioms: Vec<AxiomJson>,
        size: usize,
        caveats: &'a [String],
        #[serde(flatten)]
        omissions: Omissions,
    },
    Conversion {
        text: &'a str,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        not_rolled_up: Vec<String>,
        #[serde(flatten)]
        omissions: Omissions,
    },
    Summary(Summary<'a>),
}

#[derive(Serialize)]
pub struct TranslatedJson {
    #[serde(flatten)]
    axiom: AxiomJson,
    /// Only a format for people has a formula for each axiom.
    #[serde(skip_serializing_if = "Option::is_none")]
    formula: Option<String>,
    /// The stages before the formula, if they were asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    steps: Vec<String>,
}

pub fn axioms(Presentation { ontology, names, .. }: Presentation) -> Vec<AxiomJson> {
    let placed = ontology.axioms.iter().zip(&ontology.sources);
    placed.map(|(axiom, &source)| json::axiom(axiom, Some(source), ontology, names)).collect()
}

pub fn translated_axioms(shown: Presentation, layout: &Layout) -> Vec<TranslatedJson> {
    let mut entries = Vec::from_iter(axioms(shown).into_iter().map(|axiom| TranslatedJson {
        axiom,
        formula: None,
        steps: Vec::new(),
    }));
    if layout.format.is_for_people() {
        let mut translation =
            Translation::new(shown.ontology, &[], shown.names, layout).expect("it has been translated before");
        for (position, entry) in entries.iter_mut().enumerate() {
            entry.steps = translation.stages(position);
            entry.formula = entry.steps.pop();
        }
    }
    entries
}
