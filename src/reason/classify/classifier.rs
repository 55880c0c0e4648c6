//! Stages 2 to 5 of a classification: the chase and the full reasoner, on what the terminology has left open.

use std::collections::VecDeque;
use std::sync::OnceLock;

use super::batch::{Batches, Run, has_separate_assertions};
use super::entry::claim;
use super::reduction::TransitiveReduction;
use crate::budget::Stop;
use crate::engine::chase::{Certifier, Chase, Derivation, Hypothesis, Replay, Subject};
use crate::engine::program::Program;
use crate::engine::saturation::Saturation;
use crate::evidence::certificate::{Rejection, StepId};
use crate::evidence::model::Model;
use crate::ontology::{Concept, Goal, Name};
use crate::problem::Problem;
use crate::progress::{Observer, Progress};
use crate::reason::{Answer, Certificate, Entry, Outcome, Reason, Reasoner, Taxonomy};

/// Hypotheses that are worth a thread in the first batch. The parts each make the successors that they share.
const MIN_SHARED_BATCH: usize = 32;
/// A batch is worth repeating as it is if it settles one in so many of its entries.
const PRODUCTIVE_DIVISOR: usize = 4;

pub(super) struct Classifier<'c, 'a> {
    pub reasoner: &'c Reasoner<'c>,
    pub problem: &'c Problem<'c>,
    pub program: &'c Program<'c>,
    pub saturation: &'c Saturation<'c>,
    pub taxonomy: &'c mut Taxonomy,
    pub certifier: Certifier<'c, 'a>,
    pub reduction: &'c mut TransitiveReduction,
    /// For the questions that were put one by one.
    pub certificate: &'c mut Certificate,
    /// Whether the memory limit has left no room for a batch.
    pub lacks_memory: bool,
}

/// How the pairs that are open after stage 3 are tested.
enum Next {
    /// In batches, each with all the assertions.
    Batches,
    /// In batches without the assertions. This model of those is put beside the model of each.
    BatchesBeside(Box<Model>),
    /// One by one, since a chase finds no model of the ontology.
    SingleQuestions,
}

fn split(batch: &[usize], parts: usize) -> Vec<Vec<usize>> {
    batch.chunks(batch.len().div_ceil(parts).max(1)).map(<[usize]>::to_vec).collect()
}

/// Claims that the subject is in the class, or is empty, if the step was accepted.
fn establish(
    derivation: &mut Derivation,
    subject: Subject,
    class: Option<Name>,
    step: Result<StepId, Rejection>,
    observer: Option<&Observer>,
) -> bool {
    let claim = claim(subject, class.map_or(Concept::Bottom, Concept::Name));
    let is_accepted = step.and_then(|step| derivation.establish(claim, step)).is_ok();
    observer.into_iter().filter(|_| !is_accepted).for_each(|it| it.note_rejection("a certificate of a classification"));
    is_accepted
}

impl Reasoner<'_> {
    pub(super) fn report(&self, taxonomy: &Taxonomy) {
        let settled = taxonomy.entries.iter().filter(|entry| !entry.is_open()).count();
        self.settings.observer.report(Progress::Classifying { settled, total: taxonomy.entries.len() });
    }

    /// Asks the full reasoner for a model, and takes it in. The error is the answer that the ontology is inconsistent, or
    /// may be.
    pub(super) fn find_model(&self, taxonomy: &mut Taxonomy) -> Result<Option<Model>, Box<Answer>> {
        let budget = self.settings.budget();
        match self
            .model_of_quotient(None, &budget)
            .map_or_else(|| self.outcome(None, &budget), |it| Outcome::Model(it.model))
        {
            Outcome::Model(model) => {
                taxonomy.absorb(&model);
                return Ok(Some(model));
            }
            Outcome::Folded(model) => taxonomy.absorb_folded(&model),
            Outcome::Refuted => return Err(Box::new(self.check(None, &self.settings.budget()))),
            // What has been derived holds, whether there is a model or not.
            Outcome::Open(reason @ (Reason::Deadline | Reason::Interrupted)) => taxonomy.stop = Some(reason),
            Outcome::Open(_) if taxonomy.has_model => {}
            Outcome::Open(reason) => return Err(Box::new(self.unknown(reason))),
        }
        Ok(None)
    }
}

