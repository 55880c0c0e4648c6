//! Which element to try as a successor.

use super::fact::{Fact, NodeId};
use super::program::{Atom, Link, inverse};
use super::propagate::CONTEXT;
use super::state::{Chase, Slot, Strategy};
use crate::engine::tuning::{
    MAX_ANCESTORS, MAX_CYCLE_CANDIDATES, MAX_REUSE_ATTEMPTS, NEW_CANDIDATES, SPARE_OLD_CANDIDATES,
};

impl Chase<'_> {
    /// The links to the successor, and a number for all that it gets from this element. Successors that get the same
    /// can be one element without any of them learning more than it has to.
    pub(super) fn purpose(&mut self, x: NodeId, existential: Atom, context: Option<u32>) -> (Vec<Link>, u32) {
        let (links, mut core) =
            self.program.successor(existential, &self.nodes[x as usize].atoms, |atom| self.has(x, atom).is_some(), &[]);
        if let (Some(context), Some(saturation)) = (context, self.saturation) {
            core.retain(|&atom| !saturation.has(context, atom));
            core.push(CONTEXT | context);
        }
        (links, self.purpose_number(core))
    }

    pub(super) fn purpose_number(&mut self, core: Vec<Atom>) -> u32 {
        let number = *self.purposes.entry(core).or_insert(self.made_for.len() as u32);
        self.made_for.resize(self.purposes.len(), Vec::new());
        number
    }

    pub(super) fn register(&mut self, y: NodeId, purpose: Option<u32>, context: Option<u32>) {
        let node = &mut self.nodes[y as usize];
        if let Some(purpose) = purpose.filter(|_| node.purpose != purpose) {
            self.made_for[purpose as usize].push(y);
        }
        (node.purpose, node.context) = (purpose, context);
    }

    /// An element to try for the slot: a neighbour that fits, or one made for this purpose.
    pub(super) fn candidate(&self, slot: u32, n: u64, links: &[Link], purpose: Option<u32>) -> Option<NodeId> {
        let Slot { node: x, link, filler, first, .. } = self.slots[slot as usize];
        let fits = |&y: &NodeId| self.has(y, filler).is_some();
        let neighbours = self.neighbours(x, link).map(|(y, _)| y).filter(fits);
        let alike = purpose.map_or(&[][..], |purpose| &self.made_for[purpose as usize]);
        let (oldest, rest) = alike.split_at(alike.len().min(n as usize + SPARE_OLD_CANDIDATES));
        let alike = oldest
            .iter()
            .chain(rest.iter().rev().take(NEW_CANDIDATES))
            .copied()
            .filter(|&y| self.nodes[y as usize].purpose == purpose);
        // When an ancestor was made for the same purpose, new elements would never end. Then any element is worth a try,
        // and at last that ancestor, even if that merges this element with the ancestor's parent.
        let ancestors = std::iter::successors(Some(x), |&node| self.nodes[node as usize].parent).take(MAX_ANCESTORS);
        let twin = ancestors.clone().find(|&node| purpose.is_some() && self.nodes[node as usize].purpose == purpose);
        let any = twin
            .into_iter()
            .flat_map(|_| ancestors.clone().chain(0..self.nodes.len().min(MAX_CYCLE_CANDIDATES) as NodeId));
        let has_room = |&y: &NodeId| {
            let is_full =
                |back: Link| self.program.link(back).functional.iter().any(|&limit| self.has(y, limit).is_some());
            !links
                .iter()
                .any(|&link| is_full(inverse(link)) && self.neighbours(y, inverse(link)).any(|(other, _)| other != x))
        };
        let is_free = |&y: &NodeId| {
            let group = self.program.groups + first;
            self.is_live(y)
                && (y != x || self.strategy != Strategy::Natural)
                && self.nodes[y as usize].groups.iter().all(|entry| entry.0 != group)
        };
        let mut failed = Vec::new();
        for y in neighbours
            .chain(alike)
            .chain(any.filter(fits))
            .filter(has_room)
            .chain(twin.map(|twin| self.representative(twin)))
            .filter(is_free)
        {
            match self.trail.assigned(Fact::Reuse(slot, y)) {
                None => return Some(y),
                Some(_) if failed.contains(&y) => {}
                Some(_) if failed.len() + 1 == MAX_REUSE_ATTEMPTS => return None,
                Some(_) => failed.push(y),
            }
        }
        None
    }
}
