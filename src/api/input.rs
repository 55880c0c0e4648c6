//! Where a document comes from, and how its imports are found.

use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Result};
use crate::ontology::Ontology;
#[cfg(not(target_family = "wasm"))]
use crate::syntax::read::revision::Revision;
use crate::syntax::read::{self, Reading, Stored, Syntax};

/// What answers and errors call an argument that is no file.
const INLINE: &str = "the argument";
const SECOND_INLINE: &str = "the second argument";

/// How to find imports.
#[derive(Debug, Clone, Default)]
pub struct Imports(Reading);

impl Imports {
    /// Reads the import with this IRI from this file.
    #[must_use]
    pub fn map(mut self, iri: impl Into<String>, file: impl Into<PathBuf>) -> Self {
        self.0.imports.push((iri.into(), file.into()));
        self
    }

    /// Looks imports up in this OASIS XML catalog, before those that lie beside the files.
    #[must_use]
    pub fn catalog(mut self, file: impl Into<PathBuf>) -> Self {
        self.0.catalogs.push(file.into());
        self
    }

    /// Goes on without the imports that cannot be found. Answers then say so.
    #[must_use]
    pub fn ignore_missing(mut self) -> Self {
        self.0.ignore_missing_imports = true;
        self
    }
}

/// A document to read. Its syntax is told from its content, and the network is never used.
#[derive(Debug, Clone)]
pub struct Input {
    origin: Origin,
    reading: Reading,
}

#[derive(Debug, Clone)]
enum Origin {
    File(PathBuf),
    Text { name: String, text: String },
    Argument(PathBuf),
}

/// A text, and how a file stores it.
type StoredText = (String, Stored);

impl Input {
    fn new(origin: Origin) -> Input {
        Input { origin, reading: Reading::default() }
    }

    /// A file, which may be packed with gzip, or standard input for `-`. If there is none, `REV:PATH` is that file as git has
    /// it, with the imports of that revision.
    pub fn file(path: impl Into<PathBuf>) -> Input {
        Input::new(Origin::File(path.into()))
    }

    /// A text, with the name that sources and errors give it.
    pub fn text(name: impl Into<String>, text: impl Into<String>) -> Input {
        Input::new(Origin::Text { name: name.into(), text: text.into() })
    }

    /// What a person typed: a file, or if there is none and the argument reads as a document, that document.
    pub fn argument(argument: impl Into<PathBuf>) -> Input {
        Input::new(Origin::Argument(argument.into()))
    }

    /// Reads the document in this syntax, whatever it looks like.
    #[must_use]
    pub fn syntax(mut self, syntax: Syntax) -> Input {
        self.reading.syntax = Some(syntax);
        self
    }

    /// Takes the first-order axioms in FOWL's TPTP and CLIF annotations for axioms of the ontology.
    #[must_use]
    pub fn fowl(mut self, reads_fowl: bool) -> Input {
        self.reading.reads_fowl = reads_fowl;
        self
    }

    /// Gives help in finding the imports.
    #[must_use]
    pub fn imports(self, imports: &Imports) -> Input {
        let Reading { syntax, reads_fowl, further, .. } = self.reading;
        Input { reading: Reading { syntax, reads_fowl, further, ..imports.0.clone() }, ..self }
    }

    /// Reads this file too, as if the document imported it.
    #[must_use]
    pub fn with(mut self, file: impl Into<PathBuf>) -> Input {
        self.reading.further.push(file.into());
        self
    }

    /// How it is read, its name, its path if it has one, and its text.
    pub(super) fn for_editing(&self) -> Result<(&Reading, String, Option<&Path>, StoredText)> {
        Ok(match &self.origin {
            Origin::Text { name, text } => (&self.reading, name.clone(), None, (text.clone(), Stored::default())),
            Origin::File(path) | Origin::Argument(path) => {
                #[cfg(not(target_family = "wasm"))]
                if let Some(Ok(_)) = revision(path) {
                    let cause = format!("{} is a revision in git, which cannot be edited", self.title());
                    return Err(Error::of(ErrorKind::Usage, cause).remedy("check it out, and edit the file"));
                }
                crate::files::note_input(path);
                (&self.reading, self.title(), Some(&**path).filter(|path| *path != Path::new("-")), Stored::read(path)?)
            }
        })
    }

