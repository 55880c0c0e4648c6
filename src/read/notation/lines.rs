//! Cutting DL notation into statements.

use pest::Parser;

use super::{Grammar, Parsed, Rule, describe, syntax_error};
use crate::error::{Document, Error, MAX_REPORTED, Result, Span};
use crate::limits::{MAX_NESTING, too_deep};

const INFIX_SYMBOLS: &str = "⊑⊒⊆⊇≡⊓⊔∩∪∧∨∘◦&|≈≉≠→";
const TRAILING_SYMBOLS: &str = "¬∃∀,:=~!≥≤⩾⩽";
const TRAILING_WORDS: [&str; 24] = [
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
    "\\sqcap",
    "\\sqcup",
    "\\sqsubseteq",
    "\\equiv",
    "\\circ",
    "\\neg",
    "\\exists",
    "\\forall",
];

pub fn parse(document: Document) -> Result<Parsed> {
    let (parsed, errors) = parse_what_parses(document);
    Error::all(errors).map(|()| parsed)
}

/// The statements without a mistake, and the mistakes of the others.
pub fn parse_what_parses(document: Document) -> (Parsed, Vec<Error>) {
    let (mut parsed, mut errors, mut offset) = (Parsed::default(), Vec::new(), 0);
    while offset < document.text.len() && errors.len() < MAX_REPORTED {
        let extent = extent(document.text, offset, true);
        // A bracket that is never closed would swallow the rest of the file, and the mistakes in it.
        let Extent { span, next, depth, .. } =
            if extent.is_open { self::extent(document.text, offset, false) } else { extent };
        offset = next;
        if depth > MAX_NESTING {
            errors.push(too_deep().at(document, Span::at(span.start)));
        } else if span.start < span.end {
            let visible = Document { text: &document.text[..span.end], ..document };
            let outcome = Grammar::parse(Rule::statement, &document.text[span.start..span.end])
                .map_err(|error| syntax_error(error, visible, span.start, describe))
                .and_then(|mut pairs| pairs.next().map_or(Ok(()), |pair| parsed.read_line(pair, document, span.start)));
            errors.extend(outcome.err());
        }
    }
    parsed.recognise_keywords();
    (parsed, errors)
}

pub struct Extent {
    /// The statement, without the blanks and comments around it.
    span: Span,
    pub next: usize,
    /// How deeply its brackets nest.
    pub depth: usize,
    is_open: bool,
}

/// How far the statement at `offset` reaches.
pub fn extent(text: &str, offset: usize, brackets_continue: bool) -> Extent {
    let mut extent = Extent { span: Span::at(offset), next: text.len(), depth: 0, is_open: false };
    let (mut i, mut depth, mut started) = (offset, 0usize, false);
    while let Some(c) = text[i..].chars().next() {
        let rest = &text[i..];
        let mut length = c.len_utf8();
        let in_brackets = depth > 0 && brackets_continue;
        match c {
            '#' => length = rest.find('\n').unwrap_or(rest.len()),
            '\n' if started
                && (in_brackets || is_unfinished(&text[extent.span.start..extent.span.end], &rest[1..])) => {}
            '\n' | ';' if !in_brackets => {
                extent.next = i + 1;
                return extent;
            }
            '\\' if rest.starts_with("\\\\")
                && !in_brackets
                && started
                && !is_unfinished(&text[extent.span.start..extent.span.end], rest[2..].trim_start()) =>
            {
                extent.next = i + 2;
                return extent;
            }
            _ if c.is_whitespace() || "$\u{200b}\u{feff}".contains(c) => {}
            '\\' if rest.starts_with("\\\\") || rest.starts_with("\\;") => length = 2,
            _ => {
                let after_name = text[..i].ends_with(|c: char| c.is_alphanumeric() || c == '\'');
                length = match c {
                    '"' => quotation(rest, "\"").unwrap_or(1),
                    '\'' if !after_name => quotation(rest, "'\n").unwrap_or(1),
                    '‘' | '“' => quotation(rest, "’”\n").unwrap_or(length),
                    '<' if !rest.starts_with("<=") => {
                        quotation(rest, "> \n<").filter(|&end| rest[..end].ends_with('>')).unwrap_or(1)
                    }
                    _ => length,
                };
                depth = if "({".contains(c) { depth + 1 } else { depth.saturating_sub(usize::from(")}".contains(c))) };
                extent.depth = extent.depth.max(depth);
                extent.span = Span { start: if started { extent.span.start } else { i }, end: i + length };
                started = true;
            }
        }
        i += length;
    }
    Extent { is_open: depth > 0 && extent.depth <= MAX_NESTING, ..extent }
}

/// The length of the quotation that `text` begins with, which any of `ends` ends. It is not closed by a line end.
fn quotation(text: &str, ends: &str) -> Option<usize> {
    let mut chars = text.char_indices().skip(1);
    loop {
        match chars.next()? {
            (_, '\\') => drop(chars.next()),
            (i, c) if ends.contains(c) => return (c != '\n').then_some(i + c.len_utf8()),
            _ => {}
        }
    }
}

/// Whether the statement goes on in the next line: it ends with an operator, or that line begins with one.
fn is_unfinished(statement: &str, next: &str) -> bool {
    let last_word = statement.rsplit(char::is_whitespace).next().unwrap_or_default();
    let ends_in_quantifier = statement.strip_suffix('.').is_some_and(|rest| {
        let before_role = rest.trim_end_matches(|c: char| c.is_alphanumeric() || "_-⁻^".contains(c));
        let before_number = before_role.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
        let is_counted = before_number.len() + 1 < before_role.len() && before_number.ends_with('=');
        is_counted
            || ["∃", "∀", "≥", "≤", "exists", "forall"].iter().any(|quantifier| before_number.ends_with(quantifier))
    });
    ends_in_quantifier
        || statement.ends_with(|c| INFIX_SYMBOLS.contains(c) || TRAILING_SYMBOLS.contains(c))
        || TRAILING_WORDS.contains(&last_word)
        || next.trim_start_matches([' ', '\t']).starts_with(|c| INFIX_SYMBOLS.contains(c))
}
