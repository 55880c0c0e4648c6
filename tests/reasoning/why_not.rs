//! What comes with a countermodel: its readable shape, near misses, and suggestions.

use std::time::Duration;

use crate::common::runner::for_all;
use crate::common::{DECLARATIONS, dlfol, random_lines};
use dlfol::{Fact, NewNames, Ontology, Options, Shape, Verdict};
use serde_json::{Value, json};

fn options() -> Options {
    Options::default().timeout(Duration::from_secs(60))
}

#[test]
fn a_readable_model_merges_and_loops_only_where_it_must() {
    for (ontology, size, loops, smallest) in [
        ("A ⊑ ∃r.C ⊓ ∃r.D; A(a); individual b", 7, 0, 1),
        ("A ⊑ ∃r.A", 3, 0, 1),
        ("A ⊑ ∃r.Self ⊓ ∃s.⊤", 2, 1, 1),
        ("A ⊑ ∃r.Self ⊔ C", 1, 0, 1),
        ("A ⊑ {a} ⊔ C; (≤1 r.⊤ ⊔ C)(x); r(x, y); r(x, z)", 5, 0, 1),
        ("concept A; Func(r); r(x, y); r(x, z); (≤1 s.⊤ ⊔ C)(x); s(x, u); s(x, v)", 5, 0, 1),
    ] {
        let ontology = Ontology::parse(&format!("concept B; {ontology}")).unwrap();
        let answer = ontology.entails("A ⊑ B", &options().shape(Shape::Readable)).unwrap();
        let model = answer.model().unwrap();
        let found = model.facts().iter().filter(|fact| matches!(fact, Fact::Edge(_, x, y) if x == y)).count();
        assert_eq!((model.size(), found, answer.fewest_elements()), (size, loops, Some(smallest)), "{answer}");
    }
}

#[test]
fn people_get_the_readable_shape_and_programs_the_smallest() {
    let ask = |flags: &[&str]| dlfol(&[&["entails", "examples/zoo.dl", "Penguin ⊑ Carnivore"], flags].concat(), "");
    assert!(ask(&[]).out.contains("(5 elements, checked against every axiom; the smallest has 2 elements)"));
    for flags in [&["--shape", "smallest"][..], &["--exhaustive"], &["--max-size", "3"], &["--size", "2"]] {
        assert!(ask(flags).out.contains("Smallest countermodel (2 elements"), "{flags:?}");
    }
    assert_eq!(ask(&["--json"]).size(), 2);
    let readable = ask(&["--json", "--shape", "readable"]);
    assert_eq!(
        (readable.size(), &readable.json()["smaller_size"], &readable.json()["smallest"]),
        (5, &json!(2), &json!(false))
    );
}

