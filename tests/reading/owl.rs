//! Functional syntax and OWL/XML: every production, and the ways to spell it.

use crate::common::{Folder, axiom_set, dlfol};

fn functional(items: &str) -> String {
    format!("Prefix(:=<http://e/o#>)\nOntology(<http://e/o>\n{items}\n)")
}

fn xml(attributes: &str, items: &str) -> String {
    format!(
        "<?xml version='1.0'?>\n<Ontology xmlns='http://www.w3.org/2002/07/owl#' {attributes}>\n{items}\n</Ontology>"
    )
}

/// One axiom for each production. The first letter of a name gives its kind, as [`element`] has it.
const AXIOMS: [&str; 40] = [
    "SubClassOf(ObjectIntersectionOf(:A :B) ObjectUnionOf(:A ObjectComplementOf(:C)))",
    "SubClassOf(ObjectOneOf(:i :j) ObjectSomeValuesFrom(:r ObjectAllValuesFrom(ObjectInverseOf(:s) :A)))",
    "SubClassOf(ObjectHasValue(:r :i) ObjectHasSelf(:r))",
    "SubClassOf(ObjectMinCardinality(2 :r :A) ObjectMaxCardinality(3 :r :B))",
    "SubClassOf(ObjectExactCardinality(0 :r :A) DataHasValue(:d \"a\"@en))",
    "SubClassOf(DataSomeValuesFrom(:d xsd:integer) DataAllValuesFrom(:d DataComplementOf(xsd:string)))",
    "SubClassOf(DataMinCardinality(2 :d xsd:int) DataMaxCardinality(3 :d DataUnionOf(xsd:int xsd:string)))",
    "SubClassOf(:A DataExactCardinality(1 :d DataIntersectionOf(xsd:int DataOneOf(\"1\"^^xsd:int))))",
    "EquivalentClasses(:A :B :C)",
    "DisjointClasses(:A :B :C)",
    "DisjointUnion(:A :B :C)",
    "SubObjectPropertyOf(:r ObjectInverseOf(:s))",
    "SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:s) :r) :s)",
    "EquivalentObjectProperties(:r :s)",
    "DisjointObjectProperties(:r :s)",
    "InverseObjectProperties(:r :s)",
    "ObjectPropertyDomain(:r :A)",
    "ObjectPropertyRange(:r :A)",
    "FunctionalObjectProperty(:r)",
    "InverseFunctionalObjectProperty(:r)",
    "ReflexiveObjectProperty(:r)",
    "IrreflexiveObjectProperty(:r)",
    "SymmetricObjectProperty(:r)",
    "AsymmetricObjectProperty(:r)",
    "TransitiveObjectProperty(:r)",
    "SubDataPropertyOf(:d :e)",
    "EquivalentDataProperties(:d :e)",
    "DisjointDataProperties(:d :e)",
    "DataPropertyDomain(:d :A)",
    "DataPropertyRange(:d xsd:decimal)",
    "FunctionalDataProperty(:d)",
    "DatatypeDefinition(:T xsd:integer)",
    "SameIndividual(:i :j)",
    "DifferentIndividuals(:i :j)",
    "ClassAssertion(:A _:b)",
    "ObjectPropertyAssertion(:r :i _:b)",
    "NegativeObjectPropertyAssertion(:r :i :j)",
    "DataPropertyAssertion(:d :i \"1\"^^xsd:int)",
    "NegativeDataPropertyAssertion(:d :i \"a\"@en)",
    "DLSafeRule(Body(ClassAtom(:A Variable(:x)) ObjectPropertyAtom(:r Variable(:x) :i) DataPropertyAtom(:d :i Variable(:y)) \
     DataRangeAtom(xsd:int Variable(:y)) DifferentIndividualsAtom(:i :j)) Head(SameIndividualAtom(Variable(:x) :j)))",
];

