//! The evaluator against tables that were worked out from the definitions, and against Tarski's definition of truth.

use proptest::prelude::*;

use super::*;
use crate::budget::Budget;
use crate::crosscheck::random::tests::{Draw, Feature, Rich, for_all, seed};
use crate::error::Document;
use crate::fol::{Counting, Formula, Formulas, Node, Predicate, Style, Term, Translator, Var};
use crate::ontology::{Axiom, Concept, DataRole, Key, Part, Role, definitions, pairs};
use crate::problem::{Values, normal};
use crate::syntax::read::{Reading, read_interpretation};
use crate::syntax::{Names, Naming};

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
    read_interpretation(Document { name: "world", text: WORLD }, ontology).unwrap().0
}

fn spelled(elements: &[Element]) -> String {
    elements.iter().map(|&x| ['u', 'v', 'w', 'z'][x as usize]).collect()
}

/// Each concept has exactly these elements, by each of the three ways to ask.
fn assert_extensions(rows: &[(&str, &str)]) {
    for &(concept, expected) in rows {
        let found = evaluate(&format!("E ⊑ {concept}"), |evaluator, axiom| {
            let Axiom::SubClass(_, concept) = axiom else { panic!("{axiom:?}") };
            let one_by_one = Vec::from_iter((0..4).filter(|&x| evaluator.contains(concept, x)));
            [&evaluator.extension(concept)[..], &evaluator.filter(concept, &[0, 1, 2, 3]), &one_by_one].map(spelled)
        });
        assert_eq!(found, [expected; 3], "{concept}");
    }
}

/// Each axiom fails at exactly these places. With none, it holds.
fn assert_violations(rows: &[(&str, &str)]) {
    for &(text, expected) in rows {
        let (holds, mut places) = evaluate(text, |evaluator, axiom| {
            (evaluator.holds(axiom), Vec::from_iter(evaluator.violations(axiom).iter().map(|at| spelled(at))))
        });
        places.sort();
        assert_eq!((holds, &places.join(" ")[..]), (expected.is_empty(), expected), "{text}");
    }
}

fn assert_truths(rows: &[(&str, bool)]) {
    for &(text, expected) in rows {
        assert_eq!(evaluate(text, |evaluator, axiom| evaluator.holds(axiom)), expected, "{text}");
    }
}

#[test]
fn booleans_and_nominals() {
    assert_extensions(&[
        ("⊤", "uvwz"),
        ("⊥", ""),
        ("A", "uv"),
        ("E", ""),
        ("¬A", "wz"),
        ("¬¬A", "uv"),
        ("A ⊓ B", "v"),
        ("A ⊓ D ⊓ ¬B", "u"),
        ("A ⊓ C", ""),
        ("A ⊔ B", "uvw"),
        ("E ⊔ C ⊔ B", "vwz"),
        ("C ⊔ ¬D", "wz"),
        ("{a}", "u"),
        ("{c, a2, a}", "uw"),
        ("¬{a, b, c}", "z"),
    ]);
}

#[test]
fn restrictions_along_each_kind_of_role() {
    assert_extensions(&[
        ("∃r.⊤", "uvz"),
        ("∃r.A", "uv"),
        ("∃r.C", "u"),
        ("∃r.⊥", ""),
        ("∃r.(A ⊓ B)", "uv"),
        ("∃r.¬B", "u"),
        ("∃r⁻.⊤", "vwz"),
        ("∃r⁻.C", "w"),
        ("∃r⁻.{b}", "vw"),
        ("∃f.∃f.C", "v"),
        ("∀r.B", "vwz"),
        ("∀r.⊥", "w"),
        ("∀r.¬A", "wz"),
        ("∀r⁻.A", "uvz"),
        ("∀r⁻.⊥", "u"),
        ("r value b", "uv"),
        ("r value a", ""),
        ("r⁻ value a", "vwz"),
        ("∃r.Self", "v"),
        ("∃r⁻.Self", "v"),
        ("∃f.Self", ""),
        ("∃U.C", "uvwz"),
        ("∃U.E", ""),
        ("∀U.D", ""),
        ("∀U.(B ⊔ D)", "uvwz"),
        ("∃U.Self", "uvwz"),
        ("∃o.⊤", ""),
        ("∃owl:bottomObjectProperty.⊤", ""),
        ("∀owl:bottomObjectProperty.⊥", "uvwz"),
        ("∃¬r.B", "wz"),
        ("∀¬r.A", "u"),
        ("∃¬r⁻.A", "uz"),
        ("∃(f ∘ s).A", "u"),
        ("∃(s ∘ f).A", "v"),
        ("∃(f ∘ f ∘ f).⊤", "u"),
        ("∃(f ∘ f⁻).Self", "uvw"),
        ("∀(r ∘ f).C", "wz"),
    ]);
}

