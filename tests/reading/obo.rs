//! OBO: text in, axioms and messages out.

use std::collections::BTreeSet;

use crate::common::{Folder, Run, axiom_set, dlfol};

/// `|` stands for a line break.
fn obo(text: &str) -> String {
    format!("format-version: 1.4\n{}\n", text.replace('|', "\n"))
}

/// Axioms in functional syntax, in which `:X_1` is the id `X:1` and `t:r` is the id `r` of the ontology `t`.
fn expected(axioms: &str) -> BTreeSet<String> {
    let purl = "http://purl.obolibrary.org/obo/";
    axiom_set("-", format!("Prefix(:=<{purl}>) Prefix(t:=<{purl}t#>) Prefix(u:=<{purl}u#>) Ontology({axioms})"))
}

fn convert(text: &str) -> Run {
    dlfol(&["convert", "-", "--to", "ofn"], obo(text))
}

/// Each row has the text, its axioms, and a part of what is said. Where that is empty, nothing is said.
fn check(before: &str, rows: &[(&str, &str, &str)]) {
    for (text, axioms, part) in rows {
        let text = format!("ontology: t|{before}{text}");
        assert_eq!(axiom_set("-", obo(&text)), expected(axioms), "{text}");
        let said = convert(&text).remarks();
        assert!(said.contains(part) && said.is_empty() == part.is_empty(), "{text}: {said}");
    }
}

#[test]
fn the_tags_of_a_term() {
    check(
        "[Typedef]|id: r|[Term]|id: X:1|",
        &[
            ("is_a: X:2 ! a {comment}", "SubClassOf(:X_1 :X_2)", ""),
            ("is_a:X:2{source=\"a!b}\"}!c", "SubClassOf(:X_1 :X_2)", ""),
            ("  is_a :\tX:2 [PMID:1]  ", "SubClassOf(:X_1 :X_2)", ""),
            ("is_a: X:2 {source=\"a \"b\" c\"}", "SubClassOf(:X_1 :X_2)", ""),
            ("is_a: owl:Nothing|is_obsolete: true", "SubClassOf(:X_1 owl:Nothing)", ""),
            ("equivalent_to: X:2|disjoint_from: X:3", "EquivalentClasses(:X_1 :X_2) DisjointClasses(:X_1 :X_3)", ""),
            ("union_of: X:2|union_of: X:3", "EquivalentClasses(:X_1 ObjectUnionOf(:X_2 :X_3))", ""),
            (
                "intersection_of: X:2|intersection_of: r X:3 {cardinality=\"2\"}",
                "EquivalentClasses(:X_1 ObjectIntersectionOf(:X_2 ObjectExactCardinality(2 t:r :X_3)))",
                "",
            ),
            ("intersection_of: X:2", "EquivalentClasses(:X_1 :X_2)", "needs two lines"),
            (
                "is_a: X:2 {gci_relation=\"r\", gci_filler=\"X:3\"}",
                "SubClassOf(ObjectIntersectionOf(:X_1 ObjectSomeValuesFrom(t:r :X_3)) :X_2)",
                "",
            ),
            ("relationship: s X:2", "SubClassOf(:X_1 ObjectSomeValuesFrom(t:s :X_2))", "no Typedef for `s`"),
            ("relationship: r X:2 {not_necessary=true}", "", "not necessary"),
            ("property_value: r X:2|xref: X:3|alt_id: X:4|replaced_by: X:5|consider: X:6", "", ""),
            ("instance_of: X:2", "", "`instance_of` has no meaning in `[Term]`"),
            ("import: other.obo", "", "belongs in the header"),
        ],
    );
}

