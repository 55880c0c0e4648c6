//! The last stage of compilation: the role hierarchy, chains, transitivity, and the indices by link.
//!
//! Closing a transitive role edge by edge takes cubic time. So wherever only universal restrictions can see the closure,
//! they are passed along the edges in its place, and the role is closed once, when the model is read off.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Stop};
use crate::engine::chase::program::{Atom, AtomRules, Effect, Link, Origin, Pattern, Program, TOP, inverse};

type Chain = (Vec<Link>, Link, Origin);

impl Program<'_> {
    pub(super) fn finish(&mut self, chains: &[Chain], budget: &Budget) -> Result<(), Stop> {
        chains.iter().for_each(|(links, above, origin)| self.add_chain(links, *above, *origin));
        for link in 0..self.links.len() as Link {
            budget.check()?;
            let (mut above, mut open) = (FxHashSet::default(), vec![link]);
            while let Some(next) = open.pop() {
                if above.insert(next) {
                    open.extend(self.link(next).implies.iter().map(|entry| entry.0));
                }
            }
            self.links[link as usize].above = above.into_iter().collect();
            self.links[link as usize].above.sort_unstable();
        }
        self.index_limits();
        let mut transitive_below = vec![Vec::new(); self.links.len()];
        for link in 0..self.links.len() as Link {
            let Some(origin) = self.link(link).transitive else { continue };
            budget.check()?;
            self.link(link).above.iter().for_each(|&above| transitive_below[above as usize].push(link));
            if link & 1 == 0 && self.closure_is_seen(link, chains) {
                self.add_chain(&[link, link], link, origin);
            }
        }
        self.pass_universals_along(&transitive_below);
        for (atom, rules) in (0..).zip(&mut self.atoms) {
            rules.conjunctions.sort_unstable();
            for (effect, origin) in &rules.effects {
                if let Effect::ForAll { link, filler } = effect {
                    self.links[*link as usize].universals.push((atom, *filler, *origin));
                }
            }
        }
        Ok(())
    }

    fn add_chain(&mut self, links: &[Link], above: Link, origin: Origin) {
        let mut prefix = links[0];
        for (i, &next) in links.iter().enumerate().skip(1) {
            let both = if i + 1 == links.len() { above } else { self.new_role(None) };
            self.links[prefix as usize].chains.push((next, both, origin));
            self.links[inverse(next) as usize].chains.push((inverse(prefix), inverse(both), origin));
            prefix = both;
        }
    }

    fn index_limits(&mut self) {
        for atom in 0..self.atoms.len() as Atom {
            match self.effects(atom).first() {
                Some(&(Effect::AtMost { n, link, filler }, _)) => {
                    self.links[link as usize].limits.push(atom);
                    if filler != TOP {
                        self.atoms[filler as usize]
                            .effects
                            .push((Effect::Counted { restriction: atom, link }, Origin::Definition));
                    } else if n == 1 {
                        self.links[link as usize].functional.push(atom);
                    }
                }
                Some(&(Effect::ValuesAtMost { role, .. }, _)) => self.data_roles[role as usize].limits.push(atom),
                _ => {}
            }
        }
    }

    /// Whether anything but a universal restriction can tell this transitive link from its closure.
    fn closure_is_seen(&self, link: Link, chains: &[Chain]) -> bool {
        let is_above = |other: Link| [other, inverse(other)].iter().any(|other| self.link(link).above.contains(other));
        let is_watched = |other: Link| {
            let rules = self.link(other);
            !rules.limits.is_empty() || !rules.excludes.is_empty() || rules.self_atom.is_some()
        };
        // `r ∘ t ⊑ r` takes a path of `t` one edge at a time, and one of a transitive `r` by its last edge.
        let needs_closure = |(links, above, _): &Chain| match links[..] {
            [r, t] | [t, r] if r == *above => is_above(r) && self.link(r).transitive.is_none() && t != r,
            _ => links.iter().copied().any(is_above),
        };
        self.link(link).above.iter().any(|&above| is_watched(above) || is_watched(inverse(above)))
            || chains.iter().any(needs_closure)
            || self
                .joins
                .iter()
                .flat_map(|join| &join.body)
                .any(|pattern| matches!(*pattern, Pattern::Edge(other, ..) if is_above(other)))
    }

    /// For `∀r.C` and a transitive `t ⊑ r`, adds `∀t.D` with a new `D ⊑ C ⊓ ∀t.D`.
    fn pass_universals_along(&mut self, transitive_below: &[Vec<Link>]) {
        let mut carriers = FxHashMap::default();
        // A universal restriction of ⊤ is at every element of a path anyway.
        for atom in 1..self.atoms.len() {
            for position in 0..self.atoms[atom].effects.len() {
                let (Effect::ForAll { link, filler }, origin) = self.atoms[atom].effects[position] else { continue };
                for &link in &transitive_below[link as usize] {
                    let carrier = *carriers.entry((link, filler)).or_insert_with(|| {
                        let carrier = self.atoms.len() as Atom;
                        let effects = [Effect::Implies(filler), Effect::ForAll { link, filler: carrier }];
                        self.atoms.push(AtomRules {
                            effects: effects.map(|e| (e, Origin::Hierarchy(link))).to_vec(),
                            ..AtomRules::default()
                        });
                        carrier
                    });
                    self.atoms[atom].effects.push((Effect::ForAll { link, filler: carrier }, origin));
                }
            }
        }
    }
}