/// Along `r`, the elements have 3, 2, 0 and 1 successors, and 0, 2, 3 and 1 predecessors.
#[test]
fn counting_on_both_sides_of_each_bound() {
    assert_extensions(&[
        ("≥0 r", "uvwz"),
        ("≥1 r", "uvz"),
        ("≥2 r", "uv"),
        ("≥3 r", "u"),
        ("≥4 r", ""),
        ("≤0 r", "w"),
        ("≤1 r", "wz"),
        ("≤2 r", "vwz"),
        ("≤3 r", "uvwz"),
        ("=0 r", "w"),
        ("=1 r", "z"),
        ("=2 r", "v"),
        ("=3 r", "u"),
        ("≥2 r⁻", "vw"),
        ("≥3 r⁻", "w"),
        ("≤1 r⁻", "uz"),
        ("=2 r⁻", "v"),
        ("≥0 r.⊥", "uvwz"),
        ("=0 r.A", "wz"),
        ("≥2 r.B", "uv"),
        ("≥3 r.B", ""),
        ("≤1 r.D", "vwz"),
        ("=2 r.¬A", "u"),
        ("=2 r⁻.A", "vw"),
        ("≥2 r⁻.{a, a2}", ""),
        ("≥4 U", "uvwz"),
        ("≥5 U", ""),
        ("≤1 U.A", ""),
        ("=2 U.A", "uvwz"),
        ("=3 ¬r", "z"),
        // Two paths to one element count once.
        ("=2 (r ∘ r)", "uv"),
    ]);
}

#[test]
fn data_restrictions() {
    assert_extensions(&[
        ("∃d.rdfs:Literal", "uvw"),
        ("∃d.xsd:integer", "uv"),
        ("∃d.xsd:integer[≥ 3]", "u"),
        ("∃d.xsd:integer[> 3]", ""),
        ("∃d.xsd:integer[≤ 1]", "uv"),
        ("∃d.xsd:integer[< 1]", ""),
        ("∃d.¬xsd:integer", "w"),
        ("∃d.({2} ⊔ xsd:string)", "uw"),
        ("∃d.(Small ⊓ ¬{1})", "u"),
        ("∃m.rdfs:Literal", ""),
        ("∀d.xsd:integer", "uvz"),
        ("∀d.Small", "vz"),
        ("∀d.¬Small", "wz"),
        ("∀d.{1, 2, 3}", "uvz"),
        ("d value 1", "uv"),
        ("d value 2.0", "u"),
        ("d value 2e0", ""),
        ("d value \"x\"", "w"),
        ("d value \"x\"@en", ""),
        ("≥0 d", "uvwz"),
        ("≥1 d", "uvw"),
        ("≥3 d", "u"),
        ("≥4 d", ""),
        ("≤0 d", "z"),
        ("≤2 d", "vwz"),
        ("≤3 d", "uvwz"),
        ("=1 d", "vw"),
        ("=2 d", ""),
        ("=2 d.Small", "u"),
        ("=0 d.Small", "wz"),
        ("owl:topDataProperty value 5", "uvwz"),
        ("∀owl:topDataProperty.xsd:integer", ""),
        ("≥2 owl:topDataProperty.xsd:boolean", "uvwz"),
        ("≥3 owl:topDataProperty.xsd:boolean", ""),
        ("≤1 owl:topDataProperty.xsd:boolean", ""),
        ("=2 owl:topDataProperty.xsd:boolean", "uvwz"),
        ("∃owl:bottomDataProperty.rdfs:Literal", ""),
        ("owl:bottomDataProperty value 1", ""),
        ("∀owl:bottomDataProperty.{1}", "uvwz"),
    ]);
}

