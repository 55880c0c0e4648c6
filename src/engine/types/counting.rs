//! At-most restrictions. Where the active context has too many children, two are merged, which is a guess. Where no two
//! can be, the pigeonhole principle may show that the context is empty.

use super::redundancy::restriction;
use super::witnesses::{Witness, functional_link};
use super::{Edge, Search, Settled, Unsettled};
use crate::engine::program::Restriction;
use crate::engine::program::symbols::{Atom, ContextId};
use crate::engine::saturation::{Pigeonhole, Why};
use crate::ontology::pairs;

/// Pairs of an at-most restriction and a kind of child in one context. Beyond that the chase counts more quickly.
const MAX_COUNTED: usize = 2000;
/// Neighbours that one use of the pigeonhole principle may have. Its certificate is quadratic in them.
const MAX_PIGEONS: u64 = 20;

impl Search<'_, '_> {
    /// Merges witnesses until each at-most restriction of the label holds.
    pub(super) fn count(&mut self, id: ContextId, witnesses: &mut Vec<Witness>) -> Settled {
        let (program, label) = (self.saturation.program, &self.saturation.label);
        self.states[id].exhausted.clear();
        let others = label.demanding.iter().filter(|&&atom| self.saturation.known_plain_child(atom).is_none());
        let all = Vec::from_iter(others.filter_map(|&atom| Some((atom, program.at_most(atom)?))));
        if all.is_empty() {
            return Ok(());
        } else if all.iter().filter(|(_, it)| it.filler != Atom::TOP).count() * witnesses.len() > MAX_COUNTED {
            return Err(Unsettled::Failed);
        }
        let (unmerged, mut next) = (witnesses.clone(), 0);
        while let Some(&(atom, at_most)) = all.get(next) {
            let counted = Vec::from_iter((0..witnesses.len()).filter(|&i| self.is_counted(&witnesses[i], at_most)));
            let label = &self.saturation.label;
            let is_own = |&it: &Atom| program.is_loop_along(it, at_most.link);
            let itself = u64::from(label.has(at_most.filler) && label.loops.iter().any(is_own));
            let total = counted.iter().fold(itself, |total, &i| total.saturating_add(witnesses[i].count));
            next += 1;
            if total == at_most.n {
                self.states[id].exhausted.push(atom);
            } else if total > at_most.n {
                if !self.merge(witnesses, &counted, total - at_most.n)? {
                    let violated = all.iter().filter(|it| it.1.n < MAX_PIGEONS);
                    return violated
                        .map(|&(atom, it)| self.pigeonhole(id, atom, it, &unmerged))
                        .find(Result::is_err)
                        .unwrap_or(Err(Unsettled::Failed));
                }
                self.states[id].exhausted.clear();
                next = 0;
            }
        }
        Ok(())
    }

    fn is_counted(&mut self, witness: &Witness, Restriction { link, filler, .. }: Restriction) -> bool {
        self.saturation.links(witness.child).has(link)
            && (filler == Atom::TOP || {
                let decided = self.decided(self.saturation.children[witness.child].context);
                self.saturation.has(decided, filler)
            })
    }

