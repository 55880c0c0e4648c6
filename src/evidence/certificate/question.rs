//! The questions of a certificate, as they are proposed. `docs/certificate-questions.md` says what settles one.

use crate::data::DataRange;
use crate::ontology::{Axiom, Concept, DataRole, Kind, Name, Role};

/// Class expressions, without listing those that the ontology's names give.
#[derive(Debug, Clone, Default)]
pub struct ConceptSet {
    pub has_classes: bool,
    /// Whether it has the nominal of each named individual.
    pub has_individuals: bool,
    pub others: Vec<Concept>,
}

/// A part of a conjunctive query. In a file its variables are anonymous individuals, and before that auxiliary names.
#[derive(Debug, Clone)]
pub enum Conjunct {
    Assertion(Axiom),
    Value { role: Name, individual: Name, variable: Name },
    Range { variable: Name, range: DataRange },
}

/// Many axioms, of each of which it is asked whether it follows.
#[derive(Debug, Clone)]
pub enum Question {
    /// Each subject below each subsumer, and below `⊥`.
    Subsumptions { subjects: ConceptSet, subsumers: ConceptSet },
    /// Each of these roles, or data roles, below each other, and below the empty one.
    Inclusions(Kind, Vec<Name>),
    /// The conjuncts, with any named individuals and values for the variables.
    Query(Vec<Conjunct>),
}

impl ConceptSet {
    pub fn classes() -> ConceptSet {
        ConceptSet { has_classes: true, ..ConceptSet::default() }
    }

    pub fn of(others: Vec<Concept>) -> ConceptSet {
        ConceptSet { others, ..ConceptSet::default() }
    }
}

/// That the first property is below the second, or else empty.
pub fn inclusion(kind: Kind, low: Name, high: Option<Name>) -> Axiom {
    match kind {
        Kind::Role => Axiom::SubRole(Role::Name(low), high.map_or(Role::Empty, Role::Name)),
        _ => Axiom::SubDataRole(DataRole::Name(low), high.map_or(DataRole::Empty, DataRole::Name)),
    }
}

impl Conjunct {
    /// An axiom with all its names and ranges, but no variable for a value.
    pub fn mention(&self) -> Axiom {
        match self {
            Conjunct::Assertion(axiom) => axiom.clone(),
            Conjunct::Value { role, individual, .. } => {
                Axiom::ClassAssertion(Concept::has_some_value(DataRole::Name(*role)), *individual)
            }
            Conjunct::Range { range, .. } => Axiom::DataRange(DataRole::Empty, range.clone()),
        }
    }
}

impl Question {
    /// Axioms with all the names, literals and ranges that it lists. They assert nothing.
    pub fn mentions(&self) -> Vec<Axiom> {
        match self {
            Question::Subsumptions { subjects, subsumers } => {
                let listed = subjects.others.iter().chain(&subsumers.others);
                listed.map(|concept| Axiom::SubClass(concept.clone(), Concept::Top)).collect()
            }
            Question::Inclusions(kind, names) => names.iter().map(|&name| inclusion(*kind, name, None)).collect(),
            Question::Query(conjuncts) => conjuncts.iter().map(Conjunct::mention).collect(),
        }
    }

    /// Whether it asks for the subsumers of `⊤` and of all classes.
    pub fn is_whole_hierarchy(&self) -> bool {
        let Question::Subsumptions { subjects, subsumers } = self else { return false };
        subsumers.has_classes && subjects.has_classes && subjects.others.contains(&Concept::Top)
    }
}
