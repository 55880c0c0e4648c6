//! From a refutation to a certificate that the checker accepts.
//!
//! The chase that refuted is replayed where it can be. It cannot if it let representatives stand for unknown
//! values, if the goal is about pairs, or if it was Z3 that refuted. Then an exact chase refutes the core once more, for
//! each clause of the goal.

use super::cases::{self, Denial};
use super::chase::{Assumed, Certifier, Chase, Derivation, Outcome, Replay, Strategy};
use super::program::Program;
use crate::budget::{Budget, Stop};
use crate::evidence::certificate::{Certified, Fact, Lit, Rejection, StepId};
use crate::ontology::{Axiom, Concept, Goal};
use crate::problem::Problem;

/// Why there is no certificate.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Uncertified {
    /// The checker did not accept what should have been right. That is a fault of dlfol's.
    Rejected(Rejection),
    /// The exact chase came to its end without a refutation.
    NotRefuted,
    /// This way does not lead to one.
    Inexpressible,
    Stopped(Stop),
}

impl From<Rejection> for Uncertified {
    fn from(rejection: Rejection) -> Self {
        Uncertified::Rejected(rejection)
    }
}

impl From<Stop> for Uncertified {
    fn from(stop: Stop) -> Self {
        Uncertified::Stopped(stop)
    }
}

/// A certificate cannot claim a first-order sentence.
fn goal_of(problem: &Problem) -> Result<Goal, Uncertified> {
    let goal = problem.negation.goal.clone().unwrap_or_else(|| Goal::unsatisfiable(Concept::Top));
    if goal.axioms().iter().any(Axiom::is_sentence) { Err(Uncertified::Inexpressible) } else { Ok(goal) }
}

/// The certificate that the steps of this refuted chase make.
pub fn replay(chase: &Chase, program: &Program, problem: &Problem) -> Result<Certified, Uncertified> {
    let (mut derivation, goal) =
        (Derivation::new(problem.vocabulary, &problem.axioms[..problem.premises]), goal_of(problem)?);
    let claim = derivation.checker.claim(goal.clone());
    let (assumed, clauses) = match &goal {
        Goal::Exists(_) => {
            (Assumed { denied: Some(claim), ..Assumed::default() }, vec![vec![Lit::of(Fact::Claim(claim))]])
        }
        Goal::Axiom(axiom) => {
            let dictionary = &mut derivation.checker.dictionary;
            let assumed = cases::failure(problem.negation, dictionary).ok_or(Uncertified::Inexpressible)?;
            (assumed, cases::clauses(axiom, dictionary).into_iter().map(|case| case.clause).collect())
        }
    };
    // That some sides of an equivalence hold, and that not all do, may each take a split of its own.
    let halves = match (&goal, &problem.negation.axioms[..], &assumed.assertions[..]) {
        (Goal::Axiom(Axiom::EquivalentClasses(_)), [Axiom::ClassAssertion(Concept::And(halves), _)], &[(_, x)]) => {
            Vec::from_iter(halves.iter().map(|half| (derivation.checker.dictionary.concept(half), x)))
        }
        _ => Vec::new(),
    };
    let mut certifier = Certifier::new(&mut derivation, program, assumed);
    let mut replay = Replay::new(&mut certifier, chase);
    let refutation = match replay.refutation() {
        Err(_) if replay.has_representatives || !problem.values.opaque.is_empty() => {
            return Err(Uncertified::Inexpressible);
        }
        outcome => outcome?,
    };
    let follow = |clause: Vec<Lit>| {
        let mut steps = vec![refutation];
        for &(half, x) in &halves {
            let holds = derivation.checker.dictionary.has(half, x);
            steps.push(derivation.follow([&clause[..], &[holds]].concat(), &[])?);
        }
        derivation.follow(clause, &steps)
    };
    let steps = clauses.into_iter().map(follow).collect::<Result<_, _>>()?;
    derivation.conclude(claim, steps)?;
    Ok(derivation.finish()?)
}

/// A certificate from a step for each clause of the goal. `refute` gives the step that not all of a denial is true.
pub fn by_cases(
    problem: &Problem,
    mut refute: impl FnMut(&mut Derivation, &Denial) -> Result<StepId, Uncertified>,
) -> Result<Certified, Uncertified> {
    let (mut derivation, goal) =
        (Derivation::new(problem.vocabulary, &problem.axioms[..problem.premises]), goal_of(problem)?);
    let (claim, mut steps) = (derivation.checker.claim(goal.clone()), Vec::new());
    match &goal {
        Goal::Exists(_) => {
            let assumed = Assumed { denied: Some(claim), ..Assumed::default() };
            let denial = Denial { axioms: problem.negation.axioms.clone(), assumed, ..Denial::default() };
            steps.push(refute(&mut derivation, &denial)?);
        }
        Goal::Axiom(axiom) => {
            for case in cases::clauses(axiom, &mut derivation.checker.dictionary) {
                let denial = cases::denial(&case, &mut derivation)?.ok_or(Uncertified::Inexpressible)?;
                let refutation = refute(&mut derivation, &denial)?;
                steps.push(derivation.follow(case.clause, &[denial.steps, vec![refutation]].concat())?);
            }
        }
    }
    derivation.conclude(claim, steps)?;
    Ok(derivation.finish()?)
}

/// A certificate from the premises at these positions, by exact chases of up to so many steps each.
pub fn exactly(problem: &Problem, core: &[usize], steps: u64, budget: &Budget) -> Result<Certified, Uncertified> {
    by_cases(problem, |derivation, denial| {
        let (premises, negation) = (core.iter().map(|&position| problem.axioms[position]), denial.negation(problem));
        let problem = Problem::standalone(problem.vocabulary, premises, &negation, budget);
        let program = Program::exact(&problem, budget)?;
        for strategy in [Strategy::Reuse, Strategy::Fresh] {
            let mut chase = Chase::new(&program, strategy);
            match chase.run(steps, budget) {
                Ok(Outcome::Refuted) => {
                    let mut certifier = Certifier::new(derivation, &program, denial.assumed.clone()).of_part(core);
                    return Ok(Replay::new(&mut certifier, &chase).refutation()?);
                }
                Ok(Outcome::Complete) => return Err(Uncertified::NotRefuted),
                Err(Stop::Effort) => {}
                Err(stop) => return Err(stop.into()),
            }
        }
        Err(Stop::Effort.into())
    })
}
