//! Where each kind of axiom fails.

use super::*;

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
