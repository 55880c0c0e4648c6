//! Classification and realisation, with evidence for every pair.
//!
//! As in HermiT and ELK, each class has known and possible subsumers, and the stages close the gap between them:
//!
//! | Stage | Takes | Settles |
//! |---|---|---|
//! | 1. `saturate_and_build_models` | the Horn saturation; a chase with an element in every class | most subsumptions; most other pairs |
//! | 2. `decide_consistency` | a model of stage 1, or else the full reasoner | whether there is a hierarchy, and how to go on |
//! | 3. `test_in_batches` | the open pairs, as hypotheses of one chase | nearly all of those |
//! | 4. `test_one_by_one` | each pair that is left, as a question to the full reasoner | the rest, within the limits |
//!
//! A subsumption is learned only once the checker has accepted it ([`establish`]), and a possible subsumer is struck
//! out only by a model that the evaluator has accepted ([`Batches::run`]).

use std::collections::VecDeque;
use std::sync::{Arc, OnceLock};

use super::batch::{Batches, Run, has_separate_assertions};
use super::reduction::TransitiveReduction;
use super::taxonomy::claim;
use crate::budget::Stop;
use crate::engine::chase::{Assumed, Certifier, Chase, Derivation, Hypothesis, Replay, Subject};
use crate::engine::program::Program;
use crate::engine::saturation::Saturation;
use crate::evidence::certificate::{Rejection, StepId};
use crate::evidence::model::Model;
use crate::ontology::{Concept, Goal, Kind, Name};
use crate::problem::{Negation, Problem};
use crate::progress::{Observer, Progress};
use crate::reason::{Answer, Certificate, Entry, Outcome, Reason, Reasoner, Taxonomy};
use crate::threads::alongside;

/// Hypotheses from which the first batch is halved for two threads. The halves each make the successors that they share.
const MIN_HALVED_BATCH: usize = 64;

struct Classifier<'c, 'a> {
    reasoner: &'c Reasoner<'c>,
    problem: &'c Problem<'c>,
    program: &'c Program<'c>,
    saturation: &'c Saturation,
    taxonomy: &'c mut Taxonomy,
    certifier: Certifier<'c, 'a>,
    reduction: TransitiveReduction,
    /// For the questions that were put one by one.
    certificate: &'c mut Certificate,
    /// Whether the memory limit has left no room for a batch.
    lacks_memory: bool,
}

/// What a classification has to settle. The taxonomy lists no possible subsumers outside it.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope<'s> {
    /// Only which classes have an instance.
    Satisfiability,
    Classes,
    ClassesAndIndividuals,
    /// Only which individuals are in these classes, which are in order.
    Instances(&'s [Name]),
}

/// How the pairs that are open after stage 2 are tested.
enum Next {
    /// In batches, each with all the assertions.
    Batches,
    /// In batches without the assertions. This model of those is put beside the model of each.
    BatchesBeside(Box<Model>),
    /// One by one, since a chase finds no model of the ontology.
    SingleQuestions,
    /// Not at all, since the deadline has passed.
    Nothing,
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
    /// The taxonomy, or else the answer that says why there is none: the ontology is inconsistent, or may be.
    pub fn classify(&self, with_individuals: bool) -> Result<Taxonomy, Box<Answer>> {
        self.classify_in(if with_individuals { Scope::ClassesAndIndividuals } else { Scope::Classes })
    }

