//! Horn saturation: what follows for each class without any choice, for all classes at once.
//!
//! A context stands for the elements that have the atoms of its core. Successors with one core share a context, so
//! nothing is derived twice. This is the consequence-based calculus for Horn-SHIQ. The rules that it ignores (choices,
//! chains, equality, data) only make it incomplete, and it may stop at any time: what it has derived holds.

use rustc_hash::{FxHashMap, FxHashSet};

use super::program::{Atom, Effect, Link, Program, TOP, inverse};
use crate::budget::Budget;
use crate::engine::tuning::{ATOMS_RESERVED, CONTEXTS_PER_CHECK, MAX_CONTEXTS, MAX_CONTEXTS_PER_ATOM};
use crate::ontology::Name;

#[derive(Default)]
struct Context {
    label: Vec<Atom>,
    members: FxHashSet<Atom>,
    /// How many atoms of the label have had their consequences drawn.
    done: usize,
    groups: Vec<u32>,
    is_empty: bool,
    /// Whether the successors have to be worked out again.
    is_stale: bool,
    /// In order of the restriction: its context, and the number of the links to it.
    successors: Vec<(Atom, u32, u32)>,
    /// By the number of the links: the contexts that have this one as a successor, each for some restriction.
    predecessors: Vec<(u32, Vec<(u32, Atom)>)>,
    /// Links that a restriction's successor has turned out to have, because it has only one neighbour of some kind.
    extra_links: Vec<(Atom, Link)>,
}

#[derive(Default)]
pub struct Saturation {
    contexts: Vec<Context>,
    numbers: FxHashMap<Vec<Atom>, u32>,
    link_sets: Vec<Vec<Link>>,
    link_numbers: FxHashMap<Vec<Link>, u32>,
    /// The contexts with atoms whose consequences are not drawn yet.
    active: Vec<u32>,
    stale: Vec<u32>,
}

impl Saturation {
    /// Saturates every class of the program.
    pub fn new(program: &Program, budget: &Budget) -> Saturation {
        let mut saturation = Saturation::default();
        let limit = MAX_CONTEXTS + MAX_CONTEXTS_PER_ATOM * program.atoms.len();
        let roots =
            (0..program.atoms.len() as Atom).filter(|&atom| atom == TOP || program.atoms[atom as usize].name.is_some());
        let mut steps = 0u32;
        for root in roots {
            saturation.context_for(vec![root]);
            loop {
                steps = steps.wrapping_add(1);
                if steps.is_multiple_of(CONTEXTS_PER_CHECK) && budget.is_spent() {
                    return saturation;
                }
                if let Some(context) = saturation.active.pop() {
                    saturation.propagate(context, program);
                } else if let Some(context) = saturation.stale.pop() {
                    saturation.contexts[context as usize].is_stale = false;
                    if saturation.contexts.len() < limit {
                        saturation.connect(context, program);
                    }
                } else {
                    break;
                }
            }
        }
        saturation
    }

