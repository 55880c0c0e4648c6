//! The completion graph: the true facts, listed by element, for the rules that have to go through an element's label or
//! its neighbours.
//!
//! A fact is listed when its consequences are drawn, and unlisted when it is undone. So the lists hold only true
//! facts, in the order of the trail, and undoing is popping. An element is never removed: when the facts that brought
//! it about are undone its label is empty, and learned clauses about it still mean the same when it returns.

use super::fact::{Fact, Lit};
use super::learning::trail::Trail;
use crate::engine::program::Origin;
use crate::engine::program::symbols::{Atom, DataRoleId, Element, Group, InitialLabel, Link, SlotId, ValueId};
use crate::engine::program::table::Table;

/// A data value of an element.
#[derive(Clone, Copy)]
pub struct HeldValue {
    pub role: DataRoleId,
    pub value: ValueId,
    pub lit: Lit,
}

/// The one atom that an element has of a group.
#[derive(Clone, Copy)]
pub struct Membership {
    pub group: Group,
    pub atom: Atom,
    pub lit: Lit,
    /// Why the atoms of the group exclude each other.
    pub origin: Origin,
}

/// What is known of one element.
#[derive(Clone, Default)]
pub struct Node {
    pub label: Vec<Atom>,
    /// The neighbours along each link. An edge is listed at both of its ends.
    pub edges: Vec<(Link, Vec<(Element, Lit)>)>,
    pub values: Vec<HeldValue>,
    pub memberships: Vec<Membership>,
    /// The older element that this one turned out to be, and the equation.
    pub merged: Option<(Element, Lit)>,
    /// The element whose Skolem term this is. Backtracking leaves this field and the following as they are.
    pub parent: Option<Element>,
    pub slot: Option<SlotId>,
    /// The edge of a chain whose path it was made for.
    pub between: Option<(Link, Element, Element)>,
    /// The number of its ancestors.
    pub depth: u32,
    /// What it was last made for.
    pub initial_label: Option<InitialLabel>,
    /// Whether it ever had a denial. If not, a new atom need not be looked up among them.
    pub has_denials: bool,
}

impl Node {
    pub fn membership(&self, group: Group) -> Option<&Membership> {
        self.memberships.iter().find(|membership| membership.group == group)
    }
}

pub type Graph = Table<Element, Node>;

impl Graph {
    /// The oldest element that this one is known to be.
    pub fn representative(&self, mut x: Element) -> Element {
        while let Some((older, _)) = self[x].merged {
            debug_assert!(older < x);
            x = older;
        }
        x
    }

    /// Whether the element exists, and is not another name for an older one.
    pub fn is_live(&self, x: Element) -> bool {
        self[x].merged.is_none() && !self[x].label.is_empty()
    }

    pub fn live(&self) -> Vec<Element> {
        self.ids().filter(|&x| self.is_live(x)).collect()
    }

    /// Each with its edge. An element that was merged is left out, since its representative has the edge too.
    pub fn neighbours(&self, x: Element, link: Link) -> impl Iterator<Item = (Element, Lit)> + '_ {
        let list = self[x].edges.iter().find(|(known, _)| *known == link).map_or(&[][..], |(_, list)| list);
        list.iter().copied().filter(|&(y, _)| self[y].merged.is_none())
    }

    pub fn list_edge(&mut self, link: Link, x: Element, y: Element, lit: Lit) {
        for (link, from, to) in [(link, x, y), (link.inverse(), y, x)] {
            let edges = &mut self[from].edges;
            match edges.iter_mut().find(|(known, _)| *known == link) {
                Some((_, list)) => list.push((to, lit)),
                None => edges.push((link, vec![(to, lit)])),
            }
        }
    }

    /// Takes a fact that is being undone off its lists. It is on none if a conflict or a merge came first.
    pub fn unlist(&mut self, fact: Fact, lit: Lit) {
        match fact {
            Fact::Has(x, atom) => {
                self[x].label.pop_if(|last| *last == atom);
                while self[x].memberships.pop_if(|last| last.lit == lit).is_some() {}
            }
            Fact::Edge(link, x, y) => {
                for (from, link) in [(x, link), (y, link.inverse())] {
                    if let Some((_, list)) = self[from].edges.iter_mut().find(|(known, _)| *known == link) {
                        list.pop_if(|&mut (_, edge)| edge == lit);
                    }
                }
            }
            Fact::Same(_, y) => _ = self[y].merged.take_if(|&mut (_, equation)| equation == lit),
            Fact::Value(_, x, _) => _ = self[x].values.pop_if(|last| last.lit == lit),
            Fact::Reuse(..) => {}
        }
    }

    /// Whether all that is listed is true. It takes time linear in the graph.
    pub fn agrees_with(&self, trail: &Trail) -> bool {
        self.iter().all(|(x, node)| {
            let mut lits = (node.edges.iter().flat_map(|(_, list)| list).chain(&node.merged).map(|&(_, lit)| lit))
                .chain(node.values.iter().map(|held| held.lit))
                .chain(node.memberships.iter().map(|membership| membership.lit));
            lits.all(|lit| trail.are_true(&[lit]))
                && node.label.iter().all(|&atom| trail.holds(Fact::Has(x, atom)).is_some())
        })
    }
}
