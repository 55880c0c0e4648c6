//! A campaign of seeded random ontologies. Each depends only on the seed and its own number, so the numbers can be split
//! among threads, machines and days.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::checker::Subject;
use super::external::External;
use super::judge::Truth;
use super::random::ModuleSource;
use super::record::{Identity, Record, share};
use super::sample::{Campaign, Sample};
use super::{Checker, Report};
use crate::error::{Error, ErrorKind, Result};
use crate::ontology::{Axiom, Ontology};
use crate::progress::Progress;
use crate::reason::Settings;
use crate::syntax::write::document;
use crate::text::counted;
use crate::threads::{OnPanic, deep_thread};

/// One ontology in so many is also put to the outside reasoners in disguise. dlfol gets every one both ways.
const DISGUISED_SHARE: u64 = 7;
/// So much work is lost at most if the process is killed outright.
const SAVING_PERIOD: Duration = Duration::from_secs(10);

/// What of a truth does not depend on names or order. `None` if some of it is undecided.
fn invariants(truth: &Truth) -> Option<Vec<(bool, usize)>> {
    match truth {
        Truth::Unknown => None,
        Truth::Inconsistent => Some(Vec::new()),
        Truth::Consistent(taxonomy, _) => {
            let shape = |entry: &crate::reason::Entry| {
                (entry.is_empty, if entry.is_empty { 0 } else { taxonomy.subsumers(entry).count() })
            };
            let mut shapes: Vec<_> = taxonomy.entries.iter().map(shape).collect();
            shapes.sort_unstable();
            taxonomy.entries.iter().all(|entry| taxonomy.undecided(entry).is_empty()).then_some(shapes)
        }
    }
}

