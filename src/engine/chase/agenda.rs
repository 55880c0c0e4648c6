//! The agenda: the pending applications of the rules that branch or make an element (disjunction, at-least and at-most
//! restrictions). As in a tableau, they wait until the deterministic rules have nothing more to give.
//!
//! Each queue is first in, first out, so that new elements are made breadth first and no task waits for ever. A task
//! stays in its queue when it is done. Backtracking drops the tasks that were added since a [`Mark`], and makes those
//! that were done since then pending again: whatever met them may have been undone.

use super::fact::Lit;
use crate::engine::program::RuleId;
use crate::engine::program::symbols::Element;

/// A rule to apply at an element.
#[derive(Clone, Copy)]
pub struct Task {
    pub element: Element,
    pub rule: RuleId,
    /// That the element has the rule's trigger.
    pub cause: Lit,
    /// Which of the successors of an at-least restriction this is about. It is 0 for other rules.
    pub ordinal: u32,
}

/// What performing a task came to.
#[derive(PartialEq)]
pub enum Progress {
    Done,
    /// It has to be looked at again after propagation.
    Pending,
}

/// The queues, most urgent first: what may shrink the model or end in a conflict comes before what makes it grow.
#[derive(Clone, Copy, PartialEq)]
pub enum Queue {
    /// At-most restrictions.
    Merges,
    /// At-least restrictions that a choice has just brought, so that a bad choice shows before much rests on it,
    /// and those that blocking has let through.
    Chosen,
    /// Disjunctions, and at-least restrictions on values.
    Choices,
    /// At-least restrictions on elements.
    Witnesses,
}

impl Queue {
    pub const BY_URGENCY: [Queue; 4] = [Queue::Merges, Queue::Chosen, Queue::Choices, Queue::Witnesses];
}

#[derive(Clone, Default)]
struct Tasks {
    all: Vec<Task>,
    done: usize,
}

/// For each queue, how many tasks it had, and how many of them were done.
#[derive(Clone, Copy)]
pub struct Mark([(usize, usize); 4]);

#[derive(Clone, Default)]
pub struct Agenda([Tasks; 4]);

impl Agenda {
    /// Adds the task, unless it is the last pending one. Many edges in a row ask for the same count.
    pub fn add(&mut self, queue: Queue, task: Task) {
        let Tasks { all, done } = &mut self.0[queue as usize];
        let is_same = |last: &Task| (last.cause, last.rule, last.ordinal) == (task.cause, task.rule, task.ordinal);
        if !all[*done..].last().is_some_and(is_same) {
            all.push(task);
        }
    }

    /// The oldest pending task.
    pub fn first(&self, queue: Queue) -> Option<Task> {
        let tasks = &self.0[queue as usize];
        tasks.all.get(tasks.done).copied()
    }

    /// All tasks, pending or done, in the order of their coming.
    pub fn all(&self, queue: Queue) -> &[Task] {
        &self.0[queue as usize].all
    }

    pub fn finish_first(&mut self, queue: Queue) {
        debug_assert!(self.first(queue).is_some());
        self.0[queue as usize].done += 1;
    }

    pub fn mark(&self) -> Mark {
        Mark(self.0.each_ref().map(|tasks| (tasks.all.len(), tasks.done)))
    }

    pub fn return_to(&mut self, mark: Mark) {
        for (tasks, (length, done)) in self.0.iter_mut().zip(mark.0) {
            debug_assert!(length <= tasks.all.len() && done <= tasks.done, "queues only grow between marks");
            tasks.all.truncate(length);
            tasks.done = done;
        }
    }
}
