//! From steps to claims, and the proof that all claims have been established.

use std::sync::Arc;

use super::checker::{Checker, Conclusion, structure, subsumes};
use super::dictionary::{ClaimId, Dictionary, Fact, Lit};
use super::step::{Argument, PremiseId, Rejection, Rule, Step, StepId};
use crate::ontology::edit::Edit;
use crate::ontology::{Axiom, Goal};

/// A certificate that the checker has accepted: its premises entail its claims. There is no other way to make one.
#[derive(Debug)]
pub struct Certified {
    dictionary: Arc<Dictionary>,
    premises: Arc<Vec<Axiom>>,
    /// For each premise, where the ontology has it. No claim rests on one that an edit has removed.
    positions: Vec<Option<usize>>,
    claims: Arc<Vec<(Goal, Conclusion)>>,
    steps: Arc<Vec<Step>>,
}

impl Certified {
    pub fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    pub fn premise(&self, premise: PremiseId) -> &Axiom {
        &self.premises[premise.0 as usize]
    }

    /// Each with the position that it has among the axioms that the checker was given.
    pub fn premises(&self) -> impl Iterator<Item = (&Axiom, usize)> {
        self.premises.iter().zip(&self.positions).filter_map(|(premise, &position)| Some((premise, position?)))
    }

    pub fn claims(&self) -> &[(Goal, Conclusion)] {
        &self.claims
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The claims that stay established after an edit of the ontology whose axioms the checker was given.
    pub fn after(&self, edit: &Edit) -> Certified {
        let positions = Vec::from_iter(self.positions.iter().map(|&position| edit.position(position?)));
        let is_stated = |premise: &PremiseId| positions[premise.0 as usize].is_some();
        let mut holds = Vec::with_capacity(self.steps.len());
        for Step { rule, arguments, .. } in self.steps.iter() {
            // These two look at the ontology itself, and not only at what they cite.
            let cites_all = !matches!(rule, Rule::Named | Rule::Membership);
            let is_there = |argument: &Argument| match argument {
                Argument::Premise(premise) => is_stated(premise),
                Argument::Step(step) => holds[step.0 as usize],
                Argument::Claim(_) => false,
                Argument::Term(_) | Argument::Role(_) | Argument::Concept(_) | Argument::Number(_) => true,
            };
            holds.push(cites_all && arguments.iter().all(is_there));
        }
        let stays = |(goal, conclusion): &&(Goal, Conclusion)| match (goal, conclusion) {
            // Its steps know it by its position among the claims, which may change.
            (Goal::Exists(_), _) => false,
            (_, Conclusion::Stated(premise)) => is_stated(premise),
            (_, Conclusion::Derived(steps)) => steps.iter().all(|step| holds[step.0 as usize]),
        };
        let claims = match self.claims.iter().all(|claim| stays(&claim)) {
            true => self.claims.clone(),
            false => Arc::new(self.claims.iter().filter(stays).cloned().collect()),
        };
        let (dictionary, premises, steps) = (self.dictionary.clone(), self.premises.clone(), self.steps.clone());
        Certified { dictionary, premises, positions, claims, steps }
    }
}

impl Checker<'_> {
    /// Establishes the claim.
    pub fn conclude(&mut self, claim: ClaimId, conclusion: Conclusion) -> Result<(), Rejection> {
        let is_sentence = self.goal(claim)?.axioms().iter().any(Axiom::is_sentence);
        Rejection::unless(!is_sentence, "a first-order sentence has no clauses, and cannot be claimed")?;
        Rejection::unless(self.claims[claim.0 as usize].1.is_none(), "the claim has been established before")?;
        match (&conclusion, self.goal(claim)?) {
            (Conclusion::Stated(premise), goal) => {
                let premise = self.premise(*premise)?;
                let is_it = |axiom: &Axiom| axiom == premise || structure(axiom) == structure(premise);
                Rejection::unless(matches!(goal, Goal::Axiom(axiom) if is_it(axiom)), "the claim is not that premise")?;
            }
            (Conclusion::Derived(steps), Goal::Exists(_)) => {
                self.cover([vec![Lit::of(Fact::Claim(claim))]].into_iter(), steps)?;
            }
            (Conclusion::Derived(steps), Goal::Axiom(_)) => {
                let meaning = self.dictionary.meaning(&self.claims[claim.0 as usize].0.axioms()[0]);
                let spell = |formula| self.dictionary.spell(formula, &meaning.variables);
                let clauses = meaning.all_clauses().map(|clause| clause.into_iter().map(spell).collect());
                self.cover(clauses, steps)?;
            }
        }
        self.claims[claim.0 as usize].1 = Some(conclusion);
        Ok(())
    }

    /// Holds each clause against the next of the steps.
    fn cover(&self, clauses: impl Iterator<Item = Vec<Lit>>, steps: &[StepId]) -> Result<(), Rejection> {
        let mut steps = steps.iter();
        for clause in clauses {
            self.spend(clause.len())?;
            if !clause.contains(&Lit::TRUE) {
                let derived = self.clause(*steps.next().ok_or(Rejection("a clause of the claim has no step"))?)?;
                self.spend(derived.len())?;
                Rejection::unless(subsumes(derived, &clause), "a step does not say what the claim does")?;
            }
        }
        Rejection::unless(steps.next().is_none(), "there are more steps than the claim has clauses")
    }

    pub fn finish(self) -> Result<Certified, Rejection> {
        let claims = self.claims.into_iter().map(|(goal, conclusion)| Some((goal, conclusion?)));
        let claims = Arc::new(claims.collect::<Option<_>>().ok_or(Rejection("a claim has not been established"))?);
        let (premises, positions) = self.premises.into_iter().map(|(axiom, position)| (axiom, Some(position))).unzip();
        let (dictionary, premises, steps) = (Arc::new(self.dictionary), Arc::new(premises), Arc::new(self.steps));
        Ok(Certified { dictionary, premises, positions, claims, steps })
    }
}
