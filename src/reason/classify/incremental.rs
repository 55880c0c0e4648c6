//! Classifying again after an edit. The finders keep nothing: what is kept is the evidence of the first stage, and the
//! judges say how much of it still holds.
//!
//! A removed axiom takes away the claims whose steps cite it, and leaves every model a model. An added axiom leaves every
//! claim true, and takes away the roots in whose trees it may fail. A class is open again if it loses a root, or
//! is no longer known to be in all the classes that its roots share.

use std::sync::Arc;

use super::models::SettledRoot;
use crate::evidence::certificate::Certified;
use crate::evidence::types::TypeModel;
use crate::ontology::edit::Edit;
use crate::reason::{Settings, Taxonomy};
use crate::threads::in_parallel;

/// Each edit may leave a further graph and further steps. Past so many times the largest, a fresh start frees them.
const MAX_GROWTH: usize = 8;

pub type Countermodels = (TypeModel, Vec<SettledRoot>);

/// The evidence that the first stage of a classification has found.
#[derive(Default)]
pub struct Terminology {
    pub(super) certificates: Vec<Arc<Certified>>,
    pub(super) countermodels: Vec<Countermodels>,
    /// Whether the roots have been held against every possible subsumer. If not, they show only that their classes are satisfiable.
    pub(super) separates: bool,
}

fn has_outgrown(sizes: impl Iterator<Item = usize> + Clone) -> bool {
    sizes.clone().sum::<usize>() > MAX_GROWTH * sizes.max().unwrap_or(0)
}

impl Terminology {
    /// No evidence yet, for this taxonomy.
    pub fn new(taxonomy: &Taxonomy) -> Terminology {
        Terminology { separates: taxonomy.wanted.is_none(), ..Terminology::default() }
    }

    /// What still holds after the edit. The taxonomy, which knows nothing yet, takes it in.
    pub fn after(&self, edit: &Edit, uses_models: bool, taxonomy: &mut Taxonomy, settings: &Settings) -> Self {
        let (jobs, budget) = (settings.jobs, settings.budget());
        let mut kept = Terminology::new(taxonomy);
        if has_outgrown(self.countermodels.iter().map(|(model, _)| model.size() as usize))
            || has_outgrown(self.certificates.iter().map(|certified| certified.steps().len()))
        {
            return kept;
        }
        for certified in in_parallel(jobs, &self.certificates, |it| it.after(edit)) {
            taxonomy.learn_claims(&certified);
            kept.certificates.extend((!certified.claims().is_empty()).then(|| Arc::new(certified)));
        }
        if !uses_models || !(self.separates || taxonomy.wanted.as_ref().is_some_and(Vec::is_empty)) {
            return kept;
        }
        let (known, mut is_open) = (taxonomy.count_all_classes_above(), vec![false; taxonomy.entries.len()]);
        for (model, roots) in &self.countermodels {
            let Some(model) = model.after(edit, &|| budget.is_spent()) else { continue };
            taxonomy.has_model |= model.stands_alone();
            // It may have taken all the roots of a class to rule out its possible subsumers.
            roots.iter().for_each(|it| is_open[taxonomy.position(it.class)] |= !model.has_root(it.node));
            let stays = |it: &&SettledRoot| {
                !is_open[taxonomy.position(it.class)] && known[taxonomy.position(it.class)] == it.classes
            };
            let roots = Vec::from_iter(roots.iter().filter(stays).copied());
            for position in Vec::from_iter(roots.iter().map(|it| taxonomy.position(it.class))) {
                taxonomy.entries[position].possible_subsumers = Some(Vec::new());
            }
            kept.countermodels.extend((!roots.is_empty()).then_some((model, roots)));
        }
        kept
    }
}
