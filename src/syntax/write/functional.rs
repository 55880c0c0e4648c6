//! OWL 2 functional syntax.

use std::cell::Cell;

use super::dl::bracketed;
use crate::data::{Builtin, DataRange, Datatype, Literal};
use crate::error::{Error, ErrorKind, Result};
use crate::iri;
use crate::ontology::{Argument, Atom, Axiom, Bound, Concept, DataRole, Kind, Name, Ontology, Role, Vocabulary};
use crate::syntax::{Names, Naming};
use crate::text::joined;

/// The axiom with full IRIs. `None` if OWL cannot say it, as with a negated role in a restriction.
pub fn axiom(axiom: &Axiom, vocabulary: &Vocabulary) -> Option<String> {
    let writer = Writer { vocabulary, is_beyond_owl: Cell::new(false) };
    let text = writer.axiom(axiom);
    (!writer.is_beyond_owl.get()).then_some(text)
}

/// The whole ontology as one document without imports, with a declaration for each name.
pub fn document(ontology: &Ontology) -> Result<String> {
    let vocabulary = &ontology.vocabulary;
    let mut out = String::new();
    for (prefix, namespace) in &iri::STANDARD_PREFIXES[..4] {
        out += &format!("Prefix({prefix}:=<{namespace}>)\n");
    }
    out += &format!("Ontology({}\n", bracketed(ontology.iri.as_deref().unwrap_or(iri::BARE.trim_end_matches('#'))));
    for kind in Kind::LOGICAL {
        for name in vocabulary.of_kind(kind).filter(|&name| !vocabulary.is_anonymous(name)) {
            out += &format!("Declaration({}({}))\n", kind.owl(), full_iri(vocabulary.iri(name)));
        }
    }
    for (written, &source) in ontology.axioms.iter().zip(&ontology.sources) {
        out += &axiom(written, vocabulary).ok_or_else(|| {
            let names = Names::new(vocabulary, Naming::Auto, "");
            let text = names.axiom(written);
            let error =
                Error::of(ErrorKind::Usage, format!("OWL 2 cannot express `{text}`")).in_place(&ontology.place(source));
            if let Axiom::Sentence(sentence) = written {
                return error
                    .remedy(format!("{}; `translate` takes any formula", super::obstacle::obstacle(sentence, &names)));
            }
            error.remedy("OWL has negated and composed roles only in some places; `translate` takes them anywhere")
        })?;
        out.push('\n');
    }
    Ok(out + ")\n")
}

/// A data range with full IRIs.
pub(super) fn range(range: &DataRange, vocabulary: &Vocabulary) -> String {
    Writer { vocabulary, is_beyond_owl: Cell::new(false) }.range(range)
}

pub fn full_iri(name: &str) -> String {
    if name.starts_with("_:") { name.to_owned() } else { bracketed(&iri::of_name(name)) }
}

struct Writer<'a> {
    vocabulary: &'a Vocabulary,
    is_beyond_owl: Cell<bool>,
}

fn call<T: AsRef<str>>(keyword: &str, arguments: impl IntoIterator<Item = T>) -> String {
    format!("{keyword}({})", joined(arguments, " "))
}

/// A constructor that needs two operands. With fewer it says nothing.
fn among(keyword: &str, operands: impl Iterator<Item = String>) -> String {
    let operands: Vec<_> = operands.collect();
    if operands.len() < 2 { "SubClassOf(owl:Thing owl:Thing)".to_owned() } else { call(keyword, operands) }
}

fn cardinality(sort: &str, bound: Bound) -> String {
    format!("{sort}{}Cardinality", ["Min", "Max", "Exact"][bound as usize])
}

