//! Proofs for people: trees of axioms from the file's own up to the goal, in steps of few premises.
//!
//! Named rules saturate the justification, cheapest derivation first, so that the goal is reached by a small tree. Where
//! they stop short, the reasoner supplies lemmas. None of this is trusted: the reasoner confirms each step from its
//! premises alone, and a step that it does not confirm is not shown.

mod argument;
mod calculus;
mod gaps;
mod prove;
mod reading;
mod relevance;
mod saturation;
mod split;
mod suppositions;
mod tableau;
mod terms;
mod tree;

pub use argument::argument_order;
pub use relevance::Relevance;
