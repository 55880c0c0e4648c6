//! The class of ontologies. One is never changed, so threads may share it.

use std::path::PathBuf;
use std::sync::Arc;

use dlfol::{Appearance, Certificate, CrossCheck, Format, Input, Layout, Naming, OwlSyntax, QueryFormat, Style};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::asking::{Asking, Result, Statement};
use crate::choices::{Choices, one_of};
use crate::editing::Edit;
use crate::interpretation::Interpretation;
use crate::reading::{Origin, Reading, beside};
use crate::results::{
    Answer, Axiom, CertainAnswers, Diagnosis, Difference, Document, Enumeration, Hierarchy, Name, Patch, Report,
    Retrieval, Verification, axioms, name,
};
use crate::work::interruptibly;

type Keywords<'a, 'py> = &'a Bound<'py, PyDict>;

const QUERY_FORMATS: &[(&str, QueryFormat)] = &[("dimacs", QueryFormat::Dimacs), ("smtlib", QueryFormat::Smtlib)];

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Printing {
    to: String,
    style: String,
    with_axioms: bool,
    steps: bool,
    standalone: bool,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Comparison {
    reasoners: Vec<String>,
    questions: Option<Ontology>,
    claims: Option<Ontology>,
    complete: bool,
    out: Option<PathBuf>,
    shrink: bool,
}

/// A result, or else the answer on consistency.
#[derive(IntoPyObject)]
#[allow(clippy::large_enum_variant, reason = "each is made only to be converted")]
enum IfConsistent<T> {
    Yes(T),
    No(Answer),
}

fn if_consistent<T>(outcome: std::result::Result<T, Box<dlfol::Answer>>) -> IfConsistent<T> {
    outcome.map_or_else(|answer| IfConsistent::No(Answer(*answer)), IfConsistent::Yes)
}

#[pyclass(frozen, from_py_object, module = "dlfol._native")]
#[derive(Clone, Default)]
pub struct Ontology {
    ontology: dlfol::Ontology,
    appearance: Appearance,
    naming: Naming,
    /// What it was read from, if that can be read again and nothing has been changed since.
    input: Option<Arc<Input>>,
}

impl Ontology {
    fn ask<T: Send + 'static>(
        &self,
        keywords: Keywords,
        question: impl FnOnce(&mut Asking) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (mut choices, Ontology { mut ontology, appearance, naming, .. }) = (Choices::read(keywords)?, self.clone());
        interruptibly(keywords.py(), choices.event.take().as_ref(), move |cancellation| {
            choices.options = choices.options.cancellation(cancellation);
            if choices.is_full || choices.has_sets {
                ontology.set_appearance(appearance.full(choices.is_full).sets(choices.has_sets));
            }
            question(&mut Asking { ontology, choices, naming })
        })
    }

    fn changed(
        &self,
        keywords: Keywords,
        change: impl FnOnce(&mut Asking) -> Result<()> + Send + 'static,
    ) -> PyResult<Ontology> {
        let ontology = self.ask(keywords, |asking| change(asking).map(|()| asking.ready().0.clone()))?;
        Ok(Ontology { ontology, input: None, ..self.clone() })
    }
}

#[pymethods]
impl Ontology {
    #[new]
    fn empty() -> Ontology {
        Ontology::default()
    }

    /// The ontology, its warnings and its notes.
    #[staticmethod]
    fn load(py: Python<'_>, origin: Origin, reading: Reading) -> PyResult<(Ontology, Vec<String>, Vec<String>)> {
        let (is_stream, input) = (origin.is_stream(), Arc::new(reading.input(origin)?));
        let kept = (!is_stream).then(|| input.clone());
        let (appearance, naming) = reading.appearance()?;
        let mut ontology = interruptibly(py, None, move |_| dlfol::Ontology::load(&input))?;
        ontology.set_appearance(appearance.clone());
        let mut remarks = ontology.take_remarks();
        let unused = ontology.unused_imports().iter();
        remarks.warnings.extend(unused.map(|iri| format!("nothing imports <{iri}>, so its file is not read")));
        Ok((Ontology { ontology, appearance, naming, input: kept }, remarks.warnings, remarks.notes))
    }

    fn beside(&self, py: Python<'_>, first: Ontology) -> PyResult<Ontology> {
        let (Some(input), own) = (self.input.clone(), self.ontology.clone()) else { return Ok(self.clone()) };
        let ontology = interruptibly(py, None, move |_| beside(first.ontology, own, &input))?;
        Ok(Ontology { ontology, ..self.clone() })
    }

    fn axiom_count(&self) -> usize {
        self.ontology.logical_axioms().len()
    }

