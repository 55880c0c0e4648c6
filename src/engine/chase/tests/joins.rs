//! Keys and SWRL rules, with each way of matching a pattern.

use super::rows::{refuted, satisfiable};

#[test]
fn keys() {
    refuted(&[
        "HasKey(A, d); A(a); A(b); d(a, 1); d(b, 1); a ≉ b",
        "HasKey(A, r); A(a); A(b); r(a, c); r(b, c); a ≉ b",
        "HasKey(A, r, d); ⊤ ⊑ A; r(a, c); r(b, c); d(a, 1); d(b, 1); a ≉ b",
        "HasKey(A, d); ⊤ ⊑ A ⊓ ∃d.xsd:boolean; Different(a, b, c)",
    ]);
    satisfiable(&[
        "HasKey(A, d); A(a); A(b); d(a, 1); d(b, 2); e(b, 1); a ≉ b",
        "HasKey(A, r); A(a); A(b); r(c, a); r(c, b); a ≉ b",
        "HasKey(A, r, d); ⊤ ⊑ A; r(a, c); r(b, c); d(a, 1); d(b, 2); a ≉ b",
        "HasKey(A, d); ⊤ ⊑ A ⊓ ∃d.xsd:integer; Different(a, b, c)",
    ]);
}

#[test]
fn only_named_individuals_match() {
    satisfiable(&[
        "HasKey(A, d); (≥2 r.A)(a); A ⊑ ∃d.{1}",
        "(∃r.A)(a); A(?x) → B(?x); B ⊑ ⊥",
        "(∃r.⊤)(a); r(?x, ?y) → B(?x); B ⊑ ⊥",
    ]);
    refuted(&["(∃r.A)(a); A ⊑ {b}; A(?x) → B(?x); B ⊑ ⊥"]);
}

#[test]
fn bodies() {
    refuted(&[
        "A(a); B(a); A(?x), B(?x) → C(?x); C ⊑ ⊥",
        "r(a, b); A(a); A(?x), r(?x, ?y) → B(?y); ¬B(b)",
        "r(a, b); A(b); A(?y), r(?x, ?y) → B(?x); ¬B(a)",
        "r(a, b); s(a, b); r(?x, ?y), s(?x, ?y) → B(?y); ¬B(b)",
        "r(a, a); r(?x, ?x) → B(?x); B ⊑ ⊥",
        "r(a, b); r(?x, b) → B(?x); ¬B(a)",
        "d(a, 1); d(?x, 1) → B(?x); B ⊑ ⊥",
        "d(a, 1); e(a, 1); d(?x, ?v), e(?x, ?v) → B(?x); B ⊑ ⊥",
        "d(a, 1); d(?x, ?v), xsd:integer(?v) → B(?x); B ⊑ ⊥",
        "A(a); B(b); a ≈ b; A(?x), B(?y), sameAs(?x, ?y) → C(?x); C ⊑ ⊥",
        "(¬A)(?x) → B(?x); ¬A(a); B ⊑ ⊥",
    ]);
    satisfiable(&[
        "r(b, a); A(a); A(?x), r(?x, ?y) → B(?y); B ⊑ ⊥",
        "r(b, a); A(b); A(?y), r(?x, ?y) → B(?x); B ⊑ ⊥",
        "r(a, b); s(b, a); r(?x, ?y), s(?x, ?y) → B(?y); B ⊑ ⊥",
        "r(a, b); r(?x, ?x) → B(?x); B ⊑ ⊥",
        "r(a, c); r(?x, b) → B(?x); B ⊑ ⊥",
        "d(a, 2); e(a, 1); d(?x, 1) → B(?x); B ⊑ ⊥",
        "d(a, 1); e(a, 2); d(?x, ?v), e(?x, ?v) → B(?x); B ⊑ ⊥",
        "d(a, \"one\"); d(?x, ?v), xsd:integer(?v) → B(?x); B ⊑ ⊥",
        "A(a); B(b); A(?x), B(?y), sameAs(?x, ?y) → C(?x); C ⊑ ⊥",
    ]);
}

#[test]
fn heads() {
    refuted(&[
        "r(a, b); r(?x, ?y) → s(?y, ?x); ¬s(b, a)",
        "A(a); A(?x) → B(?x), C(?x); C ⊑ ⊥",
        "A(a); A(?x) → (∃r.B)(?x); B ⊑ ⊥",
        "d(a, 1); d(?x, ?v) → e(?x, ?v); ¬e(a, 1)",
        "d(a, 1); d(?x, ?v) → xsd:string(?v)",
        "r(a, b); r(?x, ?y) → sameAs(?x, ?y); a ≉ b",
        "r(a, a); r(?x, ?y) → differentFrom(?x, ?y)",
        "r(a, b); r(?x, ?y), differentFrom(?x, ?y) → B(?x); a ≉ b; B ⊑ ⊥",
    ]);
    satisfiable(&[
        "r(a, b); r(?x, ?y) → s(?y, ?x); ¬s(a, b)",
        "d(a, 1); d(?x, ?v) → xsd:integer(?v)",
        "r(a, b); r(?x, ?y) → differentFrom(?x, ?y)",
        "r(a, b); r(c, d); r(?x, ?y), differentFrom(?x, ?y) → B(?x); a ≉ b; ¬B(c)",
    ]);
}
