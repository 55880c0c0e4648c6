//! Certificates as users meet them: written by a question, stored, and given to `verify`.

use crate::common::{Folder, Run, dlfol, files, table};
use dlfol::{Certificate, ErrorKind, Input, Ontology, Options, Prover, Verdict};
use serde_json::{Value, json};

const MENU: &str = "Sorbet ⊑ Dessert ⊓ ∃topping.Fruit\n∃topping.⊤ ⊑ Pizza\nDisjoint(Dessert, Pizza)\nCake ⊑ Dessert\n";

/// The answer to a question about standard input, and its certificate.
fn ask(question: &[&str], input: &str) -> (Value, String) {
    let folder = Folder::new();
    let run = dlfol(&[question, &["--json", "--certificate", &folder.path("c")]].concat(), input);
    assert_eq!(run.json()["certified"], true, "{question:?} {input}: {}", run.out);
    (run.json(), folder.read("c"))
}

fn verify(certificate: &str, input: &str, flags: &[&str]) -> Run {
    let folder = Folder::new();
    dlfol(&[&["verify", &folder.write("c", certificate), "-"], flags].concat(), input)
}

fn sorbet() -> String {
    ask(&["check", "-", "--concept", "Sorbet"], MENU).1
}

fn goals(verification: &Value) -> Vec<&str> {
    let mut goals =
        Vec::from_iter(verification["goals"].as_array().unwrap().iter().map(|it| it["axiom"].as_str().unwrap()));
    goals.sort_unstable();
    goals
}

#[test]
fn each_kind_of_refutation_is_certified_and_verify_prints_its_claim() {
    for (question, added, headline, accepted) in [
        (&["check", "-"][..], "Sorbet(s)", "Inconsistent (certified)", "standard input is inconsistent"),
        (&["models", "-"], "Sorbet(s)", "Inconsistent (certified)", "standard input is inconsistent"),
        (&["classify", "-"], "Sorbet(s)", "Inconsistent (certified)", "standard input is inconsistent"),
        (&["check", "-", "--concept", "Sorbet"], "", "Unsatisfiable (certified)", "Sorbet is unsatisfiable in"),
        (&["entails", "-", "Cake ⊑ ¬Pizza"], "", "Entailed (certified)", "standard input entails Cake ⊑ ¬Pizza"),
        (&["entails", "-", "Cake ⊑ Dessert"], "", "Entailed (certified)", "standard input entails Cake ⊑ Dessert"),
    ] {
        let ontology = format!("{MENU}{added}");
        let shown = dlfol(question, &ontology).out;
        assert!(shown.starts_with(headline), "{shown}");
        let (answer, certificate) = ask(question, &ontology);
        let run = verify(&certificate, &ontology, &[]);
        assert!(run.code == 0 && run.out.starts_with(&format!("Accepted: {accepted}")), "{}{}", run.out, run.err);
        let verification = verify(&certificate, &ontology, &["--json"]).json();
        assert_eq!((&verification["accepted"], &verification["verdict"]), (&json!(true), &answer["verdict"]));
        assert!(verification["goal"]["owl"].is_string());
    }
}

#[test]
fn every_refutation_of_the_textbook_table_is_accepted() {
    let mut rows = table("tests/cases/questions.tsv");
    rows.retain(|row| row["verdict"] == "entailed" || row["verdict"] == "inconsistent");
    assert!(rows.len() > 20);
    for row in &rows {
        let (axioms, flags) =
            (crate::common::axioms_of(row), Vec::from_iter(Some(&*row["options"]).filter(|it| *it != "-")));
        let question =
            if row["goal"] == "-" { vec!["check", "-"] } else { vec!["entails", "-", &row["goal"], "--new-names"] };
        let run = verify(&ask(&[question, flags.clone()].concat(), axioms).1, axioms, &flags);
        assert_eq!(run.code, 0, "{}: {}{}", row["name"], run.out, run.err);
    }
}

