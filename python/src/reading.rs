//! Where an ontology comes from, and the keywords for reading it.

use std::path::PathBuf;

use dlfol::{Appearance, Error, Imports, Input, Naming, Notation, Ontology, Syntax};
use pyo3::prelude::*;

use crate::choices::one_of;

/// A text with its name, or a file.
#[derive(FromPyObject)]
pub enum Origin {
    Text(String, String),
    File(PathBuf),
}

impl Origin {
    pub fn input(self) -> Input {
        match self {
            Origin::Text(name, text) => Input::text(name, text),
            Origin::File(path) => Input::file(path),
        }
    }

    /// Whether it can be read only once.
    pub fn is_stream(&self) -> bool {
        matches!(self, Origin::File(path) if !path.is_file() || path.as_os_str() == "-")
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Reading {
    syntax: Option<String>,
    imports: Vec<(String, PathBuf)>,
    catalogs: Vec<PathBuf>,
    with_files: Vec<PathBuf>,
    ignore_missing_imports: bool,
    fowl: bool,
    names: String,
    notation: String,
    lang: String,
}

impl Reading {
    pub fn input(&self, origin: Origin) -> PyResult<Input> {
        let imports = self.imports.iter().cloned().fold(Imports::default(), |all, (iri, file)| all.map(iri, file));
        let imports = self.catalogs.iter().cloned().fold(imports, Imports::catalog);
        let imports = if self.ignore_missing_imports { imports.ignore_missing() } else { imports };
        let syntax = self.syntax.as_ref().map(|word| one_of("syntax", word, Syntax::NAMES)).transpose()?;
        let input = self.with_files.iter().fold(origin.input(), Input::with);
        Ok(syntax.into_iter().fold(input, Input::syntax).fowl(self.fowl).imports(&imports))
    }

    pub fn appearance(self) -> PyResult<(Appearance, Naming)> {
        let naming = one_of("names", &self.names, Naming::NAMES)?;
        let notation = one_of("notation", &self.notation, Notation::NAMES)?;
        Ok((Appearance::default().naming(naming).notation(notation).language(self.lang), naming))
    }
}

/// `own`, which came from `input`, as the command reads a second file, where the first tells what an undeclared name
/// is. It stays as it is if that makes no difference, or if its file has changed since.
pub fn beside(mut first: Ontology, own: Ontology, input: &Input) -> Result<Ontology, Error> {
    let is_alike = |other: &Ontology| {
        own.logical_axioms().eq(other.logical_axioms()) && own.unsupported().len() == other.unsupported().len()
    };
    let second = first.load_beside(input);
    let is_as_read = || Ontology::load(input).is_ok_and(|again| is_alike(&again));
    if !second.as_ref().is_ok_and(is_alike) && is_as_read() { second } else { Ok(own) }
}
