//! What a classification keeps for its certificate.

use crate::engine::chase::Subject;
use crate::engine::types::Root;
use crate::evidence::certificate::{ConceptSet, Contents, Countermodel, Question, Structure};
use crate::evidence::types::{Branch, Node, Nodes, TypeGraph};
use crate::ontology::Concept;
use crate::reason::Taxonomy;

impl Taxonomy {
    /// The claims, if all that is derived has one. If the models are kept, they come with the question of the settled entries.
    pub fn contents(&self) -> Option<Contents> {
        let claims = Contents::of_derivations(&self.certificate.as_ref()?.parts);
        let Some(models) = self.countermodels.clone().filter(|_| self.has_model) else { return Some(claims) };
        // Where only the instances of some classes are wanted, the entries of classes say nothing.
        let is_of_classes = self.wanted.as_ref().is_none_or(Vec::is_empty);
        let has_classes = is_of_classes && self.classes().all(|it| !it.1.is_open());
        let has_individuals = self.individuals().next().is_some() && self.individuals().all(|it| !it.1.is_open());
        let listed = [&self.entries[0]].into_iter();
        let listed = listed.chain(self.classes().filter(|_| is_of_classes && !has_classes).map(|it| it.1));
        let listed = listed.chain(self.individuals().filter(|_| !has_individuals).map(|it| it.1));
        let others = listed.filter(|entry| !entry.is_open()).map(|entry| match entry.subject {
            Subject::Thing => Concept::Top,
            Subject::Class(class) => Concept::Name(class),
            Subject::Individual(a) => Concept::OneOf(vec![a]),
        });
        let subjects = ConceptSet { has_classes, has_individuals, others: others.collect() };
        let wanted = self.wanted.as_ref().map(|wanted| wanted.iter().copied().map(Concept::Name).collect());
        let subsumers = wanted.map_or_else(ConceptSet::classes, ConceptSet::of);
        Some(Contents { questions: vec![Question::Subsumptions { subjects, subsumers }], models, ..claims })
    }

    /// Those, with the evidence for the values or the properties if the models are kept.
    pub fn whole_contents(&self) -> Option<Contents> {
        let further = self.values.iter().map(|it| &it.evidence).chain(self.properties.iter().map(|it| &it.evidence));
        let mut further = further.filter(|_| self.countermodels.is_some());
        // The first model of the values has to stay the first.
        further.try_fold(self.contents()?, |own, further| Some(further.0.clone()?.and(own)))
    }
}

/// The nodes that the roots lead to, in order.
fn reached(graph: &TypeGraph, roots: &[Root]) -> Vec<Node> {
    // A segment tree, whose leaves are the nodes. The child of a branch waits in the segments that make up its parents.
    let size = graph.size as usize;
    let (mut waiting, mut is_reached) = (vec![Vec::new(); 2 * size], vec![false; size]);
    for Branch { parents, child, .. } in &graph.branches {
        let (mut first, mut after) = (size + parents.start as usize, size + parents.end as usize);
        while first < after {
            waiting[first].extend((first % 2 == 1).then_some(*child));
            waiting[after - 1].extend((after % 2 == 1).then_some(*child));
            (first, after) = (first.div_ceil(2), after / 2);
        }
    }
    let mut open = Vec::from_iter(roots.iter().map(|root| root.1));
    while let Some(node) = open.pop() {
        if !std::mem::replace(&mut is_reached[node as usize], true) {
            let segments = std::iter::successors(Some(size + node as usize), |&it| (it > 1).then_some(it / 2));
            segments.for_each(|segment| open.append(&mut waiting[segment]));
        }
    }
    (0..graph.size).filter(|&node| is_reached[node as usize]).collect()
}

/// The trees of these roots alone. The rest of the graph may break an axiom.
pub fn trees(graph: TypeGraph, roots: &[Root]) -> Countermodel {
    let kept = reached(&graph, roots);
    // The order stays, so an interval stays one.
    let number = |node: Node| kept.partition_point(|&it| it < node) as Node;
    let renumbered = |nodes: Nodes| nodes.intervals().map(|it| number(it.start)..number(it.end)).collect();
    let branch = |it: Branch| Branch {
        parents: number(it.parents.start)..number(it.parents.end),
        child: number(it.child),
        ..it
    };
    let graph = TypeGraph {
        size: kept.len() as Node,
        classes: graph.classes.into_iter().map(|(class, nodes)| (class, renumbered(nodes))).collect(),
        loops: graph.loops.into_iter().map(|(role, nodes)| (role, renumbered(nodes))).collect(),
        role_sets: graph.role_sets,
        branches: graph.branches.into_iter().map(branch).filter(|it| !it.parents.is_empty()).collect(),
    };
    let instances = roots.iter().map(|&(class, node)| (class.map_or(Concept::Top, Concept::Name), number(node)));
    Countermodel { structure: Structure::Trees(graph), denials: Vec::new(), instances: instances.collect() }
}
