//! Holding other reasoners' answers against dlfol's evidence.

mod bug_report;
mod case;
mod cause;
mod checker;
mod claims;
mod confirmation;
mod excuse;
mod external;
mod finding;
mod fuzz;
mod groups;
mod json;
mod judge;
mod known;
pub mod random;
mod record;
mod report;
mod sample;
mod scope;
mod shrink;
mod simplification;

pub use checker::Checker;
pub use external::{External, Inventory};
pub use judge::FaultKind;
pub use known::Known;
pub use record::merge;
pub use report::Report;
pub use sample::Campaign;