    /// What the caller calls the document.
    pub(super) fn title(&self) -> String {
        match &self.origin {
            Origin::File(path) | Origin::Argument(path) => path.to_string_lossy().into_owned(),
            Origin::Text { name, .. } => name.clone(),
        }
    }

    /// Reads an ontology, in the names of `first` if there is one.
    pub(super) fn ontology(&self, first: Option<&Ontology>) -> Result<Ontology> {
        let reading = &self.reading;
        let file = |path: &Path| first.map_or_else(|| reading.file(path), |first| reading.file_beside(first, path));
        let text = |name: &str, text: &str| {
            first.map_or_else(|| reading.text(name, text), |first| reading.text_beside(first, name, text))
        };
        #[cfg(not(target_family = "wasm"))]
        let file = |path: &Path| revision(path).map_or_else(|| file(path), |revision| revision?.read(reading, first));
        match &self.origin {
            Origin::File(path) => file(path),
            Origin::Text { name, text: content } => text(name, content),
            Origin::Argument(argument) => {
                let inline = argument.to_str().filter(|text| read::has_operator(text));
                let Some(inline) = inline.filter(|_| argument.symlink_metadata().is_err()) else {
                    return file(argument);
                };
                match text(if first.is_some() { SECOND_INLINE } else { INLINE }, inline) {
                    Ok(ontology)
                        if ontology.axioms.len() + ontology.conjectures.len() > 0
                            || !ontology.unsupported.is_empty() =>
                    {
                        Ok(ontology)
                    }
                    Err(mistake)
                        if (read::has_symbol(inline) || has_word_of_logic(inline)) && !is_like_path(inline) =>
                    {
                        Err(mistake)
                    }
                    _ => file(argument),
                }
            }
        }
    }

    /// Its text, unpacked and decoded, with `\n` as the only line end.
    pub fn content(&self) -> Result<String> {
        match &self.origin {
            Origin::Text { text, .. } => Ok(text.clone()),
            Origin::File(path) | Origin::Argument(path) => read::read_text(path),
        }
    }

    /// The name and the text of an interpretation.
    pub(super) fn interpretation(&self) -> Result<(String, String)> {
        let is_inline = |text: &&str| text.contains('=') && text.contains('{') && !Path::new(text).exists();
        match &self.origin {
            Origin::Text { name, text } => Ok((name.clone(), text.clone())),
            Origin::Argument(argument) if argument.to_str().as_ref().is_some_and(is_inline) => {
                Ok((INLINE.to_owned(), self.title()))
            }
            Origin::File(path) | Origin::Argument(path) => Ok((self.title(), read::read_text(path)?)),
        }
    }
}

/// A file of that name comes before `REV:PATH`.
#[cfg(not(target_family = "wasm"))]
fn revision(path: &Path) -> Option<Result<Revision>> {
    path.to_str().filter(|_| path.symlink_metadata().is_err()).and_then(Revision::of)
}

fn has_word_of_logic(text: &str) -> bool {
    ["forall ", "exists ", " -> ", " <= "].iter().any(|word| text.contains(word))
}

/// Whether the text has a folder or an extension. The dot of `∃r.cat` begins none.
fn is_like_path(text: &str) -> bool {
    let has_extension = text.rsplit_once('.').is_some_and(|(stem, letters)| {
        let is_restriction =
            stem.contains(['∃', '∀', '≥', '≤']) || stem.contains("\\exists") || stem.contains("\\forall");
        letters.len() > 1 && letters.bytes().all(|b| b.is_ascii_lowercase()) && !is_restriction
    });
    has_extension || (!text.contains(' ') && (text.contains('/') || text.get(1..3) == Some(":\\")))
}
