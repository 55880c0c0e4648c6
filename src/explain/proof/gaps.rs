//! Steps that the calculus has no rule for, which the reasoner finds: on data, keys, rules, counting and the rest.

use rustc_hash::FxHashMap;

use super::reading::is_about_concepts;
use super::saturation::{Fact, FactId, Means, Saturation};
use super::terms::{Form, Term};
use super::tree::FEW_PREMISES;
use crate::ontology::{Axiom, Characteristic, Concept, Goal, Part};
use crate::reason::Inference;
use crate::reason::decide::oracle::Oracle;

/// Lemmas among which the reasoner picks the premises of a step.
const MAX_PROOF_LEMMAS: usize = 150;

/// The rule that a step of the reasoner's is put down to.
pub fn inference_of(premises: &[&Axiom], claim: &Goal) -> Inference {
    let any = |is_such: fn(&Axiom) -> bool| premises.iter().copied().any(is_such);
    let counts = |axiom: &Axiom| {
        use Characteristic::{Functional, InverseFunctional};
        let mut does = matches!(axiom, Axiom::Characteristic(Functional | InverseFunctional, _));
        axiom.walk(&mut |part| does |= matches!(part, Part::Concept(Concept::Count(..))));
        does
    };
    let reflects = |axiom: &Axiom| {
        let mut does = matches!(axiom, Axiom::Characteristic(Characteristic::Reflexive, _));
        axiom.walk(&mut |part| does |= matches!(part, Part::Concept(Concept::HasSelf(_))));
        does
    };
    let excludes = |axiom: &Axiom| {
        use Characteristic::{Asymmetric, Irreflexive};
        matches!(axiom, Axiom::Characteristic(Asymmetric | Irreflexive, _) | Axiom::DisjointRoles(_))
    };
    match premises.len() {
        0 => Inference::Tautology,
        _ if any(|axiom| matches!(axiom, Axiom::Key(_))) => Inference::Key,
        _ if any(|axiom| matches!(axiom, Axiom::Rule(_))) => Inference::Rule,
        n if n > FEW_PREMISES + 1 => Inference::Consequence,
        _ if premises.iter().all(|axiom| axiom.mentions_data()) => Inference::Data,
        _ if premises.iter().all(|axiom| !axiom.as_role_inclusions().is_empty()) => Inference::Subrole,
        _ if any(excludes) => Inference::Exclusion,
        _ if any(reflects) => Inference::Reflexivity,
        2.. if any(counts) => Inference::Counting,
        _ if claim.axioms().iter().any(counts) => Inference::Counting,
        _ => Inference::Consequence,
    }
}

/// How many facts each context had when the reasoner was last asked about it.
pub type FactCounts = FxHashMap<Term, usize>;

