//! The certificates of hierarchies, queries, diagnoses and comparisons, as `verify` judges them.

use crate::common::{Folder, Run, dlfol};

pub const FAMILY: &str = "Parent ≡ ∃child.⊤; Mother ≡ Parent ⊓ Woman; Disjoint(Woman, Man); Woman ⊔ Man ⊑ Person
child ⊑ descendant; Trans(descendant); Func(partner); pet ⊑ ¬child; Range(pet, Woman ⊓ Man); years ⊑ age; Func(age)
Woman(ann); child(ann, bob); child(bob, cy); partner(ann, dan); partner(ann, daniel); years(bob, 030); age(cy, 7)
(∃child.Man)(dan); (Man ⊔ Woman)(cy); Centaur ⊑ Man ⊓ Woman";

/// The arguments after FILE, the start of what is settled, and an axiom with which the answer would be another.
pub const QUESTIONS: [(&str, &[&str], &str, &str); 14] = [
    ("classify", &[], "which of the classes and ⊤ are empty, or below which of the classes", "Parent ⊑ Person"),
    ("classify", &["--only", "Mo"], "which of ⊤, ", "Mother ⊑ Centaur"),
    ("classify", &["--properties"], "which of the roles", "partner ⊑ descendant"),
    ("classify", &["--properties"], "which of the data roles", "age ⊑ years"),
    ("realize", &[], "which of the classes, the individuals and ⊤", "Man(cy)"),
    (
        "realize",
        &["--values"],
        "the certain answers of descendant(_:x1, _:x2), as (_:x1, _:x2): (ann, bob), (ann, cy) and",
        "child(cy, cy)",
    ),
    (
        "realize",
        &["--values"],
        "the certain answers of age(_:x1, ?v2), as (_:x1, ?v2): (bob, 30) and (cy, 7)",
        "age(ann, 55)",
    ),
    ("realize", &["--values"], "the certain answers of _:x1 ≈ _:x2", "bob ≈ dan"),
    ("query", &["∃descendant.Person"], "which of the individuals and ⊤", "Person(bob); Person(ann); child(cy, ann)"),
    ("query", &["q(x, y) ← child(x, z) ∧ child(z, y)"], "the certain answers of", "child(cy, dan)"),
    ("query", &["q(x) ← child(x, y) ∧ Man(y)"], "the certain answers of (∃child.Man)(_:x1): (dan) and", "Man(bob)"),
    ("query", &["q(x, v) ← age(x, v) ∧ xsd:integer[≥ 18](v)"], "the certain answers of age(", "age(ann, 55)"),
    ("query", &["q(x) ← Woman(x) ∧ Man(y)"], "the certain answers of Woman(_:x1) ∧ ", "Woman(bob)"),
    ("diagnose", &[], "which of the classes, ⊤, ", "∃partner.⊤ ⊑ ⊥"),
];

fn verified(folder: &Folder, command: &[&str], verify: &[&str]) -> Run {
    let certificate = folder.path("certificate");
    let run = dlfol(&[command, &["--certificate", &certificate]].concat(), "");
    assert!(run.code < 2 && !run.err.contains("no certificate"), "{command:?}: {}", run.err);
    dlfol(&[&["verify", &certificate], verify].concat(), "")
}

#[test]
fn an_answer_is_settled_for_its_ontology_and_for_none_that_has_another() {
    let folder = Folder::new();
    let file = folder.write("family.dl", FAMILY);
    for (command, arguments, settled, more) in QUESTIONS {
        let command = [&[command, &file], arguments].concat();
        let run = verified(&folder, &command, &[&file, "--full"]);
        assert!(run.code == 0 && run.out.contains(&format!("\n  {settled}")), "{command:?}: {}{}", run.out, run.err);
        let run = dlfol(&["verify", &folder.path("certificate"), &file, "--add", more], "");
        assert_eq!(run.code, 1, "{command:?}: {}{}", run.out, run.err);
    }
}

