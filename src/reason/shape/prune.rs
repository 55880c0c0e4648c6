//! Taking out of a model every fact that can simply be left out.

use rustc_hash::FxHashMap;

use crate::budget::Budget;
use crate::evidence::model::{Evaluator, Fact, Interpretation};
use crate::ontology::{Axiom, Concept, DataRole, Goal, Name, Role};
use crate::problem::Problem;

/// Facts beyond which a model is not pruned. Each costs an evaluation of the axioms about its name.
const MAX_PRUNED_FACTS: usize = 20_000;
/// Such evaluations at most, for names that very many axioms have.
const MAX_PRUNING_EVALUATIONS: usize = 2_000_000;

/// The goal stays false, though unless `keeps_witness` perhaps at other elements than before.
pub fn prune(model: &mut Interpretation, problem: &Problem, goal: Option<&Goal>, keeps_witness: bool, budget: &Budget) {
    if model.fact_count() > MAX_PRUNED_FACTS {
        return;
    }
    let mut about = FxHashMap::<Name, Vec<&Axiom>>::default();
    let mut asserted = rustc_hash::FxHashSet::default();
    for &axiom in &problem.axioms[..if keeps_witness { problem.axioms.len() } else { problem.premises }] {
        let element = |a: &Name| model.individuals[a];
        match axiom {
            Axiom::ClassAssertion(Concept::Name(c), a) => _ = asserted.insert(Fact::Instance(*c, element(a))),
            Axiom::RoleAssertion(Role::Name(r), a, b) => _ = asserted.insert(Fact::Edge(*r, element(a), element(b))),
            Axiom::DataAssertion(DataRole::Name(d), a, v) => {
                _ = asserted.insert(Fact::Value(*d, element(a), v.value().clone()))
            }
            _ => axiom.for_each_name(&mut |name, _| {
                let axioms = about.entry(name).or_default();
                if !axioms.last().is_some_and(|last| std::ptr::eq(*last, axiom)) {
                    axioms.push(axiom);
                }
            }),
        }
    }
    let mut facts = model.facts();
    facts.retain(|fact| !asserted.contains(fact) && !matches!(fact, Fact::Image(..)));
    let (mut evaluations, is_out_of_time) = (0, || budget.is_spent());
    loop {
        let before = facts.len();
        facts.retain(|fact| {
            if evaluations > MAX_PRUNING_EVALUATIONS || is_out_of_time() {
                return true;
            }
            model.set(fact, false);
            let (evaluator, axioms) = (
                Evaluator::new(model, problem.vocabulary, &problem.values.definitions).until(&is_out_of_time),
                about.entry(fact.name()).or_default(),
            );
            let broken = axioms.iter().position(|axiom| !evaluator.holds(axiom) || !evaluator.is_sure());
            evaluations += broken.unwrap_or(axioms.len()) + 1;
            // The axiom that needs this fact is likely to need the next one too.
            if let Some(broken) = broken {
                axioms[..=broken].rotate_right(1);
            }
            let is_needed =
                broken.is_some() || goal.is_some_and(|goal| !evaluator.refutes(goal) || !evaluator.is_sure());
            if is_needed {
                model.set(fact, true);
            }
            is_needed
        });
        if facts.len() == before {
            return;
        }
    }
}
