//! What is known of each element.

use super::fact::{Fact, Lit, NodeId};
use super::program::{Atom, Link, Origin, inverse};

/// What is known of one element. The lists grow and shrink with the trail.
#[derive(Default)]
pub struct Node {
    pub atoms: Vec<Atom>,
    pub edges: Vec<(Link, Vec<(NodeId, Lit)>)>,
    /// Data role, value and the fact.
    pub values: Vec<(u32, u32, Lit)>,
    /// For each group of mutually exclusive atoms, why they exclude each other, and the one that the element has.
    pub groups: Vec<(u32, Origin, Lit)>,
    /// The older element that this one turned out to be.
    pub merged: Option<(NodeId, Lit)>,
    pub parent: Option<NodeId>,
    pub depth: u32,
    /// The number of the purpose for which it was made.
    pub purpose: Option<u32>,
    pub context: Option<u32>,
    pub has_denials: bool,
}

pub fn neighbours(nodes: &[Node], node: NodeId, link: Link) -> impl Iterator<Item = (NodeId, Lit)> + '_ {
    let list = nodes[node as usize].edges.iter().find(|(known, _)| *known == link).map_or(&[][..], |(_, list)| list);
    list.iter().copied().filter(|&(other, _)| nodes[other as usize].merged.is_none())
}

/// Takes a fact that is being undone out of the lists of its elements.
pub fn unlist(nodes: &mut [Node], fact: Fact, lit: Lit) {
    match fact {
        Fact::Has(x, atom) => {
            let node = &mut nodes[x as usize];
            node.atoms.pop_if(|last| *last == atom);
            while node.groups.pop_if(|last| last.2 == lit).is_some() {}
        }
        Fact::Edge(link, x, y) => {
            for (node, link) in [(x, link), (y, inverse(link))] {
                let lists = nodes[node as usize].edges.iter_mut();
                lists.filter(|(known, _)| *known == link).for_each(|(_, list)| _ = list.pop_if(|last| last.1 == lit));
            }
        }
        Fact::Same(_, y) => drop(nodes[y as usize].merged.take_if(|merged| merged.1 == lit)),
        Fact::Value(_, x, _) => drop(nodes[x as usize].values.pop_if(|last| last.2 == lit)),
        Fact::Reuse(..) => {}
    }
}
