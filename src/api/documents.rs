//! An ontology in another form: translated, converted or summed up.

use std::fmt;

use serde_json::{Value, json};

use super::context::Context;
use super::ontology::Ontology;
use super::values::{Axiom, Concept};
use crate::error::Result;
use crate::fol::Style;
use crate::fol::formats::Format;
use crate::ontology::{self, Goal};
use crate::report::text::{self, Presentation};
use crate::report::translation::{self, Translation};
use crate::report::{json, summary};
use crate::syntax::write::{dl, functional};
use crate::text::printable;
use crate::threads::with_deep_stack;

/// How to print a translation.
#[derive(Debug, Clone, Copy, Default)]
pub struct Layout(translation::Layout);

impl Layout {
    /// The formulas alone, in this notation.
    pub fn new(format: Format, style: Style) -> Layout {
        Layout(translation::Layout { format, style, ..translation::Layout::default() })
    }

    /// Prints each axiom above its formula. The formats for provers always do.
    #[must_use]
    pub fn with_axioms(self, with_axioms: bool) -> Layout {
        Layout(translation::Layout { with_axioms, ..self.0 })
    }

    /// Unfolds the mapping rule by rule, in a format [for people](Format::is_for_people).
    #[must_use]
    pub fn steps(self, steps: bool) -> Layout {
        Layout(translation::Layout { steps, ..self.0 })
    }

    /// Makes LaTeX a whole document.
    #[must_use]
    pub fn standalone(self, standalone: bool) -> Layout {
        Layout(translation::Layout { standalone: standalone && self.0.format == Format::Latex, ..self.0 })
    }
}

/// A text about an ontology, which `Display` gives.
#[derive(Debug, Clone)]
pub struct Document {
    context: Context,
    text: String,
    content: Content,
    ignores_unsupported: bool,
}

/// What the JSON has beside the text. It is made only when it is asked for.
#[derive(Debug, Clone)]
enum Content {
    Translation(translation::Layout),
    Concept {
        concept: String,
        formula: String,
    },
    Conversion,
    /// Its text takes as long as its JSON, so that too is made only when it is asked for.
    Summary,
}

impl Document {
    fn new(context: &Context, text: String, content: Content) -> Document {
        Document { context: context.clone(), text, content, ignores_unsupported: false }
    }

    /// Has what was not understood called ignored, as [`Options::ignore_unsupported`](crate::Options) has in answers.
    #[must_use]
    pub fn ignore_unsupported(self, ignores_unsupported: bool) -> Document {
        Document { ignores_unsupported, ..self }
    }

    /// Paragraphs on the parts of the input that a translation or a conversion lacks. Its text has them as comments.
    pub fn omissions(&self) -> Vec<String> {
        let ontology = self.context.ontology();
        match self.content {
            Content::Translation(_) | Content::Conversion => {
                text::omissions(ontology, &ontology.unsupported, self.ignores_unsupported, false)
            }
            Content::Concept { .. } | Content::Summary => Vec::new(),
        }
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.context.present(|shown @ Presentation { ontology, names, .. }| {
            let with_omissions = |mut object: Value| {
                json::add_omissions(&mut object, ontology, &ontology.unsupported, self.ignores_unsupported);
                object
            };
            json::text(&match &self.content {
                Content::Translation(layout) => {
                    with_omissions(json!({"text": self.text, "axioms": translated_axioms(shown, layout)}))
                }
                Content::Concept { concept, formula } => {
                    json!({"text": self.text, "concept": concept, "formula": formula})
                }
                Content::Conversion => with_omissions(json!({"text": self.text})),
                Content::Summary => summary::json(ontology, names),
            })
        })
    }
}

/// Each axiom, and in a format for people its formula.
fn translated_axioms(Presentation { ontology, names, .. }: Presentation, layout: &translation::Layout) -> Vec<Value> {
    let placed = ontology.axioms.iter().zip(&ontology.sources);
    let mut entries: Vec<_> =
        placed.map(|(axiom, &source)| json::axiom(axiom, Some(source), ontology, names)).collect();
    if layout.format.is_for_people() {
        let translation = Translation::new(ontology, &[], names, layout).expect("it has been translated before");
        entries.iter_mut().zip(translation.formulas()).for_each(|(entry, formula)| entry["formula"] = formula.into());
    }
    entries
}

impl fmt::Display for Document {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.content {
            Content::Summary => f.write_str(&self.context.present(|shown| summary::text(shown.ontology, shown.names))),
            _ => f.write_str(&self.text),
        }
    }
}

impl Ontology {
    /// The first-order translation, perhaps with a conjecture.
    pub fn translate(&self, format: Format, style: Style, goal: Option<&str>) -> Result<String> {
        let goal = with_deep_stack(|| goal.map_or(Ok(Vec::new()), |goal| self.query(goal)?.into_axioms()))?;
        Ok(self.translation(&Axiom::unplaced(&self.context, goal), Layout::new(format, style))?.text)
    }

    /// The first-order translation, with the conjunction of `goal` as its conjecture unless that is empty.
    pub fn translation(&self, goal: &[Axiom], Layout(layout): Layout) -> Result<Document> {
        let mut context = self.context.clone();
        let goal = goal.iter().map(|axiom| axiom.adopted_by(&mut context)).collect();
        let text = context.present(|Presentation { ontology, names, .. }| {
            Translation::new(ontology, &Goal::all(goal, &ontology.vocabulary), names, &layout).map(Translation::text)
        })?;
        Ok(Document::new(&context, text, Content::Translation(layout)))
    }

    /// The translation of one concept, with `x` free, in a format [for people](Format::is_for_people).
    pub fn concept_translation(&self, concept: &Concept, Layout(layout): Layout) -> Result<Document> {
        let mut context = self.context.clone();
        let concept = concept.adopted_by(&mut context);
        context.present(|Presentation { names, .. }| {
            let (text, formula) = translation::concept(&concept, names, &layout)?;
            Ok(Document::new(&context, text, Content::Concept { concept: names.concept(&concept), formula }))
        })
    }

    /// The logical axioms in DL notation.
    pub fn to_dl(&self) -> Document {
        self.conversion(self.context.present(|shown| dl::document(shown.ontology, shown.names)))
    }

    /// The logical axioms in functional-style syntax. It is an error if OWL 2 cannot express one.
    pub fn to_owl(&self) -> Result<Document> {
        Ok(self.conversion(with_deep_stack(|| functional::document(self.context.ontology()))?))
    }

    fn conversion(&self, mut text: String) -> Document {
        let ontology::Ontology { missing_imports, .. } = self.context.ontology();
        let missing = missing_imports.iter().map(|iri| format!("the missing import <{iri}>"));
        let left_out = self.unsupported().into_iter().chain(missing);
        text.insert_str(0, &left_out.map(|item| format!("# Left out: {}\n", printable(&item))).collect::<String>());
        Document::new(&self.context, text, Content::Conversion)
    }

    /// The counts of axioms and names, the logic, and the restrictions of OWL 2 DL that are broken.
    pub fn summary(&self) -> Document {
        Document::new(&self.context, String::new(), Content::Summary)
    }
}
