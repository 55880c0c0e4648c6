//! The commands that print an ontology in another form, or say what it is like.

use std::path::Path;

use super::arguments::{Notation, Translate};
use super::session::{Ended, Failure, Session, warn};
use crate::api::{Document, Format, Layout};

impl Session {
    pub fn translate(&self, flags: &Translate) -> Ended {
        if flags.standalone && flags.to != Format::Latex {
            return Err(Failure::Usage { cause: "--standalone is for LaTeX", remedy: "add --to latex" });
        }
        if flags.steps && !flags.to.is_for_people() {
            let (cause, remedy) = ("--steps is for people, not for provers", "use --to unicode, ascii or latex");
            return Err(Failure::Usage { cause, remedy });
        }
        let file = flags.file.as_deref();
        let mut ontology = self.load_if_given(file)?;
        let layout = Layout::new(flags.to, flags.style).with_axioms(flags.with_axioms).steps(flags.steps);
        let layout = layout.standalone(flags.standalone);
        if let Some(text) = &flags.concept {
            let concept = self.concept(&mut ontology, text, file)?;
            return self.finish_document(ontology.concept_translation(&concept, layout)?);
        }
        let goal = flags.goal.as_ref().map(|text| self.goal(&mut ontology, text, file)).transpose()?;
        self.apply_unique_names(&mut ontology);
        self.finish_document(ontology.translation(&goal.unwrap_or_default(), layout)?)
    }

    pub fn convert(&self, file: &Path, to: Notation, nnf: bool, internalizes: bool) -> Ended {
        let mut ontology = self.load(file)?;
        self.apply_unique_names(&mut ontology);
        if internalizes {
            ontology.internalize();
        }
        if nnf {
            ontology.put_into_nnf()?;
        }
        self.finish_document(match to {
            Notation::Dl => ontology.to_dl(),
            Notation::Ofn => ontology.to_owl()?,
        })
    }

    pub fn info(&self, file: &Path) -> Ended {
        self.finish_document(self.load(file)?.summary())
    }

    /// A document has no room for a verdict, so what is missing from it is a warning as well as a comment.
    fn finish_document(&self, document: Document) -> Ended {
        let document = document.ignore_unsupported(self.input.ignore_unsupported);
        warn(document.omissions());
        self.finish_as(&document, Document::to_json, 0)
    }
}
