//! Questions and their answers, through the command line.

use crate::common::{Folder, dlfol, require, run, table};

/// Each row of the table as arguments, input, verdict and size.
fn textbook_questions() -> Vec<(Vec<String>, String, String, Option<usize>)> {
    let question = |row: std::collections::BTreeMap<String, String>| {
        let arguments = [&row["goal"], &row["options"]].into_iter().filter(|cell| *cell != "-").cloned().collect();
        (arguments, crate::common::axioms_of(&row).to_owned(), row["verdict"].clone(), row["size"].parse().ok())
    };
    table("tests/cases/questions.tsv").into_iter().map(question).collect()
}

fn has_goal(verdict: &str) -> bool {
    verdict.ends_with("entailed")
}

#[test]
fn the_table_is_answered_by_each_solver_and_prover() {
    for (arguments, axioms, verdict, size) in textbook_questions() {
        for engines in [&[][..], &["--solver", "z3", "--prover", "z3"]] {
            let command = [if has_goal(&verdict) { "entails" } else { "check" }, "-", "--json", "--new-names"];
            let run = dlfol(
                &[&command[..], &arguments.iter().map(String::as_str).collect::<Vec<_>>(), engines].concat(),
                &axioms,
            );
            assert_eq!((run.verdict(), run.size()), (verdict.clone(), size.unwrap_or(0)), "{axioms} {arguments:?}");
            assert_eq!(run.json()[if size.is_some() { "smallest" } else { "minimal" }], true, "{axioms} {arguments:?}");
            assert_eq!(run.code, i32::from(verdict == "not-entailed" || verdict == "inconsistent"));
        }
    }
}

/// Whether E and cvc5 find a refutation, where they find anything.
fn outside_verdicts(arguments: &[&str], input: &str) -> [Option<bool>; 2] {
    let problem = |format| dlfol(&[&["translate", "-", "--new-names", "--to", format], arguments].concat(), input).out;
    let e = run("eprover", &["--auto", "--silent", "--cpu-limit=2", "--memory-limit=1024"], problem("tptp"));
    let cvc5 = run("cvc5", &["--lang=smt2", "--finite-model-find", "--tlimit-per=2000"], problem("smtlib"));
    assert!(e.out.contains("SZS status") && !cvc5.out.contains("error"), "{input}\n{}{}{}", e.out, e.err, cvc5.out);
    let refuted = e.out.contains("Proof found");
    [
        (refuted || e.out.contains("Satisfiable")).then_some(refuted),
        (cvc5.out.trim().ends_with("sat")).then(|| cvc5.out.trim() == "unsat"),
    ]
}

#[test]
#[ignore = "needs E and cvc5"]
fn e_and_cvc5_read_the_translation_and_agree_with_the_tables() {
    require(&["eprover", "cvc5"]);
    let mut cases = textbook_questions();
    for row in table("tests/cases/data/cases.tsv") {
        let goal = (row["conclusion"] != "-")
            .then(|| dlfol(&["convert", &format!("tests/cases/data/{}", row["conclusion"])], "").out);
        let goal = goal.map(|text| text.lines().last().unwrap().to_owned());
        cases.push((
            Vec::from_iter(goal),
            std::fs::read_to_string(format!("tests/cases/data/{}", row["premise"])).unwrap(),
            row["expected"].clone(),
            None,
        ));
    }
    for (arguments, axioms, verdict, _) in &cases {
        let arguments: Vec<&str> =
            has_goal(verdict).then_some("--goal").into_iter().chain(arguments.iter().map(String::as_str)).collect();
        let verdicts = outside_verdicts(&arguments, axioms);
        let is_refutable = verdict == "entailed" || verdict == "inconsistent";
        // One of them may give up, as E does where it cannot saturate.
        let agree = verdicts.contains(&Some(is_refutable)) && !verdicts.contains(&Some(!is_refutable));
        assert!(agree, "{axioms} {arguments:?}: {verdicts:?}");
    }
}

