//! Classifying after an edit, against a fresh start.

use std::sync::Arc;

use super::certificates::cases;
use super::forgeries::verified;
use super::*;
use crate::crosscheck::random::tests::{Rich, for_all, random_cases, seed};
use crate::evidence::certificate::{Contents, Thesis};
use crate::ontology::Source;
use crate::ontology::edit::Edit;
use crate::reason::Prepared;
use crate::reason::classify::stages::Scope;
use crate::syntax::write::certificate::document;

/// For each entry that is settled, `None` if it is empty and otherwise its subsumers.
fn settled(taxonomy: &Taxonomy) -> Vec<Option<Option<Vec<Name>>>> {
    let entries = taxonomy.entries.iter();
    entries.map(|entry| (!entry.is_open()).then(|| (!entry.is_empty).then(|| taxonomy.above(entry)))).collect()
}

/// Each state has some of the axioms, and differs from the one before in one or two. Gives the number of entries that an
/// edit has changed.
fn edit_at_random(whole: &Ontology, edits: usize, seed: u64) -> usize {
    let (mut random, settings, mut changed) = (fastrand::Rng::with_seed(seed), settings(1), 0);
    let (mut ontology, mut spare) = (whole.clone(), Vec::new());
    let later = Vec::from_iter((0..whole.axioms.len()).filter(|_| random.u8(..4) == 0));
    spare.extend(later.iter().map(|&i| whole.axioms[i].clone()));
    ontology.remove(&later);
    let (mut earlier, mut last) = (None::<(Ontology, Arc<Prepared>)>, Vec::new());
    for _ in 0..edits {
        let reasoner =
            Reasoner { earlier: earlier.as_ref().map(|it| (&it.0, &*it.1)), ..Reasoner::new(&ontology, &settings) };
        if random.u8(..4) == 0 {
            _ = reasoner.classify_in(Scope::Satisfiability);
        }
        match (reasoner.classify(false), Reasoner::new(&ontology, &settings).classify(false)) {
            (Ok(again), Ok(fresh)) => {
                for (i, (own, theirs)) in settled(&again).into_iter().zip(settled(&fresh)).enumerate() {
                    assert!(own.is_none() || theirs.is_none() || own == theirs, "entry {i} of {:?}", ontology.axioms);
                    assert!(own.is_some() || again.stop.is_some());
                    changed += usize::from(last.get(i).is_some_and(|it| *it != own));
                }
                assert!(again.certificate.is_some() || fresh.certificate.is_none(), "{:?}", ontology.axioms);
                if let Some(it) =
                    again.certificate.as_ref().filter(|it| it.parts.iter().any(|it| !it.claims().is_empty()))
                {
                    verified(
                        ontology.clone(),
                        &document(Thesis::Entailed, &[Contents::of_derivations(&it.parts)], &ontology),
                    )
                    .unwrap();
                }
                last = settled(&again);
            }
            (Ok(taxonomy), Err(answer)) | (Err(answer), Ok(taxonomy)) => {
                assert!(answer.reason().is_some() || !taxonomy.has_model, "{:?}", ontology.axioms);
            }
            (Err(_), Err(_)) => {}
        }
        let prepared = reasoner.prepared;
        earlier = Some((ontology.clone(), prepared));
        for _ in 0..random.usize(1..3) {
            if !spare.is_empty() && (random.bool() || ontology.axioms.is_empty()) {
                ontology.add(spare.swap_remove(random.usize(..spare.len())), Source::default());
            } else if !ontology.axioms.is_empty() {
                let position = random.usize(..ontology.axioms.len());
                spare.push(ontology.axioms[position].clone());
                ontology.remove(&[position]);
            }
        }
    }
    changed
}

#[test]
fn classifying_after_any_edit_gives_what_a_fresh_start_gives() {
    let mut changed = 0;
    for_all(cases(1200) / 6, (random_cases(8, Rich::new), seed()), |(case, seed)| {
        changed += edit_at_random(&case.ontology, 6, seed);
    });
    assert_at_least([changed], [60]);
}

