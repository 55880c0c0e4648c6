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
use std::sync::{Arc, Mutex, OnceLock};

pub use concepts::Side;
pub use graph::{Branch, TypeGraph};
pub use nodes::{Node, Nodes};
use rustc_hash::FxHashMap;

use self::concepts::Judge;
use self::edges::Edges;
use crate::ontology::edit::Edit;
use crate::ontology::{Axiom, Concept, Kind, Name, Ontology};

/// Axioms between two polls of the deadline.
const PATIENCE: usize = 64;

/// The roots whose trees the judge has accepted: beside any model of the ontology, each makes another one. There is no
/// other way to make this.
pub struct TypeModel {
    size: Node,
    classes: Arc<FxHashMap<Name, Nodes>>,
    edges: Arc<Edges>,
    roots: Nodes,
    /// Whether the axioms and the names so far need nothing that a tree lacks.
    needs_no_more: bool,
}

impl TypeModel {
    /// `None` if the graph is malformed, an axiom reaches beyond a tree, or the time is up first. `share` may run the work that
    /// it is given on any number of threads.
    pub fn accept(
        mut graph: TypeGraph,
        ontology: &Ontology,
        is_out_of_time: &(dyn Fn() -> bool + Sync),
        share: impl FnOnce(&(dyn Fn() + Sync)),
    ) -> Option<TypeModel> {
        graph.is_well_formed().then_some(())?;
        let (size, edges) = (graph.size, Arc::new(Edges::new(&mut graph, &ontology.axioms)?));
        let children = edges.leading_to(0..size).map(|branch| branch.child..branch.child + 1).collect();
        let (classes, roots) = (Arc::new(graph.classes), Nodes::of(0..size).without(&children));
        let unjudged = TypeModel { size, classes, edges, roots, needs_no_more: true };
        unjudged.judge(&Vec::from_iter(&ontology.axioms), true, ontology, is_out_of_time, share)
    }

    /// The roots that stay accepted after an edit of their ontology. The trees stay as they are, with the edges that the
    /// role inclusions gave them at first, so only the added axioms are judged.
    pub fn after(&self, edit: &Edit, is_out_of_time: &(dyn Fn() -> bool + Sync)) -> Option<TypeModel> {
        self.judge(edit.added(), false, edit.after(), is_out_of_time, |work| work())
    }

    /// The roots in whose trees these axioms of the ontology hold too.
    fn judge(
        &self,
        axioms: &[&Axiom],
        is_closed: bool,
        ontology: &Ontology,
        is_out_of_time: &(dyn Fn() -> bool + Sync),
        share: impl FnOnce(&(dyn Fn() + Sync)),
    ) -> Option<TypeModel> {
        let (size, classes, edges) = (self.size, self.classes.clone(), self.edges.clone());
        let judge = Judge {
            classes: &self.classes,
            edges: &self.edges,
            is_closed,
            all: Nodes::of(0..size),
            known: Mutex::default(),
        };
        let parts = Vec::from_iter(axioms.chunks(PATIENCE).map(|axioms| (axioms, OnceLock::new())));
        let next = AtomicUsize::new(0);
        share(&|| {
            while let Some((axioms, found)) = parts.get(next.fetch_add(1, Relaxed)).filter(|_| !is_out_of_time()) {
                if axioms.iter().all(|axiom| axioms::is_local(axiom)) {
                    let violations = Nodes::union(axioms.iter().map(|axiom| judge.violations(axiom)));
                    found.get_or_init(|| (violations, axioms.iter().any(|axiom| axioms::needs_more(axiom))));
                }
            }
        });
        let found = parts.into_iter().map(|(_, found)| found.into_inner()).collect::<Option<Vec<_>>>()?;
        let (mut new, mut spoilt) = (Nodes::union(found.iter().map(|it| it.0.clone())), Nodes::default());
        while !new.is_empty() {
            (!is_out_of_time()).then_some(())?;
            spoilt = spoilt.or(&new);
            let parents = new.intervals().flat_map(|nodes| edges.leading_to(nodes)).map(|it| it.parents.clone());
            new = Nodes::from_iter(parents).without(&spoilt);
        }
        let needs_no_more = self.needs_no_more
            && ontology.vocabulary.of_kind(Kind::Individual).next().is_none()
            && !found.iter().any(|it| it.1);
        Some(TypeModel { size, classes, edges, roots: self.roots.without(&spoilt), needs_no_more })
    }

    /// The number of its nodes.
    pub fn size(&self) -> Node {
        self.size
    }

    pub fn has_root(&self, node: Node) -> bool {
        self.roots.contains(node)
    }

    /// Whether there is a tree that is a model by itself, so that the ontology is consistent.
    pub fn stands_alone(&self) -> bool {
        self.needs_no_more && !self.roots.is_empty()
    }

    pub fn is_in(&self, node: Node, class: Name) -> bool {
        self.classes.get(&class).is_some_and(|nodes| nodes.contains(node))
    }

    /// A bound of the concept in the trees of the roots. It says nothing of one that reaches beyond a tree.
    pub fn bound(&self, concept: &Concept, side: Side) -> Nodes {
        let (classes, edges, all) = (&*self.classes, &*self.edges, Nodes::of(0..self.size));
        if axioms::is_local(&Axiom::SubClass(concept.clone(), Concept::Top)) {
            return Judge { classes, edges, is_closed: false, all, known: Mutex::default() }.bound(concept, side);
        }
        if side == Side::Upper { all } else { Nodes::default() }
    }

    /// Each class with its nodes.
    pub fn classes(&self) -> impl Iterator<Item = (Name, &Nodes)> {
        self.classes.iter().map(|(&class, nodes)| (class, nodes))
    }
}
