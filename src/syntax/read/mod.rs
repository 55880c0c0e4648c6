//! Reading ontologies and queries, in every syntax.

mod beside;
mod certificate;
mod closure;
mod decode;
mod detect;
mod editable;
mod imports;
mod interpretation;
mod line_ends;
mod misspellings;
mod notation;
pub(super) mod obo;
mod offsets;
pub(super) mod owl;
pub(super) mod rdf;
#[cfg(not(target_family = "wasm"))]
pub mod revision;
mod rule_editor;
mod sink;
mod syntax_error;
pub(super) mod xml;

use std::path::{Path, PathBuf};

pub use certificate::{read_parts, read_thesis};
pub use closure::set_aside_cyclic_definitions;
pub use decode::{Stored, read_text};
pub use detect::Syntax;
pub use editable::Editable;
pub use interpretation::{ADD_DOMAIN, FOLDED_VERSION, Given, read_interpretation};
pub use line_ends::string_length;
pub use notation::{
    NewNames, Query, SectionOutline, Term, has_operator, has_symbol, is_conjunctive_query, known_name, outline,
    read_literal, read_open, read_query, split_question,
};
pub use rdf::Serialization;
pub use sink::builtin_kind;

use crate::error::{ErrorKind, Result};
use crate::ontology::{Ontology, Source};
use closure::Closure;
use detect::STANDARD_INPUT;
use imports::Locator;

/// How to read a file.
#[derive(Debug, Clone, Default)]
pub struct Reading {
    /// The syntax of the main document, if it is not to be told from the content.
    pub syntax: Option<Syntax>,
    /// Files for imported IRIs.
    pub imports: Vec<(String, PathBuf)>,
    /// Catalogs to consult before those that lie beside the files.
    pub catalogs: Vec<PathBuf>,
    /// Files to read as if the main document imported them.
    pub further: Vec<PathBuf>,
    pub ignore_missing_imports: bool,
    /// Whether the first-order axioms in FOWL's annotations count.
    pub reads_fowl: bool,
}

impl Reading {
    /// Reads a file, or standard input for `-`, with all that it imports.
    pub fn file(&self, path: &Path) -> Result<Ontology> {
        self.file_into(Ontology::default(), path)
    }

    /// Reads a document that has no folder of its own.
    pub fn text(&self, name: &str, text: &str) -> Result<Ontology> {
        self.load(Ontology::default(), name, None, text.to_owned())
    }

    /// Reads a second file whose names are those of `first` wherever they are spelled alike.
    pub fn file_beside(&self, first: &Ontology, path: &Path) -> Result<Ontology> {
        beside::read(first, |start| self.file_into(start, path))
    }

    /// Reads a second document, which has no folder of its own, in the names of `first`.
    pub fn text_beside(&self, first: &Ontology, name: &str, text: &str) -> Result<Ontology> {
        beside::read(first, |start| self.load(start, name, None, text.to_owned()))
    }

    fn file_into(&self, ontology: Ontology, path: &Path) -> Result<Ontology> {
        crate::files::note_input(path);
        let text = decode::decoded(path)?;
        if path == Path::new("-") {
            self.load(ontology, STANDARD_INPUT, None, text)
        } else {
            self.load(ontology, &path.to_string_lossy(), Some(path), text)
        }
    }

    fn load(&self, ontology: Ontology, name: &str, path: Option<&Path>, text: String) -> Result<Ontology> {
        self.parse(Closure::new(ontology), name, path, text)?.finish(self.reads_fowl)
    }

    fn parse(&self, mut closure: Closure, name: &str, path: Option<&Path>, text: String) -> Result<Closure> {
        let prepared = closure::prepared(name, text, self.syntax)?;
        let is_editable = super::edit::is_editable(prepared.syntax) && path.is_some_and(Path::is_file);
        closure.ontology.edit_arguments = is_editable.then(|| self.arguments());
        let main = closure.parse(name, prepared, path)?;
        closure.ontology.iri = main.iri().map(str::to_owned);
        let locator = Locator::new(&self.imports, &self.catalogs)?;
        imports::follow(main, &self.further, locator, self.ignore_missing_imports, &mut closure)?;
        Ok(closure)
    }

