//! The edges of a type graph, by role: which nodes are neighbours of which. The role hierarchy holds by construction.

use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Branch, Node, Nodes, TypeGraph};
use crate::evidence::model::implied::{Implied, Link, inclusion, link, upward};
use crate::ontology::Axiom;

pub fn inverse((role, is_backward): Link) -> Link {
    (role, !is_backward)
}

/// The branches that have one link. Each order is made when it is first needed.
#[derive(Default)]
struct Along {
    role_sets: Vec<usize>,
    by_child: OnceLock<Vec<Branch>>,
    /// By their first parent. As in a search tree, the middle one of each part has the greatest end in that part.
    by_parent: OnceLock<(Vec<Branch>, Vec<Node>)>,
    loops: Nodes,
}

pub struct Edges {
    /// For each set of roles, the positions of its branches in `by_child`.
    by_roles: Vec<Vec<usize>>,
    by_child: Vec<Branch>,
    along: FxHashMap<Link, Along>,
    pub implied: Implied,
}

/// Those of the branches, which are in the order of their children, that lead into the interval.
fn leading_into(branches: &[Branch], children: Range<Node>) -> impl Iterator<Item = &Branch> {
    let first = branches.partition_point(|branch| branch.child < children.start);
    branches[first..].iter().take_while(move |branch| branch.child < children.end)
}

fn sorted_by_child(mut branches: Vec<Branch>) -> Vec<Branch> {
    branches.sort_unstable_by_key(|branch| branch.child);
    branches
}

fn note_ends(branches: &[Branch], ends: &mut [Node]) -> Node {
    let Some(middle) = (!branches.is_empty()).then_some(branches.len() / 2) else { return 0 };
    let before = note_ends(&branches[..middle], &mut ends[..middle]);
    let after = note_ends(&branches[middle + 1..], &mut ends[middle + 1..]);
    ends[middle] = branches[middle].parents.end.max(before).max(after);
    ends[middle]
}

fn add_children(branches: &[Branch], ends: &[Node], parents: &Range<Node>, children: &mut Vec<Range<Node>>) {
    let middle = branches.len() / 2;
    let Some(branch) = branches.get(middle).filter(|_| ends[middle] > parents.start) else { return };
    add_children(&branches[..middle], &ends[..middle], parents, children);
    if branch.parents.start < parents.end {
        children.extend((branch.parents.end > parents.start).then(|| branch.child..branch.child + 1));
        add_children(&branches[middle + 1..], &ends[middle + 1..], parents, children);
    }
}

impl Edges {
    /// Takes the graph's branches. `None` if an edge has a role that is no name and no inverse of one, or the role automata are too large.
    pub fn new(graph: &mut TypeGraph, axioms: &[Axiom]) -> Option<Edges> {
        let mut above = FxHashMap::<Link, Vec<Link>>::default();
        for (sub, sup) in axioms.iter().flat_map(Axiom::as_role_inclusions) {
            if let Some((&[sub], sup)) = inclusion(&sub, &sup).as_ref().map(|(chain, sup)| (&chain[..], *sup)) {
                above.entry(sub).or_default().push(sup);
                above.entry(inverse(sub)).or_default().push(inverse(sup));
            }
        }
        let mut along = FxHashMap::<Link, Along>::default();
        for (i, roles) in graph.role_sets.iter().enumerate() {
            let links = upward(roles.iter().map(link).collect::<Option<_>>()?, &above);
            links.into_iter().for_each(|link| along.entry(link).or_default().role_sets.push(i));
        }
        for (role, nodes) in &graph.loops {
            for link in upward(vec![link(role)?, inverse(link(role)?)], &above) {
                let loops = &mut along.entry(link).or_default().loops;
                *loops = loops.or(nodes);
            }
        }
        let (by_child, mut by_roles) =
            (sorted_by_child(std::mem::take(&mut graph.branches)), vec![Vec::new(); graph.role_sets.len()]);
        by_child.iter().enumerate().for_each(|(i, branch)| by_roles[branch.roles as usize].push(i));
        let has_edges = |role| [false, true].iter().any(|&is_backward| along.contains_key(&(role, is_backward)));
        let implied = Implied::over(axioms, &has_edges, &|_, _| true)?;
        Some(Edges { by_roles, by_child, along, implied })
    }

    fn branches(&self, along: &Along) -> Vec<Branch> {
        along.role_sets.iter().flat_map(|&i| &self.by_roles[i]).map(|&i| self.by_child[i].clone()).collect()
    }

    pub fn has(&self, branch: &Branch, link: Link) -> bool {
        self.along.get(&link).is_some_and(|along| along.role_sets.binary_search(&(branch.roles as usize)).is_ok())
    }

    pub fn loops(&self, link: Link) -> Nodes {
        self.along.get(&link).map_or_else(Nodes::default, |along| along.loops.clone())
    }

    /// The branches that lead to these nodes.
    pub fn leading_to(&self, children: Range<Node>) -> impl Iterator<Item = &Branch> {
        leading_into(&self.by_child, children)
    }

    /// The branches that lead along the link to these nodes.
    pub fn along_into<'e>(&'e self, link: Link, children: &'e Nodes) -> impl Iterator<Item = &'e Branch> {
        let along = self.along.get(&link);
        let branches = along.map_or(&[][..], |it| it.by_child.get_or_init(|| sorted_by_child(self.branches(it))));
        children.intervals().take_while(|_| !branches.is_empty()).flat_map(|it| leading_into(branches, it))
    }

    /// The nodes to which a branch leads along the link from one of these.
    pub fn children(&self, link: Link, parents: &Nodes) -> Nodes {
        let Some(along) = self.along.get(&link) else { return Nodes::default() };
        let (branches, ends) = along.by_parent.get_or_init(|| {
            let mut branches = self.branches(along);
            branches.sort_unstable_by_key(|branch| branch.parents.start);
            let mut ends = vec![0; branches.len()];
            note_ends(&branches, &mut ends);
            (branches, ends)
        });
        let mut children = Vec::new();
        parents.intervals().for_each(|parents| add_children(branches, ends, &parents, &mut children));
        children.into_iter().collect()
    }

    /// The nodes of which some copy has a listed edge along the link from a copy of one of these.
    fn neighbours(&self, link: Link, sources: &Nodes) -> Nodes {
        let parents = self.along_into(inverse(link), sources).map(|branch| branch.parents.clone());
        parents
            .chain(self.children(link, sources).intervals())
            .chain(self.loops(link).and(sources).intervals())
            .collect()
    }

    /// A set that has each node of which some copy is reached along the link from a copy of one of the sources.
    pub fn image(&self, link: Link, sources: &Nodes) -> Nodes {
        let Some(start) = self.implied.start(link) else { return self.neighbours(link, sources) };
        let mut seen = FxHashMap::<usize, Nodes>::default();
        let mut open = FxHashMap::from_iter([(start, Vec::from_iter(sources.intervals()))]);
        while !open.is_empty() {
            for (state, reached) in std::mem::take(&mut open) {
                let seen = seen.entry(state).or_default();
                let new = Nodes::from_iter(reached).without(seen);
                *seen = seen.or(&new);
                for &(edge, next) in self.implied.moves(state).iter().filter(|_| !new.is_empty()) {
                    let reached = edge.map_or_else(|| new.clone(), |link| self.neighbours(link, &new));
                    if !reached.is_empty() {
                        open.entry(next).or_default().extend(reached.intervals());
                    }
                }
            }
        }
        seen.remove(&0).unwrap_or_default()
    }
}
