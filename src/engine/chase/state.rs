//! The state of a chase, and its decisions.

use rustc_hash::FxHashMap;

use super::agenda::{Mark, Task};
use super::fact::{Fact, Lit, NodeId};
use super::graph::{Node, neighbours, unlist};
use super::program::{Atom, Link, Origin, Program};
use super::saturation::Saturation;
use super::trail::{Conflict, Step, Trail};
use crate::engine::tuning::{MAX_JUMP, OPTIONS_PER_STEP};

/// How existential restrictions are met.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Strategy {
    /// By an element that was made for a like purpose, if there is one. This finds models.
    Reuse,
    /// The same, but far from the individuals only, and never by a loop.
    Natural,
    /// By new elements, breadth first. This finds refutations.
    Fresh,
    /// The same, and no decision is made, so all that is derived holds in every model.
    Necessary,
}

/// One of the n successors of `≥n r.C` at one element.
pub struct Slot {
    pub node: NodeId,
    pub link: Link,
    pub filler: Atom,
    /// The first slot of the same restriction at the same element.
    pub first: u32,
    /// Whether there are other slots that this one must differ from.
    pub is_tagged: bool,
    pub skolem: Option<NodeId>,
}

#[derive(Default)]
pub struct Assumptions {
    /// The atoms to decide for each element. One that is no denial opens the element's hypothesis.
    pub facts: Vec<(NodeId, u32)>,
    pub done: usize,
    /// For each hypothesis, its element and the atom that opens it.
    pub roots: Vec<(NodeId, u32)>,
    /// Whether an element of a class may serve as a successor too, and a successor as the element of a class.
    pub shares: bool,
}

impl Assumptions {
    pub fn are_pending(&self) -> bool {
        self.done < self.facts.len()
    }
}

pub struct Chase<'a> {
    pub(super) program: &'a Program<'a>,
    pub(super) saturation: Option<&'a Saturation>,
    pub(super) strategy: Strategy,
    pub(super) trail: Trail,
    pub(super) nodes: Vec<Node>,
    /// The tasks, and how many of them are done.
    pub(super) queues: [(Vec<Task<'a>>, usize); 3],
    pub(super) marks: Vec<Mark>,
    pub(super) assumptions: Assumptions,
    pub(super) slots: Vec<Slot>,
    pub(super) slot_numbers: FxHashMap<(NodeId, Atom, u32), u32>,
    pub(super) purposes: FxHashMap<Vec<Atom>, u32>,
    /// For each purpose, the elements that were made for it.
    pub(super) made_for: Vec<Vec<NodeId>>,
    /// Whether the individuals are in place.
    pub(super) is_started: bool,
    /// A longer jump back would undo many decisions that have nothing to do with the conflict.
    pub(super) max_jump: u32,
    pub(super) conflicts_left: usize,
    /// The data value that was decided on last.
    pub(super) last_value: u32,
    pub(super) steps: u64,
}

impl<'a> Chase<'a> {
    pub fn new(program: &'a Program<'a>, strategy: Strategy) -> Self {
        let (trail, queues, marks, assumptions, slots, slot_numbers, purposes, made_for) = Default::default();
        let nodes = (0..program.individuals.len().max(1)).map(|_| Node::default()).collect();
        let (saturation, is_started, steps) = (None, false, 0);
        Chase {
            program,
            saturation,
            strategy,
            trail,
            nodes,
            queues,
            marks,
            assumptions,
            slots,
            slot_numbers,
            purposes,
            made_for,
            is_started,
            max_jump: MAX_JUMP as u32,
            conflicts_left: usize::MAX,
            last_value: 0,
            steps,
        }
    }

    pub(super) fn representative(&self, node: NodeId) -> NodeId {
        std::iter::successors(Some(node), |&node| self.nodes[node as usize].merged.map(|merged| merged.0))
            .last()
            .unwrap_or(node)
    }

    /// Sees to it that one of the options holds, given that `causes` do. False if one holds already, or none was taken.
    pub(super) fn choose(&mut self, mut causes: Vec<Lit>, options: &[Fact], origin: Origin) -> Step<bool> {
        let mut open = Vec::new();
        self.steps += options.len() as u64 / OPTIONS_PER_STEP;
        for &option in options {
            match self.trail.assigned(option) {
                Some(lit) if lit.is_positive() => return Ok(false),
                Some(lit) => causes.push(lit),
                None => open.push(option),
            }
        }
        match open[..] {
            [] => return Err(Conflict { causes, origin }),
            [only] => self.trail.derive(only, &causes, origin)?,
            _ if self.strategy == Strategy::Necessary => return Ok(false),
            [first, ..] => self.decide(first),
        }
        Ok(true)
    }

    pub(super) fn decide(&mut self, fact: Fact) {
        let queues = [0, 1, 2].map(|queue| (self.queues[queue].0.len(), self.queues[queue].1));
        self.marks.push(Mark { queues, assumed: self.assumptions.done });
        self.trail.decide(fact);
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&mark) = self.marks.get(level) else { return };
        self.marks.truncate(level);
        for (queue, (length, done)) in self.queues.iter_mut().zip(mark.queues) {
            queue.0.truncate(length);
            queue.1 = done;
        }
        self.assumptions.done = mark.assumed;
        let nodes = &mut self.nodes;
        self.trail.backtrack(level, |fact, lit| unlist(nodes, fact, lit));
    }

    pub(super) fn has(&self, node: NodeId, atom: Atom) -> Option<Lit> {
        self.trail.holds(Fact::Has(node, atom))
    }

    /// Whether the element exists, and is not another name for an older one.
    pub(super) fn is_live(&self, node: NodeId) -> bool {
        let node = &self.nodes[node as usize];
        node.merged.is_none() && !node.atoms.is_empty()
    }

    pub(super) fn live(&self) -> Vec<NodeId> {
        (0..self.nodes.len() as NodeId).filter(|&x| self.is_live(x)).collect()
    }

    pub(super) fn neighbours(&self, node: NodeId, link: Link) -> impl Iterator<Item = (NodeId, Lit)> + '_ {
        neighbours(&self.nodes, node, link)
    }
}
