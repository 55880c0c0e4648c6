//! The operands that are sets in OWL: putting them in order, and finding those that are repeated.

use std::borrow::Cow;

use super::{Axiom, Concept, PartMut};
use crate::data::DataRange;

pub fn repeats<T: PartialEq>(sorted: &[T]) -> bool {
    sorted.windows(2).any(|pair| pair[0] == pair[1])
}

fn as_set<T: Ord>(operands: &mut Vec<T>) {
    operands.sort();
    operands.dedup();
}

fn range_as_sets(range: &mut DataRange) {
    match range {
        DataRange::Datatype(_) => {}
        DataRange::Restriction(_, facets) => as_set(facets),
        DataRange::OneOf(literals) => as_set(literals),
        DataRange::Not(range) => range_as_sets(range),
        DataRange::And(ranges) | DataRange::Or(ranges) => {
            ranges.iter_mut().for_each(range_as_sets);
            as_set(ranges);
        }
    }
}

/// One form for the concepts that OWL calls structurally equivalent.
fn as_sets(concept: &Concept) -> Concept {
    let mut concept = concept.clone();
    concept.walk_mut(&mut |part| match part {
        PartMut::Concept(Concept::And(operands) | Concept::Or(operands)) => as_set(operands),
        PartMut::Concept(Concept::OneOf(individuals)) => as_set(individuals),
        PartMut::Range(range) => range_as_sets(range),
        _ => {}
    });
    concept
}

/// Puts the operands that `nested` gives in the place of their holder, and gives the one operand of the set if it has no other.
fn flatten<T: Ord>(operands: &mut Vec<T>, nested: impl Fn(&mut T) -> Option<&mut Vec<T>>) -> Option<T> {
    let parts = |mut it: T| nested(&mut it).map(std::mem::take).unwrap_or_else(|| vec![it]);
    *operands = operands.drain(..).flat_map(parts).collect();
    as_set(operands);
    if operands.len() == 1 { operands.pop() } else { None }
}

fn range_without_repetitions(range: &mut DataRange) {
    match range {
        DataRange::Not(inner) => range_without_repetitions(inner),
        DataRange::And(ranges) => {
            ranges.iter_mut().for_each(range_without_repetitions);
            let only = flatten(ranges, |it| if let DataRange::And(inner) = it { Some(inner) } else { None });
            only.into_iter().for_each(|it| *range = it);
        }
        DataRange::Or(ranges) => {
            ranges.iter_mut().for_each(range_without_repetitions);
            let only = flatten(ranges, |it| if let DataRange::Or(inner) = it { Some(inner) } else { None });
            only.into_iter().for_each(|it| *range = it);
        }
        _ => range_as_sets(range),
    }
}

impl Axiom {
    /// The [sorted](Self::sorted) axiom without the repetitions and brackets that mean nothing. A disjointness keeps its repetitions.
    pub fn without_repetitions(&self) -> Cow<'_, Axiom> {
        let Cow::Owned(mut axiom) = self.sorted() else { return Cow::Borrowed(self) };
        axiom.walk_mut(&mut |part| match part {
            PartMut::Concept(Concept::OneOf(individuals)) => individuals.dedup(),
            PartMut::Concept(concept) => {
                let only = match concept {
                    Concept::And(cs) => flatten(cs, |it| if let Concept::And(inner) = it { Some(inner) } else { None }),
                    Concept::Or(cs) => flatten(cs, |it| if let Concept::Or(inner) = it { Some(inner) } else { None }),
                    _ => None,
                };
                only.into_iter().for_each(|it| *concept = it);
            }
            PartMut::Range(range) => range_without_repetitions(range),
            _ => {}
        });
        match &mut axiom {
            Axiom::EquivalentClasses(cs) => as_set(cs),
            Axiom::DisjointClasses(cs) | Axiom::DisjointUnion(_, cs) => cs.sort(),
            Axiom::EquivalentRoles(roles) => roles.dedup(),
            Axiom::EquivalentDataRoles(roles) => roles.dedup(),
            Axiom::Same(individuals) => individuals.dedup(),
            Axiom::Key(key) => {
                key.roles.dedup();
                key.data_roles.dedup();
            }
            Axiom::Rule(rule) => {
                as_set(&mut rule.body);
                as_set(&mut rule.head);
            }
            _ => {}
        }
        Cow::Owned(axiom)
    }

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
        fn deduplicate<T, K: Eq + std::hash::Hash>(operands: &mut Vec<T>, key: impl Fn(&T) -> K) {
            let mut seen = rustc_hash::FxHashSet::default();
            let first = operands.first().filter(|_| operands.len() > 2).map(&key);
            if first.is_some_and(|first| operands.iter().any(|operand| key(operand) != first)) {
                operands.retain(|operand| seen.insert(key(operand)));
            }
        }
        match self {
            Axiom::DisjointClasses(cs) | Axiom::DisjointUnion(_, cs) => deduplicate(cs, as_sets),
            Axiom::DisjointRoles(rs) => deduplicate(rs, Clone::clone),
            Axiom::DisjointDataRoles(ds) => deduplicate(ds, Clone::clone),
            Axiom::Different(names) => deduplicate(names, Clone::clone),
            _ => {}
        }
    }
}
