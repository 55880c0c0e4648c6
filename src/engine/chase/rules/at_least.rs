//! At-least restrictions: `≥n r.C` at an element has n slots, and each is filled by a *witness*, a neighbour in `C`.
//!
//! A witness is either an old element, by a decision, or the slot's Skolem term, by an inference. The Skolem term
//! stands for whichever neighbour a model has there, so it may turn out to be equal to any other element, and no model
//! is lost. Where n is more than 1 each witness gets its slot's tag, and the n tags exclude each other.
//!
//! `∃r.C` needs no slot if an `r`-neighbour is in `C` already, or if there is a neighbour along a functional super-role
//! of `r`: that one has to be the witness.

use super::reuse::Filling;
use crate::engine::chase::agenda::Task;
use crate::engine::chase::fact::{Fact, Lit};
use crate::engine::chase::graph::Node;
use crate::engine::chase::learning::trail::OrConflict;
use crate::engine::chase::slots::Slot;
use crate::engine::chase::state::{Chase, Strategy};
use crate::engine::program::symbols::{Atom, Element, SlotId};
use crate::engine::program::{Origin, Restriction};

impl Chase<'_> {
    /// Fills the slot that the task is about.
    pub fn witness(&mut self, task: Task, restriction: Restriction) -> OrConflict {
        let (x, existential, Restriction { n, link, filler }) = (task.element, task.rule.trigger, restriction);
        if self.was_met_before(task) {
            return Ok(());
        }
        if (n == 1
            && (self.graph.neighbours(x, link).any(|(y, _)| self.has(y, filler).is_some())
                || self.take_only_neighbour(task, restriction)?))
            || self.strategy == Strategy::Deferring
        {
            return Ok(());
        }
        let slot = self.slots.id(x, existential, task.ordinal, restriction);
        let context = self.saturation.and_then(|saturation| saturation.context(filler));
        let initial_label = match self.filling(slot, existential, n, context) {
            Filling::Old(y) => {
                self.decide(Fact::Reuse(slot, y));
                return Ok(());
            }
            Filling::New(initial_label) => initial_label,
        };
        let depth = self.graph[x].depth + 1;
        let y = self.slots.skolem_term(slot, || {
            if self.initial_labels.distinguishing.is_some() {
                self.initial_labels.witnesses.entry(filler).or_default().push(self.graph.next_id());
            }
            self.graph.push(Node { parent: Some(x), slot: Some(slot), depth, ..Node::default() })
        });
        debug_assert_eq!(self.graph[y].parent, Some(x));
        self.register_for_reuse(y, initial_label);
        self.trail.derive(Fact::Has(y, self.program.links[link].top()), &[task.cause], Origin::Definition)?;
        if let Some(context) = context {
            self.trail.derive(Fact::Has(y, Atom::context(context)), &[task.cause], Origin::Witness(slot))?;
        }
        self.fill(slot, y, task.cause)
    }

    /// Whether the element was found to be in the restriction before it was told so, as by the other half of a definition.
    /// Its neighbour may lack the filler's atom, or be at the end of a chain. A folded model needs a listed edge.
    fn was_met_before(&self, task: Task) -> bool {
        let found = self.program.recognisers.get(&task.rule.trigger).and_then(|&atom| self.has(task.element, atom));
        self.strategy != Strategy::Blocking
            && found.is_some_and(|it| {
                !self.trail[it].is_learned && self.trail[it].position < self.trail[task.cause].position
            })
    }

    /// Makes `y` the witness of the slot.
    pub fn fill(&mut self, slot: SlotId, y: Element, cause: Lit) -> OrConflict {
        let Slot { owner, link, filler, is_tagged, .. } = self.slots[slot];
        let tag = is_tagged.then(|| Fact::Has(y, Atom::tag(slot)));
        let mut facts = [Fact::edge(link, owner, y), Fact::Has(y, filler)].into_iter().chain(tag);
        facts.try_for_each(|fact| self.trail.derive(fact, &[cause], Origin::Witness(slot)))
    }

    /// Below a functional role, a neighbour that is there already has to be the witness. True if there is one.
    fn take_only_neighbour(&mut self, task: Task, Restriction { link, filler, .. }: Restriction) -> OrConflict<bool> {
        let (links, x) = (&self.program.links, task.element);
        for &above in &links[link].above {
            let Some(functional) = links[above].functional.iter().find_map(|&atom| self.has(x, atom)) else { continue };
            let Some((y, edge)) = self.graph.neighbours(x, above).next() else { continue };
            for fact in [Fact::edge(link, x, y), Fact::Has(y, filler)] {
                self.trail.derive(fact, &[task.cause, functional, edge], Origin::Hierarchy(link))?;
            }
            return Ok(true);
        }
        Ok(false)
    }
}
