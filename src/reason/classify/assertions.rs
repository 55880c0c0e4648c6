//! Which role and data assertions follow, by one classification. `r(a, b)` follows exactly if `a` is in a fresh class above
//! `∃r.B`, where `B` is a fresh class that has `b`.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::query_classes::QueryClasses;
use super::stages::Scope;
use super::unfolding::Unfolding;
use crate::data::{Literal, Value};
use crate::evidence::certificate::{Conjunct, Contents, Countermodel, Question};
use crate::evidence::model::{Element, Fact, Interpretation};
use crate::ontology::{Axiom, Concept, DataRole, Goal, Kind, Name, Role};
use crate::reason::{Assertions, Gathered, Outcome, Reason, Reasoner, Taxonomy};

/// What may hold of an individual.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Predicate {
    Instance(Concept),
    Edge(Role, Name),
    Value(Name, Value),
    Same(Name),
}

/// For each predicate, the individuals that it is asked of.
type Candidates = BTreeMap<Predicate, Vec<Name>>;

fn nominal(individual: Name) -> Concept {
    Concept::OneOf(vec![individual])
}

impl Predicate {
    pub(super) fn of(&self, subject: Name) -> Axiom {
        match self {
            Predicate::Instance(concept) => Axiom::ClassAssertion(concept.clone(), subject),
            Predicate::Same(other) => Axiom::Same(vec![*other, subject]),
            // OWL has no assertion of a chain.
            Predicate::Edge(Role::Compose(..), _) => Axiom::ClassAssertion(self.concept(nominal), subject),
            Predicate::Edge(role, object) => Axiom::RoleAssertion(role.clone(), subject, *object),
            Predicate::Value(role, it) => Axiom::DataAssertion(DataRole::Name(*role), subject, Literal::of(it.clone())),
        }
    }

    /// What it holds of, given a concept for an individual.
    fn concept(&self, mut nominal: impl FnMut(Name) -> Concept) -> Concept {
        match self {
            Predicate::Instance(concept) => concept.clone(),
            Predicate::Same(b) => nominal(*b),
            Predicate::Edge(role, b) => {
                role.links().into_iter().rev().fold(nominal(*b), |filler, link| Concept::exists(link.clone(), filler))
            }
            Predicate::Value(role, value) => Concept::DataHasValue(DataRole::Name(*role), Literal::of(value.clone())),
        }
    }
}

/// The classification's models, each with the assertions that it is the first to refute.
fn denying(models: &[Countermodel], mut refuted: Vec<(Name, Name, Axiom)>) -> Vec<Countermodel> {
    let own = models.iter().filter_map(|Countermodel { structure, .. }| {
        let graph = structure.interpretation()?;
        let is_outside =
            |(a, class, _): &mut (Name, Name, _)| graph.instances(*class).binary_search(&graph.individuals[a]).is_err();
        let denials = Vec::from_iter(refuted.extract_if(.., is_outside).map(|it| vec![it.2]));
        (!denials.is_empty()).then(|| Countermodel { structure: structure.clone(), denials, instances: Vec::new() })
    });
    own.collect()
}

