//! The library's results, each with methods that give its parts as plain data. `_native.pyi` has their types.

use std::collections::HashMap;
use std::path::PathBuf;

use dlfol::{Fact, NewNames, OwlSyntax, ReportFormat};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::choices::{Choices, one_of};
use crate::errors::exception;
use crate::work::interruptibly;

/// As it is shown, and its IRI.
pub type Name = (String, String);

/// As it is shown, its lexical form, its datatype and its language.
type Literal = (String, String, String, Option<String>);

pub fn name(name: dlfol::Name) -> Name {
    (name.to_string(), name.iri().to_owned())
}

fn names(names: impl IntoIterator<Item = dlfol::Name>) -> Vec<Name> {
    names.into_iter().map(name).collect()
}

pub fn axioms(axioms: impl IntoIterator<Item = dlfol::Axiom>) -> Vec<Axiom> {
    axioms.into_iter().map(Axiom).collect()
}

fn each<T, U>(items: impl IntoIterator<Item = T>, convert: impl FnMut(T) -> U) -> Vec<U> {
    items.into_iter().map(convert).collect()
}

fn word(value: Option<impl ToString>) -> Option<String> {
    value.map(|value| value.to_string())
}

fn literal(value: dlfol::Literal) -> Literal {
    (value.to_string(), value.lexical_form().to_owned(), value.datatype(), word(value.language()))
}

/// The kind of the symbol, the symbol, its elements, and its data value if it has one. A function's value is last.
fn fact(fact: Fact) -> (&'static str, Name, Vec<String>, Option<Literal>) {
    let (kind, symbol, elements, value) = match fact {
        Fact::Instance(class, x) => ("concept", class, vec![x], None),
        Fact::Edge(role, x, y) => ("role", role, vec![x, y], None),
        Fact::Value(role, x, value) => ("data", role, vec![x], Some(value)),
        Fact::Tuple(predicate, tuple) => ("predicate", predicate, tuple, None),
        Fact::Image(function, arguments, value) => ("function", function, [arguments, vec![value]].concat(), None),
        _ => unreachable!("this crate is released with the library, and knows all of its facts"),
    };
    (kind, name(symbol), each(elements, |x| x.to_string()), value.map(literal))
}

#[derive(IntoPyObject)]
enum Term {
    Individual(Name),
    Value(Literal),
}

fn tuples(tuples: Vec<Vec<dlfol::Term>>) -> Vec<Vec<Term>> {
    let term = |term| match term {
        dlfol::Term::Individual(individual) => Term::Individual(name(individual)),
        dlfol::Term::Value(value) => Term::Value(literal(value)),
        _ => unreachable!("this crate is released with the library, and knows all of its terms"),
    };
    each(tuples, |tuple| each(tuple, term))
}

/// The distinct names, and the entries as positions among them. A large hierarchy repeats each name many times.
fn numbered(entries: Vec<(dlfol::Name, Vec<dlfol::Name>)>) -> (Vec<Name>, Vec<(usize, Vec<usize>)>) {
    let (mut distinct, mut positions) = (Vec::new(), HashMap::new());
    let mut position = |it: dlfol::Name| {
        *positions.entry(it.iri().to_owned()).or_insert_with(|| {
            distinct.push(name(it));
            distinct.len() - 1
        })
    };
    let entries = each(entries, |(subject, above)| (position(subject), each(above, &mut position)));
    (distinct, entries)
}

fn change(change: dlfol::Change) -> (Vec<Axiom>, Option<Answer>, Option<Answer>) {
    (axioms(change.axioms), change.justification.map(Answer), change.countermodel.map(Answer))
}

/// Its check, its message, its names and its axioms.
fn flaw(flaw: dlfol::Flaw) -> (String, String, Vec<Name>, Vec<Axiom>) {
    (flaw.check.to_string(), flaw.to_string(), names(flaw.names), axioms(flaw.axioms))
}

/// The word for a choice, as an argument.
struct Word<T>(T);

macro_rules! words {
    ($($choice:ty: $key:literal),*) => {$(
        impl FromPyObject<'_, '_> for Word<$choice> {
            type Error = PyErr;

            fn extract(word: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
                one_of($key, &word.extract::<String>()?, <$choice>::NAMES).map(Word)
            }
        }
    )*};
}

words!(OwlSyntax: "syntax", ReportFormat: "format");

fn extension(model: &dlfol::Model, concept: &str) -> Result<Vec<String>, dlfol::Error> {
    Ok(each(model.instances(&model.ontology().concept(concept)?)?, |x| x.to_string()))
}

