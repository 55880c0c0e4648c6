//! Results for people and for programs, by subject. Each is shown as text and as JSON, and some as pictures and pages.

// What all subjects share.
mod columns;
pub mod commands;
pub mod json;
pub mod page;
pub mod patch;
pub mod presentation;
mod recognition;

// The subjects.
pub mod answer;
pub mod certificate;
mod diagnosis;
pub mod difference;
pub mod flaws;
pub mod hierarchy;
pub mod model;
pub mod ontology;
pub mod proof;
pub mod review;
pub mod verification;

pub use model::elements::element;
pub use model::view::{Detail, View};
pub use recognition::is_evidence_file;
