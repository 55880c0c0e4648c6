//! The writers against the readers.

use std::collections::BTreeSet;

use super::*;
use crate::crosscheck::random::tests::{Feature, Rich, for_all, random_cases};
use crate::syntax::write::{dl, functional};
use crate::syntax::{Names, Naming};

#[test]
fn functional_syntax_is_read_as_it_was_written() {
    for_all(500, random_cases(8, |seed| Rich::without(seed, &[Feature::BeyondOwl])), |Case { ontology, .. }| {
        // OWL writes `r ⊑ ¬s` as another axiom, which may be there already.
        let lines = |ontology: &Ontology| {
            BTreeSet::from_iter(ontology.axioms.iter().map(|axiom| functional::axiom(axiom, &ontology.vocabulary)))
        };
        let mut ontology = ontology;
        ontology.remove_duplicates();
        assert_eq!(lines(&read(&functional::document(&ontology).unwrap())), lines(&ontology));
    });
}

#[test]
fn dl_notation_is_read_as_it_was_written() {
    for_all(
        2000,
        random_cases(8, |seed| Rich::without(seed, &[Feature::BeyondOwl])),
        |Case { mut ontology, .. }| {
            ontology.remove_duplicates();
            let through_dl = |of: &Ontology| read(&dl::document(of, &Names::new(&of.vocabulary, Naming::Auto, "")));
            let printed = |of: &Ontology| {
                BTreeSet::from_iter(
                    of.axioms.iter().map(|axiom| Names::new(&of.vocabulary, Naming::Auto, "").axiom(axiom)),
                )
            };
            let owl =
                |of: &Ontology| Vec::from_iter(of.axioms.iter().map(|axiom| functional::axiom(axiom, &of.vocabulary)));
            // DL notation writes some of OWL's forms as others that mean the same, and from then on nothing changes.
            let once = through_dl(&ontology);
            assert_eq!(printed(&once), printed(&ontology));
            assert_eq!(owl(&through_dl(&once)), owl(&once));
        },
    );
}
