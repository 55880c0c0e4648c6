//! The part of a long axiom that an argument uses. An operand is left out if the goal still follows with the weakest
//! concept in its place.

use std::time::Duration;

use rustc_hash::FxHashMap;

use super::argument::MAX_ORDERED_AXIOMS;
use super::reading::MAX_PROOF_OPERANDS;
use crate::budget::Budget;
use crate::ontology::{Axiom, Bound, Concept, Goal, Name, Part, Vocabulary};
use crate::problem::normal;
use crate::reason::Settings;
use crate::reason::decide::oracle::Oracle;

/// Time for either, since showing an answer has no budget of its own.
const RELEVANCE_TIME: Duration = Duration::from_secs(2);

const OMITTED: Concept = Concept::Name(Name::OMITTED);

/// Visits the operands of an axiom's lists, the outer ones first, and omits those that `omits` says.
struct Omission<F: FnMut(&Concept) -> bool> {
    omits: F,
}

impl<F: FnMut(&Concept) -> bool> Omission<F> {
    fn operands(&mut self, operands: &mut [Concept]) {
        for operand in operands.iter_mut().filter(|operand| **operand != OMITTED) {
            if (self.omits)(operand) { *operand = OMITTED } else { self.concept(operand) }
        }
    }

    fn individuals(&mut self, individuals: &mut [Name]) {
        for a in individuals.iter_mut().filter(|a| **a != Name::OMITTED) {
            if (self.omits)(&Concept::OneOf(vec![*a])) {
                *a = Name::OMITTED;
            }
        }
    }

    fn concept(&mut self, concept: &mut Concept) {
        match concept {
            Concept::And(cs) | Concept::Or(cs) => self.operands(cs),
            Concept::OneOf(individuals) if individuals.len() > 1 => self.individuals(individuals),
            Concept::Not(c) | Concept::Exists(_, c) | Concept::ForAll(_, c) => self.concept(c),
            Concept::Count(Bound::AtLeast | Bound::AtMost, _, _, c) => self.concept(c),
            _ => {}
        }
    }
}

fn omitting(axiom: &Axiom, omits: impl FnMut(&Concept) -> bool) -> Axiom {
    let (mut axiom, mut omission) = (axiom.clone(), Omission { omits });
    match &mut axiom {
        Axiom::SubClass(c, d) => [c, d].into_iter().for_each(|c| omission.concept(c)),
        Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) if cs.len() > 2 => omission.operands(cs),
        Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) => cs.iter_mut().for_each(|c| omission.concept(c)),
        Axiom::DisjointUnion(_, cs) => omission.operands(cs),
        Axiom::Domain(_, c) | Axiom::Range(_, c) | Axiom::DataDomain(_, c) | Axiom::ClassAssertion(c, _) => {
            omission.concept(c)
        }
        Axiom::Same(names) | Axiom::Different(names) if names.len() > 2 => omission.individuals(names),
        _ => {}
    }
    axiom
}

/// The concept with `⊤` for each omitted part that would make it larger, and `⊥` for each other. `grows` reverses that.
fn filled(concept: &Concept, grows: bool) -> Concept {
    let all = |cs: &[Concept]| cs.iter().map(|c| filled(c, grows)).collect();
    match concept {
        Concept::Name(Name::OMITTED) if grows => Concept::Top,
        Concept::Name(Name::OMITTED) => Concept::Bottom,
        Concept::OneOf(names) if grows && names.contains(&Name::OMITTED) => Concept::Top,
        Concept::OneOf(names) => {
            Concept::or(names.iter().filter(|&&a| a != Name::OMITTED).map(|&a| Concept::OneOf(vec![a])).collect())
        }
        Concept::Not(c) => filled(c, !grows).negated(),
        Concept::And(cs) => Concept::And(all(cs)),
        Concept::Or(cs) => Concept::Or(all(cs)),
        Concept::Exists(r, c) => Concept::exists(r.clone(), filled(c, grows)),
        Concept::ForAll(r, c) => Concept::for_all(r.clone(), filled(c, grows)),
        Concept::Count(bound, n, r, c) => {
            Concept::count(*bound, *n, r.clone(), filled(c, grows == (*bound != Bound::AtMost)))
        }
        _ => concept.clone(),
    }
}

