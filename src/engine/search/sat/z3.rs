//! Z3 as the solver of bounded queries.

use std::fmt::Write;

use z3::ast::Bool;

use super::interface::{FALSE, Lit, Sat};
use crate::budget::{Budget, Stop};
use crate::engine::z3::interruptible;

/// Clauses that Z3 gets in one call. It cannot be interrupted while it reads them, which takes about 0.4 s.
const CLAUSES_PER_CALL: usize = 250_000;

/// Z3 gets the clauses as DIMACS text when it is asked to solve. It reads that in less time than it takes to make a term of
/// each clause and to simplify those again. It calls variable n by the symbol n.
#[derive(Default)]
pub struct Z3 {
    /// It is made by the first query, since a grounding that is given up needs no context.
    solver: Option<z3::Solver>,
    /// The clauses that Z3 does not have yet, in the portions of one call each, and how many the last has.
    waiting: Vec<String>,
    last_clauses: usize,
    last_variable: u32,
    model: Option<z3::Model>,
}

fn literal(lit: Lit) -> Bool {
    let variable = Bool::new_const(lit.unsigned_abs());
    if lit > 0 { variable } else { variable.not() }
}

impl Sat for Z3 {
    fn add(&mut self, clause: &[Lit]) {
        if self.waiting.is_empty() || self.last_clauses == CLAUSES_PER_CALL {
            self.waiting.push(String::new());
            self.last_clauses = 0;
        }
        let text = self.waiting.last_mut().expect("there is a portion");
        for lit in if clause.is_empty() { &[FALSE] } else { clause } {
            self.last_variable = self.last_variable.max(lit.unsigned_abs());
            write!(text, "{lit} ").expect("a string takes any text");
        }
        text.push_str("0\n");
        self.last_clauses += 1;
    }

    fn solve(&mut self, assumptions: &[Lit], conflicts: u32, budget: &Budget) -> Result<bool, Stop> {
        let solver = self.solver.get_or_insert_with(|| z3::Solver::new_for_logic("QF_FD").unwrap_or_default());
        while !self.waiting.is_empty() {
            budget.check()?;
            let clauses = self.waiting.remove(0);
            solver.from_string(format!("p cnf {} {}\n{clauses}", self.last_variable, clauses.lines().count()));
        }
        let assumptions = Vec::from_iter(assumptions.iter().copied().map(literal));
        let mut parameters = z3::Params::new();
        parameters.set_u32("max_conflicts", conflicts);
        parameters.set_bool("ctrl_c", false);
        solver.set_params(&parameters);
        let is_satisfiable = interruptible(budget, || solver.check_assumptions(&assumptions))?;
        self.model = is_satisfiable.then(|| solver.get_model()).flatten();
        Ok(is_satisfiable)
    }

    fn value(&self, variable: Lit) -> bool {
        self.model.as_ref().and_then(|model| model.get_const_interp(&literal(variable))?.as_bool()) == Some(true)
    }
}
