//! Abstraction refinement for what is passed forward. With inverse and transitive roles, each path to a child may pass it
//! other atoms, and nearly all of them come to nothing. So a child's core has only its *distinguishing* atoms.
//!
//! The others are followed through the graph as *possible* atoms, those of all parents together. They do no harm while
//! they give only auxiliary atoms and travel only forward. If one would give a class, a restriction, a clash or an atom of
//! a parent, the atoms that it came from become distinguishing, back to the contexts that have them for sure.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Search;
use crate::engine::program::symbols::{Atom, ContextId, Link};
use crate::engine::program::table::Table;
use crate::engine::program::{Denotation, Effect, Program};
use crate::engine::saturation::{ChildId, Passed};

/// Why a child may have an atom.
#[derive(Clone, Copy)]
enum Cause {
    Passed,
    Implied(Atom),
    Both,
}

#[derive(Default)]
struct Possible {
    /// The contexts that have such a child, each with the existential that it is for.
    parents: Vec<(ContextId, Atom)>,
    atoms: Vec<(Atom, Cause)>,
    /// When it last took in what its parents pass, unless it has yet to.
    time: Option<u32>,
    is_stale: bool,
}

#[derive(Default)]
struct Passing {
    /// What the context's own atoms pass, once that is needed.
    sure: Option<Vec<(Link, Atom)>>,
    /// What the possible atoms of its kinds of child pass, each with when it was found.
    possible: Vec<(Link, Atom, u32)>,
    /// When its own atoms were last taken in.
    taken: u32,
}

struct Flow {
    children: Table<ChildId, Possible>,
    contexts: Table<ContextId, Passing>,
    /// Whether a link leads to any child, and when it last led to the one at hand.
    links: Table<Link, Option<u32>>,
    time: u32,
    harmful: Vec<(ChildId, Atom)>,
}

/// Whether an atom can only give other atoms.
fn is_auxiliary(program: &Program, atom: Atom) -> bool {
    program.name(atom).is_none()
        && program.rules(atom).iter().all(|rule| matches!(rule.effect, Effect::Implies(_) | Effect::ForAll { .. }))
}

impl Search<'_, '_> {
    /// True if more atoms have become distinguishing. `None` if the budget ends first.
    pub(super) fn refine_abstraction(&mut self) -> Option<bool> {
        if !self.redundancy.matters() {
            return Some(false);
        }
        let saturation = &*self.saturation;
        let mut flow = Flow {
            children: saturation.children.ids().map(|_| Possible::default()).collect(),
            contexts: saturation.contexts.ids().map(|_| Passing::default()).collect(),
            links: saturation.program.links.parallel(None),
            time: 0,
            harmful: Vec::new(),
        };
        saturation.link_sets.iter().flat_map(|(_, links)| &links.all).for_each(|&link| flow.links[link] = Some(0));
        for &id in &self.order {
            for edge in &self.states[id].edges {
                flow.children[edge.child].parents.push((id, edge.existential));
                flow.children[edge.child].is_stale = true;
            }
        }
        loop {
            let before = flow.time;
            for i in (0..self.order.len()).rev() {
                for j in 0..self.saturation.contexts[self.order[i]].children.len() {
                    let child = self.saturation.contexts[self.order[i]].children[j];
                    if std::mem::take(&mut flow.children[child].is_stale) {
                        self.saturation.run(self.budget).then_some(())?;
                        self.follow(child, &mut flow);
                    }
                }
            }
            if flow.time == before {
                return Some(self.distinguish(flow));
            }
        }
    }

    /// What the parents of the child have come to pass since it last looked. An atom may come many times.
    fn passed_to(&self, child: ChildId, flow: &mut Flow) -> Vec<(Atom, Cause)> {
        let (saturation, now, mut passed) = (&*self.saturation, flow.time, Vec::new());
        saturation.links(child).all.iter().for_each(|&link| flow.links[link] = Some(now));
        let last = flow.children[child].time.replace(now);
        let is_new = |link: Link, atom: Atom| flow.links[link] == Some(now) && !saturation.label.has(atom);
        for &(parent, _) in &flow.children[child].parents {
            for id in saturation.lineage(parent).take_while(|_| last.is_none()) {
                let passing = &mut flow.contexts[id];
                if std::mem::replace(&mut passing.taken, now) == now {
                    break;
                }
                let sure = passing.sure.get_or_insert_with(|| {
                    let atoms =
                        saturation.contexts[id].atoms.iter().filter_map(|&atom| saturation.program.atoms.get(atom));
                    let forward = atoms.flat_map(|it| &it.universals).filter(|(link, _)| flow.links[*link].is_some());
                    forward.map(|(link, universal)| (*link, universal.filler)).collect()
                });
                passed.extend(sure.iter().filter(|it| is_new(it.0, it.1)).map(|it| (it.1, Cause::Passed)));
            }
            let recent = flow.contexts[parent].possible.iter().rev().take_while(|it| Some(it.2) >= last);
            passed.extend(recent.filter(|it| is_new(it.0, it.1)).map(|it| (it.1, Cause::Passed)));
        }
        passed
    }

