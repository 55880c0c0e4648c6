//! The normal form of terms.

use super::concepts::Compiler;
use crate::budget::Budget;
use crate::engine::program::terms::Term;
use crate::ontology::Axiom;
use crate::problem::{Negation, Problem};
use crate::syntax::read::Reading;

/// Runs the test on the terms of two concepts.
fn with_terms(first: &str, second: &str, test: impl FnOnce(&mut Compiler, Term, Term)) {
    let ontology = Reading::default().text("row.dl", &format!("X ⊑ {first}; Y ⊑ {second}")).unwrap();
    let negation = Negation::default();
    let problem = Problem::new(&ontology.vocabulary, &ontology.axioms, &negation, &Budget::unlimited());
    let mut compiler = Compiler::new(&problem);
    let [first, second] = [0, 1].map(|i| match &ontology.axioms[i] {
        Axiom::SubClass(_, concept) => compiler.term(concept).unwrap(),
        other => panic!("{other:?}"),
    });
    test(&mut compiler, first, second);
}

#[test]
fn concepts_with_one_normal_form_are_one_term() {
    for (first, second, are_one) in [
        ("A ⊓ (B ⊓ C)", "(C ⊓ A) ⊓ B ⊓ A ⊓ ⊤", true),
        ("¬(A ⊔ B)", "¬A ⊓ ¬¬¬B", true),
        ("A ⊓ ⊥", "⊥", true),
        ("A ⊔ ⊤", "⊤", true),
        ("∀r.A", "¬∃r.¬A", true),
        ("∃r.A", "≥1 r.A", true),
        ("≤2 r.A", "¬≥3 r.A", true),
        ("=2 r.A", "≥2 r.A ⊓ ≤2 r.A", true),
        ("≥0 r.⊥", "⊤", true),
        ("≥2 r.⊥", "⊥", true),
        ("∃(r ∘ s).A", "∃r.∃s.A", true),
        ("∃r.Self", "∃r⁻.Self", true),
        ("{a, b}", "{b} ⊔ {a}", true),
        ("≤0 d.{1}", "¬∃d.{1}", true),
        ("A ⊓ B", "A ⊔ B", false),
        ("A ⊓ ¬(B ⊓ C)", "A ⊓ B ⊓ C", false),
        ("∃r.A", "∃r⁻.A", false),
        ("≤2 r.A", "¬≥2 r.A", false),
        ("∃(r ∘ s).A", "∃s.∃r.A", false),
    ] {
        with_terms(first, second, |_, s, t| assert_eq!(s == t, are_one, "{first} and {second}"));
    }
}

#[test]
fn weakening_keeps_what_rules_can_recognise() {
    for (concept, weakened) in [
        ("A ⊓ ∃r.(B ⊔ {a})", "A ⊓ ∃r.(B ⊔ {a})"),
        ("⊥", "⊥"),
        ("¬A", "⊤"),
        ("∀r.A", "⊤"),
        ("≤1 r.A", "⊤"),
        ("A ⊓ ¬B", "A"),
        ("A ⊔ ¬B", "⊤"),
        ("A ⊔ (B ⊓ ¬C)", "A ⊔ B"),
        ("≥3 r.(A ⊓ ¬B)", "∃r.A"),
        ("≥2 d.{1, 2}", "∃d.{1, 2}"),
    ] {
        with_terms(concept, weakened, |compiler, term, expected| {
            assert_eq!(compiler.clauses.terms.weakened(term), expected, "{concept}");
        });
    }
}
