//! From a fault to a finding: shrunk, seen again in a fresh process, and given its evidence.

use super::case::Case;
use super::external::{External, Setting};
use super::finding::Finding;
use super::judge::FaultKind;
use super::shrink::{self, Failure};
use super::{Checker, Report};
use crate::error::Result;

/// Whether the crash may have come from outside, as when the machine runs out of memory. A shell adds 128 to a signal.
fn was_killed(message: &str) -> bool {
    ["SIGKILL", "SIGTERM", "SIGINT", "SIGHUP", "status: 137", "status: 143"].iter().any(|word| message.contains(word))
}

impl Checker<'_> {
    /// `further` is the number of other faults of this kind in the same reply.
    pub(super) fn follow_up(
        &self,
        failure: Failure,
        further: usize,
        reasoner: &External,
        report: &mut Report,
    ) -> Result<()> {
        let is_timeout = failure.fault.kind == FaultKind::Timeout;
        // Shrinking in a warm process takes less than the fresh one that it mostly saves.
        let is_saving = self.is_campaign && reasoner.stays_alive() && !is_timeout;
        let is_wanted = self.shrinks && (self.folder.is_some() || is_saving);
        let shrunk = if is_wanted { shrink::shrink(&failure, reasoner, self.settings)? } else { None };
        for (candidate, is_shrunk) in shrunk.iter().map(|it| (it, true)).chain([(&failure, false)]) {
            let case = |failure| Case {
                reasoner: &reasoner.name,
                version: reasoner.version(self.settings),
                recipe: Some(reasoner.recipe(&candidate.task)),
                input: candidate.ontology.title(),
                failure,
                further,
            };
            if let Some(known) = self.like(&case(candidate), is_saving && is_wanted) {
                report.add(known);
                return Ok(());
            }
            let setting = match is_timeout {
                true => is_shrunk.then_some(Setting::Quiet),
                false => (reasoner.stays_alive() || was_killed(&candidate.fault.message)).then_some(Setting::Fresh),
            };
            let is_confirmed = match setting {
                Some(setting) => candidate.recurs(reasoner, (self.settings.timeout, setting), self.settings)?,
                None => true,
            };
            if is_confirmed && let Some(finding) = self.finding(&case(candidate))? {
                report.add(finding);
                return Ok(());
            }
        }
        self.leave_undecided(1, report);
        Ok(())
    }

    /// The finding of which the case is one more occurrence: the same up to renaming, or, if `by_cause`, one with the
    /// same cause that is no larger.
    fn like(&self, case: &Case, by_cause: bool) -> Option<Finding> {
        let (key, cause, size, known) = (case.key(), case.cause(), case.size(), self.known());
        let is_alike = |it: &&Finding| {
            (&*it.reasoner, it.kind, &it.cause) == (case.reasoner, case.failure.fault.kind, &cause)
                && (it.size, &it.key) <= (size, &key)
        };
        let alike = || known.values().filter(|_| by_cause).filter(is_alike).min_by_key(|it| (it.size, &it.key));
        known.get(&key).or_else(alike).map(|known| Finding { occurrences: 1, ..known.clone() })
    }

    /// `None` if there is no evidence that a judge has accepted.
    pub(super) fn finding(&self, case: &Case) -> Result<Option<Finding>> {
        // Two jobs must not write one folder.
        let (key, mut known) = (case.key(), self.known());
        if !known.contains_key(&key) {
            let made = case.finding(key.clone(), self.settings, self.naming, self.folder.as_deref())?;
            known.extend(made.map(|finding| (key.clone(), finding)));
        }
        Ok(known.get(&key).map(|known| Finding { occurrences: 1, ..known.clone() }))
    }
}
