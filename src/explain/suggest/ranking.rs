//! Which axiom to propose next.
//!
//! A *guess* is that one class or individual of an element should have been given one need. Its odds rise where the
//! names are alike, and where the class has no parent. An axiom scores for being the right guess, and for being true if
//! a stronger guess is the right one. Once it is offered, the guesses that it covers count for less, so that the first
//! few suggestions do not all stand or fall together.

use rustc_hash::FxHashMap;

use super::gaps::MAX_CANDIDATES;
use super::needs::{Abducer, Need};
use super::weights;
use crate::evidence::model::Element;
use crate::ontology::{Axiom, Concept, Kind, Name, Role};

/// Classes of one element that may be given what it needs, the lowest first.
const MAX_SUBJECTS: usize = 12;

/// What may be given a need of an element.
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

/// A need, and the position of a subject of its element.
pub type Guess = (usize, usize);

pub struct Ranking {
    needs: Vec<Need>,
    subjects: FxHashMap<Element, Vec<Subject>>,
    /// By need and subject. They add up to 1.
    odds: Vec<Vec<f64>>,
    /// The same, made less where a suggestion covers them.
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

    /// By how much it raises the odds of a need that this is the class to be given it.
    fn evidence(&self, class: Name, need: &Concept) -> f64 {
        let resemblance = |other: Name| {
            weights::PART_OF_THE_NAME.powf(self.likeness.containment(other, class))
                * weights::ALIKE_NAMES.powf(self.likeness.in_words(other, class))
        };
        match need {
            Concept::Name(parent) => {
                let siblings = self.conditions.below(*parent).iter().map(|&sibling| {
                    let share =
                        if self.likeness.containment(sibling, class) >= 1.0 { weights::CONTAINED_SIBLING } else { 1.0 };
                    weights::ALIKE_SIBLINGS.powf(share * self.likeness.in_words(sibling, class))
                        * weights::ALIKE_STATEMENTS.powf(self.likeness.in_statements(sibling, class))
                });
                let stated = if self.told.definitions.contains_key(parent) { weights::DEFINED } else { 1.0 };
                (siblings.sum::<f64>() + weights::CHILDLESS) * resemblance(*parent) * stated
            }
            Concept::Exists(_, filler) => filler.name().map_or(1.0, resemblance),
            _ => 1.0,
        }
    }

    /// `start` is the goal's left side, which the first need's element is in.
    pub fn ranking(self, start: &Concept) -> (Ranking, Vec<(Axiom, f64)>) {
        let (mut subjects, mut ancestors) = (FxHashMap::<Element, Vec<Subject>>::default(), Vec::<Vec<Name>>::new());
        let (mut odds, orphan) = (Vec::<Vec<f64>>::new(), self.orphan_odds());
        let mut sizes = vec![1.0; self.needs.len()];
        for (i, need) in self.needs.iter().enumerate().rev() {
            need.parent.into_iter().for_each(|parent| sizes[parent] += sizes[i]);
        }
        for (need, size) in self.needs.iter().zip(sizes) {
            let own = subjects
                .entry(need.x)
                .or_insert_with(|| self.subjects(need.x, (need.x == self.needs[0].x).then_some(start), orphan));
            // Nothing is put below its own subclass. The classes above one are those of its parent need, mostly.
            let inherited =
                need.parent.filter(|&it| self.needs[it].x == need.x && self.needs[it].concept.name().is_some());
            let mut above = match (inherited, need.concept.name()) {
                (Some(parent), Some(class)) => {
                    [&ancestors[parent][..], &Vec::from_iter(self.told.parents(class))].concat()
                }
                (_, class) => class.map(|class| self.told.ancestors(class)).unwrap_or_default(),
            };
            above.retain(|class| self.labels[need.x as usize].binary_search(class).is_ok());
            odds.push(Vec::from_iter(own.iter().map(|subject| match (&subject.concept, &need.concept) {
                (_, Concept::Bottom) => 0.0,
                (Concept::Name(class), _) if above.contains(class) => 0.0,
                (Concept::Name(class), Concept::Name(_)) => {
                    // A large family belongs high in the hierarchy.
                    let fit = (size / subject.family).min(1.0) * subject.family.sqrt();
                    need.odds * subject.odds * fit * self.evidence(*class, &need.concept)
                }
                (Concept::Name(class), _) => need.odds * self.evidence(*class, &need.concept),
                (_, Concept::Name(class)) => need.odds * (self.conditions.below(*class).len() as f64 + 1.0),
                _ => need.odds,
            })));
            ancestors.push(above);
        }
        let total: f64 = odds.iter().flatten().sum();
        odds.iter_mut().flatten().for_each(|odds| *odds /= total.max(f64::MIN_POSITIVE));
        (Ranking { needs: self.needs, subjects, uncovered: odds.clone(), odds }, self.others)
    }
}

impl Ranking {
    pub fn axiom(&self, (need, subject): Guess) -> Axiom {
        let Need { x, concept, .. } = &self.needs[need];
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
        for (need, parent) in self.needs.iter().enumerate().rev().filter_map(|(i, need)| Some((i, need.parent?))) {
            let (earlier, later) = below.split_at_mut(need);
            if self.needs[need].x == self.needs[parent].x {
                earlier[parent].iter_mut().zip(&later[0]).for_each(|(sum, odds)| *sum += odds);
            } else if let Some(lowest) = earlier[parent].first_mut() {
                *lowest += later[0].iter().sum::<f64>();
            }
        }
        for (need, parent) in
            self.needs.iter().enumerate().filter_map(|(i, it)| Some((i, it.parent.filter(|_| it.is_necessary)?)))
        {
            below[need] =
                below[parent].iter().zip(&below[need]).map(|(all, own)| own.max(all * weights::SPELLED_OUT)).collect();
        }
        let mut scored = Vec::new();
        for (need, Need { x, .. }) in self.needs.iter().enumerate() {
            for (i, subject) in self.subjects[x].iter().enumerate().filter(|(i, _)| self.odds[need][*i] > 0.0) {
                let truth: f64 = subject.above.iter().map(|&above| below[need][above]).sum();
                scored.push(((need, i), (truth + weights::EXACTNESS * self.odds[need][i]) * subject.modesty));
            }
        }
        scored.sort_by(|a, b| b.1.total_cmp(&a.1));
        scored.into_iter().filter(|(guess, _)| is_wanted(&self.axiom(*guess))).take(MAX_CANDIDATES).collect()
    }

    /// Takes in that this guess has been offered.
    pub fn cover(&mut self, (top, subject): Guess) {
        let (x, mut is_below) = (self.needs[top].x, vec![false; self.needs.len()]);
        for (i, need) in self.needs.iter().enumerate().skip(top) {
            is_below[i] = i == top || need.parent.is_some_and(|parent| is_below[parent]);
            let is_covered = |other: usize| {
                if need.x == x { self.subjects[&x][subject].above.contains(&other) } else { subject == 0 }
            };
            for (other, odds) in self.uncovered[i].iter_mut().enumerate() {
                *odds *= if is_below[i] && is_covered(other) { weights::COVERED } else { 1.0 };
            }
        }
    }
}
