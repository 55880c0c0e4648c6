//! Errors in XML, in the words of someone who edits a file and not in those of the parser.

use std::fmt::Display;

use crate::error::{Document, Error, Span};

pub fn cut_short(document: Document) -> Error {
    let end = Span::at(document.text.trim_end().len());
    Error::new("the XML ends before its elements are closed").remedy("is the file cut short?").at(document, end)
}

/// The parser's complaint. Its positions count from the tag or the text, and would only mislead.
pub fn malformed(complaint: impl Display) -> Error {
    let complaint = complaint.to_string();
    let is_lead_in = |part: &&str| {
        ["position ", "at ", "error while parsing", "syntax error", "ill-formed"].iter().any(|p| part.starts_with(p))
    };
    let cause = complaint.split(": ").skip_while(is_lead_in).collect::<Vec<_>>().join(": ");
    let cause = cause.split(", previous declaration").next().unwrap_or_default();
    let remedy = if cause.ends_with("end of input") {
        "is a quote or a `>` missing, or the file cut short?"
    } else {
        "correct it here or just before"
    };
    Error::new(format!("malformed XML: {cause}")).remedy(remedy)
}

/// The first `<` or `&` in a tag or a text that is meant as a character, or names an unknown entity, with its offset.
/// The parser stumbles over what follows these, and blames that.
pub fn stray_character(source: &str) -> Option<(usize, Error)> {
    let begins_markup = |c: char| c.is_alphabetic() || "_/!?".contains(c);
    if source.starts_with("<!") || source.starts_with("<?") {
        return None;
    }
    if source.strip_prefix('<').is_some_and(|rest| rest.starts_with(|c| !begins_markup(c))) {
        return Some((0, Error::new("this `<` begins no tag").remedy("in text, write `&lt;`")));
    }
    source.match_indices('&').find_map(|(offset, _)| {
        let rest = &source[offset + 1..];
        let length = rest.find(|c: char| !c.is_alphanumeric() && !"#_-.:".contains(c)).unwrap_or(rest.len());
        let error = match rest.split_at(length) {
            (name, end) if name.is_empty() || !end.starts_with(';') => {
                Error::new("this `&` begins no entity").remedy("write `&amp;`")
            }
            _ if quick_xml::escape::unescape(&source[offset..offset + length + 2]).is_ok() => return None,
            (name, _) if name.starts_with('#') => {
                Error::new(format!("&{name}; is no character of XML")).remedy("remove it")
            }
            (name, _) => Error::new(format!("the entity &{name}; is not declared"))
                .remedy("write its text in place, or declare it in <!DOCTYPE>"),
        };
        Some((offset, error))
    })
}
