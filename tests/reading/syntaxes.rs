//! Every syntax, as people write and save it.

use std::io::Write;

use crate::common::runner::for_all;
use crate::common::{Folder, axiom_set, dlfol, files, texts};

#[test]
fn every_spelling_of_dl_notation_means_the_same() {
    for spellings in [
        &[
            "A ⊑ B ⊓ ¬C ⊔ ⊥",
            "A <= B & ~C | Bottom",
            "$A \\sqsubseteq B \\sqcap \\neg C \\sqcup \\bot$",
            "A SubClassOf (B and not C) or Nothing",
        ][..],
        &[
            "A ⊑ B ⊓ C",
            "𝐴\u{a0}⊆\u{202f}𝐵 ∩ C",
            "A ⊑ B ⊓\n  C # more",
            "A ⊑ (B\n⊓ C).",
            "Class: <http://example.org/dlfol#A> SubClassOf: <http://example.org/dlfol#B> and <http://example.org/dlfol#C>",
        ],
        &[
            "A ≡ ∃r⁻.∀s.B",
            "A = exists r^-.forall s.B",
            "A \\equiv \\exists r^{-}.\\forall s.B",
            "A == ∃r−.∀s.B",
            "A EquivalentTo inv(r) some s only B",
        ],
        &[
            "A ⊑ ≥2 r.⊤ ⊓ ≤3 r.B ⊓ =1 s",
            "A ⊑ ⩾2 r ⊓ <=3 r.B ⊓ =1 s.Top",
            "A ⊑ \\geq 2 r \\sqcap \\leq 3 r.B ⊓ s exactly 1",
            "A ⊑ r min 2 and r max 3 B and s exactly 1",
        ],
        &["∃r.Self ⊑ {a, b}", "r Self SubClassOf {a, b}", "\\exists r.Self \\sqsubseteq \\{a, b\\}"],
        &["Disjoint(A, B)", "A disjoint B", "A DisjointWith B", "DisjointClasses: A, B"],
        &["r ∘ s ∘ t ⊑ p", "r o s o t SubPropertyOf p", "r \\circ s \\circ t <= p", "p SubPropertyChain: r o s o t"],
        &["Dis(r, s)", "Disj(r, s)", "Disjoint(r, s)", "r ⊑ ¬s"],
        &["inverse(r, s)", "r InverseOf s"],
        &["Func(r)", "funct(r)", "functional(r)", "Functional: r", "r Characteristics: Functional"],
        &["Trans(R); R ⊑ S", "transitive(R); role S; R ⊑ S"],
        &[
            "Child ⊔ Teen(mary)",
            "mary : Child ⊔ Teen",
            "mary:Child ⊔ Teen",
            "(Child or Teen)(mary)",
            "mary Type Child or Teen",
        ],
        &["r(a, max)", "(a, max) : r", "a r max"],
        &[
            "A DisjointWith: B, C; r Characteristics: Transitive, Symmetric",
            "Disjoint(A, B); Disjoint(A, C); Trans(r); Sym(r)",
        ],
        &["A ⊑ B; B ≡ C", "A &\\sqsubseteq B \\\\ B &\\equiv C \\\\"],
        &["Different(a, b)", "Different(a, b, a)"],
        &["d(a, INFf)", "d(a, \"INF\"^^xsd:float)"],
        &[
            "<http://e/o#A> ⊑ <http://e/o#B>",
            "<Ontology xml:base='http://e/o#'><SubClassOf><Class IRI='A'/><Class IRI='B'/></SubClassOf></Ontology>",
        ],
        &["<a:p> SubPropertyOf <a:q>; <a:p>(<a:a>, <a:b>)", "@prefix : <a:> . :p rdfs:subPropertyOf :q . :a :p :b ."],
        &["<a:r>(<a:a>, <a:b>)", "idspace: X a:\n[Instance]\nid: X:a\nrelationship: X:r X:b"],
        &["¬r(a, b)", "(a, b) : ¬r", "not r(a, b)"],
        &["a ≈ b; a ≉ c", "a sameAs b; a differentFrom c", "a \\approx b; a ≠ c", "sameAs(a, b); a != c"],
        &["manyChildren ⊑ Parent", "manyChildren SubClassOf Parent"],
        &["Symmetric ⊑ Shape; Symmetric(square)", "'Symmetric' ⊑ Shape; square : 'Symmetric'"],
        &["A ⊑ ∃age.xsd:integer[≥ 18]", "A SubClassOf age some integer[>= 18]"],
    ] {
        let first = axiom_set("-", spellings[0]);
        assert!(!first.is_empty());
        spellings.iter().for_each(|spelling| assert_eq!(axiom_set("-", spelling), first, "{spelling}"));
    }
}

