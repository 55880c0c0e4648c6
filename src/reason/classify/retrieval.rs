//! The classes and individuals around one concept, and the property values of individuals.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::query_classes::QueryClasses;
use super::stages::Scope;
use crate::data::{Literal, Value};
use crate::evidence::model::{Element, Fact, Interpretation};
use crate::ontology::{Axiom, Concept, DataRole, Name, Role};
use crate::reason::{Answer, Assertions, Entry, Outcome, Reason, Reasoner};

/// The names that stand in some relation to a concept, and those of them with no class between.
#[derive(Debug, Clone, Default)]
pub struct Related {
    pub all: Vec<Name>,
    pub direct: Vec<Name>,
}

#[derive(Debug, Clone)]
pub struct Retrieval {
    pub concept: Concept,
    pub is_unsatisfiable: bool,
    pub equivalents: Vec<Name>,
    /// These two have neither the equivalent classes nor the unsatisfiable ones.
    pub superclasses: Related,
    pub subclasses: Related,
    pub instances: Related,
    /// The names whose relation to the concept is open.
    pub undecided: Vec<Name>,
    pub stop: Option<Reason>,
    pub is_certified: bool,
    pub ignores_unsupported: bool,
}

/// What may hold of an individual.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Predicate {
    Instance(Concept),
    Edge(Role, Name),
    Value(Name, Value),
    Same(Name),
}

impl Predicate {
    pub(super) fn of(&self, subject: Name) -> Axiom {
        match self {
            Predicate::Instance(concept) => Axiom::ClassAssertion(concept.clone(), subject),
            Predicate::Same(other) => Axiom::Same(vec![*other, subject]),
            Predicate::Edge(role, object) => Axiom::RoleAssertion(role.clone(), subject, *object),
            Predicate::Value(role, it) => Axiom::DataAssertion(DataRole::Name(*role), subject, Literal::of(it.clone())),
        }
    }
}

