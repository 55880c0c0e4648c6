//! Classification and realisation, with evidence for every pair.
//!
//! Saturation derives most subsumptions. One model with an element for every class refutes most of the others. The pairs
//! that are left are put to the chase as hypotheses, many at once, and at last to the full reasoner one by one.

use std::collections::VecDeque;

use super::{Answer, Entry, Outcome, Reason, Reasoner, Taxonomy};
use crate::budget::Stop;
use crate::engine::chase::{self, Chase, Hypothesis, Program, Saturation, Subject};
use crate::engine::tuning::{
    BATCH_STEPS, BATCH_STEPS_PER_AXIOM, BATCH_STEPS_PER_HYPOTHESIS, BATCH_STEPS_PER_PAIR, MAX_BATCH_STEPS_FOR_PAIRS,
};
use crate::evidence::model::Model;
use crate::ontology::{Concept, Goal, Kind, Name};
use crate::problem::{Negation, Problem};
use crate::progress::Progress;

struct Classifier<'c, 'a> {
    reasoner: &'c Reasoner<'a>,
    problem: &'c Problem<'c>,
    program: &'c Program<'c>,
    saturation: Saturation,
    taxonomy: Taxonomy,
}

impl Reasoner<'_> {
    /// The taxonomy, or else the answer that says why there is none: the ontology is inconsistent, or may be.
    pub fn classify(&self, with_individuals: bool) -> Result<Taxonomy, Box<Answer>> {
        let (vocabulary, negation) = (&self.ontology.vocabulary, Negation::default());
        let unknown = |reason| Box::new(self.unknown(reason));
        let budget = self.settings.budget();
        let problem = Problem::new(vocabulary, &self.ontology.axioms, &negation, &budget).with_all_individuals();
        let program = Program::with_all_classes(&problem, &budget).map_err(|stop| unknown(stop.into()))?;
        let saturation = Saturation::new(&program, &self.settings.budget());
        let individuals = vocabulary.named_individuals().filter(|_| with_individuals).map(Subject::Individual);
        let mut taxonomy =
            Taxonomy { entries: Vec::new(), positions: vec![0; vocabulary.len()], has_model: false, stop: None };
        for subject in
            [Subject::Thing].into_iter().chain(vocabulary.of_kind(Kind::Concept).map(Subject::Class)).chain(individuals)
        {
            let class = if let Subject::Class(class) = subject { Some(class) } else { None };
            class.iter().for_each(|class| taxonomy.positions[class.index()] = taxonomy.entries.len() as u32);
            let derived = saturation.subsumers(&program, class);
            let mut entry = Entry { subject, above: Vec::new(), is_empty: derived.is_none(), doubts: None };
            entry.learn(derived.into_iter().flatten());
            taxonomy.entries.push(entry);
        }
        let mut classifier = Classifier { reasoner: self, problem: &problem, program: &program, saturation, taxonomy };
        let uses_chase = !self.models_are_void() && classifier.first_model();
        if !classifier.taxonomy.has_model {
            match self.outcome(None, &self.settings.budget()) {
                Outcome::Model(model) => classifier.taxonomy.absorb(&model),
                Outcome::Refuted => return Err(Box::new(self.check(None, &self.settings.budget()))),
                // What has been derived holds, whether there is a model or not.
                Outcome::Open(reason @ (Reason::Deadline | Reason::Interrupted)) => {
                    return Ok(Taxonomy { stop: Some(reason), ..classifier.taxonomy });
                }
                Outcome::Open(reason) => return Err(unknown(reason)),
            }
        }
        if uses_chase {
            classifier.in_batches();
        }
        classifier.one_by_one();
        Ok(classifier.taxonomy)
    }
}

impl Classifier<'_, '_> {
    fn report(&self) {
        let entries = &self.taxonomy.entries;
        let settled = entries.iter().filter(|entry| !entry.is_open()).count();
        self.reasoner.settings.observer.report(Progress::Classifying { settled, total: entries.len() });
    }

    /// False once no further question could get anywhere: at the deadline, or with the memory full.
    fn may_go_on(&mut self) -> bool {
        let stop = self.reasoner.settings.budget().check().err();
        self.taxonomy.stop = stop.map(Reason::from).or(self.taxonomy.stop);
        stop.is_none()
    }

    /// Tries for one model with an element in every class. False if the chase finds no model even without those.
    fn first_model(&mut self) -> bool {
        let open = self.taxonomy.open();
        !open.is_empty() && (self.run(&open) || self.run(&[]))
    }

