//! The search for a region whose members count more for some weighted bounds than against them.
//!
//! It splits on one literal about `y` after the other. A branch ends where the weights cannot be escaped any more, or
//! where a clause of the oracle's is false. If all end so, the tree is a proof by resolution about the surplus.

use num_bigint::BigInt;
use num_traits::Signed;

use super::bound::{Bound, Variables};
use crate::engine::certify::Uncertified;
use crate::engine::chase::Derivation;
use crate::evidence::certificate::{Argument, Lit, Rejection, Rule, Step, StepId, Tally, Term, TermId};

pub trait Oracle {
    /// A step whose clause is false where all the literals are true, if it finds one. They are about `y` above all.
    fn exclude(&mut self, derivation: &mut Derivation, lits: &[Lit], y: TermId) -> Result<Option<StepId>, Uncertified>;
    /// Fails once all steps are used up.
    fn spend(&mut self, steps: u64) -> Result<(), Uncertified>;
}

/// Why no region that escapes has all of some literals.
pub struct Closed {
    /// The negations of those literals.
    clause: Vec<Lit>,
    why: Why,
}

enum Why {
    Weights,
    Oracle(StepId),
    /// One case has this literal, and the other has its negation.
    Split(Lit, Box<[Closed; 2]>),
}

/// The regions of the neighbours of one `x`.
pub struct Regions<'r> {
    pub variables: Variables,
    /// What is known of `x`.
    context: &'r [Lit],
    /// What the oracle has shown, each with those of its literals that are not from the context.
    excluded: Vec<(Vec<Lit>, StepId)>,
}

/// Each set with what a member counts for.
type Gains<'g> = [(BigInt, &'g [Lit])];

/// Whether nothing of which the literals are true counts for more than nothing.
fn is_hopeless(gains: &Gains, known: &[Lit]) -> bool {
    let counts = |(gain, lits): &&(BigInt, &[Lit])| match gain.is_positive() {
        true => lits.iter().all(|&lit| !known.contains(&!lit)),
        false => lits.iter().all(|lit| known.contains(lit)),
    };
    !gains.iter().filter(counts).map(|(gain, _)| gain).sum::<BigInt>().is_positive()
}

impl<'r> Regions<'r> {
    pub fn new(variables: Variables, context: &'r [Lit]) -> Self {
        Regions { variables, context, excluded: Vec::new() }
    }

    /// A region that escapes the weights and that the oracle does not exclude, or else why there is none.
    pub fn escaping(
        &mut self,
        weighted: &[(&Bound, u64)],
        oracle: &mut dyn Oracle,
        derivation: &mut Derivation,
    ) -> Result<Result<Vec<Lit>, Closed>, Uncertified> {
        let sets = weighted.iter().flat_map(|&(bound, weight)| bound.sets.iter().map(move |set| (set, weight)));
        let mut sets = Vec::from_iter(sets);
        // What has weight comes first. Being in a set is tried first only where that gains something.
        sets.sort_by_key(|&(set, weight)| (weight == 0, set.factor < 0));
        let order = sets.iter().map(|&(set, weight)| (weight > 0 && set.factor > 0, &set.lits[..]));
        let gains =
            sets.iter().filter(|it| it.1 > 0).map(|(set, weight)| (BigInt::from(set.factor) * weight, &set.lits[..]));
        self.extend(&mut Vec::new(), &Vec::from_iter(order), &Vec::from_iter(gains), oracle, derivation)
    }

