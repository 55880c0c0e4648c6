//! The declarations of a document type's internal subset, with those that its parameter entities hold.

use rustc_hash::FxHashMap;

use super::prolog::markup_length;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::FREE_EXPANSION_BYTES;

pub const MAX_ENTITY_DEPTH: usize = 40;

#[derive(Default)]
pub struct Subset {
    /// The replacement text of each general entity. It is `None` for an external one.
    pub entities: FxHashMap<String, Option<String>>,
    /// Each element that has an `ATTLIST`, with the rest of that.
    pub attribute_lists: Vec<(String, String)>,
    parameters: FxHashMap<String, Option<String>>,
    /// The bytes of parameter entities that have been included.
    included: usize,
}

/// The quoted text with which `text` begins, and what follows it.
pub fn quoted(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let quote = text.chars().next().filter(|c| ['"', '\''].contains(c))?;
    text[1..].split_once(quote)
}

/// XML 1.0, section 4.5: the references to characters are replaced where an entity is declared, and those to entities
/// where it is used.
fn replacement_text(value: &str) -> String {
    let mut parts = value.split("&#");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| {
        let replaced = part.split_once(';').and_then(|(number, rest)| {
            Some(quick_xml::escape::unescape(&format!("&#{number};")).ok()?.into_owned() + rest)
        });
        text + &replaced.unwrap_or_else(|| format!("&#{part}"))
    })
}

fn first_word(text: &str) -> Option<(&str, &str)> {
    text.trim_start().split_once(char::is_whitespace)
}

impl Subset {
    pub fn of(doctype: &str) -> Result<Subset> {
        let mut subset = Subset::default();
        subset.take_in(doctype.get(1..).unwrap_or_default(), 0).map(|()| subset)
    }

    fn take_in(&mut self, mut text: &str, depth: usize) -> Result<()> {
        while let Some(start) = text.find(['<', '%']) {
            text = &text[start..];
            let length = if text.starts_with('<') { markup_length(text) } else { 1 };
            let (markup, rest) = text.split_at(length);
            if markup == "%" {
                let name = rest.split(|c: char| ";%<".contains(c)).next().unwrap_or_default();
                if let Some(text) = self.parameter(name, depth)? {
                    self.take_in(&text, depth + 1)?;
                }
            } else if let Some((name, rest)) = markup.strip_prefix("<!ENTITY").and_then(first_word) {
                let (is_parameter, (name, rest)) =
                    if name == "%" { (true, first_word(rest).unwrap_or_default()) } else { (false, (name, rest)) };
                let value = quoted(rest).map(|(value, _)| self.with_parameters(value, depth)).transpose()?;
                let entities = if is_parameter { &mut self.parameters } else { &mut self.entities };
                entities.entry(name.to_owned()).or_insert_with(|| value.as_deref().map(replacement_text));
            } else if let Some((element, rest)) = markup.strip_prefix("<!ATTLIST").and_then(first_word) {
                self.attribute_lists.push((element.to_owned(), rest.to_owned()));
            }
            text = rest;
        }
        Ok(())
    }

    /// Only in a declaration that a parameter entity holds may a value refer to another. Elsewhere `%` is text.
    fn with_parameters(&mut self, value: &str, depth: usize) -> Result<String> {
        let mut parts = value.split('%');
        let mut out = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (name, rest) = part.split_once(';').filter(|_| depth > 0).unwrap_or_default();
            out += &self.parameter(name, depth)?.map_or_else(|| format!("%{part}"), |text| text + rest);
        }
        Ok(out)
    }

    /// An external parameter entity is not read. What it declares is then reported as undeclared where it is used.
    fn parameter(&mut self, name: &str, depth: usize) -> Result<Option<String>> {
        let Some(text) = self.parameters.get(name).cloned().flatten() else { return Ok(None) };
        self.included += text.len();
        if depth >= MAX_ENTITY_DEPTH || self.included > FREE_EXPANSION_BYTES {
            let cause =
                format!("the entity %{name}; is cyclic, or past the limit of {MAX_ENTITY_DEPTH} levels or 16 MiB");
            return Err(Error::of(ErrorKind::Limit, cause).remedy("write its text in place"));
        }
        Ok(Some(text))
    }
}
