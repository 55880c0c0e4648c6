//! Horn saturation: what follows for each class without any choice, for all classes at once.
//!
//! A *context* stands for the elements that have the atoms of its *core*, and its label holds of all of them. Successors
//! with one core share a context, so nothing is derived twice. A label must not depend on who the predecessors are: so
//! what a universal restriction passes forward can only go into the successor's core, while what it passes back goes
//! into the predecessor's label.
//!
//! A context has a *base*, whose core follows from its own: a told superclass, or the context that it extends. It
//! inherits the label of its base, and derives and stores only the difference.
//!
//! This is consequence-based reasoning, as for EL. [`super::types`] adds contexts and arrows for what is passed forward,
//! for functional roles and for choices. It may stop at any time: what it has derived holds.

mod contexts;
mod label;
mod rules;

use contexts::Stage;
pub use contexts::{
    Arrow, ArrowId, Child, ChildId, Context, Core, LinkSet, Links, Passed, Pigeonhole, PigeonholeId, Refinement,
    Return, ReturnId, Why,
};
pub use label::ActiveLabel;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;

use super::program::Program;
use super::program::label::BloomFilter;
use super::program::symbols::{Atom, ContextId, Link};
use super::program::table::{Id, Table};
use crate::budget::Budget;
use crate::ontology::Name;

/// What follows from each class of a program, and from the successors that those need.
pub struct Saturation<'p> {
    pub program: &'p Program<'p>,
    pub contexts: Table<ContextId, Context>,
    pub children: Table<ChildId, Child>,
    pub arrows: Table<ArrowId, Arrow>,
    pub link_sets: Table<LinkSet, Links>,
    pub returns: Table<ReturnId, Return>,
    pub pigeonholes: Table<PigeonholeId, Pigeonhole>,
    pub label: ActiveLabel,
    of_atom: Table<Atom, Option<ContextId>>,
    extensions: FxHashMap<(ContextId, Box<[Atom]>), ContextId>,
    link_set_ids: FxHashMap<Vec<Link>, LinkSet>,
    return_ids: FxHashMap<Return, ReturnId>,
    of_link: Table<Link, Option<LinkSet>>,
    /// For each existential, its child without a refinement.
    plain: Table<Atom, Option<ChildId>>,
    /// The new contexts. They are taken depth first, so that a label is mostly complete before it is inherited.
    stack: Vec<ContextId>,
    /// The older contexts that have pending atoms.
    queue: VecDeque<ContextId>,
    /// Atoms that have been looked at, in all.
    pub steps: u64,
    next_poll: u64,
}

impl<'p> Saturation<'p> {
    /// Saturates `⊤` and every class of the program.
    pub fn new(program: &'p Program<'p>, budget: &Budget) -> Self {
        Saturation::of_classes(program, |_| true, budget)
    }

    /// Saturates `⊤`, these classes of the program, and those that they lead to.
    pub fn of_classes(program: &'p Program<'p>, is_wanted: impl Fn(Name) -> bool, budget: &Budget) -> Self {
        let mut saturation = Saturation {
            program,
            contexts: Table::default(),
            children: Table::default(),
            arrows: Table::default(),
            link_sets: Table::default(),
            returns: Table::default(),
            pigeonholes: Table::default(),
            label: ActiveLabel::new(program),
            of_atom: program.atoms.parallel(None),
            extensions: FxHashMap::default(),
            link_set_ids: FxHashMap::default(),
            return_ids: FxHashMap::default(),
            of_link: program.links.parallel(None),
            plain: program.atoms.parallel(None),
            stack: Vec::new(),
            queue: VecDeque::new(),
            steps: 0,
            next_poll: 0,
        };
        for class in program.atoms.ids().filter(|&atom| atom == Atom::TOP || program.name(atom).is_some_and(&is_wanted))
        {
            saturation.context_for(class);
            if !saturation.run(budget) {
                break;
            }
        }
        saturation
    }

