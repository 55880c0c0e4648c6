//! The public interface. It is kept small, and apart from the inner types, because it is promised for good.

use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::error::{Error, Result};
use crate::ontology::{self, Concept, Goal, Name};
use crate::reason::{self, Evidence, Reasoner, Settings};
use crate::report::text::Presentation;
use crate::report::translation::{Layout, Translation};
use crate::report::{element, json};
use crate::syntax::read::{NewNames, Reading, add_axioms, read_query};
use crate::syntax::{Names, Naming};
use crate::threads::with_deep_stack;
use crate::{Format, Prover, Shape, Solver, Style, Verdict};

/// The logical axioms of a document and of all that it imports.
///
/// Queries are text, in DL notation or Manchester syntax. A name that the ontology does not have is an error.
#[derive(Debug, Clone, Default)]
pub struct Ontology(ontology::Ontology);

/// How to find imports.
#[derive(Debug, Clone, Default)]
pub struct Imports(Reading);

impl Imports {
    /// Reads the import with this IRI from this file.
    #[must_use]
    pub fn map(mut self, iri: impl Into<String>, file: impl Into<PathBuf>) -> Self {
        self.0.imports.push((iri.into(), file.into()));
        self
    }

    /// Looks imports up in this OASIS XML catalog, before those that lie beside the files.
    #[must_use]
    pub fn catalog(mut self, file: impl Into<PathBuf>) -> Self {
        self.0.catalogs.push(file.into());
        self
    }

    /// Goes on without the imports that cannot be found. Answers then say so.
    #[must_use]
    pub fn ignore_missing(mut self) -> Self {
        self.0.ignore_missing_imports = true;
        self
    }
}

/// The limits and choices for a question. The default is that of the command line.
#[derive(Debug, Clone, Default)]
pub struct Options(Settings);

