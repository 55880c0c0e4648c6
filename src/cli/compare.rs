//! `crosscheck`, `fuzz` and `reasoners`.

use super::arguments::{Crosscheck, Findings, Fuzz};
use super::failure::{ERROR, Ended, Result, exit_code, say, warn};
use super::progress::progress_bar;
use super::session::Session;
use super::signals::{catch_termination, cleaning_up, outlasting_a_signal};
use crate::api::{Campaign, CrossCheck, Options, Progress, Reasoners, Report, protect_inputs};

/// The report has the number of the others.
const MAX_ERRORS: usize = 20;

impl Session {
    fn cross_check(&self, flags: &Findings, options: Options) -> Result<CrossCheck> {
        // Evidence against a reasoner is best small.
        let options = options.shape(self.effort.shape.unwrap_or_default());
        let check = CrossCheck::new(&options.cancellation(catch_termination()));
        let check = flags.reasoner.iter().try_fold(check, |check, name| check.reasoner(name))?;
        Ok(flags
            .out
            .iter()
            .try_fold(check, CrossCheck::write_findings)?
            .naming(self.output.names)
            .shrink(!flags.no_shrink))
    }

    fn finish_report(&self, report: &Report, flags: &Findings) -> Ended {
        let errors = report.errors();
        errors.iter().take(MAX_ERRORS).for_each(|error| say(format_args!("error: {error}")));
        flags.html.iter().try_for_each(|path| self.outputs.write(path, &report.to_html()))?;
        // Past a deadline, the file that has the import may not have been read.
        let unused = self.check_imports().err().filter(|_| report.reason().is_none()).map(say);
        let has_failed = unused.is_some() || !errors.is_empty();
        self.finish_as(report, Report::to_json, if has_failed { ERROR } else { exit_code(report.holds()) })
    }

    pub fn crosscheck(&self, flags: &Crosscheck) -> Ended {
        let Crosscheck { files, findings: flags, questions, claims, complete } = flags;
        // A deadline may leave some of them unread.
        protect_inputs(&Vec::from_iter(files.iter().chain(questions).chain(claims).cloned()));
        let mut check = self.cross_check(flags, self.options())?;
        let bar = progress_bar(files.len() as u64);
        for file in files {
            if check.skip_if_late() {
                continue;
            }
            let mut ontology = self.load_one_of_several(file)?;
            let second = claims.iter().chain(questions).next();
            let second = second.map(|path| self.load_beside(&mut ontology, path)).transpose()?;
            self.outputs.check()?;
            self.apply_unique_names(&mut ontology);
            warn(check.omissions(&ontology, second.as_ref()));
            match second {
                Some(second) if claims.is_some() => cleaning_up(|| check.check_claims(&ontology, &second, *complete))?,
                Some(questions) => cleaning_up(|| check.check_entailments(&ontology, &questions))?,
                None => cleaning_up(|| check.check(&ontology))?,
            }
            bar.inc(1);
        }
        bar.finish_and_clear();
        self.finish_report(&check.finish(), flags)
    }

    pub fn reasoners(&self) -> Ended {
        let options = self.options().cancellation(catch_termination());
        self.finish_as(&cleaning_up(|| Reasoners::find(&options)), Reasoners::to_json, 0)
    }

    pub fn fuzz(&self, flags: &Fuzz) -> Ended {
        let bar = progress_bar(0);
        let shown = bar.clone();
        let options = self.options().on_progress(move |progress| {
            if let Progress::Fuzzing { done, total, findings, .. } = progress {
                shown.set_length(total);
                shown.set_position(done as u64);
                shown.set_message(format!("{findings} finding{}", if findings == 1 { "" } else { "s" }));
            }
        });
        let mut check = self.cross_check(&flags.findings, options)?;
        let mut campaign = Campaign::new(flags.seed, flags.count).logic(flags.logic).resume(flags.resume);
        campaign = flags.jobs.into_iter().fold(campaign, Campaign::jobs).shard(flags.shard.0, flags.shard.1)?;
        for file in &flags.modules_of {
            campaign = campaign.modules_of(&self.load_one_of_several(file)?);
        }
        if flags.merge.is_empty() {
            self.check_flags()?;
            // What has been found until then is still told.
            outlasting_a_signal(|| check.fuzz(&campaign))?
        } else {
            check.merge(&flags.merge)?
        }
        bar.finish_and_clear();
        self.finish_report(&check.finish(), &flags.findings)
    }
}
