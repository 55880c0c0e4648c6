//! Building the parts of axioms: class expressions, properties, data ranges, literals and the atoms of rules.

use super::build::{Builder, parts};
use super::tree::{Node, Tree};
use crate::data::{DataRange, Datatype, FacetKind, Literal};
use crate::error::Span;
use crate::limits;
use crate::ontology::{Argument, Atom, Bound, Call, Concept, DataRole, Kind, Name, Role};
use crate::syntax::read::misspellings;
use crate::syntax::read::sink::{self, Built};

fn bound(keyword: &str) -> Option<Bound> {
    match keyword.trim_start_matches("Object").trim_start_matches("Data") {
        "MinCardinality" => Some(Bound::AtLeast),
        "MaxCardinality" => Some(Bound::AtMost),
        "ExactCardinality" => Some(Bound::Exactly),
        _ => None,
    }
}

impl Builder<'_, '_> {
    pub fn concept(&mut self, tree: &Tree) -> Built<Concept> {
        Ok(match parts(tree) {
            ("-" | "Class", _) => {
                let name = self.name(tree, Kind::Concept)?;
                sink::concept_named(&self.sink.ontology.vocabulary, name)
            }
            ("ObjectIntersectionOf", cs) => Concept::and(self.each(cs, Self::concept)?),
            ("ObjectUnionOf", cs) => Concept::or(self.each(cs, Self::concept)?),
            ("ObjectComplementOf", [c]) => self.concept(c)?.negated(),
            ("ObjectOneOf", []) => Concept::Bottom,
            ("ObjectOneOf", names) => Concept::OneOf(self.each(names, Self::individual)?),
            ("ObjectSomeValuesFrom", [r, c]) => Concept::exists(self.role(r)?, self.concept(c)?),
            ("ObjectAllValuesFrom", [r, c]) => Concept::for_all(self.role(r)?, self.concept(c)?),
            ("ObjectHasValue", [r, a]) => Concept::HasValue(self.role(r)?, self.individual(a)?),
            ("ObjectHasSelf", [r]) => Concept::HasSelf(self.role(r)?),
            ("DataSomeValuesFrom", [d, range]) => Concept::DataExists(self.data_role(d)?, Box::new(self.range(range)?)),
            ("DataAllValuesFrom", [d, range]) => Concept::DataForAll(self.data_role(d)?, Box::new(self.range(range)?)),
            ("DataSomeValuesFrom" | "DataAllValuesFrom", [_, _, _, ..]) => {
                return Err("OWL 2 has no data ranges over several properties".to_owned().into());
            }
            ("DataHasValue", [d, v]) => Concept::DataHasValue(self.data_role(d)?, self.literal(v)?),
            (keyword, arguments) => {
                let (Some(bound), [Tree { node: Node::Number(n), offset }, property, filler @ ..], 2..=3) =
                    (bound(keyword), arguments, arguments.len())
                else {
                    return Err(self.expected(tree, "a class expression").into());
                };
                let n = limits::cardinality(n).map_err(|error| error.at(self.sink.document, Span::at(*offset)))?;
                if keyword.starts_with("Data") {
                    let range = filler.first().map_or(Ok(DataRange::ANY), |range| self.range(range))?;
                    Concept::DataCount(bound, n, self.data_role(property)?, Box::new(range))
                } else {
                    Concept::count(
                        bound,
                        n,
                        self.role(property)?,
                        filler.first().map_or(Ok(Concept::Top), |c| self.concept(c))?,
                    )
                }
            }
        })
    }

    pub fn role(&mut self, tree: &Tree) -> Built<Role> {
        if let ("ObjectInverseOf", [role]) = parts(tree) {
            return Ok(self.role(role)?.inverse());
        }
        let name = self.name(tree, Kind::Role)?;
        Ok(sink::role_named(&self.sink.ontology.vocabulary, name))
    }

    pub fn data_role(&mut self, tree: &Tree) -> Built<DataRole> {
        let name = self.name(tree, Kind::DataRole)?;
        Ok(sink::data_role_named(&self.sink.ontology.vocabulary, name))
    }

