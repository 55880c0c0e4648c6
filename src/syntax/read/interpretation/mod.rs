//! Interpretations: the JSON that dlfol prints, and what a person copies from a blackboard.

mod blackboard;
mod json;
mod reader;

use rustc_hash::FxHashMap;

use crate::error::{Document, Result};
use crate::evidence::model::{Facts, Interpretation};
use crate::ontology::Ontology;
use reader::Reader;

/// The interpretation, and the names of its elements. Its other names join the ontology's vocabulary.
pub fn read_interpretation(document: Document, ontology: &mut Ontology) -> Result<(Interpretation, Vec<String>)> {
    let Ontology { vocabulary, notes, .. } = ontology;
    let mut reader =
        Reader { vocabulary, notes, facts: Facts::default(), elements: Vec::new(), numbers: FxHashMap::default() };
    // Wikipedia puts each formula in `{\displaystyle …}`.
    if document.text.trim_start().strip_prefix('{').is_some_and(|rest| !rest.starts_with('\\')) {
        reader.json(document.text).map_err(|error| error.in_place(document.name))?;
    } else {
        reader.blackboard(document)?;
    }
    Ok((reader.facts.over(reader.elements.len()), reader.elements))
}
