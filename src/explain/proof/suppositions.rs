//! The rules that open contexts on trial: cases, proof by contradiction, and counting successors that must differ.
//!
//! They make many facts and longer proofs, so they wait until the others have nothing more to give.

use super::saturation::{Fact, FactId, Means, Saturation};
use super::terms::{Form, Term};
use crate::ontology::{Role, pairs};
use crate::reason::Inference;

/// Successors of one concept among which disjoint ones are looked for.
const MAX_PROOF_SUCCESSORS: usize = 12;

#[derive(Clone, Copy)]
struct Successors {
    number: u64,
    filler: Term,
    fact: FactId,
}

impl Saturation<'_> {
    fn live_contexts(&self) -> Vec<Term> {
        self.opened.iter().copied().filter(|&x| self.sub(x, Term::BOTTOM).is_none()).collect()
    }

    /// The context of what is in both.
    fn suppose(&mut self, x: Term, supposition: Term) -> Term {
        let both = self.terms.and(vec![x, supposition]);
        self.open(both);
        self.note(both, x, &[]);
        self.note(both, supposition, &[]);
        both
    }

    /// Splits each of the contexts by a concept, if a left side asks for it and another for its complement.
    pub fn suppose_either(&mut self, contexts: &[Term]) {
        for c in self.needed.clone() {
            if !c.is_complement() && self.is_needed(!c) && c != Term::TOP {
                let either = self.terms.or(vec![c, !c]);
                self.work += contexts.len();
                contexts.iter().for_each(|&x| self.note(x, either, &[]));
            }
        }
    }

    /// Splits each context by the first union of which no case is known to hold.
    pub fn suppose_cases(&mut self) {
        for x in self.live_contexts() {
            for union in self.contexts[&x].facts.clone() {
                self.work += 1;
                if let Form::Or(cases) = self.terms.form(self.sides(union).1)
                    && cases.iter().all(|&case| self.sub(x, case).is_none())
                    && !self.is_spent()
                {
                    for case in cases {
                        let supposed = self.suppose(x, case);
                        self.watch(supposed, union);
                    }
                }
            }
        }
    }

    pub fn suppose_opposite(&mut self, x: Term, d: Term) {
        self.work += 1;
        if self.below(x, d).is_none() && self.sub(x, !d).is_none() && d != Term::BOTTOM && !self.is_spent() {
            let supposed = self.suppose(x, !d);
            self.refutes.add(supposed, (x, d));
            self.sub(supposed, Term::BOTTOM).into_iter().for_each(|empty| {
                self.derive(x, d, Inference::Contradiction, &[empty]);
            });
        }
    }

    /// A complement, a union, `∀` or `≤` is seldom reached from its parts.
    pub fn suppose_opposites(&mut self, contexts: &[Term]) {
        let complements: Vec<Term> = self.needed.iter().copied().filter(|d| d.is_complement()).collect();
        for &x in contexts {
            complements.iter().for_each(|&d| self.suppose_opposite(x, d));
        }
    }

    fn successors(&self, x: Term, role: &Role) -> Vec<Successors> {
        let along = |&fact: &FactId| match self.terms.form(self.sides(fact).1) {
            Form::AtLeast(number, r, filler) if r == *role && filler != Term::TOP => {
                Some(Successors { number, filler, fact })
            }
            _ => None,
        };
        self.contexts[&x].restrictions.iter().filter_map(along).take(MAX_PROOF_SUCCESSORS).collect()
    }

    /// Derives `≥n r.C` from successors in disjoint concepts, and opens the contexts that would show them disjoint.
    pub fn count_successors(&mut self) {
        let mut bounds: Vec<Term> = self.mentioned.iter().copied().collect();
        bounds.retain(|&bound| matches!(self.terms.form(bound), Form::AtLeast(2.., ..)));
        bounds.sort_unstable();
        for x in self.live_contexts() {
            for &bound in &bounds {
                self.work += 1;
                let Form::AtLeast(n, role, counted) = self.terms.form(bound) else { continue };
                let is_of_use = self.is_needed(bound) || self.sub(x, !bound).is_some();
                if !is_of_use || self.sub(x, bound).is_some() || self.is_spent() {
                    continue;
                }
                let mut successors = self.successors(x, &role);
                successors.retain(|successor| self.sub(successor.filler, counted).is_some());
                pairs(&successors).for_each(|(first, second)| _ = self.suppose(first.filler, second.filler));
                let mut chosen = Vec::new();
                if self.choose_apart(n, &successors, &mut chosen) && chosen.len() > 1 {
                    let fillers = chosen.iter().map(|successor| successor.filler).collect();
                    let apart: Vec<FactId> = pairs(&chosen).filter_map(|(a, b)| self.apart(a, b)).collect();
                    let means = if apart.len() == 1 { Means::Part } else { Means::Step(Inference::Parts) };
                    let mut premises: Vec<FactId> = chosen.iter().map(|successor| successor.fact).collect();
                    premises.extend(chosen.iter().filter_map(|successor| self.sub(successor.filler, counted)));
                    premises.push(self.record(Fact::Disjoint(fillers), means, &apart));
                    self.derive(x, bound, Inference::Counting, &premises);
                }
            }
        }
    }

    fn apart(&mut self, first: &Successors, second: &Successors) -> Option<FactId> {
        self.work += 1;
        let both = self.terms.and(vec![first.filler, second.filler]);
        self.sub(both, Term::BOTTOM)
    }

    /// Adds successors to `chosen`, each two of them disjoint, until there are `missing` more.
    fn choose_apart(&mut self, missing: u64, rest: &[Successors], chosen: &mut Vec<Successors>) -> bool {
        if missing == 0 {
            return true;
        }
        for (i, next) in rest.iter().enumerate() {
            if !self.is_spent() && chosen.iter().all(|other| self.apart(other, next).is_some()) {
                chosen.push(*next);
                if self.choose_apart(missing.saturating_sub(next.number), &rest[i + 1..], chosen) {
                    return true;
                }
                chosen.pop();
            }
        }
        false
    }
}
