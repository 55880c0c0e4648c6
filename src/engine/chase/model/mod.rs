//! From a complete chase to an interpretation (`extract`, with `closure` and `unfolding`), and to a smaller one
//! (`compress`). `clique` runs a chase of its own, for a lower bound on the size of every model.

pub mod clique;
mod closure;
mod compress;
mod extract;
mod unfolding;