    pub fn individual(&mut self, tree: &Tree) -> Built<Name> {
        self.name(tree, Kind::Individual)
    }

    pub fn datatype(&mut self, tree: &Tree) -> Built<Datatype> {
        let name = self.name(tree, Kind::Datatype)?;
        sink::declare(&mut self.sink.ontology.vocabulary, name, Kind::Datatype);
        Ok(Datatype::from_iri(self.sink.ontology.vocabulary.iri(name)))
    }

    pub fn range(&mut self, tree: &Tree) -> Built<DataRange> {
        Ok(match parts(tree) {
            ("-" | "Datatype", _) => DataRange::Datatype(self.datatype(tree)?),
            ("DataIntersectionOf", ranges) => DataRange::and(self.each(ranges, Self::range)?),
            ("DataUnionOf", ranges) => DataRange::or(self.each(ranges, Self::range)?),
            ("DataComplementOf", [range]) => DataRange::Not(Box::new(self.range(range)?)),
            ("DataOneOf", literals) => DataRange::OneOf(self.each(literals, Self::literal)?),
            ("DatatypeRestriction", [base, facets @ ..]) => {
                let flat = facets.iter().flat_map(|tree| match parts(tree) {
                    ("FacetRestriction", pair) => pair,
                    _ => std::slice::from_ref(tree),
                });
                let mut facets = Vec::new();
                for pair in flat.collect::<Vec<_>>().chunks(2) {
                    let [facet, value] = pair else {
                        return Err(self.expected(pair[0], "a facet with a value").into());
                    };
                    facets.push((FacetKind::named(&self.iri(facet)?)?, self.literal(value)?));
                }
                DataRange::restriction(&self.datatype(base)?, facets)?
            }
            _ => return Err(self.expected(tree, "a data range").into()),
        })
    }

    pub fn literal(&mut self, tree: &Tree) -> Built<Literal> {
        match &tree.node {
            Node::Literal { lexical, datatype: None, language } => Ok(Literal::text(lexical, language)?),
            Node::Literal { lexical, datatype: Some(iri), .. } => {
                let datatype = Datatype::from_iri(&self.iri(iri)?);
                if let Datatype::Other(unknown) = &datatype {
                    self.warn(tree, misspellings::warning(unknown));
                }
                Ok(Literal::typed(lexical, datatype)?)
            }
            _ => Err(self.expected(tree, "a literal").into()),
        }
    }

    pub fn atom(&mut self, tree: &Tree) -> Built<Atom> {
        Ok(match parts(tree) {
            ("ClassAtom", [c, x]) => Atom::Concept(self.concept(c)?, self.argument(x)?),
            ("DataRangeAtom", [range, v]) => Atom::DataRange(self.range(range)?, self.argument(v)?),
            ("ObjectPropertyAtom", [r, x, y]) => Atom::Role(self.role(r)?, self.argument(x)?, self.argument(y)?),
            ("DataPropertyAtom", [d, x, v]) => Atom::DataRole(self.data_role(d)?, self.argument(x)?, self.argument(v)?),
            ("SameIndividualAtom", [x, y]) => Atom::Same(self.argument(x)?, self.argument(y)?),
            ("DifferentIndividualsAtom", [x, y]) => Atom::Different(self.argument(x)?, self.argument(y)?),
            ("BuiltInAtom", [iri, arguments @ ..]) => {
                let iri = self.iri(iri)?.to_string();
                Call::atom(&iri, arguments.iter().map(|argument| self.argument(argument)).collect::<Built<_>>()?)?
            }
            _ => return Err(self.expected(tree, "an atom of a rule").into()),
        })
    }

    fn argument(&mut self, tree: &Tree) -> Built<Argument> {
        Ok(match (parts(tree), &tree.node) {
            (("Variable" | "IndividualVariable" | "LiteralVariable", [iri]), _) => {
                Argument::Variable(self.individual(iri)?)
            }
            (_, Node::Literal { .. }) => Argument::Literal(self.literal(tree)?),
            _ => Argument::Individual(self.individual(tree)?),
        })
    }
}
