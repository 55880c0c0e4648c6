//! Whether what a finder proposes is a model of the problem.

use crate::budget::{Budget, Stop};
use crate::evidence::folded::Folded;
use crate::evidence::model::{Evaluator, Interpretation};
use crate::ontology::{Part, Role};
use crate::problem::Problem;

/// A judge has accepted it for the axioms of a problem.
pub enum Candidate {
    Listed(Interpretation),
    Folded(Folded),
}

pub fn is_model(interpretation: &Interpretation, problem: &Problem, budget: &Budget) -> Result<bool, Stop> {
    let stop = std::cell::Cell::new(Ok(()));
    let is_out_of_time = || {
        stop.set(budget.check());
        stop.get().is_err()
    };
    let evaluator =
        Evaluator::new(interpretation, problem.vocabulary, &problem.values.definitions).until(&is_out_of_time);
    let axioms = problem.axioms.iter().copied();
    let holds = axioms.clone().all(|axiom| evaluator.holds(axiom)) && evaluator.has_room(axioms) && evaluator.is_sure();
    stop.get().map(|()| holds)
}

/// Whether the evaluator accepts what the bounded search has found.
pub fn is_confirmed(found: &Interpretation, problem: &Problem, budget: &Budget) -> Result<bool, Stop> {
    let is_accepted = is_model(found, problem, budget)?;
    if !is_accepted {
        budget.observer.note_rejection("a model of the search");
    }
    Ok(is_accepted)
}

/// Notes that a completed chase gave no model. That is no surprise with the universal role, which it takes for an
/// ordinary one, or with first-order sentences, which it leaves out.
pub fn note_failed_chase(problem: &Problem, budget: &Budget) {
    let mut is_weakened = problem.has_sentences();
    for axiom in &problem.axioms {
        axiom.walk(&mut |part| is_weakened |= matches!(part, Part::Role(Role::Universal)));
    }
    if !is_weakened && !budget.is_spent() {
        budget.observer.note_rejection("a model of the chase");
    }
}
