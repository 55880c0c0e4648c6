//! Names that every prover accepts: ASCII words that begin with a small letter for their kind, and never collide.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::data::{Binds, Operation};
use crate::fol::{Formulas, Node, Predicate, Term};
use crate::ontology::Name;
use crate::syntax::{Names, legend};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    Predicate(Predicate),
    /// With what it binds, and its number of arguments.
    BuiltIn(Operation, Binds, usize),
    /// These two have their number of arguments.
    Tuple(Name, usize),
    Function(Name, usize),
    Individual(Name),
    Literal(u32),
}

pub struct Symbols {
    /// In the order of first use.
    pub all: Vec<Symbol>,
    words: FxHashMap<Symbol, String>,
}

impl Symbol {
    pub fn of(term: Term, formulas: &Formulas) -> Option<Symbol> {
        match term {
            Term::Var(_) => None,
            Term::Individual(a) => Some(Symbol::Individual(a)),
            Term::Literal(i) => Some(Symbol::Literal(i)),
            Term::Application(i) => {
                let (function, arguments) = &formulas.applications[i as usize];
                Some(Symbol::Function(*function, arguments.len()))
            }
        }
    }

    /// None of these is from `u` to `z`, with which variables begin in LADR.
    fn letter(self) -> char {
        match self {
            Symbol::Predicate(Predicate::Concept(_)) => 'c',
            Symbol::Predicate(Predicate::Role(_)) => 'r',
            Symbol::Predicate(Predicate::DataRole(_)) => 'd',
            Symbol::Predicate(Predicate::Range(_)) => 't',
            Symbol::Predicate(Predicate::Named) => 'p',
            Symbol::BuiltIn(..) => 'b',
            Symbol::Tuple(..) => 'q',
            Symbol::Function(..) => 'f',
            Symbol::Individual(_) => 'i',
            Symbol::Literal(_) => 'l',
        }
    }

    /// A short text to make the word from, and the whole original.
    pub fn origin(self, formulas: &Formulas, names: &Names) -> (String, String) {
        let twice = |text: String| (text.clone(), text);
        match self {
            Symbol::Predicate(Predicate::Concept(name) | Predicate::Role(name) | Predicate::DataRole(name))
            | Symbol::Tuple(name, _)
            | Symbol::Function(name, _)
            | Symbol::Individual(name) => (names.plain(name), legend::escaped(names.vocabulary.iri(name))),
            Symbol::Predicate(Predicate::Range(i)) => twice(names.range(&formulas.ranges[i as usize])),
            Symbol::Predicate(Predicate::Named) => ("named".to_owned(), legend::NAMED.to_owned()),
            Symbol::BuiltIn(operation, ..) => (
                operation.name().to_owned(),
                format!("swrlb:{}, of which only some instances are stated", operation.name()),
            ),
            Symbol::Literal(i) => twice(names.literal(&formulas.literals[i as usize])),
        }
    }
}

impl Symbols {
    /// Without `names` the symbols are only numbered.
    pub fn new(formulas: &Formulas, names: Option<&Names>) -> Symbols {
        let mut symbols = Symbols { all: Vec::new(), words: FxHashMap::default() };
        let mut taken = FxHashSet::default();
        for node in formulas.nodes() {
            let (predicate, terms) = match node {
                Node::Atom(predicate, s, t) => {
                    (Some(Symbol::Predicate(*predicate)), [*s].into_iter().chain(*t).collect())
                }
                Node::BuiltIn(operation, binds, terms) => {
                    (Some(Symbol::BuiltIn(*operation, *binds, terms.len())), terms.clone())
                }
                Node::Tuple(predicate, terms) => (Some(Symbol::Tuple(*predicate, terms.len())), terms.clone()),
                Node::Equal(s, t) => (None, vec![*s, *t]),
                Node::Distinct(terms) => (None, terms.clone()),
                _ => continue,
            };
            for symbol in
                predicate.into_iter().chain(formulas.subterms(&terms).filter_map(|it| Symbol::of(it, formulas)))
            {
                if symbols.words.contains_key(&symbol) {
                    continue;
                }
                let text = names.map(|names| symbol.origin(formulas, names).0).unwrap_or_default();
                let parts = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|part| !part.is_empty());
                let mut word = format!("{}_{}", symbol.letter(), crate::text::joined(parts, "_"));
                word.truncate(60);
                // No plain word has two underscores in a row, so a numbered one is new.
                if !taken.insert(word.clone()) {
                    word = format!("{word}__{}", symbols.all.len());
                }
                symbols.all.push(symbol);
                symbols.words.insert(symbol, word);
            }
        }
        symbols
    }

    pub fn word(&self, symbol: Symbol) -> &str {
        &self.words[&symbol]
    }
}
