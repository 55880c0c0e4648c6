//! The chase: dlfol's own procedure for building a model or finding that there is none.
//!
//! The axioms become rules ([`Program`]). Starting from the individuals, the chase derives only what the rules force,
//! so its work follows the size of the model and not that of the ontology. A disjunction is a decision, and conflicts
//! are analysed and learned from as in a SAT solver. An existential restriction is met by deciding to reuse an element
//! or else by a new one, a Skolem term.
//!
//! Every derivation is an instance of an axiom, and reuse is only ever a decision. So a conflict that depends on no
//! decision is a refutation for all domains. Without a conflict the facts form a finite interpretation, which the
//! evaluator still has to accept: the rules may leave out what they cannot express.

mod clique;
mod compile;
mod compress;
mod counting;
mod extract;
mod hypothesis;
mod joins;
mod learn;
mod program;
mod propagate;
mod roles;
mod saturation;
mod terms;
mod trail;
mod witness;

use rustc_hash::FxHashMap;

pub use clique::{Pin, distinct_elements};
pub use hypothesis::{Hypothesis, Subject};
pub use program::Program;
pub use saturation::Saturation;

use crate::budget::{Budget, Stop};
use program::{Atom, Effect, Link, Origin, TOP};
use trail::{Conflict, Fact, Lit, NodeId, Step, Trail};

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

#[derive(Debug, PartialEq)]
pub enum Outcome {
    /// Nothing is left to do.
    Complete,
    Refuted,
}

/// What is known of one element. The lists grow and shrink with the trail.
#[derive(Default)]
struct Node {
    atoms: Vec<Atom>,
    edges: Vec<(Link, Vec<(NodeId, Lit)>)>,
    /// Data role, value and the fact.
    values: Vec<(u32, u32, Lit)>,
    /// For each group of mutually exclusive atoms, why they exclude each other, and the one that the element has.
    groups: Vec<(u32, Origin, Lit)>,
    /// The older element that this one turned out to be.
    merged: Option<(NodeId, Lit)>,
    parent: Option<NodeId>,
    depth: u32,
    /// The number of the purpose for which it was made.
    purpose: Option<u32>,
    context: Option<u32>,
    has_denials: bool,
}

/// A consequence of `cause` at `node` that needs more than propagation.
#[derive(Clone, Copy)]
struct Task<'a> {
    node: NodeId,
    cause: Lit,
    effect: &'a (Effect, Origin),
    /// Which of the successors of an at-least restriction this is about.
    index: u32,
}

/// The steps between two looks at the budget.
const STEPS_PER_CHECK: u64 = 4096;

/// The queues of tasks, most urgent first.
const MERGES: usize = 0;
const CHOICES: usize = 1;
const WITNESSES: usize = 2;

/// How far each list had come when a decision was made.
#[derive(Clone, Copy)]
struct Mark {
    queues: [(usize, usize); 3],
    assumed: usize,
}

