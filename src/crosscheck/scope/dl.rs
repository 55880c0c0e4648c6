//! What takes an ontology outside OWL 2 DL: sections 2.4, 4, 5.8 and 11 of the structural specification.
//!
//! A doubt counts as outside, since that only ever spares a reasoner. Rules are judged by their parts.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::values::{literal_fault, range_fault};
use crate::data::{DataRange, Literal};
use crate::iri;
use crate::ontology::profile::{self, Breach};
use crate::ontology::{Axiom, Characteristic, Concept, DataRole, Kind, Name, Part, PartMut, Role, Vocabulary, repeats};

/// The axioms that break a restriction, by position, each with one cause. Without them, others may come to break one.
pub fn violations(axioms: &[Axiom], vocabulary: &Vocabulary) -> BTreeMap<usize, String> {
    let definitions = Definitions::of(axioms);
    let local = axioms.iter().enumerate().filter_map(|(i, axiom)| Some((i, fault(axiom, vocabulary, &definitions)?)));
    local.chain(role_faults(axioms, vocabulary)).chain(forest_faults(axioms, vocabulary)).collect()
}

/// The universal and the empty role are composite in OWL 2, so a transitive stand-in for each tells what is simple.
pub fn role_faults(axioms: &[Axiom], vocabulary: &Vocabulary) -> Vec<(usize, String)> {
    let stand_ins = [0, 1].map(Name::auxiliary);
    let mut named = axioms.to_vec();
    for axiom in &mut named {
        axiom.walk_mut(&mut |part| match part {
            PartMut::Role(role @ Role::Universal) => *role = Role::Name(stand_ins[0]),
            PartMut::Role(role @ Role::Empty) => *role = Role::Name(stand_ins[1]),
            _ => {}
        });
    }
    named.extend(stand_ins.map(|name| Axiom::Characteristic(Characteristic::Transitive, Role::Name(name))));
    let cause = |breach| match breach {
        Breach::NotSimple(role) => {
            let built_in = stand_ins.iter().zip(["owl:topObjectProperty", "owl:bottomObjectProperty"]);
            let name = built_in.into_iter().find(|(name, _)| **name == role).map(|(_, name)| name);
            format!("{} is not a simple role", name.unwrap_or_else(|| iri::short_name(vocabulary.iri(role))))
        }
        Breach::Irregular => "the role hierarchy is not regular".to_owned(),
        Breach::RoleExpression => "a role is negated or composed".to_owned(),
    };
    profile::breaches(&named).into_iter().map(|(i, breach)| (i, cause(breach))).collect()
}

/// The anonymous individuals have to form trees, each with a root that has at most one edge to a named one.
fn forest_faults(axioms: &[Axiom], vocabulary: &Vocabulary) -> Vec<(usize, String)> {
    let (mut parents, mut anchors, mut faults) = (FxHashMap::default(), FxHashMap::<_, Vec<_>>::default(), Vec::new());
    let root = |parents: &mut FxHashMap<Name, Name>, start: Name| {
        let path = Vec::from_iter(std::iter::successors(Some(start), |name| parents.get(name).copied()));
        let (&root, below) = path.split_last().expect("a path has its start");
        parents.extend(below.iter().map(|&name| (name, root)));
        root
    };
    let mut members = Vec::new();
    for (i, axiom) in axioms.iter().enumerate() {
        let &Axiom::RoleAssertion(_, a, b) = axiom else { continue };
        members.extend([a, b].into_iter().filter(|&name| vocabulary.is_anonymous(name)));
        match [a, b].map(|name| vocabulary.is_anonymous(name)) {
            [true, true] => match [a, b].map(|name| root(&mut parents, name)) {
                [first, second] if first == second => faults.push(i),
                [first, second] => _ = parents.insert(first, second),
            },
            [false, false] => {}
            [is_first, _] => anchors.entry(if is_first { a } else { b }).or_default().push(i),
        }
    }
    members.retain(|name| anchors.get(name).is_none_or(|edges| edges.len() < 2));
    let rooted = rustc_hash::FxHashSet::from_iter(members.into_iter().map(|name| root(&mut parents, name)));
    for (name, edges) in anchors {
        faults.extend(edges.into_iter().skip(1).filter(|_| !rooted.contains(&root(&mut parents, name))));
    }
    faults.into_iter().map(|i| (i, "the anonymous individuals do not form a forest".to_owned())).collect()
}

/// How many definitions each datatype has. None is cyclic: the reader sets those aside.
struct Definitions<'a>(FxHashMap<&'a str, usize>);

impl<'a> Definitions<'a> {
    fn of(axioms: &'a [Axiom]) -> Self {
        let mut counts = FxHashMap::default();
        for axiom in axioms {
            if let Axiom::DatatypeDefinition(datatype, _) = axiom {
                *counts.entry(&**datatype).or_default() += 1;
            }
        }
        Definitions(counts)
    }

    fn fault(&self, datatype: &str) -> Option<&'static str> {
        match self.0.get(datatype) {
            None => Some("is outside the datatype map"),
            Some(1) => is_reserved(datatype).then_some("is reserved"),
            Some(_) => Some("has several definitions"),
        }
    }
}

fn is_reserved(name: &str) -> bool {
    [iri::OWL, iri::RDF, iri::RDFS, iri::XSD].iter().any(|namespace| name.starts_with(namespace))
}

