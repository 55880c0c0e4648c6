//! Answers for people and for programs: text, JSON, pictures and pages.

mod clauses;
mod diagnosis;
pub mod difference;
pub mod dot;
mod elements;
pub mod evaluation;
mod explain;
mod folded;
mod groups;
pub mod html;
pub mod json;
mod layout;
mod mismatch;
mod misses;
pub mod owl;
mod proof;
pub mod query;
mod retrieval;
mod suggestions;
pub mod summary;
pub mod svg;
pub mod taxonomy;
pub mod text;
pub mod translation;
pub mod verification;
mod view;

pub use elements::element;
pub use view::{Detail, View};
