//! Which axiom to propose next.
//!
//! A *guess* is that one class or individual of an element should have been given one subgoal. Its odds rise where the
//! names are alike, and where the class has no parent. An axiom scores for being the right guess, and for being true if
//! a stronger guess is the right one. Once it is offered, the guesses that it covers count for less, so that the first
//! few suggestions do not all stand or fall together.

use rustc_hash::FxHashMap;

use super::gaps::MAX_CANDIDATES;
use super::subgoals::{Abducer, Subgoal};
use super::weights;
use crate::evidence::model::Element;
use crate::ontology::{Axiom, Concept, Kind, Name, Role};

/// Classes of one element that may be given what it needs, the lowest first.
const MAX_SUBJECTS: usize = 12;

/// What may be given a subgoal of an element.
struct Subject {
    concept: Concept,
    /// The positions of the subjects that it is below, its own included.
    above: Vec<usize>,
    odds: f64,
    /// From 0 to 1. An axiom on a class with many subclasses says more than was asked.
    modesty: f64,
    /// The number of the classes below it, itself included.
    family: f64,
}

/// A subgoal, and the position of a subject of its element.
pub type Guess = (usize, usize);

pub struct Ranking {
    subgoals: Vec<Subgoal>,
    subjects: FxHashMap<Element, Vec<Subject>>,
    /// By subgoal and subject. They add up to 1.
    odds: Vec<Vec<f64>>,
    /// The odds of each guess, discounted where a suggestion covers it.
    uncovered: Vec<Vec<f64>>,
}

