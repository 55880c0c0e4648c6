//! The error for a place where a parser cannot go on.

use pest::error::{ErrorVariant, InputLocation};

use crate::error::{Document, Error, Span};

/// The error for what stands at `start`, in the place of what was `expected`.
pub fn unexpected(document: Document, start: usize, expected: &str) -> Error {
    let rest = &document.text[start..];
    let word = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
    let found = &rest[..word.max(rest.chars().next().map_or(0, char::len_utf8))];
    let (cause, span) = match found {
        "" | "\n" | ";" => ("the text ends too early".to_owned(), Span::at(document.text[..start].trim_end().len())),
        _ => (format!("unexpected `{}`", crate::text::clipped(found, 40)), Span { start, end: start + found.len() }),
    };
    Error::new(cause).remedy(format!("expected {expected}")).at(document, span)
}

/// The error for what a grammar refused in the text from `offset` on. `describe` has words for the rules that it tried.
pub fn mismatch<R: pest::RuleType>(
    error: pest::error::Error<R>,
    document: Document,
    offset: usize,
    describe: fn(R) -> &'static str,
) -> Error {
    let (InputLocation::Pos(start) | InputLocation::Span((start, _))) = error.location;
    let ErrorVariant::ParsingError { positives, .. } = error.variant else {
        return crate::limits::too_deep().at(document, Span::at(offset + start));
    };
    let mut expected = Vec::from_iter(positives.into_iter().map(describe));
    expected.sort_unstable();
    expected.dedup();
    unexpected(document, offset + start, &crate::text::listed(&expected, "or"))
}
