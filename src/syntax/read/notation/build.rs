//! Building axioms from statements whose words all have a name and a kind.

use super::expression::{Expression, Quantifier, Shape, Tag};
use super::statement::{Form, Statement};
use super::symbols::{Symbols, Word};
use crate::data::{Builtin, DataRange, Datatype, FacetKind, Literal};
use crate::error::{Document, Error};
use crate::ontology::{Argument, Atom, Axiom, Call, Characteristic, Concept, DataRole, Key, Kind, Name, Role, Rule};
use crate::syntax::read::sink::{Built, Refusal};

/// A query that is no axiom.
#[derive(Clone)]
pub enum Term {
    Concept(Concept),
    Role(Role),
    DataRole(DataRole),
}

pub struct Builder<'b> {
    pub symbols: &'b Symbols,
    pub document: Document<'b>,
}

impl Builder<'_> {
    fn expected<T>(&self, expression: &Expression, what: &str) -> Built<T> {
        Err(Refusal::Malformed(
            Error::new(format!("this is not {what}"))
                .remedy(format!("expected {what}"))
                .at(self.document, expression.span),
        ))
    }

    fn each<T>(&self, operands: &[Expression], build: fn(&Self, &Expression) -> Built<T>) -> Built<Vec<T>> {
        operands.iter().map(|operand| build(self, operand)).collect()
    }

    fn word(&self, expression: &Expression, kind: Kind) -> Built<&Word> {
        match expression.shape {
            Shape::Name(symbol) => Ok(&self.symbols[symbol]),
            _ => self.expected(expression, kind.with_article()),
        }
    }

    /// The name that a word has, or else the one of `builtins`, top and bottom, that it stands for.
    fn entity<T>(&self, expression: &Expression, kind: Kind, named: fn(Name) -> T, [top, bottom]: [T; 2]) -> Built<T> {
        let word = self.word(expression, kind)?;
        match (crate::syntax::read::sink::builtin_kind(&word.text), word.name) {
            (None, Some(name)) => Ok(named(name)),
            (builtin, _) if builtin != Some(kind) => self.expected(expression, kind.with_article()),
            _ if word.text.contains("#top") || word.text.ends_with("#Thing") => Ok(top),
            _ => Ok(bottom),
        }
    }

    fn is_data(&self, property: &Expression, filler: Option<&Expression>) -> bool {
        !self.symbols.property_kinds(property, filler).has(Kind::Role)
    }

    pub fn axiom(&self, statement: &Statement) -> Built<Axiom> {
        let operands = &statement.operands[..];
        let kind = |kinds| self.symbols.common(kinds, operands).iter().next();
        Ok(match (statement.form, operands) {
            (Form::Included(kinds), [sub, sup]) => match (kind(kinds), &sup.shape) {
                (Some(Kind::Concept), _) => Axiom::SubClass(self.concept(sub)?, self.concept(sup)?),
                (Some(Kind::Role), _) => Axiom::SubRole(self.role(sub)?, self.role(sup)?),
                (_, Shape::Not(other)) => Axiom::DisjointDataRoles(vec![self.data_role(sub)?, self.data_role(other)?]),
                _ => Axiom::SubDataRole(self.data_role(sub)?, self.data_role(sup)?),
            },
            (Form::Equal(kinds), _) => match (kind(kinds), operands) {
                (Some(Kind::Role), _) => Axiom::EquivalentRoles(self.each(operands, Self::role)?),
                (Some(Kind::DataRole), _) => Axiom::EquivalentDataRoles(self.each(operands, Self::data_role)?),
                (Some(Kind::Individual), _) => Axiom::Same(self.each(operands, Self::individual)?),
                (Some(Kind::Datatype), [datatype, range]) => self.datatype(datatype)?.defined_as(self.range(range)?)?,
                _ => Axiom::EquivalentClasses(self.each(operands, Self::concept)?),
            },
            (Form::Disjoint(kinds), _) => match kind(kinds) {
                Some(Kind::Role) => Axiom::DisjointRoles(self.each(operands, Self::role)?),
                Some(Kind::DataRole) => Axiom::DisjointDataRoles(self.each(operands, Self::data_role)?),
                _ => Axiom::DisjointClasses(self.each(operands, Self::concept)?),
            },
            (Form::Different, _) => Axiom::Different(self.each(operands, Self::individual)?),
            (Form::Characteristic(Characteristic::Functional), [d]) if self.is_data(d, None) => {
                Axiom::FunctionalData(self.data_role(d)?)
            }
            (Form::Characteristic(characteristic), [r]) => Axiom::Characteristic(characteristic, self.role(r)?),
            (Form::Inverse, [r, s]) => Axiom::InverseRoles(self.role(r)?, self.role(s)?),
            (Form::Domain, [d, c]) if self.is_data(d, None) => Axiom::DataDomain(self.data_role(d)?, self.concept(c)?),
            (Form::Domain, [r, c]) => Axiom::Domain(self.role(r)?, self.concept(c)?),
            (Form::Range, [d, range]) if self.is_data(d, Some(range)) => {
                Axiom::DataRange(self.data_role(d)?, self.range(range)?)
            }
            (Form::Range, [r, c]) => Axiom::Range(self.role(r)?, self.concept(c)?),
            (Form::DisjointUnion, [c, cs @ ..]) => {
                Axiom::DisjointUnion(self.concept(c)?, self.each(cs, Self::concept)?)
            }
            (Form::Key, [c, properties @ ..]) => {
                let (data_roles, roles): (Vec<_>, Vec<_>) =
                    properties.iter().cloned().partition(|p| self.is_data(p, None));
                let (roles, data_roles) = (self.each(&roles, Self::role)?, self.each(&data_roles, Self::data_role)?);
                Axiom::Key(Box::new(Key { concept: self.concept(c)?, roles, data_roles }))
            }
            (Form::Rule(body), atoms) => {
                Rule::checked(self.each(&atoms[..body], Self::atom)?, self.each(&atoms[body..], Self::atom)?)?
            }
            (Form::Assertion, [c, a]) => Axiom::ClassAssertion(self.concept(c)?, self.individual(a)?),
            (Form::Assertion, [property, a, b]) => match (&property.shape, self.is_data(property, Some(b))) {
                (Shape::Not(r), false) => {
                    Axiom::NegativeRoleAssertion(self.role(r)?, self.individual(a)?, self.individual(b)?)
                }
                (Shape::Not(d), true) => {
                    Axiom::NegativeDataAssertion(self.data_role(d)?, self.individual(a)?, self.literal(b)?)
                }
                (_, false) => Axiom::RoleAssertion(self.role(property)?, self.individual(a)?, self.individual(b)?),
                (_, true) => Axiom::DataAssertion(self.data_role(property)?, self.individual(a)?, self.literal(b)?),
            },
            _ => {
                let error = Error::new("this is not an axiom")
                    .remedy("expected `⊑`, `≡` or an individual in brackets after it");
                return Err(error.at(self.document, statement.span).into());
            }
        })
    }

    pub fn term(&self, expression: &Expression) -> Built<Term> {
        Ok(match self.symbols.kinds_of(expression).iter().next() {
            Some(Kind::Role) => Term::Role(self.role(expression)?),
            Some(Kind::DataRole) => Term::DataRole(self.data_role(expression)?),
            _ => Term::Concept(self.concept(expression)?),
        })
    }

    pub fn concept(&self, expression: &Expression) -> Built<Concept> {
        Ok(match &expression.shape {
            Shape::Top => Concept::Top,
            Shape::Bottom => Concept::Bottom,
            Shape::Not(c) => self.concept(c)?.negated(),
            Shape::And(cs) => Concept::And(self.each(cs, Self::concept)?),
            Shape::Or(cs) => Concept::Or(self.each(cs, Self::concept)?),
            Shape::Set(members) if members.is_empty() => Concept::Bottom,
            Shape::Set(members) => Concept::OneOf(self.each(members, Self::individual)?),
            Shape::Restriction(quantifier, property, filler) => match (*quantifier, filler.as_deref()) {
                (Quantifier::HasSelf, _) => Concept::HasSelf(self.role(property)?),
                (Quantifier::ForAll, None) => {
                    return self.expected(expression, "a complete restriction, such as `∀r.C`");
                }
                (Quantifier::Value, Some(v)) if self.is_data(property, Some(v)) => {
                    Concept::DataHasValue(self.data_role(property)?, self.literal(v)?)
                }
                (Quantifier::Value, Some(a)) => Concept::HasValue(self.role(property)?, self.individual(a)?),
                (quantifier, filler) if self.is_data(property, filler) => {
                    let (d, range) =
                        (self.data_role(property)?, Box::new(filler.map_or(Ok(DataRange::ANY), |f| self.range(f))?));
                    match quantifier {
                        Quantifier::Count(bound, n) => Concept::DataCount(bound, n, d, range),
                        Quantifier::ForAll => Concept::DataForAll(d, range),
                        _ => Concept::DataExists(d, range),
                    }
                }
                (quantifier, filler) => {
                    let (r, c) = (self.role(property)?, filler.map_or(Ok(Concept::Top), |f| self.concept(f))?);
                    match quantifier {
                        Quantifier::Count(bound, n) => Concept::count(bound, n, r, c),
                        Quantifier::ForAll => Concept::for_all(r, c),
                        _ => Concept::exists(r, c),
                    }
                }
            },
            _ => self.entity(expression, Kind::Concept, Concept::Name, [Concept::Top, Concept::Bottom])?,
        })
    }

    pub fn role(&self, expression: &Expression) -> Built<Role> {
        Ok(match &expression.shape {
            Shape::Not(r) => Role::Not(Box::new(self.role(r)?)),
            Shape::Inverse(r) => self.role(r)?.inverse(),
            Shape::Chain(rs) => Role::chain(self.each(rs, Self::role)?),
            _ => self.entity(expression, Kind::Role, Role::Name, [Role::Universal, Role::Empty])?,
        })
    }

    pub fn data_role(&self, expression: &Expression) -> Built<DataRole> {
        self.entity(expression, Kind::DataRole, DataRole::Name, [DataRole::Universal, DataRole::Empty])
    }

    pub fn individual(&self, expression: &Expression) -> Built<Name> {
        self.word(expression, Kind::Individual)?.name.map_or_else(|| self.expected(expression, "an individual"), Ok)
    }

    fn datatype(&self, expression: &Expression) -> Built<Datatype> {
        Ok(Datatype::from_iri(&self.word(expression, Kind::Datatype)?.text))
    }

    pub fn range(&self, expression: &Expression) -> Built<DataRange> {
        Ok(match &expression.shape {
            Shape::Top => DataRange::ANY,
            Shape::Bottom => DataRange::ANY.complement(),
            Shape::Not(range) => DataRange::Not(Box::new(self.range(range)?)),
            Shape::And(ranges) => DataRange::And(self.each(ranges, Self::range)?),
            Shape::Or(ranges) => DataRange::Or(self.each(ranges, Self::range)?),
            Shape::Set(literals) => DataRange::OneOf(self.each(literals, Self::literal)?),
            Shape::Facets(base, facets) => {
                let base = self.datatype(base)?;
                let facets =
                    facets.iter().map(|(name, value)| Ok((FacetKind::named(name)?, self.bound(value, &base)?)));
                DataRange::restriction(&base, facets.collect::<Built<_>>()?)?
            }
            _ => DataRange::Datatype(self.datatype(expression)?),
        })
    }

    /// In `xsd:double[≥ 0.1]` the numeral is a double, as Protégé reads it. A decimal would have to be rounded.
    fn bound(&self, value: &Expression, base: &Datatype) -> Built<Literal> {
        match (&value.shape, base) {
            (
                Shape::Literal(text, Tag::Builtin(Builtin::Decimal)),
                Datatype::Builtin(Builtin::Float | Builtin::Double),
            ) => Ok(Literal::typed(text, base.clone())?),
            _ => self.literal(value),
        }
    }

    pub fn literal(&self, expression: &Expression) -> Built<Literal> {
        Ok(match &expression.shape {
            Shape::Literal(text, Tag::Language(language)) => Literal::text(text, language)?,
            Shape::Literal(text, Tag::Builtin(builtin)) => Literal::typed(text, Datatype::Builtin(*builtin))?,
            Shape::Literal(text, Tag::Datatype(datatype)) => Literal::typed(text, self.datatype(datatype)?)?,
            _ => return self.expected(expression, "a literal"),
        })
    }

    fn atom(&self, expression: &Expression) -> Built<Atom> {
        Ok(match &expression.shape {
            Shape::Tuple(pair) => Atom::Same(self.argument(&pair[0])?, self.argument(&pair[1])?),
            Shape::Not(equation) => match self.atom(equation)? {
                Atom::Same(x, y) => Atom::Different(x, y),
                _ => return self.expected(expression, "an atom"),
            },
            Shape::Atom(parts) => match &parts[..] {
                [_, arguments @ ..] if self.symbols.built_in(parts).is_some() => Call::atom(
                    &self.symbols.built_in(parts).unwrap_or_default(),
                    self.each(arguments, Self::argument)?,
                )?,
                [c, x] if self.symbols.kinds_of(c).has(Kind::Concept) => {
                    Atom::Concept(self.concept(c)?, self.argument(x)?)
                }
                [range, v] => Atom::DataRange(self.range(range)?, self.argument(v)?),
                [d, x, v] if self.is_data(d, Some(v)) => {
                    Atom::DataRole(self.data_role(d)?, self.argument(x)?, self.argument(v)?)
                }
                [r, x, y] => Atom::Role(self.role(r)?, self.argument(x)?, self.argument(y)?),
                _ => return self.expected(expression, "an atom"),
            },
            _ => return self.expected(expression, "an atom"),
        })
    }

    fn argument(&self, expression: &Expression) -> Built<Argument> {
        Ok(match expression.shape {
            Shape::Variable(symbol) => {
                Argument::Variable(self.symbols[symbol].name.expect("every variable is settled"))
            }
            Shape::Literal(..) => Argument::Literal(self.literal(expression)?),
            _ => Argument::Individual(self.individual(expression)?),
        })
    }
}
