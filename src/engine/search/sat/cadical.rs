//! CaDiCaL as the solver of bounded queries.

use super::interface::{Lit, Sat};
use crate::budget::{Budget, Stop};

/// Times that CaDiCaL asks whether to stop between two polls of the budget.
const SAT_CALLBACKS_PER_CHECK: u32 = 16;

/// CaDiCaL tries `true` first. It gets every literal negated, so that its models have few facts.
#[derive(Default)]
pub struct Cadical(cadical::Solver<Deadline>);

struct Deadline {
    budget: Budget,
    calls: u32,
}

impl cadical::Callbacks for Deadline {
    fn terminate(&mut self) -> bool {
        self.calls = self.calls.wrapping_add(1);
        self.calls.is_multiple_of(SAT_CALLBACKS_PER_CHECK) && self.budget.is_spent()
    }
}

impl Sat for Cadical {
    fn add(&mut self, clause: &[Lit]) {
        self.0.add_clause(clause.iter().map(|lit| -lit));
    }

    fn solve(&mut self, assumptions: &[Lit], conflicts: u32, budget: &Budget) -> Result<bool, Stop> {
        budget.check()?;
        self.0.set_callbacks(Some(Deadline { budget: budget.clone(), calls: 0 }));
        self.0.set_limit("conflicts", conflicts.min(i32::MAX as u32) as i32).expect("CaDiCaL has a limit on conflicts");
        self.0
            .solve_with(assumptions.iter().map(|lit| -lit))
            .ok_or_else(|| budget.check().err().unwrap_or(Stop::Effort))
    }

    fn value(&self, variable: Lit) -> bool {
        variable <= self.0.max_variable() && self.0.value(variable) == Some(false)
    }
}
