//! The tractable description logics, which the scheme of letters from AL upward does not name.

use super::{Axiom, Characteristic, Concept, Role};

/// The least member of the EL family and of the DL-Lite family that has these axioms as they are written.
pub fn fragments(axioms: &[Axiom]) -> Vec<&'static str> {
    let least = |level: fn(&Axiom) -> Option<usize>| axioms.iter().try_fold(0, |all, axiom| Some(all | level(axiom)?));
    let el = least(el_features).map(|features| ["EL", "EL⊥", "ELH", "ELH⊥"].get(features).copied().unwrap_or("EL++"));
    // With both role inclusions and functionality, DL-Lite is no longer tractable in general.
    let lite =
        least(lite_features).and_then(|features| ["DL-Lite_core", "DL-Lite_R", "DL-Lite_F"].get(features).copied());
    el.into_iter().chain(lite).collect()
}

const BOTTOM: usize = 1;
const HIERARCHY: usize = 2;
/// Nominals, chains or ranges.
const BEYOND: usize = 4;

fn el_concept(concept: &Concept) -> Option<usize> {
    match concept {
        Concept::Top | Concept::Name(_) => Some(0),
        Concept::Bottom => Some(BOTTOM),
        Concept::And(cs) => el_concepts(cs),
        Concept::Exists(Role::Name(_), c) => el_concept(c),
        Concept::OneOf(names) if names.len() == 1 => Some(BEYOND),
        Concept::HasValue(Role::Name(_), _) => Some(BEYOND),
        _ => None,
    }
}

fn el_concepts<'c>(concepts: impl IntoIterator<Item = &'c Concept>) -> Option<usize> {
    concepts.into_iter().try_fold(0, |all, concept| Some(all | el_concept(concept)?))
}

fn el_features(axiom: &Axiom) -> Option<usize> {
    let is_named = |role: &Role| matches!(role, Role::Name(_));
    match axiom {
        Axiom::SubClass(c, d) => el_concepts([c, d]),
        Axiom::EquivalentClasses(cs) => el_concepts(cs),
        Axiom::DisjointClasses(cs) => Some(el_concepts(cs)? | BOTTOM),
        Axiom::Domain(Role::Name(_), c) | Axiom::ClassAssertion(c, _) => el_concept(c),
        Axiom::Range(Role::Name(_), c) => Some(el_concept(c)? | BEYOND),
        Axiom::RoleAssertion(Role::Name(_), ..) => Some(0),
        Axiom::SubRole(Role::Name(_), Role::Name(_)) => Some(HIERARCHY),
        Axiom::EquivalentRoles(rs) if rs.iter().all(is_named) => Some(HIERARCHY),
        Axiom::SubRole(chain, Role::Name(_)) if chain.links().into_iter().all(is_named) => Some(BEYOND),
        Axiom::Characteristic(Characteristic::Transitive | Characteristic::Reflexive, Role::Name(_)) => Some(BEYOND),
        Axiom::Same(_) | Axiom::Different(_) => Some(BEYOND),
        _ => None,
    }
}

/// 1 for role inclusions, and 2 for functionality.
fn lite_features(axiom: &Axiom) -> Option<usize> {
    fn is_basic(concept: &Concept) -> bool {
        matches!(concept, Concept::Name(_))
            || matches!(concept, Concept::Exists(r, c) if r.name().is_some() && **c == Concept::Top)
    }
    fn is_general(concept: &Concept) -> bool {
        match concept {
            Concept::Not(c) => is_basic(c),
            Concept::And(cs) => cs.iter().all(is_general),
            _ => is_basic(concept) || *concept == Concept::Bottom,
        }
    }
    let are_basic = |roles: &[&Role]| roles.iter().all(|role| role.name().is_some());
    let (is_within, features) = match axiom {
        Axiom::SubClass(Concept::And(cs), Concept::Bottom) => (cs.len() == 2 && cs.iter().all(is_basic), 0),
        Axiom::SubClass(c, d) => (is_basic(c) && is_general(d), 0),
        Axiom::EquivalentClasses(cs) | Axiom::DisjointClasses(cs) => (cs.iter().all(is_basic), 0),
        Axiom::Domain(r, c) | Axiom::Range(r, c) => (are_basic(&[r]) && is_general(c), 0),
        Axiom::ClassAssertion(c, _) => (is_basic(c), 0),
        Axiom::RoleAssertion(r, ..) => (are_basic(&[r]), 0),
        Axiom::SubRole(r, Role::Not(s)) => (are_basic(&[r, s]), 1),
        Axiom::SubRole(r, s) | Axiom::InverseRoles(r, s) => (are_basic(&[r, s]), 1),
        Axiom::EquivalentRoles(rs) | Axiom::DisjointRoles(rs) => (are_basic(&Vec::from_iter(rs)), 1),
        Axiom::Characteristic(Characteristic::Symmetric | Characteristic::Asymmetric, r) => (are_basic(&[r]), 1),
        Axiom::Characteristic(Characteristic::Functional | Characteristic::InverseFunctional, r) => {
            (are_basic(&[r]), 2)
        }
        _ => (false, 0),
    };
    is_within.then_some(features)
}
