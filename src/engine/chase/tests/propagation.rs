//! The rules that apply at once, with each premise coming last in turn. A few inclusions in a row hold a fact back.

use super::rows::{STEPS, ended, read, refuted, satisfiable, with_program};
use crate::budget::{Budget, Stop};
use crate::engine::chase::{Chase, Outcome, Strategy};

#[test]
fn conjunctions() {
    refuted(&["A(a); B(a); A ⊓ B ⊑ C; C ⊑ ⊥", "A(a); X(a); X ⊑ Y; Y ⊑ B; A ⊓ B ⊑ ⊥"]);
    satisfiable(&["A(a); B(b); A ⊓ B ⊑ ⊥"]);
}

#[test]
fn universal_restrictions() {
    refuted(&[
        "r(a, b); X(a); X ⊑ Y; Y ⊑ Z; Z ⊑ A; A ⊑ ∀r.B; ¬B(b)",
        "p(a, b); p ⊑ q; q ⊑ r; A(a); A ⊑ ∀r.B; ¬B(b)",
        "r(b, a); X(a); X ⊑ Y; Y ⊑ Z; Z ⊑ A; A ⊑ ∀r⁻.B; ¬B(b)",
        "p(b, a); p ⊑ q; q ⊑ r; A(a); A ⊑ ∀r⁻.B; ¬B(b)",
        "r(a, a); (∀r.B)(a); ¬B(a)",
    ]);
    satisfiable(&[
        "r(b, a); X(a); X ⊑ Y; Y ⊑ Z; Z ⊑ A; A ⊑ ∀r.B; B ⊑ ⊥",
        "p(b, a); p ⊑ q; q ⊑ r; A(a); A ⊑ ∀r.B; B ⊑ ⊥",
        "r(a, b); (∀r.B)(a); ¬B(a)",
        "s(a, b); (∀r.B)(a); ¬B(b)",
    ]);
}

#[test]
fn long_indices_are_searched_and_not_scanned() {
    let others: String = (0..40).map(|i| format!("A ⊓ C{i} ⊑ D{i}; C{i} ⊑ ∀r.E{i}; ")).collect();
    for (row, outcome) in [
        ("C17(a); X(a); X ⊑ Y; Y ⊑ A; D17 ⊑ ⊥", Outcome::Refuted),
        ("C17(a); X(a); X ⊑ Y; Y ⊑ A; D16 ⊑ ⊥; D18 ⊑ ⊥", Outcome::Complete),
        ("C17(a); (∃r.⊤)(a); E17 ⊑ ⊥", Outcome::Refuted),
        ("C17(a); (∃r.⊤)(a); E16 ⊑ ⊥; E18 ⊑ ⊥", Outcome::Complete),
    ] {
        with_program(&read(&(others.clone() + row)), |program| _ = ended(program, Strategy::Fresh, outcome));
    }
}

#[test]
fn a_merge_carries_over_what_was_known_before_it() {
    let merge = "f(c, a); f(c, b); Func(f)";
    for row in ["A(a); ¬A(b)", "r(a, d); ¬r(b, d)", "r(d, a); ¬r(d, b)", "age(a, 1); ¬age(b, 1)"] {
        refuted(&[&format!("{merge}; {row}")]);
    }
    refuted(&[
        "f(c, a); f(c, b); Func(f); r(a, d); s(b, d); Dis(r, s)",
        "f(c, a); f(c, b); Func(f); r(d, a); s(d, b); Dis(r, s)",
        "f(c, a); f(c, b); Func(f); age(a, 1); age(b, 2); Func(age)",
        "(∃f.A)(c); (∃f.B)(c); (≤1 f.(A ⊔ B))(c); A ⊑ X; B ⊑ Y; Disjoint(X, Y)",
    ]);
    satisfiable(&["f(c, a); f(c, b); Func(f); r(a, d); s(d, b); Dis(r, s)"]);
}

#[test]
fn a_fact_about_a_merged_element_moves_on() {
    refuted(&[
        "a ≈ b; A(b); ¬A(a)",
        "A(a); (∃r.(B ⊓ {a}))(c); Disjoint(A, B)",
        "a ≈ b; X(c); X ⊑ Y; Y ⊑ Z; Z ⊑ ∃r.{b}; s(c, a); Dis(r, s)",
        "a ≈ b; X(c); X ⊑ Y; Y ⊑ Z; Z ⊑ ∃r⁻.{b}; s(a, c); Dis(r, s)",
        "a ≈ c; b ≈ c; a ≉ b",
        "a ≈ b; b ≈ c; c ≈ d; A(a); ¬A(d)",
        "(∃r.({a} ⊓ ∃age.{1}))(c); age(a, 2); Func(age)",
        "A(a); A ⊑ ∃r.B; B ⊑ {a}; B ⊑ C; C ⊑ D; D ⊑ ∃age.{1}; age(a, 2); Func(age)",
    ]);
    satisfiable(&["a ≈ b; c ≈ d; a ≉ c", "a ≈ b; (∃r.{b})(c); s(a, c); Dis(r, s)"]);
}

#[test]
fn nominals() {
    refuted(&["A(a); A ⊑ {b}; a ≉ b", "A(a); A ⊑ ∃r.{b}; ¬r(a, b)", "⊤ ⊑ {a}; (∃r.A)(a); ¬A(a)", "(≥2 r.{b})(a)"]);
    satisfiable(&["A(a); A ⊑ ∃r.{b}; ¬r(b, a)", "⊤ ⊑ {a}; ⊤ ⊑ ∃r.⊤"]);
}

#[test]
fn a_run_goes_on_where_the_last_one_stopped() {
    let chain: String = (0..5000).map(|i| format!("A{i} ⊑ A{}\n", i + 1)).collect();
    with_program(&read(&(chain + "A0(a); A5000 ⊑ ⊥")), |program| {
        let mut chase = Chase::new(program, Strategy::Reuse);
        assert_eq!(chase.run(1, &Budget::unlimited()), Err(Stop::Effort));
        assert_eq!(chase.run(STEPS, &Budget::unlimited()), Ok(Outcome::Refuted));
        assert_eq!(chase.core().len(), 5002);
    });
}
