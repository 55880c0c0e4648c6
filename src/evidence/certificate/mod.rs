//! The checker of certificates. `docs/certificate-format.md` specifies what it accepts, under the same names.
//!
//! A certificate is a list of steps. Each states a clause that is true in every model of the premises, whatever its
//! variables stand for, and names the rule and the earlier steps by which it is. A claim is established once each of
//! its own clauses is a step. The checker takes one step at a time, and never searches.

mod accepted;
mod arithmetic;
mod checker;
mod claims;
mod contents;
mod countermodel;
mod dictionary;
mod inclusions;
mod meaning;
mod model_judge;
mod query;
mod question;
mod rules;
mod step;
mod subsumptions;
mod values;
mod verify;
mod whole;

#[cfg(test)]
mod tests;

pub use checker::{Checker, Conclusion, structure};
pub use claims::Certified;
pub use contents::Contents;
pub use countermodel::{Countermodel, Structure};
pub use dictionary::{
    ClaimId, ConceptId, Dictionary, Fact, Lit, Relation, RelationId, RoleId, Shape, Sort, Tally, Term, TermId,
};
pub use meaning::Formula;
pub use query::Tuples;
pub use question::{ConceptSet, Conjunct, Question, inclusion};
pub use step::{Argument, PremiseId, Rejection, Rule, Step, StepId};
pub use verify::{Failure, Line, Part, Thesis, positions};
pub use whole::{Established, Judge};
