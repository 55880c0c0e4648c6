//! The words of a text, with the prefixes and kinds that it declares.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::expression::{Expression, Shape, Symbol};
use crate::error::Span;
use crate::iri;
use crate::ontology::{Kind, Kinds, Name, Vocabulary};
use crate::syntax::keywords::{Keyword, builtin};
use crate::syntax::read::rule_editor;

/// The binary built-ins that need no prefix. Any other word with two arguments is taken for a property.
const COMPARISONS: [&str; 11] = [
    "equal",
    "notEqual",
    "lessThan",
    "lessThanOrEqual",
    "greaterThan",
    "greaterThanOrEqual",
    "contains",
    "startsWith",
    "endsWith",
    "matches",
    "stringLength",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Spelling {
    Bare,
    Quoted,
    Prefixed,
    Iri,
    Variable,
}

pub struct Word {
    pub spelling: Spelling,
    /// As it is written, and after [`Symbols::look_up`] the whole name.
    pub text: String,
    pub name: Option<Name>,
    /// The kinds that it may still have.
    pub kinds: Kinds,
    /// Whether it has all of `kinds`, by a declaration or from the ontology, rather than one of them.
    pub is_fixed: bool,
    /// Whether its use in rules shows it to be a built-in, in whatever namespace.
    pub is_built_in: bool,
    /// The use that told most about its kind.
    pub span: Span,
    pub uses: u32,
}

#[derive(Default)]
pub struct Symbols {
    pub words: Vec<Word>,
    numbers: hashbrown::HashTable<(Symbol, u64)>,
    /// In the order of the text.
    pub prefixes: Vec<(String, String)>,
    /// The last declaration of each.
    namespaces: FxHashMap<String, String>,
    /// The prefixes that are declared somewhere, and the ids such as `NCIT:C12` that are short names.
    known_prefixed: FxHashSet<String>,
    /// Whether a name may be used as a kind that it is not declared with, as OWL allows.
    pub allows_punning: bool,
}

impl std::ops::Index<Symbol> for Symbols {
    type Output = Word;

    fn index(&self, symbol: Symbol) -> &Word {
        &self.words[symbol.0]
    }
}

impl Word {
    pub fn builtin(&self) -> Option<(Kind, String)> {
        builtin(&self.text).filter(|_| self.spelling == Spelling::Bare && !self.is_fixed)
    }

    /// The libraries of the SWRLTab have some classes and properties too, which are declared.
    fn names_built_in(&self) -> bool {
        let is_declared = self.is_fixed && self.kinds != Kind::Individual.into();
        let is_of_library = rule_editor::is_built_in(&self.text) && !is_declared;
        self.is_built_in || is_of_library || self.text.starts_with(iri::SWRL_BUILT_INS)
    }
}

impl Symbols {
    pub fn of_document() -> Symbols {
        Symbols { allows_punning: true, ..Symbols::default() }
    }

    /// For a text that may use the prefixes and the short names of the vocabulary.
    pub fn beside(vocabulary: &Vocabulary, text: &str) -> Symbols {
        let mut known: FxHashSet<String> = vocabulary.prefixes.iter().map(|(prefix, _)| prefix.to_owned()).collect();
        known.retain(|prefix| vocabulary.get(prefix).is_none());
        for start in memchr::memmem::find_iter(text.as_bytes(), "refix") {
            let rest = text[start + "refix".len()..].trim_start_matches([':', ' ']);
            let length = rest.find(|c: char| !c.is_alphanumeric() && !"_-".contains(c)).unwrap_or(0);
            let is_declared = rest[length..].strip_prefix(':').is_some_and(|iri| iri.trim_start().starts_with('<'));
            known.extend(is_declared.then(|| rest[..length].to_owned()));
        }
        if vocabulary.len() > 0 && text.contains(':') {
            let words =
                text.split(|c: char| !c.is_alphanumeric() && !"_-:".contains(c)).filter(|word| word.contains(':'));
            let is_short_name =
                |id: &String| vocabulary.spelled(id).iter().any(|&it| iri::short_name(vocabulary.iri(it)) == id);
            known.extend(words.filter(|word| is_short_name(&word.replace(':', "_"))).map(str::to_owned));
        }
        Symbols { known_prefixed: known, ..Symbols::default() }
    }

    pub fn intern(&mut self, spelling: Spelling, text: &str, span: Span) -> Symbol {
        // `A` and `'A'` are one word, but quotes make `'Thing'` an ordinary name, and in a document they may mean a label.
        let is_special = || {
            self.allows_punning
                || builtin(text).is_some()
                || Keyword::named(text).is_some()
                || text.eq_ignore_ascii_case("self")
        };
        let spelling = if spelling == Spelling::Quoted && !is_special() { Spelling::Bare } else { spelling };
        let symbol = self.find(spelling, text).unwrap_or_else(|| {
            let (symbol, hash) = (Symbol(self.words.len()), FxBuildHasher.hash_one(text));
            let text = text.to_owned();
            self.words.push(Word {
                spelling,
                text,
                name: None,
                kinds: Kinds::ANY,
                is_fixed: false,
                is_built_in: false,
                span,
                uses: 0,
            });
            self.numbers.insert_unique(hash, (symbol, hash), |entry| entry.1);
            symbol
        });
        self.words[symbol.0].uses += 1;
        symbol
    }

    fn find(&self, spelling: Spelling, text: &str) -> Option<Symbol> {
        let hash = FxBuildHasher.hash_one(text);
        let is_it = |&(symbol, other): &(Symbol, u64)| {
            other == hash && self[symbol].spelling == spelling && self[symbol].text == text
        };
        self.numbers.find(hash, is_it).map(|entry| entry.0)
    }

    /// The plain word with this text, if neither a declaration nor the ontology has it.
    pub fn new_word(&self, text: &str) -> Option<&Word> {
        self.find(Spelling::Bare, text).map(|symbol| &self[symbol]).filter(|word| !word.is_fixed && word.uses > 0)
    }

    fn word(&self, expression: &Expression) -> Option<&Word> {
        if let Shape::Name(symbol) = expression.shape { Some(&self[symbol]) } else { None }
    }

    /// The text of an expression that is one plain word.
    pub fn bare(&self, expression: &Expression) -> Option<&str> {
        self.word(expression).filter(|word| word.spelling == Spelling::Bare).map(|word| word.text.as_str())
    }

    /// Takes back one use of a word that turned out to be no name.
    pub fn release(&mut self, expression: &Expression) {
        if let Shape::Name(symbol) = expression.shape {
            self.words[symbol.0].uses -= 1;
        }
    }

    pub fn declare(&mut self, expression: &Expression, kind: Kind) {
        if let Shape::Name(symbol) = expression.shape {
            let word = &mut self.words[symbol.0];
            word.kinds = if word.is_fixed { word.kinds.or(kind.into()) } else { kind.into() };
            (word.is_fixed, word.span) = (true, expression.span);
        }
    }

    pub fn add_prefix(&mut self, prefix: &str, iri: &str) {
        self.prefixes.push((prefix.to_owned(), iri.to_owned()));
        self.namespaces.insert(prefix.to_owned(), iri.to_owned());
    }

    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        let mut standard = iri::STANDARD_PREFIXES.into_iter().chain([("swrlb", iri::SWRL_BUILT_INS)]);
        let own = self.namespaces.get(prefix).map(String::as_str);
        own.or_else(|| standard.find(|(known, _)| *known == prefix).map(|(_, namespace)| namespace))
    }

    /// Whether `prefix:local` is a name, and not an assertion without spaces.
    pub fn is_prefixed_name(&self, prefix: &str, local: &str) -> bool {
        let known = &self.known_prefixed;
        self.namespace(prefix).is_some() || known.contains(prefix) || known.contains(&format!("{prefix}:{local}"))
    }

    /// The IRI that a name has by the text's own prefixes.
    pub fn expanded(&self, spelling: Spelling, text: &str) -> Option<String> {
        let Some((prefix, local)) = parts(spelling, text) else { return Some(text.to_owned()) };
        Some(format!("{}{local}", self.namespace(prefix)?))
    }

    /// The IRI of the built-in that these parts of an atom apply, if they do. Without a prefix it is taken to be SWRL's.
    pub fn built_in(&self, parts: &[Expression]) -> Option<String> {
        let Shape::Name(symbol) = parts.first()?.shape else { return None };
        let (word, name) = (&self[symbol], iri::short_name(&self[symbol].text));
        let is_bare = !word.is_fixed && word.spelling == Spelling::Bare;
        match is_bare && (COMPARISONS.contains(&name) || parts.len() > 3) {
            true => Some(format!("{}{name}", iri::SWRL_BUILT_INS)),
            false => (parts.len() > 3 || word.names_built_in()).then(|| word.text.clone()),
        }
    }
}

/// The prefix and the local part of a name that is no full IRI.
pub fn parts(spelling: Spelling, text: &str) -> Option<(&str, &str)> {
    match spelling {
        Spelling::Iri => None,
        Spelling::Prefixed => text.split_once(':'),
        _ => Some(("", text)),
    }
}