#[test]
fn class_axioms() {
    assert_violations(&[
        ("A ⊑ D", ""),
        ("D ⊑ A", "z"),
        ("E ⊑ ⊥", ""),
        ("C ⊑ ⊥", "z"),
        ("⊤ ⊑ B", "u z"),
        ("D ≡ A ⊔ C", ""),
        ("A ≡ D", "z"),
        ("D ≡ A", "z"),
        ("D ≡ A ⊔ C ≡ ∃r.⊤", ""),
        ("D ≡ A ⊔ C ≡ ⊤", "w"),
        ("Disjoint(A, C)", ""),
        ("Disjoint(A, B)", "v"),
        ("Disjoint(A, C, {c})", ""),
        ("Disjoint(A, C, B)", "v"),
        ("Disjoint(E, C, D)", "z"),
        ("DisjointUnion(D, A, C)", ""),
        ("DisjointUnion(D, A, E)", "z"),
        ("DisjointUnion(A, C, {a, b})", "z"),
        ("DisjointUnion(D, A, C, {b})", "v"),
    ]);
}

#[test]
fn role_axioms() {
    assert_violations(&[
        ("f ⊑ t", ""),
        ("t ⊑ f", "uw uz vz"),
        ("g ⊑ t", "vu wv zw"),
        ("g⁻ ⊑ t", ""),
        ("g ⊑ t⁻", ""),
        ("r ⊑ U", ""),
        ("U ⊑ ¬s", "uv vu ww"),
        ("o ⊑ owl:bottomObjectProperty", ""),
        ("s ⊑ owl:bottomObjectProperty", "uv vu ww"),
        ("f ⊑ ¬g", ""),
        ("f ⊑ ¬s", "uv"),
        ("f ∘ f ⊑ t", ""),
        ("f ∘ f ⊑ r", "vz"),
        ("f ∘ f ∘ f ⊑ r", ""),
        ("f ∘ f ∘ f ⊑ f", "uz"),
        ("f ∘ s ⊑ p", "vw"),
        ("s ∘ f ⊑ p", "uw wz"),
        ("f ∘ f⁻ ⊑ p", ""),
        ("f ≡ g⁻", ""),
        ("f ≡ t", "uw uz vz"),
        ("t ≡ f", "uw uz vz"),
        ("f ≡ g⁻ ≡ t", "uw uz vz"),
        ("inverse(f, g)", ""),
        ("inverse(s, s)", ""),
        ("inverse(t, g)", "uw uz vz"),
        ("inverse(f, f)", "uv vu vw wv wz zw"),
        ("Dis(f, g)", ""),
        ("Dis(f, g⁻)", "uv vw wz"),
        ("Dis(f, g, p)", ""),
        ("Dis(f, p, s)", "uv ww"),
        ("Domain(r, D)", ""),
        ("Domain(r, A)", "z"),
        ("Domain(r⁻, D)", "w"),
        ("Range(r, B ⊔ C)", ""),
        ("Range(r, B)", "u"),
        ("Range(r⁻, D)", ""),
        ("Range(r⁻, A)", "w"),
    ]);
}

#[test]
fn characteristics() {
    assert_violations(&[
        ("Trans(t)", ""),
        ("Trans(t⁻)", ""),
        ("Trans(f)", "uw vz"),
        ("Trans(s)", "uu vv"),
        ("Sym(s)", ""),
        ("Sym(p)", "uz vz"),
        ("Asym(t)", ""),
        ("Asym(s)", "uv vu ww"),
        ("Asym(r)", "vv"),
        ("Ref(p)", ""),
        ("Ref(s)", "u v z"),
        ("Ref(o)", "u v w z"),
        ("Irr(t)", ""),
        ("Irr(r)", "v"),
        ("Func(f)", ""),
        ("Func(p)", "u v"),
        ("Func(p⁻)", "z"),
        ("InvFunc(f)", ""),
        ("InvFunc(p)", "z"),
        ("InvFunc(r)", "v w"),
        ("InvFunc(r⁻)", "u v"),
    ]);
}