fn element(word: &str) -> String {
    let kind = match word.trim_start_matches(':').chars().next().unwrap() {
        '"' => {
            let (text, tail) = word[1..].split_once('"').unwrap();
            let tail =
                tail.replace('@', "xml:lang='").replace("^^xsd:", "datatypeIRI='http://www.w3.org/2001/XMLSchema#");
            return format!("<Literal {tail}'>{text}</Literal>");
        }
        '_' => return "<AnonymousIndividual nodeID='b'/>".to_owned(),
        _ if word.starts_with("xsd:") => "Datatype",
        'T' => "Datatype",
        'r' | 's' => "ObjectProperty",
        'd' | 'e' => "DataProperty",
        'i' | 'j' => "NamedIndividual",
        _ => "Class",
    };
    format!("<{kind} abbreviatedIRI='{word}'/>")
}

/// An axiom of [`AXIOMS`] in OWL/XML.
fn as_xml(axiom: &str) -> String {
    let (mut out, mut open) = (String::new(), Vec::new());
    for token in axiom.split_inclusive(['(', ')', ' ']) {
        let word = token.trim_end_matches(['(', ')', ' ']);
        let mut attribute = |text: String| out.insert_str(out.len() - 1, &text);
        match word {
            "" => {}
            _ if token.ends_with('(') => {
                out += &format!("<{word}>");
                open.push(word);
            }
            _ if word.starts_with(char::is_numeric) => attribute(format!(" cardinality='{word}'")),
            _ if open.last() == Some(&"Variable") => attribute(format!(" IRI='#{}'", &word[1..])),
            _ => out += &element(word),
        }
        if token.ends_with(')') {
            out += &format!("</{}>", open.pop().unwrap());
        }
    }
    out
}

#[test]
fn every_production_is_read_with_and_without_annotations() {
    let nested = "<Annotation><Annotation><AnnotationProperty IRI='#p'/><IRI>#A</IRI></Annotation>\
                  <AnnotationProperty IRI='#p'/><Literal>)</Literal></Annotation>";
    for axiom in AXIOMS {
        let plain = functional(axiom);
        let written = dlfol(&["convert", "-", "--to", "ofn"], &plain).out;
        let keywords = |text: &str| {
            text.split([' ', ')'])
                .flat_map(|part| part.split_inclusive('('))
                .filter(|part| part.ends_with('('))
                .collect::<String>()
        };
        assert_eq!(keywords(written.lines().nth_back(1).unwrap()), keywords(axiom));
        let expected = axiom_set("-", &plain);
        for spelling in [
            functional(&axiom.replacen('(', "(Annotation(Annotation(:p :A) :p \")\") Annotation(:p _:c) ", 1)),
            functional(&axiom.replace('(', " # (\n\t( ").replace(')', "#)\n)")),
            xml("ontologyIRI='http://e/o'", &as_xml(axiom)),
            xml("ontologyIRI='http://e/o'", &as_xml(axiom).replacen('>', &format!("><!-- - -->{nested}<?a b?>\n"), 1)),
        ] {
            assert_eq!(axiom_set("-", &spelling), expected, "{spelling}");
        }
    }
}

#[test]
fn functional_syntax_has_several_spellings() {
    for (text, plain) in [
        ("Prefix ( e: = <http://e/o#> ) Ontology(e: e:1 SubClassOf(e:A e:B))", "SubClassOf(:A :B)"),
        ("Ontology(<http://e/o#>SubClassOf(:A<http://e/o#B>))# end", "SubClassOf(:A :B)"),
        (&functional("SubClassOf(:a\\(b\\) :é.1)"), "SubClassOf(<http://e/o#a(b)> <http://e/o#é.1>)"),
        (
            &functional("SubClassOf(:A ObjectMinCardinality(1 :r))"),
            "SubClassOf(:A ObjectMinCardinality(1 :r owl:Thing))",
        ),
        (
            &functional("SubClassOf(:A DataMaxCardinality(1 :d))"),
            "SubClassOf(:A DataMaxCardinality(1 :d rdfs:Literal))",
        ),
        (
            &functional("DataPropertyAssertion(:d :i \"a@EN\" ^^ rdf:PlainLiteral)"),
            "DataPropertyAssertion(:d :i \"a\"@en)",
        ),
        (&functional("DataPropertyAssertion(:d :i \"#\n\"^^xsd:string)"), "DataPropertyAssertion(:d :i \"#\n\")"),
        (
            &functional(
                "Annotation(:p \"a\") Declaration(Annotation(:p :q) Class(:A)) AnnotationAssertion(:p _:a _:b) \
                 SubAnnotationPropertyOf(:p :q) AnnotationPropertyDomain(:p :A) AnnotationPropertyRange(:p :A)",
            ),
            "",
        ),
    ] {
        assert_eq!(axiom_set("-", text), axiom_set("-", functional(plain)), "{text}");
    }
}

