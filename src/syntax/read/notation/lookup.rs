//! From the words of a text to the names of an ontology: by IRI, short name or label, or as new ones.

use rustc_hash::FxHashMap;

use super::expression::Symbol;
use super::symbols::{Spelling, Symbols, Word, parts};
use crate::error::{Document, Error, ErrorKind, MAX_REPORTED, Result};
use crate::iri;
use crate::ontology::{Kinds, Name, Vocabulary};
use crate::remedy::{Remedy, Setting};
use crate::syntax::keywords::TEXTBOOK_WORDS;
use crate::syntax::names;
use crate::syntax::read::obo::ids::OBO;
use crate::syntax::read::sink;
use crate::text::listed;

/// Whether a query may use names that the ontology does not have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum NewNames {
    /// A new name joins the ontology.
    Allowed,
    /// A new name is an error, since it is most likely misspelt.
    Refused,
}

/// Where the text comes from, which decides what a plain word may mean.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// A word is a short name or a label.
    Query(NewNames),
    /// A word is a short name or a label, or else new.
    DlFile,
    /// A word has the empty prefix. Only in a document that declares none, as beside another file, may it be the short
    /// name of one of the earlier names.
    Manchester { earlier_names: usize },
}

impl Symbols {
    /// Finds each word in the vocabulary, if it is there.
    pub fn look_up(&mut self, vocabulary: &Vocabulary, document: Document, scope: Scope, file: u32) -> Result<()> {
        let candidates = self.candidates(vocabulary, scope);
        let mut errors = Vec::new();
        for i in 0..self.words.len() {
            if self.words[i].uses > 0 && errors.len() < MAX_REPORTED {
                let outcome = self.look_up_word(Symbol(i), vocabulary, &candidates, scope, file);
                errors.extend(outcome.err().map(|error| error.at(document, self.words[i].span)));
            }
        }
        Error::all(errors)
    }

    /// For each word that may be a short name or a label, the names that have it: as a short name, else as a label.
    fn candidates(&self, vocabulary: &Vocabulary, scope: Scope) -> FxHashMap<String, Vec<Name>> {
        let has_namespace = self.namespace("").is_some();
        let may_be_short = |word: &&Word| match (word.spelling, scope) {
            (Spelling::Iri | Spelling::Variable, _) => false,
            (Spelling::Prefixed, _) => self.namespace(word.text.split(':').next().unwrap_or_default()).is_none(),
            (Spelling::Bare, Scope::Manchester { earlier_names }) => !has_namespace && earlier_names > 0,
            _ => true,
        };
        let wanted = self.words.iter().filter(|_| vocabulary.len() > 0).filter(may_be_short);
        let known = wanted.map(|word| short_form(word)).map(|text| (vocabulary.spelled(&text), text));
        known.filter(|(names, _)| !names.is_empty()).map(|(names, text)| (text.into_owned(), names)).collect()
    }

