//! Cutting DL notation into lines, each of which is parsed alone, so that several mistakes can be reported.

use super::latex::Plain;
use super::lowering::{Line, Lowering};
use super::notes::Note;
use super::parsed::Parsed;
use super::symbols::Symbols;
use crate::error::{Document, Error, MAX_REPORTED, Result, Span};
use crate::limits::{MAX_NESTING, too_deep};
use crate::syntax::verbatim::verbatim_length;
use crate::threads::{all_cores, in_parallel};

/// Lines are parsed in batches that double up to this size, so that little is read again after a prefix.
const MAX_BATCH: usize = 4096;
/// Lines from which a batch is worth a second thread.
const MIN_SHARED_BATCH: usize = 256;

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
    let (mut errors, mut offset, mut batch_size) = (Vec::new(), 0, 1);
    while offset < plain.text.len() && errors.len() < MAX_REPORTED {
        let batch = extents(&plain.text, offset, batch_size);
        let lower = |extent: &Extent| {
            let mut lowering = Lowering::new(document, &plain, false);
            let line = match extent.too_deep_at {
                Some(offset) => Err(too_deep().at(document, plain.origin(Span::at(offset)))),
                None if extent.span.start == extent.span.end => Ok(Line::Statements(Vec::new())),
                None => lowering.line(extent.span, &parsed.symbols, is_query),
            };
            (line, lowering)
        };
        let lines = if batch.len() < MIN_SHARED_BATCH {
            batch.iter().map(lower).collect()
        } else {
            in_parallel(all_cores(), &batch, lower)
        };
        batch_size = MAX_BATCH.min(2 * batch_size);
        for (extent, (line, mut lowering)) in batch.iter().zip(lines) {
            let is_prefix = matches!(line, Ok(Line::Prefix(..)));
            errors.extend(line.and_then(|line| parsed.take_in(line, &lowering)).err());
            parsed.notes.append(&mut lowering.notes);
            offset = extent.next;
            // A prefix changes how the later lines are read, so the rest of the batch is read again.
            if is_prefix || errors.len() >= MAX_REPORTED {
                batch_size = 1;
                break;
            }
        }
    }
    parsed.recognise_keywords();
    (parsed, errors)
}

impl Parsed {
    fn take_in(&mut self, line: Line, lowering: &Lowering) -> Result<()> {
        match line {
            Line::Prefix(prefix, iri) => self.symbols.add_prefix(prefix, iri),
            Line::Declaration(kind, names) => {
                for mut name in names {
                    lowering.intern(&mut name, &mut self.symbols)?;
                    self.symbols.declare(&name, kind);
                }
            }
            Line::Statements(statements) => statements.into_iter().try_for_each(|one| self.push(one, lowering))?,
        }
        Ok(())
    }
}

struct Extent {
    /// The statement, without the blanks and comments around it.
    span: Span,
    next: usize,
    is_open: bool,
    /// The first bracket past the limit. The parser would use much stack before it came to the same end.
    too_deep_at: Option<usize>,
}

/// Up to `count` lines from `offset` on.
fn extents(text: &str, mut offset: usize, count: usize) -> Vec<Extent> {
    let mut lines = Vec::new();
    while offset < text.len() && lines.len() < count {
        let line = extent(text, offset, true);
        if line.is_open {
            // A bracket that is never closed would swallow the rest of the file, and the mistakes in it. Finding one
            // takes a pass through that rest, so it is the last that is looked for at a time.
            lines.push(extent(text, offset, false));
            break;
        }
        offset = line.next;
        lines.push(line);
    }
    lines
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '$' | '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{2061}' | '\u{FEFF}')
}

/// How far the statement at `offset` reaches.
fn extent(text: &str, offset: usize, brackets_continue: bool) -> Extent {
    let (mut span, mut i, mut depth) = (None::<Span>, offset, 0usize);
    // Up to here the statement has no relation.
    let (mut unrelated, mut too_deep_at) = (offset, None);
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
                return Extent { span: span.unwrap_or_default(), next: i + 1, is_open: false, too_deep_at };
            }
            _ if is_blank(c) => {}
            _ => {
                match c {
                    '(' | '{' => depth += 1,
                    ')' | '}' => depth = depth.saturating_sub(1),
                    _ => length = verbatim_length(text, i).unwrap_or(length),
                }
                too_deep_at = too_deep_at.or((depth > MAX_NESTING).then_some(i));
                span = Some(Span { start: span.map_or(i, |span| span.start), end: i + length });
            }
        }
        i += length;
    }
    Extent {
        span: span.unwrap_or_default(),
        next: text.len(),
        is_open: (1..=MAX_NESTING).contains(&depth),
        too_deep_at,
    }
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
