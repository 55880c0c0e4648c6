//! Interned names, with their kinds and labels.

use std::hash::BuildHasher;
use std::sync::{Arc, OnceLock};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// An IRI, a bare name of DL notation, or an anonymous individual. One name may be of several kinds (punning).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(u32);

impl Name {
    const AUXILIARY: u32 = 1 << 31;

    /// Stands for operands that are left out where an axiom is cited. It is written as `…`.
    pub const OMITTED: Name = Name(u32::MAX);

    /// A name that no vocabulary has, for the witnesses of a negated goal.
    pub fn auxiliary(number: usize) -> Name {
        Name(Self::AUXILIARY | number as u32)
    }

    pub fn is_auxiliary(self) -> bool {
        self.0 >= Self::AUXILIARY
    }

    /// The position in the vocabulary. That of an auxiliary name is beyond every vocabulary.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Concept,
    Role,
    DataRole,
    Individual,
    Datatype,
    Annotation,
    /// One of first-order logic with no argument, or with more than two.
    Predicate,
    Function,
}

impl Kind {
    /// The kinds that the axioms of OWL speak of.
    pub const LOGICAL: [Kind; 5] = [Kind::Concept, Kind::Role, Kind::DataRole, Kind::Individual, Kind::Datatype];

    pub fn with_article(self) -> &'static str {
        match self {
            Kind::Concept => "a concept",
            Kind::Role => "a role",
            Kind::DataRole => "a data role",
            Kind::Individual => "an individual",
            Kind::Datatype => "a datatype",
            Kind::Annotation => "an annotation property",
            Kind::Predicate => "a predicate",
            Kind::Function => "a function",
        }
    }

    /// The word that declares the kind in DL notation.
    pub fn keyword(self) -> &'static str {
        self.with_article().split_once(' ').map_or("", |(_, noun)| noun)
    }

    /// The word for the kind in OWL's functional syntax.
    pub fn owl(self) -> &'static str {
        match self {
            Kind::Concept => "Class",
            Kind::Role => "ObjectProperty",
            Kind::DataRole => "DataProperty",
            Kind::Individual => "NamedIndividual",
            Kind::Datatype => "Datatype",
            Kind::Annotation => "AnnotationProperty",
            Kind::Predicate | Kind::Function => unreachable!("only the kinds of OWL are declared"),
        }
    }
}

/// A set of kinds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Kinds(u8);

impl Kinds {
    pub const ANY: Kinds = Kinds::of(&Kind::LOGICAL);

    /// Those, and the kinds that only first-order sentences have.
    pub const SYMBOLS: Kinds = Kinds(!Kinds::of(&[Kind::Annotation]).0);

    pub const fn of(kinds: &[Kind]) -> Kinds {
        match kinds {
            [] => Kinds(0),
            [first, rest @ ..] => Kinds(1 << *first as u8 | Kinds::of(rest).0),
        }
    }

    pub fn has(self, kind: Kind) -> bool {
        self.0 & 1 << kind as u8 != 0
    }

    pub fn and(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }

    pub fn or(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn is_single(self) -> bool {
        self.0.is_power_of_two()
    }

    /// The logical kinds in the set.
    pub fn iter(self) -> impl Iterator<Item = Kind> {
        Kind::LOGICAL.into_iter().chain([Kind::Predicate, Kind::Function]).filter(move |&kind| self.has(kind))
    }
}

impl From<Kind> for Kinds {
    fn from(kind: Kind) -> Kinds {
        Kinds(1 << kind as u8)
    }
}

#[derive(Debug, Clone, Default)]
pub struct Vocabulary {
    /// All names, one after the other: one allocation in place of a million.
    text: String,
    ends: Vec<usize>,
    table: hashbrown::HashTable<(Name, u32)>,
    kinds: Vec<Kinds>,
    labels: FxHashMap<Name, Vec<Label>>,
    /// The ids without a prefix that OBO files have for relations with IRIs of their own.
    pub shorthands: FxHashMap<String, Name>,
    /// The hash of each short name and label, with its name, in order. It is made by the first query that needs it.
    spellings: OnceLock<Arc<[(u32, Name)]>>,
    pub prefixes: super::prefixes::Prefixes,
    /// Whether a file of first-order logic has brought names, which may be spelled like the keywords and numbers of DL.
    pub is_first_order: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Label {
    pub property: LabelProperty,
    text: Box<str>,
    pub language: Box<str>,
}

impl Label {
    /// With the blanks round it, which no name has.
    pub fn as_written(&self) -> &str {
        &self.text
    }
}

/// The annotation properties that give a label, the one that counts most first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum LabelProperty {
    Rdfs,
    Skos,
}

impl LabelProperty {
    pub fn iri(self) -> &'static str {
        ["http://www.w3.org/2000/01/rdf-schema#label", "http://www.w3.org/2004/02/skos/core#prefLabel"][self as usize]
    }

