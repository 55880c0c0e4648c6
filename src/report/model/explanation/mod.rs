//! Sentences that say why a goal fails in a model.

pub mod comparison;
mod formulas;
pub mod goal;
pub mod membership;
mod mismatch;
mod near_misses;
