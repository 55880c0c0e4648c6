//! `diff`, `query` and `realize --values`, each held against asking its questions one by one.

use std::collections::BTreeSet;
use std::time::Duration;

use crate::common::runner::for_all;
use crate::common::{DECLARATIONS, dlfol, random_lines, texts};
use dlfol::{Axiom, Name, NewNames, Ontology, Options, Verdict};
use serde_json::{Value, json};

const CLASSES: [&str; 3] = ["A", "B", "E"];
const INDIVIDUALS: [&str; 3] = ["a", "b", "c"];

fn options() -> Options {
    Options::default().timeout(Duration::from_secs(20)).infinite(true)
}

fn parsed(lines: &[String]) -> Ontology {
    Ontology::parse(&format!("{DECLARATIONS}\n{}", lines.join("\n"))).unwrap()
}

fn follows(ontology: &Ontology, goal: &str) -> bool {
    ontology.entails(goal, &options()).unwrap().verdict().holds().unwrap_or_else(|| panic!("{goal} is undecided"))
}

#[test]
fn a_difference_has_all_that_follows_from_one_side_only() {
    let mut inferred = 0;
    for_all(80, random_lines(5), |lines| {
        let with = |line: &String| parsed(&[&lines[..3], &["A ⊑ B".to_owned(), line.clone()]].concat());
        let (old, new) = (with(&lines[3]), with(&format!("B ⊑ E; {}", lines[4])));
        let difference = old.diff(&new, &options().evidence(true));
        assert_eq!(difference.verdict(), old.equivalent(&new, &options()).verdict(), "{lines:?}");
        for (changes, own, other) in [(difference.lost(), &old, &new), (difference.gained(), &new, &old)] {
            let listed = BTreeSet::from_iter(changes.iter().map(|change| change.axioms[0].to_string()));
            let mut expected = texts(own);
            for sub in CLASSES.iter().chain(&["⊤"]).filter(|_| !follows(own, "⊤ ⊑ ⊥")) {
                let above = if follows(own, &format!("{sub} ⊑ ⊥")) { &["⊥"][..] } else { &CLASSES };
                expected.extend(above.iter().map(|sup| format!("{sub} ⊑ {sup}")));
            }
            expected.retain(|goal| follows(own, goal) && !follows(other, goal));
            assert_eq!(listed, BTreeSet::from_iter(expected), "{lines:?}");
            for change in changes {
                assert_eq!(change.countermodel.unwrap().verdict(), Verdict::NotEntailed);
                assert_eq!(change.justification.is_some(), change.axioms[0].source().is_none());
                inferred +=
                    change.justification.iter().inspect(|it| assert_eq!(it.verdict(), Verdict::Entailed)).count();
            }
        }
    });
    assert!(inferred > 20, "{inferred}");
}

#[test]
fn many_changes_are_looked_up_in_the_hierarchy() {
    let chain = |step: usize| {
        Vec::from_iter(
            (0..300).filter(|i| i % 3 < step).map(|i| format!("C{i} ⊑ C{}", i / 3 * 3 + 2 - (2 - i % 3) / 2)),
        )
    };
    let skipping = Vec::from_iter((0..100).map(|i| format!("C{} ⊑ C{}", 3 * i, 3 * i + 2)));
    let difference = parsed(&chain(2)).diff(&parsed(&skipping), &options());
    assert_eq!((difference.lost().len(), difference.gained().len(), difference.reason()), (200, 0, None));
}

#[test]
fn a_difference_names_an_inconsistency_and_what_it_could_not_read() {
    let answer = dlfol(&["diff", "A ⊑ B; A(a)", "A ⊑ B; A(a); ¬B(a)", "--json"], "").json();
    assert_eq!((&answer["inconsistent"], &answer["gained"]["axioms"][0]["axiom"]), (&json!(["new"]), &json!("¬B(a)")));
    assert!(dlfol(&["diff", "A(a); ¬A(a); concept B", "A(a); A ⊑ B"], "").out.contains("= A ⊑ B"));
    let unread = "Ontology(DLSafeRule(Body(BuiltInAtom(<a:unknown> \"1\")) Head()))";
    let [strict, lenient] =
        [&[][..], &["--ignore-unsupported"]].map(|flags| dlfol(&[&["diff", "-", "⊤ ⊑ ⊤"], flags].concat(), unread));
    assert!((strict.code, lenient.code) == (3, 0) && lenient.out.contains("Ignored:"), "{}{}", strict.out, lenient.out);
    assert_eq!(dlfol(&["diff", "r(a, _:x); A(_:x)", "r(a, _:y); A(_:y)"], "").code, 0);
    assert_eq!(dlfol(&["diff", "r(a, _:x); A(_:x)", "r(a, _:x); A(_:y)"], "").code, 1);
}

