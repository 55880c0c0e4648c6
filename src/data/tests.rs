use super::*;
use crate::ontology::{Axiom, Concept};
use crate::read::Reading;

fn value(lexical: &str, datatype: &str) -> Option<Value> {
    Value::parse(lexical, &Datatype::from_iri(&crate::iri::standard_expansion(datatype).unwrap()))
}

fn range(text: &str) -> DataRange {
    match Reading::default().text("test", &format!("data role d; A ⊑ ∃d.({text})")).unwrap().axioms.pop() {
        Some(Axiom::SubClass(_, Concept::DataExists(_, range))) => *range,
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn literals_are_compared_by_value() {
    for (first, second, is_same) in [
        (("01", "xsd:integer"), ("1.0", "xsd:decimal"), true),
        (("2/4", "owl:rational"), (".5", "xsd:decimal"), true),
        (("-0", "xsd:int"), ("0", "xsd:unsignedByte"), true),
        (("1", "xsd:integer"), ("1", "xsd:double"), false),
        (("1", "xsd:float"), ("1", "xsd:double"), false),
        (("0", "xsd:float"), ("-0", "xsd:float"), false),
        (("NaN", "xsd:double"), ("NaN", "xsd:double"), true),
        (("a@EN", "rdf:PlainLiteral"), ("a@en", "rdf:PlainLiteral"), true),
        (("a@", "rdf:PlainLiteral"), ("a", "xsd:token"), true),
        (("a", "xsd:anyURI"), ("a", "xsd:string"), false),
        (("1", "xsd:boolean"), ("true", "xsd:boolean"), true),
        (("0a", "xsd:hexBinary"), ("0A", "xsd:hexBinary"), true),
        (("00", "xsd:hexBinary"), ("AA==", "xsd:base64Binary"), false),
        (("2000-02-28T24:00:00Z", "xsd:dateTime"), ("2000-02-29T00:00:00.0+00:00", "xsd:dateTimeStamp"), true),
        (("2000-01-01T01:00:00+01:00", "xsd:dateTime"), ("2000-01-01T00:00:00Z", "xsd:dateTime"), false),
        (("<a c='1' b=\"2\"/>", "rdf:XMLLiteral"), ("<a b='2' c='1'></a>", "rdf:XMLLiteral"), true),
    ] {
        let [x, y] = [first, second].map(|(lexical, datatype)| value(lexical, datatype).unwrap());
        assert_eq!(x == y, is_same, "{first:?} {second:?}");
    }
}

#[test]
fn malformed_literals_have_no_value() {
    for (lexical, datatype) in [
        ("128", "xsd:byte"),
        ("1.5", "xsd:integer"),
        ("1e3", "xsd:decimal"),
        ("1/0", "owl:rational"),
        ("inf", "xsd:float"),
        ("a  b", "xsd:token"),
        ("a:b", "xsd:NCName"),
        ("0", "xsd:hexBinary"),
        ("1900-02-29T00:00:00", "xsd:dateTime"),
        ("2000-01-01T00:00:00", "xsd:dateTimeStamp"),
        ("<a>", "rdf:XMLLiteral"),
    ] {
        assert_eq!(value(lexical, datatype), None, "{lexical} {datatype}");
    }
}

#[test]
fn ranges_have_the_right_size_and_their_values_read_back() {
    for (text, size) in [
        ("xsd:boolean", 2),
        ("xsd:byte ⊓ xsd:unsignedInt", 128),
        ("xsd:integer[> 1.5, < 4]", 2),
        ("xsd:decimal[≥ 1, ≤ 1]", 1),
        ("xsd:decimal[> 1, < 1.0001]", 2000),
        ("owl:real[> 0, < 1] ⊓ ¬owl:rational", 2000),
        ("owl:rational ⊓ ¬xsd:decimal", 2000),
        ("xsd:float[≥ 0f, ≤ 0f]", 2),
        ("xsd:double ⊓ ¬xsd:double[≥ \"-INF\"^^xsd:double]", 1),
        ("xsd:hexBinary[maxLength 1]", 257),
        ("xsd:string[pattern \"a(b|c)\"]", 2),
        ("xsd:string[pattern \"[a-z-[aeiou]]\"]", 21),
        ("xsd:string[pattern \"[0-9]*\", maxLength 2]", 111),
        ("xsd:string[pattern \"^a$\"] ⊓ ¬{\"^a$\"}", 0),
        ("xsd:string[pattern \"(ab)+\", length 3]", 0),
        ("xsd:NCName ⊓ ¬xsd:token", 0),
        ("rdf:PlainLiteral[langRange \"en\"] ⊓ xsd:string", 0),
        ("rdf:PlainLiteral[langRange \"en\", length 0]", 2000),
        ("xsd:dateTime[≥ \"2000-01-01T00:00:00Z\"^^xsd:dateTime, ≤ \"2000-01-01T00:00:00Z\"^^xsd:dateTime]", 1681),
    ] {
        let (range, definitions, mut mentions) = (range(text), Definitions::default(), Mentions::default());
        assert_eq!(Cells::count(&range, &definitions, 2000), Some(size), "{text}");
        mentions.range(&range, &definitions);
        for value in Cells::new(&mentions, 3).values {
            let (lexical, datatype) = value.spelling();
            assert_eq!(Value::parse(&lexical, &datatype), Some(value), "{text}");
        }
    }
}