    pub fn classify_in(&self, scope: Scope) -> Result<Taxonomy, Box<Answer>> {
        let with_individuals = matches!(scope, Scope::ClassesAndIndividuals | Scope::Instances(_));
        let wanted = match scope {
            Scope::Satisfiability => Some(Vec::new()),
            Scope::Instances(classes) => Some(classes.to_vec()),
            Scope::Classes | Scope::ClassesAndIndividuals => None,
        };
        let (vocabulary, negation) = (&self.ontology.vocabulary, Negation::default());
        let unknown = |reason| Box::new(self.unknown(reason));
        let budget = self.settings.budget();
        let problem = Problem::new(vocabulary, &self.ontology.axioms, &negation, &budget).with_all_individuals();
        let program = Program::with_all_classes(&problem, &budget).map_err(|stop| unknown(stop.into()))?;
        let saturation = Saturation::new(&program, &self.settings.budget());
        let individuals = vocabulary.named_individuals().filter(|_| with_individuals).map(Subject::Individual);
        let (entries, positions) = (Vec::new(), vec![0; vocabulary.len()]);
        let mut taxonomy =
            Taxonomy { entries, positions, wanted, has_model: false, stop: None, certificate: None, values: None };
        for subject in
            [Subject::Thing].into_iter().chain(vocabulary.of_kind(Kind::Concept).map(Subject::Class)).chain(individuals)
        {
            if let Subject::Class(class) = subject {
                taxonomy.positions[class.index()] = taxonomy.entries.len() as u32;
            }
            let possible_subsumers =
                matches!((scope, subject), (Scope::Instances(_), Subject::Class(_))).then(Vec::new);
            taxonomy.entries.push(Entry { subject, above: Vec::new(), is_empty: false, possible_subsumers });
        }
        let (mut derivation, mut certificate) = (Derivation::new(vocabulary, &problem.axioms), Certificate::default());
        Classifier {
            reasoner: self,
            problem: &problem,
            program: &program,
            saturation: &saturation,
            taxonomy: &mut taxonomy,
            certifier: Certifier::new(&mut derivation, &program, Assumed::default()).with_saturation(&saturation),
            reduction: TransitiveReduction::new(vocabulary.len()),
            certificate: &mut certificate,
            lacks_memory: false,
        }
        .classify()?;
        certificate.parts.insert(0, Arc::new(derivation.finish().map_err(|_| unknown(Reason::Rejected))?));
        taxonomy.certify(certificate);
        Ok(taxonomy)
    }
}

impl Classifier<'_, '_> {
    fn classify(mut self) -> Result<(), Box<Answer>> {
        let (reasoner, problem, program, saturation) = (self.reasoner, self.problem, self.program, self.saturation);
        let batches =
            Batches { reasoner, problem, program, saturation, individuals: None, beginning: &OnceLock::new() };
        let has_all_models = self.saturate_and_build_models(&batches);
        match self.decide_consistency(&batches, has_all_models)? {
            Next::Batches => self.test_in_batches(&batches),
            Next::BatchesBeside(model) => self.test_in_batches(&Batches { individuals: Some(&model), ..batches }),
            Next::SingleQuestions => {}
            Next::Nothing => return Ok(()),
        }
        self.test_one_by_one();
        Ok(())
    }

    /// Stage 2. The error is the answer that the ontology is inconsistent, or may be.
    fn decide_consistency(&mut self, batches: &Batches, has_all_models: bool) -> Result<Next, Box<Answer>> {
        let (reasoner, problem) = (self.reasoner, self.problem);
        let may_use_chase = !reasoner.models_are_void();
        // Stage 1 may have failed for the assertions, which then need not be in the way again.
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
        match reasoner.outcome(None, &reasoner.settings.budget()) {
            Outcome::Model(model) => {
                self.taxonomy.absorb(&model);
                Ok(if leaves_out_assertions { Next::BatchesBeside(model.into()) } else { with_assertions })
            }
            Outcome::Folded(model) => {
                self.taxonomy.absorb_folded(&model);
                Ok(with_assertions)
            }
            Outcome::Refuted => Err(Box::new(reasoner.check(None, &reasoner.settings.budget()))),
            // What has been derived holds, whether there is a model or not.
            Outcome::Open(reason @ (Reason::Deadline | Reason::Interrupted)) => {
                self.taxonomy.stop = Some(reason);
                Ok(Next::Nothing)
            }
            Outcome::Open(_) if self.taxonomy.has_model => Ok(with_assertions),
            Outcome::Open(reason) => Err(Box::new(reasoner.unknown(reason))),
        }
    }

    /// Takes in what the saturation has derived. The higher classes come first, so that the lower can build on them.
    fn certify_saturation(&mut self) {
        let class = |entry: &Entry| if let Subject::Class(class) = entry.subject { Some(class) } else { None };
        let (saturation, program, settings) = (self.saturation, self.program, self.reasoner.settings);
        let count = |entry| saturation.subsumers(program, class(entry)).map(Iterator::count);
        let mut counts = Vec::from_iter(self.taxonomy.entries.iter().map(count).enumerate());
        counts[1..].sort_by_key(|&(_, count)| count);
        let (observer, budget) = (Some(&settings.observer), settings.between_questions().with_grace());
        for (position, _) in counts.into_iter().take_while(|_| !budget.is_spent()) {
            let (subject, own) = (self.taxonomy.entries[position].subject, class(&self.taxonomy.entries[position]));
            let mut certify = |above: Option<Name>| {
                let step = self.certifier.subsumption(own, above);
                establish(self.certifier.derivation, own.map_or(Subject::Thing, Subject::Class), above, step, observer)
            };
            match saturation.subsumers(program, own).map(Vec::from_iter) {
                None => self.taxonomy.entries[position].is_empty = certify(None),
                Some(mut classes) => {
                    classes.retain(|&class| subject != Subject::Class(class));
                    self.reduction.learn(self.taxonomy, position, classes, |class| certify(Some(class)));
                }
            }
        }
    }