#[test]
fn a_query_has_the_names_that_are_entailed_to_be_around_the_concept() {
    let mut found = 0;
    for_all(80, random_lines(4), |lines| {
        let (mut ontology, text) = (parsed(&[&lines[..], &["A ⊑ B ⊓ ∃r.E; A(a)".to_owned()]].concat()), "B ⊓ ∃r.⊤");
        let concept = ontology.parse_concept(text, NewNames::Refused).unwrap();
        let Ok(answer) = ontology.query(&concept, &options()) else {
            return assert!(follows(&ontology, "⊤ ⊑ ⊥"));
        };
        let is_above = |class: &str| follows(&ontology, &format!("{text} ⊑ {class}"));
        let is_below = |class: &str| follows(&ontology, &format!("{class} ⊑ {text}"));
        let those = |names: [&str; 3], test: &dyn Fn(&str) -> bool| {
            Vec::from_iter(names.into_iter().filter(|it| test(it)).map(str::to_owned))
        };
        let expected = [
            those(CLASSES, &|it| is_above(it) && is_below(it)),
            those(CLASSES, &|it| is_above(it) && !is_below(it)),
            those(CLASSES, &|it| !is_above(it) && is_below(it) && !follows(&ontology, &format!("{it} ⊑ ⊥"))),
            those(INDIVIDUALS, &|it| follows(&ontology, &format!("({text})({it})"))),
        ];
        let lists =
            [answer.equivalents(), answer.superclasses(false), answer.subclasses(false), answer.instances(false)];
        assert_eq!(lists.map(|names| Vec::from_iter(names.iter().map(Name::to_string))), expected, "{lines:?}");
        found += 1;
    });
    assert!(found > 30, "{found}");
}

#[test]
fn a_query_tells_the_direct_names_from_the_others() {
    let zoo = "Bird ⊑ Animal ⊓ ∃has.Wing; Owl ⊑ Bird; Winged ≡ Animal ⊓ ∃has.Wing; Animal ⊑ Being; Owl(hoot); Winged(bat); Dodo ⊑ ⊥";
    let answer = dlfol(&["query", "-", "Animal and has some Wing", "--json"], zoo).json();
    let fields = [
        "equivalent",
        "direct_superclasses",
        "superclasses",
        "direct_subclasses",
        "subclasses",
        "direct_instances",
        "instances",
    ];
    let expected =
        json!([["Winged"], ["Animal"], ["Animal", "Being"], ["Bird"], ["Bird", "Owl"], ["bat"], ["hoot", "bat"]]);
    assert_eq!(Value::from_iter(fields.map(|field| answer[field].clone())), expected);
    let empty = dlfol(&["query", "-", "Owl and not Bird", "--json"], zoo).json();
    assert_eq!((&empty["unsatisfiable"], &empty["equivalent"]), (&json!(true), &json!(["Dodo"])));
}

fn values(ontology: &Ontology) -> Option<BTreeSet<String>> {
    let realization = ontology.realize(&options().values(true)).ok()?;
    assert_eq!(realization.reason(), None);
    Some(realization.inferred().iter().map(Axiom::to_string).filter(|text| text.contains(',')).collect())
}

#[test]
fn the_values_are_the_assertions_that_follow() {
    let mut inferred = 0;
    for_all(100, random_lines(4), |lines| {
        let ontology = parsed(&[&lines[..], &["r(a, b); s(b, c); d(b, 1); r ∘ s ⊑ s".to_owned()]].concat());
        let Some(found) = values(&ontology) else { return assert!(follows(&ontology, "⊤ ⊑ ⊥")) };
        let predicates = [("r", &INDIVIDUALS[..]), ("s", &INDIVIDUALS), ("d", &["1", "2"]), ("e", &["1", "2"])];
        let pairs = predicates.iter().flat_map(|(role, objects)| objects.iter().map(move |object| (role, object)));
        let all = pairs.flat_map(|(role, object)| INDIVIDUALS.map(|subject| format!("{role}({subject}, {object})")));
        assert_eq!(found, BTreeSet::from_iter(all.filter(|goal| follows(&ontology, goal))), "{lines:?}");
        inferred += usize::from(found.len() > 4);
    });
    assert!(inferred > 5, "{inferred}");
}

#[test]
fn values_follow_through_unnamed_elements_rules_and_infinite_models() {
    for (ontology, expected) in [
        ("(∃r.∃r.{b})(a); Trans(r)", &["r(a, b)"][..]),
        ("(∃r.{b} ⊔ ∃r.{c})(a)", &[]),
        ("(∃d.xsd:integer[> 1, < 3])(a); (∃d.xsd:integer)(b)", &["d(a, 2)"]),
        ("d(a, 2); Rule: d(?x, ?v), swrlb:add(?w, ?v, 1) → e(?x, ?w)", &["d(a, 2)", "e(a, 3)"]),
        ("⊤ ⊑ ∃s.⊤; Func(s⁻); (∀s⁻.⊥)(a); r(a, b); r(b, c); Trans(r)", &["r(a, b)", "r(a, c)", "r(b, c)"]),
    ] {
        assert_eq!(Vec::from_iter(values(&Ontology::parse(ontology).unwrap()).unwrap()), expected, "{ontology}");
    }
    let answer = dlfol(&["realize", "-", "--values", "--json"], "r(a, b); Sym(r); d(a, true)").json();
    let truth = json!({"value": "true", "datatype": "http://www.w3.org/2001/XMLSchema#boolean"});
    assert_eq!(answer["values"], json!([["a", "r", "b"], ["a", "d", truth], ["b", "r", "a"]]));
}
