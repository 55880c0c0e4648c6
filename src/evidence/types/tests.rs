//! Graphs by hand, with the roots that the judge accepts. `reason::tests::types` holds it against the evaluator.

use super::*;
use crate::ontology::Role;
use crate::syntax::read::Reading;

/// A node is its classes, with `@r` for a loop. A branch is `first-last count roles… child`.
fn accepted(axioms: &str, nodes: &str, branches: &str) -> Option<Vec<Node>> {
    let declared = format!("concept A, B, C, D; role r, s, t; {axioms}");
    let ontology = Reading::default().text("test", &declared).unwrap_or_else(|error| panic!("{error}"));
    let name = |word: &str| ontology.vocabulary.namesake(word).unwrap();
    let role = |word: &str| word.strip_suffix('⁻').map_or_else(|| Role::Name(name(word)), |it| Role::Inverse(name(it)));
    let mut graph = TypeGraph::default();
    for label in nodes.split(';') {
        let own = Nodes::of(graph.size..graph.size + 1);
        graph.size += 1;
        for word in label.split_whitespace() {
            match word.strip_prefix('@') {
                Some(word) => graph.loops.push((role(word), own.clone())),
                None => {
                    _ = graph
                        .classes
                        .insert(name(word), own.or(&graph.classes.get(&name(word)).cloned().unwrap_or_default()))
                }
            }
        }
    }
    for branch in branches.split_terminator(';') {
        let [parents, count, ref roles @ .., child] = Vec::from_iter(branch.split_whitespace())[..] else { panic!() };
        let (first, last) = parents.split_once('-').unwrap_or((parents, parents));
        let parents = first.parse().unwrap()..last.parse::<Node>().unwrap() + 1;
        let (child, count) = (child.parse().unwrap(), count.parse().unwrap());
        graph.branches.push(Branch { parents, child, count, roles: graph.role_sets.len() as u32 });
        graph.role_sets.push(roles.iter().copied().map(role).collect());
    }
    let size = graph.size;
    let model = TypeModel::accept(graph, &ontology, &|| false, |work| work())?;
    Some((0..size).filter(|&node| model.has_root(node)).collect())
}

#[test]
fn a_root_is_accepted_only_if_its_whole_tree_is_a_model() {
    for (axioms, nodes, branches, roots) in [
        ("A ⊑ B", "A B; A; B", "", &[0, 2][..]),
        ("A ⊑ ∃r.B", "A; A; A; B; C", "0 1 r 3; 1 1 s 3; 2 1 r 4", &[0]),
        ("B ⊑ ⊥", "A; A; C; B", "0 1 r 2; 2 1 r 3", &[1]),
        ("A ⊑ ∃r.A", "A; A", "0-1 1 r 1", &[0]),
        ("A ⊑ ∃s.B; r ⊑ s", "A; B", "0 1 r 1", &[0]),
        ("A ⊑ ∃s⁻.B; inverse(r, s)", "A; B", "0 1 r 1", &[0]),
        ("A ⊑ ∀r.C; Trans(r)", "A; C; B", "0 1 r 1; 1 1 r 2", &[]),
        ("A ⊑ ∀t.C; r ∘ s⁻ ⊑ t", "A; B; D", "0 1 r 1; 1 1 s⁻ 2", &[]),
        // The path goes down to the child, and back to the root.
        ("A ⊑ ∀t.C; r ∘ r⁻ ⊑ t", "A; B", "0 1 r 1", &[]),
        ("A ⊑ ∀t.C; r ∘ s ⊑ t", "A @r; B", "0 1 s 1", &[]),
        ("A ⊑ ∀t.C; r ∘ s ⊑ t", "A; B", "0 1 r 1", &[0]),
        ("Disjoint(A, B, C)", "A; A C; D", "", &[0, 2]),
        ("DisjointUnion(A, B, C)", "A B; A; B; A B C", "", &[0]),
        ("Domain(r, A); Range(r, B)", "A; C; A; B; C", "0-1 1 r 3; 2 1 r 4", &[0]),
    ] {
        assert_eq!(accepted(axioms, nodes, branches).as_deref(), Some(roots), "{axioms}");
    }
}

