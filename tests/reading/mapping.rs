//! The mapping from RDF graphs to axioms.

use crate::common::meaning::{assert_means, turtle};
use crate::common::runner::for_all;
use crate::common::{Folder, dlfol};
use proptest::prelude::*;

#[test]
fn the_vocabulary_of_drafts_is_read_with_a_warning() {
    let restriction = |parts: &str| format!(":A rdfs:subClassOf [ owl:onProperty :r ; {parts} ] .");
    for (triples, axioms) in [
        ("xsd:integer a owl:Datatype . :T a owl:Datatype . :d rdfs:range :T .", "DataPropertyRange(:d :T)"),
        (
            ":a owl:sameIndividualAs :b ; owl:differentIndividualFrom :c .",
            "SameIndividual(:a :b) DifferentIndividuals(:a :c)",
        ),
        (":A owl:sameClassAs :B .", "EquivalentClasses(:A :B)"),
        (":r a owl:ObjectProperty ; owl:samePropertyAs :s .", "EquivalentObjectProperties(:r :s)"),
        (&restriction("a owl:SelfRestriction"), "SubClassOf(:A ObjectHasSelf(:r))"),
        (&restriction("a o11:SelfRestriction"), "SubClassOf(:A ObjectHasSelf(:r))"),
        (&restriction("a owl:ObjectRestriction ; owl:toClass :B"), "SubClassOf(:A ObjectAllValuesFrom(:r :B))"),
        (&restriction("owl:maxCardinality 1 ; owl:valuesFrom :B"), "SubClassOf(:A ObjectMaxCardinality(1 :r :B))"),
        (&restriction("owl:minCardinality 2 ; o11:onClass :B"), "SubClassOf(:A ObjectMinCardinality(2 :r :B))"),
        (
            &restriction("owl:allValuesFrom [ a owl:DataRange ; o11:onDataRange xsd:int ; o11:minInclusive 2 ]"),
            "SubClassOf(:A DataAllValuesFrom(:r DatatypeRestriction(xsd:int xsd:minInclusive \"2\"^^xsd:integer)))",
        ),
        (
            ":d rdfs:range [ owl:dataComplementOf owl:dateTime ] .",
            "DataPropertyRange(:d DataComplementOf(xsd:dateTime))",
        ),
        (
            ":r a o11:AntisymmetricProperty , o11:IrreflexiveProperty .",
            "AsymmetricObjectProperty(:r) IrreflexiveObjectProperty(:r)",
        ),
        (":d a owl:FunctionalDataProperty .", "FunctionalDataProperty(:d)"),
        (
            ":d owl:dataPropertyDomain :A ; owl:subDataPropertyOf :e .",
            "DataPropertyDomain(:d :A) SubDataPropertyOf(:d :e)",
        ),
        (":r o11:disjointObjectProperties :s .", "DisjointObjectProperties(:r :s)"),
        (":d owl:declaredAs owl:DataProperty . :a :d \"x@\"^^rdf:text .", "DataPropertyAssertion(:d :a \"x\")"),
        (
            "[ owl:propertyChain ( :r :s ) ] rdfs:subPropertyOf :t .",
            "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)",
        ),
        ("( :r :s ) rdfs:subPropertyOf :t .", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)"),
        ("[] a owl:Axiom ; owl:subject :A ; owl:predicate rdfs:subClassOf ; owl:object :B .", "SubClassOf(:A :B)"),
        ("[] a owl:Axiom ; rdf:subject :A ; rdf:predicate rdfs:subClassOf ; rdf:object :B .", "SubClassOf(:A :B)"),
        (
            "[] a owl:NegativeObjectPropertyAssertion ; rdf:subject :a ; rdf:predicate :r ; rdf:object :b .",
            "NegativeObjectPropertyAssertion(:r :a :b)",
        ),
        (
            "[] a owl:NegativePropertyAssertion ; owl:subject :a ; owl:predicate :d ; owl:object \"x\" .",
            "NegativeDataPropertyAssertion(:d :a \"x\")",
        ),
        (
            "@prefix d: <http://www.daml.org/2001/03/daml+oil#> .
            <> a d:Ontology ; d:imports <http://www.daml.org/2001/03/daml+oil> . :r a d:UniqueProperty .
            :A a d:Class ; d:subClassOf [ a d:Restriction ; d:onProperty :r ; d:hasClass d:Thing ] .",
            "FunctionalObjectProperty(:r) SubClassOf(:A ObjectSomeValuesFrom(:r owl:Thing))",
        ),
        (":A <http://www.w3.org/TR/1999/PR-rdf-schema-19990303#subClassOf> :B .", "SubClassOf(:A :B)"),
    ] {
        let messages = assert_means(&turtle(triples), axioms);
        assert!(messages.starts_with("warning: ") && messages.contains("draft"), "{triples}: {messages}");
    }
}

