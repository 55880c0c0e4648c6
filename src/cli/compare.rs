//! `crosscheck` and `fuzz`.

use std::path::{Path, PathBuf};

use super::arguments::{Findings, Fuzz};
use super::{Ended, Session, progress_bar, warn, write};
use crate::crosscheck::{Campaign, Checker, External};
use crate::error::Result;
use crate::reason::Settings;
use crate::report::text::omissions;

/// A random ontology that one round does not decide most likely has only infinite models, and would take all the time.
const ROUNDS_IN_A_CAMPAIGN: u32 = 1;

impl Session {
    fn checker<'a>(&self, flags: &Findings, settings: &'a Settings) -> Result<(Checker<'a>, Vec<External>)> {
        let reasoners = flags.reasoner.iter().map(|name| External::named(name)).collect::<Result<_>>()?;
        flags.out.iter().try_for_each(|folder| crate::files::create_folder(folder))?;
        let checker = Checker {
            settings,
            naming: self.output.names,
            folder: flags.out.clone(),
            shrinks: !flags.no_shrink,
            report: Default::default(),
        };
        Ok((checker, reasoners))
    }

    fn finish_report(&self, checker: Checker, flags: &Findings) -> Ended {
        let report = checker.report.into_inner().unwrap_or_else(std::sync::PoisonError::into_inner);
        for (reasoner, input, message) in report.errors.iter().take(20) {
            eprintln!("error: {}", crate::text::printable(&format!("{reasoner} on {input}: {message}")));
        }
        flags.html.iter().try_for_each(|path| write(path, &report.html()))?;
        self.finish_as(|| report.text(), || report.json(), report.exit_code())
    }

    pub(super) fn crosscheck(
        &self,
        files: &[PathBuf],
        flags: &Findings,
        claims: Option<&Path>,
        is_complete: bool,
    ) -> Ended {
        // A reasoner gets the axioms that were understood, so both sides speak of the same ontology.
        let ignore_unsupported = claims.is_none() || self.settings.ignore_unsupported;
        let settings = Settings { ignore_unsupported, max_size: None, size: None, ..self.settings.clone() };
        let (checker, reasoners) = self.checker(flags, &settings)?;
        let bar = progress_bar(files.len() as u64);
        for file in files {
            if settings.deadline.check().is_err() {
                checker.leave_undecided(1);
                continue;
            }
            let mut ontology = self.load(file)?;
            let claimed = claims.map(|claims| self.load_beside(&mut ontology, claims)).transpose()?;
            self.apply_unique_names(&mut ontology);
            let unsupported =
                [&ontology.unsupported[..], claimed.as_ref().map_or(&[], |claimed| &claimed.unsupported)].concat();
            omissions(&ontology, &unsupported, ignore_unsupported, false)
                .iter()
                .flat_map(|paragraph| paragraph.lines())
                .for_each(warn);
            match claimed.zip(claims) {
                Some((claimed, path)) => {
                    checker.check_claims(&ontology, &claimed, &path.to_string_lossy(), is_complete)?
                }
                None => checker.check(&ontology, &reasoners)?,
            }
            bar.inc(1);
        }
        bar.finish_and_clear();
        self.finish_report(checker, flags)
    }

    pub(super) fn fuzz(&self, flags: &Fuzz) -> Ended {
        let settings = Settings { rounds: ROUNDS_IN_A_CAMPAIGN, max_size: None, size: None, ..self.settings.clone() };
        let (checker, reasoners) = self.checker(&flags.findings, &settings)?;
        let jobs = flags.jobs.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from)).min(256);
        let campaign = Campaign { seed: flags.seed, count: flags.count, logic: flags.logic, shard: flags.shard, jobs };
        let bar = progress_bar(campaign.share());
        checker.fuzz(&campaign, &reasoners, &|findings| {
            bar.set_message(crate::text::counted(findings, "finding"));
            bar.inc(1);
        })?;
        bar.finish_and_clear();
        self.finish_report(checker, &flags.findings)
    }
}