#[test]
fn every_kind_of_axiom_can_be_a_premise_and_a_claim() {
    for (axioms, goal) in [
        ("r ≡ s; s ≡ t", "r ≡ s ≡ t"),
        ("r ⊑ ¬s; t ⊑ s", "Dis(r, t)"),
        ("Func(r); s ≡ r⁻", "InvFunc(s)"),
        ("Sym(r); Trans(r); ⊤ ⊑ ∃r", "Ref(r)"),
        ("Asym(r)", "Irr(r)"),
        ("r ∘ s ⊑ t; t ∘ s ⊑ t", "r ∘ s ∘ s ⊑ t"),
        ("r ⊑ s ∘ t ∘ u; Range(u, B)", "∃r.⊤ ⊑ ∃r.B"),
        ("Func(s)", "Func(s ∘ s)"),
        ("Asym(r ∘ s); r(a, b); s(b, c); r(c, d)", "¬s(d, a)"),
        ("A ⊑ ∀¬r.B; A(a); ¬B(b)", "r(a, b)"),
        ("A ⊑ ∀U.B; A(a); individual b", "B(b)"),
        ("DisjointUnion(A, B, C); D ≡ C", "DisjointUnion(A, D, B)"),
        ("Func(r); r(a, b); r(a, c)", "b ≈ c"),
        ("A(a); B(b); C(c); Disjoint(A, B, C)", "Different(a, b, c)"),
        ("A ⊑ ≥3 r.B; B ⊑ C ⊔ D; A ⊑ ≤1 r.C", "A ⊑ ≥2 r.D"),
        ("data role d, e, f; d ⊑ e; e ⊑ f", "d ⊑ f"),
        ("⊤ ⊑ ∀d.xsd:boolean ⊓ ∀e.xsd:string", "Dis(d, e)"),
        ("⊤ ⊑ ∀d.{1}", "Func(d)"),
        ("A ⊑ ≥2 d.xsd:boolean", "A ⊑ ∃d.{true}"),
        ("Adult ≡ xsd:integer[≥ 18]", "Adult ≡ xsd:integer[> 17]"),
        ("data role d; HasKey(A, d); B ⊑ A", "HasKey(B, d)"),
        ("HasKey(A, d); A(a); A(b); d(a, 1); d(b, 1.0)", "a ≈ b"),
        ("Rule: r(?x, ?y), A(?y) -> B(?x); r(a, b); A(b)", "B(a)"),
        ("r ⊑ s", "Rule: r(?x, ?y) -> s(?x, ?y)"),
        ("(∃r.A)(a)", "r(a, _:x); A(_:x)"),
        ("r(a, _:y); A(_:y)", "(∃r.A)(a)"),
        ("d(a, \"two\\nlines \\\\u{a} \\\"end\\\"\"); Func(d)", "¬d(a, \"end\")"),
        ("<http://a.example/#%20(:)> ⊑ Größe; Größe ⊑ end", "<http://a.example/#%20(:)> ⊑ end"),
    ] {
        let run = verify(&ask(&["entails", "-", goal], axioms).1, axioms, &[]);
        assert_eq!(run.code, 0, "{axioms} ⊨ {goal}: {}{}", run.out, run.err);
    }
}

#[test]
fn premises_are_found_by_structure_in_any_order_and_syntax() {
    let certificate = sorbet();
    let reordered = "Disjoint(Pizza, Dessert); Extra ⊑ Pizza; ∃topping.⊤ ⊑ Pizza; Sorbet ⊑ ∃topping.Fruit ⊓ Dessert";
    assert_eq!(verify(&certificate, reordered, &[]).code, 0);
    assert_eq!(verify(&certificate, &dlfol(&["convert", "-", "--to", "ofn"], MENU).out, &[]).code, 0);
    let (_, family) = ask(&["classify", "tests/samples/family.ofn"], "");
    for file in files("tests/samples").iter().filter(|file| file.contains("family") && !file.ends_with(".dl")) {
        let run = verify(&family, &std::fs::read_to_string(file).unwrap(), &[]);
        assert_eq!(run.code, 0, "{file}: {}{}", run.out, run.err);
    }
}

