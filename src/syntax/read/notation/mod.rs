//! DL notation and Manchester syntax, and in `formulas` first-order logic.
//!
//! A text is freed of LaTeX and cut into lines. The grammar in `grammar/` parses each, and its pairs are lowered to untyped
//! statements. Then the names are looked up, the kinds of the new ones are inferred from their uses, and axioms are built.

mod build;
mod escapes;
mod expression;
mod formulas;
mod frames;
mod grammar;
mod kinds;
mod latex;
mod lines;
mod lookup;
mod lowering;
mod markup;
mod notes;
mod outline;
mod parsed;
mod query;
mod rules;
mod statement;
mod symbols;

pub use build::Term;
pub use formulas::{is_clif, is_conjunctive_query, is_tptp, read_annotation, read_clif, read_formulas, read_tptp};
pub use frames::{Frames, is_manchester};
pub use grammar::is_box;
pub use latex::Plain;
pub use lookup::NewNames;
pub use outline::{SectionOutline, outline};
pub use query::{Query, known_name, read_literal, read_name, read_names, read_open, read_query, split_question};

use super::sink::Sink;
use crate::error::{Document, Result};
use crate::ontology::Kind;
use crate::syntax::keywords::Keyword;
use expression::Shape;
use lookup::Scope;
use statement::{Form, Statement};
use symbols::Symbols;

/// With `may_be_formulas`, a text that is no DL notation is tried as first-order logic.
pub fn read_dl(sink: &mut Sink, may_be_formulas: bool) -> Result<()> {
    if may_be_formulas
        && sink.document.text.lines().next().is_some_and(|it| it.contains(crate::syntax::legend::EQUALITY))
    {
        return read_formulas(sink);
    }
    let symbols = Symbols::beside(&sink.ontology.vocabulary, sink.document.text);
    let (parsed, errors) = lines::parse(sink.document, symbols, false);
    match parsed.add_to(sink.ontology, sink.document, Scope::DlFile, sink.file, errors) {
        Err(error) if may_be_formulas => formulas::read_instead(error, sink),
        outcome => outcome.inspect(|()| note_roles_like_variables(sink)),
    }
}

/// `∀x.A(a)` is an assertion about a role `x`, and also a formula whose quantifier binds nothing.
fn note_roles_like_variables(sink: &mut Sink) {
    let (vocabulary, text) = (&sink.ontology.vocabulary, sink.document.text);
    let is_role = |word: &&str| vocabulary.get(word).is_some_and(|it| vocabulary.kinds(it).has(Kind::Role));
    let is_quantified = |word: &&str| ["∀", "∃"].iter().any(|sign| text.contains(&format!("{sign}{word}.")));
    if let Some(word) = ["x", "y", "z"].into_iter().filter(is_role).find(is_quantified) {
        let note = format!("{}: `{word}` was read as a role of DL, and not as a variable", sink.document.name);
        sink.ontology.notes.push(note);
    }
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
    const WORDS: [&str; 9] = ["<=", ">=", "=", " : ", "; ", "->", "forall ", "exists ", "]:"];
    let is_word = |word: &str| word.len() > 5 && grammar::is_relation(word.trim_end_matches(':'));
    let is_assertion = |(head, rest): (&str, &str)| {
        rest.ends_with(')') && (rest.contains(',') || head.is_empty() || Keyword::named(head).is_some())
    };
    has_symbol(text)
        || WORDS.iter().any(|word| text.contains(word))
        || text.ends_with(';')
        || text.split_whitespace().skip(1).any(is_word)
        || is_manchester(text)
        || is_tptp(text)
        || is_clif(text)
        || text.trim().split_once('(').is_some_and(is_assertion)
}

/// Whether the text has a symbol of logic, or LaTeX's command for one.
pub fn has_symbol(text: &str) -> bool {
    Plain::of(text).text.contains(|c| ('∀'..='⋿').contains(&c) || "¬→↔⇒⇔".contains(c))
}
