//! The type graph of the complete contexts. Nodes are numbered along the tree of bases, so that all that inherit an atom
//! are one interval, and so are, mostly, those that have one edge.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::witnesses::functional_link;
use super::{Edge, Found, Search};
use crate::engine::program::symbols::{Atom, ContextId, Link};
use crate::engine::program::table::{Id, Table};
use crate::engine::saturation::{ChildId, Saturation};
use crate::evidence::types::{Branch, Node, TypeGraph};
use crate::ontology::{Name, Role};

/// The branches so far, with positions among the children in the place of their nodes.
struct Branches {
    all: Vec<Branch>,
    /// The last that leads to each child.
    last: Table<ChildId, Option<u32>>,
}

impl Branches {
    fn add(&mut self, parents: Range<Node>, &Edge { child, count, .. }: &Edge, saturation: &Saturation) {
        match self.last[child].map(|i| &mut self.all[i as usize]) {
            Some(last) if (last.parents.end, last.count) == (parents.start, count) => last.parents.end = parents.end,
            _ => {
                self.last[child] = Some(self.all.len() as u32);
                let roles = saturation.children[child].links.index() as u32;
                self.all.push(Branch { parents, child: child.index() as Node, count, roles });
            }
        }
    }
}

impl Search<'_, '_> {
    pub(super) fn graph(&self, roots: &[(Option<Name>, ContextId)]) -> Found {
        let (saturation, program) = (&*self.saturation, self.saturation.program);
        let (mut root_nodes, mut child_nodes) =
            (saturation.contexts.parallel(None), saturation.children.parallel(None));
        roots.iter().for_each(|&(_, id)| root_nodes[id] = Some(0));
        self.order.iter().flat_map(|&id| &self.states[id].edges).for_each(|edge| child_nodes[edge.child] = Some(0));
        let mut branches = Branches { all: Vec::new(), last: saturation.children.parallel(None) };
        let (mut size, mut members) = (0, Vec::<(Atom, Range<Node>)>::new());
        let mut open = vec![(Saturation::top(), None)];
        while let Some((id, start)) = open.pop() {
            let context = &saturation.contexts[id];
            if let Some(start) = start {
                let is_named = |&&atom: &&Atom| program.name(atom).is_some() || program.loop_of(atom).is_some();
                members.extend(
                    context.atoms.iter().filter(|_| start < size).filter(is_named).map(|&atom| (atom, start..size)),
                );
                continue;
            }
            open.push((id, Some(size)));
            open.extend(context.heirs.iter().rev().map(|&heir| (heir, None)));
            let edges = self.states.get(id).map_or(&[][..], |state| &state.edges);
            if root_nodes[id].is_some() {
                edges.iter().for_each(|edge| branches.add(size..size + 1, edge, saturation));
                (root_nodes[id], size) = (Some(size), size + 1);
            }
            for &child in &context.children {
                if child_nodes[child].is_some() {
                    let own = edges.iter().filter(|edge| !self.is_parent(child, edge));
                    own.for_each(|edge| branches.add(size..size + 1, edge, saturation));
                    (child_nodes[child], size) = (Some(size), size + 1);
                }
            }
        }
        let role = |link: Link| {
            let name = program.links[link.role()].name()?;
            Some(if link.is_inverse() { Role::Inverse(name) } else { Role::Name(name) })
        };
        let role_sets =
            saturation.link_sets.iter().map(|(_, links)| links.all.iter().copied().filter_map(role).collect());
        let (mut classes, mut loops) = (FxHashMap::default(), Vec::new());
        members.sort_unstable_by_key(|(atom, nodes)| (*atom, nodes.start));
        for run in members.chunk_by(|a, b| a.0 == b.0) {
            let nodes = run.iter().map(|(_, nodes)| nodes.clone()).collect();
            match program.name(run[0].0) {
                Some(class) => _ = classes.insert(class, nodes),
                None => loops.extend(program.loop_of(run[0].0).and_then(role).map(|role| (role, nodes))),
            }
        }
        for branch in &mut branches.all {
            branch.child = child_nodes[ChildId::new(branch.child as usize)].unwrap_or(size);
        }
        Found {
            graph: TypeGraph { size, classes, loops, role_sets: role_sets.collect(), branches: branches.all },
            roots: roots.iter().filter_map(|&(class, id)| Some((class, root_nodes[id]?))).collect(),
        }
    }

    /// Whether the parent of such a child has to be the witness that the edge would give it.
    fn is_parent(&self, child: ChildId, edge: &Edge) -> bool {
        let saturation = &*self.saturation;
        let mut functional =
            saturation.children[child].counting.iter().filter_map(|&it| functional_link(saturation.program, it));
        functional.any(|link| saturation.links(child).has(link.inverse()) && saturation.links(edge.child).has(link))
    }
}
