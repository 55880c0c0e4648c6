//! Keyword options. They have the names and the words of the command's flags.

use std::time::{Duration, Instant};

use dlfol::{Check, NewNames, Options, Prover, Shape, Solver};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

/// A time past this one is as good as none, and an `Instant` holds it.
const MAX_SECONDS: f64 = 1e9;
const MAX_COUNT: i64 = 1 << 40;

pub fn one_of<T: Copy>(key: &str, word: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0.eq_ignore_ascii_case(word)).map(|choice| choice.1).ok_or_else(|| {
        let words = Vec::from_iter(choices.iter().map(|choice| choice.0)).join(", ");
        PyValueError::new_err(format!("{key} cannot be {word:?}: it is one of {words}"))
    })
}

/// The value of one keyword.
struct Given<'a, 'py>(&'a str, &'a Bound<'py, PyAny>);

impl<'py> Given<'_, 'py> {
    fn as_a<T: FromPyObjectOwned<'py>>(&self, kind: &str) -> PyResult<T> {
        self.1.extract().map_err(|_| PyTypeError::new_err(format!("{} has to be {kind}, not {:?}", self.0, self.1)))
    }

    fn flag(&self) -> PyResult<bool> {
        self.as_a("True or False")
    }

    fn word<T: Copy>(&self, choices: &[(&str, T)]) -> PyResult<T> {
        one_of(self.0, &self.as_a::<String>("a string")?, choices)
    }

    fn words<T: Copy>(&self, choices: &[(&str, T)]) -> PyResult<Vec<T>> {
        self.texts()?.iter().map(|word| one_of(self.0, word, choices)).collect()
    }

    fn texts(&self) -> PyResult<Vec<String>> {
        if self.1.is_instance_of::<PyString>() { Ok(vec![self.1.extract()?]) } else { self.as_a("a list of strings") }
    }

    fn time(&self) -> PyResult<Duration> {
        let seconds = Some(self.as_a::<f64>("a number of seconds")?).filter(|seconds| *seconds > 0.0);
        let error = || PyValueError::new_err(format!("{} has to be a positive number of seconds", self.0));
        Ok(Duration::from_secs_f64(seconds.ok_or_else(error)?.min(MAX_SECONDS)))
    }

    fn count(&self) -> PyResult<usize> {
        let count = Some(self.as_a::<i64>("a whole number")?).filter(|count| (1..=MAX_COUNT).contains(count));
        let error = || PyValueError::new_err(format!("{} has to be a whole number from 1 up", self.0));
        Ok(count.ok_or_else(error)? as usize)
    }
}

/// The options of one question.
#[derive(Default)]
pub struct Choices {
    pub options: Options,
    pub has_unique_names: bool,
    pub allows_new_names: bool,
    pub is_full: bool,
    pub has_sets: bool,
    pub event: Option<Py<PyAny>>,
    using: Vec<String>,
    avoiding: Vec<String>,
    forbidden: Vec<String>,
}

impl Choices {
    pub fn read(keywords: &Bound<'_, PyDict>) -> PyResult<Choices> {
        keywords.iter().try_fold(Choices::default(), |choices, (key, value)| {
            if value.is_none() { Ok(choices) } else { choices.with(&Given(&key.extract::<String>()?, &value)) }
        })
    }

    fn with(self, given: &Given) -> PyResult<Choices> {
        let options = self.options.clone();
        let options = match given.0 {
            "timeout" => options.timeout(given.time()?),
            "deadline" => options.deadline(Instant::now() + given.time()?),
            "jobs" => options.jobs(given.count()?),
            "memory" => options.memory_megabytes(given.count()? as u64),
            "max_size" => options.max_size(given.count()?),
            "size" => options.size(given.count()?),
            "shape" => options.shape(given.word(Shape::NAMES)?),
            "exhaustive" => options.exhaustive(given.flag()?),
            "infinite" => options.infinite(given.flag()?),
            "solver" => options.solver(given.word(Solver::NAMES)?),
            "prover" => options.prover(given.word(Prover::NAMES)?),
            "ignore_unsupported" => options.ignore_unsupported(given.flag()?),
            "proof" => options.proof(given.flag()?),
            "justifications" => options.justifications(given.count()?),
            "suggest" => options.suggest(given.flag()?),
            "certificate" => options.certificate(given.flag()?),
            "values" => options.values(given.flag()?),
            "properties" => options.properties(given.flag()?),
            "only" => options.only(&given.texts()?),
            "fail_on" => options.fail_on(&given.words(Check::NAMES)?),
            "evidence" => options.evidence(given.flag()?),
            "steps" => options.steps(given.flag()?),
            "sets" => return Ok(Choices { has_sets: given.flag()?, ..self }),
            "una" => return Ok(Choices { has_unique_names: given.flag()?, ..self }),
            "new_names" => return Ok(Choices { allows_new_names: given.flag()?, ..self }),
            "full" => return Ok(Choices { is_full: given.flag()?, ..self }),
            "cancel" => return Ok(Choices { event: Some(given.1.clone().unbind()), ..self }),
            "using" => return Ok(Choices { using: given.texts()?, ..self }),
            "avoid" => return Ok(Choices { avoiding: given.texts()?, ..self }),
            "forbid" => return Ok(Choices { forbidden: given.texts()?, ..self }),
            key => return Err(PyTypeError::new_err(format!("there is no option {key:?}"))),
        };
        Ok(Choices { options, ..self })
    }

    /// The options, with the names and axioms that steer suggestions.
    pub fn steered(&self, ontology: &mut dlfol::Ontology) -> Result<Options, dlfol::Error> {
        if self.using.is_empty() && self.avoiding.is_empty() && self.forbidden.is_empty() {
            return Ok(self.options.clone());
        }
        let forbidden = self.forbidden.iter().map(|text| ontology.parse_axioms(text, NewNames::Refused));
        let options =
            self.options.clone().suggest(true).forbidding(&forbidden.collect::<Result<Vec<_>, _>>()?.concat());
        let names = |texts: &[String]| texts.iter().map(|text| ontology.name(text)).collect::<Result<Vec<_>, _>>();
        Ok(options.using(&names(&self.using)?).avoiding(&names(&self.avoiding)?))
    }
}
