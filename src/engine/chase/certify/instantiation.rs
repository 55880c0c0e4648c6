//! Instantiating an axiom as candidate clauses. Each compiled rule records the axiom that it came from, its *origin*.
//! To justify an application of the rule, the clauses that the checker grants for that axiom are instantiated with the
//! terms in question.

use super::candidates::Candidates;
use super::denotations::Certifier;
use crate::engine::program::symbols::Atom;
use crate::engine::program::table::Id;
use crate::engine::program::{Effect, Origin};
use crate::evidence::certificate::Argument::{Number, Premise, Term as At};
use crate::evidence::certificate::{Formula, PremiseId, Rejection, Rule, TermId};
use crate::ontology::pairs;

pub type Instantiated = Result<(), Rejection>;

impl Certifier<'_, '_> {
    /// Whether the origin is an axiom of the negated goal.
    pub(super) fn is_assumed(&self, origin: Origin) -> bool {
        match origin {
            Origin::Axiom(axiom) => axiom.index() >= self.program.problem.premises,
            Origin::Transition(transition) => {
                self.is_assumed(self.program.transitions[transition].restriction.1.origin)
            }
            _ => false,
        }
    }

    /// The premise that the origin is, if it is one.
    pub(super) fn premise(&mut self, origin: Origin) -> Result<Option<PremiseId>, Rejection> {
        let (Origin::Axiom(axiom), false) = (origin, self.is_assumed(origin)) else { return Ok(None) };
        self.derivation.premise(self.position(axiom)).map(Some)
    }

    /// Adds as candidates what the origin says of one term, or of two. `atoms` are those of the first that take part.
    pub(super) fn instantiate_origin(
        &mut self,
        candidates: &mut Candidates,
        origin: Origin,
        terms: &[TermId],
        atoms: &[Atom],
    ) -> Instantiated {
        if let Origin::Transition(transition) = origin {
            return self.instantiate_transition(candidates, &self.program.transitions[transition], terms[0]);
        }
        if self.is_assumed(origin) {
            self.instantiate_assumed(candidates, terms[0]);
        }
        let Some(premise) = self.premise(origin)? else { return Ok(()) };
        let (meaning, dictionary) = (self.derivation.checker.meaning(premise)?, &self.derivation.checker.dictionary);
        if let (&[], [clause]) = (&meaning.variables[..], &meaning.clauses[..])
            && let [Formula::Has(concept, individual)] = clause[..]
        {
            candidates.rule(Rule::Axiom, vec![Premise(premise), Number(0)], vec![dictionary.has(concept, individual)]);
            candidates.transfer(dictionary, concept, [individual, terms[0]]);
        }
        if !terms.iter().map(|&x| dictionary.sort(x)).eq(meaning.variables.iter().map(|&x| dictionary.sort(x))) {
            return Ok(());
        }
        let mut candidate = |rule, numbers: &[usize], formulas: &[Formula]| {
            let arguments = numbers.iter().map(|&i| Number(i as u64)).chain(terms.iter().copied().map(At));
            let clause = formulas.iter().map(|&formula| dictionary.spell(formula, terms)).collect();
            candidates.rule(rule, [Premise(premise)].into_iter().chain(arguments).collect(), clause);
        };
        meaning.clauses.iter().enumerate().for_each(|(i, clause)| candidate(Rule::Axiom, &[i], clause));
        let operands = self.program.operands.get(&origin);
        // A conflict takes two atoms of a group, or one that is listed twice. Otherwise a long group need not be read.
        let is_repeated = |&atom: &Atom| {
            self.program.rules(atom).iter().any(|rule| rule.origin == origin && matches!(rule.effect, Effect::Clash))
        };
        let may_conflict = operands.is_none() || atoms.len() > 1 || atoms.iter().any(is_repeated);
        let positions = 0..if may_conflict { meaning.apart.len() } else { 0 };
        let apart = Vec::from_iter(positions.filter(|&i| operands.is_none_or(|all| atoms.contains(&all[i]))));
        pairs(&apart).for_each(|(&i, &j)| candidate(Rule::Disjoint, &[i, j], &[!meaning.apart[i], !meaning.apart[j]]));
        Ok(())
    }

    /// That what is assumed of a term holds of `x`, if they are equal.
    pub(super) fn instantiate_assumed(&self, candidates: &mut Candidates, x: TermId) {
        for &(concept, subject) in &self.assumed.assertions {
            candidates.transfer(&self.derivation.checker.dictionary, concept, [subject, x]);
        }
    }
}
