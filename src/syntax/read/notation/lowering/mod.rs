//! Lowering the pairs that pest yields to expressions and statements.
//!
//! Names are only noted until [`Lowering::intern`] enters them as symbols, so a reading that is given up leaves no trace.

mod axioms;
mod expressions;
mod lists;
mod names;
mod sections;
mod state;

pub use lists::Line;
pub use names::plain_letters;
pub use sections::Section;
pub use state::{Lowering, next};