#[test]
fn the_qualifiers_of_a_relationship() {
    for (qualifiers, concept) in [
        ("", "ObjectSomeValuesFrom(:R_1 :X_2)"),
        ("{cardinality=1}", "ObjectExactCardinality(1 :R_1 :X_2)"),
        ("{cardinality=\"0\"}", "ObjectAllValuesFrom(:R_1 ObjectComplementOf(:X_2))"),
        ("{maxCardinality=\"0\"}", "ObjectAllValuesFrom(:R_1 ObjectComplementOf(:X_2))"),
        ("{note=\"a, b} ! \\\" \\\\\", minCardinality = \"2\"} ! c", "ObjectMinCardinality(2 :R_1 :X_2)"),
        ("{note=\"cardinality=3\" maxCardinality=\"2\"}", "ObjectMaxCardinality(2 :R_1 :X_2)"),
        (
            "{minCardinality=1,maxCardinality=2}",
            "ObjectIntersectionOf(ObjectMinCardinality(1 :R_1 :X_2) ObjectMaxCardinality(2 :R_1 :X_2))",
        ),
        ("{all_only=\"true\"}", "ObjectAllValuesFrom(:R_1 :X_2)"),
        (
            "{all_only=\"true\", all_some=\"true\"}",
            "ObjectIntersectionOf(ObjectSomeValuesFrom(:R_1 :X_2) ObjectAllValuesFrom(:R_1 :X_2))",
        ),
        ("! {cardinality=1}", "ObjectSomeValuesFrom(:R_1 :X_2)"),
        ("|[Typedef]|id: r|xref: R:1|is_class_level: true", "ObjectHasValue(:R_1 :X_2)"),
    ] {
        check("[Term]|id: X:1|relationship: R:1 X:2 ", &[(qualifiers, &format!("SubClassOf(:X_1 {concept})"), "")]);
    }
}

#[test]
fn the_tags_of_a_typedef() {
    check(
        "[Typedef]|id: R:1|",
        &[
            ("is_a: R:2|inverse_of: R:3", "SubObjectPropertyOf(:R_1 :R_2) InverseObjectProperties(:R_1 :R_3)", ""),
            ("equivalent_to: R:2", "EquivalentObjectProperties(:R_1 :R_2)", ""),
            ("disjoint_from: R:2", "DisjointObjectProperties(:R_1 :R_2)", ""),
            ("domain: X:1|range: X:2", "ObjectPropertyDomain(:R_1 :X_1) ObjectPropertyRange(:R_1 :X_2)", ""),
            ("is_transitive: true ! yes|is_symmetric: false", "TransitiveObjectProperty(:R_1)", ""),
            (
                "is_symmetric: true|is_reflexive: True",
                "SymmetricObjectProperty(:R_1) ReflexiveObjectProperty(:R_1)",
                "",
            ),
            ("is_asymmetric: true", "AsymmetricObjectProperty(:R_1)", ""),
            ("is_irreflexive: true", "IrreflexiveObjectProperty(:R_1)", ""),
            ("is_functional: true", "FunctionalObjectProperty(:R_1)", ""),
            ("is_inverse_functional: true", "InverseFunctionalObjectProperty(:R_1)", ""),
            ("transitive_over: R:2", "SubObjectPropertyOf(ObjectPropertyChain(:R_1 :R_2) :R_1)", ""),
            ("holds_over_chain: R:2 R:3 R:4", "SubObjectPropertyOf(ObjectPropertyChain(:R_2 :R_3 :R_4) :R_1)", ""),
            ("equivalent_to_chain: R:2 R:3", "SubObjectPropertyOf(ObjectPropertyChain(:R_2 :R_3) :R_1)", "note: "),
            ("intersection_of: R:2", "SubObjectPropertyOf(:R_1 :R_2)", "only the inclusion"),
            ("union_of: R:2", "SubObjectPropertyOf(:R_2 :R_1)", "only the inclusion"),
            ("is_anti_symmetric: true", "", "`is_anti_symmetric` is an annotation"),
            ("range: xsd:string", "", "a range of literals"),
            ("relationship: R:2 R:3|is_cyclic: true|is_anti_symmetric: false", "", ""),
            ("xref: RO:1", "", ""),
            ("xref: RO:1|[Typedef]|id: RO:1", "EquivalentObjectProperties(:R_1 :RO_1)", ""),
        ],
    );
}

