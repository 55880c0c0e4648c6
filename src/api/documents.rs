//! An ontology in another form: translated, converted or summed up.

use std::fmt;

use super::context::Context;
use super::ontology::Ontology;
use super::options::Options;
use super::values::{Axiom, Concept};
use crate::error::Result;
use crate::fol::Style;
use crate::fol::formats::Format;
use crate::ontology::{self, Goal};
use crate::report::answer::text;
use crate::report::json;
use crate::report::ontology::bounded_query::{Printed, QueryFormat};
use crate::report::ontology::json::{DocumentJson, axioms, translated_axioms};
use crate::report::ontology::translation::Translation;
use crate::report::ontology::{bounded_query, summary, translation};
use crate::report::presentation::Presentation;
use crate::syntax::read::builtin_kind;
use crate::syntax::write::dl;
use crate::syntax::write::document::{self, OwlSyntax};
use crate::syntax::write::obstacle::obstacle;
use crate::text::{counted, printable};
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
    Query {
        size: usize,
        caveats: Vec<String>,
    },
    /// Into DL notation, or else this syntax.
    Conversion(Option<OwlSyntax>),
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

    /// Paragraphs on the parts of the input that a translation or a conversion lacks, and on the answers to a
    /// bounded query that cannot be relied on. Its text has them as comments.
    pub fn omissions(&self) -> Vec<String> {
        let ontology = self.context.ontology();
        let of_input = || text::omissions(ontology, &ontology.unsupported, self.ignores_unsupported, false);
        match &self.content {
            Content::Translation(_) => of_input(),
            Content::Conversion(_) => {
                [of_input(), Vec::from_iter(unrolled(&self.context).iter().map(|it| format!("Left out: {it}")))]
                    .concat()
            }
            Content::Query { caveats, .. } => [of_input(), caveats.clone()].concat(),
            Content::Concept { .. } | Content::Summary => Vec::new(),
        }
    }

    /// What a conversion does not keep as it was, though no meaning is lost.
    pub fn notes(&self) -> Vec<String> {
        let (Content::Conversion(syntax), ontology) = (&self.content, self.context.ontology()) else {
            return Vec::new();
        };
        let vocabulary = &ontology.vocabulary;
        // A label stands in the frame of its name.
        let is_lost = |&name: &ontology::Name| match syntax {
            Some(OwlSyntax::Manchester) => {
                let has_kind = !vocabulary.kinds(name).is_empty() || builtin_kind(vocabulary.iri(name)).is_some();
                !has_kind || vocabulary.is_anonymous(name)
            }
            other => other.is_none(),
        };
        let labels: usize = vocabulary.all().filter(is_lost).map(|name| vocabulary.all_labels(name).len()).sum();
        let (lost, mut notes) = (ontology.other_annotations + labels, Vec::new());
        let kept = if syntax.is_some() { "labels are kept, but not" } else { "DL notation has no place for" };
        let noun = if syntax.is_some() { "other annotation" } else { "annotation" };
        notes.extend((lost > 0).then(|| format!("{kept} {}; `edit` keeps all", counted(lost, noun))));
        let axioms = ontology.axioms.iter().filter(|_| *syntax == Some(OwlSyntax::Manchester));
        if let general @ 1.. = axioms.filter_map(document::as_disjointness).count() {
            let inclusions = counted(general, "inclusion");
            notes.push(format!(
                "no frame takes {inclusions} between complex concepts; C ⊑ D is written as Disjoint(C, ¬D)"
            ));
        }
        notes
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.context.present(|shown @ Presentation { ontology, names, .. }| {
            let (text, omissions) =
                (&*self.text, json::omissions(ontology, &ontology.unsupported, self.ignores_unsupported));
            shown.json(&match &self.content {
                Content::Translation(layout) => {
                    DocumentJson::Translation { text, axioms: translated_axioms(shown, layout), omissions }
                }
                Content::Concept { concept, formula } => DocumentJson::Concept { text, concept, formula },
                &Content::Query { size, ref caveats } => {
                    DocumentJson::Query { text, axioms: axioms(shown), size, caveats, omissions }
                }
                Content::Conversion(_) => {
                    DocumentJson::Conversion { text, not_rolled_up: unrolled(&self.context), omissions }
                }
                Content::Summary => DocumentJson::Summary(summary::summary(ontology, names)),
            })
        })
    }
}

