//! The axioms that modellers often leave out, since they take the world to be closed. They are read off a countermodel.

use super::subgoals::{Conditions, MAX_CANDIDATE_ELEMENTS};
use super::weights;
use crate::evidence::model::Interpretation;
use crate::ontology::{Axiom, Characteristic, Concept, DataRole, Goal, Kind, Name, Ontology, Role, Signature, pairs};
use crate::problem::{Told, normal};
use crate::reason::Taxonomy;

/// Candidates of one kind, and candidates that are queued at a time.
pub const MAX_CANDIDATES: usize = 60;
/// A class and its nearest ancestors that may be made disjoint from another. Those further up are too general.
const DISJOINT_ANCESTORS: usize = 4;
/// Classes of one element that are paired for disjointness. The pairs are quadratic.
const MAX_PAIRED_CLASSES: usize = 20;
/// Individuals that are paired for being different, for the same reason.
const MAX_PAIRED_INDIVIDUALS: usize = 40;
/// Subclasses that a covering axiom may list, and still be read.
const MAX_COVERING_CLASSES: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    Disjointness,
    DifferentIndividuals,
    Closure,
    Definition,
    Covering,
    RoleAxiom,
}

impl Gap {
    /// Each with its score.
    pub const ALL: [(Gap, f64); 6] = [
        (Gap::Disjointness, weights::OPEN_WORLD),
        (Gap::DifferentIndividuals, weights::OPEN_WORLD),
        (Gap::Closure, weights::OPEN_WORLD),
        (Gap::Definition, weights::HALF_A_DEFINITION),
        (Gap::Covering, weights::COVERING),
        (Gap::RoleAxiom, weights::CHARACTERISTIC),
    ];
}

pub struct Gaps<'g> {
    ontology: &'g Ontology,
    told: &'g Told<'g>,
    conditions: &'g Conditions,
    taxonomy: &'g Taxonomy,
    /// The names of the goal, and of their definitions.
    wanted: Signature,
    is_about_roles: bool,
}

impl<'g> Gaps<'g> {
    pub fn new(
        ontology: &'g Ontology,
        told: &'g Told<'g>,
        conditions: &'g Conditions,
        taxonomy: &'g Taxonomy,
        goal: &Goal,
    ) -> Self {
        let mut wanted = Signature::of(goal.axioms());
        for _ in 0..3 {
            let unfolded = wanted.names(Kind::Concept).iter().filter_map(|class| told.definitions.get(class)).flatten();
            wanted.extend(
                &unfolded.map(|&definition| Axiom::SubClass(definition.clone(), Concept::Top)).collect::<Vec<_>>(),
            );
        }
        let is_about_roles = goal.axioms().iter().all(|axiom| normal::inclusions(axiom).is_none());
        Gaps { ontology, told, conditions, taxonomy, wanted, is_about_roles }
    }