fn satisfies(model: &dlfol::Model, text: &str) -> Result<bool, dlfol::Error> {
    let axioms = model.ontology().parse_axioms(text, NewNames::Refused)?;
    axioms.iter().try_fold(true, |all, axiom| Ok(all && model.holds(axiom)?))
}

/// The answer with what the keywords ask for, and it lacks.
#[pyfunction]
pub fn refine(answer: &Answer, keywords: &Bound<'_, PyDict>) -> PyResult<Answer> {
    let (answer, options) = (answer.0.clone(), Choices::read(keywords)?.options);
    interruptibly(keywords.py(), None, move |cancellation| {
        answer.refine(&options.cancellation(cancellation)).map(Answer)
    })
}

/// A class for each type of the library. Its parts are worked out without the GIL, and those with `?` may fail.
macro_rules! results {
    ($(
        $(#[$attribute:meta])* $class:ident($it:ident $(, $option:ident)?) {
            $($part:ident $(($word:ident: $choice:ty))? => $value:expr,)*
            $(? $checked:ident($($argument:ident: $type:ty)?) => $outcome:expr,)*
        }
    )*) => {$(
        #[pyclass(frozen, module = "dlfol._native" $(, $option)?)]
        $(#[$attribute])*
        pub struct $class(pub dlfol::$class);

        #[pymethods]
        impl $class {
            $(fn $part(&self, py: Python<'_> $(, $word: Word<$choice>)?) -> PyResult<Py<PyAny>> {
                let $it = &self.0;
                crate::work::detached(py, || $value)?.into_py_any(py)
            })*

            $(fn $checked(&self, py: Python<'_> $(, $argument: $type)?) -> PyResult<Py<PyAny>> {
                let $it = &self.0;
                crate::work::detached(py, || $outcome)?.map_err(|error| exception(py, &error))?.into_py_any(py)
            })*
        }
    )*};
}

results! {
    #[derive(Clone)]
    Axiom(it, from_py_object) {
        parts => (it.to_string(), it.source().map(|source| (source.file, source.line))),
        owl => it.to_owl(),
    }

    Answer(it) {
        text => it.to_string(),
        json => it.to_json(),
        verdict => (it.verdict().to_string(), it.verdict().holds()),
        reason => word(it.reason()),
        model => it.model().cloned().map(Model),
        folded_model => it.folded_model().map(|model| (model.size(), model.to_json())),
        is_smallest => it.is_smallest(),
        no_model_up_to => it.no_model_up_to(),
        witnesses => each(it.witnesses(), |x| x.to_string()),
        explanation => it.explanation(),
        suggestions => each(it.suggestions(), axioms),
        justifications => each(it.refutations(), |found| (axioms(found.axioms), found.is_minimal)),
        is_certified => it.is_certified(),
        certificate => word(it.certificate()),
        evidence => word(it.evidence()),
        proof => it.proof().map(|proof| each(proof.steps, |step| {
            let tableau = each(step.tableau, |line| (line.statements, line.rule, line.premises, line.parent));
            (axioms(step.axioms), step.rule, step.premises, tableau)
        })),
        latex => it.to_latex(),
        latex_fragment => it.to_latex_fragment(),
        page => it.to_html(),
        fragment => it.to_html_fragment(),
        svg => it.to_svg(),
        dot => it.to_dot(),
        questions => each(it.questions(), |(axiom, follows)| (Axiom(axiom), follows)),
        report(format: ReportFormat) => it.report(format.0),
    }

    Model(it) {
        json => it.to_json(),
        size => it.size(),
        elements => each(it.elements(), |x| x.to_string()),
        individuals => each(it.individuals(), |(individual, x)| (name(individual), x.to_string())),
        facts => each(it.facts(), fact),
        sets => it.to_sets(),
        ? owl() => it.to_owl(),
        ? extension(concept: &str) => extension(it, concept),
        ? satisfies(axiom: &str) => satisfies(it, axiom),
        ? holds(axiom: &Axiom) => it.holds(&axiom.0),
    }

    Enumeration(it) {
        text => it.to_string(),
        json => it.to_json(),
        reason => word(it.reason()),
        answer => Answer(it.answer()),
        models => each(it.models(), Model),
        complete_up_to => it.complete_up_to(),
    }

    Hierarchy(it) {
        text => it.to_string(),
        json => it.to_json(),
        reason => word(it.reason()),
        entries => numbered(it.entries()),
        unsatisfiable => names(it.unsatisfiable()),
        inferred => axioms(it.inferred()),
        undecided => axioms(it.undecided()),
        is_certified => it.is_certified(),
        certificate => word(it.certificate()),
        omissions => it.omissions(),
        properties => each(it.properties(), |(role, above)| (name(role), names(above))),
        same => each(it.same(), names),
        ? owl(syntax: Word<OwlSyntax>) => it.to_owl_in(syntax.0),
    }

    Retrieval(it) {
        text => it.to_string(),
        json => it.to_json(),
        certificate => word(it.certificate()),
        reason => word(it.reason()),
        is_unsatisfiable => it.is_unsatisfiable(),
        equivalents => names(it.equivalents()),
        superclasses => [false, true].map(|only_direct| names(it.superclasses(only_direct))),
        subclasses => [false, true].map(|only_direct| names(it.subclasses(only_direct))),
        instances => [false, true].map(|only_direct| names(it.instances(only_direct))),
        undecided => names(it.undecided()),
    }

    CertainAnswers(it) {
        text => it.to_string(),
        json => it.to_json(),
        certificate => word(it.certificate()),
        reason => word(it.reason()),
        variables => each(it.variables(), str::to_owned),
        answers => tuples(it.answers()),
        undecided => tuples(it.undecided()),
        is_certified => it.is_certified(),
    }

    Evaluation(it) {
        text => it.to_string(),
        json => it.to_json(),
        holds => it.holds(),
        extension => it.extension().map(<[_]>::to_vec),
        steps => each(it.steps(), |(part, members)| (part.to_owned(), members.to_vec())),
        broken => axioms(it.broken()),
    }

    Diagnosis(it) {
        text => it.to_string(),
        json => it.to_json(),
        certificate => word(it.certificate()),
        reason => word(it.reason()),
        verdict => it.verdict().to_string(),
        is_sound => it.is_sound(),
        roots => each(it.roots(), |root| {
            let repairs = each(root.repairs, |it| {
                let replacements = each(it.replacements, |(old, new)| (Axiom(old), axioms(new)));
                (axioms(it.removed), axioms(it.can_keep), it.loss, axioms(it.lost), replacements)
            });
            (root.name.map(name), Answer(root.answer), repairs, names(root.derived))
        }),
        repair_of_all => it.repair_of_all().map(axioms),
        can_keep_of_all => axioms(it.can_keep_of_all()),
        flaws => each(it.flaws(), flaw),
        passes => it.passes(),
        report(format: ReportFormat) => it.report(format.0),
        unexplained => names(it.unexplained()),
        undecided => names(it.undecided()),
        page => it.to_html(),
    }

    Difference(it) {
        text => it.to_string(),
        json => it.to_json(),
        certificate => word(it.certificate()),
        reason => word(it.reason()),
        verdict => (it.verdict().to_string(), it.verdict().holds()),
        lost => each(it.lost(), change),
        gained => each(it.gained(), change),
        names => it.names().map(names),
        flaws => each(it.flaws(), flaw),
        passes => it.passes(),
        report(format: ReportFormat) => it.report(format.0),
        undecided => axioms(it.undecided()),
    }

    Verification(it) {
        text => it.to_string(),
        json => it.to_json(),
        verdict => word(it.verdict()),
        claims => axioms(it.claims()),
        rejection => it.rejection(),
        denials => each(it.denials(), axioms),
        is_exact => it.is_exact(),
    }

    Report(it) {
        text => it.to_string(),
        json => it.to_json(),
        reason => word(it.reason()),
        findings => each(it.findings(), |it| {
            (format!("{:?}", it.kind).to_lowercase(), it.reasoner, it.summary, it.evidence, it.folder, it.occurrences)
        }),
        holds => it.holds(),
        confirmed => it.confirmed(),
        undecided => it.undecided(),
        refusals => it.refusals(),
        errors => it.errors(),
        page => it.to_html(),
    }

    Patch(it) {
        text => it.to_string(),
        json => it.to_json(),
        added => axioms(it.added()),
        removed => axioms(it.removed()),
        remaining => axioms(it.remaining()),
        files => it.files(),
        document => it.text().to_owned(),
        ? write() => it.write(),
        ? write_to(path: PathBuf) => it.write_to(&path),
    }

    Document(it) {
        text => it.to_string(),
        json => it.to_json(),
        omissions => it.omissions(),
        notes => it.notes(),
    }
}