    fn report(&self) {
        let entries = &self.taxonomy.entries;
        let settled = entries.iter().filter(|entry| !entry.is_open()).count();
        self.reasoner.settings.observer.report(Progress::Classifying { settled, total: entries.len() });
    }

    /// False once no further question could get anywhere: at the deadline, or with the memory full.
    fn may_go_on(&mut self) -> bool {
        let stop = self.reasoner.settings.budget().check().err().or(self.lacks_memory.then_some(Stop::Memory));
        self.taxonomy.stop = stop.map(Reason::from).or(self.taxonomy.stop);
        stop.is_none()
    }

    /// Stage 1. Certifies what the saturation has derived, while the chase looks for models with an element in every class.
    /// Those mostly settle nearly all the rest. False if one of them is not found.
    fn saturate_and_build_models(&mut self, batches: &Batches) -> bool {
        let may_use_chase = !self.reasoner.models_are_void();
        let may_have_instance = |&i: &usize| match self.taxonomy.entries[i].subject {
            Subject::Class(class) => self.saturation.subsumers(self.program, Some(class)).is_some(),
            _ => true,
        };
        let all = Vec::from_iter(self.taxonomy.open().into_iter().filter(|_| may_use_chase).filter(may_have_instance));
        // Each half has all the individuals.
        let halves =
            split(&all, if all.len() >= MIN_HALVED_BATCH.max(self.problem.individuals().len() / 2) { 2 } else { 1 });
        let hypotheses = halves.iter().map(|half| self.taxonomy.hypotheses(half)).collect();
        let ((), runs) = alongside(|| self.certify_saturation(), || batches.run_all(hypotheses));
        halves.iter().zip(runs).fold(may_use_chase, |all, (half, run)| self.absorb(half, run) && all)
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
    fn take_in(&mut self, chase: &Chase, batch: &[usize], hypotheses: &[Hypothesis]) {
        let mut replay = Replay::new(&mut self.certifier, chase);
        let budget = self.reasoner.settings.between_questions();
        for (i, &position) in batch.iter().enumerate().take_while(|_| !budget.is_spent()) {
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
            let new = chase.classes_of(i).filter(|class| entry.above.binary_search(class).is_err());
            let mut proved = Vec::from_iter(new.chain(hypotheses[i].possible_subsumers.iter().copied()));
            proved.sort_unstable();
            proved.dedup();
            proved.retain(|&class| subject != Subject::Class(class) && chase.proves(i, class));
            self.reduction.learn(self.taxonomy, position, proved, |class| certify(Some(class)));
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

    /// Stage 3. Repeats each batch while that settles something. One that is stuck, or has no model, is split. Two run at a time,
    /// and are taken in in their order, so nothing depends on which is faster.
    fn test_in_batches(&mut self, batches: &Batches) {
        let state = |taxonomy: &Taxonomy, batch: &[usize]| {
            let entries = batch.iter().map(|&i| &taxonomy.entries[i]);
            Vec::from_iter(entries.map(|entry| (entry.is_empty, entry.possible_subsumers.as_ref().map(Vec::len))))
        };
        let mut waiting = VecDeque::from(split(&self.taxonomy.open(), 2));
        while let Some(first) = self.next(&mut waiting) {
            let pair = Vec::from_iter([first].into_iter().chain(self.next(&mut waiting)));
            let before = Vec::from_iter(pair.iter().map(|batch| state(self.taxonomy, batch)));
            let runs = batches.run_all(pair.iter().map(|batch| self.taxonomy.hypotheses(batch)).collect());
            for ((batch, before), run) in pair.into_iter().zip(before).zip(runs) {
                let has_model = self.absorb(&batch, run);
                if has_model && state(self.taxonomy, &batch) != before {
                    waiting.push_front(batch);
                } else if batch.len() > 1 {
                    waiting.extend(split(&batch, if has_model { batch.len() } else { 2 }));
                }
            }
        }
    }

    /// Stage 4. A model that answers one question also strikes out possible subsumers of other entries.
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
                    (Outcome::Refuted, Some(class)) => self.taxonomy.entries[position].learn([class]),
                    (Outcome::Refuted, None) => self.taxonomy.entries[position].is_empty = true,
                    (Outcome::Open(_), Some(class)) => undecided.push(class),
                    (Outcome::Open(_), None) => break,
                }
            }
            self.report();
        }
    }
}
