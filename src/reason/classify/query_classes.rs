//! Fresh classes that stand for concepts, so that one classification answers many questions about those.
//!
//! A fresh class with one defining axiom is a conservative extension: what follows of the old names stays as it was.

use std::sync::Arc;

use super::stages::Scope;
use crate::ontology::{Axiom, Concept, Kind, Name, Ontology, Source};
use crate::reason::{Answer, Evidence, Prepared, Reasoner, Settings, Taxonomy};

/// A copy of an ontology, whose names keep their meaning in it.
pub struct QueryClasses {
    ontology: Ontology,
    /// It holds the evidence of the last classification.
    prepared: Arc<Prepared>,
    serial: usize,
}

impl QueryClasses {
    pub fn new(ontology: &Ontology) -> QueryClasses {
        QueryClasses { ontology: ontology.clone(), prepared: Arc::default(), serial: 0 }
    }

    /// A fresh class, and the axiom that `define` makes of it.
    pub fn define(&mut self, define: impl FnOnce(Concept) -> Axiom) -> Name {
        self.prepared = Arc::default();
        let vocabulary = &mut self.ontology.vocabulary;
        let iri = loop {
            self.serial += 1;
            let iri = format!("urn:dlfol:probe:{}", self.serial);
            if vocabulary.get(&iri).is_none() {
                break iri;
            }
        };
        let class = vocabulary.intern(&iri);
        vocabulary.declare(class, Kind::Concept);
        self.ontology.add(define(Concept::Name(class)), Source::default());
        class
    }

    /// A reasoner for the copy. It starts from what that of the original has classified.
    pub fn reasoner<'s>(&'s self, original: &'s Reasoner, settings: &'s Settings) -> Reasoner<'s> {
        Reasoner { prepared: self.prepared.clone(), ..original.after_edit(&self.ontology, settings) }
    }

    /// The taxonomy, or else the answer on the consistency of the ontology itself.
    pub fn classify(&self, scope: Scope, original: &Reasoner, settings: &Settings) -> Result<Taxonomy, Box<Answer>> {
        QueryClasses::answered(self.reasoner(original, settings).classify_in(scope), original)
    }

    /// The outcome of a classification of the copy, with an answer that is about the original.
    pub fn answered(outcome: Result<Taxonomy, Box<Answer>>, original: &Reasoner) -> Result<Taxonomy, Box<Answer>> {
        outcome.map_err(|answer| {
            Box::new(match answer.evidence {
                Evidence::None { reason, .. } => original.unknown(reason),
                _ => original.check(None, &original.settings.budget()),
            })
        })
    }
}
