//! Finding the stated axioms that someone means, who has copied them from an answer or typed them anew.

use std::time::Duration;

use crate::ontology::{Axiom, Goal, Ontology};
use crate::reason::Settings;
use crate::reason::decide::oracle::Oracle;

/// Stated axioms that are compared by meaning with one that is to be removed, and the time for each comparison.
const MAX_NAMESAKE_AXIOMS: usize = 20;
const MATCHING_TIME: Duration = Duration::from_secs(1);

fn gives(premise: &Axiom, goal: &Axiom, ontology: &Ontology) -> bool {
    let settings = Settings { timeout: MATCHING_TIME, ..Settings::default() }.for_side_questions();
    let budget = settings.budget();
    Oracle::new(&ontology.vocabulary, settings, budget, 1).confirms(&[premise], &Goal::Axiom(goal.clone()))
}

/// The positions of the axioms that are this one, or that `written` shows as it. Failing those, of the axioms with the
/// same names that mean the same. If there are none, the error has the position of one that is much like it.
pub fn stated_as(
    axiom: &Axiom,
    ontology: &Ontology,
    written: impl Fn(&Axiom) -> String,
) -> Result<Vec<usize>, Option<usize>> {
    let (names, stated) = (axiom.names(), &ontology.axioms);
    let shared = |other: &Axiom| other.names().iter().filter(|name| names.binary_search(name).is_ok()).count();
    let has_other = |other: &Axiom| other.has_name(|name, _| names.binary_search(&name).is_err());
    let mut alike = Vec::from_iter((0..stated.len()).filter(|&i| !has_other(&stated[i]) && stated[i].names() == names));
    let is_same = |other: &Axiom| {
        other.sorted() == axiom.sorted()
            || written(other) == written(axiom)
            || written(&other.sorted()) == written(&axiom.sorted())
    };
    if alike.iter().any(|&i| is_same(&stated[i])) {
        alike.retain(|&i| is_same(&stated[i]));
    } else {
        alike.truncate(MAX_NAMESAKE_AXIOMS);
        alike.retain(|&i| gives(&stated[i], axiom, ontology) && gives(axiom, &stated[i], ontology));
    }
    if !alike.is_empty() {
        return Ok(alike);
    }
    let mut near = Vec::from_iter((0..stated.len()).filter(|&i| shared(&stated[i]) == names.len().max(1)));
    near.sort_by_key(|&i| stated[i].size());
    near.truncate(MAX_NAMESAKE_AXIOMS);
    Err(near.iter().find(|&&i| gives(&stated[i], axiom, ontology)).or(near.first()).copied())
}
