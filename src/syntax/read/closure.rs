//! The documents of an import closure: each goes to the reader of its syntax, and together they make one ontology.

use std::path::{Path, PathBuf};

use super::detect::Syntax;
use super::sink::{Header, Sink};
use super::{notation, obo, owl, rdf};
use crate::error::{Document, Excerpt, Result, Span};
use crate::ontology::{Axiom, Ontology, Unsupported, definitions};
use crate::syntax::write;

/// RDF, Manchester syntax and OBO are ambiguous until all declarations are known, so their axioms are built last.
#[derive(Default)]
pub struct Closure {
    pub ontology: Ontology,
    graph: rdf::Graph,
    frames: Vec<notation::Frames>,
    obo: obo::Documents,
}

impl Closure {
    pub fn new(ontology: Ontology) -> Closure {
        Closure { ontology, ..Closure::default() }
    }

    pub fn parse(&mut self, name: &str, text: String, path: Option<&Path>, syntax: Option<Syntax>) -> Result<Member> {
        let document = Document { name, text: &text };
        let syntax = syntax.map_or_else(|| Syntax::detect(document), Ok)?;
        let file = self.ontology.files.len() as u32;
        let (header, outcome) = self.read(document, path, syntax);
        outcome?;
        let member = Member::new(document, path, header);
        if syntax == Syntax::Obo {
            self.obo.keep(name, text, file);
        }
        Ok(member)
    }

    /// Gives as much of the header as was found, even if the document has a mistake.
    pub fn read(&mut self, document: Document, path: Option<&Path>, syntax: Syntax) -> (Header, Result<()>) {
        let mut sink = Sink::new(&mut self.ontology, document, path);
        let outcome = match syntax {
            Syntax::Dl => notation::read_dl(&mut sink),
            Syntax::Manchester => notation::Frames::read(&mut sink).map(|frames| self.frames.push(frames)),
            Syntax::Functional => owl::read_functional(&mut sink),
            Syntax::OwlXml => owl::read_xml(&mut sink),
            Syntax::Rdf(serialization) => self.graph.read(&mut sink, serialization),
            Syntax::Obo => obo::read_header(&mut sink),
        };
        (sink.header, outcome)
    }

    pub fn finish(self) -> Result<Ontology> {
        let Closure { mut ontology, graph, frames, obo } = self;
        let obo = obo.declare(&mut ontology)?;
        graph.map_to_axioms(&mut ontology)?;
        frames.into_iter().try_for_each(|frames| frames.add_to(&mut ontology))?;
        obo.add_to(&mut ontology)?;
        ontology.axioms.iter_mut().for_each(Axiom::drop_repeated_operands);
        ontology.remove_duplicates();
        set_aside_cyclic_definitions(&mut ontology);
        Ok(ontology)
    }
}

/// A document of the import closure.
#[derive(Clone)]
pub struct Member {
    pub name: String,
    pub path: Option<PathBuf>,
    /// The ontology's IRI, and then its version's.
    pub iris: Vec<String>,
    pub imports: Vec<(String, Excerpt)>,
}

impl Member {
    pub fn new(document: Document, path: Option<&Path>, header: Header) -> Member {
        let placed = |(iri, offset)| (iri, Excerpt::new(document, Span::at(offset)));
        let imports = header.imports.into_iter().map(placed).collect();
        Member { name: document.name.to_owned(), path: path.map(Path::to_owned), iris: header.iris, imports }
    }

    pub fn iri(&self) -> Option<&str> {
        self.iris.first().map(String::as_str)
    }

    pub fn folder(&self) -> Option<&Path> {
        self.path.as_deref()?.parent()
    }
}

pub fn set_aside_cyclic_definitions(ontology: &mut Ontology) {
    let definitions = definitions(&ontology.axioms);
    let is_cyclic = |axiom: &Axiom| matches!(axiom, Axiom::DatatypeDefinition(_, range) if !definitions.unfolds(range));
    let before = ontology.unsupported.len();
    for (axiom, &source) in ontology.axioms.iter().zip(&ontology.sources).filter(|(axiom, _)| is_cyclic(axiom)) {
        let text = write::functional::axiom(axiom, &ontology.vocabulary).unwrap_or_default();
        let reason = "the definition is cyclic, or unfolds to more than the limit of 10000 parts".to_owned();
        ontology.unsupported.push(Unsupported { text, reason, source });
    }
    if ontology.unsupported.len() > before {
        ontology.retain(|axiom| !is_cyclic(axiom));
    }
}
