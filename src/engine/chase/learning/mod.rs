//! Conflict-driven clause learning, as in a SAT solver. The facts of the chase are the variables.

mod analysis;
pub mod clauses;
pub mod dependencies;
pub mod heuristics;
pub mod trail;
