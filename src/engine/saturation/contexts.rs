//! What a saturation is made of: contexts, the arrows between them, and the reasons for what they have.

use crate::engine::program::RuleId;
use crate::engine::program::label::BloomFilter;
use crate::engine::program::symbols::{Atom, ContextId, Group, Link};
use crate::engine::program::table::ids;

ids! {
    /// The set of the links that lead from a parent to a child.
    pub struct LinkSet;
    pub struct ChildId;
    pub struct ArrowId;
    pub struct ReturnId;
    pub struct PigeonholeId;
}

pub struct Links {
    /// In order, and closed under the role hierarchy.
    pub all: Vec<Link>,
    /// What `⊤` passes along them.
    pub ranges: Vec<Passed>,
    /// Those for which some restriction allows one neighbour.
    pub functional: Vec<Link>,
    /// Whether two of them are disjoint, so that there is no such edge.
    pub has_disjoint: bool,
    /// Whether some at-most restriction would count the parent.
    pub(super) counts_parent: bool,
    pub(super) back: BloomFilter,
}

impl Links {
    pub fn has(&self, link: Link) -> bool {
        self.all.binary_search(&link).is_ok()
    }
}

/// A parent with `trigger` gives `atom` to its children along `link`. If both are denials, the universal restriction
/// points the other way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Passed {
    pub link: Link,
    pub trigger: Atom,
    pub atom: Atom,
}

/// A kind of successor: a context, and the links that lead to it.
pub struct Child {
    pub context: ContextId,
    pub links: LinkSet,
    /// What its label passes to the parent, each with its trigger.
    pub back: Vec<(Atom, Atom)>,
    /// The number restrictions of its label that may count the parent, or be met by it.
    pub counting: Vec<Atom>,
    /// All that ever led here. One that has been replaced by a better one is still true.
    pub(super) arrows: Vec<ArrowId>,
}

/// Every neighbour that meets the existential, at an element of the source, is such a child.
pub struct Arrow {
    pub source: ContextId,
    pub existential: Atom,
    pub child: ChildId,
    /// Without one the child has just the filler and the ranges, whatever the source.
    pub refinement: Option<Box<Refinement>>,
}

/// What the label of an arrow's source adds to its child.
#[derive(Clone, Default)]
pub struct Refinement {
    /// Further existentials with the same witness, each with the restriction that makes a link above it functional.
    pub shared: Vec<(Atom, Atom)>,
    pub returns: Vec<ReturnId>,
    pub passed: Vec<Passed>,
}

/// The source of the arrow is the witness of an existential of its child, which has only one such neighbour.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Return {
    pub arrow: ArrowId,
    pub existential: Atom,
    pub functional: Atom,
}

/// The witnesses of these arrows are more than the at-most restriction allows.
pub struct Pigeonhole {
    pub at_most: Atom,
    pub arrows: Vec<ArrowId>,
    /// For each two of the arrows, an empty context whose core a shared witness would have.
    pub merged: Vec<ContextId>,
}

/// Why a context has an atom, or is empty. It refers only to what was derived before.
#[derive(Clone, Copy)]
pub enum Why {
    Core,
    /// Its base has it, or is empty.
    Inherited,
    /// The atom is that of a conjunction.
    Both,
    /// By an implication or a clash, or by a choice whose other options are denied.
    Rule(RuleId),
    /// The two atoms are in one group.
    Disjoint(Atom, Atom),
    /// It has this atom and its denial.
    Contradiction(Atom),
    /// By a universal restriction that this atom of the arrow's child has.
    Back(ArrowId, Atom),
    /// By the loop of the first atom, and a universal restriction of the second.
    Loop(Atom, Atom),
    Return(ReturnId),
    EmptyChild(ArrowId),
    /// This context, which extends it by the opposite, is empty.
    Refuted(ContextId),
    Pigeonhole(PigeonholeId),
}

pub enum Core {
    Atom(Atom),
    /// The core of the base, and these atoms.
    Extension(Box<[Atom]>),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Stage {
    New,
    /// It waits for those that may become its base.
    Waiting,
    Started,
}

pub struct Context {
    pub core: Core,
    pub base: Option<ContextId>,
    /// The part of its label that the base did not have when it was derived.
    pub atoms: Vec<Atom>,
    /// One for each of those atoms.
    pub(super) reasons: Vec<Why>,
    pub(super) groups: Vec<Group>,
    /// The contexts that have started with this one as their base.
    pub heirs: Vec<ContextId>,
    /// The kinds of successor that have this context.
    pub children: Vec<ChildId>,
    /// Its own arrows that have a refinement.
    pub refined: Vec<ArrowId>,
    pub(super) pending: Vec<(Atom, Why)>,
    /// Why no element has the core, if none has.
    pub emptiness: Option<Why>,
    /// About the size of its label. It grows whenever the label does.
    pub size: u32,
    /// The number of contexts that it inherits from.
    pub(super) depth: u32,
    pub(super) stage: Stage,
    pub(super) is_queued: bool,
}
