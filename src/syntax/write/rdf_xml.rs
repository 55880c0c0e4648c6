//! RDF/XML, nested as the OWL API writes it.

use super::rdf::{Description, Property, TYPE, Term};
use super::style::{Style, xml_text, xml_value};
use crate::error::{Error, ErrorKind, Result};
use crate::iri::{self, RDF};

pub struct RdfXml<'s> {
    /// Its prefixes are the XML namespaces. One has to be RDF's.
    pub style: &'s Style,
    /// Its prefixes are the entities that stand for namespaces.
    pub entities: &'s Style,
    /// An IRI that goes on from this with `#` is written as that rest.
    pub base: Option<&'s str>,
}

impl RdfXml<'_> {
    /// The name of the element for an IRI, and the declaration that this needs.
    pub fn name(&self, iri: &str) -> Result<(String, String)> {
        let is_start = |c: char| c.is_alphabetic() || c == '_';
        let tail = iri.trim_end_matches(|c: char| c.is_alphanumeric() || "_-.".contains(c)).len();
        let Some(start) = iri[tail..].find(is_start) else {
            let cause = format!("RDF/XML cannot name the property {}, which ends in no XML name", iri::shown(iri));
            return Err(Error::of(ErrorKind::Usage, cause).remedy("use another syntax, such as Turtle"));
        };
        let (namespace, local) = iri.split_at(tail + start);
        let known = self.style.split(iri).filter(|it| it.1.starts_with(is_start));
        Ok(match known.or_else(|| Some((self.style.prefix(namespace)?, local))) {
            Some(("", local)) => (local.to_owned(), String::new()),
            Some((prefix, local)) => (format!("{prefix}:{local}"), String::new()),
            None => (format!("ns:{local}"), format!(" xmlns:ns=\"{}\"", xml_value(namespace))),
        })
    }

    fn attribute(&self, name: &str, value: &str) -> String {
        format!(" {}:{name}=\"{value}\"", self.style.prefix(RDF).unwrap_or("rdf"))
    }

    fn reference(&self, name: &str, term: &Term) -> String {
        let iri = match term {
            Term::Iri(iri) => iri,
            // An XML name does not begin with a digit.
            Term::Labelled(label) => return self.attribute("nodeID", &format!("n{}", xml_value(label))),
            _ => return String::new(),
        };
        let value = match (self.base.and_then(|base| iri.strip_prefix(base)), self.entities.split(iri)) {
            (Some(rest), _) if rest.starts_with('#') => xml_value(rest),
            (_, Some((entity, local))) => format!("&{entity};{local}"),
            _ => xml_value(iri),
        };
        self.attribute(name, &value)
    }

    fn element(&self, iri: &str, attributes: &str, children: &[String], depth: usize) -> Result<String> {
        let ((name, declaration), line) = (self.name(iri)?, self.style.line(depth + 1));
        Ok(match children {
            [] => format!("<{name}{declaration}{attributes}/>"),
            _ => format!(
                "<{name}{declaration}{attributes}>{line}{}{}</{name}>",
                children.join(&line),
                self.style.line(depth)
            ),
        })
    }

    pub fn text(&self, Description { subject, properties }: &Description) -> Result<String> {
        self.node(subject.as_ref(), properties, 0)
    }

    /// A first type from the vocabulary of OWL gives the element its name, unless the triple is an axiom.
    fn node(&self, subject: Option<&Term>, properties: &[Property], depth: usize) -> Result<String> {
        let declares = |class: &str| {
            let is_axiom =
                ["Thing", "Nothing", "ctionalProperty", "iveProperty", "ricProperty"].map(|it| class.ends_with(it));
            iri::standard_abbreviation(class).is_some() && !is_axiom.contains(&true)
        };
        let (class, properties) = match properties {
            [(predicate, Term::Iri(class)), rest @ ..] if predicate == TYPE && declares(class) => {
                (class.to_string(), rest)
            }
            _ => (format!("{RDF}Description"), properties),
        };
        let children = properties.iter().map(|it| self.property(it, depth + 1)).collect::<Result<Vec<_>>>()?;
        self.element(&class, &subject.map(|it| self.reference("about", it)).unwrap_or_default(), &children, depth)
    }

    pub fn property(&self, (predicate, object): &Property, depth: usize) -> Result<String> {
        let member = |member: &Term| match member {
            Term::Blank(properties) => self.node(None, properties, depth + 1),
            named => self.node(Some(named), &[], depth + 1),
        };
        match object {
            Term::Iri(_) | Term::Labelled(_) => {
                self.element(predicate, &self.reference("resource", object), &[], depth)
            }
            Term::Literal(lexical, language, datatype) => {
                let language = (!language.is_empty()).then(|| format!(" xml:lang=\"{}\"", xml_value(language)));
                let datatype = datatype.as_ref().map(|it| self.reference("datatype", &Term::Iri(it.clone())));
                let ((name, declaration), tag) = (self.name(predicate)?, datatype.or(language).unwrap_or_default());
                Ok(format!("<{name}{declaration}{tag}>{}</{name}>", xml_text(lexical)))
            }
            Term::Blank(_) => self.element(predicate, "", &[member(object)?], depth),
            Term::List(members) if members.is_empty() || members.iter().any(|it| matches!(it, Term::Literal(..))) => {
                self.cells(predicate, members, depth)
            }
            Term::List(members) => {
                let members = members.iter().map(member).collect::<Result<Vec<_>>>()?;
                self.element(predicate, &self.attribute("parseType", "Collection"), &members, depth)
            }
        }
    }

    /// A collection cannot hold a literal, so each cell is spelled out. They nest, but are not indented further.
    fn cells(&self, predicate: &str, members: &[Term], depth: usize) -> Result<String> {
        let (rest, resource) = (format!("{RDF}rest"), self.attribute("parseType", "Resource"));
        let (mut lines, mut ends, mut link) = (Vec::new(), Vec::new(), predicate);
        for member in members {
            let (name, declaration) = self.name(link)?;
            let first = self.property(&(format!("{RDF}first").into(), member.clone()), depth + 1)?;
            lines.push(format!("<{name}{declaration}{resource}>{}{first}", self.style.line(depth + 1)));
            ends.push(format!("</{name}>"));
            link = &rest;
        }
        lines.push(self.property(&(link.into(), Term::Iri(format!("{RDF}nil").into())), depth)?);
        lines.extend(ends.into_iter().rev());
        Ok(lines.join(&self.style.line(depth)))
    }
}
