//! From derivations to the steps that are shown: what is obvious is left out, and each step gets few premises.

use rustc_hash::FxHashMap;

use super::saturation::{Fact, FactId, Means, Saturation};
use super::terms::Term;
use crate::ontology::{Axiom, Concept, Goal, Part, Source, Vocabulary};
use crate::reason::{Basis, Inference, Step};

/// Premises of a step that a reader takes in at a glance.
pub const FEW_PREMISES: usize = 3;

pub struct Tree<'a, 'b> {
    saturation: &'b mut Saturation<'a>,
    vocabulary: &'b Vocabulary,
    /// The axioms come first. Not every step is used in the end.
    pub steps: Vec<Step>,
    shown: FxHashMap<FactId, Vec<usize>>,
}

/// Whether OWL 2 DL allows the anonymous individuals where they stand.
pub fn is_admissible(axiom: &Axiom, vocabulary: &Vocabulary) -> bool {
    let mut anonymous = 0;
    axiom
        .walk(&mut |part| anonymous += usize::from(matches!(part, Part::Individual(a) if vocabulary.is_anonymous(*a))));
    match axiom {
        Axiom::ClassAssertion(_, a) => anonymous == usize::from(vocabulary.is_anonymous(*a)),
        Axiom::RoleAssertion(..) | Axiom::DataAssertion(..) => true,
        _ => anonymous == 0,
    }
}

fn distinct(steps: impl IntoIterator<Item = usize>) -> Vec<usize> {
    let mut seen = rustc_hash::FxHashSet::default();
    steps.into_iter().filter(|&step| seen.insert(step)).collect()
}

impl<'a, 'b> Tree<'a, 'b> {
    pub fn new(saturation: &'b mut Saturation<'a>, sources: &[Source], vocabulary: &'b Vocabulary) -> Self {
        let stated =
            |(&axiom, &source): (&&Axiom, _)| Step { claim: Goal::Axiom(axiom.clone()), basis: Basis::Stated(source) };
        let steps = saturation.axioms.iter().zip(sources).map(stated).collect();
        Tree { saturation, vocabulary, steps, shown: FxHashMap::default() }
    }

    fn push(&mut self, claim: Goal, (inference, premises): (Inference, Vec<usize>)) -> usize {
        self.steps.push(Step { claim, basis: Basis::Derived(inference, premises) });
        self.steps.len() - 1
    }

    /// The step that concludes the goal from these facts.
    pub fn conclude(&mut self, goal: &Goal, inference: Inference, facts: &[FactId]) -> usize {
        let derivation = self.derivation(inference, facts);
        self.push(goal.clone(), derivation)
    }

    /// The step that concludes the goal in the place of a fact that says as much.
    pub fn restate(&mut self, goal: &Goal, fact: FactId) -> usize {
        let derivation = self.derivation_of(fact);
        self.push(goal.clone(), derivation)
    }

    /// The steps that stand for the fact as a premise.
    fn shown(&mut self, fact: FactId) -> Vec<usize> {
        if let Some(steps) = self.shown.get(&fact) {
            return steps.clone();
        }
        let derivation = self.saturation[fact].clone();
        let steps = match (derivation.fact, derivation.means) {
            (Fact::Stated(i), _) => vec![i],
            (_, Means::Silent) => self.all_shown(&derivation.premises),
            _ => {
                use Inference::*;
                let (axiom, (inference, premises)) = (self.saturation.axiom(fact), self.derivation_of(fact));
                let is_plain = matches!(
                    inference,
                    Weakening
                        | Parts
                        | Chain
                        | Instance
                        | Definition
                        | Intersection
                        | Existential
                        | UniversalFiller
                        | Disjointness
                );
                let is_obvious = premises.len() <= 1 && (is_plain || derivation.cost == 0);
                if is_obvious || !is_admissible(&axiom, self.vocabulary) {
                    premises
                } else {
                    vec![self.push(Goal::Axiom(axiom), (inference, premises))]
                }
            }
        };
        self.shown.insert(fact, steps.clone());
        steps
    }

    fn all_shown(&mut self, facts: &[FactId]) -> Vec<usize> {
        distinct(facts.iter().flat_map(|&fact| self.shown(fact)).collect::<Vec<_>>())
    }

    fn derivation_of(&mut self, fact: FactId) -> (Inference, Vec<usize>) {
        let derivation = self.saturation[fact].clone();
        let premises: Vec<FactId> = derivation.premises.into_iter().filter(|&p| self.saturation[p].cost > 0).collect();
        match (derivation.fact, derivation.means, &premises[..]) {
            (Fact::Stated(i), ..) => (Inference::Weakening, vec![i]),
            (_, Means::Step(inference), _) => self.derivation(inference, &premises),
            (_, _, &[only]) => self.derivation_of(only),
            _ => self.derivation(Inference::Weakening, &premises),
        }
    }

    fn derivation(&mut self, inference: Inference, facts: &[FactId]) -> (Inference, Vec<usize>) {
        let mut facts = facts.to_vec();
        while self.all_shown(&facts).len() > FEW_PREMISES && self.gather(&mut facts) {}
        let premises = self.all_shown(&facts);
        let inference = self.named(inference, &facts, &premises);
        self.absorbed(inference, premises)
    }

