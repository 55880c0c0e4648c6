//! Editing OWL/XML.

use super::elements::{Elements, Root, borrowed};
use super::{Change, Splices};
use crate::error::Result;
use crate::syntax::write::owl_xml::OwlXml;

pub fn edit(change: &Change, splices: &mut Splices) -> Result<()> {
    change.removed().for_each(|place| splices.cut(place.span()));
    if change.added.is_empty() {
        return Ok(());
    }
    let (text, anchor) = (splices.text, change.anchors());
    let (elements, root) = (Elements::of(text), Root::of(text));
    let prefix = elements.0[0].tag.name().prefix().map(|it| format!("{}:", String::from_utf8_lossy(it.as_ref())));
    let base = root.base.as_deref().filter(|base| !base.contains('#') && text.contains(" IRI=\"#"));
    let mut style = splices.style(borrowed(&root.prefixes));
    style.indent = elements.indent(splices).unwrap_or(style.indent);
    for (subject, tree) in change.trees()? {
        let anchor = anchor(subject);
        style.margin =
            anchor.or(elements.0.get(1).map(|it| it.span)).map_or("", |it| splices.margin(it.start)).to_owned();
        let text = OwlXml { style: &style, namespace: prefix.as_deref().unwrap_or_default(), base }.text(&tree);
        match anchor {
            Some(span) => splices.insert_after(span.end, &style.margin, &text),
            None => elements.append(splices, &text),
        }
    }
    Ok(())
}
