//! Anywhere pairwise blocking, as in HermiT: an element gets no witnesses if an older one has its label, a parent with
//! the label of its parent, and the same edges from there. The older one's descendants then serve for both.
//!
//! Labels grow until all other rules are done, so the at-least restrictions wait till then. Blocking is worked out
//! afresh, and the elements that are not blocked get their witnesses: one layer of the forest. Blocking only withholds
//! inferences, so it cannot make a refutation wrong.

use rustc_hash::FxHashMap;

use crate::engine::chase::agenda::{Queue, Task};
use crate::engine::chase::state::{Chase, Strategy};
use crate::engine::program::symbols::{Atom, AtomKind, Element, Link};
use crate::engine::program::table::Table;
use crate::engine::program::{Effect, Restriction};

/// Atoms or tasks that are looked at in one step.
const ENTRIES_PER_STEP: usize = 8;

impl Chase<'_> {
    /// The element whose witness this is. Without one it is a root of the forest.
    pub fn parent(&self, y: Element) -> Option<Element> {
        let x = self.graph.representative(self.graph[y].parent?);
        (self.graph.is_live(x) && !self.links_between(x, y).is_empty()).then_some(x)
    }

    /// In order. They are found from `y`, which has few neighbours where its parent may have many.
    pub fn links_between(&self, x: Element, y: Element) -> Vec<Link> {
        let links = self.graph[y].edges.iter().filter(|(_, list)| list.iter().any(|edge| edge.0 == x));
        let mut links = Vec::from_iter(links.map(|(link, _)| link.inverse()));
        links.sort_unstable();
        links
    }

    /// For each element, the one that serves for it: itself, or the one that blocks it. Below a blocked one there is none.
    pub fn blockers(&self) -> Table<Element, Option<Element>> {
        let (mut blockers, mut types) = (self.graph.parallel(None), self.graph.parallel(0));
        let (mut labels, mut oldest) = (FxHashMap::default(), FxHashMap::default());
        for y in self.graph.live() {
            // A tag says which slot an element fills, and that is no part of its type.
            let atoms = self.graph[y].label.iter().copied().filter(|it| !matches!(it.kind(), AtomKind::Tag(_)));
            let (mut label, next) = (Vec::from_iter(atoms), labels.len());
            label.sort_unstable();
            types[y] = *labels.entry(label).or_insert(next);
            blockers[y] = match self.parent(y) {
                None => Some(y),
                Some(x) if blockers[x] != Some(x) => None,
                Some(x) => Some(*oldest.entry((types[x], self.links_between(x, y), types[y])).or_insert(y)),
            };
        }
        blockers
    }

    /// Puts the witnesses that the unblocked elements lack on the agenda. False if there are none.
    pub fn add_layer(&mut self) -> bool {
        if self.strategy != Strategy::Blocking {
            return false;
        }
        let (blockers, tasks) = (self.blockers(), self.agenda.all(Queue::Witnesses).to_vec());
        self.steps += ((self.trail.fact_count() + tasks.len()) / ENTRIES_PER_STEP) as u64;
        let mut is_growing = false;
        for task in tasks.into_iter().filter(|task| blockers[task.element] == Some(task.element)) {
            if !self.has_witness(task) {
                self.agenda.add(Queue::Chosen, task);
                is_growing = true;
            }
        }
        is_growing
    }

    fn has_witness(&mut self, task: Task) -> bool {
        let Effect::AtLeast(restriction @ Restriction { n, link, filler }) = self.program.rule(task.rule).effect else {
            unreachable!("only at-least restrictions ask for witnesses");
        };
        let mark = match n {
            1 => filler,
            _ => Atom::tag(self.slots.id(task.element, task.rule.trigger, task.ordinal, restriction)),
        };
        self.graph.neighbours(task.element, link).any(|(y, _)| self.has(y, mark).is_some())
    }
}
