//! Ontologies as they were written: names, concepts, roles and axioms, each with its place.

mod annotation;
mod axiom;
mod concept;
pub mod declarations;
pub mod edit;
pub mod formula;
pub mod fragments;
mod goal;
mod operands;
mod parts;
mod prefixes;
pub mod profile;
mod query;
pub mod rolling;
mod rule;
mod source;
mod vocabulary;

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use rustc_hash::{FxHashMap, FxHashSet};

pub use annotation::Annotation;
pub use axiom::{Axiom, Characteristic, Key, pairs};
pub use concept::{Bound, Concept, DataRole, Role};
pub use goal::Goal;
pub use operands::repeats;
pub use parts::{Part, PartMut, Signature};
pub use query::ConjunctiveQuery;
pub use rule::{Argument, Atom, Call, Rule};
pub use source::{AxiomId, Source};
pub use vocabulary::{Kind, Kinds, Label, LabelProperty, Name, Vocabulary};

use crate::data::{DataRange, Datatype, Definitions, Literal};

/// What follows the place of an OBO header's axioms in functional syntax, to make their name as a document.
pub const EMBEDDED: &str = ", owl-axioms";

/// Something in the input that may have a logical meaning, which dlfol does not know.
#[derive(Debug, Clone)]
pub struct Unsupported {
    pub text: String,
    pub reason: String,
    pub source: Source,
}

/// The distinct logical axioms of a document and of all that it imports.
#[derive(Debug, Clone, Default)]
pub struct Ontology {
    pub vocabulary: Vocabulary,
    pub axioms: Vec<Axiom>,
    /// The first place of each axiom.
    pub sources: Vec<Source>,
    /// The id of each axiom. They grow, so a position can be found by its id.
    pub ids: Vec<AxiomId>,
    pub next_id: AxiomId,
    /// The further places that state an axiom, in the order of the ids.
    pub restatements: Vec<(AxiomId, Source)>,
    pub unsupported: Vec<Unsupported>,
    /// What a problem for a prover asks. It is no part of the ontology.
    pub conjectures: Vec<Axiom>,
    /// The sentences of a short text that were rolled up, for explaining an answer in their terms. They are no axioms.
    pub rolled_up: Vec<(Source, Axiom)>,
    /// The first-order axioms that annotations hold, until the reader has dealt with them.
    pub annotations: Vec<Annotation>,
    /// The names that the documents in OWL and OBO declare. The vocabulary may have those of another ontology too.
    pub declarations: Vec<(Name, Kind)>,
    /// The named individuals that only a certificate has brought.
    pub further_individuals: Vec<Name>,
    /// The files in DL notation or first-order logic, where a name needs no declaration.
    pub files_outside_owl: Vec<u32>,
    /// What `dlfol edit` has to be given to read the same documents, unless the main one is no file that it can edit.
    pub edit_arguments: Option<Vec<String>>,
    /// How many annotations the documents have, beside the labels.
    pub other_annotations: usize,
    /// The first is the main document.
    pub files: Vec<String>,
    pub iri: Option<String>,
    pub missing_imports: Vec<String>,
    /// The files that were read as imports, each by its path without links, and by its name in `files`.
    pub imported: Vec<(std::path::PathBuf, String)>,
    /// The IRIs that the user gave a file for, and that no document imports.
    pub unused_imports: Vec<String>,
    /// Repairs and guesses that were made in reading.
    pub warnings: Vec<String>,
    /// How something that is no fault, but could mean two things, was read.
    pub notes: Vec<String>,
}

/// Where the axiom of the unique name assumption is said to come from.
const UNIQUE_NAMES: &str = "--una";

impl Ontology {
    /// An ontology of other axioms, which has only those names of this one that they use.
    pub fn with_axioms(&self, axioms: Vec<Axiom>) -> Ontology {
        let mut ontology =
            Ontology { vocabulary: self.vocabulary.clone(), iri: self.iri.clone(), ..Ontology::default() };
        ontology.files = vec![self.title().to_owned()];
        self.vocabulary.names().for_each(|name| ontology.vocabulary.undeclare(name));
        axioms.into_iter().for_each(|axiom| ontology.add(axiom, Source::default()));
        ontology
    }