impl Writer<'_> {
    fn name(&self, name: &Name) -> String {
        if name.is_auxiliary() {
            format!("<urn:swrl:var#x{}>", name.index())
        } else {
            full_iri(self.vocabulary.iri(*name))
        }
    }

    fn axiom(&self, axiom: &Axiom) -> String {
        let (concept, role, data_role) = (|c| self.concept(c), |r| self.role(r), |d| self.data_role(d));
        match axiom {
            Axiom::SubClass(c, d) => call("SubClassOf", [concept(c), concept(d)]),
            Axiom::EquivalentClasses(cs) => among("EquivalentClasses", cs.iter().map(concept)),
            Axiom::DisjointClasses(cs) => among("DisjointClasses", cs.iter().map(concept)),
            Axiom::DisjointUnion(c, cs) => {
                self.is_beyond_owl
                    .set(self.is_beyond_owl.get() || !matches!(c, Concept::Name(_) | Concept::Top | Concept::Bottom));
                call("DisjointUnion", std::iter::once(c).chain(cs).map(concept))
            }
            Axiom::SubRole(r, Role::Not(s)) => call("DisjointObjectProperties", [role(r), role(s)]),
            Axiom::SubRole(r @ Role::Compose(..), s) => {
                call("SubObjectPropertyOf", [call("ObjectPropertyChain", r.links().into_iter().map(role)), role(s)])
            }
            Axiom::SubRole(r, s) => call("SubObjectPropertyOf", [role(r), role(s)]),
            Axiom::EquivalentRoles(rs) => among("EquivalentObjectProperties", rs.iter().map(role)),
            Axiom::DisjointRoles(rs) => among("DisjointObjectProperties", rs.iter().map(role)),
            Axiom::InverseRoles(r, s) => call("InverseObjectProperties", [role(r), role(s)]),
            Axiom::Domain(r, c) => call("ObjectPropertyDomain", [role(r), concept(c)]),
            Axiom::Range(r, c) => call("ObjectPropertyRange", [role(r), concept(c)]),
            Axiom::Characteristic(characteristic, r) => {
                call(&format!("{}ObjectProperty", characteristic.word()), [role(r)])
            }
            Axiom::SubDataRole(d, e) => call("SubDataPropertyOf", [data_role(d), data_role(e)]),
            Axiom::EquivalentDataRoles(ds) => among("EquivalentDataProperties", ds.iter().map(data_role)),
            Axiom::DisjointDataRoles(ds) => among("DisjointDataProperties", ds.iter().map(data_role)),
            Axiom::DataDomain(d, c) => call("DataPropertyDomain", [data_role(d), concept(c)]),
            Axiom::DataRange(d, range) => call("DataPropertyRange", [data_role(d), self.range(range)]),
            Axiom::FunctionalData(d) => call("FunctionalDataProperty", [data_role(d)]),
            Axiom::DatatypeDefinition(datatype, range) => {
                call("DatatypeDefinition", [full_iri(datatype), self.range(range)])
            }
            Axiom::Key(key) => call(
                "HasKey",
                [
                    concept(&key.concept),
                    call("", key.roles.iter().map(role)),
                    call("", key.data_roles.iter().map(data_role)),
                ],
            ),
            Axiom::ClassAssertion(c, a) => call("ClassAssertion", [concept(c), self.name(a)]),
            Axiom::RoleAssertion(r, a, b) => call("ObjectPropertyAssertion", [role(r), self.name(a), self.name(b)]),
            Axiom::NegativeRoleAssertion(r, a, b) => {
                call("NegativeObjectPropertyAssertion", [role(r), self.name(a), self.name(b)])
            }
            Axiom::DataAssertion(d, a, v) => call("DataPropertyAssertion", [data_role(d), self.name(a), literal(v)]),
            Axiom::NegativeDataAssertion(d, a, v) => {
                call("NegativeDataPropertyAssertion", [data_role(d), self.name(a), literal(v)])
            }
            Axiom::Same(names) => among("SameIndividual", names.iter().map(|a| self.name(a))),
            Axiom::Different(names) => among("DifferentIndividuals", names.iter().map(|a| self.name(a))),
            Axiom::Sentence(_) => {
                self.is_beyond_owl.set(true);
                String::new()
            }
            Axiom::Rule(rule) => {
                let side = |keyword, atoms: &[Atom]| call(keyword, atoms.iter().map(|atom| self.atom(atom)));
                call("DLSafeRule", [side("Body", &rule.body), side("Head", &rule.head)])
            }
        }
    }

    fn concept(&self, concept: &Concept) -> String {
        let along = |keyword: &str, r: &Role, c: &Concept| {
            r.links().into_iter().rev().fold(self.concept(c), |filler, link| call(keyword, [self.role(link), filler]))
        };
        match concept {
            Concept::Top => "owl:Thing".to_owned(),
            Concept::Bottom => "owl:Nothing".to_owned(),
            Concept::Name(a) => self.name(a),
            Concept::Not(c) => call("ObjectComplementOf", [self.concept(c)]),
            Concept::And(cs) => call("ObjectIntersectionOf", cs.iter().map(|c| self.concept(c))),
            Concept::Or(cs) => call("ObjectUnionOf", cs.iter().map(|c| self.concept(c))),
            Concept::OneOf(names) => call("ObjectOneOf", names.iter().map(|a| self.name(a))),
            Concept::Exists(r, c) => along("ObjectSomeValuesFrom", r, c),
            Concept::ForAll(r, c) => along("ObjectAllValuesFrom", r, c),
            Concept::HasValue(r, a) => call("ObjectHasValue", [self.role(r), self.name(a)]),
            Concept::HasSelf(r) => call("ObjectHasSelf", [self.role(r)]),
            Concept::Count(bound, n, r, c) => {
                let filler = (**c != Concept::Top).then(|| self.concept(c));
                call(&cardinality("Object", *bound), [n.to_string(), self.role(r)].into_iter().chain(filler))
            }
            Concept::DataExists(d, range) => call("DataSomeValuesFrom", [self.data_role(d), self.range(range)]),
            Concept::DataForAll(d, range) => call("DataAllValuesFrom", [self.data_role(d), self.range(range)]),
            Concept::DataHasValue(d, v) => call("DataHasValue", [self.data_role(d), literal(v)]),
            Concept::DataCount(bound, n, d, range) => {
                let filler = (**range != DataRange::ANY).then(|| self.range(range));
                call(&cardinality("Data", *bound), [n.to_string(), self.data_role(d)].into_iter().chain(filler))
            }
        }
    }

    fn role(&self, role: &Role) -> String {
        match role {
            Role::Name(r) => self.name(r),
            Role::Inverse(r) => call("ObjectInverseOf", [self.name(r)]),
            Role::Universal => "owl:topObjectProperty".to_owned(),
            Role::Empty => "owl:bottomObjectProperty".to_owned(),
            Role::Not(_) | Role::Compose(..) => {
                self.is_beyond_owl.set(true);
                String::new()
            }
        }
    }

    fn data_role(&self, role: &DataRole) -> String {
        match role {
            DataRole::Name(d) => self.name(d),
            DataRole::Universal => "owl:topDataProperty".to_owned(),
            DataRole::Empty => "owl:bottomDataProperty".to_owned(),
        }
    }

    fn range(&self, range: &DataRange) -> String {
        let operands = range.operands().iter().map(|operand| self.range(operand));
        match range {
            DataRange::Datatype(name) => datatype(name),
            DataRange::Restriction(base, facets) => {
                let facets =
                    facets.iter().map(|facet| format!("{} {}", facet.kind.abbreviation(), literal(&facet.literal)));
                call("DatatypeRestriction", std::iter::once(base.abbreviation().to_owned()).chain(facets))
            }
            DataRange::OneOf(literals) => call("DataOneOf", literals.iter().map(literal)),
            DataRange::Not(_) => call("DataComplementOf", operands),
            DataRange::And(_) => call("DataIntersectionOf", operands),
            DataRange::Or(_) => call("DataUnionOf", operands),
        }
    }

    fn atom(&self, atom: &Atom) -> String {
        let (keyword, predicate) = match atom {
            Atom::Concept(c, _) => ("ClassAtom", Some(self.concept(c))),
            Atom::Role(r, ..) => ("ObjectPropertyAtom", Some(self.role(r))),
            Atom::DataRole(d, ..) => ("DataPropertyAtom", Some(self.data_role(d))),
            Atom::DataRange(range, _) => ("DataRangeAtom", Some(self.range(range))),
            Atom::Same(..) => ("SameIndividualAtom", None),
            Atom::Different(..) => ("DifferentIndividualsAtom", None),
            Atom::BuiltIn(built_in) => {
                ("BuiltInAtom", Some(format!("<{}{}>", crate::iri::SWRL_BUILT_INS, built_in.operation.name())))
            }
        };
        let arguments = atom.arguments().into_iter().map(|(argument, _)| match argument {
            Argument::Variable(v) => call("Variable", [self.name(v)]),
            Argument::Individual(a) => self.name(a),
            Argument::Literal(v) => literal(v),
        });
        call(keyword, predicate.into_iter().chain(arguments))
    }
}

fn datatype(datatype: &Datatype) -> String {
    match datatype {
        Datatype::Builtin(builtin) if !builtin.is_beyond_owl() => builtin.abbreviation().to_owned(),
        _ => full_iri(&datatype.iri()),
    }
}

pub(super) fn literal(literal: &Literal) -> String {
    let text = format!("\"{}\"", literal.lexical().replace('\\', "\\\\").replace('"', "\\\""));
    match (literal.language(), literal.datatype()) {
        (Some(tag), _) => format!("{text}@{tag}"),
        (_, Datatype::Builtin(Builtin::PlainLiteral)) => text,
        (_, other) => format!("{text}^^{}", datatype(other)),
    }
}
