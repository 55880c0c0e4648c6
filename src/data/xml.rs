//! The values of `rdf:XMLLiteral`.

use quick_xml::escape::{escape, partial_escape};
use quick_xml::events::Event;
use quick_xml::name::ResolveResult;

/// One spelling for all ways to write a fragment of XML: attributes in order and in double quotes, no empty-element
/// tags, and each namespace declared on the elements that use it. `None` if the fragment is not well-formed.
pub fn canonical(fragment: &str) -> Option<String> {
    let mut reader = quick_xml::NsReader::from_str(fragment);
    reader.config_mut().expand_empty_elements = true;
    let (mut out, mut depth) = (String::new(), 0usize);
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) => {
                let mut attributes = Vec::new();
                let mut used = vec![(element.name(), reader.resolve_element(element.name()).0)];
                for attribute in element.attributes() {
                    let attribute = attribute.ok()?;
                    if attribute.key.as_namespace_binding().is_none() {
                        attributes.push((text(attribute.key.as_ref()), attribute.unescape_value().ok()?.into_owned()));
                        used.push((attribute.key, reader.resolve_attribute(attribute.key).0));
                    }
                }
                for (name, namespace) in used {
                    let prefix = name.prefix().map(|prefix| format!(":{}", text(prefix.as_ref()))).unwrap_or_default();
                    if let ResolveResult::Bound(namespace) = namespace
                        && prefix != ":xml"
                    {
                        attributes.push((format!("xmlns{prefix}"), text(namespace.as_ref())));
                    }
                }
                attributes.sort();
                attributes.dedup();
                let attributes: String =
                    attributes.iter().map(|(key, v)| format!(" {key}=\"{}\"", escape(v))).collect();
                out += &format!("<{}{attributes}>", text(element.name().as_ref()));
                depth += 1;
            }
            Event::End(element) => {
                out += &format!("</{}>", text(element.name().as_ref()));
                depth = depth.checked_sub(1)?;
            }
            Event::Text(content) => out += &partial_escape(content.unescape().ok()?),
            Event::CData(content) => out += &partial_escape(text(&content)),
            Event::Comment(content) => out += &format!("<!--{}-->", text(&content)),
            Event::PI(content) => out += &format!("<?{}?>", text(&content)),
            Event::Eof => return (depth == 0).then_some(out),
            Event::Empty(_) | Event::Decl(_) | Event::DocType(_) => return None,
        }
    }
}
