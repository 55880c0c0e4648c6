//! RDF, and the W3C mapping from a graph to axioms.
//!
//! Every triple is accounted for: it becomes part of an axiom, or is a declaration or an annotation, or is reported as
//! not understood.

mod axioms;
mod declarations;
mod expressions;
mod graph;
mod parse;
mod rules;
mod word;

pub use graph::Graph;

use crate::error::Result;
use crate::ontology::Ontology;
use graph::Index;

/// The state of the mapping from one graph to axioms.
struct Mapping<'a> {
    graph: &'a Graph,
    index: Index,
    ontology: &'a mut Ontology,
    /// For each triple, whether it is accounted for.
    used: Vec<bool>,
    /// The blank nodes whose expressions are being built, outermost first.
    path: Vec<graph::Term>,
    /// How many more nodes expressions may have. Shared blank nodes could make them exponentially large.
    allowance: usize,
}

impl Graph {
    pub fn map_to_axioms(mut self, ontology: &mut Ontology) -> Result<()> {
        if self.triples.is_empty() {
            return Ok(());
        }
        let index = self.complete_and_index(ontology.vocabulary.len());
        let (used, allowance) = (vec![false; self.triples.len()], 1_000_000 + 20 * self.triples.len());
        let mut mapping = Mapping { graph: &self, index, ontology, used, path: Vec::new(), allowance };
        mapping.declarations();
        mapping.axioms()
    }
}
