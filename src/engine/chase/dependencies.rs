//! What a fact or a refutation rests on.

use rustc_hash::FxHashSet;

use super::fact::Lit;
use super::program::Origin;
use super::state::Chase;
use super::trail::Trail;

impl Chase<'_> {
    /// The positions of the axioms that the refutation used, and perhaps a few more, in order.
    pub fn core(&self) -> Vec<usize> {
        let is_definition =
            |i: &usize| matches!(self.program.problem.axioms[*i], crate::ontology::Axiom::DatatypeDefinition(..));
        let mut axioms: Vec<usize> = (0..self.program.problem.axioms.len()).filter(is_definition).collect();
        self.trail.origins_of_refutation().into_iter().for_each(|origin| self.program.axioms_of(origin, &mut axioms));
        axioms.sort_unstable();
        axioms.dedup();
        axioms
    }
}

impl Trail {
    /// Whether no decision but `allowed` is among the causes of `lit`, however indirectly.
    pub fn depends_only_on(&self, lit: Lit, allowed: Option<Lit>) -> bool {
        let (mut seen, mut open) = (FxHashSet::default(), vec![lit]);
        while let Some(lit) = open.pop() {
            if self[lit].level > 0 && Some(lit) != allowed && seen.insert(lit) {
                if self[lit].origin == Origin::Decision {
                    return false;
                }
                open.extend(self.causes(lit));
            }
        }
        true
    }

    /// The origins of all steps of the refutation.
    pub fn origins_of_refutation(&self) -> FxHashSet<Origin> {
        let (mut origins, mut seen) = (FxHashSet::default(), FxHashSet::default());
        let (mut open_lits, mut open_origins) =
            self.refutation.as_ref().map(|c| (c.causes.clone(), vec![c.origin])).unwrap_or_default();
        loop {
            if let Some(origin) = open_origins.pop() {
                if let (true, Origin::Learned(clause)) = (origins.insert(origin), origin) {
                    open_origins.extend(&self.learned[clause as usize].origins);
                    open_lits.extend(&self.learned[clause as usize].premises);
                }
                continue;
            }
            let Some(lit) = open_lits.pop() else { return origins };
            if seen.insert(lit) {
                debug_assert!(self[lit].level == 0, "a refutation rests on no decision");
                open_origins.push(self[lit].origin);
                open_lits.extend(self.causes(lit));
            }
        }
    }
}
