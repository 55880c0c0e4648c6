//! What is printed of an ontology without reasoning: its translation, a bounded query, and a summary.

pub mod bounded_query;
pub mod json;
pub mod summary;
pub mod translation;
