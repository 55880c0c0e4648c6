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
            let case = Case {
                reasoner: &reasoner.name,
                version: reasoner.version(self.settings),
                recipe: Some(reasoner.recipe(&candidate.task)),
                input: candidate.ontology.title(),
                failure: candidate,
                further,
            };
            let key = case.key();
            let alike = || (is_saving && is_wanted).then(|| self.known.with_cause_of(&case, &key)).flatten();
            if let Some(known) = self.known.get(&key).or_else(alike) {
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
            if is_confirmed && let Some(finding) = self.finding(&case, &key)? {
                report.add(finding);
                return Ok(());
            }
        }
        self.leave_undecided(1, report);
        Ok(())
    }

    /// `None` if there is no evidence that a judge has accepted.
    pub(super) fn finding(&self, case: &Case, key: &str) -> Result<Option<Finding>> {
        self.known.get_or_make(key, || case.finding(key.to_owned(), self.settings, self.naming, self.folder.as_deref()))
    }
}
