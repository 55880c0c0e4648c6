//! Decisions, learned clauses and backjumping.

use super::rows::{Answer, answer, model, read, refuted, satisfiable, spell_facts, with_program};
use crate::engine::chase::fact::Fact;
use crate::engine::chase::learning::clauses::{Clause, Clauses};
use crate::engine::chase::learning::trail::{Conflict, Level, Trail};
use crate::engine::chase::{Chase, Strategy};
use crate::engine::program::Origin;
use crate::engine::program::symbols::{Atom, Element};
use crate::engine::program::table::Id;

#[test]
fn every_branch_has_to_fail() {
    refuted(&[
        "X(a); X ⊑ A ⊔ B ⊔ C; A ⊑ ⊥; B ⊑ ⊥; C ⊑ ⊥",
        "(A ⊔ B)(a); (C ⊔ D)(a); A ⊓ C ⊑ ⊥; A ⊓ D ⊑ ⊥; B ⊓ C ⊑ ⊥; B ⊓ D ⊑ ⊥",
        "(A ⊔ B)(a); X(a); Y(a); A ⊑ C; C ⊓ X ⊑ ⊥; B ⊑ D; D ⊓ Y ⊑ ⊥",
        "(∃r.A ⊔ ∃r.B)(a); (∀r.(C ⊔ D))(a); A ⊔ B ⊑ E; E ⊓ C ⊑ ⊥; E ⊓ D ⊑ ⊥",
    ]);
}

#[test]
fn what_a_decision_brought_about_goes_with_it() {
    satisfiable(&[
        "(A ⊔ B)(a); A ⊑ ∃r.{b} ⊓ X; X ⊑ Y; Y ⊑ Z; Z ⊑ ⊥; B ⊑ ∀r.⊥",
        "(A ⊔ B)(a); A ⊑ ∃r.{b} ⊓ X; X ⊑ Y; Y ⊑ Z; Z ⊑ ⊥; B ⊑ ∀s.∀r⁻.⊥; s(a, b)",
        "(A ⊔ B)(a); A ⊑ {b} ⊓ (X ⊔ Y); X ⊔ Y ⊑ ⊥; B ⊑ C; ¬C(b)",
        "(A ⊔ B)(a); A ⊑ ∃d.{1} ⊓ (X ⊔ Y); X ⊔ Y ⊑ ⊥; B ⊑ ∃d.{2}; Func(d)",
        "(A ⊔ B)(a); A ⊑ X ⊔ Y; X ⊔ Y ⊑ ⊥; Disjoint(A, B, C)",
        "(A ⊔ B)(a); A ⊑ ∃r.X; X ⊑ ⊥; B ⊑ ∀r.⊥",
    ]);
}

#[test]
fn a_task_that_a_decision_met_comes_up_again() {
    satisfiable(&[
        "(A ⊔ B)(a); (C ⊔ D)(a); A ⊑ C ⊓ ∃r.X; X ⊑ ⊥",
        "(A ⊔ B)(a); (∃r.C)(a); A ⊑ ∃r.{b} ⊓ ∃s.X; C(b); X ⊑ ∃s.Y; Y ⊑ ⊥",
    ]);
}

#[test]
fn pigeons_need_as_many_holes() {
    let pigeons = |count: usize| {
        let perched: String = (0..count).map(|p| format!("(P{p}A ⊔ P{p}B ⊔ P{p}C ⊔ P{p}D)(a); ")).collect();
        let hole = |hole| format!("Disjoint({})", Vec::from_iter((0..count).map(|p| format!("P{p}{hole}"))).join(", "));
        perched + &["A", "B", "C", "D"].map(hole).join("; ")
    };
    refuted(&[&pigeons(5)]);
    satisfiable(&[&pigeons(4)]);
}

#[test]
fn decisions_that_have_nothing_to_do_with_a_conflict_are_not_tried_again() {
    // Backtracking in order would go through 2¹⁰⁰ branches, and there are more than a jump may undo at once.
    let idle: String = (0..100).map(|i| format!("(P{i} ⊔ Q{i})(a); ")).collect();
    let row = format!("(A ⊔ B)(a); {idle} (∃r.(C ⊔ D))(a); A ⊔ B ⊑ ∀r.E; C ⊓ E ⊑ ⊥; D ⊓ E ⊑ ⊥");
    let Answer::Core(core) = with_program(&read(&row), |program| answer(program, Strategy::Fresh, 50_000)) else {
        panic!("not refuted")
    };
    assert_eq!(core, [0, 101, 102, 103, 104]);
}

