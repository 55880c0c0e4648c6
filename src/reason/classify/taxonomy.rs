//! What is known of a class hierarchy: for each pair, that it holds, that it does not, or neither.

use std::sync::OnceLock;
use std::time::Duration;

use rustc_hash::FxHashSet;

use super::direct::DirectSuperclasses;
use super::entry::{Entry, claimed};
use crate::budget::{Budget, Stop};
use crate::engine::chase::{Hypothesis, Subject};
use crate::evidence::certificate::{Certified, Countermodel};
use crate::ontology::{Axiom, Concept, Kind, Name, Vocabulary};
use crate::reason::{Certificate, Gathered, Reason};

/// Room for so many subsumers spares a set its smallest sizes.
const USUAL_SUBSUMERS: usize = 28;

/// The role and data assertions about named individuals.
#[derive(Debug, Clone, Default)]
pub struct Assertions {
    pub entailed: Vec<Axiom>,
    pub undecided: Vec<Axiom>,
    /// The sets of names for one individual.
    pub same: Vec<Vec<Name>>,
    /// It may be there without an undecided assertion, if not even the candidates are known.
    pub stop: Option<Reason>,
    pub is_certified: bool,
    pub evidence: Gathered,
}

#[derive(Debug)]
pub struct Taxonomy {
    /// First `⊤`, then the classes, then perhaps the individuals.
    pub entries: Vec<Entry>,
    /// By the index of a name, the position of its entry as a class.
    pub positions: Vec<u32>,
    /// In order: the only classes of which it matters that they are not above an entry, unless it does of all.
    pub wanted: Option<Vec<Name>>,
    /// For each entry, whether the result is about it, unless it is about all. Of the others, nothing need be settled.
    pub asked: Option<Vec<bool>>,
    /// Whether the ontology is known to be consistent. If a limit has left that open, no subsumer is ruled out.
    pub has_model: bool,
    /// The limit that last left something undecided.
    pub stop: Option<Reason>,
    /// It is there if all subsumptions follow from what the checker has accepted. Otherwise some rest on Z3.
    pub certificate: Option<Certificate>,
    /// The models that have struck out a possible subsumer, if they are to be kept.
    pub countermodels: Option<Vec<Countermodel>>,
    /// The property values of a realization, if they were asked for.
    pub values: Option<Assertions>,
    /// The hierarchies of roles and data roles, if they were asked for.
    pub properties: Option<Box<Properties>>,
    /// Worked out when it is first needed, after all is learned.
    direct: OnceLock<DirectSuperclasses>,
}

/// The hierarchies of properties.
#[derive(Debug)]
pub struct Properties {
    /// Those of the roles and of the data roles, in which each stands as a class.
    pub taxonomies: [Taxonomy; 2],
    pub stop: Option<Reason>,
    pub is_certified: bool,
    pub evidence: Gathered,
}

impl Taxonomy {
    /// Nothing is known yet.
    pub fn new(vocabulary: &Vocabulary, with_individuals: bool, wanted: Option<Vec<Name>>) -> Taxonomy {
        let individuals = vocabulary.named_individuals().filter(|_| with_individuals).map(Subject::Individual);
        let subjects = [Subject::Thing].into_iter().chain(vocabulary.of_kind(Kind::Concept).map(Subject::Class));
        let entry = |subject| Entry { subject, proved: Vec::new(), is_empty: false, possible_subsumers: None };
        let (entries, mut positions) = (subjects.chain(individuals).map(entry).collect(), vec![0; vocabulary.len()]);
        vocabulary.of_kind(Kind::Concept).zip(1..).for_each(|(class, position)| positions[class.index()] = position);
        let (stop, certificate, values, properties, direct) = Default::default();
        Taxonomy {
            entries,
            positions,
            wanted,
            asked: None,
            has_model: false,
            stop,
            certificate,
            countermodels: None,
            values,
            properties,
            direct,
        }
    }

    /// The position of the entry of the class, or of `⊤`.
    pub fn position(&self, class: Option<Name>) -> usize {
        class.map_or(0, |class| self.positions[class.index()] as usize)
    }

    pub fn is_asked(&self, entry: &Entry) -> bool {
        let Subject::Class(class) = entry.subject else { return true };
        self.asked.as_ref().is_none_or(|asked| asked[self.position(Some(class))])
    }

