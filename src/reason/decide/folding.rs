//! Folded models, round by round: first one that is finite, if the numbers are large, and then any.

use super::candidate::{Candidate, is_model};
use super::sizes::Effort;
use crate::budget::{Budget, Stop};
use crate::engine::search::{FoldedSearch, Solver};
use crate::evidence::folded::Judge;
use crate::problem::Problem;

/// Numbers from which a finite model is looked for in folded form too. The chase is quick with smaller ones.
const LARGE_NUMBER: u64 = 16;
/// Elements up to which a folded model is listed, though it could be shown as it is.
const MAX_SHOWN_SIZE: u64 = 2000;
/// Elements up to which it is listed where only a plain model will do. Each takes about a kilobyte.
const MAX_LISTED_SIZE: u64 = 1_100_000;

pub struct Foldings<'a> {
    problem: &'a Problem<'a>,
    folders: Vec<FoldedSearch<'a>>,
    may_stay_folded: bool,
}

impl<'a> Foldings<'a> {
    pub fn new(problem: &'a Problem<'a>, solver: Solver, may_stay_folded: bool) -> Self {
        let finite = (problem.largest_number() >= LARGE_NUMBER).then(|| FoldedSearch::new(problem, solver, true));
        let folders =
            finite.into_iter().chain(may_stay_folded.then(|| FoldedSearch::new(problem, solver, false))).collect();
        Foldings { problem, folders, may_stay_folded }
    }

    pub fn are_exhausted(&self) -> bool {
        self.folders.is_empty()
    }

    /// A model that a judge has accepted for the problem's axioms, and its solver. It is listed if it is small enough.
    pub fn search(&mut self, round: u32, budget: &Budget) -> Result<Option<(Candidate, Solver)>, Stop> {
        let (problem, Effort { clauses, conflicts }, mut position) = (self.problem, Effort::of_round(round), 0);
        self.folders.retain(|search| !search.is_exhausted());
        while let Some(search) = self.folders.get_mut(position) {
            let Some((folded, solver)) = search.search(round, clauses, conflicts, budget)? else {
                position += 1;
                continue;
            };
            // It would only find the same again.
            self.folders.remove(position);
            let judge = Judge::new(&folded, problem.vocabulary, &problem.values.definitions);
            let is_accepted = problem.axioms.iter().all(|axiom| judge.holds(axiom));
            if !is_accepted {
                budget.observer.note_rejection("a folded model");
            }
            // The edges of a chain can be as many as the pairs.
            let is_cheap = !self.may_stay_folded && folded.folding().closure.is_empty();
            match folded.unravelled(if is_cheap { MAX_LISTED_SIZE } else { MAX_SHOWN_SIZE }) {
                Some(listed) if is_model(&listed, problem, budget)? => {
                    return Ok(Some((Candidate::Listed(listed), solver)));
                }
                _ if is_accepted && self.may_stay_folded => return Ok(Some((Candidate::Folded(folded), solver))),
                _ => {}
            }
        }
        Ok(None)
    }
}
