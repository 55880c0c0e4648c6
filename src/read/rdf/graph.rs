//! The triples of all RDF documents in an import closure.

use super::word::Word;
use crate::ontology::{Name, Source};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Term {
    Word(Word),
    Iri(Name),
    Blank(u32),
    /// A position in [`Graph::literals`].
    Literal(u32),
}

#[derive(Debug, Clone, Copy)]
pub struct Triple {
    pub subject: Term,
    pub predicate: Term,
    pub object: Term,
    pub source: Source,
}

#[derive(Default)]
pub struct Graph {
    pub(super) triples: Vec<Triple>,
    pub(super) literals: Vec<oxrdf::Literal>,
    pub(super) blanks: u32,
}

/// The triples of each blank node, and those of each IRI whose predicate is a [`Word`].
pub struct Index {
    names: usize,
    /// For each subject its first triple, and for each triple the subject's next one.
    first: Vec<u32>,
    next: Vec<u32>,
}

const NONE: u32 = u32::MAX;

impl Index {
    fn new(graph: &Graph, names: usize) -> Index {
        let mut index =
            Index { names, first: vec![NONE; names + graph.blanks as usize], next: vec![NONE; graph.triples.len()] };
        for (i, triple) in graph.triples.iter().enumerate().rev() {
            let is_structural = matches!((triple.subject, triple.predicate), (Term::Blank(_), _) | (_, Term::Word(_)));
            if let Some(slot) = index.slot(triple.subject).filter(|_| is_structural) {
                index.next[i] = std::mem::replace(&mut index.first[slot], i as u32);
            }
        }
        index
    }

    fn slot(&self, subject: Term) -> Option<usize> {
        match subject {
            Term::Iri(name) => Some(name.index()).filter(|&slot| slot < self.names),
            Term::Blank(number) => Some(self.names + number as usize),
            Term::Word(_) | Term::Literal(_) => None,
        }
    }

    pub fn about(&self, subject: Term) -> impl Iterator<Item = usize> + '_ {
        let present = |i: u32| (i != NONE).then_some(i as usize);
        std::iter::successors(self.slot(subject).and_then(|slot| present(self.first[slot])), move |&i| {
            present(self.next[i])
        })
    }

    /// The first triple with this subject and predicate.
    pub fn find(&self, graph: &Graph, subject: Term, predicate: Word) -> Option<usize> {
        self.about(subject).find(|&i| graph.triples[i].predicate == Term::Word(predicate))
    }
}

impl Graph {
    /// Adds the triples that annotations are about, since some writers state those nowhere else.
    pub(super) fn complete_and_index(&mut self, names: usize) -> Index {
        let index = Index::new(self, names);
        let is_axiom = |t: &&Triple| (t.predicate, t.object) == (Term::Word(Word::Type), Term::Word(Word::Axiom));
        let annotated = |typing: &Triple| {
            let part = |word| index.find(self, typing.subject, word).map(|i| self.triples[i].object);
            let (subject, predicate) = (part(Word::AnnotatedSource)?, part(Word::AnnotatedProperty)?);
            Some(Triple { subject, predicate, object: part(Word::AnnotatedTarget)?, source: typing.source })
        };
        let annotated: Vec<Triple> = self.triples.iter().filter(is_axiom).filter_map(annotated).collect();
        if annotated.is_empty() {
            return index;
        }
        self.triples.extend(annotated);
        Index::new(self, names)
    }
}
