//! Integer ids for what rules and facts are made of: elements, atoms, roles with their inverses, and data values.
//!
//! Each is a number. Three of them keep a mark in spare bits, so that facts stay small: an [`Atom`] its kind, a
//! [`Link`] its direction, and a [`Group`] where it comes from. No other file knows those bits.

use super::table::{Id, ids};

ids! {
    /// A term that stands for an element of the domain: an individual, a Skolem term, or the subject of a hypothesis.
    /// The individuals come first. Two terms may turn out to be equal.
    pub struct Element;
    /// A unary predicate: a concept name, a nominal, a name for a subconcept, or one that the chase makes up.
    pub struct Atom;
    /// A role or the inverse of one.
    pub struct Link;
    /// A set of atoms of which an element has at most one.
    pub struct Group;
    pub struct DataRoleId;
    /// A data range.
    pub struct RangeId;
    /// A position in the problem's data values.
    pub struct ValueId;
    /// A position in the problem's axioms.
    pub struct AxiomId;
    /// A learned clause.
    pub struct ClauseId;
    /// A position among the lemmas that a chase was handed.
    pub struct LemmaId;
    pub struct TransitionId;
    /// One of the n successors that `≥n r.C` asks of one element.
    pub struct SlotId;
    /// A set of atoms whose consequences the saturation has worked out.
    pub struct ContextId;
    /// A set of atoms that a successor starts with. Elements with the same initial label are likely to do for each other.
    pub struct InitialLabel;
}

/// What an atom says of an element.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum AtomKind {
    /// It is in the concept that the program has this atom for. Only these atoms have rules.
    Compiled,
    /// It has the core of this context.
    Context(ContextId),
    /// It does not have this atom.
    Denial(Atom),
    /// It fills this slot, and so no other of the same restriction.
    Tag(SlotId),
}

impl Atom {
    pub const TOP: Atom = Atom(0);
    /// The kind is in the two bits above these.
    const NUMBER_BITS: u32 = 30;

    fn made_up(kind: u32, number: u32) -> Atom {
        debug_assert!(number >> Self::NUMBER_BITS == 0, "the number leaves room for the kind");
        Atom(kind << Self::NUMBER_BITS | number)
    }

    pub fn context(context: ContextId) -> Atom {
        Atom::made_up(1, context.0)
    }

    pub fn denial(denied: Atom) -> Atom {
        Atom::made_up(2, denied.0)
    }

    /// The atom that this one is the denial of.
    #[inline]
    pub fn denied(self) -> Option<Atom> {
        if let AtomKind::Denial(denied) = self.kind() { Some(denied) } else { None }
    }

    pub fn tag(slot: SlotId) -> Atom {
        Atom::made_up(3, slot.0)
    }

    #[inline]
    pub fn kind(self) -> AtomKind {
        let number = self.0 & ((1 << Self::NUMBER_BITS) - 1);
        match self.0 >> Self::NUMBER_BITS {
            0 => AtomKind::Compiled,
            1 => AtomKind::Context(ContextId(number)),
            2 => AtomKind::Denial(Atom(number)),
            _ => AtomKind::Tag(SlotId(number)),
        }
    }
}

/// A role has an even number, and its inverse the next one.
impl Link {
    pub fn inverse(self) -> Link {
        Link(self.0 ^ 1)
    }

    pub fn is_inverse(self) -> bool {
        self.0 & 1 == 1
    }

    /// `r`, for both `r` and `r⁻`.
    pub fn role(self) -> Link {
        Link(self.0 & !1)
    }

    /// An edge of the role as one of this link, or the other way round.
    pub fn oriented<T>(self, (x, y): (T, T)) -> (T, T) {
        if self.is_inverse() { (y, x) } else { (x, y) }
    }
}

/// The groups of disjointness axioms are numbered from 0, and those of tags come after them all.
impl Group {
    const TAGS: u32 = 1 << 31;

    /// The tags of the slots that begin with this one.
    pub fn of_tags(first: SlotId) -> Group {
        debug_assert!(first.index() < Self::TAGS as usize);
        Group(Self::TAGS | first.0)
    }

    pub fn is_of_tags(self) -> bool {
        self.0 >= Self::TAGS
    }
}