    /// Whether every pair that is asked about is settled.
    pub fn is_complete(&self) -> bool {
        self.has_model && !self.entries.iter().any(|entry| entry.is_open() && self.is_asked(entry))
    }

    /// The classes that are equivalent to `⊤`, and then each set of others that are equivalent, if one of it is asked about.
    pub fn equivalences(&self) -> (Vec<Name>, Vec<&[Name]>) {
        let (mut everything, asked) =
            (self.above(&self.entries[0]), |class: &Name| self.class(*class).is_some_and(|it| self.is_asked(it)));
        let classes =
            self.classes().filter(|(class, entry)| !entry.is_empty && everything.binary_search(class).is_err());
        let sets = classes.map(|(class, _)| (class, self.equivalents(class)));
        let sets = sets
            .filter(|(class, set)| set.len() > 1 && set[0] == *class && set.iter().any(asked))
            .map(|it| it.1)
            .collect();
        everything.retain(asked);
        (everything, sets)
    }

    /// The known subsumers of the subject, each once, itself left out.
    pub fn subsumers(&self, entry: &Entry) -> impl Iterator<Item = Name> {
        let (mut open, mut seen) = ([&entry.proved[..], &self.entries[0].proved].concat(), FxHashSet::default());
        seen.reserve(USUAL_SUBSUMERS);
        seen.extend(if let Subject::Class(own) = entry.subject { Some(own) } else { None });
        std::iter::from_fn(move || {
            let next = std::iter::from_fn(|| open.pop()).find(|&class| seen.insert(class))?;
            open.extend(&self.entries[self.position(Some(next))].proved);
            Some(next)
        })
    }

    /// Those subsumers, in order.
    pub fn above(&self, entry: &Entry) -> Vec<Name> {
        let mut above = Vec::from_iter(self.subsumers(entry));
        above.sort_unstable();
        above
    }

    /// Whether the class is one of them.
    pub fn is_in(&self, entry: &Entry, class: Name) -> bool {
        self.subsumers(entry).any(|other| other == class)
    }

    fn direct(&self) -> &DirectSuperclasses {
        self.direct.get_or_init(|| DirectSuperclasses::new(&self.entries, &self.positions))
    }

    /// Whether the checker has accepted all that is derived, the values too.
    pub fn is_certified(&self) -> bool {
        self.certificate.is_some()
            && self.values.as_ref().is_none_or(|values| values.is_certified)
            && self.properties.as_ref().is_none_or(|properties| properties.is_certified)
    }

    /// The limit that left a value or a pair of properties undecided.
    pub fn further_stop(&self) -> Option<Reason> {
        self.values.as_ref().and_then(|it| it.stop).or(self.properties.as_ref().and_then(|it| it.stop))
    }

    pub fn class(&self, class: Name) -> Option<&Entry> {
        self.positions
            .get(class.index())
            .filter(|&&position| position != 0)
            .map(|&position| &self.entries[position as usize])
    }

