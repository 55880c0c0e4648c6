//! What stands before the root element, and where that begins.

use crate::error::Span;

/// The length of the markup at the start of `text`, up to a `>` outside quotes, comments and `[…]`.
pub fn markup_length(text: &str) -> usize {
    let after = |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |i| from + i + end.len());
    if text.starts_with("<!--") || text.starts_with("<?") {
        return after(2, if text.starts_with("<?") { "?>" } else { "-->" });
    }
    let (mut i, mut in_subset) = (1, false);
    while let Some(&byte) = text.as_bytes().get(i) {
        i = match byte {
            b'"' => after(i + 1, "\""),
            b'\'' => after(i + 1, "'"),
            b'<' if text[i..].starts_with("<!--") => after(i, "-->"),
            b'<' if text[i..].starts_with("<?") => after(i, "?>"),
            b'>' if !in_subset => return i + 1,
            _ => {
                in_subset = byte == b'[' || (in_subset && byte != b']');
                i + 1
            }
        };
    }
    text.len()
}

/// Where the root element starts, and where the document type declaration is.
pub fn prolog(text: &str) -> (usize, Option<Span>) {
    let (mut start, mut doctype) = (0, None);
    loop {
        start = text.len() - text[start..].trim_start().len();
        if !text[start..].starts_with("<?") && !text[start..].starts_with("<!") {
            return (start, doctype);
        }
        let end = start + markup_length(&text[start..]);
        if text[start..].starts_with("<!DOCTYPE") {
            doctype = Some(Span { start, end });
        }
        start = end;
    }
}

/// The start tag of the root element.
pub fn root_tag(text: &str) -> &str {
    let rest = &text[prolog(text).0..];
    if rest.starts_with('<') { &rest[..markup_length(rest)] } else { "" }
}
