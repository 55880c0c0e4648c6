//! What people call a name: its short form, its label or its IRI, in quotes where it needs them.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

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
}

impl Naming {
    /// What users call each form.
    pub const NAMES: &[(&str, Naming)] =
        &[("auto", Naming::Auto), ("short", Naming::Short), ("label", Naming::Label), ("iri", Naming::Iri)];
}

/// How a name is shown. No two names are shown alike, and a query may use what is shown.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Shown<'a> {
    /// A short name or a label, to be quoted unless it is a plain word.
    Word(&'a str),
    Prefixed(String),
    Iri(&'a str),
}

pub struct Names<'a> {
    pub vocabulary: &'a Vocabulary,
    naming: Naming,
    language: &'a str,
    /// The one name that has this short name, or `None` if several have it.
    short_names: FxHashMap<&'a str, Option<Name>>,
    labels: FxHashMap<&'a str, Option<Name>>,
    /// For each namespace its first prefix that is a plain word, with the position of that.
    prefixes: FxHashMap<&'a str, (usize, &'a str)>,
}

fn is_word_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// Whether a short name is a serial number, such as `GO_0008150` or `ont00000123`.
fn is_opaque(short: &str) -> bool {
    let digits = short.bytes().filter(u8::is_ascii_digit).count();
    digits >= 3 && digits * 3 >= short.len()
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
        Names { vocabulary, naming, language, short_names, labels, prefixes }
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
            Naming::Auto => is_opaque(short),
            Naming::Short => false,
            Naming::Label => true,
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
