//! The inference rules of the calculus. `propagate` has those that apply at once. The others wait until propagation is
//! over, since they may branch or make an element, and `reuse` picks the old elements that `at_least` tries first.

mod at_least;
mod at_most;
mod blocking;
mod joins;
mod paths;
mod propagate;
mod reuse;
mod values;
