//! The values of `rdf:XMLLiteral`.

use quick_xml::escape::{escape, partial_escape, unescape};
use quick_xml::events::Event;
use quick_xml::name::ResolveResult;

/// One spelling for all ways to write a fragment of XML: attributes in order and in double quotes, no empty-element
/// tags, and each namespace declared on the elements that use it. `None` if the fragment is not well-formed.
pub fn canonical(fragment: &str) -> Option<String> {
    let fragment = fragment.replace("\r\n", "\n").replace('\r', "\n");
    let mut reader = quick_xml::NsReader::from_str(&fragment);
    reader.config_mut().expand_empty_elements = true;
    // For each open element, whether `out` has a default namespace there.
    let (mut out, mut has_default) = (String::new(), Vec::new());
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let value = |bytes: &[u8]| Some(unescape(&text(bytes).replace(['\t', '\n'], " ")).ok()?.into_owned());
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) => {
                let mut attributes = Vec::new();
                let mut used = vec![(element.name(), reader.resolve_element(element.name()).0)];
                for attribute in element.attributes() {
                    let attribute = attribute.ok()?;
                    if attribute.key.as_namespace_binding().is_none() {
                        attributes.push((text(attribute.key.as_ref()), value(&attribute.value)?));
                        used.push((attribute.key, reader.resolve_attribute(attribute.key).0));
                    }
                }
                for (name, namespace) in used {
                    let prefix = name.prefix().map(|prefix| format!(":{}", text(prefix.as_ref()))).unwrap_or_default();
                    if let ResolveResult::Bound(namespace) = namespace
                        && prefix != ":xml"
                    {
                        attributes.push((format!("xmlns{prefix}"), value(namespace.as_ref())?));
                    }
                }
                let (inherits, declares) =
                    (has_default.last() == Some(&true), attributes.iter().any(|(key, _)| key == "xmlns"));
                let undeclares = inherits && !declares && element.name().prefix().is_none();
                attributes.extend(undeclares.then(|| ("xmlns".to_owned(), String::new())));
                has_default.push(declares || (inherits && !undeclares));
                attributes.sort();
                attributes.dedup();
                let attributes: String =
                    attributes.iter().map(|(key, v)| format!(" {key}=\"{}\"", attribute_text(v))).collect();
                out += &format!("<{}{attributes}>", text(element.name().as_ref()));
            }
            Event::End(element) => {
                out += &format!("</{}>", text(element.name().as_ref()));
                has_default.pop()?;
            }
            Event::Text(content) => out += &partial_escape(content.unescape().ok()?).replace('\r', "&#xD;"),
            Event::CData(content) => out += &partial_escape(text(&content)),
            Event::Comment(content) => out += &format!("<!--{}-->", text(&content)),
            Event::PI(instruction) => {
                let (target, content) = (text(instruction.target()), text(instruction.content().trim_ascii_start()));
                out += &format!("<?{target}{}{content}?>", if content.is_empty() { "" } else { " " });
            }
            Event::Eof => return has_default.is_empty().then_some(out),
            Event::Empty(_) | Event::Decl(_) | Event::DocType(_) => return None,
        }
    }
}

/// A parser turns tabs and line ends in an attribute into spaces, unless they are written as references.
fn attribute_text(value: &str) -> String {
    escape(value).replace('\t', "&#x9;").replace('\n', "&#xA;").replace('\r', "&#xD;")
}
