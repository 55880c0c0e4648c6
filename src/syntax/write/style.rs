//! How a document abbreviates IRIs and lays out its lines.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use rustc_hash::FxHashMap;

#[derive(Clone)]
pub struct Style {
    /// For each namespace its first prefix.
    pub prefixes: FxHashMap<String, String>,
    pub line_end: &'static str,
    /// What each line begins with, and what a level of nesting adds to that.
    pub margin: String,
    pub indent: String,
}

/// What every syntax allows in a prefix, and after one.
fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '-'
}

impl Default for Style {
    fn default() -> Self {
        Style { prefixes: FxHashMap::default(), line_end: "\n", margin: String::new(), indent: " ".repeat(4) }
    }
}

impl Style {
    pub fn is_prefix(prefix: &str) -> bool {
        prefix.chars().all(is_name_character) && !prefix.starts_with(|c: char| !c.is_ascii_alphabetic())
    }

    /// Of two declarations of a prefix the later holds.
    pub fn with_prefixes<'p>(self, declared: impl IntoIterator<Item = (&'p str, &'p str)>) -> Style {
        let declared = Vec::from_iter(declared);
        let in_force = FxHashMap::from_iter(declared.iter().copied());
        let usable = declared.into_iter().filter(|it| Style::is_prefix(it.0) && in_force[it.0] == it.1);
        Style { prefixes: usable.rev().map(|(prefix, iri)| (iri.to_owned(), prefix.to_owned())).collect(), ..self }
    }

    pub fn prefix(&self, namespace: &str) -> Option<&str> {
        self.prefixes.get(namespace).map(String::as_str)
    }

    /// The prefix of the longest namespace that the IRI begins with, and the rest.
    pub fn split<'i>(&self, iri: &'i str) -> Option<(&str, &'i str)> {
        let starts = (iri.trim_end_matches(is_name_character).len()..iri.len()).rev();
        let mut splits = starts.take_while(|_| !self.prefixes.is_empty()).map(|at| iri.split_at(at));
        splits.find_map(|(namespace, local)| Some((self.prefix(namespace).filter(|_| !local.starts_with('-'))?, local)))
    }

    /// `prefix:name`, or else `<iri>`.
    pub fn iri(&self, iri: &str) -> String {
        self.split(iri).map_or_else(|| bracketed(iri), |(prefix, local)| format!("{prefix}:{local}"))
    }

    /// Ends a line, and begins the next at this depth.
    pub fn line(&self, depth: usize) -> String {
        [self.line_end, &self.margin, &self.indent.repeat(depth)].concat()
    }
}

/// The text as the content of an XML element, which keeps a carriage return only as a reference.
pub fn xml_text(text: &str) -> String {
    quick_xml::escape::partial_escape(text).replace('\r', "&#13;").replace('\n', "&#10;")
}

/// The text as the value of an XML attribute.
pub fn xml_value(text: &str) -> String {
    xml_text(text).replace('"', "&quot;").replace('\t', "&#9;")
}

/// An IRI with the characters that would end it, or steer a terminal, encoded.
pub fn bracketed(iri: &str) -> String {
    let is_encoded = |c: char| c.is_whitespace() || "<>\"\\^`{|}".contains(c) || crate::text::is_control(c);
    let (mut text, mut copied) = ("<".to_owned(), 0);
    for (at, character) in iri.match_indices(is_encoded) {
        text += &iri[copied..at];
        text.extend(utf8_percent_encode(character, NON_ALPHANUMERIC));
        copied = at + character.len();
    }
    text + &iri[copied..] + ">"
}
