//! Putting off the individuals' choices and witnesses, so that an assumption about one of them comes before all decisions.
//!
//! What follows of the assertions without a decision is derived once. The other tasks of an element wait in the *backlog*
//! until it gets a fact that rests on a decision. So a test of one pair, a *probe*, costs only what it touches, and
//! needs no model of the rest. It is the failed-literal probing of SAT solvers, with search.

use super::agenda::Queue;
use super::fact::Fact;
use super::hypothesis::{Hypothesis, Subject};
use super::learning::trail::{Level, OrConflict};
use super::run::Outcome;
use super::state::{Chase, Strategy};
use crate::budget::{Budget, Stop};
use crate::engine::program::Origin;
use crate::engine::program::symbols::Element;
use crate::ontology::Name;

impl Chase<'_> {
    /// Derives what follows without a decision and without a new element, and puts the other tasks off.
    pub fn put_off_decisions(&mut self, steps: u64, budget: &Budget) -> Result<Outcome, Stop> {
        debug_assert_eq!(self.trail.level(), Level::ROOT);
        self.assumptions = Default::default();
        let strategy = std::mem::replace(&mut self.strategy, Strategy::Deferring);
        let outcome = self.run(steps, budget);
        self.strategy = strategy;
        for queue in Queue::BY_URGENCY {
            let tasks = self.agenda.all(queue);
            let filed = std::mem::replace(&mut self.backlog.filed[queue as usize], tasks.len());
            tasks[filed..].iter().for_each(|&task| self.backlog.tasks.or_default(task.element).push((queue, task)));
        }
        outcome
    }

    /// Puts the tasks of the element on the agenda again. False if it has none, or they are there already.
    fn wake(&mut self, x: Element) -> bool {
        let Some(tasks) = self.backlog.tasks.get(x).filter(|tasks| !tasks.is_empty()) else { return false };
        if std::mem::replace(self.backlog.is_awake.or_default(x), true) {
            return false;
        }
        self.backlog.awake.push(x);
        tasks.iter().for_each(|&(queue, task)| self.agenda.add(queue, task));
        true
    }

    /// Wakes the elements of a new fact, unless it rests on no decision.
    pub(super) fn wake_for(&mut self, fact: Fact) {
        if self.backlog.tasks.len() > 0 && self.trail.level() > Level::ROOT {
            match fact {
                Fact::Has(x, _) | Fact::Value(_, x, _) => _ = self.wake(x),
                Fact::Edge(_, x, y) | Fact::Same(x, y) => _ = [x, y].map(|end| self.wake(end)),
                Fact::Reuse(..) => {}
            }
        }
    }

    /// Wakes all that are left, once the assumptions are done with. False if none is.
    pub(super) fn wake_all(&mut self) -> bool {
        let is_due = !self.backlog.is_probing && self.strategy != Strategy::Deferring;
        is_due && self.backlog.tasks.ids().filter(|&x| self.wake(x)).count() > 0
    }

    /// Searches for an instance of the subject, outside the class if there is one, among what that touches. This is
    /// hypothesis 0 until [`end_probe`](Self::end_probe).
    pub fn probe(
        &mut self,
        subject: Subject,
        class: Option<Name>,
        steps: u64,
        budget: &Budget,
    ) -> Result<Outcome, Stop> {
        let spare = *self.backlog.spare.get_or_insert_with(|| self.graph.push(Default::default()));
        self.assume(&Hypothesis { subject, possible_subsumers: Vec::from_iter(class) }, Some(spare));
        (self.backlog.is_probing, self.conflicts_left) = (true, usize::MAX);
        let outcome = self.run(steps, budget);
        self.backlog.is_probing = false;
        outcome
    }

    /// Undoes the probe. What it has proved of an individual becomes a fact.
    pub fn end_probe(&mut self, steps: u64, budget: &Budget) -> Result<Outcome, Stop> {
        if self.trail.level() > Level::ROOT {
            self.backtrack(Level::ROOT);
        }
        if let Err(conflict) = self.keep_what_is_proved() {
            self.refutation = self.learn(conflict).err();
        }
        self.put_off_decisions(steps, budget)
    }

    fn keep_what_is_proved(&mut self) -> OrConflict {
        self.clauses.restore_units(&mut self.trail)?;
        for assumption in self.assumptions.all.iter().filter(|it| self.program.individuals.get(it.element).is_some()) {
            let (x, undeniable) =
                (assumption.element, self.trail.assigned(Fact::Has(assumption.element, assumption.atom)));
            if let Some((lit, class)) = undeniable.filter(|lit| !lit.is_positive()).zip(assumption.atom.denied()) {
                self.trail.derive(Fact::Has(x, class), &[lit], Origin::Definition)?;
            }
        }
        Ok(())
    }
}
