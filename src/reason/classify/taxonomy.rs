//! What is known of a class hierarchy: for each pair, that it holds, that it does not, or neither.

use std::time::Duration;

use crate::budget::{Budget, Stop};
use crate::engine::chase::{Hypothesis, Subject};
use crate::evidence::certificate::Subsumptions;
use crate::evidence::folded::FoldedModel;
use crate::evidence::model::{ImplicitModel, Interpretation, Model};
use crate::ontology::{Axiom, Concept, Name};
use crate::reason::{Certificate, Reason};

/// What is known of the classes above one class or individual.
#[derive(Debug, Clone)]
pub struct Entry {
    pub subject: Subject,
    /// Its known subsumers, in order: the named classes that are proved to be above it, itself left out.
    pub above: Vec<Name>,
    pub is_empty: bool,
    /// In order: the other classes that no model has ruled out. `None` until a model has an element for the subject.
    pub possible_subsumers: Option<Vec<Name>>,
}

impl Entry {
    pub fn is_open(&self) -> bool {
        !self.is_empty
            && self.possible_subsumers.as_ref().is_none_or(|possible_subsumers| !possible_subsumers.is_empty())
    }

    pub fn learn(&mut self, classes: impl IntoIterator<Item = Name>) {
        let own = self.subject;
        self.above.extend(classes.into_iter().filter(|&class| own != Subject::Class(class)));
        self.above.sort_unstable();
        self.above.dedup();
        self.possible_subsumers.iter_mut().for_each(|possible_subsumers| {
            possible_subsumers.retain(|subsumer| self.above.binary_search(subsumer).is_err())
        });
    }

    /// Takes in that an element for the subject is in these classes only, which `is_in` tells too.
    fn witness(&mut self, label: &[Name], is_in: impl Fn(&Name) -> bool) {
        match &mut self.possible_subsumers {
            Some(possible_subsumers) => possible_subsumers.retain(is_in),
            None => {
                let is_possible =
                    |class: &&Name| self.above.binary_search(class).is_err() && self.subject != Subject::Class(**class);
                self.possible_subsumers = Some(label.iter().filter(is_possible).copied().collect());
            }
        }
    }

    /// The axiom that puts the subject into `class`.
    pub fn claim(&self, class: Concept) -> Axiom {
        claim(self.subject, class)
    }
}

pub fn claim(subject: Subject, class: Concept) -> Axiom {
    match subject {
        Subject::Thing => Axiom::SubClass(Concept::Top, class),
        Subject::Class(own) => Axiom::SubClass(Concept::Name(own), class),
        Subject::Individual(individual) => Axiom::ClassAssertion(class, individual),
    }
}

/// The role and data assertions about named individuals.
#[derive(Debug, Clone, Default)]
pub struct Assertions {
    pub entailed: Vec<Axiom>,
    pub undecided: Vec<Axiom>,
    /// It may be there without an undecided assertion, if not even the candidates are known.
    pub stop: Option<Reason>,
    pub is_certified: bool,
}

#[derive(Debug)]
pub struct Taxonomy {
    /// First `⊤`, then the classes, then perhaps the individuals.
    pub entries: Vec<Entry>,
    /// By the index of a name, the position of its entry as a class.
    pub positions: Vec<u32>,
    /// In order: the only classes of which it matters that they are not above an entry, unless it does of all.
    pub wanted: Option<Vec<Name>>,
    /// Whether the ontology is known to be consistent. Only a deadline or an interruption leaves that open.
    pub has_model: bool,
    /// The limit that last left something undecided.
    pub stop: Option<Reason>,
    /// It is there if all subsumptions follow from what the checker has accepted. Otherwise some rest on Z3.
    pub certificate: Option<Certificate>,
    /// The property values of a realization, if they were asked for.
    pub values: Option<Assertions>,
}

impl Taxonomy {
    /// Whether the checker has accepted all that is derived, the values too.
    pub fn is_certified(&self) -> bool {
        self.certificate.is_some() && self.values.as_ref().is_none_or(|values| values.is_certified)
    }

    pub fn class(&self, class: Name) -> Option<&Entry> {
        self.positions
            .get(class.index())
            .filter(|&&position| position != 0)
            .map(|&position| &self.entries[position as usize])
    }

    /// Whether the first class is proved to be below the second, which is another.
    pub fn is_below(&self, low: Name, high: Name) -> bool {
        self.class(low).is_some_and(|low| low.above.binary_search(&high).is_ok())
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
        match &entry.possible_subsumers {
            _ if entry.is_empty => Vec::new(),
            Some(possible_subsumers) => possible_subsumers.iter().copied().map(Concept::Name).collect(),
            None => {
                let others = self.classes().filter(|(class, other)| {
                    other.subject != entry.subject && entry.above.binary_search(class).is_err()
                });
                [Concept::Bottom].into_iter().chain(others.map(|(class, _)| Concept::Name(class))).collect()
            }
        }
    }

    /// How many they are, without listing them.
    pub fn count_undecided(&self, entry: &Entry, classes: usize) -> usize {
        match &entry.possible_subsumers {
            _ if entry.is_empty => 0,
            Some(possible_subsumers) => possible_subsumers.len(),
            None => 1 + classes - entry.above.len() - usize::from(matches!(entry.subject, Subject::Class(_))),
        }
    }

    /// Whether the concept is one of them.
    pub fn is_undecided(&self, entry: &Entry, concept: &Concept) -> bool {
        match (&entry.possible_subsumers, concept.name()) {
            _ if entry.is_empty => false,
            (Some(possible_subsumers), class) => {
                class.is_some_and(|class| possible_subsumers.binary_search(&class).is_ok())
            }
            (None, Some(class)) => entry.subject != Subject::Class(class) && entry.above.binary_search(&class).is_err(),
            (None, None) => *concept == Concept::Bottom,
        }
    }

