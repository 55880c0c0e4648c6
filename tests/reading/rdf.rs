//! The syntaxes of RDF.

use crate::common::meaning::{assert_means, assert_refused, functional, turtle};
use crate::common::runner::for_all;
use crate::common::{Folder, axiom_set, dlfol, texts};
use proptest::prelude::*;

fn rdf_xml(nodes: &str) -> String {
    format!("<rdf:RDF xmlns='http://e/#' xmlns:e='http://e/#' xml:base='http://e/'>\n{nodes}\n</rdf:RDF>")
}

fn json_ld(nodes: &str) -> String {
    format!("{{\"@context\": {{\"e\": \"http://e/#\"}}, \"@graph\": [\n{nodes}\n]}}")
}

#[test]
fn the_text_of_an_xml_property_is_all_its_characters() {
    for (property, literal) in [
        ("<d> <![CDATA[x]]></d>", r#"" x""#),
        ("<d>a <![CDATA[<b>&amp;]]> c</d>", r#""a <b>&amp; c""#),
        ("<d><![CDATA[a]]><![CDATA[]]> <![CDATA[b]]></d>", r#""a b""#),
        ("<d>a<!-- &none; -->b<?skip &none; ?> </d>", r#""ab ""#),
        ("<d> </d>", r#"" ""#),
        ("<d/>", r#""""#),
        ("<d>&#65;&lt;&#x42;</d>", r#""A<B""#),
        ("<d rdf:datatype='&xsd;integer'>1<!-- -->2</d>", "\"12\"^^xsd:integer"),
        ("<d xml:lang='FR'>x</d>", r#""x"@fr"#),
        ("<d rdf:parseType='Literal'/>", r#"""^^rdf:XMLLiteral"#),
        ("<d rdf:parseType='Other'>a &amp; b</d>", r#""a &amp; b"^^rdf:XMLLiteral"#),
        ("<d rdf:parseType='Literal'><b><i/></b></d>", r#""<b xmlns=\"http://e/#\"><i/></b>"^^rdf:XMLLiteral"#),
    ] {
        let nodes =
            format!("<owl:DatatypeProperty rdf:ID='d'/><rdf:Description rdf:ID='a'>{property}</rdf:Description>");
        assert_eq!(assert_means(&rdf_xml(&nodes), &format!("DataPropertyAssertion(:d :a {literal})")), "");
    }
}

#[test]
fn a_string_is_the_same_in_every_spelling() {
    let alphabet = prop::sample::select(&['a', ' ', '\n', '\t', '<', '&', '#', '"', '\'', '\\', '{', ']', 'é']);
    let axioms = |text: &str| texts(&dlfol::Ontology::parse(text).unwrap_or_else(|error| panic!("{error}")));
    for_all(300, prop::collection::vec((alphabet, 0..4_u8), 0..8), |spelled| {
        let string: String = spelled.iter().map(|entry| entry.0).collect();
        let in_xml = |(c, way): (char, u8)| match way {
            0 => format!("<![CDATA[{c}]]>"),
            1 if !"<&".contains(c) => format!("<!--{c}-->{c}"),
            2 if !"<&".contains(c) => format!("{c}<?p {c}?>"),
            _ => format!("&#{};", u32::from(c)),
        };
        let (content, json): (String, _) = (spelled.into_iter().map(in_xml).collect(), serde_json::json!(string));
        let long = string.replace('\\', "\\\\").replace('\'', "\\'");
        let expected = axioms(&turtle(&format!(":d a owl:DatatypeProperty . :a :d {json} .")));
        assert_eq!(expected.len(), 1);
        for text in [
            turtle(&format!(":g {{ :d a owl:DatatypeProperty . :a :d '''{long}''' }}")),
            format!(
                "<http://e/#a> <http://e/#d> {json} <a:g> .\n<http://e/#d> \
                 <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://www.w3.org/2002/07/owl#DatatypeProperty> ."
            ),
            rdf_xml(&format!(
                "<owl:DatatypeProperty rdf:ID='d'/><rdf:Description rdf:ID='a'><d>{content}</d></rdf:Description>"
            )),
            json_ld(&format!(r#"{{"@id": "e:d", "@type": "owl:DatatypeProperty"}}, {{"@id": "e:a", "e:d": {json}}}"#)),
        ] {
            assert_eq!(axioms(&text), expected, "{text}");
        }
    });
}

#[test]
fn rdf_xml_follows_its_grammar() {
    let declarations = "<owl:DatatypeProperty rdf:ID='d'/><owl:ObjectProperty rdf:ID='r'/>";
    let long_list = (0..3000).map(|i| format!("<rdf:first rdf:resource='#a{i}'/><rdf:rest rdf:parseType='Resource'>"));
    let long_list = format!(
        "<owl:Class rdf:ID='A'><owl:oneOf rdf:parseType='Resource'>{}<rdf:first rdf:resource='#b'/>\
         <rdf:rest rdf:resource='&rdf;nil'/>{}</owl:oneOf></owl:Class>",
        long_list.collect::<String>(),
        "</rdf:rest>".repeat(3000)
    );
    let members: String = (0..3000).map(|i| format!(":a{i} ")).collect();
    for (nodes, axioms) in [
        ("<rdf:Description rdf:ID='a' e:d='x\ny\tz'/>", r#"DataPropertyAssertion(:d :a "x y z")"#),
        ("<rdf:Description rdf:ID='a' e:d='x&#9;y\n'/>", "DataPropertyAssertion(:d :a \"x\ty \")"),
        (
            "<rdf:Description rdf:ID='a' xml:lang='en' e:d='x'><d>y</d><d xml:lang=''>z</d></rdf:Description>",
            r#"DataPropertyAssertion(:d :a "x"@en) DataPropertyAssertion(:d :a "y"@en)
            DataPropertyAssertion(:d :a "z")"#,
        ),
        (
            "<A xml:base='sub/' rdf:about='a'><r xml:base='../up' rdf:resource='#b'/></A>",
            "ClassAssertion(:A <http://e/sub/a>) ObjectPropertyAssertion(:r <http://e/sub/a> <http://e/up#b>)",
        ),
        ("<A about='#a'><r resource='#b'/></A>", "ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b)"),
        ("<A rdf:ID='1.0'/><B rdf:nodeID='2'/>", "ClassAssertion(:A <http://e/#1.0>) ClassAssertion(:B _:x)"),
        (
            "<rdf:Description rdf:ID='a'><r rdf:type='#B'/></rdf:Description>",
            "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:B _:x)",
        ),
        (
            "<rdf:Description rdf:ID='a'><r> <!-- --> <B rdf:ID='b'/> </r></rdf:Description>",
            "ObjectPropertyAssertion(:r :a :b) ClassAssertion(:B :b)",
        ),
        (
            "<e:A xmlns:e='http://f/#' rdf:ID='a'/><e:A rdf:ID='a'/>",
            "ClassAssertion(<http://f/#A> :a) ClassAssertion(:A :a)",
        ),
        (
            "<owl:Class rdf:ID='A'><owl:unionOf rdf:parseType='Collection'/></owl:Class>",
            "EquivalentClasses(:A owl:Nothing)",
        ),
        (&long_list, &format!("EquivalentClasses(:A ObjectOneOf({members} :b))")),
    ] {
        assert_eq!(assert_means(&rdf_xml(&format!("{declarations}{nodes}")), axioms), "");
    }
    assert_means("<A xmlns='http://e/#' rdf:about='http://e/#a'/>", "ClassAssertion(:A :a)");
}

#[test]
fn a_document_type_adds_entities_and_defaults() {
    for (doctype, property, literal) in [
        ("<!ENTITY v 'a &w;'> <!-- <!ENTITY w 'no'> --> <!ENTITY w \"it's\">", "<d>&v;</d>", r#""a it's""#),
        ("<!ENTITY v '&#38;#60;'>", "<d>&v;</d>", r#""<""#),
        ("<!ENTITY v '<d>x</d>'>", "&v;", r#""x""#),
        ("<!ATTLIST d xml:lang CDATA #IMPLIED rdf:datatype CDATA '&xsd;int'>", "<d>1</d>", "\"1\"^^xsd:int"),
        ("<!ATTLIST d xml:lang (en|fr) 'en'>", "<d xml:lang='fr'>x</d>", r#""x"@fr"#),
    ] {
        let nodes =
            format!("<owl:DatatypeProperty rdf:ID='d'/><rdf:Description rdf:ID='a'>{property}</rdf:Description>");
        let text = format!("<!DOCTYPE rdf:RDF [{doctype}]>{}", rdf_xml(&nodes));
        assert_means(&text, &format!("DataPropertyAssertion(:d :a {literal})"));
    }
    let nodes = rdf_xml("<owl:DatatypeProperty rdf:ID='d'/><A rdf:ID='a' e:d='&v;'><d>&v;</d></A>");
    for goal in [r#"d(a, "x y")"#, r#"d(a, "x\ny")"#] {
        assert_eq!(
            dlfol(&["entails", "-", goal], format!("<!DOCTYPE r [<!ENTITY v 'x\ny'>]>{nodes}")).code,
            0,
            "{goal}"
        );
    }
}

#[test]
fn slips_in_rdf_xml_are_repaired_with_a_warning() {
    let subclass = "<rdfs:subClassOf rdf:resource='#B'/>";
    for (before, inside, warning) in [
        ("<script xmlns=''/>", subclass, ":2: <script> is no RDF"),
        ("<div xmlns='' id='extension'> </div>", subclass, "<div> is no RDF"),
        ("<link xmlns='http://www.w3.org/1999/xhtml' type='text/css' rel='stylesheet'/>", subclass, "<link>"),
        ("<style xmlns=''>a { color: red }</style>", subclass, "<style>"),
        ("", &format!("<script xmlns=''/>{subclass}"), "<script>"),
        ("", "<rdfs:subClassOf rdf:about='#B'/>", "read as rdf:resource"),
        ("", "<rdfs:subClassOf><owl:Class rdf:resource='#B'/></rdfs:subClassOf>", "read as rdf:about"),
    ] {
        let text = rdf_xml(&format!("{before}<owl:Class rdf:ID='A'>{inside}</owl:Class>"));
        let messages = assert_means(&text, "SubClassOf(:A :B)");
        assert!(messages.contains(warning), "{text}: {messages}");
    }
}

#[test]
fn a_relative_namespace_is_resolved_as_other_references_are() {
    let nodes = "<owl:DatatypeProperty rdf:ID='d'/><A xmlns='#' xmlns:p='./#' rdf:ID='a' p:d='x'/>";
    assert_eq!(assert_means(&rdf_xml(nodes), r#"ClassAssertion(:A :a) DataPropertyAssertion(:d :a "x")"#), "");
}

#[test]
fn a_name_that_is_nearly_a_standard_one_gets_a_warning() {
    for (triples, warning) in [
        (":A rdfs:subClassOf owl:nothing .", ":2: owl:nothing is not owl:Nothing"),
        (":d rdfs:range xsd:datetime .", "xsd:datetime is not xsd:dateTime"),
        (":a :d '1'^^xsd:Integer .", "xsd:Integer is not xsd:integer"),
        (":A rdfs:subClassOf <owl:Nothing> .", "<owl:Nothing> is an ordinary name"),
        (":a :d '1'^^<xsd:integer> .", "in place of `xsd:`"),
        (":A <http://www.w3.org/2002/07/owldisjointWith> :B .", "<http://www.w3.org/2002/07/owl> is not"),
        (":A <http://www.w3.org/2000/01/rdf-schema/subClassOf> :B .", "/rdf-schema/> is not"),
        (":a :d '1'^^<https://www.w3.org/2001/XMLSchema#int> .", "<https://www.w3.org/2001/XMLSchema#> is not"),
        (
            ":r a owl:ObjectProperty .\n:r rdfs:range xsd:int .",
            ":3: <http://e/#r> is a role but is used as a data role",
        ),
    ] {
        let said = dlfol(&["convert", "-"], turtle(triples)).err;
        assert!(said.contains(warning), "{triples}: {said}");
    }
    let ordinary = ":A rdfs:seeAlso <http://www.w3.org/2002/07/owl>, <https://www.w3.org/2002/07/owl#>, <owlish:a>, \
        <http://www.w3.org/2003/11/swrlb>, <http://www.w3.org/2003/11/swrlb#add>, xsd:date, owl:Thing, \
        <http://www.w3.org/2001/XMLSchema-instance> . :a a owl:NamedIndividual ; <http://purl.org/dc/terms/title> 'x' .";
    assert_eq!(assert_means(&turtle(ordinary), ""), "");
}

#[test]
fn errors_quote_the_file_and_name_the_place() {
    let doctype = "<!DOCTYPE rdf:RDF [\n<!ENTITY e 'http://e/#'>]>\n";
    for (text, parts) in [
        (rdf_xml("<A xmlns='' rdf:ID='a'/>"), &[":2:1", "<A> has no namespace"][..]),
        (rdf_xml("<A rdf:ID='a'><r xmlns='' rdf:resource='#b'/></A>"), &[":2:15", "<r> has no namespace"]),
        (rdf_xml("<A rdf:ID='a' size='1'/>"), &["attribute size has no namespace"]),
        (rdf_xml("<p:A/>"), &["prefix p: is not declared"]),
        (rdf_xml("<A rdf:ID='a' rdf:about='#b'/>"), &["only one of"]),
        (rdf_xml("<A rdf:ID='a' rdf:ID='b'/>"), &["duplicated attribute"]),
        (rdf_xml("<A><r><B/><C/></r></A>"), &[":2:11", "only one node"]),
        (rdf_xml("<A><r>x<B/></r></A>"), &["text or a node"]),
        (rdf_xml("<A>\n  stray</A>"), &[":3:3", "text cannot stand here"]),
        (rdf_xml("<rdf:li/>"), &["<rdf:li> cannot be a node"]),
        (rdf_xml("<A><d>&lt;\n&nbsp;</d></A>"), &[":3:1", "&nbsp; is not declared"]),
        (rdf_xml("<A><d>a\nb & c;\n</d></A>"), &[":3:3", "write `&amp;`"]),
        (rdf_xml("<A\nrdf:about='a?b&c=d'/>"), &[":3:15", "write `&amp;`"]),
        (rdf_xml("<A><d>&#0;</d></A>"), &[":2:7", "no character"]),
        (rdf_xml("<A><d>a\nb < c</d></A>"), &[":3:3", "write `&lt;`"]),
        (rdf_xml("<A><d>a <b xmlns=''>bold</b></d></A>"), &[":2:9", "parseType=\"Literal\""]),
        ("<rdf:RDF>\n<owl:Class rdf:about='#".to_owned(), &[":2:1", "cut short"]),
        ("<Ontology><Annotation><Literal>a\nb & c\n</Literal></Annotation></Ontology>".to_owned(), &[":2:3", "&amp;"]),
        (turtle(":a a p:A ."), &[":2:6", "declare it above"]),
        (turtle(":a a :A\n:b a :B ."), &[":3:1", "before this missing"]),
        (turtle(":a a :A"), &["cut short"]),
        (turtle(":a :d 'C:\\dir' ."), &["write a backslash"]),
        (turtle(":a a :A/B ."), &["as `<…>`"]),
        (turtle("PREFIX p: <a:> ."), &["remove this dot"]),
        (turtle("<< :a :r :b >> :r :c ."), &["RDF-star"]),
        (turtle(":a => :b ."), &["N3"]),
        (turtle(":a = :b ."), &["write owl:sameAs"]),
        (rdf_xml("<A></B>"), &[":2:4", "malformed XML"]),
        (format!("{doctype}{}", rdf_xml("<A rdf:about='&e;a'><p:r/></A>")), &[":4:21", "'&e;a'><p:r/>"]),
        ("<?xml version='1.0'?><rdf:RDF>x</rdf:RDF>".to_owned(), &[":1:31", "?><rdf:RDF>x<"]),
        (turtle(":A rdfs:subClassOf <http://e/#B .\n:C rdfs:subClassOf <D> ."), &[":2:", "closing `>`"]),
        (turtle(":g { :a a :A .\n:b a }"), &[":3:6", "TriG"]),
        ("<a:s> <a:p> <a:o> <a:g> .\n<a:s> <a:p> .".to_owned(), &[":2:13", "N-Quads"]),
        (json_ld("{\"@id\": \"e:a\"},\n{\"@id\" \"e:b\"}"), &[":3:8", "malformed JSON"]),
        (json_ld("{\"@id\": \"e:a\"},\n{\"@id\": 5},\n{\"@id\": \"e:c\"}"), &[":3:2", "not valid JSON-LD"]),
        ("{\"@id\": \"a:a\",\n".to_owned(), &["cut short"]),
    ] {
        assert_refused(&dlfol(&["check", "-"], &text), parts);
    }
}

#[test]
fn every_syntax_gives_labels_and_lines() {
    let skos = "http://www.w3.org/2004/02/skos/core#";
    let subclass = "<http://e/#X1> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://e/#X2>";
    let label = format!("<http://e/#X1> <{skos}prefLabel> \"Atom\"@en");
    let long = format!("'''{}''' .", "a \"line\" # of text\n".repeat(999));
    for (name, line, text) in [
        ("ntriples", 2, format!("{label} .\n{subclass} .\n")),
        ("nquads", 3, format!("{label} .\n# a comment\n{subclass} <a:g> .\n")),
        ("trig", 3, format!("<a:g> {{\n{label} .\n{subclass}\n}}")),
        ("turtle", 1001, format!("{label}; rdfs:comment {long}\n{subclass} .\n\n\n<a:a> a <a:A> .")),
        ("turtle", 1001, format!("{label} .\n{}{subclass} .\n\n<a:a> a <a:A> .", "# a comment\n".repeat(999))),
        ("turtle", 1000, format!("{}{subclass} .\n{label} .", "@prefix p: <a:> .\n".repeat(999))),
        (
            "rdfxml",
            3,
            rdf_xml(&format!(
                "<owl:Class rdf:ID='X1' xmlns:s='{skos}' s:prefLabel='Atom'>\n<rdfs:subClassOf>\n\
                 <owl:Class rdf:ID='X2'/></rdfs:subClassOf></owl:Class>"
            )),
        ),
        (
            "jsonld",
            4,
            json_ld(&format!(
                "{{\"@id\": \"e:X2\"}},\n{{\"@id\": \"e:X1\", \"{skos}prefLabel\": \"Atom\",\n\
                 \"rdfs:subClassOf\": {{\"@id\": \"e:X2\"}}}}"
            )),
        ),
    ] {
        for flags in [&[][..], &["--from", name]] {
            let run = dlfol(&[&["entails", "-", "Atom ⊑ X2"], flags].concat(), &text);
            let place = format!("standard input:{line}\n");
            assert!(run.code == 0 && run.out.contains(&place), "{name}: {}{}", run.out, run.err);
        }
    }
}

#[test]
fn named_graphs_are_merged() {
    let expected = "SubClassOf(:A ObjectMinCardinality(1 :r))";
    let (subclass, owl) = ("<http://www.w3.org/2000/01/rdf-schema#subClassOf>", "http://www.w3.org/2002/07/owl#");
    for text in [
        turtle(
            ":g { :A rdfs:subClassOf _:x . _:x owl:minCardinality 1 }
            GRAPH :h { _:x owl:onProperty :r ; owl:minCardinality 1 }",
        ),
        "{ <http://e/#A> rdfs:subClassOf [ owl:onProperty <http://e/#r> ; owl:minCardinality 1 ] }".to_owned(),
        "graph _:g{<http://e/#A> rdfs:subClassOf [ owl:onProperty <http://e/#r> ; owl:minCardinality 1 ]}".to_owned(),
        format!(
            "<http://e/#A> {subclass} _:x .\n_:x <{owl}minCardinality> \"1\" _:g.\n\
             _:x <{owl}onProperty> <http://e/#r> <a:h> ."
        ),
        json_ld(
            r#"{"@id": "e:g", "@graph": [{"@id": "e:A", "rdfs:subClassOf": {"@id": "_:x"}}]},
            {"@id": "e:h", "@graph": {"@id": "_:x", "owl:onProperty": {"@id": "e:r"}, "owl:minCardinality": 1}}"#,
        ),
    ] {
        assert_means(&text, expected);
    }
}

#[test]
fn json_ld_is_expanded_as_its_context_says() {
    let context = r#""@vocab": "http://e/#", "@base": "http://e/", "id": "@id", "type": "@type""#;
    let declared = r##"{"id": "#d", "type": "owl:DatatypeProperty"}, {"id": "#r", "type": "owl:ObjectProperty"}"##;
    for (terms, node, axioms) in [
        ("", r#""type": ["A", "B"]"#, "ClassAssertion(:A :a) ClassAssertion(:B :a)"),
        (
            "",
            r#""d": [7, true, null]"#,
            r#"DataPropertyAssertion(:d :a "7"^^xsd:integer) DataPropertyAssertion(:d :a "true"^^xsd:boolean)"#,
        ),
        ("", r#""d": {"@value": "1", "@type": "xsd:int"}"#, r#"DataPropertyAssertion(:d :a "1"^^xsd:int)"#),
        (r#", "@language": "fr""#, r#""d": "x""#, r#"DataPropertyAssertion(:d :a "x"@fr)"#),
        (r#", "d": {"@container": "@language"}"#, r#""d": {"de": "x"}"#, r#"DataPropertyAssertion(:d :a "x"@de)"#),
        (r#", "of": {"@reverse": "r", "@type": "@id"}"#, r##""of": "#b""##, "ObjectPropertyAssertion(:r :b :a)"),
        (r#", "in": "@nest""#, r##""in": {"r": {"id": "#b"}}"##, "ObjectPropertyAssertion(:r :a :b)"),
        (
            r#", "d": {"@type": "@json"}"#,
            r#""d": {"b": 449.49106478873813, "a": 1.0}"#,
            r#"DataPropertyAssertion(:d :a "{\"a\":1,\"b\":449.49106478873813}"^^rdf:JSON)"#,
        ),
        (r#", "d": "@unknown""#, r#""d": "x""#, r#"DataPropertyAssertion(:d :a "x")"#),
        (
            r#", "A": {"@context": {"r": {"@container": "@type"}}}"#,
            r##""type": "A", "r": {"B": "#b"}"##,
            "ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b) ClassAssertion(:B :b)",
        ),
        ("", r##""@included": [{"id": "#b", "type": "B"}]"##, "ClassAssertion(:B :b)"),
        (
            r#", "A": {"@context": {"s": {"@id": "r", "@type": "@vocab"}}}"#,
            r#""s": "b", "type": "A""#,
            "ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b)",
        ),
    ] {
        let text = format!(r##"{{"@graph": [{declared}, {{{node}, "id": "#a"}}], "@context": {{{context}{terms}}}}}"##);
        assert_eq!(assert_means(&text, axioms), "");
    }
    assert_means(r#"[{"@id": "http://e/#a", "@type": ["http://e/#A"]}]"#, "ClassAssertion(:A :a)");
    let nodes = r#"{"@id": "e:a", "@type": ["e:A", { "@id": "_:c" }]}, {"@id": "e:b", "@type": {"@id": "_:c"}},
        {"@id": "_:c", "owl:unionOf": {"@list": [{"@id": "e:A", "@type": "owl:Class"}, {"@id": "e:B"}]}}"#;
    let axioms =
        "ClassAssertion(:A :a) ClassAssertion(ObjectUnionOf(:A :B) :a) ClassAssertion(ObjectUnionOf(:A :B) :b)";
    assert!(assert_means(&json_ld(nodes), axioms).contains("a type should be a string"));
    let hidden = json_ld(r#"{"@id": "e:a", "@type": "e:A", "knows": {"@id": "e:b", "@type": "e:B"}}"#);
    let messages = assert_means(&hidden, "ClassAssertion(:A :a)");
    assert!(messages.contains(":2: the context does not define the key \"knows\""), "{messages}");
}

#[test]
fn a_context_is_a_local_file_or_an_error() {
    let folder = Folder::new();
    folder.write("inner.jsonld", "\u{feff}{\"@context\": {\"e\": \"http://e/#\"}}");
    let outer = folder.write("my context.jsonld", r#"{"@context": ["inner.jsonld", {"is": "@type"}]}"#);
    folder.write("local.jsonld", r#"{"@context": {"@propagate": false, "A": "a:other"}}"#);
    let nested =
        r##"{"@context": [{"@vocab": "http://e/#"}, "local.jsonld"], "@graph": {"@id": "http://e/#a", "@type": "A"}}"##;
    assert_eq!(axiom_set(&folder.write("nested.jsonld", nested), ""), functional("ClassAssertion(:A :a)"));
    folder.write("loop.jsonld", r#"{"@context": "loop.jsonld"}"#);
    folder.write("broken.jsonld", "{\n\"@context\": }");
    let file = |context: &str| {
        folder.write("main.jsonld", format!("{{\"@id\": \"e:a\",\n\"@context\": \"{context}\",\n\"is\": \"e:A\"}}"))
    };
    for context in ["my%20context.jsonld", &format!("file://{}", outer.replace(' ', "%20"))] {
        assert_eq!(axiom_set(&file(context), ""), functional("ClassAssertion(:A :a)"), "{context}");
    }
    for (context, parts) in [
        (
            "https://example.org/context",
            &["<https://example.org/context> is remote", "download it", "main.jsonld:2:1"][..],
        ),
        ("none.jsonld", &["none.jsonld was not found"]),
        ("broken.jsonld", &["malformed JSON", "broken.jsonld:2"]),
        ("loop.jsonld", &["not valid JSON-LD"]),
    ] {
        assert_refused(&dlfol(&["check", &file(context)], ""), parts);
    }
}

#[test]
fn nesting_has_a_limit_in_every_syntax() {
    for (depth, code) in [(500, 0), (1500, 2), (100_000, 2)] {
        let wrapped =
            |open: &str, inner: &str, close: &str| format!("{}{inner}{}", open.repeat(depth), close.repeat(depth));
        let elements =
            wrapped("<owl:Class><owl:complementOf>", "<owl:Class rdf:ID='B'/>", "</owl:complementOf></owl:Class>");
        let objects = wrapped(r#"{"owl:complementOf": "#, r#"{"@id": "e:B"}"#, "}");
        for text in [
            rdf_xml(&format!("<owl:Class rdf:ID='A'><rdfs:subClassOf>{elements}</rdfs:subClassOf></owl:Class>")),
            json_ld(&format!(r#"{{"@id": "e:A", "rdfs:subClassOf": {objects}}}"#)),
            turtle(&format!(":g {{ :A rdfs:subClassOf {} }}", wrapped("[ owl:complementOf ", ":B", "]"))),
        ] {
            let run = dlfol(&["translate", "-"], &text);
            assert!(run.code == code && (code == 0 || run.err.contains("limit of 1000")), "{text:.90}: {}", run.err);
        }
    }
}

#[test]
fn the_empty_prefix_needs_no_declaration() {
    let text = "@base <http://e/> .\n:d a owl:DatatypeProperty .\n:a :d \"x\"^^:T .";
    let messages = assert_means(text, "DataPropertyAssertion(:d :a \"x\"^^:T)");
    assert_eq!(messages, "warning: standard input:2: the prefix `:` is not declared; it is read as <http://e/#>\n");
    assert_eq!(dlfol(&["entails", "-", "A ⊑ :B"], ":A rdfs:subClassOf <#B> .").code, 0);
    assert_refused(&dlfol(&["check", "-"], "p:A rdfs:subClassOf p:B ."), &["prefix p: has not been declared"]);
}

#[test]
fn a_string_that_may_swallow_statements_gets_a_warning() {
    for (triples, is_open) in [
        (":A rdfs:label \"x .\n:B rdfs:subClassOf :C ; rdfs:label \" .", true),
        (":A rdfs:label \"\"\"x\n\"y\"\n\"\"\" , 'it\\'s' ; # it's\n rdfs:seeAlso <it's> , :it\\'s ,\n 'x' .", false),
    ] {
        assert_eq!(assert_means(&turtle(triples), "").contains(":2: a string goes on"), is_open, "{triples}");
    }
}

#[test]
fn a_large_text_keeps_its_lines_its_bases_and_its_mistakes() {
    let lines: String = (0..8000).map(|i| format!("<C{i}> rdfs:subClassOf [ owl:complementOf <D> ] .\n")).collect();
    let text = format!("@base <http://a/> .\n{lines}@base <http://b/> .\n:A rdfs:subClassOf <D> .\n");
    let run = dlfol(&["entails", "-", "<http://b/#A> ⊑ <http://b/D>", "--json"], &text);
    assert_eq!(run.json()["justification"][0]["source"], "standard input:8003");
    assert_eq!(axiom_set("-", &text).len(), 8001);
    assert_refused(&dlfol(&["info", "-"], format!("{text}<a> <b> .\n")), &[":8004:"]);
    assert_refused(&dlfol(&["info", "-"], format!("{}{text}", "<a:a> <a:b> .\n".repeat(30))), &[":1:"]);
}

#[test]
fn a_typed_import_is_in_the_document_only_if_more_shows_that() {
    let (main, rest) = (":main a owl:Ontology ; owl:imports :lib .", ":A rdfs:subClassOf :B .");
    for (triples, code) in [
        (format!("{main} :lib a owl:Ontology . {rest}"), 2),
        (format!(":g {{ {main} :lib a owl:Ontology . {rest} }}"), 2),
        (format!("{main} :lib a owl:Ontology ; rdfs:label 'lib' . {rest}"), 0),
        (format!("{main} :other a owl:Ontology ; owl:versionIRI :lib . {rest}"), 0),
        (format!("{main} :g {{ :lib a owl:Ontology . {rest} }}"), 0),
    ] {
        assert_eq!(dlfol(&["check", "-"], turtle(&triples)).code, code, "{triples}");
    }
}

#[test]
fn definitions_that_multiply_are_refused() {
    let entities: String = (0..30).map(|i| format!("<!ENTITY % e{} '&#37;e{i};&#37;e{i};'>", i + 1)).collect();
    let doctype = format!("<!DOCTYPE rdf:RDF [<!ENTITY % e0 '<!-- -->'>{entities} %e30;]>");
    assert_refused(&dlfol(&["check", "-"], doctype + &rdf_xml("")), &["limit"]);
    let folder = Folder::new();
    folder.write("c0", r#"{"@context": {}}"#);
    (0..30).for_each(|i| _ = folder.write(&format!("c{}", i + 1), format!(r#"{{"@context": ["c{i}", "c{i}"]}}"#)));
    assert_refused(
        &dlfol(&["check", &folder.write("a.jsonld", r#"{"@context": "c30", "@id": "a:a"}"#)], ""),
        &["limit"],
    );
}
