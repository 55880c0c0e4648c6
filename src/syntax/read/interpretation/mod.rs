//! Interpretations: the JSON that dlfol prints, and what a person copies from a blackboard.

mod blackboard;
mod json;
mod reader;

use rustc_hash::FxHashMap;

use crate::error::{Document, Error, Result};
use crate::evidence::folded::{Folded, Folding};
use crate::evidence::model::{Facts, Interpretation};
use crate::ontology::Ontology;
use crate::syntax::legend;
pub use blackboard::ADD_DOMAIN;
pub use json::FOLDED_VERSION;
use reader::Reader;

/// An interpretation as it was given.
#[derive(Debug, Clone)]
pub struct Given {
    pub interpretation: Interpretation,
    /// The name of each element.
    pub elements: Vec<String>,
    /// Otherwise there may be further elements, of which nothing holds.
    pub has_domain: bool,
    /// If it is there, the interpretation is the graph of a folded one.
    pub folding: Option<Folding>,
}

/// The names in it, but for those of its elements, join the ontology's vocabulary.
pub fn read_interpretation(document: Document, ontology: &mut Ontology) -> Result<Given> {
    let Ontology { vocabulary, notes, .. } = ontology;
    let mut reader = Reader {
        vocabulary,
        notes,
        facts: Facts::default(),
        folding: None,
        elements: Vec::new(),
        has_domain: true,
        numbers: FxHashMap::default(),
    };
    // Wikipedia puts each formula in `{\displaystyle …}`.
    if document.text.trim_start().strip_prefix('{').is_some_and(|rest| !rest.starts_with('\\')) {
        reader.json(document.text).map_err(|error| error.in_place(document.name))?;
    } else {
        let part = of_answer(document.text);
        reader.blackboard(Document { text: part.as_deref().unwrap_or(document.text), ..document }, part.is_some())?;
    }
    let (interpretation, folding) = (reader.facts.over(reader.elements.len()), reader.folding);
    if let Some(Err(defect)) = folding.clone().map(|folding| Folded::new(interpretation.clone(), folding)) {
        return Err(Error::new(defect).remedy(json::FOLDED_FORM).in_place(document.name));
    }
    Ok(Given { interpretation, elements: reader.elements, has_domain: reader.has_domain, folding })
}

/// The sets alone, on their lines, if the text is an answer of dlfol's that has a model in that form.
fn of_answer(text: &str) -> Option<String> {
    let (start, end) = match (text.find(legend::SETS_BEGIN), text.find(legend::CHECKED)) {
        (Some(start), _) => (start, start + text[start..].find(legend::SETS_END)?),
        (_, Some(heading)) => {
            let start = heading + text[heading..].find("\n  Δ = ")?;
            (start, text[start..].find("\n\n").map_or(text.len(), |length| start + length))
        }
        _ => return None,
    };
    Some("\n".repeat(text[..start].matches('\n').count()) + &text[start..end])
}
