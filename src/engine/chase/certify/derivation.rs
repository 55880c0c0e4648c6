//! A certificate under construction: its premises and steps so far. Each step goes to the checker as it is added, so
//! whatever a finished derivation holds has been accepted.

use rustc_hash::{FxHashMap, FxHashSet};

use super::candidates::{Candidate, Candidates, Proof};
use super::propagation::select;
use crate::evidence::certificate::{
    Argument, Certified, Checker, ClaimId, Conclusion, Fact, Lit, PremiseId, Rejection, Rule, Step, StepId, Term,
    TermId,
};
use crate::ontology::{Axiom, Goal, Vocabulary};

pub type Derived = Result<StepId, Rejection>;

pub struct Derivation<'a> {
    pub checker: Checker<'a>,
    axioms: &'a [&'a Axiom],
    /// By position among the axioms.
    quoted: FxHashMap<usize, PremiseId>,
    /// Room for the work of one resolution.
    false_lits: FxHashSet<Lit>,
}

/// The literals in order, each once and without `false`. `None` if one of them is sure to be true.
pub fn tidy(mut clause: Vec<Lit>) -> Option<Vec<Lit>> {
    clause.retain(|&lit| lit != Lit::FALSE);
    clause.sort_unstable();
    clause.dedup();
    (clause.first() != Some(&Lit::TRUE) && clause.windows(2).all(|pair| pair[0].fact != pair[1].fact)).then_some(clause)
}

