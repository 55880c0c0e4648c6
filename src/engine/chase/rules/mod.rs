//! The inference rules of the calculus: those that apply at once, and one file for each kind that may need a decision.

mod at_least;
mod at_most;
mod joins;
mod paths;
mod propagate;
mod reuse;
mod values;
