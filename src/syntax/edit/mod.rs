//! Adding and removing axioms in a user's own text, with no other byte changed. `docs/edit.md` has the rules.
//!
//! Each syntax turns a [`Change`] into splices. None of them has to be trusted: the result is read again, and `check`
//! holds it against the axioms that were intended.

mod change;
mod check;
mod dl;
mod elements;
mod functional;
mod manchester;
mod obo;
mod owl_xml;
mod rdf_xml;
mod splices;
mod statements;
mod triples;
mod turtle;

pub use change::Change;
use change::uneditable;
pub use check::{check, parts};

use super::read::{Editable, Serialization, Syntax};
use crate::error::Result;
use crate::ontology::Source;
use splices::Splices;

impl Change<'_> {
    /// The text of the file after the change.
    pub fn text(&self) -> Result<String> {
        let mut splices = Splices::new(self.document);
        match self.document.syntax {
            _ if self.added.is_empty() && self.removed().next().is_none() => {}
            Syntax::Dl => dl::edit(self, &mut splices)?,
            Syntax::Functional => functional::edit(self, &mut splices)?,
            Syntax::Manchester => manchester::edit(self, &mut splices)?,
            Syntax::OwlXml => owl_xml::edit(self, &mut splices)?,
            Syntax::Obo => obo::edit(self, &mut splices)?,
            Syntax::Rdf(Serialization::Xml) => rdf_xml::edit(self, &mut splices)?,
            Syntax::Rdf(Serialization::Turtle) => turtle::edit(self, &mut splices)?,
            _ => return Err(uneditable(self.document, "is in a syntax that dlfol does not edit")),
        }
        Ok(splices.apply())
    }
}

pub fn is_editable(syntax: Syntax) -> bool {
    !matches!(
        syntax,
        Syntax::Rdf(Serialization::NQuads | Serialization::JsonLd) | Syntax::Fol | Syntax::Tptp | Syntax::Clif
    )
}

/// Tells of a place in the document whether the axiom has annotations there.
pub fn annotations(document: &Editable) -> Box<dyn Fn(Source) -> bool + '_> {
    let text = |place: Source| &document.text[place.span().start..place.span().end];
    match document.syntax {
        Syntax::Manchester => Box::new(manchester::annotations(&document.text)),
        Syntax::Rdf(_) => Box::new(|place| triples::is_reification(&document.triples[place.span().start])),
        Syntax::Obo => Box::new(move |place| place.file != document.files.start || obo::has_annotations(text(place))),
        Syntax::Functional | Syntax::OwlXml => Box::new(move |place| {
            text(place).match_indices("Annotation").any(|(i, word)| {
                let (before, after) = (&text(place)[..i], text(place)[i + word.len()..].trim_start());
                after.starts_with('(') || (after.starts_with('>') && before.ends_with(['/', ':']))
            })
        }),
        _ => Box::new(|_| false),
    }
}