#[test]
fn a_premise_is_found_without_its_repeated_operands_unless_they_are_to_be_apart() {
    for (premise, stated, code) in [
        ("SameIndividual(<a:a> <a:b> <a:a>)", "SameIndividual(<a:b> <a:a>)", 0),
        ("SubClassOf(<a:A> ObjectUnionOf(<a:B> <a:B>))", "SubClassOf(<a:A> <a:B>)", 0),
        ("DataPropertyRange(<a:d> xsd:int)", "DataPropertyRange(<a:d> DataUnionOf(xsd:int xsd:int))", 0),
        (
            "SubClassOf(<a:A> ObjectUnionOf(<a:B> ObjectUnionOf(<a:C> <a:B>)))",
            "SubClassOf(<a:A> ObjectUnionOf(<a:C> <a:B>))",
            0,
        ),
        (
            "SubClassOf(<a:A> ObjectIntersectionOf(<a:B> ObjectUnionOf(<a:C> <a:B>)))",
            "SubClassOf(<a:A> ObjectIntersectionOf(<a:C> <a:B>))",
            1,
        ),
        ("DisjointClasses(<a:A> <a:B> <a:A>)", "DisjointClasses(<a:A> <a:B>)", 1),
        ("DisjointClasses(<a:A> <a:B> ObjectUnionOf(<a:A> <a:A>))", "DisjointClasses(<a:A> <a:B>)", 1),
        ("DifferentIndividuals(<a:a> <a:b> <a:a>)", "DifferentIndividuals(<a:a> <a:b>)", 1),
    ] {
        let certificate = format!("dlfol certificate 1\nverdict entailed\npremise p1 {premise}\nend\n");
        assert_eq!(verify(&certificate, &format!("Ontology({stated})"), &[]).code, code, "{premise}");
    }
}

#[test]
fn a_rejection_has_its_line_and_its_cause() {
    let certificate = sorbet();
    let line = 1 + certificate.lines().position(|line| line.contains("DisjointClasses")).unwrap();
    let without = MENU.replace("Disjoint(Dessert, Pizza)", "");
    let run = verify(&certificate, &without, &[]);
    let why = format!("c:{line}: the ontology does not have this axiom");
    assert!(run.code == 1 && run.out.starts_with("Rejected") && run.out.contains(&why), "{}", run.out);
    assert!(run.out.contains(certificate.lines().nth(line - 1).unwrap()), "{}", run.out);
    let verification = verify(&certificate, &without, &["--json"]).json();
    assert_eq!((&verification["accepted"], &verification["line"]), (&json!(false), &json!(line)));
    assert!(verification["why"].as_str().unwrap().ends_with(&why) && verification.get("verdict").is_none());
    assert_eq!(verify(&certificate, &without, &["--add", "Disjoint(Dessert, Pizza)"]).code, 0);
    for (old, new) in [
        (
            "claim g1 SubClassOf(<http://example.org/dlfol#Sorbet>",
            "claim g1 SubClassOf(<http://example.org/dlfol#Cake>",
        ),
        ("verdict unsatisfiable", "verdict inconsistent"),
        ("verdict unsatisfiable", "verdict equivalent"),
        ("\nqed", "\n# qed"),
        ("\nqed", "\nclaim g2 SubClassOf(owl:Thing owl:Nothing)\nqed"),
    ] {
        assert!(certificate.contains(old));
        assert_eq!(verify(&certificate.replace(old, new), MENU, &[]).code, 1, "{new}");
    }
}

#[test]
fn unique_names_are_a_premise_that_verify_has_to_be_given() {
    let ontology = "Func(r); r(a, b)";
    let (_, certificate) = ask(&["entails", "-", "¬r(a, c)", "--una", "--new-names"], ontology);
    assert_eq!([verify(&certificate, ontology, &["--una"]).code, verify(&certificate, ontology, &[]).code], [0, 1]);
}

