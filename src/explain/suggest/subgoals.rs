//! Abduction: working back from the goal, through the axioms that nearly apply, to what an element of the countermodel
//! lacks.
//!
//! The *subgoals* form a tree. Meeting one meets its parent, or a conjunct of that. Each has the odds that it is the very
//! piece that was left out, before anything is known of the class that would get it.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::similarity::Similarity;
use super::weights;
use crate::evidence::model::{Element, Evaluator};
use crate::explain::{name_of, near_rules};
use crate::ontology::{Argument, Atom, Axiom, Bound, Characteristic, Concept, Name, Ontology, Role};
use crate::problem::Told;
use crate::problem::normal::{conjuncts, inclusions, sufficient_conditions};

/// Subgoals that are worked back from, and subgoals in all, most of which are classes below one of those.
const MAX_EXPANDED_SUBGOALS: usize = 200;
const MAX_SUBGOALS: usize = 100_000;
/// Ways to meet one subgoal that are followed, and users of a role that are asked about its domain.
const MAX_ROUTES: usize = 40;
/// Elements that candidates are read off, those nearest to the witness.
pub const MAX_CANDIDATE_ELEMENTS: usize = 12;

pub struct Subgoal {
    pub x: Element,
    pub concept: Concept,
    pub parent: Option<usize>,
    pub odds: f64,
    /// Whether it is a part of its parent's definition, and so has to be true if that is.
    pub is_necessary: bool,
}

/// What is stated, the other way round.
pub struct Conditions {
    /// The classes that are said to be below a concept.
    pub children: FxHashMap<Concept, Vec<Name>>,
    /// The other concepts that are.
    general: FxHashMap<Concept, Vec<Concept>>,
}

impl Conditions {
    pub fn new(axioms: &[Axiom]) -> Conditions {
        let (mut children, mut general) = (FxHashMap::<_, Vec<_>>::default(), FxHashMap::<_, Vec<_>>::default());
        for (condition, conclusion) in axioms.iter().flat_map(sufficient_conditions) {
            match condition {
                Concept::Name(class) => children.entry(conclusion).or_default().push(class),
                _ => general.entry(conclusion).or_default().push(condition),
            }
        }
        Conditions { children, general }
    }

    pub fn below(&self, class: Name) -> &[Name] {
        self.children.get(&Concept::Name(class)).map_or(&[], Vec::as_slice)
    }
}

pub struct Abducer<'a> {
    pub ontology: &'a Ontology,
    pub told: &'a Told<'a>,
    pub conditions: &'a Conditions,
    pub similarity: &'a Similarity,
    pub evaluator: &'a Evaluator<'a>,
    pub labels: &'a [Vec<Name>],
    pub subgoals: Vec<Subgoal>,
    /// Axioms that are not about one class or individual, with their odds.
    pub others: Vec<(Axiom, f64)>,
}

/// The subgoals that have yet to be looked into, each with the odds of all that is below it.
#[derive(Default)]
struct Agenda {
    waiting: Vec<(usize, f64)>,
    seen: FxHashSet<(Element, Concept)>,
}

