//! Running reasoners, judging their replies, and telling their faults from what they do not answer for.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::Report;
use super::excuse::Grounds;
use super::external::{External, Reply, Response, Setting, Task};
use super::finding::Finding;
use super::judge::{Fault, FaultKind, Judgement, Truth};
use super::scope::Boundary;
use super::shrink::Failure;
use crate::error::Result;
use crate::ontology::{Axiom, Ontology};
use crate::reason::{Reason, Settings};
use crate::syntax::{Names, Naming};

/// A campaign follows up so many time-outs of one reasoner, since each stops all other work. The rest are only counted.
const MAX_TIMEOUTS_IN_A_CAMPAIGN: usize = 3;

pub struct Checker<'a> {
    /// For dlfol's own questions. The time and the memory are also those of each outside run.
    pub settings: &'a Settings,
    pub naming: Naming,
    /// Where findings are written as they come.
    pub folder: Option<PathBuf>,
    pub shrinks: bool,
    pub is_campaign: bool,
    /// The findings that have their evidence and their folder, by their keys.
    pub known: Mutex<FxHashMap<String, Finding>>,
    /// For each reasoner, how many time-outs have been confirmed.
    pub timeouts: Mutex<FxHashMap<String, usize>>,
}

/// The faults in the reply to one task.
struct Observation {
    task: Task,
    faults: Vec<Fault>,
    disclaimer: Option<String>,
}

/// An ontology with what dlfol knows of it, and the entailments to ask about.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub ontology: &'a Ontology,
    pub truth: &'a Truth,
    pub questions: &'a [Axiom],
}

