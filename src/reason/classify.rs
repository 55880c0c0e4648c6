//! Classification and realisation, with evidence for every pair.
//!
//! Saturation derives most subsumptions. One model with an element for every class refutes most of the others. The pairs
//! that are left are put to the chase as hypotheses, many at once, and at last to the full reasoner one by one.

use std::collections::VecDeque;

use super::{Answer, Evidence, Outcome, Question, Reason, Reasoner};
use crate::chase::{self, Chase, Hypothesis, Program, Saturation, Subject};
use crate::limits::Stop;
use crate::model::Model;
use crate::ontology::{Axiom, Concept, Goal, Kind, Name, Negation, Problem};

/// Is told how many subjects are settled, and how many there are.
pub type Progress<'p> = &'p dyn Fn(usize, usize);

/// What is known of the classes above one class or individual.
#[derive(Debug, Clone)]
pub struct Entry {
    pub subject: Subject,
    /// In order: the named classes that are proved to be above it, itself left out.
    pub above: Vec<Name>,
    pub is_empty: bool,
    /// In order: the other classes that no model has ruled out. `None` until a model has an element for the subject.
    pub doubts: Option<Vec<Name>>,
}

impl Entry {
    fn is_open(&self) -> bool {
        !self.is_empty && self.doubts.as_ref().is_none_or(|doubts| !doubts.is_empty())
    }

    fn learn(&mut self, classes: impl IntoIterator<Item = Name>) {
        let own = self.subject;
        self.above.extend(classes.into_iter().filter(|&class| own != Subject::Class(class)));
        self.above.sort_unstable();
        self.above.dedup();
        self.doubts.iter_mut().for_each(|doubts| doubts.retain(|doubt| self.above.binary_search(doubt).is_err()));
    }

    /// Takes in that an element for the subject is in these classes only.
    fn witness(&mut self, label: &[Name]) {
        match &mut self.doubts {
            Some(doubts) => doubts.retain(|doubt| label.binary_search(doubt).is_ok()),
            None => {
                let is_doubtful =
                    |class: &&Name| self.above.binary_search(class).is_err() && self.subject != Subject::Class(**class);
                self.doubts = Some(label.iter().filter(is_doubtful).copied().collect());
            }
        }
    }

    /// The axiom that puts the subject into `class`.
    pub fn claim(&self, class: Concept) -> Axiom {
        match self.subject {
            Subject::Thing => Axiom::SubClass(Concept::Top, class),
            Subject::Class(own) => Axiom::SubClass(Concept::Name(own), class),
            Subject::Individual(individual) => Axiom::ClassAssertion(class, individual),
        }
    }
}

pub struct Taxonomy {
    /// First `⊤`, then the classes, then perhaps the individuals.
    pub entries: Vec<Entry>,
    /// By the index of a name, the position of its entry as a class.
    positions: Vec<u32>,
}

impl Taxonomy {
    pub fn class(&self, class: Name) -> Option<&Entry> {
        self.positions
            .get(class.index())
            .filter(|&&position| position != 0)
            .map(|&position| &self.entries[position as usize])
    }

    pub fn classes(&self) -> impl Iterator<Item = (Name, &Entry)> {
        self.entries
            .iter()
            .filter_map(|entry| if let Subject::Class(class) = entry.subject { Some((class, entry)) } else { None })
    }

    pub fn individuals(&self) -> impl Iterator<Item = (Name, &Entry)> {
        self.entries
            .iter()
            .filter_map(|entry| if let Subject::Individual(a) = entry.subject { Some((a, entry)) } else { None })
    }

    /// The concepts of which it is open whether they are above the subject: named classes, and perhaps `⊥`.
    pub fn undecided(&self, entry: &Entry) -> Vec<Concept> {
        match &entry.doubts {
            _ if entry.is_empty => Vec::new(),
            Some(doubts) => doubts.iter().copied().map(Concept::Name).collect(),
            None => {
                let others = self.classes().filter(|(class, other)| {
                    other.subject != entry.subject && entry.above.binary_search(class).is_err()
                });
                [Concept::Bottom].into_iter().chain(others.map(|(class, _)| Concept::Name(class))).collect()
            }
        }
    }

    /// The classes above the subject with none strictly between. Those equivalent to it are not among them.
    pub fn parents(&self, entry: &Entry) -> Vec<Name> {
        let is_below =
            |low: Name, high: Name| self.class(low).is_some_and(|low| low.above.binary_search(&high).is_ok());
        let is_strict = |&class: &Name| match entry.subject {
            Subject::Class(own) => !is_below(class, own),
            _ => true,
        };
        let mut strict: Vec<Name> = entry.above.iter().copied().filter(is_strict).collect();
        strict.sort_by_key(|&class| std::cmp::Reverse(self.class(class).map_or(0, |class| class.above.len())));
        let mut parents: Vec<Name> = Vec::new();
        for class in strict {
            if !parents.iter().any(|&parent| is_below(parent, class) && !is_below(class, parent)) {
                parents.push(class);
            }
        }
        parents.sort_unstable();
        parents
    }

    fn absorb(&mut self, model: &Model) {
        let labels = model.labels();
        for label in &labels {
            self.entries[0].witness(label);
            for class in label {
                let entry = &mut self.entries[self.positions[class.index()] as usize];
                if entry.is_open() {
                    entry.witness(label);
                }
            }
        }
        for entry in &mut self.entries {
            if let Subject::Individual(individual) = entry.subject {
                entry.witness(&labels[model.individuals[&individual] as usize]);
            }
        }
    }

