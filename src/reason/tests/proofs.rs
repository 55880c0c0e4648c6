//! A proof ends in the goal, begins with axioms of the ontology, and has no step that a small model refutes. The
//! bounded search judges that, not the chase that confirmed the steps.

use std::collections::BTreeSet;

use proptest::strategy::Strategy;

use super::*;
use crate::crosscheck::random::tests::{for_all, spoiled};
use crate::explain::{Relevance, argument_order};
use crate::ontology::{Concept, Goal, Name, profile};
use crate::reason::{Answer, Basis, Inference, Proof};

fn answer(case: &Case) -> (Answer, Goal) {
    let settings = settings(1);
    let (reasoner, budget) = (Reasoner::new(&case.ontology, &settings), settings.budget());
    let mut answer = match &case.goal {
        Some(goal) => reasoner.entails(goal.axioms().to_vec(), &budget),
        None => reasoner.check(None, &budget),
    };
    reasoner.prove(&mut answer, None, &budget);
    (answer, case.goal.clone().unwrap_or(Goal::unsatisfiable(Concept::Top)))
}

/// The numbers of proofs, of derived steps, and of those with at most three premises.
fn check_proofs(cases: u32, strategy: impl Strategy<Value = Case>) -> [usize; 3] {
    let mut counts = [0; 3];
    for_all(cases, strategy, |case| {
        let (answer, goal) = answer(&case);
        assert_eq!(answer.proof.is_some(), matches!(answer.evidence, Evidence::Refutation(_)));
        let Some(proof) = answer.proof else { return };
        let (Proof { steps, goals, .. }, ontology) = (proof.unwrap(), &case.ontology);
        let sorted = |goal: &Goal| goal.axioms().iter().map(|axiom| axiom.sorted().into_owned()).collect::<Vec<_>>();
        let asked: BTreeSet<_> = Goal::all(goal.axioms().to_vec(), &ontology.vocabulary).iter().map(sorted).collect();
        assert_eq!(goals.iter().map(|&step| sorted(&steps[step].claim)).collect::<BTreeSet<_>>(), asked);
        assert_eq!(goals.last(), Some(&(steps.len() - 1)));
        let all: Vec<Axiom> = steps.iter().flat_map(|step| step.claim.axioms()).cloned().collect();
        let is_owl = profile::breaches(&[&ontology.axioms, goal.axioms()].concat()).is_empty();
        assert!(!is_owl || profile::breaches(&all).is_empty(), "{all:?}");
        counts[0] += 1;
        for (position, step) in steps.iter().enumerate() {
            assert!(goals.contains(&position) || steps.iter().any(|later| later.premises().contains(&position)));
            let Basis::Derived(_, premises) = &step.basis else {
                let axiom = &step.claim.axioms()[0];
                assert!(ontology.axioms.contains(axiom) || matches!(axiom, Axiom::ClassAssertion(Concept::Top, _)));
                continue;
            };
            assert!(premises.iter().all(|&premise| premise < position));
            let negation = step.claim.negation(&ontology.vocabulary).unwrap();
            let axioms = premises.iter().flat_map(|&premise| steps[premise].claim.axioms());
            let alone = Problem::standalone(&ontology.vocabulary, axioms, &negation, &Budget::unlimited());
            assert!(!has_model_up_to(3, &alone), "{step:?}");
            counts[1] += 1;
            counts[2] += usize::from(premises.len() <= 3);
        }
    });
    assert!(counts[2] * 100 >= counts[1] * 95, "{counts:?}");
    counts
}

#[test]
fn each_step_follows_from_its_premises_alone() {
    assert_at_least(check_proofs(400, spoiled()), [150, 250, 250]);
}

#[test]
fn an_argument_has_each_axiom_once_and_needs_none_of_the_omitted_parts() {
    let mut abridged = 0;
    for_all(300, spoiled(), |case| {
        let Evidence::Refutation(justification) = case.ask(1) else { return };
        let goal = case.goal.clone().unwrap_or(Goal::unsatisfiable(Concept::Top));
        let axioms: Vec<&Axiom> = justification.axioms.iter().map(|(axiom, _)| axiom).collect();
        let mut order = argument_order(&axioms, &goal);
        order.sort_unstable();
        assert_eq!(order, Vec::from_iter(0..axioms.len()));
        // Whatever stands in the place of the omitted concepts, the goal follows.
        let used = Relevance::new(&case.ontology.vocabulary, 50).used_parts(&axioms, &order, &goal);
        let mut fresh = 1000;
        let filled = used.iter().cloned().map(|mut axiom| {
            axiom.rename(|name| {
                fresh += 1;
                if name == Name::OMITTED { Name::auxiliary(fresh) } else { name }
            });
            axiom
        });
        let filled: Vec<Axiom> = filled.collect();
        assert!(!case.with_only(&filled, |alone| has_model_up_to(3, alone)), "{used:?}");
        abridged += usize::from(used.iter().ne(axioms));
    });
    assert_at_least([abridged], [15]);
}

#[test]
fn the_manual_lists_every_rule() {
    let listed: Vec<&str> = (include_str!("../../../docs/proofs.md").lines())
        .skip_while(|line| !line.starts_with("| `rule`"))
        .skip(2)
        .map_while(|row| row.split('`').nth(1))
        .collect();
    assert_eq!(listed, Inference::ALL.iter().map(|inference| inference.name()).collect::<Vec<_>>());
}
