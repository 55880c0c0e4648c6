//! The steps after a verdict. Each works on the answer as it stands, and none decides the question again.

use super::context::Context;
use super::options::Options;
use super::values::Name;
use crate::budget::Budget;
use crate::reason::{Answer, Question, Reasoner, SuggestionConstraints};

/// What the options say of suggestions, in the names of the context, which takes in those that it lacks.
pub fn constraints(context: &mut Context, options: &Options) -> SuggestionConstraints {
    let forbidden = options.forbidden.iter().map(|axiom| axiom.adopted_by(context)).collect();
    let known = |names: &[Name]| names.iter().filter_map(|name| context.vocabulary().namesake(name.iri())).collect();
    SuggestionConstraints { using: known(&options.using), avoiding: known(&options.avoiding), forbidden }
}

/// The reasoner of an answer, and for an equivalence that of the second ontology too.
#[derive(Clone, Copy)]
pub struct Refiner<'r> {
    pub reasoner: &'r Reasoner<'r>,
    pub second: Option<&'r Reasoner<'r>>,
    pub options: &'r Options,
    pub budget: &'r Budget,
}

impl<'r> Refiner<'r> {
    pub fn new(reasoner: &'r Reasoner, options: &'r Options, budget: &'r Budget) -> Self {
        Refiner { reasoner, second: None, options, budget }
    }

    /// The answer with what the options ask for, and it does not have yet.
    pub fn refined(self, mut answer: Answer, constraints: Option<&SuggestionConstraints>) -> Answer {
        let Refiner { reasoner, second, options, budget } = self;
        let is_of_second = matches!(answer.question, Question::Equivalence { is_of_second: true, .. });
        second.filter(|_| is_of_second).unwrap_or(reasoner).make_readable(&mut answer, budget);
        let may_suggest = options.suggests && matches!(answer.question, Question::Entailment(_));
        if let Some(constraints) = constraints.filter(|_| may_suggest && answer.suggestions.is_none()) {
            reasoner.suggest(&mut answer, constraints, budget);
        }
        match (options.justifications.filter(|_| answer.others.is_none()), second) {
            (Some(limit), Some(second)) => reasoner.justify_equivalence_further(second, &mut answer, limit, budget),
            (Some(limit), None) => reasoner.justify_further(&mut answer, limit, budget),
            (None, _) => {}
        }
        if options.proves && !answer.with_others().all(|it| matches!(it.proof, Some(Ok(_)))) {
            reasoner.prove(&mut answer, second, budget);
        }
        answer
    }
}
