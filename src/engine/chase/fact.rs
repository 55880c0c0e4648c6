//! Ground facts such as `A(x)`, `r(x, y)` and `x = y`, which are the propositional variables of the chase's clause
//! learning, and their literals.
//!
//! Each fact has one spelling, so that a fact and its negation cannot pass each other unnoticed: an edge runs along a
//! role and not along an inverse, and an equation has the older element first.

use crate::engine::program::symbols::{Atom, DataRoleId, Element, Link, SlotId, ValueId};
use crate::engine::program::table::{Id, ids};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fact {
    Has(Element, Atom),
    /// Made by [`Fact::edge`].
    Edge(Link, Element, Element),
    /// Made by [`Fact::same`].
    Same(Element, Element),
    Value(DataRoleId, Element, ValueId),
    /// The slot is filled by this element, and not by its Skolem term. Only a decision makes it true.
    Reuse(SlotId, Element),
}

/// What tells a fact from the others that are filed under the same element.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    predicate: u32,
    argument: u32,
}

impl Fact {
    pub fn edge(link: Link, x: Element, y: Element) -> Fact {
        if link.is_inverse() { Fact::Edge(link.inverse(), y, x) } else { Fact::Edge(link, x, y) }
    }

    pub fn same(x: Element, y: Element) -> Fact {
        Fact::Same(x.min(y), x.max(y))
    }

    /// The element under which the fact is filed, and its key there.
    #[inline]
    pub fn key(self) -> (Element, Key) {
        debug_assert!(!matches!(self, Fact::Edge(link, ..) if link.is_inverse()));
        debug_assert!(!matches!(self, Fact::Same(x, y) if x > y));
        // Roles have even numbers, which leaves the odd ones to data roles.
        let (element, predicate, argument) = match self {
            Fact::Has(x, atom) => (x, 0, atom.index()),
            Fact::Same(x, y) => (y, 1, x.index()),
            Fact::Reuse(slot, y) => (y, 2, slot.index()),
            Fact::Value(role, x, value) => (x, 3 + 2 * role.index(), value.index()),
            Fact::Edge(link, x, y) => (x, 4 + link.index(), y.index()),
        };
        (element, Key { predicate: predicate as u32, argument: argument as u32 })
    }
}

ids! {
    /// A fact that the chase has come across. It keeps its number when it is undone.
    pub struct FactId;
}

/// A fact or its negation: twice the fact's number, and one more for the negation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

impl Lit {
    pub fn positive(fact: FactId) -> Lit {
        Lit(fact.0 * 2)
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn fact(self) -> FactId {
        FactId(self.0 / 2)
    }
}

impl std::ops::Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}