#[test]
fn the_cheapest_disjunct_comes_first() {
    for (row, facts) in [
        ("(∃r.A ⊔ B)(a)", "B(0)"),
        ("(≥3 r ⊔ ∃s.⊤)(a)", "s(0,1)"),
        ("({b} ⊔ B)(a)", "B(1)"),
        ("(B ⊓ C ⊔ D)(a)", "D(0)"),
        ("(B ⊔ ∃d.{1})(a)", "d(0,_)"),
    ] {
        let ontology = read(row);
        assert_eq!(spell_facts(&ontology, &model(&ontology, Strategy::Fresh).unwrap()), facts, "{row}");
    }
}

#[test]
fn a_learned_clause_propagates_whichever_literal_is_left() {
    let facts = [1, 2, 3].map(|atom| Fact::Has(Element::new(0), Atom::new(atom)));
    let (mut trail, mut clauses) = (Trail::default(), Clauses::default());
    let lits = facts.map(|fact| trail.lit(fact));
    let decide = |trail: &mut Trail, clauses: &mut Clauses, fact| {
        trail.decide(fact);
        while let Some(lit) = trail.next_to_propagate() {
            clauses.propagate(lit, trail).unwrap();
        }
    };
    [facts[2], facts[1]].into_iter().for_each(|fact| decide(&mut trail, &mut clauses, fact));
    clauses.add(Clause { lits: lits.map(|lit| !lit).to_vec(), ..Clause::default() }, &mut trail).unwrap();
    assert_eq!(trail.causes(!lits[0]), [lits[1], lits[2]]);
    for [first, second, last] in [[0, 1, 2], [2, 0, 1], [1, 2, 0], [1, 0, 2], [0, 2, 1], [2, 1, 0]] {
        trail.backtrack(Level::ROOT, |_, _| {});
        decide(&mut trail, &mut clauses, facts[first]);
        assert_eq!(trail.truth(lits[last]), None);
        decide(&mut trail, &mut clauses, facts[second]);
        assert_eq!(trail.truth(lits[last]), Some(false));
        assert!(matches!(trail[lits[last]].origin, Origin::Learned(_)));
        assert!([first, second].iter().all(|&i| trail.causes(!lits[last]).contains(&lits[i])));
    }
}

#[test]
fn a_conflict_teaches_its_first_unique_implication_point() {
    // Fact i of a row has these causes, or is a decision if it has none.
    let chain: &[&[usize]] = &[&[], &[], &[], &[2], &[3, 0], &[3]];
    let late: &[&[usize]] = &[&[], &[], &[], &[1]];
    for (facts, conflict, max_jump, level, refuted, causes) in [
        (chain, &[4, 5][..], 9, 1, 3, &[0][..]),
        (chain, &[4, 5], 1, 2, 3, &[0]),
        (chain, &[5], 9, 0, 5, &[]),
        (chain, &[0, 1, 2], 9, 2, 2, &[1, 0]),
        (late, &[3, 0], 9, 1, 1, &[0]),
    ] {
        with_program(&read("A ⊑ B"), |program| {
            let (mut chase, mut lits) = (Chase::new(program, Strategy::Fresh), Vec::new());
            for (i, causes) in facts.iter().enumerate() {
                let fact = Fact::Has(Element::new(0), Atom::new(i));
                match Vec::from_iter(causes.iter().map(|&cause| lits[cause])) {
                    causes if causes.is_empty() => chase.decide(fact),
                    causes => chase.trail.derive(fact, &causes, Origin::Definition).unwrap(),
                }
                lits.extend(chase.trail.next_to_propagate());
            }
            let lits_of = |facts: &[usize]| Vec::from_iter(facts.iter().map(|&i| lits[i]));
            chase.max_jump = max_jump;
            chase.learn(Conflict { causes: lits_of(conflict), origin: Origin::Definition }).unwrap();
            assert_eq!(chase.trail.level(), Level::new(level), "{conflict:?}");
            assert_eq!(chase.trail.causes(!lits[refuted]), lits_of(causes), "{conflict:?}");
        });
    }
}

#[test]
fn a_unit_that_was_undone_returns_with_the_next_clause() {
    let facts = [1, 2, 3].map(|atom| Fact::Has(Element::new(0), Atom::new(atom)));
    let (mut trail, mut clauses) = (Trail::default(), Clauses::default());
    let lits = facts.map(|fact| trail.lit(fact));
    trail.decide(facts[0]);
    clauses.add(Clause { lits: vec![!lits[1]], ..Clause::default() }, &mut trail).unwrap();
    trail.backtrack(Level::ROOT, |_, _| {});
    clauses.add(Clause { lits: vec![!lits[2]], ..Clause::default() }, &mut trail).unwrap();
    assert!(trail.are_true(&[!lits[1], !lits[2]]));
}