#[test]
#[ignore = "needs E and cvc5"]
fn e_and_cvc5_agree_on_random_ontologies() {
    require(&["eprover", "cvc5"]);
    // A reasoner that always crashes makes every ontology of the campaign a finding, with dlfol's verdict as evidence.
    let folder = Folder::new();
    let reasoner = folder.write("crash.toml", "name = 'crash'\n[classification]\ncommand = ['false']");
    let report =
        dlfol(&["fuzz", "--reasoner", &reasoner, "--seed", "5", "--count", "40", "--logic", "SROIQ(D)", "--json"], "")
            .json();
    let mut agreements = 0;
    for finding in
        report["findings"].as_array().unwrap().iter().filter(|finding| finding["evidence"]["verdict"] != "unknown")
    {
        for is_refuted in outside_verdicts(&[], finding["ontology"].as_str().unwrap()).into_iter().flatten() {
            assert_eq!(is_refuted, finding["evidence"]["verdict"] == "inconsistent", "{finding}");
            agreements += 1;
        }
    }
    assert!(agreements > 50, "{agreements}");
}

#[test]
fn every_kind_of_goal_is_decided() {
    for (axioms, goal, verdict) in [
        ("r ≡ s; s ≡ t", "r ≡ s ≡ t", "entailed"),
        ("r ⊑ ¬s; t ⊑ s", "Dis(r, t)", "entailed"),
        ("Func(r); s ≡ r⁻", "InvFunc(s)", "entailed"),
        ("Sym(r); Trans(r); ⊤ ⊑ ∃r", "Ref(r)", "entailed"),
        ("A ⊑ ∀¬r.B; A(a); ¬B(b)", "r(a, b)", "entailed"),
        ("data role d, e, f; d ⊑ e; e ⊑ f", "d ⊑ f", "entailed"),
        ("data role d, e; d ⊑ e", "e ⊑ d", "not-entailed"),
        ("⊤ ⊑ ∀d.xsd:boolean ⊓ ∀e.xsd:string", "Dis(d, e)", "entailed"),
        ("⊤ ⊑ ∀d.{1}", "Func(d)", "entailed"),
        ("Adult ≡ xsd:integer[≥ 18]", "Adult ≡ xsd:integer[> 17]", "entailed"),
        ("Adult ≡ xsd:integer[≥ 18]", "Adult ≡ xsd:integer[> 18]", "not-entailed"),
        ("data role d; HasKey(A, d); B ⊑ A", "HasKey(B, d)", "entailed"),
        ("data role d; HasKey(B, d); B ⊑ A", "HasKey(A, d)", "not-entailed"),
        ("Rule: r(?x, ?y), A(?y) -> B(?x); r(a, b); A(b)", "B(a)", "entailed"),
        ("Rule: r(?x, ?y), A(?y) -> B(?x); (∃r.A)(a)", "B(a)", "not-entailed"),
        ("r ⊑ s", "Rule: r(?x, ?y) -> s(?x, ?y)", "entailed"),
        ("(∃r.A)(a)", "r(a, _:x); A(_:x)", "entailed"),
        ("(∃r.A ⊓ ∃r.B)(a)", "r(a, _:x); A(_:x); B(_:x)", "not-entailed"),
        // A class that is empty in the module must not hide an axiom whose right side comes in later.
        ("A ⊑ ∀r.B; A ⊑ ∃r.C", "A ⊑ ∃r.B", "entailed"),
        ("Func(d); d(a, \"2020-01-01\"^^xsd:date); d(a, \"2020-01-01Z\"^^xsd:date); concept B", "B(a)", "entailed"),
        ("Func(d); d(a, \"2020-01-01\"^^xsd:date); d(a, \"2020-1-1\"^^xsd:date); concept B", "B(a)", "unknown"),
        ("d(a, \"2020-1-1\"^^xsd:date)", "(∃d.xsd:date)(a)", "entailed"),
        ("⊤ ⊑ ∀d.xsd:date; d(a, \"2020-1-1\"^^xsd:date); concept B", "B(a)", "not-entailed"),
        ("d(a, \"2001-05-06\"^^xsd:date)", "(∃d.xsd:date[≤ \"2017-01-01\"^^xsd:date])(a)", "entailed"),
        ("A ⊑ ∃d.xsd:date; Range(d, xsd:dateTime)", "A ⊑ ⊥", "entailed"),
        ("d(a, \"P1M\"^^xsd:duration)", "(∃d.xsd:duration[≥ \"P30D\"^^xsd:duration])(a)", "not-entailed"),
        ("A ⊑ ∃r.date; date ⊑ time", "A ⊑ ∃r.time", "entailed"),
        ("datatype T; Range(d, T); d(a, 1); A ⊑ ∃d.{\"x\"}", "A ⊑ ⊥", "not-entailed"),
        ("A ⊑ ∃r.A; InvFunc(r); B ⊑ A ⊓ ∀r⁻.⊥; concept C", "B ⊑ ⊥; C ⊑ A", "not-entailed"),
        ("T ≡ xsd:string; T ≡ ¬xsd:integer", "⊤ ⊑ ⊥", "entailed"),
        ("⊤ ⊑ ∀d.xsd:date; d(a, \"2020-01-01\"^^xsd:date); concept B", "B(a)", "not-entailed"),
    ] {
        assert_eq!(dlfol(&["entails", "-", goal, "--json"], axioms).verdict(), verdict, "{axioms} ⊨ {goal}");
    }
}