impl Reasoner<'_> {
    /// What follows holds in every model, so one model has all the candidates.
    pub fn assertions(&self) -> Assertions {
        let (outcome, mut evidence) = (self.outcome(None, &self.settings.budget()), Gathered::new(self.settings));
        let open = |reason| Assertions {
            stop: Some(reason),
            is_certified: true,
            evidence: evidence.clone(),
            ..Assertions::default()
        };
        let candidates = match &outcome {
            Outcome::Model(model) => self.candidates(model, &[]),
            Outcome::Folded(model) => self.candidates(model.graph(), &model.folding().closure),
            Outcome::Open(reason) => return open(*reason),
            Outcome::Refuted => return open(Reason::Effort),
        };
        evidence.add_model(|| outcome.structure(), None);
        let mut found = self.decide_all(candidates, evidence);
        if found.stop.is_none() {
            found.evidence.add(|| Some(Contents { questions: self.questions_on_values(), ..Contents::default() }));
        }
        // Each name comes with every earlier one for its individual, the first of them first.
        let mut sets = BTreeMap::<Name, Vec<Name>>::new();
        let mut placed = FxHashSet::default();
        for axiom in found.entailed.extract_if(.., |axiom| matches!(axiom, Axiom::Same(_))) {
            if let [first, other] = axiom.names()[..]
                && !placed.contains(&first)
                && placed.insert(other)
            {
                sets.entry(first).or_insert_with(|| vec![first]).push(other);
            }
        }
        Assertions { same: sets.into_values().collect(), ..found }
    }

    /// A query for each role, for each data role, and for equality.
    fn questions_on_values(&self) -> Vec<Question> {
        let (vocabulary, [x, y]) = (&self.ontology.vocabulary, [0, 1].map(Name::auxiliary));
        let edges = vocabulary.of_kind(Kind::Role).map(|role| Axiom::RoleAssertion(Role::Name(role), x, y));
        let values =
            vocabulary.of_kind(Kind::DataRole).map(|role| Conjunct::Value { role, individual: x, variable: y });
        let conjuncts =
            edges.map(Conjunct::Assertion).chain(values).chain([Conjunct::Assertion(Axiom::Same(vec![x, y]))]);
        conjuncts.map(|conjunct| Question::Query(vec![conjunct])).collect()
    }

    /// Which of the predicates follow of which of their subjects. The evidence for each is added to that so far.
    pub(super) fn decide_all(&self, mut candidates: Candidates, evidence: Gathered) -> Assertions {
        let stated = FxHashMap::from_iter(self.ontology.axioms.iter().filter_map(|axiom| match axiom {
            Axiom::RoleAssertion(Role::Name(_), ..) | Axiom::ClassAssertion(Concept::Name(_), _) => {
                Some((axiom.clone(), axiom))
            }
            Axiom::DataAssertion(DataRole::Name(role), a, v) => {
                Some((Predicate::Value(*role, v.value().clone()).of(*a), axiom))
            }
            _ => None,
        }));
        let mut found = Assertions { is_certified: true, evidence, ..Assertions::default() };
        candidates.retain(|predicate, subjects| {
            let known = subjects.extract_if(.., |a| stated.contains_key(&predicate.of(*a)));
            found.entailed.extend(known.map(|a| predicate.of(a)));
            !subjects.is_empty()
        });
        found.evidence.add(|| {
            let (axioms, meanings) = (Vec::from_iter(&self.ontology.axioms), Default::default());
            let mut unfolding = Unfolding::new(&self.ontology.vocabulary, &axioms, &meanings);
            found.entailed.iter().try_for_each(|claim| unfolding.state(stated[claim], claim.clone()))?;
            Some(Contents::of_derivations(&[Arc::new(unfolding.finish()?)]))
        });
        if !candidates.is_empty() {
            self.settle(&candidates, &mut found);
        }
        found.entailed.sort_by_cached_key(|axiom| match axiom {
            Axiom::RoleAssertion(_, a, _) | Axiom::DataAssertion(_, a, _) => (Some(*a), axiom.clone()),
            _ => (None, axiom.clone()),
        });
        found
    }

    /// The roles that `closure` speaks of have edges that the model does not list.
    fn candidates(&self, model: &Interpretation, closure: &[(Role, Role)]) -> Candidates {
        let (mut names, mut candidates) = (FxHashMap::<Element, Vec<Name>>::default(), BTreeMap::<_, Vec<Name>>::new());
        let individuals = Vec::from_iter(self.ontology.vocabulary.named_individuals());
        individuals.iter().for_each(|&a| names.entry(model.individuals[&a]).or_default().push(a));
        let of = |x: Element| names.get(&x).into_iter().flatten().copied();
        for alike in names.values() {
            candidates.extend((1..alike.len()).map(|i| (Predicate::Same(alike[i - 1]), alike[i..].to_vec())));
        }
        for fact in model.facts() {
            match fact {
                Fact::Edge(r, x, y) => {
                    of(y).for_each(|b| candidates.entry(Predicate::Edge(Role::Name(r), b)).or_default().extend(of(x)))
                }
                Fact::Value(d, x, value) => candidates.entry(Predicate::Value(d, value)).or_default().extend(of(x)),
                Fact::Instance(..) | Fact::Tuple(..) | Fact::Image(..) => {}
            }
        }
        for role in closure.iter().filter_map(|(_, role)| role.name()) {
            candidates.extend(individuals.iter().map(|&b| (Predicate::Edge(Role::Name(role), b), individuals.clone())));
        }
        candidates
    }

    fn settle(&self, candidates: &Candidates, found: &mut Assertions) {
        let (mut query_classes, mut markers) = (QueryClasses::new(self.ontology), FxHashMap::default());
        let probes = Vec::from_iter(candidates.keys().map(|predicate| {
            let related = predicate.concept(|b| {
                let marker = || query_classes.define(nominal(b), |it| Axiom::ClassAssertion(it, b));
                Concept::Name(*markers.entry(b).or_insert_with(marker))
            });
            query_classes.define(predicate.concept(nominal), |class| Axiom::SubClass(related, class))
        }));
        let outcome = query_classes.classify(Scope::Instances(&probes), self, self.settings);
        let entries = FxHashMap::from_iter(
            outcome
                .iter()
                .flat_map(|taxonomy| taxonomy.individuals().map(|(a, entry)| (a, (entry, taxonomy.above(entry))))),
        );
        let (mut entailed, mut refuted) = (Vec::new(), Vec::new());
        for ((predicate, subjects), probe) in candidates.iter().zip(probes) {
            for &a in subjects {
                match outcome.as_ref().ok().zip(entries.get(&a)) {
                    Some((_, (_, above))) if above.binary_search(&probe).is_ok() => {
                        entailed.push((a, probe, predicate.of(a)))
                    }
                    Some((taxonomy, (entry, _))) if !taxonomy.is_undecided(entry, &Concept::Name(probe)) => {
                        refuted.push((a, probe, predicate.of(a)));
                    }
                    _ => found.undecided.push(predicate.of(a)),
                }
            }
        }
        if let Ok(taxonomy) = &outcome {
            found.evidence.add(|| self.evidence_of_assertions(&query_classes, taxonomy, &entailed, refuted));
        }
        found.entailed.extend(entailed.into_iter().map(|it| it.2));
        let stop = outcome.as_ref().map_or_else(|answer| answer.reason(), |taxonomy| taxonomy.stop);
        found.stop = (!found.undecided.is_empty()).then(|| stop.unwrap_or(Reason::Effort));
        found.is_certified = outcome.as_ref().ok().is_none_or(|taxonomy| taxonomy.certificate.is_some());
    }

    /// A claim or a denial for each assertion, which comes with its subject and its query class.
    fn evidence_of_assertions(
        &self,
        query_classes: &QueryClasses,
        taxonomy: &Taxonomy,
        entailed: &[(Name, Name, Axiom)],
        refuted: Vec<(Name, Name, Axiom)>,
    ) -> Option<Contents> {
        let (axioms, mut evidence) = (Vec::from_iter(&self.ontology.axioms), Gathered::new(self.settings));
        let mut unfolding = Unfolding::new(&self.ontology.vocabulary, &axioms, &query_classes.meanings);
        taxonomy.certificate.as_ref()?.parts.iter().try_for_each(|it| unfolding.absorb(it, false))?;
        let mut by_subject = BTreeMap::<Name, Vec<_>>::new();
        for (a, class, claim) in entailed.iter().cloned() {
            if let Axiom::Same(_) = claim {
                // Its clauses are those of an equivalence of nominals, which the classification has not derived.
                let (outcome, _) = self.gathered_outcome(&Goal::Axiom(claim), &self.settings.budget(), &mut evidence);
                matches!(outcome, Outcome::Refuted).then_some(())?;
            } else {
                by_subject.entry(a).or_default().push((class, claim));
            }
        }
        by_subject.into_iter().try_for_each(|(a, assertions)| unfolding.assert(a, assertions))?;
        let (derivations, models) =
            (vec![Arc::new(unfolding.finish()?)], denying(taxonomy.countermodels.as_ref()?, refuted));
        Some(evidence.0?.and(Contents { derivations, models, ..Contents::default() }))
    }
}
