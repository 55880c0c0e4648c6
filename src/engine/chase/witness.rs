//! Finding or making the successors that at-least restrictions ask for.

use super::agenda::Task;
use super::fact::{Fact, Lit, NodeId};
use super::graph::Node;
use super::program::{Atom, Link, Origin, TOP};
use super::propagate::{CONTEXT, TAG};
use super::state::{Chase, Slot, Strategy};
use super::trail::Step;
use crate::engine::tuning::{NATURAL_DEPTH, NATURAL_SIZE};

impl Chase<'_> {
    pub(super) fn witness(&mut self, task: Task, n: u64, link: Link, filler: Atom) -> Step {
        let x = task.node;
        if n == 1
            && (self.neighbours(x, link).any(|(y, _)| self.has(y, filler).is_some())
                || self.only_neighbour(task, link, filler)?)
        {
            return Ok(());
        }
        let Fact::Has(_, existential) = self.trail[task.cause].fact else { unreachable!("tasks come from atoms") };
        let next = self.slots.len() as u32;
        let slot = *self.slot_numbers.entry((x, existential, task.index)).or_insert(next);
        if slot == next {
            let first = self.slot_numbers[&(x, existential, 0)];
            self.slots.push(Slot { node: x, link, filler, first, is_tagged: n > 1, skolem: None });
        }
        let context = self.successor_context(task, existential, filler);
        let depth = self.nodes[x as usize].depth + 1;
        let reuses = match self.strategy {
            Strategy::Reuse => true,
            Strategy::Natural => {
                depth > NATURAL_DEPTH || self.nodes.len() > NATURAL_SIZE + self.program.individuals.len()
            }
            Strategy::Fresh | Strategy::Necessary => false,
        };
        let mut purpose = None;
        if reuses || self.strategy == Strategy::Natural {
            let (links, number) = self.purpose(x, existential, context.as_ref().map(|context| context.0));
            match self.candidate(slot, n, &links, reuses.then_some(number)) {
                Some(y) => {
                    self.decide(Fact::Reuse(slot, y));
                    return Ok(());
                }
                None => purpose = Some(number),
            }
        }
        let y = *self.slots[slot as usize].skolem.get_or_insert(self.nodes.len() as NodeId);
        if y as usize == self.nodes.len() {
            self.nodes.push(Node { parent: Some(x), depth, ..Node::default() });
        }
        self.register(y, purpose, context.as_ref().map(|context| context.0));
        self.trail.derive(Fact::Has(y, TOP), &[task.cause], Origin::Definition)?;
        if let Some((context, causes)) = context {
            self.trail.derive(Fact::Has(y, CONTEXT | context), &causes, Origin::Definition)?;
        }
        self.fill(slot, y, &[task.cause])
    }

    /// Below a functional role, a neighbour that is there already has to be the successor. True if there is one.
    fn only_neighbour(&mut self, task: Task, link: Link, filler: Atom) -> Step<bool> {
        let (program, x) = (self.program, task.node);
        for &above in &program.link(link).above {
            let limit = program.link(above).functional.iter().find_map(|&limit| self.has(x, limit));
            if let Some((limit, (y, edge))) = limit.and_then(|limit| Some((limit, self.neighbours(x, above).next()?))) {
                for fact in [Fact::edge(link, x, y), Fact::Has(y, filler)] {
                    self.trail.derive(fact, &[task.cause, limit, edge], Origin::Hierarchy(link))?;
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn fill(&mut self, slot: u32, y: NodeId, causes: &[Lit]) -> Step {
        let Slot { node, link, filler, is_tagged, .. } = self.slots[slot as usize];
        let facts = [Fact::edge(link, node, y), Fact::Has(y, filler)]
            .into_iter()
            .chain(is_tagged.then_some(Fact::Has(y, TAG | slot)));
        facts.into_iter().try_for_each(|fact| self.trail.derive(fact, causes, Origin::Definition))
    }

    /// The context whose label every successor for this restriction has, and why.
    fn successor_context(&self, task: Task, existential: Atom, filler: Atom) -> Option<(u32, Vec<Lit>)> {
        let saturation = self.saturation?;
        let inherited = self.nodes[task.node as usize].context.and_then(|context| {
            Some((
                saturation.successor(context, existential)?,
                vec![task.cause, self.has(task.node, CONTEXT | context)?],
            ))
        });
        inherited.or_else(|| Some((saturation.context(filler)?, vec![task.cause])))
    }
}
