//! Refutations that hold for all domains, finite or not.

use super::{Attempt, Core, z3};
use crate::budget::{Budget, Stop};
use crate::engine::chase::{Chase, Outcome, Program, Strategy};
use crate::engine::tuning::{
    FIRST_ROUND_STEPS, FIRST_ROUND_STEPS_PER_AXIOM, LAST_CHASE, MAX_ROUND_STEPS, MAX_ROUND_STEPS_PER_AXIOM,
    ROUND_GROWTH,
};
use crate::problem::Problem;

/// What refutations may rest on.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Prover {
    /// dlfol's own rules, and Z3 where those do not get through.
    #[default]
    Auto,
    /// dlfol's own rules alone.
    Chase,
    /// Z3 alone, on the first-order translation.
    Z3,
}

/// The steps of the chase in this round. They grow from round to round, as Z3's effort does.
pub fn steps(problem: &Problem, round: u32) -> u64 {
    let axioms = problem.axioms.len() as u64;
    let first = FIRST_ROUND_STEPS + FIRST_ROUND_STEPS_PER_AXIOM * axioms;
    (first * ROUND_GROWTH.pow(round.min(LAST_CHASE))).min(MAX_ROUND_STEPS + MAX_ROUND_STEPS_PER_AXIOM * axioms)
}

/// The core of a chase that ended in a conflict, unless that rests on one reading of a datatype or a facet.
pub fn core_of(chase: &Chase, problem: &Problem) -> Option<Core> {
    let mut core = chase.core();
    core.retain(|&axiom| axiom < problem.premises);
    let refuted = core.iter().map(|&axiom| problem.axioms[axiom]).chain(&problem.negation.axioms);
    problem.values.support_refutation(refuted, problem.named.len()).then_some(core)
}

/// Tries the chase with each strategy, and then Z3.
pub fn attempt(
    problem: &Problem,
    program: &Program,
    prover: Prover,
    round: u32,
    budget: &Budget,
) -> Result<Attempt, Stop> {
    let mut is_exhausted = true;
    for strategy in [Strategy::Reuse, Strategy::Fresh]
        .into_iter()
        .filter(|_| prover != Prover::Z3 && (1..=LAST_CHASE).contains(&round))
    {
        let mut chase = Chase::new(program, strategy);
        match chase.run(steps(problem, round), budget) {
            Ok(Outcome::Refuted) => {
                if let Some(core) = core_of(&chase, problem) {
                    return Ok(Attempt::Refuted(core));
                }
            }
            Ok(Outcome::Complete) => {}
            Err(Stop::Effort) => is_exhausted = false,
            Err(stop) => return Err(stop),
        }
    }
    let attempt = if prover == Prover::Chase { Attempt::Exhausted } else { z3::refute(problem, round, budget)? };
    Ok(if matches!(attempt, Attempt::Exhausted) && (!is_exhausted || round == 0) { Attempt::Open } else { attempt })
}
