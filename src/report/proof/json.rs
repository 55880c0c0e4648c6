//! A proof as a list of steps, each after its premises.

use serde::Serialize;

use super::tableau::{Line, lines};
use crate::ontology::Ontology;
use crate::reason::{Basis, Proof};
use crate::report::json::AxiomJson;
use crate::syntax::Names;
use crate::syntax::write::functional;
use crate::text::joined;

#[derive(Serialize)]
pub struct StepJson {
    /// It has a source if the file states it, and otherwise a rule.
    #[serde(flatten)]
    claim: AxiomJson,
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<&'static str>,
    premises: Vec<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    tableau: Option<Vec<Line>>,
    /// Whether it is one of several goals.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    goal: bool,
}

pub fn steps(proof: &Proof, ontology: &Ontology, names: &Names) -> Vec<StepJson> {
    let mut steps = Vec::new();
    for (position, step) in proof.steps.iter().enumerate() {
        let axioms = step.claim.axioms().iter();
        let owl: Option<Vec<String>> =
            axioms.clone().map(|axiom| functional::axiom(axiom, &ontology.vocabulary)).collect();
        let axiom = joined(axioms.map(|axiom| names.axiom(axiom)), "; ");
        let (source, rule) = match step.basis {
            Basis::Stated(source) => (Some(ontology.place(source)), None),
            Basis::Derived(inference, _) => (None, Some(inference.name())),
        };
        steps.push(StepJson {
            claim: AxiomJson { also_at: Vec::new(), axiom, owl: owl.map(|owl| owl.join(" ")), source },
            rule,
            premises: step.premises().to_vec(),
            tableau: proof.tableaux.get(&position).map(|it| lines(it, names)),
            goal: proof.goals.len() > 1 && proof.goals.binary_search(&position).is_ok(),
        });
    }
    steps
}
