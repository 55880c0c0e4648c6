//! The solvers of bounded queries, behind one small interface.

use std::fmt::{self, Write};

use z3::ast::Bool;

use crate::budget::{Budget, Stop};
use crate::engine::z3::interruptible;

/// Times that CaDiCaL asks whether to stop between two polls of the budget.
const SAT_CALLBACKS_PER_CHECK: u32 = 16;

/// Clauses that Z3 gets in one call. It cannot be interrupted while it reads them, which takes about 0.4 s.
const CLAUSES_PER_CALL: usize = 250_000;

/// A variable's number, negative for its negation. Variable 1 is always true.
pub type Lit = i32;
pub const TRUE: Lit = 1;
pub const FALSE: Lit = -1;

/// The solver of bounded queries.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solver {
    /// Z3. Unless a size is asked for, CaDiCaL takes the queries for which starting Z3 would cost more than the whole
    /// question: those for the first three sizes, and those that shrink a model which is already found.
    #[default]
    Auto,
    /// CaDiCaL for every query.
    Cadical,
    /// Z3 for every query.
    Z3,
}

impl Solver {
    /// What users call each solver.
    pub const NAMES: &[(&str, Solver)] = &[("auto", Solver::Auto), ("cadical", Solver::Cadical), ("z3", Solver::Z3)];

    /// The solver that takes a query. It is never `Auto`.
    pub(crate) fn for_query(self, is_light: bool) -> Solver {
        match self {
            Solver::Auto if is_light => Solver::Cadical,
            Solver::Auto => Solver::Z3,
            chosen => chosen,
        }
    }
}

impl fmt::Display for Solver {
    /// The word that JSON has, such as `z3`.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(Solver::NAMES.iter().find(|(_, solver)| solver == self).map_or("", |(name, _)| name))
    }
}

pub trait Sat {
    fn add(&mut self, clause: &[Lit]);
    fn solve(&mut self, assumptions: &[Lit], conflicts: u32, budget: &Budget) -> Result<bool, Stop>;
    /// The truth of a variable in the last satisfying assignment. No clause has been added since.
    fn value(&self, variable: Lit) -> bool;
}

impl Solver {
    pub(super) fn start(self) -> Box<dyn Sat> {
        let mut sat: Box<dyn Sat> = match self {
            Solver::Cadical => Box::new(Cadical(cadical::Solver::new())),
            Solver::Auto | Solver::Z3 => Box::new(Z3::default()),
        };
        sat.add(&[TRUE]);
        sat
    }
}

/// CaDiCaL tries `true` first. It gets every literal negated, so that its models have few facts.
struct Cadical(cadical::Solver<Deadline>);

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

/// Z3 gets the clauses as DIMACS text when it is asked to solve. It reads that in less time than it takes to make a term of
/// each clause and to simplify those again. It calls variable n by the symbol n.
#[derive(Default)]
struct Z3 {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interruption_that_comes_too_late_does_not_reach_the_next_query() {
        let budget = Budget::unlimited().branch();
        let late = || {
            budget.cancel();
            std::thread::sleep(std::time::Duration::from_millis(100));
            z3::SatResult::Sat
        };
        assert!(interruptible(&budget, late).is_err());
        let mut solver = Solver::Z3.start();
        [[2, 3], [-2, 3], [2, -3], [-2, -3]].iter().for_each(|clause| solver.add(clause));
        assert_eq!(solver.solve(&[], u32::MAX, &Budget::unlimited()), Ok(false));
    }

    /// The binding hides what Z3 could not read, and how it names variables is not documented.
    #[test]
    fn z3_answers_as_cadical_does_when_clauses_come_in_portions() {
        let (mut random, budget, mut satisfiable) = (fastrand::Rng::with_seed(1), Budget::unlimited(), 0);
        for _ in 0..40 {
            let (mut solvers, mut clauses) = ([Solver::Z3, Solver::Cadical].map(Solver::start), Vec::new());
            for _ in 0..6 {
                let mut lits =
                    |count| Vec::from_iter((0..count).map(|_| random.i32(2..=12) * [1, -1][random.usize(..2)]));
                for length in [3, 3, 3, 2, 2, 4] {
                    clauses.push(lits(length));
                    solvers.iter_mut().for_each(|solver| solver.add(&clauses[clauses.len() - 1]));
                }
                let assumptions = lits(2);
                let answers = solvers.each_mut().map(|solver| solver.solve(&assumptions, u32::MAX, &budget).unwrap());
                assert_eq!(answers[0], answers[1], "{clauses:?} under {assumptions:?}");
                let is_true = |lit: &Lit| solvers[0].value(lit.abs()) == (*lit > 0);
                assert!(
                    !answers[0] || (clauses.iter().all(|it| it.iter().any(is_true)) && assumptions.iter().all(is_true))
                );
                satisfiable += u32::from(answers[0]);
            }
        }
        assert!((40..200).contains(&satisfiable), "{satisfiable}");
    }
}