impl Abducer<'_> {
    /// The odds for a class without a parent. Where many have none, that says little.
    fn orphan_odds(&self) -> f64 {
        let children = self.told.necessary.keys().filter(|&&class| self.told.parents(class).next().is_some()).count();
        let orphans = self.ontology.vocabulary.of_kind(Kind::Concept).count() - children;
        (children as f64 / orphans.max(1) as f64).clamp(1.0, weights::ORPHAN)
    }

    /// The lowest come first.
    fn subjects(&self, x: Element, start: Option<&Concept>, orphan: f64) -> Vec<Subject> {
        let mut classes =
            Vec::from_iter(self.labels[x as usize].iter().map(|&class| (class, self.told.ancestors(class))));
        let is_start = |class: Name| start == Some(&Concept::Name(class));
        classes.sort_by_key(|(class, above)| {
            (
                !is_start(*class),
                self.told.definitions.contains_key(class) && self.conditions.below(*class).is_empty(),
                std::cmp::Reverse(above.len()),
            )
        });
        let own = start.filter(|it| it.name().is_none()).cloned().or(self.name_of(x).map(|a| Concept::OneOf(vec![a])));
        classes.truncate(MAX_SUBJECTS);
        let shift = usize::from(own.is_some());
        let named = classes.iter().map(|(class, ancestors)| {
            let is_above = |i: &usize| is_start(*class) || ancestors.contains(&classes[*i].0);
            let (mut family, mut done) = (vec![*class], 0);
            while let Some(&next) = family.get(done).filter(|_| family.len() < weights::LARGE_FAMILY) {
                family.extend(self.conditions.below(next));
                done += 1;
            }
            let family = family.len().min(weights::LARGE_FAMILY) as f64;
            Subject {
                concept: Concept::Name(*class),
                above: (0..classes.len()).filter(is_above).map(|i| i + shift).collect(),
                odds: if ancestors.len() == 1 { orphan } else { 1.0 },
                modesty: if is_start(*class) {
                    1.0
                } else {
                    weights::OFF_THE_QUESTION / (1.0 + weights::BREADTH * family.ln())
                },
                family,
            }
        });
        let own = own.map(|concept| Subject {
            concept,
            above: (0..=classes.len()).collect(),
            odds: 1.0,
            modesty: 1.0,
            family: 1.0,
        });
        own.into_iter().chain(named).collect()
    }

    /// By how much it raises the odds of a subgoal that this is the class to be given it.
    fn evidence(&self, class: Name, subgoal: &Concept) -> f64 {
        let resemblance = |other: Name| {
            weights::PART_OF_THE_NAME.powf(self.similarity.containment(other, class))
                * weights::SIMILAR_NAMES.powf(self.similarity.in_words(other, class))
        };
        match subgoal {
            Concept::Name(parent) => {
                let siblings = self.conditions.below(*parent).iter().map(|&sibling| {
                    let share = if self.similarity.containment(sibling, class) >= 1.0 {
                        weights::CONTAINED_SIBLING
                    } else {
                        1.0
                    };
                    weights::SIMILAR_SIBLINGS.powf(share * self.similarity.in_words(sibling, class))
                        * weights::SIMILAR_STATEMENTS.powf(self.similarity.in_statements(sibling, class))
                });
                let stated = if self.told.definitions.contains_key(parent) { weights::DEFINED } else { 1.0 };
                (siblings.sum::<f64>() + weights::CHILDLESS) * resemblance(*parent) * stated
            }
            Concept::Exists(_, filler) => filler.name().map_or(1.0, resemblance),
            _ => 1.0,
        }
    }

    /// `start` is the goal's left side, which the first subgoal's element is in.
    pub fn ranking(self, start: &Concept) -> (Ranking, Vec<(Axiom, f64)>) {
        let (mut subjects, mut ancestors) = (FxHashMap::<Element, Vec<Subject>>::default(), Vec::<Vec<Name>>::new());
        let (mut odds, orphan) = (Vec::<Vec<f64>>::new(), self.orphan_odds());
        let mut sizes = vec![1.0; self.subgoals.len()];
        for (i, subgoal) in self.subgoals.iter().enumerate().rev() {
            subgoal.parent.into_iter().for_each(|parent| sizes[parent] += sizes[i]);
        }
        for (subgoal, size) in self.subgoals.iter().zip(sizes) {
            let own = subjects.entry(subgoal.x).or_insert_with(|| {
                self.subjects(subgoal.x, (subgoal.x == self.subgoals[0].x).then_some(start), orphan)
            });
            // Nothing is put below its own subclass. The classes above one are those of its parent subgoal, mostly.
            let inherited = subgoal
                .parent
                .filter(|&it| self.subgoals[it].x == subgoal.x && self.subgoals[it].concept.name().is_some());
            let mut above = match (inherited, subgoal.concept.name()) {
                (Some(parent), Some(class)) => {
                    [&ancestors[parent][..], &Vec::from_iter(self.told.parents(class))].concat()
                }
                (_, class) => class.map(|class| self.told.ancestors(class)).unwrap_or_default(),
            };
            above.retain(|class| self.labels[subgoal.x as usize].binary_search(class).is_ok());
            odds.push(Vec::from_iter(own.iter().map(|subject| match (&subject.concept, &subgoal.concept) {
                (_, Concept::Bottom) => 0.0,
                (Concept::Name(class), _) if above.contains(class) => 0.0,
                (Concept::Name(class), Concept::Name(_)) => {
                    // A large family belongs high in the hierarchy.
                    let fit = (size / subject.family).min(1.0) * subject.family.sqrt();
                    subgoal.odds * subject.odds * fit * self.evidence(*class, &subgoal.concept)
                }
                (Concept::Name(class), _) => subgoal.odds * self.evidence(*class, &subgoal.concept),
                (_, Concept::Name(class)) => subgoal.odds * (self.conditions.below(*class).len() as f64 + 1.0),
                _ => subgoal.odds,
            })));
            ancestors.push(above);
        }
        let total: f64 = odds.iter().flatten().sum();
        odds.iter_mut().flatten().for_each(|odds| *odds /= total.max(f64::MIN_POSITIVE));
        (Ranking { subgoals: self.subgoals, subjects, uncovered: odds.clone(), odds }, self.others)
    }
}

