//! Small sets of axioms that would make a goal follow.
//!
//! Candidates come from working back from the goal ([`subgoals`]) and from the gaps that modellers often leave ([`gaps`]).
//! Both only guess. What is offered has been verified, and its effects on the hierarchy have been worked out.

mod effects;
mod gaps;
pub mod near;
mod propose;
mod ranking;
mod search;
mod similarity;
mod subgoals;
mod weights;
