//! The evidence of one question, as a certificate holds it.

use crate::budget::Budget;
use crate::evidence::certificate::{Contents, Structure};
use crate::ontology::Goal;
use crate::reason::{Answer, Evidence, Gathered, Outcome, Reasoner};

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
