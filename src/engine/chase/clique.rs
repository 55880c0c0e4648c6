//! Elements that every model has, and that are different in every model.
//!
//! Their number bounds the size of a model from below. Without it, ruling out the size below is a pigeonhole problem.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fact::{Fact, NodeId};
use super::program::{Atom, Effect, Program};
use super::run::Outcome;
use super::state::{Chase, Strategy};
use crate::budget::{Budget, Stop};
use crate::engine::tuning::{
    CLIQUE_SEEDS, CLIQUE_SLICE_STEPS, CLIQUE_SLICES, CLIQUE_SUCCESSORS, MAX_CLIQUE_CANDIDATES, MAX_ELEMENTS_FOR_SEEDS,
};
use crate::ontology::Name;

/// What is known of one of the elements.
#[derive(Debug, Clone, Default)]
pub struct Pin {
    pub individuals: Vec<Name>,
    pub concepts: Vec<Name>,
}

/// What keeps an element apart from others.
struct Profile {
    node: NodeId,
    /// The atoms that clash with one of the element's.
    excluded: FxHashSet<Atom>,
    groups: FxHashMap<u32, Atom>,
}

/// Pairwise different elements of every model. There are none if the chase finds that there is no model.
pub fn distinct_elements(program: &Program, budget: &Budget) -> Vec<Pin> {
    let mut chase = Chase::new(program, Strategy::Necessary);
    // The individuals in full, and then some of their successors.
    let mut outcome = chase.run(1, budget);
    for _ in 0..CLIQUE_SLICES {
        if outcome != Err(Stop::Effort) || chase.nodes.len() > program.individuals.len() + CLIQUE_SUCCESSORS {
            break;
        }
        outcome = chase.run(CLIQUE_SLICE_STEPS, budget);
    }
    if outcome == Ok(Outcome::Refuted) {
        Vec::new()
    } else {
        chase.clique(budget).into_iter().map(|node| chase.pin(node)).collect()
    }
}

impl Chase<'_> {
    fn profile(&self, node: NodeId) -> Profile {
        let clashes = |both: Atom| self.program.effects(both).iter().any(|(effect, _)| matches!(effect, Effect::Clash));
        let known = &self.nodes[node as usize];
        let conjunctions = known
            .atoms
            .iter()
            .filter_map(|&atom| self.program.atoms.get(atom as usize))
            .flat_map(|rules| &rules.conjunctions);
        let member = |lit| if let Fact::Has(_, atom) = self.trail[lit].fact { atom } else { 0 };
        Profile {
            node,
            excluded: conjunctions.filter(|entry| clashes(entry.1)).map(|entry| entry.0).collect(),
            groups: known.groups.iter().map(|entry| (entry.0, member(entry.2))).collect(),
        }
    }

    fn are_apart(&self, first: &Profile, second: &Profile) -> bool {
        first.groups.iter().any(|(group, member)| second.groups.get(group).is_some_and(|other| other != member))
            || self.nodes[second.node as usize].atoms.iter().any(|atom| first.excluded.contains(atom))
    }

    /// A large clique, found greedily from several seeds.
    fn clique(&self, budget: &Budget) -> Vec<NodeId> {
        let profiles = self.live().into_iter().map(|node| self.profile(node));
        let mut profiles: Vec<Profile> =
            profiles.filter(|profile| !profile.excluded.is_empty() || !profile.groups.is_empty()).collect();
        let mut members = FxHashMap::<u32, FxHashSet<Atom>>::default();
        profiles
            .iter()
            .flat_map(|p| &p.groups)
            .for_each(|(group, member)| _ = members.entry(*group).or_default().insert(*member));
        let largest_group = |profile: &Profile| profile.groups.keys().map(|group| (members[group].len(), *group)).max();
        profiles.sort_by_cached_key(|profile| std::cmp::Reverse((largest_group(profile), profile.excluded.len())));
        let mut best: Vec<NodeId> = Vec::new();
        for seed in profiles
            .iter()
            .step_by(profiles.len() / CLIQUE_SEEDS + 1)
            .take(if profiles.len() > MAX_ELEMENTS_FOR_SEEDS { 1 } else { CLIQUE_SEEDS })
        {
            let mut clique = vec![seed];
            for profile in profiles.iter().take(MAX_CLIQUE_CANDIDATES).take_while(|_| !budget.is_spent()) {
                if clique.iter().rev().all(|member| self.are_apart(member, profile)) {
                    clique.push(profile);
                }
            }
            if clique.len() > best.len() {
                best = clique.iter().map(|member| member.node).collect();
            }
        }
        best.sort_unstable();
        best
    }

    fn pin(&self, node: NodeId) -> Pin {
        let (program, atoms) = (self.program, &self.nodes[node as usize].atoms);
        Pin {
            individuals: atoms
                .iter()
                .filter_map(|&atom| program.individual(atom))
                .map(|i| program.individuals[i as usize].0)
                .collect(),
            concepts: atoms.iter().filter_map(|&atom| program.atoms.get(atom as usize)?.name).collect(),
        }
    }
}
