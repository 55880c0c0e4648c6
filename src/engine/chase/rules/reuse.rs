//! Which old element to try as a witness. This is what keeps models finite and small, in place of blocking.
//!
//! The *initial label* of a witness is all that it gets from its predecessor. Witnesses with the same one can share an element
//! without any of them learning more than it has to, so those are tried first. Where that gives too many initial labels, they
//! become *abstracted*: of what is passed on they keep only the atoms that have had a part in a conflict.
//!
//! Nothing here can make a refutation wrong: a candidate is only ever decided on, and when the candidates have failed the
//! slot gets its Skolem term.

use crate::engine::chase::fact::Fact;
use crate::engine::chase::slots::Slot;
use crate::engine::chase::state::{Chase, Strategy};
use crate::engine::program::successor::Successor;
use crate::engine::program::symbols::{Atom, ContextId, Element, InitialLabel, Link, SlotId};
use crate::engine::tuning::NATURAL_SIZE;

/// Elements that may fail to fill a slot before it gets a new one. Each failure costs a conflict.
const MAX_REUSE_ATTEMPTS: usize = 3;
/// For `≥n r.C`, the oldest n elements with the same initial label are candidates, and this many more in case some fail.
const SPARE_OLD_CANDIDATES: usize = 2;
/// The newest elements with the same initial label that are candidates too, since the oldest may have no room for an edge.
const NEW_CANDIDATES: usize = 4;
/// Ancestors that are searched for one with the same initial label. Without a cap a long path would take quadratic time.
const MAX_ANCESTORS: usize = 32;
/// The oldest elements, with any initial label, that are candidates for closing a cycle. All would take quadratic time.
const MAX_CYCLE_CANDIDATES: usize = 200;
/// The number of initial labels beyond which they are abstracted. With inverse roles there can be one for each path from an individual.
const EXACT_INITIAL_LABELS: usize = 200;
/// Edges from an individual up to which a natural model has a new element for each restriction, as a person draws it.
const NATURAL_DEPTH: u32 = 2;

/// What to fill a slot with.
pub enum Filling {
    Old(Element),
    /// The Skolem term. It has an initial label if the strategy may reuse it.
    New(Option<InitialLabel>),
}

