//! The SAT solvers, behind one small interface.

use z3::ast::Bool;

use crate::budget::{Budget, Stop};
use crate::engine::tuning::SAT_CALLBACKS_PER_CHECK;
use crate::engine::z3::interruptible;

/// A variable's number, negative for its negation. Variable 1 is always true.
pub type Lit = i32;
pub const TRUE: Lit = 1;
pub const FALSE: Lit = -1;

/// The SAT solver of the bounded search.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solver {
    /// The one that is fastest at present: CaDiCaL.
    #[default]
    Auto,
    /// CaDiCaL, which is built in.
    Cadical,
    /// Z3.
    Z3,
}

impl Solver {
    /// What users call each solver.
    pub const NAMES: &[(&str, Solver)] = &[("auto", Solver::Auto), ("cadical", Solver::Cadical), ("z3", Solver::Z3)];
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
            Solver::Auto | Solver::Cadical => Box::new(Cadical(cadical::Solver::new())),
            Solver::Z3 => Box::new(Z3 {
                solver: z3::Solver::new_for_logic("QF_FD").unwrap_or_default(),
                variables: Vec::new(),
                model: None,
            }),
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

struct Z3 {
    solver: z3::Solver,
    variables: Vec<Bool>,
    model: Option<z3::Model>,
}

impl Z3 {
    fn terms(&mut self, lits: &[Lit]) -> Vec<Bool> {
        let needed = lits.iter().map(|lit| lit.unsigned_abs()).max().unwrap_or(0);
        self.variables.extend((self.variables.len() as u32..=needed).map(Bool::new_const));
        lits.iter()
            .map(
                |&lit| if lit > 0 { self.variables[lit as usize].clone() } else { self.variables[-lit as usize].not() },
            )
            .collect()
    }
}

impl Sat for Z3 {
    fn add(&mut self, clause: &[Lit]) {
        let terms = self.terms(clause);
        self.solver.assert(if terms.is_empty() { Bool::from_bool(false) } else { Bool::or(&terms) });
    }

    fn solve(&mut self, assumptions: &[Lit], conflicts: u32, budget: &Budget) -> Result<bool, Stop> {
        let assumptions = self.terms(assumptions);
        let mut parameters = z3::Params::new();
        parameters.set_u32("max_conflicts", conflicts);
        parameters.set_bool("ctrl_c", false);
        self.solver.set_params(&parameters);
        let is_satisfiable = interruptible(budget, || self.solver.check_assumptions(&assumptions))?;
        self.model = is_satisfiable.then(|| self.solver.get_model()).flatten();
        Ok(is_satisfiable)
    }

    fn value(&self, variable: Lit) -> bool {
        let value = || self.model.as_ref()?.eval(self.variables.get(variable as usize)?, true)?.as_bool();
        value() == Some(true)
    }
}
