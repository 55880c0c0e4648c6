//! The main loop.

use super::agenda::{CHOICES, MERGES, Task, WITNESSES};
use super::fact::{Fact, NodeId};
use super::program::{Effect, Origin, TOP};
use super::state::Chase;
use super::trail::Step;
use crate::budget::{Budget, Stop};
use crate::engine::tuning::STEPS_PER_CHECK;

#[derive(Debug, PartialEq)]
pub enum Outcome {
    /// Nothing is left to do.
    Complete,
    Refuted,
}

impl<'a> Chase<'a> {
    /// Goes on for at most this many more steps.
    pub fn run(&mut self, steps: u64, budget: &Budget) -> Result<Outcome, Stop> {
        let (limit, mut next_check) = (self.steps.saturating_add(steps), self.steps + STEPS_PER_CHECK);
        loop {
            match self.step(budget) {
                Ok(true) => {}
                Ok(false) => return Ok(Outcome::Complete),
                Err(conflict) => {
                    if let Err(conflict) = self.learn(conflict) {
                        self.trail.refutation = Some(conflict);
                        return Ok(Outcome::Refuted);
                    }
                    // Learning can take far longer than its steps say, and short runs never reach the next check.
                    next_check = 0;
                }
            }
            if self.steps >= next_check {
                next_check = self.steps + STEPS_PER_CHECK;
                budget.check()?;
            }
            if self.steps >= limit || self.conflicts_left == 0 {
                return budget.check().and(Err(Stop::Effort));
            }
        }
    }

    /// Does the most urgent piece of work. False if there is none.
    fn step(&mut self, budget: &Budget) -> Step<bool> {
        self.steps += 1;
        if !std::mem::replace(&mut self.is_started, true) {
            self.start()?;
        }
        if !self.propagate()? {
            return Ok(true);
        }
        for queue in [MERGES, CHOICES, WITNESSES] {
            if queue == CHOICES && self.assumption_is_urgent() {
                return self.assume_next();
            }
            if let Some(&task) = self.queues[queue].0.get(self.queues[queue].1) {
                // A decision marks the queue before it advances, so the task comes up again when that is undone.
                let is_done = self.perform(task)?;
                self.queues[queue].1 += usize::from(is_done);
                return Ok(true);
            }
        }
        Ok(self.apply_rules(budget)? || self.assume_next()?)
    }

    fn start(&mut self) -> Step {
        for node in 0..self.nodes.len() as NodeId {
            self.trail.derive(Fact::Has(node, TOP), &[], Origin::Definition)?;
            if let Some(&(_, nominal)) = self.program.individuals.get(node as usize) {
                self.trail.derive(Fact::Has(node, nominal), &[], Origin::Definition)?;
            }
        }
        Ok(())
    }

    /// False if the task has to be looked at again after propagation.
    fn perform(&mut self, task: Task<'a>) -> Step<bool> {
        match &task.effect.0 {
            _ if self.nodes[task.node as usize].merged.is_some() => Ok(true),
            Effect::Choice(atoms) => {
                let options: Vec<Fact> = atoms.iter().map(|&atom| Fact::Has(task.node, atom)).collect();
                self.choose(vec![task.cause], &options, task.effect.1).map(|_| true)
            }
            &Effect::AtLeast { n, link, filler } => self.witness(task, n, link, filler).map(|()| true),
            &Effect::AtMost { n, link, filler } => self.at_most(task, n, link, filler),
            &Effect::ValuesAtLeast { n, role, range } => self.values_at_least(task, n, role, range),
            &Effect::ValuesAtMost { n, role, range } => self.values_at_most(task, n, role, range).map(|()| true),
            _ => unreachable!("the other effects are propagated at once"),
        }
    }
}
