//! From text to axioms and back.

mod names;
pub mod read;
pub mod write;

pub use names::{Names, Naming, Shown};
