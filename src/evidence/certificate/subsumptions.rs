//! Whether claims and instances settle a question on subsumptions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::accepted::{Judged, MustStop};
use super::question::{ConceptSet, Question};
use super::step::Rejection;
use crate::evidence::model::Element;
use crate::evidence::types::Side;
use crate::ontology::{Axiom, Concept, Name, Vocabulary};

/// What all the instances of a subject so far may be in. Both lists are in order.
#[derive(Clone)]
struct Label {
    classes: Vec<Name>,
    /// Positions among the expressions.
    expressions: Vec<usize>,
}

pub(super) struct Subsumptions<'a> {
    vocabulary: &'a Vocabulary,
    /// Those of the ontology, in order.
    classes: &'a [Name],
    /// The subsumers of all questions that are no class names, in order.
    expressions: Vec<Concept>,
    labels: FxHashMap<Concept, Label>,
    must_stop: MustStop<'a>,
}

/// The members of the set that `has_classes` does not give.
fn listed(set: &ConceptSet, vocabulary: &Vocabulary) -> Vec<Concept> {
    let individuals = vocabulary.named_individuals().filter(|_| set.has_individuals);
    individuals.map(|a| Concept::OneOf(vec![a])).chain(set.others.iter().cloned()).collect()
}

fn keep_shared<T: Ord>(items: &mut Vec<T>, others: &[T]) {
    items.retain(|item| others.binary_search(item).is_ok());
}

impl<'a> Subsumptions<'a> {
    pub fn new<'q>(
        questions: impl Iterator<Item = &'q Question>,
        vocabulary: &'a Vocabulary,
        classes: &'a [Name],
        must_stop: MustStop<'a>,
    ) -> Self {
        let mut expressions = FxHashSet::default();
        for question in questions.take_while(|_| !must_stop()) {
            if let Question::Subsumptions { subsumers, .. } = question {
                expressions.extend(listed(subsumers, vocabulary).into_iter().filter(|it| it.name().is_none()));
            }
        }
        let mut expressions = Vec::from_iter(expressions);
        expressions.sort_unstable();
        Subsumptions { vocabulary, classes, expressions, labels: FxHashMap::default(), must_stop }
    }

    fn poll(&self) -> Result<(), Rejection> {
        if (self.must_stop)() { Err(Rejection::STOPPED) } else { Ok(()) }
    }

    /// Takes in the nodes of a model that are to be in their subjects.
    pub fn absorb(&mut self, model: &Judged, instances: &[(Concept, Element)]) -> Result<(), Rejection> {
        let mut nodes = Vec::from_iter(instances.iter().map(|it| it.1));
        nodes.sort_unstable();
        nodes.dedup();
        Rejection::unless(nodes.iter().all(|&node| model.has_node(node)), "an instance is no root")?;
        let position = |node: Element| nodes.partition_point(|&it| it < node);
        let label = |classes| Label { classes, expressions: Vec::new() };
        let mut labels = Vec::from_iter(model.labels(&nodes).into_iter().map(label));
        for (i, expression) in self.expressions.iter().enumerate().filter(|_| !nodes.is_empty()) {
            self.poll()?;
            for node in model.members(expression, Side::Upper, &nodes) {
                labels[position(node)].expressions.push(i);
            }
        }
        for (subject, node) in instances {
            let own = &labels[position(*node)];
            let is_inside = match subject {
                Concept::Name(class) => own.classes.binary_search(class).is_ok(),
                _ => model.members(subject, Side::Lower, &[*node]) == [*node],
            };
            self.poll()?;
            Rejection::unless(is_inside, "an instance is not in its subject")?;
            let shared = self.labels.entry(subject.clone()).or_insert_with(|| own.clone());
            keep_shared(&mut shared.classes, &own.classes);
            keep_shared(&mut shared.expressions, &own.expressions);
        }
        Ok(())
    }

    /// That each subsumer which the claims do not put above a subject is left by one of the subject's instances.
    pub fn settle(&self, subjects: &ConceptSet, subsumers: &ConceptSet, claims: &[&Axiom]) -> Result<(), Rejection> {
        let mut parents = FxHashMap::<Concept, Vec<&Concept>>::default();
        for claim in claims {
            match claim {
                Axiom::SubClass(low, high) => parents.entry(low.clone()).or_default().push(high),
                Axiom::ClassAssertion(high, a) => parents.entry(Concept::OneOf(vec![*a])).or_default().push(high),
                _ => {}
            }
        }
        let asked = FxHashSet::from_iter(listed(subsumers, self.vocabulary));
        let is_asked = |concept: &Concept| {
            let is_class = concept.name().is_some_and(|class| self.classes.binary_search(&class).is_ok());
            (subsumers.has_classes && is_class) || asked.contains(concept)
        };
        let classes = self.classes.iter().filter(|_| subjects.has_classes).map(|&class| Concept::Name(class));
        for subject in classes.chain(listed(subjects, self.vocabulary)) {
            self.poll()?;
            let (mut open, mut above) = (vec![&subject, &Concept::Top], FxHashSet::default());
            while let Some(next) = open.pop() {
                if above.insert(next) {
                    open.extend(parents.get(next).into_iter().flatten());
                }
            }
            let is_settled = |concept: &Concept| above.contains(concept) || !is_asked(concept);
            let is_separated = |label: &Label| {
                label.classes.iter().all(|&class| is_settled(&Concept::Name(class)))
                    && label.expressions.iter().all(|&i| is_settled(&self.expressions[i]))
            };
            let holds = above.contains(&Concept::Bottom) || self.labels.get(&subject).is_some_and(is_separated);
            Rejection::unless(holds, "a pair of the question has neither a claim nor a countermodel")?;
        }
        Ok(())
    }
}
