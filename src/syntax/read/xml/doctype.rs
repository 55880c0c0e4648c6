//! What a document type declaration adds to a document: entities, and the defaults of attributes.

use quick_xml::events::Event;
use rustc_hash::FxHashMap;

use super::prolog::markup_length;
use super::subset::{MAX_ENTITY_DEPTH, Subset, quoted};
use crate::error::{Error, ErrorKind, Result, Span};
use crate::iri::STANDARD_PREFIXES;
use crate::syntax::read::offsets::Offsets;

const MAX_ENTITY_BYTES: usize = 1 << 20;
/// Entities and defaults may make a document this many times longer, and 16 MiB.
pub const MAX_GROWTH: usize = 50;

/// The markup in which nothing is a reference.
const UNPARSED: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];

/// An entity's content without a line end, so that the lines of the document keep their numbers.
fn on_one_line(mut content: &str) -> String {
    let mut out = String::new();
    while !content.is_empty() {
        let (length, [feed, carriage_return]) = match content.find('<') {
            Some(0) if content.starts_with("<![CDATA[") => {
                (content.find("]]>").map_or(content.len(), |end| end + 3), ["]]>&#10;<![CDATA[", "]]>&#13;<![CDATA["])
            }
            Some(0) => (markup_length(content), [" "; 2]),
            end => (end.unwrap_or(content.len()), ["&#10;", "&#13;"]),
        };
        out += &content[..length].replace('\n', feed).replace('\r', carriage_return);
        content = &content[length..];
    }
    out
}

pub struct Entities<'a> {
    /// `None` for an external entity.
    declared: FxHashMap<&'a str, Option<&'a str>>,
    expanded: FxHashMap<&'a str, String>,
    longest_name: usize,
    /// How many more bytes expansion may produce.
    allowance: usize,
}

impl<'a> Entities<'a> {
    pub fn declared_in(subset: &'a Subset, allowance: usize) -> Self {
        let mut declared = FxHashMap::from_iter(subset.entities.iter().map(|(name, text)| (&**name, text.as_deref())));
        for (prefix, namespace) in STANDARD_PREFIXES {
            declared.entry(prefix).or_insert(Some(namespace));
        }
        let longest_name = declared.keys().map(|name| name.len()).max().unwrap_or(0);
        Entities { declared, expanded: FxHashMap::default(), longest_name, allowance }
    }

    /// Appends `text` with its references replaced, and tells `replace` where each value and its reference are. On
    /// failure, gives the offset of the reference as well.
    pub fn expand(
        &mut self,
        text: &'a str,
        depth: usize,
        out: &mut String,
        replace: &mut dyn FnMut(Span, Span),
    ) -> std::result::Result<(), (usize, Error)> {
        let (mut copied, mut skip_to) = (0, 0);
        for i in memchr::memchr3_iter(b'&', b'!', b'?', text.as_bytes()) {
            if i < skip_to {
                continue;
            }
            let rest = &text[i + 1..];
            if text.as_bytes()[i] != b'&' {
                let opened = UNPARSED.into_iter().find(|(open, _)| text[i..].starts_with(&open[1..]));
                if let Some((_, close)) = opened.filter(|_| text[..i].ends_with('<')) {
                    skip_to = rest.find(close).map_or(text.len(), |end| i + end);
                }
                continue;
            }
            let Some(name) =
                rest.bytes().take(self.longest_name + 1).position(|byte| byte == b';').map(|end| &rest[..end])
            else {
                continue;
            };
            if !["lt", "gt", "amp", "quot", "apos"].contains(&name) && self.declared.contains_key(name) {
                out.push_str(&text[copied..i]);
                let start = out.len();
                self.append(name, depth, out).map_err(|error| (i, error))?;
                copied = i + name.len() + 2;
                replace(Span { start, end: out.len() }, Span { start: i, end: copied });
            }
        }
        out.push_str(&text[copied..]);
        Ok(())
    }