#[test]
fn a_copy_has_one_parent_of_several() {
    for (axioms, nodes, branches, roots) in [
        ("InvFunc(r)", "A; A; B", "0-1 5 r 2", &[0, 1][..]),
        ("InvFunc(r)", "A; B; C", "0 1 r 1; 1 1 r⁻ 2", &[]),
        ("B ⊑ ∃r⁻.A", "A; A; B", "0-1 1 r 2", &[0, 1]),
        ("B ⊑ ∃r⁻.A", "A; C; B", "0-1 1 r 2", &[]),
        ("B ⊑ ∃r⁻.A", "A; A; B", "0 1 r 2; 1 1 s 2", &[]),
        ("B ⊑ ≥2 r⁻.A", "A; A; B", "0 1 r 2; 1 1 r 2", &[]),
        ("∃r⁻.A ⊑ C", "A; D; B", "0-1 1 r 2", &[]),
        ("A ⊑ ¬∃r⁻.A", "A; A", "0 1 r 1", &[]),
    ] {
        assert_eq!(accepted(axioms, nodes, branches).as_deref(), Some(roots), "{axioms}");
    }
}

#[test]
fn neighbours_are_counted_and_pairs_are_compared() {
    for (axioms, nodes, branches, roots) in [
        ("A ⊑ =3 r.B", "A; A; A; B", "0-2 2 r 3; 1-2 1 r 3; 2 1 r 3", &[1][..]),
        ("A ⊑ =2 r", "A @r; A; B", "0-1 1 r 2", &[0]),
        ("A ⊑ ≥2 r", "A @r @r⁻", "", &[]),
        ("A ⊑ ≤1 t; r ⊑ t; s ⊑ t", "A; A; B", "0 1 r s 2; 1 1 r 2; 1 1 s 2", &[0]),
        ("A ⊑ ≤1 r; Trans(r)", "A; B; C", "0 1 r 1; 1 1 r 2", &[]),
        ("Dis(r, s)", "A; A; A @r @s⁻; B", "0 1 r⁻ s⁻ 3; 1 1 r s⁻ 3", &[1]),
        ("Asym(r)", "A; A; A @r; B", "0 1 r r⁻ 3; 1 1 r 3", &[1]),
        ("Irr(s); r ⊑ s", "A @r; A", "", &[1]),
        ("Irr(r); Sym(r); Trans(r)", "A; B", "0 1 r 1", &[]),
        ("Ref(r)", "A @r; A", "", &[0]),
    ] {
        assert_eq!(accepted(axioms, nodes, branches).as_deref(), Some(roots), "{axioms}");
    }
}

#[test]
fn no_copy_is_an_individual_or_has_a_value() {
    for (axioms, roots) in
        [("A ⊑ {a}", &[1][..]), ("A ⊑ ∃r.{a}", &[1]), ("A ⊑ ∃d.xsd:integer", &[1]), ("{a} ⊑ ⊥", &[0, 1])]
    {
        assert_eq!(accepted(axioms, "A; B", "").as_deref(), Some(roots), "{axioms}");
    }
}

#[test]
fn what_reaches_beyond_a_tree_or_the_graph_is_refused() {
    for axioms in ["B ⊑ ∀U.¬A", "Rule: (∀U.B)(?x) → C(?x)", "¬r ⊑ s", "U ⊑ r"] {
        assert_eq!(accepted(axioms, "A", ""), None, "{axioms}");
    }
    for branches in ["0 1 r 1", "0-1 1 r 0", "0 0 r 0"] {
        assert_eq!(accepted("A ⊑ ∃r.A", "A", branches), None, "{branches}");
    }
    assert_eq!(accepted("r ⊑ U", "A", ""), Some(vec![0]));
}

#[test]
fn work_that_was_not_done_accepts_nothing() {
    let ontology = Reading::default().text("test", "⊤ ⊑ A").unwrap();
    let graph = || TypeGraph { size: 1, ..TypeGraph::default() };
    assert!(TypeModel::accept(graph(), &ontology, &|| false, |_| ()).is_none());
    assert!(TypeModel::accept(graph(), &ontology, &|| true, |work| work()).is_none());
}

#[test]
fn sets_of_intervals_are_sets() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let mut intervals =
            || Vec::from_iter((0..random.usize(..6)).map(|_| (random.u32(..16)..random.u32(..17), random.u64(..3))));
        let (first, second) = (intervals(), intervals());
        let [a, b] = [&first, &second].map(|it| Nodes::from_iter(it.iter().map(|(nodes, _)| nodes.clone())));
        let heavy = Nodes::with_weight(first.iter().filter(|it| !it.0.is_empty()).cloned().collect(), 3);
        for node in 0..17 {
            let [in_a, in_b] = [&first, &second].map(|it| it.iter().any(|(nodes, _)| nodes.contains(&node)));
            let weight: u64 = first.iter().filter(|it| it.0.contains(&node)).map(|it| it.1).sum();
            let found = [&a, &a.or(&b), &a.and(&b), &a.without(&b), &heavy].map(|nodes| nodes.contains(node));
            assert_eq!(found, [in_a, in_a || in_b, in_a && in_b, in_a && !in_b, weight >= 3]);
        }
    }
}
