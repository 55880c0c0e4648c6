//! What is lost with some axioms: the statements that classes and individuals then no longer inherit.
//!
//! It is counted on a graph of inclusions, since reasoning about every candidate would take too long. So the count is
//! an estimate. It only ranks repairs, and an example is shown only once the reasoner has confirmed it.

use std::sync::Mutex;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::explain::justify::subsets::{EntailmentTest, meets};
use crate::ontology::{Axiom, Concept, Goal, Kind, Name};
use crate::problem::normal::{conjuncts, inclusions};
use crate::reason::decide::decider::Decision;
use crate::reason::{Reasoner, Taxonomy};

/// Axioms in the modules of all the inferred subsumptions whose loss is counted. Each takes a refutation.
const MAX_TRACING_WORK: usize = 300_000;
/// Classes whose loss is counted. Of more, so many are a sample.
const MAX_COUNTED_DESCENDANTS: usize = 200;
/// Statements of those classes together. In a deep hierarchy the sample is smaller.
const MAX_COUNTED_STATEMENTS: usize = 20_000;
/// Operands of a long disjointness that each operand is counted as being apart from.
const MAX_LOSS_OPERANDS: usize = 50;
/// Classes among which an example of a loss is sought. The reasoner has to confirm each example.
const MAX_LOST_EXAMPLES_TRIED: usize = 6;

/// The position of a concept in the graph.
type Node = usize;

#[derive(Default)]
pub struct Losses {
    concepts: Vec<Concept>,
    nodes: FxHashMap<Concept, Node>,
    /// For each node those directly above it, each with the axioms that this takes.
    above: Vec<Vec<(Node, Vec<usize>)>>,
    below: Vec<Vec<Node>>,
    /// For a node, the existential restrictions whose filler it is.
    fillers: FxHashMap<Node, Vec<Node>>,
    /// For each axiom, the nodes that have an edge which takes it.
    sources: FxHashMap<usize, Vec<Node>>,
    /// What an axiom on roles is worth, which the graph cannot show: the number of axioms that use its roles.
    weights: FxHashMap<usize, usize>,
    counts: Mutex<FxHashMap<Vec<usize>, usize>>,
}

impl Losses {
    pub fn new(reasoner: &Reasoner, taxonomy: Option<&Taxonomy>) -> Losses {
        let (axioms, mut losses) = (&reasoner.ontology.axioms, Losses::default());
        let (mut uses, mut on_roles) = (FxHashMap::<Name, usize>::default(), Vec::new());
        for (i, axiom) in axioms.iter().enumerate() {
            axiom.for_each_name(&mut |name, _| *uses.entry(name).or_default() += 1);
            let stated = match axiom {
                Axiom::DisjointClasses(cs) => Some(apart(cs)),
                Axiom::Different(names) => Some(apart(&Vec::from_iter(names.iter().map(|&a| Concept::OneOf(vec![a]))))),
                _ => inclusions(axiom),
            };
            if stated.as_ref().is_none_or(|stated| stated.iter().any(|(sub, _)| is_general(sub))) {
                on_roles.push(i);
            }
            for (sub, sup) in stated.into_iter().flatten() {
                conjuncts(&sup).into_iter().for_each(|sup| losses.link(&sub, sup, vec![i]));
            }
        }
        for i in on_roles {
            let mut weight = 0;
            axioms[i].for_each_name(&mut |name, kind| {
                weight = weight.max(if matches!(kind, Kind::Role | Kind::DataRole) { uses[&name] } else { 1 });
            });
            losses.weights.insert(i, weight);
        }
        taxonomy.into_iter().for_each(|taxonomy| losses.add_inferred(reasoner, taxonomy));
        losses
    }

    fn node(&mut self, concept: &Concept) -> Node {
        if let Some(&node) = self.nodes.get(concept) {
            return node;
        }
        let node = self.concepts.len();
        self.nodes.insert(concept.clone(), node);
        self.concepts.push(concept.clone());
        self.above.push(Vec::new());
        self.below.push(Vec::new());
        node
    }

    fn link(&mut self, sub: &Concept, sup: &Concept, axioms: Vec<usize>) {
        // A domain is inherited by whatever has a successor.
        if let Concept::Exists(role, filler) = sup
            && **filler != Concept::Top
            && !self.nodes.contains_key(sup)
        {
            self.link(sup, &Concept::exists(role.clone(), Concept::Top), Vec::new());
            let (filler, restriction) = (self.node(filler), self.node(sup));
            self.fillers.entry(filler).or_default().push(restriction);
        }
        let (sub, sup) = (self.node(sub), self.node(sup));
        axioms.iter().for_each(|&i| self.sources.entry(i).or_default().push(sub));
        self.above[sub].push((sup, axioms));
        self.below[sup].push(sub);
    }

    /// The direct subsumptions between satisfiable classes that are not stated, each with the core of its refutation.
    fn add_inferred(&mut self, reasoner: &Reasoner, taxonomy: &Taxonomy) {
        let (budget, mut work, names) = (reasoner.settings.budget(), 0, reasoner.ontology.vocabulary.len());
        for (class, entry) in taxonomy.classes().filter(|(class, entry)| !entry.is_empty && class.index() < names) {
            let sub = Concept::Name(class);
            for sup in taxonomy.parents(entry).into_iter().map(Concept::Name) {
                let (from, to) = (self.node(&sub), self.node(&sup));
                if work > MAX_TRACING_WORK || self.above[from].iter().any(|edge| edge.0 == to) {
                    continue;
                }
                let Some(test) = EntailmentTest::new(reasoner, Goal::Axiom(Axiom::SubClass(sub.clone(), sup.clone())))
                else {
                    continue;
                };
                let test = test.lightened(&budget);
                work += test.module().len();
                if let Decision::Refuted(refutation) = test.without(&[], &budget) {
                    self.link(&sub, &sup, refutation.core);
                }
            }
        }
    }

