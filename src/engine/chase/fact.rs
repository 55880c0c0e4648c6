//! Facts and literals.

use super::program::{Atom, Link, inverse};

pub type NodeId = u32;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fact {
    Has(NodeId, Atom),
    /// The link is no inverse.
    Edge(Link, NodeId, NodeId),
    /// The older element comes first.
    Same(NodeId, NodeId),
    /// A data role, an element and a value.
    Value(u32, NodeId, u32),
    /// This element fills this slot of an existential restriction.
    Reuse(u32, NodeId),
}

impl Fact {
    /// The element under which the fact is filed, and its key there.
    pub fn key(self) -> (usize, (u32, u32)) {
        let (node, kind, rest) = match self {
            Fact::Has(x, atom) => (x, 0, atom),
            Fact::Same(x, y) => (y, 1, x),
            Fact::Reuse(slot, y) => (y, 2, slot),
            Fact::Edge(link, x, y) => (x, 4 + link, y),
            Fact::Value(role, x, value) => (x, 3 + 2 * role, value),
        };
        (node as usize, (kind, rest))
    }

    pub fn edge(link: Link, x: NodeId, y: NodeId) -> Fact {
        if link & 1 == 0 { Fact::Edge(link, x, y) } else { Fact::Edge(inverse(link), y, x) }
    }

    pub fn same(x: NodeId, y: NodeId) -> Fact {
        Fact::Same(x.min(y), x.max(y))
    }
}

/// A fact or its negation.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(pub u32);

impl Lit {
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn variable(self) -> usize {
        self.0 as usize / 2
    }
}

impl std::ops::Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}
