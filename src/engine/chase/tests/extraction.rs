//! The interpretation of a complete chase.

use super::rows::{model, name, read, spell_facts};
use crate::engine::chase::Strategy;

#[test]
fn an_interpretation_has_the_named_facts_and_no_others() {
    for (row, size, facts) in [
        ("A ⊑ B", 1, ""),
        ("A(a); A ⊑ B ⊓ ∀r.C; d(a, 1)", 1, "A(0) B(0) d(0,_)"),
        ("(∃r⁻.A)(a)", 2, "A(1) r(1,0)"),
        ("A(a); B(b); C(c); a ≈ b; r(b, c)", 2, "A(0) B(0) C(1) r(0,1)"),
        ("(∃r.A ⊔ ∃s.B)(a); A ⊑ ∃r.C; C ⊑ ⊥", 2, "B(1) s(0,1)"),
        ("r(a, b); r(b, c); r ∘ r ∘ r ⊑ s", 3, "r(0,1) r(1,2)"),
        ("t(a, b); t(b, c); t(c, d); Trans(t)", 4, "t(0,1) t(0,2) t(0,3) t(1,2) t(1,3) t(2,3)"),
        ("t(a, b); t(b, a); Trans(t)", 2, "t(0,0) t(0,1) t(1,0) t(1,1)"),
        ("t(a, b); t(b, c); Trans(t); t ⊑ r⁻", 3, "r(1,0) r(2,0) r(2,1) t(0,1) t(0,2) t(1,2)"),
        ("r(a, b); r(b, c); Trans(t); t ⊑ r", 3, "r(0,1) r(1,2)"),
    ] {
        let ontology = read(row);
        let model = model(&ontology, Strategy::Reuse).unwrap_or_else(|| panic!("no model of {row}"));
        assert_eq!((model.size, &*spell_facts(&ontology, &model)), (size, facts), "{row}");
    }
}

#[test]
fn an_individual_is_at_its_representative() {
    let ontology = read("A(a); A(b); A(c); A(d); c ≈ d; b ≈ c");
    let model = model(&ontology, Strategy::Reuse).unwrap();
    assert_eq!(["a", "b", "c", "d"].map(|word| model.individuals[&name(&ontology, word)]), [0, 1, 1, 1]);
}
