//! What a chase with hypotheses claims to have proved.

use super::rows::{STEPS, is_model, name, read, spell_all, with_program};
use crate::budget::Budget;
use crate::engine::chase::{Chase, Hypothesis, Outcome, Subject};
use crate::engine::saturation::Saturation;
use crate::ontology::Kind;

/// A hypothesis is a subject and its possible subsumers, with spaces between them. Its answer is the classes proved, or `⊥`.
fn proved(row: &str, hypotheses: &[&str]) -> Vec<String> {
    let (ontology, budget) = (read(row), Budget::unlimited());
    let hypothesis = |text: &&str| {
        let mut words = text.split(' ');
        let subject = match words.next().unwrap() {
            "⊤" => Subject::Thing,
            word if word.starts_with(char::is_lowercase) => Subject::Individual(name(&ontology, word)),
            word => Subject::Class(name(&ontology, word)),
        };
        Hypothesis { subject, possible_subsumers: words.map(|word| name(&ontology, word)).collect() }
    };
    with_program(&ontology, |program| {
        let saturation = Saturation::new(program, &budget);
        let mut chase = Chase::with_saturation(program, &saturation)
            .with_hypotheses(&Vec::from_iter(hypotheses.iter().map(hypothesis)));
        assert_eq!(chase.run(STEPS, &budget), Ok(Outcome::Complete), "{row}");
        assert!(is_model(&chase.interpretation(&budget).unwrap(), &ontology), "{row}");
        let classes =
            |i| ontology.vocabulary.of_kind(Kind::Concept).filter(|&class| chase.proves(i, class)).collect::<Vec<_>>();
        let answer = |i| if chase.proves_empty(i) { "⊥".to_owned() } else { spell_all(&ontology, classes(i)) };
        (0..hypotheses.len()).map(answer).collect()
    })
}

#[test]
fn only_what_follows_from_the_premise_is_proved() {
    for (row, hypotheses, answers) in [
        ("A ⊑ B ⊔ C; B ⊑ D; C ⊑ D", &["A D"][..], &["A D"][..]),
        ("A ⊑ B ⊔ C; B ⊑ D", &["A D"], &["A"]),
        ("A ⊑ B ⊔ C; B ⊑ D", &["A"], &["A"]),
        ("A ⊑ B ⊔ C", &["A B C"], &["A"]),
        ("A ⊑ B", &["A B", "B A"], &["A B", "B"]),
        ("A ⊑ B ⊔ C; B ⊔ C ⊑ ⊥; D ⊑ E", &["A", "D"], &["⊥", "D E"]),
        ("A ⊑ ∃r.B; B ⊑ ⊥", &["A"], &["⊥"]),
        ("⊤ ⊑ A ⊔ B; A ⊑ C; B ⊑ C", &["⊤ C A"], &["C"]),
        ("(A ⊔ B)(a); A ⊔ B ⊑ C", &["a C"], &["C"]),
        ("(A ⊔ B)(a); A ⊑ C; D(b)", &["a C", "b C"], &["", "D"]),
        ("A ⊑ ∃r.B; B ⊑ C ⊔ D; ∃r.C ⊔ ∃r.D ⊑ E", &["A E", "B E"], &["A E", "B"]),
    ] {
        assert_eq!(proved(row, hypotheses), answers, "{row}");
    }
}

#[test]
fn one_hypothesis_proves_nothing_of_another() {
    for (row, hypotheses, answers) in [
        ("A ⊑ {a}; B ⊑ {a}; Disjoint(A, B)", &["A", "B"][..], &["A", ""][..]),
        ("A ⊑ {a}; B ⊑ {a}", &["A B", "B A"], &["A", ""]),
        ("A ⊑ ∃r.{a} ⊓ ∀r.C; B ⊑ ∃r.{a}; ∃r.C ⊑ D", &["A", "B D"], &["A D", "B"]),
    ] {
        assert_eq!(proved(row, hypotheses), answers, "{row}");
    }
}