#[test]
fn the_tags_of_an_instance() {
    check(
        "[Typedef]|id: r|xref: R:1|[Instance]|id: I:1|",
        &[
            ("instance_of: X:1", "ClassAssertion(:X_1 :I_1)", ""),
            ("relationship: r I:2", "ObjectPropertyAssertion(:R_1 :I_1 :I_2)", ""),
            ("property_value: R:1 I:2", "ObjectPropertyAssertion(:R_1 :I_1 :I_2)", ""),
            ("property_value: r \"a b\" xsd:string|property_value: r \"a\"|property_value: rdfs:seeAlso I:2", "", ""),
            ("is_a: X:1", "", "`is_a` has no meaning in `[Instance]`"),
            ("relationship: r \"a\" xsd:string", "", "relates only ids"),
        ],
    );
}

#[test]
fn a_metadata_tag_is_known_by_any_of_its_names() {
    check(
        "[Typedef]|id: m|xref: M:1 \"text\"|xref: M:2|[Typedef]|id: m|is_metadata_tag: true|is_a: n|[Term]|id: X:1|",
        &[
            ("relationship: m X:2", "", ""),
            ("relationship: M:1 X:2", "", ""),
            ("relationship:\tM:2\tX:2", "", ""),
            ("relationship: http://purl.obolibrary.org/obo/M_1 \"text\" xsd:string", "", ""),
            ("[Instance]|id: I:1|relationship: M:1 I:2|property_value: m I:2", "", ""),
            ("relationship: M:2 X:2|[Typedef]|id: M:2", "SubClassOf(:X_1 ObjectSomeValuesFrom(:M_2 :X_2))", ""),
            (
                "intersection_of: X:2|intersection_of: m X:3",
                "EquivalentClasses(:X_1 ObjectIntersectionOf(:X_2 ObjectSomeValuesFrom(:M_1 :X_3)))",
                "so it is both",
            ),
        ],
    );
}

#[test]
fn the_header_and_the_ids() {
    let sub = "SubClassOf(:X_1 :X_2)";
    check(
        "",
        &[
            (
                "idspace: X http://e/ \"text\"|[Term]|id: X:1|is_a: Y:a_b",
                "SubClassOf(<http://e/1> <http://purl.obolibrary.org/obo/Y#_a_b>)",
                "",
            ),
            ("[Term]|id: a\\,b|is_a: https://e/c", "SubClassOf(t:a,b <https://e/c>)", ""),
            ("[Typedef]|id: r|xref: A:1|xref: BFO:2|is_functional: true", "FunctionalObjectProperty(:BFO_2)", ""),
            (
                "owl-axioms: Prefix(o:=<http://purl.obolibrary.org/obo/>)\\nOntology(\\nSubClassOf(o:X_1 o:X_2)\\n)",
                sub,
                "",
            ),
            ("owl-axioms: SubClassOf(:X_1|remark: between|owl-axioms: :X_2)", sub, ""),
            ("id-mapping: X:1 X:2|[Term]|id: X:1|[Term]|id: X:2", "EquivalentClasses(:X_1 :X_2)", ""),
            (
                "default-relationship-id-prefix: R|[Typedef]|id: r|[Typedef]|id: R:r",
                "EquivalentObjectProperties(t:r :R_r)",
                "",
            ),
            (
                "logical-definition-view-relation: R:1|[Term]|id: X:1|union_of: X:2|union_of: X:3",
                "EquivalentClasses(:X_1 ObjectSomeValuesFrom(:R_1 ObjectUnionOf(:X_2 :X_3)))",
                "",
            ),
            ("treat-xrefs-as-is_a: Y|[Term]|id: X:1|xref: Y:1", "", "are not expanded"),
            ("id: X:1|is_a: X:2", "", "before the first `[Term]`"),
            ("[Trem]|id: X:1|is_a: X:2", "", "no such stanza"),
        ],
    );
}

#[test]
fn lines_that_are_joined_empty_or_unknown() {
    let sub = "SubClassOf(:X_1 :X_2)";
    check(
        "[Term]|id: X:1|",
        &[
            ("is_a: \\|  X:2", sub, ""),
            ("def: \"one \\|two: three \\|[four]\" \\|[PMID:1]|is_a: X:2", sub, ""),
            ("comment: C:\\|is_a: X:2\\||[Term]|id: X:3", sub, ""),
            ("is_a:|is_a: ! nothing|is_a: X:2", sub, "input:5 and 1 more line: `is_a` has no value"),
            ("comment:", "", "`comment` has no value"),
            ("isa: X:3|isa: X:4|isa: X:5", "", "input:5 and 2 more lines: `isa` is no tag"),
            ("! is_a: X:3|is_a: X:2", sub, ""),
        ],
    );
}