    /// The nodes above this one, nearest first. `seen` has them too.
    fn reach(&self, start: Node, removed: &[usize], seen: &mut FxHashSet<Node>) -> Vec<Node> {
        let (mut reached, mut done) = (vec![start], 0);
        seen.clear();
        seen.insert(start);
        while let Some(&node) = reached.get(done) {
            let edges = self.above[node].iter().filter(|(_, axioms)| !meets(axioms, removed));
            reached.extend(edges.map(|edge| edge.0).filter(|&above| seen.insert(above)));
            done += 1;
        }
        reached
    }

    /// The nodes that inherit something by these axioms, nearest first.
    fn descendants(&self, removed: &[usize]) -> Vec<Node> {
        self.with_all_below(removed.iter().filter_map(|i| self.sources.get(i)).flatten())
    }

    fn with_all_below<'n>(&self, nodes: impl Iterator<Item = &'n Node>) -> Vec<Node> {
        let (mut seen, mut done) = (FxHashSet::default(), 0);
        let mut descendants = Vec::from_iter(nodes.copied().filter(|&node| seen.insert(node)));
        while let Some(&node) = descendants.get(done) {
            descendants.extend(self.below[node].iter().filter(|&&below| seen.insert(below)));
            done += 1;
        }
        descendants
    }

    fn lost_by(&self, descendant: Node, removed: &[usize], seen: &mut FxHashSet<Node>) -> Vec<Node> {
        let mut before = self.reach(descendant, &[], seen);
        // To be outside one's own superclass is the fault itself, and no loss.
        let is_above = |concept: &Concept| self.nodes.get(concept).is_some_and(|node| seen.contains(node));
        let is_fault = |node: &Node| matches!(&self.concepts[*node], Concept::Not(c) if is_above(c));
        before.retain(|node| !is_fault(node));
        self.reach(descendant, removed, seen);
        before.retain(|node| !seen.contains(node));
        before
    }

    /// Whether the node is a class or an individual, and no mere restriction.
    fn is_subject(&self, node: Node) -> bool {
        matches!(self.concepts[node], Concept::Name(_) | Concept::OneOf(_))
    }

    pub fn count(&self, removed: &[usize]) -> usize {
        if let Some(&count) = self.counts.lock().expect("counting does not panic").get(removed) {
            return count;
        }
        let (mut descendants, mut seen) = (self.descendants(removed), FxHashSet::default());
        descendants.retain(|&descendant| self.is_subject(descendant));
        let depth = descendants.last().map_or(1, |&lowest| self.reach(lowest, &[], &mut seen).len());
        let step =
            descendants.len().div_ceil((MAX_COUNTED_STATEMENTS / depth).clamp(2, MAX_COUNTED_DESCENDANTS)).max(1);
        let sample = Vec::from_iter(
            descendants.iter().step_by(step).map(|&it| (it, self.lost_by(it, removed, &mut seen).len())),
        );
        let inherited = sample.iter().map(|it| it.1).sum::<usize>() * descendants.len() / sample.len().max(1);
        // Whatever is related to a class that loses something loses a statement on what it is related to.
        let losers = sample.iter().filter(|it| it.1 > 0).filter_map(|(descendant, _)| self.fillers.get(descendant));
        let related = self.with_all_below(losers.flatten()).into_iter().filter(|&node| self.is_subject(node)).count();
        let own = removed.iter().map(|i| self.weights.get(i).copied().unwrap_or(0)).sum::<usize>();
        let count = (inherited + related + own).max(removed.len());
        self.counts.lock().expect("counting does not panic").insert(removed.to_vec(), count);
        count
    }

    /// Some lost statements that the axioms do not make in so many words. Those on named classes come first.
    pub fn examples(&self, removed: &[usize]) -> Vec<Axiom> {
        let (mut lost, mut seen) = (Vec::new(), FxHashSet::default());
        for descendant in self.descendants(removed).into_iter().take(MAX_LOST_EXAMPLES_TRIED) {
            let is_stated = |node: &Node| self.above[descendant].iter().any(|(to, by)| to == node && by.len() == 1);
            let is_plain = |node: &Node| !is_general(&self.concepts[*node]);
            let further = self
                .lost_by(descendant, removed, &mut seen)
                .into_iter()
                .filter(|node| !is_stated(node) && is_plain(node));
            lost.extend(further.filter_map(|node| match (&self.concepts[descendant], self.concepts[node].clone()) {
                (Concept::Name(class), sup) => Some(Axiom::SubClass(Concept::Name(*class), sup)),
                (Concept::OneOf(names), sup) if names.len() == 1 => Some(Axiom::ClassAssertion(sup, names[0])),
                _ => None,
            }));
        }
        lost.sort_by_key(|axiom| !matches!(axiom, Axiom::SubClass(_, Concept::Name(_))));
        lost.truncate(MAX_LOST_EXAMPLES_TRIED);
        lost
    }
}

fn is_general(concept: &Concept) -> bool {
    *concept == Concept::Top || matches!(concept, Concept::Exists(_, filler) if **filler == Concept::Top)
}

/// That each is outside the others. Of a long list, whose pairs are too many, outside the next few.
fn apart(concepts: &[Concept]) -> Vec<(Concept, Concept)> {
    let others = |i: usize| concepts.iter().cycle().skip(i + 1).take((concepts.len() - 1).min(MAX_LOSS_OPERANDS));
    let each = concepts.iter().enumerate();
    each.flat_map(|(i, concept)| others(i).map(move |other| (concept.clone(), other.clone().negated()))).collect()
}