fn fault(axiom: &Axiom, vocabulary: &Vocabulary, definitions: &Definitions) -> Option<String> {
    let is_anonymous = |name: &Name| vocabulary.is_anonymous(*name);
    let misplaced = || Some("an anonymous individual stands where only a named one may".to_owned());
    let mut found = match axiom {
        _ if repeats_an_operand(axiom) => Some("an operand is repeated".to_owned()),
        Axiom::Same(_)
        | Axiom::Different(_)
        | Axiom::NegativeRoleAssertion(..)
        | Axiom::NegativeDataAssertion(..)
        | Axiom::Rule(_)
            if axiom.has_name(|name, _| is_anonymous(&name)) =>
        {
            misplaced()
        }
        Axiom::DisjointUnion(union, _) if !matches!(union, Concept::Name(_) | Concept::Top | Concept::Bottom) => {
            Some("a disjoint union has no name".to_owned())
        }
        Axiom::Key(key) if key.roles.is_empty() && key.data_roles.is_empty() => Some("a key is empty".to_owned()),
        Axiom::SubDataRole(DataRole::Name(_) | DataRole::Empty, DataRole::Universal) => return None,
        _ => None,
    };
    axiom.walk(&mut |part| {
        found = found.take().or_else(|| match part {
            Part::Concept(Concept::OneOf(names)) if names.iter().any(is_anonymous) => misplaced(),
            Part::Concept(Concept::HasValue(_, name)) if is_anonymous(name) => misplaced(),
            Part::DataRole(DataRole::Universal) => Some("owl:topDataProperty is used".to_owned()),
            Part::Range(range) => range.parts().find_map(range_fault),
            Part::Literal(literal) => literal_fault(literal),
            _ => part.name().and_then(|(name, _)| name_fault(name, vocabulary)),
        });
    });
    let undefined = |datatype: &Arc<str>| Some(format!("{} {}", iri::shown(datatype), definitions.fault(datatype)?));
    let datatypes = axiom.datatypes();
    found.or_else(|| datatypes.iter().find_map(undefined))
}

fn as_set<T: Ord>(members: &mut Vec<T>) {
    members.sort();
    members.dedup();
}

/// The axiom as a parser takes it: enumerations are sets, and the spellings of one value are one literal.
fn as_parsed(axiom: &Axiom) -> Axiom {
    fn respell(range: &mut DataRange) {
        let plain = |literal: &mut Literal| *literal = Literal::of(literal.value().clone());
        match range {
            DataRange::OneOf(literals) => {
                literals.iter_mut().for_each(plain);
                as_set(literals);
            }
            DataRange::Restriction(_, facets) => facets.iter_mut().for_each(|facet| plain(&mut facet.literal)),
            DataRange::Not(inner) => respell(inner),
            DataRange::And(operands) | DataRange::Or(operands) => operands.iter_mut().for_each(respell),
            DataRange::Datatype(_) => {}
        }
    }
    let mut plain = axiom.clone();
    plain.walk_mut(&mut |part| match part {
        PartMut::Concept(Concept::OneOf(names)) => as_set(names),
        PartMut::Literal(literal) => *literal = Literal::of(literal.value().clone()),
        PartMut::Range(range) => respell(range),
        _ => {}
    });
    plain
}

/// Operands are sets, so things that are to be apart, or equal, must not have one twice.
fn repeats_an_operand(axiom: &Axiom) -> bool {
    let mut parsed = as_parsed(axiom);
    parsed.walk_mut(&mut |part| {
        if let PartMut::Concept(Concept::And(operands) | Concept::Or(operands)) = part {
            as_set(operands);
        }
    });
    parsed.repeats_an_operand() || matches!(axiom, Axiom::SubRole(r, Role::Not(s)) if *r == **s)
}

/// Whether an intersection or a union has an operand twice, which is allowed, but says nothing.
pub fn stutters(axiom: &Axiom) -> bool {
    let mut found = false;
    as_parsed(axiom).sorted().walk(&mut |part| match part {
        Part::Concept(Concept::And(operands) | Concept::Or(operands)) => found |= repeats(operands),
        Part::Range(range) => found |= range.parts().any(|part| repeats(part.operands())),
        _ => {}
    });
    found
}

fn name_fault(name: Name, vocabulary: &Vocabulary) -> Option<String> {
    let (text, kinds) = (vocabulary.iri(name), vocabulary.kinds(name));
    let clash = [[Kind::Role, Kind::DataRole], [Kind::Concept, Kind::Datatype]]
        .into_iter()
        .find(|pair| pair.iter().all(|&kind| kinds.has(kind)));
    match clash {
        Some([a, b]) => Some(format!("{} is {} and {}", iri::short_name(text), a.with_article(), b.with_article())),
        None if vocabulary.get(&iri::of_name(text)).is_some_and(|other| other != name) => {
            Some(format!("{text} and <{}> are one name in OWL", iri::of_name(text)))
        }
        None => is_reserved(text).then(|| format!("{} is reserved", iri::shown(text))),
    }
}

/// Whether no declaration of this name may stand in OWL 2 DL.
pub fn is_illegal(name: Name, vocabulary: &Vocabulary) -> bool {
    name_fault(name, vocabulary).is_some()
}
