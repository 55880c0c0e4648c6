//! Class hierarchies, the types and values of individuals, and the answers to queries.

mod certain;
mod json;
mod properties;
mod retrieval;
pub mod taxonomy;
