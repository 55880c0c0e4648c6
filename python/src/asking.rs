//! One question: its texts are read in the names of the ontology.

use dlfol::{Naming, NewNames};
use pyo3::prelude::*;

use crate::choices::Choices;
use crate::results::Axiom;

pub type Result<T> = std::result::Result<T, dlfol::Error>;

/// An axiom from an earlier result, or a text of any number of them.
#[derive(FromPyObject)]
pub enum Statement {
    Axiom(Axiom),
    Text(String),
}

/// A copy of the ontology for one question, which may take in new names.
pub struct Asking {
    pub ontology: dlfol::Ontology,
    pub choices: Choices,
    pub naming: Naming,
}

impl Asking {
    pub fn new_names(&self) -> NewNames {
        if self.choices.allows_new_names { NewNames::Allowed } else { NewNames::Refused }
    }

    pub fn axioms(&mut self, statements: Vec<Statement>) -> Result<Vec<dlfol::Axiom>> {
        let new_names = self.new_names();
        let read = statements.into_iter().map(|statement| match statement {
            Statement::Axiom(Axiom(axiom)) => Ok(vec![axiom]),
            Statement::Text(text) => self.ontology.parse_axioms(&text, new_names),
        });
        Ok(read.collect::<Result<Vec<_>>>()?.concat())
    }

    /// Taking in names copies all axioms, so that is only the second try.
    pub fn concept(&mut self, text: &str) -> Result<dlfol::Concept> {
        let new_names = self.new_names();
        self.ontology.concept(text).or_else(|_| self.ontology.parse_concept(text, new_names))
    }

    /// The ontology once the question's own individuals are known, and the options.
    pub fn ready(&mut self) -> (&dlfol::Ontology, &dlfol::Options) {
        if std::mem::take(&mut self.choices.has_unique_names) {
            self.ontology.assume_unique_names();
        }
        (&self.ontology, &self.choices.options)
    }

    pub fn conjunctive_query(&mut self, text: &str) -> Result<(dlfol::ConjunctiveQuery, &dlfol::Options)> {
        let new_names = self.new_names();
        let (ontology, options) = self.ready();
        Ok((ontology.conjunctive_query(text, new_names)?, options))
    }

    pub fn entails(&mut self, mut goal: Vec<Statement>) -> Result<dlfol::Answer> {
        if let [Statement::Text(question)] = &mut goal[..] {
            *question = self.ontology.assume(question, self.new_names())?.to_owned();
        }
        let options = self.choices.steered(&mut self.ontology)?;
        if let ([Statement::Text(text)], false) = (&goal[..], self.choices.has_unique_names)
            && let Ok(answer) = self.ontology.entails(text, &options)
        {
            return Ok(answer);
        }
        let goal = self.axioms(goal)?;
        Ok(self.ready().0.entails_axioms(&goal, &options))
    }
}