    /// Merges up to `excess` children of one counted kind with those of another. False if no two kinds can be.
    fn merge(&mut self, witnesses: &mut Vec<Witness>, counted: &[usize], excess: u64) -> Settled<bool> {
        let (program, saturation) = (self.saturation.program, &*self.saturation);
        let met =
            |witness: &Witness| Vec::from_iter([witness.existential].into_iter().chain(witness.shared.iter().copied()));
        let mut candidates = Vec::from_iter(pairs(counted).map(|(&i, &j)| (i, j)));
        candidates.retain(|&(i, j)| met(&witnesses[i]).iter().all(|it| !met(&witnesses[j]).contains(it)));
        // A merge that adds nothing to one of the two can do no harm.
        let is_within = |i: usize, j: usize| {
            let context = saturation.children[witnesses[i].child].context;
            met(&witnesses[j]).iter().all(|&it| saturation.has(context, restriction(program, it).filler))
        };
        candidates.sort_by_cached_key(|&(i, j)| !is_within(i, j) && !is_within(j, i));
        for (i, j) in candidates {
            let (existential, shared) =
                (witnesses[i].existential, [&witnesses[i].shared[..], &met(&witnesses[j])].concat());
            let (child, _) = self.successor(existential, &shared, &[], &[]);
            if !self.saturation.is_idle() {
                return Err(Unsettled::Changed);
            } else if self.is_viable(child) {
                let count = excess.min(witnesses[i].count).min(witnesses[j].count);
                [i, j].into_iter().for_each(|k| witnesses[k].count -= count);
                witnesses.retain(|witness| witness.count > 0);
                witnesses.push(Witness { existential, shared, child, count, arrow: None, is_merged: true });
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Makes the context empty if too many witnesses are sure to be counted, and to differ.
    fn pigeonhole(&mut self, id: ContextId, atom: Atom, at_most: Restriction, witnesses: &[Witness]) -> Settled {
        let context = |search: &Self, witness: &Witness| search.saturation.children[witness.child].context;
        let is_counted = |it: &&Witness| {
            self.saturation.links(it.child).has(at_most.link) && self.saturation.has(context(self, it), at_most.filler)
        };
        let counted = Vec::from_iter(witnesses.iter().filter(is_counted));
        let merged = |search: &mut Self, first: &Witness, second: &Witness| {
            let core = search.saturation.core(context(search, second));
            search.saturation.extension(context(search, first), core)
        };
        if counted.iter().fold(0, |total: u64, it| total.saturating_add(it.count)) <= at_most.n {
            return Ok(());
        }
        for first in 0..counted.len() {
            let (mut clique, mut total) = (Vec::<&Witness>::new(), 0u64);
            for &next in &counted[first..] {
                let contexts = Vec::from_iter(clique.iter().map(|known| merged(self, known, next)));
                if total <= at_most.n && contexts.iter().all(|&it| self.saturation.is_empty(it)) {
                    total = total.saturating_add(next.count);
                    clique.push(next);
                }
            }
            if !self.saturation.is_idle() {
                return Err(Unsettled::Changed);
            }
            let arrow = |it: &&Witness| it.arrow.or_else(|| self.saturation.plain_arrow(id, it.existential));
            if let Some(arrows) = clique.iter().map(arrow).collect::<Option<_>>().filter(|_| total > at_most.n) {
                let merged = pairs(&clique).map(|(first, second)| merged(self, first, second)).collect();
                let why = self.saturation.pigeonholes.push(Pigeonhole { at_most: atom, arrows, merged });
                self.saturation.make_empty(id, Why::Pigeonhole(why));
                return Err(Unsettled::Changed);
            }
        }
        Ok(())
    }

    /// Sees to it that the child has room for its parent, the active context. Adds what the parent lacks for that.
    pub(super) fn check_parent(&self, edge: &Edge, missing: &mut Vec<Atom>) -> Settled {
        let (program, label, links) =
            (self.saturation.program, &self.saturation.label, self.saturation.links(edge.child));
        let child = &self.saturation.children[edge.child];
        for (met, _) in self.met_by_parent(edge.child) {
            let Restriction { n, link, filler } = restriction(program, met);
            if n > 1 || !links.has(link.inverse()) || label.has(Atom::denial(filler)) {
                return Err(Unsettled::Failed);
            }
            missing.extend((!label.has(filler)).then_some(filler));
        }
        let is_crowded = |&atom: &Atom| {
            let counts_parent = |it: Restriction| links.has(it.link.inverse()) && label.has(it.filler);
            functional_link(program, atom).is_none() && program.at_most(atom).is_some_and(counts_parent)
        };
        let has_room = child.counting.is_empty() || !self.states[child.context].exhausted.iter().any(is_crowded);
        if has_room { Ok(()) } else { Err(Unsettled::Failed) }
    }
}