impl Chase<'_> {
    /// `existential` is the slot's restriction, which asks for n witnesses, and `context` is that of its witnesses.
    pub fn filling(&mut self, slot: SlotId, existential: Atom, n: u64, context: Option<ContextId>) -> Filling {
        let x = self.slots[slot].owner;
        let shares = match self.strategy {
            Strategy::Fresh | Strategy::Blocking | Strategy::Necessary | Strategy::Deferring => {
                return Filling::New(None);
            }
            Strategy::Reuse => true,
            Strategy::Natural => {
                self.graph[x].depth >= NATURAL_DEPTH || self.graph.len() > NATURAL_SIZE + self.program.individuals.len()
            }
        };
        // With a saturation, each class and each filler has an initial label of its own even without inverses.
        let (all, passed_to) = (self.initial_labels.elements.len(), self.initial_labels.passed_to);
        let counted = if self.saturation.is_some() { (2 * passed_to).saturating_sub(all) } else { all };
        if counted > EXACT_INITIAL_LABELS {
            self.initial_labels.distinguishing.get_or_insert_default();
        }
        let Successor { links, mut core, is_passed_to } =
            self.program.successor(existential, self.label(x), self.initial_labels.distinguishing.as_ref());
        if let Some((context, saturation)) = context.zip(self.saturation) {
            core.retain(|&atom| !saturation.has(context, atom));
            core.push(Atom::context(context));
        }
        let fit = self.already_fit(slot, &core).filter(|_| shares);
        let initial_label = self.initial_labels.id(core);
        self.initial_labels.passed_to += usize::from(is_passed_to && self.initial_labels.elements.len() > all);
        let candidates = self.candidates(slot, n, &links, shares.then_some(initial_label), fit);
        self.first_untried(slot, candidates).map_or(Filling::New(Some(initial_label)), Filling::Old)
    }

    /// If initial labels are abstracted, a witness of the same filler that has all of this core already, whatever it was made for.
    fn already_fit(&self, slot: SlotId, core: &[Atom]) -> Option<Element> {
        self.initial_labels.distinguishing.as_ref()?;
        let is_fit = |&y: &Element| self.graph.is_live(y) && core.iter().all(|&atom| self.has(y, atom).is_some());
        self.initial_labels
            .witnesses
            .get(&self.slots[slot].filler)?
            .iter()
            .copied()
            .take(MAX_CYCLE_CANDIDATES)
            .find(is_fit)
    }

    /// Notes what an element has just been made for.
    pub fn register_for_reuse(&mut self, y: Element, initial_label: Option<InitialLabel>) {
        let node = &mut self.graph[y];
        if let Some(initial_label) = initial_label.filter(|_| node.initial_label != initial_label) {
            self.initial_labels.elements[initial_label].push(y);
        }
        node.initial_label = initial_label;
    }

    /// The elements that might fill the slot, best first. Without an initial label they are only the owner's neighbours.
    fn candidates(
        &self,
        slot: SlotId,
        n: u64,
        links: &[Link],
        initial_label: Option<InitialLabel>,
        fit: Option<Element>,
    ) -> impl Iterator<Item = Element> {
        let Slot { owner: x, link, filler, siblings, .. } = self.slots[slot];
        let has_filler = move |&y: &Element| self.has(y, filler).is_some();
        let neighbours = self.graph.neighbours(x, link).map(|(y, _)| y).filter(has_filler);
        let alike = initial_label.into_iter().flat_map(move |initial_label| self.made_for(initial_label, n));
        // Below a twin, an ancestor with the same initial label, new elements would never end. Then any element is
        // worth a try, and at last the twin, even if that merges this element with the twin's parent.
        let ancestors = std::iter::successors(Some(x), |&y| self.graph[y].parent).take(MAX_ANCESTORS);
        let twin = ancestors.clone().find(|&y| initial_label.is_some() && self.graph[y].initial_label == initial_label);
        let any =
            twin.into_iter().flat_map(move |_| ancestors.clone().chain(self.graph.ids().take(MAX_CYCLE_CANDIDATES)));
        let is_free = move |&y: &Element| {
            self.graph.is_live(y)
                && (y != x || self.strategy != Strategy::Natural)
                && self.graph[y].membership(siblings).is_none()
        };
        neighbours
            .chain(alike)
            .chain(fit)
            .chain(any.filter(has_filler))
            .filter(move |&y| self.has_room(y, links, x))
            .chain(twin.map(|twin| self.graph.representative(twin)))
            .filter(is_free)
    }

    /// Some of the elements with this initial label: the oldest, enough for n slots, and then the newest.
    fn made_for(&self, initial_label: InitialLabel, n: u64) -> impl Iterator<Item = Element> {
        let all = &self.initial_labels.elements[initial_label];
        let (oldest, rest) =
            all.split_at(all.len().min(crate::limits::as_length(n).saturating_add(SPARE_OLD_CANDIDATES)));
        let some = oldest.iter().chain(rest.iter().rev().take(NEW_CANDIDATES)).copied();
        some.filter(move |&y| self.graph[y].initial_label == Some(initial_label))
    }

    /// Whether edges from `x` to `y` along these links would not merge `x` with a predecessor that `y` has already.
    fn has_room(&self, y: Element, links: &[Link], x: Element) -> bool {
        !links.iter().map(|link| link.inverse()).any(|back| {
            self.program.is_functional(back, self.label(y))
                && self.graph.neighbours(y, back).any(|(other, _)| other != x)
        })
    }

    /// The first candidate that has not been refuted for the slot, unless too many before it have.
    fn first_untried(&self, slot: SlotId, candidates: impl Iterator<Item = Element>) -> Option<Element> {
        let mut failed = Vec::new();
        for y in candidates {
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
