//! The chase: dlfol's own procedure for building a model or finding that there is none.
//!
//! The axioms become rules ([`Program`]). Starting from the individuals, the chase derives only what the rules force,
//! so its work follows the size of the model and not that of the ontology. A disjunction is a decision, and conflicts
//! are analysed and learned from as in a SAT solver. An existential restriction is met by deciding to reuse an element
//! or else by a new one, a Skolem term.
//!
//! Every derivation is an instance of an axiom, and reuse is only ever a decision. So a conflict that depends on no
//! decision is a refutation for all domains. Without a conflict the facts form a finite interpretation, which the
//! evaluator still has to accept: the rules may leave out what they cannot express.

mod agenda;
mod clique;
mod compile;
mod compress;
mod counting;
mod dependencies;
mod extract;
mod fact;
mod graph;
mod hypothesis;
mod joins;
mod learn;
mod program;
mod propagate;
mod reuse;
mod run;
mod saturation;
mod state;
mod trail;
mod values;
mod witness;

pub use clique::{Pin, distinct_elements};
pub use hypothesis::{Hypothesis, Subject};
pub use program::Program;
pub use run::Outcome;
pub use saturation::Saturation;
pub use state::{Chase, Strategy};
