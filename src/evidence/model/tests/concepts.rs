//! The extension of each kind of concept.

use super::*;

/// Each concept has exactly these elements, by each of the three ways to ask.
fn assert_extensions(rows: &[(&str, &str)]) {
    for &(concept, expected) in rows {
        let found = evaluate(&format!("E ⊑ {concept}"), |evaluator, axiom| {
            let Axiom::SubClass(_, concept) = axiom else { panic!("{axiom:?}") };
            let one_by_one = Vec::from_iter((0..4).filter(|&x| evaluator.contains(concept, x)));
            [&evaluator.extension(concept)[..], &evaluator.filter(concept, &[0, 1, 2, 3]), &one_by_one].map(spelled)
        });
        assert_eq!(found, [expected; 3], "{concept}");
    }
}

#[test]
fn booleans_and_nominals() {
    assert_extensions(&[
        ("⊤", "uvwz"),
        ("⊥", ""),
        ("A", "uv"),
        ("E", ""),
        ("¬A", "wz"),
        ("¬¬A", "uv"),
        ("A ⊓ B", "v"),
        ("A ⊓ D ⊓ ¬B", "u"),
        ("A ⊓ C", ""),
        ("A ⊔ B", "uvw"),
        ("E ⊔ C ⊔ B", "vwz"),
        ("C ⊔ ¬D", "wz"),
        ("{a}", "u"),
        ("{c, a2, a}", "uw"),
        ("¬{a, b, c}", "z"),
    ]);
}

#[test]
fn restrictions_along_each_kind_of_role() {
    assert_extensions(&[
        ("∃r.⊤", "uvz"),
        ("∃r.A", "uv"),
        ("∃r.C", "u"),
        ("∃r.⊥", ""),
        ("∃r.(A ⊓ B)", "uv"),
        ("∃r.¬B", "u"),
        ("∃r⁻.⊤", "vwz"),
        ("∃r⁻.C", "w"),
        ("∃r⁻.{b}", "vw"),
        ("∃f.∃f.C", "v"),
        ("∀r.B", "vwz"),
        ("∀r.⊥", "w"),
        ("∀r.¬A", "wz"),
        ("∀r⁻.A", "uvz"),
        ("∀r⁻.⊥", "u"),
        ("r value b", "uv"),
        ("r value a", ""),
        ("r⁻ value a", "vwz"),
        ("∃r.Self", "v"),
        ("∃r⁻.Self", "v"),
        ("∃f.Self", ""),
        ("∃U.C", "uvwz"),
        ("∃U.E", ""),
        ("∀U.D", ""),
        ("∀U.(B ⊔ D)", "uvwz"),
        ("∃U.Self", "uvwz"),
        ("∃o.⊤", ""),
        ("∃owl:bottomObjectProperty.⊤", ""),
        ("∀owl:bottomObjectProperty.⊥", "uvwz"),
        ("∃¬r.B", "wz"),
        ("∀¬r.A", "u"),
        ("∃¬r⁻.A", "uz"),
        ("∃(f ∘ s).A", "u"),
        ("∃(s ∘ f).A", "v"),
        ("∃(f ∘ f ∘ f).⊤", "u"),
        ("∃(f ∘ f⁻).Self", "uvw"),
        ("∀(r ∘ f).C", "wz"),
    ]);
}

/// Along `r`, the elements have 3, 2, 0 and 1 successors, and 0, 2, 3 and 1 predecessors.
#[test]
fn counting_on_both_sides_of_each_bound() {
    assert_extensions(&[
        ("≥0 r", "uvwz"),
        ("≥1 r", "uvz"),
        ("≥2 r", "uv"),
        ("≥3 r", "u"),
        ("≥4 r", ""),
        ("≤0 r", "w"),
        ("≤1 r", "wz"),
        ("≤2 r", "vwz"),
        ("≤3 r", "uvwz"),
        ("=0 r", "w"),
        ("=1 r", "z"),
        ("=2 r", "v"),
        ("=3 r", "u"),
        ("≥2 r⁻", "vw"),
        ("≥3 r⁻", "w"),
        ("≤1 r⁻", "uz"),
        ("=2 r⁻", "v"),
        ("≥0 r.⊥", "uvwz"),
        ("=0 r.A", "wz"),
        ("≥2 r.B", "uv"),
        ("≥3 r.B", ""),
        ("≤1 r.D", "vwz"),
        ("=2 r.¬A", "u"),
        ("=2 r⁻.A", "vw"),
        ("≥2 r⁻.{a, a2}", ""),
        ("≥4 U", "uvwz"),
        ("≥5 U", ""),
        ("≤1 U.A", ""),
        ("=2 U.A", "uvwz"),
        ("=3 ¬r", "z"),
        // Two paths to one element count once.
        ("=2 (r ∘ r)", "uv"),
    ]);
}

#[test]
fn data_restrictions() {
    assert_extensions(&[
        ("∃d.rdfs:Literal", "uvw"),
        ("∃d.xsd:integer", "uv"),
        ("∃d.xsd:integer[≥ 3]", "u"),
        ("∃d.xsd:integer[> 3]", ""),
        ("∃d.xsd:integer[≤ 1]", "uv"),
        ("∃d.xsd:integer[< 1]", ""),
        ("∃d.¬xsd:integer", "w"),
        ("∃d.({2} ⊔ xsd:string)", "uw"),
        ("∃d.(Small ⊓ ¬{1})", "u"),
        ("∃m.rdfs:Literal", ""),
        ("∀d.xsd:integer", "uvz"),
        ("∀d.Small", "vz"),
        ("∀d.¬Small", "wz"),
        ("∀d.{1, 2, 3}", "uvz"),
        ("d value 1", "uv"),
        ("d value 2.0", "u"),
        ("d value 2e0", ""),
        ("d value \"x\"", "w"),
        ("d value \"x\"@en", ""),
        ("≥0 d", "uvwz"),
        ("≥1 d", "uvw"),
        ("≥3 d", "u"),
        ("≥4 d", ""),
        ("≤0 d", "z"),
        ("≤2 d", "vwz"),
        ("≤3 d", "uvwz"),
        ("=1 d", "vw"),
        ("=2 d", ""),
        ("=2 d.Small", "u"),
        ("=0 d.Small", "wz"),
        ("owl:topDataProperty value 5", "uvwz"),
        ("∀owl:topDataProperty.xsd:integer", ""),
        ("≥2 owl:topDataProperty.xsd:boolean", "uvwz"),
        ("≥3 owl:topDataProperty.xsd:boolean", ""),
        ("≤1 owl:topDataProperty.xsd:boolean", ""),
        ("=2 owl:topDataProperty.xsd:boolean", "uvwz"),
        ("∃owl:bottomDataProperty.rdfs:Literal", ""),
        ("owl:bottomDataProperty value 1", ""),
        ("∀owl:bottomDataProperty.{1}", "uvwz"),
    ]);
}
