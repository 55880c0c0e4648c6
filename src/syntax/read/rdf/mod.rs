//! RDF, and the W3C mapping from a graph to axioms.
//!
//! Every triple is accounted for: it becomes part of an axiom, or is a declaration or an annotation, or is reported as
//! not understood.

mod assertions;
mod axioms;
mod collector;
mod declarations;
mod drafts;
mod expressions;
mod graph;
mod header;
mod json;
mod jsonld;
mod rdfxml;
mod rules;
mod turtle;
mod word;

use rustc_hash::{FxHashMap, FxHashSet};

pub use graph::Graph;
pub use json::outer_keys;
pub use jsonld::catches_panics;
pub use turtle::string_length;

use super::detect::Serialization;
use super::sink::Sink;
use crate::error::Result;
use crate::ontology::{Kinds, Name, Ontology, Source};
use collector::Collector;
use graph::{Index, Term};

/// The state of the mapping from one graph to axioms.
struct Mapping<'a> {
    graph: &'a Graph,
    index: Index,
    ontology: &'a mut Ontology,
    /// Where the triple that is being mapped stands.
    source: Source,
    /// For each triple, whether it is accounted for.
    used: Vec<bool>,
    /// The blank nodes whose expressions are being built, outermost first.
    path: Vec<Term>,
    /// How many more nodes expressions may have. Shared blank nodes could make them exponentially large.
    allowance: usize,
    /// The properties that have no declaration, and got their kind from the axioms about them.
    inferred: FxHashSet<Name>,
    /// The properties that an axiom uses against their declaration, with the kinds that they had before.
    misused: FxHashMap<Name, Kinds>,
    /// The properties that have a note.
    reported: FxHashSet<Name>,
    warned: FxHashSet<String>,
}

impl Graph {
    /// Adds the triples of a document, from all its graphs, and fills in its header.
    pub fn read(&mut self, sink: &mut Sink, serialization: Serialization) -> Result<()> {
        let mut collector = Collector::new(self, sink);
        let outcome = match serialization {
            Serialization::Xml => rdfxml::read(&mut collector),
            Serialization::Turtle => turtle::read(&mut collector),
            Serialization::NQuads => turtle::read_nquads(&mut collector),
            Serialization::JsonLd => jsonld::read(&mut collector),
        };
        // The header tells which import a file is, even if it has a mistake further on.
        collector.finish();
        outcome
    }

    pub fn map_to_axioms(mut self, ontology: &mut Ontology) -> Result<()> {
        if self.triples.is_empty() {
            return Ok(());
        }
        let index = self.complete_and_index(ontology.vocabulary.len());
        let (used, allowance) = (vec![false; self.triples.len()], 1_000_000 + 20 * self.triples.len());
        let (path, inferred, misused, reported, warned) = Default::default();
        let mut mapping = Mapping {
            graph: &self,
            index,
            ontology,
            source: self.triples[0].source,
            used,
            path,
            allowance,
            inferred,
            misused,
            reported,
            warned,
        };
        mapping.declarations();
        mapping.axioms()
    }
}
