//! Holding other reasoners' answers against dlfol's evidence.

mod checker;
mod external;
mod finding;
mod fuzz;
mod invocation;
mod judge;
mod output;
mod process;
pub mod random;
mod report;
mod shrink;

pub use checker::Checker;
pub use external::External;
pub use fuzz::Campaign;
pub use judge::FaultKind;
pub use report::Report;
