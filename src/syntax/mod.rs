//! From text to axioms and back.

mod keywords;
mod names;
pub mod read;
pub mod write;

pub use names::{Names, Naming, Shown};
