//! What the checker says of a certificate.

use std::fmt;
use std::sync::Arc;

use super::certificate::Certificate;
use super::context::Context;
use super::ontology::Ontology;
use super::options::Options;
use super::values::Axiom;
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::evidence::certificate::{Failure, Judge, Rejection};
use crate::limits::CHECKING_ALLOWANCE;
use crate::ontology::Kind;
use crate::reason::Verdict;
use crate::report::answer::text;
use crate::report::verification;
use crate::syntax::read;
use crate::text::clipped;
use crate::threads::with_deep_stack;

/// Whether the checker accepts a certificate, and what for. `Display` gives what `dlfol verify` prints.
#[derive(Debug, Clone)]
pub struct Verification {
    context: Context,
    verification: Arc<verification::Verification>,
}

impl Verification {
    /// What has been established, or `None` if the certificate is rejected.
    pub fn verdict(&self) -> Option<Verdict> {
        self.verification.verdict()
    }

    /// The axioms that have been shown to follow from the ontology. **Compare them with what you wanted to know.** For
    /// an inconsistency that is `⊤ ⊑ ⊥`, and for an equivalence they are the other ontology. What is shown of an edit of
    /// the ontology is not among them.
    pub fn claims(&self) -> Vec<Axiom> {
        Axiom::unplaced(&self.context, self.verification.claims().cloned().collect::<Vec<_>>())
    }

    /// What has been shown not to follow. Each is one axiom, or assertions that anonymous individuals link. For consistency
    /// that is `⊤ ⊑ ⊥`.
    pub fn denials(&self) -> Vec<Vec<Axiom>> {
        self.verification.denials().map(|it| Axiom::unplaced(&self.context, it.clone())).collect()
    }

    /// Whether the [`claims`](Self::claims) have been shown to give the whole class hierarchy: no other subsumption follows.
    pub fn is_exact(&self) -> bool {
        self.verification.is_exact()
    }

    /// The line and the cause, if the certificate is rejected.
    pub fn rejection(&self) -> Option<String> {
        self.verification.why()
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.context.present(|shown| shown.json(&shown.verification_json(&self.verification)))
    }
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.context.present(|shown| shown.verification(&self.verification)))
    }
}

/// The error for a failure that says nothing against the certificate.
fn limit(failure: Failure, title: &str, budget: &Budget) -> Result<()> {
    let cause = match failure.why {
        Rejection::TOO_MUCH_WORK => "that would take more work than the limit for its length",
        Rejection::STOPPED => budget.check().err().map_or(failure.why.0, |stop| text::limit(stop.into())),
        _ => return Ok(()),
    };
    let place = failure.line.map_or(title.to_owned(), |line| format!("{title}:{line}"));
    let error = Error::of(ErrorKind::Limit, format!("the certificate was not checked to its end: {cause}"));
    Err(error.in_place(&place).remedy("docs/certificates.md gives the limits"))
}

impl Ontology {
    /// Has the checker judge a certificate against this ontology, within the limits of the options. It is an error if
    /// the certificate is malformed or a limit is reached.
    pub fn verify(&self, certificate: &Certificate, options: &Options) -> Result<Verification> {
        let (mut context, document, budget) = (self.context.clone(), certificate.document(), options.settings.budget());
        let thesis = read::read_thesis(document)?;
        let outcome = context.edit(|ontology| {
            let classes = &Vec::from_iter(ontology.vocabulary.of_kind(Kind::Concept));
            let parts = read::read_parts(document, ontology, &budget)?;
            let is_whole = ontology.unsupported.is_empty() || options.settings.ignore_unsupported;
            let [fixed, per_byte] = CHECKING_ALLOWANCE;
            let allowance = fixed + per_byte * document.text.len() as u64;
            let judge = Judge { ontology, classes, is_whole, allowance, must_stop: &|| budget.is_spent() };
            Ok::<_, Error>(parts.and_then(|parts| judge.judge(thesis, parts)))
        })?;
        outcome.as_ref().err().map_or(Ok(()), |&failure| limit(failure, document.name, &budget))?;
        let line = outcome.as_ref().err().and_then(|failure| document.text.lines().nth(failure.line? - 1));
        let (title, rejected) = (certificate.title.clone(), line.map(|line| clipped(line, 400)));
        let parts = outcome.as_deref().unwrap_or_default();
        let further_individuals = with_deep_stack(|| verification::further_individuals(context.ontology(), parts));
        let verification = verification::Verification { title, thesis, outcome, further_individuals, rejected };
        Ok(Verification { context, verification: Arc::new(verification) })
    }

    /// Takes in the new individuals of the certificate, as if the ontology had declared them. Only
    /// [`assume_unique_names`](Self::assume_unique_names) needs that before [`verify`](Self::verify).
    pub fn declare_claims(&mut self, certificate: &Certificate, options: &Options) -> Result<()> {
        self.edit(|ontology| {
            let mut copy = ontology.clone();
            read::read_parts(certificate.document(), &mut copy, &options.settings.budget()).map(drop)?;
            for &name in &copy.further_individuals[ontology.further_individuals.len()..] {
                let individual = ontology.vocabulary.intern(copy.vocabulary.iri(name));
                ontology.vocabulary.declare(individual, Kind::Individual);
                ontology.further_individuals.push(individual);
            }
            Ok(())
        })
    }
}