impl<'c> Classifier<'c, '_> {
    pub fn classify(mut self) -> Result<(), Box<Answer>> {
        let (reasoner, problem, program, saturation) = (self.reasoner, self.problem, self.program, self.saturation);
        let (individuals, beginning, undecided) = (None, &OnceLock::new(), None);
        let batches = Batches { reasoner, problem, program, saturation, individuals, beginning, undecided };
        let has_all_models = self.build_models(&batches);
        match self.decide_consistency(&batches, has_all_models)? {
            Next::Batches => self.test_together(&batches),
            Next::BatchesBeside(model) => self.test_together(&Batches { individuals: Some(&model), ..batches }),
            Next::SingleQuestions => _ = self.probe(batches.steps(0)),
        }
        self.test_one_by_one();
        Ok(())
    }

    /// Stage 3. The error is the answer that the ontology is inconsistent, or may be.
    fn decide_consistency(&mut self, batches: &Batches, has_all_models: bool) -> Result<Next, Box<Answer>> {
        let (reasoner, problem) = (self.reasoner, self.problem);
        let may_use_chase = !reasoner.models_are_void();
        // Stage 2 may have failed for the assertions, which then need not be in the way again.
        let leaves_out_assertions = may_use_chase
            && !has_all_models
            && !problem.individuals().is_empty()
            && has_separate_assertions(&problem.axioms);
        if !leaves_out_assertions {
            if may_use_chase && !self.taxonomy.has_model && self.may_go_on() {
                self.absorb(&[], batches.run(Vec::new()));
            }
            if self.taxonomy.has_model {
                return Ok(Next::Batches);
            }
        }
        let with_assertions = if self.taxonomy.has_model { Next::Batches } else { Next::SingleQuestions };
        let model = reasoner.find_model(self.taxonomy)?.filter(|_| leaves_out_assertions);
        Ok(model.map_or(with_assertions, |model| Next::BatchesBeside(model.into())))
    }

    pub(super) fn report(&self) {
        self.reasoner.report(self.taxonomy);
    }

    /// False once no further question could get anywhere: at the deadline, or with the memory full.
    fn may_go_on(&mut self) -> bool {
        let stop = self.reasoner.settings.budget().check().err().or(self.lacks_memory.then_some(Stop::Memory));
        self.taxonomy.stop = stop.map(Reason::from).or(self.taxonomy.stop);
        stop.is_none()
    }

    /// Stage 2. Looks for models with an element for every open entry. False if one of them is not found.
    fn build_models(&mut self, batches: &Batches) -> bool {
        let may_use_chase = !self.reasoner.models_are_void();
        let all = if may_use_chase { self.taxonomy.open() } else { Vec::new() };
        // Each part has all the individuals.
        let parts = all.len() / MIN_SHARED_BATCH.max(self.problem.individuals().len() / 4);
        let parts = split(&all, parts.clamp(1, batches.jobs()));
        let runs = batches.run_all(parts.iter().map(|part| self.taxonomy.hypotheses(part)).collect());
        parts.iter().zip(runs).fold(may_use_chase, |all, (part, run)| self.absorb(part, run) && all)
    }

    /// Takes in what a batch has shown. False if it gave no model.
    fn absorb(&mut self, batch: &[usize], Run { hypotheses, chase, model, lacks_memory }: Run) -> bool {
        self.lacks_memory |= lacks_memory;
        chase.iter().for_each(|chase| self.take_in(chase, batch, &hypotheses));
        model.iter().for_each(|model| self.taxonomy.absorb_implicit(model));
        self.report();
        model.is_some()
    }

    /// Learns what the chase has shown of each hypothesis, as far as the checker accepts it.
    pub(super) fn take_in(&mut self, chase: &Chase, batch: &[usize], hypotheses: &[Hypothesis]) {
        let mut replay = Replay::new(&mut self.certifier, chase);
        let budget = self.reasoner.settings.between_questions();
        for (i, &position) in batch.iter().enumerate().take_while(|_| !budget.is_spent()) {
            let known = self.taxonomy.above(&self.taxonomy.entries[position]);
            let entry = &mut self.taxonomy.entries[position];
            let subject = entry.subject;
            let mut certify = |class: Option<Name>| {
                let step = replay.hypothesis(i, class);
                // A chase that let one value stand for others cannot be replayed. The pair is then asked by itself.
                let is_exact = !replay.has_representatives && self.problem.values.opaque.is_empty();
                let observer = is_exact.then_some(&self.reasoner.settings.observer);
                establish(replay.certifier.derivation, subject, class, step, observer)
            };
            entry.is_empty = entry.is_empty || (chase.proves_empty(i) && certify(None));
            let new = chase.classes_of(i).filter(|class| known.binary_search(class).is_err());
            let mut proved = Vec::from_iter(new.chain(hypotheses[i].possible_subsumers.iter().copied()));
            proved.sort_unstable();
            proved.dedup();
            proved.retain(|&class| subject != Subject::Class(class) && chase.proves(i, class));
            self.reduction.learn(self.taxonomy, position, proved, |class| certify(Some(class)));
            self.taxonomy.inherit(position);
        }
    }

    /// The next batch that has open entries.
    fn next(&mut self, waiting: &mut VecDeque<Vec<usize>>) -> Option<Vec<usize>> {
        while let Some(mut batch) = waiting.pop_front().filter(|_| self.may_go_on()) {
            batch.iter().for_each(|&i| self.taxonomy.inherit(i));
            batch.retain(|&i| self.taxonomy.entries[i].is_open());
            if !batch.is_empty() {
                return Some(batch);
            }
        }
        None
    }

    /// Stage 4. Batches come first while they are productive, since they both prove and refute.
    fn test_together(&mut self, batches: &Batches<'_, 'c>) {
        self.test_in_batches(batches, false);
        if self.taxonomy.entries.iter().any(Entry::is_open) && self.may_go_on() {
            let undecided = self.probe(batches.steps(0));
            self.test_in_batches(&Batches { undecided: undecided.as_ref(), ..*batches }, true);
        }
    }

    /// Repeats each batch while that is productive. Then it is split, if the classifier `persists`. Several run at a time,
    /// and are taken in in their order, so nothing depends on which is faster.
    fn test_in_batches(&mut self, batches: &Batches, persists: bool) {
        let state = |taxonomy: &Taxonomy, batch: &[usize]| {
            let entries = batch.iter().map(|&i| &taxonomy.entries[i]);
            Vec::from_iter(entries.map(|entry| (entry.is_open(), entry.possible_subsumers.as_ref().map(Vec::len))))
        };
        let (jobs, open) = (batches.jobs(), self.taxonomy.open());
        let is_individual =
            |taxonomy: &Taxonomy, i: usize| matches!(taxonomy.entries[i].subject, Subject::Individual(_));
        let (classes, individuals) = open.split_at(open.partition_point(|&i| !is_individual(self.taxonomy, i)));
        let mut waiting = VecDeque::from([split(classes, jobs), split(individuals, jobs)].concat());
        while !waiting.is_empty() {
            let running = Vec::from_iter(std::iter::from_fn(|| self.next(&mut waiting)).take(jobs));
            let before = Vec::from_iter(running.iter().map(|batch| state(self.taxonomy, batch)));
            let runs = batches.run_all(running.iter().map(|batch| self.taxonomy.hypotheses(batch)).collect());
            for ((batch, before), run) in running.into_iter().zip(before).zip(runs) {
                let (has_model, after) = (self.absorb(&batch, run), state(self.taxonomy, &batch));
                let settled = after.iter().filter(|(is_open, _)| !is_open).count();
                // A small batch of individuals costs as much as a large one.
                let is_productive = settled * PRODUCTIVE_DIVISOR >= batch.len()
                    || (persists && after != before && (batch.len() == 1 || is_individual(self.taxonomy, batch[0])));
                if has_model && is_productive {
                    waiting.push_front(batch);
                } else if persists && batch.len() > 1 {
                    let parts = if has_model && after == before { batch.len() } else { PRODUCTIVE_DIVISOR };
                    split(&batch, parts).into_iter().rev().for_each(|part| waiting.push_front(part));
                }
            }
        }
    }

    /// Stage 5. A model that answers one question also strikes out possible subsumers of other entries.
    fn test_one_by_one(&mut self) {
        for position in self.taxonomy.open() {
            if !self.may_go_on() {
                return;
            }
            self.taxonomy.inherit(position);
            let mut undecided = Vec::new();
            while self.taxonomy.entries[position].is_open() && self.may_go_on() {
                let entry = &self.taxonomy.entries[position];
                let next = entry.possible_subsumers.as_ref().map(|possible_subsumers| {
                    possible_subsumers.iter().find(|subsumer| !undecided.contains(*subsumer))
                });
                let Some(class) = next.map_or(Some(Concept::Bottom), |subsumer| subsumer.copied().map(Concept::Name))
                else {
                    break;
                };
                let goal = Goal::Axiom(entry.claim(class.clone()));
                let (outcome, certified) =
                    self.reasoner.certified_outcome(Some(&goal), &self.reasoner.settings.budget());
                self.certificate.parts.extend(certified);
                if let Outcome::Open(reason) = outcome {
                    self.taxonomy.stop = Some(reason);
                }
                match (outcome, class.name()) {
                    (Outcome::Model(model), _) => self.taxonomy.absorb(&model),
                    (Outcome::Folded(model), _) => self.taxonomy.absorb_folded(&model),
                    (Outcome::Refuted, Some(class)) => {
                        self.taxonomy.learn(position, class);
                        self.taxonomy.inherit(position);
                    }
                    (Outcome::Refuted, None) => self.taxonomy.entries[position].is_empty = true,
                    (Outcome::Open(_), Some(class)) => undecided.push(class),
                    (Outcome::Open(_), None) => break,
                }
            }
            self.report();
        }
    }
}
