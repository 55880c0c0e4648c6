//! The pest parser for DL notation, Manchester syntax and first-order formulas, and its errors in dlfol's words.

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};

use super::latex::Plain;
use crate::error::{Document, Error, Span};
use crate::text::{clipped, listed};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/dl.pest"]
#[grammar = "../grammar/pasted.pest"]
#[grammar = "../grammar/manchester.pest"]
#[grammar = "../grammar/formulas.pest"]
struct Grammar;

pub type Pair<'t> = pest::iterators::Pair<'t, Rule>;
pub type Pairs<'t> = pest::iterators::Pairs<'t, Rule>;

/// A part of a plain text that a rule does not match.
pub struct Mismatch {
    /// From the furthest place that the parser reached, to the end of that part.
    rest: Span,
    /// The rules that were tried there. `None` if the stack was used up.
    expected: Option<Vec<Rule>>,
}

/// `text` stands for the plain text from `start` on.
pub fn parse(rule: Rule, text: &str, start: usize) -> Result<Pairs<'_>, Mismatch> {
    Grammar::parse(rule, text).map_err(|error| {
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
        let expected =
            if let ErrorVariant::ParsingError { positives, .. } = error.variant { Some(positives) } else { None };
        Mismatch { rest: Span { start: start + offset, end: start + text.len() }, expected }
    })
}

/// Whether the word is `TBox`, `A-Box` or their like, which head a list of axioms.
pub fn is_box(word: &str) -> bool {
    Grammar::parse(Rule::only_box_name, word).is_ok()
}

/// Whether the word is one that stands between two expressions, such as `SubClassOf`.
pub fn is_relation(word: &str) -> bool {
    Grammar::parse(Rule::relation_word, word).is_ok_and(|pairs| pairs.as_str() == word)
}

/// What a user would call the things that the rules match. A row is left out if an earlier one with its key applies:
/// where an operator may stand, the name of `a r b` is seldom what is missing.
const DESCRIPTIONS: [(&[Rule], u8, &str); 20] = {
    use Rule::*;
    [
        (&[keyword, list_section], 0, "a keyword such as `Class:`"),
        (&[prefix_name], 0, "a prefix such as `ex:`"),
        (&[namespace], 0, "an IRI in `<…>`"),
        (&[count], 0, "a number"),
        (&[facet], 0, "a facet such as `≥ 1`"),
        (&[bound_variable], 0, "a variable"),
        (&[formula, unary, formula_atom], 0, "a formula"),
        (&[conjunct], 0, "a connective"),
        (&[term], 0, "a term"),
        (&[and, included, arguments], 0, "an operator"),
        (&[sentence, axiom, expression, operand, predicate, predicate_operand, filler_ahead], 0, OPERAND),
        (&[role, name, fact, annotation], 0, OPERAND),
        (&[literal], 0, "a literal"),
        (&[arrow], 1, "`->`"),
        (&[close], 2, "`)`"),
        (&[close_angle], 3, "`⟩`"),
        (&[close_set], 4, "`}`"),
        (&[close_facets], 5, "`]`"),
        (&[statement_end], 6, "the end of the line"),
        (&[EOI], 6, "the end"),
    ]
};
const OPERAND: &str = "a name or an expression";

impl Mismatch {
    /// Of two readings of one text, the one that got further.
    pub fn or(self, other: Mismatch) -> Mismatch {
        if other.rest.start > self.rest.start || other.expected.is_none() { other } else { self }
    }

    pub fn into_error(self, plain: &Plain, document: Document) -> Error {
        let Some(rules) = self.expected else {
            return crate::limits::too_deep().at(document, plain.origin(Span::at(self.rest.start)));
        };
        let mut rows = Vec::from_iter(DESCRIPTIONS.iter().filter(|row| row.0.iter().any(|it| rules.contains(it))));
        rows.dedup_by_key(|row| row.1);
        let words = Vec::from_iter(rows.into_iter().map(|row| row.2));
        unexpected(
            plain,
            document,
            self.rest,
            &if words.is_empty() { OPERAND.to_owned() } else { listed(&words, "or") },
        )
    }
}

/// The error for what this part of the plain text begins with.
pub fn unexpected(plain: &Plain, document: Document, Span { start, end }: Span, expected: &str) -> Error {
    let rest = &plain.text[start..end];
    let first = rest.chars().next().map_or(0, char::len_utf8);
    let length = match rest.starts_with(|c: char| c.is_alphanumeric() || c == '\\') {
        true => rest[first..].find(|c: char| !c.is_alphanumeric()).map_or(rest.len(), |end| first + end),
        false => first,
    };
    let span = plain.origin(Span { start, end: start + length });
    let found = clipped(document.text.get(span.start..span.end).unwrap_or(&rest[..length]), 40);
    let expected = format!("expected {expected}");
    match length {
        0 => {
            let end = plain.origin(Span { start: 0, end: plain.text[..start].trim_end().len() }).end;
            Error::new("the text ends too early").remedy(expected).at(document, Span::at(end))
        }
        2.. if rest.starts_with('\\') => Error::new(format!("the LaTeX command `{found}` is not known here"))
            .remedy("write what it stands for")
            .at(document, span),
        _ => Error::new(format!("unexpected `{found}`")).remedy(expected).at(document, span),
    }
}