impl Saturation<'_> {
    /// What is known of these contexts, but for tautologies and the intersections whose operands are there as well.
    fn lemmas(&self, contexts: &[Term]) -> Vec<FactId> {
        let mut facts: Vec<FactId> = contexts.iter().flat_map(|x| &self.contexts[x].facts).copied().collect();
        facts.retain(|&fact| {
            let (x, d) = self.sides(fact);
            let is_back = self[fact].means == Means::Silent && !self.mentioned.contains(&d);
            let is_assertion = self.terms.individual(x).is_some() && matches!(self.terms.form(d), Form::AtLeast(..));
            self[fact].cost > 0 && self.terms.conjuncts(d).len() == 1 && (!is_back || is_assertion)
        });
        facts.sort_by_key(|&fact| (self[fact].cost, fact));
        facts.truncate(MAX_PROOF_LEMMAS);
        facts
    }

    fn individuals(&self) -> Vec<Term> {
        self.opened.iter().copied().filter(|&x| self.terms.individual(x).is_some()).collect()
    }

    /// The candidates, or else `⊥`, that `x` is in by these premises, and is not yet known to be in.
    fn entailed(&self, x: Term, mut candidates: Vec<Term>, premises: &[&Axiom], oracle: &Oracle) -> Vec<Term> {
        let follows = |ds: &[Term]| {
            let union = Concept::or(ds.iter().map(|&d| self.terms.concept(d)).collect());
            oracle.confirms(premises, &Goal::Axiom(Axiom::SubClass(self.terms.concept(x), union)))
        };
        candidates.retain(|&d| self.sub(x, d).is_none() && self.terms.conjuncts(d).len() == 1 && d != Term::BOTTOM);
        if !follows(&candidates) {
            return Vec::new();
        }
        if follows(&[]) {
            return vec![Term::BOTTOM];
        }
        // One countermodel to a union rules out all of its operands.
        let (mut found, mut open) = (Vec::new(), vec![&candidates[..]]);
        while let Some(group) = open.pop() {
            match group {
                [d] => found.push(*d),
                _ => open.extend(group.chunks(group.len().div_ceil(2).max(1)).filter(|half| follows(half))),
            }
        }
        found
    }

    /// Offers what follows for `x` from at most `most` facts of the pool, or by a key or a rule.
    fn probe(&mut self, x: Term, candidates: Vec<Term>, pool: &[FactId], most: usize, oracle: &Oracle) {
        let axioms: Vec<Axiom> = pool.iter().map(|&fact| self.axiom(fact)).collect();
        let axioms: Vec<&Axiom> = axioms.iter().collect();
        for d in self.entailed(x, candidates, &axioms, oracle) {
            let claim = Goal::Axiom(self.terms.inclusion(x, d));
            let needed = oracle.needed(&axioms, &claim);
            let used: Vec<&Axiom> = needed.iter().map(|&i| axioms[i]).collect();
            let premises: Vec<FactId> = needed.iter().map(|&i| pool[i]).collect();
            let rules = used.iter().filter(|axiom| axiom.is_dl_safe()).count();
            let has_some_value = matches!(self.terms.concept(d), Concept::DataExists(role, _) if self.terms.concept(d) == Concept::has_some_value(role));
            if used.len() <= 1 && has_some_value {
                self.note(x, d, &premises);
            } else if (used.len() <= most || rules == 1) && !oracle.is_spent() {
                self.derive(x, d, inference_of(&used, &claim), &premises);
            }
        }
    }

    /// Asks what follows for each context from its own facts, with the axioms on roles, data, keys and rules.
    pub fn close_near_gaps(&mut self, probed: &mut FactCounts, oracle: &Oracle) {
        let (rules, background): (Vec<_>, Vec<_>) =
            self.stated().filter(|(_, axiom)| !is_about_concepts(axiom)).partition(|(_, axiom)| axiom.is_dl_safe());
        let individuals = self.individuals();
        for x in self.opened.clone().into_iter().take_while(|_| !oracle.is_spent()) {
            let is_individual = individuals.contains(&x);
            let lemmas = self.lemmas(if is_individual { &individuals } else { std::slice::from_ref(&x) });
            if self.sub(x, Term::BOTTOM).is_some() || probed.insert(x, lemmas.len()) == Some(lemmas.len()) {
                continue;
            }
            let pool: Vec<FactId> = background.iter().map(|(id, _)| *id).chain(lemmas).collect();
            self.probe(x, self.needed.clone(), &pool, FEW_PREMISES, oracle);
            // One at a time, so that each application is a step.
            for (rule, _) in rules.iter().filter(|_| is_individual) {
                self.probe(x, self.heads.get(rule), &[&pool[..], &[*rule]].concat(), FEW_PREMISES, oracle);
            }
        }
    }

    /// Asks what follows for these contexts from a part of the axioms. What takes all of them is no easier than the goal.
    pub fn close_far_gaps(&mut self, contexts: &[Term], oracle: &Oracle) {
        let stated: Vec<FactId> = self.stated().map(|(id, _)| id).collect();
        for &x in contexts {
            if !oracle.is_spent() && self.sub(x, Term::BOTTOM).is_none() {
                self.probe(x, self.needed.clone(), &stated, stated.len().saturating_sub(1), oracle);
            }
        }
    }

    /// Few facts that give the claim, lemmas about its subjects and about individuals rather than axioms.
    pub fn last_premises(&self, claim: &Goal, parts: &[Fact], oracle: &Oracle) -> Vec<FactId> {
        let mut contexts = self.individuals();
        for part in parts {
            if let Fact::Sub(x, _) = part
                && !contexts.contains(x)
            {
                contexts.push(*x);
            }
        }
        let lemmas = if oracle.is_spent() { Vec::new() } else { self.lemmas(&contexts) };
        let pool: Vec<FactId> = self.stated().map(|(id, _)| id).chain(lemmas).collect();
        let axioms: Vec<Axiom> = pool.iter().map(|&fact| self.axiom(fact)).collect();
        let needed = oracle.needed(&axioms.iter().collect::<Vec<_>>(), claim);
        if needed.len() >= self.axioms.len() {
            return pool[..self.axioms.len()].to_vec();
        }
        needed.into_iter().map(|i| pool[i]).collect()
    }
}
