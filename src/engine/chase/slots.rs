//! The bookkeeping of at-least restrictions. `≥n r.C` at an element asks for n successors, each of which is a *slot*,
//! to be filled by an old element or by the slot's Skolem term. Skolem terms are indexed by the label that they start
//! with, so that `rules::reuse` finds those that could fill another slot.
//!
//! Backtracking undoes nothing here. A slot keeps its number and its Skolem term for good, so that a learned clause
//! about either means the same whenever the restriction comes up again.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::program::Restriction;
use crate::engine::program::symbols::{Atom, Element, Group, InitialLabel, Link, SlotId};
use crate::engine::program::table::Table;

/// One of the n successors of `≥n link.filler` at one element.
#[derive(Clone, Copy)]
pub struct Slot {
    pub owner: Element,
    pub existential: Atom,
    pub ordinal: u32,
    pub link: Link,
    pub filler: Atom,
    /// The tags of all n slots, which keep their elements apart.
    pub siblings: Group,
    /// Whether n is more than 1. Otherwise the slot needs no tag.
    pub is_tagged: bool,
    pub skolem_term: Option<Element>,
}

#[derive(Clone, Default)]
pub struct Slots {
    slots: Table<SlotId, Slot>,
    /// By owner, existential and ordinal.
    ids: FxHashMap<(Element, Atom, u32), SlotId>,
}

impl Slots {
    /// The slot with this ordinal. That of ordinal 0 has to be asked for first.
    pub fn id(&mut self, owner: Element, existential: Atom, ordinal: u32, restriction: Restriction) -> SlotId {
        let Restriction { n, link, filler } = restriction;
        debug_assert!(u64::from(ordinal) < n);
        let id = *self.ids.entry((owner, existential, ordinal)).or_insert(self.slots.next_id());
        if id == self.slots.next_id() {
            let siblings = Group::of_tags(self.ids[&(owner, existential, 0)]);
            self.slots.push(Slot {
                owner,
                existential,
                ordinal,
                link,
                filler,
                siblings,
                is_tagged: n > 1,
                skolem_term: None,
            });
        }
        id
    }

    /// The slot's Skolem term. If it has none yet, `make` is asked for a new element.
    pub fn skolem_term(&mut self, id: SlotId, make: impl FnOnce() -> Element) -> Element {
        *self.slots[id].skolem_term.get_or_insert_with(make)
    }
}

impl std::ops::Index<SlotId> for Slots {
    type Output = Slot;

    fn index(&self, id: SlotId) -> &Slot {
        &self.slots[id]
    }
}

#[derive(Clone, Default)]
pub struct InitialLabels {
    ids: FxHashMap<Vec<Atom>, InitialLabel>,
    /// The elements that were ever made for each, oldest first. They may have been undone, or made for another since.
    pub elements: Table<InitialLabel, Vec<Element>>,
    /// By their filler, the Skolem terms that were made while initial labels were abstracted.
    pub witnesses: FxHashMap<Atom, Vec<Element>>,
    /// How many of them have an atom from a universal restriction other than a range.
    pub passed_to: usize,
    /// Once initial labels are abstracted: the propagated atoms that still count as part of one.
    pub distinguishing: Option<FxHashSet<Atom>>,
}

impl InitialLabels {
    pub fn id(&mut self, core: Vec<Atom>) -> InitialLabel {
        *self.ids.entry(core).or_insert_with(|| self.elements.push(Vec::new()))
    }
}
