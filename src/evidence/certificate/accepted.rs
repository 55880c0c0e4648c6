//! What can be asked of a model of any kind, once the judge of that kind has accepted it.

use super::countermodel::Structure;
use super::step::Rejection;
use crate::data::Definitions;
use crate::evidence::folded::{self, Folded, FoldedModel, Truth};
use crate::evidence::model::{Element, Evaluator, ImplicitModel, Interpretation, Model};
use crate::evidence::types::{Nodes, Side, TypeModel};
use crate::ontology::{Axiom, Concept, Goal, Kind, Name, Ontology, Role, Vocabulary};

pub type MustStop<'a> = &'a (dyn Fn() -> bool + Sync);

pub(super) enum Accepted {
    Listed(Model),
    Closed(ImplicitModel),
    Folded(FoldedModel),
    Trees(TypeModel),
}

/// An accepted model with its judge.
pub(super) enum Judged<'m> {
    Finite(Evaluator<'m>),
    Folded(Box<folded::Judge<'m>>, &'m Interpretation),
    Trees(&'m TypeModel),
}

impl Accepted {
    /// `None` unless it is a model. Trees that are none by themselves need a `first` model to stand beside.
    pub fn new(
        structure: Structure,
        has_first: bool,
        ontology: &Ontology,
        must_stop: MustStop,
    ) -> Result<Option<Accepted>, Rejection> {
        let placed = |mut it: Interpretation| {
            let anonymous = ontology.vocabulary.of_kind(Kind::Individual);
            for individual in anonymous.filter(|&it| ontology.vocabulary.is_anonymous(it)) {
                it.individuals.entry(individual).or_insert(0);
            }
            it
        };
        Ok(match structure {
            Structure::Listed(it) => Model::accept(placed(it), ontology, None, must_stop).map(Accepted::Listed),
            Structure::Closed(it) => ImplicitModel::accept(placed(it), ontology, must_stop).map(Accepted::Closed),
            Structure::Folded(graph, folding) => {
                let folded = Folded::new(placed(graph), folding).map_err(Rejection)?;
                FoldedModel::accept(folded, ontology, None, must_stop).map(Accepted::Folded)
            }
            Structure::Trees(graph) => {
                let children = Nodes::from_iter(graph.branches.iter().map(|it| it.child..it.child + 1));
                let roots = Nodes::of(0..graph.size).without(&children);
                let is_whole = |model: &TypeModel| {
                    (has_first || model.stands_alone()) && roots.intervals().flatten().all(|it| model.has_root(it))
                };
                TypeModel::accept(graph, ontology, must_stop, |work| work()).filter(is_whole).map(Accepted::Trees)
            }
        })
    }

    pub fn judged<'m>(
        &'m self,
        vocabulary: &'m Vocabulary,
        definitions: &'m Definitions,
        must_stop: MustStop<'m>,
    ) -> Judged<'m> {
        match self {
            Accepted::Listed(it) => Judged::Finite(Evaluator::new(it, vocabulary, definitions).until(must_stop)),
            Accepted::Closed(it) => Judged::Finite(it.evaluator(vocabulary, definitions).until(must_stop)),
            Accepted::Folded(it) => Judged::Folded(folded::Judge::new(it, vocabulary, definitions).into(), it.graph()),
            Accepted::Trees(it) => Judged::Trees(it),
        }
    }
}

impl<'m> Judged<'m> {
    /// The graph of all but trees, which have no individual and no value.
    pub fn graph(&self) -> Option<&'m Interpretation> {
        match self {
            Judged::Finite(evaluator) => Some(evaluator.interpretation),
            Judged::Folded(_, graph) => Some(graph),
            Judged::Trees(_) => None,
        }
    }

    /// Whether the answers so far stand, if these are all the axioms that they were about, beside the ontology's.
    pub fn is_sure<'x>(&self, axioms: impl Iterator<Item = &'x Axiom> + Clone) -> bool {
        match self {
            Judged::Finite(evaluator) => evaluator.has_room(axioms) && evaluator.is_sure(),
            Judged::Folded(judge, graph) => judge.evaluator(graph).has_room(axioms),
            Judged::Trees(_) => true,
        }
    }

    pub fn refutes(&self, goal: &Goal) -> bool {
        match self {
            Judged::Finite(evaluator) => evaluator.refutes(goal),
            Judged::Folded(judge, _) => judge.refutes(goal),
            Judged::Trees(_) => false,
        }
    }

    /// Whether the node has a copy, and in trees is a root.
    pub fn has_node(&self, node: Element) -> bool {
        match self {
            Judged::Trees(model) => model.has_root(node),
            _ => self.graph().is_some_and(|graph| graph.domain().contains(&node)),
        }
    }

    /// Those of the nodes, which are in order, of which all copies are in the concept, or for `Upper` some may be.
    pub fn members(&self, concept: &Concept, side: Side, nodes: &[Element]) -> Vec<Element> {
        let nodes_where = |test: &dyn Fn(Element) -> bool| nodes.iter().copied().filter(|&it| test(it)).collect();
        match self {
            Judged::Finite(evaluator) => evaluator.filter(concept, nodes),
            Judged::Folded(judge, _) => {
                let (truths, least) =
                    (judge.extension(concept), if side == Side::Lower { Truth::Yes } else { Truth::Maybe });
                nodes_where(&|node| truths[node as usize] >= least)
            }
            Judged::Trees(model) => {
                let bound = model.bound(concept, side);
                nodes_where(&|node| bound.contains(node))
            }
        }
    }

    /// For each of the nodes, which are in order, its classes in order.
    pub fn labels(&self, nodes: &[Element]) -> Vec<Vec<Name>> {
        let mut labels = vec![Vec::new(); nodes.len()];
        if let Judged::Trees(model) = self {
            let position = |node| nodes.partition_point(|&it| it < node);
            for (class, members) in model.classes() {
                members
                    .intervals()
                    .flat_map(|it| position(it.start)..position(it.end))
                    .for_each(|i| labels[i].push(class));
            }
        }
        for (graph, class) in
            self.graph().into_iter().flat_map(|it| it.concept_names().into_iter().map(move |c| (it, c)))
        {
            graph
                .instances(class)
                .iter()
                .filter_map(|it| nodes.binary_search(it).ok())
                .for_each(|i| labels[i].push(class));
        }
        labels.iter_mut().for_each(|label| label.sort_unstable());
        labels
    }

    /// Nodes among which are all the single elements in the concept.
    pub fn extension(&self, concept: &Concept) -> Vec<Element> {
        match self {
            Judged::Finite(evaluator) => evaluator.extension(concept).into_owned(),
            _ => self.members(
                concept,
                Side::Upper,
                &Vec::from_iter(self.graph().into_iter().flat_map(Interpretation::domain)),
            ),
        }
    }

    /// Nodes among which are all the single elements that the role leads to from the individual.
    pub fn successors(&self, role: &Role, individual: Name) -> Vec<Element> {
        match self {
            Judged::Finite(evaluator) => evaluator.successors(role, evaluator.element(individual)).into_owned(),
            _ => self.extension(&Concept::HasValue(role.inverse(), individual)),
        }
    }
}