#[test]
fn a_witness_has_its_context_only_while_its_predecessor_has() {
    for (row, hypotheses, answers) in [
        // The restriction is there by a choice, so its empty context refutes only that choice.
        ("A ⊑ B ⊔ ∃s.∃s.C; B ⊑ ∃r.D; D ⊑ ⊥", &["A"][..], &["A"][..]),
        ("A ⊑ ∀r.C; ⊤ ⊑ ∃r.B; C ⊑ D ⊔ E; D ⊔ E ⊑ ⊥", &["A", "⊤"], &["⊥", ""]),
        ("A ⊑ {a} ⊓ ∀r.C; (∃r.B)(a); C ⊑ D ⊔ E; D ⊔ E ⊑ ⊥", &["A", "B E"], &["⊥", "B"]),
    ] {
        assert_eq!(proved(row, hypotheses), answers, "{row}");
    }
}

#[test]
fn a_hard_hypothesis_is_given_up_and_the_others_keep_their_model() {
    let holes = |pigeon| Vec::from_iter((0..11).map(|hole| format!("P{pigeon}_{hole}"))).join(" ⊔ ");
    let pigeons = |hole| Vec::from_iter((0..12).map(|pigeon| format!("P{pigeon}_{hole}"))).join(", ");
    let seats = (0..12).map(|pigeon| format!("H ⊑ {};", holes(pigeon)));
    let row = String::from_iter(seats.chain((0..11).map(|hole| format!("Disjoint({});", pigeons(hole)))));
    assert_eq!(proved(&format!("{row} A ⊑ B; C ⊑ D"), &["A", "H", "C"]), ["A B", "", "C D"]);
}

#[test]
fn a_class_that_is_shown_empty_is_so_for_the_later_hypotheses() {
    assert_eq!(proved("A ⊑ B ⊔ C; B ⊔ C ⊑ ⊥; D ⊑ ∃r.A; E ⊑ A ⊔ F", &["A", "D", "E F"]), ["⊥", "⊥", "E F"]);
}

#[test]
fn a_probe_proves_what_holds_whatever_is_decided_elsewhere() {
    let row = "(A ⊔ B)(a); r(b, a); (C ⊔ D)(b); C ⊔ D ⊑ ∀r.E; ∃r.(E ⊓ (A ⊔ B)) ⊑ F; G ⊑ {a}; A ⊔ B ⊑ H";
    let (ontology, budget) = (read(row), Budget::unlimited());
    with_program(&ontology, |program| {
        let saturation = Saturation::new(program, &budget);
        let mut chase = Chase::with_saturation(program, &saturation);
        assert_eq!(chase.put_off_decisions(STEPS, &budget), Ok(Outcome::Complete));
        let (b, g) = (Subject::Individual(name(&ontology, "b")), Subject::Class(name(&ontology, "G")));
        for (subject, class, follows) in
            [(b, "C", false), (b, "F", true), (b, "D", false), (g, "A", false), (g, "H", true)]
        {
            let class = name(&ontology, class);
            assert_eq!(chase.probe(subject, Some(class), STEPS, &budget), Ok(Outcome::Complete));
            assert_eq!(chase.proves(0, class), follows, "{subject:?} {class:?}");
            assert_eq!(chase.end_probe(STEPS, &budget), Ok(Outcome::Complete));
        }
        // The denial comes before the choice that would otherwise take the first option.
        let mut chase =
            chase.with_hypotheses(&[Hypothesis { subject: b, possible_subsumers: vec![name(&ontology, "C")] }]);
        assert_eq!(chase.run(STEPS, &budget), Ok(Outcome::Complete));
        let model = chase.interpretation(&budget).unwrap();
        assert!(is_model(&model, &ontology) && model.instances(name(&ontology, "C")).is_empty());
        assert!(chase.proves(0, name(&ontology, "F")));
    });
}
