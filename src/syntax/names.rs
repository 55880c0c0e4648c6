//! What people call a name: its short form, its label or its IRI, in quotes where it needs them.

use std::borrow::Cow;
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::keywords::is_keyword;
use crate::iri;
use crate::ontology::{Name, Vocabulary};
use crate::text::quoted;

/// Which form of a name to show.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Naming {
    /// The label where the short name is an opaque identifier, else the short name.
    #[default]
    Auto,
    /// The last part of the IRI.
    Short,
    /// The label, where there is one.
    Label,
    /// The whole IRI.
    Iri,
    /// The label, and after it the short name in square brackets. A query takes one of the two.
    Both,
}

impl Naming {
    /// What users call each form.
    pub const NAMES: &[(&str, Naming)] = &[
        ("auto", Naming::Auto),
        ("short", Naming::Short),
        ("label", Naming::Label),
        ("iri", Naming::Iri),
        ("both", Naming::Both),
    ];
}

/// How axioms and concepts are shown.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// With the symbols of textbooks.
    #[default]
    Dl,
    /// In Manchester syntax, as Protégé shows them.
    Manchester,
}

impl Notation {
    /// What users call each notation.
    pub const NAMES: &[(&str, Notation)] = &[("dl", Notation::Dl), ("manchester", Notation::Manchester)];
}

/// How a name is shown. No two names are shown alike, and a query may use what is shown.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Shown<'a> {
    /// A short name or a label, to be quoted unless it is a plain word.
    Word(&'a str),
    Prefixed(String),
    Iri(&'a str),
}

#[derive(Clone)]
pub struct Names<'a> {
    pub vocabulary: &'a Vocabulary,
    naming: Naming,
    pub notation: Notation,
    pub language: &'a str,
    /// The names without a kind, such as the variables of rules, whose short name no other of them has.
    variables: OnceLock<FxHashSet<Name>>,
    /// The one name that has this short name, or `None` if several have it.
    short_names: FxHashMap<&'a str, Option<Name>>,
    labels: FxHashMap<&'a str, Option<Name>>,
    /// For each namespace its first prefix that is a plain word, with the position of that.
    prefixes: FxHashMap<&'a str, (usize, &'a str)>,
}

fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Whether the short name is a serial number, such as `GO_0008150` or `ont00000123`, or one that WebProtégé has drawn.
pub fn is_opaque(iri: &str) -> bool {
    let short = iri::short_name(iri);
    let digits = short.bytes().filter(u8::is_ascii_digit).count();
    let is_drawn = short.len() > 15 && short.starts_with('R') && iri.contains("//webprotege.");
    (digits >= 3 && digits * 3 >= short.len()) || is_drawn
}

