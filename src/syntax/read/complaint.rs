//! The errors of the pest grammars, in dlfol's words.

use pest::error::{ErrorVariant, InputLocation};

use crate::error::{Document, Error, Span};

/// A parser's complaint about the text from `offset` on, in our words.
pub fn syntax_error<R: pest::RuleType>(
    error: pest::error::Error<R>,
    document: Document,
    offset: usize,
    describe: fn(R) -> &'static str,
) -> Error {
    let (InputLocation::Pos(position) | InputLocation::Span((position, _))) = error.location;
    let start = offset + position;
    let ErrorVariant::ParsingError { positives, .. } = error.variant else {
        return crate::limits::too_deep().at(document, Span::at(start));
    };
    let mut expected: Vec<&str> = Vec::new();
    for description in positives.into_iter().map(describe) {
        if !expected.contains(&description) && !description.is_empty() {
            expected.push(description);
        }
    }
    let rest = &document.text[start..];
    let word = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
    let found = &rest[..word.max(rest.chars().next().map_or(0, char::len_utf8))];
    let (cause, span) = match found {
        "" | "\n" | ";" => ("the text ends too early".to_owned(), Span::at(document.text[..start].trim_end().len())),
        _ => (format!("unexpected `{}`", crate::text::clipped(found, 40)), Span { start, end: start + found.len() }),
    };
    let expected = if expected.is_empty() { "something else".to_owned() } else { crate::text::listed(&expected, "or") };
    Error::new(cause).remedy(format!("expected {expected}")).at(document, span)
}
