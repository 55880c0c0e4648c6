//! Refutations that count. `docs/counting.md` has the method.
//!
//! A chase that leaves large numbers alone proposes what an element is like. The element's number restrictions are
//! linear inequalities on the sizes of *regions*, which are the kinds of neighbours that it could have. If those have no
//! solution, Farkas' lemma gives weights for the checker's rule `surplus`, and the chase learns a lemma from it.
//!
//! Each file uses only those before it:
//!
//! 1. `simplex`: a solution of linear inequalities, or the weights that show that there is none.
//! 2. `bound`: a number restriction as an inequality.
//! 3. `regions`: the search for a region that would escape those weights, and the proof if there is none.
//! 4. `system`: the two in turn, with case splits for sizes that are fractions.
//! 5. `global`: the bounds that nominals and datatypes put on sets, whoever's neighbours their members are.
//! 6. `counter`: the chase with its lemmas, which is also what tells whether a region can have a member.
//! 7. `scarcity`: more values than a range has, which keys or disjoint roles keep apart.

mod bound;
mod counter;
mod global;
mod regions;
mod scarcity;
mod simplex;
mod system;
#[cfg(test)]
mod tests;

pub use counter::refute;
pub use scarcity::refute_by_scarcity;
