//! The questions. Each is first decided, and its evidence is then given the shape that was asked for.
//!
//! `questions` turns a question into goals, and `reasoner` takes one goal from its module to the judge.

mod answer;
pub mod classify;
mod completion;
pub mod decide;
mod difference;
mod prepared;
mod questions;
mod reasoner;
mod settings;
mod shape;

pub use answer::evidence::{Answer, Certificate, Evidence, Found, Justification, Others, Question, Reason, Verdict};
pub use answer::gathered::Gathered;
pub use answer::proof::{Basis, Inference, Proof, Step};
pub use answer::suggestions::{Suggestion, SuggestionConstraints, Suggestions};
pub use classify::certain::CertainAnswers;
pub use classify::entry::Entry;
pub use classify::retrieval::{Related, Retrieval};
pub use classify::taxonomy::{Assertions, Taxonomy};
pub use difference::{Change, Difference, Side};
pub use prepared::Prepared;
pub use reasoner::{Outcome, Reasoner};
pub use settings::{Settings, Shape};
pub use shape::enumerate::Enumeration;

#[cfg(test)]
mod tests;
