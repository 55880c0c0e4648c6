//! What the formulas alone tell of a grounding's size.

use crate::fol::{Formula, Formulas};

/// Instances of binary subformulas for each clause allowed, beyond which grounding is not begun. Some need no clause.
const MAX_INSTANCES_PER_CLAUSE: u64 = 2;

/// How many elements the formula is about.
pub fn arity(formulas: &Formulas, formula: Formula) -> usize {
    formulas.free_variables(formula).iter().filter(|v| !v.is_data()).count()
}

/// Whether the subformulas about two elements alone have too many instances for grounding to be worth beginning.
pub fn is_out_of_reach(formulas: &Formulas, size: usize, max_clauses: u64) -> bool {
    let binary = formulas.all().filter(|&formula| arity(formulas, formula) > 1);
    (binary.count() as u64).saturating_mul((size as u64).saturating_pow(2)) > MAX_INSTANCES_PER_CLAUSE * max_clauses
}
