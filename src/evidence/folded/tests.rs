//! The judge against the evaluator, on folded interpretations that are small enough to unravel.

use super::*;
use crate::crosscheck::random::tests::{Rich, for_all, seed, values};
use crate::evidence::model::{Element, Evaluator, Fact, Facts};
use crate::ontology::{Axiom, Characteristic, Name, Role};

fn link(rich: &mut Rich) -> Role {
    let name = rich.one_of(&rich.plain.roles.clone());
    rich.one_of(&[Role::Name(name), Role::Name(name), Role::Inverse(name)])
}

/// Its branches lead to later nodes only, unless it may be endless.
fn draw(rich: &mut Rich, may_be_endless: bool) -> Folded {
    let (singles, kinds) = (rich.random().u32(1..=2), rich.random().u32(1..=3));
    let (size, mut branches) = (singles + kinds, Vec::new());
    let mut graph = rich.interpretation(size, &values());
    graph.individuals.values_mut().for_each(|x| *x %= singles);
    for fact in graph.facts() {
        if let Fact::Edge(_, x, y) = fact {
            let is_allowed = x.max(y) < singles || ((x == y || x.min(y) < singles) && rich.random().u8(..3) == 0);
            graph.set(&fact, is_allowed);
        }
    }
    for child in singles..size {
        for i in 0..rich.random().u8(1..=2) {
            let (parent, count) =
                (rich.random().u32(..if may_be_endless && i > 0 { size } else { child }), rich.one_of(&[1, 1, 2]));
            branches.push(Branch {
                parent,
                child,
                count,
                roles: (0..rich.random().u8(..=2)).map(|_| link(rich)).collect(),
            });
        }
    }
    let inclusion =
        |rich: &mut Rich| (Role::chain((0..rich.random().u8(1..=2)).map(|_| link(rich)).collect()), link(rich));
    let closure = (0..rich.one_of(&[0, 0, 1, 2])).map(|_| inclusion(rich)).collect();
    Folded::new(graph, Folding { singles: singles as usize, branches, closure }).unwrap()
}

#[test]
fn what_the_judge_tells_is_true_of_the_unravelling() {
    let mut counts = [0; 3];
    for_all(1500, seed(), |seed| {
        let mut rich = Rich::new(seed);
        let folded = draw(&mut rich, false);
        let (whole, definitions) = (folded.unravelled(1000).unwrap(), definitions(&rich.definitions));
        assert_eq!(folded.size(), Copies::Finite(whole.size as u64));
        let closure =
            folded.folding().closure.iter().map(|(sub, sup)| Goal::Axiom(Axiom::SubRole(sub.clone(), sup.clone())));
        let goals = Vec::from_iter(closure.chain((0..20).map(|_| rich.goal())));
        let vocabulary = &rich.plain.blank.vocabulary;
        let judge = Judge::new(&folded, vocabulary, &definitions);
        for goal in goals {
            let axiom = match &goal {
                Goal::Axiom(axiom) => axiom.clone(),
                Goal::Exists(assertions) => Goal::denial(assertions, vocabulary).unwrap(),
            };
            let evaluator = Evaluator::new(&whole, vocabulary, &definitions);
            let (holds, told) = (evaluator.holds(&axiom), judge.violations(&axiom).map(|places| places.is_empty()));
            assert!(!evaluator.is_sure() || told.is_none_or(|told| told == holds), "{axiom:?} in {folded:?}");
            counts[told.map_or(2, usize::from)] += 1;
        }
    });
    assert!(counts[0] > 8000 && counts[1] > 8000 && counts[2] < 4000, "{counts:?}");
}

/// A kind that is split in two by its branches stands for the same elements, so nothing that was told may change.
#[test]
fn unfolding_an_endless_interpretation_once_keeps_what_was_told() {
    let mut told = 0;
    for_all(600, seed(), |seed| {
        let mut rich = Rich::new(seed);
        let folded = draw(&mut rich, true);
        let (mut folding, mut graph, new) =
            (folded.folding().clone(), Facts::default(), folded.graph().size as Element);
        let Some(i) = (1..folding.branches.len()).find(|&i| folding.branches[i - 1].child == folding.branches[i].child)
        else {
            return;
        };
        let old = std::mem::replace(&mut folding.branches[i].child, new);
        let copied = Vec::from_iter(
            folding.branches.iter().filter(|it| it.parent == old).map(|it| Branch { parent: new, ..it.clone() }),
        );
        folding.branches.extend(copied);
        let twin = |x: Element| if x == old { new } else { x };
        for fact in folded.graph().facts() {
            match fact {
                Fact::Instance(class, x) => [x, twin(x)].into_iter().for_each(|x| graph.add_instance(class, x)),
                Fact::Value(role, x, value) => {
                    [x, twin(x)].into_iter().for_each(|x| graph.add_value(role, x, value.clone()))
                }
                Fact::Edge(role, x, y) => {
                    [(x, y), (twin(x), twin(y))].into_iter().for_each(|(x, y)| graph.add_edge(role, x, y))
                }
                other => panic!("a folded model has {other:?}"),
            }
        }
        graph.individuals = folded.graph().individuals.clone();
        let (unfolded, definitions) =
            (Folded::new(graph.over(new as usize + 1), folding).unwrap(), definitions(&rich.definitions));
        assert_eq!(unfolded.size(), folded.size());
        for axiom in Vec::from_iter((0..20).map(|_| rich.axiom())) {
            let truth = |folded| {
                Judge::new(folded, &rich.plain.blank.vocabulary, &definitions)
                    .violations(&axiom)
                    .map(|it| it.is_empty())
            };
            if let Some((before, after)) = truth(&folded).zip(truth(&unfolded)) {
                assert_eq!(before, after, "{axiom:?} in {folded:?}");
                told += usize::from(folded.size() == Copies::Infinite);
            }
        }
    });
    assert!(told > 2000, "{told}");
}