#[test]
fn verify_names_what_was_added_and_the_names_that_are_new() {
    let flags = ["--add", "⊤ ⊑ ∃topping.Sorbet"];
    let (_, certificate) = ask(&[&["check", "-"], &flags[..]].concat(), MENU);
    assert!(verify(&certificate, MENU, &flags).out.starts_with("Accepted: standard input with --add is inconsistent"));
    assert_eq!(verify(&certificate, MENU, &[&flags[..], &["--json"]].concat()).json()["with"], json!(["--add"]));
    assert!(verify(&sorbet(), MENU, &flags).out.starts_with("Accepted: Sorbet is unsatisfiable in standard input\n"));

    let (_, certificate) = ask(&["entails", "-", "Func(age)"], "⊤ ⊑ {a}; role age");
    let shown = verify(&certificate, "⊤ ⊑ {a}; age(a, 1); age(a, 2)", &[]).out;
    assert!(shown.contains("entails Func(age)") && shown.contains("in no axiom: the role age."), "{shown}");
}

#[test]
fn only_the_ontology_and_the_claims_name_an_individual() {
    let ontology = "Rule: ⊤(?x) → A(?x); A ⊑ ⊥";
    let (_, certificate) = ask(&["check", "-"], &format!("{ontology}; individual z"));
    assert_eq!(verify(&certificate, &format!("{ontology}; individual z"), &[]).code, 0);
    for (old, new) in [
        ("\nqed", "\nqed"),
        ("\npremise p1", "\npremise p9 dl individual z; A ⊑ ⊥\npremise p1"),
        ("SubClassOf(owl:Thing owl:Nothing)", "dl individual z; ⊤ ⊑ ⊥"),
    ] {
        assert!(certificate.contains(old));
        let run = verify(&certificate.replace(old, new), ontology, &[]);
        assert!(run.code == 1 && run.out.contains("no named individual"), "{new}: {}{}", run.out, run.err);
    }
}

#[test]
fn a_law_of_logic_needs_no_file() {
    let folder = Folder::new();
    let valid = folder.write("valid", ask(&["entails", "∃r.(A ⊓ B) ⊑ ∃r.A"], "").1);
    assert_eq!(
        [dlfol(&["verify", &valid], "").code, dlfol(&["verify", &folder.write("c", sorbet())], "").code],
        [0, 1]
    );
}

#[test]
fn an_equivalence_is_verified_against_either_ontology_and_no_other() {
    let (first, second) = ("∃r⁻.C ⊑ D; r(a, _:x); C(_:x)", "C ⊑ ∀r.D; (∃r.C)(a)");
    let (_, certificate) = ask(&["equiv", "-", second], first);
    assert_eq!(goals(&verify(&certificate, first, &["--json"]).json()), ["(∃r.C)(a)", "C ⊑ ∀r.D"]);
    assert!(goals(&verify(&certificate, second, &["--json"]).json()).contains(&"∃r⁻.C ⊑ D"));
    assert_eq!(verify(&certificate, &format!("{first}; D ⊑ C"), &[]).code, 1);
    let half = certificate.split("converse\n").next().unwrap().to_owned() + "end\n";
    assert_eq!(verify(&half, first, &[]).code, 1);
}

#[test]
fn a_hierarchy_is_certified_by_the_claims_that_generate_it() {
    let ontology = "A ⊑ B ⊔ C; B ⊑ D; C ⊑ D; D ⊑ E; F ⊑ D ⊓ ¬E; A(a)";
    let verification = verify(&ask(&["classify", "-"], ontology).1, ontology, &["--json"]).json();
    let claimed = goals(&verification);
    assert!(["A ⊑ D", "B ⊑ D", "C ⊑ D", "D ⊑ E", "F ⊑ ⊥"].iter().all(|it| claimed.contains(it)), "{claimed:?}");
    let verification = verify(&ask(&["realize", "-"], ontology).1, ontology, &["--json"]).json();
    assert!(goals(&verification).contains(&"A(a)"));
    assert!(dlfol(&["classify", "-"], ontology).out.ends_with("All that is derived here is certified.\n"));
}

