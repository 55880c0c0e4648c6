//! Conjunctive queries, and their certain answers.

use std::fmt;
use std::sync::Arc;

use super::certificate::Certificate;
use super::context::Context;
use super::values::{Literal, Name};
use crate::error::{Error, ErrorKind, Result};
use crate::ontology::{self, Kind, formula};
use crate::reason::{self, Reason};
use crate::syntax::read;
use crate::text::counted;

/// A query such as `q(x, y) ← A(x) ∧ r(x, z) ∧ s(z, y)`, with the ontology that it was read for.
///
/// ```
/// use dlfol::{Ontology, Options, Verdict};
///
/// let fleet = Ontology::parse("Boat ⊑ ∃carries.Sail; Boat(argo); Sail(jib)")?;
/// let query = fleet.conjunctive_query("q(x) ← carries(x, y) ∧ Sail(y)", dlfol::NewNames::Refused)?;
/// let found = query.answers(&Options::default()).unwrap();
/// assert_eq!(found.answers()[0][0].to_string(), "argo");
/// assert_eq!(query.has_answer(&["jib"], &Options::default())?.verdict(), Verdict::NotEntailed);
/// # Ok::<(), dlfol::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct ConjunctiveQuery {
    pub(super) context: Context,
    pub(super) query: Arc<ontology::ConjunctiveQuery>,
}

/// What an answer variable stands for.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Term {
    /// A named individual.
    Individual(Name),
    /// A data value.
    Value(Literal),
}

/// The tuples of which a query holds in every model. `Display` gives what `dlfol query` prints.
#[derive(Debug, Clone)]
pub struct CertainAnswers {
    pub(super) context: Context,
    pub(super) found: Arc<reason::CertainAnswers>,
}

impl ConjunctiveQuery {
    /// Whether the text begins like `q(x) ←`, as no concept does.
    pub fn has_head(text: &str) -> bool {
        read::is_conjunctive_query(text)
    }

    /// The terms that the texts spell, one for each answer variable.
    pub(super) fn tuple(&self, texts: &[&str]) -> Result<Vec<formula::Term>> {
        let (head, vocabulary) = (&self.query.head, self.context.vocabulary());
        if texts.len() != head.len() {
            let cause = format!(
                "the query has {}, and the tuple {}",
                counted(head.len(), "answer variable"),
                counted(texts.len(), "term")
            );
            return Err(Error::of(ErrorKind::Usage, cause).remedy("give a term for each variable"));
        }
        let term = |(text, variable): (&&str, &formula::Variable)| {
            let term = match variable.is_data {
                true => read::read_literal(vocabulary, text).map(formula::Term::Literal),
                false => Some(read::known_name(vocabulary, text)?)
                    .filter(|&it| vocabulary.kinds(it).has(Kind::Individual))
                    .map(formula::Term::Individual),
            };
            let wanted = if variable.is_data { "a literal" } else { "an individual" };
            term.ok_or_else(|| {
                Error::of(ErrorKind::Usage, format!("`{text}` is not {wanted}"))
                    .remedy(format!("`{}` stands for one", variable.name))
            })
        };
        texts.iter().zip(head).map(term).collect()
    }
}

impl CertainAnswers {
    /// The names of the answer variables.
    pub fn variables(&self) -> Vec<&str> {
        self.found.query.head.iter().map(|it| &*it.name).collect()
    }

    /// The tuples that are proved to be answers. A query without answer variables has the empty tuple if it holds.
    pub fn answers(&self) -> Vec<Vec<Term>> {
        self.tuples(&self.found.answers)
    }

    /// The tuples that are neither proved nor refuted.
    pub fn undecided(&self) -> Vec<Vec<Term>> {
        self.tuples(&self.found.undecided)
    }

    /// Why there may be further answers. `None` if every other tuple has a countermodel.
    pub fn reason(&self) -> Option<Reason> {
        self.found.stop
    }

    /// Whether the checker has accepted the proof of every answer.
    pub fn is_certified(&self) -> bool {
        self.found.is_certified
    }

    /// With [`Options::certificate`](crate::Options::certificate), the evidence for the answers, and against the other tuples.
    pub fn certificate(&self) -> Option<Certificate> {
        Certificate::of_parts(self.found.evidence.0.as_slice(), &self.context)
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.context.present(|shown| shown.certain_answers_json(&self.found))
    }

    fn tuples(&self, tuples: &[Vec<formula::Term>]) -> Vec<Vec<Term>> {
        let term = |term: &formula::Term| match term {
            formula::Term::Individual(a) => Some(Term::Individual(Name::new(&self.context, *a))),
            formula::Term::Literal(v) => Some(Term::Value(Literal::new(&self.context, v.value().clone()))),
            formula::Term::Variable(_) | formula::Term::Function(..) => None,
        };
        tuples.iter().map(|tuple| tuple.iter().filter_map(term).collect()).collect()
    }
}

impl fmt::Display for ConjunctiveQuery {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.context.present(|shown| shown.names.conjunctive_query(&self.query)))
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Term::Individual(name) => name.fmt(f),
            Term::Value(literal) => literal.fmt(f),
        }
    }
}

impl fmt::Display for CertainAnswers {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.context.present(|shown| shown.certain_answers(&self.found)))
    }
}
