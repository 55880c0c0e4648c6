//! Class hierarchies, the types and values of individuals, and the answers to queries.

mod retrieval;
pub mod taxonomy;
