//! Horn saturation: what follows for each class without any choice, for all classes at once.
//!
//! A *context* stands for the elements that have the atoms of its *core*, and its label holds of all of them. Successors
//! with one core share a context, so nothing is derived twice. A label must not depend on who the predecessors are: so
//! what a universal restriction passes forward goes into the successor's core, never straight into its label, while
//! what it passes back goes into the predecessor's label.
//!
//! This is consequence-based reasoning, as for Horn-SHIQ. The rules that it ignores (choices, chains, equality, data,
//! counting beyond functionality) only make it incomplete, and it may stop at any time: what it has derived holds.

use rustc_hash::{FxHashMap, FxHashSet};

use super::program::label::Label;
use super::program::successor::Successor;
use super::program::symbols::{Atom, ContextId, Group, Link};
use super::program::table::{Table, ids};
use super::program::{Effect, Program, Restriction, RuleId};
use crate::budget::Budget;
use crate::ontology::Name;

/// Visits to contexts, and atoms that are propagated in them, between two polls of the budget.
const ATOMS_PER_CHECK: usize = 2048;
/// Atoms that a context's hash table has room for at first, to skip its smallest sizes. It fills 16 buckets.
const ATOMS_RESERVED: usize = 14;
/// Contexts beyond which no successor is made. There can be exponentially many, and the chase finds what is missed.
const MAX_CONTEXTS: usize = 20_000;
/// Further contexts for each atom, since every class and every filler needs one even without inverses.
const MAX_CONTEXTS_PER_ATOM: usize = 12;
/// By how many the contexts that are made for what is passed forward may outnumber the others. There can be one for each
/// path, so beyond that only distinguishing atoms are passed.
const EXACT_CONTEXTS: usize = 300;

ids! {
    /// The set of the links that lead from a context to a successor.
    struct LinkSet;
    pub struct ArrowId;
}

/// From a context to a successor: every neighbour that meets the existential has the core of `target`, and is reached
/// along all the links.
#[derive(Clone, Copy)]
pub struct Arrow {
    pub source: ContextId,
    pub existential: Atom,
    pub target: ContextId,
    links: LinkSet,
    /// How many atoms and extra links the source had when the arrow was worked out.
    known: (u32, u32),
}

/// The source of the arrow is the witness of an existential of its target, which has only one such neighbour.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Return {
    pub arrow: ArrowId,
    pub existential: Atom,
}

/// Why a context has an atom, or is empty. It refers only to what was derived before.
#[derive(Clone, Copy)]
pub enum Why {
    Core,
    /// The atom is that of a conjunction.
    Both,
    /// By an implication, a clash, or a group of which the context had another atom.
    Rule(RuleId),
    /// By a universal restriction that this atom of the arrow's target has.
    Back(ArrowId, Atom),
    Return(Return),
    EmptyTarget(ArrowId),
}

#[derive(Default)]
struct Context {
    atoms: Vec<Atom>,
    /// One for each atom.
    reasons: Vec<Why>,
    /// The atoms of the label, as a set.
    members: FxHashSet<Atom>,
    /// How many of the atoms have had their consequences drawn.
    done: usize,
    groups: Vec<Group>,
    /// Why no element has the core, if none has.
    emptiness: Option<Why>,
    /// Whether the arrows have to be worked out again.
    is_stale: bool,
    /// The latest for each existential, in order of those.
    arrows: Vec<(Atom, LinkSet, ArrowId)>,
    /// The arrows that ever led here, by their links. One that has been replaced by a better one is still true.
    predecessors: Vec<(LinkSet, Vec<ArrowId>)>,
    /// Links that an existential's witness has turned out to have, because it has only one neighbour of some kind.
    extra_links: Vec<(Atom, Link)>,
    /// One for each extra link.
    returns: Vec<Return>,
}

impl Context {
    fn is_empty(&self) -> bool {
        self.emptiness.is_some()
    }

    fn label(&self) -> Label<'_, impl Fn(Atom) -> bool + Copy> {
        Label { atoms: &self.atoms, has: move |atom| self.members.contains(&atom) }
    }

    fn arrow_position(&self, existential: Atom) -> Result<usize, usize> {
        self.arrows.binary_search_by_key(&existential, |arrow| arrow.0)
    }
}

