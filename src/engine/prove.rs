//! Refutations that hold for all domains, finite or not.

use std::sync::atomic::{AtomicBool, Ordering};

use super::certify::{self, Uncertified};
use super::chase::{Chase, Outcome, Strategy};
use super::program::Program;
#[cfg(not(target_family = "wasm"))]
use super::z3::refute as by_z3;
use super::{Attempt, Refutation, arithmetic};
use crate::budget::{Budget, Stop};
use crate::engine::tuning::{LAST_CHASE, ROUND_GROWTH};
use crate::ontology::{Goal, Signature};
use crate::problem::Problem;

/// Steps of round 0 for any problem, so that a few hard axioms get some search.
const FIRST_ROUND_STEPS: u64 = 4000;
/// Further steps of round 0 for each axiom, so that a large, easy ontology ends in that round.
const FIRST_ROUND_STEPS_PER_AXIOM: u64 = 200;
/// Rounds by which an exact chase is ahead of the refutation that it is to certify. It is slower, but has only the core.
const CERTIFYING_ROUNDS: u32 = 3;
/// Steps of any round at most, since a chase that never ends keeps every fact that it derives.
const MAX_ROUND_STEPS: u64 = 20_000_000;
/// Steps for each axiom on top of [`MAX_ROUND_STEPS`], so that the cap leaves room for a large ontology's own facts.
const MAX_ROUND_STEPS_PER_AXIOM: u64 = 50;
/// With a larger number in a restriction, Z3 can spend any time on instances that its limit does not count.
const MAX_EARLY_Z3_NUMBER: u64 = 3;
/// Until this round it then waits, for as long as arithmetic could do with more effort.
const FIRST_COUNTING_Z3_ROUND: u32 = 3;

/// What refutations may rest on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prover {
    /// dlfol's own rules, and Z3 where those do not get through.
    #[default]
    Auto,
    /// dlfol's own rules alone.
    Chase,
    /// Z3 alone, on the first-order translation. Such a refutation has no certificate.
    Z3,
}

impl Prover {
    /// What users call each prover.
    pub const NAMES: &[(&str, Prover)] = &[("auto", Prover::Auto), ("chase", Prover::Chase), ("z3", Prover::Z3)];
}

/// The steps of the chase in this round. They grow from round to round, as Z3's effort does.
pub fn steps(problem: &Problem, round: u32) -> u64 {
    let axioms = problem.axioms.len() as u64;
    let first = FIRST_ROUND_STEPS + FIRST_ROUND_STEPS_PER_AXIOM * axioms;
    (first * ROUND_GROWTH.pow(round.min(LAST_CHASE))).min(MAX_ROUND_STEPS + MAX_ROUND_STEPS_PER_AXIOM * axioms)
}

/// Whether a refutation has been withheld because the checker did not accept it. The threads of a race share it.
#[derive(Default)]
pub struct Rejections(AtomicBool);