/// The place, the text and the obstacle of each first-order sentence.
fn unrolled(context: &Context) -> Vec<String> {
    if !context.ontology().axioms.iter().any(ontology::Axiom::is_sentence) {
        return Vec::new();
    }
    context.present(|Presentation { ontology, names, .. }| {
        let each = ontology.axioms.iter().zip(&ontology.sources).filter_map(|(axiom, &source)| {
            let ontology::Axiom::Sentence(sentence) = axiom else { return None };
            Some(format!(
                "{}: {} is no axiom of DL: {}",
                printable(&ontology.place(source)),
                names.formula(sentence),
                obstacle(sentence, names)
            ))
        });
        each.collect()
    })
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
        let goal = with_deep_stack(|| goal.map_or(Ok(Vec::new()), |goal| self.read_query(goal)?.into_axioms()))?;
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

    /// Clauses for any solver, which are satisfiable if and only if there is a model with exactly `size` elements.
    /// Unless `goal` is empty, one of its axioms has to be false in that model. Comments say what the variables mean.
    ///
    /// Where only one direction holds, or none, [`Document::omissions`] says so. Of the options only the limits on time
    /// and memory and the cancellation count. It is an error to pass one, or about 12 million clauses.
    ///
    /// ```
    /// use dlfol::{Ontology, Options, QueryFormat};
    ///
    /// let zoo = Ontology::parse("Penguin ⊑ ∃eats.Fish; Penguin(pingu)")?;
    /// let query = zoo.bounded_query(&[], 2, QueryFormat::Dimacs, &Options::default())?;
    /// assert!(query.omissions().is_empty() && query.to_string().contains(" eats(e1, e2)\n"));
    /// # Ok::<(), dlfol::Error>(())
    /// ```
    pub fn bounded_query(
        &self,
        goal: &[Axiom],
        size: usize,
        format: QueryFormat,
        options: &Options,
    ) -> Result<Document> {
        let (mut context, budget) = (self.context.clone(), options.settings.budget());
        let goal = goal.iter().map(|axiom| axiom.adopted_by(&mut context)).collect();
        let Printed { text, caveats } = context.present(|Presentation { ontology, names, .. }| {
            bounded_query::print(ontology, &Goal::all(goal, &ontology.vocabulary), size, format, names, &budget)
        })?;
        Ok(Document::new(&context, text, Content::Query { size, caveats }))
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

    /// The logical axioms in DL notation. A first-order sentence that does not roll up is left out, and the document says why.
    pub fn to_dl(&self) -> Document {
        let text = self.context.present(|shown| dl::document(shown.ontology, shown.names));
        let comments = String::from_iter(self.left_out().iter().map(|comment| format!("# {comment}\n")));
        Document::new(&self.context, comments + &text, Content::Conversion(None))
    }

    /// The logical axioms and the labels in functional-style syntax. It is an error if OWL 2 cannot express an axiom.
    pub fn to_owl(&self) -> Result<Document> {
        self.to_owl_in(OwlSyntax::Functional)
    }

    /// The logical axioms and the labels in a syntax of OWL 2. It is an error if that cannot express an axiom.
    pub fn to_owl_in(&self, syntax: OwlSyntax) -> Result<Document> {
        let text = with_deep_stack(|| document::document(self.context.ontology(), syntax, &self.left_out()))?;
        Ok(Document::new(&self.context, text, Content::Conversion(Some(syntax))))
    }

    fn left_out(&self) -> Vec<String> {
        let missing = self.context.ontology().missing_imports.iter().map(|iri| format!("the missing import <{iri}>"));
        let left_out = self.unsupported().into_iter().chain(unrolled(&self.context)).chain(missing);
        left_out.map(|item| format!("Left out: {}", printable(&item))).collect()
    }

    /// The counts of axioms and names, the logic, and the restrictions of OWL 2 DL that are broken.
    pub fn summary(&self) -> Document {
        Document::new(&self.context, String::new(), Content::Summary)
    }
}
