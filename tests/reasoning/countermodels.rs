//! Certificates with models, as `verify` judges them.

use crate::common::{Folder, dlfol};

const ZOO: &str = "examples/zoo.dl";

fn written(command: &[&str]) -> String {
    let folder = Folder::new();
    dlfol(&[command, &["--certificate", &folder.path("certificate")]].concat(), "");
    folder.read("certificate")
}

#[test]
fn each_verdict_has_a_certificate_that_is_accepted_for_it() {
    let rows: [(&[&str], &str, bool); 7] = [
        (&["check", ZOO], "consistent", false),
        (&["check", "examples/infinite.dl"], "consistent", false),
        (&["check", ZOO, "--concept", "Bird ⊓ Flier"], "satisfiable", false),
        (&["entails", ZOO, "Penguin ⊑ Carnivore"], "not-entailed", false),
        (&["classify", ZOO], "entailed", true),
        (&["realize", ZOO], "entailed", true),
        (&["classify", ZOO, "--only", "Pen"], "entailed", false),
    ];
    for (command, verdict, is_exact) in rows {
        let folder = Folder::new();
        let run = dlfol(&["verify", &folder.write("certificate", written(command)), command[1], "--json"], "");
        assert_eq!(
            (run.code, run.verdict().as_str(), run.json()["exact"].as_bool()),
            (0, verdict, Some(is_exact)),
            "{command:?}"
        );
    }
}

#[test]
fn a_hierarchy_is_not_exact_once_the_ontology_has_more() {
    let folder = Folder::new();
    for (command, more) in [
        ("classify", "Penguin ⊑ Carnivore"),
        ("classify", "Fish ⊑ ⊥"),
        ("classify", "Mammal ⊑ Animal"),
        ("classify", "Plant(pingu)"),
        ("realize", "Carnivore(pingu)"),
        ("realize", "Fish(nemo)"),
    ] {
        let certificate = folder.write("certificate", written(&[command, ZOO]));
        assert_eq!(dlfol(&["verify", &certificate, ZOO, "--new-names", "--add", more], "").code, 1, "{more}");
    }
}

#[test]
fn a_hierarchy_needs_each_claim_and_an_instance_of_each_class() {
    let (folder, text) = (Folder::new(), written(&["classify", ZOO]));
    let without = |is_dropped: &dyn Fn(&str) -> bool| {
        let kept = String::from_iter(text.split_inclusive('\n').filter(|line| !is_dropped(line)));
        dlfol(&["verify", &folder.write("certificate", kept), ZOO], "").out
    };
    for said in [
        without(&|line| line.starts_with("claim g1 ") || line.starts_with("qed g1 ")),
        without(&|line| line.starts_with("instance ") && line.contains("Penguin")),
    ] {
        assert!(said.contains("neither a claim nor a countermodel"), "{said}");
    }
}

#[test]
fn a_false_model_is_rejected() {
    let folder = Folder::new();
    let nothing = "denial d1 SubClassOf(owl:Thing owl:Nothing)";
    for (verdict, lines, ontology) in [
        ("consistent", format!("model listed 1\n{nothing}"), "⊤ ⊑ <urn:A>"),
        ("consistent", format!("model listed 1\n{nothing}"), "¬<urn:A>(<urn:a>)"),
        ("consistent", format!("model listed 0\n{nothing}"), "⊤ ⊑ ⊥"),
        ("consistent", format!("model listed 1\nclass <urn:A> 1\n{nothing}"), "<urn:A> ⊑ <urn:A>"),
        ("not-entailed", "model listed 1\ndenial d1 SubClassOf(<urn:A> <urn:B>)".to_owned(), "<urn:B> ⊑ <urn:A>"),
        ("answer", "model trees 1\ninstance owl:Thing 0".to_owned(), "<urn:a> ≉ <urn:a>"),
        ("answer", "model listed 1\ninstance owl:Thing 0\ninstance <urn:A> 0".to_owned(), "<urn:A> ⊑ ⊥"),
        ("entailed", "spelling \"1\"^^xsd:integer \"2\"^^xsd:integer".to_owned(), "<urn:A> ⊑ ⊥"),
    ] {
        let certificate =
            folder.write("certificate", format!("dlfol certificate 2\nverdict {verdict}\n{lines}\nend\n"));
        let run = dlfol(&["verify", &certificate, "-"], ontology);
        assert_eq!(run.code, 1, "{lines}: {}{}", run.out, run.err);
    }
}

#[test]
fn a_folded_model_with_a_long_chain_is_read_back() {
    let folder = Folder::new();
    let file = folder.write("line.dl", "A ⊑ ∃r.A; Func(r⁻); (A ⊓ ∀r⁻.⊥)(a); r ∘ r ∘ r ⊑ s");
    let text = written(&["check", &file]);
    assert!(text.contains("\nclosure "), "{text}");
    assert_eq!(dlfol(&["verify", &folder.write("certificate", text), &file], "").code, 0);
}

#[test]
fn a_hierarchy_may_not_bring_an_individual_for_a_rule_to_apply_to() {
    let folder = Folder::new();
    let file = folder.write("rule.dl", "concept A; Rule: A(?x) → B(?x)");
    let claim = "claim g9 ClassAssertion(owl:Thing <urn:z>)\nqed g9\nmodel listed 1\nindividual <urn:z> 0\nmodel ";
    let forged = written(&["classify", &file]).replacen("model ", claim, 1);
    for flags in [&[][..], &["--una"]] {
        let run = dlfol(&[&["verify", &folder.write("certificate", &forged), &file], flags].concat(), "");
        assert!(run.code == 1 && run.out.contains("an individual that the ontology lacks"), "{}{}", run.out, run.err);
    }
}

#[test]
fn a_short_file_cannot_stand_for_huge_models() {
    for models in [
        "model folded 30000\n".to_owned(),
        "model listed 900000\n".repeat(2),
        "model listed 900000\n".to_owned() + &"named 0-899999\n".repeat(20),
    ] {
        let run = dlfol(&["verify", "-", ZOO], format!("dlfol certificate 2\nverdict answer\n{models}end\n"));
        assert!(run.code == 2 && run.err.contains("larger than the limit"), "{}{}", run.out, run.err);
    }
}

#[test]
fn operands_that_differ_only_in_their_order_are_one_member_of_a_disjointness() {
    for (first, second) in [("A ⊔ B", "B ⊔ A"), ("A ⊔ B", "A ⊔ B ⊔ B"), ("{a}", "{a, a}"), ("¬∃d.{1, 2}", "¬∃d.{2, 1}")]
    {
        let ontology = format!("Disjoint({first}, {second}, C); ({first})(a)");
        assert_eq!(dlfol(&["check", "-"], &ontology).code, 0, "{ontology}");
    }
}