impl Abducer<'_> {
    /// `x` is to be in the concept.
    pub fn work_back(&mut self, x: Element, concept: Concept) {
        let mut agenda = Agenda::default();
        self.route(&mut agenda, None, x, concept, 1.0);
        for _ in 0..MAX_EXPANDED_SUBGOALS {
            let best = (0..agenda.waiting.len())
                .max_by(|&i, &j| agenda.waiting[i].1.total_cmp(&agenda.waiting[j].1).then(j.cmp(&i)));
            let Some((subgoal, weight)) = best.map(|i| agenda.waiting.remove(i)) else { break };
            self.expand(&mut agenda, subgoal, weight);
        }
    }

    fn add(
        &mut self,
        agenda: &mut Agenda,
        parent: Option<usize>,
        x: Element,
        concept: Concept,
        odds: f64,
    ) -> Option<usize> {
        let is_new = self.subgoals.len() < MAX_SUBGOALS
            && !self.evaluator.contains(&concept, x)
            && agenda.seen.insert((x, concept.clone()));
        is_new.then(|| {
            self.subgoals.push(Subgoal { x, concept, parent, odds, is_necessary: false });
            self.subgoals.len() - 1
        })
    }

    /// Adds a subgoal that is to be looked into. Of a conjunction, only what fails is needed.
    fn route(&mut self, agenda: &mut Agenda, parent: Option<usize>, x: Element, concept: Concept, weight: f64) {
        let failing = conjuncts(&concept).into_iter().filter(|part| !self.evaluator.contains(part, x));
        let subgoal =
            self.add(agenda, parent, x, Concept::and(failing.cloned().collect()), weight * weights::STATED_OUTRIGHT);
        agenda.waiting.extend(subgoal.map(|subgoal| (subgoal, weight)));
    }

    fn expand(&mut self, agenda: &mut Agenda, subgoal: usize, weight: f64) {
        let (x, concept) = (self.subgoals[subgoal].x, self.subgoals[subgoal].concept.clone());
        let mut routes: Vec<(Element, Concept, f64)> = Vec::new();
        match &concept {
            Concept::And(parts) => routes.extend(parts.iter().map(|part| (x, part.clone(), weights::ONE_OF_SEVERAL))),
            Concept::Or(parts) => routes.extend(parts.iter().map(|part| (x, part.clone(), 1.0 / parts.len() as f64))),
            Concept::Exists(role, filler) | Concept::Count(Bound::AtLeast, 1, role, filler) => {
                routes = self.along_paths(x, role, &concept);
                let successors = self.evaluator.successors(role, x);
                let share = (successors.len() as f64).sqrt().recip();
                let is_nominal = matches!(**filler, Concept::OneOf(_));
                routes.splice(..0, successors.iter().filter(|_| !is_nominal).map(|&y| (y, (**filler).clone(), share)));
                self.propose_role_axioms(x, role, filler, weight);
            }
            Concept::HasValue(role, a) => {
                routes = self.along_paths(x, role, &concept);
                self.propose_role_axioms(x, role, &Concept::OneOf(vec![*a]), weight);
            }
            Concept::ForAll(role, filler) => {
                routes.extend(
                    self.evaluator
                        .successors(role, x)
                        .iter()
                        .map(|&y| (y, (**filler).clone(), weights::ONE_OF_SEVERAL)),
                );
                self.others.push((Axiom::Range(role.clone(), (**filler).clone()), weight * weights::RANGE_FOR_ONLY));
            }
            Concept::Not(inner) => {
                let above = inner.name().into_iter().flat_map(|class| self.told.parents(class));
                routes.extend(above.map(|class| (x, Concept::Name(class).negated(), 1.0)));
            }
            Concept::Bottom => routes = self.by_clashes(x),
            Concept::Name(class) => {
                routes = self.by_rules(x, *class, weight);
                self.propose_conditions(x, *class, weight);
            }
            _ => {}
        }
        for (y, concept, share) in routes.into_iter().take(MAX_ROUTES) {
            self.route(agenda, Some(subgoal), y, concept, weight * share);
        }
        self.descend(agenda, subgoal, weight);
    }

    /// Adds the classes below a subgoal. Each is as likely to be a parent as it has children already.
    fn descend(&mut self, agenda: &mut Agenda, top: usize, weight: f64) {
        let (x, first, mut open) = (self.subgoals[top].x, self.subgoals.len(), VecDeque::from([top]));
        while let Some(subgoal) = open.pop_front() {
            let children = self.conditions.children.get(&self.subgoals[subgoal].concept).into_iter().flatten();
            open.extend(Vec::from_iter(
                children.filter_map(|&class| self.add(agenda, Some(subgoal), x, Concept::Name(class), 0.0)),
            ));
        }
        let all = Vec::from_iter([top].into_iter().chain(first..self.subgoals.len()));
        let brood = |subgoal: &Subgoal| {
            self.conditions.children.get(&subgoal.concept).map_or(0, Vec::len) as f64 + weights::CHILDLESS
        };
        let total: f64 = all.iter().map(|&subgoal| brood(&self.subgoals[subgoal])).sum();
        let mut general = Vec::new();
        for subgoal in all {
            if self.subgoals[subgoal].concept.name().is_some() {
                self.subgoals[subgoal].odds = weight * weights::SUBCLASS / total;
            }
            for condition in self.conditions.general.get(&self.subgoals[subgoal].concept).into_iter().flatten() {
                general.push((
                    subgoal,
                    condition,
                    self.nearness(x, condition) * if subgoal == top { 1.0 } else { weights::BY_A_SUBCLASS },
                ));
            }
        }
        general.sort_by(|a, b| b.2.total_cmp(&a.2));
        general.truncate(MAX_ROUTES);
        let spread = general.iter().map(|it| it.2).sum::<f64>().max(1.0);
        for (subgoal, condition, share) in general {
            let definitions = self.subgoals[subgoal].concept.name().and_then(|class| self.told.definitions.get(&class));
            let (is_definition, next) = (definitions.is_some_and(|all| all.contains(&condition)), self.subgoals.len());
            self.route(agenda, Some(subgoal), x, condition.clone(), weight * share / spread);
            self.subgoals.get_mut(next).into_iter().for_each(|added| added.is_necessary = is_definition);
        }
    }

    /// From 0 to 1: how nearly `x` meets the condition.
    fn nearness(&self, x: Element, condition: &Concept) -> f64 {
        let each = conjuncts(condition).into_iter().map(|part| match part {
            _ if self.evaluator.contains(part, x) => 1.0,
            Concept::Exists(role, _) if !self.evaluator.successors(role, x).is_empty() => weights::WRONG_SUCCESSOR,
            _ => weights::UNMET_CONJUNCT,
        });
        (each.product::<f64>() / weights::WRONG_SUCCESSOR).min(1.0)
    }

    /// What a successor has along a transitive role, `x` has too.
    fn along_paths(&self, x: Element, role: &Role, restriction: &Concept) -> Vec<(Element, Concept, f64)> {
        let is_transitive = role.name().is_some_and(|name| self.told.transitive.contains(&name));
        let successors = self.evaluator.successors(role, x);
        let route = |&y: &Element| (y, restriction.clone(), (successors.len() as f64).recip());
        successors.iter().filter(|_| is_transitive).map(route).collect()
    }

    /// An element is impossible if it is in a class that is disjoint from one of its own, or if a successor is impossible.
    fn by_clashes(&self, x: Element) -> Vec<(Element, Concept, f64)> {
        let mut excluded = Vec::new();
        for axiom in &self.ontology.axioms {
            match axiom {
                Axiom::DisjointClasses(cs) if cs.iter().any(|c| self.evaluator.contains(c, x)) => {
                    excluded.extend(cs.clone())
                }
                Axiom::SubClass(..) => {
                    let applying =
                        inclusions(axiom).into_iter().flatten().filter(|(sub, _)| self.evaluator.contains(sub, x));
                    for (_, sup) in applying {
                        excluded.extend(
                            conjuncts(&sup)
                                .into_iter()
                                .filter_map(|it| if let Concept::Not(c) = it { Some((**c).clone()) } else { None }),
                        );
                    }
                }
                _ => {}
            }
        }
        let model = self.evaluator.interpretation;
        let successors =
            model.role_names().into_iter().flat_map(|role| model.targets(role, x)).take(MAX_CANDIDATE_ELEMENTS);
        let routes = successors.map(|&y| (y, Concept::Bottom)).chain(excluded.into_iter().map(|concept| (x, concept)));
        routes.map(|(y, concept)| (y, concept, weights::ONE_OF_SEVERAL)).collect()
    }

    /// The individual that an element is.
    pub fn name_of(&self, x: Element) -> Option<Name> {
        name_of(x, self.evaluator.interpretation, &self.ontology.vocabulary)
    }

    fn by_rules(&mut self, x: Element, class: Name, weight: f64) -> Vec<(Element, Concept, f64)> {
        let Some(a) = self.name_of(x) else { return Vec::new() };
        let fact = Atom::Concept(Concept::Name(class), Argument::Individual(a));
        let mut routes = Vec::new();
        for near in near_rules(&self.ontology.axioms, self.evaluator, &fact) {
            let element = |argument: &Argument| match argument {
                Argument::Individual(a) => Some(self.evaluator.element(*a)),
                _ => near.binding.iter().find(|(v, _)| *argument == Argument::Variable(*v)).map(|it| it.1),
            };
            let named = |argument| element(argument).and_then(|y| self.name_of(y));
            match &near.failing[..] {
                [Atom::Concept(concept, y)] => routes.extend(element(y).map(|y| (y, concept.clone(), 1.0))),
                [Atom::Role(role, y, z)] => {
                    let fact = named(y).zip(named(z)).map(|(a, b)| Axiom::RoleAssertion(role.clone(), a, b));
                    self.others.extend(fact.map(|fact| (fact, weight)));
                }
                _ => {}
            }
        }
        routes
    }

    /// `x` is related to something in the filler, but by another role, or in two steps.
    fn propose_role_axioms(&mut self, x: Element, role: &Role, filler: &Concept, weight: f64) {
        let Some(wanted) = role.name() else { return };
        let reaches = |role: &Role| self.evaluator.contains(&Concept::exists(role.clone(), filler.clone()), x);
        let mut found = Vec::new();
        for name in self.evaluator.interpretation.role_names() {
            let (own, similarity) =
                (Role::Name(name), weights::SIMILAR_ROLES.powf(self.similarity.in_words(name, wanted)));
            let above = self.told.roles_above(own.clone());
            let odds = weights::ROLE_AXIOM * similarity * if above.len() == 1 { weights::ORPHAN_ROLE } else { 1.0 };
            found.extend(reaches(&own).then(|| (Axiom::SubRole(own.clone(), role.clone()), odds)));
            let inverse = match name == wanted {
                true => Axiom::Characteristic(Characteristic::Symmetric, own.clone()),
                false => Axiom::InverseRoles(own.clone(), role.clone()),
            };
            let has_inverse =
                above.iter().chain(&self.told.roles_above(role.clone())).any(|it| matches!(it, Role::Inverse(_)));
            found.extend(
                (!has_inverse && reaches(&own.inverse())).then_some((inverse, weights::ROLE_AXIOM * similarity)),
            );
            for chain in
                [[own.clone(), role.clone()], [role.clone(), own.clone()]].map(|links| Role::chain(links.into()))
            {
                found.extend(reaches(&chain).then(|| match name == wanted {
                    true => (Axiom::Characteristic(Characteristic::Transitive, own.clone()), weights::TRANSITIVITY),
                    false => (Axiom::SubRole(chain, role.clone()), weights::CHAIN),
                }));
            }
        }
        self.others.extend(found.into_iter().map(|(axiom, odds)| (axiom, weight * odds.min(1.0))));
    }

    /// What `x` has, as a sufficient condition for the class: a domain, a range, or a successor that the name speaks of.
    fn propose_conditions(&mut self, x: Element, class: Name, weight: f64) {
        let wanted = Concept::Name(class);
        let weight = weight * if self.told.definitions.contains_key(&class) { weights::DEFINED } else { 1.0 };
        let ancestors = self.told.ancestors(class);
        let genus =
            Vec::from_iter(self.told.parents(class).map(Concept::Name).filter(|it| self.evaluator.contains(it, x)));
        for name in self.evaluator.interpretation.role_names() {
            let (role, odds) = (Role::Name(name), weight * weights::DOMAIN);
            let successors = self.evaluator.successors(&role, x);
            let domain = || (Axiom::Domain(role.clone(), wanted.clone()), odds * self.support(name, class, false));
            let range = || (Axiom::Range(role.clone(), wanted.clone()), odds * self.support(name, class, true));
            let has_predecessor = !self.evaluator.successors(&role.inverse(), x).is_empty();
            let mut found =
                Vec::from_iter((!successors.is_empty()).then(domain).into_iter().chain(has_predecessor.then(range)));
            for &filler in successors.iter().take(MAX_CANDIDATE_ELEMENTS).flat_map(|&y| &self.labels[y as usize]) {
                let fit = self.similarity.containment(filler, class) * self.similarity.in_words(filler, class).sqrt();
                let fit = if ancestors.contains(&filler) { 0.0 } else { fit };
                let differentia = Concept::exists(role.clone(), Concept::Name(filler));
                let axiom = || Axiom::SubClass(Concept::and([&genus[..], &[differentia]].concat()), wanted.clone());
                found.extend((fit > 0.0).then(axiom).map(|axiom| (axiom, weight * weights::NAMED_AFTER * fit)));
            }
            self.others.extend(found);
        }
    }

    /// From 0 to 1: how far the restrictions on a role agree that its subjects, or else its objects, are in the class.
    fn support(&self, role: Name, class: Name, of_objects: bool) -> f64 {
        let uses = self.conditions.children.iter().flat_map(|(restriction, subjects)| match restriction {
            Concept::Exists(Role::Name(r), filler) if *r == role && of_objects => Vec::from_iter(filler.name()),
            Concept::Exists(Role::Name(r), _) if *r == role => subjects.clone(),
            _ => Vec::new(),
        });
        let users = std::collections::BTreeSet::from_iter(uses);
        let sample = Vec::from_iter(users.iter().step_by(users.len().div_ceil(MAX_ROUTES).max(1)));
        let agreeing = sample.iter().filter(|user| self.told.ancestors(***user).contains(&class)).count();
        // The class in question is the one that does not.
        ((agreeing as f64 + 0.25) / (sample.len().max(1) as f64 - 0.5)).min(1.0).powi(2)
    }
}
