//! First-order formulas, and the translation of axioms into them.

pub mod formats;
mod formula;
mod translate;

pub use formula::{Formula, Formulas, Node, Predicate, Term, Var};
pub use translate::{Counting, MAX_EXPANSION, Style, Translator};
