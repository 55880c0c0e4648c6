//! The vocabulary of OWL's forerunners and drafts, which published files still use: DAML+OIL, the drafts of OWL 1 and
//! RDF Schema, OWL 1.1, and the drafts of OWL 2.
//!
//! A document's triples are rewritten into those of OWL 2, so that the mapping knows only one vocabulary.

use rustc_hash::{FxHashMap, FxHashSet};

use super::collector::Collector;
use super::graph::{Literal, Term, Triple};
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
    declares: Option<Word>,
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

/// Rewrites the triples of the document that `collector` has read.
pub fn rewrite(collector: &mut Collector) {
    if !collector.drafts.is_empty() {
        rename(collector);
        list_facets(collector);
    }
    let is_reified = collector.sink.ontology.vocabulary.get(&format!("{RDF}subject")).is_some();
    if is_reified || !collector.drafts.is_empty() {
        rename_reifications(collector);
    }
}

fn rename(collector: &mut Collector) {
    let mut successors = FxHashMap::default();
    for i in collector.first..collector.graph.triples.len() {
        let Triple { subject, predicate, object, source } = collector.graph.triples[i];
        let [subject, predicate, object] = [subject, predicate, object].map(|term| {
            let Term::Iri(name) = term else { return (term, None) };
            let Some(Successor { iri, declares }) = collector.drafts.get(&name) else { return (term, None) };
            let (iri, declares) = (iri.clone(), *declares);
            (*successors.entry(name).or_insert_with(|| collector.iri(&iri)), declares)
        });
        collector.line = source.line;
        let is_typing = predicate.0 == Term::Word(Word::Type);
        if let (Term::Iri(_), Some(class)) = (subject.0, if is_typing { object.1 } else { predicate.1 }) {
            collector.add(subject.0, Term::Word(Word::Type), Term::Word(class));
        }
        let (predicate, object) = if is_typing && object.0 == Term::Word(Word::HasSelf) {
            (object.0, collector.literal(Literal { text: "true", language: "", datatype: None }))
        } else {
            (predicate.0, object.0)
        };
        collector.graph.triples[i] = Triple { subject: subject.0, predicate, object, source };
    }
}

fn subjects(collector: &Collector, matches: impl Fn(&Triple) -> bool) -> FxHashSet<Term> {
    collector.graph.triples[collector.first..].iter().filter(|triple| matches(triple)).map(|t| t.subject).collect()
}

/// In OWL 1.1 a datatype restriction names its base with `onDataRange`, and has its facets itself.
fn list_facets(collector: &mut Collector) {
    let having = |words: [Word; 2]| subjects(collector, |triple| words.map(Term::Word).contains(&triple.predicate));
    let ranges = &having([Word::OnDataRange, Word::OnDatatype]) - &having([Word::OnProperty, Word::WithRestrictions]);
    let mut facets = FxHashMap::default();
    for i in collector.first..collector.graph.triples.len() {
        let Triple { subject, predicate, source, .. } = collector.graph.triples[i];
        match predicate {
            _ if !ranges.contains(&subject) => {}
            Term::Word(Word::OnDataRange) => collector.graph.triples[i].predicate = Term::Word(Word::OnDatatype),
            Term::Iri(name) if super::word::is_facet(collector.sink.ontology.vocabulary.iri(name)) => {
                collector.line = source.line;
                collector.graph.triples[i].subject = *facets.entry(subject).or_insert_with(|| {
                    let (list, member) = (collector.blank(), collector.blank());
                    collector.add(subject, Term::Word(Word::WithRestrictions), list);
                    collector.add(list, Term::Word(Word::First), member);
                    collector.add(list, Term::Word(Word::Rest), Term::Word(Word::Nil));
                    member
                });
            }
            _ => {}
        }
    }
}

/// The drafts describe an annotated axiom, and a negative assertion, by a subject, a predicate and an object.
fn rename_reifications(collector: &mut Collector) {
    use Word::*;
    let typed = |class| subjects(collector, |t| (t.predicate, t.object) == (Term::Word(Type), Term::Word(class)));
    let (axioms, negations) = (typed(Axiom), typed(NegativePropertyAssertion));
    let vocabulary = &collector.sink.ontology.vocabulary;
    let of_rdf = ["subject", "predicate", "object"].map(|part| vocabulary.get(&format!("{RDF}{part}")).map(Term::Iri));
    let of_axiom = [AnnotatedSource, AnnotatedProperty, AnnotatedTarget];
    for i in collector.first..collector.graph.triples.len() {
        let Triple { subject, predicate, object, source } = collector.graph.triples[i];
        let is_part = |&part: &usize| of_rdf[part] == Some(predicate) || Term::Word(of_axiom[part]) == predicate;
        let Some(part) = (0..3).find(is_part) else { continue };
        let target = if let Term::Literal(_) = object { TargetValue } else { TargetIndividual };
        let today = match subject {
            _ if negations.contains(&subject) => [SourceIndividual, AssertionProperty, target][part],
            _ if axioms.contains(&subject) => of_axiom[part],
            _ => continue,
        };
        if let Term::Iri(name) = predicate {
            collector.line = source.line;
            let successor = Successor { iri: today.iri(), declares: None };
            collector.warn(warning(collector.sink.ontology.vocabulary.iri(name), &successor));
        }
        collector.graph.triples[i].predicate = Term::Word(today);
    }
}
