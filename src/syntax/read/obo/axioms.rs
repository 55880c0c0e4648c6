//! From frames to axioms: sections 5.2 to 5.5 of the specification.

use rustc_hash::FxHashSet;

use super::clause::{Clause, Qualifiers};
use super::frames::{File, Frame, Shared};
use super::mapping::Mapping;
use super::tags::{Use, use_of};
use crate::error::{Error, MAX_REPORTED, Result};
use crate::limits;
use crate::ontology::{Axiom, Bound, Characteristic, Concept, Kind, Name, Ontology, Role};
use crate::syntax::read::sink::{self, Built, Refusal};

const CHARACTERISTICS: [(&str, Characteristic); 7] = [
    ("is_irreflexive", Characteristic::Irreflexive),
    ("is_transitive", Characteristic::Transitive),
    ("is_symmetric", Characteristic::Symmetric),
    ("is_asymmetric", Characteristic::Asymmetric),
    ("is_reflexive", Characteristic::Reflexive),
    ("is_functional", Characteristic::Functional),
    ("is_inverse_functional", Characteristic::InverseFunctional),
];

pub fn add<'a>(file: &mut File<'a>, shared: &Shared<'a>, ontology: &mut Ontology) -> Result<()> {
    let frames = std::mem::take(&mut file.frames);
    let (mut mapping, mut errors) = (Mapping { file, shared, ontology }, Vec::new());
    let clauses = frames.iter().flat_map(|frame| frame.stanza.clauses.iter().map(move |clause| (frame, clause)));
    for (frame, clause) in clauses {
        match mapping.clause(frame, clause) {
            Ok(None) => {}
            Ok(Some(axiom)) => mapping.ontology.add(axiom, mapping.file.source(clause.line, clause.span)),
            Err(Refusal::Unsupported(reason)) => mapping.unsupported(clause, reason),
            Err(Refusal::Malformed(error)) if errors.len() < MAX_REPORTED => errors.push(error),
            Err(Refusal::Malformed(_)) => break,
        }
    }
    file.frames = frames;
    Error::all(errors)
}

fn qualifier<'a>(qualifiers: &Qualifiers<'a>, name: &str) -> Option<&'a str> {
    qualifiers.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| *value)
}

fn is_set_to(qualifiers: &Qualifiers, name: &str, value: &str) -> bool {
    qualifier(qualifiers, name).is_some_and(|found| found.eq_ignore_ascii_case(value))
}