impl Ranking {
    pub fn axiom(&self, (subgoal, subject): Guess) -> Axiom {
        let Subgoal { x, concept, .. } = &self.subgoals[subgoal];
        match (self.subjects[x][subject].concept.clone(), concept.clone()) {
            (Concept::OneOf(names), concept) if names.len() == 1 => match concept {
                Concept::HasValue(role @ Role::Name(_), b) => Axiom::RoleAssertion(role, names[0], b),
                Concept::Exists(role @ Role::Name(_), filler) => match &*filler {
                    Concept::OneOf(objects) if objects.len() == 1 => Axiom::RoleAssertion(role, names[0], objects[0]),
                    _ => Axiom::ClassAssertion(Concept::Exists(role, filler), names[0]),
                },
                concept => Axiom::ClassAssertion(concept, names[0]),
            },
            (class @ Concept::Name(_), Concept::Not(other)) => Axiom::DisjointClasses(vec![class, *other]),
            (sub, sup) => Axiom::SubClass(sub, sup),
        }
    }

    /// The guesses with the highest scores among those that `is_wanted` accepts, the best first.
    pub fn best(&self, is_wanted: impl Fn(&Axiom) -> bool) -> Vec<(Guess, f64)> {
        // A child comes after its parent. What a successor lacks is credited to the lowest subject, which has it for sure.
        let mut below = self.uncovered.clone();
        for (subgoal, parent) in
            self.subgoals.iter().enumerate().rev().filter_map(|(i, subgoal)| Some((i, subgoal.parent?)))
        {
            let (earlier, later) = below.split_at_mut(subgoal);
            if self.subgoals[subgoal].x == self.subgoals[parent].x {
                earlier[parent].iter_mut().zip(&later[0]).for_each(|(sum, odds)| *sum += odds);
            } else if let Some(lowest) = earlier[parent].first_mut() {
                *lowest += later[0].iter().sum::<f64>();
            }
        }
        for (subgoal, parent) in
            self.subgoals.iter().enumerate().filter_map(|(i, it)| Some((i, it.parent.filter(|_| it.is_necessary)?)))
        {
            below[subgoal] = below[parent]
                .iter()
                .zip(&below[subgoal])
                .map(|(all, own)| own.max(all * weights::SPELLED_OUT))
                .collect();
        }
        let mut scored = Vec::new();
        for (subgoal, Subgoal { x, .. }) in self.subgoals.iter().enumerate() {
            for (i, subject) in self.subjects[x].iter().enumerate().filter(|(i, _)| self.odds[subgoal][*i] > 0.0) {
                let truth: f64 = subject.above.iter().map(|&above| below[subgoal][above]).sum();
                scored.push(((subgoal, i), (truth + weights::EXACTNESS * self.odds[subgoal][i]) * subject.modesty));
            }
        }
        scored.sort_by(|a, b| b.1.total_cmp(&a.1));
        scored.into_iter().filter(|(guess, _)| is_wanted(&self.axiom(*guess))).take(MAX_CANDIDATES).collect()
    }

    /// Takes in that this guess has been offered.
    pub fn cover(&mut self, (top, subject): Guess) {
        let (x, mut is_below) = (self.subgoals[top].x, vec![false; self.subgoals.len()]);
        for (i, subgoal) in self.subgoals.iter().enumerate().skip(top) {
            is_below[i] = i == top || subgoal.parent.is_some_and(|parent| is_below[parent]);
            let is_covered = |other: usize| {
                if subgoal.x == x { self.subjects[&x][subject].above.contains(&other) } else { subject == 0 }
            };
            for (other, odds) in self.uncovered[i].iter_mut().enumerate() {
                *odds *= if is_below[i] && is_covered(other) { weights::COVERED } else { 1.0 };
            }
        }
    }
}