    pub fn from_iri(iri: &str) -> Option<LabelProperty> {
        [LabelProperty::Rdfs, LabelProperty::Skos].into_iter().find(|property| property.iri() == iri)
    }
}

fn hash(text: &str) -> u32 {
    FxBuildHasher.hash_one(text) as u32
}

/// The table reads the high bits of a hash as well as the low ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Vocabulary {
    pub fn intern(&mut self, iri: &str) -> Name {
        let hash = hash(iri);
        self.find(iri, hash).unwrap_or_else(|| {
            let name = Name(self.ends.len() as u32);
            self.spellings.take();
            self.text.push_str(iri);
            self.ends.push(self.text.len());
            self.kinds.push(Kinds::default());
            self.table.insert_unique(spread(hash), (name, hash), |entry| spread(entry.1));
            name
        })
    }

    /// The name that the `i`th new text from now on will get.
    pub fn upcoming(&self, i: usize) -> Name {
        Name((self.len() + i) as u32)
    }

    pub fn get(&self, iri: &str) -> Option<Name> {
        self.find(iri, hash(iri))
    }

    /// The name with this text, where a bare name and the IRI that it has in OWL stand for each other.
    pub fn namesake(&self, text: &str) -> Option<Name> {
        let iri = crate::iri::of_name(text);
        let bare = || text.strip_prefix(crate::iri::BARE).map(crate::text::percent_decode);
        let is_alike = |bare: &String| crate::iri::of_name(bare) == iri;
        self.get(text).or_else(|| self.get(&iri)).or_else(|| self.get(&bare().filter(is_alike)?))
    }

    /// Takes in a name of another vocabulary, unless it has a namesake here.
    pub fn adopt(&mut self, text: &str) -> Name {
        self.namesake(text).unwrap_or_else(|| self.intern(text))
    }

    fn find(&self, iri: &str, hash: u32) -> Option<Name> {
        self.table.find(spread(hash), |&(name, other)| other == hash && self.iri(name) == iri).map(|entry| entry.0)
    }

    /// The full text of a name. An anonymous individual's begins with `_:`.
    pub fn iri(&self, name: Name) -> &str {
        match name.index() {
            _ if name.is_auxiliary() => "witness",
            0 => &self.text[..self.ends[0]],
            i => &self.text[self.ends[i - 1]..self.ends[i]],
        }
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether the two have the same names, in the same order and of the same kinds.
    pub fn has_names_of(&self, other: &Vocabulary) -> bool {
        (&self.ends, &self.kinds, &self.text) == (&other.ends, &other.kinds, &other.text)
    }

    /// Whether it begins with the names of the other, each with at least the kinds that it has there.
    pub fn extends(&self, other: &Vocabulary) -> bool {
        self.ends.starts_with(&other.ends)
            && self.text.starts_with(&other.text)
            && self.kinds.iter().zip(&other.kinds).all(|(own, theirs)| own.and(*theirs) == *theirs)
    }

    pub fn declare(&mut self, name: Name, kind: Kind) {
        if let Some(kinds) = self.kinds.get_mut(name.index()) {
            *kinds = kinds.or(kind.into());
        }
    }

    /// Makes the name one that the ontology does not have.
    pub fn undeclare(&mut self, name: Name) {
        self.kinds[name.index()] = Kinds::default();
    }

    pub fn kinds(&self, name: Name) -> Kinds {
        self.kinds.get(name.index()).copied().unwrap_or_default()
    }

    /// Every name, with or without a kind.
    pub fn all(&self) -> impl Iterator<Item = Name> + use<> {
        (0..self.len() as u32).map(Name)
    }

    /// A copy without labels, and with the new texts that `respell` gives. No two may be alike.
    pub fn respelled(&self, respell: impl Fn(Name) -> Option<String>) -> Vocabulary {
        let mut other = Vocabulary::default();
        self.all().for_each(|name| _ = other.intern(respell(name).as_deref().unwrap_or(self.iri(name))));
        Vocabulary { kinds: self.kinds.clone(), ..other }
    }

    /// Every name that has a logical kind, in the order of first appearance.
    pub fn names(&self) -> impl Iterator<Item = Name> + '_ {
        self.all().filter(|&name| !self.kinds(name).and(Kinds::SYMBOLS).is_empty())
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = Name> + '_ {
        self.all().zip(&self.kinds).filter(move |(_, kinds)| kinds.has(kind)).map(|(name, _)| name)
    }

    pub fn is_anonymous(&self, name: Name) -> bool {
        self.iri(name).starts_with("_:")
    }

    pub fn named_individuals(&self) -> impl Iterator<Item = Name> + '_ {
        self.of_kind(Kind::Individual).filter(|&name| !self.is_anonymous(name))
    }

    pub fn add_label(&mut self, name: Name, property: LabelProperty, text: &str, language: &str) {
        let label = Label { property, text: text.into(), language: language.to_ascii_lowercase().into() };
        self.spellings.take();
        let labels = self.labels.entry(name).or_insert_with(|| Vec::with_capacity(1));
        labels.extend((labels.last() != Some(&label)).then_some(label));
    }

    pub fn has_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    /// Those that are blank too.
    pub fn all_labels(&self, name: Name) -> &[Label] {
        self.labels.get(&name).map_or(&[], Vec::as_slice)
    }

    pub fn labels(&self, name: Name) -> impl Iterator<Item = &str> {
        self.labels_by_property(name).map(|(_, text)| text)
    }

    fn labels_by_property(&self, name: Name) -> impl Iterator<Item = (LabelProperty, &str)> {
        self.all_labels(name).iter().map(|label| (label.property, label.text.trim())).filter(|it| !it.1.is_empty())
    }

    /// The names with a logical kind of which this is the short name, or else those that it labels best, in order.
    /// If there is none, it may be a shorthand.
    pub fn spelled(&self, text: &str) -> Vec<Name> {
        let ranked = |name| {
            let labels = self.labels_by_property(name).map(|(property, label)| (Some(property), label));
            std::iter::once((None, crate::iri::short_name(self.iri(name)))).chain(labels)
        };
        let spellings = self.spellings.get_or_init(|| {
            let mut all = Vec::from_iter(self.all().flat_map(|name| ranked(name).map(move |it| (hash(it.1), name))));
            all.sort_unstable();
            all.dedup();
            all.into()
        });
        let wanted = hash(text);
        let alike = spellings[spellings.partition_point(|it| it.0 < wanted)..].iter().take_while(|it| it.0 == wanted);
        let logical = alike.map(|it| it.1).filter(|&name| !self.kinds(name).and(Kinds::SYMBOLS).is_empty());
        let rank = |name| ranked(name).filter(|it| it.1 == text).map(|it| it.0).min();
        let found = Vec::from_iter(logical.filter_map(|name| Some((rank(name)?, name))));
        let best = found.iter().map(|it| it.0).min();
        let shorthand = self.shorthands.get(text).copied().filter(|_| best.is_none());
        found.into_iter().filter(|it| Some(it.0) == best).map(|it| it.1).chain(shorthand).collect()
    }

    /// The label in `language`, else in a variant of it, else one without a language, else in English, else any.
    pub fn label(&self, name: Name, language: &str) -> Option<&str> {
        let rank = |label: &&Label| {
            let primary = label.language.split('-').next().unwrap_or_default();
            let same = |tag: &str| tag.eq_ignore_ascii_case(language);
            let fits = [same(&label.language), same(primary), primary.is_empty(), primary == "en", true];
            (fits.iter().position(|&fits| fits), label.property)
        };
        self.all_labels(name).iter().filter(|it| !it.text.trim().is_empty()).min_by_key(rank).map(|it| it.text.trim())
    }
}