    /// An ontology of some of these axioms, with a vocabulary that is only as large as they need.
    pub fn excerpt<'a>(&self, axioms: impl IntoIterator<Item = &'a Axiom>) -> Ontology {
        let mut excerpt =
            Ontology { iri: self.iri.clone(), files: vec![self.title().to_owned()], ..Ontology::default() };
        for mut axiom in axioms.into_iter().cloned() {
            axiom.rename_all(|name| excerpt.vocabulary.intern(self.vocabulary.iri(name)));
            excerpt.add(axiom, Source::default());
        }
        excerpt.declare_datatypes();
        excerpt
    }

    /// Declares the datatypes that the axioms use, beside those of the datatype map.
    pub fn declare_datatypes(&mut self) {
        for datatype in self.axioms.iter().flat_map(Axiom::datatypes) {
            let name = self.vocabulary.intern(&datatype);
            self.vocabulary.declare(name, Kind::Datatype);
        }
    }

    /// Copies of the two ontologies with one vocabulary, and the files and missing imports of both.
    pub fn with_common_names(&self, other: &Ontology) -> [Ontology; 2] {
        let (mut first, mut second) = (self.clone(), other.clone());
        let files = first.files.len() as u32;
        if !self.vocabulary.has_names_of(&other.vocabulary) {
            let mut common = |name: Name| {
                // An anonymous individual belongs to its own document.
                let suffix = if other.vocabulary.is_anonymous(name) { "-other" } else { "" };
                let common = first.vocabulary.adopt(&format!("{}{suffix}", other.vocabulary.iri(name)));
                other.vocabulary.kinds(name).iter().for_each(|kind| first.vocabulary.declare(common, kind));
                common
            };
            other.vocabulary.names().for_each(|name| _ = common(name));
            second.all_axioms().for_each(|axiom| axiom.rename_all(&mut common));
            second.declarations.iter_mut().for_each(|(name, _)| *name = common(*name));
        }
        second.files_outside_owl.iter_mut().for_each(|file| *file += files);
        second.all_sources().for_each(|source| source.file += files);
        first.files.extend_from_slice(&other.files);
        first
            .missing_imports
            .extend(other.missing_imports.iter().filter(|iri| !self.missing_imports.contains(iri)).cloned());
        second.missing_imports.clone_from(&first.missing_imports);
        (second.vocabulary, second.files) = (first.vocabulary.clone(), first.files.clone());
        [first, second]
    }

    /// Adds an axiom, and records the kinds of its names.
    pub fn add(&mut self, axiom: Axiom, source: Source) {
        axiom.for_each_name(&mut |name, kind| self.vocabulary.declare(name, kind));
        self.axioms.push(axiom);
        self.sources.push(source);
        self.ids.push(self.next_id);
        self.next_id = self.next_id.next();
    }

    /// Every place that states the axiom at this position, in the order of reading.
    pub fn places(&self, position: usize) -> impl Iterator<Item = Source> + '_ {
        let id = self.ids[position];
        let later = self.restatements[self.restatements.partition_point(|it| it.0 < id)..].iter();
        std::iter::once(self.sources[position]).chain(later.take_while(move |it| it.0 == id).map(|it| it.1))
    }

    /// For each axiom that is stated more than once, by itself and its first place, the others.
    pub fn other_places(&self) -> FxHashMap<(&Axiom, Source), Vec<Source>> {
        let first = |id: &AxiomId| self.ids.binary_search(id).ok().map(|i| (&self.axioms[i], self.sources[i]));
        let runs = self.restatements.chunk_by(|a, b| a.0 == b.0);
        runs.filter_map(|run| Some((first(&run[0].0)?, run.iter().map(|it| it.1).collect()))).collect()
    }

    /// The names that it declares, or that an axiom has, each with its kind.
    pub fn own_names(&self) -> BTreeSet<(Name, Kind)> {
        let mut names = FxHashSet::from_iter(self.declarations.iter().copied());
        self.axioms.iter().for_each(|axiom| axiom.for_each_name(&mut |name, kind| _ = names.insert((name, kind))));
        names
            .into_iter()
            .filter(|&(name, kind)| kind != Kind::Annotation && self.vocabulary.kinds(name).has(kind))
            .collect()
    }

    /// The named individuals that no axiom of its documents has, and no document in OWL declares. Those that only a
    /// question or another version has are among them.
    pub fn unstated_individuals(&self) -> Vec<Name> {
        let mut own = FxHashSet::from_iter(self.declarations.iter().copied());
        let stated =
            self.axioms.iter().zip(&self.sources).filter(|it| it.1.line > 0 || self.file_of(*it.1) != UNIQUE_NAMES);
        for (axiom, _) in stated {
            axiom.for_each_name(&mut |name, kind| own.extend((kind == Kind::Individual).then_some((name, kind))));
        }
        self.vocabulary.named_individuals().filter(|&it| !own.contains(&(it, Kind::Individual))).collect()
    }

    /// The places of all axioms, and of all that was not understood.
    pub fn all_sources(&mut self) -> impl Iterator<Item = &mut Source> {
        let unsupported = self.unsupported.iter_mut().map(|item| &mut item.source);
        let others = unsupported.chain(self.rolled_up.iter_mut().map(|it| &mut it.0));
        self.sources.iter_mut().chain(self.restatements.iter_mut().map(|it| &mut it.1)).chain(others)
    }

    /// The axioms, and all else that has to be renamed with them.
    pub fn all_axioms(&mut self) -> impl Iterator<Item = &mut Axiom> {
        self.axioms.iter_mut().chain(&mut self.conjectures).chain(self.rolled_up.iter_mut().map(|it| &mut it.1))
    }

    /// The sentence at this place, if it was rolled up.
    pub fn sentence_at(&self, source: Source) -> Option<&Axiom> {
        self.rolled_up.iter().find(|it| it.0 == source).map(|it| &it.1)
    }

    /// Puts in the place of each axiom those that `rewritten` gives for it. They are new axioms, at its first place.
    pub fn rewrite(&mut self, rewritten: impl Fn(&Axiom) -> Vec<Axiom>) {
        (self.ids, self.restatements) = Default::default();
        for (axiom, source) in std::mem::take(&mut self.axioms).into_iter().zip(std::mem::take(&mut self.sources)) {
            rewritten(&axiom).into_iter().for_each(|axiom| self.add(axiom, source));
        }
    }

    /// Keeps the axioms that `keep` accepts.
    pub fn retain(&mut self, keep: impl FnMut(&Axiom) -> bool) {
        let kept: Vec<bool> = self.axioms.iter().map(keep).collect();
        fn filter<T>(items: &mut Vec<T>, kept: &[bool]) {
            let mut kept = kept.iter();
            items.retain(|_| kept.next() == Some(&true));
        }
        filter(&mut self.axioms, &kept);
        filter(&mut self.sources, &kept);
        filter(&mut self.ids, &kept);
        self.restatements.retain(|(id, _)| self.ids.binary_search(id).is_ok());
    }

    /// Takes out the axioms at these positions, which are in order.
    pub fn remove(&mut self, positions: &[usize]) {
        let mut position = 0..;
        self.retain(|_| position.next().is_some_and(|i| positions.binary_search(&i).is_err()));
    }

    /// A copy without the axioms at these positions, which are in order.
    pub fn without(&self, positions: &[usize]) -> Ontology {
        let mut rest = self.clone();
        rest.remove(positions);
        rest
    }

    /// Keeps the first of the axioms that differ only in the order of their operands, with the places of all.
    pub fn remove_duplicates(&mut self) {
        let mut seen = hashbrown::HashTable::<(u64, usize)>::with_capacity(self.axioms.len());
        let mut first = Vec::with_capacity(self.axioms.len());
        for (index, axiom) in self.axioms.iter().enumerate() {
            let sorted = axiom.sorted();
            let hash = rustc_hash::FxBuildHasher.hash_one(&sorted);
            let known =
                seen.find(hash, |&(other, i)| other == hash && self.axioms[i].sorted() == sorted).map(|it| it.1);
            match known {
                Some(i) if self.sources[i] != self.sources[index] => {
                    self.restatements.push((self.ids[i], self.sources[index]))
                }
                Some(_) => {}
                None => _ = seen.insert_unique(hash, (hash, index), |entry| entry.0),
            }
            first.push(known.is_none());
        }
        self.restatements.sort_by_key(|(id, _)| *id);
        self.restatements.dedup();
        if first.contains(&false) {
            let mut first = first.into_iter();
            self.retain(|_| first.next() == Some(true));
        }
    }

    /// Adds the unique name assumption as an axiom.
    pub fn assume_unique_names(&mut self) {
        let individuals: Vec<Name> = self.vocabulary.named_individuals().collect();
        if individuals.len() > 1 {
            let source = self.outside_source(UNIQUE_NAMES);
            self.add(Axiom::Different(individuals), source);
        }
    }

    /// A place for axioms that come from `origin` and not from a file.
    pub fn outside_source(&mut self, origin: &str) -> Source {
        self.files.push(origin.to_owned());
        Source::line(self.files.len() as u32 - 1, 0)
    }

    /// Whether the place is in a document that the main one imports.
    pub fn is_imported(&self, place: Source) -> bool {
        place.line > 0 && self.imported.iter().any(|it| it.1 == self.file_of(place))
    }

    /// The name of the main document.
    pub fn title(&self) -> &str {
        self.files.first().map_or("the ontology", String::as_str)
    }

    /// The place, the text and the reason.
    pub fn describe(&self, item: &Unsupported) -> String {
        format!("{}: {} ({})", self.place(item.source), item.text, item.reason)
    }

    /// The name of the file that has this place, though that may be in a document which the file embeds.
    pub fn file_of(&self, source: Source) -> &str {
        let name = self.files.get(source.file as usize).map_or("", String::as_str);
        name.strip_suffix(EMBEDDED).and_then(|place| place.rsplit_once(':')).map_or(name, |(file, _)| file)
    }

    /// `zoo.dl:3`.
    pub fn place(&self, source: Source) -> String {
        let file = self.files.get(source.file as usize).map_or("", String::as_str);
        if source.line == 0 { file.to_owned() } else { format!("{file}:{}", source.line) }
    }
}