#[test]
fn several_mistakes_are_reported_with_their_places() {
    for (text, expected) in [
        (
            "A ⊑ B\nA ⊑ ⊓ B\nr(A, b)\nE ⊑ ≥ r",
            &[":2:5", "expected a name", ":4:7", "expected a number", ":1:1", ":3:3", "but it is a concept"][..],
        ),
        (
            "Ontology(\nSubClassOf(<a:A>)\nSubClassOf(<a:A> \"x)\nSubClassOf(p:A <a:B>)\n)",
            &[":2:1", "1 argument", ":3:", ":4:12", "`p:` is not declared"],
        ),
        ("Class: A\n  SubClasOf: B\nClass: C\n  SubClassOf: (B and)", &[":2:3", "not a keyword", ":4:"]),
        ("<rdf:RDF>\n<owl:Class rdf:about='a:A'>", &["cut short"]),
        ("@prefix : <a:> .\n:a :b .", &[":2:", "Turtle"]),
    ] {
        let run = dlfol(&["check", "-"], text);
        assert_eq!(run.code, 2, "{text}");
        expected.iter().for_each(|part| assert!(run.err.contains(part), "{part} is not in {}", run.err));
    }
}

#[test]
fn names_are_found_by_label_and_typos_are_caught() {
    let ask = |goal, flags: &[&str]| dlfol(&[&["entails", "tests/samples/parts.obo", goal], flags].concat(), "");
    assert!(
        ask("EX:0000002 ⊑ 'body part'", &[]).out.starts_with("Entailed (certified): 'little finger' ⊑ 'body part'")
    );
    assert!(
        ask("'little finger' ⊑ EX_0000001", &["--names", "short"])
            .out
            .starts_with("Entailed (certified): EX_0000002 ⊑ EX_0000001")
    );
    assert!(ask("'litle finger' ⊑ 'body part'", &[]).err.contains("did you mean `'little finger'`"));
    assert_eq!(ask("Thumb ⊑ 'body part'", &["--new-names"]).code, 1);
    let ambiguous = dlfol(&["entails", "-", "A ⊑ A"], "<http://x/A> ⊑ <http://y/A>").err;
    assert!(ambiguous.contains("<http://x/A> or <http://y/A>"), "{ambiguous}");
}

#[test]
fn the_samples_read_the_same_however_they_are_saved() {
    for file in files("tests/samples") {
        let (text, expected) = (
            std::fs::read_to_string(&file).unwrap(),
            axiom_set(if file.contains("family") { "tests/samples/family.ofn" } else { "tests/samples/parts.obo" }, ""),
        );
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packed.write_all(text.as_bytes()).unwrap();
        let savings = [
            text.clone().into_bytes(),
            format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
            packed.finish().unwrap(),
        ];
        savings
            .iter()
            .enumerate()
            .for_each(|(i, saving)| assert_eq!(axiom_set("-", saving), expected, "{file}, saving {i}"));
    }
}