    /// Gives each existential that has come up a context of its own, whose label an individual with that atom can take.
    pub fn add_existentials(&mut self, budget: &Budget) {
        for existential in self.plain.ids().filter(|&atom| self.plain[atom].is_some()).collect::<Vec<_>>() {
            self.context_for(existential);
        }
        self.run(budget);
    }

    /// The context whose core is this one atom.
    pub fn context(&self, atom: Atom) -> Option<ContextId> {
        self.of_atom.get(atom)?.filter(|&id| self.contexts[id].stage == Stage::Started)
    }

    /// The context of the class, or of `⊤`.
    pub fn of_class(&self, class: Option<Name>) -> Option<ContextId> {
        self.context(class.map_or(Some(&Atom::TOP), |class| self.program.concepts.get(&class)).copied()?)
    }

    /// `⊤` and the classes with their contexts, each before those that inherit from it.
    pub fn classes(&self) -> Vec<(Option<Name>, ContextId)> {
        let (mut classes, mut open) = (Vec::new(), Vec::from_iter(self.context(Atom::TOP)));
        while let Some(id) = open.pop() {
            let Core::Atom(atom) = self.contexts[id].core else { continue };
            let class = self.program.name(atom);
            classes.extend((atom == Atom::TOP || class.is_some()).then_some((class, id)));
            open.extend(self.contexts[id].heirs.iter().rev());
        }
        classes
    }

    /// Makes [`label`](Self::label) that of this context.
    pub fn activate(&mut self, context: ContextId) {
        self.label.activate(&self.contexts, context);
    }

    pub fn is_empty(&self, context: ContextId) -> bool {
        self.contexts[context].emptiness.is_some()
    }

    /// The context, its base, and so on.
    pub fn lineage(&self, context: ContextId) -> impl Iterator<Item = ContextId> {
        std::iter::successors(Some(context), |&id| self.contexts[id].base)
    }

    /// The whole label. An atom may come twice.
    pub fn atoms(&self, context: ContextId) -> impl Iterator<Item = Atom> {
        self.lineage(context).flat_map(|id| &self.contexts[id].atoms).copied()
    }

    pub fn has(&self, context: ContextId, atom: Atom) -> bool {
        self.lineage(context).any(|id| self.contexts[id].atoms.contains(&atom))
    }

    /// Where in its lineage the context first had the atom, and why.
    pub fn origin(&self, context: ContextId, atom: Atom) -> Option<(ContextId, Why)> {
        self.lineage(context).find_map(|id| {
            let Context { atoms, reasons, .. } = &self.contexts[id];
            Some((id, reasons[atoms.iter().position(|&other| other == atom)?]))
        })
    }

    /// The atoms of the core, with those of the contexts that it extends.
    pub fn core(&self, context: ContextId) -> Vec<Atom> {
        let mut atoms = Vec::new();
        for id in self.lineage(context) {
            match &self.contexts[id].core {
                Core::Extension(added) => atoms.extend(added),
                Core::Atom(atom) => {
                    atoms.push(*atom);
                    break;
                }
            }
        }
        atoms
    }

    pub fn links(&self, child: ChildId) -> &Links {
        &self.link_sets[self.children[child].links]
    }

    fn new_context(&mut self, core: Core, base: Option<ContextId>) -> ContextId {
        let (atoms, reasons, groups, heirs, children, refined, pending) = Default::default();
        let (emptiness, size, depth, stage, is_queued) = (None, 0, 0, Stage::New, false);
        self.stack.push(self.contexts.next_id());
        self.contexts.push(Context {
            core,
            base,
            atoms,
            reasons,
            groups,
            heirs,
            children,
            refined,
            pending,
            emptiness,
            size,
            depth,
            stage,
            is_queued,
        })
    }

    fn context_for(&mut self, atom: Atom) -> ContextId {
        self.of_atom[atom].unwrap_or_else(|| {
            let id = self.new_context(Core::Atom(atom), None);
            *self.of_atom[atom].insert(id)
        })
    }

