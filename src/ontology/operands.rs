//! The operands that are sets in OWL: putting them in order, and finding those that are repeated.

use std::borrow::Cow;

use super::{Axiom, Concept, PartMut};

pub fn repeats<T: PartialEq>(sorted: &[T]) -> bool {
    sorted.windows(2).any(|pair| pair[0] == pair[1])
}

impl Axiom {
    /// The axiom with the operands of commutative constructors in order.
    pub fn sorted(&self) -> Cow<'_, Axiom> {
        let simple = |concept: &Concept| match concept {
            Concept::Exists(_, filler) => filler.name().is_some(),
            other => other.name().is_some(),
        };
        match self {
            Axiom::SubClass(c, d) if simple(c) && simple(d) => return Cow::Borrowed(self),
            Axiom::ClassAssertion(Concept::Name(_), _) | Axiom::RoleAssertion(..) | Axiom::DataAssertion(..) => {
                return Cow::Borrowed(self);
            }
            _ => {}
        }
        let mut axiom = self.clone();
        axiom.walk_mut(&mut |part| match part {
            PartMut::Concept(Concept::And(operands) | Concept::Or(operands)) => operands.sort(),
            PartMut::Concept(Concept::OneOf(individuals)) => individuals.sort(),
            PartMut::Range(range) => range.sort(),
            _ => {}
        });
        match &mut axiom {
            Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) | Axiom::DisjointUnion(_, cs) => cs.sort(),
            Axiom::EquivalentRoles(roles) | Axiom::DisjointRoles(roles) => roles.sort(),
            Axiom::EquivalentDataRoles(roles) | Axiom::DisjointDataRoles(roles) => roles.sort(),
            Axiom::Same(individuals) | Axiom::Different(individuals) => individuals.sort(),
            Axiom::InverseRoles(r, s) if *r > *s => std::mem::swap(r, s),
            Axiom::Key(key) => {
                key.roles.sort();
                key.data_roles.sort();
            }
            Axiom::Rule(rule) => {
                rule.body.sort();
                rule.head.sort();
            }
            _ => {}
        }
        Cow::Owned(axiom)
    }

    /// Whether it is a list of things that are to be equal, or apart, with fewer than two. It then says nothing.
    pub fn has_one_operand(&self) -> bool {
        match self {
            Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) => cs.len() < 2,
            Axiom::EquivalentRoles(rs) | Axiom::DisjointRoles(rs) => rs.len() < 2,
            Axiom::EquivalentDataRoles(ds) | Axiom::DisjointDataRoles(ds) => ds.len() < 2,
            Axiom::Same(names) | Axiom::Different(names) => names.len() < 2,
            _ => false,
        }
    }

    /// Whether a list of things that are to be equal, or apart, has one twice. Tools differ on what that means.
    pub fn repeats_an_operand(&self) -> bool {
        match &*self.sorted() {
            Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) | Axiom::DisjointUnion(_, cs) => repeats(cs),
            Axiom::EquivalentRoles(rs) | Axiom::DisjointRoles(rs) => repeats(rs),
            Axiom::EquivalentDataRoles(ds) | Axiom::DisjointDataRoles(ds) => repeats(ds),
            Axiom::Same(names) | Axiom::Different(names) => repeats(names),
            _ => false,
        }
    }

    /// The operands of these axioms are sets in OWL. With only one left, the axiom stays as it is, and is a contradiction.
    pub fn drop_repeated_operands(&mut self) {
        fn deduplicate<T: Clone + Eq + std::hash::Hash>(operands: &mut Vec<T>) {
            let mut seen = rustc_hash::FxHashSet::default();
            if operands.len() > 2 && operands.iter().any(|operand| *operand != operands[0]) {
                operands.retain(|operand| seen.insert(operand.clone()));
            }
        }
        match self {
            Axiom::DisjointClasses(cs) | Axiom::DisjointUnion(_, cs) => deduplicate(cs),
            Axiom::DisjointRoles(rs) => deduplicate(rs),
            Axiom::DisjointDataRoles(ds) => deduplicate(ds),
            Axiom::Different(names) => deduplicate(names),
            _ => {}
        }
    }
}
