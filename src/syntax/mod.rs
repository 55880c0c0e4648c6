//! From text to axioms and back. What the readers and the writers both need, names and keywords, stands above them.

mod keywords;
mod names;
pub mod read;
pub mod write;

pub use names::{Names, Naming, Shown};