/// What the axiom says, whatever its omitted parts are.
fn remainder(axiom: &Axiom) -> Vec<Axiom> {
    let mut axiom = axiom.clone();
    match &mut axiom {
        Axiom::EquivalentClasses(cs) => cs.retain(|c| *c != OMITTED),
        Axiom::DisjointClasses(cs) => {
            *cs = cs.iter().filter(|c| **c != OMITTED).map(|c| filled(c, false)).collect();
            return Vec::from_iter((cs.len() > 1).then_some(axiom));
        }
        Axiom::Same(names) | Axiom::Different(names) => {
            names.retain(|&a| a != Name::OMITTED);
            return Vec::from_iter((names.len() > 1).then_some(axiom));
        }
        _ => {}
    }
    let weakened = |(c, d): (Concept, Concept)| Axiom::SubClass(filled(&c, false), filled(&d, true));
    normal::inclusions(&axiom).map_or_else(|| vec![axiom.clone()], |all| all.into_iter().map(weakened).collect())
}

/// Finds the used parts for one presentation, within a fixed effort for all of it.
pub struct Relevance<'a>(Oracle<'a>);

impl<'a> Relevance<'a> {
    pub fn new(vocabulary: &'a Vocabulary, questions: usize) -> Self {
        let settings = Settings { rounds: 0, ..Settings::default() };
        Relevance(Oracle::new(vocabulary, settings, Budget::unlimited().at_most(RELEVANCE_TIME), questions))
    }

    /// The axioms, which give the goal, with [`Name::OMITTED`] for the operands that are not needed in those at `long`.
    pub fn used_parts(&self, axioms: &[&Axiom], long: &[usize], goal: &Goal) -> Vec<Axiom> {
        let mut shown: Vec<Axiom> = axioms.iter().map(|&axiom| axiom.clone()).collect();
        let has_many_pairs =
            |&i: &usize| matches!(axioms[i], Axiom::DisjointUnion(_, cs) if cs.len() > MAX_PROOF_OPERANDS);
        if long.is_empty() || axioms.len() > MAX_ORDERED_AXIOMS || long.iter().any(has_many_pairs) {
            return shown;
        }
        let attempt = |shown: &mut Vec<Axiom>, trial: Vec<Axiom>| {
            let said =
                |(i, axiom): (usize, &Axiom)| if axiom == axioms[i] { vec![axiom.clone()] } else { remainder(axiom) };
            let is_enough = trial != *shown && !self.0.is_spent() && {
                let premises: Vec<Axiom> = trial.iter().enumerate().flat_map(said).collect();
                self.0.confirms(&premises.iter().collect::<Vec<_>>(), goal)
            };
            if is_enough {
                *shown = trial;
            }
            is_enough
        };
        // The operands that share no name with anything else go first, all in one question.
        let mut uses = FxHashMap::<Name, usize>::default();
        for axiom in axioms.iter().copied().chain(goal.axioms()) {
            axiom.for_each_name(&mut |name, _| *uses.entry(name).or_default() += 1);
        }
        let is_stranger = |operand: &Concept| {
            let mut is_shared = false;
            operand
                .walk(&mut |part: Part| is_shared |= part.name().is_some_and(|(name, _)| uses.get(&name) > Some(&1)));
            !is_shared
        };
        let mut trial = shown.clone();
        long.iter().for_each(|&i| trial[i] = omitting(axioms[i], is_stranger));
        attempt(&mut shown, trial);
        for &i in long {
            // Two operands of a list are the least that says anything.
            let is_pair = |axiom: &Axiom| match axiom {
                Axiom::DisjointClasses(cs) => {
                    cs.iter()
                        .filter(|c| **c != OMITTED)
                        .map(Concept::name)
                        .map(|name| if name.is_some() { 1 } else { 3 })
                        .sum::<usize>()
                        <= 2
                }
                Axiom::Different(names) => names.iter().filter(|&&a| a != Name::OMITTED).count() <= 2,
                _ => false,
            };
            let mut kept = 0;
            while !self.0.is_spent() && !is_pair(&shown[i]) {
                let (mut trial, mut seen) = (shown.clone(), 0);
                trial[i] = omitting(&shown[i], |_| {
                    seen += 1;
                    seen == kept + 1
                });
                if seen <= kept {
                    break;
                }
                kept += usize::from(!attempt(&mut shown, trial));
            }
        }
        shown
    }
}
