//! Whether a problem has a model. The finders propose one, or a refutation, and a judge has to accept it.

pub mod candidate;
pub mod decider;
mod folding;
pub mod oracle;
mod quotient;
pub mod sizes;
