//! The evidence for a whole answer, as many single questions give it.

use std::sync::Arc;

use crate::evidence::certificate::{Certified, Contents, Countermodel, Structure};
use crate::ontology::Goal;
use crate::reason::Settings;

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
