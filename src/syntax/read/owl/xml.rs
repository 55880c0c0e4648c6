//! OWL/XML, from text to trees.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::name::PrefixDeclaration;

use super::build::Builder;
use super::tree::{Node, PLAIN_LITERAL, Tree};
use crate::error::{Document, Error, MAX_REPORTED, Result, Span};
use crate::iri;
use crate::limits::{MAX_NESTING, too_deep};
use crate::syntax::read::sink::Sink;
use crate::syntax::read::xml::{self, attribute};

pub fn read_xml(sink: &mut Sink) -> Result<()> {
    let expanded = xml::prepare(sink.document)?;
    let document = Document { name: sink.document.name, text: &expanded.text };
    let mut reader = quick_xml::Reader::from_str(&expanded.text);
    reader.config_mut().expand_empty_elements = true;
    let outcome = sink.with_text(&expanded.text, |sink| {
        Elements { reader, document, event: 0, inherits_language: false }.ontology(sink)
    });
    sink.header.imports.iter_mut().for_each(|(_, offset)| *offset = expanded.original_offset(*offset));
    sink.rewritings = expanded.rewritings;
    outcome
}

/// What an element hands down to those inside it.
#[derive(Clone, Default)]
struct Scope {
    /// What the relative IRIs of names are resolved against, if the document says: `xml:base`, else the ontology's IRI.
    base: Option<String>,
    /// What the other relative IRIs are resolved against: `xml:base`, else the file's IRI.
    location: String,
    language: String,
}

impl Scope {
    /// The OWL API, and so Protégé, makes an IRI relative by cutting the base off its front, whatever is left.
    fn iri<'a>(&self, reference: &str) -> Node<'a> {
        let base = self.base.as_ref().unwrap_or(&self.location);
        let is_cut = match reference.chars().next() {
            Some('/') => self.base.is_some() && !base.ends_with('/') && !reference.starts_with("//"),
            Some('#' | '.') => false,
            _ => base.ends_with('#') && !iri::is_absolute(reference),
        };
        Node::Iri(if is_cut { [base, reference].concat() } else { iri::resolve(base, reference).into_owned() }.into())
    }
}

struct Elements<'a> {
    reader: quick_xml::Reader<&'a [u8]>,
    document: Document<'a>,
    /// The offset of the tag or text that was read last.
    event: usize,
    /// Whether a literal has taken its language from an element around it, since this was last reset.
    inherits_language: bool,
}

