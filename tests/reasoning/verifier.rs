//! The proved checker, on real evidence, false certificates and bad input.

use crate::common::{Folder, Run, corpus, dlfol, files, run, table};
use crate::whole_answers::{FALSE_ANSWERS, FAMILY, QUESTIONS};

fn verifier(certificate: &str, ontology: &str) -> Run {
    run("target/verifier/dlfol-verify", &[certificate, ontology], "")
}

fn converted(folder: &Folder, file: &str) -> String {
    folder.write("ontology.ofn", dlfol(&["convert", file, "--to", "ofn"], "").out)
}

/// What the proved checker says of the evidence for a command whose second word is the ontology. Both checkers have to accept it.
fn proved(command: &[&str]) -> Run {
    let folder = Folder::new();
    let certificate = folder.path("certificate");
    dlfol(&[command, &["--certificate", &certificate]].concat(), "");
    assert_eq!(dlfol(&["verify", &certificate, command[1]], "").code, 0, "{command:?}");
    let run = verifier(&certificate, &converted(&folder, command[1]));
    assert!(run.code == 0 || run.code == 3, "{command:?}: {}{}", run.out, run.err);
    assert_eq!(run.code == 3, run.out.contains("\nAssumed: "));
    run
}

#[test]
#[ignore = "needs `make verifier`, and the corpus"]
fn the_verifier_accepts_the_evidence_for_each_w3c_question_of_the_corpus() {
    let (folder, mut codes) = (format!("{}/w3c", corpus()), Vec::new());
    for row in table(format!("{folder}/cases.tsv")) {
        let [premise, conclusion] = ["premise", "conclusion"].map(|it| format!("{folder}/{}", row[it]));
        let command = [&row["question"], &premise, "--conclusion", &conclusion];
        let run = proved(&command[..if row["conclusion"] == "-" { 2 } else { 4 }]);
        let expected = if row["test"] == crate::corpus::MISTAKEN { "consistent" } else { &row["expected"] };
        let word = format!("\n{}:", expected.replace('-', " "));
        // A conclusion may have no logical axiom.
        assert!(
            run.out.to_lowercase().contains(&word) || run.out.contains("Nothing is claimed"),
            "{row:?}: {}",
            run.out
        );
        codes.push(run.code);
    }
    println!("{} of {} need no assumption", codes.iter().filter(|&&it| it == 0).count(), codes.len());
    assert!(codes.iter().filter(|&&it| it == 0).count() >= 260);
}

#[test]
#[ignore = "needs `make verifier`, and the corpus"]
fn the_verifier_accepts_the_exact_hierarchy_of_each_file_of_the_corpus() {
    let mut codes = Vec::new();
    for file in files(&format!("{}/ontologies", corpus())).into_iter().filter(|it| !it.ends_with(".xml")) {
        let run = proved(&["classify", &file]);
        assert!(run.out.contains("\nExact: ") || run.out.contains("\nInconsistent: "), "{file}: {}", run.out);
        codes.push(run.code);
    }
    println!("{} of {} need no assumption", codes.iter().filter(|&&it| it == 0).count(), codes.len());
    assert!(codes.iter().filter(|&&it| it == 0).count() >= 30);
}

#[test]
#[ignore = "needs `make verifier`"]
fn the_verifier_says_what_it_has_proved() {
    let folder = Folder::new();
    let (zoo, other) = ("examples/zoo.dl", folder.write("other.dl", "A ⊑ B; A ⊑ C"));
    let (own, dated) =
        (folder.write("own.dl", "A ⊑ B ⊓ C"), folder.write("dated.dl", "Range(d, xsd:double); d(a, 1.5e0)"));
    let rows: [(&[&str], &str); 8] = [
        (&["entails", zoo, "Penguin ⊑ Animal"], "Proved.\nEntailed: SubClassOf("),
        (&["entails", zoo, "Penguin ⊑ Carnivore"], "Proved.\nNot entailed: SubClassOf("),
        (&["check", zoo], "Proved.\nConsistent: "),
        (&["check", "examples/infinite.dl"], "Proved.\nConsistent: "),
        (&["classify", zoo], "Proved.\nExact: the subsumers"),
        (&["realize", zoo], "Proved.\nExact: the types and subsumers"),
        (&["equiv", &own, &other], "Proved.\nEquivalent: "),
        (&["check", &dated], "\nAssumed: \"1.5"),
    ];
    for (command, said) in rows {
        let run = proved(command);
        assert!(run.out.contains(said), "{command:?}: {}", run.out);
    }
}

#[test]
#[ignore = "needs `make verifier`"]
fn the_verifier_settles_each_kind_of_question_and_no_false_one() {
    let folder = Folder::new();
    let file = folder.write("family.dl", FAMILY);
    let other = folder.write("other.dl", FAMILY.replace("Trans(descendant)", "Man(eric)"));
    let questions = QUESTIONS.map(|(command, arguments, ..)| [&[command, &file], arguments].concat());
    for command in questions.into_iter().chain([vec!["diff", &file, &other]]) {
        let run = proved(&command);
        assert!(run.code == 0 && run.out.contains("Exact"), "{command:?}: {}", run.out);
    }
    for (lines, axioms) in FALSE_ANSWERS {
        let certificate = folder.write("certificate", format!("dlfol certificate 2\nverdict answer\n{lines}\nend\n"));
        let run = verifier(&certificate, &folder.write("ontology", format!("Ontology({axioms})")));
        assert_eq!(run.code, 1, "{lines}: {}{}", run.out, run.err);
    }
}