#[test]
fn without_folded_models_an_infinite_one_gives_unknown_with_the_sizes_ruled_out() {
    let run = dlfol(&["check", "examples/infinite.dl", "--json", "--finite", "--timeout", "2"], "");
    assert_eq!((run.code, run.verdict(), run.json()["reason"].as_str()), (3, "unknown".to_owned(), Some("timeout")));
    assert!(run.json()["no_model_up_to"].as_u64().unwrap() >= 2);
    let bounded = dlfol(&["check", "examples/infinite.dl", "--json", "--max-size", "4"], "").json();
    assert_eq!((bounded["reason"].as_str(), bounded["no_model_up_to"].as_u64()), (Some("max-size"), Some(4)));
}

#[test]
fn limits_end_in_an_honest_answer() {
    let huge = "A ⊑ ≥1000000000 r; A(a)";
    for (command, code) in [("check", 0), ("models", 3), ("classify", 0), ("translate", 0), ("convert", 0), ("info", 0)]
    {
        assert_eq!(dlfol(&[command, "-", "--timeout", "1"], huge).code, code, "{command}");
    }
    assert_eq!(dlfol(&["check", "-", "--finite", "--timeout", "1"], huge).code, 3);
    assert!(dlfol(&["translate", "-", "--to", "tptp"], huge).err.contains("1000 variables"));
    assert_eq!(dlfol(&["entails", "-", "(≥2 r)(a)", "--json"], huge).verdict(), "entailed");
    assert_eq!(dlfol(&["check", "-", "--json", "--memory", "1"], huge).json()["reason"], "memory");
    assert_eq!(dlfol(&["check", "examples/picnic.dl", "--json", "--size", "5"], "").json()["reason"], "size");
}

#[test]
fn an_unsupported_axiom_voids_models_but_not_refutations() {
    let ontology = "A ⊑ B; Rule: age(?x, ?v), swrlb:sin(?w, ?v) -> A(?x)";
    let ask = |goal, flags: &[&str]| dlfol(&[&["entails", "-", goal, "--json"], flags].concat(), ontology).json();
    assert_eq!(ask("A ⊑ B", &[])["verdict"], "entailed");
    assert_eq!(ask("B ⊑ A", &[])["reason"], "unsupported");
    let ignoring = ask("B ⊑ A", &["--ignore-unsupported"]);
    assert_eq!(ignoring["verdict"], "not-entailed");
    assert!(ignoring["ignored"][0]["reason"].as_str().unwrap().contains("swrlb:sin"));
}

#[test]
fn models_are_counted_up_to_isomorphism() {
    // There are 2, 10 and 104 binary relations on 1, 2 and 3 unlabelled points.
    for (axioms, size, count) in
        [("role r", "1", 2), ("role r", "2", 10), ("role r", "3", 104), ("Sym(r); Irr(r)", "4", 11), ("A(a)", "3", 3)]
    {
        let run = dlfol(&["models", "-", "--size", size, "--limit", "200", "--json"], axioms);
        assert_eq!(run.json()["models"].as_array().unwrap().len(), count, "{axioms}");
    }
}

#[test]
fn equiv_lists_the_unique_name_assumption_once() {
    let text = "A(a); A(b)";
    let run = dlfol(&["equiv", text, text, "--una", "--add", "A ⊑ A"], "");
    assert_eq!((run.code, run.out.matches("--una").count()), (0, 1), "{}", run.out);
}