#[test]
fn iris_in_xml_are_resolved_as_xml_and_protege_do() {
    for (root, around, class, iri) in [
        ("xml:base='http://e/o'", "", "IRI='#A'", "http://e/o#A"),
        ("xml:base='http://e/o' ontologyIRI='http://f/'", "", "IRI=' #A '", "http://e/o#A"),
        ("ontologyIRI='http://e/o'", "", "IRI='#A'", "http://e/o#A"),
        ("xml:base='http://e/o/p'", "", "IRI='../A'", "http://e/A"),
        ("xml:base='http://e/o/'", "", "IRI='/A'", "http://e/A"),
        ("xml:base='http://e/o'", "", "IRI='/A'", "http://e/o/A"),
        ("xml:base='http://e/o#'", "", "IRI='A'", "http://e/o#A"),
        ("xml:base='http://e/o/'", "xml:base='p/'", "IRI='A'", "http://e/o/p/A"),
        ("xml:base='http://e/o/'", "xml:base='http://f/'", "xml:base='q' IRI='#A'", "http://f/q#A"),
        ("", "", "abbreviatedIRI='p:A'", "http://p/A"),
        ("xmlns:p='http://q/' xmlns:n='http://n/'", "", "abbreviatedIRI='p:A'", "http://p/A"),
        ("xmlns:n='http://n/'", "", "abbreviatedIRI='n:A'", "http://n/A"),
        ("", "", "IRI='http://e/?a&amp;b=&#xE9;'", "http://e/?a&b=é"),
    ] {
        let items = format!(
            "<Prefix name='p' IRI='http://p/'/><SubClassOf {around}><Class {class}/><Class IRI='a:B'/></SubClassOf>"
        );
        assert_eq!(axiom_set("-", xml(root, &items)), [format!("SubClassOf(<{iri}> <a:B>)")].into(), "{root} {items}");
    }
}

#[test]
fn literals_in_xml() {
    for (around, literal, expected) in [
        ("", "<Literal> a <![CDATA[<&rdf;>]]>b<!-- c -->&#65;&lt;</Literal>", "\" a <&rdf;>bA<\""),
        ("", "<Literal/>", "\"\""),
        ("", "<Literal datatypeIRI='&rdf;PlainLiteral'>a@b</Literal>", "\"a@b\""),
        ("", "<Literal xml:lang='en' datatypeIRI='&rdf;PlainLiteral'>a</Literal>", "\"a\"@en"),
        ("", "<Literal xml:lang='en' datatypeIRI='&rdf;langString'>a</Literal>", "\"a\"@en"),
        ("", "<Literal xml:lang='en' datatypeIRI='&xsd;integer'>1</Literal>", "\"1\"^^xsd:integer"),
        ("xml:lang='fr'", "<Literal>a</Literal>", "\"a\"@fr"),
        ("xml:lang='fr'", "<Literal xml:lang=''>a</Literal>", "\"a\""),
        ("xml:lang='fr'", "<Literal datatypeIRI='&xsd;string'>a</Literal>", "\"a\""),
        ("", "<Literal datatypeIRI='&rdf;XMLLiteral'>a<b>c</b>d</Literal>", "\"a<b>c</b>d\"^^rdf:XMLLiteral"),
    ] {
        let text = xml(
            around,
            &format!(
                "<DataPropertyAssertion><DataProperty IRI='a:d'/><NamedIndividual IRI='a:i'/>{literal}</DataPropertyAssertion>"
            ),
        );
        let expected = axiom_set("-", functional(&format!("DataPropertyAssertion(<a:d> <a:i> {expected})")));
        assert_eq!((axiom_set("-", &text), expected.len()), (expected, 1), "{text}");
        let is_noted = dlfol(&["info", "-"], &text).err.contains("xml:lang");
        assert_eq!(is_noted, !around.is_empty() && literal.starts_with("<Literal>"), "{text}");
    }
}

