//! From arguments to ontologies and queries.

use std::path::Path;

use super::Session;
use crate::error::{MAX_REPORTED, Result};
use crate::ontology::{Axiom, Concept, Ontology};
use crate::syntax::read::{self, NewNames, Query, Reading};
use crate::text::printable;

/// What answers and errors call a text that is given in place of a file.
pub const INLINE: &str = "the argument";

/// Whether the text has a folder or an extension. The dot of `∃r.cat` begins none.
fn is_like_path(text: &str) -> bool {
    let has_extension = text.rsplit_once('.').is_some_and(|(stem, letters)| {
        let is_restriction =
            stem.contains(['∃', '∀', '≥', '≤']) || stem.contains("\\exists") || stem.contains("\\forall");
        letters.len() > 1 && letters.bytes().all(|b| b.is_ascii_lowercase()) && !is_restriction
    });
    has_extension || (!text.contains(' ') && (text.contains('/') || text.get(1..3) == Some(":\\")))
}

/// Reads the file at `argument`. If there is none, and the argument reads as axioms, it is the ontology itself.
fn file_or_inline(
    argument: &Path,
    file: impl FnOnce(&Path) -> Result<Ontology>,
    inline: impl FnOnce(&str) -> Result<Ontology>,
) -> Result<Ontology> {
    let Some(text) = argument.to_str().filter(|text| read::has_operator(text) && argument.symlink_metadata().is_err())
    else {
        return file(argument);
    };
    match inline(text) {
        Ok(ontology) if !ontology.axioms.is_empty() || !ontology.unsupported.is_empty() => Ok(ontology),
        Err(mistake) if read::has_symbol(text) && !is_like_path(text) => Err(mistake),
        _ => file(argument),
    }
}

impl Session {
    fn reading(&self) -> Reading {
        Reading {
            syntax: self.input.from,
            imports: self.input.import.clone(),
            catalogs: self.input.catalog.clone(),
            ignore_missing_imports: self.input.ignore_missing_imports,
        }
    }

    /// Without a file every name is new.
    pub(super) fn new_names(&self, file: Option<&Path>) -> NewNames {
        if self.input.new_names || file.is_none() { NewNames::Allowed } else { NewNames::Refused }
    }

    /// The file with the axioms of `--add`.
    pub(super) fn load(&self, path: &Path) -> Result<Ontology> {
        self.load_if_given(Some(path))
    }

    pub(super) fn load_if_given(&self, file: Option<&Path>) -> Result<Ontology> {
        let reading = self.reading();
        let read = |path| file_or_inline(path, |path| reading.file(path), |text| reading.text(INLINE, text));
        let mut ontology = file.map_or_else(|| Ok(Ontology::default()), read)?;
        self.complete(&mut ontology, self.new_names(file))?;
        Ok(ontology)
    }

    pub(super) fn complete(&self, ontology: &mut Ontology, new_names: NewNames) -> Result<()> {
        self.report_reading(ontology);
        if !self.input.add.is_empty() {
            let source = ontology.outside_source("--add");
            self.input.add.iter().try_for_each(|text| read::add_axioms(ontology, text, new_names, source))?;
            ontology.remove_duplicates();
            self.report_reading(ontology);
        }
        Ok(())
    }

    /// Reads a second file, and gives the first the vocabulary of both.
    pub(super) fn load_beside(&self, first: &mut Ontology, path: &Path) -> Result<Ontology> {
        let reading = Reading { syntax: None, ..self.reading() };
        let mut second = file_or_inline(
            path,
            |path| reading.file_beside(first, path),
            |text| reading.text_beside(first, "the second argument", text),
        )?;
        self.report_reading(&mut second);
        (first.vocabulary, first.files) = (second.vocabulary.clone(), second.files.clone());
        first.missing_imports.append(&mut second.missing_imports);
        second.missing_imports.clone_from(&first.missing_imports);
        Ok(second)
    }

    /// Reads a query, and gives the ontology its new names.
    pub(super) fn query(&self, ontology: &mut Ontology, text: &str, new_names: NewNames) -> Result<Query> {
        let mut query = read::read_query(&ontology.vocabulary, text, new_names)?;
        query.declare(&mut ontology.vocabulary);
        ontology.notes.append(&mut query.notes);
        self.report_reading(ontology);
        Ok(query)
    }

    pub(super) fn goal(&self, ontology: &mut Ontology, text: &str, file: Option<&Path>) -> Result<Vec<Axiom>> {
        self.query(ontology, text, self.new_names(file))?.into_axioms()
    }

    pub(super) fn concept(&self, ontology: &mut Ontology, text: &str, file: Option<&Path>) -> Result<Concept> {
        self.query(ontology, text, self.new_names(file))?.into_concept()
    }

    /// Applies `--una`, once the goal's individuals are known too.
    pub(super) fn apply_unique_names(&self, ontology: &mut Ontology) {
        if self.input.una {
            ontology.assume_unique_names();
        }
    }

    /// Prints the warnings and notes that have not been printed yet.
    pub(super) fn report_reading(&self, ontology: &mut Ontology) {
        let limit = if self.output.full { usize::MAX } else { MAX_REPORTED };
        for (label, messages) in [("warning", &mut ontology.warnings), ("note", &mut ontology.notes)] {
            let left_out = messages.len().saturating_sub(limit);
            messages.drain(..).take(limit).for_each(|message| eprintln!("{label}: {}", printable(&message)));
            if left_out > 0 {
                eprintln!("{label}: and {left_out} more, which --full shows");
            }
        }
    }
}
