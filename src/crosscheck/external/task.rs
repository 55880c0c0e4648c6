//! What a reasoner is asked, how, and what it answers.

use crate::ontology::Axiom;

#[derive(Debug, Clone, PartialEq)]
pub enum Task {
    Consistency,
    Classification,
    Realization,
    Entailment(Axiom),
}

impl Task {
    pub(super) fn word(&self) -> &'static str {
        match self {
            Task::Consistency => "consistency",
            Task::Classification => "classification",
            Task::Realization => "realization",
            Task::Entailment(_) => "entailment",
        }
    }

    pub fn question(&self) -> Option<&Axiom> {
        if let Task::Entailment(question) = self { Some(question) } else { None }
    }
}

pub enum Reply {
    Consistent,
    Inconsistent,
    /// Inferred axioms, which also claim that the ontology is consistent.
    Inferred(Vec<Axiom>),
    /// Whether the question follows from the ontology, which it takes for consistent.
    Entailed(bool),
    Refused(String),
    Crash(String),
    Timeout,
    NotUnderstood(String),
}

pub struct Response {
    pub reply: Reply,
    /// Its own warning that the answer may be incomplete.
    pub disclaimer: Option<String>,
    /// Whether a hierarchy in it says nothing of what is above `⊤`.
    pub omits_top: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Setting {
    Usual,
    /// In a process that has seen no other ontology of ours.
    Fresh,
    /// In a fresh process while no other reasoner runs, without counting the time that other programs take from it.
    Quiet,
}
