//! Start tags, with their names and attributes resolved: the element events of RDF 1.1 XML Syntax, section 6.1.

use std::borrow::Cow;
use std::rc::Rc;

use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use crate::error::{Error, Result};
use crate::iri::{self, STANDARD_PREFIXES};
use crate::syntax::read::xml;

/// What an element passes on to those inside it.
#[derive(Clone)]
pub struct Scope {
    pub base: Rc<str>,
    pub language: Rc<str>,
    /// How many declarations of namespaces are in force.
    pub declarations: usize,
}

impl Scope {
    /// The IRI of a name. Under `xmlns="#"`, the element `<A>` must be the class that `rdf:ID="A"` names.
    fn iri(&self, namespace: &str, local: &str) -> String {
        let iri = [namespace, local].concat();
        if iri::is_absolute(&iri) { iri } else { iri::resolve(&self.base, &iri).into_owned() }
    }
}

#[derive(Default)]
pub struct Namespaces {
    /// For each prefix its namespaces, the innermost last. The default namespace has the empty prefix.
    bindings: FxHashMap<String, Vec<String>>,
    declared: Vec<String>,
}

impl Namespaces {
    fn declare(&mut self, prefix: &str, namespace: &str) {
        self.bindings.entry(prefix.to_owned()).or_default().push(namespace.to_owned());
        self.declared.push(prefix.to_owned());
    }

    /// Forgets the declarations that were made inside the element of this scope.
    pub fn return_to(&mut self, scope: &Scope) {
        for prefix in self.declared.drain(scope.declarations..) {
            self.bindings.get_mut(&prefix).and_then(Vec::pop);
        }
    }

    fn get(&self, prefix: &str) -> Option<&str> {
        let standard = || STANDARD_PREFIXES.iter().find(|(known, _)| *known == prefix).map(|(_, namespace)| *namespace);
        self.bindings.get(prefix).and_then(|namespaces| namespaces.last()).map(String::as_str).or_else(standard)
    }

    /// The prefixes that are declared, each with its namespace.
    pub fn in_force(&self) -> impl Iterator<Item = (&str, &str)> {
        let bound = self.declared.iter().filter_map(|prefix| Some((prefix.as_str(), self.get(prefix)?)));
        bound.filter(|(_, namespace)| !namespace.is_empty())
    }

    /// The namespace and the local part of a name. A name without a namespace has the empty one.
    fn split<'n>(&self, name: &'n str) -> Result<(&str, &'n str)> {
        match name.split_once(':') {
            Some((prefix, local)) => self.get(prefix).map(|namespace| (namespace, local)).ok_or_else(|| {
                Error::new(format!("the prefix {prefix}: is not declared"))
                    .remedy(format!("add xmlns:{prefix}=\"…\" to the root element"))
            }),
            None => Ok((self.get("").unwrap_or_default(), name)),
        }
    }

    /// The fragment of an XML literal, with the namespaces that it inherits declared on its outermost elements.
    pub fn self_contained(&self, fragment: &str) -> String {
        let is_used = |(prefix, _): &(&str, &str)| prefix.is_empty() || fragment.contains(&format!("{prefix}:"));
        let mut inherited: Vec<_> = self.in_force().filter(is_used).collect();
        inherited.sort_unstable();
        inherited.dedup();
        let mut reader = quick_xml::Reader::from_str(fragment);
        let (mut out, mut copied) = (String::new(), 0);
        loop {
            let start = reader.buffer_position() as usize;
            let element = match reader.read_event() {
                Ok(Event::Start(element)) if reader.read_to_end(element.name()).is_ok() => element,
                Ok(Event::Empty(element)) => element,
                Ok(Event::Eof) | Err(_) => return out + &fragment[copied..],
                Ok(_) => continue,
            };
            let name_end = start + 1 + element.name().as_ref().len();
            out += &fragment[std::mem::replace(&mut copied, name_end)..name_end];
            for (prefix, namespace) in &inherited {
                let key = if prefix.is_empty() { "xmlns".to_owned() } else { format!("xmlns:{prefix}") };
                if matches!(element.try_get_attribute(&key), Ok(None)) {
                    out += &format!(" {key}=\"{}\"", quick_xml::escape::escape(*namespace));
                }
            }
        }
    }
}

