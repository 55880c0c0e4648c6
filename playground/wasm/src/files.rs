//! The user's files: reading them, and editing the main one.

use dlfol::{Editor, Imports, Input, NewNames, Ontology, Remarks};
use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

use crate::reply::{self, Reply};

/// With it a text is UTF-8, whatever an XML declaration in it says of the file that it came from.
const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Deserialize)]
struct File {
    name: String,
    text: String,
}

/// The main file, those that lie beside it, and how to take them.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Source {
    name: String,
    ontology: String,
    imports: Vec<File>,
    una: bool,
    ignore_imports: bool,
    pub ignore_unsupported: bool,
}

#[derive(Deserialize)]
pub struct Edit {
    remove: Vec<String>,
    /// Each axiom with those that take its place.
    replace: Vec<(String, Vec<String>)>,
    add: Vec<String>,
}

impl Source {
    fn input(&self) -> Input {
        let imports = if self.ignore_imports { Imports::default().ignore_missing() } else { Imports::default() };
        Input::file(&self.name).imports(&imports)
    }

    /// The texts move into the library's files.
    pub fn read(&mut self) -> Reply<(Ontology, Remarks)> {
        let is_blank = self.ontology.trim().is_empty();
        let main = File { name: self.name.clone(), text: std::mem::take(&mut self.ontology) };
        let stored = |file: File| (file.name.into(), [BYTE_ORDER_MARK, &file.text].concat().into_bytes());
        dlfol::set_files(self.imports.drain(..).chain([main]).map(stored));
        let mut ontology = if is_blank { Ontology::default() } else { Ontology::load(&self.input())? };
        let remarks = ontology.take_remarks();
        Ok((ontology, remarks))
    }

    /// It comes last, so that unique names apply to the individuals of a question too.
    pub fn with_assumptions(&self, mut ontology: Ontology) -> Ontology {
        if self.una {
            ontology.assume_unique_names();
        }
        ontology
    }

    /// The text of the main file after the edit, and the axioms that stay because an import states them too.
    pub fn edited(&self, edit: &Edit) -> Reply<Value> {
        let mut editor = Editor::open(&self.input(), &[])?;
        edit.remove.iter().try_for_each(|axiom| editor.remove(axiom))?;
        edit.replace.iter().try_for_each(|(old, new)| editor.replace(old, &new.join("\n"), NewNames::Refused))?;
        edit.add.iter().try_for_each(|axiom| editor.add(axiom, NewNames::Allowed))?;
        let patch = editor.patch()?;
        let remaining = Vec::from_iter(patch.remaining().iter().map(reply::placed));
        Ok(json!({ "text": patch.text().trim_start_matches(BYTE_ORDER_MARK), "remaining": remaining }))
    }
}

/// The text of a file that the user opens, which may be packed or in another encoding. It ends the session.
#[wasm_bindgen]
pub fn decode(name: &str, bytes: Vec<u8>) -> String {
    dlfol::set_files([(name.into(), bytes)]);
    reply::text(Input::file(name).content().map(Value::from))
}
