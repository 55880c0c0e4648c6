//! Axioms as trees of OWL 2's structural specification. Functional syntax and OWL/XML spell those, and the mapping to RDF
//! is defined on them.

use std::borrow::Cow;

use crate::data::{Builtin, DataRange, Datatype, Literal};
use crate::iri;
use crate::ontology::{Argument, Atom, Axiom, Bound, Concept, DataRole, Kind, Label, Name, Role, Vocabulary};

#[derive(Clone)]
pub enum Tree<'a> {
    /// A constructor with its arguments. A bare list has the empty keyword.
    Call(Cow<'static, str>, Vec<Tree<'a>>),
    /// Without a kind it is a variable, a facet, a built-in or the subject of an annotation.
    Iri(Option<Kind>, Iri<'a>),
    /// With its `_:`.
    Anonymous(&'a str),
    /// The lexical form, the language tag or else nothing, and the datatype unless it is plain.
    Literal(&'a str, &'a str, Option<Iri<'a>>),
    Number(u64),
}

#[derive(Clone)]
pub enum Iri<'a> {
    Full(Cow<'a, str>),
    /// With one of the [standard prefixes](iri::STANDARD_PREFIXES).
    Standard(Cow<'static, str>),
}

impl<'a> Iri<'a> {
    pub fn full(&self) -> Cow<'a, str> {
        match self {
            Iri::Full(iri) => iri.clone(),
            Iri::Standard(name) => iri::standard_expansion(name).unwrap_or_default().into(),
        }
    }

    fn of_datatype(datatype: &Datatype) -> Iri<'a> {
        match datatype {
            Datatype::Builtin(builtin) if !builtin.is_beyond_owl() => Iri::Standard(builtin.abbreviation().into()),
            _ => Iri::Full(iri::of_name(&datatype.iri()).into_owned().into()),
        }
    }
}

fn call<'a>(keyword: impl Into<Cow<'static, str>>, arguments: impl IntoIterator<Item = Tree<'a>>) -> Tree<'a> {
    Tree::Call(keyword.into(), arguments.into_iter().collect())
}

fn standard(kind: Kind, name: &'static str) -> Tree<'static> {
    Tree::Iri(Some(kind), Iri::Standard(name.into()))
}

/// A constructor that needs two operands. With fewer it says nothing.
fn among<'a>(keyword: &'static str, operands: impl IntoIterator<Item = Tree<'a>>) -> Tree<'a> {
    match Vec::from_iter(operands) {
        operands if operands.len() < 2 => call("SubClassOf", vec![standard(Kind::Concept, "owl:Thing"); 2]),
        operands => call(keyword, operands),
    }
}

fn cardinality<'a>(sort: &str, bound: Bound, n: u64, role: Tree<'a>, filler: Option<Tree<'a>>) -> Tree<'a> {
    let keyword = format!("{sort}{}Cardinality", ["Min", "Max", "Exact"][bound as usize]);
    call(keyword, [Tree::Number(n), role].into_iter().chain(filler))
}

pub fn literal(literal: &Literal) -> Tree<'_> {
    let is_plain = literal.language().is_some() || *literal.datatype() == Datatype::Builtin(Builtin::PlainLiteral);
    let datatype = (!is_plain).then(|| Iri::of_datatype(literal.datatype()));
    Tree::Literal(literal.lexical(), literal.language().unwrap_or_default(), datatype)
}

pub fn range(range: &DataRange) -> Tree<'_> {
    let operands = range.operands().iter().map(self::range);
    match range {
        DataRange::Datatype(datatype) => Tree::Iri(Some(Kind::Datatype), Iri::of_datatype(datatype)),
        DataRange::Restriction(base, facets) => {
            let facets = facets
                .iter()
                .flat_map(|it| [Tree::Iri(None, Iri::Standard(it.kind.abbreviation().into())), literal(&it.literal)]);
            call("DatatypeRestriction", [standard(Kind::Datatype, base.abbreviation())].into_iter().chain(facets))
        }
        DataRange::OneOf(literals) => call("DataOneOf", literals.iter().map(literal)),
        DataRange::Not(_) => call("DataComplementOf", operands),
        DataRange::And(_) => call("DataIntersectionOf", operands),
        DataRange::Or(_) => call("DataUnionOf", operands),
    }
}

/// Makes trees in the names of a vocabulary. A method gives `None` for what OWL cannot say.
#[derive(Clone, Copy)]
pub struct Structure<'a>(pub &'a Vocabulary);

