//! The finders.

pub mod chase;
pub mod prove;
pub mod search;
pub mod z3;
