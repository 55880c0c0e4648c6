//! Deciding one problem: first the cheap attempts one after the other, and then a race between models and refutations.
//!
//! Effort is counted in steps, and each side of the race tries its methods in a fixed order. Only one side can be right,
//! so the evidence does not depend on which thread is faster. Without threads, the two sides take turns by rounds.

use std::sync::Arc;
use std::time::Duration;

use super::candidate::{Candidate, is_model, note_failed_chase};
use super::folding::Foldings;
use super::sizes::{Effort, Sizes};
use crate::budget::{Budget, Stop};
use crate::clock::Instant;
use crate::engine::chase::{Chase, Outcome, Strategy};
use crate::engine::program::Program;
use crate::engine::prove::{Prover, Rejections};
use crate::engine::tuning::{CHEAP_SIZE, LAST_CHASE};
use crate::engine::{Attempt, Refutation, prove};
use crate::evidence::folded::Folded;
use crate::evidence::model::Interpretation;
use crate::ontology::{Axiom, Goal};
use crate::problem::Problem;
use crate::progress::Progress;
use crate::reason::{Reason, Settings};
use crate::threads::{OnPanic, interleaved};

/// Assertions or individuals that are worth a chase without them, or one of their own. A few hold nothing up.
pub const MANY_ASSERTIONS: usize = 10;
/// The last round in which a plain model is looked for once there is a folded one to show.
const LAST_PLAIN_ROUND: u32 = 2;
/// The round after which the prover also tries the axioms that have only names of the goal.
const NARROWING_ROUND: u32 = 1;
/// How long the prover may go on alone once `--max-size`, or an opaque datatype, has ended the search. Whoever sets a
/// size wants an answer soon.
const PROVER_GRACE: Duration = Duration::from_secs(3);
/// The round whose effort goes into making a model smaller, unless the search is exhaustive.
pub const SHRINKING_ROUND: u32 = 2;

pub enum Decision {
    Refuted(Refutation),
    /// The evaluator has accepted it for the problem's axioms.
    Model(Interpretation),
    /// The judge of folded models has accepted it for the problem's axioms.
    Folded(Folded),
    Open(Reason),
}

impl Decision {
    pub fn has_model(&self) -> bool {
        matches!(self, Decision::Model(_) | Decision::Folded(_))
    }
}

impl From<Candidate> for Decision {
    fn from(candidate: Candidate) -> Decision {
        match candidate {
            Candidate::Listed(found) => Decision::Model(found),
            Candidate::Folded(found) => Decision::Folded(found),
        }
    }
}

pub fn decide(problem: &Problem, settings: &Settings, budget: &Budget) -> Decision {
    match Program::new(problem, budget) {
        Ok(program) => Decider::new(problem, &program, settings, budget).decide(),
        Err(stop) => Decision::Open(stop.into()),
    }
}

pub struct Decider<'a> {
    pub problem: &'a Problem<'a>,
    pub program: &'a Program<'a>,
    pub settings: &'a Settings,
    pub budget: &'a Budget,
    pub sizes: Sizes<'a>,
    /// Whether the chase has refuted the problem, if only for the values that the search would use.
    search_is_futile: bool,
    /// Whether the prover has found that it will never succeed.
    pub is_hopeless: bool,
    rejections: Arc<Rejections>,
    /// The limit that left no room for the model of a complete chase.
    unlisted: Option<Stop>,
    /// Whether a model will be shown, and so is worth some waiting for a plain one.
    is_shown: bool,
    pub start: Instant,
    /// The chase that has given the first model, which compression goes on with.
    pub completed: Option<Chase<'a>>,
}

impl<'a> Decider<'a> {
    pub fn new(problem: &'a Problem<'a>, program: &'a Program<'a>, settings: &'a Settings, budget: &'a Budget) -> Self {
        Decider {
            problem,
            program,
            settings,
            budget,
            sizes: Sizes::new(problem, program, settings.solver_of_sizes()),
            search_is_futile: false,
            is_hopeless: false,
            rejections: Arc::default(),
            unlisted: None,
            is_shown: false,
            start: Instant::now(),
            completed: None,
        }
    }

    pub fn for_showing(self) -> Self {
        Decider { is_shown: true, ..self }
    }

    pub fn max_size(&self) -> usize {
        self.settings.size_bound().unwrap_or(usize::MAX)
    }