#[test]
fn keys_and_facets_in_xml() {
    let facet = |name, n| {
        format!(
            "<FacetRestriction facet='&xsd;{name}'><Literal datatypeIRI='&xsd;int'>{n}</Literal></FacetRestriction>"
        )
    };
    let range = format!("{}{}{}", element("xsd:int"), facet("minInclusive", 1), facet("maxExclusive", 5));
    let items = format!(
        "<DataPropertyRange>{}<DatatypeRestriction>{range}</DatatypeRestriction></DataPropertyRange>",
        element(":d")
    );
    let items = items + &as_xml("HasKey(:A :d ObjectInverseOf(:r) :e :s)") + "<script/>";
    let expected = "DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive \"1\"^^xsd:int xsd:maxExclusive \"5\"^^xsd:int)) \
                    HasKey(:A (ObjectInverseOf(:r) :s) (:d :e))";
    assert_eq!(axiom_set("-", xml("ontologyIRI='http://e/o'", &items)), axiom_set("-", functional(expected)));
}

#[test]
fn labels_come_from_rdfs_and_skos() {
    const SKOS: &str = "http://www.w3.org/2004/02/skos/core#prefLabel";
    let in_xml = |subject| {
        let label = format!("<AnnotationProperty IRI='{SKOS}'/>{subject}<Literal>a<!-- - --> <![CDATA[b]]></Literal>");
        xml(
            "ontologyIRI='http://e/o'",
            &format!("{}<AnnotationAssertion>{label}</AnnotationAssertion>", as_xml("SubClassOf(:A :B)")),
        )
    };
    for text in [
        functional(&format!("SubClassOf(:A :B) AnnotationAssertion(<{SKOS}> :A \"a b\"@en)")),
        functional(&format!(
            "SubClassOf(:A :B) AnnotationAssertion(<{SKOS}> :A \"c\") AnnotationAssertion(rdfs:label :A \"a b\")"
        )),
        functional(
            "SubClassOf(:A :B) AnnotationAssertion(Annotation(:p :q) rdfs:label :A \"a b@en\"^^rdf:PlainLiteral)",
        ),
        in_xml("<IRI>\n#<!-- - -->A </IRI>"),
        in_xml("<AbbreviatedIRI>:A</AbbreviatedIRI>"),
    ] {
        let run = dlfol(&["entails", "-", "'a b' ⊑ B", "--names", "label"], &text);
        assert!(run.out.starts_with("Entailed (certified): 'a b' ⊑ B"), "{text}: {}{}", run.out, run.err);
    }
}

#[test]
fn imports_in_xml() {
    for import in
        ["<Import>\n lib<!-- - -->.ofn\n</Import>", "<Import><![CDATA[a:lib]]></Import>", "<Import IRI='a:lib'/>"]
    {
        let folder = Folder::new();
        folder.write("lib.ofn", "Ontology(<a:lib> SubClassOf(<a:A> <a:B>))");
        let main = folder.write("main.owx", xml("ontologyIRI='http://e/o'", import));
        assert_eq!(axiom_set(&main, ""), ["SubClassOf(<a:A> <a:B>)".to_owned()].into(), "{import}");
    }
}

