//! What the checker has accepted so far: the premises, the claims that are to be established, and the steps.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::dictionary::{ClaimId, ConceptId, Dictionary, Lit, RoleId};
use super::meaning::Meaning;
use super::step::{PremiseId, Rejection, Step, StepId};
use crate::data::Value;
use crate::ontology::{Axiom, Concept, Goal, Part, PartMut, Role, Vocabulary};

/// The clause that a rule gives.
pub(super) type Allowed = Result<Vec<Lit>, Rejection>;

/// How a claim was established.
#[derive(Debug, Clone)]
pub enum Conclusion {
    /// It is this premise.
    Stated(PremiseId),
    /// A step for each of its clauses that does not have the literal `true`.
    Derived(Vec<StepId>),
}

pub struct Checker<'a> {
    /// An entry says nothing, so anyone may add one.
    pub dictionary: Dictionary,
    pub(super) vocabulary: &'a Vocabulary,
    pub(super) axioms: &'a [&'a Axiom],
    /// Each with the position of the axiom that it quotes.
    pub(super) premises: Vec<(Axiom, usize)>,
    /// That of each premise, from when it is first needed.
    meanings: Vec<Option<Arc<Meaning>>>,
    pub(super) claims: Vec<(Goal, Option<Conclusion>)>,
    denials: FxHashMap<ClaimId, Arc<Meaning>>,
    pub(super) steps: Vec<Step>,
    /// The literals that are in their own datatype outside the map, from when they are first needed.
    pub(super) opaque: OnceCell<FxHashSet<Value>>,
    /// For ranges without a defined datatype: a number, and how many values they have up to it.
    pub(super) counts: FxHashMap<(ConceptId, u64), u64>,
    /// About how many more literals and parts may be looked at.
    pub(super) allowance: Cell<u64>,
}

/// The axiom without what OWL does not tell apart: the order and the repetition of operands, and two ways to write the same thing.
pub fn structure(axiom: &Axiom) -> Cow<'_, Axiom> {
    let mut has_chain = false;
    axiom.walk(&mut |part| has_chain |= matches!(part, Part::Role(Role::Compose(..) | Role::Not(_))));
    if !has_chain {
        return axiom.without_repetitions();
    }
    let mut axiom = match axiom {
        Axiom::SubRole(r, Role::Not(s)) => Axiom::DisjointRoles(vec![r.clone(), (**s).clone()]),
        other => other.clone(),
    };
    axiom.walk_mut(&mut |part| {
        let PartMut::Concept(concept) = part else { return };
        let restrict = if let Concept::Exists(..) = concept { Concept::exists } else { Concept::for_all };
        if let Concept::Exists(role, filler) | Concept::ForAll(role, filler) = concept {
            let filler = std::mem::replace(&mut **filler, Concept::Top);
            *concept = role.links().into_iter().rev().fold(filler, |filler, link| restrict(link.clone(), filler));
        }
    });
    Cow::Owned(axiom.without_repetitions().into_owned())
}

impl<'a> Checker<'a> {
    /// A checker for what follows from these axioms. The individuals of the vocabulary are the named ones.
    pub fn new(vocabulary: &'a Vocabulary, axioms: &'a [&'a Axiom]) -> Self {
        let (premises, meanings, claims, denials, steps, opaque, counts) = Default::default();
        let (dictionary, allowance) = (Dictionary::default(), Cell::new(u64::MAX));
        Checker {
            dictionary,
            vocabulary,
            axioms,
            premises,
            meanings,
            claims,
            denials,
            steps,
            opaque,
            counts,
            allowance,
        }
    }

    /// Takes a quoted axiom as a premise, if the axiom at this position has its structure.
    pub fn quote(&mut self, axiom: Axiom, position: usize) -> Result<PremiseId, Rejection> {
        let is_there = |&&stated: &&&Axiom| *stated == axiom || structure(stated) == structure(&axiom);
        self.axioms.get(position).filter(is_there).ok_or(Rejection("the ontology does not have this axiom"))?;
        self.premises.push((axiom, position));
        self.meanings.push(None);
        Ok(PremiseId(self.premises.len() as u32 - 1))
    }

    pub fn claim(&mut self, goal: Goal) -> ClaimId {
        self.claims.push((goal, None));
        ClaimId(self.claims.len() as u32 - 1)
    }

    pub(super) fn premise(&self, premise: PremiseId) -> Result<&Axiom, Rejection> {
        Ok(&self.premises.get(premise.0 as usize).ok_or(Rejection("there is no such premise"))?.0)
    }

    pub fn meaning(&mut self, premise: PremiseId) -> Result<Arc<Meaning>, Rejection> {
        self.premise(premise)?;
        let (axiom, known) = (&self.premises[premise.0 as usize].0, &mut self.meanings[premise.0 as usize]);
        Ok(known.get_or_insert_with(|| Arc::new(self.dictionary.meaning(axiom))).clone())
    }

    pub(super) fn goal(&self, claim: ClaimId) -> Result<&Goal, Rejection> {
        Ok(&self.claims.get(claim.0 as usize).ok_or(Rejection("there is no such claim"))?.0)
    }

    /// The meaning of "nothing is as the claim says", for a claim that something exists.
    pub fn denial(&mut self, claim: ClaimId) -> Result<Arc<Meaning>, Rejection> {
        if let Some(known) = self.denials.get(&claim) {
            return Ok(known.clone());
        }
        let Goal::Exists(assertions) = self.goal(claim)? else {
            return Err(Rejection("the claim does not say that something exists"));
        };
        let denial = Goal::denial(assertions, self.vocabulary).ok_or(Rejection(
            "the claim has over 1000 atoms, or an anonymous individual elsewhere than in an assertion",
        ))?;
        Ok(self.denials.entry(claim).or_insert(Arc::new(self.dictionary.meaning(&denial))).clone())
    }

    /// The clause of a step that has been accepted.
    pub fn clause(&self, step: StepId) -> Result<&[Lit], Rejection> {
        Ok(&self.steps.get(step.0 as usize).ok_or(Rejection("a step may only cite earlier steps"))?.clause)
    }

    pub(super) fn restriction(&self, concept: ConceptId) -> Result<(u64, RoleId, ConceptId), Rejection> {
        self.dictionary.restriction(concept).ok_or(Rejection("the concept is no at-least restriction"))
    }

    /// A step can cite what is much larger than itself, so this keeps the time linear in the certificate.
    pub(super) fn spend(&self, work: usize) -> Result<(), Rejection> {
        self.allowance.set(self.allowance.get().checked_sub(work as u64).ok_or(Rejection::TOO_MUCH_WORK)?);
        Ok(())
    }
}

/// Whether the clause `weaker` is true wherever `clause` is, by having all of its literals.
pub(super) fn subsumes(clause: &[Lit], weaker: &[Lit]) -> bool {
    /// Up to this length a scan is quicker than sorting.
    const SHORT: usize = 16;
    let mut lits = clause.iter().filter(|&&lit| lit != Lit::FALSE);
    if weaker.len() <= SHORT {
        return lits.all(|lit| weaker.contains(lit));
    }
    let mut sorted = weaker.to_vec();
    sorted.sort_unstable();
    lits.all(|lit| sorted.binary_search(lit).is_ok())
}
