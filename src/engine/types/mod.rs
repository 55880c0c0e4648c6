//! The search for a [type graph](crate::evidence::types) with a root for each class. `docs/type-graphs.md` has the method.
//!
//! Its nodes are contexts of the saturation. Each predecessor has its own copy of a successor, so no fact travels from
//! one class through a shared element into another. A context never gains a fact that does not follow from its core: a
//! *guess* leads on to a context with a larger core, as in a tableau with global caching. So nothing is ever undone, an
//! empty context is a lemma, and what is learned from one has a certificate.
//!
//! What the search cannot do (nominals, data values, some merges) makes a context *fail*. Its classes are left to the chase.
//!
//! 1. `redundancy`, `witnesses`: the children of a context. `counting`: how they meet its at-most restrictions.
//! 2. `guesses`: choices, and cuts on what a guess in a child passes back.
//! 3. `abstraction`: which of the atoms that are passed forward have to distinguish children.
//! 4. `graph`: the type graph of the contexts that are in use.

mod abstraction;
mod counting;
mod graph;
mod guesses;
mod redundancy;
#[cfg(test)]
mod tests;
mod witnesses;

use rustc_hash::FxHashMap;

use super::program::symbols::{Atom, ContextId};
use super::program::table::Table;
use super::saturation::{ChildId, Passed, Saturation, Why};
use crate::budget::Budget;
use crate::evidence::types::{Node, TypeGraph};
use crate::ontology::Name;

/// Contexts that the search may add to any saturation. There can be exponentially many.
const MAX_CONTEXTS: usize = 1000;
/// Further contexts for each atom of the program.
const MAX_CONTEXTS_PER_ATOM: usize = 10;
/// Guesses that may be taken back for one core. Hard propositional problems are for the chase, which learns clauses.
const MAX_BACKTRACKS: u32 = 60;

/// Each copy of a context has so many children of this kind.
#[derive(Clone, Copy)]
struct Edge {
    /// The first of the existentials that they meet.
    existential: Atom,
    /// Their context before any guess.
    start: ContextId,
    child: ChildId,
    count: u64,
    /// It changes whenever the edge has to be worked out again.
    version: usize,
}

#[derive(Default)]
struct State {
    /// The extension that a guess leads to, and the atom that the guess is about.
    guess: Option<(ContextId, Atom)>,
    has_failed: bool,
    /// The size of the label when it was found to need no guess, and to have these edges.
    complete_at: Option<u32>,
    edges: Vec<Edge>,
    /// The at-most restrictions that leave no room for a parent.
    exhausted: Vec<Atom>,
    backtracks: u32,
    /// The last rounds in which the traversal has entered it, and left it.
    entered: u32,
    left: u32,
}

/// Why a context is not complete.
enum Unsettled {
    /// Something has been derived or guessed.
    Changed,
    Failed,
}

type Settled<T = ()> = Result<T, Unsettled>;

/// A class, or `⊤`, and a root that is meant to be in it.
pub type Root = (Option<Name>, Node);

pub struct Found {
    pub graph: TypeGraph,
    pub roots: Vec<Root>,
}

struct Search<'s, 'p> {
    saturation: &'s mut Saturation<'p>,
    budget: &'s Budget,
    states: Table<ContextId, State>,
    /// For each existential, what its witnesses are told apart by.
    distinguishing: FxHashMap<Atom, Vec<Passed>>,
    redundancy: redundancy::Redundancy,
    /// When a guess about each atom last had to be taken back.
    last_conflict: FxHashMap<Atom, u64>,
    conflicts: u64,
    max_contexts: usize,
    round: u32,
    /// The complete contexts of this round, each after its children as far as cycles allow.
    order: Vec<ContextId>,
    has_changed: bool,
}

/// Looks for roots for the classes that are open, and adds to the saturation as it goes. If it `separates`, it looks for
/// further roots until each has one outside every class that is not proved to be above it. `None` if the budget ends first.
pub fn search(
    saturation: &mut Saturation,
    is_open: impl Fn(Option<Name>) -> bool,
    separates: bool,
    budget: &Budget,
) -> Option<Found> {
    saturation.run(budget).then_some(())?;
    // The higher classes come first, so that the lower inherit what is learned of them.
    let (program, mut classes) = (saturation.program, saturation.classes());
    classes.retain(|&(class, _)| is_open(class));
    let mut search = Search {
        max_contexts: saturation.contexts.len() + MAX_CONTEXTS + MAX_CONTEXTS_PER_ATOM * program.atoms.len(),
        redundancy: redundancy::Redundancy::new(program),
        saturation,
        budget,
        states: Table::default(),
        distinguishing: FxHashMap::default(),
        last_conflict: FxHashMap::default(),
        conflicts: 0,
        round: 0,
        order: Vec::new(),
        has_changed: false,
    };
    loop {
        (search.round, search.has_changed) = (search.round + 1, false);
        search.order.clear();
        let mut roots = Vec::new();
        for &(class, id) in &classes {
            roots.extend(search.roots_for(id, separates)?.into_iter().map(|root| (class, root)));
        }
        if !search.has_changed && (search.is_exhausted() || !search.refine_abstraction()?) {
            return Some(search.graph(&roots));
        }
    }
}

impl Search<'_, '_> {
    fn state(&mut self, id: ContextId) -> &mut State {
        self.states.or_default(id)
    }

    fn is_dead(&self, id: ContextId) -> bool {
        self.saturation.is_empty(id) || self.states.get(id).is_some_and(|state| state.has_failed)
    }

    fn is_exhausted(&self) -> bool {
        self.saturation.contexts.len() > self.max_contexts
    }