    pub fn decide(&mut self) -> Decision {
        let mut reusing = Some(Chase::new(self.program, Strategy::Reuse));
        let decision = match self.cheap_attempts(&mut reusing) {
            Ok(Some(decision)) => decision,
            Ok(None) if self.settings.rounds == 0 => Decision::Open(Reason::Effort),
            Ok(None) => self.race(reusing),
            Err(stop) => Decision::Open(stop.into()),
        };
        match (decision, self.unlisted) {
            (Decision::Open(_), _) if self.rejections.any() => Decision::Open(Reason::Rejected),
            (Decision::Open(Reason::Effort), Some(stop)) => Decision::Open(stop.into()),
            (decision, _) => decision,
        }
    }

    /// Runs the chase for one round. It is taken away once it has ended.
    pub fn chase(
        &mut self,
        slot: &mut Option<Chase<'a>>,
        round: u32,
        budget: &Budget,
    ) -> Result<Option<Decision>, Stop> {
        let Some(mut chase) = slot.take() else { return Ok(None) };
        Ok(match chase.run(prove::steps(self.problem, round), budget) {
            Ok(Outcome::Refuted) => {
                let refutation = match self.settings.prover {
                    Prover::Z3 => None,
                    _ => prove::certified(&chase, self.program, self.problem, round, &self.rejections, budget)?,
                };
                self.search_is_futile = !self.rejections.any();
                refutation.map(Decision::Refuted)
            }
            Ok(Outcome::Complete) => {
                let found = match chase.interpretation(budget) {
                    Ok(found) => found,
                    // This model has too many edges to list, but the search may find one with few elements.
                    Err(stop) => {
                        budget.check()?;
                        self.unlisted = Some(stop);
                        return Ok(None);
                    }
                };
                self.completed.get_or_insert(chase);
                let is_accepted = is_model(&found, self.problem, budget)?;
                if !is_accepted {
                    note_failed_chase(self.problem, budget);
                }
                is_accepted.then_some(Decision::Model(found))
            }
            Err(Stop::Effort) => {
                *slot = (round < LAST_CHASE).then_some(chase);
                None
            }
            Err(stop) => return Err(stop),
        })
    }

    /// A subsumption mostly follows without the assertions, whose consequences can keep a chase from ever getting to it.
    fn without_assertions(&self) -> Result<Option<Refutation>, Stop> {
        let (problem, budget) = (self.problem, self.budget);
        let is_subsumption = matches!(problem.negation.goal, Some(Goal::Axiom(Axiom::SubClass(..))));
        if !is_subsumption || self.settings.prover == Prover::Z3 {
            return Ok(None);
        }
        let kept = Vec::from_iter((0..problem.premises).filter(|&i| !problem.axioms[i].is_assertion()));
        if problem.premises - kept.len() < MANY_ASSERTIONS {
            return Ok(None);
        }
        let smaller = problem.restricted(&kept, budget);
        let program = Program::new(&smaller, budget)?;
        let mut chase = Chase::new(&program, Strategy::Reuse);
        if chase.run(prove::steps(&smaller, 0), budget) != Ok(Outcome::Refuted) {
            return budget.check().map(|()| None);
        }
        let refutation = prove::certified(&chase, &program, &smaller, 0, &self.rejections, budget)?;
        Ok(refutation.map(|it| it.of_whole(&kept)))
    }

    fn cheap_attempts(&mut self, reusing: &mut Option<Chase<'a>>) -> Result<Option<Decision>, Stop> {
        self.budget.observer.report(Progress::Deciding { round: 0 });
        self.budget.check()?;
        if let Some(decision) = self.chase(reusing, 0, self.budget)? {
            return Ok(Some(decision));
        }
        if let Some(refutation) = self.without_assertions()? {
            return Ok(Some(Decision::Refuted(refutation)));
        }
        if let Some(found) = self.sizes.climb(self.max_size().min(CHEAP_SIZE), Effort::of_round(0), self.budget)? {
            return Ok(Some(Decision::Model(found)));
        }
        self.chase(&mut Some(Chase::new(self.program, Strategy::Fresh)), 0, self.budget)
    }

