//! Where an axiom may fail in a type graph.

use super::Nodes;
use super::concepts::Judge;
use super::concepts::Side::{Lower, Upper};
use super::edges::inverse;
use crate::evidence::model::implied::{inclusion, link};
use crate::ontology::{Axiom, Characteristic, Concept, DataRole, Kind, Part, Role, pairs};

/// Whether it holds in the disjoint union of two interpretations if it holds in each, and only the first has individuals.
pub fn is_local(axiom: &Axiom) -> bool {
    let mut is_local = !axiom.is_sentence() && (!matches!(axiom, Axiom::Rule(_)) || axiom.is_dl_safe());
    let is_plain = |role: &Role| role.links().iter().all(|link| link.name().is_some() || **link == Role::Empty);
    match axiom {
        Axiom::SubRole(_, Role::Universal) | Axiom::SubDataRole(_, DataRole::Universal) => {}
        Axiom::SubRole(r, Role::Not(s)) => is_local = is_plain(r) && is_plain(s),
        _ => axiom.walk(&mut |part| match part {
            Part::Role(role) => is_local &= is_plain(role),
            Part::DataRole(role) => is_local &= *role != DataRole::Universal,
            _ => {}
        }),
    }
    is_local
}

/// Whether it may be false of a tree alone, since it speaks of individuals or of datatypes.
pub fn needs_more(axiom: &Axiom) -> bool {
    matches!(axiom, Axiom::Rule(_) | Axiom::DatatypeDefinition(..))
        || axiom.has_name(|_, kind| kind == Kind::Individual)
}

impl<'g> Judge<'g> {
    /// The axiom, which is local, holds in each tree that has no copy of these nodes.
    pub fn violations(&self, axiom: &'g Axiom) -> Nodes {
        match axiom {
            Axiom::SubClass(c, d) => self.outside(c, d),
            Axiom::EquivalentClasses(cs) => {
                Nodes::union(cs.iter().zip(cs.iter().cycle().skip(1)).map(|(c, d)| self.outside(c, d)))
            }
            Axiom::DisjointClasses(cs) => self.in_several(cs),
            Axiom::DisjointUnion(c, cs) => {
                let uncovered =
                    self.bound(c, Upper).without(&Nodes::union(cs.iter().map(|part| self.bound(part, Lower))));
                Nodes::union(cs.iter().map(|part| self.outside(part, c))).or(&uncovered).or(&self.in_several(cs))
            }
            Axiom::Domain(r, c) => self.sources(r).without(&self.bound(c, Lower)),
            Axiom::Range(r, c) => self.sources(&r.inverse()).without(&self.bound(c, Lower)),
            Axiom::SubRole(..)
            | Axiom::EquivalentRoles(_)
            | Axiom::InverseRoles(..)
            | Axiom::Characteristic(Characteristic::Transitive | Characteristic::Symmetric, _) => {
                Nodes::union(axiom.as_role_inclusions().iter().map(|(sub, sup)| match sup {
                    // The roles are the least that make the inclusions between names true.
                    _ if *sup == Role::Universal || (self.is_closed && inclusion(sub, sup).is_some()) => {
                        Nodes::default()
                    }
                    Role::Not(other) => self.in_both(sub, other),
                    _ => self.sources(sub),
                }))
            }
            Axiom::DisjointRoles(rs) => Nodes::union(pairs(rs).map(|(r, s)| self.in_both(r, s))),
            Axiom::Characteristic(Characteristic::Asymmetric, r) => self.in_both(r, &r.inverse()),
            Axiom::Characteristic(Characteristic::Reflexive, r) => self.all.without(&self.has_self(r, Lower)),
            Axiom::Characteristic(Characteristic::Irreflexive, r) => self.has_self(r, Upper),
            Axiom::Characteristic(Characteristic::Functional, r) => self.at_least(2, r, self.all.clone(), Upper),
            Axiom::Characteristic(Characteristic::InverseFunctional, r) => {
                self.at_least(2, &r.inverse(), self.all.clone(), Upper)
            }
            // No copy has a value.
            Axiom::SubDataRole(..)
            | Axiom::EquivalentDataRoles(_)
            | Axiom::DisjointDataRoles(_)
            | Axiom::DataDomain(..)
            | Axiom::DataRange(..)
            | Axiom::FunctionalData(_)
            | Axiom::DatatypeDefinition(..) => Nodes::default(),
            // These speak of individuals only.
            Axiom::Key(_)
            | Axiom::Rule(_)
            | Axiom::ClassAssertion(..)
            | Axiom::RoleAssertion(..)
            | Axiom::NegativeRoleAssertion(..)
            | Axiom::DataAssertion(..)
            | Axiom::NegativeDataAssertion(..)
            | Axiom::Same(_)
            | Axiom::Different(_) => Nodes::default(),
            Axiom::Sentence(_) => self.all.clone(),
        }
    }

    fn outside(&self, sub: &'g Concept, sup: &'g Concept) -> Nodes {
        let inside = self.bound(sub, Upper);
        if inside.is_empty() { inside } else { inside.without(&self.bound(sup, Lower)) }
    }

    fn in_several(&self, concepts: &'g [Concept]) -> Nodes {
        if let [c, d] = concepts {
            return self.bound(c, Upper).and(&self.bound(d, Upper));
        }
        let members = Vec::from_iter(concepts.iter().map(|c| self.bound(c, Upper)));
        Nodes::with_weight(members.iter().flat_map(Nodes::intervals).map(|nodes| (nodes, 1)).collect(), 2)
    }

    /// Each pair that is in both roles has an end at one of these nodes.
    fn in_both(&self, r: &Role, s: &Role) -> Nodes {
        let (edges, simple) = (&self.edges, |role: &Role| link(role).filter(|_| !self.edges.implied.has(role)));
        let Some((r, s)) = simple(r).zip(simple(s)) else { return self.sources(r).and(&self.sources(s)) };
        let shared = |(r, s)| edges.along_into(r, &self.all).filter(move |branch| edges.has(branch, s));
        let branches = [(r, s), (inverse(r), inverse(s))].into_iter().flat_map(shared);
        edges.loops(r).and(&edges.loops(s)).or(&branches.map(|branch| branch.parents.clone()).collect())
    }
}
