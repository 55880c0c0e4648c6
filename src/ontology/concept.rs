//! Concepts and roles.

use super::Name;
use crate::data::{DataRange, Literal};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Role {
    Name(Name),
    Inverse(Name),
    Universal,
    Empty,
    Not(Box<Role>),
    /// `r ∘ s`. Longer chains nest to the right.
    Compose(Box<Role>, Box<Role>),
}

impl Role {
    pub fn inverse(&self) -> Role {
        match self {
            Role::Name(r) => Role::Inverse(*r),
            Role::Inverse(r) => Role::Name(*r),
            Role::Universal | Role::Empty => self.clone(),
            Role::Not(r) => Role::Not(Box::new(r.inverse())),
            Role::Compose(..) => Role::chain(self.links().into_iter().rev().map(Role::inverse).collect()),
        }
    }

    /// The composition of one or more roles.
    pub fn chain(roles: Vec<Role>) -> Role {
        let links = roles.iter().flat_map(Role::links).cloned();
        let nested = links.rev().reduce(|rest, link| Role::Compose(Box::new(link), Box::new(rest)));
        nested.expect("a chain has a link")
    }

    /// The roles that are composed, or the role itself.
    pub fn links(&self) -> Vec<&Role> {
        let (mut links, mut rest) = (Vec::new(), self);
        while let Role::Compose(first, tail) = rest {
            links.push(&**first);
            rest = tail;
        }
        links.push(rest);
        links
    }

    /// The name of `r` or `r⁻`.
    pub fn name(&self) -> Option<Name> {
        match self {
            Role::Name(r) | Role::Inverse(r) => Some(*r),
            _ => None,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DataRole {
    Name(Name),
    Universal,
    Empty,
}

/// The comparison of a number restriction.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Bound {
    AtLeast,
    AtMost,
    Exactly,
}

impl Bound {
    pub fn admits(self, n: u64, count: u64) -> bool {
        match self {
            Bound::AtLeast => count >= n,
            Bound::AtMost => count <= n,
            Bound::Exactly => count == n,
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Bound::AtLeast => "≥",
            Bound::AtMost => "≤",
            Bound::Exactly => "=",
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Concept {
    Top,
    Bottom,
    Name(Name),
    Not(Box<Concept>),
    And(Vec<Concept>),
    Or(Vec<Concept>),
    OneOf(Vec<Name>),
    Exists(Role, Box<Concept>),
    ForAll(Role, Box<Concept>),
    HasValue(Role, Name),
    HasSelf(Role),
    Count(Bound, u64, Role, Box<Concept>),
    DataExists(DataRole, Box<DataRange>),
    DataForAll(DataRole, Box<DataRange>),
    DataHasValue(DataRole, Literal),
    DataCount(Bound, u64, DataRole, Box<DataRange>),
}

impl Concept {
    pub fn negated(self) -> Concept {
        Concept::Not(Box::new(self))
    }

    pub fn exists(role: Role, filler: Concept) -> Concept {
        Concept::Exists(role, Box::new(filler))
    }

    pub fn for_all(role: Role, filler: Concept) -> Concept {
        Concept::ForAll(role, Box::new(filler))
    }

    pub fn count(bound: Bound, n: u64, role: Role, filler: Concept) -> Concept {
        Concept::Count(bound, n, role, Box::new(filler))
    }

    /// `∃d.rdfs:Literal`.
    pub fn has_some_value(role: DataRole) -> Concept {
        Concept::DataExists(role, Box::new(DataRange::ANY))
    }

    /// The intersection of any number of concepts.
    pub fn and(mut operands: Vec<Concept>) -> Concept {
        if operands.len() > 1 { Concept::And(operands) } else { operands.pop().unwrap_or(Concept::Top) }
    }

    /// The union of any number of concepts.
    pub fn or(mut operands: Vec<Concept>) -> Concept {
        if operands.len() > 1 { Concept::Or(operands) } else { operands.pop().unwrap_or(Concept::Bottom) }
    }

    pub fn name(&self) -> Option<Name> {
        if let Concept::Name(name) = self { Some(*name) } else { None }
    }
}