    /// Puts one fact in the place of two or three that share a side. False if there are none such.
    fn gather(&mut self, facts: &mut Vec<FactId>) -> bool {
        let inclusions: Vec<(FactId, (Term, Term))> = (facts.iter())
            .filter(|&&fact| matches!(self.saturation[fact].fact, Fact::Sub(..)) && self.saturation[fact].cost > 0)
            .map(|&fact| (fact, self.saturation.sides(fact)))
            .collect();
        for by_left in [true, false] {
            let shared = |&(c, d): &(Term, Term)| if by_left { c } else { d };
            for (_, sides) in &inclusions {
                let group = inclusions.iter().filter(|(_, other)| shared(other) == shared(sides)).take(FEW_PREMISES);
                let (group, (lefts, rights)): (Vec<FactId>, (Vec<Term>, Vec<Term>)) = group.copied().unzip();
                if group.len() > 1 {
                    let (c, d) = (self.saturation.terms.or(lefts), self.saturation.terms.and(rights));
                    let inference = if by_left { Inference::Intersection } else { Inference::Cases };
                    let gathered = self.saturation.record(Fact::Sub(c, d), Means::Step(inference), &group);
                    let position = facts.iter().position(|fact| group.contains(fact)).unwrap_or_default();
                    facts.retain(|fact| !group.contains(fact));
                    facts.insert(position, gathered);
                    return true;
                }
            }
        }
        false
    }

    fn axiom(&self, step: usize) -> &Axiom {
        &self.steps[step].claim.axioms()[0]
    }

    fn says_disjoint(&self, step: &usize) -> bool {
        matches!(self.axiom(*step), Axiom::DisjointClasses(_) | Axiom::DisjointUnion(..))
    }

    /// The most specific name for a step of this rule.
    fn named(&self, inference: Inference, facts: &[FactId], premises: &[usize]) -> Inference {
        let Some(&last) = premises.last() else { return Inference::Tautology };
        let sides = self.axiom(last).as_inclusion();
        let is_domain = matches!(&sides, Some((Concept::Exists(_, filler), _)) if **filler == Concept::Top);
        let is_range = matches!(&sides, Some((Concept::Top, Concept::ForAll(..))));
        let is_individual = |term| self.saturation.terms.individual(term).is_some();
        let first = facts.first().map(|&fact| self.saturation.sides(fact));
        let is_defined = matches!(self.axiom(last), Axiom::EquivalentClasses(_))
            && facts.last().is_some_and(|&fact| {
                let (c, d) = self.saturation.sides(fact);
                self.saturation.terms.concept(c).name().is_none() && self.saturation.terms.concept(d).name().is_some()
            });
        let is_empty = |&fact: &FactId| self.saturation.sides(fact).1 == Term::BOTTOM;
        let is_inverse = |&step: &usize| matches!(self.axiom(step), Axiom::InverseRoles(..));
        match inference {
            Inference::Chain if is_defined => Inference::Definition,
            Inference::Chain if is_domain || matches!(self.axiom(last), Axiom::DataDomain(..)) => Inference::Domain,
            Inference::Chain if first.is_some_and(|(x, d)| is_individual(x) && is_individual(d)) => Inference::Equality,
            Inference::Chain if first.is_some_and(|(x, _)| is_individual(x)) => Inference::Instance,
            Inference::Cases if premises.len() == 1 && facts.iter().any(is_empty) => Inference::Contradiction,
            Inference::Universal if is_range => Inference::Range,
            Inference::Clash if premises.iter().any(|step| self.says_disjoint(step)) => Inference::Disjointness,
            Inference::Subrole if is_inverse(&last) => Inference::Inverse,
            _ => inference,
        }
    }

    /// Takes in the step of a premise where the two are one thought, and the premises stay few.
    fn absorbed(&self, inference: Inference, premises: Vec<usize>) -> (Inference, Vec<usize>) {
        use Inference::*;
        for (i, &premise) in premises.iter().enumerate() {
            let Basis::Derived(inner, below) = &self.steps[premise].basis else { continue };

            let ends_in_disjointness = below.last().is_some_and(|step| self.says_disjoint(step));
            let (merged, below) = match (inference, inner) {
                (Clash, Chain | Instance) if ends_in_disjointness && below.len() > 2 => continue,
                (Clash, Chain | Instance) if ends_in_disjointness => (Disjointness, below),
                // The disjointness is to stay a premise of the clash, so its chain is not made longer.
                (Chain | Instance, _) if premises.last().is_some_and(|step| self.says_disjoint(step)) => continue,
                (Definition, Intersection) if i == 0 => (Definition, below),
                (Chain, Chain) | (Instance, Instance) => (inference, below),
                (Subrole, Subrole) => (Subrole, below),
                (Universal, Functionality) => (Functionality, below),
                _ => continue,
            };
            let all = distinct([&premises[..i], below, &premises[i + 1..]].concat());
            if all.len() <= FEW_PREMISES {
                return (merged, all);
            }
        }
        (inference, premises)
    }
}
