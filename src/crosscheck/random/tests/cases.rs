//! Questions as strategies for proptest. Each axiom has a seed of its own, so a failing case shrinks to the axioms that
//! it needs, and is printed in DL notation.

use std::fmt;

use proptest::prelude::*;

use super::{Feature, Rich, seed, values};
use crate::data::Definitions;
use crate::evidence::model::{Evaluator, Interpretation};
use crate::ontology::{Axiom, Concept, Goal, Ontology, PartMut, definitions};
use crate::syntax::{Names, Naming};

pub const MAX_PLANTED_SIZE: u32 = 4;
const MAX_PLANTED_AXIOMS: usize = 40;
/// So many interpretations, each a step or two from the planted one, tell which axioms are only just true.
const NEIGHBOURS: usize = 10;
/// The draws for one planted axiom. Some kinds of axiom are never true in a given interpretation.
const ATTEMPTS: usize = 24;

fn seeds(most: usize) -> impl Strategy<Value = Vec<u64>> {
    prop::collection::vec(seed(), 0..=most)
}

/// Is there a model of the ontology in which the goal is false?
pub struct Case {
    pub ontology: Ontology,
    pub goal: Option<Goal>,
}

impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let names = Names::new(&self.ontology.vocabulary, Naming::Auto, "");
        self.ontology.axioms.iter().try_for_each(|axiom| write!(f, "\n{}", names.axiom(axiom)))?;
        self.goal.iter().flat_map(Goal::axioms).try_for_each(|axiom| write!(f, "\ngoal: {}", names.axiom(axiom)))
    }
}

/// Up to so many axioms as they come, and in half of the cases a goal.
pub fn random_cases(most: usize, start: fn(u64) -> Rich) -> impl Strategy<Value = Case> {
    (seed(), seeds(most), prop::option::of(seed())).prop_map(move |(first, axioms, goal)| {
        let mut rich = start(first);
        let axioms: Vec<Axiom> = axioms.into_iter().map(|seed| rich.reseeded(seed).axiom()).collect();
        Case { goal: goal.map(|seed| rich.reseeded(seed).goal()), ontology: rich.ontology(&axioms) }
    })
}

/// A case whose answer is known to be yes.
#[derive(Debug)]
pub struct Planted {
    pub model: Interpretation,
    pub case: Case,
}

pub fn planted(unwanted: &'static [Feature]) -> impl Strategy<Value = Planted> {
    (seed(), seeds(MAX_PLANTED_AXIOMS), prop::option::of(seed())).prop_map(move |(first, axioms, goal)| {
        let mut planter = Planter::new(Rich::without(first, unwanted));
        let axioms = planter.axioms(&axioms, true);
        let goal = goal.and_then(|seed| planter.goal(seed, false));
        Planted { case: Case { ontology: planter.rich.ontology(&axioms), goal }, model: planter.model }
    })
}

/// Planted axioms with a few that are only just false, or a goal that is true. Many have no model, and unlike axioms as
/// they come, it takes several of them to see that.
pub fn spoiled() -> impl Strategy<Value = Case> {
    let parts = (seed(), seeds(MAX_PLANTED_AXIOMS), seeds(3), prop::option::of(seed()));
    parts.prop_map(|(first, truths, lies, goal)| {
        let mut planter = Planter::new(Rich::new(first));
        let axioms = [planter.axioms(&truths, true), planter.axioms(&lies, false)].concat();
        Case { goal: goal.and_then(|seed| planter.goal(seed, true)), ontology: planter.rich.ontology(&axioms) }
    })
}

struct Planter {
    rich: Rich,
    definitions: Definitions,
    model: Interpretation,
    neighbours: Vec<Interpretation>,
}

impl Planter {
    fn new(mut rich: Rich) -> Planter {
        let (size, values) = (rich.random().u32(1..=MAX_PLANTED_SIZE), values());
        let model = rich.interpretation(size, &values);
        let neighbour = |i| (0..=i % 2).fold(model.clone(), |near, _| rich.neighbour(&near, &values));
        let neighbours = (0..NEIGHBOURS).map(neighbour).collect();
        Planter { definitions: definitions(&rich.definitions), rich, model, neighbours }
    }

    fn holds(&self, goal: &Goal, interpretation: &Interpretation) -> bool {
        let evaluator = Evaluator::new(interpretation, &self.rich.plain.blank.vocabulary, &self.definitions);
        let is_refuted = evaluator.refutes(goal);
        assert!(evaluator.is_sure(), "{goal:?}");
        !is_refuted
    }

    /// A draw with this truth in the model, and if possible with the other in a neighbour. A tautology tests little.
    fn tight(&mut self, truth: bool, mut draw: impl FnMut(&mut Rich) -> Goal) -> Option<Goal> {
        let mut loose = None;
        for _ in 0..ATTEMPTS {
            let goal = draw(&mut self.rich);
            if self.holds(&goal, &self.model) == truth {
                let goal = self.at_its_bounds(goal, truth);
                if self.neighbours.iter().any(|neighbour| self.holds(&goal, neighbour) != truth) {
                    return Some(goal);
                }
                loose = Some(goal);
            }
        }
        loose
    }

    /// Moves each number, where it can, to the last one at which the goal keeps its truth.
    fn at_its_bounds(&self, mut goal: Goal, truth: bool) -> Goal {
        let mut position = 0;
        while let Some((_, n)) = with_number(&goal, position, 0) {
            let with = |n| with_number(&goal, position, n).unwrap().0;
            let changes = |&n: &u64| self.holds(&with(n), &self.model) != truth;
            let above = || (n + 1..=u64::from(MAX_PLANTED_SIZE) + 1).find(changes).map(|n| n - 1);
            goal = with((0..n).rfind(changes).map(|n| n + 1).or_else(above).unwrap_or(n));
            position += 1;
        }
        goal
    }

    fn axioms(&mut self, seeds: &[u64], truth: bool) -> Vec<Axiom> {
        let axiom = |&seed: &u64| {
            let kind = self.rich.reseeded(seed).kind();
            Some(self.tight(truth, |rich| Goal::Axiom(rich.axiom_of(kind)))?.axioms()[0].clone())
        };
        seeds.iter().filter_map(axiom).collect()
    }

    fn goal(&mut self, seed: u64, truth: bool) -> Option<Goal> {
        self.rich.reseeded(seed);
        self.tight(truth, Rich::goal)
    }
}

/// The goal with `new` in the number restriction at this position, and the number that was there.
fn with_number(goal: &Goal, position: usize, new: u64) -> Option<(Goal, u64)> {
    let Goal::Axiom(mut axiom) = goal.clone() else { return None };
    let (mut passed, mut old) = (0, None);
    axiom.walk_mut(&mut |part| {
        if let PartMut::Concept(Concept::Count(_, n, ..) | Concept::DataCount(_, n, ..)) = part {
            if passed == position {
                old = Some(std::mem::replace(n, new));
            }
            passed += 1;
        }
    });
    Some((Goal::Axiom(axiom), old?))
}
