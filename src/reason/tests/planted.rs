//! Each engine on its own, on axioms that were chosen because they are true in a known model.

use proptest::prelude::{Just, Strategy as _};

use super::*;
use crate::crosscheck::random::tests::{Feature, Planted, for_all, planted};
use crate::engine::chase::{Hypothesis, Pin, Subject, distinct_elements};
use crate::evidence::model::Element;
use crate::ontology::{Kind, Name};

#[test]
fn no_strategy_of_the_chase_refutes() {
    let mut ended = [0; 4];
    for_all(3000, planted(&[]), |Planted { case, .. }| {
        case.with_problem(|problem| {
            let program = compiled(problem);
            for (strategy, ended) in STRATEGIES.into_iter().zip(&mut ended) {
                let (_, outcome) = chased(&program, strategy);
                assert_ne!(outcome, Some(Outcome::Refuted), "{strategy:?}");
                *ended += usize::from(outcome.is_some());
            }
        })
    });
    assert_at_least(ended, [2500, 2400, 1800, 2100]);
}

/// Demands a model of each strategy that ends, and counts them. The reasoner would hide a missed consequence: the
/// evaluator rejects the model, and another engine takes over.
fn count_models<const N: usize>(case: &Case, strategies: [Strategy; N], models: &mut [usize; N]) {
    case.with_problem(|problem| {
        let program = compiled(problem);
        for (strategy, models) in strategies.into_iter().zip(models) {
            if let (chase, Some(outcome)) = chased(&program, strategy) {
                assert_eq!(outcome, Outcome::Complete, "{strategy:?}");
                assert_model(&chase.interpretation(&Budget::unlimited()).unwrap(), problem, strategy);
                *models += 1;
            }
        }
    })
}

#[test]
fn a_chase_that_ends_has_a_model_if_its_rules_express_every_axiom() {
    let (strategies, mut models) = ([Strategy::Reuse, Strategy::Natural, Strategy::Fresh], [0; 3]);
    let cases = planted(&[Feature::TopAndBottom, Feature::BeyondOwl]);
    for_all(4000, cases, |planted| count_models(&planted.case, strategies, &mut models));
    assert_at_least(models, [3300, 3200, 2400]);
}

#[test]
fn the_chase_finds_the_models_that_draws_seldom_ask_for() {
    for text in [
        // `b` and `c` are apart only by the decision to count them both.
        "r(a, b); r(a, c); ¬B(b); ¬B(c); (≥2 r)(a); (∃r.B)(a); (≤2 r)(a)",
        // The closure is made when the model is read off.
        "Trans(t); t ⊑ r⁻; t(a, b); t(b, c)",
    ] {
        let (strategies, mut models) = ([Strategy::Reuse, Strategy::Natural, Strategy::Fresh], [0; 3]);
        for_all(30, Just(Vec::from_iter(text.split("; "))).prop_shuffle(), |lines| {
            count_models(&Case { ontology: read(&lines.join("\n")), goal: None }, strategies, &mut models)
        });
        assert_eq!(models, [30; 3], "{text}");
    }
}

fn members(subject: Subject, model: &Interpretation) -> Vec<Element> {
    match subject {
        Subject::Thing => model.domain().collect(),
        Subject::Class(class) => model.instances(class).to_vec(),
        Subject::Individual(individual) => vec![model.individuals[&individual]],
    }
}

fn is_below(subject: Subject, class: Name, model: &Interpretation) -> bool {
    members(subject, model).iter().all(|x| model.instances(class).contains(x))
}

#[test]
fn what_saturation_and_hypotheses_derive_is_true() {
    let (budget, negation, mut derived) = (Budget::unlimited(), Negation::default(), [0; 4]);
    for_all(3000, planted(&[]), |Planted { model, case: Case { ontology, .. } }| {
        let vocabulary = &ontology.vocabulary;
        let problem = Problem::new(vocabulary, &ontology.axioms, &negation, &budget).with_all_individuals();
        let program = Program::with_all_classes(&problem, true, &budget).unwrap();
        let (mut saturation, mut searched) = (Saturation::new(&program, &budget), Saturation::new(&program, &budget));
        saturation.add_existentials(&budget);
        crate::engine::types::search(&mut searched, |_| true, true, &budget);
        let (classes, mut subjects) = (Vec::from_iter(vocabulary.of_kind(Kind::Concept)), Vec::new());
        for class in classes.iter().copied().map(Some).chain([None]) {
            let subject = class.map_or(Subject::Thing, Subject::Class);
            let subsumers = subsumers(&searched, class);
            assert!(subsumers.is_some() || members(subject, &model).is_empty(), "{subject:?}");
            derived[0] += usize::from(subsumers.is_none());
            for above in subsumers.into_iter().flatten().filter(|&above| Some(above) != class) {
                assert!(is_below(subject, above, &model), "{subject:?} {above:?}");
                derived[1] += 1;
            }
            subjects.push(subject);
        }
        subjects.extend(vocabulary.named_individuals().map(Subject::Individual));
        // A hypothesis that is alone is assumed before all else, and so takes other paths.
        let alone = subjects.chunks(1).map(|subject| (subject, &classes[..]));
        for (subjects, possible_subsumers) in [(&subjects[..], &[][..]), (&subjects, &classes)].into_iter().chain(alone)
        {
            let others = |subject| {
                possible_subsumers.iter().copied().filter(|&class| subject != Subject::Class(class)).collect()
            };
            let hypotheses = Vec::from_iter(
                subjects.iter().map(|&subject| Hypothesis { subject, possible_subsumers: others(subject) }),
            );
            let mut chase = Chase::with_saturation(&program, &saturation).with_hypotheses(&hypotheses);
            assert_ne!(chase.run(CHASE_STEPS, &budget), Ok(Outcome::Refuted));
            for (i, &subject) in subjects.iter().enumerate() {
                assert!(!chase.proves_empty(i) || members(subject, &model).is_empty(), "{subject:?}");
                derived[2] += usize::from(chase.proves_empty(i));
                for &above in classes.iter().filter(|&&c| subject != Subject::Class(c) && chase.proves(i, c)) {
                    assert!(is_below(subject, above, &model), "{subject:?} {above:?}");
                    derived[3] += 1;
                }
            }
        }
    });
    assert_at_least(derived, [600, 2500, 2000, 15_000]);
}

