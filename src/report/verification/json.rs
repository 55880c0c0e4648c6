//! The result of `verify`, for programs.

use serde::Serialize;

use super::Verification;
use crate::evidence::certificate::{ConceptSet, Established, Question, Tuples};
use crate::ontology::{Argument, Axiom};
use crate::report::json::{self, AxiomJson, Omissions, TermJson};
use crate::report::presentation::Presentation;

#[derive(Serialize)]
#[serde(untagged)]
pub enum VerificationJson<'a> {
    Accepted(Box<AcceptedJson<'a>>),
    Rejected { accepted: bool, why: Option<String>, line: Option<usize> },
}

#[derive(Serialize)]
pub struct AcceptedJson<'a> {
    accepted: bool,
    verdict: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    goal: Option<AxiomJson>,
    #[serde(flatten)]
    own: EstablishedJson<'a>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    edits: Vec<EditJson<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    further_individuals: Vec<&'a str>,
    exact: bool,
    steps: usize,
    with: Vec<&'a str>,
    #[serde(flatten)]
    omissions: Omissions,
}

#[derive(Serialize)]
struct EstablishedJson<'a> {
    goals: Vec<AxiomJson>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    denials: Vec<Vec<AxiomJson>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    questions: Vec<QuestionJson<'a>>,
}

#[derive(Serialize)]
struct EditJson<'a> {
    removed: Vec<AxiomJson>,
    added: Vec<AxiomJson>,
    #[serde(flatten)]
    established: EstablishedJson<'a>,
}

#[derive(Serialize)]
struct QuestionJson<'a> {
    question: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    subjects: Option<SetJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    subsumers: Option<SetJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    variables: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    answers: Option<Vec<Vec<TermJson<'a>>>>,
}

#[derive(Serialize)]
struct SetJson {
    classes: bool,
    individuals: bool,
    others: Vec<String>,
}

impl Presentation<'_> {
    fn axioms_json<'x>(&self, axioms: impl IntoIterator<Item = &'x Axiom>) -> Vec<AxiomJson> {
        axioms.into_iter().map(|it| json::axiom(it, None, self.ontology, self.names)).collect()
    }

    fn question_json(&self, (question, Tuples { variables, rows }): &(Question, Tuples)) -> QuestionJson<'_> {
        let term = |term: &Argument| match term {
            Argument::Individual(name) | Argument::Variable(name) => {
                TermJson::Individual(self.ontology.vocabulary.iri(*name))
            }
            Argument::Literal(literal) => TermJson::Value(json::value(literal.value())),
        };
        let is_query = matches!(question, Question::Query(_));
        let set = |it: &ConceptSet| SetJson {
            classes: it.has_classes,
            individuals: it.has_individuals,
            others: it.others.iter().map(|it| self.names.concept(it)).collect(),
        };
        let sets = if let Question::Subsumptions { subjects, subsumers } = question {
            Some((set(subjects), set(subsumers)))
        } else {
            None
        };
        let (subjects, subsumers) = sets.unzip();
        QuestionJson {
            subjects,
            subsumers,
            question: self.asked(question, usize::MAX),
            variables: is_query.then(|| variables.iter().map(|&it| self.variable(it)).collect()),
            answers: is_query.then(|| rows.iter().map(|row| row.iter().map(term).collect()).collect()),
        }
    }

    fn established_json(&self, parts: &[&Established]) -> EstablishedJson<'_> {
        EstablishedJson {
            goals: self.axioms_json(parts.iter().flat_map(|it| it.claims())),
            denials: parts.iter().flat_map(|it| &it.denials).map(|it| self.axioms_json(it)).collect(),
            questions: parts.iter().flat_map(|it| &it.questions).map(|it| self.question_json(it)).collect(),
        }
    }

    pub fn verification_json(&self, verification: &Verification) -> VerificationJson<'_> {
        let Some(verdict) = verification.verdict() else {
            let line = verification.outcome.as_ref().err().and_then(|failure| failure.line);
            return VerificationJson::Rejected { accepted: false, why: verification.why(), line };
        };
        let (ontology, own) = (self.ontology, self.established_json(&Vec::from_iter(verification.own_parts())));
        let edit = |part: &Established| EditJson {
            removed: self.axioms_json(&part.without),
            added: self.axioms_json(&part.with),
            established: self.established_json(&[part]),
        };
        let is_partial = !ontology.unsupported.is_empty() || !ontology.missing_imports.is_empty();
        VerificationJson::Accepted(Box::new(AcceptedJson {
            accepted: true,
            verdict: verdict.to_string(),
            // Beside a verdict that rests on a model, it would pass for what does not follow.
            goal: own.goals.first().filter(|_| own.goals.len() == 1 && !verification.thesis.has_models()).cloned(),
            own,
            edits: verification.parts().iter().filter(|it| it.is_edited()).map(edit).collect(),
            further_individuals: verification
                .further_individuals
                .iter()
                .map(|&it| ontology.vocabulary.iri(it))
                .collect(),
            exact: verification.is_exact(),
            steps: verification.steps(),
            with: self.further_sources(verification),
            omissions: json::omissions(ontology, &ontology.unsupported, is_partial),
        }))
    }
}