/// Statements, the axioms that they give in any order, and a part of the one message about them.
const MAPPINGS: [(&str, &str, &str); 20] = [
    (":a a :A . :a :r :b . :c :r :d", "ClassAssertion(:A :a)", "#r> is not declared, so its links between individuals"),
    (":a a :A . :a :d 1 . :a :d 2", "ClassAssertion(:A :a)", "#d> is not declared, so the values"),
    (":A a owl:Class . :A :note :x . :A :text 1 . :a a :A . :a rdfs:seeAlso :b", "ClassAssertion(:A :a)", ""),
    (
        ":r rdfs:domain :A . :a :r :b . :b :r :a",
        "ObjectPropertyDomain(:r :A) ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :a)",
        "#r> is not declared; the axioms about it make it a role",
    ),
    (
        ":r owl:equivalentProperty :s . :a :s :b",
        "EquivalentObjectProperties(:r :s) ObjectPropertyAssertion(:s :a :b)",
        "#s> is not declared",
    ),
    (":p rdfs:subPropertyOf :q", "", "#p> is not declared, and no axiom shows its kind"),
    (
        ":r a owl:ObjectProperty . :r a owl:AnnotationProperty . :a :r :b . :o a owl:Ontology . :o :r :b",
        "ObjectPropertyAssertion(:r :a :b)",
        "#r> is both an annotation property and a role",
    ),
    (
        ":r a owl:AnnotationProperty . :r a owl:SymmetricProperty . :a :r :b . :r rdfs:range :A",
        "SymmetricObjectProperty(:r) ObjectPropertyAssertion(:r :a :b) ObjectPropertyRange(:r :A)",
        "#r> is both an annotation property and a role",
    ),
    (
        ":p a owl:AnnotationProperty . :r a owl:ObjectProperty . :p rdfs:subPropertyOf :r . :a :p :b",
        "",
        "#p> is an annotation property, so its being below",
    ),
    (
        ":d a owl:DatatypeProperty . :d a owl:InverseFunctionalProperty . :d rdfs:domain :A",
        "InverseFunctionalObjectProperty(:d) DataPropertyDomain(:d :A)",
        "two properties",
    ),
    (
        ":p a owl:DatatypeProperty . :p a owl:ObjectProperty . :a :p 1",
        "DataPropertyAssertion(:p :a \"1\"^^xsd:integer)",
        "both a role and a data role",
    ),
    (":r a owl:ObjectProperty . :a :r 1 . :a :r 2", "", "wrong sort"),
    (":A <https://www.w3.org/2002/07/owl#disjointWith> :B . :A a owl:Class", "", "ordinary names"),
    (
        ":A rdfs:subClassOf _:x . _:x owl:onProperty :r . _:x owl:cardinality 2.0 . _:x owl:cardinality 2.0",
        "SubClassOf(:A ObjectExactCardinality(2 :r))",
        "",
    ),
    (
        ":A rdfs:subClassOf [ owl:onProperty :r ; owl:maxQualifiedCardinality 1 ]",
        "SubClassOf(:A ObjectMaxCardinality(1 :r))",
        "has no owl:onClass",
    ),
    (
        ":A rdfs:subClassOf [ owl:onProperties ( :d ) ; owl:someValuesFrom xsd:int ]",
        "SubClassOf(:A DataSomeValuesFrom(:d xsd:int))",
        "",
    ),
    (":T owl:datatypeComplementOf xsd:int", "DatatypeDefinition(:T DataComplementOf(xsd:int))", ""),
    (":T owl:oneOf ( \"x\" )", "DatatypeDefinition(:T DataOneOf(\"x\"))", ""),
    (
        "_:x a owl:AllDisjointProperties . _:x owl:members ( :r :s ) . :r a owl:ObjectProperty . _:x :r :note",
        "DisjointObjectProperties(:r :s)",
        "",
    ),
    (
        "[] a swrl:Imp ; swrl:body ( _:b ) ; \
         swrl:head ( [ a swrl:ClassAtom ; swrl:classPredicate :B ; swrl:argument1 <urn:swrl#x> ] ) \
         . _:b a swrl:Atom . _:b a swrl:ClassAtom . _:b swrl:classPredicate :A . _:b swrl:argument1 <urn:swrl#x>",
        "DLSafeRule(Body(ClassAtom(:A Variable(<urn:swrl#x>))) Head(ClassAtom(:B Variable(<urn:swrl#x>))))",
        "",
    ),
];