impl Reasoner<'_> {
    /// Fails, with the answer on consistency, if there is no hierarchy.
    pub fn retrieve(&self, concept: Concept) -> Result<Retrieval, Box<Answer>> {
        let mut query_classes = QueryClasses::new(self.ontology);
        let probe = query_classes.define(|class| Axiom::EquivalentClasses(vec![class, concept.clone()]));
        let taxonomy = query_classes.classify(Scope::Classes, self, self.settings)?;
        let own = taxonomy.class(probe).expect("the probe is a class");
        let classes = || taxonomy.classes().filter(|(class, _)| *class != probe);
        let is_below = |(class, entry): &(Name, &Entry)| !entry.is_empty && taxonomy.is_below(*class, probe);
        let is_equivalent = |it: &(Name, &Entry)| {
            if own.is_empty { it.1.is_empty } else { is_below(it) && taxonomy.is_below(probe, it.0) }
        };
        let equivalents = Vec::from_iter(classes().filter(is_equivalent).map(|(class, _)| class));
        let below = || classes().filter(|it| is_below(it) && !is_equivalent(it));
        let direct = below().filter(|(_, entry)| taxonomy.parents(entry).contains(&probe));
        let above = taxonomy.above(own).into_iter().filter(|class| !equivalents.contains(class));
        let superclasses = Related { all: above.collect(), direct: taxonomy.parents(own) };
        let open = classes().filter(|(_, entry)| taxonomy.is_undecided(entry, &Concept::Name(probe))).map(|it| it.0);
        // Whether a class is listed, and is direct, also depends on how it stands to the others of its list.
        let may_move = |entry: &Entry, is_listed: &dyn Fn(Name) -> bool| {
            entry
                .possible_subsumers
                .as_ref()
                .is_none_or(|possible_subsumers| possible_subsumers.iter().any(|&subsumer| is_listed(subsumer)))
        };
        let unplaced = classes().filter(|(class, entry)| {
            let is_above = |class| taxonomy.is_below(probe, class);
            !own.is_empty
                && !entry.is_empty
                && ((taxonomy.is_below(*class, probe) && may_move(entry, &|other| taxonomy.is_below(other, probe)))
                    || (is_above(*class) && may_move(entry, &is_above)))
        });
        let open = open.chain(unplaced.map(|it| it.0));
        let undecided = BTreeSet::from_iter(taxonomy.undecided(own).iter().filter_map(Concept::name).chain(open));
        let is_settled = undecided.is_empty() && taxonomy.has_model && !own.is_open();
        let mut found = Retrieval {
            concept,
            is_unsatisfiable: own.is_empty,
            superclasses: if own.is_empty { Related::default() } else { superclasses },
            subclasses: Related { direct: direct.map(|it| it.0).collect(), all: below().map(|it| it.0).collect() },
            instances: Related::default(),
            equivalents,
            undecided: undecided.into_iter().collect(),
            stop: (!is_settled).then(|| taxonomy.stop.unwrap_or(Reason::Effort)),
            is_certified: taxonomy.is_certified(),
            ignores_unsupported: self.settings.ignore_unsupported,
        };
        if !own.is_empty && self.ontology.vocabulary.named_individuals().next().is_some() {
            self.add_instances(&query_classes, probe, &mut found)?;
        }
        Ok(found)
    }

    /// The other classes of the individuals do not matter, and can take far longer.
    fn add_instances(
        &self,
        query_classes: &QueryClasses,
        probe: Name,
        found: &mut Retrieval,
    ) -> Result<(), Box<Answer>> {
        let wanted = [&found.subclasses.direct[..], &[probe]].concat();
        let taxonomy = query_classes.classify(Scope::Instances(&wanted), self, self.settings)?;
        for (a, entry) in taxonomy.individuals() {
            let above = taxonomy.above(entry);
            let is_in = |class: &Name| above.binary_search(class).is_ok();
            if is_in(&probe) {
                found.instances.all.push(a);
                found.instances.direct.extend((!found.subclasses.direct.iter().any(is_in)).then_some(a));
            }
            if entry.is_open() {
                found.undecided.push(a);
                found.stop = Some(taxonomy.stop.unwrap_or(Reason::Effort));
            }
        }
        found.is_certified &= taxonomy.is_certified();
        Ok(())
    }

    /// What follows holds in every model, so one model has all the candidates. `r(a, b)` then follows exactly if `a` is
    /// in a fresh class above `∃r.B`, where `B` is a fresh class that has `b`.
    pub fn assertions(&self) -> Assertions {
        let open = |reason| Assertions { stop: Some(reason), is_certified: true, ..Assertions::default() };
        let candidates = match self.outcome(None, &self.settings.budget()) {
            Outcome::Model(model) => self.candidates(&model, &[]),
            Outcome::Folded(model) => self.candidates(model.graph(), &model.folding().closure),
            Outcome::Open(reason) => return open(reason),
            Outcome::Refuted => return open(Reason::Effort),
        };
        let mut found = self.decide_all(candidates);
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

    /// Which of the predicates follow of which of their subjects, by one classification.
    pub(super) fn decide_all(&self, mut candidates: BTreeMap<Predicate, Vec<Name>>) -> Assertions {
        let stated = FxHashSet::from_iter(self.ontology.axioms.iter().filter_map(|axiom| match axiom {
            Axiom::RoleAssertion(Role::Name(_), ..) | Axiom::ClassAssertion(Concept::Name(_), _) => Some(axiom.clone()),
            Axiom::DataAssertion(DataRole::Name(role), a, v) => Some(Predicate::Value(*role, v.value().clone()).of(*a)),
            _ => None,
        }));
        let mut found = Assertions { is_certified: true, ..Assertions::default() };
        candidates.retain(|predicate, subjects| {
            let known = subjects.extract_if(.., |a| stated.contains(&predicate.of(*a)));
            found.entailed.extend(known.map(|a| predicate.of(a)));
            !subjects.is_empty()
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
    fn candidates(&self, model: &Interpretation, closure: &[(Role, Role)]) -> BTreeMap<Predicate, Vec<Name>> {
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

    fn settle(&self, candidates: &BTreeMap<Predicate, Vec<Name>>, found: &mut Assertions) {
        let (mut query_classes, mut markers) = (QueryClasses::new(self.ontology), FxHashMap::default());
        let probes = Vec::from_iter(candidates.keys().map(|predicate| {
            let related = match predicate {
                Predicate::Instance(concept) => concept.clone(),
                Predicate::Same(b) => Concept::Name(
                    *markers.entry(b).or_insert_with(|| query_classes.define(|it| Axiom::ClassAssertion(it, *b))),
                ),
                Predicate::Edge(role, b) => {
                    let marker =
                        markers.entry(b).or_insert_with(|| query_classes.define(|it| Axiom::ClassAssertion(it, *b)));
                    role.links()
                        .into_iter()
                        .rev()
                        .fold(Concept::Name(*marker), |filler, link| Concept::exists(link.clone(), filler))
                }
                Predicate::Value(role, value) => {
                    Concept::DataHasValue(DataRole::Name(*role), Literal::of(value.clone()))
                }
            };
            query_classes.define(|class| Axiom::SubClass(related, class))
        }));
        let outcome = query_classes.classify(Scope::Instances(&probes), self, self.settings);
        let entries = FxHashMap::from_iter(
            outcome
                .iter()
                .flat_map(|taxonomy| taxonomy.individuals().map(|(a, entry)| (a, (entry, taxonomy.above(entry))))),
        );
        for ((predicate, subjects), probe) in candidates.iter().zip(probes) {
            for a in subjects {
                match outcome.as_ref().ok().zip(entries.get(a)) {
                    Some((_, (_, above))) if above.binary_search(&probe).is_ok() => {
                        found.entailed.push(predicate.of(*a))
                    }
                    Some((taxonomy, (entry, _))) if !taxonomy.is_undecided(entry, &Concept::Name(probe)) => {}
                    _ => found.undecided.push(predicate.of(*a)),
                }
            }
        }
        let stop = outcome.as_ref().map_or_else(|answer| answer.reason(), |taxonomy| taxonomy.stop);
        found.stop = (!found.undecided.is_empty()).then(|| stop.unwrap_or(Reason::Effort));
        found.is_certified = outcome.as_ref().ok().is_none_or(|taxonomy| taxonomy.certificate.is_some());
    }
}
