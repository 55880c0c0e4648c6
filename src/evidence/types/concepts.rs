//! Concepts on a type graph. The copies of a node have different parents, so an extension has a lower and an upper bound.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::Nodes;
use super::edges::{Edges, inverse};
use crate::evidence::model::implied::link;
use crate::ontology::{Bound, Concept, Name, Role};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    /// All copies of these nodes are in the concept.
    Lower,
    /// No copy of another node is.
    Upper,
}

impl std::ops::Not for Side {
    type Output = Side;

    fn not(self) -> Side {
        if self == Side::Lower { Side::Upper } else { Side::Lower }
    }
}

pub struct Judge<'g> {
    pub classes: &'g FxHashMap<Name, Nodes>,
    pub edges: &'g Edges,
    /// Whether the edges were closed under the role inclusions of the axioms that are judged.
    pub is_closed: bool,
    pub all: Nodes,
    /// The bounds of the restrictions so far. A terminology repeats them.
    pub known: Mutex<FxHashMap<(&'g Concept, Side), Nodes>>,
}

impl<'g> Judge<'g> {
    pub fn bound(&self, concept: &'g Concept, side: Side) -> Nodes {
        match concept {
            Concept::Top | Concept::DataForAll(..) => self.all.clone(),
            // No copy is an individual, and none has a value.
            Concept::Bottom
            | Concept::OneOf(_)
            | Concept::HasValue(..)
            | Concept::DataExists(..)
            | Concept::DataHasValue(..) => Nodes::default(),
            Concept::DataCount(bound, n, ..) if bound.admits(*n, 0) => self.all.clone(),
            Concept::DataCount(..) => Nodes::default(),
            Concept::Name(class) => self.classes.get(class).cloned().unwrap_or_default(),
            Concept::Not(c) => self.complement(c, side),
            Concept::And(cs) => cs.iter().fold(self.all.clone(), |left, c| match left {
                _ if left.is_empty() => left,
                _ if left == self.all => self.bound(c, side),
                _ => left.and(&self.bound(c, side)),
            }),
            Concept::Or(cs) => Nodes::union(cs.iter().map(|c| self.bound(c, side))),
            Concept::HasSelf(r) => self.has_self(r, side),
            Concept::Exists(r, c) => self.remembered(concept, side, || self.at_least(1, r, self.bound(c, side), side)),
            Concept::ForAll(r, c) => self
                .remembered(concept, side, || self.all.without(&self.at_least(1, r, self.complement(c, !side), !side))),
            Concept::Count(bound, n, r, c) => self.remembered(concept, side, || {
                let at_least = |n: u128, side: Side| self.at_least(n, r, self.bound(c, side), side);
                let enough = at_least(if *bound == Bound::AtMost { 0 } else { u128::from(*n) }, side);
                if *bound == Bound::AtLeast { enough } else { enough.without(&at_least(u128::from(*n) + 1, !side)) }
            }),
        }
    }

    fn complement(&self, concept: &'g Concept, side: Side) -> Nodes {
        self.all.without(&self.bound(concept, !side))
    }

    fn remembered(&self, concept: &'g Concept, side: Side, bound: impl FnOnce() -> Nodes) -> Nodes {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let earlier = known().get(&(concept, side)).cloned();
        earlier.unwrap_or_else(|| {
            let nodes = bound();
            known().insert((concept, side), nodes.clone());
            nodes
        })
    }

    /// A cycle through other elements takes a role that is not simple.
    pub fn has_self(&self, role: &Role, side: Side) -> Nodes {
        match (link(role), side) {
            (Some(link), _) if side == Side::Lower || !self.edges.implied.has(role) => self.edges.loops(link),
            (_, Side::Lower) => Nodes::default(),
            (_, Side::Upper) => self.sources(role).and(&self.sources(&role.inverse())),
        }
    }

    /// The upper bound of `∃role.⊤`.
    pub fn sources(&self, role: &Role) -> Nodes {
        self.at_least(1, role, self.all.clone(), Side::Upper)
    }

    /// The bound of `≥n role.C`, from that of `C`.
    pub fn at_least(&self, n: u128, role: &Role, fillers: Nodes, side: Side) -> Nodes {
        let (edges, is_upper) = (&self.edges, side == Side::Upper);
        let link = match (role, link(role)) {
            _ if n == 0 => return self.all.clone(),
            _ if fillers.is_empty() => return fillers,
            (_, Some(link)) => link,
            (Role::Compose(first, rest), _) if n == 1 || is_upper => {
                return self.at_least(1, first, self.at_least(1, rest, fillers, side), side);
            }
            _ => return Nodes::default(),
        };
        if is_upper && edges.implied.has(role) {
            return edges.image(inverse(link), &fillers);
        }
        // A copy's neighbours are its children, its parent and itself, and no two of those are the same.
        let mut counts = Vec::from_iter(edges.along_into(link, &fillers).map(|it| (it.parents.clone(), it.count)));
        let is_always_below = |&node: &u32| {
            edges
                .leading_to(node..node + 1)
                .all(|it| edges.has(it, inverse(link)) && fillers.covers(it.parents.clone()))
        };
        let children = edges.children(inverse(link), &fillers);
        let counting_parent = children.intervals().flatten().filter(|node| is_upper || is_always_below(node));
        counts.extend(counting_parent.map(|node| (node..node + 1, 1)));
        counts.extend(edges.loops(link).and(&fillers).intervals().map(|nodes| (nodes, 1)));
        Nodes::with_weight(counts, n)
    }
}
