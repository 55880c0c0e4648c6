//! Data roles, ranges, and the counting of values.

use super::rows::{Answer, answer, read, refuted, satisfiable, with_program};
use crate::engine::chase::Strategy;

#[test]
fn roles_and_ranges() {
    refuted(&[
        "d(a, 1); ¬d(a, 1)",
        "d(a, 1); d ⊑ e; ¬e(a, 1)",
        "e(a, 1); d ≡ e; ¬d(a, 1)",
        "d(a, 1); e(a, 1); Dis(d, e)",
        "d(a, 1); f(a, 1); f ⊑ g; g ⊑ e; Dis(d, e)",
        "d(a, 1); f(a, 1); f ⊑ g; g ⊑ e; Dis(e, d)",
        "d(a, 1); Domain(d, A); A ⊑ ⊥",
        "d(a, 1); Range(d, xsd:string)",
        "d(a, 18); ∃d.xsd:integer[≥ 18] ⊑ ⊥",
        "(∃d.xsd:integer[≥ 18])(a); (∀d.xsd:integer[< 18])(a)",
        "A(a); A ⊑ ∃d.{1, 2}; ¬d(a, 1); ¬d(a, 2)",
    ]);
    satisfiable(&[
        "d(a, 1); ¬d(a, 2); ¬d(b, 1); ¬e(a, 1)",
        "e(a, 1); d ⊑ e; ¬d(a, 1)",
        "d(a, 1); e(a, 2); Dis(d, e)",
        "d(a, 17); ∃d.xsd:integer[≥ 18] ⊑ ⊥",
        "(∃d.xsd:integer[≥ 18])(a); (∀d.xsd:integer[≤ 18])(a)",
    ]);
}

#[test]
fn at_most() {
    refuted(&[
        "Func(d); d(a, 1); d(a, 2)",
        "(≤2 d)(a); d(a, 1); d(a, 2); d(a, 3)",
        "(≤1 d.xsd:integer)(a); d(a, 1); (∃d.{2, 3})(a)",
    ]);
    satisfiable(&[
        "Func(d); d(a, 1); d(b, 2); e(a, 2)",
        "(≤2 d)(a); d(a, 1); d(a, 2)",
        "(≤1 d.xsd:integer)(a); d(a, 1); d(a, \"one\")",
    ]);
}

#[test]
fn at_least() {
    refuted(&[
        "(≥3 d.xsd:boolean)(a)",
        "(≥2 d.{1})(a)",
        "(≥2 d.{1, 2})(a); ¬d(a, 2)",
        "(≥2 d.{1, 2, 3})(a); ¬d(a, 1); ¬d(a, 3)",
        "(≥3 d.xsd:integer)(a); (≤2 d)(a)",
    ]);
    satisfiable(&[
        "(≥2 d.xsd:boolean)(a)",
        "(≥2 d.{1, 2, 3})(a); ¬d(a, 1)",
        "(≥2 d.{1, 2})(a); d(a, 1)",
        "(≥3 d.xsd:integer)(a); (≤3 d)(a); d(a, 7)",
    ]);
}

#[test]
fn running_out_of_values_of_an_infinite_range_refutes_nothing() {
    // The problem lists a little over 1100 integers: too few for some of these, and just enough for one.
    for n in 1099..1105 {
        let ontology = read(&format!("(≥{n} d.xsd:integer)(a); ¬d(a, 5)"));
        assert!(!matches!(with_program(&ontology, |program| answer(program, Strategy::Fresh, 5000)), Answer::Core(_)));
    }
}