pub struct Chase<'a> {
    program: &'a Program<'a>,
    saturation: Option<&'a Saturation>,
    strategy: Strategy,
    trail: Trail,
    nodes: Vec<Node>,
    /// The tasks, and how many of them are done.
    queues: [(Vec<Task<'a>>, usize); 3],
    marks: Vec<Mark>,
    assumptions: hypothesis::Assumptions,
    slots: Vec<witness::Slot>,
    slot_numbers: FxHashMap<(NodeId, Atom, u32), u32>,
    purposes: FxHashMap<Vec<Atom>, u32>,
    /// For each purpose, the elements that were made for it.
    made_for: Vec<Vec<NodeId>>,
    /// Whether the individuals are in place.
    is_started: bool,
    /// A longer jump back would undo many decisions that have nothing to do with the conflict.
    max_jump: u32,
    conflicts_left: usize,
    /// The data value that was decided on last.
    last_value: u32,
    steps: u64,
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
            max_jump: 64,
            conflicts_left: usize::MAX,
            last_value: 0,
            steps,
        }
    }

    /// Goes on for at most this many more steps.
    pub fn run(&mut self, steps: u64, budget: &Budget) -> Result<Outcome, Stop> {
        let (limit, mut next_check) = (self.steps.saturating_add(steps), self.steps + STEPS_PER_CHECK);
        loop {
            match self.step(budget) {
                Ok(true) => {}
                Ok(false) => return Ok(Outcome::Complete),
                Err(conflict) => {
                    if let Err(conflict) = self.learn(conflict) {
                        self.trail.refutation = Some(conflict);
                        return Ok(Outcome::Refuted);
                    }
                    // Learning can take far longer than its steps say, and short runs never reach the next check.
                    next_check = 0;
                }
            }
            if self.steps >= next_check {
                next_check = self.steps + STEPS_PER_CHECK;
                budget.check()?;
            }
            if self.steps >= limit || self.conflicts_left == 0 {
                return budget.check().and(Err(Stop::Effort));
            }
        }
    }

    /// The positions of the axioms that the refutation used, and perhaps a few more, in order.
    pub fn core(&self) -> Vec<usize> {
        let is_definition =
            |i: &usize| matches!(self.program.problem.axioms[*i], crate::ontology::Axiom::DatatypeDefinition(..));
        let mut axioms: Vec<usize> = (0..self.program.problem.axioms.len()).filter(is_definition).collect();
        self.trail.origins_of_refutation().into_iter().for_each(|origin| self.program.axioms_of(origin, &mut axioms));
        axioms.sort_unstable();
        axioms.dedup();
        axioms
    }

    /// Does the most urgent piece of work. False if there is none.
    fn step(&mut self, budget: &Budget) -> Step<bool> {
        self.steps += 1;
        if !std::mem::replace(&mut self.is_started, true) {
            self.start()?;
        }
        if !self.propagate()? {
            return Ok(true);
        }
        for queue in [MERGES, CHOICES, WITNESSES] {
            if queue == CHOICES && self.assumption_is_urgent() {
                return self.assume_next();
            }
            if let Some(&task) = self.queues[queue].0.get(self.queues[queue].1) {
                // A decision marks the queue before it advances, so the task comes up again when that is undone.
                let is_done = self.perform(task)?;
                self.queues[queue].1 += usize::from(is_done);
                return Ok(true);
            }
        }
        Ok(self.apply_rules(budget)? || self.assume_next()?)
    }

    fn start(&mut self) -> Step {
        for node in 0..self.nodes.len() as NodeId {
            self.trail.derive(Fact::Has(node, TOP), &[], Origin::Definition)?;
            if let Some(&(_, nominal)) = self.program.individuals.get(node as usize) {
                self.trail.derive(Fact::Has(node, nominal), &[], Origin::Definition)?;
            }
        }
        Ok(())
    }

    /// False if the task has to be looked at again after propagation.
    fn perform(&mut self, task: Task<'a>) -> Step<bool> {
        match &task.effect.0 {
            _ if self.nodes[task.node as usize].merged.is_some() => Ok(true),
            Effect::Choice(atoms) => {
                let options: Vec<Fact> = atoms.iter().map(|&atom| Fact::Has(task.node, atom)).collect();
                self.choose(vec![task.cause], &options, task.effect.1).map(|_| true)
            }
            &Effect::AtLeast { n, link, filler } => self.witness(task, n, link, filler).map(|()| true),
            &Effect::AtMost { n, link, filler } => self.at_most(task, n, link, filler),
            &Effect::ValuesAtLeast { n, role, range } => self.values_at_least(task, n, role, range),
            &Effect::ValuesAtMost { n, role, range } => self.values_at_most(task, n, role, range).map(|()| true),
            _ => unreachable!("the other effects are propagated at once"),
        }
    }

    /// Sees to it that one of the options holds, given that `causes` do. False if one holds already, or none was taken.
    fn choose(&mut self, mut causes: Vec<Lit>, options: &[Fact], origin: Origin) -> Step<bool> {
        let mut open = Vec::new();
        self.steps += options.len() as u64 / 64;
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

    fn decide(&mut self, fact: Fact) {
        let queues = [0, 1, 2].map(|queue| (self.queues[queue].0.len(), self.queues[queue].1));
        self.marks.push(Mark { queues, assumed: self.assumptions.done });
        self.trail.decide(fact);
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&mark) = self.marks.get(level) else { return };
        self.marks.truncate(level);
        for (queue, (length, done)) in self.queues.iter_mut().zip(mark.queues) {
            queue.0.truncate(length);
            queue.1 = done;
        }
        self.assumptions.done = mark.assumed;
        let nodes = &mut self.nodes;
        self.trail.backtrack(level, |fact, lit| propagate::unlist(nodes, fact, lit));
    }

    fn has(&self, node: NodeId, atom: Atom) -> Option<Lit> {
        self.trail.holds(Fact::Has(node, atom))
    }

    /// Whether the element exists, and is not another name for an older one.
    fn is_live(&self, node: NodeId) -> bool {
        let node = &self.nodes[node as usize];
        node.merged.is_none() && !node.atoms.is_empty()
    }

    fn live(&self) -> Vec<NodeId> {
        (0..self.nodes.len() as NodeId).filter(|&x| self.is_live(x)).collect()
    }

    fn neighbours(&self, node: NodeId, link: Link) -> impl Iterator<Item = (NodeId, Lit)> + '_ {
        neighbours(&self.nodes, node, link)
    }
}

fn neighbours(nodes: &[Node], node: NodeId, link: Link) -> impl Iterator<Item = (NodeId, Lit)> + '_ {
    let list = nodes[node as usize].edges.iter().find(|(known, _)| *known == link).map_or(&[][..], |(_, list)| list);
    list.iter().copied().filter(|&(other, _)| nodes[other as usize].merged.is_none())
}
