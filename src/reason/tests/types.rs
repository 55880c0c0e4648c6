//! The judge of type graphs against the evaluator, and their finder against that judge.

use super::*;
use crate::crosscheck::random::tests::{Rich, for_all, planted, random_cases, seed};
use crate::engine::types::search;
use crate::evidence::model::{Element, Facts};
use crate::evidence::types::{Branch, Node, Nodes, TypeGraph, TypeModel};
use crate::ontology::edit::Edit;
use crate::ontology::{Kind, Role, definitions};

/// Its branches lead to later nodes, so each tree is finite.
fn random_graph(ontology: &Ontology, seed: u64) -> TypeGraph {
    let (mut random, vocabulary) = (fastrand::Rng::with_seed(seed), &ontology.vocabulary);
    let roles = Vec::from_iter(vocabulary.of_kind(Kind::Role).flat_map(|r| [Role::Name(r), Role::Inverse(r)]));
    let mut graph = TypeGraph { size: random.u32(1..6), ..TypeGraph::default() };
    let size = graph.size;
    let some = |random: &mut fastrand::Rng, odds| {
        Nodes::from_iter((0..size).filter(|_| random.u8(..odds) == 0).map(|x| x..x + 1))
    };
    graph.classes.extend(vocabulary.of_kind(Kind::Concept).map(|class| (class, some(&mut random, 2))));
    graph.loops.extend(roles.iter().map(|role| (role.clone(), some(&mut random, 16))));
    for i in 0..if size > 1 && !roles.is_empty() { random.u32(..5) } else { 0 } {
        let child = random.u32(1..size);
        let first = random.u32(..child);
        graph.branches.push(Branch {
            parents: first..random.u32(first..child) + 1,
            child,
            count: random.u64(1..3),
            roles: i,
        });
        graph.role_sets.push((0..random.usize(1..3)).filter_map(|_| random.choice(&roles).cloned()).collect());
    }
    graph
}

/// The tree of the root, with the edges that the role inclusions imply, and beside it an element for all individuals.
fn tree(graph: &TypeGraph, root: Node, ontology: &Ontology) -> Interpretation {
    let add = |facts: &mut Facts, role: &Role, x, y| match *role {
        Role::Inverse(r) => facts.add_edge(r, y, x),
        _ => facts.add_edge(role.name().unwrap(), x, y),
    };
    let (mut facts, mut copies, mut x) = (Facts::default(), vec![root], 0);
    while let Some(&node) = copies.get(x as usize) {
        graph.classes.iter().filter(|it| it.1.contains(node)).for_each(|(&class, _)| facts.add_instance(class, x));
        graph.loops.iter().filter(|it| it.1.contains(node)).for_each(|(role, _)| add(&mut facts, role, x, x));
        for branch in graph.branches.iter().filter(|branch| branch.parents.contains(&node)) {
            for _ in 0..branch.count {
                graph.role_sets[branch.roles as usize]
                    .iter()
                    .for_each(|it| add(&mut facts, it, x, copies.len() as Element));
                copies.push(branch.child);
            }
        }
        x += 1;
    }
    facts.individuals.extend(ontology.vocabulary.of_kind(Kind::Individual).map(|a| (a, x)));
    let inclusions =
        Vec::from_iter(ontology.axioms.iter().flat_map(Axiom::as_role_inclusions).filter(|it| it.1.name().is_some()));
    loop {
        let (so_far, definitions) = (facts.clone().over(copies.len() + 1), Default::default());
        let evaluator = Evaluator::new(&so_far, &ontology.vocabulary, &definitions);
        let mut is_closed = true;
        for (sub, sup) in &inclusions {
            for pair in evaluator.violations(&Axiom::SubRole(sub.clone(), sup.clone())) {
                add(&mut facts, sup, pair[0], pair[1]);
                is_closed = false;
            }
        }
        if is_closed {
            return so_far;
        }
    }
}

#[test]
fn no_axiom_fails_in_the_tree_of_an_accepted_root() {
    let mut counts = [0; 2];
    for_all(certificates::cases(6000), (random_cases(4, Rich::new), seed()), |(Case { ontology, .. }, seed)| {
        // In half of the cases some axioms come by an edit.
        let later = (0..ontology.axioms.len()).filter(|&i| seed >> 32 & 1 == 1 && seed >> i & 1 == 1);
        let first = ontology.without(&Vec::from_iter(later));
        let model = TypeModel::accept(random_graph(&ontology, seed), &first, &|| false, |work| work());
        let Some(model) = model.and_then(|it| it.after(&Edit::between(&first, &ontology)?, &|| false)) else { return };
        let (graph, definitions) = (random_graph(&ontology, seed), definitions(&ontology.axioms));
        for root in (0..graph.size).filter(|&node| model.has_root(node)) {
            let tree = tree(&graph, root, &first);
            let (evaluator, outside) =
                (Evaluator::new(&tree, &ontology.vocabulary, &definitions), tree.size as Element - 1);
            for axiom in &ontology.axioms {
                let inside = evaluator.violations(axiom).into_iter().find(|at| at.iter().any(|&x| x != outside));
                assert_eq!(inside, None, "{axiom:?} at root {root} of {graph:?}");
            }
            counts[usize::from(tree.size > 2)] += 1;
        }
    });
    assert_at_least(counts, [3000, 800]);
}

/// Classification would get by with a graph that is rejected, only slowly, so nothing else would show it.
#[test]
fn the_judge_accepts_nearly_all_roots_that_the_search_finds() {
    let mut counts = [0; 2];
    let mut check = |ontology: &Ontology| {
        let (negation, budget) = (Negation::default(), Budget::unlimited());
        let problem = Problem::new(&ontology.vocabulary, &ontology.axioms, &negation, &budget);
        let program = Program::with_all_classes(&problem, false, &budget).unwrap();
        let found = search(&mut Saturation::new(&program, &budget), |_| true, true, &budget).unwrap();
        if let Some(model) = TypeModel::accept(found.graph, ontology, &|| false, |work| work()) {
            found.roots.iter().for_each(|&(_, node)| counts[usize::from(model.has_root(node))] += 1);
        }
    };
    for_all(certificates::cases(2000) / 2, planted(&[]), |planted| check(&planted.case.ontology));
    for_all(certificates::cases(2000) / 2, random_cases(12, Rich::new), |case| check(&case.ontology));
    println!("counts: {counts:?}");
    assert!(counts[1] > 3000 && counts[0] * 20 < counts[1], "{counts:?}");
}
