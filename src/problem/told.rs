//! What the axioms say outright about names, without any reasoning.

use rustc_hash::{FxHashMap, FxHashSet};

use super::normal::conjuncts;
use crate::ontology::{Axiom, Characteristic, Concept, Name, Role};

#[derive(Default)]
pub struct Told<'a> {
    /// The conjuncts that a class is said to be below.
    pub necessary: FxHashMap<Name, Vec<&'a Concept>>,
    /// The concepts that a class is said to be equivalent to.
    pub definitions: FxHashMap<Name, Vec<&'a Concept>>,
    above: FxHashMap<Role, Vec<Role>>,
    pub transitive: FxHashSet<Name>,
}

fn reachable<T: Clone + PartialEq, I: Iterator<Item = T>>(start: T, next: impl Fn(&T) -> I) -> Vec<T> {
    /// Hierarchies this deep are only shown less tidily.
    const LIMIT: usize = 300;
    let (mut reached, mut done) = (vec![start], 0);
    while let Some(item) = reached.get(done).filter(|_| reached.len() < LIMIT).cloned() {
        for other in next(&item) {
            if !reached.contains(&other) {
                reached.push(other);
            }
        }
        done += 1;
    }
    reached
}

impl<'a> Told<'a> {
    /// Subclass axioms are kept only for the classes that `is_wanted` accepts.
    pub fn new(axioms: &'a [Axiom], is_wanted: impl Fn(Name) -> bool) -> Told<'a> {
        let mut told = Told::default();
        for axiom in axioms {
            match axiom {
                Axiom::SubClass(Concept::Name(a), c) if is_wanted(*a) => {
                    told.necessary.entry(*a).or_default().extend(conjuncts(c))
                }
                Axiom::SubClass(..) => {}
                Axiom::EquivalentClasses(cs) => {
                    for (a, c) in cs.iter().filter_map(Concept::name).flat_map(|a| cs.iter().map(move |c| (a, c))) {
                        if c.name() != Some(a) {
                            told.necessary.entry(a).or_default().extend(conjuncts(c));
                            told.definitions.entry(a).or_default().push(c);
                        }
                    }
                }
                Axiom::DisjointUnion(whole, parts) => {
                    parts
                        .iter()
                        .filter_map(Concept::name)
                        .for_each(|part| told.necessary.entry(part).or_default().push(whole));
                }
                Axiom::Characteristic(Characteristic::Transitive, r) => told.transitive.extend(r.name()),
                _ => {
                    for (sub, sup) in
                        axiom.as_role_inclusions().into_iter().filter(|(sub, sup)| sub.name().and(sup.name()).is_some())
                    {
                        told.above.entry(sub.inverse()).or_default().push(sup.inverse());
                        told.above.entry(sub).or_default().push(sup);
                    }
                }
            }
        }
        told
    }

    pub fn parents(&self, class: Name) -> impl Iterator<Item = Name> + use<'_> {
        self.necessary.get(&class).into_iter().flatten().filter_map(|concept| concept.name())
    }

    /// The class, and then those above it, nearest first.
    pub fn ancestors(&self, class: Name) -> Vec<Name> {
        reachable(class, |&class| self.parents(class))
    }

    /// The role, and then those above it.
    pub fn roles_above(&self, role: Role) -> Vec<Role> {
        reachable(role, |role| self.above.get(role).into_iter().flatten().cloned())
    }

    /// Those of the classes that are above none of the others. Of equivalent ones, one is kept.
    pub fn most_specific(&self, classes: &[Name]) -> Vec<Name> {
        let mut implied = FxHashSet::default();
        for &class in classes {
            if implied.contains(&class) {
                continue;
            }
            let mut open: Vec<Name> = self.parents(class).collect();
            while let Some(above) = open.pop() {
                if above != class && implied.insert(above) {
                    open.extend(self.parents(above));
                }
            }
        }
        classes.iter().copied().filter(|class| !implied.contains(class)).collect()
    }
}
