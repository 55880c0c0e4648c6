//! Where a reader puts what it finds in one document.

use std::path::{Path, PathBuf};

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use super::offsets::Offsets;
use crate::error::{Document, Error, Lines, Span};
use crate::iri;
use crate::ontology::{Axiom, Concept, DataRole, Name, Ontology, Role, Source, Unsupported, Vocabulary};

/// What a document says of itself.
#[derive(Default)]
pub struct Header {
    /// The ontology's IRI, and then its version's.
    pub iris: Vec<String>,
    /// Each with its offset in the text.
    pub imports: Vec<(String, usize)>,
    /// The IRIs of the other ontologies that it holds.
    pub described: Vec<String>,
    /// The files of its JSON-LD contexts.
    pub contexts: Vec<PathBuf>,
}

/// Why a piece of input gave no axiom.
pub enum Refusal {
    /// It is well-formed, but dlfol does not know what it means. Reading goes on.
    Unsupported(String),
    Malformed(Error),
}

pub type Built<T> = Result<T, Refusal>;

impl Refusal {
    /// The error where nothing may be left out. `span` is the piece of input.
    pub fn into_error(self, document: Document, span: Span) -> Error {
        match self {
            Refusal::Malformed(error) => error,
            Refusal::Unsupported(reason) => Error::new(reason).at(document, span),
        }
    }
}

impl From<String> for Refusal {
    fn from(reason: String) -> Refusal {
        Refusal::Unsupported(reason)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Refusal {
        Refusal::Malformed(error)
    }
}

pub struct Sink<'a> {
    pub ontology: &'a mut Ontology,
    pub document: Document<'a>,
    pub header: Header,
    /// What relative IRIs are resolved against.
    pub base: String,
    pub file: u32,
    /// If the places of its axioms are those of a rewritten text: the way back to the document, step by step.
    pub rewritings: Vec<Offsets>,
    lines: Lines<'a>,
}

impl<'a> Sink<'a> {
    pub fn new(ontology: &'a mut Ontology, document: Document<'a>, path: Option<&Path>) -> Self {
        let file = ontology.outside_source(document.name).file;
        let base = path.map_or_else(|| "file:///input".to_owned(), iri::of_file);
        Sink {
            ontology,
            document,
            header: Header::default(),
            base,
            file,
            rewritings: Vec::new(),
            lines: Lines::new(document.text),
        }
    }

    /// Runs `read` on a text that stands for this document line by line, such as XML with its entities expanded.
    /// The header that it finds is kept even if it fails, with offsets into that text.
    pub fn with_text<T>(&mut self, text: &str, read: impl FnOnce(&mut Sink) -> T) -> T {
        let (document, base) = (Document { name: self.document.name, text }, self.base.clone());
        let (header, lines) = (Header::default(), Lines::new(text));
        let mut inner =
            Sink { ontology: self.ontology, document, header, base, file: self.file, rewritings: Vec::new(), lines };
        let outcome = read(&mut inner);
        self.header = inner.header;
        outcome
    }

    pub fn source(&mut self, span: Span) -> Source {
        Source::new(self.file, self.lines.of(span.start), span)
    }

    pub fn add(&mut self, axiom: Axiom, span: Span) {
        let source = self.source(span);
        self.ontology.add(axiom, source);
    }

    /// Records that the text at `span` was not understood.
    pub fn unsupported(&mut self, span: Span, reason: String) {
        let source = self.source(span);
        self.ontology.unsupported.push(unsupported(self.document.text, span, reason, source));
    }

    /// `zoo.owl:3: ` and the message, for a warning or a note.
    pub fn placed(&mut self, offset: usize, message: &str) -> String {
        let source = self.source(Span::at(offset));
        format!("{}: {message}", self.ontology.place(source))
    }

    pub fn error(&self, offset: usize, cause: impl Into<String>) -> Error {
        Error::new(cause).at(self.document, Span::at(offset))
    }
}

pub fn unsupported(text: &str, span: Span, reason: String, source: Source) -> Unsupported {
    let words = text.get(span.start..span.end).unwrap_or_default().split_whitespace();
    Unsupported { text: crate::text::clipped(&crate::text::joined(words, " "), 400), reason, source }
}

/// The name of the anonymous individual `_:label` of a file. Each file has its own.
pub fn anonymous(label: &str, file: u32) -> String {
    let label = label.strip_prefix("_:").unwrap_or(label);
    let label = utf8_percent_encode(label, NON_ALPHANUMERIC).to_string().replace('%', "_");
    if file == 0 { format!("_:{label}") } else { format!("_:{label}-{file}") }
}

/// The concept that a name stands for: `owl:Thing` and `owl:Nothing` are not names in the logic.
pub fn concept_named(vocabulary: &Vocabulary, name: Name) -> Concept {
    match vocabulary.iri(name).strip_prefix(iri::OWL) {
        Some("Thing") => Concept::Top,
        Some("Nothing") => Concept::Bottom,
        _ => Concept::Name(name),
    }
}

pub fn role_named(vocabulary: &Vocabulary, name: Name) -> Role {
    match vocabulary.iri(name).strip_prefix(iri::OWL) {
        Some("topObjectProperty") => Role::Universal,
        Some("bottomObjectProperty") => Role::Empty,
        _ => Role::Name(name),
    }
}

pub fn data_role_named(vocabulary: &Vocabulary, name: Name) -> DataRole {
    match vocabulary.iri(name).strip_prefix(iri::OWL) {
        Some("topDataProperty") => DataRole::Universal,
        Some("bottomDataProperty") => DataRole::Empty,
        _ => DataRole::Name(name),
    }
}

/// The kind of a top or bottom class or property, or of a datatype of the map.
pub fn builtin_kind(iri: &str) -> Option<crate::ontology::Kind> {
    use crate::ontology::Kind;
    match iri.strip_prefix(iri::OWL) {
        _ if !iri.starts_with("http://www.w3.org/") => None,
        Some("Thing" | "Nothing") => Some(Kind::Concept),
        Some("topObjectProperty" | "bottomObjectProperty") => Some(Kind::Role),
        Some("topDataProperty" | "bottomDataProperty") => Some(Kind::DataRole),
        _ => (iri.starts_with(iri::XSD) || crate::data::Builtin::from_iri(iri).is_some()).then_some(Kind::Datatype),
    }
}

/// Records a declaration. Those of built-in entities say nothing.
pub fn declare(vocabulary: &mut Vocabulary, name: Name, kind: crate::ontology::Kind) {
    if builtin_kind(vocabulary.iri(name)).is_none() {
        vocabulary.declare(name, kind);
    }
}
