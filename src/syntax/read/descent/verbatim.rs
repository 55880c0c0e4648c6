//! Strings, quoted names, IRIs and comments: the stretches of a text that are taken as they are.

/// The length of the quotation that `text` begins with, if `close` comes before any of `breaks`.
pub fn quotation(text: &str, close: char, has_escapes: bool, breaks: &str) -> Option<usize> {
    let mut chars = text.char_indices().skip(1);
    loop {
        match chars.next()? {
            (_, '\\') if has_escapes => drop(chars.next()),
            (i, c) if c == close => return Some(i + c.len_utf8()),
            (_, c) if breaks.contains(c) => return None,
            _ => {}
        }
    }
}

/// The length of the string, quoted name, IRI or comment at `offset`, in which no character has its usual meaning.
pub fn verbatim_length(text: &str, offset: usize) -> Option<usize> {
    let rest = &text[offset..];
    match rest.chars().next()? {
        '#' => Some(rest.find('\n').unwrap_or(rest.len())),
        '"' if !text[..offset].ends_with('\\') => quotation(rest, '"', true, ""),
        '\'' if !text[..offset].ends_with(|c: char| c.is_alphanumeric() || "'\\".contains(c)) => {
            quotation(rest, '\'', true, "\n")
        }
        '‘' => quotation(rest, '’', true, "‘\n"),
        '“' => quotation(rest, '”', true, "“\n"),
        '<' if !rest.starts_with("<=") => quotation(rest, '>', true, "< \n"),
        _ => None,
    }
}
