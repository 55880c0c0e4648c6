//! Selecting the candidate clauses that derive a clause, by reverse unit propagation: the clause is negated, and
//! propagation runs through the candidates and the conjunctions that they mention until it meets a conflict.
//!
//! That is all the search it takes. A compiled rule differs from its axiom only in how conjunctions and disjunctions
//! are cut up, and the caller adds whatever else an inference has used.

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::{Candidate, Proof};
use crate::evidence::certificate::Argument::{Concept, Term};
use crate::evidence::certificate::{ConceptId, Dictionary, Fact, Lit, Rule, TermId};

/// Conjuncts beyond which not all are gone through at first. A union of n classes has a lemma for each.
const LONG_CONJUNCTION: usize = 100;

/// The clause that made a literal true.
#[derive(Clone, Copy)]
enum Cause {
    Candidate(usize),
    Conjunct(ConceptId, ConceptId, TermId),
    Conjunction(ConceptId, TermId),
}

struct Propagation<'p> {
    dictionary: &'p Dictionary,
    truths: FxHashMap<Fact, bool>,
    /// Each literal that was made true, and last perhaps `false`.
    trail: Vec<(Lit, Cause)>,
    conjunctions: Vec<(ConceptId, TermId)>,
    seen: FxHashSet<Fact>,
    /// Whether a long conjunction has only been asked about the conjuncts that are known to be false.
    is_lazy: bool,
}

/// The candidates that lead from the negation of the goal to a conflict, in order. `None` if they do not.
pub fn select(dictionary: &Dictionary, goal: &[Lit], candidates: Vec<Candidate>) -> Option<Vec<Candidate>> {
    let truths = goal.iter().chain([&Lit::FALSE]).map(|lit| (lit.fact, !lit.is_positive)).collect();
    let (trail, conjunctions, seen) = Default::default();
    let mut propagation = Propagation { dictionary, truths, trail, conjunctions, seen, is_lazy: true };
    goal.iter()
        .chain(candidates.iter().flat_map(|candidate| &candidate.clause))
        .for_each(|&lit| propagation.notice(lit));
    // Conjunctions can nest deeply, and the outermost are mostly enough.
    if !propagation.run(&candidates) {
        let mut next = 0;
        propagation.is_lazy = false;
        while let Some(&(whole, x)) = propagation.conjunctions.get(next) {
            dictionary.conjuncts(whole)?.iter().for_each(|&part| propagation.notice(dictionary.has(part, x)));
            next += 1;
        }
        if !propagation.run(&candidates) {
            return None;
        }
    }
    Some(propagation.needed(candidates))
}

impl Propagation<'_> {
    fn notice(&mut self, lit: Lit) {
        if let Fact::Has(concept, x) = lit.fact
            && self.dictionary.conjuncts(concept).is_some()
            && self.seen.insert(lit.fact)
        {
            self.conjunctions.push((concept, x));
        }
    }

    fn truth(&self, lit: Lit) -> Option<bool> {
        self.truths.get(&lit.fact).map(|&truth| truth == lit.is_positive)
    }

    /// Makes the clause's last open literal true. True if it is a conflict.
    fn visit(&mut self, clause: impl Iterator<Item = Lit>, cause: Cause) -> bool {
        let mut unit = Lit::FALSE;
        for lit in clause {
            match self.truth(lit) {
                Some(false) => {}
                None if unit == Lit::FALSE || unit == lit => unit = lit,
                _ => return false,
            }
        }
        self.trail.push((unit, cause));
        self.truths.entry(unit.fact).or_insert(unit.is_positive);
        unit == Lit::FALSE
    }

    fn visit_conjunction(&mut self, whole: ConceptId, x: TermId) -> bool {
        let dictionary = self.dictionary;
        let (parts, lit) = (dictionary.conjuncts(whole).unwrap_or(&[]), dictionary.has(whole, x));
        if self.is_lazy && parts.len() > LONG_CONJUNCTION {
            let is_false_part = |(fact, &truth): (&Fact, &bool)| {
                let Fact::Has(concept, _) = *fact else { return None };
                let part = if truth { !concept } else { concept };
                (dictionary.has(part, x).fact == *fact && parts.binary_search(&part).is_ok()).then_some(part)
            };
            let part = self.truths.iter().filter_map(is_false_part).min();
            return part.is_some_and(|part| {
                self.visit([!lit, dictionary.has(part, x)].into_iter(), Cause::Conjunct(whole, part, x))
            });
        }
        let conjunct = |&part: &ConceptId| {
            self.visit([!lit, dictionary.has(part, x)].into_iter(), Cause::Conjunct(whole, part, x))
        };
        parts.iter().any(conjunct)
            || self.visit(
                [lit].into_iter().chain(parts.iter().map(|&part| dictionary.has(!part, x))),
                Cause::Conjunction(whole, x),
            )
    }

    /// True if it ends in a conflict. The passes change direction, so that no long chain takes a pass for each link.
    fn run(&mut self, candidates: &[Candidate]) -> bool {
        let mut is_forward = true;
        loop {
            let (known, count) = (self.trail.len(), candidates.len() + self.conjunctions.len());
            for i in (0..count).map(|i| if is_forward { i } else { count - 1 - i }) {
                let is_conflict = match i.checked_sub(candidates.len()) {
                    None => self.visit(candidates[i].clause.iter().copied(), Cause::Candidate(i)),
                    Some(i) => self.visit_conjunction(self.conjunctions[i].0, self.conjunctions[i].1),
                };
                if is_conflict {
                    return true;
                }
            }
            if self.trail.len() == known {
                return false;
            }
            is_forward = !is_forward;
        }
    }

    /// The clauses that the conflict goes back to.
    fn needed(mut self, mut candidates: Vec<Candidate>) -> Vec<Candidate> {
        let (dictionary, mut needed) = (self.dictionary, Vec::new());
        self.seen.clear();
        self.seen.insert(Fact::True);
        for &(lit, cause) in self.trail.iter().rev() {
            if !self.seen.contains(&lit.fact) {
                continue;
            }
            let candidate = match cause {
                Cause::Candidate(i) => {
                    std::mem::replace(&mut candidates[i], Candidate { clause: Vec::new(), proof: Proof::Deferred(0) })
                }
                Cause::Conjunct(whole, part, x) => Candidate {
                    clause: vec![dictionary.has(!whole, x), dictionary.has(part, x)],
                    proof: Proof::Rule(Rule::Conjunct, vec![Concept(whole), Concept(part), Term(x)]),
                },
                Cause::Conjunction(whole, x) => {
                    let parts = dictionary.conjuncts(whole).into_iter().flatten().map(|&part| !part);
                    let clause = [whole].into_iter().chain(parts).map(|c| dictionary.has(c, x)).collect();
                    Candidate { clause, proof: Proof::Rule(Rule::Conjunction, vec![Concept(whole), Term(x)]) }
                }
            };
            self.seen.extend(candidate.clause.iter().map(|lit| lit.fact));
            needed.push(candidate);
        }
        needed.reverse();
        needed
    }
}
