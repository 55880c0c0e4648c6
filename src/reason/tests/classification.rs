//! The techniques that only some shapes of ontology set off, against single questions that do without them.

use super::*;
use crate::ontology::{Concept, Goal};

/// Each class with whether it is empty, and otherwise the numbers of the classes above it.
fn hierarchy(text: &str) -> Vec<(bool, Vec<usize>)> {
    let (ontology, settings) = (read(text), settings(2));
    let taxonomy = Reasoner::new(&ontology, &settings).classify(false).unwrap();
    assert!(taxonomy.certificate.is_some(), "{text}");
    assert!(taxonomy.entries.iter().all(|entry| taxonomy.undecided(entry).is_empty()), "{text}");
    let above = |entry: &crate::reason::Entry| taxonomy.above(entry).iter().map(|class| class.index()).collect();
    taxonomy
        .classes()
        .map(|(_, entry)| (entry.is_empty, if entry.is_empty { Vec::new() } else { above(entry) }))
        .collect()
}

#[test]
fn lazy_unfolding_gives_the_hierarchy_of_two_inclusions() {
    let (mut random, mut subsumptions) = (fastrand::Rng::with_seed(1), 0);
    let declarations = format!("concept {}; role r;", Vec::from_iter((0..12).map(|i| format!("C{i}"))).join(", "));
    for _ in 0..60 {
        let (mut lazy, mut eager) = (declarations.clone(), declarations.clone());
        for class in 2..12 {
            let [a, b] = [(); 2].map(|()| format!("{}C{}", ["", "¬"][random.usize(..2)], random.usize(..class)));
            let shapes = [format!("{a} ⊓ {b}"), format!("{a} ⊔ {b}"), format!("∃r.{a}"), format!("≤1 r⁻.{a}")];
            let concept = &shapes[random.usize(..shapes.len())];
            lazy += &format!("C{class} ≡ {concept};");
            eager += &format!("C{class} ⊑ {concept}; {concept} ⊑ C{class};");
        }
        let expected = hierarchy(&eager);
        assert_eq!(hierarchy(&lazy), expected, "{lazy}");
        subsumptions += expected.iter().map(|(_, above)| above.len()).sum::<usize>();
    }
    assert!(subsumptions > 300, "{subsumptions}");
}

/// Each part knows all the wholes that it is in, so there is an exact initial label for each of the 2^24 paths.
#[test]
fn a_partonomy_with_an_initial_label_for_each_path_is_decided() {
    let mut text =
        "Trans(in); has ≡ in⁻; has ∘ in ⊑ meets; Disjoint(∃in.L3, ∃in.R3); Both ≡ ∃has.L24 ⊓ ∃in.L1;".to_owned();
    for i in 0..24 {
        let next = i + 1;
        text += &format!("L{i} ⊔ R{i} ⊑ ∃has.L{next} ⊓ ∃has.R{next}; InL{i} ≡ ∃in.L{i}; InR{i} ≡ ∃in.R{i};");
    }
    let (ontology, settings) = (read(&text), settings(2));
    let reasoner = Reasoner::new(&ontology, &settings);
    let taxonomy = reasoner.classify(false).unwrap();
    assert!(taxonomy.certificate.is_some() && taxonomy.entries.iter().all(|it| taxonomy.undecided(it).is_empty()));
    let class = |word: &str| ontology.vocabulary.namesake(word).unwrap();
    for (sub, sup, follows) in [("L0", "Both", false), ("Both", "InL1", true), ("L5", "InL3", false)] {
        let goal = Goal::Axiom(Axiom::SubClass(Concept::Name(class(sub)), Concept::Name(class(sup))));
        let outcome = reasoner.outcome(Some(&goal), &settings.budget());
        assert_eq!(taxonomy.is_below(class(sub), class(sup)), follows, "{sub} {sup}");
        assert!(if follows {
            matches!(outcome, crate::reason::Outcome::Refuted)
        } else {
            matches!(outcome, crate::reason::Outcome::Model(_))
        });
    }
}
