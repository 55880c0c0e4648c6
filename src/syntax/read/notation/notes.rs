//! Saying how a line was read, where it could mean two things.

use super::expression::{Shape, Symbol};
use super::statement::{Form, Statement};
use super::symbols::Symbols;
use crate::ontology::{Kind, Kinds};
use crate::syntax::names;

/// Words that are ordinary concepts but may be meant as something built in, and how that is written.
const LOOK_ALIKES: [(&str, &str); 10] = [
    ("T", "the top concept is `⊤` or `Top`"),
    ("True", "the top concept is `⊤` or `Top`"),
    ("False", "the bottom concept is `⊥` or `Bottom`"),
    ("int", "the datatype is `xsd:int`"),
    ("integer", "the datatype is `xsd:integer`"),
    ("decimal", "the datatype is `xsd:decimal`"),
    ("float", "the datatype is `xsd:float`"),
    ("double", "the datatype is `xsd:double`"),
    ("string", "the datatype is `xsd:string`"),
    ("boolean", "the datatype is `xsd:boolean`"),
];

pub struct Note {
    pub offset: usize,
    pub text: String,
}

/// Whether this is one of the capitals that some textbooks write roles with.
pub fn is_role_letter(name: &str) -> bool {
    ["R", "S"].contains(&name.trim_end_matches(|c: char| c.is_numeric() || "_'".contains(c)))
}

/// `Func: r` is also the assertion that an individual `Func` is in a concept `r`.
pub fn heading(symbols: &Symbols, statement: &Statement) -> Note {
    let keyword = symbols.bare(&statement.operands[0]).unwrap_or_default();
    let text =
        format!("`{keyword}: r` was read as `{keyword}(r)`; an individual of that name is written `'{keyword}'`");
    Note { offset: statement.span.start, text }
}

/// The word could have had any of the kinds `open`, and its initial chose one.
///
/// That a capital makes a concept is too usual to be worth a note, except in `Ann = Annie`, and for `R` and `S`.
pub fn letter_case(symbols: &Symbols, symbol: Symbol, open: Kinds) -> Option<Note> {
    let is_in_equation = open.has(Kind::Individual);
    let word = &symbols[symbol];
    let chosen = word.kinds.iter().next()?;
    let name = crate::iri::short_name(&word.text);
    let is_doubtful = match chosen {
        Kind::Role => open.has(Kind::Concept),
        Kind::Concept => is_in_equation || (open.has(Kind::Role) && is_role_letter(name)),
        _ => false,
    };
    if !is_doubtful || word.builtin().is_some_and(|(kind, _)| kind == chosen) {
        return None;
    }
    let other = if chosen == Kind::Role { Kind::Concept } else { Kind::Role };
    let remedy = match (symbols.allows_punning, names::word(name)) {
        (true, name) => format!("a frame `{}: {name}`", other.owl()),
        (false, name) => format!("a line `{} {name}`", other.keyword()),
    };
    let equation = if is_in_equation { ", and equal individuals are written with `≈`" } else { "" };
    let (chosen, other) = (chosen.with_article(), other.with_article());
    let text = format!("only its letter case makes `{name}` {chosen}; {remedy} makes it {other}{equation}");
    Some(Note { offset: word.span.start, text })
}

/// The notes that need the kinds of the words.
pub fn on_words(symbols: &Symbols, statements: &[Statement]) -> Vec<Note> {
    let mut notes = Vec::new();
    for (name, remedy) in LOOK_ALIKES {
        if let Some(word) = symbols.new_word(name).filter(|word| word.kinds == Kind::Concept.into()) {
            let text =
                format!("`{name}` is a concept like any other; {remedy}, and a line `concept {name}` ends this note");
            notes.push(Note { offset: word.span.start, text });
        }
    }
    if let Some(word) = symbols.new_word("u").filter(|word| word.kinds == Kind::Role.into()) {
        let text =
            "`u` is a role like any other; the universal role is `U`, and a line `role u` ends this note".to_owned();
        notes.push(Note { offset: word.span.start, text });
    }
    let mut noted = rustc_hash::FxHashSet::default();
    for statement in statements.iter().filter(|statement| statement.form == Form::Assertion) {
        if let [concept, individual] = &statement.operands[..]
            && individual.span.start < concept.span.start
            && let Some((keyword, name)) = symbols.bare(individual).zip(symbols.bare(concept))
            && !name.starts_with(char::is_uppercase)
            && matches!(Form::of_keyword(keyword), Some(Form::Characteristic(_)))
        {
            let text =
                format!("`{keyword}` was read as an individual in `{name}`; for a role write `{keyword}({name})`");
            notes.push(Note { offset: statement.span.start, text });
        }
        let [role, subject, object] = &statement.operands[..] else { continue };
        let is_infix = subject.span.start < role.span.start && role.span.start < object.span.start;
        let Shape::Name(symbol) = role.shape else { continue };
        if is_infix && symbols[symbol].text.strip_prefix(crate::iri::RDF) == Some("type") && noted.insert(symbol) {
            let text = "`rdf:type` was read as a role like any other; an instance is written `a : C`".to_owned();
            notes.push(Note { offset: statement.span.start, text });
        }
        if !is_infix || symbols[symbol].is_fixed {
            continue;
        }
        let [Some(r), Some(a), Some(b)] = [role, subject, object].map(|name| symbols.bare(name)) else { continue };
        let is_like_axiom =
            [a, b].iter().all(|name| name.starts_with(char::is_uppercase)) || Form::of_keyword(b).is_some();
        // Three words that no other statement has may be a heading or a gloss.
        let is_like_prose = statements.len() > 1
            && [r, a, b].iter().all(|name| name.len() > 1 && symbols.new_word(name).is_some_and(|word| word.uses == 1));
        if (is_like_axiom || is_like_prose) && noted.insert(symbol) {
            let text =
                format!("`{a} {r} {b}` was read as the role assertion `{r}({a}, {b})`, for `{r}` is no operator");
            notes.push(Note { offset: statement.span.start, text });
        }
    }
    notes
}