impl Checker<'_> {
    pub(super) fn known(&self) -> MutexGuard<'_, FxHashMap<String, Finding>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Counts what was left open, and notes if the deadline or a cancellation is the cause.
    pub fn leave_undecided(&self, count: usize, report: &mut Report) {
        report.undecided = report.undecided.saturating_add(count);
        if let (1.., Err(stop)) = (count, self.settings.deadline.check()) {
            report.stop = Some(Reason::from(stop));
        }
    }

    pub(super) fn count(&self, judgement: &Judgement, report: &mut Report) {
        report.confirmed += judgement.confirmed;
        self.leave_undecided(judgement.undecided, report);
    }

    /// Runs each reasoner on the ontology, and asks whether each question follows.
    pub fn check(
        &self,
        ontology: &Ontology,
        questions: &[Axiom],
        reasoners: &[External],
        report: &mut Report,
    ) -> Result<()> {
        let truth = &Truth::of(ontology, self.settings);
        for reasoner in reasoners {
            let scope = reasoner.scope();
            let part = std::cell::LazyCell::new(|| scope.part_of(ontology).0);
            let (fair, unfair): (Vec<_>, Vec<_>) =
                questions.iter().cloned().partition(|it| scope.admits_question(it, &part));
            for question in unfair {
                let message = format!("it does not answer for the question {}", self.names(ontology).axiom(&question));
                report.refusals.push((reasoner.name.clone(), ontology.title().to_owned(), message));
            }
            self.check_one(Subject { ontology, truth, questions: &fair }, reasoner, report)?;
        }
        Ok(())
    }

    /// A reasoner is to blame only for what it gets wrong on the part of the ontology that it answers for.
    pub(super) fn check_one(&self, subject: Subject, reasoner: &External, report: &mut Report) -> Result<()> {
        let (ontology, refusals, errors) = (subject.ontology, report.refusals.len(), report.errors.len());
        let (mut part, outside) = reasoner.scope().part_of(ontology);
        let is_whole = outside.is_empty();
        let given = if is_whole { &part } else { ontology };
        // The part may have lost the declaration of a reserved name.
        let is_same = given.vocabulary.names().count() >= ontology.vocabulary.names().count();
        let truth = (!is_same).then(|| Truth::of(given, self.settings));
        let truth = truth.as_ref().unwrap_or(subject.truth);
        let observed = self.observe(Subject { ontology: given, truth, ..subject }, reasoner, is_whole, report)?;
        // What a reasoner leaves out cannot make it claim too much.
        let is_in_language = outside.iter().all(|it| it.boundary == Boundary::Support);
        let (mut blamed, mut excused) = (Vec::new(), Vec::new());
        for observation in &observed {
            let is_blamed = |fault: &&Fault| match fault.kind {
                FaultKind::Unsound => is_in_language,
                _ => is_whole && observation.is_unexcused(fault),
            };
            let (own, others): (Vec<&Fault>, Vec<&Fault>) = observation.faults.iter().partition(is_blamed);
            self.blame(given, &observation.task, &own, reasoner, report)?;
            blamed.extend(own.into_iter().cloned());
            excused.extend(others.into_iter().cloned());
        }
        let is_declined = observed.is_empty() && (report.refusals.len(), report.errors.len()) != (refusals, errors);
        if !is_whole && (is_declined || !excused.is_empty()) {
            part.files.iter_mut().take(1).for_each(|title| *title += " (in part)");
            let (inner, mut scratch) =
                (Subject { ontology: &part, truth: &Truth::of(&part, self.settings), ..subject }, Report::default());
            for observation in self.observe(inner, reasoner, true, &mut scratch)? {
                let is_new = |fault: &&Fault| observation.is_unexcused(fault) && !blamed.contains(fault);
                let own = Vec::from_iter(observation.faults.iter().filter(is_new));
                self.blame(&part, &observation.task, &own, reasoner, report)?;
                excused.retain(|fault| !own.contains(&fault));
            }
            if is_declined && scratch.errors.is_empty() {
                // It was the axioms outside its scope that it could not read, and the rest has now been judged.
                let unread = report.errors.split_off(errors);
                report.refusals.extend(unread);
                report.confirmed += scratch.confirmed;
                self.leave_undecided(scratch.undecided, report);
            } else {
                self.leave_undecided(usize::from(scratch.stop.is_some()), report);
            }
        }
        let is_answered = (report.refusals.len(), report.errors.len()) == (refusals, errors);
        if self.is_campaign {
            report.tally_of(&reasoner.name).excused += usize::from(!excused.is_empty());
        } else if !excused.is_empty() || (!is_whole && is_answered && blamed.is_empty() && report.stop.is_none()) {
            let disclaimer = observed.iter().find_map(|observation| observation.disclaimer.as_deref());
            let (grounds, names) = (Grounds { ontology, outside: &outside, disclaimer }, self.names(ontology));
            report.excuses.push(grounds.excuse(&reasoner.name, &excused, &names, self.settings));
        }
        Ok(())
    }

    pub(super) fn names<'o>(&self, ontology: &'o Ontology) -> Names<'o> {
        Names::new(&ontology.vocabulary, self.naming, "en")
    }

    /// Puts each task to the reasoner, and gives the faults that an earlier task has not shown.
    fn observe(
        &self,
        Subject { ontology, truth, questions }: Subject,
        reasoner: &External,
        may_blame: bool,
        report: &mut Report,
    ) -> Result<Vec<Observation>> {
        let mut tasks = reasoner.tasks(ontology, !self.is_campaign, self.settings)?;
        let are_asked = !self.is_campaign || (reasoner.stays_alive() && matches!(truth, Truth::Consistent(_)));
        tasks.extend(questions.iter().filter(|_| are_asked).cloned().map(Task::Entailment));
        let (mut observed, mut seen) = (Vec::<Observation>::new(), rustc_hash::FxHashSet::default());
        for task in tasks {
            // A wrong answer would only show again in the questions.
            if self.is_campaign && task.question().is_some() && !seen.is_empty() {
                break;
            }
            let Some(response) = self.ask(&task, ontology, reasoner, may_blame, report)? else {
                self.leave_undecided(1, report);
                break;
            };
            let Response { reply, disclaimer, .. } = &response;
            let remark = |message: String| (reasoner.name.clone(), ontology.title().to_owned(), message);
            match (reply, task.question()) {
                (Reply::Refused(message), Some(question)) => {
                    let told = || remark(format!("asked about {}, {message}", self.names(ontology).axiom(question)));
                    report.refusals.extend((!self.is_campaign).then(told));
                    continue;
                }
                (Reply::Refused(message), None) => report.refusals.push(remark(message.clone())),
                (Reply::NotUnderstood(message), _) => report.errors.push(remark(message.clone())),
                _ => {}
            }
            if matches!(reply, Reply::Refused(_) | Reply::NotUnderstood(_)) {
                break;
            }
            if self.is_campaign && matches!(reply, Reply::Entailed(_)) {
                report.tally_of(&reasoner.name).questions += 1;
            }
            let mut judgement = truth.judge(&response, &task, ontology, self.settings);
            self.count(&judgement, report);
            judgement.faults.retain(|fault| seen.insert(fault.clone()));
            observed.push(Observation { task, faults: judgement.faults, disclaimer: disclaimer.clone() });
            if matches!(reply, Reply::Timeout | Reply::Crash(_))
                || (matches!(reply, Reply::Inconsistent) && self.is_campaign)
            {
                break;
            }
        }
        Ok(observed)
    }

    /// A time-out that would be a fault stands only if a quiet second run has one too.
    fn ask(
        &self,
        task: &Task,
        ontology: &Ontology,
        reasoner: &External,
        may_blame: bool,
        report: &mut Report,
    ) -> Result<Option<Response>> {
        let run = |setting| reasoner.run(task, ontology, (self.settings.timeout, setting), self.settings);
        let is_timeout = |response: &Option<Response>| matches!(response, Some(Response { reply: Reply::Timeout, .. }));
        let add_timeouts = |more: usize| {
            let mut timeouts = self.timeouts.lock().unwrap_or_else(PoisonError::into_inner);
            *timeouts.entry(reasoner.name.clone()).and_modify(|count| *count += more).or_insert(more)
        };
        let first = run(Setting::Usual)?;
        if !may_blame || !is_timeout(&first) {
            return Ok(first);
        }
        if self.is_campaign && add_timeouts(0) >= MAX_TIMEOUTS_IN_A_CAMPAIGN {
            report.tally_of(&reasoner.name).slow += 1;
            return Ok(None);
        }
        run(Setting::Quiet).inspect(|second| _ = add_timeouts(usize::from(is_timeout(second))))
    }

    /// Reports the first fault of each kind.
    fn blame(
        &self,
        ontology: &Ontology,
        task: &Task,
        faults: &[&Fault],
        reasoner: &External,
        report: &mut Report,
    ) -> Result<()> {
        faults.chunk_by(|a, b| a.kind == b.kind).try_for_each(|same| {
            let failure = Failure { ontology: ontology.clone(), task: task.clone(), fault: same[0].clone() };
            self.follow_up(failure, same.len() - 1, reasoner, report)
        })
    }
}

impl Observation {
    /// Whether it is more than an omission of which the reasoner has warned.
    fn is_unexcused(&self, fault: &Fault) -> bool {
        fault.kind != FaultKind::Incomplete || self.disclaimer.is_none()
    }
}
