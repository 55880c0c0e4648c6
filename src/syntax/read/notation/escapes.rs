//! A name or a literal as `translate --to latex` escapes it, read back.

use crate::syntax::latex::{ESCAPES, SYMBOLS};

/// The text in the braces that `text` begins with, and the length of the group. `None` if it has any other command.
pub fn group(text: &str) -> Option<(String, usize)> {
    let (mut rest, mut out) = (text.strip_prefix('{')?, String::new());
    loop {
        if let Some(after) = rest.strip_prefix('}') {
            return Some((out, text.len() - after.len()));
        }
        rest = next(rest, &mut out)?;
    }
}

/// Appends what the text begins with, and gives the rest.
fn next<'t>(text: &'t str, out: &mut String) -> Option<&'t str> {
    let argument = |command: &str| text.strip_prefix(command)?.split_once('}');
    if let Some((c, rest)) = ESCAPES.iter().find_map(|(c, escape)| Some((c, text.strip_prefix(escape)?))) {
        out.push(*c);
        return Some(rest);
    }
    if let Some(math) = text.strip_prefix("\\ensuremath{") {
        if let Some((index, rest)) = argument("\\ensuremath{_{") {
            out.extend(["_", index]);
            return rest.strip_prefix('}');
        }
        let (c, rest) =
            SYMBOLS.iter().find_map(|(c, command)| Some((c, math.strip_prefix(command)?.strip_prefix('}')?)))?;
        out.push(*c);
        return Some(rest);
    }
    if let Some((digits, rest)) = argument("\\textsubscript{") {
        *out += &digits.chars().map(|c| char::from_u32('₀' as u32 + c.to_digit(10)?)).collect::<Option<String>>()?;
        return Some(rest);
    }
    let code_point = text.strip_prefix("[U+").and_then(|rest| {
        let (digits, rest) = rest.split_once(']')?;
        Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
    });
    let (c, rest) = code_point
        .or_else(|| text.chars().next().filter(|c| !"\\{\n".contains(*c)).map(|c| (c, &text[c.len_utf8()..])))?;
    out.push(c);
    Some(rest)
}