    /// The named classes that follow for the class, or for `⊤`. `None` if it is empty.
    pub fn subsumers<'s>(
        &'s self,
        program: &'s Program,
        class: Option<Name>,
    ) -> Option<impl Iterator<Item = Name> + 's> {
        let atom = class.and_then(|class| program.concepts.get(&class)).copied().unwrap_or(TOP);
        let label = self.context(atom).map_or(Some(&[][..]), |context| self.label(context))?;
        Some(label.iter().filter_map(|&atom| program.atoms[atom as usize].name))
    }

    pub(super) fn context(&self, atom: Atom) -> Option<u32> {
        self.numbers.get(if atom == TOP { &[][..] } else { std::slice::from_ref(&atom) }).copied()
    }

    /// `None` if the context can have no element.
    pub(super) fn label(&self, context: u32) -> Option<&[Atom]> {
        Some(&self.contexts[context as usize]).filter(|context| !context.is_empty).map(|context| &context.label[..])
    }

    pub(super) fn has(&self, context: u32, atom: Atom) -> bool {
        self.contexts[context as usize].members.contains(&atom)
    }

    pub(super) fn successor(&self, context: u32, existential: Atom) -> Option<u32> {
        let successors = &self.contexts[context as usize].successors;
        successors.binary_search_by_key(&existential, |entry| entry.0).ok().map(|i| successors[i].1)
    }

    fn context_for(&mut self, mut core: Vec<Atom>) -> u32 {
        core.retain(|&atom| atom != TOP);
        if let Some(&known) = self.numbers.get(&core) {
            return known;
        }
        let context = self.contexts.len() as u32;
        self.contexts.push(Context::default());
        self.contexts[context as usize].members.reserve(ATOMS_RESERVED);
        [TOP].iter().chain(&core).for_each(|&atom| self.add(context, atom));
        self.numbers.insert(core, context);
        context
    }

    fn add(&mut self, number: u32, atom: Atom) {
        let context = &mut self.contexts[number as usize];
        if !context.is_empty && context.members.insert(atom) {
            if context.done == context.label.len() {
                self.active.push(number);
            }
            context.label.push(atom);
        }
    }

    fn make_stale(&mut self, context: u32) {
        if !std::mem::replace(&mut self.contexts[context as usize].is_stale, true) {
            self.stale.push(context);
        }
    }

    fn make_empty(&mut self, context: u32) {
        let mut open = vec![context];
        while let Some(context) = open.pop() {
            let context = &mut self.contexts[context as usize];
            if !std::mem::replace(&mut context.is_empty, true) {
                open.extend(context.predecessors.iter().flat_map(|(_, sources)| sources).map(|source| source.0));
            }
        }
    }

    fn propagate(&mut self, number: u32, program: &Program) {
        let (mut derived, mut has_new_limits) = (Vec::new(), false);
        loop {
            let context = &self.contexts[number as usize];
            let Some(&atom) = context.label.get(context.done).filter(|_| !context.is_empty) else { break };
            program.conjunctions(
                atom,
                &context.label,
                |other| context.members.contains(&other),
                |entry| derived.push((number, entry.1)),
            );
            for (effect, _) in program.effects(atom) {
                let context = &mut self.contexts[number as usize];
                match *effect {
                    Effect::Implies(other) => derived.push((number, other)),
                    Effect::Exclusive(group) if !context.groups.contains(&group) => context.groups.push(group),
                    Effect::Clash | Effect::Exclusive(_) => self.make_empty(number),
                    Effect::ForAll { link, filler } => {
                        let has_link =
                            |links: u32, link: Link| self.link_sets[links as usize].binary_search(&link).is_ok();
                        let back = context.predecessors.iter().filter(|(links, _)| has_link(*links, inverse(link)));
                        derived.extend(back.flat_map(|(_, sources)| sources).map(|source| (source.0, filler)));
                        if !context.is_stale && context.successors.iter().any(|entry| has_link(entry.2, link)) {
                            self.make_stale(number);
                        }
                    }
                    Effect::AtLeast { .. } | Effect::AtMost { n: 1, filler: TOP, .. } => {
                        has_new_limits = true;
                        self.make_stale(number);
                    }
                    _ => {}
                }
            }
            derived.drain(..).for_each(|(context, atom)| self.add(context, atom));
            self.contexts[number as usize].done += 1;
        }
        for group in (0..self.contexts[number as usize].predecessors.len()).filter(|_| has_new_limits) {
            let (links, sources) = &self.contexts[number as usize].predecessors[group];
            let merged = self.merged_with_predecessor(number, *links, program);
            for source in if merged.is_empty() { Vec::new() } else { sources.clone() } {
                self.take_back(source, &merged);
            }
        }
    }

    /// The link and filler of each restriction of the context that only its predecessor along these links can meet.
    fn merged_with_predecessor(&self, number: u32, links: u32, program: &Program) -> Vec<(Link, Atom)> {
        let context = &self.contexts[number as usize];
        let is_functional =
            |back: &Link| program.link(*back).functional.iter().any(|limit| context.members.contains(limit));
        let functional: Vec<Link> =
            self.link_sets[links as usize].iter().map(|&link| inverse(link)).filter(is_functional).collect();
        let existentials =
            context.label.iter().take_while(|_| !functional.is_empty()).filter_map(|&atom| program.existential(atom));
        existentials
            .filter(|(_, link, _)| functional.iter().any(|f| program.link(*link).above.contains(f)))
            .map(|(_, link, filler)| (link, filler))
            .collect()
    }

    fn take_back(&mut self, (source, existential): (u32, Atom), merged: &[(Link, Atom)]) {
        for &(link, filler) in merged {
            self.add(source, filler);
            let extra_links = &mut self.contexts[source as usize].extra_links;
            if !extra_links.contains(&(existential, inverse(link))) {
                extra_links.push((existential, inverse(link)));
                self.make_stale(source);
            }
        }
    }

    /// Gives each existential restriction of the context the successor that the present label calls for.
    fn connect(&mut self, number: u32, program: &Program) {
        for position in 0..self.contexts[number as usize].label.len() {
            let context = &self.contexts[number as usize];
            let existential = context.label[position];
            if context.is_empty || program.existential(existential).is_none() {
                continue;
            }
            let (links, core) = program.successor(
                existential,
                &context.label,
                |atom| context.members.contains(&atom),
                &context.extra_links,
            );
            let target = self.context_for(core);
            let links = *self.link_numbers.entry(links).or_insert_with_key(|links| {
                self.link_sets.push(links.clone());
                self.link_sets.len() as u32 - 1
            });
            let (entry, successors) = ((existential, target, links), &mut self.contexts[number as usize].successors);
            match successors.binary_search_by_key(&existential, |entry| entry.0) {
                Ok(i) if successors[i] == entry => continue,
                Ok(i) => successors[i] = entry,
                Err(i) => successors.insert(i, entry),
            }
            self.link_up((number, existential), links, target, program);
        }
    }

    fn link_up(&mut self, source: (u32, Atom), links: u32, number: u32, program: &Program) {
        let target = &mut self.contexts[number as usize];
        match target.predecessors.iter_mut().find(|(known, _)| *known == links) {
            Some((_, sources)) => sources.push(source),
            None => target.predecessors.push((links, vec![source])),
        }
        if target.is_empty {
            return self.make_empty(source.0);
        }
        let mut derived = Vec::new();
        for &link in &self.link_sets[links as usize] {
            program.universals(
                inverse(link),
                &target.label,
                |atom| target.members.contains(&atom),
                |entry| derived.push(entry.1),
            );
        }
        derived.into_iter().for_each(|atom| self.add(source.0, atom));
        let merged = self.merged_with_predecessor(number, links, program);
        self.take_back(source, &merged);
    }
}