#[test]
fn the_explanation_names_what_nearly_applies() {
    for (ontology, goal, expected) in [
        ("A ⊑ P; P ⊓ Q ⊓ R ⊑ B; P ⊓ S ⊑ B", "A ⊑ B", "P ⊓ S ⊑ B (text:1) nearly applies: e1 meets all but S"),
        ("A ⊑ ∃r.P; Sub ≡ ∃r.P ⊓ Q; Sub ⊑ B", "A ⊑ B", "since Sub is below B): e1 meets all but Q"),
        ("concept A; ∃r.⊤ ⊑ B", "A ⊑ B", "would give B, but e1 has no r-successor at all"),
        ("A ⊑ ∃r.P; B ≡ ∃r.Q; P ⊓ S ⊑ Q", "A ⊑ B", "e2 meets all but S"),
        (
            "P(a); age(a, 9); Rule: P(?x), age(?x, ?n), swrlb:greaterThan(?n, 17) → B(?x)",
            "B(a)",
            "only swrlb:greaterThan(?n, 17) fails",
        ),
        ("P(a); Rule: P(?x), r(?x, ?y), Q(?y) → B(?x)", "B(a)", "only for want of r(?x, ?y), Q(?y)"),
        ("r(a, b); Rule: r(?x, ?y), Q(?y) → s(?x, ?y)", "s(a, b)", "with ?x = e1, ?y = e2: only Q(?y) fails"),
        ("r(a, b); r ∘ s ⊑ t; individual c", "t(a, c)", "r ∘ s ⊑ t (text:1) nearly applies"),
        ("e(a, 7); A(a); data role d; Rule: e(?x, ?v), A(?x) → d(?x, ?v)", "d(a, 5)", "only e(?x, 5) fails"),
        (
            "e(a, 7); data role d; Rule: e(?x, ?v), swrlb:add(?w, ?v, 1) → d(?x, ?w)",
            "d(a, 5)",
            "only swrlb:add(5, ?v, 1) fails",
        ),
        (
            "e(a, 7); data role d; Rule: e(?x, ?v), swrlb:lessThan(?v, 3) → d(?x, ?v)",
            "d(a, 7)",
            "only swrlb:lessThan(7, 3) fails",
        ),
        ("Rule: A(?x) → B(?x)", "A ⊑ B", "rules apply to named individuals only"),
        ("d(a, \"chat\"@fr)", "d(a, \"chat\")", "their language tags differ"),
        ("d(a, \"Chat\")", "d(a, \"chat\")", "capitals and blanks count"),
        ("d(a, \"1\"^^xsd:double)", "d(a, 1)", "xsd:double and xsd:integer have no value in common"),
        ("d(a, \"chat\"@fr)", "(∃d.xsd:string)(a)", "is not in xsd:string: it has a language tag"),
        ("d(a, \"30\")", "(∃d.xsd:integer[> 17])(a)", "its datatype is xsd:string"),
        ("d(a, \"30\"^^xsd:float)", "(∃d.xsd:integer[> 17])(a)", "its datatype is xsd:float"),
        (
            "d(a, \"2031-03-04T10:00:00\"^^xsd:dateTime)",
            "d(a, \"2031-03-04T10:00:00Z\"^^xsd:dateTime)",
            "only one of them has a time zone",
        ),
        (
            "d(a, \"2031-03-04T12:00:00\"^^xsd:dateTime)",
            "(∃d.xsd:dateTime[> \"2031-03-04T10:00:00Z\"^^xsd:dateTime])(a)",
            "neither before nor after",
        ),
    ] {
        let answer = Ontology::parse(ontology).unwrap().entails(goal, &options().shape(Shape::Readable)).unwrap();
        assert!(answer.explanation().join(" ").contains(expected), "{ontology}: {answer}");
    }
    let plain =
        dlfol(&["entails", "d(a, 5); concept B; Sub ≡ Q ⊓ ∃r.P; Sub ⊑ B; Q(a)", "(∃d.xsd:integer[> 17] ⊔ B)(a)"], "")
            .out;
    assert!(plain.contains("Not entailed") && !plain.contains("nearly") && !plain.contains("datatype"), "{plain}");
}

#[test]
fn no_mismatch_is_claimed_between_values_that_merely_differ() {
    for (ontology, goal) in [
        ("d(a, \"a b\")", "(∃d.xsd:NCName)(a)"),
        ("d(a, 1.00000000000000000001)", "(∃d.xsd:integer)(a)"),
        ("d(a, 9007199254740993)", "d(a, 9007199254740992.5)"),
        ("d(a, \"2020-01-01T00:00:00Z\"^^xsd:dateTime)", "d(a, \"1999-05-05T00:00:00\"^^xsd:dateTime)"),
    ] {
        assert_eq!(
            Ontology::parse(ontology).unwrap().entails(goal, &options()).unwrap().explanation().len(),
            1,
            "{ontology}"
        );
    }
}

fn suggested(ontology: &str, goal: &str, flags: &[&str]) -> Value {
    dlfol(&[&["entails", "-", goal, "--suggest", "--json"], flags].concat(), ontology).json()
}

#[test]
fn the_missing_piece_is_among_the_first_three() {
    for (ontology, goal, expected) in [
        ("A ⊑ ∃r.P; B ≡ ∃r.Q; Q ≡ P ⊓ S", "A ⊑ B", "A ⊑ ∃r.Q"),
        ("RedWine ⊑ Wine; Wine ⊑ Drink; Beer ⊑ Drink; Claret ⊑ DryRedWine", "Claret ⊑ Drink", "DryRedWine ⊑ RedWine"),
        ("P(a); r(a, b); Rule: P(?x), r(?x, ?y), Q(?y) → B(?x)", "B(a)", "Q(b)"),
        ("Trans(in); in(a, b); individual c; Local ≡ ∃in.{c}", "Local(a)", "in(b, c)"),
        ("Disjoint(P, Q); A ⊑ P; SmallQ ⊑ A", "SmallQ ⊑ ⊥", "SmallQ ⊑ Q"),
    ] {
        let suggestions = &suggested(ontology, goal, &[])["suggestions"];
        assert!(
            suggestions.as_array().unwrap().iter().take(3).any(|it| *it == json!([expected])),
            "{ontology}: {suggestions}"
        );
    }
}