fn shuffled(statements: &'static str) -> impl Strategy<Value = String> {
    let orders = Just(Vec::from_iter(statements.split(" . "))).prop_shuffle();
    orders.prop_map(|statements| turtle(&(statements.join(" .\n") + " .")))
}

#[test]
fn the_mapping_says_what_it_decided_whatever_the_order() {
    for (statements, axioms, message) in MAPPINGS {
        for_all(6, shuffled(statements), |text| {
            let messages = assert_means(&text, axioms);
            let count = usize::from(!message.is_empty());
            assert!(messages.contains(message) && messages.lines().count() == count, "{text}: {messages}");
        });
    }
}

#[test]
fn an_axiom_that_lacks_a_part_is_reported() {
    for triples in [
        "[] a owl:NegativePropertyAssertion .",
        "[] a owl:AllDisjointClasses ; rdfs:member :A , :B .",
        ":A rdfs:subClassOf [ owl:onProperties ( :d :e ) ; owl:someValuesFrom xsd:int ] .",
        "<> owl:imports \"other.ttl\" .",
        ":A <http://www.daml.org/2001/03/daml+oil#equivalentTo> :B .",
    ] {
        let info = dlfol(&["info", "-", "--json"], turtle(triples)).json();
        assert_eq!(info["unsupported"].as_array().unwrap().len(), 1, "{triples}");
    }
}

#[test]
fn the_header_is_found_among_other_ontologies_and_no_import_is_dropped() {
    for (statements, own) in [
        ("<a:lib> a owl:Ontology . <a:main> a owl:Ontology . <a:main> owl:imports <a:lib>", Some("a:main")),
        ("<a:lib> a owl:Ontology . <a:lib> rdfs:label 'x' . <a:main> owl:imports <a:lib>", Some("a:main")),
        (
            "<a:main> a owl:Ontology . <a:main> owl:imports <a:lib> . <a:prefixes> owl:imports <a:main> \
             . <a:shape> <http://www.w3.org/ns/shacl#prefixes> <a:prefixes>",
            Some("a:main"),
        ),
        ("<a:lib> a owl:Ontology . _:main a owl:Ontology . _:main owl:imports <a:lib>", None),
        (
            "<a:main> a owl:Ontology . <a:main> owl:priorVersion <a:old> . <a:old> a owl:Ontology \
             . <a:old> owl:versionIRI <a:lib> . <a:old> owl:imports <a:lib>",
            Some("a:main"),
        ),
        (
            "<a:main> a owl:Ontology . <a:main> owl:versionIRI <a:v1> . <a:v1> a owl:Ontology \
             . <a:main> owl:imports <a:v1> , <a:lib>",
            Some("a:main"),
        ),
        (
            "<a:main> a owl:Ontology . <a:main> rdfs:seeAlso <a:other> . <a:other> a owl:Ontology \
             . <a:main> owl:imports <a:lib>",
            Some("a:main"),
        ),
        (
            "<a:main> a owl:Ontology . <a:main> rdfs:label 'x' . <a:main> owl:imports <a:lib> \
             . <a:lib> a owl:Ontology . <a:lib> owl:imports <a:main>",
            Some("a:main"),
        ),
    ] {
        let folder = Folder::new();
        folder.write("lib.ttl", turtle("<a:lib> a owl:Ontology . :A rdfs:subClassOf :B ."));
        for_all(6, shuffled(statements), |text| {
            let main = folder.write("main.ttl", text);
            let run = dlfol(&["convert", &main, "--to", "ofn"], "");
            let named =
                own.map_or(!run.out.contains("Ontology(<a:"), |own| run.out.contains(&format!("Ontology(<{own}>")));
            assert!(named && run.out.contains("SubClassOf("), "{}{}", run.out, run.err);
        });
    }
}