impl<'a> Elements<'a> {
    fn offset(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    fn checked<T>(&self, outcome: quick_xml::Result<T>) -> Result<T> {
        outcome.map_err(|error| {
            let source = self.document.text.get(self.event..self.offset()).unwrap_or_default();
            let (offset, error) = xml::stray_character(source).unwrap_or_else(|| (0, xml::malformed(error)));
            error.at(self.document, Span::at(self.event + offset))
        })
    }

    /// Blanks around an IRI, a name, a number or a language tag do not count.
    fn attribute(&self, element: &BytesStart, name: &str) -> Result<Option<String>> {
        Ok(self.checked(attribute(element, name))?.map(|value| value.trim().to_owned()))
    }

    fn scope<'s>(&self, element: &BytesStart, outer: &'s Scope) -> Result<Cow<'s, Scope>> {
        let mut scope = Cow::Borrowed(outer);
        if !element.attributes_raw().windows(4).any(|window| window == b"xml:") {
            return Ok(scope);
        }
        if let Some(base) = self.attribute(element, "base")? {
            let base = iri::resolve(&outer.location, &base).into_owned();
            (scope.to_mut().base, scope.to_mut().location) = (Some(base.clone()), base);
        }
        if let Some(language) = self.attribute(element, "lang")? {
            scope.to_mut().language = language;
        }
        Ok(scope)
    }

    /// The next child of the current element with its offset. Text on the way is appended to `text`.
    fn child(&mut self, text: &mut String) -> Result<Option<(BytesStart<'a>, usize)>> {
        loop {
            self.event = self.offset();
            let event = self.reader.read_event();
            match self.checked(event)? {
                Event::Start(element) => return Ok(Some((element, self.event))),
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
        let file = Scope { location: sink.base.clone(), ..Scope::default() };
        let mut scope = self.scope(&root, &file)?.into_owned();
        let iris = [self.attribute(&root, "ontologyIRI")?, self.attribute(&root, "versionIRI")?];
        let iris = iris.map(|iri| iri.map(|iri| iri::resolve(&scope.location, &iri).into_owned()));
        scope.base = scope.base.or(iris[0].clone());
        sink.base.clone_from(scope.base.as_ref().unwrap_or(&scope.location));
        let mut builder = Builder::new(sink);
        let iris = iris.into_iter().flatten().map(|iri| Tree { offset, node: Node::Iri(iri.into()) });
        builder.name_ontology(&iris.collect::<Vec<_>>())?;
        for declaration in root.attributes().with_checks(false).flatten() {
            if let Some(PrefixDeclaration::Named(prefix)) = declaration.key.as_namespace_binding() {
                builder.assume_prefix(&String::from_utf8_lossy(prefix), &self.checked(xml::value(&declaration))?);
            }
        }
        let mut errors = Vec::new();
        while let Some((element, offset)) = self.child(&mut String::new())?.filter(|_| errors.len() < MAX_REPORTED) {
            let tree = self.tree(&element, offset, &scope, 0)?;
            errors.extend(self.item(&element, &tree, &mut builder).err());
        }
        let trailing = &self.document.text[self.offset()..];
        if errors.is_empty() && trailing.contains('<') && !xml::root_tag(trailing).is_empty() {
            errors.push(xml::malformed("there is a second root element").at(self.document, Span::at(self.offset())));
        }
        Error::all(errors)
    }

    /// Takes in a child of the root.
    fn item(&mut self, element: &BytesStart, tree: &Tree, builder: &mut Builder) -> Result<()> {
        let Node::Call(keyword, arguments) = &tree.node else { return builder.item(tree, self.offset()) };
        if std::mem::take(&mut self.inherits_language) && !keyword.starts_with("Annotation") {
            const NOTE: &str = "literals take the `xml:lang` of the elements around them, which Protégé ignores";
            let note = format!("{}: {NOTE}", self.document.name);
            let notes = &mut builder.sink.ontology.notes;
            notes.extend((notes.last() != Some(&note)).then_some(note));
        }
        if *keyword == "Prefix" {
            let no_iri = || builder.sink.error(tree.offset, "this prefix has no IRI").remedy("add `IRI=\"…\"`");
            let namespace = self.attribute(element, "IRI")?.ok_or_else(no_iri)?;
            builder.prefix(self.attribute(element, "name")?.unwrap_or_default().trim_end_matches(':'), &namespace);
        } else if arguments.is_empty() && keyword.starts_with(char::is_lowercase) {
            // Browsers and their extensions put such an element into a page that they save.
            let warning = builder.sink.placed(tree.offset, &format!("`<{keyword}>` is not OWL/XML, and is skipped"));
            builder.sink.ontology.warnings.push(warning);
        } else {
            builder.item(tree, self.offset())?;
        }
        Ok(())
    }

    fn tree(&mut self, element: &BytesStart, offset: usize, outer: &Scope, depth: usize) -> Result<Tree<'a>> {
        if depth > MAX_NESTING + 2 {
            return Err(too_deep().at(self.document, Span::at(offset)));
        }
        let name_end = offset + 1 + element.name().as_ref().len();
        let keyword = &self.document.text[name_end - element.local_name().as_ref().len()..name_end];
        let (scope, leaf) = (self.scope(element, outer)?, |node| Tree { offset, node });
        let mut arguments = Vec::new();
        for attribute in element.attributes().with_checks(false) {
            let attribute = self.checked(attribute.map_err(Into::into))?;
            let value = self.checked(xml::value(&attribute))?;
            let value = value.trim();
            arguments.push(leaf(match attribute.key.local_name().as_ref() {
                _ if attribute.key.as_namespace_binding().is_some() => continue,
                b"IRI" | b"URI" | b"facet" | b"datatypeIRI" => scope.iri(value),
                b"abbreviatedIRI" => Node::Abbreviated(value.to_owned().into()),
                b"nodeID" => Node::Abbreviated(format!("_:{}", value.trim_start_matches("_:")).into()),
                b"cardinality" => Node::Number(value.to_owned().into()),
                _ => continue,
            }));
        }
        if keyword == "Literal" {
            return self.literal(element, arguments.pop(), &scope).map(leaf);
        }
        let mut text = String::new();
        while let Some((child, offset)) = self.child(&mut text)? {
            arguments.push(self.tree(&child, offset, &scope, depth + 1)?);
        }
        let text = text.trim();
        Ok(leaf(match keyword {
            "IRI" if arguments.is_empty() => scope.iri(text),
            "AbbreviatedIRI" if arguments.is_empty() => Node::Abbreviated(text.to_owned().into()),
            "Import" if !text.is_empty() => {
                arguments.push(leaf(Node::Iri(iri::resolve(&scope.location, text).into_owned().into())));
                Node::Call(keyword, arguments)
            }
            _ => Node::Call(keyword, arguments),
        }))
    }

    /// Reads the rest of a `<Literal>`. Markup in it, as in an `rdf:XMLLiteral`, is part of its text.
    fn literal(&mut self, element: &BytesStart, datatype: Option<Tree<'a>>, scope: &Scope) -> Result<Node<'a>> {
        let (start, mut text) = (self.offset(), String::new());
        let mut has_markup = false;
        while let Some((child, _)) = self.child(&mut text)? {
            let skipped = self.reader.read_to_end(child.name());
            self.checked(skipped)?;
            has_markup = true;
        }
        if has_markup {
            let with_end_tag = &self.document.text[start..self.offset()];
            with_end_tag.rsplit_once("</").map_or(with_end_tag, |(content, _)| content).clone_into(&mut text);
        }
        let has_own_language = !scope.language.is_empty() && self.attribute(element, "lang")?.is_some();
        // Here the text of an `rdf:PlainLiteral` does not end in `@tag`.
        let is_text = |iri: &str| match iri::standard_abbreviation(iri).as_deref() {
            Some("rdf:langString") => !scope.language.is_empty(),
            Some("xsd:string") => has_own_language,
            _ => iri == PLAIN_LITERAL,
        };
        let datatype = datatype.filter(|tree| !matches!(&tree.node, Node::Iri(iri) if is_text(iri)));
        let language = if datatype.is_none() { scope.language.clone() } else { String::new() };
        self.inherits_language |= !language.is_empty() && !has_own_language;
        Ok(Node::Literal { lexical: text.into(), datatype: datatype.map(Box::new), language: language.into() })
    }
}
