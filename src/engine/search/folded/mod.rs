//! The search for a folded model: a few single elements and kinds, as clauses for a SAT solver.
//!
//! The clauses say of each node that all its copies are in a concept, whichever branch leads to them. The numbers of
//! children are in binary. More nodes are tried round by round.

mod axioms;
mod concepts;
mod frame;

use super::cnf::{Cnf, Grounded};
use super::sat::{Solver, TRUE};
use crate::budget::{Budget, Stop};
use crate::engine::tuning::{CHEAP_SIZE, MAX_MINIMISING_ROUNDS, MINIMISING_CONFLICTS};
use crate::evidence::folded::Folded;
use crate::problem::Problem;
use frame::Frame;

/// The numbers of kinds that are tried. One grounding also has the models with fewer.
const KINDS: [usize; 9] = [1, 2, 3, 4, 6, 8, 12, 18, 28];
/// How many more of those each round reaches.
const KINDS_PER_ROUND: usize = 3;

pub struct FoldedSearch<'a> {
    problem: &'a Problem<'a>,
    solver: Solver,
    /// Whether the model must stand for finitely many elements.
    is_finite: bool,
    /// The position in [`KINDS`] below which there is known to be no such model.
    first_open: usize,
}

impl<'a> FoldedSearch<'a> {
    pub fn new(problem: &'a Problem<'a>, solver: Solver, is_finite: bool) -> Self {
        FoldedSearch { problem, solver, is_finite, first_open: 0 }
    }

    /// Whether no later round can find one.
    pub fn is_exhausted(&self) -> bool {
        self.first_open == KINDS.len()
    }

    /// A candidate with as few kinds as this round's effort finds, and the solver that has found it.
    pub fn search(
        &mut self,
        round: u32,
        clauses: u64,
        conflicts: u32,
        budget: &Budget,
    ) -> Result<Option<(Folded, Solver)>, Stop> {
        let last = KINDS.len().min(KINDS_PER_ROUND * (round as usize + 1));
        for (position, &kinds) in KINDS[..last].iter().enumerate().skip(self.first_open) {
            let solver = self.solver.for_query(kinds <= CHEAP_SIZE);
            let cnf = Cnf::new(solver.start(), clauses, budget);
            match Frame::new(self.problem, cnf, kinds, self.is_finite).and_then(|it| solve(it, conflicts)) {
                Ok(None) => self.first_open = position + 1,
                Err(Stop::Effort) => break,
                outcome => return outcome.map(|found| found.map(|it| (it, solver))),
            }
        }
        Ok(None)
    }
}

/// A model with as many facts and nodes left out as the solver can manage.
fn solve(mut frame: Frame, conflicts: u32) -> Grounded<Option<Folded>> {
    frame.problem.axioms.iter().try_for_each(|axiom| frame.assert(axiom))?;
    if !frame.cnf.sat.solve(&[TRUE], conflicts, frame.cnf.budget)? {
        return Ok(None);
    }
    frame.cnf.read_assignment();
    for mut kept in frame.choices() {
        for _ in 0..MAX_MINIMISING_ROUNDS {
            for lit in kept.extract_if(.., |lit| !frame.cnf.is_true(*lit)).collect::<Vec<_>>() {
                frame.cnf.sat.add(&[-lit]);
            }
            let is_smaller = frame.cnf.variable();
            frame.cnf.sat.add(&Vec::from_iter(kept.iter().chain([&is_smaller]).map(|lit| -lit)));
            if frame.cnf.sat.solve(&[is_smaller], MINIMISING_CONFLICTS, frame.cnf.budget) != Ok(true) {
                break;
            }
            frame.cnf.read_assignment();
        }
    }
    Ok(frame.folded())
}
