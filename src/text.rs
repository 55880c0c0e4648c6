//! Keeping users' text as text, and small turns of English.

use std::borrow::Cow;

/// Characters that steer a terminal or reorder a line, and those that XML cannot hold.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text on one line, with control characters spelled out.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.chars().any(is_control) {
        return Cow::Borrowed(text);
    }
    let mut out = String::new();
    text.chars().for_each(|c| if is_control(c) { out.extend(c.escape_default()) } else { out.push(c) });
    Cow::Owned(out)
}

/// The text between quotes, on one line. [`unescape`] undoes it.
pub fn quoted(text: &str, quote: char) -> String {
    let escaped = text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
    format!("{quote}{}{quote}", printable(&escaped))
}

/// Resolves `\n`, `\r`, `\t`, `\u{…}`, and a backslash before a quote or a backslash.
pub fn unescape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut rest = text;
    while let Some((plain, tail)) = rest.split_once('\\') {
        out.push_str(plain);
        let code_point = || {
            let (digits, _) = tail.strip_prefix("u{")?.split_once('}')?;
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3))
        };
        let (c, length) = match tail.chars().next() {
            Some('n') => ('\n', 1),
            Some('r') => ('\r', 1),
            Some('t') => ('\t', 1),
            Some(c @ ('\\' | '"' | '\'')) => (c, 1),
            _ => code_point().unwrap_or(('\\', 0)),
        };
        out.push(c);
        rest = &tail[length..];
    }
    out + rest
}

/// The text as HTML or XML content, or as an attribute's value.
pub fn markup(text: &str) -> String {
    let text = printable(text);
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;").replace('\'', "&#39;")
}

/// The text as one word of a shell's command line.
pub fn shell_word(text: &str) -> String {
    let is_plain = !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_./:=,".contains(c));
    match printable(text) {
        text if is_plain => text.into_owned(),
        text if text.contains('\'') && !text.contains(['"', '$', '`', '\\', '!']) => format!("\"{text}\""),
        text => format!("'{}'", text.replace('\'', "'\\''")),
    }
}

pub fn percent_decode(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// `1 element`, `2 elements`, `2 classes`, `2 ontologies`.
pub fn counted(count: usize, noun: &str) -> String {
    match noun.strip_suffix('y') {
        _ if count == 1 => format!("1 {noun}"),
        Some(stem) => format!("{count} {stem}ies"),
        None if noun.ends_with('s') => format!("{count} {noun}es"),
        None => format!("{count} {noun}s"),
    }
}

/// `a`, `a and b`, `a, b and c`.
pub fn listed<T: AsRef<str>>(items: &[T], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.as_ref().to_owned(),
        [rest @ .., last] => format!("{} {conjunction} {}", joined(rest, ", "), last.as_ref()),
    }
}

pub fn joined<T: AsRef<str>>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let mut out = String::new();
    for (i, item) in items.into_iter().enumerate() {
        out.push_str(if i == 0 { "" } else { separator });
        out.push_str(item.as_ref());
    }
    out
}

/// The text cut to `limit` characters, the last of them an ellipsis.
pub fn clipped(text: &str, limit: usize) -> String {
    match text.chars().nth(limit) {
        None => text.to_owned(),
        Some(_) => text.chars().take(limit - 1).chain(['…']).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quoting_is_undone_and_leaves_no_control_character() {
        for text in ["plain", "it's \\n", "a\nb\t\u{1b}[31m\u{202e}", "\\u{41}", "\\"] {
            let quoted = quoted(text, '\'');
            assert!(!quoted.chars().any(is_control));
            assert_eq!(unescape(&quoted[1..quoted.len() - 1]), text);
        }
    }

    #[test]
    fn percent_encoding_is_undone() {
        assert_eq!(percent_decode("a%20b%2F%C3%A9%"), "a b/é%");
    }
}