/// What follows from each class of a program, and from the successors that those need.
#[derive(Default)]
pub struct Saturation {
    contexts: Table<ContextId, Context>,
    arrows: Table<ArrowId, Arrow>,
    /// By core, which is in order and without `⊤`.
    context_ids: FxHashMap<Vec<Atom>, ContextId>,
    /// Each is in order.
    link_sets: Table<LinkSet, Vec<Link>>,
    link_set_ids: FxHashMap<Vec<Link>, LinkSet>,
    /// The contexts with atoms whose consequences are not drawn yet.
    active: Vec<ContextId>,
    /// They wait for the active ones, so that few contexts are made for cores that are about to grow.
    stale: Vec<ContextId>,
    /// The number of contexts that were made for what is passed forward.
    passed_to: usize,
    /// The only atoms that are passed forward, if all would make too many contexts.
    pub distinguishing: Option<FxHashSet<Atom>>,
}

impl Saturation {
    /// Saturates every class of the program.
    pub fn new(program: &Program, budget: &Budget) -> Saturation {
        let mut saturation = Saturation::default();
        if !saturation.saturate(program, budget) {
            saturation = Saturation { distinguishing: Some(program.distinguishing_atoms()), ..Saturation::default() };
            saturation.saturate(program, budget);
        }
        saturation
    }

    /// False if it has stopped because passing all atoms forward makes too many contexts.
    fn saturate(&mut self, program: &Program, budget: &Budget) -> bool {
        let max_contexts = MAX_CONTEXTS + MAX_CONTEXTS_PER_ATOM * program.atoms.len();
        let mut unpolled = 0;
        for class in program.atoms.ids().filter(|&atom| atom == Atom::TOP || program.name(atom).is_some()) {
            self.context_for(vec![class]);
            loop {
                unpolled += 1;
                if unpolled > ATOMS_PER_CHECK {
                    if budget.is_spent() {
                        return true;
                    }
                    unpolled = 0;
                }
                if let Some(context) = self.active.pop() {
                    let done = self.contexts[context].done;
                    self.propagate(context, program);
                    unpolled += self.contexts[context].done.saturating_sub(done);
                } else if self.distinguishing.is_none() && 2 * self.passed_to > EXACT_CONTEXTS + self.contexts.len() {
                    return false;
                } else if let Some(context) = self.stale.pop() {
                    self.contexts[context].is_stale = false;
                    if self.contexts.len() < max_contexts {
                        self.update_arrows(context, program);
                    }
                } else {
                    break;
                }
            }
        }
        true
    }

