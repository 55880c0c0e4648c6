//! The last stage of compilation: the role hierarchy, chains, transitivity, and the indices by link.
//!
//! Closing a role edge by edge takes cubic time. So wherever only universal restrictions can see the closure, they are
//! passed along the edges in its place, and the role is closed once, when the model is read off.
//!
//! Any other chain is cut into compositions of two links, with a new role for each prefix, and the chase derives its
//! edges. That needs no regular hierarchy.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Stop};
use crate::engine::program::label::{BloomFilter, RuleSummary};
use crate::engine::program::symbols::{Atom, Link};
use crate::engine::program::table::Table;
use crate::engine::program::{
    AtomRules, Chain, Composition, DataRestriction, Denotation, Effect, LinkDenotation, LinkRules, Origin, Pattern,
    Program, Restriction, Rule, Universal,
};

impl Program<'_> {
    /// An exact program derives the edges of all chains.
    pub fn finish(&mut self, chains: Vec<Chain>, is_exact: bool, budget: &Budget) -> Result<(), Stop> {
        for link in self.links.ids() {
            budget.check()?;
            self.links[link].above = self.links_above(link);
        }
        self.index_at_most_restrictions();
        let (chains, implicit) = if is_exact { (chains, Vec::new()) } else { self.seen_and_unseen(chains) };
        chains.iter().for_each(|chain| self.add_chain(&chain.links, chain.above, chain.origin));
        self.implicit = implicit;
        let has_transitions = self.pass_universals_along_chains(budget)?;
        let mut transitive_below = self.links.parallel(Vec::new());
        for link in self.links.ids() {
            debug_assert_eq!(self.links[link].transitive, self.links[link.inverse()].transitive);
            let Some(origin) = self.links[link].transitive else { continue };
            budget.check()?;
            if !has_transitions[link] {
                self.links[link].above.iter().for_each(|&above| transitive_below[above].push(link));
            }
            if !link.is_inverse() && self.closure_is_seen(link, &chains) {
                self.add_chain(&[link, link], link, origin);
            }
        }
        self.pass_universals_along(&transitive_below);
        self.index_universals();
        self.mark_functional_links();
        self.atoms.ids().for_each(|atom| self.atoms[atom].conjunctions.sort_unstable());
        self.summaries = self.atoms.ids().map(|atom| self.summary(atom)).collect();
        if !is_exact {
            self.mark_idle_links();
        }
        Ok(())
    }

    fn summary(&self, atom: Atom) -> RuleSummary {
        let AtomRules { universals, conjunctions, .. } = &self.atoms[atom];
        RuleSummary {
            links: BloomFilter::of(universals.iter().map(|&(link, _)| link)),
            partners: BloomFilter::of(conjunctions.iter().map(|conjunction| conjunction.other)),
            existential: self.existential(atom).map(|restriction| restriction.link),
        }
    }

    fn mark_functional_links(&mut self) {
        for (back, guard) in self.atoms[Atom::TOP].universals.clone() {
            let (link, functional) = (back.inverse(), &self.links[back.inverse()].functional);
            let is_it = |rule: &Rule| matches!(rule.effect, Effect::Implies(atom) if functional.contains(&atom));
            self.links[link].is_functional |= self.rules(guard.filler).iter().any(is_it);
        }
    }

    fn mark_idle_links(&mut self) {
        let patterns = self.joins.iter().flat_map(|join| join.body.iter().chain(&join.heads));
        let joined = patterns.filter_map(|it| if let Pattern::Edge(link, ..) = *it { Some(link) } else { None });
        let has_rules = |(_, it): &(Link, &LinkRules)| {
            !it.universals.is_empty()
                || it.self_atom.is_some()
                || !(it.at_most.is_empty() && it.excludes.is_empty() && it.compositions.is_empty())
        };
        let existentials = self.summaries.iter().filter_map(|(_, summary)| summary.existential);
        let seen = self.links.iter().filter(has_rules).map(|(link, _)| link).chain(joined).chain(existentials);
        let seen = FxHashSet::from_iter(seen.map(Link::role));
        for link in self.links.ids() {
            self.links[link].is_idle = self.links[link].above.iter().all(|above| !seen.contains(&above.role()));
        }
    }

    /// Each composition is filed under both of its links, the second time as `s⁻ ∘ r⁻ ⊑ t⁻`.
    fn add_chain(&mut self, links: &[Link], above: Link, origin: Origin) {
        debug_assert!(links.len() > 1);
        let mut prefix = links[0];
        for (i, &next) in links.iter().enumerate().skip(1) {
            let both = if i + 1 == links.len() { above } else { self.new_role(LinkDenotation::Chain(prefix, next)) };
            if both != above {
                [both, both.inverse()].into_iter().for_each(|link| self.links[link].above = vec![link]);
            }
            self.links[prefix].compositions.push(Composition { next, both, origin });
            let mirrored = Composition { next: prefix.inverse(), both: both.inverse(), origin };
            self.links[next.inverse()].compositions.push(mirrored);
            prefix = both;
        }
    }

    fn links_above(&self, link: Link) -> Vec<Link> {
        let (mut seen, mut open) = (FxHashSet::default(), vec![link]);
        while let Some(next) = open.pop() {
            if seen.insert(next) {
                open.extend(self.links[next].implies.iter().map(|&(above, _)| above));
            }
        }
        let mut above = Vec::from_iter(seen);
        above.sort_unstable();
        above
    }

    /// Sees to it that a restriction is checked again when a new edge, filler or value may break it.
    fn index_at_most_restrictions(&mut self) {
        for atom in self.atoms.ids() {
            match self.first_effect(atom) {
                Some(&Effect::AtMost(Restriction { n, link, filler })) => {
                    self.links[link].at_most.push(atom);
                    if filler != Atom::TOP {
                        self.add_rule(filler, Effect::Counted { restriction: atom, link }, Origin::Definition);
                    } else if n == 1 {
                        self.links[link].functional.push(atom);
                    }
                }
                Some(&Effect::ValuesAtMost(DataRestriction { role, .. })) => self.data_roles[role].at_most.push(atom),
                _ => {}
            }
        }
    }

    /// Lists each universal restriction with its atom and with its link, for when the edge comes after the atom.
    fn index_universals(&mut self) {
        for trigger in self.atoms.ids() {
            let universal = |rule: &Rule| match rule.effect {
                Effect::ForAll { link, filler } => Some((link, Universal { trigger, filler, origin: rule.origin })),
                _ => None,
            };
            let universals: Box<[_]> = self.rules(trigger).iter().filter_map(universal).collect();
            universals.iter().for_each(|&(link, universal)| self.links[link].universals.push(universal));
            self.atoms[trigger].universals = universals;
        }
    }

    /// Whether anything but a universal restriction can tell this transitive link from its closure.
    fn closure_is_seen(&self, link: Link, chains: &[Chain]) -> bool {
        let is_above = |other: Link| self.feeds(link, other);
        // `r ∘ t ⊑ r` takes a path of `t` one edge at a time, and one of a transitive `r` by its last edge.
        let needs_closure = |chain: &Chain| match chain.links[..] {
            [r, t] | [t, r] if r == chain.above => is_above(r) && self.links[r].transitive.is_none() && t != r,
            _ => chain.links.iter().copied().any(is_above),
        };
        self.is_watched(link) || chains.iter().any(needs_closure)
    }

    /// For `∀r.C` and a transitive `t ⊑ r`, adds `∀t.D` with a *carrier* `D` that stands for `C ⊓ ∀t.C`.
    ///
    /// The new rule needs `t ⊑ r` and the transitivity too. A carrier has no effect but by its own rules, so it is
    /// enough that their origin names those.
    fn pass_universals_along(&mut self, transitive_below: &Table<Link, Vec<Link>>) {
        let mut carriers = FxHashMap::default();
        // A universal restriction of ⊤ is at every element of a path anyway.
        for atom in self.atoms.ids().filter(|&atom| atom != Atom::TOP) {
            for position in 0..self.rules(atom).len() {
                let Rule { effect: Effect::ForAll { link, filler }, origin } = self.rules(atom)[position] else {
                    continue;
                };
                for &link in &transitive_below[link] {
                    let carrier = *carriers.entry((link, filler)).or_insert_with(|| {
                        let carrier = self.new_atom(Denotation::Carrier(link, filler));
                        self.add_rule(carrier, Effect::Implies(filler), Origin::Hierarchy(link));
                        self.add_rule(carrier, Effect::ForAll { link, filler: carrier }, Origin::Hierarchy(link));
                        carrier
                    });
                    self.add_rule(atom, Effect::ForAll { link, filler: carrier }, origin);
                }
            }
        }
    }
}
