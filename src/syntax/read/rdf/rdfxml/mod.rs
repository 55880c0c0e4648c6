//! From RDF/XML to triples: the grammar of RDF 1.1 XML Syntax, section 7.
//!
//! The open elements are on a stack of their own, since a list that is spelled out nests as deep as it is long.

mod element;

use quick_xml::events::{BytesStart, Event};

use super::collector::Collector;
use super::graph::{Literal, Term};
use super::word::Word;
use crate::error::{Error, Lines, Result, Span};
use crate::iri::{self, RDF};
use crate::ontology::Source;
use crate::syntax::read::xml;
use element::{Element, Namespaces, Scope};

const SYNTAX_TERMS: [&str; 10] =
    ["RDF", "ID", "about", "parseType", "resource", "nodeID", "datatype", "aboutEach", "aboutEachPrefix", "bagID"];

/// A triple whose object is still being read.
struct Edge {
    subject: Term,
    predicate: Term,
    /// The name of the statement, if `rdf:ID` gives it one.
    reification: Option<Term>,
    /// Its start tag.
    place: Source,
}

/// What an open element has held so far.
enum Content {
    /// The document or `rdf:RDF`.
    Nodes,
    /// A node element, or a property with `rdf:parseType="Resource"`. `members` counts its `rdf:li`.
    Properties {
        subject: Term,
        members: usize,
        /// The position of the triple that the element itself states, whose place reaches to its end tag.
        triple: Option<usize>,
    },
    /// A property element, which holds one node or else text.
    Value {
        edge: Edge,
        node: Option<Term>,
        text: String,
        datatype: Option<String>,
    },
    Collection {
        edge: Edge,
        members: Vec<Term>,
    },
}

struct Parser<'p, 'c, 's> {
    collector: &'p mut Collector<'c, 's>,
    /// The document with its entities expanded.
    text: &'p str,
    reader: quick_xml::Reader<&'p [u8]>,
    namespaces: Namespaces,
    /// The innermost open element, and those around it.
    content: Content,
    scope: Scope,
    outer: Vec<(Content, Scope)>,
}

pub fn read(collector: &mut Collector) -> Result<()> {
    let original = collector.sink.document;
    let expanded = xml::prepare(original)?;
    let text = &expanded.text;
    collector.sink.rewritings.clone_from(&expanded.rewritings);
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let scope = Scope { base: collector.base.as_str().into(), language: "".into(), declarations: 0 };
    let (namespaces, outer) = Default::default();
    let mut parser = Parser { collector, text, reader, namespaces, content: Content::Nodes, scope, outer };
    let mut lines = Lines::new(text);
    loop {
        let offset = parser.reader.buffer_position() as usize;
        let event = parser.reader.read_event();
        let source = text.get(offset..parser.reader.buffer_position() as usize).unwrap_or_default();
        let placed = |error: Error| {
            let blanks = source.len() - source.trim_start().len();
            let (within, error) = xml::stray_character(source).unwrap_or((blanks, error));
            error.at(original, Span::at(expanded.original_offset(offset + within)))
        };
        let step = match event.map_err(xml::malformed).map_err(placed)? {
            Event::Start(tag) => {
                parser.collector.move_to(lines.of(offset), Span { start: offset, end: offset + source.len() });
                parser.start(&tag)
            }
            Event::End(_) => {
                parser.end();
                Ok(())
            }
            Event::Text(text) => text.unescape().map_err(xml::malformed).and_then(|text| parser.text(&text)),
            Event::CData(text) => parser.text(&String::from_utf8_lossy(&text)),
            Event::Eof if parser.outer.is_empty() => return Ok(()),
            Event::Eof => return Err(xml::cut_short(original)),
            Event::Comment(_) | Event::PI(_) | Event::Decl(_) | Event::DocType(_) | Event::Empty(_) => Ok(()),
        };
        step.map_err(placed)?;
    }
}

/// An error whose place is that of the tag or text being read.
fn mistake<T>(cause: impl Into<String>, remedy: &str) -> Result<T> {
    Err(Error::new(cause).remedy(remedy))
}

fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_whitespace())
}

