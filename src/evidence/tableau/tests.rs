//! Each rule against the evaluator, and tableaux that the checker has to reject.

use fastrand::Rng;

use super::Statement::{Different, Edge, In, Same};
use super::*;
use crate::crosscheck::random::tests::{draws, for_all, seed};
use crate::evidence::model::{Element, Evaluator, Facts};
use crate::ontology::{Vocabulary, definitions};

const RULES: [Rule; 9] = [
    Rule::And,
    Rule::Or,
    Rule::Exists,
    Rule::ForAll,
    Rule::AtLeast,
    Rule::AtMost,
    Rule::Choose,
    Rule::Merge,
    Rule::Clash,
];
/// The nodes below this are old, and two more may be new.
const OLD: Node = 4;
const SIZE: Element = 3;

/// A vocabulary, and its concepts `A` and `B` and its role `r`.
fn names() -> (Vocabulary, [Concept; 2], Name) {
    let mut vocabulary = Vocabulary::default();
    let concepts = ["A", "B"].map(|it| Concept::Name(vocabulary.intern(it)));
    let role = vocabulary.intern("r");
    (vocabulary, concepts, role)
}

fn concept(random: &mut Rng, leaves: &[Concept], r: Name, depth: u32) -> Concept {
    let roles = [Role::Name(r), Role::Name(r), Role::Inverse(r), Role::Universal, Role::Not(Role::Name(r).into())];
    let (role, n) = (random.choice(roles).unwrap(), random.u64(..3));
    let bound = random.choice([Bound::AtLeast, Bound::AtMost, Bound::AtMost, Bound::Exactly]).unwrap();
    let choice = if depth == 0 { 0 } else { random.u8(..9) };
    if choice == 0 {
        return random.choice(leaves).unwrap().clone();
    }
    let mut part = || concept(random, leaves, r, depth - 1);
    match choice {
        1 => Concept::Not(part().into()),
        2 => Concept::And(vec![part(), part()]),
        3 => Concept::Or(vec![part(), part()]),
        4 => Concept::exists(role, part()),
        5 => Concept::for_all(role, part()),
        _ => Concept::count(bound, n, role, part()),
    }
}

#[test]
fn a_model_of_the_premises_is_one_of_some_alternative() {
    let ((vocabulary, [a, b], r), mut applied) = (names(), [0; RULES.len()]);
    let (leaves, none) =
        ([a.clone(), a.clone(), b.clone(), a.clone().negated(), Concept::Top, Concept::Bottom], definitions(&[]));
    for_all(draws(20_000), seed(), |seed| {
        let (random, mut facts) = (&mut Rng::with_seed(seed), Facts::default());
        for x in 0..SIZE {
            [&a, &b].into_iter().filter(|_| random.bool()).for_each(|it| facts.add_instance(name_of(it), x));
            (0..SIZE).filter(|_| random.u8(..3) > 0).for_each(|y| facts.add_edge(r, x, y));
        }
        let (interpretation, old) = (facts.over(SIZE as usize), [0; OLD as usize].map(|_| random.u32(..SIZE)));
        let evaluator = Evaluator::new(&interpretation, &vocabulary, &none);
        let holds = |statement: &Statement, new: [Element; 2]| {
            let at = |x: &Node| [&old[..], &new].concat()[*x as usize];
            match statement {
                In(x, c) => evaluator.contains(c, at(x)),
                Edge(r, x, y) => interpretation.edges(*r).any(|edge| edge == (at(x), at(y))),
                Different(nodes) => pairs(nodes).all(|(x, y)| at(x) != at(y)),
                Same(x, y) => at(x) == at(y),
            }
        };
        let depth = random.u32(1..=2);
        let first = match concept(random, &leaves, r, depth) {
            c if random.u8(..5) == 0 => Concept::count(Bound::AtMost, random.u64(1..3), Role::Name(r), c),
            c => c,
        };
        assert!((0..SIZE).all(|x| [true, false].map(|it| evaluator.contains(&normal_form(&first, it), x))
            == [true, false].map(|it| evaluator.contains(&first, x) == it)));
        let filler = if let Concept::Count(.., filler) = &first { (**filler).clone() } else { Concept::Top };
        let first = if random.u8(..9) == 0 { Same(0, 1) } else { In(0, first) };
        let count = random.choice([0, 0, 1, 1, 5, 12, 20]).unwrap();
        let others = (0..count).map(|_| match (random.u8(..6), random.u32(..OLD), random.u32(..OLD)) {
            (0 | 1, x, _) => Edge(r, 0, x),
            (2, x, _) => Edge(r, x, 0),
            (3, x, y) => Different(vec![x, y]),
            (4, x, _) => In(x, filler.clone()),
            _ => In(0, concept(random, &leaves, r, 1)),
        });
        let premises = Vec::from_iter([first].into_iter().chain(others).filter(|it| holds(it, [0; 2])));
        let new = Vec::from_iter(OLD..OLD + random.u32(..=2));
        for (rule, count) in RULES.into_iter().zip(&mut applied) {
            let Some(all) = alternatives(rule, &premises, &new) else { continue };
            let is_met = |new| all.iter().any(|alternative| alternative.iter().all(|it| holds(it, new)));
            assert!((0..SIZE * SIZE).any(|i| is_met([i / SIZE, i % SIZE])), "{rule:?} {premises:?}");
            *count += 1;
        }
    });
    assert!(applied[..RULES.len() - 1].iter().all(|&count| count >= 10), "{applied:?}");
}