    fn append(&mut self, name: &'a str, depth: usize, out: &mut String) -> Result<()> {
        let refuse = |kind, cause: &str| {
            Error::of(kind, format!("the entity &{name}; {cause}")).remedy("write its text in place")
        };
        if !self.expanded.contains_key(name) {
            let value = self.declared[name]
                .ok_or_else(|| refuse(ErrorKind::Malformed, "is external, and dlfol never resolves those"))?;
            if depth >= MAX_ENTITY_DEPTH {
                return Err(refuse(
                    ErrorKind::Limit,
                    &format!("is cyclic, or nested deeper than the limit of {MAX_ENTITY_DEPTH}"),
                ));
            }
            let mut text = String::new();
            self.expand(value, depth + 1, &mut text, &mut |_, _| {}).map_err(|(_, error)| error)?;
            // Plain text must not end the attribute value that it stands in.
            let text = if text.contains('<') { text } else { text.replace('"', "&quot;").replace('\'', "&apos;") };
            self.expanded.insert(name, text);
        }
        let text = &self.expanded[name];
        if text.len() > MAX_ENTITY_BYTES || text.len() > self.allowance {
            return Err(refuse(
                ErrorKind::Limit,
                &format!("expands past the limit of 1 MiB, or of {MAX_GROWTH} times the document's size"),
            ));
        }
        self.allowance -= text.len();
        if depth == 0 && text.contains(['\n', '\r']) {
            // No attribute's value holds a `<`, so the last one opens the tag that this may be in.
            let tag = out.rfind('<').map(|start| format!("{} ", &out[start..]));
            let is_in_tag = tag.is_some_and(|tag| markup_length(&tag) == tag.len());
            out.push_str(&if is_in_tag { text.replace(['\n', '\r'], " ") } else { on_one_line(text) });
        } else {
            out.push_str(text);
        }
        Ok(())
    }
}

/// For each element, the attributes that have a default, with that default.
pub fn defaults(subset: &Subset) -> FxHashMap<&str, Vec<(&str, &str)>> {
    let mut defaults = FxHashMap::<_, Vec<_>>::default();
    for (element, mut rest) in subset.attribute_lists.iter().map(|(element, rest)| (&**element, &**rest)) {
        while let Some((value, after)) = rest.find(['"', '\'']).and_then(|quote| quoted(&rest[quote..])) {
            // The definitions before this one end in a keyword in place of a default.
            let before = &rest[..rest.len() - after.len() - value.len() - 2];
            let definition = before.rsplit("#IMPLIED").next().and_then(|part| part.rsplit("#REQUIRED").next());
            if let Some(attribute) = definition.and_then(|definition| definition.split_whitespace().next()) {
                let attributes = defaults.entry(element).or_default();
                if attributes.iter().all(|&(known, _)| known != attribute) {
                    attributes.push((attribute, value));
                }
            }
            rest = after;
        }
    }
    defaults
}

/// The elements with the attributes that they have by default. What is malformed is left for the parser to report.
pub fn with_defaults<'a>(
    text: &str,
    defaults: &FxHashMap<&str, Vec<(&str, &'a str)>>,
    entities: &mut Entities<'a>,
) -> Result<(String, Offsets)> {
    let mut reader = quick_xml::Reader::from_str(text);
    let (mut out, mut copied, mut offsets) = (String::new(), 0, Offsets::default());
    loop {
        let start = reader.buffer_position() as usize;
        let element = match reader.read_event() {
            Ok(Event::Start(element) | Event::Empty(element)) => element,
            Ok(Event::Eof) | Err(_) => return Ok((out + &text[copied..], offsets)),
            Ok(_) => continue,
        };
        let name_end = start + 1 + element.name().as_ref().len();
        for &(attribute, value) in defaults.get(&text[start + 1..name_end]).into_iter().flatten() {
            if matches!(element.try_get_attribute(attribute), Ok(None)) {
                entities.allowance =
                    entities.allowance.checked_sub(attribute.len() + value.len()).ok_or_else(|| {
                        Error::of(
                            ErrorKind::Limit,
                            format!("defaults grow the document past the limit of {MAX_GROWTH} times its size"),
                        )
                        .remedy("write the attributes in place")
                    })?;
                let mut expanded = String::new();
                entities.expand(value, 1, &mut expanded, &mut |_, _| {}).map_err(|(_, error)| error)?;
                let value = expanded.replace('"', "&quot;").replace(['\n', '\r'], " ");
                out += &text[copied..name_end];
                let start = out.len();
                out += &format!(" {attribute}=\"{value}\"");
                offsets.replace(Span { start, end: out.len() }, Span::at(name_end));
                copied = name_end;
            }
        }
    }
}