#[test]
fn data_axioms() {
    assert_violations(&[
        ("e ⊑ d", ""),
        ("d ⊑ e", "u v"),
        ("d ⊑ owl:topDataProperty", ""),
        ("owl:topDataProperty ⊑ d", "u v w z"),
        ("owl:bottomDataProperty ⊑ m", ""),
        ("e ⊑ owl:bottomDataProperty", "u w"),
        ("m ≡ owl:bottomDataProperty", ""),
        ("d ≡ e", "u v"),
        ("e ≡ d", "u v"),
        ("m ≡ owl:bottomDataProperty ≡ e", "u w"),
        ("Dis(d, k)", ""),
        ("Dis(d, e)", "u w"),
        ("Dis(d, k, m)", ""),
        ("Dis(d, k, e)", "u w"),
        ("Dis(owl:topDataProperty, m)", ""),
        ("Dis(owl:topDataProperty, e)", "u w"),
        ("Domain(d, A ⊔ B)", ""),
        ("Domain(d, A)", "w"),
        ("Range(k, xsd:integer[≥ 7])", ""),
        ("Range(k, xsd:integer[> 7])", "u z"),
        ("Func(k)", ""),
        ("Func(d)", "u"),
    ]);
    assert_truths(&[
        ("Small ≡ xsd:integer[≤ 2]", true),
        ("Small ≡ xsd:integer[≤ 3]", false),
        ("Small ≡ xsd:integer[≤ 1]", false),
        ("Big ≡ ¬Small", true),
    ]);
}

#[test]
fn assertions() {
    assert_violations(&[
        ("A(a)", ""),
        ("A(c)", "w"),
        ("(≥3 r)(a)", ""),
        ("(≥3 r)(b)", "v"),
        ("r(a, b)", ""),
        ("r(b, a)", "vu"),
        ("r⁻(b, a)", ""),
        ("r⁻(a, b)", "uv"),
        ("¬r(b, a)", ""),
        ("¬r(a2, b)", "uv"),
        ("d(a, 2)", ""),
        ("d(b, 2)", "v"),
        ("¬d(b, 2)", ""),
        ("¬d(a, 2.0)", "u"),
        ("a ≈ a2", ""),
        ("a ≈ b", "uv"),
        ("a ≈ a2 ≈ c", "uw"),
        ("a ≉ b", ""),
        ("a ≉ a2", "u"),
        ("Different(a, b, c)", ""),
        ("Different(a, b, a2)", "u"),
    ]);
}

#[test]
fn keys() {
    assert_truths(&[
        // `u` shares its value with `z`, which has no name.
        ("HasKey(D, k)", true),
        ("HasKey(B, k)", false),
        ("HasKey(⊤, k)", false),
        // One common value of several is enough.
        ("HasKey(A, d)", false),
        // Both have to be in the class, and to agree on every property.
        ("HasKey({a, c}, d)", true),
        ("HasKey(⊤, d, k)", true),
        ("HasKey(⊤, m)", true),
        ("HasKey(A, r)", false),
        ("HasKey(⊤, f)", true),
        ("HasKey(B, r)", true),
        ("HasKey(B, r⁻)", false),
        ("HasKey(A, r, d)", false),
        ("HasKey(A, r, k)", true),
        ("HasKey(A, r, s)", true),
        // The common successor has no name.
        ("HasKey(A, p)", true),
        ("HasKey(A, U)", false),
    ]);
}

