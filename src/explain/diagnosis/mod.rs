//! What is wrong with an ontology: the names that must be empty, which of them are roots, and what would mend each.

mod diagnose;
pub mod entities;
mod evidence;
mod findings;
mod losses;
pub mod removal;
pub mod repairs;
mod roots;
mod weakening;

pub use findings::{Diagnosis, Entity, Repair, Root};
