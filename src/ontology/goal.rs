//! What an entailment question asks.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Argument, Axiom, Concept, Kind, Rule, Vocabulary};
use crate::limits::MAX_NESTING;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Goal {
    Axiom(Axiom),
    /// Assertions that are linked by anonymous individuals, which in a conclusion only claim that something exists.
    Exists(Vec<Axiom>),
}

impl Goal {
    /// The goals that together say what these axioms say.
    pub fn all(axioms: Vec<Axiom>, vocabulary: &Vocabulary) -> Vec<Goal> {
        // Each anonymous individual leads to the last axiom that has it, and each axiom to a later one that it is linked to.
        let (mut last_use, mut later) = (FxHashMap::default(), Vec::from_iter(0..axioms.len()));
        let mut is_linked = vec![false; axioms.len()];
        for (i, axiom) in axioms.iter().enumerate() {
            axiom.for_each_name(&mut |name, kind| {
                if kind == Kind::Individual && vocabulary.is_anonymous(name) {
                    is_linked[i] = true;
                    let mut earlier = last_use.insert(name, i).unwrap_or(i);
                    while earlier != i {
                        let next = std::mem::replace(&mut later[earlier], i);
                        earlier = if next == earlier { i } else { next };
                    }
                }
            });
        }
        (0..later.len()).rev().for_each(|i| later[i] = later[later[i]]);
        let (mut goals, mut groups) = (Vec::new(), BTreeMap::<usize, Vec<Axiom>>::new());
        for (i, axiom) in axioms.into_iter().enumerate() {
            if is_linked[i] { groups.entry(later[i]).or_default().push(axiom) } else { goals.push(Goal::Axiom(axiom)) }
        }
        goals.extend(groups.into_values().map(Goal::Exists));
        goals
    }

    /// A goal for each list, if each is one axiom or linked assertions, and no two are linked.
    pub fn of_groups(groups: Vec<Vec<Axiom>>, vocabulary: &Vocabulary) -> Option<Vec<Goal>> {
        (Goal::all(groups.concat(), vocabulary).len() == groups.len()).then_some(())?;
        let only = |group| <[Goal; 1]>::try_from(Goal::all(group, vocabulary)).ok().map(|[goal]| goal);
        groups.into_iter().map(only).collect()
    }

    /// The goal that fails exactly where the concept has an instance.
    pub fn unsatisfiable(concept: Concept) -> Goal {
        Goal::Axiom(Axiom::SubClass(concept, Concept::Bottom))
    }

    pub fn axioms(&self) -> &[Axiom] {
        match self {
            Goal::Axiom(axiom) => std::slice::from_ref(axiom),
            Goal::Exists(axioms) => axioms,
        }
    }

    /// The rule that holds where nothing is as the assertions say. `None` if they are not all assertions, are too
    /// many, or have an anonymous individual inside a concept.
    pub fn denial(assertions: &[Axiom], vocabulary: &Vocabulary) -> Option<Axiom> {
        let argument =
            |name| if vocabulary.is_anonymous(name) { Argument::Variable(name) } else { Argument::Individual(name) };
        let mut body = Vec::new();
        for assertion in assertions {
            // There is an atom for each pair of a long list.
            let is_short = !matches!(assertion, Axiom::Different(names) if names.len() > MAX_NESTING);
            body.extend(is_short.then(|| assertion.as_atoms(argument))??);
            (body.len() <= MAX_NESTING).then_some(())?;
        }
        let rule = Axiom::Rule(Box::new(Rule { body, head: Vec::new(), dl_safe: false }));
        let mut is_closed = true;
        rule.for_each_name(&mut |name, _| is_closed &= !vocabulary.is_anonymous(name));
        is_closed.then_some(rule)
    }
}
