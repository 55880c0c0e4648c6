//! A bound on the work of making cells. It counts steps, so the cells are the same in every run that keeps its budget.

use std::cell::Cell;
use std::rc::Rc;

use crate::budget::Budget;

/// The steps for one family of datatypes. A step takes some nanoseconds, and keeps at most a few bytes.
const STEPS: u64 = 200_000_000;
/// The steps between two polls of the budget.
const STEPS_PER_CHECK: u64 = 100_000;

/// What is left, shared by the iterators that draw on it. They end early once it is spent.
#[derive(Clone)]
pub struct Allowance {
    left: Rc<Cell<Option<u64>>>,
    budget: Budget,
}

impl Allowance {
    pub fn new(budget: &Budget) -> Self {
        Allowance { left: Rc::new(Cell::new(Some(STEPS))), budget: budget.clone() }
    }

    /// `None` if too few steps are left or the budget has ended, and from then on.
    pub fn spend(&self, steps: u64) -> Option<()> {
        let before = self.left.get()?;
        let may_go_on = |after: &u64| after / STEPS_PER_CHECK == before / STEPS_PER_CHECK || !self.budget.is_spent();
        self.left.set(before.checked_sub(steps).filter(may_go_on));
        self.left.get().map(drop)
    }

    pub fn is_spent(&self) -> bool {
        self.left.get().is_none()
    }
}
