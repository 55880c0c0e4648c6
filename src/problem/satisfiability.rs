//! The one question that every other is reduced to: do these axioms have a model?

use rustc_hash::FxHashSet;

use super::values::MAX_REPRESENTATIVES;
use super::{Negation, Values};
use crate::budget::Budget;
use crate::ontology::{Axiom, Concept, Kind, Name, Part, Role, Signature, Vocabulary};

pub struct Problem<'a> {
    pub vocabulary: &'a Vocabulary,
    /// First the premises, then the axioms of the negated goal.
    pub axioms: Vec<&'a Axiom>,
    /// How many of the axioms are premises, and so can be part of a justification.
    pub premises: usize,
    pub negation: &'a Negation,
    pub signature: Signature,
    /// The individuals that keys and rules apply to. It is empty if there are none of those.
    pub named: Vec<Name>,
    pub values: Values,
}

impl<'a> Problem<'a> {
    pub fn new(
        vocabulary: &'a Vocabulary,
        premises: impl IntoIterator<Item = &'a Axiom>,
        negation: &'a Negation,
        budget: &Budget,
    ) -> Self {
        Problem::with_names(vocabulary, premises, negation, true, MAX_REPRESENTATIVES, budget)
    }

    /// The problem as a file of these premises alone would pose it: only the individuals that it mentions are named.
    pub fn standalone(
        vocabulary: &'a Vocabulary,
        premises: impl IntoIterator<Item = &'a Axiom>,
        negation: &'a Negation,
        budget: &Budget,
    ) -> Self {
        Problem::with_names(vocabulary, premises, negation, false, MAX_REPRESENTATIVES, budget)
    }

    /// This problem with at most so many representatives of a cell, for whoever counts values in another way.
    pub fn with_few_values(&self, most: u64, negation: &'a Negation, budget: &Budget) -> Problem<'a> {
        Problem::with_names(
            self.vocabulary,
            self.axioms[..self.premises].iter().copied(),
            negation,
            false,
            most,
            budget,
        )
    }

    fn with_names(
        vocabulary: &'a Vocabulary,
        premises: impl IntoIterator<Item = &'a Axiom>,
        negation: &'a Negation,
        has_all_names: bool,
        representatives: u64,
        budget: &Budget,
    ) -> Self {
        let mut axioms: Vec<&Axiom> = premises.into_iter().collect();
        let premises = axioms.len();
        axioms.extend(&negation.axioms);
        let mut signature = Signature::default();
        negation.witnesses.iter().for_each(|&witness| signature.insert(witness, Kind::Individual));
        signature.extend(axioms.iter().copied());
        let mut named = Vec::new();
        if axioms.iter().any(|axiom| axiom.is_dl_safe()) {
            let individuals = vocabulary.named_individuals();
            let individuals = individuals.filter(|&a| has_all_names || signature.contains(a, Kind::Individual));
            named.extend(individuals.chain(negation.named.iter().copied()));
            named.iter().for_each(|&a| signature.insert(a, Kind::Individual));
        }
        let values = Values::up_to(representatives, axioms.iter().copied(), named.len(), budget);
        Problem { vocabulary, axioms, premises, negation, signature, named, values }
    }

    /// This problem, but every named individual of the vocabulary gets an element of its own if it can.
    pub fn with_all_individuals(mut self) -> Self {
        self.vocabulary.named_individuals().for_each(|a| self.signature.insert(a, Kind::Individual));
        self
    }

    /// This problem's goal with only these of the premises.
    pub fn restricted(&self, premises: &[usize], budget: &Budget) -> Problem<'a> {
        Problem::new(self.vocabulary, premises.iter().map(|&i| self.axioms[i]), self.negation, budget)
    }

    /// The largest number in a restriction.
    pub fn largest_number(&self) -> u64 {
        let mut largest = 0;
        for axiom in &self.axioms {
            axiom.walk(&mut |part| {
                if let Part::Concept(Concept::Count(_, n, ..) | Concept::DataCount(_, n, ..)) = part {
                    largest = largest.max(*n);
                }
            });
        }
        largest
    }

    /// The chains and transitive roles, and the inclusions above them. A folded model does not list their edges.
    pub fn closure(&self) -> Vec<(Role, Role)> {
        let mut inclusions = Vec::from_iter(self.axioms.iter().flat_map(|axiom| axiom.as_role_inclusions()));
        inclusions.retain(|(sub, sup)| sub.links().into_iter().chain([sup]).all(|link| link.name().is_some()));
        let (mut closed, mut known) = (FxHashSet::default(), usize::MAX);
        while std::mem::replace(&mut known, closed.len()) != closed.len() {
            for (sub, sup) in &inclusions {
                if sub.name().is_none() || closed.contains(&sub.name()) {
                    closed.insert(sup.name());
                }
            }
        }
        inclusions.retain(|(_, sup)| closed.contains(&sup.name()));
        inclusions
    }

    pub fn has_sentences(&self) -> bool {
        self.axioms.iter().any(|axiom| axiom.is_sentence())
    }

    pub fn individuals(&self) -> &[Name] {
        self.signature.names(Kind::Individual)
    }
}