#[test]
fn rules() {
    assert_truths(&[
        ("Rule: A(?x) → D(?x)", true),
        ("Rule: B(?x) → D(?x)", false),
        // Only `z` is an exception to these, and it has no name.
        ("Rule: D(?x) → A(?x)", true),
        ("Rule: r(?x, ?y) → B(?y)", true),
        ("Rule: r(?x, c) → A(?x)", true),
        ("Rule: (∃r.C)(?x) → B(?x)", false),
        ("Rule: E(?x) → ⊥(?x)", true),
        ("Rule: r(?x, ?y) → B(?x)", false),
        ("Rule: r(?x, ?x) → B(?x)", true),
        ("Rule: r(?x, ?x) → C(?x)", false),
        ("Rule: r(?x, b) → A(?x)", true),
        ("Rule: r(?x, b) → B(?x)", false),
        ("Rule: r(b, ?x) → A(?x)", false),
        ("Rule: f(?x, ?y) → g(?y, ?x)", true),
        ("Rule: f(?x, ?y) → g(?x, ?y)", false),
        ("Rule: f(?x, ?y), f(?y, ?z) → r(?x, ?z)", true),
        ("Rule: f(?x, ?y), f(?y, ?z) → f(?x, ?z)", false),
        ("Rule: A(?x), B(?y) → r(?x, ?y)", true),
        ("Rule: A(?x), A(?y) → r(?x, ?y)", false),
        ("Rule: A(?x) → D(?x), r(?x, c)", true),
        ("Rule: A(?x) → D(?x), B(?x)", false),
        ("Rule: f(?x, ?y), f(?x, ?z) → sameAs(?y, ?z)", true),
        ("Rule: r(?x, ?y), r(?x, ?z) → sameAs(?y, ?z)", false),
        ("Rule: f(?x, ?y) → differentFrom(?x, ?y)", true),
        ("Rule: r(?x, ?y) → differentFrom(?x, ?y)", false),
        ("Rule: r(?x, ?y), differentFrom(?x, ?y) → t(?x, ?y)", true),
        ("Rule: r(?x, ?y), sameAs(?x, ?y) → t(?x, ?y)", false),
        ("Rule: e(?x, ?v) → d(?x, ?v)", true),
        ("Rule: d(?x, ?v) → e(?x, ?v)", false),
        ("Rule: d(?x, 2) → sameAs(?x, a)", true),
        ("Rule: d(?x, 1) → sameAs(?x, a)", false),
        ("Rule: d(?x, ?v), xsd:integer(?v) → A(?x)", true),
        ("Rule: d(?x, ?v), xsd:string(?v) → A(?x)", false),
        ("Rule: k(?x, ?v) → xsd:integer(?v)", true),
        ("Rule: d(?x, ?v) → xsd:integer(?v)", false),
        ("Rule: k(a, ?v), k(?y, ?v) → A(?y)", true),
        ("Rule: k(b, ?v), k(?y, ?v) → A(?y)", false),
    ]);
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
        let model = Model::accept(world(&mut ontology), &ontology, goal.and(Some(&last)));
        assert_eq!(model.is_some(), is_model, "{text} {goal:?}");
    }
}

#[test]
fn an_element_may_be_named_without_an_individual() {
    let mut ontology = read("HasKey(D, k)");
    let mut world = world(&mut ontology);
    assert!(Model::accept(world.clone(), &ontology, None).is_some());
    world.also_named.push(3);
    assert!(Model::accept(world, &ontology, None).is_none());
}

#[test]
fn no_model_is_accepted_once_the_time_is_up() {
    let mut ontology = read(&(1..200).map(|n| format!("A ⊑ ≤{} r\n", n + 2)).collect::<String>());
    let world = world(&mut ontology);
    let is_accepted = |is_late| Model::accept_in_time(world.clone(), &ontology, &|| is_late).is_some();
    assert_eq!([false, true].map(is_accepted), [true, false]);
}

/// An interpretation, and an axiom that may or may not hold in it.
struct Trial {
    ontology: Ontology,
    axiom: Axiom,
    values: Values,
    interpretation: Interpretation,
}