#[test]
fn names_keep_their_braces_and_marks() {
    for (line, label) in [
        ("name: ring-{left}-tail ! comment", "ring-{left}-tail"),
        ("name: N-{4-[x]} amide {source=\"a ! b\"} ! comment", "N-{4-[x]} amide"),
        ("name: {2,3} set {a}", "{2,3} set {a}"),
        ("name: a {n=3} b {c=d}", "a {n=3} b"),
        ("name: Yahoo! group", "Yahoo! group"),
        ("name: the \"a ! b\" gene ! comment", "the \"a ! b\" gene"),
        ("name: 5\" disk ! a \"comment\"", "5\" disk"),
        ("name: a \\! b\\Wc \\{d=e\\}\\: f", "a ! b c {d=e}: f"),
        ("name: first \\|half", "first half"),
        ("property_value: skos:prefLabel \"a {b} ! c\" xsd:string", "a {b} ! c"),
        ("property_value: http://www.w3.org/2004/02/skos/core#prefLabel \"a b\" xsd:string", "a b"),
        ("property_value: skos:prefLabel \"a b\" xsd:string|name: c d", "c d"),
    ] {
        let run = dlfol(
            &["convert", "-", "--to", "dl", "--names", "label"],
            obo(&format!("[Term]|id: X:1|{line}|is_a: X:2")),
        );
        assert!(run.out.contains(&format!("'{label}' ⊑")), "{line}: {}{}", run.out, run.err);
    }
}

#[test]
fn mistakes_are_errors_with_their_lines() {
    for (text, parts) in [
        ("[Term]|id: X:1|is_a: X:2 X:3|relationship: r", &[":4:1", "expected 1 id", ":5:1", "expected 2 ids"][..]),
        ("[Term]|id: X:1|is_a X:2|stray", &[":4:1", "no colon", ":5:1", "no tag"]),
        ("[Term]|name: a|[Term]|id:", &[":2:1", ":4:1", "has no id"]),
        ("[Term]|id: X:1||id: X:2|is_a: X:3", &[":5:1", "second id"]),
        ("[Term] id: X:1", &[":2:1", "begin a new line"]),
        ("[Term]|id: X:1|relationship: r X:2 {cardinality=\"2\"", &[":4:1", "qualifiers"]),
        ("[Term]|id: X:1|relationship: r X:2 {cardinality=two}", &["not a cardinality"]),
        ("[Term]|id: X:1|is_a: X:2 {gci_relation=\"r\"}", &["gci_filler"]),
        ("[Typedef]|id: r|is_metadata_tag: yes", &["`true` or `false`"]),
        ("[Typedef]|id: r|holds_over_chain: r", &["from 2 to"]),
        ("[Instance]|id: I:1|relationship: r", &["expected 2 ids"]),
        ("owl-axioms: SubClassOf(:A)", &["input:2, owl-axioms", "1 argument"]),
    ] {
        let run = convert(text);
        assert!(run.code == 2 && parts.iter().all(|part| run.err.contains(part)), "{text}: {}", run.err);
    }
}