#[test]
fn an_answer_needs_each_of_its_claims() {
    let folder = Folder::new();
    let file = folder.write("family.dl", FAMILY);
    for (command, claim) in [
        (&["classify", &file, "--properties"][..], "SubObjectPropertyOf(<http://example.org/dlfol#child>"),
        (
            &["realize", &file, "--values"],
            "DataPropertyAssertion(<http://example.org/dlfol#age> <http://example.org/dlfol#bob>",
        ),
        (&["realize", &file, "--values"], "SameIndividual("),
        (&["query", &file, "q(x) ← child(x, y) ∧ Man(y)"], "ClassAssertion("),
        (&["query", &file, "∃descendant.⊤"], "SubClassOf(<http://example.org/dlfol#Parent> ObjectSome"),
    ] {
        assert_eq!(verified(&folder, command, &[&file]).code, 0);
        let text = folder.read("certificate");
        let line =
            text.lines().find(|it| it.starts_with("claim ") && it.contains(claim)).unwrap_or_else(|| panic!("{text}"));
        let label = line.split(' ').nth(1).unwrap();
        let kept =
            String::from_iter(text.split_inclusive('\n').filter(|it| it.split_whitespace().nth(1) != Some(label)));
        let run = dlfol(&["verify", &folder.write("forged", kept), &file], "");
        assert!(run.code == 1 && run.out.contains("nor a countermodel"), "{command:?}: {}{}", run.out, run.err);
    }
}

#[test]
fn a_diagnosis_shows_that_its_repairs_work() {
    let folder = Folder::new();
    let file = folder.write("birds.dl", "Bird ⊑ Flier; Penguin ⊑ Bird; Penguin ⊑ ¬Flier");
    let json = verified(&folder, &["diagnose", &file], &[&file, "--json"]).json();
    assert!(json["goals"].as_array().unwrap().iter().any(|it| it["axiom"] == "Penguin ⊑ ⊥"), "{json}");
    let edits = json["edits"].as_array().unwrap();
    assert!(edits.len() == 4 && edits.iter().all(|it| it["removed"].as_array().unwrap().len() == 1), "{json}");
    assert!(edits[1..].iter().all(|it| it["denials"][0][0]["axiom"] == "Penguin ⊑ ⊥"), "{json}");
    let file = folder.write("clash.dl", "A(a); ¬A(a)");
    assert_eq!(verified(&folder, &["diagnose", &file], &[&file, "--json"]).verdict(), "inconsistent");
}

#[test]
fn either_version_verifies_a_comparison() {
    let folder = Folder::new();
    let old = folder.write("old.dl", "A ⊑ B; B ⊑ C; K ⊑ ∀r.L; A(a); Rule: A(?x) → K(?x)");
    let new = folder.write("new.dl", "A ⊑ B; ∃r⁻.K ⊑ L; C ⊑ D; A(b); Rule: A(?x) → K(?x)");
    for (file, [own, other]) in [(&old, ["C ⊑ D", "B ⊑ C"]), (&new, ["B ⊑ C", "C ⊑ D"])] {
        let json = verified(&folder, &["diff", &old, &new], &[file, "--json"]).json();
        assert_eq!(
            (&json["denials"][0][0]["axiom"], &json["edits"][0]["denials"][0][0]["axiom"]),
            (&own.into(), &other.into())
        );
        // The rule applies to the individual of the other version too.
        assert_eq!((&json["exact"], json["further_individuals"].as_array().map(Vec::len)), (&false.into(), Some(1)));
    }
}

#[test]
fn a_conclusion_has_evidence_for_each_of_its_axioms() {
    let folder = Folder::new();
    let (file, goals) =
        (folder.write("own.dl", "A ⊑ B; B ⊑ C"), folder.write("goals.dl", "A ⊑ B; A ⊑ C; C ⊑ A; B ⊑ A"));
    let json = verified(&folder, &["entails", &file, "--conclusion", &goals], &[&file, "--json"]).json();
    assert_eq!(["goals", "denials"].map(|it| json[it].as_array().unwrap().len()), [2, 2]);
}