impl<'a> Derivation<'a> {
    pub fn new(vocabulary: &'a Vocabulary, axioms: &'a [&'a Axiom]) -> Self {
        Derivation {
            checker: Checker::new(vocabulary, axioms),
            axioms,
            quoted: FxHashMap::default(),
            false_lits: FxHashSet::default(),
        }
    }

    pub fn premise(&mut self, position: usize) -> Result<PremiseId, Rejection> {
        if let Some(&known) = self.quoted.get(&position) {
            return Ok(known);
        }
        let premise = self.checker.quote(self.axioms[position].clone(), position)?;
        Ok(*self.quoted.entry(position).or_insert(premise))
    }

    /// Establishes a claim that is the axiom at this position.
    pub fn state(&mut self, goal: Goal, position: usize) -> Result<(), Rejection> {
        let (premise, claim) = (self.premise(position)?, self.checker.claim(goal));
        self.checker.conclude(claim, Conclusion::Stated(premise))
    }

    /// Establishes a claim that has one clause.
    pub fn establish(&mut self, axiom: Axiom, step: StepId) -> Result<(), Rejection> {
        let claim = self.checker.claim(Goal::Axiom(axiom));
        self.conclude(claim, vec![step])
    }

    pub fn conclude(&mut self, claim: ClaimId, steps: Vec<StepId>) -> Result<(), Rejection> {
        self.checker.conclude(claim, Conclusion::Derived(steps))
    }

    pub fn finish(self) -> Result<Certified, Rejection> {
        self.checker.finish()
    }

    /// The clause, from these steps and from what conjunctions mean.
    pub fn follow(&mut self, goal: Vec<Lit>, steps: &[StepId]) -> Derived {
        let mut candidates = Candidates::default();
        steps.iter().try_for_each(|&step| candidates.step(&self.checker, step))?;
        self.derive(goal, candidates)
    }

    /// The clause, from candidates of which none is deferred.
    pub fn derive(&mut self, goal: Vec<Lit>, candidates: Candidates) -> Derived {
        let needed = self.plan(&goal, candidates);
        self.chain(goal, needed)
    }

    /// The candidates that the goal needs. If they do not suffice there are none, and the checker has to say so.
    pub(super) fn plan(&self, goal: &[Lit], mut candidates: Candidates) -> Vec<Candidate> {
        // Most of a large hierarchy is axioms as they stand.
        if let Some(i) = candidates
            .0
            .iter()
            .position(|candidate| candidate.clause.len() <= 2 && candidate.clause.iter().all(|lit| goal.contains(lit)))
        {
            return vec![candidates.0.swap_remove(i)];
        }
        let is_trivial = tidy(goal.to_vec()).is_none();
        if is_trivial { Vec::new() } else { select(&self.checker.dictionary, goal, candidates.0).unwrap_or_default() }
    }

    /// A step for each candidate.
    fn take(&mut self, candidates: Vec<Candidate>) -> Result<Vec<StepId>, Rejection> {
        let step = |Candidate { clause, proof }| match proof {
            Proof::Rule(rule, arguments) => self.checker.step(Step { rule, arguments, clause }),
            Proof::Step(step) => Ok(step),
            Proof::Deferred(_) => Err(Rejection("a lemma was not derived")),
        };
        candidates.into_iter().map(step).collect()
    }

    /// The steps for both edges of the path through an element between two.
    pub fn decompose(&mut self, between: TermId) -> Result<Vec<StepId>, Rejection> {
        let mut candidates = Candidates::default();
        candidates.decomposition(&self.checker.dictionary, between);
        self.take(candidates.0)
    }

    /// The goal by resolution from these clauses, or the one clause that says as much.
    pub(super) fn chain(&mut self, goal: Vec<Lit>, needed: Vec<Candidate>) -> Derived {
        let steps = self.take(needed)?;
        self.in_turn(goal, steps)
    }

    /// The clause by resolution from steps, in their order. Two facts of a chase can be one literal, so some steps may be spare.
    pub fn in_turn(&mut self, clause: Vec<Lit>, steps: Vec<StepId>) -> Derived {
        self.false_lits.clear();
        self.false_lits.extend(clause.iter().chain([&Lit::FALSE]));
        let mut cited = Vec::with_capacity(steps.len());
        let is_trivial = clause.iter().any(|&lit| self.false_lits.contains(&!lit));
        for step in steps.into_iter().filter(|_| !is_trivial) {
            let mut open = self.checker.clause(step)?.iter().filter(|lit| !self.false_lits.contains(lit));
            let Some(&unit) = open.next() else {
                if cited.is_empty() {
                    return Ok(step);
                }
                cited.push(Argument::Step(step));
                break;
            };
            if open.all(|&other| other == unit) && self.false_lits.insert(!unit) {
                cited.push(Argument::Step(step));
            }
        }
        self.checker.step(Step { rule: Rule::Resolution, arguments: cited, clause })
    }

    /// The resolvent of two steps on the literal, which one has and the other has negated.
    pub fn resolve(&mut self, steps: [StepId; 2], pivot: Lit) -> Derived {
        let mut clause = [self.checker.clause(steps[0])?, self.checker.clause(steps[1])?].concat();
        clause.retain(|lit| lit.fact != pivot.fact && *lit != Lit::FALSE);
        clause.sort_unstable();
        clause.dedup();
        self.in_turn(clause, steps.into())
    }

    /// Whether the step has instances: none of its variables is inside a term or a concept.
    pub fn is_general(&self, step: StepId) -> bool {
        let (dictionary, mut is_flat) = (&self.checker.dictionary, true);
        for &lit in self.checker.clause(step).unwrap_or_default() {
            is_flat &= !matches!(lit.fact, Fact::Has(concept, _) if dictionary.is_open(concept));
            dictionary.with_terms(lit, |term| {
                is_flat &= matches!(dictionary[term], Term::Variable(..)) || !dictionary.has_variable(term);
                term
            });
        }
        is_flat
    }

    /// The step with each first term, a variable, replaced by the second.
    pub fn instance(&mut self, step: StepId, replacements: &[[TermId; 2]]) -> Derived {
        let changes = replacements.iter().filter(|[variable, term]| variable != term);
        let arguments: Vec<Argument> =
            [Argument::Step(step)].into_iter().chain(changes.flatten().map(|&term| Argument::Term(term))).collect();
        if arguments.len() == 1 {
            return Ok(step);
        }
        let replace = |term| replacements.iter().find(|pair| pair[0] == term).map_or(term, |pair| pair[1]);
        let clause =
            self.checker.clause(step)?.iter().map(|&lit| self.checker.dictionary.with_terms(lit, replace)).collect();
        self.checker.step(Step { rule: Rule::Instance, arguments, clause })
    }
}
