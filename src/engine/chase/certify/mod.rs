//! Proof reconstruction: from what a chase or a saturation has derived to the steps of a certificate. The chase works on
//! compiled rules, and the checker on the axioms as they were written, so each inference is justified anew from its axiom.
//!
//! Nothing here is trusted. Each step goes to the checker as it is made, and the first that is rejected ends the work.
//! Each file uses only those before it:
//!
//! 1. `candidates`: instances of the checker's rules that an inference may need.
//! 2. `propagation`: which of those it does need.
//! 3. `derivation`: the steps and premises so far.
//! 4. `denotations`: the concept that each atom stands for, and the role that each link does.
//! 5. `instantiation`: what the axiom behind a rule says. `roles`: the rules along links.
//! 6. `lemmas`, `arrows`: what the saturation has derived.
//! 7. `facts`: the literal that each fact of a chase stands for.
//! 8. `counting`, `values`, `joins`, `inferences`: one inference of the chase as a step.
//! 9. `resolution`: learned clauses, and what rests on no decision.
//! 10. `cardinalities`: an element's number restrictions as input to `engine::arithmetic`, and its lemmas as conflicts.
//!
//! The ways in are `Replay::refutation` and `Replay::hypothesis` in `resolution`, and `Certifier::establish_subsumption` in
//! `lemmas`.

mod arrows;
mod candidates;
mod cardinalities;
mod counting;
mod denotations;
mod derivation;
mod facts;
mod inferences;
mod instantiation;
mod joins;
mod lemmas;
mod propagation;
mod resolution;
mod roles;
mod values;

pub use candidates::Candidates;
pub use cardinalities::CardinalityConstraints;
pub use denotations::{Assumed, Certifier};
pub use derivation::{Derivation, tidy};
pub use facts::Replay;