    /// Whether the first class is proved to be below the second, which is another.
    pub fn is_below(&self, low: Name, high: Name) -> bool {
        self.class(low).is_some_and(|low| self.is_in(low, high))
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
                let above = self.above(entry);
                let others = self
                    .classes()
                    .filter(|(class, other)| other.subject != entry.subject && above.binary_search(class).is_err());
                [Concept::Bottom].into_iter().chain(others.map(|(class, _)| Concept::Name(class))).collect()
            }
        }
    }

    /// How many they are, without listing them.
    pub fn count_undecided(&self, entry: &Entry, classes: usize) -> usize {
        match &entry.possible_subsumers {
            _ if entry.is_empty => 0,
            Some(possible_subsumers) => possible_subsumers.len(),
            None => {
                1 + classes - self.subsumers(entry).count() - usize::from(matches!(entry.subject, Subject::Class(_)))
            }
        }
    }

    /// Whether the concept is one of them.
    pub fn is_undecided(&self, entry: &Entry, concept: &Concept) -> bool {
        match (&entry.possible_subsumers, concept.name()) {
            _ if entry.is_empty => false,
            (Some(possible_subsumers), class) => {
                class.is_some_and(|class| possible_subsumers.binary_search(&class).is_ok())
            }
            (None, Some(class)) => entry.subject != Subject::Class(class) && !self.is_in(entry, class),
            (None, None) => *concept == Concept::Bottom,
        }
    }

    /// The classes above the subject with none strictly between. Those equivalent to it are not among them.
    pub fn parents(&self, entry: &Entry) -> Vec<Name> {
        self.direct().parents(entry, &self.positions)
    }

    /// The class and those equivalent to it, in order.
    pub fn equivalents(&self, class: Name) -> &[Name] {
        self.direct().equivalents(self.position(Some(class)))
    }

    /// The subsumptions that a taxonomy of the same names has a countermodel for: first that classes are empty, then
    /// the direct ones. They may be quadratically many, so a limit can cut them short, and is then given too.
    pub fn beyond(&self, other: &Taxonomy, budget: &Budget) -> (Vec<Axiom>, Option<Stop>) {
        // What a subsumption costs on its way to the result.
        const NANOSECONDS: u64 = 3000;
        const BYTES: u64 = 600;
        let (pairs, mut found, mut stop) = (self.entries.iter().zip(&other.entries), Vec::new(), None);
        for (entry, theirs) in pairs.filter(|(entry, theirs)| !theirs.is_empty && self.is_asked(entry)) {
            let count = found.len() as u64;
            stop = budget.afford(Duration::from_nanos(count * NANOSECONDS), count * BYTES).err();
            if stop.is_some() {
                break;
            }
            let (own, known) = (if entry.is_empty { Vec::new() } else { self.above(entry) }, other.above(theirs));
            let (parents, above) =
                (self.parents(entry), own.iter().filter(|class| known.binary_search(class).is_err()));
            let ranked = above.map(|class| (if parents.contains(class) { 1 } else { 2 }, Concept::Name(*class)));
            let ranked = ranked.chain(entry.is_empty.then_some((0, Concept::Bottom)));
            let refuted = ranked.filter(|(_, sup)| !other.is_undecided(theirs, sup));
            found.extend(refuted.map(|(rank, sup)| (rank, entry.claim(sup))));
        }
        found.sort_by_key(|(rank, _)| *rank);
        (found.into_iter().map(|(_, claim)| claim).collect(), stop)
    }

    /// Takes in that the subject is in the class.
    pub fn learn(&mut self, position: usize, class: Name) {
        debug_assert!(self.direct.get().is_none());
        self.entries[position].proved.push(class);
    }

    /// Takes in what is claimed of `⊤` and the classes.
    pub fn learn_claims(&mut self, certified: &Certified) {
        for (subject, above) in certified.claims().iter().filter_map(|(goal, _)| claimed(goal)) {
            let position = self.position(if let Subject::Class(class) = subject { Some(class) } else { None });
            match (subject, above) {
                (Subject::Individual(_), _) => {}
                (_, Some(above)) => self.learn(position, above),
                (_, None) => self.entries[position].is_empty = true,
            }
        }
    }

    /// Passes down to an entry what has been learned of it and of the classes above it.
    pub fn inherit(&mut self, position: usize) {
        if self.entries[position].is_open() {
            let above = self.above(&self.entries[position]);
            let is_empty =
                above.iter().map(|&class| Some(class)).chain([None]).any(|it| self.entries[self.position(it)].is_empty);
            let entry = &mut self.entries[position];
            entry.possible_subsumers.iter_mut().for_each(|it| it.retain(|class| above.binary_search(class).is_err()));
            entry.is_empty |= is_empty;
        }
    }

    /// Takes the certificate, if it claims all that has been learned.
    pub fn certify(&mut self, certificate: Certificate) {
        let claims = certificate.parts.iter().flat_map(|part| part.claims()).filter_map(|(goal, _)| claimed(goal));
        let claims = FxHashSet::from_iter(Vec::from_iter(claims));
        let is_covered = |entry: &Entry| {
            let lineage = || self.subsumers(entry).map(Subject::Class).chain([entry.subject, Subject::Thing]);
            entry.proved.iter().all(|&class| claims.contains(&(entry.subject, Some(class))))
                && (!entry.is_empty || lineage().any(|subject| claims.contains(&(subject, None))))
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