fn name_of(concept: &Concept) -> Name {
    if let Concept::Name(name) = concept { *name } else { panic!("{concept:?}") }
}

#[test]
fn a_tableau_is_rejected_once_any_part_of_it_is_wrong() {
    let (_, [a, b], r) = names();
    let line = |statements: &[Statement], rule, premises: &[&Statement], children: Vec<Tableau>| Tableau {
        statements: statements.to_vec(),
        rule,
        premises: premises.iter().copied().cloned().collect(),
        children,
    };
    let some = |c: &Concept| Concept::exists(Role::Name(r), c.clone());
    let goal = |filler: &Concept| Axiom::SubClass(some(&a), some(filler));
    // The tableau for `∃r.A ⊑ ∃r.filler`, with this node as the successor.
    let attempt = |filler: &Concept, y: Node| {
        let not = filler.clone().negated();
        let [exists, all] = [some(&a), Concept::for_all(Role::Name(r), not.clone())];
        let root = In(0, Concept::And(vec![exists.clone(), all.clone()]));
        let (exists, all, edge, inside, outside) =
            (In(0, exists), In(0, all), Edge(r, 0, y), In(y, a.clone()), In(y, not));
        let clash = line(std::slice::from_ref(&outside), Rule::Clash, &[&inside, &outside], Vec::new());
        let successor = line(&[edge.clone(), inside], Rule::ForAll, &[&all, &edge], vec![clash]);
        let parts = line(&[exists.clone(), all], Rule::Exists, &[&exists], vec![successor]);
        line(std::slice::from_ref(&root), Rule::And, &[&root], vec![parts])
    };
    let is_accepted = |tableau, filler| ClosedTableau::accept(tableau, &goal(filler)).is_some();
    assert!(is_accepted(attempt(&a, 1), &a));
    assert!(!is_accepted(attempt(&a, 1), &b), "it is about another axiom");
    assert!(!is_accepted(attempt(&b, 1), &b), "the clash is none");
    assert!(!is_accepted(attempt(&a, 0), &a), "the successor is not new");
    type Change<'c> = &'c dyn Fn(&mut Tableau);
    let changes: [(&str, Change); 4] = [
        ("a branch is open", &|it| it.children[0].children.clear()),
        ("the rule does not give that", &|it| it.children[0].statements.push(In(0, b.clone()))),
        ("a premise is not on the branch", &|it| _ = it.children[0].statements.pop()),
        ("the root assumes more", &|it| it.statements.push(In(0, b.clone()))),
    ];
    for (why, change) in changes {
        let mut tableau = attempt(&a, 1);
        change(&mut tableau);
        assert!(!is_accepted(tableau, &a), "{why}");
    }
}