impl std::fmt::Debug for Trial {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let names = Names::new(&self.ontology.vocabulary, Naming::Auto, "");
        self.ontology.axioms.iter().try_for_each(|axiom| writeln!(f, "{}", names.axiom(axiom)))?;
        write!(f, "{:?} {:?}", self.interpretation.assignments(), self.interpretation.facts())
    }
}

fn trials(
    sizes: std::ops::RangeInclusive<u32>,
    unwanted: &'static [Feature],
    draw: Draw<Axiom>,
) -> impl Strategy<Value = Trial> {
    (seed(), sizes).prop_map(move |(seed, size)| {
        let mut rich = Rich::without(seed, unwanted);
        let axiom = rich.axiom_of(draw);
        let ontology = rich.ontology(std::slice::from_ref(&axiom));
        let values = Values::of(ontology.axioms.iter(), 0, &Budget::unlimited());
        Trial { interpretation: rich.interpretation(size, &values.cells.values), ontology, axiom, values }
    })
}

/// Tarski's definition of truth, with no cleverness.
impl Trial {
    fn is_named(&self, x: Element) -> bool {
        self.ontology.vocabulary.named_individuals().any(|a| self.interpretation.individuals[&a] == x)
    }

    fn satisfies(&self, formulas: &Formulas, formula: Formula, bindings: &[(Var, u32)]) -> bool {
        let Trial { interpretation, values: Values { cells, definitions, .. }, .. } = self;
        let holds = |f: &Formula| self.satisfies(formulas, *f, bindings);
        let term = |term: &Term| match *term {
            Term::Var(x) => bindings.iter().rfind(|binding| binding.0 == x).unwrap().1,
            Term::Individual(a) => interpretation.individuals[&a],
            Term::Literal(i) => cells.position(formulas.literals[i as usize].value()) as u32,
        };
        let value = |t: &Term| &cells.values[term(t) as usize];
        let instances = |x: Var, body: Formula| {
            let count = if x.is_data() { cells.values.len() } else { interpretation.size };
            (0..count as u32).map(move |e| self.satisfies(formulas, body, &[bindings, &[(x, e)]].concat()))
        };
        match &formulas[formula] {
            Node::Constant(truth) => *truth,
            Node::Atom(Predicate::Named, x, _) => self.is_named(term(x)),
            Node::Atom(Predicate::Concept(a), x, _) => interpretation.instances(*a).contains(&term(x)),
            Node::Atom(Predicate::Role(r), x, Some(y)) => {
                let pair = (term(x), term(y));
                interpretation.edges(*r).any(|edge| edge == pair)
            }
            Node::Atom(Predicate::DataRole(d), x, Some(v)) => {
                interpretation.values(*d).iter().any(|pair| pair.0 == term(x) && pair.1 == *value(v))
            }
            Node::Atom(Predicate::Range(i), v, _) => definitions.contains(&formulas.ranges[*i as usize], value(v)),
            Node::Equal(s, t) => term(s) == term(t),
            Node::Distinct(terms) => pairs(terms).all(|(s, t)| term(s) != term(t)),
            Node::Not(f) => !holds(f),
            Node::And(parts) => parts.iter().all(holds),
            Node::Or(parts) => parts.iter().any(holds),
            Node::AtMostOne(parts) => parts.iter().filter(|part| holds(part)).count() < 2,
            Node::Implies(f, g) => !holds(f) || holds(g),
            Node::Iff(f, g) => holds(f) == holds(g),
            Node::ForAll(x, body) => instances(*x, *body).all(|truth| truth),
            Node::Exists(x, body) => instances(*x, *body).any(|truth| truth),
            Node::AtLeast(n, x, body) => instances(*x, *body).filter(|&truth| truth).count() as u64 >= *n,
            other => panic!("{other:?}"),
        }
    }

    fn is_true(&self, style: Style, counting: Counting) -> bool {
        let mut translator = Translator::new(style, counting);
        let sentence = translator.axiom(&self.axiom).unwrap();
        self.satisfies(&translator.formulas, sentence, &[])
    }