macro_rules! setters {
    ($($(#[$doc:meta])* $name:ident($argument:ident: $type:ty) $field:ident = $value:expr;)*) => {
        impl Options {
            $($(#[$doc])*
            #[must_use]
            pub fn $name(mut self, $argument: $type) -> Self {
                self.0.$field = $value;
                self
            })*
        }
    };
}

setters! {
    /// The time after which the verdict is [`Verdict::Unknown`]. In a classification it is that for each question.
    timeout(time: Duration) timeout = time;
    /// The memory of the whole process at which the verdict is [`Verdict::Unknown`].
    memory_megabytes(megabytes: u64) memory_megabytes = megabytes;
    /// Looks only for models with at most this many elements.
    max_size(elements: usize) max_size = Some(elements);
    /// The kind of model to look for.
    shape(shape: Shape) shape = shape;
    /// The SAT solver of the bounded search.
    solver(solver: Solver) solver = solver;
    /// What refutations may rest on.
    prover(prover: Prover) prover = prover;
    /// Goes on without the axioms that are not understood, which otherwise void every model.
    ignore_unsupported(ignore: bool) ignore_unsupported = ignore;
}

impl Ontology {
    /// Reads a file in any syntax, with its imports. The network is never used.
    pub fn read(path: impl AsRef<Path>) -> Result<Ontology> {
        Ontology::read_with(path, &Imports::default())
    }

    /// The same, with help in finding the imports.
    pub fn read_with(path: impl AsRef<Path>, imports: &Imports) -> Result<Ontology> {
        let path = path.as_ref();
        with_deep_stack(|| imports.0.file(path)).map(Ontology)
    }

    /// Reads a text in any syntax.
    pub fn parse(text: &str) -> Result<Ontology> {
        with_deep_stack(|| Reading::default().text("text", text)).map(Ontology)
    }

    /// Adds axioms, which may bring new names.
    pub fn add(&mut self, axioms: &str) -> Result<()> {
        let source = self.0.outside_source("added");
        with_deep_stack(|| {
            add_axioms(&mut self.0, axioms, NewNames::Allowed, source).map(|()| self.0.remove_duplicates())
        })
    }

    /// Adds the axiom that all individuals named so far are different.
    pub fn assume_unique_names(&mut self) {
        self.0.assume_unique_names();
    }

    /// The distinct logical axioms, in DL notation.
    pub fn axioms(&self) -> Vec<String> {
        with_deep_stack(|| {
            let names = names(&self.0);
            self.0.axioms.iter().map(|axiom| names.axiom(axiom)).collect()
        })
    }

    /// The parts of the input that may have a logical meaning and were not understood.
    pub fn unsupported(&self) -> Vec<String> {
        self.0
            .unsupported
            .iter()
            .map(|item| format!("{}: {} ({})", self.0.place(item.source), item.text, item.reason))
            .collect()
    }

    /// What was repaired or guessed in reading, and how what could mean two things was read.
    pub fn warnings(&self) -> Vec<String> {
        [&self.0.warnings[..], &self.0.notes].concat()
    }

    /// The first-order translation, perhaps with a conjecture.
    pub fn translate(&self, format: Format, style: Style, goal: Option<&str>) -> Result<String> {
        with_deep_stack(|| {
            let goals =
                Goal::all(goal.map_or(Ok(Vec::new()), |goal| self.query(goal)?.into_axioms())?, &self.0.vocabulary);
            Ok(Translation::new(&self.0, &goals, &names(&self.0), &Layout { format, style, ..Layout::default() })?
                .text())
        })
    }

    fn query(&self, text: &str) -> Result<crate::syntax::read::Query> {
        let query = read_query(&self.0.vocabulary, text, NewNames::Refused)?;
        let anonymous =
            || Error::new("a query cannot bring a new anonymous individual or variable").remedy("use `entails_all`");
        if query.has_new_names(&self.0.vocabulary) { Err(anonymous()) } else { Ok(query) }
    }

    /// Whether the ontology is consistent.
    pub fn check(&self, options: &Options) -> Answer {
        with_deep_stack(|| Answer::of(&Reasoner::new(&self.0, &options.0).check(None, &options.0.budget())))
    }

    /// Whether the concept can have an instance.
    pub fn satisfiable(&self, concept: &str, options: &Options) -> Result<Answer> {
        with_deep_stack(|| {
            let concept = self.query(concept)?.into_concept()?;
            Ok(Answer::of(&Reasoner::new(&self.0, &options.0).check(Some(concept), &options.0.budget())))
        })
    }

    /// Whether the axiom follows.
    pub fn entails(&self, axiom: &str, options: &Options) -> Result<Answer> {
        with_deep_stack(|| {
            Ok(Answer::of(
                &Reasoner::new(&self.0, &options.0).entails(self.query(axiom)?.into_axioms()?, &options.0.budget()),
            ))
        })
    }

    /// Whether every axiom of the other ontology follows.
    pub fn entails_all(&self, conclusion: &Ontology, options: &Options) -> Answer {
        with_deep_stack(|| {
            let [first, second] = self.0.with_common_names(&conclusion.0);
            Answer::of(&Reasoner::new(&first, &options.0).entails_ontology(&second, &options.0.budget()))
        })
    }

    /// Whether the two ontologies have the same models.
    pub fn equivalent(&self, other: &Ontology, options: &Options) -> Answer {
        with_deep_stack(|| {
            let both = self.0.with_common_names(&other.0);
            let [first, second] = both.each_ref().map(|ontology| Reasoner::new(ontology, &options.0));
            Answer::of(&first.equivalent(&second, [self.0.title(), other.0.title()], &options.0.budget()))
        })
    }

    /// Up to `limit` models that are not isomorphic, smallest first. There is none unless the ontology is consistent.
    pub fn models(&self, limit: usize, options: &Options) -> Vec<Model> {
        let models = with_deep_stack(|| Reasoner::new(&self.0, &options.0).models(limit, &options.0.budget()).models);
        models.iter().take(limit).map(|model| Model::of(model, &self.0)).collect()
    }

    /// The class hierarchy and the types of the individuals. Without one, the answer says that the ontology is
    /// inconsistent, or that this is unknown.
    pub fn classify(&self, options: &Options) -> std::result::Result<Classification, Box<Answer>> {
        with_deep_stack(|| {
            let taxonomy =
                Reasoner::new(&self.0, &options.0).classify(true, &|_, _| ()).map_err(|answer| Answer::of(&answer))?;
            let iri = |name: Name| self.0.vocabulary.iri(name).to_owned();
            let above =
                |(name, entry): (Name, &reason::Entry)| (iri(name), entry.above.iter().copied().map(iri).collect());
            let names = Names::new(&self.0.vocabulary, Naming::Iri, "");
            Ok(Classification {
                subsumers: taxonomy.classes().filter(|(_, entry)| !entry.is_empty).map(above).collect(),
                unsatisfiable: taxonomy
                    .classes()
                    .filter(|(_, entry)| entry.is_empty)
                    .map(|(class, _)| iri(class))
                    .collect(),
                types: taxonomy.individuals().map(above).collect(),
                undecided: [false, true]
                    .into_iter()
                    .flat_map(|side| taxonomy.open_claims(side))
                    .map(|claim| names.axiom(&claim))
                    .collect(),
            })
        })
    }
}

fn names(ontology: &ontology::Ontology) -> Names<'_> {
    Names::new(&ontology.vocabulary, Naming::Auto, "en")
}

/// Names are full IRIs for OWL, and bare names for DL notation.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Classification {
    /// For each satisfiable class, every other named class that is above it or equal to it.
    pub subsumers: std::collections::BTreeMap<String, Vec<String>>,
    /// The classes that can have no instance.
    pub unsatisfiable: Vec<String>,
    /// For each named individual, every named class that it is in.
    pub types: std::collections::BTreeMap<String, Vec<String>>,
    /// The subsumptions and assertions that were neither proved nor refuted, in DL notation.
    pub undecided: Vec<String>,
}

/// A verdict with its evidence. `Display` gives what the command line prints.
#[derive(Debug, Clone)]
pub struct Answer {
    verdict: Verdict,
    model: Option<Model>,
    is_smallest: bool,
    justification: Option<Vec<String>>,
    text: String,
    json: String,
}

impl Answer {
    fn of(answer: &reason::Answer) -> Answer {
        let names = names(answer.ontology);
        let axioms = |justification: &reason::Justification| {
            justification.axioms.iter().map(|(axiom, _)| names.axiom(axiom)).collect()
        };
        Answer {
            verdict: answer.verdict(),
            model: answer.found().map(|found| Model::of(&found.model, answer.ontology)),
            is_smallest: answer.found().is_some_and(reason::Found::is_smallest),
            justification: if let Evidence::Refutation(justification) = &answer.evidence {
                Some(axioms(justification))
            } else {
                None
            },
            text: Presentation { names: &names, is_full: false, has_colour: false }.answer(answer),
            json: json::text(&json::answer(answer, &names)),
        }
    }

    /// The answer in a word.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The model or countermodel, if the verdict rests on one.
    pub fn model(&self) -> Option<&Model> {
        self.model.as_ref()
    }

    /// Whether there is a model, and every smaller size has been ruled out.
    pub fn is_smallest(&self) -> bool {
        self.is_smallest
    }

    /// The axioms that the refutation used, in DL notation, if the verdict rests on one.
    pub fn justification(&self) -> Option<&[String]> {
        self.justification.as_deref()
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.json.clone()
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// A finite interpretation that the evaluator has accepted. Its elements are called `e1`, `e2` and so on.
#[derive(Debug, Clone)]
pub struct Model {
    model: crate::evidence::model::Model,
    vocabulary: ontology::Vocabulary,
    definitions: crate::data::Definitions,
}

impl Model {
    fn of(model: &crate::evidence::model::Model, of: &ontology::Ontology) -> Model {
        Model {
            model: model.clone(),
            vocabulary: of.vocabulary.clone(),
            definitions: ontology::definitions(&of.axioms),
        }
    }

    fn evaluator(&self) -> crate::evidence::model::Evaluator<'_> {
        crate::evidence::model::Evaluator::new(&self.model, &self.vocabulary, &self.definitions)
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.model.size
    }

    /// The elements that are in the concept.
    pub fn extension(&self, concept: &str) -> Result<Vec<String>> {
        with_deep_stack(|| {
            let (concept, evaluator): (Concept, _) =
                (read_query(&self.vocabulary, concept, NewNames::Refused)?.into_concept()?, self.evaluator());
            let elements = evaluator.extension(&concept).iter().map(|&x| element(x)).collect();
            evaluator.confirm().map(|()| elements)
        })
    }

    /// Whether the axiom is true here.
    pub fn satisfies(&self, axiom: &str) -> Result<bool> {
        with_deep_stack(|| {
            let (axioms, evaluator) =
                (read_query(&self.vocabulary, axiom, NewNames::Refused)?.into_axioms()?, self.evaluator());
            let holds = axioms.iter().all(|axiom| evaluator.holds(axiom));
            evaluator.confirm().map(|()| holds)
        })
    }

    /// The model in the JSON that `dlfol eval` reads.
    pub fn to_json(&self) -> String {
        json::text(&json::model(&self.model, &self.vocabulary))
    }
}