    /// The context whose core has these atoms too. If it is new, it is saturated by the next [`run`](Self::run).
    pub fn extension(&mut self, base: ContextId, mut atoms: Vec<Atom>) -> ContextId {
        atoms.retain(|&atom| atom != Atom::TOP);
        if atoms.is_empty() {
            return base;
        }
        atoms.sort_unstable();
        atoms.dedup();
        let key = (base, atoms.into_boxed_slice());
        self.extensions.get(&key).copied().unwrap_or_else(|| {
            let id = self.new_context(Core::Extension(key.1.clone()), Some(base));
            *self.extensions.entry(key).or_insert(id)
        })
    }

    /// The links are in order, and closed under the role hierarchy.
    pub fn link_set(&mut self, all: Vec<Link>) -> LinkSet {
        let program = self.program;
        *self.link_set_ids.entry(all).or_insert_with_key(|all| {
            let of_top = program.atoms[Atom::TOP].universals.iter().filter(|(link, _)| all.contains(link));
            self.link_sets.push(Links {
                all: all.clone(),
                ranges: of_top.map(|&(link, it)| Passed { link, trigger: Atom::TOP, atom: it.filler }).collect(),
                functional: all.iter().copied().filter(|&link| !program.links[link].functional.is_empty()).collect(),
                has_disjoint: all.iter().flat_map(|&link| &program.links[link].excludes).any(|it| all.contains(&it.0)),
                counts_parent: all.iter().any(|link| !program.links[link.inverse()].at_most.is_empty()),
                back: BloomFilter::of(all.iter().map(|link| link.inverse())),
            })
        })
    }

    pub fn child(&mut self, context: ContextId, links: LinkSet) -> ChildId {
        if let Some(&known) = self.contexts[context].children.iter().find(|&&id| self.children[id].links == links) {
            return known;
        }
        let (back, counting, arrows) = Default::default();
        let id = self.children.push(Child { context, links, back, counting, arrows });
        self.contexts[context].children.push(id);
        if self.contexts[context].stage == Stage::Started {
            self.fill(id);
        }
        id
    }

    /// The child that has just the filler of the existential, and the ranges of its link.
    pub fn plain_child(&mut self, existential: Atom) -> ChildId {
        if let Some(known) = self.plain[existential] {
            return known;
        }
        let restriction = self.program.existential(existential).expect("only an existential has a witness");
        let links = self.of_link[restriction.link]
            .unwrap_or_else(|| self.link_set(self.program.links[restriction.link].above.clone()));
        self.of_link[restriction.link] = Some(links);
        let filler = self.context_for(restriction.filler);
        let context = self.extension(filler, self.link_sets[links].ranges.iter().map(|range| range.atom).collect());
        let child = self.child(context, links);
        *self.plain[existential].insert(child)
    }

    /// That child, if the existential has come up in some label.
    pub fn known_plain_child(&self, existential: Atom) -> Option<ChildId> {
        self.plain[existential]
    }

    /// The arrow that the existential got when the context, or one in its lineage, derived it.
    pub fn plain_arrow(&self, context: ContextId, existential: Atom) -> Option<ArrowId> {
        let (owner, _) = self.origin(context, existential)?;
        let is_it = |&&id: &&ArrowId| {
            let arrow = &self.arrows[id];
            arrow.source == owner && arrow.existential == existential && arrow.refinement.is_none()
        };
        self.children[self.plain[existential]?].arrows.iter().find(is_it).copied()
    }

    pub fn return_id(&mut self, met: Return) -> ReturnId {
        *self.return_ids.entry(met).or_insert_with(|| self.returns.push(met))
    }

    /// Whether all that has been asked for is saturated.
    pub fn is_idle(&self) -> bool {
        self.stack.is_empty() && self.queue.is_empty()
    }

    /// The context of `⊤`, which all others inherit from.
    pub fn top() -> ContextId {
        ContextId::new(0)
    }
}
