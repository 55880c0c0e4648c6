//! Functional syntax as plain s-expressions, so that two texts can be compared without dlfol's reader.

use std::collections::BTreeSet;

const PREFIXES: [(&str, &str); 4] = [
    ("owl:", "<http://www.w3.org/2002/07/owl#"),
    ("rdf:", "<http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs:", "<http://www.w3.org/2000/01/rdf-schema#"),
    ("xsd:", "<http://www.w3.org/2001/XMLSchema#"),
];

/// The operands of a keyword with one of these in it are a set.
const UNORDERED: [&str; 10] = [
    "Equivalent",
    "Disjoint",
    "IntersectionOf",
    "UnionOf",
    "OneOf",
    "SameIndividual",
    "DifferentIndividuals",
    "InverseObjectProperties",
    "Body",
    "Head",
];

/// The logical axioms of a document or of a bare list, each in one spelling of the many that OWL takes for the same.
/// Anonymous individuals lose their labels.
pub fn axioms_in(mut text: &str) -> BTreeSet<String> {
    // The calls that are open, each as its keyword and the operands so far. The first stands for the text.
    let mut open = vec![("Ontology", Vec::new())];
    while let Some(first) = text.chars().next() {
        let (word, rest) = text.split_at(word_length(text));
        if first == '#' {
            text = text.trim_start_matches(|c| c != '\n');
        } else if let Some(inside) = rest.strip_prefix('(') {
            open.push((word, Vec::new()));
            text = inside;
        } else if !word.is_empty() {
            open.last_mut().unwrap().1.push(leaf(word));
            text = rest;
        } else {
            text = &rest[1..];
            if first == ')' {
                let (keyword, operands) = open.pop().unwrap();
                let outer = &mut open.last_mut().expect("a bracket too many").1;
                match keyword {
                    "Prefix" | "Declaration" | "AnnotationAssertion" => {}
                    "Ontology" => outer.extend(operands.into_iter().filter(|operand| operand.ends_with(')'))),
                    _ => outer.push(call(keyword, operands)),
                }
            }
        }
    }
    assert_eq!(open.len(), 1, "a bracket is not closed");
    open.remove(0).1.into_iter().collect()
}

/// A word ends at a space or a bracket that is in no string and in no IRI.
fn word_length(text: &str) -> usize {
    let (mut bytes, mut closer) = (text.bytes().enumerate(), None);
    while let Some((at, byte)) = bytes.next() {
        match (closer, byte) {
            (None, b'(' | b')' | b' ' | b'\n') => return at,
            (None, b'"') => closer = Some(b'"'),
            (None, b'<') => closer = Some(b'>'),
            (Some(b'"'), b'\\') => _ = bytes.next(),
            _ if closer == Some(byte) => closer = None,
            _ => {}
        }
    }
    text.len()
}

fn leaf(word: &str) -> String {
    if word.starts_with("_:") {
        return "_:".to_owned();
    }
    if let Some(end) = word.rfind('"').filter(|_| word.starts_with('"')) {
        let (string, suffix) = word.split_at(end + 1);
        return match suffix.strip_prefix("^^") {
            Some(datatype) => format!("{string}^^{}", leaf(datatype)),
            None if suffix.is_empty() => format!("{string}^^xsd:string"),
            None => word.to_owned(),
        };
    }
    let abbreviated = |(prefix, start)| Some(format!("{prefix}{}", word.strip_prefix(start)?.strip_suffix('>')?));
    PREFIXES.into_iter().find_map(abbreviated).unwrap_or_else(|| word.to_owned())
}

fn call(keyword: &str, mut operands: Vec<String>) -> String {
    match keyword {
        // This is how the OWL API prints a facet.
        "facetRestriction" => return format!("xsd:{}", operands.join(" ")),
        "DatatypeRestriction" => {
            let facets = operands.split_off(1);
            let is_paired = facets.iter().all(|facet| facet.contains(' '));
            operands.extend(facets.chunks(if is_paired { 1 } else { 2 }).map(|facet| facet.join(" ")));
            operands[1..].sort();
        }
        "DisjointUnion" => operands[1..].sort(),
        // Only the lists of a key have no keyword.
        _ if keyword.is_empty() || UNORDERED.iter().any(|part| keyword.contains(part)) => operands.sort(),
        _ if keyword.ends_with("Cardinality") => {
            operands.pop_if(|filler| filler == "owl:Thing" || filler == "rdfs:Literal");
        }
        _ => {}
    }
    format!("{keyword}({})", operands.join(" "))
}
