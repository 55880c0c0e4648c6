//! The error for a place where a parser cannot go on.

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