#[test]
fn a_query_with_a_cycle_of_other_variables_has_claims_but_is_not_settled() {
    let folder = Folder::new();
    let file = folder.write("loop.dl", "r(a, b); r(b, c); r(c, a); r(d, a)");
    let query = "q(x) ← r(x, w) ∧ r(w, y) ∧ r(y, z) ∧ r(z, w)";
    let json = verified(&folder, &["query", &file, query], &[&file, "--json"]).json();
    assert_eq!((json["goals"].as_array().unwrap().len(), json.get("questions")), (12, None));
}

/// Certificates with a question that they do not settle, and their ontologies.
pub const FALSE_ANSWERS: [(&str, &str); 10] = [
    ("subjects classes\nsubsumers classes\nmodel listed 1", "SubClassOf(<urn:A> <urn:A>)"),
    (
        "subjects ObjectComplementOf(<urn:A>)\nsubsumers\nmodel listed 1\nclass <urn:A> 0\ninstance ObjectComplementOf(<urn:A>) 0",
        "SubClassOf(owl:Thing <urn:A>)",
    ),
    (
        "subjects <urn:A>\nsubsumers ObjectSomeValuesFrom(owl:topObjectProperty <urn:B>)\nmodel listed 1\nclass <urn:B> 0\nindividual <urn:b> 0\n\
         model trees 1\nclass <urn:A> 0\ninstance <urn:A> 0",
        "ClassAssertion(<urn:B> <urn:b>)",
    ),
    (
        "query q1 DifferentIndividuals(<urn:a> <urn:b> _:x)\nmodel listed 2\nindividual <urn:a> 0\nindividual <urn:b> 1",
        "DifferentIndividuals(<urn:a> <urn:b>)",
    ),
    ("roles <urn:r> <urn:s>", "SubObjectPropertyOf(<urn:r> <urn:s>)"),
    (
        "roles <urn:r> <urn:s>\nmodel listed 1\nrole <urn:r> 0,0\nrole <urn:s> 0,0\ndenial d1 SubObjectPropertyOf(<urn:r> owl:bottomObjectProperty)\n\
         denial d2 SubObjectPropertyOf(<urn:s> owl:bottomObjectProperty)",
        "SubObjectPropertyOf(<urn:r> <urn:s>)",
    ),
    ("query q1 ClassAssertion(<urn:A> _:x)", "ClassAssertion(<urn:A> <urn:a>)"),
    (
        "query q1 ObjectPropertyAssertion(<urn:r> _:x _:x)\nmodel closed 2\nindividual <urn:a> 0\nindividual <urn:b> 1\nrole <urn:r> 0,1 1,0",
        "TransitiveObjectProperty(<urn:r>) SymmetricObjectProperty(<urn:r>) ObjectPropertyAssertion(<urn:r> <urn:a> <urn:b>)",
    ),
    (
        "query q1 value <urn:d> _:x ?v\nmodel listed 1\nindividual <urn:a> 0\ndata <urn:d> 0 \"1\"^^xsd:integer",
        "DataPropertyAssertion(<urn:d> <urn:a> \"1\"^^xsd:integer)",
    ),
    (
        "without SubClassOf(<urn:A> <urn:B>)\npart\nmodel listed 1\nclass <urn:A> 0\ndenial d1 SubClassOf(<urn:A> <urn:B>)",
        "SubClassOf(<urn:A> <urn:B>)",
    ),
];

#[test]
fn a_question_that_is_not_settled_is_rejected() {
    let folder = Folder::new();
    for (lines, axioms) in FALSE_ANSWERS {
        let certificate = folder.write("certificate", format!("dlfol certificate 2\nverdict answer\n{lines}\nend\n"));
        let run = dlfol(&["verify", &certificate, "-"], format!("Ontology({axioms})"));
        assert_eq!(run.code, 1, "{lines}: {}{}", run.out, run.err);
    }
}

