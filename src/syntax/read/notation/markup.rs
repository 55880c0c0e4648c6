//! What Markdown and HTML leave in a pasted formula: code spans, emphasis and character references.

/// The named references that formulas are written with.
const REFERENCES: [(&str, char); 26] = [
    ("sqsubseteq", '⊑'),
    ("sqsupseteq", '⊒'),
    ("top", '⊤'),
    ("bot", '⊥'),
    ("and", '∧'),
    ("or", '∨'),
    ("rarr", '→'),
    ("harr", '↔'),
    ("sqsube", '⊑'),
    ("sqsupe", '⊒'),
    ("sube", '⊆'),
    ("equiv", '≡'),
    ("sqcap", '⊓'),
    ("sqcup", '⊔'),
    ("not", '¬'),
    ("exist", '∃'),
    ("forall", '∀'),
    ("ge", '≥'),
    ("le", '≤'),
    ("ne", '≠'),
    ("isin", '∈'),
    ("perp", '⊥'),
    ("nbsp", ' '),
    ("amp", '&'),
    ("lt", '<'),
    ("gt", '>'),
];
/// That of `&sqsubseteq;`, in bytes.
const LONGEST_REFERENCE: usize = 12;

pub fn is_in(text: &str) -> bool {
    memchr::memchr3_iter(b'`', b'*', b'&', text.as_bytes())
        .any(|i| text[i..].starts_with("**") || opens_italics(text, i) || at_start(&text[i..]).is_some())
}

/// Whether a star stands at this offset, at the start of a word, and a later one ends a word of the same line.
pub fn opens_italics(text: &str, offset: usize) -> bool {
    let Some(rest) = text[offset..].strip_prefix('*') else { return false };
    let inner = rest.find(['*', '\n']).filter(|&end| rest[end..].starts_with('*')).map_or("", |end| &rest[..end]);
    !inner.is_empty() && inner.trim() == inner && !text[..offset].ends_with(|c: char| !c.is_whitespace())
}

/// The length of the code mark or the reference that `text` begins with, and the character that it stands for.
pub fn at_start(text: &str) -> Option<(usize, char)> {
    match text.as_bytes() {
        [b'`', b'`', b'`', ..] => {
            let after_language = text[3..].trim_start_matches(|c: char| c.is_ascii_alphabetic());
            Some((if after_language.starts_with('\n') { text.len() - after_language.len() } else { 3 }, ' '))
        }
        // A code span holds a formula as dollars do.
        [b'`', ..] => Some((1, '$')),
        [b'&', ..] => reference(text),
        _ => None,
    }
}

fn reference(text: &str) -> Option<(usize, char)> {
    let end = text.bytes().take(LONGEST_REFERENCE).position(|byte| byte == b';')?;
    let character = match text[1..end].strip_prefix('#') {
        None => REFERENCES.iter().find(|(name, _)| *name == &text[1..end])?.1,
        Some(number) => {
            let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |digits| (digits, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)?
        }
    };
    Some((end + 1, character))
}
