//! Skolem terms, reuse, and the strategies.

use super::rows::{Answer, answer, model, not_refuted, read, refuted, satisfiable, spell_facts, with_program};
use crate::engine::chase::Strategy;

#[test]
fn a_witness_has_its_edge_and_its_filler() {
    refuted(&[
        "A(a); A ⊑ ∃r.B; B ⊑ ⊥",
        "A(a); A ⊑ ∃r.⊤; Range(r, ⊥)",
        "A(a); A ⊑ ∃r.B; B ⊑ ∀r⁻.C; ¬C(a)",
        "A(a); A ⊑ ∃r⁻.B; B ⊑ ∀r.C; ¬C(a)",
        "A(a); A ⊑ ∃r.B; B ⊑ ∃r.C; C ⊑ ∃r.D; D ⊑ ⊥",
        "(∃r.B)(a); (∀r.¬B)(a)",
    ]);
    satisfiable(&["A(a); A ⊑ ∃r.B; B ⊑ ∀r.⊥", "(∃r.B)(a); r(a, b); ¬B(b)", "(∃r.B)(a); (∃r.¬B)(a)"]);
}

#[test]
fn below_a_functional_role_the_witness_is_the_neighbour() {
    refuted(&[
        "Func(r); r(a, b); (∃r.B)(a); ¬B(b)",
        "(≤1 f)(a); r ⊑ s; s ⊑ f; f(a, b); (∃r.B)(a); ¬B(b)",
        "(≤1 f)(a); r ⊑ f; f(a, b); (∃r.⊤)(a); ¬r(a, b)",
        "(≤1 f)(a); r⁻ ⊑ f; f(a, b); (∃r⁻.⊤)(a); ¬r(b, a)",
    ]);
    satisfiable(&[
        "(≤1 f.A)(a); f(a, b); (∃f.B)(a); ¬B(b)",
        "(≤2 f)(a); f(a, b); (∃f.B)(a); ¬B(b)",
        "Func(r); r ⊑ f; f(a, b); (∃r.B)(a); ¬B(b)",
        "Func(f); r ⊑ f; f(a, b); (∃r.B)(a); ¬r(b, a)",
        "(≤1 f)(a); f(b, a); (∃f.B)(a); ¬B(b)",
    ]);
}

#[test]
fn a_reuse_that_fails_is_undone() {
    satisfiable(&[
        "A(a); A ⊑ ∃r.A; Asym(r)",
        "(∃r.C)(a); (∃r.C)(b); InvFunc(r); a ≉ b",
        "(∃r.C)(a); (∃r.C)(b); (≤1 r⁻.⊤ ⊔ X)(c); C ⊑ ≤1 r⁻.D; D(a); D(b); a ≉ b",
        "(∃r.C)(a); (∃s.C)(b); C ⊑ ∀r⁻.X ⊔ ∀r⁻.Y; C ⊓ ∃r⁻.⊤ ⊓ ∃s⁻.⊤ ⊑ ⊥",
        "A(a); A ⊑ ≥2 r.A; Irr(r)",
    ]);
}

#[test]
fn what_has_only_infinite_or_huge_models_is_not_refuted() {
    not_refuted(&["⊤ ⊑ ∃r.⊤; InvFunc(r); (∀r⁻.⊥)(a)", "⊤ ⊑ ∃r.⊤; Trans(r); Irr(r)", "(≥5000 r)(a); (≤5000 r)(a)"]);
    with_program(&read("(≥5000 r)(a); (≤3 r)(a)"), |program| {
        assert!(matches!(answer(program, Strategy::Fresh, 2000), Answer::Core(_)));
    });
}

#[test]
fn each_strategy_has_its_shape_of_model() {
    for (strategy, row, facts) in [
        (Strategy::Reuse, "(∃r.C)(a); (∃r.C)(b)", "C(2) r(0,2) r(1,2)"),
        (Strategy::Natural, "(∃r.C)(a); (∃r.C)(b)", "C(2) C(3) r(0,2) r(1,3)"),
        (Strategy::Fresh, "(∃r.C)(a); (∃r.C)(b)", "C(2) C(3) r(0,2) r(1,3)"),
        (Strategy::Fresh, "(∃r.C)(a); r(a, b); C(b)", "C(1) r(0,1)"),
        (Strategy::Reuse, "(∃r.C ⊓ ∀r.D)(a); (∃r.C)(b)", "C(2) C(3) D(2) r(0,2) r(1,3)"),
        (Strategy::Reuse, "(≥2 r)(a); (≥2 r)(b)", "r(0,2) r(0,3) r(1,2) r(1,3)"),
        (Strategy::Reuse, "(≥2 r)(a); r(a, b)", "r(0,1) r(0,2)"),
        (Strategy::Reuse, "(∃r.⊤)(a); (∃r.⊤)(b); InvFunc(r)", "r(0,2) r(1,3)"),
        (Strategy::Reuse, "⊤ ⊑ ∃r.⊤", "r(0,1) r(1,1)"),
        (Strategy::Natural, "⊤ ⊑ ∃r.⊤", "r(0,1) r(1,2) r(2,1)"),
    ] {
        let ontology = read(row);
        assert_eq!(spell_facts(&ontology, &model(&ontology, strategy).unwrap()), facts, "{strategy:?} on {row}");
    }
}

#[test]
fn without_reuse_a_cycle_never_ends() {
    with_program(&read("⊤ ⊑ ∃r.⊤"), |program| {
        assert!(matches!(answer(program, Strategy::Fresh, 500), Answer::Open))
    });
}
