//! The proofs of what holds without a TBox.

use dlfol::{Ontology, Options, Verdict};
use fastrand::Rng;

use crate::common::runner::draws;

/// A random concept of ALCQI.
fn concept(random: &mut Rng, depth: u32) -> String {
    let role = random.choice(["r", "r", "r", "r⁻", "s"]).unwrap();
    let (choice, n) = (if depth == 0 { random.u8(..3) } else { random.u8(..14) }, random.u8(..4));
    let name = random.choice(["A", "A", "B", "B", "C", "⊤"]).unwrap();
    let mut part = || concept(random, depth - 1);
    match choice {
        0 | 1 => name.to_owned(),
        2 => format!("¬{name}"),
        3 => format!("¬{}", part()),
        4..7 => format!("({} ⊓ {})", part(), part()),
        7 | 8 => format!("({} ⊔ {})", part(), part()),
        9 | 10 => format!("∃{role}.{}", part()),
        11 => format!("∀{role}.{}", part()),
        12 => format!("≥{n} {role}.{}", part()),
        _ => format!("≤{n} {role}.{}", part()),
    }
}

/// The operands of a concept as `concept` writes it, if this is its outermost operator, and else the concept.
fn operands(text: &str, operator: &str) -> Vec<String> {
    let mut depth = 0;
    let outermost = text.char_indices().find(|&(i, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 1 && text.starts_with('(') && text[i..].starts_with(operator)
    });
    outermost.map_or(vec![text.replace("¬¬", "")], |(i, _)| {
        [&text[1..i], &text[i + operator.len()..text.len() - 1]].iter().flat_map(|it| operands(it, operator)).collect()
    })
}

fn is_seen_at_a_glance(left: &str, right: &str) -> bool {
    let has_complements = |all: &[String]| all.iter().any(|it| all.contains(&format!("¬{it}")));
    let given = [operands(left, " ⊓ "), vec!["⊤".to_owned()]].concat();
    let follows = |cases: Vec<String>| has_complements(&cases) || cases.iter().any(|it| given.contains(it));
    has_complements(&given)
        || operands(right, " ⊓ ").iter().all(|it| given.contains(it) || follows(operands(it, " ⊔ ")))
}

#[test]
fn each_step_for_a_valid_inclusion_is_one_rule_of_the_tableau_or_a_glance() {
    let (mut random, mut opened, mut rules) = (Rng::with_seed(26), 0, std::collections::BTreeSet::new());
    while opened < draws(200) {
        let (left, right) =
            (format!("({} ⊓ {})", concept(&mut random, 3), concept(&mut random, 3)), concept(&mut random, 3));
        let mut ontology = Ontology::default();
        let goal = ontology.parse_axioms(&format!("{left} ⊑ {right}"), dlfol::NewNames::Allowed).unwrap();
        let answer = ontology.entails_axioms(&goal, &Options::default().proof(true));
        if answer.verdict() != Verdict::Entailed {
            continue;
        }
        let [step] = &answer.proof().unwrap().steps[..] else { panic!("{answer}") };
        assert!(!step.tableau.is_empty() || is_seen_at_a_glance(&left, &right), "{answer}");
        rules.extend(step.tableau.iter().map(|line| line.rule));
        opened += u32::from(!step.tableau.is_empty());
        for (position, line) in step.tableau.iter().enumerate() {
            let branch = Vec::from_iter(std::iter::successors(line.parent, |&i| step.tableau[i].parent));
            assert!(line.premises.iter().all(|it| branch.contains(it)), "{answer}");
            let is_leaf = step.tableau.iter().all(|it| it.parent != Some(position));
            assert_eq!(is_leaf, line.statements.is_empty(), "{answer}");
        }
    }
    let manual = include_str!("../../docs/proofs.md");
    assert!(rules.len() >= 9 && rules.iter().all(|rule| manual.contains(&format!("| `{rule}` |"))), "{rules:?}");
}
