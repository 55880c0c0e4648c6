//! Fresh classes that stand for concepts, so that one classification answers many questions about those.
//!
//! A fresh class with one defining axiom is a conservative extension: what follows of the old names stays as it was.

use std::sync::Arc;

use super::stages::Scope;
use super::unfolding::{Meanings, Unfolding, unfolded};
use crate::evidence::certificate::{Contents, Question};
use crate::ontology::{Axiom, Concept, Kind, Name, Ontology, Source};
use crate::reason::{Answer, Evidence, Prepared, Reasoner, Settings, Taxonomy};

/// A copy of an ontology, whose names keep their meaning in it.
pub struct QueryClasses {
    ontology: Ontology,
    /// It holds the evidence of the last classification.
    prepared: Arc<Prepared>,
    serial: usize,
    pub(super) meanings: Meanings,
    /// The fresh classes in order, each with whether it includes its concept.
    classes: Vec<(Name, bool)>,
}

impl QueryClasses {
    pub fn new(ontology: &Ontology) -> QueryClasses {
        let (prepared, serial, meanings, classes) = Default::default();
        QueryClasses { ontology: ontology.clone(), prepared, serial, meanings, classes }
    }

    /// A fresh class, and the axiom that `define` makes of it. That has to be a tautology with the concept for the class.
    pub fn define(&mut self, concept: Concept, define: impl FnOnce(Concept) -> Axiom) -> Name {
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
        let axiom = define(Concept::Name(class));
        self.classes.push((class, !matches!(&axiom, Axiom::SubClass(low, _) if low.name() == Some(class))));
        self.meanings.insert(class, concept);
        self.ontology.add(axiom, Source::default());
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

    /// The evidence for a taxonomy of the copy, as evidence about the original and the concepts.
    pub fn contents(&self, taxonomy: &Taxonomy, original: &Ontology) -> Option<Contents> {
        let (mut contents, axioms) = (taxonomy.contents()?, Vec::from_iter(&original.axioms));
        let mut unfolding = Unfolding::new(&original.vocabulary, &axioms, &self.meanings);
        contents.derivations.iter().try_for_each(|it| unfolding.absorb(it, true))?;
        contents.derivations = vec![Arc::new(unfolding.finish()?)];
        for question in &mut contents.questions {
            let Question::Subsumptions { subjects, subsumers } = question else { continue };
            // An element outside a class that is only below its concept may be in the concept.
            for (set, takes_all) in [(subjects, true), (subsumers, false)] {
                let fresh = self.classes.iter().filter(|it| set.has_classes && (takes_all || it.1));
                let all = set.others.iter().cloned().chain(fresh.map(|it| Concept::Name(it.0)));
                set.others = all.map(|it| unfolded(&it, &self.meanings)).collect();
            }
        }
        let instances = contents.models.iter_mut().flat_map(|it| &mut it.instances);
        instances.for_each(|(subject, _)| *subject = unfolded(subject, &self.meanings));
        Some(contents)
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