    fn look_up_word(
        &mut self,
        symbol: Symbol,
        vocabulary: &Vocabulary,
        candidates: &FxHashMap<String, Vec<Name>>,
        scope: Scope,
        file: u32,
    ) -> Result<()> {
        let word = &self[symbol];
        let is_known = |text: &String| vocabulary.get(text).is_some_and(|name| !vocabulary.kinds(name).is_empty());
        let is_plain = matches!(word.spelling, Spelling::Bare | Spelling::Quoted);
        let earlier_names = if let Scope::Manchester { earlier_names } = scope { Some(earlier_names) } else { None };
        let expanded = match parts(word.spelling, &word.text) {
            _ if is_plain && earlier_names.is_none() => None,
            Some((prefix, local)) if !is_plain && self.namespace(prefix).is_none() => {
                vocabulary.prefixes.namespace(prefix).map(|iri| format!("{iri}{local}"))
            }
            _ => self.expanded(word.spelling, &word.text),
        };
        let mut by_short_form = candidates.get(&*short_form(word)).map_or(&[][..], Vec::as_slice);
        if let (Some(earlier), Spelling::Bare) = (earlier_names, word.spelling) {
            let usable = by_short_form.partition_point(|name| name.index() < earlier && expanded.is_none());
            by_short_form = &by_short_form[..usable];
        }
        let is_builtin = || word.builtin().is_some() && !TEXTBOOK_WORDS.contains(&word.text.as_str());
        let text = match (word.spelling, by_short_form) {
            (Spelling::Variable, _) if iri::is_absolute(&word.text) => word.text.clone(),
            (Spelling::Variable, _) => format!("urn:swrl:var#{}", word.text),
            (Spelling::Prefixed, _) if word.text.starts_with("_:") && is_known(&word.text) && file == 0 => {
                word.text.clone()
            }
            (Spelling::Prefixed, _) if word.text.starts_with("_:") => sink::anonymous(&word.text, file),
            _ if expanded.as_ref().is_some_and(|iri| !is_plain || is_known(iri)) => expanded.unwrap_or_default(),
            (Spelling::Bare, _) if expanded.is_some() && !is_builtin() => expanded.unwrap_or_default(),
            _ if is_plain && is_known(&word.text) => word.text.clone(),
            (_, [only]) => vocabulary.iri(*only).to_owned(),
            (Spelling::Prefixed, []) => 'id: {
                let (prefix, local) = word.text.split_once(':').unwrap_or_default();
                let id_space = format!("{OBO}{prefix}_");
                if earlier_names.is_none() && vocabulary.names().any(|it| vocabulary.iri(it).starts_with(&id_space)) {
                    break 'id id_space + local;
                }
                let remedy =
                    format!("declare it with `Prefix: {prefix}: <…>`, or put spaces around the colon of an assertion");
                return Err(Error::new(format!("the prefix `{prefix}:` is not declared")).remedy(remedy));
            }
            (Spelling::Quoted, []) if expanded.is_some() => expanded.unwrap_or_default(),
            (_, []) => word.text.clone(),
            (_, several) => {
                let iris: Vec<_> = several.iter().take(8).map(|&name| format!("<{}>", vocabulary.iri(name))).collect();
                return Err(Error::of(ErrorKind::UnknownName, format!("`{}` is ambiguous", word.text))
                    .remedy(format!("write {}", listed(&iris, "or"))));
            }
        };
        let word = &mut self.words[symbol.0];
        word.name = vocabulary.get(&text);
        let known = word.name.map(|name| vocabulary.kinds(name).and(Kinds::SYMBOLS)).filter(|kinds| !kinds.is_empty());
        match known.or(sink::builtin_kind(&text).map(Kinds::from)) {
            _ if word.spelling == Spelling::Variable => (word.kinds, word.is_fixed) = (Kinds::default(), true),
            Some(kinds) => {
                (word.kinds, word.is_fixed) = (if word.is_fixed { word.kinds.or(kinds) } else { kinds }, true)
            }
            None if scope == Scope::Query(NewNames::Refused)
                && word.builtin().is_none()
                && !text.starts_with("_:")
                && !text.starts_with(iri::SWRL_BUILT_INS) =>
            {
                return Err(unknown(&word.text, vocabulary));
            }
            None => {}
        }
        word.text = text;
        Ok(())
    }

    /// Gives each word its name, once its kind is known. Returns what the vocabulary has to take in, in order.
    pub fn settle(
        &mut self,
        vocabulary: &Vocabulary,
        document: Document,
        scope: Scope,
    ) -> Result<Vec<(String, Kinds)>> {
        for word in self.words.iter_mut().filter(|word| word.uses > 0) {
            match word.builtin() {
                Some((kind, iri)) if word.kinds.has(kind) => (word.text, word.name) = (iri, None),
                Some(_) if scope == Scope::Query(NewNames::Refused) => {
                    return Err(unknown(&word.text, vocabulary).at(document, word.span));
                }
                _ => {}
            }
        }
        let (mut declarations, mut upcoming) = (Vec::new(), FxHashMap::default());
        upcoming.reserve(self.words.len());
        for Word { text, name, kinds, uses, .. } in &mut self.words {
            if *uses > 0 && sink::builtin_kind(text).is_none() {
                let next = vocabulary.upcoming(upcoming.len());
                name.get_or_insert_with(|| *upcoming.entry(text.as_str()).or_insert(next));
                declarations.push((text.clone(), *kinds));
            }
        }
        Ok(declarations)
    }
}

/// The short name that a word could be: `GO:0008150` stands for `GO_0008150`.
fn short_form(word: &Word) -> std::borrow::Cow<'_, str> {
    if word.spelling == Spelling::Prefixed {
        word.text.trim_start_matches(':').replace(':', "_").into()
    } else {
        word.text.as_str().into()
    }
}

fn unknown(word: &str, vocabulary: &Vocabulary) -> Error {
    let wanted = iri::short_name(word).to_lowercase();
    let spellings =
        vocabulary.names().flat_map(|name| vocabulary.labels(name).chain([iri::short_name(vocabulary.iri(name))]));
    let tolerance = 1 + wanted.len() / 4;
    let mut near: Vec<(usize, &str)> = spellings
        .filter(|spelling| spelling.len().abs_diff(wanted.len()) <= tolerance)
        .map(|spelling| (strsim::osa_distance(&spelling.to_lowercase(), &wanted), spelling))
        .filter(|(distance, _)| *distance <= tolerance)
        .collect();
    near.sort_unstable();
    near.dedup();
    let near: Vec<String> = near.iter().take(3).map(|(_, text)| format!("`{}`", names::word(text))).collect();
    let remedy = if word == "T" {
        Remedy::from("the top concept is `⊤` or `Top`")
    } else if near.is_empty() {
        Remedy::from("check the spelling, or allow new names with ") + Setting::NewNames
    } else {
        Remedy::from(format!("did you mean {}? (", listed(&near, "or"))) + Setting::NewNames + " allows a new name)"
    };
    Error::of(ErrorKind::UnknownName, format!("`{word}` is not in the ontology")).remedy(remedy)
}