    /// Closes the possible atoms of the child under the rules, as far as they do no harm.
    fn follow(&mut self, child: ChildId, flow: &mut Flow) {
        let (program, id) = (self.saturation.program, self.saturation.children[child].context);
        self.saturation.activate(id);
        let (mark, known) = (self.saturation.label.mark(), flow.contexts[id].possible.len());
        flow.children[child].atoms.iter().for_each(|&(atom, _)| _ = self.saturation.label.insert(atom));
        flow.time += 1;
        let mut open = self.passed_to(child, flow);
        self.saturation.steps += (open.len() + flow.children[child].atoms.len()) as u64;
        let (links, label) =
            (&self.saturation.link_sets[self.saturation.children[child].links], &mut self.saturation.label);
        // What is passed comes first, so that it is not blamed on something else.
        open.retain(|&(atom, _)| label.insert(atom));
        while let Some((atom, cause)) = open.pop() {
            flow.children[child].atoms.push((atom, cause));
            let universals = &program.atoms[atom].universals;
            if !is_auxiliary(program, atom) || universals.iter().any(|(link, _)| links.has(link.inverse())) {
                flow.harmful.push((child, atom));
                continue;
            }
            let mut derived = Vec::new();
            program.conjunctions(atom, label.as_label(), |conjunction| derived.push((conjunction.both, Cause::Both)));
            for rule in program.rules(atom) {
                match rule.effect {
                    Effect::Implies(other) => derived.push((other, Cause::Implied(atom))),
                    Effect::ForAll { link, filler } => {
                        let is_along = |&it: &Atom| program.is_loop_along(it, link);
                        derived.extend(label.loops.iter().any(is_along).then_some((filler, Cause::Implied(atom))));
                        flow.contexts[id].possible.extend(flow.links[link].map(|_| (link, filler, flow.time)));
                    }
                    _ => {}
                }
            }
            open.extend(derived.into_iter().filter(|&(atom, _)| label.insert(atom)));
        }
        label.return_to(mark);
        let new = &flow.contexts[id].possible[known..];
        let mut along = Vec::from_iter(new.iter().map(|it| it.0));
        along.sort_unstable();
        along.dedup();
        for edge in &self.states[id].edges {
            flow.children[edge.child].is_stale |= along.iter().any(|&link| self.saturation.links(edge.child).has(link));
        }
    }

    /// Makes distinguishing all that the harmful atoms came from. True if some of that is new.
    fn distinguish(&mut self, flow: Flow) -> bool {
        let (saturation, program, mut is_new) = (&*self.saturation, self.saturation.program, false);
        let mut triggers = FxHashMap::<Atom, Vec<(Link, Atom)>>::default();
        for (link, rules) in
            program.links.iter().filter(|(link, _)| flow.links[*link].is_some() && !flow.harmful.is_empty())
        {
            rules.universals.iter().for_each(|it| triggers.entry(it.filler).or_default().push((link, it.trigger)));
        }
        let Flow { mut children, harmful: mut open, .. } = flow;
        children.ids().for_each(|child| children[child].atoms.sort_unstable_by_key(|it| it.0));
        let cause = |child: ChildId, atom: Atom| {
            let atoms = &children[child].atoms;
            atoms.binary_search_by_key(&atom, |it| it.0).ok().map(|i| atoms[i].1)
        };
        let (mut seen, mut added) = (FxHashSet::default(), FxHashSet::default());
        while let Some((child, atom)) = open.pop() {
            match (cause(child, atom).filter(|_| seen.insert((child, atom))), &program.atoms[atom].denotation) {
                (Some(Cause::Implied(other)), _) => open.push((child, other)),
                (Some(Cause::Both), &Denotation::Both(a, b)) => open.extend([(child, a), (child, b)]),
                (Some(Cause::Passed), _) => {
                    for &(link, trigger) in triggers[&atom].iter().filter(|it| saturation.links(child).has(it.0)) {
                        for &(parent, existential) in &children[child].parents {
                            let kinds = saturation.contexts[parent].children.iter();
                            open.extend(
                                kinds.filter(|&&kind| cause(kind, trigger).is_some()).map(|&kind| (kind, trigger)),
                            );
                            let passed = Passed { link, trigger, atom };
                            if added.insert((existential, link, trigger, atom)) {
                                let known = self.distinguishing.entry(existential).or_default();
                                let is_unknown = !known.contains(&passed);
                                known.extend(is_unknown.then_some(passed));
                                is_new |= is_unknown;
                            }
                        }
                    }
                }
                _ => {}
            }
        }
        is_new
    }
}
