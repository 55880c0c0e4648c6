//! Which empty names are roots.
//!
//! A *cause* is a justification of one name's emptiness in which no other name is empty for fewer axioms. A name with a
//! cause is a root. Every other justification has a cause inside it, so a justification of a name's own has to lack an
//! axiom of each such cause, and a hitting set tree over the causes finds it.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::findings::Suspect;
use crate::budget::Budget;
use crate::engine::Refutation;
use crate::explain::justify::subsets::{HittingSets, Trial, is_part, meets};
use crate::ontology::{Kind, Name};
use crate::reason::decide::decider::Decision;
use crate::reason::{Justification, Reason, Reasoner};

pub struct Cause {
    pub root: Suspect,
    pub axioms: Vec<usize>,
    pub justification: Justification,
}

pub struct Causes<'r> {
    reasoner: &'r Reasoner<'r>,
    empty: &'r [Suspect],
    pub all: Vec<Cause>,
    by_first_axiom: FxHashMap<usize, Vec<usize>>,
    /// The first cause of each root.
    pub roots: BTreeMap<Suspect, usize>,
    /// For each name, the roots whose causes have been met in its justifications.
    pub sources: BTreeMap<Suspect, BTreeSet<Suspect>>,
}

impl<'r> Causes<'r> {
    /// `empty` is in order.
    pub fn new(reasoner: &'r Reasoner<'r>, empty: &'r [Suspect]) -> Self {
        let (all, by_first_axiom, roots, sources) = Default::default();
        Causes { reasoner, empty, all, by_first_axiom, roots, sources }
    }

    pub fn trial(&self, suspect: Suspect) -> Trial<'r> {
        Trial::new(self.reasoner, suspect.goal()).expect("an inclusion has a negation")
    }

    /// Takes in that a class derives from the roots that its stated parents derive from. False if there are none.
    pub fn inherit(&mut self, suspect: Suspect, parents: &[Name]) -> bool {
        let sources = parents.iter().filter_map(|&parent| self.sources.get(&Suspect::Class(parent)));
        let sources = Vec::from_iter(sources.flatten().copied());
        sources.iter().for_each(|&root| _ = self.sources.entry(suspect).or_default().insert(root));
        !sources.is_empty()
    }

    /// Looks for a cause of the suspect's own, with at most so many sets of axioms left out.
    pub fn trace(&mut self, suspect: Suspect, visits: usize, budget: &Budget) -> Result<(), Reason> {
        if self.roots.contains_key(&suspect) {
            return Ok(());
        }
        budget.check()?;
        let (trial, mut tree, mut cores) =
            (self.trial(suspect).lightened(budget), HittingSets::new(), Vec::<(Vec<usize>, usize)>::new());
        for _ in 0..visits {
            let Some(path) = tree.next().filter(|_| !self.roots.contains_key(&suspect)) else { break };
            if let Some(&(_, cause)) = cores.iter().find(|(core, _)| !meets(core, &path)) {
                tree.branch(&path, &self.all[cause].axioms);
                continue;
            }
            match trial.without(&path, budget) {
                Decision::Refuted(refutation) => {
                    let (core, cause) = (refutation.core.clone(), self.explain(suspect, refutation, budget));
                    tree.branch(&path, &self.all[cause].axioms);
                    cores.push((core, cause));
                }
                Decision::Model(_) | Decision::Folded(_) => tree.close(path),
                Decision::Open(reason) => return Err(reason),
            }
        }
        Ok(())
    }

    /// A cause inside the core of a refutation.
    pub fn explain(&mut self, suspect: Suspect, refutation: Refutation, budget: &Budget) -> usize {
        let mut candidates = refutation.core.iter().filter_map(|i| self.by_first_axiom.get(i)).flatten().copied();
        let known = candidates.find(|&cause| is_part(&self.all[cause].axioms, &refutation.core));
        let cause = known.unwrap_or_else(|| {
            let cause = self.innermost(suspect, refutation, budget);
            cause.axioms.iter().take(1).for_each(|&i| self.by_first_axiom.entry(i).or_default().push(self.all.len()));
            self.roots.entry(cause.root).or_insert(self.all.len());
            self.all.push(cause);
            self.all.len() - 1
        });
        self.sources.entry(suspect).or_default().insert(self.all[cause].root);
        cause
    }

    fn innermost(&self, root: Suspect, refutation: Refutation, budget: &Budget) -> Cause {
        let (justification, axioms) = self.trial(root).justify(refutation, budget);
        let (mut cause, mut others) = (Cause { root, axioms, justification }, BTreeSet::new());
        for &i in &cause.axioms {
            let mut note = |name, kind: Kind| others.extend(Suspect::of(name, kind));
            self.reasoner.ontology.axioms[i].for_each_name(&mut note);
        }
        // A name that has an instance in some axioms has one in fewer, so one pass is enough.
        for other in others.into_iter().filter(|other| *other != root && self.empty.binary_search(other).is_ok()) {
            let trial = self.trial(other);
            if let Decision::Refuted(refutation) = trial.within(&cause.axioms, budget) {
                let (justification, axioms) = trial.justify(refutation, budget);
                if axioms.len() < cause.axioms.len() {
                    cause = Cause { root: other, axioms, justification };
                }
            }
        }
        cause
    }
}