#[test]
fn files_share_their_typedefs() {
    let some = |role: &str| format!("SubClassOf(:X_1 ObjectSomeValuesFrom({role} :X_2))");
    let (term, purl) = ("[Term]|id: X:1|relationship: r X:2", "http://purl.obolibrary.org/obo");
    for (main, imported, axioms, part) in [
        (term, "[Typedef]|id: r|is_transitive: true", some("u:r") + "TransitiveObjectProperty(u:r)", ""),
        (term, "[Typedef]|id: r|xref: R:1", some(":R_1"), ""),
        (term, "[Typedef]|id: r|is_metadata_tag: true", String::new(), ""),
        ("[Typedef]|id: r", term, some("t:r"), ""),
        (&format!("{term}|[Typedef]|id: r"), "[Typedef]|id: r", some("t:r"), "`r` is two things"),
        ("[Term]|id: X:1|is_a: thing", "[Term]|id: thing", "SubClassOf(:X_1 u:thing)".to_owned(), ""),
        ("[Term]|id: X:1|is_a: Y:1", "idspace: Y http://e/", "SubClassOf(:X_1 :Y_1)".to_owned(), "does not hold"),
        ("import: other.ttl|[Term]|id: X:1|relationship: M:1 X:2", "", String::new(), "an annotation property"),
        ("owl-axioms: Import(<other.ttl>)|[Term]|id: X:1|relationship: M:1 X:2", "", String::new(), "annotation"),
    ] {
        let folder = Folder::new();
        folder.write("other.ttl", format!("<{purl}/M_1> a owl:AnnotationProperty ."));
        folder.write("any.obo", obo(&format!("data-version: releases/1|ontology: u|{imported}")));
        let file = folder.write("main.obo", obo(&format!("import: {purl}/u/releases/1/u.owl|ontology: t|{main}")));
        assert_eq!(axiom_set(&file, ""), expected(&axioms), "{main} with {imported}");
        let said = dlfol(&["info", &file], "").err;
        assert!(said.contains(part) && said.is_empty() == part.is_empty(), "{main} with {imported}: {said}");
    }
}

#[test]
fn it_does_not_matter_how_a_frame_is_split_into_stanzas() {
    let frames: [(&str, &[&str]); 4] = [
        ("[Term]|id: X:1", &["intersection_of: X:2", "intersection_of: r X:3", "union_of: X:4", "union_of: X:5"]),
        ("[Term]|id: X:2", &["relationship: m X:3", "relationship: r X:1", "is_a: X:3"]),
        ("[Typedef]|id: r", &["xref: A:1", "xref: RO:1", "is_transitive: true"]),
        ("[Typedef]|id: m", &["is_metadata_tag: true", "domain: X:1", "xref: M:1"]),
    ];
    let whole = frames.map(|(start, clauses)| format!("{start}|{}|", clauses.join("|"))).concat();
    let (expected, mut random) = (axiom_set("-", obo(&whole)), fastrand::Rng::with_seed(1));
    assert_eq!(expected.len(), 5);
    for _ in 0..30 {
        let mut stanzas = Vec::new();
        for (start, clauses) in frames {
            let mut clauses = clauses.to_vec();
            clauses.extend(random.choice(clauses.clone()));
            random.shuffle(&mut clauses);
            stanzas.extend(clauses.chunks(random.usize(1..4)).map(|chunk| format!("{start}|{}|", chunk.join("|"))));
        }
        random.shuffle(&mut stanzas);
        assert_eq!(axiom_set("-", obo(&stanzas.concat())), expected, "{stanzas:?}");
    }
}

/// The expected axioms are those of OWL API 5.1.9.
#[test]
fn where_the_owl_api_departs_from_the_specification_it_is_followed() {
    let read = |stanzas: &str| dlfol(&["convert", "-"], stanzas.replace('|', "\n")).out;
    for (xrefs, chosen) in [
        ("RO:2 RO:1", "RO_2"),
        ("BFO:1 RO:2", "RO_2"),
        ("RO:2 BFO:1", "RO_2"),
        ("BFO:5 BFO:3", "BFO_3"),
        ("Z:2 A:1", "Z_2"),
        ("BFO:1 A:1", "BFO_1"),
    ] {
        let axioms = read(&format!("[Typedef]|id: r|xref: {}|is_functional: true", xrefs.replace(' ', "|xref: ")));
        assert!(axioms.ends_with(&format!("Func({chosen})\n")), "{xrefs}: {axioms}");
    }
    let term =
        "[Term]|id: X:1|relationship: t X:2 {cardinality=2}|relationship: t X:3 {minCardinality=1, maxCardinality=0}";
    let typedefs = "[Typedef]|id: t|is_transitive: true|[Typedef]|id: r|equivalent_to_chain: t s|[Typedef]|id: s";
    assert_eq!(read(&format!("{term}|{typedefs}")), "X_1 ⊑ =2 t.X_2\nX_1 ⊑ ∀t.¬X_3\nTrans(t)\nt ∘ s ⊑ r\n");
}