    /// The flags of the command that read in this way.
    fn arguments(&self) -> Vec<String> {
        let files = |flag: &str, files: &[PathBuf]| {
            Vec::from_iter(files.iter().flat_map(|it| [flag.to_owned(), it.display().to_string()]))
        };
        let syntax = Syntax::NAMES.iter().find(|it| Some(it.1) == self.syntax).map(|it| format!("--from={}", it.0));
        let imports =
            self.imports.iter().flat_map(|(iri, file)| ["--import".to_owned(), format!("{iri}={}", file.display())]);
        let ignoring = self.ignore_missing_imports.then(|| "--ignore-missing-imports".to_owned());
        let fowl = self.reads_fowl.then(|| "--fowl".to_owned());
        let named = [files("--with", &self.further), files("--catalog", &self.catalogs)].concat();
        named.into_iter().chain(imports).chain(syntax).chain(ignoring).chain(fowl).collect()
    }

    /// Reads a document, and keeps what an edit needs of it and of those imports that have these paths without links.
    pub fn for_editing(
        &self,
        (name, path, text): (&str, Option<&Path>, String),
        imports: Vec<PathBuf>,
    ) -> Result<(Ontology, Vec<Editable>)> {
        let mut closure = Closure::new(Ontology::default());
        closure.edited_imports = Some(imports);
        let mut closure = self.parse(closure, name, path, text)?;
        let editables = std::mem::take(&mut closure.editables);
        Ok((closure.finish(self.reads_fowl)?, editables))
    }

    /// Reads the documents again as if they had these texts. The first is the main one.
    pub fn again(&self, editables: &[Editable], texts: &[String]) -> Result<Ontology> {
        let mut closure = Closure::new(Ontology::default());
        let replaced = |(it, text): (&Editable, &String)| Some((it.path.as_ref()?.canonicalize().ok()?, text.clone()));
        closure.replacements = editables.iter().zip(texts).skip(1).filter_map(replaced).collect();
        let Editable { name, path, text, .. } = &editables[0];
        // A text that has become empty tells no syntax.
        let syntax = self.syntax.or((text.len() > texts[0].len()).then_some(editables[0].syntax));
        Reading { syntax, ..self.clone() }
            .parse(closure, name, path.as_deref(), texts[0].clone())?
            .finish(self.reads_fowl)
    }
}

/// Reads a query. A name that is unknown may be in a part of the input that was not understood, and the error says so.
pub fn query_on(ontology: &Ontology, text: &str, new_names: NewNames) -> Result<Query> {
    read_query(&ontology.vocabulary, text, new_names).map_err(|error| {
        let name = error.cause().split('`').nth(1).unwrap_or_default();
        let unsupported = &ontology.unsupported;
        match unsupported.iter().find(|item| item.text.contains(name)).or(unsupported.first()) {
            Some(item) if error.kind() == ErrorKind::UnknownName => {
                let more =
                    format!("; or it is only in a part that was not understood, such as {}", ontology.describe(item));
                let remedy = error.advice().unwrap_or_else(|| "check the spelling".into()) + more;
                error.remedy(remedy)
            }
            _ => error,
        }
    })
}

/// Reads a query as what `content` takes from it. Only then does the ontology get its new names.
pub fn declared_query<T>(
    ontology: &mut Ontology,
    text: &str,
    new_names: NewNames,
    content: impl FnOnce(Query) -> Result<T>,
) -> Result<T> {
    let mut query = query_on(ontology, text, new_names)?;
    ontology.notes.append(&mut query.notes);
    query.declaring(&mut ontology.vocabulary, content)
}

/// Reads axioms in DL notation or Manchester syntax, and adds them to the ontology.
pub fn add_axioms(ontology: &mut Ontology, text: &str, new_names: NewNames, source: Source) -> Result<()> {
    for axiom in declared_query(ontology, text, new_names, Query::into_premises)? {
        ontology.add(axiom, source);
    }
    set_aside_cyclic_definitions(ontology);
    Ok(())
}