    fn axioms(&self, py: Python<'_>) -> PyResult<Vec<Axiom>> {
        crate::work::detached(py, || dlfol::with_deep_stack(|| axioms(self.ontology.logical_axioms())))
    }

    fn conjecture(&self) -> Vec<Axiom> {
        axioms(self.ontology.conjecture())
    }

    fn nnf(&self, concept: String, keywords: Keywords) -> PyResult<String> {
        self.ask(keywords, move |asking| Ok(asking.concept(&concept)?.to_nnf()?.to_string()))
    }

    /// The interpretation of these names, and its warnings.
    fn interpretation(&self, origin: Origin, keywords: Keywords) -> PyResult<(Interpretation, Vec<String>)> {
        self.ask(keywords, |asking| {
            let mut interpretation = dlfol::Interpretation::load(&origin.input(), asking.ontology.clone())?;
            let warnings = interpretation.take_remarks().warnings;
            Ok((Interpretation(interpretation), warnings))
        })
    }

    fn unsupported(&self) -> Vec<String> {
        self.ontology.unsupported()
    }

    fn name(&self, text: String, keywords: Keywords) -> PyResult<Name> {
        self.ask(keywords, move |asking| asking.ontology.name(&text).map(name))
    }

    fn summary(&self) -> Document {
        Document(self.ontology.summary())
    }

    fn has_name_with(&self, prefix: &str) -> bool {
        self.ontology.has_name_with(prefix)
    }

    /// To DL notation, unless a syntax of OWL is named.
    fn convert(&self, syntax: Option<&str>, keywords: Keywords) -> PyResult<Document> {
        let syntax = syntax.map(|word| one_of("syntax", word, OwlSyntax::NAMES)).transpose()?;
        self.ask(keywords, move |Asking { ontology, .. }| {
            syntax.map_or_else(|| Ok(ontology.to_dl()), |syntax| ontology.to_owl_in(syntax)).map(Document)
        })
    }

    /// The patch and the notes on it, unless no document stands behind this ontology.
    fn edit(&self, edit: Edit, keywords: Keywords) -> PyResult<Option<(Patch, Vec<String>)>> {
        let (Some(input), appearance) = (self.input.clone(), self.appearance.clone()) else { return Ok(None) };
        self.ask(keywords, move |asking| edit.patch(&input, appearance, asking).map(Some))
    }

    fn with_axioms(&self, added: Vec<Statement>, keywords: Keywords) -> PyResult<Ontology> {
        self.changed(keywords, |asking| asking.axioms(added).map(|added| asking.ontology.add_axioms(&added)))
    }

    fn without_axioms(&self, removed: Vec<Statement>, keywords: Keywords) -> PyResult<Ontology> {
        self.changed(keywords, |asking| asking.axioms(removed).and_then(|it| asking.ontology.remove_axioms(&it)))
    }

    fn check(&self, keywords: Keywords) -> PyResult<Answer> {
        self.ask(keywords, |asking| {
            let (ontology, options) = asking.ready();
            Ok(Answer(ontology.check(options)))
        })
    }

    fn satisfiable(&self, concept: String, keywords: Keywords) -> PyResult<Answer> {
        self.ask(keywords, move |asking| {
            let (concept, (ontology, options)) = (asking.concept(&concept)?, asking.ready());
            Ok(Answer(ontology.check_concept(&concept, options)))
        })
    }

    fn entails(&self, goal: Vec<Statement>, keywords: Keywords) -> PyResult<Answer> {
        self.ask(keywords, |asking| asking.entails(goal).map(Answer))
    }

    fn entails_all(&self, conclusion: Ontology, keywords: Keywords) -> PyResult<Answer> {
        self.ask(keywords, move |Asking { ontology, choices, .. }| {
            choices.steered(ontology).map(|options| Answer(ontology.entails_all(&conclusion.ontology, &options)))
        })
    }

    fn equivalent(&self, other: Ontology, keywords: Keywords) -> PyResult<Answer> {
        self.ask(keywords, move |it| Ok(Answer(it.ontology.equivalent(&other.ontology, &it.choices.options))))
    }

    fn equivalent_concepts(&self, first: String, second: String, keywords: Keywords) -> PyResult<Answer> {
        self.ask(keywords, move |asking| {
            let equivalence = asking.ontology.parse_equivalence(&first, &second, asking.new_names())?;
            let (ontology, options) = asking.ready();
            Ok(Answer(ontology.equivalent_concepts(&equivalence, options)))
        })
    }

    fn diff(&self, new: Ontology, keywords: Keywords) -> PyResult<Difference> {
        self.ask(keywords, move |it| Ok(Difference(it.ontology.diff(&new.ontology, &it.choices.options))))
    }

