//! What a core leaves out. That it has all it needs is checked by every refuted row.

use super::rows::{ended, read, with_program};
use crate::engine::chase::{Outcome, Strategy};

#[test]
fn a_core_has_only_what_the_refutation_used() {
    for (row, core) in [
        ("A(a); A ⊑ C; A ⊑ B; D(b); B ⊑ ⊥", &[0, 2, 4][..]),
        ("(C ⊔ D)(a); C ⊑ ⊥; (A ⊔ B)(a); A ⊑ ⊥; B ⊑ ⊥", &[2, 3, 4]),
        ("(∃r.A)(a); (∃r.A)(b); (∃s.B)(b); B ⊑ ⊥", &[2, 3]),
        ("t(a, b); t(b, c); Trans(t); Trans(s); s ⊑ t; (∀t.A)(a); ¬A(c)", &[0, 1, 2, 5, 6]),
        ("A(a); A(b); A(c); A(?x) → B(?x); ¬B(c)", &[2, 3, 4]),
        // No inference names a datatype definition.
        ("Adult ≡ xsd:integer[≥ 18]; A(a); age(a, 3); Range(age, Adult)", &[0, 2, 3]),
    ] {
        with_program(&read(row), |program| {
            assert_eq!(ended(program, Strategy::Reuse, Outcome::Refuted).core(), core, "{row}");
        });
    }
}
