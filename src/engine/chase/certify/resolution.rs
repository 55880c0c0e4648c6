//! Justifying the result of a chase: its refutation, or a subsumption that a hypothesis has shown. The implication
//! graph is walked back from there. Each learned clause and root-level literal on the way follows by resolution from
//! inferences of the chase, so it becomes one resolution step over the steps for those inferences.

use rustc_hash::FxHashSet;

use super::derivation::{Derived, tidy};
use super::facts::{Replay, Settled};
use crate::engine::chase::fact;
use crate::engine::chase::learning::clauses::Inference;
use crate::engine::chase::learning::trail::Level;
use crate::engine::program::Origin;
use crate::engine::program::symbols::ClauseId;
use crate::evidence::certificate::{Lit, Rejection, StepId, Term};
use crate::ontology::Name;

const UNFOUNDED: Rejection = Rejection("the chase has not derived this");

impl<'r> Replay<'r, '_, '_> {
    /// After a refutation: that not all of what was assumed is true.
    pub fn refutation(&mut self) -> Derived {
        let step = self.settle(Settled::Clause(self.chase.refutation.ok_or(UNFOUNDED)?))?;
        step.map_or_else(|| self.certifier.derivation.in_turn(self.certifier.denials.clone(), Vec::new()), Ok)
    }

    /// That the subject of a hypothesis is in the class or, without one, is empty.
    pub fn hypothesis(&mut self, hypothesis: usize, class: Option<Name>) -> Derived {
        let (premise, conclusion) = match class {
            Some(class) => self.chase.shown(hypothesis, class).map(|[premise, lit]| (Some(premise), lit)),
            None => self.chase.shown_empty(hypothesis).map(|lit| (None, lit)),
        }
        .ok_or(UNFOUNDED)?;
        let (trail, mut seen) = (&self.chase.trail, FxHashSet::from_iter(premise));
        let (mut open, mut roots, mut derived) = (vec![conclusion], Vec::new(), Vec::new());
        while let Some(lit) = open.pop() {
            match trail[lit].level {
                _ if !seen.insert(lit) => {}
                Level::ROOT => roots.push(lit),
                _ => {
                    derived.push(lit);
                    open.extend(trail.causes(lit));
                }
            }
        }
        derived.sort_unstable_by_key(|&lit| trail[lit].position);
        let inferences: Vec<Inference> = derived.into_iter().map(|lit| self.reason(lit)).collect();
        for needed in needs(&roots, &inferences) {
            self.settle(needed)?;
        }
        let clause = premise.map(|lit| !lit).into_iter().chain([conclusion]).map(|lit| self.lit(lit)).collect();
        let (step, x) = (
            self.resolve(clause, &roots, &inferences)?,
            self.element(self.chase.assumptions.premises[hypothesis].element),
        );
        let replacement =
            matches!(self.dictionary()[x], Term::Variable(..)).then_some([x, self.certifier.variables[0]]);
        self.certifier.derivation.instance(step, replacement.as_slice())
    }

    /// The clause, which is settled, about the element of the literal in the place of its own.
    fn emptiness(&mut self, clause: ClauseId, lit: fact::Lit) -> Result<Option<StepId>, Rejection> {
        let chase = self.chase;
        let pair = [chase.clauses[clause].lits[0], lit].map(|lit| self.element(chase.trail[lit].fact.key().0));
        self.settled[&Settled::Clause(clause)].map(|step| self.certifier.derivation.instance(step, &[pair])).transpose()
    }

    fn reason(&self, lit: fact::Lit) -> Inference<'r> {
        let trail = &self.chase.trail;
        Inference { conclusion: Some(lit), causes: trail.causes(lit), origin: trail[lit].origin }
    }

    /// Derives it, and first all that it rests on. That can be a very long chain, so there is no recursion.
    fn settle(&mut self, wanted: Settled) -> Result<Option<StepId>, Rejection> {
        let mut open = vec![(wanted, false)];
        while let Some((next, is_ready)) = open.pop() {
            if self.settled.contains_key(&next) {
                continue;
            }
            let (lits, roots, inferences) = match next {
                Settled::Lit(lit) => (vec![lit], self.chase.trail.causes(lit), vec![self.reason(lit)]),
                Settled::Clause(id) => {
                    let clause = &self.chase.clauses[id];
                    (clause.lits.clone(), &clause.premises[..], clause.inferences().collect())
                }
            };
            let mut clause: Vec<Lit> = lits.into_iter().map(|lit| self.lit(lit)).collect();
            clause.extend(&self.certifier.denials);
            match tidy(clause) {
                None => _ = self.settled.insert(next, None),
                Some(clause) if is_ready => {
                    let step = self.resolve(clause, roots, &inferences)?;
                    self.settled.insert(next, Some(step));
                }
                Some(_) => {
                    open.extend([(next, true)].into_iter().chain(needs(roots, &inferences).map(|it| (it, false))))
                }
            }
        }
        Ok(self.settled[&wanted])
    }

    /// The clause, from literals of the root level and then from the inferences. All that they need is settled.
    fn resolve(&mut self, clause: Vec<Lit>, roots: &[fact::Lit], inferences: &[Inference]) -> Derived {
        let mut steps = Vec::from_iter(roots.iter().filter_map(|&lit| self.settled[&Settled::Lit(lit)]));
        for &inference in inferences {
            steps.extend(match inference.origin {
                Origin::Learned(id) => self.settled[&Settled::Clause(id)],
                Origin::Emptiness(id) => self.emptiness(id, inference.causes[0])?,
                _ => self.inference(inference)?,
            });
        }
        self.certifier.derivation.in_turn(clause, steps)
    }
}

fn needs(roots: &[fact::Lit], inferences: &[Inference]) -> impl Iterator<Item = Settled> {
    let learned = |inference: &Inference| match inference.origin {
        Origin::Learned(id) | Origin::Emptiness(id) => Some(id),
        _ => None,
    };
    roots.iter().copied().map(Settled::Lit).chain(inferences.iter().filter_map(learned).map(Settled::Clause))
}
