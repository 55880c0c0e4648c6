//! Many subsumption questions in one chase.
//!
//! Each class gets an element, which is assumed to be in it and, as far as possible, outside its doubtful superclasses.
//! One model then refutes many subsumptions, and an assumption that fails for no other reason proves one.

use super::fact::{Fact, NodeId};
use super::graph::Node;
use super::program::{Origin, Program, TOP};
use super::propagate::{CONTEXT, DENIAL};
use super::saturation::Saturation;
use super::state::{Assumptions, Chase, Strategy};
use super::trail::Step;
use crate::engine::tuning::{BATCH_CONFLICTS, BATCH_CONFLICTS_PER_HYPOTHESIS};
use crate::ontology::Name;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Thing,
    Class(Name),
    Individual(Name),
}

pub struct Hypothesis {
    pub subject: Subject,
    /// The classes that the subject is to be kept out of, the first one most of all.
    pub doubts: Vec<Name>,
}

impl<'a> Chase<'a> {
    pub fn with_hypotheses(program: &'a Program<'a>, saturation: &'a Saturation, hypotheses: &[Hypothesis]) -> Self {
        let mut chase = Chase::new(program, Strategy::Reuse);
        chase.saturation = Some(saturation);
        chase.conflicts_left = if hypotheses.len() > 1 {
            BATCH_CONFLICTS + BATCH_CONFLICTS_PER_HYPOTHESIS * hypotheses.len()
        } else {
            usize::MAX
        };
        chase.assumptions.shares = hypotheses.iter().all(|hypothesis| hypothesis.doubts.is_empty());
        let individuals: rustc_hash::FxHashMap<Name, NodeId> =
            program.individuals.iter().map(|entry| entry.0).zip(0..).collect();
        for Hypothesis { subject, doubts } in hypotheses {
            let (known, atom) = match subject {
                Subject::Class(class) => (None, program.concepts.get(class).copied().unwrap_or(TOP)),
                Subject::Individual(individual) => (individuals.get(individual).copied(), TOP),
                Subject::Thing => (None, TOP),
            };
            let node = known.unwrap_or_else(|| {
                chase.nodes.push(Node::default());
                chase.nodes.len() as NodeId - 1
            });
            chase.assumptions.roots.push((node, atom));
            let denials = doubts.iter().filter_map(|doubt| program.concepts.get(doubt)).map(|doubt| DENIAL | doubt);
            chase.assumptions.facts.extend([atom].into_iter().chain(denials).map(|atom| (node, atom)));
        }
        chase
    }

    /// A hypothesis is made whole before any choice. The next one waits until all else is done, unless it is the only one.
    pub(super) fn assumption_is_urgent(&self) -> bool {
        let Assumptions { facts, done, roots, .. } = &self.assumptions;
        facts.get(*done).is_some_and(|&(node, atom)| {
            atom & DENIAL != 0 || roots.len() == 1 || (atom != TOP && self.has(node, TOP).is_some())
        })
    }

    /// False if there is no assumption left.
    pub(super) fn assume_next(&mut self) -> Step<bool> {
        let Some(&(node, atom)) = self.assumptions.facts.get(self.assumptions.done) else { return Ok(false) };
        let context = self.saturation.and_then(|saturation| saturation.context(atom));
        let purpose =
            context.filter(|_| self.assumptions.shares).map(|context| self.purpose_number(vec![CONTEXT | context]));
        let is_there = |purpose: u32| self.made_for[purpose as usize].iter().any(|&y| y != node && self.is_live(y));
        if atom == TOP || !purpose.is_some_and(is_there) {
            // The domain is not empty, so there is always something for a new element to be.
            if self.has(node, TOP).is_none() {
                return self.trail.derive(Fact::Has(node, TOP), &[], Origin::Definition).map(|()| true);
            }
            match (self.trail.assigned(Fact::Has(node, atom)), context) {
                (None, _) => {
                    self.decide(Fact::Has(node, atom));
                    return Ok(true);
                }
                (Some(lit), Some(context)) if lit.is_positive() && node as usize >= self.program.individuals.len() => {
                    self.register(node, purpose, Some(context));
                    self.trail.derive(Fact::Has(node, CONTEXT | context), &[lit], Origin::Definition)?;
                }
                _ => {}
            }
        }
        self.assumptions.done += 1;
        Ok(true)
    }

    /// Whether the subject of this hypothesis has been shown to be empty.
    pub fn proves_empty(&self, hypothesis: usize) -> bool {
        let (node, atom) = self.assumptions.roots[hypothesis];
        self.trail
            .assigned(Fact::Has(node, atom))
            .is_some_and(|lit| !lit.is_positive() && self.trail.depends_only_on(lit, None))
    }

    /// The classes that the element of this hypothesis is in at present.
    pub fn classes_of(&self, hypothesis: usize) -> impl Iterator<Item = Name> {
        let atoms = &self.nodes[self.assumptions.roots[hypothesis].0 as usize].atoms;
        atoms.iter().filter_map(|&atom| self.program.atoms.get(atom as usize)?.name)
    }

    /// Whether the subject of this hypothesis has been shown to be in the class.
    pub fn proves(&self, hypothesis: usize, class: Name) -> bool {
        let (node, atom) = self.assumptions.roots[hypothesis];
        let (Some(premise), Some(&class)) = (self.has(node, atom), self.program.concepts.get(&class)) else {
            return false;
        };
        let denied = self.trail.assigned(Fact::Has(node, DENIAL | class)).filter(|lit| !lit.is_positive());
        self.has(node, class).into_iter().chain(denied).any(|lit| self.trail.depends_only_on(lit, Some(premise)))
    }
}
