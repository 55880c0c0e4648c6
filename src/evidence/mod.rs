//! The judges: all that a user must trust of an answer, beside the reader. They judge models (listed, folded, or
//! as graphs of types) and refutations.
//!
//! A judge is small and plain, and takes the axioms as they were written. It imports only `ontology` and `data`, so it
//! shares no reasoning with the finders whose work it checks.

pub mod certificate;
pub mod folded;
pub mod model;
pub mod tableau;
pub mod types;
