//! At-most restrictions, on both sides of each bound.

use super::rows::{Answer, answer, ended, read, refuted, satisfiable, with_program};
use crate::engine::chase::fact::Fact;
use crate::engine::chase::{Outcome, Strategy};
use crate::engine::program::symbols::Element;
use crate::engine::program::table::Id;

#[test]
fn one_neighbour_too_many() {
    refuted(&[
        "Func(r); r(a, b); r(a, c); b ≉ c",
        "InvFunc(r); r(b, a); r(c, a); b ≉ c",
        "(≤2 r)(a); r(a, b); r(a, c); r(a, d); b ≉ c; b ≉ d; c ≉ d",
        "(≤1 r.A)(a); r(a, b); r(a, c); A(b); A(c); b ≉ c",
        "(≤1 r⁻.A)(a); r(b, a); r(c, a); A(b); A(c); b ≉ c",
    ]);
    satisfiable(&[
        "Func(r); r(b, a); r(c, a); b ≉ c",
        "InvFunc(r); r(a, b); r(a, c); b ≉ c",
        "(≤2 r)(a); r(a, b); r(a, c); b ≉ c",
        "(≤2 r)(a); r(a, b); r(a, c); r(a, d); r(a, e); b ≉ c; d ≉ e; c ≉ e",
        "(≤1 r.A)(a); r(a, b); r(a, c); A(b); b ≉ c",
    ]);
}

#[test]
fn a_restriction_is_checked_again_for_a_late_edge_or_filler() {
    // A choice comes after the first count.
    refuted(&[
        "(≤1 r.A)(a); r(a, b); r(a, c); A(b); (A ⊔ X)(c); X ⊑ A; b ≉ c",
        "(≤1 r⁻.A)(a); r(b, a); r(c, a); A(b); (A ⊔ X)(c); X ⊑ A; b ≉ c",
        "(≤1 r)(a); r(a, b); (X ⊔ Y)(a); X ⊔ Y ⊑ ∃r.{c}; b ≉ c",
        "(≤1 r⁻)(a); r(b, a); (X ⊔ Y)(c); X ⊔ Y ⊑ ∃r.{a}; b ≉ c",
    ]);
}

#[test]
fn a_filler_that_rules_cannot_recognise_is_chosen() {
    refuted(&["(≤1 r.¬A)(a); r(a, b); r(a, c); b ≉ c; A ⊑ ⊥", "(≥3 r)(a); (≤1 r.A)(a); (≤1 r.¬A)(a)"]);
    satisfiable(&["(≥2 r)(a); (≤1 r.A)(a); (≤1 r.¬A)(a)"]);
}

#[test]
fn the_witnesses_of_one_restriction_stay_apart() {
    for n in 1..5 {
        refuted(&[&format!("(≥{} r.A)(a); (≤{n} r)(a)", n + 1)]);
        satisfiable(&[&format!("(≥{n} r.A)(a); (≤{n} r)(a)"), &format!("(≥{n} r.A)(a); (≥{n} r.B)(a); (≤{n} r)(a)")]);
    }
    refuted(&[
        "(≥2 r.A)(a); (≥2 r.B)(a); (≤3 r)(a); Disjoint(A, B)",
        "(≥2 r.A)(a); (∃r.B)(a); (≤2 r)(a); Disjoint(A, B)",
        "(≥3 r)(a); ⊤ ⊑ {a, b}",
        "(≥2 s.A)(a); A ⊑ ∃r⁻.{b}; (∃r.B)(b); (≤2 r)(b); Disjoint(A, B)",
    ]);
    satisfiable(&[
        "(≥2 r.A)(a); (≥2 r.B)(a); (≤4 r)(a); Disjoint(A, B)",
        "(≥2 r)(a); ⊤ ⊑ {a, b}",
        "(≥2 r.A)(a); (≥2 r.A)(b); A ⊑ ∃s⁻.{c}; (≤2 s)(c)",
    ]);
}

#[test]
fn different_atoms_of_a_group_are_counted_without_merging() {
    refuted(&[
        "(≤2 r)(a); r(a, b); r(a, c); r(a, d); Different(b, c, d)",
        "(≤2 r)(a); r(a, b); r(a, c); r(a, d); B(b); C(c); Disjoint(B, C, D); b ≉ d; c ≉ d",
        "(≤1 r.X)(a); r(a, b); r(a, c); X(b); X(c); B(b); C(c); Disjoint(B, C, D)",
    ]);
    satisfiable(&[
        "(≤3 r)(a); r(a, b); r(a, c); r(a, d); r(a, e); Different(b, c, d)",
        "(≤2 r)(a); r(a, b); r(a, c); r(a, d); B(b); C(c); C(d); Disjoint(B, C, D)",
        "(≤1 r)(a); r(a, b); r(a, c); B(b); E(c); Disjoint(B, C, D); Disjoint(D, E, F)",
    ]);
    let names = Vec::from_iter((0..30).map(|i| format!("b{i}")));
    let edges: String = names.iter().map(|name| format!("r(a, {name}); ")).collect();
    for row in ["(≥41 r.A)(a); (≤40 r)(a)".to_owned(), format!("{edges} (≤29 r)(a); Different({})", names.join(", "))]
    {
        assert!(matches!(with_program(&read(&row), |program| answer(program, Strategy::Fresh, 2000)), Answer::Core(_)));
    }
}

#[test]
fn a_pair_that_is_left_out_for_its_tags_rests_on_both() {
    // The count at `d` needs `b = c`. Two witnesses hold it back until `b` and `c` have the tags that are against that.
    let count = "(∃t.∃t.∀t⁻.∀t⁻.≤2 r)(d); r(d, b); r(d, c); r(d, e); b ≉ e; c ≉ e; (≥2 s)(a)";
    refuted(&[&format!("{count}; (∀s.{{b, c}})(a)")]);
    // One witness fails to merge with `b`, so the other has to. A core cannot tell the two tags apart, but a reason can.
    with_program(&read("(≥2 r.A)(a); r(a, b); (≤2 r)(a); ¬A(b)"), |program| {
        let chase = ended(program, Strategy::Fresh, Outcome::Refuted);
        let [b, y, z] = [1, 2, 3].map(Element::new);
        let equation = [y, z].into_iter().find_map(|witness| chase.trail.holds(Fact::same(b, witness))).unwrap();
        for witness in [y, z] {
            assert!(chase.trail.causes(equation).contains(&chase.graph[witness].memberships[0].lit));
        }
    });
}
