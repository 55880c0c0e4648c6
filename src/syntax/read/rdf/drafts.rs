//! The vocabulary of OWL's forerunners and drafts, which published files still use: DAML+OIL, the drafts of OWL 1 and
//! RDF Schema, OWL 1.1, and the drafts of OWL 2.

use super::word::Word;
use crate::iri::{self, OWL, RDF, RDFS, XSD};

/// Namespaces that held the terms of OWL, and with them synonyms for those of RDF and RDF Schema.
const OWL_NAMESPACES: [&str; 5] = [
    "http://www.w3.org/2006/12/owl11#",
    "http://www.w3.org/2006/12/owl2#",
    "http://www.daml.org/2001/03/daml+oil#",
    "http://www.daml.org/2000/12/daml+oil#",
    "http://www.w3.org/2001/10/daml+oil#",
];
const RDFS_NAMESPACE: &str = "http://www.w3.org/TR/1999/PR-rdf-schema-19990303#";

/// Whether this is the IRI of a language itself, which files in DAML+OIL import.
pub fn is_language(iri: &str) -> bool {
    OWL_NAMESPACES.iter().any(|namespace| namespace.trim_end_matches('#') == iri.trim_end_matches('#'))
}

/// What a draft's term is called today.
pub struct Successor {
    pub iri: String,
    /// The type that the draft's term gave its subject, where today's does not.
    pub declares: Option<Word>,
}

pub fn successor(text: &str) -> Option<Successor> {
    let (namespace, local) = text.split_at(text.find('#')? + 1);
    let is_former = OWL_NAMESPACES.contains(&namespace);
    let (namespace, today) = match local {
        "" => return None,
        _ if namespace == RDFS_NAMESPACE => (RDFS, local),
        "text" if namespace == RDF => (RDF, "PlainLiteral"),
        _ if namespace != OWL && !is_former => return None,
        "subClassOf" | "subPropertyOf" | "domain" | "range" | "label" | "comment" | "seeAlso" | "isDefinedBy"
            if is_former =>
        {
            (RDFS, local)
        }
        "type" | "value" if is_former => (RDF, local),
        _ => renamed(local).or(is_former.then_some((OWL, local)))?,
    };
    let is_about_property = today.contains("Propert") || ["domain", "range"].contains(&today);
    let says = |sort: &str| {
        is_about_property && !today.contains("Assertion") && today != local && local.to_lowercase().contains(sort)
    };
    let sorts = [("objectpropert", Word::ObjectProperty), ("datapropert", Word::DatatypeProperty)];
    let declares = sorts.into_iter().find(|(sort, _)| says(sort)).map(|(_, word)| word);
    Some(Successor { iri: [namespace, today].concat(), declares })
}

fn renamed(local: &str) -> Option<(&'static str, &str)> {
    Some(match local {
        // DAML+OIL, and the drafts of OWL 1.
        "sameClassAs" => (OWL, "equivalentClass"),
        "samePropertyAs" => (OWL, "equivalentProperty"),
        "sameIndividualAs" => (OWL, "sameAs"),
        "differentIndividualFrom" => (OWL, "differentFrom"),
        "toClass" => (OWL, "allValuesFrom"),
        "hasClass" => (OWL, "someValuesFrom"),
        "hasClassQ" | "valuesFrom" | "cardinalityType" => (OWL, "onClass"),
        "minCardinalityQ" => (OWL, "minQualifiedCardinality"),
        "maxCardinalityQ" => (OWL, "maxQualifiedCardinality"),
        "cardinalityQ" => (OWL, "qualifiedCardinality"),
        "UniqueProperty" => (OWL, "FunctionalProperty"),
        "UnambiguousProperty" => (OWL, "InverseFunctionalProperty"),
        "Datatype" | "Literal" => (RDFS, local),
        "Property" | "List" | "first" | "rest" | "nil" => (RDF, local),
        // OWL 1.1, and the drafts of OWL 2.
        "declaredAs" => (RDF, "type"),
        "Individual" => (OWL, "NamedIndividual"),
        "DataProperty" => (OWL, "DatatypeProperty"),
        "ObjectRestriction" | "DataRestriction" => (OWL, "Restriction"),
        "SelfRestriction" => (OWL, "hasSelf"),
        "dataComplementOf" => (OWL, "datatypeComplementOf"),
        "inverseObjectPropertyExpression" => (OWL, "inverseOf"),
        "propertyChain" => (OWL, "propertyChainAxiom"),
        "AntisymmetricProperty" => (OWL, "AsymmetricProperty"),
        "FunctionalObjectProperty" | "FunctionalDataProperty" => (OWL, "FunctionalProperty"),
        "subObjectPropertyOf" | "subDataPropertyOf" => (RDFS, "subPropertyOf"),
        "objectPropertyDomain" | "dataPropertyDomain" => (RDFS, "domain"),
        "objectPropertyRange" | "dataPropertyRange" => (RDFS, "range"),
        "equivalentObjectProperty" | "equivalentDataProperty" => (OWL, "equivalentProperty"),
        "disjointObjectProperties" | "disjointDataProperties" => (OWL, "propertyDisjointWith"),
        "NegativeObjectPropertyAssertion" | "NegativeDataPropertyAssertion" => (OWL, "NegativePropertyAssertion"),
        "subject" => (OWL, "annotatedSource"),
        "predicate" => (OWL, "annotatedProperty"),
        "object" => (OWL, "annotatedTarget"),
        "minInclusive" | "minExclusive" | "maxInclusive" | "maxExclusive" | "length" | "minLength" | "maxLength"
        | "pattern" | "totalDigits" | "fractionDigits" | "dateTime" => (XSD, local),
        "langRange" => (RDF, local),
        _ => return None,
    })
}

pub fn warning(draft: &str, successor: &Successor) -> String {
    let [draft, today] = [draft, &successor.iri].map(iri::shown);
    format!("{draft} is from a draft or a forerunner of OWL 2; it is read as {today}")
}