#[test]
fn equiv_names_the_axiom_that_a_model_breaks() {
    let folder = Folder::new();
    let [first, same, weaker] =
        [("a", "A ⊑ B ⊓ C"), ("b", "A ⊑ B\n¬C ⊑ ¬A"), ("c", "A ⊑ B")].map(|(name, text)| folder.write(name, text));
    assert_eq!(dlfol(&["equiv", &first, &same, "--json"], "").verdict(), "equivalent");
    let answer = dlfol(&["equiv", &weaker, &same, "--json"], "").json();
    assert_eq!(
        (&answer["verdict"], &answer["goal"]["source"]),
        (&"not-equivalent".into(), &format!("{same}:2").into())
    );
    for flags in [&["--nnf"][..], &["--internalize"], &["--to", "ofn"]] {
        let converted = folder.write("converted", dlfol(&[&["convert", "examples/zoo.dl"], flags].concat(), "").out);
        assert_eq!(dlfol(&["equiv", "examples/zoo.dl", &converted, "--json"], "").verdict(), "equivalent");
    }
}

#[test]
fn eval_reads_saved_models_and_blackboards() {
    let model = dlfol(&["entails", "examples/zoo.dl", "Penguin ⊑ Carnivore", "--json"], "").out;
    assert_eq!(dlfol(&["eval", "-", "--ontology", "examples/zoo.dl"], &model).code, 0);
    assert_eq!(
        dlfol(&["eval", "-", "Penguin ⊑ Carnivore", "--json"], &model).json()["violations"][0]["elements"][0][0],
        "e1"
    );
    assert_eq!(dlfol(&["eval", "examples/blackboard.txt", "∃Affects.Child"], "").out, "∃Affects.Child = {u}\n");
    let saved = r#"{"domain": ["e1"], "individuals": {"bob": "e1"}, "data": {"age": [["e1", {"value": "42", "datatype": "http://www.w3.org/2001/XMLSchema#integer"}]]}}"#;
    assert_eq!(dlfol(&["eval", "-", "(∃age.xsd:integer[> 40])(bob)"], saved).code, 0);
    let outside = dlfol(&["eval", "-", "A"], "Δ = {u}\nA = {u, v}");
    assert!(
        outside.code == 2 && outside.err.contains("`v` is not an element") && outside.err.contains(":2:9"),
        "{}",
        outside.err
    );
}

#[test]
fn suggestions_are_of_the_usual_kinds_and_make_the_goal_follow() {
    for (axioms, goal, expected) in [
        (include_str!("../../examples/toppings.dl"), "Pizza ⊑ Rich", "Disjoint("),
        ("r(a, b); r(a, c)", "(≥2 r)(a)", "b ≉ c"),
        ("P ⊑ ∃has.Ham; Ham ⊑ Meat; M ≡ ∀has.Meat", "P ⊑ M", "P ⊑ ∀has.Ham"),
        ("Parent ⊑ Person ⊓ ∃child; Mother ⊑ Person ⊓ ∃child.Girl", "Mother ⊑ Parent", "Parent ≡"),
        ("Cat ⊑ Pet; Dog ⊑ Pet; Cat ⊑ Furry; Dog ⊑ Furry", "Pet ⊑ Furry", "Pet ⊑ Cat ⊔ Dog"),
        ("r(a, b); r(b, c)", "r(a, c)", "Trans(r)"),
        ("teaches(a, b); concept Teacher", "Teacher(a)", "∃teaches.⊤ ⊑ Teacher"),
        ("A ⊑ B; C ⊑ D", "A ⊑ D", "B ⊑ D"),
    ] {
        let suggestions = dlfol(&["entails", "-", goal, "--suggest", "--json"], axioms).json()["suggestions"].clone();
        assert!(suggestions.to_string().contains(expected), "{axioms} ⊨ {goal}: {suggestions}");
        for suggestion in suggestions.as_array().unwrap() {
            let added: Vec<&str> =
                suggestion.as_array().unwrap().iter().flat_map(|axiom| ["--add", axiom.as_str().unwrap()]).collect();
            assert_eq!(
                [&["entails", "-", goal][..], &["check", "-"]].map(|command| dlfol(
                    &[command, &added].concat(),
                    axioms
                )
                .code),
                [0, 0]
            );
        }
    }
}

