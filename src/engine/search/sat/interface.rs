//! What the grounding needs of a SAT solver.

use crate::budget::{Budget, Stop};

/// A variable's number, negative for its negation. Variable 1 is always true.
pub type Lit = i32;
pub const TRUE: Lit = 1;
pub const FALSE: Lit = -1;

pub trait Sat {
    fn add(&mut self, clause: &[Lit]);
    fn solve(&mut self, assumptions: &[Lit], conflicts: u32, budget: &Budget) -> Result<bool, Stop>;
    /// The truth of a variable in the last satisfying assignment. No clause has been added since.
    fn value(&self, variable: Lit) -> bool;
}
