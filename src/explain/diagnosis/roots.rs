//! Which unsatisfiable classes and roles are roots, and which are derived from those.
//!
//! A *root justification* is a justification of one name's unsatisfiability, of which no proper subset makes another name
//! unsatisfiable. A name that has one is a root. Every other justification contains a root justification, so one of a name's
//! own has to lack an axiom of each of those, and Reiter's hitting set tree over them finds it.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::findings::Entity;
use crate::budget::Budget;
use crate::engine::Refutation;
use crate::explain::justify::subsets::{EntailmentTest, HittingSets, is_part, meets};
use crate::ontology::{Kind, Name};
use crate::reason::decide::decider::Decision;
use crate::reason::{Justification, Reason, Reasoner};

pub struct RootJustification {
    pub root: Entity,
    pub axioms: Vec<usize>,
    pub justification: Justification,
}

pub struct RootJustifications<'r> {
    reasoner: &'r Reasoner<'r>,
    empty: &'r [Entity],
    pub all: Vec<RootJustification>,
    by_first_axiom: FxHashMap<usize, Vec<usize>>,
    /// The first justification of each root.
    pub roots: BTreeMap<Entity, usize>,
    /// For each name, the roots whose justifications have been met inside its own.
    pub sources: BTreeMap<Entity, BTreeSet<Entity>>,
}

impl<'r> RootJustifications<'r> {
    /// `empty` is in order.
    pub fn new(reasoner: &'r Reasoner<'r>, empty: &'r [Entity]) -> Self {
        let (all, by_first_axiom, roots, sources) = Default::default();
        RootJustifications { reasoner, empty, all, by_first_axiom, roots, sources }
    }

    pub fn test(&self, entity: Entity) -> EntailmentTest<'r> {
        EntailmentTest::new(self.reasoner, entity.goal()).expect("an inclusion has a negation")
    }

    /// Takes in that a class derives from the roots that its stated parents derive from. False if there are none.
    pub fn inherit(&mut self, entity: Entity, parents: &[Name]) -> bool {
        let sources = parents.iter().filter_map(|&parent| self.sources.get(&Entity::Class(parent)));
        let sources = Vec::from_iter(sources.flatten().copied());
        sources.iter().for_each(|&root| _ = self.sources.entry(entity).or_default().insert(root));
        !sources.is_empty()
    }

    /// Looks for a root justification of the entity's own, with at most so many sets of axioms left out.
    pub fn trace(&mut self, entity: Entity, visits: usize, budget: &Budget) -> Result<(), Reason> {
        if self.roots.contains_key(&entity) {
            return Ok(());
        }
        budget.check()?;
        let (test, mut tree, mut cores) =
            (self.test(entity).lightened(budget), HittingSets::new(), Vec::<(Vec<usize>, usize)>::new());
        for _ in 0..visits {
            let Some(path) = tree.next().filter(|_| !self.roots.contains_key(&entity)) else { break };
            if let Some(&(_, cause)) = cores.iter().find(|(core, _)| !meets(core, &path)) {
                tree.branch(&path, &self.all[cause].axioms);
                continue;
            }
            match test.without(&path, budget) {
                Decision::Refuted(refutation) => {
                    let (core, cause) = (refutation.core.clone(), self.explain(entity, refutation, budget));
                    tree.branch(&path, &self.all[cause].axioms);
                    cores.push((core, cause));
                }
                Decision::Model(_) | Decision::Folded(_) => tree.close(path),
                Decision::Open(reason) => return Err(reason),
            }
        }
        Ok(())
    }

    /// A root justification inside the core of a refutation.
    pub fn explain(&mut self, entity: Entity, refutation: Refutation, budget: &Budget) -> usize {
        let mut candidates = refutation.core.iter().filter_map(|i| self.by_first_axiom.get(i)).flatten().copied();
        let known = candidates.find(|&cause| is_part(&self.all[cause].axioms, &refutation.core));
        let cause = known.unwrap_or_else(|| {
            let cause = self.innermost(entity, refutation, budget);
            cause.axioms.iter().take(1).for_each(|&i| self.by_first_axiom.entry(i).or_default().push(self.all.len()));
            self.roots.entry(cause.root).or_insert(self.all.len());
            self.all.push(cause);
            self.all.len() - 1
        });
        self.sources.entry(entity).or_default().insert(self.all[cause].root);
        cause
    }

    fn innermost(&self, root: Entity, refutation: Refutation, budget: &Budget) -> RootJustification {
        let (justification, axioms) = self.test(root).justify(refutation, budget);
        let (mut cause, mut others) = (RootJustification { root, axioms, justification }, BTreeSet::new());
        for &i in &cause.axioms {
            let mut note = |name, kind: Kind| others.extend(Entity::of(name, kind));
            self.reasoner.ontology.axioms[i].for_each_name(&mut note);
        }
        // A name that has an instance in some axioms has one in fewer, so one pass is enough.
        for other in others.into_iter().filter(|other| *other != root && self.empty.binary_search(other).is_ok()) {
            let test = self.test(other);
            if let Decision::Refuted(refutation) = test.within(&cause.axioms, budget) {
                let (justification, axioms) = test.justify(refutation, budget);
                if axioms.len() < cause.axioms.len() {
                    cause = RootJustification { root: other, axioms, justification };
                }
            }
        }
        cause
    }
}
