//! The first-order translation in print: for people, and for theorem provers.

mod format;
mod people;
mod provers;
mod symbols;

pub use format::Format;
pub use people::People;
pub use provers::Problem;