impl<'a> Names<'a> {
    pub fn new(vocabulary: &'a Vocabulary, naming: Naming, language: &'a str) -> Self {
        let (mut short_names, mut labels) = (FxHashMap::default(), FxHashMap::default());
        short_names.reserve(vocabulary.len());
        for name in vocabulary.names() {
            let claim = |owners: &mut FxHashMap<&'a str, Option<Name>>, text| {
                owners.entry(text).and_modify(|owner| *owner = owner.filter(|&o| o == name)).or_insert(Some(name));
            };
            claim(&mut short_names, iri::short_name(vocabulary.iri(name)));
            vocabulary.labels(name).for_each(|label| claim(&mut labels, label));
        }
        let mut prefixes = FxHashMap::default();
        for (position, (prefix, namespace)) in vocabulary.prefixes.iter().enumerate() {
            if !prefix.is_empty() && prefix.chars().all(is_word_character) {
                prefixes.entry(namespace).or_insert((position, prefix));
            }
        }
        let (notation, variables) = Default::default();
        Names { vocabulary, naming, notation, language, variables, short_names, labels, prefixes }
    }

    /// These names in a notation, and such that all that is shown reads back.
    pub fn readable(&self, notation: Notation) -> Cow<'_, Names<'a>> {
        match self.naming {
            Naming::Both => Cow::Owned(Names { naming: Naming::Auto, notation, ..self.clone() }),
            _ if notation != self.notation => Cow::Owned(Names { notation, ..self.clone() }),
            _ => Cow::Borrowed(self),
        }
    }

    /// What follows a name, if both its label and its short name are to be shown.
    pub fn addition(&self, name: Name) -> Option<String> {
        let label = (self.naming == Naming::Both).then(|| self.vocabulary.label(name, self.language))??;
        let other =
            if self.shown(name) == Shown::Word(label) { iri::short_name(self.vocabulary.iri(name)) } else { label };
        (self.plain(name) != other).then(|| format!(" [{}]", word(other)))
    }

    /// The word after the `?` of a variable, unless that has to be its IRI.
    pub fn variable(&self, name: Name) -> Option<&'a str> {
        let vocabulary = self.vocabulary;
        let unique = self.variables.get_or_init(|| {
            let mut owners = FxHashMap::default();
            for name in vocabulary.all().filter(|&it| vocabulary.kinds(it).is_empty()) {
                owners.entry(iri::short_name(vocabulary.iri(name))).and_modify(|it| *it = None).or_insert(Some(name));
            }
            owners.into_values().flatten().collect()
        });
        let (iri, short) = (vocabulary.iri(name), iri::short_name(vocabulary.iri(name)));
        let is_clear = self.naming != Naming::Iri && unique.contains(&name);
        iri.strip_prefix("urn:swrl:var#").or(is_clear.then_some(short)).filter(|short| word(short) == *short)
    }

    pub fn shown(&self, name: Name) -> Shown<'a> {
        let iri = self.vocabulary.iri(name);
        if self.vocabulary.is_anonymous(name) {
            return Shown::Prefixed(iri.to_owned());
        }
        if !iri::is_absolute(iri) {
            return Shown::Word(iri);
        }
        let short = iri::short_name(iri);
        let wants_label = match self.naming {
            Naming::Iri => return Shown::Iri(iri),
            Naming::Auto => is_opaque(iri),
            Naming::Short => false,
            Naming::Label | Naming::Both => true,
        };
        let is_free =
            |owners: &FxHashMap<&str, Option<Name>>, text: &str| owners.get(text).is_none_or(|o| *o == Some(name));
        let label = wants_label.then(|| self.vocabulary.label(name, self.language)).flatten();
        match label.filter(|label| is_free(&self.labels, label) && is_free(&self.short_names, label)) {
            Some(label) => Shown::Word(label),
            None if is_free(&self.short_names, short) => Shown::Word(short),
            None => self.prefixed(iri).map_or(Shown::Iri(iri), Shown::Prefixed),
        }
    }

    /// Whether a query would take this word for one of the names.
    pub fn is_taken(&self, word: &str) -> bool {
        self.short_names.contains_key(word) || self.labels.contains_key(word)
    }

    fn prefixed(&self, iri: &str) -> Option<String> {
        let splits = (iri.trim_end_matches(is_word_character).len()..iri.len()).map(|at| iri.split_at(at));
        let known = splits.filter_map(|(namespace, local)| Some((self.prefixes.get(namespace)?, local)));
        known.min().map(|((_, prefix), local)| format!("{prefix}:{local}"))
    }

    /// The name without quotes, for pictures and for making the symbols of a prover.
    pub fn plain(&self, name: Name) -> String {
        match self.shown(name) {
            Shown::Word(text) | Shown::Iri(text) => text.to_owned(),
            Shown::Prefixed(text) => text,
        }
    }
}

/// A name as a query may spell it: in quotes, unless it is a plain word that cannot be mistaken for a keyword.
pub fn word(text: &str) -> Cow<'_, str> {
    let is_part = |part: &str| {
        !part.is_empty()
            && part
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || c == '_' || is_plain_letter(c) || ('₀'..='₉').contains(&c))
    };
    let stem =
        Some(text.trim_end_matches(['′', '\''])).filter(|it| it.ends_with(char::is_alphanumeric)).unwrap_or(text);
    let is_plain = stem.starts_with(|c: char| c.is_alphabetic() || c == '_') && stem.split('-').all(is_part);
    if is_plain && !is_keyword(text) { Cow::Borrowed(text) } else { Cow::Owned(quoted(text, '\'')) }
}

/// Whether a formula would take the word for a variable: `x`, `y`, `z` or `v`, perhaps with an index or a prime.
pub fn is_like_variable(word: &str) -> bool {
    word.strip_prefix(['x', 'y', 'z', 'v'])
        .is_some_and(|rest| rest.chars().all(|c| c.is_numeric() || "_'′".contains(c)))
}

/// A letter that the reader does not replace by another.
fn is_plain_letter(c: char) -> bool {
    c.is_alphabetic() && c < '\u{fb00}' && c != 'ℎ'
}
