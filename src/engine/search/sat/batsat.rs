//! BatSat as the solver of bounded queries. It is MiniSat in Rust, and so runs in a browser too.

use std::cell::Cell;

use batsat::{Callbacks, ClauseKind, SolverInterface, Var, lbool};

use super::interface::{Lit, Sat};
use crate::budget::{Budget, Stop};

/// Decisions between two polls of the budget.
const DECISIONS_PER_CHECK: u32 = 256;

/// It tries `false` first, so its models have few facts.
#[derive(Default)]
pub struct Batsat(batsat::Solver<Limits>);

#[derive(Default)]
struct Limits {
    budget: Option<Budget>,
    conflicts_left: u32,
    decisions: Cell<u32>,
    is_spent: Cell<bool>,
}

impl Callbacks for Limits {
    fn on_new_clause(&mut self, _: &[batsat::Lit], kind: ClauseKind) {
        self.conflicts_left = self.conflicts_left.saturating_sub(matches!(kind, ClauseKind::Learnt).into());
    }

    /// Once it says yes it has to go on doing so, or the solver only restarts.
    fn stop(&self) -> bool {
        if self.decisions.replace(self.decisions.get().wrapping_add(1)).is_multiple_of(DECISIONS_PER_CHECK) {
            self.is_spent.set(self.is_spent.get() || self.budget.as_ref().is_some_and(Budget::is_spent));
        }
        self.conflicts_left == 0 || self.is_spent.get()
    }
}

impl Batsat {
    fn literals(&mut self, lits: &[Lit]) -> Vec<batsat::Lit> {
        lits.iter().map(|&lit| batsat::Lit::new(self.0.var_of_int(lit.unsigned_abs()), lit > 0)).collect()
    }
}

impl Sat for Batsat {
    fn add(&mut self, clause: &[Lit]) {
        let mut clause = self.literals(clause);
        self.0.add_clause_reuse(&mut clause);
    }

    fn solve(&mut self, assumptions: &[Lit], conflicts: u32, budget: &Budget) -> Result<bool, Stop> {
        budget.check()?;
        *self.0.cb_mut() = Limits { budget: Some(budget.clone()), conflicts_left: conflicts, ..Limits::default() };
        let assumptions = self.literals(assumptions);
        let outcome = self.0.solve_limited(&assumptions);
        if outcome == lbool::UNDEF { budget.check().and(Err(Stop::Effort)) } else { Ok(outcome == lbool::TRUE) }
    }

    fn value(&self, variable: Lit) -> bool {
        self.0.value_var(Var::unsafe_from_idx(variable.unsigned_abs())) == lbool::TRUE
    }
}