#[test]
fn an_answer_without_a_certificate_says_so_and_leaves_the_file_alone() {
    let folder = Folder::new();
    let path = folder.write("c", "kept");
    for question in
        [&["entails", "-", "Sorbet ⊑ ⊥", "--prover", "z3"][..], &["entails", "-", "∀x∀y∀z p(x, y, z)", "--new-names"]]
    {
        let run = dlfol(&[question, &["--certificate", &path, "--force"]].concat(), MENU);
        assert!(run.err.contains("has no certificate") && folder.read("c") == "kept", "{}", run.err);
    }
    let by_z3 = ["entails", "-", "Sorbet ⊑ ⊥", "--prover", "z3"];
    let shown = dlfol(&by_z3, MENU).out;
    assert!(shown.starts_with("Entailed (on Z3's word)") && shown.contains("It rests on Z3"), "{shown}");
    assert_eq!(dlfol(&[&by_z3[..], &["--json"]].concat(), MENU).json()["certified"], false);
}

#[test]
fn the_page_on_the_format_has_an_example_that_is_accepted() {
    let page = std::fs::read_to_string("docs/certificate-format.md").unwrap();
    let ontology = "<urn:A> ⊑ ∃<urn:r>.<urn:B>; ∃<urn:r>.⊤ ⊑ <urn:C>";
    assert_eq!(verify(page.split("```\n").nth(1).unwrap(), ontology, &[]).code, 0);
    let page = std::fs::read_to_string("docs/certificate-models.md").unwrap();
    assert_eq!(verify(page.split("```\n").nth(1).unwrap(), "<urn:A> ⊑ ∃<urn:r>.<urn:B>", &[]).code, 0);
}

fn with_lines(lines: &str) -> String {
    format!("dlfol certificate 1\nverdict inconsistent\nclaim g1 SubClassOf(owl:Thing owl:Nothing)\n{lines}\nend\n")
}

#[test]
fn a_malformed_certificate_is_an_error_with_its_line() {
    let whole = sorbet();
    for (certificate, message) in [
        (String::new(), "is no certificate"),
        (MENU.to_owned(), "the order is `dlfol verify CERTIFICATE FILE`"),
        (whole.replace("certificate 1", "certificate 3"), "only certificates up to version 2"),
        (whole.replace("unsatisfiable", "true"), "c:2"),
        (whole[..whole.len() / 2].to_owned(), "cut short"),
        (with_lines("s1 = magic :"), "expected a rule"),
        (with_lines("s1 = resolution"), "c:4"),
        (with_lines("t99999999999 = variable 0"), "a label such as `t1`"),
        (with_lines("t1 = variable 0\nc1 = top\ns1 = resolution : c1(t1"), "c:6"),
        (with_lines("premise p1 SubClassOf(owl:Thing"), "c:4"),
        (with_lines(&format!("premise p1 SubClassOf(owl:Thing {}", "ObjectComplementOf(".repeat(100_000))), "c:4"),
        (with_lines("\u{1b}[2J"), "c:4"),
    ] {
        let run = verify(&certificate, MENU, &[]);
        assert!(run.code == 2 && run.err.contains(message) && !run.err.contains('\u{1b}'), "{message}: {}", run.err);
    }
}

#[test]
fn a_cycle_is_rejected() {
    for lines in [
        "s1 = resolution s1 :\nqed g1 s1",
        "s1 = resolution s2 :\ns2 = resolution s1 :\nqed g1 s1",
        "s1 = resolution : true\ns1 = resolution s1 :\nqed g1 s1",
        "c1 = and -c1",
    ] {
        let run = verify(&with_lines(lines), MENU, &[]);
        assert!(run.code == 1 && run.out.contains("label"), "{lines}: {}{}", run.out, run.err);
    }
}

