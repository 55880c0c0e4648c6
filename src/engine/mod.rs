//! The finders: what searches for a model of a [`Problem`](crate::problem::Problem), or for a refutation of it.
//!
//! | Module | Finds | By |
//! |---|---|---|
//! | [`chase`] | a refutation or a first model; the subsumptions of classification | rules, decisions and clause learning |
//! | [`saturation`] | the Horn consequences of each class | consequence-based rules on contexts |
//! | [`types`] | a type graph with a root for each class; the subsumptions that need a choice | refining contexts, and guessing |
//! | [`search`] | a model of at most a given size, or that there is none; a folded model | grounding for a SAT solver |
//! | [`z3`] | a refutation | Z3, on the first-order translation |
//! | [`certify`] | a certificate for a refutation | replaying the chase, or an exact chase on the core |
//! | `arithmetic` | a refutation that counts | linear programs on the neighbours of an element, with the chase as their oracle |
//! | [`prove`] | a refutation | rounds of the chase, of arithmetic and of Z3, with growing effort |
//!
//! A model leaves here as a mere interpretation, which the evaluator has yet to accept. A refutation leaves with a
//! certificate that the checker has accepted, or else rests on Z3. The effort figures and caps are in [`tuning`].

mod arithmetic;
mod attempt;
mod cases;
pub mod certify;
pub mod chase;
pub mod program;
pub mod prove;
pub mod saturation;
pub mod search;
pub mod tuning;
pub mod types;
#[cfg(not(target_family = "wasm"))]
pub mod z3;

pub use attempt::{Attempt, Refutation};
