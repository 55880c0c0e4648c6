//! What is called smallest or minimal is so.

use super::*;
use crate::crosscheck::random::tests::{for_all, spoiled};
use crate::evidence::model::Model;

#[test]
fn models_are_smallest_and_need_every_fact_and_justifications_need_every_axiom() {
    let (mut facts, mut sizes, mut axioms) = (0, 0, 0);
    for_all(500, spoiled(), |case| match case.ask(1) {
        Evidence::Model(found) => {
            let size = found.no_model_up_to;
            assert!(size == 0 || !case.with_problem(|problem| has_model_up_to(size, problem)), "{size}");
            sizes += size;
            for fact in found.model.facts() {
                let mut poorer = (*found.model).clone();
                poorer.set(&fact, false);
                assert!(Model::accept(poorer, &case.ontology, case.goal.as_ref(), &|| false).is_none(), "{fact:?}");
                facts += 1;
            }
        }
        Evidence::Refutation(justification) if justification.is_minimal => {
            let used: Vec<Axiom> = justification.axioms.into_iter().map(|(axiom, _)| axiom).collect();
            for i in 0..used.len() {
                let has_model = case.with_only(&[&used[..i], &used[i + 1..]].concat(), |rest| {
                    has_model_up_to(SIZE, rest).then_some(true).or_else(|| z3_finds_model(rest))
                });
                assert_ne!(has_model, Some(false), "{i} of {used:?}");
                axioms += usize::from(has_model.is_some());
            }
        }
        Evidence::Refutation(_) | Evidence::Folded(_) | Evidence::None { .. } => {}
    });
    assert_at_least([facts, sizes, axioms], [700, 100, 400]);
}
