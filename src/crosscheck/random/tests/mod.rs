//! The draws that only tests use, and the tests of the draws themselves.

mod cases;
mod interpretations;
mod odd;
mod runner;

use std::collections::BTreeSet;

pub use cases::{Case, MAX_PLANTED_SIZE, Planted, planted, random_cases, spoiled};
pub use interpretations::values;
pub use odd::{THEMES, Theme};
pub use runner::{draws, for_all, seed};

pub use super::rich::{Draw, Feature, Rich};
use super::{Generator, Logic};
use crate::evidence::model::Model;
use crate::ontology::{Axiom, Part};
use crate::syntax::{Names, Naming};

/// A finding names its seed, so a seed has to give the same axioms in every release.
#[test]
fn a_seed_keeps_its_axioms() {
    let mut lines = Vec::new();
    for logic in [Logic::El, Logic::Alc, Logic::Shiq, Logic::Sroiq, Logic::SroiqD] {
        let mut generator = Generator::new(1, logic);
        let axioms: Vec<Axiom> = (0..2000).map(|_| generator.axiom()).collect();
        let disguised = generator.disguised(&axioms);
        let names = Names::new(&generator.blank.vocabulary, Naming::Auto, "");
        let mut checksum = flate2::Crc::new();
        axioms.iter().chain(&disguised).for_each(|axiom| checksum.update(names.axiom(axiom).as_bytes()));
        lines.push(format!("# {logic:?}: the first of {} axioms with checksum {:08x}", axioms.len(), checksum.sum()));
        lines.extend(axioms[..8].iter().map(|axiom| names.axiom(axiom)));
    }
    insta::with_settings!({ prepend_module_to_snapshot => false }, { insta::assert_snapshot!(lines.join("\n")) });
}

fn variant(of: impl std::fmt::Debug) -> String {
    format!("{of:?}").split(|c: char| !c.is_alphabetic()).next().unwrap().to_owned()
}

#[test]
fn planted_cases_have_their_model_and_everything_that_can_be_written() {
    let mut seen = <[BTreeSet<String>; 7]>::default();
    for_all(300, planted(&[]), |Planted { model, case }| {
        assert!(Model::accept(model, &case.ontology, case.goal.as_ref(), &|| false).is_some());
        seen[0].extend(case.goal.as_ref().map(variant));
        for axiom in &case.ontology.axioms {
            seen[1].insert(variant(axiom));
            if let Axiom::Rule(rule) = axiom {
                seen[2].extend(rule.head.iter().map(variant));
            }
            axiom.walk(&mut |part| match part {
                Part::Concept(concept) => _ = seen[3].insert(variant(concept)),
                Part::Role(role) => _ = seen[4].insert(variant(role)),
                Part::DataRole(role) => _ = seen[5].insert(variant(role)),
                Part::Range(range) => _ = seen[6].insert(variant(range)),
                Part::Individual(_) | Part::Literal(_) | Part::Predicate(_) | Part::Function(_) => {}
            });
        }
    });
    // The numbers of variants of goals, axioms, atoms, concepts, roles, data roles and data ranges.
    assert_eq!(seen.each_ref().map(BTreeSet::len), [2, 27, 6, 16, 6, 3, 6], "{seen:?}");
}
