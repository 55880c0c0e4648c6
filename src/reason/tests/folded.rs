//! The finders of folded models against their judge, and against refutations.

use super::*;
use crate::crosscheck::random::tests::{Rich, for_all, random_cases, spoiled};
use crate::engine::chase::{self, Chase, Strategy};
use crate::engine::program::Program;
use crate::engine::search::FoldedSearch;
use crate::evidence::folded::{Copies, Judge};

#[test]
fn the_judge_accepts_what_the_search_finds_and_nothing_refutes_it() {
    let mut counts = [0; 2];
    let mut check = |case: Case| {
        let mut is_accepted = false;
        case.with_problem(|problem| {
            let mut search = FoldedSearch::new(problem, Solver::Cadical, counts[0] % 3 == 0);
            let Some((folded, _)) = search.search(0, 30_000, 500, &Budget::unlimited()).unwrap() else { return };
            let judge = Judge::new(&folded, problem.vocabulary, &problem.values.definitions);
            let broken = problem.axioms.iter().find(|axiom| !judge.holds(axiom));
            // Two definitions of one datatype are the only thing that the clauses do not say.
            assert!(matches!(broken, None | Some(Axiom::DatatypeDefinition(..))), "{broken:?} in {folded:?}");
            is_accepted = broken.is_none();
            counts[0] += usize::from(is_accepted);
            counts[1] += usize::from(is_accepted && folded.size() == Copies::Infinite);
        });
        assert!(!is_accepted || !matches!(case.ask(1), Evidence::Refutation(_)));
    };
    for_all(certificates::cases(600) / 2, spoiled(), &mut check);
    for_all(certificates::cases(600) / 2, random_cases(12, Rich::new), &mut check);
    assert_at_least(counts, [150, 1]);
}

#[test]
fn each_kind_of_axiom_can_stand_beside_an_endless_line() {
    const LINE: &str = "A ⊑ ∃r.A; InvFunc(r); (A ⊓ ¬∃r⁻)(a)";
    for more in [
        "Trans(t); r ⊑ t; A ⊑ ∀t⁻.B; (¬∃t⁻)(a)",
        "r ∘ r ⊑ s; A ⊑ ∀s.B; B ⊑ ∀s.C; Disjoint(B, D); D(a)",
        "Asym(r); Irr(r); Dis(r, s); A ⊑ ∃s.Self",
        "⊤ ⊑ ∃s.{b}; (≥3 s⁻.A)(b); (≤1 q⁻)(b); q(a, b)",
        "A ⊑ =2 d.xsd:boolean ⊓ ∃e.{1}; Func(e); HasKey(A, e); A(b)",
        "A ⊑ ≥1000000 s.B ⊓ ≤1000001 s; B ⊑ ¬A ⊓ ≤1 s⁻",
        "Rule: A(?x), r(?x, ?y) → B(?y); r(a, b)",
        "A ⊑ ∀U.(A ⊔ B); ⊤ ⊑ ∃U.¬A",
    ] {
        let (ontology, settings) = (read(&format!("{LINE}; {more}")), settings(2));
        let evidence = Reasoner::new(&ontology, &settings).ask(None, &settings.budget());
        assert!(
            matches!(&evidence, Evidence::Folded(found) if found.model.size() == Copies::Infinite),
            "{more}: {evidence:?}"
        );
    }
}

/// Whether the judge accepts what a chase with blocking gives, if that ends in few steps and without a refutation.
fn is_blocked_into_model(problem: &crate::problem::Problem) -> Option<bool> {
    let budget = Budget::unlimited();
    let program = Program::new(problem, &budget).unwrap();
    let mut chase = Chase::new(&program, Strategy::Blocking);
    (chase.run(20_000, &budget) == Ok(chase::Outcome::Complete)).then_some(())?;
    let folded = chase.folded(300, &budget).unwrap()?;
    let judge = Judge::new(&folded, problem.vocabulary, &problem.values.definitions);
    Some(problem.axioms.iter().all(|axiom| judge.holds(axiom)))
}

#[test]
fn a_chase_with_blocking_mostly_gives_a_model_and_then_nothing_refutes_it() {
    let [mut accepted, mut rejected] = [0; 2];
    for_all(certificates::cases(600), random_cases(12, Rich::new), |case| {
        let mut outcome = None;
        case.with_problem(|problem| outcome = is_blocked_into_model(problem));
        assert!(outcome != Some(true) || !matches!(case.ask(1), Evidence::Refutation(_)));
        outcome.into_iter().for_each(|it| *if it { &mut accepted } else { &mut rejected } += 1);
    });
    assert!(accepted >= 100 && accepted > 2 * rejected, "{accepted} {rejected}");
}

#[test]
fn blocking_keeps_loops_nominals_numbers_definitions_and_the_roles_above() {
    for more in [
        "A ⊑ ∃s.Self; s ⊑ t; r ⊑ t⁻",
        "A ⊑ ∃s.{b}; s ⊑ t⁻; q(a, b); q ⊑ t",
        "A ⊑ =3 s.B; B ⊑ ≤1 s⁻ ⊓ ∃d.{1}",
        "C ≡ ∀r.∀r.B; A ⊑ B",
        "Trans(t); r ⊑ t; (∀t.B)(a); (¬B)(a)",
        "B ⊑ ∀r.C; C ⊑ ∀r.D; D ⊑ ∀r.B; Disjoint(B, C, D); B(a); D ⊑ ∃r⁻.C",
    ] {
        let (ontology, negation) = (read(&format!("A ⊑ ∃r.A; InvFunc(r); (A ⊓ ¬∃r⁻)(a); {more}")), Default::default());
        let problem =
            crate::problem::Problem::new(&ontology.vocabulary, &ontology.axioms, &negation, &Budget::unlimited());
        assert_eq!(is_blocked_into_model(&problem), Some(true), "{more}");
    }
}
