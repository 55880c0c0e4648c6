//! One row of a taxonomy.

use crate::engine::chase::Subject;
use crate::ontology::{Axiom, Concept, Goal, Name};

/// What is known of the classes above one class or individual.
#[derive(Debug, Clone)]
pub struct Entry {
    pub subject: Subject,
    /// The classes that it has been proved to be in. Its other known subsumers follow by transitivity, and are never stored.
    pub proved: Vec<Name>,
    pub is_empty: bool,
    /// In order: the other classes that no model has ruled out. `None` until a model has an element for the subject.
    pub possible_subsumers: Option<Vec<Name>>,
}

impl Entry {
    pub fn is_open(&self) -> bool {
        !self.is_empty
            && self.possible_subsumers.as_ref().is_none_or(|possible_subsumers| !possible_subsumers.is_empty())
    }

    /// The axiom that puts the subject into `class`.
    pub fn claim(&self, class: Concept) -> Axiom {
        claim(self.subject, class)
    }
}

pub fn claim(subject: Subject, class: Concept) -> Axiom {
    match subject {
        Subject::Thing => Axiom::SubClass(Concept::Top, class),
        Subject::Class(own) => Axiom::SubClass(Concept::Name(own), class),
        Subject::Individual(individual) => Axiom::ClassAssertion(class, individual),
    }
}

/// The subject of such a claim, and its class or, for `⊥`, none.
pub fn claimed(goal: &Goal) -> Option<(Subject, Option<Name>)> {
    let (subject, class) = match goal {
        Goal::Axiom(Axiom::SubClass(Concept::Top, class)) => (Subject::Thing, class),
        Goal::Axiom(Axiom::SubClass(Concept::Name(own), class)) => (Subject::Class(*own), class),
        Goal::Axiom(Axiom::ClassAssertion(class, a)) => (Subject::Individual(*a), class),
        _ => return None,
    };
    (class.name().is_some() || *class == Concept::Bottom).then_some((subject, class.name()))
}
