//! Every refutation has a certificate that the checker accepts.

use super::*;
use crate::budget::Stop;
use crate::crosscheck::random::tests::{Rich, for_all, planted, random_cases, spoiled};
use crate::engine::certify::{self, Uncertified};
use crate::engine::chase::{Assumed, Certifier, Derivation, Hypothesis, Replay, Subject};
use crate::ontology::Kind;

/// `DLFOL_CASES` asks for a longer run.
pub fn cases(usual: u32) -> u32 {
    std::env::var("DLFOL_CASES").map_or(usual, |cases| cases.parse().unwrap())
}

#[test]
fn a_refutation_of_the_chase_is_replayed_or_found_again() {
    let (mut replayed, mut found_again, mut missed) = (0, 0, 0);
    for_all(cases(1500), spoiled(), |case| {
        case.with_problem(|problem| {
            let program = compiled(problem);
            for strategy in STRATEGIES {
                let (chase, Some(Outcome::Refuted)) = chased(&program, strategy) else { continue };
                match certify::replay(&chase, &program, problem) {
                    Ok(_) => replayed += 1,
                    Err(Uncertified::Inexpressible) => {
                        let core = Vec::from_iter(chase.core().into_iter().filter(|&i| i < problem.premises));
                        match certify::exactly(problem, &core, 10 * CHASE_STEPS, &Budget::unlimited()) {
                            Ok(_) => found_again += 1,
                            Err(Uncertified::Stopped(Stop::Effort)) => missed += 1,
                            Err(failure) => panic!("{strategy:?}, then exactly: {failure:?}"),
                        }
                    }
                    Err(failure) => panic!("{strategy:?}: {failure:?}"),
                }
            }
        })
    });
    assert_at_least([replayed, found_again], [1800, 100]);
    assert!(missed * 200 <= found_again, "{missed}");
}

#[test]
fn an_exact_chase_writes_no_step_that_is_rejected() {
    let mut certified = 0;
    for_all(cases(1500), spoiled(), |case| {
        case.with_problem(|problem| {
            match certify::exactly(problem, &Vec::from_iter(0..problem.premises), CHASE_STEPS, &Budget::unlimited()) {
                Ok(_) => certified += 1,
                Err(Uncertified::Rejected(rejection)) => panic!("{rejection:?}"),
                Err(_) => {}
            }
        })
    });
    assert_at_least([certified], [600]);
}

#[test]
fn an_axiom_between_chains_is_certified_from_either_side() {
    let is_certified = |row: &str| {
        Case { ontology: read(row), goal: None }.with_problem(|problem| {
            certify::exactly(problem, &Vec::from_iter(0..problem.premises), CHASE_STEPS, &Budget::unlimited()).is_ok()
        })
    };
    let rows = [
        "Sym(r ∘ s); r(a, b); s(b, c); (∀r.⊥)(c)",
        "Sym(r⁻ ∘ s ∘ t); r(b, a); s(b, c); t(c, d); (∀r⁻.⊥)(d)",
        "Inverse(r ∘ s, t ∘ u); r(a, b); s(b, c); (∀t.⊥)(c)",
        "Inverse(r ∘ s, t ∘ u); t(a, b); u(b, c); (∀r.⊥)(c)",
        "Inverse(r ∘ s, t); t(a, b); (∀r.⊥)(b)",
        "Inverse(t, r ∘ s); t(a, b); (∀r.⊥)(b)",
        "Inverse(t, r ∘ s); r(a, b); s(b, c); (∀t.⊥)(c)",
        "r ∘ s ≡ t ∘ u; t(a, b); u(b, c); (∀r.⊥)(a)",
        "Trans(r ∘ s); r(a, b); s(b, c); r(c, d); s(d, e); A(e); (∀r.∀s.¬A)(a)",
    ];
    assert_eq!(Vec::from_iter(rows.into_iter().filter(|row| !is_certified(row))), [""; 0]);
}

#[test]
fn nearly_all_refutations_of_random_ontologies_are_certified() {
    let (mut refuted, mut uncertified) = (0, Vec::new());
    let mut ask = |case: Case| match case.ask(1) {
        Evidence::Refutation(justification) => {
            refuted += 1;
            let names = Names::new(&case.ontology.vocabulary, Naming::Auto, "");
            let axioms = justification.axioms.iter().map(|(axiom, _)| axiom);
            let text =
                |axioms: &mut dyn Iterator<Item = &Axiom>| crate::text::joined(axioms.map(|it| names.axiom(it)), "; ");
            let question = || {
                format!(
                    "{} ⊨ {}",
                    text(&mut axioms.clone()),
                    text(&mut case.goal.iter().flat_map(|goal| goal.axioms()))
                )
            };
            uncertified.extend(justification.certificate.is_none().then(question));
        }
        Evidence::None { reason, .. } => assert_ne!(reason, crate::reason::Reason::Rejected),
        Evidence::Model(_) | Evidence::Folded(_) => {}
    };
    for_all(cases(400) / 2, spoiled(), &mut ask);
    for_all(cases(400) / 2, random_cases(12, Rich::new), &mut ask);
    println!("{refuted} refuted, of which these are not certified:\n{}", uncertified.join("\n"));
    assert_at_least([refuted], [150]);
    assert!(uncertified.len() * 1000 <= refuted);
}

