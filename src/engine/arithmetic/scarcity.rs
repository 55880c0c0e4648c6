//! The pigeonhole principle for unknown data values: a range of n values does not hold n + 1 that differ.
//!
//! Keys and disjoint data roles keep values apart without any number restriction. A chase would try every way to give them
//! the n values, so here they are shown to differ pair by pair, before any has one.

use super::global;
use crate::budget::Budget;
use crate::data::{DataRange, Definitions};
use crate::engine::certify::{self, Uncertified};
use crate::engine::chase::{Candidates, Certifier, Chase, Derivation, Outcome, Replay, Strategy};
use crate::engine::program::{Denotation, Program};
use crate::evidence::certificate::{Argument, Certified, Lit, Rejection, Rule, Sort, StepId, Term, TermId};
use crate::ontology::{Axiom, pairs};
use crate::problem::Problem;

/// Values of a range that is counted so. The pairs are quadratic, and each is a refutation.
const MAX_VALUES: u64 = 300;

/// The step that two of these variables are equal if all are in the range.
fn too_many(range: &DataRange, variables: &[TermId], derivation: &mut Derivation) -> Result<StepId, Rejection> {
    let (dictionary, mut candidates) = (&mut derivation.checker.dictionary, Candidates::default());
    let (range, x) = (dictionary.range(range), dictionary.term(Term::Variable(Sort::Element, 0)));
    let enough = global::at_least(variables.len() as u64, Sort::Value, range, dictionary);
    candidates.rule(
        Rule::Scarcity,
        vec![Argument::Concept(enough), Argument::Term(x)],
        vec![dictionary.has(!enough, x)],
    );
    candidates.at_least(dictionary, enough, x, variables);
    let outside = variables.iter().map(|&v| dictionary.has(!range, v));
    let clause = outside.chain(pairs(variables).map(|(&v, &w)| Lit::same(v, w))).collect();
    derivation.derive(clause, candidates)
}

/// A certified refutation, with about so many steps of a chase.
pub fn refute_by_scarcity(problem: &Problem, steps: u64, budget: &Budget) -> Result<Certified, Uncertified> {
    let keeps_apart = |axiom: &&Axiom| matches!(axiom, Axiom::Key(_) | Axiom::DisjointDataRoles(_) | Axiom::Rule(_));
    let size = |range: &DataRange| Definitions::default().count(range, MAX_VALUES).filter(|&size| size < MAX_VALUES);
    if !problem.axioms.iter().any(keeps_apart) || !problem.values.cells.atoms.iter().any(|range| size(range) > Some(1))
    {
        return Err(Uncertified::NotRefuted);
    }
    certify::by_cases(problem, |derivation, denial| {
        let negation = denial.negation(problem);
        let problem = problem.with_few_values(1, &negation, budget);
        let program = Program::exact(&problem, budget)?;
        let mut chase = Chase::new(&program, Strategy::Necessary);
        let mut ranges = program.atoms.iter().filter_map(|(atom, rules)| {
            let Denotation::Range(range) = &rules.denotation else { return None };
            Some((atom, range, size(range)? as usize))
        });
        while chase.run(steps, budget)? == Outcome::Complete {
            let (atom, range, size) = ranges.next().ok_or(Uncertified::NotRefuted)?;
            let Some(values) = chase.distinct_witnesses(atom, size + 1, steps, budget)? else { continue };
            let variable = |i| derivation.checker.dictionary.term(Term::Variable(Sort::Value, i));
            let variables = Vec::from_iter((1..=values.len() as u32).map(variable));
            // A range with unknown values, or with more under another reading, has no such step.
            if let Ok(lemma) = too_many(range, &variables, derivation) {
                chase.contradict_distinct(atom, lemma, variables.into_iter().zip(values).collect());
            }
        }
        Ok(Replay::new(&mut Certifier::new(derivation, &program, denial.assumed.clone()), &chase).refutation()?)
    })
}
