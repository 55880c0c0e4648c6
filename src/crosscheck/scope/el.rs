//! What takes an ontology of OWL 2 DL outside OWL 2 EL: section 2 of the specification of the profiles.

use std::collections::{BTreeMap, BTreeSet};

use crate::data::{Builtin, DataRange, Datatype, Literal};
use crate::ontology::{Axiom, Characteristic, Concept, Part, Role, Vocabulary};

/// The axioms outside the profile, by position, each with one cause.
pub fn violations(axioms: &[Axiom], vocabulary: &Vocabulary) -> BTreeMap<usize, String> {
    let ranges = Ranges::of(axioms);
    let cause = |axiom| constructor(axiom, vocabulary).or_else(|| ranges.fault(axiom));
    axioms.iter().enumerate().filter_map(|(i, axiom)| Some((i, format!("it has {}", cause(axiom)?)))).collect()
}

fn constructor(axiom: &Axiom, vocabulary: &Vocabulary) -> Option<&'static str> {
    use Characteristic::*;
    let mut found = match axiom {
        Axiom::DisjointUnion(..) => Some("a union"),
        Axiom::DisjointRoles(_) | Axiom::DisjointDataRoles(_) | Axiom::SubRole(_, Role::Not(_)) => {
            Some("disjoint roles")
        }
        Axiom::InverseRoles(..) | Axiom::Characteristic(Symmetric, _) => Some("an inverse role"),
        Axiom::Characteristic(Functional | InverseFunctional, _) => Some("a functional role"),
        Axiom::Characteristic(Asymmetric, _) => Some("an asymmetric role"),
        Axiom::Characteristic(Irreflexive, _) => Some("an irreflexive role"),
        Axiom::Rule(_) => Some("a rule"),
        _ => None,
    };
    axiom.walk(&mut |part| {
        // Inner parts come first, and the outermost cause is the one to tell.
        let cause = match part {
            Part::Concept(Concept::Not(_)) => Some("a complement"),
            Part::Concept(Concept::Or(_)) => Some("a union"),
            Part::Concept(Concept::OneOf(names)) if names.len() != 1 => Some("an enumeration"),
            Part::Concept(Concept::ForAll(..) | Concept::DataForAll(..)) => Some("a universal restriction"),
            Part::Concept(Concept::Count(..) | Concept::DataCount(..)) => Some("a number restriction"),
            Part::Role(Role::Inverse(_)) => Some("an inverse role"),
            Part::Individual(name) if vocabulary.is_anonymous(*name) => Some("an anonymous individual"),
            Part::Range(range) if !range.parts().all(is_plain) => Some("such a data range"),
            Part::Literal(literal) if !has_datatype(literal) => Some("such a literal"),
            _ => None,
        };
        found = cause.or(found);
    });
    found
}

fn is_plain(range: &DataRange) -> bool {
    match range {
        DataRange::Datatype(datatype) => is_in_profile(datatype),
        DataRange::OneOf(literals) => matches!(&literals[..], [only] if has_datatype(only)),
        DataRange::And(_) => true,
        DataRange::Restriction(..) | DataRange::Not(_) | DataRange::Or(_) => false,
    }
}

fn has_datatype(literal: &Literal) -> bool {
    literal.language().is_some() || is_in_profile(literal.datatype())
}

/// Any of these share no value, or infinitely many.
fn is_in_profile(datatype: &Datatype) -> bool {
    use Builtin::*;
    let &Datatype::Builtin(builtin) = datatype else { return true };
    matches!(builtin, PlainLiteral | XmlLiteral | Literal | Real | Rational | Decimal | Integer | NonNegativeInteger)
        || matches!(builtin, String | NormalizedString | Token | Name | NcName | NmToken)
        || matches!(builtin, HexBinary | Base64Binary | AnyUri | DateTime | DateTimeStamp)
}

/// The ranges that are stated of each role, and the roles directly above it.
#[derive(Default)]
struct Ranges<'a> {
    stated: BTreeMap<&'a Role, Vec<&'a Concept>>,
    above: BTreeMap<Role, Vec<Role>>,
}

impl<'a> Ranges<'a> {
    fn of(axioms: &'a [Axiom]) -> Self {
        let mut ranges = Ranges::default();
        for axiom in axioms {
            if let Axiom::Range(role, concept) = axiom {
                ranges.stated.entry(role).or_default().push(concept);
            }
            axiom
                .as_role_inclusions()
                .into_iter()
                .for_each(|(sub, sup)| ranges.above.entry(sub).or_default().push(sup));
        }
        ranges
    }

    fn imposed(&self, role: &Role) -> BTreeSet<&'a Concept> {
        let (mut open, mut seen) = (vec![role], BTreeSet::new());
        while let Some(role) = open.pop() {
            open.extend(seen.insert(role).then(|| self.above.get(role)).flatten().into_iter().flatten());
        }
        seen.into_iter().filter_map(|role| self.stated.get(role)).flatten().copied().collect()
    }

    fn fault(&self, axiom: &Axiom) -> Option<&'static str> {
        let Axiom::SubRole(chain @ Role::Compose(..), sup) = axiom else { return None };
        let is_inherited = self.imposed(sup).is_subset(&self.imposed(chain.links().last()?));
        (!is_inherited).then_some("a chain whose last link lacks a range of the role above")
    }
}