    /// Puts these entries to one chase, and takes in what it shows. False if it gave no model.
    fn run(&mut self, batch: &[usize]) -> bool {
        if !self.may_go_on() {
            return false;
        }
        let hypothesis = |&i: &usize| {
            let entry = &self.taxonomy.entries[i];
            Hypothesis { subject: entry.subject, doubts: entry.doubts.clone().unwrap_or_default() }
        };
        let hypotheses: Vec<Hypothesis> = batch.iter().map(hypothesis).collect();
        let mut chase = Chase::with_hypotheses(self.program, &self.saturation, &hypotheses);
        let budget = self.reasoner.settings.budget();
        let individuals = self.problem.individuals().len() as u64;
        let steps = BATCH_STEPS
            + BATCH_STEPS_PER_AXIOM * self.problem.axioms.len() as u64
            + BATCH_STEPS_PER_HYPOTHESIS * batch.len() as u64
            + (individuals * individuals * BATCH_STEPS_PER_PAIR).min(MAX_BATCH_STEPS_FOR_PAIRS);
        let outcome = chase.run(steps, &budget);
        // What follows from one reading of an opaque datatype proves nothing.
        if outcome != Ok(chase::Outcome::Refuted) && self.problem.values.opaque.is_empty() {
            for (i, &position) in
                batch.iter().enumerate().take_while(|_| self.reasoner.settings.deadline.check().is_ok())
            {
                let entry = &mut self.taxonomy.entries[position];
                entry.is_empty |= chase.proves_empty(i);
                let proved: Vec<Name> = chase
                    .classes_of(i)
                    .filter(|class| entry.above.binary_search(class).is_err())
                    .chain(hypotheses[i].doubts.iter().copied())
                    .collect();
                let proved: Vec<Name> = proved
                    .into_iter()
                    .filter(|&class| entry.subject != Subject::Class(class) && chase.proves(i, class))
                    .collect();
                if !proved.is_empty() {
                    entry.learn(proved);
                }
            }
        }
        let found =
            if outcome == Ok(chase::Outcome::Complete) { chase.interpretation(&budget) } else { Err(Stop::Effort) };
        let model =
            found.ok().and_then(|found| Model::accept_in_time(found, self.reasoner.ontology, &|| budget.is_spent()));
        model.iter().for_each(|model| self.taxonomy.absorb(model));
        self.report();
        model.is_some()
    }

    /// Repeats each batch while that settles something. One that is stuck, or has no model, is halved.
    fn in_batches(&mut self) {
        let mut batches = VecDeque::from([self.taxonomy.open()]);
        while let Some(mut batch) = batches.pop_front().filter(|_| self.may_go_on()) {
            batch.iter().for_each(|&i| self.taxonomy.inherit(i));
            batch.retain(|&i| self.taxonomy.entries[i].is_open());
            if batch.is_empty() {
                continue;
            }
            let state = |taxonomy: &Taxonomy, i: usize| {
                (taxonomy.entries[i].is_empty, taxonomy.entries[i].doubts.as_ref().map(Vec::len))
            };
            let before: Vec<_> = batch.iter().map(|&i| state(&self.taxonomy, i)).collect();
            let has_model = self.run(&batch);
            if has_model && batch.iter().zip(before).any(|(&i, before)| state(&self.taxonomy, i) != before) {
                batches.push_front(batch);
            } else if batch.len() > 1 {
                batches.extend(
                    batch.chunks(batch.len().div_ceil(if has_model { batch.len() } else { 2 })).map(<[usize]>::to_vec),
                );
            }
        }
    }

    fn one_by_one(&mut self) {
        for position in self.taxonomy.open() {
            if !self.may_go_on() {
                return;
            }
            self.taxonomy.inherit(position);
            let mut undecided = Vec::new();
            while self.taxonomy.entries[position].is_open() && self.may_go_on() {
                let entry = &self.taxonomy.entries[position];
                let next = entry.doubts.as_ref().map(|doubts| doubts.iter().find(|doubt| !undecided.contains(*doubt)));
                let Some(class) = next.map_or(Some(Concept::Bottom), |doubt| doubt.copied().map(Concept::Name)) else {
                    break;
                };
                let outcome = self
                    .reasoner
                    .outcome(Some(&Goal::Axiom(entry.claim(class.clone()))), &self.reasoner.settings.budget());
                if let Outcome::Open(reason) = outcome {
                    self.taxonomy.stop = Some(reason);
                }
                match (outcome, class.name()) {
                    (Outcome::Model(model), _) => self.taxonomy.absorb(&model),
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
