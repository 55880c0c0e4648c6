//! Justifications beyond the first, and those that hold only since a concept is unsatisfiable.

mod several;
pub mod subsets;
mod vacuity;
