//! The variables of a bounded query for the functions and the predicates that only first-order sentences have.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::sat::Lit;
use crate::evidence::model::{Element, Fact};
use crate::fol::{Node, Term};
use crate::ontology::Name;

/// For each element, whether a ground term stands for it. Exactly one holds.
pub type Row = Rc<[Lit]>;

#[derive(Default)]
pub struct Tables {
    pub tuples: BTreeMap<(Name, Vec<Element>), Lit>,
    pub functions: BTreeMap<(Name, Vec<Element>), Row>,
    pub terms: FxHashMap<(Name, Vec<Row>), Row>,
}

impl Tables {
    /// Each fact with its variable. Only one that is about elements of the domain means anything.
    pub fn facts(&self) -> impl Iterator<Item = (Fact, Lit)> + '_ {
        let images = self.functions.iter().flat_map(|((function, arguments), row)| {
            (0..)
                .zip(row.iter())
                .map(|(value, &lit)| (Fact::Image(*function, [&arguments[..], &[value]].concat()), lit))
        });
        self.tuples.iter().map(|((predicate, tuple), &lit)| (Fact::Tuple(*predicate, tuple.clone()), lit)).chain(images)
    }

    pub fn tuple_variables(&self) -> impl Iterator<Item = Lit> + '_ {
        self.tuples.values().copied()
    }
}

/// Whether the node is an atom with a function, or with another arity than 1 or 2.
pub fn is_general(node: &Node) -> bool {
    let is_applied = |term: &Term| matches!(term, Term::Application(_));
    match node {
        Node::Atom(_, s, t) => is_applied(s) || t.as_ref().is_some_and(is_applied),
        Node::Equal(s, t) => is_applied(s) || is_applied(t),
        node => matches!(node, Node::Tuple(..)),
    }
}