impl<'a> Mapping<'_, 'a> {
    fn clause(&mut self, frame: &Frame<'a>, clause: &Clause<'a>) -> Built<Option<Axiom>> {
        match frame.kind {
            Kind::Individual if clause.tag == "property_value" => Ok(self.property_value(frame.name, clause)),
            _ if use_of(clause.tag) != Use::Logical => Ok(None),
            _ if clause.tag == "relationship" && (frame.kind == Kind::Role || self.is_annotation(clause)) => Ok(None),
            Kind::Concept => self.term_clause(frame, clause),
            Kind::Individual => self.instance_clause(frame, clause).map(Some),
            _ if self.shared.is_metadata_tag(frame.name) => {
                if !matches!(clause.tag, "is_a" | "domain" | "range") && clause.value() != "false" {
                    self.file.remarks.note(clause.line, format!("`{}` means nothing for a metadata tag", clause.tag));
                }
                Ok(None)
            }
            _ => self.typedef_clause(frame, clause),
        }
    }

    fn term_clause(&mut self, frame: &Frame<'a>, clause: &Clause<'a>) -> Built<Option<Axiom>> {
        let object = match clause.tag {
            "is_a" | "equivalent_to" | "disjoint_from" => self.class(clause)?,
            "relationship" => self.restriction(clause)?,
            "intersection_of" | "union_of" => match frame.stanza.all(clause.tag).next() {
                Some(first) if first.span == clause.span => self.definition(frame, clause)?,
                _ => return Ok(None),
            },
            _ => return Err(misplaced(frame, clause)),
        };
        let qualifiers = self.qualifiers(clause)?;
        if is_set_to(&qualifiers, "not_necessary", "true") || is_set_to(&qualifiers, "necessary", "false") {
            return Err("OWL cannot say that a relationship is not necessary".to_owned().into());
        }
        for name in ["inverse_necessary", "completes"].into_iter().filter(|name| is_set_to(&qualifiers, name, "true")) {
            self.file
                .remarks
                .warn(clause.line, format!("the qualifier `{name}` has no meaning in OWL, and is skipped"));
        }
        let term = sink::concept_named(&self.ontology.vocabulary, frame.name);
        let subject =
            match ["gci_relation", "gci_filler"].map(|name| qualifier(&qualifiers, name).filter(|id| !id.is_empty())) {
                [None, None] => term,
                [Some(relation), Some(filler)] => {
                    Concept::And(vec![term, Concept::exists(self.role(relation, clause), self.concept(filler, clause))])
                }
                _ => return Err(self.malformed(clause, "both `gci_relation` and `gci_filler`, or neither")),
            };
        Ok(Some(match clause.tag {
            "is_a" | "relationship" => Axiom::SubClass(subject, object),
            "disjoint_from" => Axiom::DisjointClasses(vec![subject, object]),
            _ => Axiom::EquivalentClasses(vec![subject, object]),
        }))
    }

    fn class(&mut self, clause: &Clause<'a>) -> Built<Concept> {
        self.ids(clause).map(|[id]| self.concept(id, clause))
    }

    /// The intersection or union of all clauses with the tag of `first`.
    fn definition(&mut self, frame: &Frame<'a>, first: &Clause<'a>) -> Built<Concept> {
        let (mut operands, mut seen) = (Vec::new(), FxHashSet::default());
        for part in frame.stanza.all(first.tag) {
            let is_pair = first.tag == "intersection_of" && part.exactly::<1>().is_none();
            let operand = if is_pair { self.restriction(part)? } else { self.class(part)? };
            operands.extend(seen.insert(operand.clone()).then_some(operand));
        }
        if operands.len() == 1 {
            let message = format!("`{}` needs two lines or more; a single one is read as `equivalent_to`", first.tag);
            self.file.remarks.warn(first.line, message);
        }
        let definition = if first.tag == "union_of" { Concept::or(operands) } else { Concept::and(operands) };
        Ok(match self.file.header.value("logical-definition-view-relation") {
            Some(view) => Concept::exists(self.role(view, first), definition),
            None => definition,
        })
    }

    fn restriction(&mut self, clause: &Clause<'a>) -> Built<Concept> {
        let ([relation, target], qualifiers) = (self.ids(clause)?, self.qualifiers(clause)?);
        let (role, filler) = (self.role(relation, clause), self.concept(target, clause));
        let number = |name| {
            let number = qualifier(&qualifiers, name).map(limits::cardinality).transpose();
            number.map_err(|error| error.at(self.file.document, clause.span))
        };
        let count = |bound, n| Concept::count(bound, n, role.clone(), filler.clone());
        let is_set = |name| is_set_to(&qualifiers, name, "true");
        Ok(match (number("cardinality")?, number("minCardinality")?, number("maxCardinality")?) {
            (Some(0), ..) | (None, _, Some(0)) => Concept::for_all(role, filler.negated()),
            (Some(n), ..) => count(Bound::Exactly, n),
            (None, Some(min), Some(max)) => Concept::And(vec![count(Bound::AtLeast, min), count(Bound::AtMost, max)]),
            (None, Some(min), None) => count(Bound::AtLeast, min),
            (None, None, Some(max)) => count(Bound::AtMost, max),
            _ if is_set("all_only") && is_set("all_some") => {
                Concept::And(vec![Concept::exists(role.clone(), filler.clone()), Concept::for_all(role, filler)])
            }
            _ if is_set("all_only") => Concept::for_all(role, filler),
            _ if role.name().is_some_and(|name| self.shared.class_level.contains(&name)) => {
                Concept::HasValue(role, self.name(target, clause.line))
            }
            _ => Concept::exists(role, filler),
        })
    }

    fn relation(&mut self, clause: &Clause<'a>) -> Built<Role> {
        self.ids(clause).map(|[id]| self.role(id, clause))
    }

    fn typedef_clause(&mut self, frame: &Frame<'a>, clause: &Clause<'a>) -> Built<Option<Axiom>> {
        let role = sink::role_named(&self.ontology.vocabulary, frame.name);
        if let Some(&(_, characteristic)) = CHARACTERISTICS.iter().find(|(tag, _)| *tag == clause.tag) {
            return Ok(clause.boolean(self.file.document)?.then_some(Axiom::Characteristic(characteristic, role)));
        }
        Ok(Some(match clause.tag {
            "is_a" => Axiom::SubRole(role, self.relation(clause)?),
            "equivalent_to" => Axiom::EquivalentRoles(vec![role, self.relation(clause)?]),
            "disjoint_from" => Axiom::DisjointRoles(vec![role, self.relation(clause)?]),
            "inverse_of" => Axiom::InverseRoles(role, self.relation(clause)?),
            "domain" => Axiom::Domain(role, self.class(clause)?),
            "range" if clause.value().starts_with("xsd:") => {
                let message = "a range of literals is not reasoned with: in OBO, literals are annotations";
                self.file.remarks.note(clause.line, message.to_owned());
                return Ok(None);
            }
            "range" => Axiom::Range(role, self.class(clause)?),
            "transitive_over" => Axiom::SubRole(Role::chain(vec![role.clone(), self.relation(clause)?]), role),
            "holds_over_chain" => Axiom::SubRole(self.chain(clause)?, role),
            "equivalent_to_chain" => {
                let message = "`equivalent_to_chain` is read as `holds_over_chain`, which is all that OWL can say";
                self.file.remarks.note(clause.line, message.to_owned());
                Axiom::SubRole(self.chain(clause)?, role)
            }
            "intersection_of" | "union_of" => {
                let part = self.relation(clause)?;
                let reason = "OWL 2 has no intersections or unions of relations; only the inclusion is read";
                self.unsupported(clause, reason.to_owned());
                if clause.tag == "union_of" { Axiom::SubRole(part, role) } else { Axiom::SubRole(role, part) }
            }
            _ => return Err(misplaced(frame, clause)),
        }))
    }

    fn chain(&mut self, clause: &Clause<'a>) -> Built<Role> {
        let links: Vec<_> = clause.ids().map(|link| self.role(link, clause)).collect();
        match links.len() {
            2..=limits::MAX_NESTING => Ok(Role::chain(links)),
            _ => Err(self.malformed(clause, &format!("from 2 to {} ids", limits::MAX_NESTING))),
        }
    }

    fn instance_clause(&mut self, frame: &Frame<'a>, clause: &Clause<'a>) -> Built<Axiom> {
        match clause.tag {
            "instance_of" => Ok(Axiom::ClassAssertion(self.class(clause)?, frame.name)),
            "relationship" if clause.value().contains('"') => Err("OBO relates only ids".to_owned().into()),
            "relationship" => {
                let [relation, object] = self.ids(clause)?;
                Ok(Axiom::RoleAssertion(self.role(relation, clause), frame.name, self.name(object, clause.line)))
            }
            _ => Err(misplaced(frame, clause)),
        }
    }

    /// In OBO 1.2 this is how instances are related. With anything but a relation and an id it is an annotation.
    fn property_value(&mut self, individual: Name, clause: &Clause<'a>) -> Option<Axiom> {
        let [relation, object] = clause.exactly()?;
        let name = self.name(relation, clause.line);
        let is_relation = self.shared.typedefs.contains(&name) && !self.shared.is_metadata_tag(name);
        is_relation
            .then(|| Axiom::RoleAssertion(self.role(relation, clause), individual, self.name(object, clause.line)))
    }
}

fn misplaced(frame: &Frame, clause: &Clause) -> Refusal {
    format!("`{}` has no meaning in `[{}]`", clause.tag, frame.stanza.heading).into()
}
