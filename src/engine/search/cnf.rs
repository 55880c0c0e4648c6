//! The clauses of a grounding. They go straight to the solver, and each is charged to an allowance.

use super::sat::{FALSE, Lit, Sat, TRUE};
use crate::budget::{Budget, Stop};

/// Clauses grounded between two polls of the budget.
const CLAUSES_PER_CHECK: u64 = 8192;

/// It fails when the allowance or the budget is spent.
pub type Grounded<T = ()> = Result<T, Stop>;

pub struct Cnf<'a> {
    pub sat: Box<dyn Sat + 'a>,
    pub budget: &'a Budget,
    /// The last variable that was given out.
    pub variables: Lit,
    /// How much more work may be done, counted in clauses.
    allowance: u64,
    clause: Vec<Lit>,
    assignment: Vec<bool>,
}

impl<'a> Cnf<'a> {
    pub fn new(sat: Box<dyn Sat + 'a>, allowance: u64, budget: &'a Budget) -> Self {
        Cnf { sat, budget, variables: TRUE, allowance, clause: Vec::new(), assignment: Vec::new() }
    }

    pub fn variable(&mut self) -> Lit {
        self.variables += 1;
        self.variables
    }

    pub fn spend(&mut self) -> Grounded {
        self.allowance = self.allowance.checked_sub(1).ok_or(Stop::Effort)?;
        if self.allowance.is_multiple_of(CLAUSES_PER_CHECK) { self.budget.check() } else { Ok(()) }
    }

    /// Fails at once if so many clauses would not be allowed.
    pub fn afford(&self, clauses: usize) -> Grounded {
        if clauses as u64 > self.allowance { Err(Stop::Effort) } else { Ok(()) }
    }

    /// Adds the clause made of both parts.
    pub fn add(&mut self, unless: &[Lit], lits: &[Lit]) -> Grounded {
        self.clause.clear();
        self.clause.extend(unless.iter().chain(lits).filter(|&&lit| lit != FALSE));
        if !self.clause.contains(&TRUE) {
            self.sat.add(&self.clause);
        }
        self.spend()
    }

    /// Keeps the solver's assignment, which adding a clause would lose.
    pub fn read_assignment(&mut self) {
        self.assignment = (0..=self.variables).map(|variable| variable > 0 && self.sat.value(variable)).collect();
    }

    pub fn is_true(&self, lit: Lit) -> bool {
        (self.assignment.get(lit.unsigned_abs() as usize) == Some(&true)) == (lit > 0)
    }
}