    fn extend(
        &mut self,
        known: &mut Vec<Lit>,
        order: &[(bool, &[Lit])],
        gains: &Gains,
        oracle: &mut dyn Oracle,
        derivation: &mut Derivation,
    ) -> Result<Result<Vec<Lit>, Closed>, Uncertified> {
        oracle.spend(1 + (self.excluded.len() + gains.len()) as u64 / 8)?;
        if let Some(closed) = self.closed(known, gains) {
            return Ok(Err(closed));
        }
        let is_open = |lit: &Lit| known.iter().all(|other| other.fact != lit.fact);
        let unit = self.excluded.iter().find_map(|(clause, _)| {
            let mut left = clause.iter().filter(|&&lit| !known.contains(&!lit));
            left.next().filter(|lit| left.next().is_none() && is_open(lit)).map(|&lit| !lit)
        });
        let mut undecided = order.iter().filter(|(_, lits)| lits.iter().all(|&lit| !known.contains(&!lit)));
        let Some(next) = unit.or_else(|| {
            undecided.find_map(|&(is_wanted, lits)| Some(lits.iter().copied().find(is_open)?.signed(is_wanted)))
        }) else {
            let Some(step) = oracle.exclude(derivation, &[self.context, known].concat(), self.variables.y)? else {
                return Ok(Ok(known.clone()));
            };
            let clause =
                Vec::from_iter(derivation.checker.clause(step)?.iter().copied().filter(|&it| known.contains(&!it)));
            self.excluded.push((clause.clone(), step));
            return Ok(Err(Closed { clause, why: Why::Oracle(step) }));
        };
        let mut cases = Vec::new();
        for lit in [next, !next] {
            known.push(lit);
            let outcome = self.extend(known, order, gains, oracle, derivation)?;
            known.pop();
            match outcome {
                Err(closed) if closed.clause.contains(&!lit) => cases.push(closed),
                other => return Ok(other),
            }
        }
        let mut clause =
            Vec::from_iter(cases.iter().flat_map(|case| &case.clause).copied().filter(|it| it.fact != next.fact));
        clause.sort_unstable();
        clause.dedup();
        let cases = cases.try_into().map_err(|_| Uncertified::Inexpressible)?;
        Ok(Err(Closed { clause, why: Why::Split(next, cases) }))
    }

    fn closed(&self, known: &[Lit], gains: &Gains) -> Option<Closed> {
        let is_false = |(clause, _): &&(Vec<Lit>, _)| clause.iter().all(|&lit| known.contains(&!lit));
        if let Some((clause, step)) = self.excluded.iter().find(is_false) {
            return Some(Closed { clause: clause.clone(), why: Why::Oracle(*step) });
        }
        let mut needed = is_hopeless(gains, known).then(|| known.to_vec())?;
        for i in (0..needed.len()).rev() {
            let lit = needed.remove(i);
            needed.extend((!is_hopeless(gains, &needed)).then_some(lit));
        }
        Some(Closed { clause: needed.into_iter().map(|lit| !lit).collect(), why: Why::Weights })
    }

    /// The step that `x` is not in the concepts of all the bounds with weight, or is not as the context says.
    pub fn prove(
        &self,
        closed: &Closed,
        weighted: &[(&Bound, u64)],
        derivation: &mut Derivation,
    ) -> Result<StepId, Rejection> {
        let (x, used) = (self.variables.x, weighted.iter().filter(|&&(_, weight)| weight > 0));
        let tallies = used.clone().map(|&(bound, weight)| Tally { weight, concept: bound.concept, owner: x });
        let surplus = derivation.checker.dictionary.term(Term::Surplus(tallies.collect()));
        let negations =
            Vec::from_iter(used.clone().map(|(bound, _)| derivation.checker.dictionary.has(!bound.concept, x)));
        let step = self.step(closed, surplus, &negations, derivation)?;
        let proven =
            Vec::from_iter(used.zip(negations).filter_map(|((bound, _), negation)| Some((bound.proof?, negation))));
        let clause =
            derivation.checker.clause(step)?.iter().copied().filter(|&lit| proven.iter().all(|it| it.1 != lit));
        derivation.in_turn(clause.collect(), proven.iter().map(|it| it.0).chain([step]).collect())
    }

    fn step(
        &self,
        closed: &Closed,
        surplus: TermId,
        negations: &[Lit],
        derivation: &mut Derivation,
    ) -> Result<StepId, Rejection> {
        let y = self.variables.y;
        let moved = |lit: Lit, derivation: &Derivation| {
            derivation.checker.dictionary.with_terms(lit, |term| if term == y { surplus } else { term })
        };
        match &closed.why {
            Why::Oracle(step) => derivation.instance(*step, &[[y, surplus]]),
            Why::Weights => {
                let clause = closed.clause.iter().map(|&lit| moved(lit, derivation)).chain(negations.iter().copied());
                let (arguments, clause) = (vec![Argument::Term(surplus)], clause.collect());
                derivation.checker.step(Step { rule: Rule::Surplus, arguments, clause })
            }
            Why::Split(lit, cases) => {
                let first = self.step(&cases[0], surplus, negations, derivation)?;
                let second = self.step(&cases[1], surplus, negations, derivation)?;
                derivation.resolve([first, second], moved(*lit, derivation))
            }
        }
    }
}