/// A cycle is finite, so it would be in the first layers of an endless interpretation.
#[test]
fn a_role_that_is_told_to_have_no_cycle_has_none_in_the_first_layers() {
    const LAYERS: Element = 4;
    let mut told = 0;
    for_all(4000, seed(), |seed| {
        let mut rich = Rich::new(seed);
        let (drawn, role) = (draw(&mut rich, true), link(&mut rich));
        let (mut folding, mut graph) = (drawn.folding().clone(), drawn.graph().clone());
        folding.closure.push((Role::chain(vec![role.clone(), role.clone()]), role.clone()));
        for fact in graph.facts().into_iter().filter(|it| matches!(it, Fact::Edge(..))) {
            graph.set(&fact, rich.random().u8(..4) == 0);
        }
        let folded = Folded::new(graph.clone(), folding.clone()).unwrap();
        // Each kind gets a node in each layer in which it has copies, and the last layer has no children.
        let mut nodes = Vec::from_iter((0..folding.singles as Element).map(|x| (x, 0)));
        let (mut branches, mut facts, mut next) = (Vec::new(), Facts::default(), 0);
        while let Some(&(x, layer)) = nodes.get(next).filter(|it| it.1 < LAYERS) {
            for branch in folding.branches.iter().filter(|it| it.parent == x) {
                let node = (branch.child, layer + 1);
                nodes.extend((!nodes.contains(&node)).then_some(node));
                let child = nodes.iter().position(|it| *it == node).unwrap() as Element;
                branches.push(Branch { parent: next as Element, child, count: 1, roles: branch.roles.clone() });
            }
            next += 1;
        }
        let of = |x: Element| (0..).zip(&nodes).filter(move |it| it.1.0 == x).map(|it| it.0);
        for fact in graph.facts() {
            let Fact::Edge(r, x, y) = fact else { continue };
            of(x).for_each(|i| of(y).filter(|&j| x != y || i == j).for_each(|j| facts.add_edge(r, i, j)));
        }
        let layers = Folded::new(facts.over(nodes.len()), Folding { branches, ..folding }).unwrap();
        let (vocabulary, none) = (&rich.plain.blank.vocabulary, definitions(&[]));
        let (judge, Some(part)) = (Judge::new(&folded, vocabulary, &none), layers.unravelled(60)) else { return };
        for characteristic in [Characteristic::Irreflexive, Characteristic::Asymmetric] {
            let axiom = Axiom::Characteristic(characteristic, role.clone());
            if judge.holds(&axiom) {
                assert!(Evaluator::new(&part, vocabulary, &none).holds(&axiom), "{axiom:?} in {folded:?}");
                told += usize::from(!judge.evaluator(&judge.quotient).holds(&axiom));
            }
        }
    });
    assert!(told > 50, "{told}");
}

#[test]
fn parts_that_stand_for_nothing_are_refused_and_copies_are_counted() {
    let (r, branch) = (Name::auxiliary(0), |parent, child, count| Branch { parent, child, count, roles: Vec::new() });
    let line = || vec![branch(0, 1, 2), branch(1, 2, 3)];
    for (singles, branches, edge, place, expected) in [
        (1, line(), (0, 2), 0, Ok(Copies::Finite(9))),
        (1, [line(), vec![branch(0, 2, 1)]].concat(), (2, 2), 0, Ok(Copies::Finite(10))),
        (1, [line(), vec![branch(2, 1, 1)]].concat(), (0, 0), 0, Ok(Copies::Infinite)),
        (1, vec![branch(0, 1, 1 << 40), branch(1, 2, 1 << 40)], (0, 0), 0, Ok(Copies::Finite(u64::MAX))),
        (0, line(), (0, 0), 0, Err("all elements repeat")),
        (1, line(), (0, 0), 1, Err("an individual")),
        (1, line(), (1, 2), 0, Err("no branch links")),
        (2, line(), (0, 0), 0, Err("does not repeat")),
        (1, vec![branch(0, 1, 0), branch(1, 2, 1)], (0, 0), 0, Err("no children")),
        (1, vec![branch(0, 1, 1), branch(2, 2, 1)], (0, 0), 0, Err("no branches lead")),
    ] {
        let mut facts = Facts { individuals: [(r, place)].into_iter().collect(), ..Facts::default() };
        facts.add_edge(r, edge.0, edge.1);
        match (Folded::new(facts.over(3), Folding { singles, branches, closure: Vec::new() }), expected) {
            (Ok(folded), Ok(size)) => assert_eq!(folded.size(), size),
            (outcome, _) => {
                assert!(outcome.as_ref().is_err_and(|why| expected.is_err_and(|it| why.contains(it))), "{outcome:?}")
            }
        }
    }
}
