//! From a complete chase to an interpretation (`extract`, with `closure` and `unfolding`), and to a smaller one
//! (`compress`), or from a blocked chase to a folded one (`folding`). `clique` runs a chase of its own, for a lower bound on the size of every model.
//! `distinct` finds witnesses that no model has as one.

pub mod clique;
mod closure;
mod compress;
mod distinct;
mod extract;
mod folding;
mod unfolding;
