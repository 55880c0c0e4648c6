//! The questions. Each becomes a problem about a module, which the chase, the search and the prover work on together.

mod answer;
mod batch;
mod candidate;
mod classify;
mod decide;
mod diagnosis;
mod difference;
mod enumerate;
mod folding;
mod generators;
mod improve;
mod isomorphism;
mod justifications;
mod justify;
mod near;
mod oracle;
mod probes;
mod proof;
mod prune;
mod questions;
mod readable;
mod reasoner;
mod removal;
mod retrieval;
mod settings;
mod sizes;
mod suggest;
mod taxonomy;
mod trial;
mod vacuity;

pub use answer::{Answer, Certificate, Evidence, Found, Justification, Others, Question, Reason, Verdict};
pub use diagnosis::{Diagnosis, Repair, Root, Suspect};
pub use difference::{Change, Difference, Side};
pub use enumerate::Enumeration;
pub use near::{NearRule, name_of, near_axioms, near_rules};
pub use proof::{Basis, Inference, Proof, Relevance, argument_order};
pub use reasoner::{Outcome, Reasoner};
pub use removal::stated_as;
pub use retrieval::{Related, Retrieval};
pub use settings::{Settings, Shape};
pub use suggest::{Steering, Suggestion, Suggestions};
pub use taxonomy::{Assertions, Entry, Taxonomy};

#[cfg(test)]
mod tests;
