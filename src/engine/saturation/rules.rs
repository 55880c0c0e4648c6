//! The rules of the saturation, and the order in which contexts get them.
//!
//! An atom that a base derives late is announced to its heirs. They apply only the rules that have a second premise.

use super::{Arrow, ArrowId, ChildId, Core, Refinement, Saturation, Stage, Why};
use crate::budget::Budget;
use crate::engine::program::symbols::{Atom, ContextId, Group};
use crate::engine::program::{Effect, Universal};

/// Atoms that are looked at between two polls of the budget.
const ATOMS_PER_POLL: u64 = 4096;

impl Saturation<'_> {
    /// Draws all consequences. False if the budget has ended that.
    pub fn run(&mut self, budget: &Budget) -> bool {
        loop {
            if self.steps >= self.next_poll {
                if budget.is_spent() {
                    return false;
                }
                self.next_poll = self.steps + ATOMS_PER_POLL;
            }
            match self.stack.last() {
                Some(&id) if self.contexts[id].stage != Stage::Started => self.start(id),
                Some(&id) if !self.contexts[id].pending.is_empty() => self.propagate(id),
                Some(_) => _ = self.stack.pop(),
                None => {
                    let Some(id) = self.queue.pop_front() else { return true };
                    self.contexts[id].is_queued = false;
                    self.propagate(id);
                }
            }
        }
    }

    /// Gives the context its base, unless one that may become that has to be saturated first.
    fn start(&mut self, id: ContextId) {
        let (program, waiting) = (self.program, self.stack.len());
        self.contexts[id].stage = Stage::Waiting;
        let mut base = self.contexts[id].base.or((id != Self::top()).then(Self::top));
        match self.contexts[id].core {
            Core::Extension(_) => self.stack.extend(base.filter(|&base| self.contexts[base].stage != Stage::Started)),
            Core::Atom(atom) => {
                for rule in program.rules(atom).iter().filter(|_| atom != Atom::TOP) {
                    let Effect::Implies(above) = rule.effect else { continue };
                    match self.of_atom[above].map(|known| (known, self.contexts[known].stage)) {
                        _ if program.name(above).is_none() => {}
                        None => _ = self.context_for(above),
                        Some((known, Stage::New)) => self.stack.push(known),
                        Some((_, Stage::Waiting)) => {}
                        Some((known, Stage::Started)) => {
                            base = base.into_iter().chain([known]).max_by_key(|&it| self.contexts[it].size);
                        }
                    }
                }
            }
        }
        if self.stack.len() > waiting {
            return;
        }
        let (size, depth) = base.map_or((0, 0), |base| (self.contexts[base].size, self.contexts[base].depth + 1));
        let context = &mut self.contexts[id];
        (context.base, context.size, context.depth, context.stage) = (base, size, depth, Stage::Started);
        match &context.core {
            Core::Atom(atom) => context.pending.push((*atom, Why::Core)),
            Core::Extension(atoms) => context.pending.extend(atoms.iter().map(|&atom| (atom, Why::Core))),
        }
        if let Some(base) = base {
            self.contexts[base].heirs.push(id);
            if self.is_empty(base) {
                self.make_empty(id, Why::Inherited);
            }
        }
        self.contexts[id].children.clone().into_iter().for_each(|child| self.fill(child));
    }

    /// The context gets the atom in the next run.
    pub fn add(&mut self, id: ContextId, atom: Atom, why: Why) {
        let context = &mut self.contexts[id];
        context.pending.push((atom, why));
        if !std::mem::replace(&mut context.is_queued, true) {
            self.queue.push_back(id);
        }
    }

    /// Whatever inherits from an empty context, or needs a child in one, is empty too.
    pub fn make_empty(&mut self, id: ContextId, why: Why) {
        let mut open = vec![(id, why)];
        while let Some((id, why)) = open.pop() {
            let context = &mut self.contexts[id];
            if context.emptiness.is_none() {
                context.emptiness = Some(why);
                open.extend(context.heirs.iter().map(|&heir| (heir, Why::Inherited)));
                let arrows = context.children.iter().flat_map(|&child| &self.children[child].arrows);
                open.extend(arrows.map(|&arrow| (self.arrows[arrow].source, Why::EmptyChild(arrow))));
            }
        }
    }

    /// Draws the consequences of the context's pending atoms.
    fn propagate(&mut self, id: ContextId) {
        let (mut pending, mut new) = (std::mem::take(&mut self.contexts[id].pending), Vec::new());
        if pending.is_empty() || self.is_empty(id) {
            return;
        }
        self.label.activate(&self.contexts, id);
        // First in, first out gives the shortest derivations.
        let mut done = 0;
        while let Some(&(atom, why)) = pending.get(done).filter(|_| !self.is_empty(id)) {
            done += 1;
            let is_own = !matches!(why, Why::Inherited);
            if is_own {
                if !self.label.insert(atom) {
                    continue;
                }
                self.contexts[id].atoms.push(atom);
                self.contexts[id].reasons.push(why);
            }
            new.push(atom);
            self.apply_rules_of(id, atom, is_own, &mut pending);
        }
        self.steps += done as u64;
        if self.is_empty(id) || new.is_empty() {
            return;
        }
        self.contexts[id].size += new.len() as u32;
        for i in 0..self.contexts[id].children.len() {
            self.pass_back(self.contexts[id].children[i], &new);
        }
        for i in 0..self.contexts[id].heirs.len() {
            let heir = self.contexts[id].heirs[i];
            new.iter().for_each(|&atom| self.add(heir, atom, Why::Inherited));
        }
    }

    fn apply_rules_of(&mut self, id: ContextId, atom: Atom, is_own: bool, pending: &mut Vec<(Atom, Why)>) {
        let program = self.program;
        let held = atom.denied().unwrap_or(atom);
        if self.label.has(held) && self.label.has(Atom::denial(held)) {
            return self.make_empty(id, Why::Contradiction(held));
        } else if held != atom {
            return;
        }
        program.conjunctions(atom, self.label.as_label(), |conjunction| pending.push((conjunction.both, Why::Both)));
        for (rule_id, rule) in program.numbered_rules(atom) {
            match rule.effect {
                Effect::Implies(other) if is_own && !self.label.has(other) => pending.push((other, Why::Rule(rule_id))),
                Effect::Clash if is_own => self.make_empty(id, Why::Rule(rule_id)),
                Effect::AtLeast(_) if is_own => {
                    let child = self.plain_child(atom);
                    self.link(Arrow { source: id, existential: atom, child, refinement: None }, pending);
                }
                Effect::Exclusive(group) if is_own && self.label.insert_group(group) => {
                    self.contexts[id].groups.push(group)
                }
                Effect::Exclusive(group) => self.find_other_member(id, atom, group),
                Effect::ForAll { link, filler } => {
                    let is_along = |&&it: &&Atom| program.is_loop_along(it, link);
                    pending.extend(self.label.loops.iter().find(is_along).map(|&it| (filler, Why::Loop(it, atom))));
                }
                Effect::Loop(link) => {
                    let links = Vec::from_iter(program.links[link].above.iter().flat_map(|&it| [it, it.inverse()]));
                    let pass = |it: &Universal| pending.push((it.filler, Why::Loop(atom, it.trigger)));
                    program.universals(&links, self.label.as_label(), pass);
                    let above = links.iter().filter_map(|&above| program.links[above].self_atom);
                    pending.extend(above.map(|other| (other, Why::Loop(atom, atom))));
                }
                _ => {}
            }
        }
    }

    fn find_other_member(&mut self, id: ContextId, atom: Atom, group: Group) {
        let is_member = |&&other: &&Atom| other != atom && self.program.groups(other).any(|own| own == group);
        if let Some(&other) = self.label.atoms.iter().find(is_member) {
            self.make_empty(id, Why::Disjoint(atom, other));
        }
    }

    /// Notes what the whole label of a child's context means for its parent.
    pub(super) fn fill(&mut self, child: ChildId) {
        let mut next = Some(self.children[child].context);
        while let Some(id) = next {
            let atoms = std::mem::take(&mut self.contexts[id].atoms);
            self.pass_back(child, &atoms);
            (self.contexts[id].atoms, next) = (atoms, self.contexts[id].base);
        }
    }

    /// Notes what these atoms of a child mean for its parent, and tells the sources of its arrows.
    fn pass_back(&mut self, id: ChildId, atoms: &[Atom]) {
        let (program, child) = (self.program, &mut self.children[id]);
        let (links, known) = (&self.link_sets[child.links], child.back.len());
        for (atom, summary) in atoms.iter().filter_map(|&atom| Some((atom, program.summaries.get(atom)?))) {
            if summary.links.may_meet(links.back) {
                let along = program.atoms[atom].universals.iter().filter(|(link, _)| links.has(link.inverse()));
                child.back.extend(along.map(|(_, universal)| (universal.filler, atom)));
            }
            if links.counts_parent
                && let Some(Effect::AtLeast(it) | Effect::AtMost(it)) = program.first_effect(atom)
                && program.links[it.link].above.iter().any(|above| links.has(above.inverse()))
                && !child.counting.contains(&atom)
            {
                child.counting.push(atom);
            }
        }
        for i in 0..if child.back.len() > known { child.arrows.len() } else { 0 } {
            for j in known..self.children[id].back.len() {
                let (arrow, (filler, trigger)) = (self.children[id].arrows[i], self.children[id].back[j]);
                self.add(self.arrows[arrow].source, filler, Why::Back(arrow, trigger));
            }
        }
    }

    /// Passes back along a new arrow all that its child has so far. Its source is the active context.
    fn link(&mut self, arrow: Arrow, pending: &mut Vec<(Atom, Why)>) -> ArrowId {
        let (source, child) = (arrow.source, &mut self.children[arrow.child]);
        let id = self.arrows.push(arrow);
        child.arrows.push(id);
        let new = child.back.iter().filter(|&&(filler, _)| !self.label.has(filler));
        pending.extend(new.map(|&(filler, trigger)| (filler, Why::Back(id, trigger))));
        if self.contexts[child.context].emptiness.is_some() {
            self.make_empty(source, Why::EmptyChild(id));
        }
        id
    }

    /// Gives the active context an arrow with a refinement.
    pub fn refine(&mut self, source: ContextId, existential: Atom, child: ChildId, refinement: Refinement) -> ArrowId {
        let mut pending = Vec::new();
        let id = self.link(Arrow { source, existential, child, refinement: Some(refinement.into()) }, &mut pending);
        pending.into_iter().for_each(|(atom, why)| self.add(source, atom, why));
        self.contexts[source].refined.push(id);
        id
    }
}
