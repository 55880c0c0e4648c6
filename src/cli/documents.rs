//! The commands that print an ontology in another form, or say what it is like.

use std::path::Path;

use super::arguments::{Conversion, Target, Translate};
use super::failure::{Ended, Failure, Result, say, warn};
use super::session::Session;
use crate::api::{Axiom, Document, Format, Layout, Ontology, QueryFormat};

const OWL_EXTENSIONS: [&str; 7] = ["ofn", "owl", "owx", "omn", "rdf", "ttl", "obo"];

impl Session {
    pub fn translate(&self, flags: &Translate) -> Ended {
        if flags.standalone && flags.to != Target::Formulas(Format::Latex) {
            return Err(Failure::usage("--standalone is for LaTeX", "add --to latex"));
        }
        if flags.steps && !matches!(flags.to, Target::Formulas(format) if format.is_for_people()) {
            let (cause, remedy) = ("--steps is for people, not for provers", "use --to unicode, ascii or latex");
            return Err(Failure::usage(cause, remedy));
        }
        self.finish_document(match (flags.to, self.effort.size, &flags.concept) {
            (Target::Dimacs, _, Some(_)) => {
                let cause = "--to dimacs is for an ontology, not for a concept";
                return Err(Failure::usage(cause, "for a model in which C has an instance, use --goal 'C ⊑ ⊥'"));
            }
            (Target::Dimacs, None, _) => {
                let cause = "--to dimacs needs the size of the domain";
                return Err(Failure::usage(cause, "add --size N, for a model with exactly N elements"));
            }
            (Target::Dimacs, Some(size), None) => self.bounded_query(flags, size, QueryFormat::Dimacs)?,
            (Target::Formulas(Format::Smtlib), Some(size), None) => {
                self.bounded_query(flags, size, QueryFormat::Smtlib)?
            }
            (Target::Formulas(format), size, _) => {
                let translation = self.translation(flags, format)?;
                warn(size.map(|_| "--size has no effect here: only --to smtlib and --to dimacs bound the domain"));
                translation
            }
        })
    }

    fn translation(&self, flags: &Translate, format: Format) -> Result<Document> {
        let layout = Layout::new(format, flags.style).with_axioms(flags.with_axioms).steps(flags.steps);
        let layout = layout.standalone(flags.standalone);
        if let (file, Some(text)) = self.file_and_concept(flags.file.as_deref(), flags.concept.as_deref())
            && flags.goal.is_none()
        {
            let mut ontology = self.load_if_given(file)?;
            let concept = self.concept(&mut ontology, text, file)?;
            return Ok(ontology.concept_translation(&concept, layout)?);
        }
        let (ontology, goal) = self.ontology_and_goal(flags)?;
        Ok(ontology.translation(&goal, layout)?)
    }

    fn bounded_query(&self, flags: &Translate, size: usize, format: QueryFormat) -> Result<Document> {
        let (ontology, goal) = self.ontology_and_goal(flags)?;
        Ok(ontology.bounded_query(&goal, size, format, &self.remaining_options())?)
    }

    fn ontology_and_goal(&self, flags: &Translate) -> Result<(Ontology, Vec<Axiom>)> {
        let file = flags.file.as_deref();
        let mut ontology = self.load_if_given(file)?;
        let goal = flags.goal.as_ref().map(|text| self.goal(&mut ontology, text, file)).transpose()?;
        self.apply_unique_names(&mut ontology);
        Ok((ontology, goal.unwrap_or_default()))
    }

    pub fn convert(&self, file: &Path, to: Conversion, nnf: bool, internalizes: bool) -> Ended {
        let target = self.output.output.as_deref();
        let extension = target.and_then(Path::extension).and_then(|extension| extension.to_str());
        if to == Conversion::Dl && extension.is_some_and(|it| OWL_EXTENSIONS.contains(&it)) {
            warn(["the file will be in DL notation, whatever its name; --to ofn writes OWL"]);
        }
        if let Some(text) =
            self.inline_text(file).filter(|it| to == Conversion::Dl && !self.output.json && self.is_like_concept(it))
        {
            let concept = self.concept(&mut self.empty_ontology(), text, None)?;
            return self.finish(&format!("{}\n", if nnf { concept.to_nnf()? } else { concept }), 0);
        }
        let mut ontology = self.load(file)?;
        self.apply_unique_names(&mut ontology);
        if internalizes {
            ontology.internalize();
        }
        if nnf {
            ontology.put_into_nnf()?;
        }
        self.finish_document(match to {
            Conversion::Dl => ontology.to_dl(),
            Conversion::Owl(syntax) => ontology.to_owl_in(syntax)?,
        })
    }

    pub fn info(&self, file: &Path) -> Ended {
        self.finish_document(self.load(file)?.summary())
    }

    /// A document has no room for a verdict, so what is missing from it is a warning as well as a comment.
    fn finish_document(&self, document: Document) -> Ended {
        let document = document.ignore_unsupported(self.input.ignore_unsupported);
        warn(document.omissions());
        document.notes().iter().for_each(|note| say(format_args!("note: {note}")));
        self.finish_as(&document, Document::to_json, 0)
    }
}
