//! The evidence for a whole answer, as many single questions give it.

use std::sync::Arc;

use crate::budget::Budget;
use crate::evidence::certificate::{Certified, Contents, Countermodel, Structure};
use crate::ontology::Goal;
use crate::reason::{Answer, Evidence, Outcome, Reasoner, Settings};

/// It is empty if no certificate is wanted, and becomes so with a refutation that has none.
#[derive(Debug, Clone, Default)]
pub struct Gathered(pub Option<Contents>);

impl Gathered {
    pub fn new(settings: &Settings) -> Gathered {
        Gathered(settings.keeps_evidence.then(Contents::default))
    }

    /// Takes in further evidence, which is not made unless it is wanted. `None` is for evidence that cannot be had.
    pub fn add(&mut self, more: impl FnOnce() -> Option<Contents>) {
        self.0 = self.0.take().and_then(|own| Some(own.and(more()?)));
    }

    pub fn add_derivations(&mut self, derivations: Option<&[Arc<Certified>]>) {
        self.add(|| derivations.map(Contents::of_derivations));
    }

    /// Takes in the model, if there is one, with the goal that is false in it.
    pub fn add_model(&mut self, structure: impl FnOnce() -> Option<Structure>, goal: Option<&Goal>) {
        let denials = Vec::from_iter(goal.map(|it| it.axioms().to_vec()));
        let model = |structure| Countermodel { structure, denials, instances: Vec::new() };
        self.add(|| Some(Contents { models: Vec::from_iter(structure().map(model)), ..Contents::default() }));
    }
}

impl Outcome {
    pub fn structure(&self) -> Option<Structure> {
        match self {
            Outcome::Model(model) => Some(Structure::Listed((**model).clone())),
            Outcome::Folded(model) => Some(Structure::of_folded(model)),
            Outcome::Refuted | Outcome::Open(_) => None,
        }
    }
}

impl Evidence {
    pub fn structure(&self) -> Option<Structure> {
        match self {
            Evidence::Model(found) => Some(Structure::Listed((*found.model).clone())),
            Evidence::Folded(found) => Some(Structure::of_folded(&found.model)),
            Evidence::Refutation(_) | Evidence::None { .. } => None,
        }
    }
}

impl Answer {
    /// The steps of its refutation, or nothing if it has none. `None` if that rests on Z3.
    pub fn contents(&self) -> Option<Contents> {
        let parts = self.justification().map_or(Some(&[][..]), |it| Some(&it.certificate.as_ref()?.parts[..]));
        parts.map(Contents::of_derivations)
    }
}

impl Reasoner<'_> {
    /// The outcome, and whether it does without Z3's word. Its evidence is gathered.
    pub fn gathered_outcome(&self, goal: &Goal, budget: &Budget, gathered: &mut Gathered) -> (Outcome, bool) {
        let (outcome, certified) = self.certified_outcome(Some(goal), budget);
        if let Outcome::Refuted = outcome {
            gathered.add_derivations(certified.as_ref().map(std::slice::from_ref));
            return (outcome, certified.is_some());
        }
        gathered.add_model(|| outcome.structure(), Some(goal));
        (outcome, true)
    }
}