    pub fn candidates(&self, gap: Gap, model: &Interpretation) -> Vec<Axiom> {
        let labels: Vec<Vec<Name>> = model.labels().into_iter().take(MAX_CANDIDATE_ELEMENTS).collect();
        let specific: Vec<Vec<Name>> = labels.iter().map(|label| self.told.most_specific(label)).collect();
        let (classes, wanted) = (labels.iter().flatten().copied(), self.wanted.names(Kind::Concept));
        let (named, roles) = (Concept::Name, model.role_names());
        match gap {
            Gap::Disjointness => {
                // The goal `A ⊓ B ⊑ ⊥` is often a missing disjointness further up.
                let with_parents = |classes: &Vec<Name>| {
                    classes
                        .iter()
                        .flat_map(|&class| self.told.ancestors(class).into_iter().take(DISJOINT_ANCESTORS))
                        .collect()
                };
                let further: Vec<Vec<Name>> = specific.iter().map(with_parents).collect();
                // Classes with a subclass in common cannot be disjoint, unless the goal has emptied that.
                let is_in = |low: Name, high: Name| low == high || self.taxonomy.is_below(low, high);
                let may_be_in = |class: &Name| self.taxonomy.class(*class).is_some_and(|entry| !entry.is_empty);
                let present = Vec::from_iter(specific.iter().flatten().copied().filter(may_be_in));
                let is_unrelated = |(a, b): &(&Name, &Name)| {
                    !present.iter().chain([*a, *b]).any(|&class| is_in(class, **a) && is_in(class, **b))
                };
                let unrelated = specific
                    .iter()
                    .chain(&further)
                    .flat_map(|classes| pairs(&classes[..classes.len().min(MAX_PAIRED_CLASSES)]))
                    .filter(is_unrelated);
                unrelated.map(|(a, b)| Axiom::DisjointClasses(vec![named(*a), named(*b)])).collect()
            }
            Gap::DifferentIndividuals => {
                let mut individuals = model.assignments();
                individuals.retain(|(a, _)| !self.ontology.vocabulary.is_anonymous(*a));
                individuals.sort_by_key(|(a, _)| !self.wanted.contains(*a, Kind::Individual));
                individuals.truncate(MAX_PAIRED_INDIVIDUALS);
                pairs(&individuals)
                    .filter(|(a, b)| a.1 == b.1)
                    .map(|(a, b)| Axiom::Different(vec![a.0.min(b.0), a.0.max(b.0)]))
                    .collect()
            }
            Gap::Closure => {
                let of_classes =
                    classes.flat_map(|class| roles.iter().filter_map(move |&role| self.closure(class, role)));
                of_classes
                    .chain(
                        self.wanted
                            .names(Kind::Individual)
                            .iter()
                            .flat_map(|&a| roles.iter().filter_map(move |&r| self.closed_assertions(a, r))),
                    )
                    .collect()
            }
            Gap::Definition => (wanted.iter().filter(|class| !self.told.definitions.contains_key(class)))
                .filter_map(|&class| {
                    Some((
                        class,
                        self.told
                            .necessary
                            .get(&class)
                            .filter(|parts| parts.iter().any(|c| c.name().is_none()) || parts.len() > 1)?,
                    ))
                })
                .map(|(class, parts)| {
                    Axiom::EquivalentClasses(vec![named(class), Concept::and(parts.iter().copied().cloned().collect())])
                })
                .collect(),
            Gap::Covering => classes.take(MAX_CANDIDATES).filter_map(|class| self.covering(class)).collect(),
            Gap::RoleAxiom => {
                let characteristics =
                    roles.iter().flat_map(|&r| Characteristic::ALL.map(|c| Axiom::Characteristic(c, Role::Name(r))));
                // For a goal about concepts, abduction proposes those that fit.
                let wanted = self.wanted.names(Kind::Role).iter().filter(|_| self.is_about_roles);
                let others = wanted.flat_map(|&s| roles.iter().filter(move |&&r| r != s).map(move |&r| (r, s)));
                let inclusions = others.flat_map(|(r, s)| {
                    [Axiom::SubRole(Role::Name(r), Role::Name(s)), Axiom::InverseRoles(Role::Name(r), Role::Name(s))]
                });
                let functional = model.data_role_names().into_iter().map(|d| Axiom::FunctionalData(DataRole::Name(d)));
                let is_plausible = |axiom: &Axiom| match axiom {
                    Axiom::Characteristic(Characteristic::Functional, role) => !self.is_used_twice(role),
                    _ => true,
                };
                characteristics.filter(is_plausible).chain(functional).chain(inclusions).collect()
            }
        }
    }

    /// The score of a candidate, from that of its kind. To be outside a defined class mostly says the goal in other words.
    pub fn score(&self, axiom: &Axiom, of_kind: f64) -> f64 {
        let is_defined = |class: &Concept| class.name().is_some_and(|name| self.told.definitions.contains_key(&name));
        if matches!(axiom, Axiom::DisjointClasses(pair) if pair.iter().any(is_defined)) {
            weights::APART_FROM_DEFINED
        } else {
            of_kind
        }
    }

    /// Whether a class is said to have two successors of different kinds along the role.
    fn is_used_twice(&self, role: &Role) -> bool {
        let is_use = |concept: &&&Concept| matches!(concept, Concept::Exists(r, filler) if r == role && **filler != Concept::Top);
        self.told.necessary.values().any(|conditions| conditions.iter().filter(is_use).count() > 1)
    }

    /// That the class has no successors but of the kinds that it is said to have.
    fn closure(&self, class: Name, role: Name) -> Option<Axiom> {
        let fillers_of = |class: Name| {
            self.told.necessary.get(&class).into_iter().flatten().filter_map(move |concept| match concept {
                Concept::Exists(Role::Name(r), filler) | Concept::Count(_, 1.., Role::Name(r), filler)
                    if *r == role =>
                {
                    Some((**filler).clone())
                }
                Concept::HasValue(Role::Name(r), a) if *r == role => Some(Concept::OneOf(vec![*a])),
                _ => None,
            })
        };
        let fillers: Vec<Concept> = fillers_of(class).collect();
        (!fillers.is_empty())
            .then(|| Axiom::SubClass(Concept::Name(class), Concept::for_all(Role::Name(role), Concept::or(fillers))))
    }

    /// That the individual has no successors but the asserted ones.
    fn closed_assertions(&self, individual: Name, role: Name) -> Option<Axiom> {
        let asserted = self.ontology.axioms.iter().filter_map(|axiom| match axiom {
            Axiom::RoleAssertion(Role::Name(r), a, b) if (*r, *a) == (role, individual) => Some(*b),
            _ => None,
        });
        let successors: Vec<Name> = asserted.collect();
        (!successors.is_empty())
            .then(|| Axiom::ClassAssertion(Concept::for_all(Role::Name(role), Concept::OneOf(successors)), individual))
    }

    /// That the class has no instances outside its subclasses.
    fn covering(&self, class: Name) -> Option<Axiom> {
        let mut children = self.conditions.below(class).to_vec();
        children.sort_unstable();
        children.dedup();
        (2..=MAX_COVERING_CLASSES).contains(&children.len()).then(|| {
            Axiom::SubClass(Concept::Name(class), Concept::Or(children.into_iter().map(Concept::Name).collect()))
        })
    }
}
