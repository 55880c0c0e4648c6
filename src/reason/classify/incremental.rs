//! Classifying again after an edit. The finders keep nothing: what is kept is the evidence of the first stage, and the
//! judges say how much of it still holds.
//!
//! A removed axiom takes away the claims whose steps cite it, and leaves every model a model. An added axiom leaves every
//! claim true, and takes away the roots in whose trees it may fail. The classes that lose either are open again.

use std::sync::Arc;

use super::entry::claimed;
use crate::engine::chase::Subject;
use crate::engine::types::Root;
use crate::evidence::certificate::Certified;
use crate::evidence::types::TypeModel;
use crate::ontology::{Edit, Name};
use crate::reason::{Settings, Taxonomy};
use crate::threads::in_parallel;

/// Each edit may leave a further graph and further steps. Past so many times the largest, a fresh start frees them.
const MAX_GROWTH: usize = 8;

/// A model, and its roots for the classes, or `⊤`, that it has left no possible subsumer.
pub type Countermodels = (TypeModel, Vec<Root>);

/// The evidence that the first stage of a classification has found.
#[derive(Default)]
pub struct Terminology {
    pub(super) certificates: Vec<Arc<Certified>>,
    pub(super) countermodels: Vec<Countermodels>,
    /// That of the taxonomy. The roots have been held against no other subsumers.
    pub(super) wanted: Option<Vec<Name>>,
}

fn has_outgrown(sizes: impl Iterator<Item = usize> + Clone) -> bool {
    sizes.clone().sum::<usize>() > MAX_GROWTH * sizes.max().unwrap_or(0)
}

impl Terminology {
    /// What still holds after the edit. The taxonomy, which knows nothing yet, takes it in.
    pub fn after(&self, edit: &Edit, uses_models: bool, taxonomy: &mut Taxonomy, settings: &Settings) -> Self {
        let (jobs, budget) = (settings.jobs, settings.budget());
        let mut kept = Terminology { wanted: taxonomy.wanted.clone(), ..Terminology::default() };
        if has_outgrown(self.countermodels.iter().map(|(model, _)| model.size() as usize))
            || has_outgrown(self.certificates.iter().map(|certified| certified.steps().len()))
        {
            return kept;
        }
        let mut losers = Vec::new();
        for (certified, lost) in in_parallel(jobs, &Vec::from_iter(&self.certificates), |it| it.after(edit)) {
            losers.extend(lost.into_iter().filter_map(claimed).map(|(subject, _)| match subject {
                Subject::Class(class) => taxonomy.position(Some(class)),
                Subject::Thing | Subject::Individual(_) => 0,
            }));
            taxonomy.learn_claims(&certified);
            kept.certificates.extend((!certified.claims().is_empty()).then(|| Arc::new(certified)));
        }
        if !uses_models || (self.wanted.is_some() && self.wanted != kept.wanted) {
            return kept;
        }
        let mut is_open = taxonomy.with_subclasses(losers);
        for (model, roots) in &self.countermodels {
            let Some(model) = model.after(edit, &|| budget.is_spent()) else { continue };
            taxonomy.has_model |= model.stands_alone();
            // It may have taken all the roots of a class to rule out its possible subsumers.
            roots.iter().filter(|root| !model.has_root(root.1)).for_each(|it| is_open[taxonomy.position(it.0)] = true);
            let roots = Vec::from_iter(roots.iter().copied().filter(|root| !is_open[taxonomy.position(root.0)]));
            for &(class, _) in &roots {
                let position = taxonomy.position(class);
                taxonomy.entries[position].possible_subsumers = Some(Vec::new());
            }
            kept.countermodels.extend((!roots.is_empty()).then_some((model, roots)));
        }
        kept
    }
}

impl Taxonomy {
    /// For each entry, whether it is one of these, or is known to be below one.
    fn with_subclasses(&self, mut open: Vec<usize>) -> Vec<bool> {
        let mut is_below = vec![open.contains(&0); self.entries.len()];
        let entries = self.entries.iter().enumerate().take_while(|_| !open.is_empty());
        let mut edges = Vec::from_iter(
            entries.flat_map(|(low, entry)| entry.proved.iter().map(move |&high| (self.position(Some(high)), low))),
        );
        edges.sort_unstable();
        while let Some(next) = open.pop() {
            if !std::mem::replace(&mut is_below[next], true) {
                let from_it = edges[edges.partition_point(|edge| edge.0 < next)..].iter();
                open.extend(from_it.take_while(|edge| edge.0 == next).map(|edge| edge.1));
            }
        }
        is_below
    }
}
