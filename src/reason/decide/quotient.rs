//! Models of much data, by way of an ontology in which individuals that look alike are one.
//!
//! Names need not differ, so a model of that *quotient* is a model of the data, with each individual at the element of its
//! representative. That the quotient has no model, or none of some size, shows nothing.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::budget::Budget;
use crate::evidence::model::Interpretation;
use crate::ontology::{Axiom, Goal, Kind, Name, Ontology};
use crate::reason::{Evidence, Found, Reasoner, Settings, Shape};

/// Individuals from which a model is sought in a quotient first. With fewer, all can be shown apart, and the sizes ruled out.
const MANY_INDIVIDUALS: usize = 2000;

/// For each individual, hashes of two sets: its values of functional roles, and the classes and roles that it is asserted
/// with. `None` for one that other axioms speak of, which has to stay itself.
fn signatures(ontology: &Ontology, goal: Option<&Goal>) -> Vec<Option<[u64; 2]>> {
    let functional =
        ontology.axioms.iter().filter_map(|it| if let Axiom::FunctionalData(d) = it { Some(*d) } else { None });
    let (functional, mut features, vocabulary) = (FxHashSet::from_iter(functional), Vec::new(), &ontology.vocabulary);
    // Keys and rules tell the anonymous from the named.
    let mut signatures = Vec::from_iter(vocabulary.all().map(|a| Some([u64::from(vocabulary.is_anonymous(a)), 0])));
    let mut keep = |name: Name, _| signatures.get_mut(name.index()).into_iter().for_each(|it| *it = None);
    for axiom in &ontology.axioms {
        match axiom {
            Axiom::ClassAssertion(c, a) if c.name().is_some() => features.push((*a, 1, FxBuildHasher.hash_one(c))),
            Axiom::RoleAssertion(r, a, b) => {
                features.extend([(*a, 0), (*b, 1)].map(|(it, end)| (it, 1, FxBuildHasher.hash_one((r, end)))))
            }
            Axiom::DataAssertion(d, a, value) if functional.contains(d) => {
                features.push((*a, 0, FxBuildHasher.hash_one((d, value))))
            }
            Axiom::DataAssertion(..) | Axiom::Same(_) => {}
            _ => axiom.for_each_name(&mut keep),
        }
    }
    goal.into_iter().flat_map(Goal::axioms).for_each(|axiom| axiom.for_each_name(&mut keep));
    for (a, part, hash) in FxHashSet::from_iter(features) {
        signatures[a.index()].iter_mut().for_each(|it| it[part] = it[part].wrapping_add(hash));
    }
    signatures
}

/// The axioms about the representatives.
fn quotient(ontology: &Ontology, representative: impl Fn(Name) -> Name) -> Vec<Axiom> {
    let mut seen = FxHashSet::default();
    let image = |axiom: &Axiom| {
        let assertion = match axiom {
            Axiom::ClassAssertion(c, a) => Axiom::ClassAssertion(c.clone(), representative(*a)),
            Axiom::RoleAssertion(r, a, b) => Axiom::RoleAssertion(r.clone(), representative(*a), representative(*b)),
            Axiom::DataAssertion(d, a, value) => Axiom::DataAssertion(*d, representative(*a), value.clone()),
            Axiom::Same(names) => Axiom::Same(names.iter().map(|&a| representative(a)).collect()),
            _ => return Some(axiom.clone()),
        };
        seen.insert(assertion.clone()).then_some(assertion)
    };
    ontology.axioms.iter().filter_map(image).collect()
}

impl Reasoner<'_> {
    /// Whether there are too many individuals to make a model small or readable, and no size or shape is asked for.
    pub fn has_much_data(&self) -> bool {
        !self.settings.asks_for_sizes()
            && self.settings.shape != Shape::Natural
            && self.ontology.vocabulary.of_kind(Kind::Individual).nth(MANY_INDIVIDUALS).is_some()
    }

    /// A model in which the goal is false, if there are many individuals and a quotient has one. The coarsest comes first.
    pub fn model_of_quotient(&self, goal: Option<&Goal>, budget: &Budget) -> Option<Found> {
        (self.has_much_data() && !self.models_are_void()).then_some(())?;
        let (signatures, negation) = (signatures(self.ontology, goal), self.negation(goal)?);
        let individuals = Vec::from_iter(self.ontology.vocabulary.of_kind(Kind::Individual));
        let settings = Settings { rounds: 0, ..self.settings.for_side_questions() };
        (1..=2).find_map(|parts| {
            let (mut first, mut representatives) =
                (FxHashMap::default(), Vec::from_iter(self.ontology.vocabulary.all()));
            for &a in &individuals {
                representatives[a.index()] =
                    signatures[a.index()].as_ref().map_or(a, |it| *first.entry(&it[..parts]).or_insert(a));
            }
            let (kept, merged): (Vec<Name>, Vec<Name>) =
                individuals.iter().partition(|a| representatives[a.index()] == **a);
            (kept.len() <= MANY_INDIVIDUALS && kept.len() < merged.len()).then_some(())?;
            let mut small = self.ontology.with_axioms(quotient(self.ontology, |a| representatives[a.index()]));
            kept.into_iter().for_each(|a| small.vocabulary.declare(a, Kind::Individual));
            let reasoner = Reasoner::new(&small, &settings);
            // A refutation would be made minimal for nothing.
            reasoner.decide(&[], &negation, &settings, budget).has_model().then_some(())?;
            let Evidence::Model(found) = reasoner.ask(goal, budget) else { return None };
            let mut lifted = Interpretation::clone(&found.model);
            lifted
                .individuals
                .extend(merged.iter().map(|&a| (a, found.model.individuals[&representatives[a.index()]])));
            let (model, witnesses) = self.complete(lifted, &negation, goal, budget).ok()?;
            Some(Found { model, witnesses, no_model_up_to: 0, solver: None, allows_unique_names: false, ..found })
        })
    }
}