    fn models(&self, limit: usize, keywords: Keywords) -> PyResult<Enumeration> {
        self.ask(keywords, move |asking| {
            let (ontology, options) = asking.ready();
            Ok(Enumeration(ontology.enumerate(limit, options)))
        })
    }

    fn classify(&self, of_individuals: bool, keywords: Keywords) -> PyResult<IfConsistent<Hierarchy>> {
        let classify = if of_individuals { dlfol::Ontology::realize } else { dlfol::Ontology::hierarchy };
        self.ask(keywords, move |asking| {
            let (ontology, options) = asking.ready();
            Ok(if_consistent(classify(ontology, options).map(Hierarchy)))
        })
    }

    fn query(&self, concept: String, keywords: Keywords) -> PyResult<IfConsistent<Retrieval>> {
        self.ask(keywords, move |asking| {
            let (concept, (ontology, options)) = (asking.concept(&concept)?, asking.ready());
            Ok(if_consistent(ontology.query(&concept, options).map(Retrieval)))
        })
    }

    fn certain_answers(&self, query: String, keywords: Keywords) -> PyResult<IfConsistent<CertainAnswers>> {
        self.ask(keywords, move |asking| {
            let (query, options) = asking.conjunctive_query(&query)?;
            Ok(if_consistent(query.answers(options).map(CertainAnswers)))
        })
    }

    fn is_certain_answer(&self, query: String, terms: Vec<String>, keywords: Keywords) -> PyResult<Answer> {
        self.ask(keywords, move |asking| {
            let (query, options) = asking.conjunctive_query(&query)?;
            query.has_answer(&Vec::from_iter(terms.iter().map(String::as_str)), options).map(Answer)
        })
    }

    fn diagnose(&self, keywords: Keywords) -> PyResult<Diagnosis> {
        self.ask(keywords, |asking| {
            let (ontology, options) = asking.ready();
            Ok(Diagnosis(ontology.diagnose(options)))
        })
    }

    fn verify(&self, certificate: Origin, keywords: Keywords) -> PyResult<Verification> {
        self.ask(keywords, |asking| {
            let certificate = Certificate::load(&certificate.input())?;
            if asking.choices.has_unique_names {
                asking.ontology.declare_claims(&certificate, &asking.choices.options)?;
            }
            let (ontology, options) = asking.ready();
            ontology.verify(&certificate, options).map(Verification)
        })
    }

    fn translate(
        &self,
        goal: Vec<Statement>,
        concept: Option<String>,
        printing: Printing,
        keywords: Keywords,
    ) -> PyResult<Document> {
        let layout =
            Layout::new(one_of("to", &printing.to, Format::NAMES)?, one_of("style", &printing.style, Style::NAMES)?);
        let layout = layout.with_axioms(printing.with_axioms).steps(printing.steps).standalone(printing.standalone);
        self.ask(keywords, move |asking| {
            let (goal, concept) = (asking.axioms(goal)?, concept.map(|text| asking.concept(&text)).transpose()?);
            match (concept, asking.ready().0) {
                (Some(concept), ontology) => ontology.concept_translation(&concept, layout).map(Document),
                (None, ontology) => ontology.translation(&goal, layout).map(Document),
            }
        })
    }

    fn bounded_query(&self, goal: Vec<Statement>, size: usize, to: &str, keywords: Keywords) -> PyResult<Document> {
        let format = one_of("with a size, to", to, QUERY_FORMATS)?;
        self.ask(keywords, move |asking| {
            let (goal, (ontology, options)) = (asking.axioms(goal)?, asking.ready());
            ontology.bounded_query(&goal, size, format, options).map(Document)
        })
    }

    /// The report, and paragraphs on what the check left out.
    fn crosscheck(&self, comparison: Comparison, keywords: Keywords) -> PyResult<(Report, Vec<String>)> {
        let Comparison { reasoners, questions, claims, complete, out, shrink } = comparison;
        self.ask(keywords, move |asking| {
            let (naming, (ontology, options)) = (asking.naming, asking.ready());
            let check = reasoners.iter().try_fold(CrossCheck::new(options), |check, name| check.reasoner(name))?;
            let mut check = out.into_iter().try_fold(check, CrossCheck::write_findings)?.naming(naming).shrink(shrink);
            let omissions = check.omissions(ontology, claims.as_ref().or(questions.as_ref()).map(|it| &it.ontology));
            match (claims, questions) {
                (Some(claims), _) => check.check_claims(ontology, &claims.ontology, complete)?,
                (None, Some(questions)) => check.check_entailments(ontology, &questions.ontology)?,
                (None, None) => check.check(ontology)?,
            }
            Ok((Report(check.finish()), omissions))
        })
    }
}
