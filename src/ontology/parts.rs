//! Walking over the parts of an axiom, to read them or to change them.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::formula::{Formula, Predicate, Term};
use super::{Argument, Atom, Axiom, Concept, DataRole, Key, Kind, Name, Role, Rule};
use crate::data::{DataRange, Datatype, Literal};

/// Defines a walk that visits inner parts before the part that holds them. A data range is one part.
macro_rules! walk {
    ($Part:ident, $walk:ident, $iter:ident, $parts:ident $(, $mut:tt)?; $($shared:lifetime)?) => {
        // The two walks are one text, and not every part is changed anywhere.
        #[allow(dead_code)]
        pub enum $Part<'a> {
            Concept(&'a $($mut)? Concept),
            Role(&'a $($mut)? Role),
            DataRole(&'a $($mut)? DataRole),
            Individual(&'a $($mut)? Name),
            Range(&'a $($mut)? DataRange),
            Literal(&'a $($mut)? Literal),
            Predicate(&'a $($mut)? Name),
            Function(&'a $($mut)? Name),
        }

        impl Role {
            pub fn $walk<$($shared)?>(&$($shared)? $($mut)? self, visit: &mut impl FnMut($Part$(<$shared>)?)) {
                match self {
                    Role::Not(r) => r.$walk(visit),
                    Role::Compose(r, s) => [r, s].into_iter().for_each(|r| r.$walk(visit)),
                    Role::Name(_) | Role::Inverse(_) | Role::Universal | Role::Empty => {}
                }
                visit($Part::Role(self));
            }
        }

        impl Concept {
            pub fn $walk<$($shared)?>(&$($shared)? $($mut)? self, visit: &mut impl FnMut($Part$(<$shared>)?)) {
                match self {
                    Concept::Top | Concept::Bottom | Concept::Name(_) => {}
                    Concept::Not(c) => c.$walk(visit),
                    Concept::And(cs) | Concept::Or(cs) => cs.$iter().for_each(|c| c.$walk(visit)),
                    Concept::OneOf(names) => names.$iter().for_each(|a| visit($Part::Individual(a))),
                    Concept::Exists(r, c) | Concept::ForAll(r, c) | Concept::Count(_, _, r, c) => {
                        r.$walk(visit);
                        c.$walk(visit);
                    }
                    Concept::HasValue(r, a) => {
                        r.$walk(visit);
                        visit($Part::Individual(a));
                    }
                    Concept::HasSelf(r) => r.$walk(visit),
                    Concept::DataExists(d, range) | Concept::DataForAll(d, range) | Concept::DataCount(_, _, d, range) => {
                        visit($Part::DataRole(d));
                        visit($Part::Range(range));
                    }
                    Concept::DataHasValue(d, v) => {
                        visit($Part::DataRole(d));
                        visit($Part::Literal(v));
                    }
                }
                visit($Part::Concept(self));
            }
        }

        impl Atom {
            fn $walk<$($shared)?>(&$($shared)? $($mut)? self, visit: &mut impl FnMut($Part$(<$shared>)?)) {
                let (first, second) = match self {
                    Atom::Concept(c, x) => {
                        c.$walk(visit);
                        (x, None)
                    }
                    Atom::Role(r, x, y) => {
                        r.$walk(visit);
                        (x, Some(y))
                    }
                    Atom::DataRole(d, x, v) => {
                        visit($Part::DataRole(d));
                        (x, Some(v))
                    }
                    Atom::DataRange(range, v) => {
                        visit($Part::Range(range));
                        (v, None)
                    }
                    Atom::Same(x, y) | Atom::Different(x, y) => (x, Some(y)),
                    Atom::BuiltIn(call) => {
                        call.range.$iter().for_each(|range| visit($Part::Range(range)));
                        return call.arguments.$iter().for_each(|argument| argument.$walk(visit));
                    }
                };
                std::iter::once(first).chain(second).for_each(|argument| argument.$walk(visit));
            }
        }

        impl Argument {
            fn $walk<$($shared)?>(&$($shared)? $($mut)? self, visit: &mut impl FnMut($Part$(<$shared>)?)) {
                match self {
                    Argument::Individual(a) => visit($Part::Individual(a)),
                    Argument::Literal(v) => visit($Part::Literal(v)),
                    Argument::Variable(_) => {}
                }
            }
        }

        impl Term {
            fn $walk<$($shared)?>(&$($shared)? $($mut)? self, visit: &mut impl FnMut($Part$(<$shared>)?)) {
                match self {
                    Term::Variable(_) => {}
                    Term::Individual(a) => visit($Part::Individual(a)),
                    Term::Literal(v) => visit($Part::Literal(v)),
                    Term::Function(f, arguments) => {
                        arguments.$iter().for_each(|term| term.$walk(visit));
                        visit($Part::Function(f));
                    }
                }
            }
        }

        impl Formula {
            pub fn $walk<$($shared)?>(&$($shared)? $($mut)? self, visit: &mut impl FnMut($Part$(<$shared>)?)) {
                let Formula::Atom(predicate, terms) = self else {
                    return self.$parts().$iter().for_each(|part| part.$walk(visit));
                };
                match predicate {
                    Predicate::Concept(c) => c.$walk(visit),
                    Predicate::Role(r) => r.$walk(visit),
                    Predicate::Other(p) => visit($Part::Predicate(p)),
                    Predicate::DataRole(d) => visit($Part::DataRole(d)),
                    Predicate::Range(range) => visit($Part::Range(range)),
                    Predicate::Equality | Predicate::BuiltIn(_) | Predicate::Named => {}
                }
                terms.$iter().for_each(|term| term.$walk(visit));
            }
        }

        impl Axiom {
            pub fn $walk<$($shared)?>(&$($shared)? $($mut)? self, visit: &mut impl FnMut($Part$(<$shared>)?)) {
                match self {
                    Axiom::SubClass(c, d) => [c, d].into_iter().for_each(|c| c.$walk(visit)),
                    Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) => cs.$iter().for_each(|c| c.$walk(visit)),
                    Axiom::DisjointUnion(c, cs) => std::iter::once(c).chain(cs).for_each(|c| c.$walk(visit)),
                    Axiom::SubRole(r, s) | Axiom::InverseRoles(r, s) => [r, s].into_iter().for_each(|r| r.$walk(visit)),
                    Axiom::EquivalentRoles(rs) | Axiom::DisjointRoles(rs) => rs.$iter().for_each(|r| r.$walk(visit)),
                    Axiom::Domain(r, c) | Axiom::Range(r, c) => {
                        r.$walk(visit);
                        c.$walk(visit);
                    }
                    Axiom::Characteristic(_, r) => r.$walk(visit),
                    Axiom::SubDataRole(d, e) => [d, e].into_iter().for_each(|d| visit($Part::DataRole(d))),
                    Axiom::EquivalentDataRoles(ds) | Axiom::DisjointDataRoles(ds) => {
                        ds.$iter().for_each(|d| visit($Part::DataRole(d)))
                    }
                    Axiom::DataDomain(d, c) => {
                        visit($Part::DataRole(d));
                        c.$walk(visit);
                    }
                    Axiom::DataRange(d, range) => {
                        visit($Part::DataRole(d));
                        visit($Part::Range(range));
                    }
                    Axiom::FunctionalData(d) => visit($Part::DataRole(d)),
                    Axiom::DatatypeDefinition(_, range) => visit($Part::Range(range)),
                    Axiom::Key(key) => {
                        let Key { concept, roles, data_roles } = &$($mut)? **key;
                        concept.$walk(visit);
                        roles.$iter().for_each(|r| r.$walk(visit));
                        data_roles.$iter().for_each(|d| visit($Part::DataRole(d)));
                    }
                    Axiom::ClassAssertion(c, a) => {
                        c.$walk(visit);
                        visit($Part::Individual(a));
                    }
                    Axiom::RoleAssertion(r, a, b) | Axiom::NegativeRoleAssertion(r, a, b) => {
                        r.$walk(visit);
                        [a, b].into_iter().for_each(|a| visit($Part::Individual(a)));
                    }
                    Axiom::DataAssertion(d, a, v) | Axiom::NegativeDataAssertion(d, a, v) => {
                        visit($Part::DataRole(d));
                        visit($Part::Individual(a));
                        visit($Part::Literal(v));
                    }
                    Axiom::Same(names) | Axiom::Different(names) => names.$iter().for_each(|a| visit($Part::Individual(a))),
                    Axiom::Sentence(sentence) => sentence.$walk(visit),
                    Axiom::Rule(rule) => {
                        let Rule { body, head, .. } = &$($mut)? **rule;
                        body.$iter().chain(head).for_each(|atom| atom.$walk(visit));
                    }
                }
            }
        }
    };
}

walk!(Part, walk, iter, parts; 'a);
walk!(PartMut, walk_mut, iter_mut, parts_mut, mut;);

impl Part<'_> {
    /// The name that this part is, if it is one.
    pub fn name(&self) -> Option<(Name, Kind)> {
        match self {
            Part::Concept(Concept::Name(a)) => Some((*a, Kind::Concept)),
            Part::Role(Role::Name(r) | Role::Inverse(r)) => Some((*r, Kind::Role)),
            Part::DataRole(DataRole::Name(d)) => Some((*d, Kind::DataRole)),
            Part::Individual(a) => Some((**a, Kind::Individual)),
            Part::Predicate(p) => Some((**p, Kind::Predicate)),
            Part::Function(f) => Some((**f, Kind::Function)),
            _ => None,
        }
    }
}

impl Axiom {
    /// Visits every occurrence of a name.
    pub fn for_each_name(&self, visit: &mut impl FnMut(Name, Kind)) {
        self.walk(&mut |part| {
            if let Some((name, kind)) = part.name() {
                visit(name, kind);
            }
        });
    }

    /// Its names in order, each once.
    pub fn names(&self) -> Vec<Name> {
        let mut names = Vec::new();
        self.for_each_name(&mut |name, _| names.push(name));
        names.sort_unstable();
        names.dedup();
        names
    }

    pub fn has_name(&self, test: impl Fn(Name, Kind) -> bool) -> bool {
        let mut has = false;
        self.for_each_name(&mut |name, kind| has |= test(name, kind));
        has
    }

    pub fn rename(&mut self, mut rename: impl FnMut(Name) -> Name) {
        self.walk_mut(&mut |part| match part {
            PartMut::Concept(Concept::Name(name))
            | PartMut::Role(Role::Name(name) | Role::Inverse(name))
            | PartMut::DataRole(DataRole::Name(name))
            | PartMut::Predicate(name)
            | PartMut::Function(name)
            | PartMut::Individual(name) => *name = rename(*name),
            _ => {}
        });
    }

    /// Replaces every name, and the variables of a rule too.
    pub fn rename_all(&mut self, mut rename: impl FnMut(Name) -> Name) {
        self.rename(&mut rename);
        if let Axiom::Rule(rule) = self {
            rule.rename_variables(rename);
        }
    }

    /// The datatypes in it that are outside the datatype map.
    pub fn datatypes(&self) -> Vec<Arc<str>> {
        fn collect(range: &DataRange, found: &mut Vec<Arc<str>>) {
            match range {
                DataRange::Datatype(Datatype::Other(datatype)) => found.push(datatype.clone()),
                _ => range.operands().iter().for_each(|operand| collect(operand, found)),
            }
        }
        let mut found =
            if let Axiom::DatatypeDefinition(defined, _) = self { vec![defined.clone()] } else { Vec::new() };
        self.walk(&mut |part| {
            if let Part::Range(range) = part {
                collect(range, &mut found);
            }
        });
        found
    }

    pub fn mentions_data(&self) -> bool {
        let mut found = false;
        self.walk(&mut |part| found |= matches!(part, Part::DataRole(_) | Part::Range(_) | Part::Literal(_)));
        found
    }

    /// The number of parts.
    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }
}

/// The names that some axioms use, in the order of first use.
#[derive(Debug, Default)]
pub struct Signature {
    by_kind: [Vec<Name>; 8],
    members: FxHashSet<(Name, Kind)>,
}

impl Signature {
    pub fn of<'a>(axioms: impl IntoIterator<Item = &'a Axiom>) -> Signature {
        let mut signature = Signature::default();
        signature.extend(axioms);
        signature
    }

    pub fn extend<'a>(&mut self, axioms: impl IntoIterator<Item = &'a Axiom>) {
        axioms.into_iter().for_each(|axiom| axiom.for_each_name(&mut |name, kind| self.insert(name, kind)));
    }

    pub fn insert(&mut self, name: Name, kind: Kind) {
        if self.members.insert((name, kind)) {
            self.by_kind[kind as usize].push(name);
        }
    }

    pub fn contains(&self, name: Name, kind: Kind) -> bool {
        self.members.contains(&(name, kind))
    }

    pub fn names(&self, kind: Kind) -> &[Name] {
        &self.by_kind[kind as usize]
    }
}
