//! The equivalent classes and the direct superclasses in a taxonomy: the strongly connected components of what has been
//! proved, and the transitive reduction between them.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashSet;

use super::entry::Entry;
use crate::engine::chase::Subject;
use crate::ontology::Name;

/// The positions of `⊤` and the classes, by component, each after those above it. The first is that of `⊤`.
/// `positions` has those of the classes, by the index of a name.
pub fn components(entries: &[Entry], positions: &[u32]) -> Vec<Vec<usize>> {
    let count = entries.partition_point(|entry| !matches!(entry.subject, Subject::Individual(_)));
    let mut graph = DiGraph::<(), ()>::with_capacity(count, 2 * count);
    (0..count).for_each(|_| _ = graph.add_node(()));
    for (position, entry) in entries[..count].iter().enumerate() {
        for above in entry.proved.iter().map(|&class| positions[class.index()] as usize).chain([0]) {
            graph.add_edge(NodeIndex::new(position), NodeIndex::new(above), ());
        }
    }
    kosaraju_scc(&graph).into_iter().map(|members| members.into_iter().map(NodeIndex::index).collect()).collect()
}

#[derive(Debug)]
pub struct DirectSuperclasses {
    /// By the position of `⊤` or of a class.
    component: Vec<usize>,
    /// For each component its classes, in order, and the components directly above it.
    members: Vec<Vec<Name>>,
    above: Vec<Vec<usize>>,
}

impl DirectSuperclasses {
    pub fn new(entries: &[Entry], positions: &[u32]) -> DirectSuperclasses {
        let components = components(entries, positions);
        let component = vec![0; components.iter().map(Vec::len).sum()];
        let mut direct = DirectSuperclasses { component, members: Vec::new(), above: Vec::new() };
        for (i, own) in components.into_iter().enumerate() {
            own.iter().for_each(|&position| direct.component[position] = i);
            let entries = own.iter().map(|&position| &entries[position]);
            let class = |entry: &Entry| if let Subject::Class(class) = entry.subject { Some(class) } else { None };
            let mut members = Vec::from_iter(entries.clone().filter_map(class));
            members.sort_unstable();
            direct.members.push(members);
            direct.above.push(direct.lowest(entries.flat_map(|entry| &entry.proved), Some(i), positions));
        }
        direct
    }

    /// Those components of the classes and of `⊤` that are above none of the others. `own` does not count.
    fn lowest<'n>(&self, classes: impl Iterator<Item = &'n Name>, own: Option<usize>, positions: &[u32]) -> Vec<usize> {
        let components = classes.map(|&class| self.component[positions[class.index()] as usize]);
        let mut lowest = Vec::from_iter(components.filter(|&it| it != 0 && Some(it) != own));
        lowest.sort_unstable();
        lowest.dedup();
        if let [first, _, ..] = lowest[..] {
            let (mut higher, mut open) = (FxHashSet::default(), lowest.clone());
            while let Some(next) = open.pop() {
                open.extend(self.above[next].iter().filter(|&&it| it >= first && higher.insert(it)));
            }
            lowest.retain(|it| !higher.contains(it));
        }
        lowest.extend((lowest.is_empty() && own != Some(0)).then_some(0));
        lowest
    }

    pub fn equivalents(&self, position: usize) -> &[Name] {
        &self.members[self.component[position]]
    }

    /// In order. Those of `⊤` are the classes that are equivalent to it.
    pub fn parents(&self, entry: &Entry, positions: &[u32]) -> Vec<Name> {
        let components = match entry.subject {
            Subject::Class(class) => &self.above[self.component[positions[class.index()] as usize]],
            Subject::Thing | Subject::Individual(_) => &self.lowest(entry.proved.iter(), None, positions),
        };
        let mut parents = Vec::from_iter(components.iter().flat_map(|&it| &self.members[it]).copied());
        parents.sort_unstable();
        parents
    }
}
