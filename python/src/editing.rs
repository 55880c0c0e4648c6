//! An edit of the files that an ontology was read from.

use std::path::PathBuf;

use dlfol::{Appearance, Editor, Input};
use pyo3::prelude::*;

use crate::asking::{Asking, Result, Statement};
use crate::results::{Axiom, Patch};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Edit {
    add: Vec<Statement>,
    remove: Vec<Statement>,
    add_inferred: bool,
    remove_redundant: bool,
    imports: Vec<PathBuf>,
}

impl Edit {
    /// The patch, and the notes on the changes. Those on reading were given when the ontology was read.
    pub fn patch(self, input: &Input, appearance: Appearance, asking: &Asking) -> Result<(Patch, Vec<String>)> {
        let mut editor = Editor::open(input, &self.imports)?;
        editor.set_appearance(appearance);
        editor.take_remarks();
        for statement in self.remove {
            match statement {
                Statement::Axiom(Axiom(axiom)) => editor.remove_axioms(&[axiom])?,
                Statement::Text(text) => editor.remove(&text)?,
            }
        }
        for statement in self.add {
            match statement {
                Statement::Axiom(Axiom(axiom)) => editor.add_axioms(&[axiom]),
                Statement::Text(text) => editor.add(&text, asking.new_names())?,
            }
        }
        if self.add_inferred {
            editor.add_inferred(&asking.choices.options)?;
        }
        if self.remove_redundant {
            editor.remove_redundant(&asking.choices.options)?;
        }
        Ok((Patch(editor.patch()?), editor.take_remarks().notes))
    }
}