impl<'a> Structure<'a> {
    fn name(self, kind: Option<Kind>, name: Name) -> Tree<'a> {
        match self.0.iri(name) {
            _ if name.is_auxiliary() => Tree::Iri(kind, Iri::Full(format!("urn:swrl:var#x{}", name.index()).into())),
            label if self.0.is_anonymous(name) => Tree::Anonymous(label),
            text => Tree::Iri(kind, Iri::Full(iri::of_name(text))),
        }
    }

    fn individual(self, name: &Name) -> Tree<'a> {
        self.name(Some(Kind::Individual), *name)
    }

    pub fn declaration(self, name: Name, kind: Kind) -> Tree<'a> {
        call("Declaration", [call(kind.owl(), [self.name(None, name)])])
    }

    pub fn label(self, name: Name, label: &'a Label) -> Tree<'a> {
        let property = Tree::Iri(Some(Kind::Annotation), Iri::Full(label.property.iri().into()));
        let text = Tree::Literal(label.as_written(), &label.language, None);
        call("AnnotationAssertion", [property, self.name(None, name), text])
    }

    pub fn axiom(self, axiom: &'a Axiom) -> Option<Tree<'a>> {
        let (concept, role) = (|c| self.concept(c), |r| self.role(r));
        let (data_role, individual) = (|d| self.data_role(d), |a| self.individual(a));
        let concepts = |cs: &'a [Concept]| cs.iter().map(concept).collect::<Option<Vec<_>>>();
        let roles = |rs: &'a [Role]| rs.iter().map(role).collect::<Option<Vec<_>>>();
        Some(match axiom {
            Axiom::SubClass(c, d) => call("SubClassOf", [concept(c)?, concept(d)?]),
            Axiom::EquivalentClasses(cs) => among("EquivalentClasses", concepts(cs)?),
            Axiom::DisjointClasses(cs) => among("DisjointClasses", concepts(cs)?),
            Axiom::DisjointUnion(c @ (Concept::Name(_) | Concept::Top | Concept::Bottom), cs) => {
                call("DisjointUnion", [concept(c)?].into_iter().chain(concepts(cs)?))
            }
            Axiom::DisjointUnion(..) | Axiom::Sentence(_) => return None,
            Axiom::SubRole(r, Role::Not(s)) => call("DisjointObjectProperties", [role(r)?, role(s)?]),
            Axiom::SubRole(r @ Role::Compose(..), s) => {
                let links = r.links().into_iter().map(role).collect::<Option<Vec<_>>>()?;
                call("SubObjectPropertyOf", [call("ObjectPropertyChain", links), role(s)?])
            }
            Axiom::SubRole(r, s) => call("SubObjectPropertyOf", [role(r)?, role(s)?]),
            Axiom::EquivalentRoles(rs) => among("EquivalentObjectProperties", roles(rs)?),
            Axiom::DisjointRoles(rs) => among("DisjointObjectProperties", roles(rs)?),
            Axiom::InverseRoles(r, s) => call("InverseObjectProperties", [role(r)?, role(s)?]),
            Axiom::Domain(r, c) => call("ObjectPropertyDomain", [role(r)?, concept(c)?]),
            Axiom::Range(r, c) => call("ObjectPropertyRange", [role(r)?, concept(c)?]),
            Axiom::Characteristic(which, r) => call(format!("{}ObjectProperty", which.word()), [role(r)?]),
            Axiom::SubDataRole(d, e) => call("SubDataPropertyOf", [data_role(d), data_role(e)]),
            Axiom::EquivalentDataRoles(ds) => among("EquivalentDataProperties", ds.iter().map(data_role)),
            Axiom::DisjointDataRoles(ds) => among("DisjointDataProperties", ds.iter().map(data_role)),
            Axiom::DataDomain(d, c) => call("DataPropertyDomain", [data_role(d), concept(c)?]),
            Axiom::DataRange(d, values) => call("DataPropertyRange", [data_role(d), range(values)]),
            Axiom::FunctionalData(d) => call("FunctionalDataProperty", [data_role(d)]),
            Axiom::DatatypeDefinition(datatype, values) => {
                let datatype = Tree::Iri(Some(Kind::Datatype), Iri::Full(iri::of_name(datatype)));
                call("DatatypeDefinition", [datatype, range(values)])
            }
            Axiom::Key(key) => {
                let lists = [call("", roles(&key.roles)?), call("", key.data_roles.iter().map(data_role))];
                call("HasKey", [concept(&key.concept)?].into_iter().chain(lists))
            }
            Axiom::ClassAssertion(c, a) => call("ClassAssertion", [concept(c)?, individual(a)]),
            Axiom::RoleAssertion(r, a, b) => call("ObjectPropertyAssertion", [role(r)?, individual(a), individual(b)]),
            Axiom::NegativeRoleAssertion(r, a, b) => {
                call("NegativeObjectPropertyAssertion", [role(r)?, individual(a), individual(b)])
            }
            Axiom::DataAssertion(d, a, v) => call("DataPropertyAssertion", [data_role(d), individual(a), literal(v)]),
            Axiom::NegativeDataAssertion(d, a, v) => {
                call("NegativeDataPropertyAssertion", [data_role(d), individual(a), literal(v)])
            }
            Axiom::Same(names) => among("SameIndividual", names.iter().map(individual)),
            Axiom::Different(names) => among("DifferentIndividuals", names.iter().map(individual)),
            Axiom::Rule(rule) => {
                let atoms = |atoms: &'a [Atom]| atoms.iter().map(|atom| self.atom(atom)).collect::<Option<Vec<_>>>();
                call("DLSafeRule", [call("Body", atoms(&rule.body)?), call("Head", atoms(&rule.head)?)])
            }
        })
    }

    pub fn concept(self, concept: &'a Concept) -> Option<Tree<'a>> {
        let along = |keyword, r: &'a Role, c| {
            let mut links = r.links().into_iter().rev();
            links.try_fold(self.concept(c)?, |filler, link| Some(call(keyword, [self.role(link)?, filler])))
        };
        let each = |cs: &'a [Concept]| cs.iter().map(|c| self.concept(c)).collect::<Option<Vec<_>>>();
        Some(match concept {
            Concept::Top => standard(Kind::Concept, "owl:Thing"),
            Concept::Bottom => standard(Kind::Concept, "owl:Nothing"),
            Concept::Name(a) => self.name(Some(Kind::Concept), *a),
            Concept::Not(c) => call("ObjectComplementOf", [self.concept(c)?]),
            Concept::And(cs) => call("ObjectIntersectionOf", each(cs)?),
            Concept::Or(cs) => call("ObjectUnionOf", each(cs)?),
            Concept::OneOf(names) => call("ObjectOneOf", names.iter().map(|a| self.individual(a))),
            Concept::Exists(r, c) => along("ObjectSomeValuesFrom", r, c)?,
            Concept::ForAll(r, c) => along("ObjectAllValuesFrom", r, c)?,
            Concept::HasValue(r, a) => call("ObjectHasValue", [self.role(r)?, self.individual(a)]),
            Concept::HasSelf(r) => call("ObjectHasSelf", [self.role(r)?]),
            Concept::Count(bound, n, r, c) => {
                let filler = if **c == Concept::Top { None } else { Some(self.concept(c)?) };
                cardinality("Object", *bound, *n, self.role(r)?, filler)
            }
            Concept::DataExists(d, values) => call("DataSomeValuesFrom", [self.data_role(d), range(values)]),
            Concept::DataForAll(d, values) => call("DataAllValuesFrom", [self.data_role(d), range(values)]),
            Concept::DataHasValue(d, v) => call("DataHasValue", [self.data_role(d), literal(v)]),
            Concept::DataCount(bound, n, d, values) => {
                cardinality("Data", *bound, *n, self.data_role(d), (**values != DataRange::ANY).then(|| range(values)))
            }
        })
    }

    fn role(self, role: &Role) -> Option<Tree<'a>> {
        Some(match role {
            Role::Name(r) => self.name(Some(Kind::Role), *r),
            Role::Inverse(r) => call("ObjectInverseOf", [self.name(Some(Kind::Role), *r)]),
            Role::Universal => standard(Kind::Role, "owl:topObjectProperty"),
            Role::Empty => standard(Kind::Role, "owl:bottomObjectProperty"),
            Role::Not(_) | Role::Compose(..) => return None,
        })
    }

    fn data_role(self, role: &DataRole) -> Tree<'a> {
        match role {
            DataRole::Name(d) => self.name(Some(Kind::DataRole), *d),
            DataRole::Universal => standard(Kind::DataRole, "owl:topDataProperty"),
            DataRole::Empty => standard(Kind::DataRole, "owl:bottomDataProperty"),
        }
    }

    fn atom(self, atom: &'a Atom) -> Option<Tree<'a>> {
        let (keyword, predicate) = match atom {
            Atom::Concept(c, _) => ("ClassAtom", Some(self.concept(c)?)),
            Atom::Role(r, ..) => ("ObjectPropertyAtom", Some(self.role(r)?)),
            Atom::DataRole(d, ..) => ("DataPropertyAtom", Some(self.data_role(d))),
            Atom::DataRange(values, _) => ("DataRangeAtom", Some(range(values))),
            Atom::Same(..) => ("SameIndividualAtom", None),
            Atom::Different(..) => ("DifferentIndividualsAtom", None),
            Atom::BuiltIn(built_in) => {
                let iri = [iri::SWRL_BUILT_INS, built_in.operation.name()].concat();
                ("BuiltInAtom", Some(Tree::Iri(None, Iri::Full(iri.into()))))
            }
        };
        let arguments = atom.arguments().into_iter().map(|(argument, _)| match argument {
            Argument::Variable(v) => call("Variable", [self.name(None, *v)]),
            Argument::Individual(a) => self.individual(a),
            Argument::Literal(v) => literal(v),
        });
        Some(call(keyword, predicate.into_iter().chain(arguments)))
    }
}