#[test]
fn what_classification_derives_is_true() {
    let mut derived = [0; 2];
    for_all(300, planted(&[]), |Planted { model, case }| {
        let classified = classified(&case.ontology);
        assert!(classified.as_ref().err().is_none_or(|evidence| matches!(**evidence, Evidence::None { .. })));
        let Ok(taxonomy) = classified else { return };
        for entry in &taxonomy.entries {
            assert!(!entry.is_empty || members(entry.subject, &model).is_empty(), "{entry:?}");
            assert!(taxonomy.subsumers(entry).all(|above| is_below(entry.subject, above, &model)), "{entry:?}");
            derived[0] += usize::from(entry.is_empty);
            derived[1] += taxonomy.subsumers(entry).count();
        }
    });
    assert_at_least(derived, [60, 600]);
}

/// Whether each pin can have an element of its own that is as the pin says. The model has no element for a witness.
fn fit(pins: &[Pin], model: &Interpretation, taken: &[Element]) -> bool {
    let Some((pin, rest)) = pins.split_first() else { return true };
    model.domain().filter(|x| !taken.contains(x)).any(|x| {
        pin.individuals.iter().all(|a| model.individuals.get(a).is_none_or(|&own| own == x))
            && pin.concepts.iter().all(|&class| model.instances(class).contains(&x))
            && fit(rest, model, &[taken, &[x]].concat())
    })
}

#[test]
fn a_clique_fits_into_the_model() {
    let mut bounds_met = [0; 4];
    for_all(1500, planted(&[]), |Planted { model, case }| {
        let pins = case.with_problem(|problem| distinct_elements(&compiled(problem), &Budget::unlimited()));
        assert!(fit(&pins, &model, &[]), "{pins:?}");
        bounds_met[model.size - 1] += usize::from(pins.len() == model.size);
    });
    assert_at_least(bounds_met, [200, 120, 20, 5]);
}

fn finds_the_planted_size(solver: Solver, cases: u32) -> usize {
    let (budget, mut solved) = (Budget::unlimited(), 0);
    for_all(cases, planted(&[]), |Planted { model: Interpretation { size, .. }, case }| {
        case.with_problem(|problem| {
            let (search, pins) = (Search::new(problem), distinct_elements(&compiled(problem), &budget));
            for (sizes, pins) in [(size..=size, &[][..]), (pins.len().max(1)..=size + 1, &pins)] {
                // A few rules over data have groundings that would take longer than all others together.
                let Ok(mut grounding) = search.ground(sizes.clone(), pins, solver, 100_000, &budget) else { continue };
                let found = grounding.solve(size, u32::MAX).unwrap().unwrap_or_else(|| panic!("none in {sizes:?}"));
                assert!((*sizes.start()..=size).contains(&found.size), "{sizes:?}");
                assert_model(&found, problem, sizes);
                solved += 1;
            }
        })
    });
    solved
}

#[test]
fn cadical_finds_a_model_of_the_planted_size() {
    assert_at_least([finds_the_planted_size(Solver::Cadical, 1000)], [1900]);
}

#[test]
fn z3_finds_a_model_of_the_planted_size() {
    assert_at_least([finds_the_planted_size(Solver::Z3, 100)], [190]);
}

#[test]
fn z3_does_not_refute() {
    let mut decided = 0;
    for_all(150, planted(&[]), |Planted { case, .. }| {
        let has_model = case.with_problem(z3_finds_model);
        assert_ne!(has_model, Some(false));
        decided += usize::from(has_model.is_some());
    });
    assert_at_least([decided], [50]);
}

#[test]
fn the_reasoner_finds_a_model_and_never_rules_out_the_planted_size() {
    let mut as_large = [0; 4];
    for_all(1000, planted(&[]), |Planted { model, case }| {
        let Evidence::Model(found) = case.ask(AMPLE_ROUNDS) else { panic!("no model") };
        assert!(found.no_model_up_to < model.size, "{found:?}");
        as_large[model.size - 1] += usize::from(found.is_smallest() && found.model.size == model.size);
    });
    assert_at_least(as_large, [200, 100, 30, 10]);
}

#[test]
fn lazy_chains_are_enforced() {
    let ontology = read("Trans(r); Irr(r); r ∘ r ⊑ s; (∃r.∃r.∃r.⊤)(a); A ⊑ ∀s.B; A(a)");
    let settings = Settings { size: Some(48), ..settings(AMPLE_ROUNDS) };
    let Evidence::Model(found) = Reasoner::new(&ontology, &settings).ask(None, &settings.budget()) else {
        panic!("no model")
    };
    assert_eq!((found.model.size, found.is_smallest()), (48, false));
}
