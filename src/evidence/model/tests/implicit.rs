//! Walking the edges that chains imply, against listing them.

use super::*;
use crate::ontology::Role;

/// The least interpretation above this one in which the inclusions of roles hold.
fn closed(mut world: Interpretation, ontology: &Ontology) -> Interpretation {
    let definitions = definitions(&[]);
    loop {
        let (evaluator, mut missing) = (Evaluator::new(&world, &ontology.vocabulary, &definitions), Vec::new());
        for (sub, sup) in ontology.axioms.iter().flat_map(Axiom::as_role_inclusions) {
            let edge = |pair: Vec<Element>| match sup {
                Role::Name(r) => Fact::Edge(r, pair[0], pair[1]),
                _ => Fact::Edge(sup.inverse().name().unwrap(), pair[1], pair[0]),
            };
            missing.extend(evaluator.violations(&Axiom::SubRole(sub, sup.clone())).into_iter().map(edge));
        }
        if missing.is_empty() {
            return world;
        }
        missing.iter().for_each(|edge| world.set(edge, true));
    }
}

#[test]
fn an_implicit_model_is_evaluated_as_its_closure() {
    let (mut random, mut counts) = (fastrand::Rng::with_seed(1), [0; 3]);
    for _ in 0..600 {
        let mut role = || format!("{}{}", ["r", "s", "t", "o"][random.usize(..4)], ["", "", "⁻"][random.usize(..3)]);
        let [a, b, c, d, e, f, g, h] = [(); 8].map(|()| role());
        let all = [
            format!("{a} ∘ {b} ⊑ {c}"),
            format!("{d} ∘ {e} ⊑ {d}"),
            format!("{f} ∘ {g} ⊑ {g}"),
            format!("{h} ⊑ {a}"),
            format!("{b} ≡ {e}"),
            format!("Trans({c})"),
            format!("Sym({h})"),
            format!("{d} ∘ {a} ∘ {f} ⊑ {d}"),
        ];
        let chosen = Vec::from_iter(all.into_iter().filter(|_| random.usize(..3) == 0)).join(";");
        let questions =
            format!("∃{a}.A ⊑ B; A ⊑ ∀{c}.¬B; A ⊑ ∃{d}.∀{g}.B; ⊤ ⊑ ≤2 {g}; Irr({d}); Range({c}, A); Dis({a}, {d})");
        let (ontology, size) = (read(&format!("{chosen}\n{questions}")), 7);
        let mut facts = Facts::default();
        for word in ["r", "s", "t", "o"] {
            let name = ontology.vocabulary.namesake(word).unwrap();
            (0..random.usize(..4)).for_each(|_| facts.add_edge(name, random.u32(..size), random.u32(..size)));
        }
        for name in ["A", "B"].map(|word| ontology.vocabulary.namesake(word).unwrap()) {
            (0..3).for_each(|_| facts.add_instance(name, random.u32(..size)));
        }
        let whole = closed(facts.clone().over(size as usize), &ontology);
        let Some(implied) = Implied::new(&ontology.axioms, &facts.clone().over(size as usize)) else {
            counts[2] += 1;
            continue;
        };
        // The other roles have to be listed in full.
        for name in whole.role_names().into_iter().filter(|&name| !implied.has(&Role::Name(name))) {
            facts.roles.insert(name, whole.edges(name).collect());
        }
        let (listed, definitions) = (facts.over(size as usize), definitions(&ontology.axioms));
        let implied = Implied::new(&ontology.axioms, &listed);
        let [mut walking, plain] = [&listed, &whole].map(|it| Evaluator::new(it, &ontology.vocabulary, &definitions));
        walking.implied = implied.as_ref();
        for axiom in ontology.axioms.iter().filter(|_| implied.is_some()) {
            assert_eq!(walking.violations(axiom), plain.violations(axiom), "{chosen}: {axiom:?} in {listed:?}");
            assert!(plain.holds(axiom) || !walking.implied.unwrap().ensures(axiom));
            counts[usize::from(plain.holds(axiom))] += usize::from(listed.fact_count() < whole.fact_count());
        }
    }
    assert!(counts[0] > 500 && counts[1] > 500 && counts[2] > 10, "{counts:?}");
}
