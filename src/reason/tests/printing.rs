//! The writers against the readers.

use std::collections::BTreeSet;

use proptest::prelude::Strategy as _;

use super::*;
use crate::crosscheck::random::tests::{Feature, Rich, for_all, random_cases};
use crate::ontology::Role;
use crate::syntax::write::{dl, document, functional};

#[test]
fn functional_syntax_is_read_as_it_was_written() {
    for_all(500, random_cases(8, |seed| Rich::without(seed, &[Feature::BeyondOwl])), |Case { ontology, .. }| {
        // OWL writes `r ⊑ ¬s` as another axiom, which may be there already.
        let lines = |ontology: &Ontology| {
            BTreeSet::from_iter(ontology.axioms.iter().map(|axiom| functional::axiom(axiom, &ontology.vocabulary)))
        };
        let mut ontology = ontology;
        ontology.remove_duplicates();
        assert_eq!(lines(&read(&document::unlabelled(&ontology).unwrap())), lines(&ontology));
    });
}

#[test]
fn dl_notation_is_read_as_it_was_written() {
    // With nothing to tell that it is a role, `U` is read as a concept, which keeps these true.
    let is_only_about_u = |axiom: &Axiom| match axiom {
        Axiom::SubRole(r, s) => [r, s] == [&Role::Universal; 2],
        Axiom::EquivalentRoles(rs) => rs.iter().all(|r| *r == Role::Universal),
        _ => false,
    };
    let cases = random_cases(8, |seed| Rich::without(seed, &[Feature::BeyondOwl]));
    let cases = cases.prop_filter("U ⊑ U", |case| !case.ontology.axioms.iter().any(is_only_about_u));
    for_all(2000, cases, |Case { mut ontology, .. }| {
        ontology.remove_duplicates();
        let through_dl = |of: &Ontology| read(&dl::document(of, &Names::new(&of.vocabulary, Naming::Auto, "")));
        let printed = |of: &Ontology| {
            BTreeSet::from_iter(of.axioms.iter().map(|axiom| Names::new(&of.vocabulary, Naming::Auto, "").axiom(axiom)))
        };
        let owl =
            |of: &Ontology| Vec::from_iter(of.axioms.iter().map(|axiom| functional::axiom(axiom, &of.vocabulary)));
        // DL notation writes some of OWL's forms as others that mean the same, and from then on nothing changes.
        let once = through_dl(&ontology);
        assert_eq!(printed(&once), printed(&ontology));
        assert_eq!(owl(&through_dl(&once)), owl(&once));
    });
}
