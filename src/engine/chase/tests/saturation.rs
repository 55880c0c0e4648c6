//! What the saturation derives for the class `A`, and what it must not.

use super::rows::{name, read, spell_all, with_program};
use crate::budget::Budget;
use crate::engine::saturation::Saturation;

/// Each row has all the subsumers of `A`, or `⊥`. The axioms are tried from each one on.
fn subsumers(rows: &[(&str, &str)]) {
    for (row, expected) in rows {
        let mut ontology = read(row);
        for _ in 0..ontology.axioms.len() {
            let found = with_program(&ontology, |program| {
                let saturation = Saturation::new(program, &Budget::unlimited());
                let above = saturation.subsumers(program, Some(name(&ontology, "A")));
                above.map_or("⊥".to_owned(), |above| spell_all(&ontology, above))
            });
            assert_eq!(found, *expected, "{row}");
            ontology.axioms.rotate_left(1);
        }
    }
}

#[test]
fn within_one_context() {
    subsumers(&[
        ("A ⊑ B; B ⊑ C; D ⊑ A; ⊤ ⊑ E", "A B C E"),
        ("A ⊑ B ⊓ C; B ⊓ C ⊑ D; B ⊓ E ⊑ F", "A B C D"),
        ("A ⊑ B ⊔ C", "A"),
        ("A ⊑ B; Disjoint(A, B)", "⊥"),
        ("A ⊑ B; Disjoint(A, B, C)", "⊥"),
        ("A ⊑ D; Disjoint(A, B, C); Disjoint(D, E, F)", "A D"),
    ]);
}

#[test]
fn through_successors() {
    subsumers(&[
        ("A ⊑ ∃r.B; B ⊑ C; ∃r.C ⊑ D", "A D"),
        ("A ⊑ ∃r.B; ∃r⁻.B ⊑ D; ∃s.B ⊑ D; B ⊑ ∀r.D", "A"),
        ("A ⊑ ∃r.B; r ⊑ s; ∃s.B ⊑ D", "A D"),
        ("A ⊑ ∃s.B; r ⊑ s; ∃r.B ⊑ D", "A"),
        ("A ⊑ ∃r.B; B ⊑ ∃r.C; C ⊑ ⊥", "⊥"),
        ("A ⊑ ∀r.B; B ⊑ ⊥", "A"),
        ("A ⊑ ∃r.B; B ⊑ ∃r.C; Trans(r); ∃r.C ⊑ D", "A D"),
        ("A ⊑ ∃r.B ⊓ ∀r.C; ∃r.(B ⊓ C) ⊑ D", "A D"),
        ("A ⊑ ∃r.B ⊓ ∀r⁻.C; ∃r.(B ⊓ C) ⊑ D", "A"),
        ("A ⊑ ∃r.B; ∃r.B ⊑ E; E ⊑ ∀r.C; ∃r.C ⊑ D", "A D E"),
        ("A ⊑ ∃r.B; B ⊑ ∃s.C; ∃s.C ⊑ ∀r.D ⊓ ∀r⁻.E", "A E"),
    ]);
}

#[test]
fn a_shared_context_learns_nothing_from_one_predecessor() {
    subsumers(&[
        ("A ⊑ ∃r.B; X ⊑ ∃r.B ⊓ ∀r.C; ∃r.C ⊑ D", "A"),
        ("A ⊑ ∃r.B; X ⊑ ∃r.B ⊓ ∀r.C; Disjoint(B, C)", "A"),
        ("X ⊑ ∃r.A ⊓ ∀r.C; X ⊑ ⊥", "A"),
    ]);
}

#[test]
fn functional_roles() {
    subsumers(&[
        ("A ⊑ ∃r.B ⊓ ∃r.C; Func(r); ∃r.(B ⊓ C) ⊑ D", "A D"),
        ("A ⊑ ∃r.B ⊓ ∃r.C; InvFunc(r); ∃r.(B ⊓ C) ⊑ D", "A"),
        ("A ⊑ ∃r.B ⊓ ∃r.C ⊓ ≤2 r; ∃r.(B ⊓ C) ⊑ D", "A"),
        ("A ⊑ ∃r.B ⊓ ∃r.C ⊓ ≤1 r.B; ∃r.(B ⊓ C) ⊑ D", "A"),
        ("A ⊑ ∃r.B ⊓ ∃r.C; X ⊑ ≤1 r; ∃r.(B ⊓ C) ⊑ D", "A"),
        ("A ⊑ ∃r.B ⊓ ∃s.C; r ⊑ f; s ⊑ f; Func(f); ∃r.C ⊑ D", "A D"),
        ("A ⊑ ∃r.B ⊓ ∃s.C; r ⊑ s; Func(r); ∃r.C ⊑ D", "A"),
        ("A ⊑ ∃r.B; B ⊑ ∃r⁻.C; InvFunc(r)", "A C"),
        ("A ⊑ ∃r.B; B ⊑ ∃r⁻.C ⊓ ≤1 r⁻", "A C"),
        ("A ⊑ ∃r.B; B ⊑ ∃r⁻.C ⊓ ∃r.D; Func(r)", "A"),
        ("A ⊑ ∃r.B; B ⊑ ∃s.C ⊓ ≤1 r⁻", "A"),
        ("A ⊑ ∃r.B; B ⊑ ∃s⁻.⊤; s ⊑ r; InvFunc(r); ∃s.B ⊑ D; ∃s⁻.B ⊑ E", "A D"),
        ("A ⊑ ∃r.B ⊓ ∃t.C; B ⊑ ∃s⁻.⊤; s ⊑ r; InvFunc(r); ∃s.C ⊑ D", "A"),
    ]);
}
