//! An axiom has an id that edits leave alone, and the bytes of every place that states it.

use dlfol::{Input, NewNames, Ontology};

use crate::common::{Folder, files};

/// The text at each place of each axiom.
fn statements(file: &str) -> Vec<Vec<String>> {
    let (ontology, bytes) = (Ontology::read(file).unwrap(), std::fs::read(file).unwrap());
    let text = |source: dlfol::Source| String::from_utf8(bytes[source.bytes.unwrap()].to_vec()).unwrap();
    ontology.logical_axioms().map(|axiom| axiom.sources().into_iter().map(text).collect()).collect()
}

const RDF: &str =
    r#"xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#""#;

#[test]
fn each_syntax_gives_the_bytes_of_every_statement_of_an_axiom() {
    let rdf_xml = format!(
        "<!DOCTYPE rdf:RDF [<!ENTITY e 'http://example.org/long#'><!ATTLIST owl:Class xml:lang CDATA 'en'>]>\n<rdf:RDF {RDF}>\n\
         <owl:Class rdf:about='&e;Ä'>\n «<owl:disjointWith rdf:resource='&e;B'/>»</owl:Class>\n\
         <owl:Class rdf:about='&e;B'>«<owl:disjointWith>\n<owl:Class rdf:about='&e;Ä'/></owl:disjointWith>»</owl:Class></rdf:RDF>"
    );
    for marked in [
        "# é\n«Ä ⊓ C ⊑\n B»;  • «\\mathsf{C} \\sqcap Ä \\sqsubseteq \\mathit{B}» (2)\n",
        "Prefix(:=<e:>) # é\nOntology(«DisjointClasses(:A\n:B)»\n «DisjointClasses(Annotation(rdfs:label \"x\") :B :A)»)",
        "Prefix: : <e:>\nClass: Ä\n DisjointWith: «B»\nClass: B DisjointWith:\n «Ä»\n",
        "<!DOCTYPE Ontology [<!ENTITY e 'http://e/'>]>\n<Ontology>\n«<DisjointClasses><Class IRI='&e;A'/>\n<Class IRI='&e;B'/></DisjointClasses>»\n\
         «<DisjointClasses><Class IRI='&e;B'/><Class IRI='&e;A'/></DisjointClasses>»</Ontology>",
        &rdf_xml,
        "@prefix : <e:> .\n\n# é\n  «:A owl:disjointWith :B .»\n:B a owl:Class ;\n «owl:disjointWith :A .»\n",
        "[{\"@id\": \"e:Ä\",\n«\"http://www.w3.org/2002/07/owl#disjointWith\": {\"@id\": \"e:B\"}»},\n\
         {\"@id\": \"e:B\", «\"http://www.w3.org/2002/07/owl#disjointWith\":\n[{\"@id\": \"e:Ä\"}]»}]",
        "format-version: 1.2\n\n[Term]\nid: E:1\nname: é\n«disjoint_from: E:2 ! two»\n\n[Term]\nid: E:2\n«disjoint_from: E:1»\n",
    ] {
        for (mark, line_end) in [("", "\n"), ("\u{feff}", "\n"), ("", "\r\n"), ("\u{feff}", "\r\r\n"), ("", "\r")] {
            let (marked, folder) = (format!("{mark}{}", marked.replace('\n', line_end)), Folder::new());
            let expected = Vec::from_iter(marked.split(['«', '»']).skip(1).step_by(2));
            assert_eq!(statements(&folder.write("file", marked.replace(['«', '»'], ""))), [expected], "{marked}");
        }
    }
}

#[test]
fn the_line_of_every_place_in_the_samples_has_a_part_of_its_bytes() {
    for file in files("tests/samples") {
        let (ontology, text) = (Ontology::read(&file).unwrap(), std::fs::read_to_string(&file).unwrap());
        let line = |offset: usize| 1 + text[..offset].matches('\n').count() as u32;
        for source in ontology.logical_axioms().flat_map(|axiom| axiom.sources()).filter(|it| it.file == file) {
            let bytes = source.bytes.unwrap();
            assert!(
                !bytes.is_empty() && (line(bytes.start)..=line(bytes.end)).contains(&source.line.unwrap()),
                "{file} {bytes:?}"
            );
        }
    }
}

#[test]
fn an_axiom_keeps_its_id_and_its_places_through_edits() {
    let mut ontology = Ontology::load(&Input::text("f", "A ⊑ B\nB ⊑ C\nC ⊑ D\nB ⊑ C")).unwrap();
    let ids = Vec::from_iter(ontology.logical_axioms().map(|axiom| axiom.id().unwrap()));
    ontology.remove("A ⊑ B; C ⊑ D").unwrap();
    ontology.add("C ⊑ D; B ⊑ C").unwrap();
    assert_eq!([ids[0], ids[2]].map(|id| ontology.axiom(id)), [None, None]);
    let kept = ontology.axiom(ids[1]).unwrap();
    assert_eq!(Vec::from_iter(kept.sources().iter().map(ToString::to_string)), ["f:2", "f:4", "added"]);
    let asked = ontology.parse_axioms("B ⊑ C; B ⊑ D; C ⊑ D", NewNames::Refused).unwrap();
    assert_eq!([asked[0].id(), asked[1].id()], [Some(ids[1]), None]);
    assert!(asked[2].id().is_some_and(|id| !ids.contains(&id)));
}

#[test]
fn axioms_that_a_rewriting_makes_equal_have_an_id_each() {
    let mut ontology = Ontology::parse("A ⊑ B\nA ⊑ ¬¬B").unwrap();
    ontology.put_into_nnf().unwrap();
    let line = |axiom: dlfol::Axiom| ontology.axiom(axiom.id()?)?.source()?.line;
    assert_eq!(Vec::from_iter(ontology.logical_axioms().map(line)), [Some(1), Some(2)]);
}
