//! Type graphs: the models of a terminology that classification rests on. `docs/type-graphs.md` defines what one stands
//! for, and argues that the conditions here suffice.
//!
//! A *root* is a node that no branch leads to, and it stands for a tree. Each copy of a node in that tree has the node's
//! classes and loops, and new copies as children for each branch from the node. The roles are the least that have those
//! edges and make the role inclusions true. No copy is an individual, and none has a data value.

mod axioms;
mod concepts;
mod edges;
mod graph;
mod nodes;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock};

pub use graph::{Branch, TypeGraph};
pub use nodes::{Node, Nodes};
use rustc_hash::FxHashMap;

use self::concepts::Judge;
use self::edges::Edges;
use crate::ontology::{Axiom, Kind, Name, Ontology};

/// Axioms between two polls of the deadline.
const PATIENCE: usize = 64;

/// The roots whose trees the judge has accepted: beside any model of the ontology, each makes another one. There is no
/// other way to make this.
pub struct TypeModel {
    classes: FxHashMap<Name, Nodes>,
    roots: Nodes,
    stands_alone: bool,
}

impl TypeModel {
    /// `None` if the graph is malformed, an axiom reaches beyond a tree, or the time is up first. `share` may run the work that
    /// it is given on any number of threads.
    pub fn accept(
        graph: TypeGraph,
        ontology: &Ontology,
        is_out_of_time: &(dyn Fn() -> bool + Sync),
        share: impl FnOnce(&(dyn Fn() + Sync)),
    ) -> Option<TypeModel> {
        (graph.is_well_formed() && ontology.axioms.iter().all(axioms::is_local)).then_some(())?;
        let (edges, all) = (Edges::new(&graph, &ontology.axioms)?, Nodes::of(0..graph.size));
        let judge = Judge { graph: &graph, edges, all, known: Mutex::default() };
        let parts = Vec::from_iter(ontology.axioms.chunks(PATIENCE).map(|axioms| (axioms, OnceLock::<Nodes>::new())));
        let next = AtomicUsize::new(0);
        share(&|| {
            while let Some((axioms, found)) = parts.get(next.fetch_add(1, Relaxed)).filter(|_| !is_out_of_time()) {
                found.get_or_init(|| Nodes::union(axioms.iter().map(|axiom| judge.violations(axiom))));
            }
        });
        let violations = parts.into_iter().map(|(_, found)| found.into_inner()).collect::<Option<Vec<_>>>()?;
        let (mut new, mut spoilt) = (Nodes::union(violations), Nodes::default());
        while !new.is_empty() {
            (!is_out_of_time()).then_some(())?;
            spoilt = spoilt.or(&new);
            let parents = new.intervals().flat_map(|nodes| judge.edges.leading_to(nodes)).map(|it| it.parents.clone());
            new = Nodes::from_iter(parents).without(&spoilt);
        }
        let children = judge.edges.leading_to(0..graph.size).map(|branch| branch.child..branch.child + 1).collect();
        let roots = judge.all.without(&children).without(&spoilt);
        let needs_more = |axiom: &Axiom| {
            matches!(axiom, Axiom::Rule(_) | Axiom::DatatypeDefinition(..))
                || axiom.has_name(|_, kind| kind == Kind::Individual)
        };
        let stands_alone = !roots.is_empty()
            && ontology.vocabulary.of_kind(Kind::Individual).next().is_none()
            && !ontology.axioms.iter().any(needs_more);
        drop(judge);
        Some(TypeModel { classes: graph.classes, roots, stands_alone })
    }

    pub fn has_root(&self, node: Node) -> bool {
        self.roots.contains(node)
    }

    /// Whether there is a tree that is a model by itself, so that the ontology is consistent.
    pub fn stands_alone(&self) -> bool {
        self.stands_alone
    }

    pub fn is_in(&self, node: Node, class: Name) -> bool {
        self.classes.get(&class).is_some_and(|nodes| nodes.contains(node))
    }

    /// Each class with its nodes.
    pub fn classes(&self) -> impl Iterator<Item = (Name, &Nodes)> {
        self.classes.iter().map(|(&class, nodes)| (class, nodes))
    }
}
