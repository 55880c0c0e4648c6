//! Reading a file that a document names. A document may be a stranger's, and name any file of the user's. So only an
//! ontology is read, and nothing of another file is quoted.

use std::path::{Path, PathBuf};

use super::reference::identity;
use crate::error::Document;
use crate::syntax::read::closure::{self, Closure, Prepared};
use crate::syntax::read::{Syntax, decode, detect};
use crate::text::listed;

/// The prepared text of the file, if it is an ontology. Its name tells that, unless that of a link
/// hides it, or else its content has to.
pub fn ontology(file: &Path, text: String) -> Option<Prepared> {
    let (name, own_name) = (file.to_string_lossy(), identity(file).to_string_lossy().into_owned());
    let extension = detect::extension(&own_name).unwrap_or_default();
    let is_named =
        extension == "dl" || (detect::is_named_as_ontology(&own_name) && !["json", "xml"].contains(&&*extension));
    let prepared = closure::prepared(&name, text, None).ok()?;
    let is_ontology = match prepared.syntax {
        // Nearly any `KEY=value` is an axiom.
        Syntax::Dl | Syntax::Fol | Syntax::Tptp | Syntax::Clif => extension == "dl",
        syntax => is_named || shows_ontology(Document { name: &name, text: &prepared.text }, file, syntax),
    };
    is_ontology.then_some(prepared)
}

/// Whether the text has an ontology's header, or is sound in a syntax that no other file is taken for.
fn shows_ontology(document: Document, file: &Path, syntax: Syntax) -> bool {
    let mut trial = Closure::default();
    let (header, outcome) = trial.read(document, Some(file), syntax, false);
    let is_plain = matches!(syntax, Syntax::Functional | Syntax::OwlXml) || trial.has_triples();
    !header.iris.is_empty() || (outcome.is_ok() && is_plain)
}

/// The text of a file that is only looked into.
pub fn glance(file: &Path) -> Option<String> {
    decode::decoded(file).ok()
}

/// A note on those of the files that lie outside the repository of the main file, or else outside its folder.
pub fn note_on_outside(main_folder: &Path, files: impl Iterator<Item = PathBuf>) -> Option<String> {
    let folder = identity(main_folder);
    let repository = folder.ancestors().find(|folder| folder.join(".git").exists());
    let (root, what) = repository.map_or((&*folder, "folder"), |root| (root, "repository"));
    let outside = files.map(|file| identity(&file)).filter(|file| !file.starts_with(root));
    let outside = std::collections::BTreeSet::from_iter(outside);
    let names = Vec::from_iter(outside.iter().map(|file| file.to_string_lossy()));
    (!names.is_empty()).then(|| format!("read from outside the main file's {what}: {}", listed(&names, "and")))
}