impl Rejections {
    pub fn any(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    fn note(&self, budget: &Budget) {
        budget.observer.note_rejection("a certificate");
        self.0.store(true, Ordering::Relaxed);
    }
}

/// The certified refutation for a chase that ended in a conflict in this round. Without a certificate there is none.
pub fn certified(
    chase: &Chase,
    program: &Program,
    problem: &Problem,
    round: u32,
    rejections: &Rejections,
    budget: &Budget,
) -> Result<Option<Refutation>, Stop> {
    match certify::replay(chase, program, problem) {
        Ok(certified) => return Ok(Some(certified.into())),
        Err(Uncertified::Rejected(_)) => rejections.note(budget),
        Err(_) => {}
    }
    let mut core = chase.core();
    core.retain(|&axiom| axiom < problem.premises);
    let refuted = core.iter().map(|&axiom| problem.axioms[axiom]).chain(&problem.negation.axioms);
    match certify::exactly(problem, &core, steps(problem, round + CERTIFYING_ROUNDS), budget) {
        Ok(certified) => return Ok(Some(certified.into())),
        // What follows from one reading of a datatype or of a facet was never meant to stand.
        Err(Uncertified::NotRefuted) if !problem.values.support_refutation(refuted, problem.named.len()) => {}
        Err(Uncertified::Rejected(_) | Uncertified::NotRefuted) => rejections.note(budget),
        Err(Uncertified::Inexpressible | Uncertified::Stopped(Stop::Effort)) => {}
        Err(Uncertified::Stopped(stop)) => return Err(stop),
    }
    Ok(None)
}

/// Z3's build for a browser is 40 MB, and needs headers that not every server sends.
#[cfg(target_family = "wasm")]
fn by_z3(_: &Problem, _: u32, _: &Budget) -> Result<Attempt, Stop> {
    Ok(Attempt::Exhausted)
}

/// Tries the chase with each strategy, then arithmetic, and then Z3.
pub fn attempt(
    problem: &Problem,
    program: &Program,
    prover: Prover,
    round: u32,
    rejections: &Rejections,
    budget: &Budget,
) -> Result<Attempt<Refutation>, Stop> {
    let mut is_exhausted = true;
    for strategy in [Strategy::Reuse, Strategy::Fresh]
        .into_iter()
        .filter(|_| prover != Prover::Z3 && (1..=LAST_CHASE).contains(&round))
    {
        let mut chase = Chase::new(program, strategy);
        match chase.run(steps(problem, round), budget) {
            Ok(Outcome::Refuted) => match certified(&chase, program, problem, round, rejections, budget)? {
                Some(refutation) => return Ok(Attempt::Refuted(refutation)),
                // The next round gives the exact chase more steps.
                None => is_exhausted = false,
            },
            Ok(Outcome::Complete) => {}
            Err(Stop::Effort) => is_exhausted = false,
            Err(stop) => return Err(stop),
        }
    }
    if prover != Prover::Z3 && round <= LAST_CHASE {
        let counted = match arithmetic::refute_by_scarcity(problem, steps(problem, round), budget) {
            Err(Uncertified::NotRefuted | Uncertified::Inexpressible | Uncertified::Stopped(Stop::Effort)) => {
                arithmetic::refute(problem, steps(problem, round), budget)
            }
            outcome => outcome,
        };
        match counted {
            Ok(certified) => return Ok(Attempt::Refuted(certified.into())),
            Err(Uncertified::Rejected(_)) => rejections.note(budget),
            Err(Uncertified::NotRefuted | Uncertified::Inexpressible) => {}
            Err(Uncertified::Stopped(Stop::Effort))
                if round < FIRST_COUNTING_Z3_ROUND && problem.largest_number() > MAX_EARLY_Z3_NUMBER =>
            {
                return Ok(Attempt::Open);
            }
            Err(Uncertified::Stopped(Stop::Effort)) => is_exhausted = false,
            Err(Uncertified::Stopped(stop)) => return Err(stop),
        }
    }
    Ok(match if prover == Prover::Chase { Attempt::Exhausted } else { by_z3(problem, round, budget)? } {
        Attempt::Refuted(core) => {
            let steps = steps(problem, round + CERTIFYING_ROUNDS);
            let certified =
                (prover != Prover::Z3).then(|| certify::exactly(problem, &core, steps, budget).ok()).flatten();
            Attempt::Refuted(certified.map_or(Refutation { core, certified: None }, Refutation::from))
        }
        Attempt::Hopeless => Attempt::Hopeless,
        Attempt::Exhausted if is_exhausted && round > 0 => Attempt::Exhausted,
        Attempt::Exhausted | Attempt::Open => Attempt::Open,
    })
}

/// An attempt with only the premises that have no name but the goal's. A goal that restates an axiom follows from those,
/// and the others can lead Z3 astray.
pub fn within_names_of_goal(
    problem: &Problem,
    prover: Prover,
    round: u32,
    rejections: &Rejections,
    budget: &Budget,
) -> Result<Attempt<Refutation>, Stop> {
    let names = Signature::of(&problem.negation.axioms);
    let claims_existence = matches!(problem.negation.goal, Some(Goal::Exists(_)));
    let is_within = |&i: &usize| {
        let mut is_within = !claims_existence || problem.axioms[i].is_assertion();
        let is_known = |name, kind| names.contains(name, kind) || problem.vocabulary.is_anonymous(name);
        problem.axioms[i].for_each_name(&mut |name, kind| is_within &= is_known(name, kind));
        is_within
    };
    let kept = Vec::from_iter((0..problem.premises).filter(is_within));
    if kept.is_empty() || kept.len() == problem.premises {
        return Ok(Attempt::Open);
    }
    let smaller = problem.restricted(&kept, budget);
    Ok(match attempt(&smaller, &Program::new(&smaller, budget)?, prover, round, rejections, budget)? {
        Attempt::Refuted(it) => Attempt::Refuted(it.of_whole(&kept)),
        _ => Attempt::Open,
    })
}
