//! The outline of a JSON text: its brackets and outer keys, by which JSON-LD is told from other JSON.

use crate::syntax::read::line_ends::string_length;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Object,
    Array,
    Close,
    /// As it is spelled, without its quotes.
    Key(&'a str),
}

/// The text need not be valid JSON.
fn tokens(text: &str) -> impl Iterator<Item = (usize, Token<'_>)> {
    let (bytes, mut next) = (text.as_bytes(), 0);
    std::iter::from_fn(move || {
        loop {
            let start = next;
            next += 1;
            match bytes.get(start)? {
                b'{' => return Some((start, Token::Object)),
                b'[' => return Some((start, Token::Array)),
                b'}' | b']' => return Some((start, Token::Close)),
                b'"' => {
                    next = start + string_length(&bytes[start..], 1)?;
                    if bytes[next..].trim_ascii_start().starts_with(b":") {
                        return Some((start, Token::Key(&text[start + 1..next - 1])));
                    }
                }
                _ => {}
            }
        }
    })
}

/// The keys of the outermost objects, if the text begins as JSON does. `{"a", "b"}` is a set in DL notation.
pub fn outer_keys(text: &str) -> Option<Vec<&str>> {
    let object = text.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let members = object.strip_prefix('{')?.trim_start();
    if !matches!(tokens(members).next(), Some((0, Token::Key(_)))) {
        return None;
    }
    let (outermost, mut depth) = (text[..text.len() - object.len()].matches('[').count() + 1, 0usize);
    let keys = tokens(text).filter_map(|(_, token)| {
        match token {
            Token::Object | Token::Array => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            Token::Key(key) => return (depth == outermost).then_some(key),
        }
        None
    });
    Some(keys.collect())
}
