//! Editing functional syntax.

use super::{Change, Splices};
use crate::error::{Document, Result};
use crate::iri;
use crate::syntax::read::owl::{Header, Parser};
use crate::syntax::write::functional;

pub fn edit(change: &Change, splices: &mut Splices) -> Result<()> {
    change.removed().for_each(|place| splices.cut(place.span()));
    let mut parser = Parser::new(Document { name: &change.document.name, text: splices.text });
    let mut prefixes = Vec::from_iter(iri::STANDARD_PREFIXES[..4].iter().copied());
    while let Header::Prefix(prefix, namespace) = parser.header()? {
        prefixes.push((prefix, namespace));
    }
    let (style, anchor) = (splices.style(prefixes), change.anchors());
    for (subject, tree) in change.trees()? {
        let text = functional::text(&tree, &style);
        match anchor(subject) {
            Some(span) => splices.insert_after(span.end, splices.margin(span.start), &text),
            None => {
                while parser.peek().is_some_and(|next| next != b')') {
                    parser.item()?;
                }
                splices.insert_before(parser.offset, "", &text);
            }
        }
    }
    Ok(())
}
