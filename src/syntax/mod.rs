//! From text to axioms and back. What the readers and the writers both need, names and keywords, stands above them.

pub mod edit;
mod keywords;
pub mod latex;
pub mod legend;
mod names;
pub mod read;
pub mod verbatim;
pub mod write;

pub use names::{Names, Naming, Notation, Shown, is_like_variable, is_opaque};
