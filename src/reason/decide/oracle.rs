//! Small questions to the reasoner: does this follow from these few axioms, as a file of their own would pose it?

use std::cell::Cell;

use super::decider::{Decision, decide};
use crate::budget::Budget;
use crate::ontology::{Axiom, Goal, Vocabulary};
use crate::problem::Problem;
use crate::reason::Settings;

pub struct Oracle<'a> {
    pub vocabulary: &'a Vocabulary,
    pub budget: Budget,
    settings: Settings,
    /// How many more questions it answers.
    questions: Cell<usize>,
}

impl<'a> Oracle<'a> {
    pub fn new(vocabulary: &'a Vocabulary, settings: Settings, budget: Budget, questions: usize) -> Self {
        Oracle { vocabulary, budget, settings, questions: questions.into() }
    }

    pub fn is_spent(&self) -> bool {
        self.questions.get() == 0 || self.budget.is_spent()
    }

    fn decide(&self, premises: &[&Axiom], goal: &Goal) -> Option<Decision> {
        if self.is_spent() {
            return None;
        }
        self.questions.set(self.questions.get() - 1);
        let negation = goal.negation(self.vocabulary)?;
        let problem = Problem::standalone(self.vocabulary, premises.iter().copied(), &negation, &self.budget);
        Some(decide(&problem, &self.settings, &self.budget))
    }

    /// Whether the goal follows, if that can be told.
    pub fn verdict(&self, premises: &[&Axiom], goal: &Goal) -> Option<bool> {
        match self.decide(premises, goal)? {
            Decision::Refuted(_) => Some(true),
            Decision::Model(_) | Decision::Folded(_) => Some(false),
            Decision::Open(_) => None,
        }
    }

    pub fn confirms(&self, premises: &[&Axiom], goal: &Goal) -> bool {
        self.verdict(premises, goal) == Some(true)
    }

    /// The positions of some premises that give the goal, as all of them do. The earlier ones are left out first.
    pub fn needed(&self, premises: &[&Axiom], goal: &Goal) -> Vec<usize> {
        let (mut kept, mut run) = (Vec::from_iter(0..premises.len()), premises.len());
        while run > 0 {
            run = if run > 4 { run / 3 } else { 1 };
            let mut start = 0;
            while start < kept.len() && !self.is_spent() {
                let rest = [&kept[..start], &kept[kept.len().min(start + run)..]].concat();
                if self.confirms(&rest.iter().map(|&i| premises[i]).collect::<Vec<_>>(), goal) {
                    kept = rest;
                } else {
                    start += run;
                }
            }
            run -= usize::from(run == 1);
        }
        kept
    }
}