    /// Passes down to an entry what is known of the classes above it.
    fn inherit(&mut self, position: usize) {
        let parents =
            self.entries[position].above.iter().filter_map(|&class| self.class(class)).chain([&self.entries[0]]);
        let parents: Vec<&Entry> = parents.collect();
        let inherited: Vec<Name> = parents.iter().flat_map(|parent| parent.above.clone()).collect();
        let is_empty = parents.iter().any(|parent| parent.is_empty);
        self.entries[position].learn(inherited);
        self.entries[position].is_empty |= is_empty;
    }

    fn open(&self) -> Vec<usize> {
        (0..self.entries.len()).filter(|&i| self.entries[i].is_open()).collect()
    }
}

struct Classifier<'c, 'a> {
    reasoner: &'c Reasoner<'a>,
    problem: &'c Problem<'c>,
    program: &'c Program<'c>,
    saturation: Saturation,
    taxonomy: Taxonomy,
    progress: Progress<'c>,
    has_model: bool,
}

impl<'a> Reasoner<'a> {
    /// The taxonomy, or else the answer that says why there is none: the ontology is inconsistent, or may be.
    pub fn classify(&self, with_individuals: bool, progress: Progress) -> Result<Taxonomy, Box<Answer<'a>>> {
        let (vocabulary, negation) = (&self.ontology.vocabulary, Negation::default());
        let problem = Problem::new(vocabulary, &self.ontology.axioms, &negation).with_all_individuals();
        let program = Program::with_all_classes(&problem);
        let saturation = Saturation::new(&program, &self.settings.budget());
        let individuals = vocabulary.named_individuals().filter(|_| with_individuals).map(Subject::Individual);
        let mut taxonomy = Taxonomy { entries: Vec::new(), positions: vec![0; vocabulary.len()] };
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
        let mut classifier = Classifier {
            reasoner: self,
            problem: &problem,
            program: &program,
            saturation,
            taxonomy,
            progress,
            has_model: false,
        };
        let uses_chase = !self.models_are_void() && classifier.first_model();
        if !classifier.has_model {
            match self.outcome(None, &self.settings.budget()) {
                Outcome::Model(model) => classifier.taxonomy.absorb(&model),
                Outcome::Refuted => return Err(Box::new(self.check(None, &self.settings.budget()))),
                Outcome::Open => {
                    let reason = if self.models_are_void() { Reason::Unsupported } else { Reason::Timeout };
                    return Err(Box::new(self.answer(
                        Question::Consistency,
                        Evidence::None { reason, no_model_up_to: 0 },
                        None,
                    )));
                }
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
        (self.progress)(entries.iter().filter(|entry| !entry.is_open()).count(), entries.len());
    }

    /// Tries for one model with an element in every class. False if the chase finds no model even without those.
    fn first_model(&mut self) -> bool {
        let open = self.taxonomy.open();
        !open.is_empty() && (self.run(&open) || self.run(&[]))
    }

    /// Puts these entries to one chase, and takes in what it shows. False if it gave no model.
    fn run(&mut self, batch: &[usize]) -> bool {
        let hypothesis = |&i: &usize| {
            let entry = &self.taxonomy.entries[i];
            Hypothesis { subject: entry.subject, doubts: entry.doubts.clone().unwrap_or_default() }
        };
        let hypotheses: Vec<Hypothesis> = batch.iter().map(hypothesis).collect();
        let mut chase = Chase::with_hypotheses(self.program, &self.saturation, &hypotheses);
        let budget = self.reasoner.settings.budget();
        let individuals = self.problem.individuals().len() as u64;
        let steps = 5000
            + 100 * self.problem.axioms.len() as u64
            + 5000 * batch.len() as u64
            + (individuals * individuals * 400).min(100_000_000);
        let outcome = chase.run(steps, &budget);
        // What follows from one reading of an opaque datatype proves nothing.
        if outcome != Ok(chase::Outcome::Refuted) && self.problem.values.opaque.is_empty() {
            for (i, &position) in batch.iter().enumerate() {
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
        let model = found.ok().and_then(|found| Model::accept(found, self.reasoner.ontology, None));
        model.iter().for_each(|model| self.taxonomy.absorb(model));
        self.has_model |= model.is_some();
        self.report();
        model.is_some()
    }

    /// Repeats each batch while that settles something. One that is stuck, or has no model, is halved.
    fn in_batches(&mut self) {
        let mut batches = VecDeque::from([self.taxonomy.open()]);
        while let Some(mut batch) = batches.pop_front() {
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
            self.taxonomy.inherit(position);
            let mut undecided = Vec::new();
            while self.taxonomy.entries[position].is_open() {
                let entry = &self.taxonomy.entries[position];
                let next = entry.doubts.as_ref().map(|doubts| doubts.iter().find(|doubt| !undecided.contains(*doubt)));
                let Some(class) = next.map_or(Some(Concept::Bottom), |doubt| doubt.copied().map(Concept::Name)) else {
                    break;
                };
                let outcome = self
                    .reasoner
                    .outcome(Some(&Goal::Axiom(entry.claim(class.clone()))), &self.reasoner.settings.budget());
                match (outcome, class.name()) {
                    (Outcome::Model(model), _) => self.taxonomy.absorb(&model),
                    (Outcome::Refuted, Some(class)) => self.taxonomy.entries[position].learn([class]),
                    (Outcome::Refuted, None) => self.taxonomy.entries[position].is_empty = true,
                    (Outcome::Open, Some(class)) => undecided.push(class),
                    (Outcome::Open, None) => break,
                }
            }
            self.report();
        }
    }
}