#[test]
fn what_is_not_understood_is_listed() {
    for text in [
        functional("DLSafeRule(Body(BuiltInAtom(<a:less> Variable(:x) \"1\")) Head())"),
        functional("SubClassOf(:A DataSomeValuesFrom(:d :e xsd:int))"),
        functional("DataPropertyAssertion(:d :i \"a\"^^xsd:int)"),
        xml(
            "",
            "<DLSafeRule><Body><BuiltInAtom IRI='a:less'><Variable IRI='a:x'/></BuiltInAtom></Body><Head/></DLSafeRule>",
        ),
    ] {
        assert_eq!(
            dlfol(&["info", "-", "--json"], &text).json()["unsupported"][0]["source"],
            "standard input:3",
            "{text}"
        );
    }
}

#[test]
fn no_mistake_swallows_an_axiom() {
    for (text, part) in [
        (functional("AnnotationAssertion(:p :A SubClassOf(:A :B))"), "is not an axiom"),
        (functional("Annotation(:p FunctionalObjectProperty(:r))"), "is not an axiom"),
        (functional("DLSafeRule(Body(ClassAtom(:A :i)) Body() Head())"), "is not an axiom"),
        (functional("HasKey(:A :d)"), "which kind"),
        (functional("SubClassOf(:A :B))\nSubClassOf(:B :C)"), ":4:1"),
        ("Ontology(\nSubClassOf(<a:A> <a:B>)\n".to_owned(), "not closed"),
        (xml("", "<Import/>"), "`Import` with 0 arguments"),
        (xml("", "<Prefix name='p'/>"), "has no IRI"),
        (xml("", "<SubClassOf><Class abbreviatedIRI='p:A'/><Class IRI='a:B'/></SubClassOf>"), "<Prefix name=\"p\""),
        (xml("", "<subClassOf><Class IRI='a:A'/><Class IRI='a:B'/></subClassOf>"), ":3:1"),
        (xml("", "") + "<Ontology/>", "second root"),
    ] {
        let run = dlfol(&["info", "-"], &text);
        assert!(run.code == 2 && run.err.contains(part), "{text}: {}", run.err);
    }
}

#[test]
fn a_name_that_is_nearly_a_standard_one_gets_one_warning() {
    for (text, warning) in [
        (
            "Ontology(\nSubClassOf(<a:A> owl:nothing) SubClassOf(<a:B> owl:nothing))",
            ":2: owl:nothing is not owl:Nothing",
        ),
        ("Ontology(DataPropertyRange(<a:d> xsd:Int) DataPropertyAssertion(<a:d> <a:a> \"1\"^^xsd:Int))", "xsd:int"),
        ("Ontology(DataPropertyAssertion(<a:d> <a:a> \"1\"^^<xsd:int>))", "<xsd:int> is an ordinary name"),
        ("<Ontology><SubClassOf><Class IRI='a:A'/><Class IRI='owl:Nothing'/></SubClassOf></Ontology>", "`owl:`"),
    ] {
        let said = dlfol(&["convert", "-"], text).remarks();
        assert!(said.contains(warning) && said.lines().count() == 1, "{text}: {said}");
    }
}

#[test]
fn an_annotation_does_not_swallow_an_axiom_at_any_depth() {
    let hidden = "Annotation(Annotation(SubClassOf(owl:Thing owl:Nothing)) rdfs:label \"x\")";
    for item in ["@", "SubClassOf(@ <urn:A> <urn:B>)", "Declaration(@ Class(<urn:A>))", "DLSafeRule(@ Body() Head())"] {
        let run = crate::common::dlfol(&["check", "-"], format!("Ontology({})", item.replace('@', hidden)));
        assert_eq!(run.code, 2, "{item}: {}{}", run.out, run.err);
    }
    for item in [
        "SubClassOf(Annotation(<urn:p> Class(<urn:c> @)) <urn:C> <urn:D>)",
        "AnnotationAssertion(<urn:p> <urn:s> AnonymousIndividual(@))",
        "Annotation(AnnotationProperty(<urn:p> @) \"x\")",
        "Declaration(Class(<urn:c> @))",
    ] {
        let text = format!("Ontology({})", item.replace('@', "SubClassOf(owl:Thing owl:Nothing)"));
        assert_eq!(crate::common::dlfol(&["check", "-"], text).code, 2, "{item}");
    }
}
