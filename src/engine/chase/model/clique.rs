//! Elements that every model has, and that are different in every model: a clique in the graph of inequalities.
//!
//! Their number bounds the size of a model from below. Without it, ruling out the size below is a pigeonhole problem.
//! They come from a chase that makes no decision, so each of its facts holds in every model. Two elements are *apart*
//! if they have different atoms of one group, or two atoms whose conjunction clashes. Any clique is a valid bound, so
//! the chase may stop early and the search may be greedy.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Stop};
use crate::engine::chase::learning::trail::Level;
use crate::engine::chase::run::Outcome;
use crate::engine::chase::state::{Chase, Strategy};
use crate::engine::program::symbols::{Atom, Element, Group};
use crate::engine::program::{Effect, Program};
use crate::ontology::Name;

/// Unnamed elements after which the chase for a clique stops. It reuses none, and so need not end by itself.
const CLIQUE_SUCCESSORS: usize = 150;
/// Steps of that chase between two counts of its elements.
const CLIQUE_SLICE_STEPS: u64 = 1000;
/// Such slices at most, for when the individuals alone take long. Any clique is a valid bound.
const CLIQUE_SLICES: usize = 2000;
/// Elements that are tried as the first of a clique, since a greedy clique depends on where it starts.
const CLIQUE_SEEDS: usize = 12;
/// Elements beyond which one seed has to do, since each takes up to quadratic time.
const MAX_ELEMENTS_FOR_SEEDS: usize = 2000;
/// Elements that are offered to a clique at most, for the same reason.
const MAX_CLIQUE_CANDIDATES: usize = 10_000;

/// What is known of one element of the clique. The bounded search pins it to an element of its domain.
#[derive(Debug, Clone, Default)]
pub struct Pin {
    pub individuals: Vec<Name>,
    pub concepts: Vec<Name>,
}

/// What keeps an element apart from others.
struct Profile {
    element: Element,
    /// The atoms that clash with one of the element's.
    excluded: FxHashSet<Atom>,
    /// The atom that it has of each group.
    groups: FxHashMap<Group, Atom>,
}

/// Pairwise different elements of every model. There are none if the chase finds that there is no model.
pub fn distinct_elements(program: &Program, budget: &Budget) -> Vec<Pin> {
    let mut chase = Chase::new(program, Strategy::Necessary);
    // The individuals in full, and then some of their successors.
    let mut outcome = chase.run(1, budget);
    for _ in 0..CLIQUE_SLICES {
        if outcome != Err(Stop::Effort) || chase.graph.len() > program.individuals.len() + CLIQUE_SUCCESSORS {
            break;
        }
        outcome = chase.run(CLIQUE_SLICE_STEPS, budget);
    }
    if outcome == Ok(Outcome::Refuted) {
        return Vec::new();
    }
    debug_assert_eq!(chase.trail.level(), Level::ROOT);
    chase.clique(budget).into_iter().map(|x| chase.pin(x)).collect()
}

impl Chase<'_> {
    /// A large clique, found greedily from several seeds.
    fn clique(&self, budget: &Budget) -> Vec<Element> {
        let profiles = self.profiles();
        let seeds = if profiles.len() > MAX_ELEMENTS_FOR_SEEDS { 1 } else { CLIQUE_SEEDS };
        let mut best: Vec<Element> = Vec::new();
        for seed in profiles.iter().step_by(profiles.len() / CLIQUE_SEEDS + 1).take(seeds) {
            let mut clique = vec![seed];
            for profile in profiles.iter().take(MAX_CLIQUE_CANDIDATES).take_while(|_| !budget.is_spent()) {
                if clique.iter().rev().all(|member| self.are_apart(member, profile)) {
                    clique.push(profile);
                }
            }
            if clique.len() > best.len() {
                best = clique.iter().map(|member| member.element).collect();
            }
        }
        best.sort_unstable();
        best
    }

    /// Those of the elements that could be apart from any. The members of large groups come first, side by side.
    fn profiles(&self) -> Vec<Profile> {
        let all = self.graph.live().into_iter().map(|x| self.profile(x));
        let mut profiles: Vec<Profile> =
            all.filter(|profile| !profile.excluded.is_empty() || !profile.groups.is_empty()).collect();
        let mut members = FxHashMap::<Group, FxHashSet<Atom>>::default();
        for (&group, &atom) in profiles.iter().flat_map(|profile| &profile.groups) {
            members.entry(group).or_default().insert(atom);
        }
        let largest_group = |profile: &Profile| profile.groups.keys().map(|group| (members[group].len(), *group)).max();
        profiles.sort_by_cached_key(|profile| Reverse((largest_group(profile), profile.excluded.len())));
        profiles
    }

    fn profile(&self, element: Element) -> Profile {
        let (program, node) = (self.program, &self.graph[element]);
        let clashes = |atom: Atom| program.rules(atom).iter().any(|rule| matches!(rule.effect, Effect::Clash));
        let conjunctions =
            node.label.iter().filter_map(|&atom| program.atoms.get(atom)).flat_map(|atom| &atom.conjunctions);
        Profile {
            element,
            excluded: conjunctions.filter(|with| clashes(with.both)).map(|with| with.other).collect(),
            groups: node.memberships.iter().map(|membership| (membership.group, membership.atom)).collect(),
        }
    }

    fn are_apart(&self, first: &Profile, second: &Profile) -> bool {
        first.groups.iter().any(|(group, atom)| second.groups.get(group).is_some_and(|other| other != atom))
            || self.graph[second.element].label.iter().any(|atom| first.excluded.contains(atom))
    }

    fn pin(&self, x: Element) -> Pin {
        let (program, label) = (self.program, &self.graph[x].label);
        let individuals = label.iter().filter_map(|&atom| program.individual(atom));
        Pin {
            individuals: individuals.map(|individual| program.individuals[individual].name).collect(),
            concepts: label.iter().filter_map(|&atom| program.name(atom)).collect(),
        }
    }
}
