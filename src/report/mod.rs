//! Answers for people and for programs: text, JSON, pictures and pages.

mod choices;
mod clauses;
mod columns;
mod diagnosis;
pub mod difference;
pub mod dot;
mod elements;
pub mod evaluation;
mod explain;
mod folded;
mod groups;
mod html;
pub mod json;
mod layout;
mod mismatch;
mod misses;
mod openings;
pub mod owl;
pub mod page;
pub mod presentation;
mod proof;
pub mod query;
mod recursion;
mod retrieval;
mod suggestions;
pub mod summary;
pub mod svg;
mod table;
pub mod taxonomy;
pub mod text;
pub mod translation;
pub mod verification;
mod view;

pub use elements::element;
pub use openings::is_evidence_file;
pub use view::{Detail, View};
