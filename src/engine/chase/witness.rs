//! Finding or making the successors that at-least restrictions ask for.

use super::agenda::Task;
use super::fact::{Fact, Lit, NodeId};
use super::graph::Node;
use super::program::{Atom, Link, Origin, TOP, inverse};
use super::propagate::{CONTEXT, TAG};
use super::state::{Chase, Slot, Strategy};
use super::trail::Step;
use crate::engine::tuning::{
    MAX_ANCESTORS, MAX_CYCLE_CANDIDATES, MAX_REUSE_ATTEMPTS, NATURAL_DEPTH, NATURAL_SIZE, NEW_CANDIDATES,
    SPARE_OLD_CANDIDATES,
};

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

    /// The links to the successor, and a number for all that it gets from this element. Successors that get the same
    /// can be one element without any of them learning more than it has to.
    fn purpose(&mut self, x: NodeId, existential: Atom, context: Option<u32>) -> (Vec<Link>, u32) {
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
    fn candidate(&self, slot: u32, n: u64, links: &[Link], purpose: Option<u32>) -> Option<NodeId> {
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