#[test]
fn natural_models_keep_things_apart() {
    let natural = dlfol(&["entails", "-", "A(b)", "--shape", "natural", "--json"], "(∃r.B ⊓ ∃r.C)(a); B(b); concept A");
    assert_eq!((natural.size(), &natural.json()["smallest"]), (4, &false.into()));
    assert!(dlfol(&["entails", "-", "(≥2 r)(a)"], "r(a, b); r(a, c)").out.contains("--una"));
    assert!(!dlfol(&["entails", "-", "(≥3 r)(a)"], "r(a, b); r(a, c)").out.contains("--una"));
}

#[test]
fn incoherence_is_not_inconsistency() {
    let answer = dlfol(&["classify", "-", "--json"], "A ⊑ B ⊓ ¬B; C ≡ D; D ⊑ B").json();
    assert_eq!((&answer["verdict"], &answer["unsatisfiable"]), (&"consistent".into(), &serde_json::json!(["A"])));
    assert_eq!(answer["subsumers"], serde_json::json!({"B": [], "C": ["B", "D"], "D": ["B", "C"]}));
    assert_eq!(dlfol(&["classify", "-", "--json"], "A ⊑ ⊥; A(a)").verdict(), "inconsistent");
    assert_eq!(
        dlfol(&["realize", "-", "--json"], "(A ⊔ B)(a); A ⊑ C; B ⊑ C").json()["types"]["a"],
        serde_json::json!(["C"])
    );
    for limit in ["--finite", "--max-size=2", "--size=2"] {
        let open = dlfol(&["classify", "-", "--json", limit, "--timeout", "0.5"], "A ⊑ ∃r.A; ⊤ ⊑ ≤1 r⁻; B ⊑ A ⊓ ¬∃r⁻");
        assert_eq!((open.code, &open.json()["undecided"][0][0]), (3, &"B".into()), "{limit}");
    }
}

#[test]
fn info_names_the_logic_and_the_broken_restrictions() {
    for (axioms, logic, broken) in [
        ("A ⊑ ∀r.¬B ⊓ ∃r", "AL", 0),
        ("A ⊑ ∃r.B", "ALE", 0),
        ("A ⊑ ∃r.B ⊔ C; r ⊑ s", "ALCH", 0),
        ("Trans(r); Func(r); A ≡ {a}", "SOF", 1),
        ("r ∘ s ⊑ t; t ∘ s ⊑ r; A ⊑ ≥2 s⁻.B; d(a, 1)", "SRIQ(D)", 2),
    ] {
        let info = dlfol(&["info", "-", "--json"], axioms).json();
        assert_eq!(
            (info["logic"].as_str().unwrap(), info["restrictions_broken"].as_array().unwrap().len()),
            (logic, broken)
        );
    }
}

#[test]
fn the_library_answers_as_the_binary_does() -> Result<(), dlfol::Error> {
    use dlfol::{Ontology, Options, Verdict};
    let (zoo, options) = (Ontology::read("examples/zoo.dl")?, Options::default());
    let answer = zoo.entails("Penguin ⊑ Carnivore", &options)?;
    assert_eq!(answer.to_json(), dlfol(&["entails", "examples/zoo.dl", "Penguin ⊑ Carnivore", "--json"], "").out);
    assert!(answer.model().unwrap().holds(&zoo.clone().parse_axioms("Bird(pingu)", dlfol::NewNames::Refused)?[0])?);
    assert_eq!(zoo.satisfiable("Penguin ⊓ Plant", &options)?.verdict(), Verdict::Unsatisfiable);
    assert_eq!(zoo.classify(&options).unwrap().types["pingu"], ["Bird", "Animal", "Penguin"]);
    assert_eq!(zoo.entails_all(&Ontology::parse("Penguin ⊑ Animal")?, &options).verdict(), Verdict::Entailed);
    assert_eq!(zoo.equivalent(&Ontology::parse("Penguin ⊑ Animal")?, &options).verdict(), Verdict::NotEquivalent);
    assert_eq!(zoo.entails("Pengiun ⊑ Bird", &options).unwrap_err().mistakes()[0].column, Some(1));
    Ok(())
}

#[test]
fn z3_does_not_hold_up_a_sum_of_values() {
    for goal in [
        "≥5 d.xsd:integer[< 0] ⊓ ≥5 d.xsd:integer[> 0] ⊑ ≥10 d",
        "≥16 d.xsd:integer[≥ 1, ≤ 20] ⊑ ≥6 d.xsd:integer[> 10]",
    ] {
        assert!(dlfol(&["entails", goal], "").out.starts_with("Entailed (certified)"), "{goal}");
    }
}
