//! Small, crowded ontologies, in which the rules meet in ways that no row foresees. The bounded search is the referee.

use fastrand::Rng;

use super::rows::{Answer, answer, is_model, read, with_program};
use crate::budget::Budget;
use crate::engine::chase::Strategy;
use crate::engine::search::has_model_up_to;
use crate::ontology::Ontology;
use crate::problem::{Negation, Problem};

const ROLES: &[&str] = &["r", "r", "s", "r⁻"];
const INDIVIDUALS: &[&str] = &["a", "b", "c"];
const LEAVES: &[&str] = &["A", "B", "C", "¬A", "¬B", "⊤", "{i}", "¬{i}", "∃R.{i}", "∃d.{1}", "∃d.{2}", "∃d.{1, 2}"];
const CONCEPTS: &[&str] =
    &["L", "(L ⊓ L)", "(L ⊔ L)", "(X ⊔ X)", "∃R.X", "∀R.X", "≥2 R.L", "≤1 R.L", "≤2 R.⊤", "∃R.Self"];
const AXIOMS: &[&str] = &[
    "i : X",
    "i : X",
    "L ⊑ X",
    "L ⊑ X",
    "X ⊑ L",
    "r(i, i)",
    "s(i, i)",
    "a ≉ b",
    "Func(R)",
    "Func(d)",
    "r ⊑ s",
    "Dis(r, s)",
];

/// Replaces each letter that names one of the lists above by a random member of it.
fn expand(template: &str, random: &mut Rng, text: &mut String) {
    let mut rest = template;
    while let Some(letter) = rest.chars().next() {
        let word = rest.split(|c: char| !c.is_ascii_alphabetic()).next().filter(|word| !word.is_empty());
        let (token, tail) = rest.split_at(word.map_or(letter.len_utf8(), str::len));
        match [("R", ROLES), ("i", INDIVIDUALS), ("L", LEAVES), ("X", CONCEPTS)].iter().find(|(name, _)| *name == token)
        {
            Some((_, list)) => expand(list[random.usize(..list.len())], random, text),
            None => text.push_str(token),
        }
        rest = tail;
    }
}

fn has_small_model(ontology: &Ontology) -> bool {
    has_model_up_to(
        4,
        &Problem::new(&ontology.vocabulary, &ontology.axioms, &Negation::default(), &Budget::unlimited()),
    )
}

#[test]
fn a_core_has_no_model_and_a_complete_chase_is_one() {
    let (mut cores, mut models) = (0, 0);
    for seed in 0..600 {
        let (mut random, mut text) = (Rng::with_seed(seed), "role r, s; data role d; concept A, B, C".to_owned());
        for _ in 0..random.usize(6..14) {
            text.push('\n');
            expand(AXIOMS[random.usize(..AXIOMS.len())], &mut random, &mut text);
        }
        let ontology = read(&text);
        for strategy in [Strategy::Reuse, Strategy::Fresh] {
            match with_program(&ontology, |program| answer(program, strategy, 1500)) {
                Answer::Core(core) => {
                    cores += 1;
                    let core = ontology.with_axioms(core.iter().map(|&i| ontology.axioms[i].clone()).collect());
                    assert!(!has_small_model(&core), "the core of {strategy:?} has a model:\n{text}");
                }
                Answer::Found(found) => {
                    models += 1;
                    assert!(is_model(&found, &ontology), "{strategy:?} found no model:\n{text}");
                }
                Answer::Open => {}
            }
        }
    }
    assert!(cores > 200 && models > 200, "{cores} cores and {models} models");
}
