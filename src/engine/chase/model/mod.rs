//! From a complete chase to an interpretation, and to a smaller one.

pub mod clique;
mod closure;
mod compress;
mod extract;
mod unfolding;
