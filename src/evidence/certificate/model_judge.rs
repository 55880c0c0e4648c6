//! The models of one part of a certificate. Each goes to the judge of its kind, and the questions are then held against them.

use rustc_hash::FxHashSet;

use super::accepted::{Accepted, Judged, MustStop};
use super::checker::Checker;
use super::countermodel::Countermodel;
use super::inclusions::Inclusions;
use super::query::{Queries, Tuples};
use super::question::Question;
use super::step::Rejection;
use super::subsumptions::Subsumptions;
use super::verify::Failure;
use crate::data::{DataRange, Definitions, Literal};
use crate::ontology::{Axiom, Concept, Goal, Name, Ontology, definitions};

const NO_ELEMENTS: Rejection = Rejection("a query needs a first model that has the individuals");

/// Something with the number of its line.
type Placed<T> = (usize, T);

pub(super) struct ModelJudge<'a> {
    pub ontology: &'a Ontology,
    /// What the word `classes` stands for, in order.
    pub classes: &'a [Name],
    /// About how many literals and parts may be looked at for the queries.
    pub allowance: u64,
    pub must_stop: MustStop<'a>,
}

impl ModelJudge<'_> {
    /// A judge that runs out of time says no, and that must not pass for a rejection.
    fn at<T>(&self, line: usize, outcome: Result<T, Rejection>) -> Result<T, Failure> {
        if (self.must_stop)() { Err(Rejection::STOPPED) } else { outcome }
            .map_err(|why| Failure { line: Some(line), why })
    }

    /// That each literal is in its range, in the reading of the datatypes that models take.
    pub fn members(&self, members: &[(usize, Literal, DataRange)]) -> Result<(), Failure> {
        let definitions = definitions(if members.is_empty() { &[] } else { &self.ontology.axioms[..] });
        members.iter().try_for_each(|(line, literal, range)| {
            let is_member = definitions.contains(range, literal.value());
            self.at(*line, Rejection::unless(is_member, "the literal has no such value"))
        })
    }

    /// That each is a model in which its denials are false, and that with the established claims they settle each
    /// question. Gives the answers of each, which only a query has.
    pub fn judge(
        &self,
        models: Vec<Placed<Countermodel>>,
        questions: &[Placed<Question>],
        claims: &[&Axiom],
    ) -> Result<Vec<Tuples>, Failure> {
        let (Ontology { vocabulary, axioms, .. }, must_stop) = (self.ontology, self.must_stop);
        let (definitions, asked) = (definitions(axioms), || questions.iter().map(|it| &it.1));
        let is_inclusion = |it: &&&Axiom| matches!(it, Axiom::SubRole(..) | Axiom::SubDataRole(..));
        let claimed = FxHashSet::from_iter(claims.iter().filter(is_inclusion).copied());
        let has_query = asked().any(|it| matches!(it, Question::Query(_)));
        let denied = models.iter().filter(|_| has_query).flat_map(|it| &it.1.denials);
        let denied = Vec::from_iter(denied.filter(|it| it.len() == 1).flatten().cloned());
        let mentions = Vec::from_iter(asked().flat_map(Question::mentions));
        let mut subsumptions = Subsumptions::new(asked(), vocabulary, self.classes, must_stop);
        let mut inclusions = Vec::from_iter(questions.iter().filter_map(|(line, question)| match question {
            Question::Inclusions(kind, properties) => Some((*line, Inclusions::new(*kind, properties, &claimed))),
            _ => None,
        }));
        let has_first = models.first().is_some_and(|it| it.1.structure.interpretation().is_some());
        let mut answers = vec![Tuples::default(); questions.len()];
        for (i, (line, Countermodel { structure, denials, instances })) in models.into_iter().enumerate() {
            let goals = self.at(line, Goal::of_groups(denials, vocabulary).ok_or(Rejection::GROUPS))?;
            let accepted = Accepted::new(structure, has_first, self.ontology, must_stop);
            let accepted = self.at(
                line,
                accepted.and_then(|it| it.ok_or(Rejection("this is not found to be a model of the ontology"))),
            )?;
            let model = accepted.judged(vocabulary, &definitions, must_stop);
            let are_false = goals.iter().all(|goal| !must_stop() && model.refutes(goal));
            self.at(line, Rejection::unless(are_false, "a denial is not false in this model"))?;
            self.at(line, subsumptions.absorb(&model, &instances))?;
            inclusions.iter_mut().for_each(|it| it.1.absorb(&model, &goals, must_stop));
            if i == 0 && has_first && has_query {
                answers = self.queries(&model, &definitions, questions, [claims, &Vec::from_iter(&denied)])?;
            }
            let subjects = instances.into_iter().filter(|it| it.0.name().is_none());
            let subjects = Vec::from_iter(subjects.map(|it| Axiom::SubClass(it.0, Concept::Top)));
            let looked_at = axioms.iter().chain(goals.iter().flat_map(Goal::axioms)).chain(&mentions).chain(&subjects);
            self.at(line, Rejection::unless(model.is_sure(looked_at), "this model cannot be evaluated"))?;
        }
        inclusions.iter().try_for_each(|(line, it)| self.at(*line, it.settle()))?;
        questions.iter().try_for_each(|(line, question)| match question {
            Question::Subsumptions { subjects, subsumers } => {
                self.at(*line, subsumptions.settle(subjects, subsumers, claims))
            }
            Question::Query(_) => self.at(*line, Rejection::unless(has_first, NO_ELEMENTS.0)),
            Question::Inclusions(..) => Ok(()),
        })?;
        Ok(answers)
    }

    /// The answers of each question, from the first model.
    fn queries(
        &self,
        model: &Judged,
        definitions: &Definitions,
        questions: &[Placed<Question>],
        claims_and_denials: [&[&Axiom]; 2],
    ) -> Result<Vec<Tuples>, Failure> {
        let axioms = Vec::from_iter(&self.ontology.axioms);
        let checker = Checker::new(&self.ontology.vocabulary, &axioms);
        checker.allowance.set(self.allowance);
        let mut queries =
            Queries::new(model, checker, definitions, claims_and_denials, self.must_stop).ok_or(NO_ELEMENTS)?;
        let answers = questions.iter().map(|(line, question)| match question {
            Question::Query(conjuncts) => self.at(*line, queries.settle(conjuncts)),
            _ => Ok(Tuples::default()),
        });
        answers.collect()
    }
}
