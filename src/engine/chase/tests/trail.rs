//! Facts, the trail, and undoing.

use super::rows::{STEPS, ended, read, spell_facts, with_program};
use crate::budget::Budget;
use crate::engine::chase::fact::Fact;
use crate::engine::chase::graph::{Graph, HeldValue, Node};
use crate::engine::chase::learning::trail::{Level, Trail};
use crate::engine::chase::{Chase, Outcome, Strategy};
use crate::engine::program::Origin;
use crate::engine::program::symbols::{Atom, AtomKind, ContextId, DataRoleId, Element, Link, SlotId, ValueId};
use crate::engine::program::table::Id;

fn has(atom: usize) -> Fact {
    Fact::Has(Element::new(0), Atom::new(atom))
}

#[test]
fn different_facts_have_different_literals() {
    let mut facts = Vec::new();
    for (i, x, y) in (0..27).map(|n| (n / 9, Element::new(n / 3 % 3), Element::new(n % 3))) {
        facts.extend([
            Fact::Has(x, Atom::new(i)),
            Fact::Edge(Link::new(2 * i), x, y),
            Fact::same(x, y),
            Fact::Value(DataRoleId::new(i), x, ValueId::new(y.index())),
            Fact::Reuse(SlotId::new(i), y),
        ]);
    }
    let mut trail = Trail::default();
    for fact in facts {
        let lit = trail.lit(fact);
        assert_eq!((trail[lit].fact, trail.lit(fact)), (fact, lit));
    }
}

#[test]
fn a_fact_has_one_spelling() {
    let (r, x, y) = (Link::new(2), Element::new(0), Element::new(1));
    assert_eq!(Fact::edge(r.inverse(), y, x), Fact::Edge(r, x, y));
    assert_eq!(Fact::same(y, x), Fact::Same(x, y));
}

#[test]
fn an_atom_remembers_its_kind() {
    let (atom, context, slot) = (Atom::new(7), ContextId::new(7), SlotId::new(7));
    assert_eq!(
        [atom, Atom::context(context), Atom::denial(atom), Atom::tag(slot)].map(Atom::kind),
        [AtomKind::Compiled, AtomKind::Context(context), AtomKind::Denial(atom), AtomKind::Tag(slot)]
    );
}

#[test]
fn the_first_reason_stays_and_a_contradiction_names_both_sides() {
    let mut trail = Trail::default();
    let [a, b, c] = [1, 2, 3].map(|atom| trail.lit(has(atom)));
    trail.derive(has(1), &[], Origin::Definition).unwrap();
    trail.derive(has(2), &[a], Origin::Definition).unwrap();
    trail.derive(has(2), &[], Origin::Definition).unwrap();
    assert_eq!(trail.causes(b), [a]);
    trail.imply(!c, &[a], Origin::Definition).unwrap();
    assert_eq!((trail.assigned(has(3)), trail.holds(has(3))), (Some(!c), None));
    assert_eq!(trail.derive(has(3), &[b], Origin::Definition).unwrap_err().causes, [b, !c]);
}

#[test]
fn backtracking_undoes_the_levels_above_and_reports_what_was_propagated() {
    let mut trail = Trail::default();
    for decided in [1, 3, 5] {
        while trail.next_to_propagate().is_some() {}
        trail.decide(has(decided));
        let cause = trail.lit(has(decided));
        trail.derive(has(decided + 1), &[cause], Origin::Definition).unwrap();
    }
    trail.next_to_propagate();
    assert_eq!(trail.length_between(Level::ROOT, Level::new(3)), 4);
    let mut unlisted = Vec::new();
    trail.backtrack(Level::new(1), |fact, _| unlisted.push(fact));
    assert_eq!(unlisted, [5, 4, 3].map(has));
    assert_eq!(Vec::from_iter((1..=6).filter(|&atom| trail.assigned(has(atom)).is_some())), [1, 2]);
    assert!(trail.level() == Level::new(1) && trail.is_propagated());
}

#[test]
fn undoing_a_fact_that_was_never_listed_leaves_the_lists_alone() {
    let ([x, y, z], link, role) = ([0, 1, 2].map(Element::new), Link::new(0), DataRoleId::new(0));
    let (mut trail, mut graph) = (Trail::default(), Graph::from_iter([x, y, z].map(|_| Node::default())));
    let value = ValueId::new(0);
    graph[x].label.push(Atom::new(1));
    graph[x].values.push(HeldValue { role, value, lit: trail.lit(Fact::Value(role, x, value)) });
    graph[z].merged = Some((y, trail.lit(Fact::same(y, z))));
    graph.list_edge(link, x, y, trail.lit(Fact::edge(link, x, y)));
    for fact in [has(2), Fact::Value(role, x, ValueId::new(1)), Fact::same(x, z), Fact::edge(link, x, z)] {
        graph.unlist(fact, trail.lit(fact));
    }
    assert_eq!((graph[x].label.len(), graph[x].values.len(), graph.neighbours(x, link).count()), (1, 1, 1));
    assert_eq!(graph.representative(z), y);
}

#[test]
fn a_chase_that_is_undone_lists_what_it_did_before_and_can_be_run_again() {
    let ontology =
        read("r(a, b); d(a, 0); (A ⊔ B)(a); Disjoint(A, C, D); A ⊑ ∃r.{c} ⊓ ∃d.{1} ⊓ ∃s.E ⊓ ∀r.{b}; E ⊑ ∃s.E; B ⊑ A");
    let lists = |chase: &Chase| -> Vec<_> {
        let sizes = |x| {
            let node = &chase.graph[x];
            let edges: usize = node.edges.iter().map(|(_, list)| list.len()).sum();
            (x, node.label.len(), edges, node.values.len(), node.memberships.len())
        };
        chase.graph.live().into_iter().map(sizes).collect()
    };
    let facts = |chase: &Chase| spell_facts(&ontology, &chase.interpretation(&Budget::unlimited()).unwrap());
    with_program(&ontology, |program| {
        let mut chase = ended(program, Strategy::Reuse, Outcome::Complete);
        let (first, elements) = (facts(&chase), chase.graph.len());
        chase.backtrack(Level::ROOT);
        assert_eq!(lists(&chase), lists(&ended(program, Strategy::Necessary, Outcome::Complete)));
        assert_eq!(chase.run(STEPS, &Budget::unlimited()), Ok(Outcome::Complete));
        assert_eq!((facts(&chase), chase.graph.len()), (first, elements));
    });
}
