//! The chase: dlfol's own procedure for building a model or finding that there is none. It is a hypertableau
//! calculus with clause learning. `docs/chase.md` has the calculus, and `docs/glossary.md` the terms.
//!
//! The axioms become rules (a [program](super::program)). Starting from the individuals, the chase derives only what the rules force,
//! so its work follows the size of the model and not that of the ontology. A disjunction is a decision, and conflicts
//! are analysed and learned from as in a SAT solver. An existential restriction is met by deciding to reuse an element
//! or else by a new one, a Skolem term.
//!
//! Every derivation is an instance of an axiom, and reuse is only ever a decision. So a conflict that depends on no
//! decision is a refutation for all domains. Without a conflict the facts form a finite interpretation, which the
//! evaluator still has to accept: the rules may leave out what they cannot express.
//!
//! The groups below are in reading order.

// What a chase keeps.
mod agenda;
mod assumptions;
mod backlog;
mod computed;
mod fact;
mod graph;
mod learning;
mod slots;
mod state;

// The calculus, and its main loop.
mod hypothesis;
mod probe;
mod rules;
mod run;

// What is made of a chase that has ended.
mod certify;
mod model;

#[cfg(test)]
mod tests;

pub use certify::{Assumed, Candidates, CardinalityConstraints, Certifier, Derivation, Replay, tidy};
pub use hypothesis::{Hypothesis, Subject};
pub use model::clique::{Pin, distinct_elements};
pub use run::Outcome;
pub use state::{Chase, Strategy};
