//! The certain answers of a conjunctive query, as text and as JSON.

use serde::Serialize;

use super::retrieval::section;
use crate::ontology::formula::Term;
use crate::reason::CertainAnswers;
use crate::report::answer::text;
use crate::report::columns::wrapped;
use crate::report::json::{self, Omissions, TermJson};
use crate::report::presentation::Presentation;
use crate::text::{clipped, joined};

#[derive(Serialize)]
struct CertainJson<'a> {
    query: String,
    variables: Vec<&'a str>,
    answers: Vec<Vec<TermJson<'a>>>,
    undecided: Vec<Vec<TermJson<'a>>>,
    certified: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    omissions: Omissions,
}

impl Presentation<'_> {
    pub fn certain_answers(&self, found: &CertainAnswers) -> String {
        let rows = |tuples: &[Vec<Term>]| {
            let mut rows =
                Vec::from_iter(tuples.iter().map(|tuple| joined(tuple.iter().map(|it| self.names.term(it)), ", ")));
            rows.sort();
            rows
        };
        let query = clipped(&self.names.conjunctive_query(&found.query), 2000);
        let mut paragraphs = vec![format!("{}: {query}", self.paint("1", "Query"))];
        paragraphs.push(match (found.query.head.len(), found.answers.len(), found.stop) {
            (0, 1, _) => "It holds in every model.".to_owned(),
            (0, _, None) => "It does not hold in every model.".to_owned(),
            (0, ..) => "Whether it holds in every model is unknown.".to_owned(),
            _ => section("Certain answers", rows(&found.answers)),
        });
        if let Some(stop) = found.stop {
            paragraphs.extend((!found.query.head.is_empty()).then(|| section("Undecided", rows(&found.undecided))));
            paragraphs.push(wrapped(&format!("The answer may be incomplete, because {}.", text::limit(stop))));
        }
        paragraphs.push(wrapped(&format!(
            "{} --tuple shows the justification or the countermodel of one tuple.",
            text::basis(found.is_certified)
        )));
        paragraphs.extend(self.own_omissions(found.ignores_unsupported));
        paragraphs.join("\n\n") + "\n"
    }

    pub fn certain_answers_json(&self, found: &CertainAnswers) -> String {
        let term = |term: &Term| match term {
            Term::Individual(a) => Some(TermJson::Individual(self.ontology.vocabulary.iri(*a))),
            Term::Literal(v) => Some(TermJson::Value(json::value(v.value()))),
            Term::Variable(_) | Term::Function(..) => None,
        };
        let tuples =
            |tuples: &[Vec<Term>]| tuples.iter().map(|tuple| tuple.iter().filter_map(term).collect()).collect();
        self.json(&CertainJson {
            query: self.names.conjunctive_query(&found.query),
            variables: found.query.head.iter().map(|it| &*it.name).collect(),
            answers: tuples(&found.answers),
            undecided: tuples(&found.undecided),
            certified: found.is_certified,
            reason: found.stop.map(|stop| stop.to_string()),
            omissions: json::omissions(self.ontology, &self.ontology.unsupported, found.ignores_unsupported),
        })
    }
}
