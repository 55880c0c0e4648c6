//! Justifications stand alone, lists of models claim no more than they have, and a file entails its own lines.

use crate::common::runner::for_all;
use crate::common::{DECLARATIONS, dlfol, justification, random_lines, texts};
use dlfol::{Ontology, Options, Verdict};
use proptest::sample::{select, subsequence};

#[test]
fn a_file_entails_each_of_its_own_lines() {
    let (options, mut consistent) = (Options::default().max_size(6), 0);
    for_all(500, random_lines(2), |lines| {
        let read = Ontology::parse(&format!("{DECLARATIONS}\n{}", lines.join("\n"))).unwrap();
        let mut added = Ontology::parse(DECLARATIONS).unwrap();
        lines.iter().for_each(|line| added.add(line).unwrap());
        assert_eq!(texts(&added), texts(&read));
        // What dlfol prints of an axiom is a line of the file too.
        for line in lines.iter().chain(&texts(&read)) {
            assert_eq!(read.entails(line, &options).unwrap().verdict(), Verdict::Entailed, "{line} in {lines:?}");
        }
        consistent += usize::from(read.check(&options).verdict() == Verdict::Consistent);
    });
    assert!(consistent > 300, "{consistent}");
}

#[test]
fn a_justification_has_the_name_that_a_rule_or_a_key_needs() {
    for (text, goal, expected) in [
        ("⊤ ⊑ A; Rule: A(?x) → ⊥(?x); r(a, b); C(a)", "⊤ ⊑ ⊥", &["⊤ ⊑ A", "Rule: A(?x) → ⊥(?x)", "C(a)"][..]),
        ("⊤ ⊑ A; Rule: A(?x) → ⊥(?x); C(_:x); individual a", "⊤ ⊑ ⊥", &["⊤(a)", "⊤ ⊑ A", "Rule: A(?x) → ⊥(?x)"]),
        ("⊤ ⊑ A; Rule: A(?x) → ⊥(?x); A(a)", "⊤ ⊑ ⊥", &["Rule: A(?x) → ⊥(?x)", "A(a)"]),
        ("Rule: ⊤(?x) → B(?x); B ⊑ ∀U.C; D ⊑ {a}", "⊤ ⊑ C", &["Rule: ⊤(?x) → B(?x)", "B ⊑ ∀U.C", "D ⊑ {a}"]),
        ("⊤ ⊑ A; Rule: A(?x) → B(?x); C(a)", "B(a)", &["⊤ ⊑ A", "Rule: A(?x) → B(?x)"]),
        ("HasKey(⊤, d); ⊤ ⊑ ∃d.{1}; A(a); C(b); C(c)", "A(b)", &["HasKey(⊤, d)", "⊤ ⊑ ∃d.{1}", "A(a)"]),
    ] {
        let answer = Ontology::parse(&text.replace("; ", "\n")).unwrap().entails(goal, &Options::default()).unwrap();
        assert_eq!(justification(&answer).unwrap(), expected, "{text}");
        assert!(answer.to_json().contains("\"minimal\":true"), "{text}");
    }
}

#[test]
fn justifications_with_rules_prove_their_goals_in_a_file_of_their_own() {
    let rules =
        ["Rule: ⊤(?x) → A(?x)", "Rule: B(?x) → ⊥(?x)", "Rule: ⊤(?x), ⊤(?y) → r(?x, ?y)", "Rule: A(?x) → (∀U.E)(?x)"];
    let (options, mut with_rules) = (Options::default().max_size(6), 0);
    let cases = (random_lines(2), subsequence(rules.to_vec(), 3), select(&["⊤ ⊑ ⊥", "⊤ ⊑ E", "B ⊑ E"]));
    for_all(300, cases, |(mut lines, rules, goal)| {
        lines.extend(rules.into_iter().chain(["A ⊑ B ⊔ E"]).map(str::to_owned));
        let whole = Ontology::parse(&format!("{DECLARATIONS}\n{}", lines.join("\n"))).unwrap();
        if let Some(axioms) = justification(&whole.entails(goal, &options).unwrap()) {
            let alone =
                Ontology::parse(&format!("concept B, E; role r, s; data role d, e\n{}", axioms.join("\n"))).unwrap();
            assert_eq!(alone.entails(goal, &options).unwrap().verdict(), Verdict::Entailed, "{axioms:?} of {lines:?}");
            with_rules += usize::from(axioms.iter().any(|axiom| axiom.starts_with("Rule:")));
        }
    });
    assert!(with_rules > 80, "{with_rules}");
}

#[test]
fn a_list_of_models_is_complete_only_where_the_values_stand_for_all() {
    for (text, complete_up_to) in [
        ("a : ∃r.¬{a}; Asym(r); ⊤ ⊑ ≤1 r", 2),
        ("a : ∃r.¬{a} ⊔ ∃d.xsd:string[minLength 80000]", 0),
        ("a : ∃r.¬{a} ⊔ (∃d.xsd:QName ⊓ ∀d.xsd:dateTime)", 0),
    ] {
        let list = dlfol(&["models", "-", "--max-size", "2", "--limit", "100", "--json"], text).json();
        assert_eq!(
            (&list["verdict"], &list["complete_up_to"]),
            (&"consistent".into(), &complete_up_to.into()),
            "{text}"
        );
    }
}

#[test]
fn linked_assertions_are_one_goal_and_long_lists_are_denied_in_every_pair() {
    let premises = Ontology::parse("r(a, b); s(b, c); r(c, d); A(a); B(d)").unwrap();
    for (conclusion, verdict) in [
        ("A(_:x); B(_:z); r(_:x, _:y); r(_:w, _:z); s(_:y, _:w)", Verdict::Entailed),
        ("A(_:x); B(_:z); r(_:x, _:y); r(_:y, _:z)", Verdict::NotEntailed),
        ("r(_:x, _:y); B(_:z); A(_:x); A(_:u); B(_:y)", Verdict::NotEntailed),
        ("r(_:x, _:y); A(_:u); B(_:y)", Verdict::Entailed),
    ] {
        let answer = premises.entails_all(&Ontology::parse(conclusion).unwrap(), &Options::default());
        assert_eq!(answer.verdict(), verdict, "{conclusion}");
    }
    let pairs: Vec<String> = (0..5).flat_map(|i| (0..i).map(move |j| format!("Disjoint(C{i}, C{j})"))).collect();
    for left_out in 0..=pairs.len() {
        let kept = pairs.iter().enumerate().filter(|(i, _)| *i != left_out).map(|(_, pair)| pair.as_str());
        let ontology = Ontology::parse(&kept.collect::<Vec<_>>().join("; ")).unwrap();
        let answer = ontology.entails("Disjoint(C0, C1, C2, C3, C4)", &Options::default()).unwrap();
        assert_eq!(answer.verdict() == Verdict::Entailed, left_out == pairs.len());
    }
}