    /// The classes above the subject with none strictly between. Those equivalent to it are not among them.
    pub fn parents(&self, entry: &Entry) -> Vec<Name> {
        let is_below = |low: Name, high: Name| self.is_below(low, high);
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

    /// The subsumptions that a taxonomy of the same names has a countermodel for: first that classes are empty, then
    /// the direct ones. They may be quadratically many, so a limit can cut them short, and is then given too.
    pub fn beyond(&self, other: &Taxonomy, budget: &Budget) -> (Vec<Axiom>, Option<Stop>) {
        // What a subsumption costs on its way to the result.
        const NANOSECONDS: u64 = 3000;
        const BYTES: u64 = 600;
        let (pairs, mut found, mut stop) = (self.entries.iter().zip(&other.entries), Vec::new(), None);
        for (entry, theirs) in
            pairs.filter(|(own, theirs)| !theirs.is_empty && (own.is_empty || own.above != theirs.above))
        {
            let count = found.len() as u64;
            stop = budget.afford(Duration::from_nanos(count * NANOSECONDS), count * BYTES).err();
            if stop.is_some() {
                break;
            }
            let (parents, above) = (self.parents(entry), entry.above.iter().filter(|_| !entry.is_empty));
            let above = above.filter(|class| theirs.above.binary_search(class).is_err());
            let ranked = above.map(|class| (if parents.contains(class) { 1 } else { 2 }, Concept::Name(*class)));
            let ranked = ranked.chain(entry.is_empty.then_some((0, Concept::Bottom)));
            let refuted = ranked.filter(|(_, sup)| !other.is_undecided(theirs, sup));
            found.extend(refuted.map(|(rank, sup)| (rank, entry.claim(sup))));
        }
        found.sort_by_key(|(rank, _)| *rank);
        (found.into_iter().map(|(_, claim)| claim).collect(), stop)
    }

    pub fn absorb(&mut self, model: &Model) {
        self.take_labels(model);
    }

    pub fn absorb_implicit(&mut self, model: &ImplicitModel) {
        self.take_labels(model.listed());
    }

    /// Each node has a copy, with just its classes.
    pub fn absorb_folded(&mut self, model: &FoldedModel) {
        self.take_labels(model.graph());
    }

    fn take_labels(&mut self, model: &Interpretation) {
        self.has_model = true;
        let labels = model.labels();
        let narrowed = self.wanted.as_ref().map(|wanted| {
            let is_wanted = |class: &&Name| wanted.binary_search(class).is_ok();
            Vec::from_iter(labels.iter().map(|label| Vec::from_iter(label.iter().filter(is_wanted).copied())))
        });
        let narrowed = narrowed.as_ref().unwrap_or(&labels);
        // An element with few classes settles an entry at once. A long chain has cubically many looks at a label.
        let mut marks = vec![false; self.positions.len()];
        let mut pairs = Vec::from_iter(labels.iter().zip(narrowed));
        pairs.sort_by_key(|(label, _)| label.len());
        for (label, possible_subsumers) in pairs {
            possible_subsumers.iter().for_each(|class| marks[class.index()] = true);
            let is_in = |class: &Name| marks[class.index()];
            self.entries[0].witness(possible_subsumers, is_in);
            for class in label {
                let entry = &mut self.entries[self.positions[class.index()] as usize];
                if entry.is_open() {
                    entry.witness(possible_subsumers, is_in);
                }
            }
            possible_subsumers.iter().for_each(|class| marks[class.index()] = false);
        }
        for entry in &mut self.entries {
            if let Subject::Individual(individual) = entry.subject {
                let label = &narrowed[model.individuals[&individual] as usize];
                entry.witness(label, |class| label.binary_search(class).is_ok());
            }
        }
    }

    /// Passes down to an entry what is known of the classes above it.
    pub fn inherit(&mut self, position: usize) {
        let parents =
            self.entries[position].above.iter().filter_map(|&class| self.class(class)).chain([&self.entries[0]]);
        let parents: Vec<&Entry> = parents.collect();
        let inherited: Vec<Name> = parents.iter().flat_map(|parent| parent.above.clone()).collect();
        let is_empty = parents.iter().any(|parent| parent.is_empty);
        self.entries[position].learn(inherited);
        self.entries[position].is_empty |= is_empty;
    }

    /// Takes the certificate, if it covers all that has been learned.
    pub fn certify(&mut self, certificate: Certificate) {
        let mut claimed = Subsumptions::of(certificate.parts.iter().map(|part| &**part), self.positions.len());
        let is_covered = |entry: &Entry| {
            claimed.hold(&entry.claim(if entry.is_empty { Concept::Bottom } else { Concept::Top }), &entry.above)
        };
        self.certificate = self.entries.iter().all(is_covered).then_some(certificate);
    }

    /// That each of these entries has an instance outside its possible subsumers.
    pub fn hypotheses(&self, positions: &[usize]) -> Vec<Hypothesis> {
        let entries = positions.iter().map(|&i| &self.entries[i]);
        entries
            .map(|entry| Hypothesis {
                subject: entry.subject,
                possible_subsumers: entry.possible_subsumers.clone().unwrap_or_default(),
            })
            .collect()
    }

    pub fn open(&self) -> Vec<usize> {
        (0..self.entries.len()).filter(|&i| self.entries[i].is_open()).collect()
    }
}