impl Checker<'_> {
    /// An empty one, or the one that was left in the folder.
    fn record(&self, campaign: &Campaign, reasoners: &[External]) -> Result<Record> {
        let source = |source: &Arc<ModuleSource>| {
            let name = source.ontology.title().rsplit('/').next().unwrap_or_default();
            let mut checksum = flate2::Crc::new();
            checksum.update(document::unlabelled(&source.ontology).unwrap_or_default().as_bytes());
            (name.to_owned(), checksum.sum())
        };
        let mut names = Vec::from_iter(reasoners.iter().map(|reasoner| reasoner.name.clone()));
        names.sort();
        let (logic, sources) = (campaign.logic.name().to_owned(), campaign.sources.iter().map(source).collect());
        let identity = Identity { seed: campaign.seed, logic, sources, reasoners: names };
        let fresh = Record::new(identity, campaign.shard, campaign.count);
        let path = match (&self.folder, campaign.resumes) {
            (Some(folder), true) => fresh.path(folder),
            (None, true) => {
                let error = Error::of(ErrorKind::Usage, "a campaign without a folder cannot be taken up again");
                return Err(error.remedy("name the folder of its findings"));
            }
            (_, false) => return Ok(fresh),
        };
        let mut record = if path.exists() { Record::load(&path)? } else { fresh };
        record.count = campaign.count;
        self.known.extend(&record.report.findings);
        Ok(record)
    }

    pub fn fuzz(&self, campaign: &Campaign, reasoners: &[External], report: &mut Report) -> Result<()> {
        let (record, total) = (self.record(campaign, reasoners)?, share(campaign.count, campaign.shard));
        report.notes.extend(campaign.resumes.then(|| match record.finished() {
            0 => "The folder had no record of this campaign, so it began anew.".to_owned(),
            done => format!("It was taken up after {}.", counted(done as usize, "ontology")),
        }));
        let (next, state) = (AtomicU64::new(record.first_open()), Mutex::new((record, Instant::now(), &mut *report)));
        let lock = || state.lock().unwrap_or_else(PoisonError::into_inner);
        let save = |record: &Record| self.folder.iter().try_for_each(|folder| record.save(folder));
        let step = |position: u64| {
            let mut own = Report::default();
            self.try_one(campaign, position * campaign.shard.1 + campaign.shard.0 - 1, reasoners, &mut own)?;
            let (record, saved, report) = &mut *lock();
            // One that was cut short is done again in full, so what it has found is told, and not recorded.
            match self.settings.deadline.check() {
                Ok(()) => record.enter(position, own),
                Err(_) => own.findings.into_iter().for_each(|finding| report.add(finding)),
            }
            let (done, findings) = ((total - record.left()) as usize, record.report.findings.len());
            self.settings.observer.report(Progress::Fuzzing { done, total, findings });
            if saved.elapsed() < SAVING_PERIOD { Ok(()) } else { save(record).map(|()| *saved = Instant::now()) }
        };
        let work = || {
            let _guard = OnPanic(|| next.store(total, Relaxed));
            let is_due = |position: u64| position < total && self.settings.deadline.check().is_ok();
            let taken = std::iter::from_fn(|| next.fetch_update(Relaxed, Relaxed, |n| is_due(n).then(|| n + 1)).ok());
            taken.filter(|&it| !lock().0.is_done(it)).try_for_each(step).inspect_err(|_| next.store(total, Relaxed))
        };
        let outcome = std::thread::scope(|scope| {
            let spawn = |_| deep_thread().spawn_scoped(scope, work).ok();
            let threads = Vec::from_iter((0..campaign.jobs).filter_map(spawn));
            threads.into_iter().try_for_each(|it| it.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        let (record, ..) = state.into_inner().unwrap_or_else(PoisonError::into_inner);
        let (saved, left) = (save(&record), record.left());
        report.absorb(record.report);
        report.not_run = report.not_run.saturating_add(left);
        self.leave_undecided(left as usize, report);
        report.sort();
        outcome.and(saved)
    }

    fn try_one(&self, campaign: &Campaign, number: u64, reasoners: &[External], report: &mut Report) -> Result<()> {
        let start = Instant::now();
        let settings = &Settings { observer: self.settings.observer.keeping_rejections(), ..self.settings.clone() };
        let Sample { ontology, disguised, questions } = Sample::draw(campaign, number, settings);
        let truths = [&ontology, &disguised].map(|ontology| Truth::of(ontology, settings));
        let shapes = truths.each_ref().map(invariants);
        if matches!(&shapes, [Some(first), Some(second)] if first != second) {
            return Err(Error::of(ErrorKind::Internal, format!("dlfol contradicts itself on {}", disguised.title()))
                .remedy("this is a bug in dlfol: please report it"));
        }
        let is_consistent = matches!(truths[0], Truth::Consistent(..));
        let open = questions.iter().filter(|it| is_consistent && truths[0].follows(it, &ontology, settings).is_none());
        let open = open.count();
        let rejection = settings.observer.rejections().pop();
        if let Some(what) = rejection {
            let message = format!("a judge rejected {what}, which is a bug in dlfol: please report it");
            report.errors.push(("dlfol".to_owned(), ontology.title().to_owned(), message));
        }
        let tally = report.campaign.get_or_insert_default();
        (tally.ontologies, tally.consistent) = (1, usize::from(is_consistent));
        tally.inconsistent = usize::from(matches!(truths[0], Truth::Inconsistent));
        (tally.undecided, tally.rejected) = (usize::from(shapes[0].is_none() || open > 0), rejection.iter().count());
        tally.own_seconds = start.elapsed().as_secs_f64();
        for reasoner in reasoners {
            let (start, mut own) = (Instant::now(), Report::default());
            self.try_within_scope(&ontology, &truths[0], &questions, reasoner, &mut own)?;
            if number.is_multiple_of(DISGUISED_SHARE) {
                self.try_within_scope(&disguised, &truths[1], &[], reasoner, &mut own)?;
            }
            let [faulty, refused] = [own.findings.len(), own.refusals.len()].map(|count| count.min(1));
            let tally = own.tally_of(&reasoner.name);
            (tally.ontologies, tally.faulty, tally.refused) = (1, faulty, refused);
            (tally.excused, tally.slow) = (tally.excused.min(1), tally.slow.min(1));
            tally.seconds = start.elapsed().as_secs_f64();
            report.absorb(own);
        }
        Ok(())
    }

    /// The axioms that the reasoner does not answer for are left out, since nothing could come of them.
    fn try_within_scope(
        &self,
        ontology: &Ontology,
        truth: &Truth,
        questions: &[Axiom],
        reasoner: &External,
        report: &mut Report,
    ) -> Result<()> {
        let scope = reasoner.scope();
        let (part, outside) = scope.part_of(ontology);
        let of_part = (!outside.is_empty()).then(|| Truth::of(&part, self.settings));
        let questions = Vec::from_iter(questions.iter().filter(|it| scope.admits_question(it, &part)).cloned());
        let subject = Subject { ontology: &part, truth: of_part.as_ref().unwrap_or(truth), questions: &questions };
        self.check_within_scope(subject, reasoner, report)
    }
}
