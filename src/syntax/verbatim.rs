//! Strings, quoted names, IRIs and comments: the stretches of a text that are taken as they are.

/// The length of the quotation that `text` begins with, if `close` comes before any of `breaks`.
fn quotation(text: &str, close: char, has_escapes: bool, breaks: &str) -> Option<usize> {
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

/// The text in pieces, each with whether it is a string, a quoted name or an IRI.
pub fn pieces(text: &str) -> impl Iterator<Item = (&str, bool)> {
    let mut start = 0;
    let length_at = move |offset: usize| verbatim_length(text, offset).filter(|_| !text[offset..].starts_with('#'));
    std::iter::from_fn(move || {
        let quoted = (start < text.len()).then(|| length_at(start))?;
        let plain = || text[start..].char_indices().map(|it| it.0).find(|&i| length_at(start + i).is_some());
        let length = quoted.or_else(plain).unwrap_or(text.len() - start);
        start += length;
        Some((&text[start - length..start], quoted.is_some()))
    })
}
