//! Interpretations, and the direct set semantics. Nothing here knows of formulas or solvers: this is the second,
//! independent definition of what an axiom means, and it has the last word on every model.

mod axioms;
mod evaluate;
mod interpretation;
mod rules;

pub use evaluate::Evaluator;
pub use interpretation::{Element, Fact, Facts, Interpretation};

use crate::ontology::{Goal, Kind, Ontology};

/// An interpretation that the evaluator has accepted. There is no other way to make one.
#[derive(Debug, Clone)]
pub struct Model(Interpretation);

impl Model {
    /// The model, if every individual has an element, every axiom holds, and the goal does not.
    pub fn accept(interpretation: Interpretation, ontology: &Ontology, goal: Option<&Goal>) -> Option<Model> {
        Model::judge(interpretation, ontology, goal, &|| false)
    }

    /// The same without a goal, unless the time is up first.
    pub fn accept_in_time(
        interpretation: Interpretation,
        ontology: &Ontology,
        is_out_of_time: &dyn Fn() -> bool,
    ) -> Option<Model> {
        Model::judge(interpretation, ontology, None, is_out_of_time)
    }

    fn judge(
        interpretation: Interpretation,
        ontology: &Ontology,
        goal: Option<&Goal>,
        is_out_of_time: &dyn Fn() -> bool,
    ) -> Option<Model> {
        let vocabulary = &ontology.vocabulary;
        if !vocabulary.of_kind(Kind::Individual).all(|a| interpretation.individuals.contains_key(&a)) {
            return None;
        }
        let definitions = crate::ontology::definitions(&ontology.axioms);
        let evaluator = Evaluator::new(&interpretation, vocabulary, &definitions).until(is_out_of_time);
        let is_model = ontology.axioms.iter().all(|axiom| evaluator.holds(axiom))
            && goal.is_none_or(|goal| evaluator.refutes(goal));
        (is_model && evaluator.is_sure()).then_some(Model(interpretation))
    }
}

impl std::ops::Deref for Model {
    type Target = Interpretation;

    fn deref(&self) -> &Interpretation {
        &self.0
    }
}

#[cfg(test)]
mod tests;
