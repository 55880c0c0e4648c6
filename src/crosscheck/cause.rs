//! The likely cause of a fault: where it crashed, or else the constructors that its reproducer cannot do without.

use std::collections::BTreeSet;

use crate::data::{DataRange, Datatype, Family};
use crate::ontology::{Axiom, Characteristic, Concept, DataRole, Part, Role, Vocabulary};

/// Those beyond ALC, which nearly every reproducer has some of.
pub fn constructors<'a>(axioms: impl IntoIterator<Item = &'a Axiom>, vocabulary: &Vocabulary) -> BTreeSet<String> {
    let mut words = BTreeSet::new();
    for axiom in axioms {
        words.extend(of_axiom(axiom));
        axiom.walk(&mut |part| match part {
            Part::Concept(concept) => words.extend(of_concept(concept)),
            Part::Role(Role::Inverse(_)) => _ = words.insert("inverse roles"),
            Part::Role(Role::Universal) => _ = words.insert("the universal role"),
            Part::Role(Role::Empty) => _ = words.insert("the empty role"),
            Part::Role(Role::Compose(..)) => _ = words.insert("role chains"),
            Part::DataRole(DataRole::Empty | DataRole::Universal) => _ = words.insert("a built-in data role"),
            Part::DataRole(_) => _ = words.insert("data"),
            Part::Range(range) => words.extend(range.parts().flat_map(of_range)),
            Part::Literal(literal) => words.extend(literal.value().family().map(of_family)),
            Part::Individual(name) if vocabulary.is_anonymous(*name) => _ = words.insert("anonymous individuals"),
            Part::Role(_) | Part::Individual(_) | Part::Predicate(_) | Part::Function(_) => {}
        });
    }
    words.into_iter().map(str::to_owned).collect()
}

fn of_axiom(axiom: &Axiom) -> Option<&'static str> {
    use Characteristic::*;
    Some(match axiom {
        Axiom::DisjointUnion(..) => "disjoint unions",
        Axiom::DisjointRoles(_) | Axiom::SubRole(_, Role::Not(_)) => "disjoint roles",
        Axiom::SubRole(Role::Compose(..), _) => "role chains",
        Axiom::SubRole(..) | Axiom::EquivalentRoles(_) => "role inclusions",
        Axiom::InverseRoles(..) | Axiom::Characteristic(Symmetric, _) => "inverse roles",
        Axiom::Characteristic(Transitive, _) => "transitivity",
        Axiom::Characteristic(Asymmetric, _) => "asymmetry",
        Axiom::Characteristic(Reflexive, _) => "reflexivity",
        Axiom::Characteristic(Irreflexive, _) => "irreflexivity",
        Axiom::Characteristic(Functional | InverseFunctional, _) | Axiom::FunctionalData(_) => "counting",
        Axiom::SubDataRole(..) | Axiom::EquivalentDataRoles(_) => "data role inclusions",
        Axiom::DisjointDataRoles(_) => "disjoint data roles",
        Axiom::DatatypeDefinition(..) => "datatype definitions",
        Axiom::Key(_) => "keys",
        Axiom::Rule(_) => "rules",
        Axiom::NegativeRoleAssertion(..) | Axiom::NegativeDataAssertion(..) => "negative assertions",
        Axiom::Same(_) | Axiom::Different(_) => "equality",
        _ => return None,
    })
}

fn of_concept(concept: &Concept) -> Option<&'static str> {
    match concept {
        Concept::OneOf(_) | Concept::HasValue(..) => Some("nominals"),
        Concept::HasSelf(_) => Some("Self"),
        Concept::Count(..) | Concept::DataCount(..) => Some("counting"),
        _ => None,
    }
}

fn of_range(range: &DataRange) -> impl Iterator<Item = &'static str> {
    let (word, family) = match range {
        DataRange::Datatype(Datatype::Other(_)) => (Some("datatype definitions"), None),
        DataRange::Datatype(_) => (None, range.family()),
        DataRange::Restriction(..) => (Some("facets"), range.family()),
        DataRange::OneOf(literals) => (None, literals.first().and_then(|literal| literal.value().family())),
        DataRange::Not(_) => (Some("data complements"), None),
        DataRange::And(_) => (Some("data intersections"), None),
        DataRange::Or(_) => (Some("data unions"), None),
    };
    word.into_iter().chain(family.map(of_family))
}

fn of_family(family: Family) -> &'static str {
    match family {
        Family::Text => "strings",
        Family::Number => "numbers",
        Family::Float | Family::Double => "floating point",
        Family::Boolean => "truth values",
        Family::Hex | Family::Base64 => "binary data",
        Family::Uri => "IRIs",
        Family::Xml => "XML",
        Family::Time | Family::Calendar(_) | Family::Duration => "times",
    }
}

/// The exception and the method, from an adapter's `java.lang.SomeException: why at a.b.Class.method(Class.java:1)`.
pub fn site(message: &str) -> Option<String> {
    let (failure, frame) = message.rsplit_once(" at ").filter(|(_, frame)| frame.ends_with(')'))?;
    let exception = failure.split([':', ' ']).next()?.rsplit('.').next()?;
    let (path, method) = frame.split('(').next()?.rsplit_once('.')?;
    // Endless recursion overflows the stack anywhere.
    (exception != "StackOverflowError")
        .then(|| format!("{exception} in {}.{method}", path.rsplit('.').next().unwrap_or(path)))
}
