//! A question made ready for the finders.

mod background;
pub mod module;
mod negation;
pub mod normal;
mod satisfiability;
mod told;
mod values;

pub use negation::Negation;
pub use satisfiability::Problem;
pub use told::Told;
pub use values::Values;
