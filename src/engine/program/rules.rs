//! The compiled rules: what an atom, an edge or a value triggers, the axiom that each rule comes from, and the concept
//! or role that each auxiliary symbol denotes.

use rustc_hash::FxHashMap;

use super::symbols::{
    Atom, AxiomId, ClauseId, DataRoleId, Element, Group, LemmaId, Link, RangeId, SlotId, TransitionId, ValueId,
};
use super::terms::Term;
use crate::data::DataRange;
use crate::ontology::{DataRole, Name, Role};

/// Why an inference is valid.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    /// By the meaning of an auxiliary atom.
    Definition,
    /// Of equal elements the same is true.
    Equality,
    /// By what the witness of this slot is.
    Witness(SlotId),
    /// By what the element between the ends of a chain is.
    Path,
    /// Of too many neighbours, two are equal.
    AtMost,
    /// By the datatype map, where values are elements.
    Data,
    /// By a lemma that was handed to the chase.
    Lemma(LemmaId),
    Axiom(AxiomId),
    /// By the role inclusions above this link, and the transitivity of the roles there.
    Hierarchy(Link),
    /// It passes a universal restriction along a chain.
    Transition(TransitionId),
    Learned(ClauseId),
    /// By a learned clause which says that the element of a hypothesis lacks an atom. That element may be any.
    Emptiness(ClauseId),
    /// It need not be: it is a guess.
    Decision,
}

/// `≥n link.filler` or `≤n link.filler`.
#[derive(Debug, Clone, Copy)]
pub struct Restriction {
    pub n: u64,
    pub link: Link,
    pub filler: Atom,
}

/// `≥n role.range` or `≤n role.range`.
#[derive(Debug, Clone, Copy)]
pub struct DataRestriction {
    pub n: u64,
    pub role: DataRoleId,
    pub range: RangeId,
}

/// What holds of every element that has some atom.
#[derive(Debug, Clone)]
pub enum Effect {
    /// It has this atom too.
    Implies(Atom),
    /// There is no such element.
    Clash,
    /// It has one of these atoms. The cheapest comes first.
    Choice(Box<[Atom]>),
    /// It has no other atom of this group.
    Exclusive(Group),
    ForAll {
        link: Link,
        filler: Atom,
    },
    AtLeast(Restriction),
    AtMost(Restriction),
    /// It counts for its predecessors along `link` that have this at-most restriction.
    Counted {
        restriction: Atom,
        link: Link,
    },
    /// It is this individual.
    Is(Element),
    /// It has an edge to itself.
    Loop(Link),
    ValuesAtLeast(DataRestriction),
    ValuesAtMost(DataRestriction),
}

impl Effect {
    /// Whether the effect is the very meaning of its atom, and so has to be the first.
    pub fn is_defining(&self) -> bool {
        use Effect::{AtLeast, AtMost, Is, ValuesAtLeast, ValuesAtMost};
        matches!(self, Is(_) | AtLeast(_) | AtMost(_) | ValuesAtLeast(_) | ValuesAtMost(_))
    }
}

#[derive(Debug, Clone)]
pub struct Rule {
    pub effect: Effect,
    pub origin: Origin,
}

/// A rule, by the atom that sets it off and its position among that atom's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct RuleId {
    pub trigger: Atom,
    pub position: u32,
}

impl RuleId {
    /// The rule of the number restriction that the atom stands for.
    pub fn defining(trigger: Atom) -> RuleId {
        RuleId { trigger, position: 0 }
    }
}

/// An element with the `other` atom as well gets the atom for `both`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Conjunction {
    pub other: Atom,
    pub both: Atom,
}

/// The concept that an atom stands for.
#[derive(Debug, Clone, Default)]
pub enum Denotation {
    #[default]
    Top,
    Class(Name),
    Nominal(Element),
    /// The individuals that keys and rules apply to.
    Named,
    Term(Term),
    Both(Atom, Atom),
    Not(Atom),
    Loop(Link),
    /// `C ⊓ ∀t.C`, for a transitive link `t` and the atom of `C`.
    Carrier(Link, Atom),
    /// `∀link.C`.
    Only(Link, Atom),
    /// `∃link⁻.C`.
    Reached(Link, Atom),
    Range(Box<DataRange>),
}

/// `links[0] ∘ links[1] ∘ … ⊑ above`, with two or more links.
#[derive(Clone)]
pub struct Chain {
    pub links: Vec<Link>,
    pub above: Link,
    pub origin: Origin,
}