#[test]
fn suggestions_can_be_steered_and_show_their_side_effects() {
    let zoo = "Bat ⊑ Mammal; Sheep ⊑ Mammal; Mammal ⊑ Animal; Glider ⊑ Flier; Flier ⊑ Animal; concept Winged";
    let ask = |flags: &[&str]| suggested(zoo, "Bat ⊑ Flier", flags);
    let free = ask(&[]);
    let position =
        free["suggestions"].as_array().unwrap().iter().position(|it| *it == json!(["Mammal ⊑ Flier"])).unwrap();
    assert_eq!(free["side_effects"][position], json!(["Sheep ⊑ Flier"]));
    for flags in [&["--avoid", "Mammal"], &["--forbid", "Sheep ⊑ Flier"]] {
        assert_eq!(ask(flags)["suggestions"], json!([["Bat ⊑ Glider"]]), "{flags:?}");
    }
    assert_eq!(ask(&["--use", "Winged"])["suggestions"], json!([["Bat ⊑ Winged", "Winged ⊑ Flier"]]));
    assert_eq!(ask(&["--forbid", "Bat ⊑ Animal"])["obstacle"], "Bat ⊑ Animal");
    assert_eq!(suggested(zoo, "Animal ⊑ Flier", &[])["obstacle"], "Animal ≡ Flier");
    assert_eq!(suggested("D ⊑ A; C ⊑ A; Disjoint(C, D); X ⊑ D", "A ≡ D", &[])["obstacle"], "C ⊑ ⊥");
    let misspelled = dlfol(&["entails", "-", "Bat ⊑ Flier", "--use", "Wingd"], zoo);
    assert!(misspelled.code == 2 && misspelled.err.contains("`Winged`"), "{}", misspelled.err);
}

#[test]
fn no_suggestion_empties_a_class_or_makes_it_equal_to_its_child() {
    let mut offered = 0;
    for_all(60, random_lines(4), |lines| {
        let text = format!("{DECLARATIONS}\nF ⊑ A; G ⊑ B; H ⊑ E ⊓ ∃r.G; F ⊑ ∃s.H\n{}", lines.join("\n"));
        let mut ontology = Ontology::parse(&text).unwrap();
        let goal = ontology.parse_axioms("F ⊑ B", NewNames::Refused).unwrap();
        for suggestion in ontology.entails_axioms(&goal, &options().suggest(true)).suggestions() {
            let mut mended = ontology.clone();
            mended.add_axioms(&suggestion);
            assert_eq!(mended.entails_axioms(&goal, &options()).verdict(), Verdict::Entailed);
            let [before, after] = [&ontology, &mended].map(|it| it.classify(&options()).unwrap());
            assert_eq!(before.unsatisfiable, after.unsatisfiable, "{suggestion:?} for {lines:?}");
            for (child, parent) in
                before.subsumers.iter().flat_map(|(child, above)| above.iter().map(move |it| (child, it)))
            {
                assert_eq!(
                    before.subsumers[parent].contains(child),
                    after.subsumers[parent].contains(child),
                    "{suggestion:?} for {lines:?}"
                );
            }
            offered += 1;
        }
    });
    assert!(offered > 40, "{offered}");
}

#[test]
fn a_picture_of_a_large_model_groups_what_does_not_matter() {
    let herd =
        Vec::from_iter((0..40).map(|i| format!("Cow(c{i}); Farm(f{}); lives(c{i}, f{})", i % 10, i % 10))).join("\n");
    let draw = |command: &[&str], flag| dlfol(&[command, &[flag, "-", "-o", "/dev/null"]].concat(), &herd).out;
    for flag in ["--svg", "--dot"] {
        let (whole, part) = (draw(&["check", "-"], flag), draw(&["entails", "-", "Farm(c7)"], flag));
        assert!(whole.contains("40 × Cow") && whole.contains("10 × Farm") && whole.contains("lives → Farm"), "{whole}");
        assert!(part.contains("e1 = c7") && part.contains("e2 = f7") && part.contains("39 × Cow"), "{part}");
        assert!(!draw(&["check", "-", "--full"], flag).contains('×'));
    }
}
