//! The symbols of TPTP and CLIF as names. dlfol's own spellings lead back to the names that they were made from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Draft;
use crate::error::{Error, Result, Span};
use crate::iri;
use crate::ontology::formula::{Formula, Predicate, Term};
use crate::ontology::{Name, Vocabulary};
use crate::syntax::legend;
use crate::syntax::read::notation::symbols::Spelling;

/// What the spelling of a concept, a role, an individual, another predicate and a function begins with.
const KINDS: [&str; 5] = ["c_", "r_", "i_", "q_", "f_"];

pub struct Spellings<'s> {
    vocabulary: &'s Vocabulary,
    /// What the comments of a translation say that each symbol stands for.
    legend: FxHashMap<&'s str, &'s str>,
    noted: FxHashSet<String>,
    /// The symbols that each name has been given to.
    symbols: FxHashMap<String, Vec<String>>,
    /// The first symbol that has no name of its own.
    mistake: Option<Error>,
}

impl<'s> Spellings<'s> {
    pub fn new(text: &'s str, vocabulary: &'s Vocabulary) -> Self {
        let entries = text
            .lines()
            .filter_map(|line| line.strip_prefix("% ").or(line.strip_prefix(" * "))?.trim_end().split_once(": "));
        let is_entry = |&(word, meaning): &(&str, &str)| match word {
            "is_element" => meaning == legend::EVERYTHING,
            "p_named" => meaning == legend::NAMED,
            _ => KINDS.iter().any(|it| word.starts_with(it)) && legend::unescaped(meaning).is_some(),
        };
        let (legend, (noted, symbols, mistake)) = (entries.filter(is_entry).collect(), Default::default());
        Spellings { vocabulary, legend, noted, symbols, mistake }
    }

    /// The draft, unless its symbols could not be kept apart.
    pub fn checked<'t>(self, draft: Draft<'t>) -> Result<Draft<'t>> {
        self.mistake.map_or(Ok(draft), Err)
    }

    /// Why the symbol cannot have this name. Two share one only as `c_A` and `i_A` do, where a class is an individual too.
    fn objection(&mut self, symbol: &str, name: &str) -> Option<String> {
        let kind = |symbol: &str| KINDS.iter().position(|it| symbol.starts_with(it));
        let known = self.symbols.entry(name.to_owned()).or_default();
        if known.iter().any(|it| it == symbol) {
            return None;
        }
        let other = known.iter().find(|it| kind(it).zip(kind(symbol)).is_none_or(|(first, second)| first == second));
        let objection = other.map(|other| format!("`{other}` and `{symbol}` would both stand for `{name}`"));
        known.push(symbol.to_owned());
        objection.or_else(|| symbol.starts_with("_:").then(|| format!("`{symbol}` would be an anonymous individual")))
    }

    /// The placeholder for a symbol.
    pub fn name(&mut self, symbol: &str, span: Span, draft: &mut Draft) -> Name {
        let is_known = |text: &str| self.vocabulary.len() > 0 && !self.vocabulary.spelled(text).is_empty();
        let text = match self.legend.get(symbol).and_then(|it| legend::unescaped(it)) {
            Some(name) => name,
            None if is_known(symbol) || self.vocabulary.len() == 0 => symbol.to_owned(),
            None => {
                // TPTP takes a capital for a variable.
                let capitalised = symbol.chars().take(1).flat_map(char::to_uppercase).chain(symbol.chars().skip(1));
                let stems = KINDS.iter().filter_map(|it| symbol.strip_prefix(it)).map(str::to_owned);
                let other = stems.chain([capitalised.collect()]).find(|it| is_known(it));
                if let Some(other) = other.as_ref().filter(|_| self.noted.insert(symbol.to_owned())) {
                    draft.note(span.start, format!("`{symbol}` was read as the ontology's `{other}`"));
                }
                other.unwrap_or_else(|| symbol.to_owned())
            }
        };
        if let Some(cause) = self.objection(symbol, &text).filter(|_| self.mistake.is_none()) {
            self.mistake =
                Some(draft.error(span, cause, "rename it, or take out a comment that says what it stands for"));
        }
        let spelling = match () {
            _ if text.starts_with("_:") => Spelling::Prefixed,
            _ if text.contains("://") || (self.legend.contains_key(symbol) && iri::is_absolute(&text)) => Spelling::Iri,
            _ => Spelling::Quoted,
        };
        draft.word(spelling, &text, span)
    }

    pub fn atom(&mut self, symbol: &str, arguments: Vec<Term>, span: Span, draft: &mut Draft) -> Formula {
        match (symbol, self.legend.contains_key(symbol) && arguments.len() == 1) {
            ("is_element", true) => Formula::Constant(true),
            ("p_named", true) => Formula::Atom(Predicate::Named, arguments),
            _ => {
                if symbol == "is_value" && self.noted.insert(symbol.to_owned()) {
                    let text = "the symbols for data values were read like any others; only the formats for people keep datatypes";
                    draft.note(span.start, text.to_owned());
                }
                Formula::Atom(Predicate::Other(self.name(symbol, span, draft)), arguments)
            }
        }
    }
}

/// The formula without the guards that always hold.
pub fn unguarded(mut formula: Formula) -> Formula {
    let is_true = |part: &Formula| *part == Formula::Constant(true);
    match &mut formula {
        Formula::And(parts) => Formula::and(std::mem::take(parts).into_iter().filter(|it| !is_true(it)).collect()),
        Formula::Implies(sides) if is_true(&sides[0]) => std::mem::replace(&mut sides[1], Formula::Constant(true)),
        _ => formula,
    }
}

/// The text between quotes, in which a backslash stands before the character that is meant.
pub fn unquoted(text: &str) -> String {
    let mut chars = text[1..text.len() - 1].chars();
    std::iter::from_fn(|| chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) })).collect()
}