/// The datatypes that these axioms define. An opaque one that is the range of a data role gets the literals that they
/// give to that role, since a model could not do without.
pub fn definitions<'a>(axioms: impl IntoIterator<Item = &'a Axiom, IntoIter: Clone>) -> Definitions {
    let (axioms, mut definitions, mut ranges) = (axioms.into_iter(), Definitions::default(), Vec::new());
    for axiom in axioms.clone() {
        match axiom {
            Axiom::DatatypeDefinition(datatype, range) => definitions.define(datatype, range),
            Axiom::DataRange(role, DataRange::Datatype(Datatype::Other(datatype))) => ranges.push((role, datatype)),
            _ => {}
        }
    }
    ranges.retain(|(_, datatype)| definitions.get(datatype).is_none());
    let mut give = |role: &DataRole, literal: &Literal| {
        let datatypes = ranges.iter().filter(|(known, _)| *known == role);
        datatypes.for_each(|(_, datatype)| definitions.admit(datatype, literal.value()));
    };
    for axiom in axioms.take_while(|_| !ranges.is_empty()) {
        if let Axiom::DataAssertion(role, _, literal) = axiom {
            give(role, literal);
        }
        axiom.walk(&mut |part| match part {
            Part::Concept(Concept::DataHasValue(role, literal)) => give(role, literal),
            Part::Concept(Concept::DataExists(role, range)) => {
                if let DataRange::OneOf(literals) = &**range {
                    literals.iter().for_each(|literal| give(role, literal));
                }
            }
            _ => {}
        });
    }
    definitions
}
