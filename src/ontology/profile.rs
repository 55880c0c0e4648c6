//! The name of an ontology's logic, and the restrictions of SROIQ that it breaks.

use std::collections::{BTreeMap, BTreeSet};

use super::{Axiom, Bound, Characteristic, Concept, DataRole, Name, Part, Role};

/// The name by the scheme `((ALC | S)[H] | SR)[O][I][F | N | Q](D)`, or `AL` with `U` and `E` below ALC.
pub fn logic(axioms: &[Axiom]) -> String {
    if axioms.iter().any(Axiom::is_sentence) {
        return "first-order logic".to_owned();
    }
    let mut letters = BTreeSet::new();
    for axiom in axioms {
        letters.extend(axiom_letters(axiom).chars());
        axiom.walk(&mut |part| {
            letters.extend(match part {
                Part::Concept(concept) => concept_letter(concept),
                Part::Role(Role::Inverse(_)) => Some('I'),
                Part::Role(Role::Name(_)) | Part::Individual(_) | Part::Predicate(_) | Part::Function(_) => None,
                Part::Role(_) => Some('R'),
                Part::DataRole(_) | Part::Range(_) | Part::Literal(_) => Some('D'),
            });
        });
    }
    let has = |letter| letters.contains(&letter);
    let first = |choices: &str| choices.chars().find(|&letter| has(letter)).map(String::from).unwrap_or_default();
    let base = match () {
        _ if has('R') => "SR".to_owned(),
        _ if has('S') => format!("S{}", first("H")),
        _ if has('C') || (has('U') && has('E')) => format!("ALC{}", first("H")),
        _ => format!("AL{}{}", first("UE"), first("H")),
    };
    format!("{base}{}{}{}{}", first("O"), first("I"), first("QNF"), if has('D') { "(D)" } else { "" })
}

fn axiom_letters(axiom: &Axiom) -> &'static str {
    match axiom {
        Axiom::Characteristic(Characteristic::Transitive, _) => "S",
        Axiom::Characteristic(Characteristic::Symmetric, _) | Axiom::InverseRoles(..) => "I",
        Axiom::Characteristic(Characteristic::Functional, _) | Axiom::FunctionalData(_) => "F",
        Axiom::Characteristic(Characteristic::InverseFunctional, _) => "IF",
        Axiom::Characteristic(..) | Axiom::DisjointRoles(_) | Axiom::DisjointDataRoles(_) => "R",
        Axiom::EquivalentRoles(roles) if matches!(roles[..], [Role::Name(_), Role::Inverse(_)]) => "I",
        Axiom::SubDataRole(_, DataRole::Universal) => "",
        Axiom::SubRole(..) | Axiom::EquivalentRoles(_) | Axiom::SubDataRole(..) | Axiom::EquivalentDataRoles(_) => "H",
        Axiom::DisjointUnion(..) => "U",
        Axiom::DisjointClasses(concepts) if concepts.iter().any(|c| c.name().is_none()) => "C",
        _ => "",
    }
}

fn concept_letter(concept: &Concept) -> Option<char> {
    match concept {
        Concept::Not(c) if c.name().is_none() => Some('C'),
        Concept::Or(_) => Some('U'),
        Concept::Exists(_, c) if **c != Concept::Top => Some('E'),
        Concept::OneOf(_) | Concept::HasValue(..) => Some('O'),
        Concept::HasSelf(_) => Some('R'),
        Concept::Count(_, _, _, c) if **c != Concept::Top => Some('Q'),
        Concept::DataCount(_, _, _, range) if **range != crate::data::DataRange::ANY => Some('Q'),
        Concept::Count(Bound::AtMost, 1, ..) => Some('F'),
        Concept::Count(..) | Concept::DataCount(..) => Some('N'),
        _ => None,
    }
}

/// A way in which an axiom takes the ontology outside SROIQ.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Breach {
    /// This role has a transitive or composed sub-role, yet is counted, or is in `Self`, disjointness, irreflexivity or asymmetry.
    NotSimple(Name),
    /// No order of the roles fits this chain.
    Irregular,
    /// A negated or composed role stands where SROIQ has none.
    RoleExpression,
}

/// Each breach with the position of its axiom.
pub fn breaches(axioms: &[Axiom]) -> Vec<(usize, Breach)> {
    // `above` has the simple inclusions, and `later` the order that chains need as well.
    let (mut above, mut later) = (BTreeMap::<Name, Vec<Name>>::new(), BTreeMap::<Name, Vec<Name>>::new());
    let (mut composite, mut strict) = (Vec::new(), Vec::new());
    for (i, axiom) in axioms.iter().enumerate() {
        for (sub, sup) in axiom.as_role_inclusions() {
            let (Some(head), mut links) = (sup.name(), sub.links()) else { continue };
            if let [only] = links[..] {
                only.name().into_iter().for_each(|name| above.entry(name).or_default().push(head));
            } else {
                composite.push(head);
                match links[..] {
                    [a, b] if *a == sup && *b == sup => links.clear(),
                    [a, ..] if *a == sup => drop(links.remove(0)),
                    [.., z] if *z == sup => drop(links.pop()),
                    _ => {}
                }
                strict.extend(links.iter().filter_map(|link| Some((i, link.name()?, head))));
            }
            links.iter().filter_map(|link| link.name()).for_each(|name| later.entry(name).or_default().push(head));
        }
    }
    let composite = reachable(&above, composite);
    let is_cyclic = |&(_, link, head): &(usize, Name, Name)| reachable(&later, vec![head]).contains(&link);
    let mut found: Vec<_> = strict.into_iter().filter(is_cyclic).map(|(i, ..)| (i, Breach::Irregular)).collect();
    for (i, axiom) in axioms.iter().enumerate() {
        let mut simple: Vec<&Role> = match axiom {
            Axiom::Characteristic(
                Characteristic::Transitive | Characteristic::Symmetric | Characteristic::Reflexive,
                _,
            ) => Vec::new(),
            Axiom::Characteristic(_, r) => vec![r],
            Axiom::DisjointRoles(rs) => rs.iter().collect(),
            Axiom::SubRole(r, Role::Not(s)) => vec![r, s],
            _ => Vec::new(),
        };
        let mut expressions = 0;
        axiom.walk(&mut |part| match part {
            Part::Concept(Concept::Count(_, _, r, _) | Concept::HasSelf(r)) => simple.push(r),
            Part::Role(Role::Not(_) | Role::Compose(..)) => expressions += 1,
            _ => {}
        });
        let allowed = match axiom {
            Axiom::SubRole(r, Role::Not(_)) if r.links().len() == 1 => 1,
            Axiom::SubRole(r, _) => r.links().len() - 1,
            _ => 0,
        };
        found.extend(
            simple
                .iter()
                .filter_map(|r| r.name())
                .find(|name| composite.contains(name))
                .map(|r| (i, Breach::NotSimple(r))),
        );
        found.extend((expressions > allowed).then_some((i, Breach::RoleExpression)));
    }
    found.sort_by_key(|&(i, _)| i);
    found.dedup();
    found
}

fn reachable(edges: &BTreeMap<Name, Vec<Name>>, mut open: Vec<Name>) -> BTreeSet<Name> {
    let mut reached = BTreeSet::new();
    while let Some(name) = open.pop() {
        if reached.insert(name) {
            open.extend(edges.get(&name).into_iter().flatten());
        }
    }
    reached
}
