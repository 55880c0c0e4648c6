//! From steps to claims, and the proof that all claims have been established.

use super::checker::{Checker, Conclusion, structure, subsumes};
use super::dictionary::{ClaimId, Dictionary, Fact, Lit};
use super::step::{Rejection, Step, StepId};
use crate::ontology::{Axiom, Goal};

/// A certificate that the checker has accepted: its premises entail its claims. There is no other way to make one.
#[derive(Debug)]
pub struct Certified {
    dictionary: Dictionary,
    premises: Vec<(Axiom, usize)>,
    claims: Vec<(Goal, Conclusion)>,
    steps: Vec<Step>,
}

impl Certified {
    pub fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    /// Each with the position that it has among the axioms that the checker was given.
    pub fn premises(&self) -> &[(Axiom, usize)] {
        &self.premises
    }

    pub fn claims(&self) -> &[(Goal, Conclusion)] {
        &self.claims
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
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
        let claims = claims.collect::<Option<_>>().ok_or(Rejection("a claim has not been established"))?;
        Ok(Certified { dictionary: self.dictionary, premises: self.premises, claims, steps: self.steps })
    }
}
