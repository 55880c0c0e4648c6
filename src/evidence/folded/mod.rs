//! Folded models, which stand for interpretations that are infinite or too large to list. `docs/folded-models.md` defines
//! what one stands for, and argues that the conditions here suffice.

mod axioms;
mod concepts;
mod rules;
#[cfg(test)]
mod tests;
mod unravelling;

pub use concepts::{Judge, Truth};
pub use unravelling::{Branch, Copies, Folded, Folding};

use crate::ontology::{Goal, Kind, Ontology, definitions};

/// A folded interpretation that the judge has accepted. There is no other way to make one.
#[derive(Debug, Clone)]
pub struct FoldedModel(Folded);

impl FoldedModel {
    /// The model, if every individual has an element, every axiom surely holds, and the goal surely does not,
    /// unless the time is up first.
    pub fn accept(
        folded: Folded,
        ontology: &Ontology,
        goal: Option<&Goal>,
        is_out_of_time: &dyn Fn() -> bool,
    ) -> Option<FoldedModel> {
        let (vocabulary, definitions) = (&ontology.vocabulary, definitions(&ontology.axioms));
        let judge = Judge::new(&folded, vocabulary, &definitions);
        let is_model = vocabulary.of_kind(Kind::Individual).all(|a| folded.graph().individuals.contains_key(&a))
            && ontology.axioms.iter().all(|axiom| !is_out_of_time() && judge.holds(axiom))
            && goal.is_none_or(|goal| judge.refutes(goal))
            && judge
                .evaluator(folded.graph())
                .has_room(ontology.axioms.iter().chain(goal.into_iter().flat_map(Goal::axioms)));
        is_model.then_some(FoldedModel(folded))
    }
}

impl std::ops::Deref for FoldedModel {
    type Target = Folded;

    fn deref(&self) -> &Folded {
        &self.0
    }
}
