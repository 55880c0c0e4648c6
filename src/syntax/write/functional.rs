//! OWL 2 functional syntax.

use super::structure::{self, Iri, Structure, Tree};
use super::style::Style;
use super::style::bracketed;
use crate::data::{DataRange, Literal};
use crate::iri;
use crate::ontology::{Axiom, Concept, Vocabulary};

/// The axiom with full IRIs. `None` if OWL cannot say it, as with a negated role in a restriction.
pub fn axiom(axiom: &Axiom, vocabulary: &Vocabulary) -> Option<String> {
    Some(text(&Structure(vocabulary).axiom(axiom)?, &Style::default()))
}

pub(super) fn concept(concept: &Concept, vocabulary: &Vocabulary) -> Option<String> {
    Some(text(&Structure(vocabulary).concept(concept)?, &Style::default()))
}

/// A data range with full IRIs.
pub(super) fn range(range: &DataRange) -> String {
    text(&structure::range(range), &Style::default())
}

pub(super) fn literal(literal: &Literal) -> String {
    text(&structure::literal(literal), &Style::default())
}

pub fn full_iri(name: &str) -> String {
    if name.starts_with("_:") { name.to_owned() } else { bracketed(&iri::of_name(name)) }
}

/// A string of functional or Manchester syntax, which have no other escapes.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

pub fn text(tree: &Tree, style: &Style) -> String {
    let mut out = String::new();
    write(tree, style, &mut out);
    out
}

fn write(tree: &Tree, style: &Style, out: &mut String) {
    let iri = |iri: &Iri| match iri {
        Iri::Full(iri) => style.iri(iri),
        Iri::Standard(name) => name.to_string(),
    };
    match tree {
        Tree::Call(keyword, arguments) => {
            out.extend([keyword, "("]);
            for (i, argument) in arguments.iter().enumerate() {
                out.extend((i > 0).then_some(' '));
                write(argument, style, out);
            }
            out.push(')');
        }
        Tree::Iri(_, name) => *out += &iri(name),
        Tree::Anonymous(label) => *out += label,
        Tree::Literal(lexical, "", None) => *out += &quoted(lexical),
        Tree::Literal(lexical, language, None) => out.extend([&quoted(lexical), "@", language]),
        Tree::Literal(lexical, _, Some(datatype)) => out.extend([&quoted(lexical), "^^", &iri(datatype)]),
        Tree::Number(number) => *out += &number.to_string(),
    }
}
