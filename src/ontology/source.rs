//! The identity of an axiom, and the places that state it.

use crate::error::Span;

/// An axiom keeps its id for as long as its ontology has it, whatever else is added or removed. No id is given out twice.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AxiomId(u32);

impl AxiomId {
    pub(super) fn next(self) -> AxiomId {
        AxiomId(self.0 + 1)
    }
}

/// A place where an axiom was written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Source {
    /// An index into [`Ontology::files`](super::Ontology::files).
    pub file: u32,
    /// Counted from 1. It is 0 for an axiom that no file holds.
    pub line: u32,
    /// A document has at most 2 GiB, and there is one of these for each triple.
    bytes: [u32; 2],
}

impl Source {
    pub fn new(file: u32, line: u32, span: Span) -> Source {
        Source { file, line, bytes: [span.start, span.end].map(|offset| offset.min(u32::MAX as usize) as u32) }
    }

    /// A place of which only the line matters.
    pub fn line(file: u32, line: u32) -> Source {
        Source::new(file, line, Span::default())
    }

    /// The bytes of the statement. It is empty for an axiom that no file holds.
    pub fn span(self) -> Span {
        Span { start: self.bytes[0] as usize, end: self.bytes[1] as usize }
    }

    pub fn with_span(self, span: Span) -> Source {
        Source::new(self.file, self.line, span)
    }
}
