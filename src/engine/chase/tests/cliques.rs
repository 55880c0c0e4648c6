//! Elements that are different in every model.

use super::rows::{read, spell_all, with_program};
use crate::budget::Budget;
use crate::engine::chase::distinct_elements;

#[test]
fn a_clique_has_only_elements_that_must_differ() {
    // The names of each pin. One element is no better a bound than none.
    for (row, expected) in [
        ("A(a); B(b)", &[][..]),
        ("Different(a, b, c); A(b); B(d)", &["a", "A b", "c"]),
        ("a ≉ b; a ≈ c", &["a c", "b"]),
        ("A(a); B(b); A(c); Disjoint(A, B)", &["A a", "B b"]),
        ("A(a); A(b); Disjoint(A, B, C)", &["A a"]),
        ("A(a); D(b); Disjoint(A, B, C); Disjoint(D, E, F)", &["D b"]),
        ("A(a); B(b); A ⊓ B ⊑ C", &[]),
        ("a ≉ b; b ≉ c", &["a", "b"]),
        ("(≥3 r.A)(a)", &["A", "A", "A"]),
        ("(≥2 r.A)(a); (≥2 s.A)(a)", &["A", "A"]),
        ("A(a); A ⊑ ∃r.B; B ⊑ ∃r.C; Disjoint(A, B, C)", &["A a", "B", "C"]),
        ("(≥3 r ⊔ ≥4 s)(a)", &[]),
        ("(A ⊔ B)(a); a ≉ b", &["a", "b"]),
        ("(∃d.{1, 2})(a); ∃d.{1} ⊑ A; a ≉ b", &["a", "b"]),
        ("A(a); A ⊑ ≥2 r.A", &["A", "A"]),
        ("Different(a, b, c); (∃r.A)(a); A ⊑ ⊥", &[]),
    ] {
        let ontology = read(row);
        let pins = with_program(&ontology, |program| distinct_elements(program, &Budget::unlimited()));
        let names = pins.into_iter().map(|pin| spell_all(&ontology, [pin.individuals, pin.concepts].concat()));
        assert_eq!(Vec::from_iter(names), expected, "{row}");
    }
}