/// Classification would get by without these, only slowly, so nothing else would show that one is rejected.
#[test]
fn all_that_the_saturation_and_hypotheses_show_is_accepted() {
    let mut counts = [0; 2];
    let mut check = |ontology: &Ontology| {
        let (negation, budget) = (Negation::default(), Budget::unlimited());
        let problem = Problem::new(&ontology.vocabulary, &ontology.axioms, &negation, &budget).with_all_individuals();
        let [program, eager] =
            [true, false].map(|is_lazy| Program::with_all_classes(&problem, is_lazy, &budget).unwrap());
        let (mut saturation, mut searched) = (Saturation::new(&program, &budget), Saturation::new(&eager, &budget));
        saturation.add_existentials(&budget);
        crate::engine::types::search(&mut searched, |_| true, true, &budget);
        let mut derivation = Derivation::new(problem.vocabulary, &problem.axioms);
        let mut certifier = Certifier::new(&mut derivation, &eager, Assumed::default()).with_saturation(&searched);
        let classes = Vec::from_iter(ontology.vocabulary.of_kind(Kind::Concept));
        for class in classes.iter().copied().map(Some).chain([None]) {
            let above = subsumers(&searched, class).map_or(vec![None], |above| above.into_iter().map(Some).collect());
            counts[0] += above.into_iter().map(|above| certifier.establish_subsumption(class, above).unwrap()).count();
        }
        let mut certifier = Certifier::new(&mut derivation, &program, Assumed::default()).with_saturation(&saturation);
        let individuals = ontology.vocabulary.named_individuals().map(Subject::Individual);
        let subjects = classes.iter().copied().map(Subject::Class).chain(individuals);
        let hypotheses =
            Vec::from_iter(subjects.map(|subject| Hypothesis { subject, possible_subsumers: classes.clone() }));
        let mut chase = Chase::with_saturation(&program, &saturation).with_hypotheses(&hypotheses);
        if chase.run(CHASE_STEPS, &budget) != Ok(Outcome::Refuted) {
            let mut replay = Replay::new(&mut certifier, &chase);
            for i in 0..hypotheses.len() {
                let shown = classes.iter().filter(|&&class| chase.proves(i, class)).copied().map(Some);
                for class in shown.chain(chase.proves_empty(i).then_some(None)) {
                    assert!(replay.hypothesis(i, class).is_ok() || replay.has_representatives, "{i} {class:?}");
                    counts[1] += 1;
                }
            }
        }
    };
    for_all(cases(1000) / 2, planted(&[]), |planted| check(&planted.case.ontology));
    for_all(cases(1000) / 2, random_cases(12, Rich::new), |case| check(&case.ontology));
    assert_at_least(counts, [3000, 3000]);
}

#[test]
fn no_step_is_proposed_that_the_checker_rejects() {
    let endless = "r ≡ s⁻; s(b, c); ⊤ ⊑ ≥2 s.≤3 s.⊤; ⊤ ⊑ B ⊓ ≤1 r.B ⊓ ∀s.B; HasKey(A, r, s); ≥1 s.⊤ ⊑ C; ∃s.⊤ ⊑ B
                   Rule: sameAs(?x, ?y), s(?x, ?y), r(c, c) → sameAs(?x, ?z), s(?y, ?x)";
    let nested = "∀r⁻.D ⊑ ∃r.{a}; ⊤ ⊑ ∀r.∀r.{c}; b ≈ a; Func(s⁻); C(a); {c, a} ⊑ ¬B ⊔ ∃r⁻.A; ≤1 s.B ⊑ {a, b}
                  A ⊑ ≥3 r.(D ⊓ B)";
    for (text, question) in [
        ("C ≡ =1 r.≤1 r.A; Func(r); B ⊑ ∃r.A", "C ⊔ B ≡ =1 r.≤1 r.A"),
        ("e(b, 1); Rule: e(?y, ?v) → xsd:decimal(0.5), xsd:integer(0.5)", "⊤ ⊑ ⊥"),
        ("e(b, 0.5); Rule: e(?y, ?v) → xsd:decimal(?v), xsd:integer(?v)", "⊤ ⊑ ⊥"),
        ("(∃e.xsd:string)(b); Rule: e(?y, ?v) → xsd:string(?v), xsd:integer(?v)", "⊤ ⊑ ⊥"),
        (endless, "A ⊑ ⊥"),
        (nested, "A ⊑ ≥3 r.((D ⊓ A) ⊓ B)"),
    ] {
        let reading = crate::syntax::read::Reading::default();
        let mut ontology = reading.text("test", &format!("{text}\n{question}")).unwrap();
        let goal = crate::ontology::Goal::Axiom(ontology.axioms.pop().unwrap());
        let observer = crate::progress::Observer::default().keeping_rejections();
        let settings = crate::reason::Settings { observer, rounds: 1, ..Default::default() };
        let outcome = crate::reason::Reasoner::new(&ontology, &settings).outcome(Some(&goal), &settings.budget());
        assert_eq!(settings.observer.rejections(), [""; 0], "{text}");
        assert_eq!(matches!(outcome, crate::reason::Outcome::Refuted), ![endless, nested].contains(&text), "{text}");
    }
}