#[test]
fn damaged_samples_give_an_error_or_an_ontology() {
    let (marks, mut outcomes) = (Vec::from_iter("()<>\"'\\#:;.é⊑\n[]{}&!".chars()), [0, 0]);
    for file in files("tests/samples") {
        let original: Vec<char> = std::fs::read_to_string(file).unwrap().chars().collect();
        let end = original.len();
        let damages = (0..4, 0..end, 0..end, 1..40_usize, proptest::sample::select(marks.clone()));
        for_all(400, damages, |(kind, at, from, length, mark)| {
            let mut text = original.clone();
            match kind {
                0 => text.truncate(at),
                1 => text[at] = mark,
                2 => drop(text.drain(at..(at + length).min(end))),
                _ => drop(text.splice(at..at, original[from..(from + length).min(end)].to_vec())),
            }
            let outcome = dlfol::Ontology::parse(&text.into_iter().collect::<String>())
                .map(|ontology| texts(&ontology))
                .map_err(|error| error.to_string());
            outcomes[usize::from(outcome.is_ok())] += 1;
        });
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}

#[test]
fn nesting_has_a_limit_that_is_named() {
    let wrapped =
        |open: &str, inner: &str, close: &str, depth| format!("{}{inner}{}", open.repeat(depth), close.repeat(depth));
    for depth in [500, 100_000] {
        for text in [
            format!("A ⊑ {}", wrapped("∃r.", "B", "", depth)),
            format!("A ⊑ {}", wrapped("¬(", "B", ")", depth)),
            format!("Class: A SubClassOf: {}", wrapped("r some (", "B", ")", depth)),
            format!("Ontology(SubClassOf(<a:A> {}))", wrapped("ObjectComplementOf(", "<a:B>", ")", depth)),
            format!("@prefix : <a:> . :A rdfs:subClassOf {} .", wrapped("[ owl:complementOf ", ":B", "]", depth)),
            format!(
                "<Ontology><SubClassOf><Class IRI='a:A'/>{}</SubClassOf></Ontology>",
                wrapped("<ObjectComplementOf>", "<Class IRI='a:B'/>", "</ObjectComplementOf>", depth)
            ),
        ] {
            for command in ["translate", "check"] {
                let run = dlfol(&[command, "-"], &text);
                assert!(
                    if depth == 500 { run.code == 0 } else { run.code == 2 && run.err.contains("limit of 1000") },
                    "{:.60}: {}",
                    text,
                    run.err
                );
            }
        }
    }
}

#[test]
fn xml_entities_are_limited_and_never_external() {
    let document = |entities: &str| {
        format!(
            "<!DOCTYPE rdf:RDF [{entities}]><rdf:RDF><owl:Class rdf:about='a:A'><rdfs:label>&e0;</rdfs:label></owl:Class></rdf:RDF>"
        )
    };
    let doubling: String = (0..30).map(|i| format!("<!ENTITY e{i} '&e{0};&e{0};'>", i + 1)).collect();
    for (entities, cause) in [
        (doubling + "<!ENTITY e30 'ha'>", "limit"),
        ("<!ENTITY e0 '&e0;'>".to_owned(), "cyclic"),
        ("<!ENTITY e0 SYSTEM 'other.txt'>".to_owned(), "external"),
    ] {
        let run = dlfol(&["info", "-"], document(&entities));
        assert!(run.code == 2 && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn every_triple_is_accounted_for() {
    for (triples, unsupported) in [
        (":A a owl:Class ; :note \"x\" ; rdfs:seeAlso :B . [] owl:unionOf ( :A :B ) .", 0),
        (":A owl:subClassOf :B .", 1),
        (":A rdfs:subClassOf [ owl:onProperty :r ] .", 1),
        (":A rdfs:subClassOf [ owl:onProperty :r ; owl:minCardinality 1 ; owl:maxCardinality 2 ] .", 1),
        (":A rdfs:subClassOf _:c . _:c owl:complementOf _:c .", 1),
        (":d a owl:DatatypeProperty . :a :d \"x\"^^xsd:int .", 1),
    ] {
        let info = dlfol(&["info", "-", "--json"], format!("@prefix : <a:> . {triples}")).json();
        assert_eq!(info["unsupported"].as_array().unwrap().len(), unsupported, "{triples}");
    }
}

#[test]
fn imports_are_found_on_disk_or_reported() {
    let (folder, elsewhere) = (Folder::new(), Folder::new());
    let main =
        folder.write("main.ttl", "<a:main> a owl:Ontology ; owl:imports <a:near>, <a:far> . <a:x> <a:r> <a:y> .");
    folder.write("any-name.owl", "Ontology(<a:near> Import(<a:main>) ObjectPropertyDomain(<a:r> <a:A>))");
    let far = elsewhere.write("far.omn", "Ontology: <a:far>\nClass: <a:A> SubClassOf: <a:B>");
    let missing = dlfol(&["check", &main], "");
    assert!(missing.code == 2 && missing.err.contains("--import 'a:far=FILE'"), "{}", missing.err);
    assert_eq!(
        dlfol(&["check", &main, "--ignore-missing-imports", "--json"], "").json()["missing_imports"][0],
        "a:far"
    );
    assert_eq!(dlfol(&["entails", &main, "B(x)", "--import", &format!("a:far={far}")], "").code, 0);
    folder.write("catalog-v001.xml", format!("<catalog><uri name='a:far' uri='file://{far}'/></catalog>"));
    assert_eq!(dlfol(&["entails", &main, "B(x)"], "").code, 0);
}
