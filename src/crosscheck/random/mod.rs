//! Seeded random axioms and ontologies.

mod generator;
mod modules;
mod mutation;
mod rich;
mod values;

pub use generator::{Generator, Logic, NAMESPACE};
pub use modules::ModuleSource;
pub use mutation::mutated;
pub use rich::{Feature, Rich};
pub use values::GROUPS;

#[cfg(test)]
pub mod tests;
