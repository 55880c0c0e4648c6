//! Judging inferred axioms that came from a file.

use super::case::Case;
use super::external::Task;
use super::judge::Truth;
use super::shrink::Failure;
use super::{Checker, Report};
use crate::error::Result;
use crate::ontology::{Goal, Ontology};
use crate::reason::Reasoner;

impl Checker<'_> {
    /// The two ontologies have one vocabulary.
    pub fn check_claims(
        &self,
        [ontology, claims]: [&Ontology; 2],
        name: &str,
        is_complete: bool,
        report: &mut Report,
    ) -> Result<()> {
        let mut judgement =
            Truth::of(ontology, self.settings).judge_claims(&claims.axioms, is_complete, ontology, self.settings);
        judgement.undecided += claims.unsupported.len();
        self.count(&judgement, report);
        let reasoner = Reasoner::new(ontology, self.settings);
        for fault in judgement.faults {
            if self.settings.deadline.check().is_err() {
                self.leave_undecided(1, report);
                continue;
            }
            let mut failure = Failure { ontology: ontology.clone(), task: Task::Classification, fault };
            if self.folder.is_some() && self.shrinks {
                // What the claim does not reach has no bearing on it.
                let negation =
                    failure.fault.claim.clone().and_then(|it| Goal::Axiom(it).negation(&ontology.vocabulary));
                let module = reasoner.module(&negation.unwrap_or_default().axioms);
                failure = failure.with_axioms(module.into_iter().map(|i| ontology.axioms[i].clone()).collect());
            }
            let input = ontology.title();
            let case = Case { reasoner: name, version: "", recipe: None, input, failure: &failure, further: 0 };
            match self.finding(&case, &case.key())? {
                Some(finding) => report.add(finding),
                None => self.leave_undecided(1, report),
            }
        }
        Ok(())
    }
}
