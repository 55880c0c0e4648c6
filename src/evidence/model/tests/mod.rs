//! The evaluator against tables that were worked out from the definitions. Only the reader serves these tests.

mod axioms;
mod concepts;
mod implicit;

use super::*;
use crate::error::Document;
use crate::ontology::{Axiom, definitions};
use crate::syntax::read::{Reading, read_interpretation};

const DECLARATIONS: &str =
    "concept A, B, C, D, E; role r, s, t, f, g, p, o; data role d, e, k, m; individual a, a2, b, c
    Small ≡ xsd:integer[< 3]";

/// No individual names `z`, and `a2` is `a`. `t` is the transitive closure of the path `f`, and `g` is its inverse.
const WORLD: &str = r#"Δ = {u, v, w, z}
    a = u   a2 = u   b = v   c = w
    A = {u, v}   B = {v, w}   C = {z}   D = {u, v, z}
    r = {(u, v), (u, w), (u, z), (v, v), (v, w), (z, w)}
    s = {(u, v), (v, u), (w, w)}
    f = {(u, v), (v, w), (w, z)}
    g = {(v, u), (w, v), (z, w)}
    t = {(u, v), (v, w), (w, z), (u, w), (v, z), (u, z)}
    p = {(u, u), (v, v), (w, w), (z, z), (u, z), (v, z)}
    d = {(u, 1), (u, 2), (u, 3), (v, 1), (w, "x")}
    e = {(u, 1), (w, "x")}
    k = {(u, 7), (v, 8), (w, 8), (z, 7)}"#;

/// Has the evaluator look at [`WORLD`] and at the last axiom of the text.
fn evaluate<T>(text: &str, look: impl FnOnce(&Evaluator, &Axiom) -> T) -> T {
    let mut ontology = read(text);
    let (world, definitions) = (world(&mut ontology), definitions(&ontology.axioms));
    assert!(ontology.axioms.len() == 2 && ontology.unsupported.is_empty(), "{text} is not one axiom");
    let evaluator = Evaluator::new(&world, &ontology.vocabulary, &definitions);
    let seen = look(&evaluator, &ontology.axioms[1]);
    assert!(evaluator.is_sure(), "{text}");
    seen
}

fn read(text: &str) -> Ontology {
    Reading::default().text("test", &format!("{DECLARATIONS}\n{text}")).unwrap_or_else(|error| panic!("{error}"))
}

fn world(ontology: &mut Ontology) -> Interpretation {
    read_interpretation(Document { name: "world", text: WORLD }, ontology).unwrap().interpretation
}

fn spelled(elements: &[Element]) -> String {
    elements.iter().map(|&x| ['u', 'v', 'w', 'z'][x as usize]).collect()
}

#[test]
fn anonymous_individuals_of_a_goal_range_over_all_elements() {
    for (text, is_true) in [
        ("C(_:x)", true),
        ("E(_:x)", false),
        ("r(a, _:x); C(_:x)", true),
        ("r(b, _:x); C(_:x)", false),
        ("r(_:x, _:y); r(_:y, c); C(_:y)", true),
        ("f(_:x, _:y); f(_:y, _:x)", false),
        ("s(_:x, _:y); ¬r(_:x, _:y); _:x ≉ _:y", true),
        ("k(_:x, 7); ¬d(_:x, 1)", true),
        ("k(_:x, 8); d(_:x, 2)", false),
    ] {
        let mut ontology = read(text);
        let (world, definitions) = (world(&mut ontology), definitions(&ontology.axioms));
        let evaluator = Evaluator::new(&world, &ontology.vocabulary, &definitions);
        let is_refuted = evaluator.refutes(&Goal::Exists(ontology.axioms[1..].to_vec()));
        assert_eq!((is_refuted, evaluator.is_sure()), (!is_true, true), "{text}");
    }
}

#[test]
fn a_model_has_every_individual_and_every_axiom_and_not_the_goal() {
    for (text, goal, is_model) in [
        ("A ⊑ D; r(a, b)", None, true),
        ("A ⊑ D; r(b, a)", None, false),
        ("r(b, a); A ⊑ D", None, false),
        ("A ⊑ D; individual stranger", None, false),
        ("A ⊑ D", Some("D ⊑ A"), true),
        ("A ⊑ D", Some("C ⊑ D"), false),
        ("D ⊑ A", Some("B ⊑ A"), false),
        // There are too many values to count, so the evaluator is not sure.
        ("(≥1000000 owl:topDataProperty.xsd:integer)(a)", None, false),
    ] {
        let mut ontology = read(&format!("{text}; {}", goal.unwrap_or("⊥ ⊑ ⊤")));
        let last = Goal::Axiom(ontology.axioms.pop().unwrap());
        let model = Model::accept(world(&mut ontology), &ontology, goal.and(Some(&last)), &|| false);
        assert_eq!(model.is_some(), is_model, "{text} {goal:?}");
    }
}

#[test]
fn an_element_may_be_named_without_an_individual() {
    let mut ontology = read("HasKey(D, k)");
    let mut world = world(&mut ontology);
    assert!(Model::accept(world.clone(), &ontology, None, &|| false).is_some());
    world.also_named.push(3);
    assert!(Model::accept(world, &ontology, None, &|| false).is_none());
}

#[test]
fn no_model_is_accepted_once_the_time_is_up() {
    let mut ontology = read(&(1..200).map(|n| format!("A ⊑ ≤{} r\n", n + 2)).collect::<String>());
    let world = world(&mut ontology);
    let is_accepted = |is_late| Model::accept(world.clone(), &ontology, None, &|| is_late).is_some();
    assert_eq!([false, true].map(is_accepted), [true, false]);
}