impl Chain {
    /// The chain, and the same read backwards.
    pub fn both_ways(&self) -> [Chain; 2] {
        let links = self.links.iter().rev().map(|link| link.inverse()).collect();
        [self.clone(), Chain { links, above: self.above.inverse(), origin: self.origin }]
    }
}

/// Why a rule that stands in for the edges of a chain holds: it speaks of a path whose ends `link` joins.
#[derive(Clone)]
pub struct Transition {
    pub link: Link,
    /// The restriction that holds at the start of the path, and its link, which is above that one.
    pub restriction: (Link, Universal),
    /// The atom of what the start reaches along `link`, and whether the rule is about an element that has it.
    pub reached: Option<(Atom, bool)>,
    /// The link and the filler with which the path goes on from the rule's element.
    pub onward: Option<(Link, Atom)>,
    /// Without one, the path is one edge.
    pub chain: Option<Chain>,
}

/// A link that stands for the composition of two.
#[derive(Clone, Copy)]
pub struct Path {
    pub chain: Link,
    pub links: [Link; 2],
}

/// The role that a link stands for.
#[derive(Clone)]
pub enum LinkDenotation {
    Role(Role),
    DataRole(DataRole),
    Chain(Link, Link),
}

/// What follows from an atom.
#[derive(Default)]
pub struct AtomRules {
    pub denotation: Denotation,
    pub rules: Vec<Rule>,
    /// In order.
    pub conjunctions: Vec<Conjunction>,
    /// Its universal restrictions again, each with its link.
    pub universals: Box<[(Link, Universal)]>,
}

/// An edge from an element with `trigger` gives its target `filler`.
#[derive(Clone, Copy)]
pub struct Universal {
    pub trigger: Atom,
    pub filler: Atom,
    pub origin: Origin,
}

/// An edge, and a `next` edge from its target, make an edge of `both`.
#[derive(Clone, Copy)]
pub struct Composition {
    pub next: Link,
    pub both: Link,
    pub origin: Origin,
}

/// What follows from an edge. `implies`, `excludes` and `transitive` of a link and of its inverse mirror each other.
#[derive(Default)]
pub struct LinkRules {
    /// An inverse has none.
    pub denotation: Option<LinkDenotation>,
    /// The atom of all values, if the link leads to values and not to members of the domain.
    pub values: Option<Atom>,
    pub implies: Vec<(Link, Origin)>,
    /// In order: the link itself and all above it.
    pub above: Vec<Link>,
    pub excludes: Vec<(Link, Origin)>,
    pub compositions: Vec<Composition>,
    pub universals: Vec<Universal>,
    /// Whether no rule looks at its edges, or at those of a link above it. They are then made when the model is read off.
    pub is_idle: bool,
    /// The atoms of the at-most restrictions on this link.
    pub at_most: Vec<Atom>,
    /// Those of them that allow one neighbour, of any kind.
    pub functional: Vec<Atom>,
    /// Whether every element has such a restriction. It gets the atom only with its first edge.
    pub is_functional: bool,
    /// The atom for `∃r.Self`, which is kept with `r` and not with `r⁻`.
    pub self_atom: Option<Atom>,
    pub transitive: Option<Origin>,
}

impl LinkRules {
    pub fn name(&self) -> Option<Name> {
        if let Some(LinkDenotation::Role(role)) = &self.denotation { role.name() } else { None }
    }

    /// The atom that every target of an edge has.
    pub fn top(&self) -> Atom {
        self.values.unwrap_or(Atom::TOP)
    }
}

/// What follows from a value.
#[derive(Default)]
pub struct DataRules {
    pub name: Option<Name>,
    pub implies: Vec<(DataRoleId, Origin)>,
    pub excludes: Vec<(DataRoleId, Origin)>,
    /// A range, and the atom that an element with a value in it gets.
    pub by_range: Vec<(RangeId, Atom)>,
    /// The atoms that an element gets by a value, for the ranges of one value, which may be thousands.
    pub by_value: FxHashMap<ValueId, Vec<Atom>>,
    /// The atoms of the at-most restrictions on this role.
    pub at_most: Vec<Atom>,
}

/// A data range, as those of the problem's values that are in it.
pub struct Range {
    /// In order.
    pub values: Vec<ValueId>,
    /// Whether no model needs other values of this range.
    pub is_covered: bool,
}

impl Range {
    /// The value, if it is the only one that a model can need.
    pub fn only_value(&self) -> Option<ValueId> {
        if let (true, &[value]) = (self.is_covered, &self.values[..]) { Some(value) } else { None }
    }

    pub fn contains(&self, value: ValueId) -> bool {
        self.values.binary_search(&value).is_ok()
    }
}
