//! Seeded properties that hold the independent parts against each other.
//!
//! Effort is counted in steps, so every run decides the same cases. Each test also counts the cases that put it to
//! work, so that it cannot pass by having nothing to check.

mod agreement;
mod bounded;
mod certificates;
mod classification;
mod folded;
mod forgeries;
mod incremental;
mod minimality;
mod planted;
mod printing;
mod proofs;
mod refutations;
mod tarski;
mod translations;
mod types;
mod verifier;
mod whole_answers;

use std::time::Duration;

use crate::budget::Budget;
use crate::crosscheck::random::tests::{Case, MAX_PLANTED_SIZE};
use crate::engine::chase::{Chase, Outcome, Strategy};
use crate::engine::program::Program;
use crate::engine::saturation::Saturation;
use crate::engine::search::{Search, Solver, has_model_up_to};
use crate::engine::{Attempt, z3};
use crate::evidence::model::{Evaluator, Interpretation};
use crate::ontology::{Axiom, Name, Ontology};
use crate::problem::{Negation, Problem};
use crate::reason::{Evidence, Reasoner, Settings, Taxonomy};
use crate::syntax::read::Reading;
use crate::syntax::{Names, Naming};

/// The size of the largest planted model.
const SIZE: usize = MAX_PLANTED_SIZE as usize;
const STRATEGIES: [Strategy; 4] = [Strategy::Reuse, Strategy::Natural, Strategy::Fresh, Strategy::Necessary];
/// Nearly every chase that ends at all on these cases ends within so many steps.
const CHASE_STEPS: u64 = 4000;
/// Enough to decide every case that has a small model, or that Z3 refutes in its first round.
const AMPLE_ROUNDS: u32 = 4;

fn settings(rounds: u32) -> Settings {
    Settings { rounds, timeout: Duration::from_secs(100_000), ..Settings::default() }
}

fn read(text: &str) -> Ontology {
    Reading::default().text("test", text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

impl Case {
    fn negation(&self) -> Negation {
        self.goal.as_ref().map_or_else(Negation::default, |goal| goal.negation(&self.ontology.vocabulary).unwrap())
    }

    /// Hands over all the axioms, with no module taken.
    fn with_problem<T>(&self, work: impl FnOnce(&Problem) -> T) -> T {
        work(&Problem::new(&self.ontology.vocabulary, &self.ontology.axioms, &self.negation(), &Budget::unlimited()))
    }

    /// Hands over these axioms as a file of their own would pose them.
    fn with_only<T>(&self, axioms: &[Axiom], work: impl FnOnce(&Problem) -> T) -> T {
        work(&Problem::standalone(&self.ontology.vocabulary, axioms, &self.negation(), &Budget::unlimited()))
    }

    fn ask(&self, rounds: u32) -> Evidence {
        let settings = settings(rounds);
        Reasoner::new(&self.ontology, &settings).ask(self.goal.as_ref(), &settings.budget())
    }
}

fn compiled<'a>(problem: &'a Problem<'a>) -> Program<'a> {
    Program::new(problem, &Budget::unlimited()).unwrap()
}

/// The classes that the saturation has for the class, or for `⊤`. `None` if it is empty.
fn subsumers(saturation: &Saturation, class: Option<Name>) -> Option<Vec<Name>> {
    let id = saturation.of_class(class).filter(|&id| !saturation.is_empty(id))?;
    Some(saturation.atoms(id).filter_map(|atom| saturation.program.name(atom)).collect())
}

/// The chase, and how it ended if it did.
fn chased<'a>(program: &'a Program<'a>, strategy: Strategy) -> (Chase<'a>, Option<Outcome>) {
    let mut chase = Chase::new(program, strategy);
    let outcome = chase.run(CHASE_STEPS, &Budget::unlimited()).ok();
    (chase, outcome)
}

#[track_caller]
fn assert_model(interpretation: &Interpretation, problem: &Problem, source: impl std::fmt::Debug) {
    let evaluator = Evaluator::new(interpretation, problem.vocabulary, &problem.values.definitions);
    let broken = problem.axioms.iter().find(|axiom| !evaluator.holds(axiom));
    let broken = broken.map(|axiom| Names::new(problem.vocabulary, Naming::Auto, "").axiom(axiom));
    assert!(broken.is_none() && evaluator.is_sure(), "{source:?} breaks {broken:?} in {:?}", interpretation.facts());
}

fn z3_attempt(problem: &Problem) -> Attempt {
    z3::refute(problem, 0, &Budget::unlimited()).unwrap()
}

/// Whether there is a model of any size, if Z3 can tell.
fn z3_finds_model(problem: &Problem) -> Option<bool> {
    match z3_attempt(problem) {
        Attempt::Refuted(_) => Some(false),
        Attempt::Hopeless => Some(true),
        Attempt::Open | Attempt::Exhausted => None,
    }
}

/// The taxonomy, or else the evidence on consistency.
fn classified(ontology: &Ontology) -> Result<Taxonomy, Box<Evidence>> {
    Reasoner::new(ontology, &settings(1)).classify(true).map_err(|answer| answer.evidence.into())
}

#[track_caller]
fn assert_at_least<const N: usize>(counts: [usize; N], least: [usize; N]) {
    println!("counts: {counts:?}");
    assert!(counts.iter().zip(least).all(|(&count, least)| count >= least), "{counts:?} is below {least:?}");
}