    fn members(&self, concept: &Concept) -> Vec<Element> {
        let mut translator = Translator::new(Style::Pi, Counting::Quantifiers);
        let (formula, x) =
            (translator.unfolded_concept(concept, usize::MAX).unwrap(), Var { letter: 'x', index: None });
        self.interpretation.domain().filter(|&e| self.satisfies(&translator.formulas, formula, &[(x, e)])).collect()
    }

    /// A key as OWL 2 defines it. The evaluator and the translation both make a rule of it, in one and the same way.
    fn is_key(&self, key: &Key) -> bool {
        let evaluator = self.evaluator();
        let share_element = |r: &Role, x, y| {
            evaluator.successors(r, x).iter().any(|z| self.is_named(*z) && evaluator.successors(r, y).contains(z))
        };
        let share_value = |d: DataRole, x, y| {
            self.values.cells.values.iter().any(|v| evaluator.has_value(d, x, v) && evaluator.has_value(d, y, v))
        };
        let named = Vec::from_iter(self.members(&key.concept).into_iter().filter(|&x| self.is_named(x)));
        !pairs(&named).any(|(&x, &y)| {
            key.roles.iter().all(|r| share_element(r, x, y)) && key.data_roles.iter().all(|&d| share_value(d, x, y))
        })
    }

    fn evaluator(&self) -> Evaluator<'_> {
        Evaluator::new(&self.interpretation, &self.ontology.vocabulary, &self.values.definitions)
    }

    /// Compares the axiom and each concept in it, and gives the axiom's truth.
    fn compare(&self) -> bool {
        let (evaluator, truth) = (self.evaluator(), self.is_true(Style::Pi, Counting::Quantifiers));
        assert_eq!(evaluator.holds(&self.axiom), truth);
        self.axiom.walk(&mut |part| {
            if let Part::Concept(concept) = part {
                assert_eq!(evaluator.extension(concept), self.members(concept), "{concept:?}");
            }
        });
        if let Axiom::Key(key) = &self.axiom {
            assert_eq!(self.is_key(key), truth);
        }
        assert!(evaluator.is_sure());
        truth
    }
}

#[test]
fn the_evaluator_agrees_with_tarski_on_the_translation() {
    // Of keys, rules and the other axioms: how many were false, and how many true.
    let mut outcomes = [[0; 2]; 3];
    for_all(40_000, prop_oneof![4 => trials(1..=4, &[], Rich::axiom), 1 => trials(2..=4, &[], Rich::key)], |trial| {
        let kind = match trial.axiom {
            Axiom::Key(_) => 0,
            Axiom::Rule(_) => 1,
            _ => 2,
        };
        outcomes[kind][usize::from(trial.compare())] += 1;
    });
    assert!(outcomes.as_flattened().iter().all(|&count| count > 100), "{outcomes:?}");
}

/// The evaluator changes its methods with the sizes of the domain, of a class and of a relation.
#[test]
fn the_evaluator_agrees_with_tarski_on_larger_domains() {
    for_all(1500, trials(8..=44, &[Feature::Rules, Feature::BeyondOwl], Rich::axiom), |trial| _ = trial.compare());
}

#[test]
fn expanded_counting_and_the_normal_forms_keep_the_truth() {
    for_all(3000, trials(1..=3, &[], Rich::axiom), |trial| {
        let (evaluator, axiom) = (trial.evaluator(), &trial.axiom);
        let truth = evaluator.holds(axiom);
        // An expansion has a variable for each value that it counts.
        if trial.values.cells.values.len() < 8 {
            assert_eq!([Style::Pi, Style::Tau].map(|style| trial.is_true(style, Counting::Expanded)), [truth; 2]);
        }
        let nnf = normal::axiom_nnf(axiom);
        nnf.walk(&mut |part| {
            if let Part::Concept(Concept::Not(inner)) = part {
                assert!(matches!(**inner, Concept::Name(_) | Concept::OneOf(_) | Concept::HasSelf(_)), "{nnf:?}");
            }
        });
        assert_eq!(evaluator.holds(&nnf), truth);
        assert_eq!(normal::internalize(axiom).iter().all(|part| evaluator.holds(part)), truth);
    });
}
