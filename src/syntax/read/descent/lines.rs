//! Cutting DL notation into lines, each of which is parsed alone, so that several mistakes can be reported.

use super::latex::Plain;
use super::listing::Line;
use super::notes::Note;
use super::parsed::Parsed;
use super::parser::Parser;
use super::scanner::is_blank;
use super::symbols::Symbols;
use super::verbatim::verbatim_length;
use crate::error::{Document, Error, MAX_REPORTED, Result, Span};
use crate::limits::MAX_NESTING;

const INFIX_SYMBOLS: &str = "⊑⊒⊆⊇≡⊓⊔∩∪∧∨∘◦&|≈≉≠→";
const RELATIONS: [char; 7] = ['⊑', '⊆', '≡', '(', ':', '∈', '='];
const TRAILING_SYMBOLS: &str = "¬∃∀,:=~!≥≤⩾⩽∈∉≐";
/// Protégé breaks the lines of a long expression before these.
const LEADING_WORDS: [&str; 2] = ["and ", "or "];
const TRAILING_WORDS: [&str; 16] = [
    "and",
    "or",
    "not",
    "that",
    "some",
    "only",
    "exists",
    "forall",
    "SubClassOf",
    "SubPropertyOf",
    "EquivalentTo",
    "DisjointWith",
    "disjoint",
    "sameAs",
    "differentFrom",
    "->",
];

/// The statements without a mistake, and the mistakes of the others.
pub fn parse(document: Document, symbols: Symbols, is_query: bool) -> (Parsed, Vec<Error>) {
    let plain = Plain::of(document.text);
    let mut parsed = Parsed::new(symbols);
    parsed.notes.extend(plain.notes.iter().map(|&(offset, text)| Note { offset, text: text.to_owned() }));
    let (mut parser, mut errors, mut offset) = (Parser::new(document, &plain, false), Vec::new(), 0);
    while offset < plain.text.len() && errors.len() < MAX_REPORTED {
        let extent = extent(&plain.text, offset, true);
        // A bracket that is never closed would swallow the rest of the file, and the mistakes in it.
        let Extent { span, next, .. } = if extent.is_open { self::extent(&plain.text, offset, false) } else { extent };
        offset = next;
        if span.start < span.end {
            parser.restart(span);
            let line = parser.line(&parsed.symbols, is_query);
            errors.extend(parser.outcome(line).and_then(|line| parsed.take_in(line, &parser)).err());
            parsed.notes.append(&mut parser.notes);
        }
    }
    parsed.recognise_keywords();
    (parsed, errors)
}

impl Parsed {
    fn take_in(&mut self, line: Line, parser: &Parser) -> Result<()> {
        match line {
            Line::Prefix(prefix, iri) => self.symbols.add_prefix(prefix, iri),
            Line::Declaration(kind, names) => {
                for mut name in names {
                    parser.adopt(&mut name, &mut self.symbols)?;
                    self.symbols.declare(&name, kind);
                }
            }
            Line::Statements(statements) => statements.into_iter().try_for_each(|one| self.push(one, parser))?,
        }
        Ok(())
    }
}

struct Extent {
    /// The statement, without the blanks and comments around it.
    span: Span,
    next: usize,
    is_open: bool,
}

/// How far the statement at `offset` reaches.
fn extent(text: &str, offset: usize, brackets_continue: bool) -> Extent {
    let (mut span, mut i, mut depth) = (None::<Span>, offset, 0usize);
    // Up to here the statement has no relation.
    let mut unrelated = offset;
    while let Some(c) = text[i..].chars().next() {
        let mut length = c.len_utf8();
        let in_brackets = depth > 0 && brackets_continue;
        match c {
            '#' => length = verbatim_length(text, i).unwrap_or(length),
            // After a whole axiom `◦` is a bullet, and else a composition.
            '\n' if span.is_some()
                && next_line(text, i).starts_with('◦')
                && !text[unrelated..i].contains(RELATIONS) =>
            {
                unrelated = i
            }
            '\n' if in_brackets
                || span.is_some_and(|span| is_unfinished(&text[span.start..span.end], next_line(text, i))) => {}
            '\n' | ';' if !in_brackets => {
                return Extent { span: span.unwrap_or_default(), next: i + 1, is_open: false };
            }
            _ if is_blank(c) => {}
            _ => {
                match c {
                    '(' | '{' => depth += 1,
                    ')' | '}' => depth = depth.saturating_sub(1),
                    _ => length = verbatim_length(text, i).unwrap_or(length),
                }
                span = Some(Span { start: span.map_or(i, |span| span.start), end: i + length });
            }
        }
        i += length;
    }
    Extent { span: span.unwrap_or_default(), next: text.len(), is_open: (1..=MAX_NESTING).contains(&depth) }
}

/// What follows the line end at `offset` and the blanks after it.
fn next_line(text: &str, offset: usize) -> &str {
    text[offset + 1..].trim_start_matches(|c| c != '\n' && is_blank(c))
}

/// Whether the statement goes on in the next line: it ends with an operator, or that line begins with one.
fn is_unfinished(statement: &str, next: &str) -> bool {
    let is_last = |word: &&str| {
        statement.strip_suffix(word).is_some_and(|rest| rest.is_empty() || rest.ends_with(char::is_whitespace))
    };
    let ends_in_quantifier = statement.strip_suffix('.').is_some_and(|rest| {
        let before_role =
            rest.trim_end_matches(' ').trim_end_matches(|c: char| c.is_alphanumeric() || "_-⁻^".contains(c));
        let before_number = before_role.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
        let is_counted = before_role[before_number.len()..].contains(|c| c != ' ') && before_number.ends_with('=');
        is_counted || ["∃", "∀", "≥", "≤", "exists", "forall"].iter().any(|word| before_number.ends_with(word))
    });
    // In `or ⊑ A` the word is a name.
    let is_operand = |rest: &str| !rest.starts_with(|c| INFIX_SYMBOLS.contains(c) || ":∈".contains(c));
    ends_in_quantifier
        || statement.ends_with(|c| INFIX_SYMBOLS.contains(c) || TRAILING_SYMBOLS.contains(c))
        || TRAILING_WORDS.iter().any(is_last)
        || LEADING_WORDS.iter().filter_map(|word| next.strip_prefix(word)).any(is_operand)
        || next.starts_with(|c| INFIX_SYMBOLS.contains(c) && c != '◦')
}
