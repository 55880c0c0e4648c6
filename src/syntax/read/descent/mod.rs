//! DL notation and Manchester syntax.
//!
//! A text is freed of LaTeX, and parsed to untyped statements. Then the names are looked up, the kinds of the new ones
//! are inferred from their uses, and only then are axioms built.

mod build;
mod expression;
mod frames;
mod kinds;
mod latex;
mod lines;
mod listing;
mod lookup;
mod markup;
mod notes;
mod operand;
mod parsed;
mod parser;
mod query;
mod rules;
mod scanner;
mod sentence;
mod statement;
mod symbols;
mod token;
mod verbatim;

pub use build::Term;
pub use frames::{Frames, is_manchester};
pub use latex::Plain;
pub use listing::is_box;
pub use lookup::NewNames;
pub use query::{Query, known_name, read_literal, read_name, read_names, read_query};

use super::sink::Sink;
use crate::error::{Document, Error, Result};
use crate::syntax::keywords::Keyword;
use expression::Shape;
use lookup::Scope;
use statement::{Form, Statement};
use symbols::Symbols;

pub fn read_dl(sink: &mut Sink) -> Result<()> {
    let symbols = Symbols::beside(&sink.ontology.vocabulary, sink.document.text);
    let (parsed, errors) = lines::parse(sink.document, symbols, false);
    let outcome = parsed.add_to(sink.ontology, sink.document, Scope::DlFile, sink.file);
    Error::all(errors.into_iter().chain(outcome.err()).collect())
}

/// Whether the document is sound DL notation, and has a statement that a few words of prose cannot be taken for. They can
/// for an assertion or an equation of names.
pub fn has_evident_axiom(document: Document) -> bool {
    let (parsed, errors) = lines::parse(document, Symbols::default(), false);
    let is_evident = |statement: &Statement| match statement.form {
        Form::Lone => false,
        Form::Assertion => statement.operands.iter().any(|it| !matches!(it.shape, Shape::Name(_) | Shape::Literal(..))),
        Form::Equal(_) => !document.text[statement.span.start..statement.span.end].contains('='),
        _ => true,
    };
    errors.is_empty() && parsed.statements.iter().any(is_evident)
}

/// Whether the text has something that only DL notation has, and that a path or a message is unlikely to have.
pub fn has_operator(text: &str) -> bool {
    const WORDS: [&str; 5] = ["<=", ">=", "=", " : ", "; "];
    let is_word = |word: &str| word.len() > 5 && sentence::is_relation(word.trim_end_matches(':'));
    let is_assertion = |(head, rest): (&str, &str)| {
        rest.ends_with(')') && (rest.contains(',') || head.is_empty() || Keyword::named(head).is_some())
    };
    has_symbol(text)
        || WORDS.iter().any(|word| text.contains(word))
        || text.ends_with(';')
        || text.split_whitespace().skip(1).any(is_word)
        || is_manchester(text)
        || text.trim().split_once('(').is_some_and(is_assertion)
}

/// Whether the text has a symbol of logic, or LaTeX's command for one.
pub fn has_symbol(text: &str) -> bool {
    Plain::of(text).text.contains(|c| ('∀'..='⋿').contains(&c) || c == '¬')
}
