//! What the finders hand over for one part of a certificate.

use std::sync::Arc;

use super::claims::Certified;
use super::countermodel::Countermodel;
use super::question::Question;
use crate::ontology::Axiom;

#[derive(Debug, Clone, Default)]
pub struct Contents {
    /// The edit that gives the ontology which the rest is about.
    pub without: Vec<Axiom>,
    pub with: Vec<Axiom>,
    pub questions: Vec<Question>,
    pub derivations: Vec<Arc<Certified>>,
    /// A query is held against the first.
    pub models: Vec<Countermodel>,
}

impl Contents {
    pub fn of_derivations(derivations: &[Arc<Certified>]) -> Contents {
        Contents { derivations: derivations.to_vec(), ..Contents::default() }
    }

    /// With further evidence about the same ontology.
    pub fn and(mut self, more: Contents) -> Contents {
        self.questions.extend(more.questions);
        self.derivations.extend(more.derivations);
        self.models.extend(more.models);
        self
    }

    pub fn is_edited(&self) -> bool {
        !self.without.is_empty() || !self.with.is_empty()
    }
}