#[test]
#[ignore = "needs `make verifier`"]
fn the_verifier_accepts_what_the_last_release_wrote() {
    let folder = Folder::new();
    for certificate in files("tests/release/certificates").into_iter().filter(|it| it.ends_with(".cert")) {
        // That one has an axiom that OWL cannot say.
        if certificate.ends_with("anonymous.cert") {
            continue;
        }
        let run = verifier(&certificate, &converted(&folder, &certificate.replace(".cert", ".dl")));
        assert!(run.code == 0 || run.code == 3, "{}{}", run.out, run.err);
    }
}

#[test]
#[ignore = "needs `make verifier`"]
fn the_verifier_rejects_a_false_certificate_or_names_its_false_fact() {
    let (folder, path) = (Folder::new(), |name: &str| format!("tests/cases/judges/{name}"));
    let empty = folder.write("empty.ofn", "Ontology()");
    let rows = [
        ("pigeon-sort.cert", path("pigeon-sort.ofn"), 1, "Rejected"),
        ("tag-logic.cert", empty.clone(), 3, "x-us-gb"),
        ("nul-logic.cert", empty, 3, "\\u{0}"),
        ("parts.cert", converted(&folder, &path("parts.dl")), 3, "swrlb#dayTimeDuration"),
    ];
    for (certificate, ontology, code, said) in rows {
        let run = verifier(&path(certificate), &ontology);
        assert!(run.code == code && run.out.contains(said), "{certificate}: {}{}", run.out, run.err);
    }
}

#[test]
#[ignore = "needs `make verifier`"]
fn the_verifier_prints_no_two_names_alike() {
    let folder = Folder::new();
    let [first, second] = ["é", "\\u{e9}"].map(|name| {
        let lines = format!("model listed 1\ndenial d1 SubClassOf(owl:Thing <urn:{name}>)");
        let certificate = folder.write("certificate", format!("dlfol certificate 2\nverdict answer\n{lines}\nend\n"));
        verifier(&certificate, &folder.write("ontology", "Ontology()"))
    });
    assert!(first.code == 0 && second.code == 0 && first.out != second.out, "{}{}", second.out, second.err);
}

#[test]
#[ignore = "needs `make verifier`"]
fn the_verifier_refuses_bad_input_with_its_cause() {
    let folder = Folder::new();
    let certificate = |lines: &str| format!("dlfol certificate 2\nverdict consistent\n{lines}\nend\n");
    let good = certificate("model listed 1\ndenial d1 SubClassOf(owl:Thing owl:Nothing)");
    let doubling = String::from_iter((2..100).map(|i| format!("c{i} = and c{0} c{0}\n", i - 1)));
    let rows = [
        (good.clone(), "Ontology(Import(<urn:other>))".to_owned(), "ontology:1: the ontology imports"),
        (good.clone(), "Ontology(\nSubClassOf(:A :B))".to_owned(), "ontology:2: the prefix `:` is not declared"),
        (good.clone(), "Ontology(\n\nSubClassOf(<urn:A>))".to_owned(), "ontology:3: expected an axiom"),
        (good.clone(), "Ontology(DisjointClasses(<urn:A> <urn:B> <urn:A>))".to_owned(), "repeats an operand"),
        (
            good.clone(),
            "Ontology(DisjointClasses(ObjectOneOf(<a>) ObjectOneOf(<a> <a>) <C>))".to_owned(),
            "repeats an operand",
        ),
        (
            good.clone(),
            "Ontology(Annotation(<p> <a> SubClassOf(owl:Thing owl:Nothing)))".to_owned(),
            "expected an annotation",
        ),
        (good.clone(), "Ontology(Declaration(SubClassOf(<A> <B>) Class(<A>)))".to_owned(), "expected a declaration"),
        (good.clone(), "Prefix(:=<urn:> SubClassOf(<A> <B>)) Ontology()".to_owned(), "a prefix has no"),
        (
            good.clone(),
            "Ontology(DataPropertyRange(<d> DatatypeRestriction(xsd:string xsd:size \"1\")))".to_owned(),
            "expected a facet",
        ),
        (good.clone(), "Ontology(DataPropertyAssertion(<d> <a> \"300\"^^xsd:byte))".to_owned(), "not of its datatype"),
        (
            good.clone(),
            "Ontology(DLSafeRule(Body(DataPropertyAtom(<d> Variable(<x>) Variable(<x>))) Head()))".to_owned(),
            "both for an element and for a value",
        ),
        (good.clone(), "@prefix : <urn:> .".to_owned(), "this is not functional syntax"),
        (good.clone(), "ObjectComplementOf(".repeat(100_000), "nest deeper"),
        (good.replace("end", ""), "Ontology()".to_owned(), "cut short"),
        (
            good.replace("listed 1", "listed 4000000000"),
            "Ontology()".to_owned(),
            "certificate:3: this checker does not cover",
        ),
        (
            certificate(&format!("c1 = top\n{doubling}")).replace("consistent", "entailed"),
            "Ontology()".to_owned(),
            "parts",
        ),
        (good.clone(), "Prefix(SubClassOf(<A> <B>) <urn:>) Ontology()".to_owned(), "a prefix has no"),
        (good.clone(), "Ontology(SubClassOf(<A> ObjectUnionOf(<B>)))".to_owned(), "with 1 arguments"),
        ("Ontology()".to_owned(), "Ontology()".to_owned(), "this is no certificate"),
    ];
    for (certificate, ontology, said) in rows {
        let run = verifier(&folder.write("certificate", certificate), &folder.write("ontology", ontology));
        assert!(run.code == 2 && run.err.contains(said), "{said}: {}{}", run.out, run.err);
    }
    let saved = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let ontology = "# A comment\nPrefix(:=<urn:>)\nOntology(\nSubClassOf(Annotation(:p \")#\") :A :B) # another\n)\n";
    assert_eq!(
        verifier(&folder.write("certificate", saved(&good)), &folder.write("ontology", saved(ontology))).code,
        0
    );
}