    fn race(&mut self, mut reusing: Option<Chase<'a>>) -> Decision {
        let (problem, program, settings) = (self.problem, self.program, self.settings);
        let rejections = self.rejections.clone();
        let (searching, proving) = (self.budget.branch(), self.budget.branch());
        let search = |give_way: &mut dyn FnMut()| {
            let _guard = OnPanic(|| proving.cancel());
            let outcome = self.search(&mut reusing, &searching, &proving, give_way);
            match outcome {
                Ok(_) => proving.cancel(),
                Err(Reason::MaxSize) => proving.end_in(PROVER_GRACE),
                Err(_) if self.search_is_futile && !problem.values.opaque.is_empty() => proving.end_in(PROVER_GRACE),
                Err(_) => {}
            }
            outcome
        };
        let mut rounds = 0..=settings.rounds;
        let prove = || {
            let attempt = rounds.next().map_or(Ok(Attempt::Exhausted), |round| {
                match prove::attempt(problem, program, settings.prover, round, &rejections, &proving)? {
                    Attempt::Open if round == NARROWING_ROUND => {
                        prove::within_names_of_goal(problem, settings.prover, round, &rejections, &proving)
                    }
                    attempt => Ok(attempt),
                }
            });
            if let Ok(Attempt::Refuted(_)) = attempt {
                searching.cancel();
            }
            (!matches!(attempt, Ok(Attempt::Open))).then_some(attempt)
        };
        match interleaved(settings.has_threads, search, prove) {
            (Ok(found), _) => found.into(),
            (_, Ok(Attempt::Refuted(refutation))) => Decision::Refuted(refutation),
            (Err(Reason::MaxSize), _) if settings.size.is_some() => Decision::Open(Reason::Size),
            (_, Err(stop @ (Stop::Deadline | Stop::Interrupted))) | (Err(Reason::Effort), Err(stop)) => {
                Decision::Open(stop.into())
            }
            (Err(reason), attempt) => {
                self.is_hopeless = matches!(attempt, Ok(Attempt::Hopeless));
                Decision::Open(reason)
            }
        }
    }

    fn search(
        &mut self,
        reusing: &mut Option<Chase<'a>>,
        budget: &Budget,
        proving: &Budget,
        give_way: &mut dyn FnMut(),
    ) -> Result<Candidate, Reason> {
        let (is_unbounded, may_fold) = (self.max_size() == usize::MAX, self.settings.may_fold);
        let mut foldings = (is_unbounded && !self.problem.has_sentences())
            .then(|| Foldings::new(self.program, self.settings.solver_of_sizes(), may_fold));
        for round in 1..=self.settings.rounds {
            give_way();
            budget.observer.report(Progress::Deciding { round });
            // If the chase refutes, the prover makes the same run, and its core is the one that is taken.
            if let Some(Decision::Model(found)) = self.chase(reusing, round, budget)? {
                return Ok(Candidate::Listed(found));
            }
            if self.search_is_futile {
                break;
            }
            if let Some((found, solver)) = foldings.as_mut().map(|it| it.search(round, budget)).transpose()?.flatten() {
                proving.cancel();
                let may_be_bettered = self.is_shown && matches!(found, Candidate::Folded(_));
                if let Some(plain) = may_be_bettered.then(|| self.plain(reusing, round, budget)).flatten() {
                    return Ok(Candidate::Listed(plain));
                }
                self.sizes.model_from = solver;
                return Ok(found);
            }
            if let Some(found) = self.sizes.climb(self.max_size(), Effort::of_round(round), budget)? {
                return Ok(Candidate::Listed(found));
            }
            if self.sizes.first_open > self.max_size() {
                return Err(Reason::MaxSize);
            }
            let may_fold_later = round <= LAST_CHASE && foldings.as_ref().is_some_and(|it| !it.are_exhausted());
            if self.sizes.is_exhausted && reusing.is_none() && !may_fold_later {
                break;
            }
        }
        Err(Reason::Effort)
    }

    /// A last try at a plain model, once this round has found a folded one.
    fn plain(&mut self, reusing: &mut Option<Chase<'a>>, round: u32, budget: &Budget) -> Option<Interpretation> {
        let round = round.max(LAST_PLAIN_ROUND);
        match self.chase(reusing, round, budget).ok()? {
            Some(Decision::Model(found)) => Some(found),
            _ => self.sizes.climb(self.max_size(), Effort::of_round(round - 1), budget).ok()?,
        }
    }

    /// Every size up to this one has been ruled out.
    pub fn no_model_up_to(&self) -> usize {
        let (claimed, problem) = (self.sizes.first_open - 1, self.problem);
        if claimed == 0 || problem.values.are_exact() {
            return claimed;
        }
        // The search took one reading of the opaque datatypes. The other axioms alone have to rule the sizes out.
        let clear: Vec<usize> =
            (0..problem.premises).filter(|&i| !problem.values.is_opaque(problem.axioms[i])).collect();
        let relaxed = problem.restricted(&clear, self.budget);
        if !relaxed.values.are_exact() {
            return 0;
        }
        let Ok(program) = Program::new(&relaxed, self.budget) else { return 0 };
        let mut sizes = Sizes::new(&relaxed, &program, self.settings.solver_of_sizes());
        sizes.is_shrinking = true;
        let _ = sizes.climb(claimed, Effort::of_round(SHRINKING_ROUND + 1), self.budget);
        claimed.min(sizes.first_open - 1)
    }
}
