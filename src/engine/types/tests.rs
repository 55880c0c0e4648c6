//! What the saturation and the search derive for the class `A`, and what they must not.

use super::search;
use crate::budget::Budget;
use crate::engine::chase::{Assumed, Certifier, Derivation};
use crate::engine::program::Program;
use crate::engine::saturation::Saturation;
use crate::evidence::types::TypeModel;
use crate::ontology::Kind;
use crate::problem::{Negation, Problem};
use crate::syntax::read::Reading;

/// Each row has all the subsumers of `A`, or `⊥`. They have to be certified, and the roots have to rule out all other
/// classes, unless the row ends in `?`. The axioms are tried from each one on.
fn subsumers(rows: &[(&str, &str)]) {
    for (row, expected) in rows {
        let mut ontology = Reading::default().text("test", row).unwrap_or_else(|error| panic!("{error}"));
        for _ in 0..ontology.axioms.len() {
            let (vocabulary, negation, budget) = (&ontology.vocabulary, Negation::default(), Budget::unlimited());
            let problem = Problem::new(vocabulary, &ontology.axioms, &negation, &budget);
            let (program, a) = (Program::with_all_classes(&problem, false, &budget).unwrap(), vocabulary.namesake("A"));
            let mut saturation = Saturation::new(&program, &budget);
            let found = search(&mut saturation, |_| true, true, &budget).unwrap();
            let model = TypeModel::accept(found.graph, &ontology, &|| false, |work| work()).unwrap();
            assert!(found.roots.iter().all(|&(_, node)| model.has_root(node)), "{row}");
            let mut derivation = Derivation::new(vocabulary, &problem.axioms);
            let mut certifier =
                Certifier::new(&mut derivation, &program, Assumed::default()).with_saturation(&saturation);
            let (id, mut words, mut is_open) = (saturation.of_class(a).unwrap(), Vec::new(), false);
            for class in vocabulary.of_kind(Kind::Concept).filter(|_| !saturation.is_empty(id)) {
                if saturation.has(id, program.concepts[&class]) {
                    certifier.establish_subsumption(a, Some(class)).unwrap_or_else(|why| panic!("{row}: {why:?}"));
                    words.push(vocabulary.iri(class));
                } else {
                    is_open |= !found.roots.iter().any(|&(own, node)| own == a && !model.is_in(node, class));
                }
            }
            words.sort_unstable();
            words.extend(is_open.then_some("?"));
            if saturation.is_empty(id) {
                certifier.establish_subsumption(a, None).unwrap_or_else(|why| panic!("{row}: {why:?}"));
                words.push("⊥");
            }
            assert_eq!(words.join(" "), *expected, "{row}");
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

#[test]
fn a_base_that_grows_late_tells_its_heirs() {
    subsumers(&[
        ("A ⊑ B ⊓ E; B ⊑ ∃r.A; ∃r.E ⊑ C; C ⊓ E ⊑ D", "A B C D E"),
        ("A ⊑ B ⊓ E; B ⊑ ∃r.(A ⊔ F); A ⊔ F ⊑ G; ∃r.G ⊑ C; Disjoint(C, E, H)", "⊥"),
        ("A ≡ B; B ≡ C; C ⊑ D; A ⊑ ∃r.C; ∃r.D ⊑ E", "A B C D E"),
    ]);
}

#[test]
fn what_is_passed_forward_distinguishes_a_child_where_it_matters() {
    const PARTS: &str = "Trans(in); has ≡ in⁻; B ⊑ ∃has.C; C ⊑ ∃has.D; E ⊑ ∃has.B; F ⊑ ∃has.B";
    subsumers(&[
        (&format!("{PARTS}; A ⊑ E; Disjoint(∃in.E, ∃in.F)"), "A E"),
        (&format!("{PARTS}; A ⊑ E ⊓ F; D ⊓ ∃in.E ⊓ ∃in.F ⊑ ⊥"), "⊥"),
        (&format!("{PARTS}; A ⊑ E; G ≡ D ⊓ ∃in.E; ∃has.G ⊑ H"), "A E H"),
        (&format!("{PARTS}; A ⊑ F; G ≡ D ⊓ ∃in.E; ∃has.G ⊑ H"), "A F"),
        ("A ⊑ ∃r.B; X ⊑ ∃r.B; r ∘ r⁻ ⊑ s; ∃s.X ⊑ C; ∃s.A ⊑ D", "A D"),
    ]);
}

#[test]
fn choices() {
    subsumers(&[
        ("A ⊑ B ⊔ C; B ⊑ D; C ⊑ D", "A D"),
        ("A ⊑ B ⊔ C; B ⊑ D ⊔ E; C ⊑ D ⊔ E; E ⊑ ⊥", "A D"),
        ("A ⊑ (B ⊔ C) ⊓ (D ⊔ E); Disjoint(B ⊔ C, D ⊔ E)", "⊥"),
        ("A ⊑ ∃r.(B ⊔ C); ∃r.B ⊑ D; ∃r.C ⊑ D", "A D"),
        ("A ⊑ ∃r.(B ⊔ C); ∃r.B ⊑ D; ∃r.C ⊑ E", "A"),
        ("A ⊑ ∃r.∃r.(B ⊔ C); Trans(r); ∃r.B ⊑ D; ∃r.C ⊑ D", "A D"),
        ("A ⊑ ∀r.B ⊓ ∀r.C; D ≡ ∀r.(B ⊓ C); E ≡ ∀r.D", "A D"),
    ]);
}

#[test]
fn counting() {
    subsumers(&[
        ("A ⊑ =4 r.B; B ⊑ C; ≥3 r.C ⊑ D; ≥5 r.C ⊑ E", "A D"),
        ("A ⊑ ∃r.B ⊓ ∃r.C; Disjoint(B, C); ≥2 r ⊑ D", "A D"),
        ("A ⊑ ∃r.B ⊓ ∃r.C; ≥2 r ⊑ D", "A"),
        ("A ⊑ ≥2 r.B ⊓ ≥2 s.C ⊓ ≤3 t; r ⊑ t; s ⊑ t; Disjoint(B, C)", "⊥"),
        ("A ⊑ =2 r.B ⊓ ∃r.C ⊓ ∃r.D; C ⊔ D ⊑ B; Disjoint(C, D)", "A"),
        ("A ⊑ ∃r.A ⊓ ¬∃r⁻.B; B ⊑ ∃r.A; InvFunc(r)", "A"),
    ]);
}

#[test]
fn loops() {
    subsumers(&[
        ("A ⊑ ∃r.Self; r ⊑ s; ∃s⁻.A ⊑ B; ∃s.Self ⊑ C", "A B C"),
        ("A ⊑ ∃r.Self; r ⊑ s; Irr(s)", "⊥"),
        ("A ⊑ ∃s.B; B ≡ ∃r.Self; s ∘ r ⊑ t; ∃t.⊤ ⊑ C", "A C"),
    ]);
}

#[test]
fn individuals_and_values_are_left_to_the_chase() {
    subsumers(&[
        ("A ⊑ B ⊓ ∃r.{a}; C ⊑ B", "A B ?"),
        ("A ⊑ ∃r.B; B ⊑ ∃d.xsd:integer", "A ?"),
        ("A ⊑ B ⊔ C ⊔ ∃r.{a}", "A"),
    ]);
}