#[test]
fn a_query_about_the_top_property_is_refused() {
    let lines = "query q1 value owl:topDataProperty _:x ?v\nmodel listed 1\nindividual <urn:a> 0";
    let certificate = format!("dlfol certificate 2\nverdict answer\n{lines}\nend\n");
    let folder = Folder::new();
    assert_eq!(dlfol(&["verify", &folder.write("certificate", certificate), "-"], "<urn:A>(<urn:a>)").code, 2);
}

#[test]
fn only_an_individual_that_the_file_lacks_is_said_to_be_new() {
    let folder = Folder::new();
    let file = folder.write("rule.dl", "individual z; ⊤ ⊑ A; Rule: A(?x) → B(?x)");
    for flags in [&[][..], &["--una"]] {
        let json =
            verified(&folder, &[&["realize", &file], flags].concat(), &[&[&file, "--json"], flags].concat()).json();
        assert_eq!((&json["exact"], json.get("further_individuals")), (&true.into(), None));
        for command in [["entails", &file, "B(y)"], ["query", &file, "{y}"]] {
            let run =
                verified(&folder, &[&command[..], &["--new-names"], flags].concat(), &[&[&file[..]], flags].concat());
            assert!(run.out.contains("(given the further individual y)"), "{command:?}: {}{}", run.out, run.err);
        }
    }
}

#[test]
fn an_individual_that_unique_names_apply_to_is_shown() {
    let folder = Folder::new();
    let file = folder.write("one.dl", "⊤ ⊑ {a}; A ⊑ B");
    let run = verified(&folder, &["entails", &file, "⊥(b)", "--new-names", "--una"], &[&file, "--una"]);
    assert!(run.out.contains("(given the further individual b)"), "{}", run.out);
}

#[test]
fn what_is_accepted_does_not_pass_for_more() {
    let folder = Folder::new();
    let said = |verdict: &str, lines: &str, flags: &[&str]| {
        let certificate =
            folder.write("certificate", format!("dlfol certificate 2\nverdict {verdict}\n{lines}\nend\n"));
        dlfol(&[&["verify", &certificate, "-"], flags].concat(), "Ontology(SubClassOf(<urn:A> <urn:B>))")
    };
    let stated = "claim g1 SubClassOf(<urn:A> <urn:B>)\npremise p1 SubClassOf(<urn:A> <urn:B>)\nqed g1 p1";
    let json = said(
        "not-entailed",
        &format!("{stated}\nmodel listed 1\ndenial d1 SubClassOf(owl:Thing owl:Nothing)"),
        &["--json"],
    )
    .json();
    assert_eq!((&json["verdict"], json.get("goal")), (&"not-entailed".into(), None));
    let types = "subjects individuals owl:Thing\nsubsumers classes\nmodel listed 1\ninstance owl:Thing 0";
    assert_eq!(said("answer", types, &["--json"]).json()["exact"], false);
    let run = said("answer", "query q1 ClassAssertion(<urn:Z> _:x)\nmodel listed 1", &[]);
    assert!(run.out.contains("but in no axiom: the concept Z"), "{}", run.out);
    assert_eq!(said("answer", "query q1 ClassAssertion(_:x _:y)\nmodel listed 1", &[]).code, 2);
    let invented = "declared <urn:g>\nquery q1 ClassAssertion(owl:Thing _:x)\nmodel listed 1\nindividual <urn:g> 0";
    assert_eq!(said("answer", invented, &["--json"]).json()["further_individuals"][0], "urn:g");
}

#[test]
fn an_anonymous_class_of_the_ontology_is_no_variable_of_a_query() {
    let folder = Folder::new();
    for conjunct in ["ClassAssertion(_:c _:y)", "dl _:c(_:y)"] {
        let lines = format!("query q1 {conjunct}\nmodel listed 1\nindividual <urn:a> 0\nclass _:c 0");
        let certificate = folder.write("certificate", format!("dlfol certificate 2\nverdict answer\n{lines}\nend\n"));
        let run = dlfol(&["verify", &certificate, "-"], "Ontology(ClassAssertion(_:c <urn:a>))");
        assert!(run.out.contains("a class or a property is anonymous"), "{}{}", run.out, run.err);
    }
}
