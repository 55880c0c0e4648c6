//! OWL/XML, from text to trees.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};

use super::build::Builder;
use super::{Node, Tree};
use crate::error::{Document, Error, MAX_REPORTED, Result, Span};
use crate::limits::{MAX_NESTING, too_deep};
use crate::read::sink::Sink;
use crate::read::xml::{self, attribute};

pub fn read_xml(sink: &mut Sink) -> Result<()> {
    let prepared = xml::prepare(sink.document)?;
    let document = Document { name: sink.document.name, text: &prepared };
    sink.ontology.files.pop();
    let mut inner = Sink::new(sink.ontology, document, None);
    inner.base = sink.base.clone();
    let mut reader = quick_xml::Reader::from_str(&prepared);
    reader.config_mut().expand_empty_elements = true;
    Elements { reader, document, base: String::new() }.ontology(&mut inner)?;
    let original = |(import, offset)| (import, xml::original_offset(sink.document.text, &prepared, offset));
    sink.header.imports = inner.header.imports.into_iter().map(original).collect();
    sink.header.iris = inner.header.iris;
    Ok(())
}

struct Elements<'a> {
    reader: quick_xml::Reader<&'a [u8]>,
    document: Document<'a>,
    base: String,
}

impl<'a> Elements<'a> {
    fn offset(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn checked<T>(&self, outcome: quick_xml::Result<T>) -> Result<T> {
        outcome.map_err(|error| xml::malformed(self.document, self.offset(), error))
    }

    fn attribute(&self, element: &BytesStart, name: &str) -> Result<Option<Cow<'a, str>>> {
        Ok(self.checked(attribute(element, name))?.map(|value| Cow::Owned(value.into_owned())))
    }

    /// The OWL API, and so Protégé, makes an IRI relative by cutting the base off its front, whatever is left.
    fn iri(&self, reference: Cow<'a, str>) -> Node<'a> {
        let is_cut = (self.base.ends_with('#') && !reference.starts_with('#'))
            || (reference.starts_with('/') && !self.base.is_empty());
        Node::Iri(if is_cut && !crate::iri::is_absolute(&reference) {
            format!("{}{reference}", self.base).into()
        } else {
            reference
        })
    }

    /// The next child of the current element with its offset. Text on the way is appended to `text`.
    fn child(&mut self, text: &mut String) -> Result<Option<(BytesStart<'a>, usize)>> {
        loop {
            let offset = self.offset();
            let event = self.reader.read_event();
            match self.checked(event)? {
                Event::Start(element) => return Ok(Some((element, offset))),
                Event::End(_) => return Ok(None),
                Event::Text(content) => text.push_str(&self.checked(content.unescape())?),
                Event::CData(content) => text.push_str(&String::from_utf8_lossy(&content)),
                Event::Eof => return Err(xml::cut_short(self.document)),
                _ => {}
            }
        }
    }

    fn ontology(&mut self, sink: &mut Sink) -> Result<()> {
        let (root, offset) = self.child(&mut String::new())?.ok_or_else(|| xml::cut_short(self.document))?;
        let iris = [self.attribute(&root, "ontologyIRI")?, self.attribute(&root, "versionIRI")?];
        if let Some(base) = self.attribute(&root, "base")?.or(iris[0].clone()) {
            sink.base = crate::iri::resolve(&sink.base, &base).into_owned();
            self.base.clone_from(&sink.base);
        }
        let mut builder = Builder::new(sink);
        builder.name_ontology(
            &iris.into_iter().flatten().map(|iri| Tree { offset, node: Node::Iri(iri) }).collect::<Vec<_>>(),
        )?;
        let mut errors = Vec::new();
        while let Some((element, offset)) = self.child(&mut String::new())?.filter(|_| errors.len() < MAX_REPORTED) {
            let tree = self.tree(&element, offset, 0)?;
            if element.local_name().as_ref() == b"Prefix" {
                let (name, iri) = (self.attribute(&element, "name")?, self.attribute(&element, "IRI")?);
                builder.prefix(&name.unwrap_or_default(), &iri.unwrap_or_default());
            } else {
                errors.extend(builder.item(&tree, self.offset()).err());
            }
        }
        let trailing = &self.document.text[self.offset()..];
        if errors.is_empty() && trailing.contains('<') && !xml::root_tag(trailing).is_empty() {
            errors.push(xml::malformed(self.document, self.offset(), "there is a second root element"));
        }
        Error::all(errors)
    }

    fn tree(&mut self, element: &BytesStart, offset: usize, depth: usize) -> Result<Tree<'a>> {
        if depth > MAX_NESTING + 2 {
            return Err(too_deep().at(self.document, Span::at(offset)));
        }
        let name_end = offset + 1 + element.name().as_ref().len();
        let keyword = &self.document.text[name_end - element.local_name().as_ref().len()..name_end];
        let leaf = |node| Tree { offset, node };
        let mut arguments = Vec::new();
        for attribute in element.attributes().with_checks(false) {
            let attribute = self.checked(attribute.map_err(Into::into))?;
            let value = Cow::Owned(self.checked(attribute.unescape_value())?.into_owned());
            arguments.push(leaf(match attribute.key.as_ref() {
                b"IRI" | b"URI" | b"facet" | b"datatypeIRI" => self.iri(value),
                b"abbreviatedIRI" => {
                    Node::Abbreviated(if value.contains(':') { value } else { format!(":{value}").into() })
                }
                b"nodeID" => Node::Abbreviated(format!("_:{}", value.trim_start_matches("_:")).into()),
                b"cardinality" => Node::Number(value),
                _ => continue,
            }));
        }
        let mut text = String::new();
        while let Some((child, offset)) = self.child(&mut text)? {
            arguments.push(self.tree(&child, offset, depth + 1)?);
        }
        Ok(leaf(match keyword {
            "Literal" => {
                let language = self.attribute(element, "lang")?.unwrap_or_default();
                // Here the text of an `rdf:PlainLiteral` does not end in `@tag`.
                let is_plain = |tree: &Tree| matches!(&tree.node, Node::Iri(iri) if iri.ends_with("#PlainLiteral"));
                let datatype = arguments.into_iter().next().filter(|tree| language.is_empty() && !is_plain(tree));
                Node::Literal { lexical: text.into(), datatype: datatype.map(Box::new), language }
            }
            "IRI" => self.iri(text.trim().to_owned().into()),
            "AbbreviatedIRI" => Node::Abbreviated(text.trim().to_owned().into()),
            "Import" => Node::Call(keyword, vec![leaf(Node::Iri(text.trim().to_owned().into()))]),
            _ => Node::Call(keyword, arguments),
        }))
    }
}