impl Parser<'_, '_, '_> {
    fn start(&mut self, tag: &BytesStart) -> Result<()> {
        let element = Element::new(tag, &self.scope, &mut self.namespaces)?;
        if self.outer.is_empty() {
            self.collector.base = element.scope.base.to_string();
            self.collector.add_prefixes(self.namespaces.in_force().chain(iri::STANDARD_PREFIXES));
        }
        let content = match self.content {
            Content::Nodes if element.rdf_name() == Some("RDF") => Some(Content::Nodes),
            Content::Nodes | Content::Properties { .. } if self.is_stray(&element) => {
                self.inner_text(tag)?;
                self.collector
                    .warn(format!("<{}> is no RDF, and is ignored; did a browser save this file?", element.name));
                None
            }
            Content::Properties { subject, .. } => self.property_element(subject, &element, tag)?,
            _ => Some(self.node_element(&element)?),
        };
        match content {
            Some(content) => {
                let scope = std::mem::replace(&mut self.scope, element.scope);
                self.outer.push((std::mem::replace(&mut self.content, content), scope));
            }
            None => self.namespaces.return_to(&self.scope),
        }
        Ok(())
    }

    /// Whether the element is foreign and holds nothing, or only a script or a style.
    fn is_stray(&self, element: &Element) -> bool {
        let is_idle = || self.is_empty() || ["script", "style"].contains(&element.name);
        !self.outer.is_empty() && element.may_be_stray() && is_idle()
    }

    /// Reads to the end of the element, and gives its content as it is written.
    fn inner_text(&mut self, tag: &BytesStart) -> Result<String> {
        Ok(self.reader.read_text(tag.name()).map_err(xml::malformed)?.into_owned())
    }

    fn text(&mut self, more: &str) -> Result<()> {
        match &mut self.content {
            Content::Value { node: None, text, .. } => text.push_str(more),
            _ if is_blank(more) => {}
            _ => {
                return mistake(
                    "text cannot stand here, beside or in place of elements",
                    "remove it, or put it into a property",
                );
            }
        }
        Ok(())
    }

    fn end(&mut self) {
        let Some((content, scope)) = self.outer.pop() else { return };
        match std::mem::replace(&mut self.content, content) {
            Content::Nodes | Content::Properties { triple: None, .. } => {}
            Content::Properties { triple: Some(i), .. } => {
                self.collector.graph.triples[i].source = self.up_to_here(self.collector.graph.triples[i].source);
            }
            Content::Value { edge, node, text, datatype } => {
                let literal = Literal { text: &text, language: &self.scope.language, datatype: datatype.as_deref() };
                let object = node.unwrap_or_else(|| self.collector.literal(literal));
                self.complete(edge, object);
            }
            Content::Collection { edge, members } => {
                self.collector.place = self.up_to_here(edge.place);
                let list = members.into_iter().rev().fold(Term::Word(Word::Nil), |rest, member| {
                    let cell = self.collector.blank();
                    self.collector.add(cell, Term::Word(Word::First), member);
                    self.collector.add(cell, Term::Word(Word::Rest), rest);
                    cell
                });
                self.complete(edge, list);
            }
        }
        self.scope = scope;
        self.namespaces.return_to(&self.scope);
    }

    /// Section 7.2.11.
    fn node_element(&mut self, element: &Element) -> Result<Content> {
        match &self.content {
            Content::Value { node: Some(_), .. } => {
                let remedy = "repeat the property, or give it rdf:parseType=\"Collection\" if this is a list";
                return mistake("a property element can have only one node", remedy);
            }
            Content::Value { text, .. } if !is_blank(text) => {
                let remedy = "if this is markup, write `&lt;`, or give the property rdf:parseType=\"Literal\"";
                return mistake("a property has text or a node, but not both", remedy);
            }
            _ => {}
        }
        let class = checked_iri(element, "li", "a node")?;
        let is_nameless = element.about.is_none() && element.id.is_none() && element.node_id.is_none();
        let resource = element.resource.as_ref().filter(|_| is_nameless);
        if resource.is_some() {
            self.collector.warn("rdf:resource on a node is read as rdf:about".to_owned());
        }
        let subject = match (element.about.as_ref().or(resource), &element.id, &element.node_id) {
            (Some(about), None, None) => self.resolved(element, about),
            (None, Some(id), None) => self.resolved(element, &format!("#{id}")),
            (None, None, Some(label)) => self.collector.labelled_blank(label),
            (None, None, None) => self.collector.blank(),
            _ => return mistake("a node can have only one of rdf:about, rdf:ID and rdf:nodeID", "remove the others"),
        };
        match &mut self.content {
            Content::Value { node, .. } => *node = Some(subject),
            Content::Collection { members, .. } => members.push(subject),
            Content::Nodes | Content::Properties { .. } => {}
        }
        self.property_attributes(subject, element);
        let triple = (element.rdf_name() != Some("Description")).then(|| {
            let class = self.collector.iri(class);
            self.collector.add(subject, Term::Word(Word::Type), class);
            self.collector.graph.triples.len() - 1
        });
        Ok(Content::Properties { subject, members: 0, triple })
    }

    /// Sections 7.2.14 to 7.2.21. `None` if the element has been read to its end.
    fn property_element(&mut self, subject: Term, element: &Element, tag: &BytesStart) -> Result<Option<Content>> {
        let property = checked_iri(element, "Description", "a property")?;
        let predicate = match &mut self.content {
            Content::Properties { members, .. } if element.rdf_name() == Some("li") => {
                *members += 1;
                self.collector.iri(&format!("{RDF}_{members}"))
            }
            _ => self.collector.iri(property),
        };
        let reification = element.id.as_ref().map(|id| self.resolved(element, &format!("#{id}")));
        let edge = Edge { subject, predicate, reification, place: self.collector.place };
        let node = self.attributed_node(element)?;
        Ok(match (element.parse_type.as_deref(), node) {
            (None, _) => {
                let datatype = element.datatype.as_ref().map(|iri| iri::resolve(&element.scope.base, iri).into_owned());
                Some(Content::Value { edge, node, text: String::new(), datatype })
            }
            (Some("Resource"), _) => {
                let subject = node.unwrap_or_else(|| self.collector.blank());
                self.complete(edge, subject);
                Some(Content::Properties { subject, members: 0, triple: Some(self.collector.graph.triples.len() - 1) })
            }
            (Some(_), Some(_)) => {
                return mistake("rdf:parseType cannot go with attributes that give a value", "remove it or them");
            }
            (Some("Collection" | "daml:collection" | "owl:collection"), None) => {
                Some(Content::Collection { edge, members: Vec::new() })
            }
            // Every other parse type counts as "Literal".
            (Some(_), None) => {
                let fragment = self.inner_text(tag)?;
                let (text, datatype) = (self.namespaces.self_contained(&fragment), format!("{RDF}XMLLiteral"));
                let object = self.collector.literal(Literal { text: &text, language: "", datatype: Some(&datatype) });
                self.complete(edge, object);
                None
            }
        })
    }

    /// The value that the attributes of a property element give it.
    fn attributed_node(&mut self, element: &Element) -> Result<Option<Term>> {
        let takes_node = || element.parse_type.as_ref().map_or_else(|| self.is_empty(), |kind| kind == "Resource");
        let about = element.about.as_ref().filter(|_| element.resource.is_none() && takes_node());
        if about.is_some() {
            self.collector.warn("rdf:about on a property is read as rdf:resource".to_owned());
        }
        let node = match (element.resource.as_ref().or(about), &element.node_id) {
            (Some(resource), None) => self.resolved(element, resource),
            (None, Some(label)) => self.collector.labelled_blank(label),
            (None, None) if element.properties.is_empty() => return Ok(None),
            (None, None) => self.collector.blank(),
            (Some(_), Some(_)) => {
                return mistake("a property cannot have both rdf:resource and rdf:nodeID", "remove one");
            }
        };
        self.property_attributes(node, element);
        Ok(Some(node))
    }

    /// Whether the element that has just been opened has no content.
    fn is_empty(&self) -> bool {
        let (tag, rest) = self.text.split_at(self.reader.buffer_position() as usize);
        tag.ends_with("/>") || rest.trim_start().starts_with("</")
    }

    fn property_attributes(&mut self, subject: Term, element: &Element) {
        for (property, value) in &element.properties {
            let predicate = self.collector.iri(property);
            let object = if predicate == Term::Word(Word::Type) {
                self.resolved(element, value)
            } else {
                self.collector.literal(Literal { text: value, language: &element.scope.language, datatype: None })
            };
            self.collector.add(subject, predicate, object);
        }
    }

    fn resolved(&mut self, element: &Element, reference: &str) -> Term {
        self.collector.iri(&iri::resolve(&element.scope.base, reference))
    }

    /// The place from a start tag to the end of what has been read.
    fn up_to_here(&self, start: Source) -> Source {
        start.with_span(Span { end: self.reader.buffer_position() as usize, ..start.span() })
    }

    /// Adds the triple, and its reification as in section 7.3.
    fn complete(&mut self, edge: Edge, object: Term) {
        self.collector.place = self.up_to_here(edge.place);
        if let Some(statement) = edge.reification {
            let class = self.collector.iri(&format!("{RDF}Statement"));
            let parts = [("type", class), ("subject", edge.subject), ("predicate", edge.predicate), ("object", object)];
            for (part, value) in parts {
                let part = self.collector.iri(&format!("{RDF}{part}"));
                self.collector.add(statement, part, value);
            }
        }
        self.collector.add(edge.subject, edge.predicate, object);
    }
}

/// The element's IRI, if it may stand for `what`. Of RDF's names, the syntax terms and `excluded` may not.
fn checked_iri<'e>(element: &'e Element, excluded: &str, what: &str) -> Result<&'e str> {
    let name = element.name;
    let Some(iri) = &element.iri else {
        let remedy = "give it a prefix, or add xmlns=\"…\" to the root element";
        return mistake(format!("the element <{name}> has no namespace"), remedy);
    };
    match (element.foreign, element.rdf_name()) {
        (Some(attribute), _) => mistake(format!("the attribute {attribute} has no namespace"), "give it a prefix"),
        (_, Some(local)) if local == excluded || SYNTAX_TERMS.contains(&local) => {
            mistake(format!("<{name}> cannot be {what}"), "nodes and properties must alternate: is a tag missing?")
        }
        _ => Ok(iri),
    }
}
