//! OWL/XML.

use super::structure::{Iri, Tree};
use super::style::{Style, xml_text, xml_value};
use crate::ontology::Kind;

pub struct OwlXml<'s> {
    pub style: &'s Style,
    /// The prefix of OWL's elements with its colon, or nothing.
    pub namespace: &'s str,
    /// An IRI that goes on from this with `#` is written as that rest.
    pub base: Option<&'s str>,
}

impl OwlXml<'_> {
    pub fn text(&self, tree: &Tree) -> String {
        let mut out = String::new();
        self.write(tree, 0, &mut out);
        out
    }

    /// `IRI` or `abbreviatedIRI`, and its value.
    fn reference(&self, iri: &Iri) -> (&'static str, String) {
        let iri = iri.full();
        match (self.base.and_then(|base| iri.strip_prefix(base)), self.style.split(&iri)) {
            (Some(rest), _) if rest.starts_with('#') => ("IRI", rest.to_owned()),
            (_, Some((prefix, local))) => ("abbreviatedIRI", format!("{prefix}:{local}")),
            _ => ("IRI", iri.into_owned()),
        }
    }

    fn entity(&self, element: &str, iri: &Iri) -> String {
        let (attribute, value) = self.reference(iri);
        format!("<{}{element} {attribute}=\"{}\"/>", self.namespace, xml_value(&value))
    }

    fn element(&self, name: &str, attributes: &str, children: &[Tree], depth: usize, out: &mut String) {
        *out += &format!("<{}{name}{attributes}>", self.namespace);
        // A key has no brackets round its properties.
        let children = children.iter().flat_map(|child| match child {
            Tree::Call(keyword, members) if keyword.is_empty() => members,
            _ => std::slice::from_ref(child),
        });
        for child in children {
            *out += &self.style.line(depth + 1);
            self.write(child, depth + 1, out);
        }
        *out += &format!("{}</{}{name}>", self.style.line(depth), self.namespace);
    }

    fn write(&self, tree: &Tree, depth: usize, out: &mut String) {
        let (namespace, attribute) =
            (self.namespace, |name, iri: &Iri| format!(" {name}=\"{}\"", xml_value(&iri.full())));
        match tree {
            Tree::Call(keyword, arguments) => match (&**keyword, &arguments[..]) {
                ("BuiltInAtom", [Tree::Iri(_, iri), rest @ ..]) => {
                    self.element(keyword, &attribute("IRI", iri), rest, depth, out)
                }
                ("FacetRestriction", [Tree::Iri(_, facet), value @ ..]) => {
                    self.element(keyword, &attribute("facet", facet), value, depth, out)
                }
                ("DatatypeRestriction", [base, facets @ ..]) => {
                    let facets = facets.chunks(2).map(|pair| Tree::Call("FacetRestriction".into(), pair.to_vec()));
                    self.element(keyword, "", &Vec::from_iter([base.clone()].into_iter().chain(facets)), depth, out)
                }
                (_, [Tree::Number(n), rest @ ..]) => {
                    self.element(keyword, &format!(" cardinality=\"{n}\""), rest, depth, out)
                }
                // A variable, or what a declaration declares.
                (_, [Tree::Iri(None, iri)]) => *out += &self.entity(keyword, iri),
                _ => self.element(keyword, "", arguments, depth, out),
            },
            Tree::Iri(Some(kind), iri) => *out += &self.entity(Kind::owl(*kind), iri),
            Tree::Iri(None, iri) => {
                let (attribute, value) = self.reference(iri);
                let name = if attribute == "IRI" { "IRI" } else { "AbbreviatedIRI" };
                *out += &format!("<{namespace}{name}>{}</{namespace}{name}>", xml_text(&value));
            }
            Tree::Anonymous(label) => {
                *out += &format!("<{namespace}AnonymousIndividual nodeID=\"{}\"/>", xml_value(&label[2..]));
            }
            Tree::Literal(lexical, language, datatype) => {
                let language = (!language.is_empty()).then(|| format!(" xml:lang=\"{}\"", xml_value(language)));
                let tag = datatype.as_ref().map(|it| attribute("datatypeIRI", it)).or(language).unwrap_or_default();
                *out += &format!("<{namespace}Literal{tag}>{}</{namespace}Literal>", xml_text(lexical));
            }
            Tree::Number(_) => {}
        }
    }
}
