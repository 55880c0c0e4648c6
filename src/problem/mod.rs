//! A question made ready for the finders.

mod background;
mod cells;
pub mod module;
mod negation;
pub mod normal;
mod satisfiability;
mod told;
mod values;

pub use cells::Cells;
pub use negation::Negation;
pub use satisfiability::Problem;
pub use told::Told;
pub use values::Values;