#[test]
fn a_short_certificate_cannot_ask_for_endless_work() {
    let numbered = |count: usize, line: &dyn Fn(usize) -> String| (1..=count).map(line).collect::<String>();
    // Each range is twice the one before it, and then each is one level deeper.
    for parts in [|i| format!("c{i} c{i}"), |i| format!("-c{i}")] as [fn(usize) -> String; 2] {
        let ranges = numbered(100_000, &|i| format!("c{} = and {}\n", i + 1, parts(i)));
        let lines = format!("t1 = data-variable 0\nc1 = range xsd:int\n{ranges}s1 = emptiness t1 c100001 :");
        let run = verify(&with_lines(&lines), MENU, &[]);
        assert!(run.code == 1 && run.out.contains("too large"), "{}{}", run.out, run.err);
    }
    // A long literal counts for its length, as a part of a range and as a member of one.
    let long = format!("t1 = literal \"{}\"\nc1 = is t1\nc2 = range xsd:string\n", "a".repeat(1 << 20));
    for (part, code, message) in [("c1 ", 1, "too large"), ("c2 ", 2, "more work than the limit")] {
        let run =
            verify(&with_lines(&format!("{long}c3 = and {}\ns1 = membership c3 t1 :", part.repeat(19_000))), MENU, &[]);
        assert!(run.code == code && (run.out + &run.err).contains(message), "{part}");
    }
    let claim = format!("claim g2 DifferentIndividuals({})", numbered(50_000, &|i| format!("_:x{i} ")));
    let certificate = with_lines(&format!("{claim}\ns1 = exhibit g2 :")).replace("inconsistent", "entailed");
    assert!(verify(&certificate, MENU, &[]).out.contains("over 1000 atoms"));
    // Each of many short steps cites one with a long clause.
    let long = format!("s1 = resolution : true {}\n", "c1(t1) ".repeat(100_000));
    let citing = numbered(100_000, &|i| format!("s{} = instance s1 : true c1(t1)\n", i + 1));
    let run = verify(&with_lines(&format!("t1 = variable 0\nc1 = named\n{long}{citing}")), MENU, &["--timeout", "600"]);
    assert!(run.code == 2 && run.err.contains("more work than the limit"), "{}{}", run.out, run.err);
}

/// These were written by the first release of the format, and are never edited.
#[test]
fn stored_certificates_of_version_1_are_accepted_and_have_every_rule() {
    let (mut stored, mut text) = (files("tests/release/certificates"), String::new());
    stored.retain(|file| file.ends_with(".cert"));
    for file in &stored {
        let run = dlfol(&["verify", file, &file.replace(".cert", ".dl")], "");
        assert_eq!(run.code, 0, "{file}: {}{}", run.out, run.err);
        text += &std::fs::read_to_string(file).unwrap();
    }
    let rules = "axiom disjoint exhibit named conjunct conjunction witness-edge witness-filler witness-mark siblings \
        at-least pigeonhole composition decomposition substitution membership emptiness scarcity surplus double-counting instance resolution";
    assert_eq!(Vec::from_iter(rules.split_whitespace().filter(|rule| !text.contains(&format!(" = {rule} ")))), [""; 0]);
}

#[test]
fn the_library_writes_and_verifies_a_certificate() -> Result<(), dlfol::Error> {
    let (menu, options) = (Ontology::parse(MENU)?, Options::default());
    let answer = menu.entails("Sorbet ⊑ ⊥", &options)?;
    let text = answer.certificate().filter(|_| answer.is_certified()).unwrap().to_string();
    let certificate = Certificate::load(&Input::text("stored", text))?;
    let verification = menu.verify(&certificate, &options)?;
    assert_eq!((verification.verdict(), verification.rejection()), (Some(Verdict::Entailed), None));
    assert_eq!(Vec::from_iter(verification.claims().iter().map(ToString::to_string)), ["Sorbet ⊑ ⊥"]);

    let rejected = Ontology::parse("Sorbet ⊑ Dessert")?.verify(&certificate, &options)?;
    assert!(rejected.verdict().is_none() && rejected.claims().is_empty());
    assert!(rejected.rejection().unwrap().starts_with("stored:"));
    assert_eq!(Certificate::load(&Input::text("stored", MENU)).unwrap_err().kind(), ErrorKind::Malformed);

    let by_z3 = menu.entails("Sorbet ⊑ ⊥", &Options::default().prover(Prover::Z3))?;
    assert!(by_z3.verdict() == Verdict::Entailed && !by_z3.is_certified() && by_z3.certificate().is_none());
    let hierarchy = menu.hierarchy(&options).unwrap();
    assert!(hierarchy.is_certified() && menu.verify(&hierarchy.certificate().unwrap(), &options)?.verdict().is_some());
    Ok(())
}