pub struct Element<'a> {
    /// As it is written.
    pub name: &'a str,
    /// `None` if the name has no namespace.
    pub iri: Option<String>,
    pub scope: Scope,
    pub about: Option<Cow<'a, str>>,
    pub resource: Option<Cow<'a, str>>,
    pub id: Option<Cow<'a, str>>,
    pub node_id: Option<Cow<'a, str>>,
    pub datatype: Option<Cow<'a, str>>,
    pub parse_type: Option<Cow<'a, str>>,
    /// The attributes that are properties, each with its IRI.
    pub properties: Vec<(String, Cow<'a, str>)>,
    /// The first attribute that has no namespace and that RDF does not know.
    pub foreign: Option<&'a str>,
}

impl<'a> Element<'a> {
    /// Declares the tag's namespaces.
    pub fn new(tag: &'a BytesStart, outer: &Scope, namespaces: &mut Namespaces) -> Result<Element<'a>> {
        let text = |bytes: &'a [u8]| str::from_utf8(bytes).unwrap_or_default();
        let (mut scope, mut attributes) = (outer.clone(), Vec::new());
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(xml::malformed)?;
            let value = xml::value(&attribute).map_err(xml::malformed)?;
            match text(attribute.key.into_inner()) {
                "xmlns" => namespaces.declare("", &value),
                "xml:base" => scope.base = iri::resolve(&outer.base, &value).into(),
                "xml:lang" => scope.language = value.into(),
                key if key.starts_with("xmlns:") => namespaces.declare(&key["xmlns:".len()..], &value),
                key if key.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("xml")) => {}
                key => attributes.push((key, value)),
            }
        }
        scope.declarations = namespaces.declared.len();
        let name = text(tag.name().into_inner());
        let (namespace, local) = namespaces.split(name)?;
        let iri = (!namespace.is_empty()).then(|| scope.iri(namespace, local));
        let (about, resource, id, node_id, datatype, parse_type, properties, foreign) = Default::default();
        let mut element =
            Element { name, iri, scope, about, resource, id, node_id, datatype, parse_type, properties, foreign };
        for (key, value) in attributes {
            let (namespace, local) = match key {
                // The first RDF/XML let these go without a prefix.
                "about" | "resource" | "ID" | "parseType" | "type" => (iri::RDF, key),
                _ if key.contains(':') => namespaces.split(key)?,
                _ => ("", key),
            };
            match (namespace, local) {
                (iri::RDF, "about") => element.about = Some(value),
                (iri::RDF, "resource") => element.resource = Some(value),
                (iri::RDF, "ID") => element.id = Some(value),
                (iri::RDF, "nodeID") => element.node_id = Some(value),
                (iri::RDF, "datatype") => element.datatype = Some(value),
                (iri::RDF, "parseType") => element.parse_type = Some(value),
                (iri::RDF, "bagID") => {}
                (iri::RDF, "aboutEach" | "aboutEachPrefix" | "li" | "RDF" | "Description") => {
                    return Err(Error::new(format!("{key} cannot be an attribute")).remedy("remove it"));
                }
                ("", _) => _ = element.foreign.get_or_insert(key),
                _ => element.properties.push((element.scope.iri(namespace, local), value)),
            }
        }
        Ok(element)
    }

    /// The local name, if the element is in RDF's own namespace.
    pub fn rdf_name(&self) -> Option<&str> {
        self.iri.as_ref()?.strip_prefix(iri::RDF)
    }

    /// Whether this may be what a browser's extensions put into every page, and so into a file that is saved from it.
    pub fn may_be_stray(&self) -> bool {
        self.iri.as_ref().is_none_or(|iri| iri.starts_with("http://www.w3.org/1999/xhtml") && !iri.contains('#'))
            && [&self.about, &self.resource, &self.id, &self.node_id].iter().all(|name| name.is_none())
    }
}
