//! Class hierarchies, the types and values of individuals, and the answers to queries.

mod certain;
mod json;
mod retrieval;
pub mod taxonomy;
