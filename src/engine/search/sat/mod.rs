//! The solvers of bounded queries, behind one small interface.

mod batsat;
#[cfg(not(target_family = "wasm"))]
mod cadical;
mod interface;
#[cfg(not(target_family = "wasm"))]
mod z3;

use std::fmt;

pub use interface::{FALSE, Lit, Sat, TRUE};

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
    /// BatSat for every query. WebAssembly has no other, whichever is asked for.
    Batsat,
}

impl Solver {
    /// What users call each solver.
    pub const NAMES: &[(&str, Solver)] =
        &[("auto", Solver::Auto), ("cadical", Solver::Cadical), ("z3", Solver::Z3), ("batsat", Solver::Batsat)];

    /// The solver that takes a query. It is never `Auto`.
    pub(crate) fn for_query(self, is_light: bool) -> Solver {
        match self {
            _ if cfg!(target_family = "wasm") => Solver::Batsat,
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

impl Solver {
    pub(super) fn start(self) -> Box<dyn Sat> {
        let mut sat: Box<dyn Sat> = match self {
            #[cfg(not(target_family = "wasm"))]
            Solver::Cadical => Box::new(cadical::Cadical::default()),
            #[cfg(not(target_family = "wasm"))]
            Solver::Auto | Solver::Z3 => Box::new(z3::Z3::default()),
            _ => Box::new(batsat::Batsat::default()),
        };
        sat.add(&[TRUE]);
        sat
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Budget, Stop};
    use crate::engine::z3::interruptible;

    #[test]
    fn an_interruption_that_comes_too_late_does_not_reach_the_next_query() {
        let budget = Budget::unlimited().branch();
        let late = || {
            budget.cancel();
            std::thread::sleep(std::time::Duration::from_millis(100));
            ::z3::SatResult::Sat
        };
        assert!(interruptible(&budget, late).is_err());
        let mut solver = Solver::Z3.start();
        [[2, 3], [-2, 3], [2, -3], [-2, -3]].iter().for_each(|clause| solver.add(clause));
        assert_eq!(solver.solve(&[], u32::MAX, &Budget::unlimited()), Ok(false));
    }

    #[test]
    fn each_solver_gives_up_after_its_conflicts_and_can_go_on() {
        let (holes, budget) = (7, Budget::unlimited());
        for mut solver in [Solver::Cadical, Solver::Batsat].map(Solver::start) {
            let is_in = |pigeon: Lit, hole: Lit| 2 + pigeon * holes + hole;
            for pigeon in 0..=holes {
                solver.add(&Vec::from_iter((0..holes).map(|hole| is_in(pigeon, hole))));
                for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |hole| (other, hole))) {
                    solver.add(&[-is_in(pigeon, hole), -is_in(other, hole)]);
                }
            }
            assert_eq!(solver.solve(&[], 10, &budget), Err(Stop::Effort));
            assert_eq!(solver.solve(&[], u32::MAX, &budget), Ok(false));
        }
    }

    /// The binding hides what Z3 could not read, and how it names variables is not documented.
    #[test]
    fn the_solvers_agree_when_clauses_come_in_portions() {
        let (mut random, budget, mut satisfiable) = (fastrand::Rng::with_seed(1), Budget::unlimited(), 0);
        for _ in 0..40 {
            let (mut solvers, mut clauses) =
                ([Solver::Z3, Solver::Cadical, Solver::Batsat].map(Solver::start), Vec::new());
            for _ in 0..6 {
                let mut lits =
                    |count| Vec::from_iter((0..count).map(|_| random.i32(2..=12) * [1, -1][random.usize(..2)]));
                for length in [3, 3, 3, 2, 2, 4] {
                    clauses.push(lits(length));
                    solvers.iter_mut().for_each(|solver| solver.add(&clauses[clauses.len() - 1]));
                }
                let assumptions = lits(2);
                let answers = solvers.each_mut().map(|solver| solver.solve(&assumptions, u32::MAX, &budget).unwrap());
                assert_eq!(answers, [answers[0]; 3], "{clauses:?} under {assumptions:?}");
                for solver in solvers.iter().filter(|_| answers[0]) {
                    let is_true = |lit: &Lit| solver.value(lit.abs()) == (*lit > 0);
                    assert!(clauses.iter().all(|it| it.iter().any(is_true)) && assumptions.iter().all(is_true));
                }
                satisfiable += u32::from(answers[0]);
            }
        }
        assert!((40..200).contains(&satisfiable), "{satisfiable}");
    }
}