    /// Where the guesses lead from this context. One that has led to a dead end is taken back.
    fn decided(&mut self, start: ContextId) -> ContextId {
        let mut id = start;
        while let Some((next, atom)) = self.state(id).guess {
            if !self.is_dead(next) {
                id = next;
                continue;
            }
            self.conflicts += 1;
            self.last_conflict.insert(atom, self.conflicts);
            (self.states[id].guess, self.has_changed) = (None, true);
            let state = &mut self.states[start];
            state.backtracks += 1;
            if state.backtracks > MAX_BACKTRACKS {
                (state.guess, state.has_failed, id) = (None, true, start);
            }
        }
        id
    }

    fn version(&self, existential: Atom, child: ContextId) -> usize {
        let exhausted = self.states.get(child).map_or(0, |state| state.exhausted.len());
        self.saturation.contexts[child].size as usize
            + exhausted
            + self.distinguishing.get(&existential).map_or(0, Vec::len)
    }

    fn is_complete(&mut self, id: ContextId) -> bool {
        self.states[id].complete_at == Some(self.saturation.contexts[id].size)
            && (0..self.states[id].edges.len()).all(|i| {
                let edge = self.states[id].edges[i];
                let child = self.decided(edge.start);
                child == self.saturation.children[edge.child].context
                    && !self.is_dead(child)
                    && self.version(edge.existential, child) == edge.version
            })
    }

    /// Makes the context complete, or makes one step towards that.
    fn examine(&mut self, id: ContextId) {
        let is_first = self.states[id].complete_at.take().is_none();
        self.saturation.activate(id);
        self.saturation.steps += 1 + self.saturation.label.demanding.len() as u64;
        let outcome = if self.is_exhausted() { Err(Unsettled::Failed) } else { self.edges(id) };
        let state = &mut self.states[id];
        self.has_changed |= !is_first || outcome.is_err() || !state.exhausted.is_empty();
        match outcome {
            Ok(edges) => (state.edges, state.complete_at) = (edges, Some(self.saturation.contexts[id].size)),
            Err(Unsettled::Failed) => state.has_failed = true,
            Err(Unsettled::Changed) => {}
        }
    }

    /// All that can fail without a guess comes first, so a failure goes back past the guesses that have no part in it.
    fn edges(&mut self, id: ContextId) -> Settled<Vec<Edge>> {
        let choices = self.open_choices(id)?;
        let mut witnesses = self.witnesses(id)?;
        self.check_support(&witnesses)?;
        self.count(id, &mut witnesses)?;
        let edges = Vec::from_iter(witnesses.iter().map(|witness| self.edge(witness)));
        let mut missing = Vec::new();
        for (edge, witness) in edges.iter().zip(&witnesses) {
            self.check_parent(edge, &mut missing)?;
            if witness.is_merged || edge.child != witness.child {
                self.add_missing(edge, &mut missing)?;
            }
        }
        self.guess(id, &choices, missing).map(|()| edges)
    }

    /// Makes all complete that can be reached from the context, as far as one traversal does.
    fn visit(&mut self, root: ContextId) -> Option<()> {
        let mut stack = vec![root];
        while let Some(&start) = stack.last() {
            self.saturation.steps += 1;
            self.saturation.run(self.budget).then_some(())?;
            let (id, round, waiting) = (self.decided(start), self.round, stack.len());
            if self.is_dead(id) || self.states[id].left == round {
                stack.pop();
            } else if !self.is_complete(id) {
                self.examine(id);
            } else {
                self.states[id].entered = round;
                let is_new = |edge: &&Edge| self.states[self.saturation.children[edge.child].context].entered != round;
                stack.extend(self.states[id].edges.iter().filter(is_new).map(|edge| edge.start));
                if stack.len() == waiting {
                    self.states[id].left = round;
                    self.order.push(id);
                }
            }
        }
        Some(())
    }

    /// The complete context that the guesses lead to, if there is one.
    fn root(&mut self, start: ContextId) -> Option<Option<ContextId>> {
        self.visit(start)?;
        Some(Some(self.decided(start)).filter(|&id| !self.is_dead(id)))
    }

    /// A root for the context, and others that lack the classes which that one owes to its guesses. A class that cannot
    /// be denied is learned.
    fn roots_for(&mut self, id: ContextId, separates: bool) -> Option<Vec<ContextId>> {
        let mut roots = Vec::from_iter(self.root(id)?);
        let Some(&first) = roots.first().filter(|&&first| separates && first != id) else { return Some(roots) };
        let saturation = &*self.saturation;
        let guessed =
            saturation.lineage(first).take_while(|&it| it != id).flat_map(|it| &saturation.contexts[it].atoms);
        let mut possible = Vec::from_iter(guessed.copied().filter(|&atom| saturation.program.name(atom).is_some()));
        let mut denies_all = true;
        loop {
            possible.retain(|&class| !self.saturation.has(id, class));
            let Some(&class) = possible.first().filter(|_| !self.is_exhausted()) else { return Some(roots) };
            let denied = &possible[..if denies_all { possible.len() } else { 1 }];
            let (is_single, denials) = (denied.len() == 1, denied.iter().map(|&class| Atom::denial(class)).collect());
            let extension = self.saturation.extension(id, denials);
            let root = self.root(extension)?;
            roots.extend(root);
            denies_all = root.is_some();
            match root {
                Some(root) => possible.retain(|&class| self.saturation.has(root, class)),
                None if is_single => _ = possible.remove(0),
                None => {}
            }
            if is_single && self.saturation.is_empty(extension) {
                self.saturation.add(id, class, Why::Refuted(extension));
                self.saturation.run(self.budget).then_some(())?;
                self.has_changed |= !self.saturation.is_empty(id);
            }
        }
    }
}
