//! The root unsatisfiable classes of an ontology, with their justifications and repairs.

mod json;
mod text;
