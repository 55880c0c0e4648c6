//! What RDF/XML, OWL/XML and catalogs share: the prolog, the values of attributes, and errors.
//!
//! Entities are expanded here, before an XML parser sees the text, so that one place limits their size and never
//! resolves an external one. Line numbers stay as they were.

mod doctype;
mod mistakes;
mod prolog;
mod subset;

use std::borrow::Cow;

use quick_xml::events::BytesStart;
use quick_xml::events::attributes::Attribute;

pub use mistakes::{cut_short, malformed, stray_character};
pub use prolog::root_tag;

use super::offsets::Offsets;
use crate::error::{Document, Error, Result, Span};
use doctype::{Entities, MAX_GROWTH};
use prolog::prolog;
use subset::Subset;

/// The document without its prolog, with entities expanded and the defaults of attributes filled in.
pub struct Expanded {
    pub text: String,
    /// The steps back to the document.
    pub rewritings: Vec<Offsets>,
}

impl Expanded {
    pub fn original_offset(&self, offset: usize) -> usize {
        self.rewritings.iter().fold(Span::at(offset), |span, offsets| offsets.original(span)).start
    }
}

pub fn prepare(document: Document<'_>) -> Result<Expanded> {
    let text = document.text;
    let (root, doctype) = prolog(text);
    if root_tag(text).is_empty() {
        return Err(Error::new("the XML has no root element")
            .remedy("is the file cut short?")
            .at(document, Span::at(root)));
    }
    let span = doctype.unwrap_or_default();
    let subset = Subset::of(&text[span.start..span.end]).map_err(|error| error.at(document, Span::at(span.start)))?;
    let mut entities = Entities::declared_in(&subset, text.len() * MAX_GROWTH + crate::limits::FREE_EXPANSION_BYTES);
    let mut out = String::with_capacity(text.len());
    out.extend(text[..root].matches('\n'));
    let mut offsets = Offsets::default();
    offsets.replace(Span { start: 0, end: out.len() }, Span { start: 0, end: root });
    let mut replace = |made, Span { start, end }| offsets.replace(made, Span { start: root + start, end: root + end });
    entities
        .expand(&text[root..], 0, &mut out, &mut replace)
        .map_err(|(i, error)| error.at(document, Span::at(root + i)))?;
    let defaults = doctype::defaults(&subset);
    if defaults.is_empty() {
        return Ok(Expanded { text: out, rewritings: vec![offsets] });
    }
    let filled = doctype::with_defaults(&out, &defaults, &mut entities);
    let (text, insertions) = filled.map_err(|error| error.at(document, Span::at(root)))?;
    Ok(Expanded { text, rewritings: vec![insertions, offsets] })
}

/// The name and the text of each internal entity that a document declares.
pub fn entities(text: &str) -> Vec<(String, String)> {
    let span = prolog(text).1.unwrap_or_default();
    let entities = Subset::of(&text[span.start..span.end]).unwrap_or_default().entities;
    let mut entities = Vec::from_iter(entities.into_iter().filter_map(|(name, text)| Some((name, text?))));
    entities.sort_unstable();
    entities
}

/// The value of the attribute with this local name.
pub fn attribute<'a>(element: &'a BytesStart, name: &str) -> quick_xml::Result<Option<Cow<'a, str>>> {
    for attribute in element.attributes().with_checks(false) {
        let attribute = attribute?;
        if attribute.key.local_name().as_ref() == name.as_bytes() && attribute.key.as_namespace_binding().is_none() {
            return value(&attribute).map(Some);
        }
    }
    Ok(None)
}

/// XML 1.0, section 3.3.3: a tab or a line break in a value is a blank, unless a character reference spells it.
pub fn value<'a>(attribute: &Attribute<'a>) -> quick_xml::Result<Cow<'a, str>> {
    if memchr::memchr2(b'\n', b'\t', &attribute.value).is_none() {
        return attribute.unescape_value();
    }
    let flat = String::from_utf8_lossy(&attribute.value).replace(['\n', '\t'], " ");
    Ok(Cow::Owned(quick_xml::escape::unescape(&flat)?.into_owned()))
}
