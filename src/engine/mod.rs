//! The finders.

mod attempt;
pub mod chase;
pub mod prove;
pub mod search;
pub mod tuning;
pub mod z3;

pub use attempt::{Attempt, Core};