/// Most of its classes have no part in an edit, so a module is taken, and several graphs are in use at a time.
#[test]
fn a_terminology_stays_right_through_many_edits() {
    const CLASSES: usize = 40;
    let (mut random, mut changed) = (fastrand::Rng::with_seed(1), 0);
    for seed in 0..u64::from(cases(1200)) / 60 {
        let mut text = "role r, s, t; Trans(r); r ⊑ s; s ∘ t ⊑ t; Func(u);".to_owned();
        for own in (1..CLASSES).flat_map(|own| [own, own]) {
            let ([a, b], c) = ([(); 2].map(|()| random.usize(..own)), random.usize(..CLASSES));
            let role = random.choice(["r", "s", "t", "r⁻", "u"]).unwrap();
            text += &match random.u8(..40) {
                0 => format!("C{own} ⊓ C{c} ⊑ ⊥;"),
                1 | 2 => format!("C{own} ⊑ C{a} ⊔ C{b};"),
                39 => format!("⊤ ⊑ C{a};"),
                3 | 4 => format!("C{own} ⊑ ∀{role}.C{a};"),
                5..14 => format!("C{own} ≡ C{a} ⊓ ∃{role}.C{b};"),
                14..24 => format!("C{own} ⊑ ∃{role}.C{c};"),
                _ => format!("C{own} ⊑ C{a};"),
            };
        }
        changed += edit_at_random(&read(&text), 40, seed);
    }
    assert_at_least([changed], [1000]);
}

#[test]
fn an_edit_opens_only_the_classes_that_it_touches() {
    let before = "A ⊑ B; B ⊑ C; D ⊑ ∃r.B; E ≡ ∃r.C; F ⊑ C;";
    let rows = [
        ("", "", ""),
        ("", "A ⊑ C", ""),
        ("", "F ⊑ B", "F"),
        ("", "B ⊑ F", "A B D"),
        ("", "G ⊑ A", "G"),
        ("", "r ⊑ s", "D E"),
        ("A ⊑ B", "", "A"),
        ("B ⊑ C", "", "A B D"),
        ("D ⊑ ∃r.B", "", "D"),
    ];
    let (ontology, settings) = (read(before), settings(1));
    let reasoner = Reasoner::new(&ontology, &settings);
    reasoner.classify(false).unwrap();
    for (removed, added, expected) in rows {
        let mut edited = read(&format!("{before} {added}"));
        edited.remove(&Vec::from_iter(before.split(';').position(|it| !removed.is_empty() && it.trim() == removed)));
        let mut taxonomy = Taxonomy::new(&edited.vocabulary, false, None);
        let edit = Edit::between(&ontology, &edited).unwrap();
        reasoner.prepared.terminology().unwrap().after(&edit, true, &mut taxonomy, &settings);
        let open = taxonomy.classes().filter(|it| it.1.is_open()).map(|it| edited.vocabulary.iri(it.0));
        assert_eq!(Vec::from_iter(open).join(" "), expected, "without {removed:?}, with {added:?}");
    }
}

#[test]
fn a_subsumer_that_was_known_by_way_of_top_is_derived_again() {
    let (texts, settings) = (["B ⊑ C", "B ⊑ C; ⊤ ⊑ B; A ⊑ C", "⊤ ⊑ B; A ⊑ C"], settings(1));
    let [first, second, third] = texts.map(|text| read(&format!("concept B, C, A, D, E, F, G; {text}")));
    let first = Reasoner::new(&first, &settings);
    first.classify(false).unwrap();
    let second = first.after_edit(&second, &settings);
    second.classify(false).unwrap();
    let taxonomy = second.after_edit(&third, &settings).classify(false).unwrap();
    let [a, c, d] = ["A", "C", "D"].map(|word| third.vocabulary.namesake(word).unwrap());
    assert!(taxonomy.is_below(a, c) && !taxonomy.is_below(d, c));
}
