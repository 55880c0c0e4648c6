//! The state of the mapping from one graph to axioms.

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Index, Term};
use crate::ontology::{Kinds, Name, Ontology, Source};

pub struct Mapping<'a> {
    pub graph: &'a Graph,
    pub index: Index,
    pub ontology: &'a mut Ontology,
    /// Where the triple that is being mapped stands.
    pub source: Source,
    /// For each triple, whether it is accounted for.
    pub used: Vec<bool>,
    /// The blank nodes whose expressions are being built, outermost first.
    pub path: Vec<Term>,
    /// How many more nodes expressions may have. Shared blank nodes could make them exponentially large.
    pub allowance: usize,
    /// The properties that have no declaration, and got their kind from the axioms about them.
    pub inferred: FxHashSet<Name>,
    /// The properties that an axiom uses against their declaration, with the kinds that they had before.
    pub misused: FxHashMap<Name, Kinds>,
    /// The properties that have a note.
    pub reported: FxHashSet<Name>,
    pub warned: FxHashSet<String>,
}
