//! A failure of a reasoner, and what tells it from others.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use super::cause;
use super::external::Recipe;
use super::shrink::{self, Failure};
use crate::ontology::Axiom;

pub struct Case<'a> {
    pub reasoner: &'a str,
    pub version: &'a str,
    /// There is none for claims from a file.
    pub recipe: Option<Recipe>,
    pub input: &'a str,
    pub failure: &'a Failure,
    /// How many more faults of this kind the same run had.
    pub further: usize,
}

impl Case<'_> {
    pub fn key(&self) -> String {
        let Failure { ontology, task, fault } = self.failure;
        // Claims from a file were not shrunk by their maker, so two of them are two findings whatever their modules are.
        let hash = match &self.recipe {
            None => rustc_hash::FxBuildHasher.hash_one((Vec::<Axiom>::new(), &fault.claim, Some(self.input))),
            Some(_) => {
                let (axioms, question) = shrink::canonical(&ontology.axioms, task.question());
                let is_of_individual = matches!(fault.claim, Some(Axiom::ClassAssertion(..)));
                let site = cause::site(&fault.message);
                rustc_hash::FxBuildHasher.hash_one((axioms, question, is_of_individual, site, self.reasoner))
            }
        };
        let name = self.reasoner.rsplit('/').next().unwrap_or_default();
        let name: String = name.chars().filter(char::is_ascii_alphanumeric).take(30).collect();
        format!("{name}-{}-{:012x}", fault.kind.word(), hash >> 16)
    }

    pub fn cause(&self) -> BTreeSet<String> {
        let Failure { ontology, task, fault } = self.failure;
        if let Some(site) = cause::site(&fault.message) {
            return BTreeSet::from([site]);
        }
        let mut words = cause::constructors(ontology.axioms.iter().chain(task.question()), &ontology.vocabulary);
        words.extend(task.question().map(|_| "an entailment question".to_owned()));
        words
    }

    pub fn size(&self) -> usize {
        self.failure.ontology.axioms.iter().chain(self.failure.task.question()).map(|axiom| axiom.size() + 1).sum()
    }
}
