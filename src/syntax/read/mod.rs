//! Reading ontologies and queries, in every syntax.

mod beside;
mod complaint;
mod decode;
mod detect;
mod imports;
mod interpretation;
mod misspellings;
mod notation;
mod obo;
mod owl;
mod rdf;
mod sink;
mod xml;

use std::path::{Path, PathBuf};

pub use decode::read_text;
pub use detect::Syntax;
pub use interpretation::read_interpretation;
pub use notation::{NewNames, Query, Term, has_operator, has_symbol, read_query};
pub use rdf::catches_panics;

use crate::error::{Document, Result};
use crate::ontology::{Axiom, Ontology, Source, Unsupported, definitions};
use crate::syntax::write;
use imports::{Locator, Member};
use sink::{Header, Sink};

/// How to read a file.
#[derive(Debug, Clone, Default)]
pub struct Reading {
    /// The syntax of the main document, if it is not to be told from the content.
    pub syntax: Option<Syntax>,
    /// Files for imported IRIs.
    pub imports: Vec<(String, PathBuf)>,
    /// Catalogs to consult before those that lie beside the files.
    pub catalogs: Vec<PathBuf>,
    pub ignore_missing_imports: bool,
}

impl Reading {
    /// Reads a file, or standard input for `-`, with all that it imports.
    pub fn file(&self, path: &Path) -> Result<Ontology> {
        self.file_into(Ontology::default(), path)
    }

    /// Reads a document that has no folder of its own.
    pub fn text(&self, name: &str, text: &str) -> Result<Ontology> {
        self.load(Ontology::default(), name, None, decode::normalize(text.to_owned()))
    }

    /// Reads a second file whose names are those of `first` wherever they are spelled alike.
    pub fn file_beside(&self, first: &Ontology, path: &Path) -> Result<Ontology> {
        beside::read(first, |start| self.file_into(start, path))
    }

    /// The same for a document that has no folder of its own.
    pub fn text_beside(&self, first: &Ontology, name: &str, text: &str) -> Result<Ontology> {
        beside::read(first, |start| self.load(start, name, None, decode::normalize(text.to_owned())))
    }

    fn file_into(&self, mut ontology: Ontology, path: &Path) -> Result<Ontology> {
        let text = read_text(path, &mut ontology.warnings)?;
        if path == Path::new("-") {
            self.load(ontology, "standard input", None, text)
        } else {
            self.load(ontology, &path.to_string_lossy(), Some(path), text)
        }
    }

    fn load(&self, ontology: Ontology, name: &str, path: Option<&Path>, text: String) -> Result<Ontology> {
        let mut closure = Closure { ontology, ..Closure::default() };
        let main = closure.parse(name, text, path, self.syntax)?;
        closure.ontology.iri = main.iri().map(str::to_owned);
        let locator = Locator::new(&self.imports, &self.catalogs)?;
        imports::follow(main, locator, self.ignore_missing_imports, &mut closure)?;
        closure.finish()
    }
}

/// The documents of an import closure. RDF, Manchester syntax and OBO are ambiguous until all declarations are known,
/// so their axioms are built last.
#[derive(Default)]
struct Closure {
    ontology: Ontology,
    graph: rdf::Graph,
    frames: Vec<notation::Frames>,
    obo: obo::Documents,
}

impl Closure {
    fn parse(&mut self, name: &str, text: String, path: Option<&Path>, syntax: Option<Syntax>) -> Result<Member> {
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
    fn read(&mut self, document: Document, path: Option<&Path>, syntax: Syntax) -> (Header, Result<()>) {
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

    fn finish(self) -> Result<Ontology> {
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

/// Reads axioms in DL notation or Manchester syntax, and adds them to the ontology.
pub fn add_axioms(ontology: &mut Ontology, text: &str, new_names: NewNames, source: Source) -> Result<()> {
    let mut query = read_query(&ontology.vocabulary, text, new_names)?;
    query.declare(&mut ontology.vocabulary);
    ontology.notes.append(&mut query.notes);
    for axiom in query.into_axioms()? {
        ontology.add(axiom, source);
    }
    set_aside_cyclic_definitions(ontology);
    Ok(())
}

fn set_aside_cyclic_definitions(ontology: &mut Ontology) {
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
