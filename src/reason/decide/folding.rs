//! Folded models, round by round. The search finds those with the fewest kinds, and a chase with blocking those with many.

use super::candidate::{Candidate, is_model};
use super::sizes::Effort;
use crate::budget::{Budget, Stop};
use crate::engine::chase::{Chase, Outcome, Strategy};
use crate::engine::program::Program;
use crate::engine::prove::steps;
use crate::engine::search::{FoldedSearch, Solver};
use crate::engine::tuning::LAST_CHASE;
use crate::evidence::folded::{Folded, Judge};
use crate::problem::Problem;

/// Numbers from which a finite model is looked for in folded form too. The chase is quick with smaller ones.
const LARGE_NUMBER: u64 = 16;
/// Elements up to which a folded model is listed, though it could be shown as it is.
const MAX_SHOWN_SIZE: u64 = 2000;
/// Elements up to which it is listed where only a plain model will do. Each takes about a kilobyte.
const MAX_LISTED_SIZE: u64 = 1_100_000;
/// The product of a chase's nodes and the axioms at most. The judge evaluates each axiom at each node, and does not poll.
const MAX_JUDGED: usize = 5_000_000;
/// Nodes of a chase at most, since the judge closes transitive roles over them.
const MAX_NODES: usize = 2000;

pub struct Foldings<'a> {
    problem: &'a Problem<'a>,
    /// First for a finite one, if the numbers are large, and then for any.
    folders: Vec<FoldedSearch<'a>>,
    /// Until it has ended.
    chase: Option<Chase<'a>>,
    may_stay_folded: bool,
}

impl<'a> Foldings<'a> {
    pub fn new(program: &'a Program<'a>, solver: Solver, may_stay_folded: bool) -> Self {
        let problem = program.problem;
        let finite = (problem.largest_number() >= LARGE_NUMBER).then(|| FoldedSearch::new(problem, solver, true));
        let folders =
            finite.into_iter().chain(may_stay_folded.then(|| FoldedSearch::new(problem, solver, false))).collect();
        let chase = may_stay_folded.then(|| Chase::new(program, Strategy::Blocking));
        Foldings { problem, folders, chase, may_stay_folded }
    }

    pub fn are_exhausted(&self) -> bool {
        self.folders.is_empty() && self.chase.is_none()
    }

    /// A model that a judge has accepted for the problem's axioms, and its solver if it has one.
    pub fn search(&mut self, round: u32, budget: &Budget) -> Result<Option<(Candidate, Option<Solver>)>, Stop> {
        let (Effort { clauses, conflicts }, mut position) = (Effort::of_round(round), 0);
        self.folders.retain(|search| !search.is_exhausted());
        while let Some(search) = self.folders.get_mut(position) {
            let Some((folded, solver)) = search.search(round, clauses, conflicts, budget)? else {
                position += 1;
                continue;
            };
            // It would only find the same again.
            self.folders.remove(position);
            let is_accepted = self.is_accepted(&folded);
            if !is_accepted {
                budget.observer.note_rejection("a folded model");
            }
            if let Some(candidate) = self.candidate(folded, is_accepted, budget)? {
                return Ok(Some((candidate, Some(solver))));
            }
        }
        Ok(self.blocked(round, budget)?.map(|candidate| (candidate, None)))
    }

    /// A chase with blocking is no decision procedure here, so it is no surprise if the judge rejects what it gives.
    fn blocked(&mut self, round: u32, budget: &Budget) -> Result<Option<Candidate>, Stop> {
        let Some(mut chase) = self.chase.take() else { return Ok(None) };
        let folded = match chase.run(steps(self.problem, round), budget) {
            Ok(Outcome::Complete) => chase.folded(MAX_NODES.min(MAX_JUDGED / self.problem.axioms.len().max(1)), budget),
            Ok(Outcome::Refuted) => Ok(None),
            Err(stop) => {
                self.chase = (round < LAST_CHASE).then_some(chase);
                Err(stop)
            }
        };
        match folded {
            Ok(Some(folded)) if self.is_accepted(&folded) => self.candidate(folded, true, budget),
            _ => budget.check().map(|()| None),
        }
    }

    fn is_accepted(&self, folded: &Folded) -> bool {
        let judge = Judge::new(folded, self.problem.vocabulary, &self.problem.values.definitions);
        self.problem.axioms.iter().all(|axiom| judge.holds(axiom))
    }

    /// It is listed if it is small enough.
    fn candidate(&self, folded: Folded, is_accepted: bool, budget: &Budget) -> Result<Option<Candidate>, Stop> {
        // The edges of a chain can be as many as the pairs.
        let is_cheap = !self.may_stay_folded && folded.folding().closure.is_empty();
        Ok(match folded.unravelled(if is_cheap { MAX_LISTED_SIZE } else { MAX_SHOWN_SIZE }) {
            Some(listed) if is_model(&listed, self.problem, budget)? => Some(Candidate::Listed(listed)),
            _ => (is_accepted && self.may_stay_folded).then_some(Candidate::Folded(folded)),
        })
    }
}
