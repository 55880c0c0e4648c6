//! What it takes for a row to pass.
//!
//! A rule with several premises has a path for each premise that may come last, so the axioms of a row are tried in
//! several orders. A refuted row has no axiom to spare. That makes it a test of the reasons too: a cause that an
//! inference forgets is an axiom that the core lacks.

use crate::budget::{Budget, Stop};
use crate::engine::certify::{self, Uncertified};
use crate::engine::chase::{Chase, Outcome, Strategy};
use crate::engine::program::Program;
use crate::evidence::model::{Fact, Interpretation, Model};
use crate::ontology::{Axiom, Name, Ontology};
use crate::problem::{Negation, Problem};
use crate::syntax::read::Reading;

/// Far more than any row needs.
pub const STEPS: u64 = 200_000;
/// For a chase that need not end.
const FEW_STEPS: u64 = 600;

pub fn read(text: &str) -> Ontology {
    Reading::default().text("row.dl", text).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

pub fn name(ontology: &Ontology, word: &str) -> Name {
    ontology.vocabulary.names().find(|&name| spell(ontology, name) == word).unwrap_or_else(|| panic!("no {word}"))
}

pub fn spell(ontology: &Ontology, name: Name) -> &str {
    ontology.vocabulary.iri(name).rsplit('#').next().unwrap()
}

/// The names in alphabetical order, with spaces between them.
pub fn spell_all(ontology: &Ontology, names: impl IntoIterator<Item = Name>) -> String {
    let mut words: Vec<&str> = names.into_iter().map(|name| spell(ontology, name)).collect();
    words.sort_unstable();
    words.dedup();
    words.join(" ")
}

pub fn with_program<T>(ontology: &Ontology, test: impl FnOnce(&Program) -> T) -> T {
    let (negation, budget) = (Negation::default(), Budget::unlimited());
    let problem = Problem::new(&ontology.vocabulary, &ontology.axioms, &negation, &budget).with_all_individuals();
    test(&Program::new(&problem, &budget).unwrap())
}

/// A chase that has been run to its end.
#[track_caller]
pub fn ended<'a>(program: &'a Program, strategy: Strategy, outcome: Outcome) -> Chase<'a> {
    let mut chase = Chase::new(program, strategy);
    assert_eq!(chase.run(STEPS, &Budget::unlimited()), Ok(outcome));
    chase
}

pub fn is_model(found: &Interpretation, ontology: &Ontology) -> bool {
    Model::accept(found.clone(), ontology, None, &|| false).is_some()
}

pub enum Answer {
    Core(Vec<usize>),
    Found(Box<Interpretation>),
    Open,
}

pub fn answer(program: &Program, strategy: Strategy, steps: u64) -> Answer {
    let mut chase = Chase::new(program, strategy);
    match chase.run(steps, &Budget::unlimited()) {
        Ok(Outcome::Refuted) => {
            let certified = match certify::replay(&chase, program, program.problem) {
                Err(Uncertified::Inexpressible) => {
                    certify::exactly(program.problem, &chase.core(), STEPS, &Budget::unlimited())
                }
                replayed => replayed,
            };
            assert!(certified.is_ok(), "{strategy:?}: {certified:?} for {:?}", program.problem.axioms);
            Answer::Core(chase.core())
        }
        Ok(Outcome::Complete) => Answer::Found(Box::new(chase.interpretation(&Budget::unlimited()).unwrap())),
        Err(Stop::Effort) => Answer::Open,
        Err(stop) => panic!("{stop:?}"),
    }
}

/// The model that this strategy finds.
pub fn model(ontology: &Ontology, strategy: Strategy) -> Option<Interpretation> {
    match with_program(ontology, |program| answer(program, strategy, STEPS)) {
        Answer::Found(found) => Some(*found).filter(|found| is_model(found, ontology)),
        Answer::Core(_) | Answer::Open => None,
    }
}

/// The facts about concepts and roles, in alphabetical order: `A(0) r(0,1)`.
pub fn spell_facts(ontology: &Ontology, model: &Interpretation) -> String {
    let spell_fact = |fact| match fact {
        Fact::Instance(class, x) => format!("{}({x})", spell(ontology, class)),
        Fact::Edge(role, x, y) => format!("{}({x},{y})", spell(ontology, role)),
        Fact::Value(role, x, _) => format!("{}({x},_)", spell(ontology, role)),
        other => panic!("the chase has made {other:?}"),
    };
    let mut facts: Vec<String> = model.facts().into_iter().map(spell_fact).collect();
    facts.sort_unstable();
    facts.join(" ")
}

/// The axioms from each one on, forwards and backwards.
fn orders(ontology: &Ontology) -> impl Iterator<Item = Ontology> {
    let rotated = |start| [&ontology.axioms[start..], &ontology.axioms[..start]].concat();
    let both_ways = |axioms: Vec<Axiom>| [axioms.iter().rev().cloned().collect(), axioms];
    (0..ontology.axioms.len()).map(rotated).flat_map(both_ways).map(|axioms| ontology.with_axioms(axioms))
}

fn assert_not_refuted(ontology: &Ontology, row: &str) {
    with_program(ontology, |program| {
        for strategy in [Strategy::Reuse, Strategy::Natural, Strategy::Fresh, Strategy::Necessary] {
            assert!(!matches!(answer(program, strategy, FEW_STEPS), Answer::Core(_)), "{strategy:?} refutes {row}");
        }
    });
}

fn assert_has_model(ontology: &Ontology, row: &str) {
    assert_not_refuted(ontology, row);
    assert!(model(ontology, Strategy::Reuse).is_some(), "no model of {row}");
}

/// Each row is refuted with all its axioms in the core, and has a model without any one of them.
pub fn refuted(rows: &[&str]) {
    for row in rows {
        let ontology = read(row);
        let all = Vec::from_iter(0..ontology.axioms.len());
        for ordered in orders(&ontology) {
            with_program(&ordered, |program| {
                for strategy in [Strategy::Reuse, Strategy::Natural, Strategy::Fresh] {
                    let Answer::Core(core) = answer(program, strategy, STEPS) else {
                        panic!("{strategy:?} does not refute {row}")
                    };
                    assert_eq!(core, all, "the core of {strategy:?} for {row}");
                }
            });
        }
        for left_out in all {
            let mut axioms = ontology.axioms.clone();
            axioms.remove(left_out);
            assert_has_model(&ontology.with_axioms(axioms), &format!("{row} without axiom {left_out}"));
        }
    }
}

/// No strategy refutes a row, and reuse finds a model that the evaluator accepts.
pub fn satisfiable(rows: &[&str]) {
    for row in rows {
        orders(&read(row)).for_each(|ordered| assert_has_model(&ordered, row));
    }
}

/// No strategy refutes a row. It has a model, but none that the chase can find.
pub fn not_refuted(rows: &[&str]) {
    for row in rows {
        orders(&read(row)).for_each(|ordered| assert_not_refuted(&ordered, row));
    }
}
