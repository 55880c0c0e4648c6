//! What RDF/XML and OWL/XML share: the prolog, and the entities that it declares.
//!
//! Entities are expanded here, before an XML parser sees the text, so that one place limits their size and never
//! resolves an external one. Line numbers stay as they were.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::error::{Document, Error, Result, Span};
use crate::iri::STANDARD_PREFIXES;
use crate::limits::{MAX_NESTING, too_deep};

const MAX_ENTITY_BYTES: usize = 1 << 20;
const MAX_ENTITY_DEPTH: usize = 40;
/// Entities may make a document this many times longer, and 16 MiB.
const MAX_GROWTH: usize = 50;

/// The length of the markup at the start of `text`, up to a `>` outside quotes, comments and `[…]`.
fn markup_length(text: &str) -> usize {
    let after = |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |i| from + i + end.len());
    if text.starts_with("<!--") || text.starts_with("<?") {
        return after(2, if text.starts_with("<?") { "?>" } else { "-->" });
    }
    let (mut i, mut in_subset) = (1, false);
    while let Some(&byte) = text.as_bytes().get(i) {
        i = match byte {
            b'"' => after(i + 1, "\""),
            b'\'' => after(i + 1, "'"),
            b'<' if text[i..].starts_with("<!--") => after(i, "-->"),
            b'>' if !in_subset => return i + 1,
            _ => {
                in_subset = byte == b'[' || (in_subset && byte != b']');
                i + 1
            }
        };
    }
    text.len()
}

/// Where the root element starts, and where the document type declaration is.
fn prolog(text: &str) -> (usize, Option<Span>) {
    let (mut start, mut doctype) = (0, None);
    loop {
        start = text.len() - text[start..].trim_start().len();
        if !text[start..].starts_with("<?") && !text[start..].starts_with("<!") {
            return (start, doctype);
        }
        let end = start + markup_length(&text[start..]);
        if text[start..].starts_with("<!DOCTYPE") {
            doctype = Some(Span { start, end });
        }
        start = end;
    }
}

/// The start tag of the root element.
pub fn root_tag(text: &str) -> &str {
    let rest = &text[prolog(text).0..];
    if rest.starts_with('<') { &rest[..markup_length(rest)] } else { "" }
}

struct Entities<'a> {
    /// `None` for an external entity.
    declared: FxHashMap<&'a str, Option<&'a str>>,
    expanded: FxHashMap<&'a str, String>,
    /// How many more bytes expansion may produce.
    allowance: usize,
}

impl<'a> Entities<'a> {
    fn declared_in(mut doctype: &'a str, allowance: usize) -> Self {
        let mut declared = FxHashMap::default();
        while let Some(start) = doctype.get(1..).and_then(|rest| rest.find("<!")) {
            let (markup, rest) = doctype[start + 1..].split_at(markup_length(&doctype[start + 1..]));
            if let Some((name, value)) =
                markup.strip_prefix("<!ENTITY").and_then(|m| m.trim_start().split_once(char::is_whitespace))
            {
                let value = value.trim_start();
                let quote = value.chars().next().filter(|c| ['"', '\''].contains(c));
                declared.entry(name).or_insert(quote.and_then(|quote| value.split(quote).nth(1)));
            }
            // The search above skips one byte, which is the `>` of this declaration.
            doctype = doctype.get(doctype.len() - rest.len() - 1..).unwrap_or_default();
        }
        for (prefix, namespace) in STANDARD_PREFIXES {
            declared.entry(prefix).or_insert(Some(namespace));
        }
        Entities { declared, expanded: FxHashMap::default(), allowance }
    }

    /// Appends `text` with its references replaced. On failure, gives the offset of the reference as well.
    fn expand(&mut self, text: &'a str, depth: usize, out: &mut String) -> std::result::Result<(), (usize, Error)> {
        let (mut copied, mut skip_to) = (0, 0);
        for i in memchr::memchr2_iter(b'&', b'!', text.as_bytes()) {
            if i < skip_to {
                continue;
            }
            let rest = &text[i + 1..];
            if text.as_bytes()[i] == b'!' {
                let opened = [("--", "-->"), ("[CDATA[", "]]>")].into_iter().find(|(open, _)| rest.starts_with(open));
                if let Some((_, close)) = opened.filter(|_| text[..i].ends_with('<')) {
                    skip_to = rest.find(close).map_or(text.len(), |end| i + end);
                }
                continue;
            }
            let Some(name) = rest.bytes().take(200).position(|byte| byte == b';').map(|end| &rest[..end]) else {
                continue;
            };
            if !["lt", "gt", "amp", "quot", "apos"].contains(&name) && self.declared.contains_key(name) {
                out.push_str(&text[copied..i]);
                self.append(name, depth, out).map_err(|error| (i, error))?;
                copied = i + name.len() + 2;
            }
        }
        out.push_str(&text[copied..]);
        Ok(())
    }

