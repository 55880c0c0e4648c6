//! The main loop, which is that of a CDCL solver: propagate, apply the most urgent branching or generating rule, and
//! learn from each conflict.
//!
//! After propagation come the agenda's queues in the order of [`Queue`], then `rules::paths`, and then the next
//! hypothesis. The denials of a hypothesis, and the premise of a sole one, are assumed before any disjunction is
//! decided. Keys and SWRL rules come before `rules::paths`, but only once no assumption is pending.
//!
//! Only one task is done between two propagations, so a task always sees all that follows from the facts so far. A run
//! may stop between any two pieces of work, and the next one goes on from there.

use super::agenda::{Progress, Queue, Task};
use super::fact::Fact;
use super::learning::trail::OrConflict;
use super::state::{Chase, Strategy};
use crate::budget::{Budget, Stop};
use crate::engine::program::symbols::{Atom, Element};
use crate::engine::program::{Effect, Origin};
use crate::engine::tuning::STEPS_PER_CHECK;

/// How a chase ended.
#[derive(Debug, PartialEq)]
pub enum Outcome {
    /// Nothing is left to do.
    Complete,
    /// A conflict rests on no decision.
    Refuted,
}

impl Chase<'_> {
    /// Goes on for about this many more steps.
    pub fn run(&mut self, steps: u64, budget: &Budget) -> Result<Outcome, Stop> {
        let (limit, mut next_check) = (self.steps.saturating_add(steps), self.steps + STEPS_PER_CHECK);
        while self.refutation.is_none() {
            match self.work(budget) {
                Ok(true) => {}
                Ok(false) => return Ok(Outcome::Complete),
                Err(conflict) => {
                    if let Err(empty_clause) = self.learn(conflict) {
                        self.refutation = Some(empty_clause);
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
        Ok(Outcome::Refuted)
    }

    /// Does the most urgent piece of work. False if there is none.
    fn work(&mut self, budget: &Budget) -> OrConflict<bool> {
        self.steps += 1;
        if !std::mem::replace(&mut self.is_started, true) {
            self.start()?;
        }
        self.drop_hard_hypothesis()?;
        if !self.propagate()? {
            return Ok(true);
        }
        self.choosing = None;
        if self.assumptions.is_urgent() {
            return self.assume_next();
        }
        for queue in Queue::BY_URGENCY {
            if let Some(task) = self.agenda.first(queue) {
                // A decision marks the queue before it advances, so the task comes up again when that is undone.
                let waits = queue == Queue::Witnesses && self.strategy == Strategy::Blocking;
                if waits || self.perform(task)? == Progress::Done {
                    self.agenda.finish_first(queue);
                }
                return Ok(true);
            }
        }
        Ok(self.apply_joins(budget)? || self.add_path()? || self.assume_next()? || self.wake_all() || self.add_layer())
    }

    /// Each first element that is no value is in `⊤`, and an individual is in its nominal. The element of a hypothesis
    /// comes with its premise.
    fn start(&mut self) -> OrConflict {
        let skipped = if self.is_without_individuals { self.program.individuals.len() } else { 0 };
        for x in self.graph.ids().take(self.program.individuals.len().max(1)).skip(skipped) {
            let individual = self.program.individuals.get(x);
            if individual.is_none_or(|individual| individual.value.is_none()) {
                self.trail.derive(Fact::Has(x, Atom::TOP), &[], Origin::Definition)?;
            }
            if let Some(individual) = individual {
                self.trail.derive(Fact::Has(x, individual.nominal), &[], Origin::Definition)?;
            }
        }
        Ok(())
    }

    fn is_out_of_focus(&self, x: Element) -> bool {
        let individuals = &self.program.individuals;
        let mut assumed = individuals.iter().filter(|(_, it)| it.name.is_auxiliary() && it.value.is_none());
        individuals.get(x).is_some() && assumed.all(|(y, _)| self.graph.representative(y) != x)
    }

    fn perform(&mut self, task: Task) -> OrConflict<Progress> {
        debug_assert_eq!(self.has(task.element, task.rule.trigger), Some(task.cause), "a task goes with its cause");
        // The element that it was merged into has the same task.
        if self.graph[task.element].merged.is_some() {
            return Ok(Progress::Done);
        }
        let rule = self.program.rule(task.rule);
        match rule.effect {
            Effect::Choice(ref atoms) if self.program.meets(task.rule, atoms, self.label(task.element)) => {
                Ok(Progress::Done)
            }
            Effect::Choice(ref atoms) => {
                // Only a large chase has much to lose by a late conflict, and a small one should stay breadth first.
                self.choosing = self.initial_labels.distinguishing.is_some().then_some(task.element);
                let options: Vec<Fact> = atoms.iter().map(|&atom| Fact::Has(task.element, atom)).collect();
                self.choose(vec![task.cause], &options, rule.origin).map(|_| Progress::Done)
            }
            Effect::AtLeast(_) if self.is_focused && self.is_out_of_focus(task.element) => Ok(Progress::Done),
            Effect::AtLeast(restriction) => self.witness(task, restriction).map(|()| Progress::Done),
            Effect::AtMost(restriction) => self.at_most(task, restriction),
            Effect::ValuesAtLeast(restriction) => self.values_at_least(task, restriction),
            Effect::ValuesAtMost(restriction) => self.values_at_most(task, restriction).map(|()| Progress::Done),
            _ => unreachable!("the other effects are propagated at once"),
        }
    }
}
