//! The evidence that the repairs of a diagnosis work. Each is a part of the certificate, about the ontology as repaired.

use super::entities::Entities;
use super::findings::Diagnosis;
use crate::evidence::certificate::Contents;
use crate::ontology::Axiom;
use crate::reason::classify::stages::Scope;
use crate::reason::{Gathered, Reasoner};
use crate::threads::in_parallel;

impl Reasoner<'_> {
    /// What `show` finds of the ontology with these parts in the place of these axioms.
    fn after_repair(
        &self,
        removed: &[usize],
        kept: &[(usize, Axiom)],
        show: impl FnOnce(&Reasoner) -> Option<Contents>,
    ) -> Option<Contents> {
        let (mut repaired, with) = (self.ontology.without(removed), Vec::from_iter(kept.iter().map(|it| it.1.clone())));
        with.iter().for_each(|axiom| repaired.add(axiom.clone(), Default::default()));
        let without = removed.iter().map(|&i| self.ontology.axioms[i].clone()).collect();
        let contents = show(&Reasoner::new(&repaired, self.settings)).filter(|it| !it.models.is_empty())?;
        Some(Contents { without, with, ..contents })
    }

    /// That nothing is empty after the joint repair, and that each root has an instance after each of its own. A part that
    /// the time does not allow is left out.
    pub(super) fn evidence_of_repairs(&self, diagnosis: &Diagnosis) -> Vec<Contents> {
        let joint = diagnosis.repair_of_all.as_ref().and_then(|removed| {
            self.after_repair(removed, &diagnosis.kept_of_all, |repaired| {
                let entities = Entities::new(repaired);
                let surveyed = entities.query_classes.reasoner(repaired, self.settings);
                let taxonomy = entities.classify(&surveyed, Scope::Satisfiability).ok()?;
                entities.query_classes.contents(&taxonomy, repaired.ontology)
            })
        });
        let repairs = diagnosis.roots.iter().flat_map(|root| root.repairs.iter().map(|repair| (root.entity, repair)));
        let each = in_parallel(self.settings.jobs, &Vec::from_iter(repairs), |&(root, repair)| {
            self.after_repair(&repair.removed, &repair.kept, |repaired| {
                let mut evidence = Gathered::new(self.settings);
                repaired.gathered_outcome(&root.goal(), &self.settings.budget(), &mut evidence);
                evidence.0
            })
        });
        joint.into_iter().chain(each.into_iter().flatten()).collect()
    }
}