    fn append(&mut self, name: &'a str, depth: usize, out: &mut String) -> Result<()> {
        let refuse = |cause: &str| Error::new(format!("the entity &{name}; {cause}")).remedy("write its text in place");
        if !self.expanded.contains_key(name) {
            let value = self.declared[name].ok_or_else(|| refuse("is external, and dlfol never resolves those"))?;
            if depth >= MAX_ENTITY_DEPTH {
                return Err(refuse(&format!("is cyclic, or nested deeper than the limit of {MAX_ENTITY_DEPTH}")));
            }
            let mut text = String::new();
            self.expand(value, depth + 1, &mut text).map_err(|(_, error)| error)?;
            // Plain text must not end the attribute value that it stands in.
            let text = if text.contains('<') { text } else { text.replace('"', "&quot;").replace('\'', "&apos;") };
            self.expanded.insert(name, text.replace('\n', " "));
        }
        let text = &self.expanded[name];
        if text.len() > MAX_ENTITY_BYTES || text.len() > self.allowance {
            return Err(refuse(&format!(
                "expands past the limit of 1 MiB, or of {MAX_GROWTH} times the document's size"
            )));
        }
        self.allowance -= text.len();
        out.push_str(text);
        Ok(())
    }
}

/// The document without its prolog, with entities expanded and the standard prefixes declared.
pub fn prepare(document: Document<'_>) -> Result<String> {
    let text = document.text;
    let (root, doctype) = prolog(text);
    let allowance = text.len() * MAX_GROWTH + (16 << 20);
    let mut entities = Entities::declared_in(doctype.map_or("", |span| &text[span.start..span.end]), allowance);
    let tag = root_tag(text);
    if tag.is_empty() {
        return Err(Error::new("the XML has no root element")
            .remedy("is the file cut short?")
            .at(document, Span::at(root)));
    }
    let name_end = root + tag.find([' ', '\n', '\t', '/', '>']).unwrap_or(tag.len());
    let mut out = String::with_capacity(text.len() + 1024);
    out.extend(text[..root].matches('\n'));
    out.push_str(&text[root..name_end]);
    let squeezed: String = tag.split_whitespace().collect();
    for (prefix, namespace) in STANDARD_PREFIXES.iter().filter(|(p, _)| !squeezed.contains(&format!("xmlns:{p}="))) {
        out.push_str(&format!(" xmlns:{prefix}=\"{namespace}\""));
    }
    entities.expand(&text[name_end..], 0, &mut out).map_err(|(i, error)| error.at(document, Span::at(name_end + i)))?;
    Ok(out)
}

/// Checks that the elements are closed and not nested too deeply, which streaming parsers leave open.
pub fn check_structure(document: Document) -> Result<()> {
    let mut reader = quick_xml::Reader::from_str(document.text);
    let mut depth = 0usize;
    loop {
        let event =
            reader.read_event().map_err(|error| malformed(document, reader.error_position() as usize, error))?;
        let place = Span::at(reader.buffer_position() as usize);
        match event {
            // RDF/XML needs up to three elements for one level of an expression.
            quick_xml::events::Event::Start(_) if depth > 4 * MAX_NESTING => return Err(too_deep().at(document, place)),
            quick_xml::events::Event::Start(_) => depth += 1,
            quick_xml::events::Event::End(_) => depth = depth.saturating_sub(1),
            quick_xml::events::Event::Eof if depth == 0 => return Ok(()),
            quick_xml::events::Event::Eof => return Err(cut_short(document)),
            _ => {}
        }
    }
}

pub fn cut_short(document: Document) -> Error {
    let end = Span::at(document.text.trim_end().len());
    Error::new("the XML ends before its elements are closed").remedy("is the file cut short?").at(document, end)
}

pub fn malformed(document: Document, offset: usize, cause: impl std::fmt::Display) -> Error {
    Error::new(format!("malformed XML: {cause}"))
        .remedy("correct it here or just before")
        .at(document, Span::at(offset))
}

/// The value of the attribute with this local name.
pub fn attribute<'a>(
    element: &'a quick_xml::events::BytesStart,
    name: &str,
) -> quick_xml::Result<Option<Cow<'a, str>>> {
    for attribute in element.attributes().with_checks(false) {
        let attribute = attribute?;
        if attribute.key.local_name().as_ref() == name.as_bytes() && attribute.key.as_namespace_binding().is_none() {
            return attribute.unescape_value().map(Some);
        }
    }
    Ok(None)
}

/// The offset in `original` of the line that holds `offset` in its prepared form.
pub fn original_offset(original: &str, prepared: &str, offset: usize) -> usize {
    let line = crate::error::Lines::new(prepared).of(offset) as usize;
    let start: usize = original.split_inclusive('\n').take(line - 1).map(str::len).sum();
    original.len() - original[start..].trim_start_matches([' ', '\t']).len()
}
