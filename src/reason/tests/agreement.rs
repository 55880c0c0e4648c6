//! Where two ways to an answer both decide a case, they agree, every time.

use proptest::prelude::Strategy as _;

use super::*;
use crate::crosscheck::random::tests::{Feature, Rich, for_all, random_cases, spoiled};
use crate::engine::chase::Subject;
use crate::evidence::model::{Facts, Model};
use crate::ontology::{Concept, Kind};
use crate::reason::Outcome;

/// Few enough names for brute force.
fn tiny(seed: u64) -> Rich {
    let mut rich = Rich::without(seed, &[Feature::Data]);
    rich.keep(2, 1, 2);
    rich
}

/// Tries every interpretation of this size.
pub fn brute_force(case: &Case, size: u32) -> bool {
    let names = |kind| Vec::from_iter(case.ontology.vocabulary.of_kind(kind));
    let [classes, roles, individuals] = [Kind::Concept, Kind::Role, Kind::Individual].map(names);
    let count = size.pow(individuals.len() as u32) << (size * (classes.len() as u32 + size * roles.len() as u32));
    (0..count).any(|mut code| {
        let (mut facts, mut digit) = (Facts::default(), |base| (code % base, code /= base).0);
        facts.individuals.extend(individuals.iter().map(|&a| (a, digit(size))));
        for x in 0..size {
            classes.iter().filter(|_| digit(2) == 1).for_each(|&class| facts.add_instance(class, x));
            for y in 0..size {
                roles.iter().filter(|_| digit(2) == 1).for_each(|&role| facts.add_edge(role, x, y));
            }
        }
        Model::accept(facts.over(size as usize), &case.ontology, case.goal.as_ref(), &|| false).is_some()
    })
}

/// Brute force takes only the individuals for named, so it cannot deny a key or a rule as the engines do.
pub fn tiny_cases() -> impl proptest::prelude::Strategy<Value = Case> {
    random_cases(8, tiny)
        .prop_map(|case| Case { goal: case.goal.filter(|goal| !goal.axioms()[0].is_dl_safe()), ..case })
}

#[test]
fn the_solvers_and_the_reasoner_agree_with_brute_force() {
    let (budget, mut smallest_sizes) = (Budget::unlimited(), [0; 3]);
    for_all(400, tiny_cases(), |case| {
        let [one, two] = [1, 2].map(|size| brute_force(&case, size));
        case.with_problem(|problem| {
            for solver in [Solver::Cadical, Solver::Z3, Solver::Batsat] {
                let search = Search::new(problem);
                let ground = |sizes| search.ground(sizes, &[], solver, 1 << 20, &budget).unwrap();
                let (mut range, mut exact) = (ground(1..=3), ground(2..=2));
                let found = [range.solve(1, u32::MAX), range.solve(2, u32::MAX), exact.solve(2, u32::MAX)];
                assert_eq!(found.map(|model| model.unwrap().is_some()), [one, one || two, two], "{solver:?}");
            }
        });
        let smallest = if one { 1 } else { 3 - usize::from(two) };
        let answered = if let Evidence::Model(found) = case.ask(1) { found.model.size.min(3) } else { 3 };
        assert_eq!(answered, smallest);
        smallest_sizes[smallest - 1] += 1;
    });
    assert_at_least(smallest_sizes, [100, 30, 100]);
}

#[test]
fn the_reasoner_agrees_with_z3() {
    let mut agreed = [0; 2];
    for_all(300, proptest::prop_oneof![random_cases(10, Rich::new), spoiled()], |case| {
        let Some(has_model) = case.with_problem(z3_finds_model) else { return };
        match case.ask(AMPLE_ROUNDS) {
            Evidence::Model(_) | Evidence::Folded(_) => assert!(has_model),
            Evidence::Refutation(_) => assert!(!has_model),
            Evidence::None { .. } => panic!("Z3 says {has_model}, and the reasoner nothing"),
        }
        agreed[usize::from(has_model)] += 1;
    });
    assert_at_least(agreed, [90, 90]);
}

#[test]
fn the_engines_of_a_browser_agree_with_the_usual_ones() {
    let (usual, mut agreed) = (settings(AMPLE_ROUNDS), [0; 2]);
    let own = Settings { has_threads: false, solver: Solver::Batsat, prover: crate::Prover::Chase, ..usual.clone() };
    let follows = |ontology: &Ontology, goal, settings: &Settings| {
        Reasoner::new(ontology, settings).outcome(Option::as_ref(&goal), &settings.budget()).follows().ok()
    };
    for_all(200, proptest::prop_oneof![random_cases(10, Rich::new), spoiled()], |Case { ontology, goal, .. }| {
        if let [Some(found), Some(expected)] = [&own, &usual].map(|it| follows(&ontology, goal.clone(), it)) {
            assert_eq!(found, expected);
            agreed[usize::from(found)] += 1;
        }
    });
    assert_at_least(agreed, [60, 60]);
    // These get as far as the race: the search wins the first, and the prover the second.
    assert_eq!(follows(&read("A ⊑ ∃r.A; ⊤ ⊑ ≤1 r⁻; (A ⊓ ¬∃r⁻)(a)"), None, &own), Some(false));
    assert_eq!(follows(&read("(≥900 r.A ⊓ ≥900 r.¬A ⊓ ≤1000 r)(a)"), None, &own), Some(true));
}

#[test]
fn classification_agrees_with_single_questions() {
    let (settings, mut agreed) = (settings(1), [0; 2]);
    for_all(300, proptest::prop_oneof![random_cases(8, Rich::new), spoiled()], |Case { ontology, .. }| {
        let reasoner = Reasoner::new(&ontology, &settings);
        let taxonomy = match classified(&ontology).map_err(|evidence| *evidence) {
            Ok(taxonomy) => taxonomy,
            Err(Evidence::None { .. }) => return,
            Err(_) => return assert!(!matches!(reasoner.outcome(None, &settings.budget()), Outcome::Model(_))),
        };
        for entry in &taxonomy.entries {
            let classes = ontology.vocabulary.of_kind(Kind::Concept).filter(|&c| entry.subject != Subject::Class(c));
            let concepts = classes.map(Concept::Name).chain([Concept::Bottom]);
            for concept in concepts.filter(|concept| !taxonomy.is_undecided(entry, concept)) {
                let is_above = entry.is_empty || concept.name().is_some_and(|class| taxonomy.is_in(entry, class));
                if let Some(follows) = reasoner.follows(&entry.claim(concept.clone()), &settings.budget()) {
                    assert_eq!(follows, is_above, "{entry:?} {concept:?}");
                    agreed[usize::from(follows)] += 1;
                }
            }
        }
    });
    assert_at_least(agreed, [3000, 400]);
}
