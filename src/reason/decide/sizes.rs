//! Growing sizes: the bounded search from the smallest size that is still open.

use std::sync::OnceLock;

use super::candidate::is_confirmed;
use crate::budget::{Budget, Stop};
use crate::engine::chase::{Pin, distinct_elements};
use crate::engine::program::Program;
use crate::engine::search::{Search, Solver};
use crate::engine::tuning::{CHEAP_SIZE, MAX_CLAUSES, MINIMISING_CONFLICTS, ROUND_GROWTH};
use crate::evidence::model::Interpretation;
use crate::problem::Problem;
use crate::progress::Progress;

/// Clauses of a grounding in round 0, which is enough for the few elements that most countermodels have.
const FIRST_ROUND_CLAUSES: u64 = 30_000;
/// Further clauses for each axiom in any round, so that a large ontology gets its smallest sizes at all.
const CLAUSES_PER_AXIOM: u64 = 40;
/// The SAT solver's conflicts for one size in round 0. A size that needs more is mostly a pigeonhole problem.
const FIRST_ROUND_CONFLICTS: u32 = 500;
/// Elements from which a clique is looked for first. Below that, it costs more than it saves.
const CLIQUE_SIZE: usize = 3;
/// One grounding serves a size and those up to this fraction larger. A wider one slows the smaller sizes down.
const SIZE_RANGE_DIVISOR: usize = 3;
/// Sizes that the solver may leave undecided in one round. Larger ones would only be harder.
const MAX_UNDECIDED_SIZES: usize = 2;

/// What one size may cost.
#[derive(Clone, Copy)]
pub struct Effort {
    pub clauses: u64,
    pub conflicts: u32,
}

impl Effort {
    pub fn of_round(round: u32) -> Effort {
        let factor = (ROUND_GROWTH as u32).saturating_pow(round);
        Effort {
            clauses: (FIRST_ROUND_CLAUSES * u64::from(factor)).min(MAX_CLAUSES),
            conflicts: factor.saturating_mul(FIRST_ROUND_CONFLICTS),
        }
    }
}

pub struct Sizes<'a> {
    problem: &'a Problem<'a>,
    program: &'a Program<'a>,
    solver: Solver,
    search: OnceLock<Search<'a>>,
    pins: Option<Vec<Pin>>,
    /// Every smaller size is ruled out, as far as the problem's values are exact.
    pub first_open: usize,
    /// Whether more effort would not help.
    pub is_exhausted: bool,
    /// Whether there is a model already, and only a smaller one is sought.
    pub is_shrinking: bool,
    /// The solvers that last gave a model, and last ruled out a size.
    pub model_from: Option<Solver>,
    pub bound_from: Option<Solver>,
}

impl<'a> Sizes<'a> {
    pub fn new(problem: &'a Problem<'a>, program: &'a Program<'a>, solver: Solver) -> Self {
        Sizes {
            problem,
            program,
            solver,
            search: OnceLock::new(),
            pins: None,
            first_open: 1,
            is_exhausted: false,
            is_shrinking: false,
            model_from: None,
            bound_from: None,
        }
    }

    pub fn pins(&mut self, budget: &Budget) -> &[Pin] {
        let pins = self.pins.get_or_insert_with(|| distinct_elements(self.program, budget));
        self.first_open = self.first_open.max(pins.len());
        pins
    }

    /// The first model of at most `limit` elements that this effort finds.
    pub fn climb(&mut self, limit: usize, effort: Effort, budget: &Budget) -> Result<Option<Interpretation>, Stop> {
        let (mut size, mut undecided) = (self.first_open, 0);
        while size <= limit && undecided < MAX_UNDECIDED_SIZES {
            if size >= CLIQUE_SIZE && self.pins.is_none() {
                self.pins(budget);
                size = size.max(self.first_open);
                continue;
            }
            let pins = self.pins.as_deref().unwrap_or_default();
            // The bound from a clique is often met, and then a wider grounding would be wasted.
            let last = if size <= pins.len() { size } else { (size + size / SIZE_RANGE_DIVISOR).min(limit) };
            let search = self.search.get_or_init(|| Search::new(self.problem));
            let solver = self.solver.for_query(self.is_shrinking || last <= CHEAP_SIZE);
            let mut grounding = match search.ground(
                size..=last,
                pins,
                solver,
                effort.clauses + CLAUSES_PER_AXIOM * self.problem.axioms.len() as u64,
                budget,
            ) {
                Ok(grounding) => grounding,
                Err(Stop::Effort) => {
                    self.is_exhausted = effort.clauses == MAX_CLAUSES && undecided == 0;
                    return Ok(None);
                }
                Err(stop) => return Err(stop),
            };
            let covers_all_below = size == self.first_open;
            while size <= last && undecided < MAX_UNDECIDED_SIZES {
                budget.observer.report(Progress::Searching { size });
                match grounding.solve(size, effort.conflicts) {
                    Ok(Some(_)) => {
                        let found = grounding.minimised(effort.conflicts.min(MINIMISING_CONFLICTS));
                        // Only a universal data role, which the values cannot stand for, makes the evaluator object.
                        self.is_exhausted = !is_confirmed(&found, self.problem, budget)?;
                        debug_assert!(
                            !self.is_exhausted || !self.problem.values.are_exact(),
                            "the translation and the evaluator disagree"
                        );
                        self.model_from = if self.is_exhausted { self.model_from } else { Some(solver) };
                        return Ok((!self.is_exhausted).then_some(found));
                    }
                    Ok(None) if covers_all_below => (self.first_open, self.bound_from) = (size + 1, Some(solver)),
                    Ok(None) => {}
                    Err(Stop::Effort) => undecided += 1,
                    Err(stop) => return Err(stop),
                }
                size += 1;
            }
        }
        Ok(None)
    }

    /// A model of exactly this size, or `None` if the search finds that there is none.
    pub fn exactly(&mut self, size: usize, budget: &Budget) -> Result<Option<Interpretation>, Stop> {
        let search = self.search.get_or_init(|| Search::new(self.problem));
        let pins = self.pins.as_deref().filter(|pins| pins.len() <= size).unwrap_or_default();
        let solver = self.solver.for_query(false);
        let mut grounding = search.ground(size..=size, pins, solver, MAX_CLAUSES, budget)?;
        let Some(found) = grounding.solve(size, u32::MAX)?.map(|_| grounding.minimised(MINIMISING_CONFLICTS)) else {
            (self.model_from, self.bound_from) = (None, Some(solver));
            return Ok(None);
        };
        self.model_from = is_confirmed(&found, self.problem, budget)?.then_some(solver);
        Ok(self.model_from.map(|_| found))
    }

    /// Who answered the bounded query that gave the model, or else the last that ruled out a size.
    pub fn solver(&self) -> Option<Solver> {
        self.model_from.or(self.bound_from)
    }
}
