//! The changes that an edit makes to files.

use std::fmt;
use std::path::{Path, PathBuf};

use super::context::Context;
use super::values::Axiom;
use crate::error::{Error, ErrorKind, Result};
use crate::report::json;
use crate::report::patch::{PatchJson, unified_diff};
use crate::syntax::read::Stored;
use crate::{files, ontology};

#[derive(Debug, Clone)]
pub(super) struct EditedFile {
    pub name: String,
    pub path: Option<PathBuf>,
    pub before: String,
    pub after: String,
}

/// What an [`Editor`](crate::Editor) would change. Nothing is written until [`write`](Self::write) is called.
///
/// `Display` gives a unified diff, which `git apply` takes.
#[derive(Debug, Clone)]
pub struct Patch {
    pub(super) context: Context,
    /// The main document comes first.
    pub(super) files: Vec<EditedFile>,
    pub(super) stored: Stored,
    pub(super) added: Vec<ontology::Axiom>,
    pub(super) removed: Vec<(ontology::Axiom, ontology::Source)>,
    pub(super) remaining: Vec<(ontology::Axiom, ontology::Source)>,
}

impl Patch {
    fn changed(&self) -> impl Iterator<Item = &EditedFile> {
        self.files.iter().filter(|file| file.before != file.after)
    }

    fn placed(&self, axioms: &[(ontology::Axiom, ontology::Source)]) -> Vec<Axiom> {
        axioms.iter().map(|(axiom, source)| Axiom::new(&self.context, axiom.clone(), Some(*source))).collect()
    }

    /// The axioms that the main document gains.
    pub fn added(&self) -> Vec<Axiom> {
        Axiom::unplaced(&self.context, self.added.clone())
    }

    /// The axioms that are cut out, once for each place, with that as their source.
    pub fn removed(&self) -> Vec<Axiom> {
        self.placed(&self.removed)
    }

    /// The removed axioms that are not gone, once for each place in an import that was not named, with that as their source.
    pub fn remaining(&self) -> Vec<Axiom> {
        self.placed(&self.remaining)
    }

    /// The names of the files that change.
    pub fn files(&self) -> Vec<String> {
        self.changed().map(|file| file.name.clone()).collect()
    }

    /// The main document after the edit.
    pub fn text(&self) -> &str {
        &self.files[0].after
    }

    /// Replaces each file that changes, in its own encoding. A file has its old content or all of the new, whatever
    /// happens. It is an error, and nothing is written, if one is read-only, or has changed since it was read.
    #[cfg(not(target_family = "wasm"))]
    pub fn write(&self) -> Result<()> {
        let mut contents = Vec::new();
        for EditedFile { name, path, before, after } in self.changed() {
            let refusal = |cause, remedy| Error::of(ErrorKind::Usage, format!("{name} {cause}")).remedy(remedy);
            let path = path.as_deref().filter(|path| path.is_file());
            let path = path.ok_or_else(|| refusal("is no file", "write the result to one"))?;
            let (text, stored) = Stored::read(path)?;
            if text != *before {
                return Err(refusal("has changed since it was read", "make the edit again"));
            }
            contents.push((path, stored.bytes(after)));
        }
        files::replace_all(&contents)
    }

    /// Writes the main document after the edit to another file, in its own encoding. It is packed if the name ends in `.gz`.
    #[cfg(not(target_family = "wasm"))]
    pub fn write_to(&self, path: impl AsRef<Path>) -> Result<()> {
        let mut stored = self.stored;
        stored.is_packed = path.as_ref().extension().is_some_and(|extension| extension == "gz");
        files::write(path.as_ref(), stored.bytes(self.text()))
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.context.present(|shown| {
            let placed = |axioms: &[(ontology::Axiom, ontology::Source)]| {
                axioms
                    .iter()
                    .map(|(axiom, source)| json::axiom(axiom, Some(*source), shown.ontology, shown.names))
                    .collect()
            };
            shown.json(&PatchJson {
                patch: self.to_string(),
                files: self.files(),
                added: self.added.iter().map(|axiom| json::axiom(axiom, None, shown.ontology, shown.names)).collect(),
                removed: placed(&self.removed),
                remaining: placed(&self.remaining),
            })
        })
    }
}

impl fmt::Display for Patch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.changed().try_for_each(|file| f.write_str(&unified_diff(&file.name, &file.before, &file.after)))
    }
}