    /// The named classes that follow for the class, or for `⊤`. `None` if it is empty.
    pub fn subsumers<'s>(
        &'s self,
        program: &'s Program,
        class: Option<Name>,
    ) -> Option<impl Iterator<Item = Name> + 's> {
        let atom = class.and_then(|class| program.concepts.get(&class)).copied().unwrap_or(Atom::TOP);
        let label = self.context(atom).map_or(Some(&[][..]), |context| self.label(context))?;
        Some(label.iter().filter_map(|&atom| program.name(atom)))
    }

    /// The context whose core is this one atom.
    pub fn context(&self, atom: Atom) -> Option<ContextId> {
        self.context_ids.get(if atom == Atom::TOP { &[][..] } else { std::slice::from_ref(&atom) }).copied()
    }

    /// `None` if the context can have no element.
    pub fn label(&self, context: ContextId) -> Option<&[Atom]> {
        Some(&self.contexts[context]).filter(|context| !context.is_empty()).map(|context| &context.atoms[..])
    }

    pub fn has(&self, context: ContextId, atom: Atom) -> bool {
        self.contexts[context].members.contains(&atom)
    }

    /// The context of the witnesses that an element of `context` has for this existential.
    pub fn successor(&self, context: ContextId, existential: Atom) -> Option<ContextId> {
        self.arrow_of(context, existential).map(|arrow| self.arrows[arrow].target)
    }

    pub fn arrow_of(&self, context: ContextId, existential: Atom) -> Option<ArrowId> {
        let context = &self.contexts[context];
        context.arrow_position(existential).ok().map(|i| context.arrows[i].2)
    }

    /// The arrow and its links.
    pub fn arrow(&self, arrow: ArrowId) -> (Arrow, &[Link]) {
        (self.arrows[arrow], &self.link_sets[self.arrows[arrow].links])
    }

    /// The atoms and the extra links that the arrow was worked out from.
    pub fn known_to(&self, arrow: ArrowId) -> (&[Atom], impl Iterator<Item = (Link, Return)>) {
        let Arrow { source, known: (atoms, extras), .. } = self.arrows[arrow];
        let context = &self.contexts[source];
        let extra_links = context.extra_links.iter().zip(&context.returns).take(extras as usize);
        (&context.atoms[..atoms as usize], extra_links.map(|(&(_, link), &why)| (link, why)))
    }

    /// All that has been derived in the context, in that order, even if it has turned out to be empty.
    pub fn derived(&self, context: ContextId) -> impl Iterator<Item = (Atom, Why)> {
        let context = &self.contexts[context];
        context.atoms.iter().copied().zip(context.reasons.iter().copied())
    }

    pub fn emptiness(&self, context: ContextId) -> Option<Why> {
        self.contexts[context].emptiness
    }

    fn context_for(&mut self, mut core: Vec<Atom>) -> ContextId {
        core.retain(|&atom| atom != Atom::TOP);
        debug_assert!(core.is_sorted_by(|a, b| a < b), "a core has one spelling");
        if let Some(&known) = self.context_ids.get(&core) {
            return known;
        }
        let id = self.contexts.push(Context::default());
        self.contexts[id].members.reserve(ATOMS_RESERVED);
        self.contexts[id].reasons.reserve(ATOMS_RESERVED);
        [Atom::TOP].iter().chain(&core).for_each(|&atom| self.add(id, atom, Why::Core));
        self.context_ids.insert(core, id);
        id
    }

    fn add(&mut self, id: ContextId, atom: Atom, why: Why) {
        let context = &mut self.contexts[id];
        if !context.is_empty() && context.members.insert(atom) {
            if context.done == context.atoms.len() {
                self.active.push(id);
            }
            context.atoms.push(atom);
            context.reasons.push(why);
        }
    }

    fn make_stale(&mut self, id: ContextId) {
        if !std::mem::replace(&mut self.contexts[id].is_stale, true) {
            self.stale.push(id);
        }
    }

    /// Whatever needs a successor in an empty context is empty too.
    fn make_empty(&mut self, id: ContextId, why: Why) {
        let mut open = vec![(id, why)];
        while let Some((id, why)) = open.pop() {
            let context = &mut self.contexts[id];
            if !context.is_empty() {
                context.emptiness = Some(why);
                let arrows = context.predecessors.iter().flat_map(|(_, arrows)| arrows);
                open.extend(arrows.map(|&arrow| (self.arrows[arrow].source, Why::EmptyTarget(arrow))));
            }
        }
    }

    /// Draws the consequences of the context's new atoms.
    fn propagate(&mut self, id: ContextId, program: &Program) {
        let (mut derived, mut may_merge) = (Vec::new(), false);
        loop {
            let context = &self.contexts[id];
            let Some(&atom) = context.atoms.get(context.done).filter(|_| !context.is_empty()) else { break };
            program.conjunctions(atom, context.label(), |conjunction| derived.push((id, conjunction.both, Why::Both)));
            for (rule_id, rule) in program.numbered_rules(atom) {
                let context = &mut self.contexts[id];
                match rule.effect {
                    Effect::Implies(other) => derived.push((id, other, Why::Rule(rule_id))),
                    Effect::Exclusive(group) if !context.groups.contains(&group) => context.groups.push(group),
                    Effect::Clash | Effect::Exclusive(_) => self.make_empty(id, Why::Rule(rule_id)),
                    Effect::ForAll { link, filler } => {
                        self.apply_universal(id, link, |source, arrow| {
                            derived.push((source, filler, Why::Back(arrow, atom)))
                        });
                    }
                    Effect::AtLeast(_) | Effect::AtMost(Restriction { n: 1, filler: Atom::TOP, .. }) => {
                        may_merge = true;
                        self.make_stale(id);
                    }
                    _ => {}
                }
            }
            derived.drain(..).for_each(|(context, atom, why)| self.add(context, atom, why));
            self.contexts[id].done += 1;
        }
        for i in (0..self.contexts[id].predecessors.len()).filter(|_| may_merge) {
            let (links, arrows) = &self.contexts[id].predecessors[i];
            let met = self.met_by_predecessor(id, *links, program);
            if !met.is_empty() {
                arrows.clone().into_iter().for_each(|arrow| self.make_witness(arrow, &met));
            }
        }
    }

    /// Passes the filler back to the predecessors that the link leads to. A successor gets it through a new core.
    fn apply_universal(&mut self, id: ContextId, link: Link, mut pass_back: impl FnMut(ContextId, ArrowId)) {
        let context = &self.contexts[id];
        let contains = |links: LinkSet, link: Link| self.link_sets[links].binary_search(&link).is_ok();
        let reached = context.predecessors.iter().filter(|(links, _)| contains(*links, link.inverse()));
        reached.flat_map(|(_, arrows)| arrows).for_each(|&arrow| pass_back(self.arrows[arrow].source, arrow));
        if !context.is_stale && context.arrows.iter().any(|&(_, links, _)| contains(links, link)) {
            self.make_stale(id);
        }
    }

    /// The restrictions of the context that only a predecessor along these links can meet, since the way back to it is
    /// functional.
    fn met_by_predecessor(&self, id: ContextId, links: LinkSet, program: &Program) -> Vec<(Atom, Restriction)> {
        let context = &self.contexts[id];
        let back = self.link_sets[links].iter().map(|link| link.inverse());
        let functional: Vec<Link> = back.filter(|&back| program.is_functional(back, context.label())).collect();
        if functional.is_empty() {
            return Vec::new();
        }
        let restrictions = context.atoms.iter().filter_map(|&atom| Some((atom, program.existential(atom)?)));
        restrictions
            .filter(|(_, restriction)| functional.iter().any(|&back| program.is_below(restriction.link, back)))
            .collect()
    }

    /// Makes the source of an arrow the witness of these restrictions of its target.
    fn make_witness(&mut self, arrow: ArrowId, restrictions: &[(Atom, Restriction)]) {
        let Arrow { source, existential: own, .. } = self.arrows[arrow];
        for &(existential, Restriction { link, filler, .. }) in restrictions {
            self.add(source, filler, Why::Return(Return { arrow, existential }));
            let (extra, context) = ((own, link.inverse()), &mut self.contexts[source]);
            if !context.extra_links.contains(&extra) {
                context.extra_links.push(extra);
                context.returns.push(Return { arrow, existential });
                self.make_stale(source);
            }
        }
    }

    /// Gives each existential of the context the arrow that the present label calls for.
    fn update_arrows(&mut self, id: ContextId, program: &Program) {
        for position in 0..self.contexts[id].atoms.len() {
            let context = &self.contexts[id];
            let existential = context.atoms[position];
            if context.is_empty() || program.existential(existential).is_none() {
                continue;
            }
            let Successor { links, core, is_passed_to } =
                program.successor(existential, context.label(), &context.extra_links, self.distinguishing.as_ref());
            let known = (context.atoms.len() as u32, context.extra_links.len() as u32);
            let (next, target) = (self.contexts.next_id(), self.context_for(core));
            self.passed_to += usize::from(is_passed_to && target == next);
            let links = *self.link_set_ids.entry(links).or_insert_with_key(|links| self.link_sets.push(links.clone()));
            let (arrow, context) = (self.arrows.next_id(), &mut self.contexts[id]);
            match context.arrow_position(existential) {
                Ok(i) if (context.arrows[i].1, self.arrows[context.arrows[i].2].target) == (links, target) => continue,
                Ok(i) => context.arrows[i] = (existential, links, arrow),
                Err(i) => context.arrows.insert(i, (existential, links, arrow)),
            }
            self.arrows.push(Arrow { source: id, existential, target, links, known });
            self.on_arrow(arrow, program);
        }
    }

    /// Passes back along a new arrow all that its target has so far.
    fn on_arrow(&mut self, id: ArrowId, program: &Program) {
        let arrow = self.arrows[id];
        let target = &mut self.contexts[arrow.target];
        match target.predecessors.iter_mut().find(|(known, _)| *known == arrow.links) {
            Some((_, arrows)) => arrows.push(id),
            None => target.predecessors.push((arrow.links, vec![id])),
        }
        if target.is_empty() {
            return self.make_empty(arrow.source, Why::EmptyTarget(id));
        }
        let mut universals = Vec::new();
        let back = Vec::from_iter(self.link_sets[arrow.links].iter().map(|link| link.inverse()));
        program.universals(&back, target.label(), |&universal| universals.push(universal));
        universals.into_iter().for_each(|it| self.add(arrow.source, it.filler, Why::Back(id, it.trigger)));
        let met = self.met_by_predecessor(arrow.target, arrow.links, program);
        self.make_witness(id, &met);
    }
}
