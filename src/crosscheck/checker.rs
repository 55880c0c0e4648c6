//! Running reasoners, judging their replies, and telling their faults from what they do not answer for.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::Report;
use super::excuse::Grounds;
use super::external::{External, Reply, Response, Setting, Task};
use super::judge::{Fault, FaultKind, Judgement, Truth};
use super::known::Known;
use super::scope::{Boundary, Outside};
use super::shrink::Failure;
use crate::error::Result;
use crate::ontology::{Axiom, Name, Ontology};
use crate::reason::{Reason, Settings};
use crate::syntax::{Names, Naming};
use crate::text::{clipped, listed};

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
    pub known: Known,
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
        report.notes.extend(self.note_on_new_names(ontology, questions));
        let truth = &Truth::of(ontology, self.settings);
        for reasoner in reasoners {
            let scope = reasoner.scope();
            let (part, outside) = scope.part_of(ontology);
            let (fair, unfair): (Vec<_>, Vec<_>) =
                questions.iter().cloned().partition(|it| scope.admits_question(it, &part));
            for question in unfair {
                let message = format!("it does not answer for the question {}", self.names(ontology).axiom(&question));
                report.refusals.push((reasoner.name.clone(), ontology.title().to_owned(), message));
            }
            let subject = Subject { ontology, truth, questions: &fair };
            if !outside.is_empty() {
                self.check_beyond_scope(subject, part, &outside, reasoner, report)?;
                continue;
            }
            // The part may have lost the declaration of a reserved name.
            let is_same = part.vocabulary.names().count() >= ontology.vocabulary.names().count();
            let of_part = (!is_same).then(|| Truth::of(&part, self.settings));
            let truth = of_part.as_ref().unwrap_or(truth);
            self.check_within_scope(Subject { ontology: &part, truth, ..subject }, reasoner, report)?;
        }
        Ok(())
    }

    /// Both sides would agree on a question with a mistyped name, and the check would pass for nothing.
    fn note_on_new_names(&self, ontology: &Ontology, questions: &[Axiom]) -> Option<String> {
        let mut new = BTreeSet::from_iter(questions.iter().flat_map(Axiom::names));
        for axiom in ontology.axioms.iter().filter(|_| !questions.is_empty()) {
            axiom.for_each_name(&mut |name, _| _ = new.remove(&name));
        }
        let shown = |name: &Name| crate::iri::short_name(ontology.vocabulary.iri(*name));
        let list = Some(listed(&Vec::from_iter(new.iter().map(shown)), "and")).filter(|_| !new.is_empty())?;
        Some(format!("The questions have names that no axiom of {} has: {}.", ontology.title(), clipped(&list, 400)))
    }

    /// Here each fault is the reasoner's own, but for an omission of which it has warned.
    pub(super) fn check_within_scope(&self, subject: Subject, reasoner: &External, report: &mut Report) -> Result<()> {
        let (ontology, observed) = (subject.ontology, self.observe(subject, reasoner, true, report)?);
        let (_, excused) = self.blame(ontology, &observed, Observation::is_unexcused, reasoner, report)?;
        if self.is_campaign {
            report.tally_of(&reasoner.name).excused += usize::from(!excused.is_empty());
        } else if !excused.is_empty() {
            self.excuse(
                Grounds { ontology, outside: &[], disclaimer: disclaimer(&observed) },
                &excused,
                reasoner,
                report,
            );
        }
        Ok(())
    }

    /// A reasoner is to blame only for what it gets wrong on the part of the ontology that it answers for.
    fn check_beyond_scope(
        &self,
        subject: Subject,
        mut part: Ontology,
        outside: &[Outside],
        reasoner: &External,
        report: &mut Report,
    ) -> Result<()> {
        let (ontology, refusals, errors) = (subject.ontology, report.refusals.len(), report.errors.len());
        let observed = self.observe(subject, reasoner, false, report)?;
        let is_answered = (report.refusals.len(), report.errors.len()) == (refusals, errors);
        // What a reasoner leaves out cannot make it claim too much.
        let is_in_language = outside.iter().all(|it| it.boundary == Boundary::Support);
        let is_own = |_: &Observation, fault: &Fault| is_in_language && fault.kind == FaultKind::Unsound;
        let (blamed, mut excused) = self.blame(ontology, &observed, is_own, reasoner, report)?;
        let is_declined = observed.is_empty() && !is_answered;
        if is_declined || !excused.is_empty() {
            part.files.iter_mut().take(1).for_each(|title| *title += " (in part)");
            let (own, claims) = self.check_part(&part, subject.questions, &blamed, reasoner, report)?;
            excused.retain(|fault| !own.contains(fault));
            if is_declined && claims.errors.is_empty() {
                // It was the axioms outside its scope that it could not read, and the rest has now been judged.
                let unread = report.errors.split_off(errors);
                report.refusals.extend(unread);
                report.confirmed += claims.confirmed;
                self.leave_undecided(claims.undecided, report);
            } else {
                self.leave_undecided(usize::from(claims.stop.is_some()), report);
            }
        }
        if !excused.is_empty() || (is_answered && blamed.is_empty() && report.stop.is_none()) {
            self.excuse(Grounds { ontology, outside, disclaimer: disclaimer(&observed) }, &excused, reasoner, report);
        }
        Ok(())
    }

    /// The second run. It gives the new faults, and apart from the report its counts, which mostly repeat the first run's.
    fn check_part(
        &self,
        part: &Ontology,
        questions: &[Axiom],
        blamed: &[Fault],
        reasoner: &External,
        report: &mut Report,
    ) -> Result<(Vec<Fault>, Report)> {
        let (truth, mut claims) = (&Truth::of(part, self.settings), Report::default());
        let observed = self.observe(Subject { ontology: part, truth, questions }, reasoner, true, &mut claims)?;
        let is_new = |it: &Observation, fault: &Fault| it.is_unexcused(fault) && !blamed.contains(fault);
        Ok((self.blame(part, &observed, is_new, reasoner, report)?.0, claims))
    }

    fn excuse(&self, grounds: Grounds, faults: &[Fault], reasoner: &External, report: &mut Report) {
        report.excuses.push(grounds.excuse(&reasoner.name, faults, &self.names(grounds.ontology), self.settings));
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
        let are_asked = !self.is_campaign || (reasoner.stays_alive() && matches!(truth, Truth::Consistent(..)));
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

    /// Of the faults that are its own, reports the first of each kind in each reply. Gives all those, and the others.
    fn blame(
        &self,
        ontology: &Ontology,
        observed: &[Observation],
        is_own: impl Fn(&Observation, &Fault) -> bool,
        reasoner: &External,
        report: &mut Report,
    ) -> Result<(Vec<Fault>, Vec<Fault>)> {
        let (mut blamed, mut excused) = (Vec::new(), Vec::new());
        for observation @ Observation { task, faults, .. } in observed {
            let (own, others): (Vec<_>, Vec<_>) = faults.iter().cloned().partition(|it| is_own(observation, it));
            for same in own.chunk_by(|a, b| a.kind == b.kind) {
                let failure = Failure { ontology: ontology.clone(), task: task.clone(), fault: same[0].clone() };
                self.follow_up(failure, same.len() - 1, reasoner, report)?;
            }
            blamed.extend(own);
            excused.extend(others);
        }
        Ok((blamed, excused))
    }
}

fn disclaimer(observed: &[Observation]) -> Option<&str> {
    observed.iter().find_map(|observation| observation.disclaimer.as_deref())
}

impl Observation {
    /// Whether it is more than an omission of which the reasoner has warned.
    fn is_unexcused(&self, fault: &Fault) -> bool {
        fault.kind != FaultKind::Incomplete || self.disclaimer.is_none()
    }
}
