//! What each axiom says, as clauses. This is the checker's own definition, and no finder's normal form is trusted.

use rustc_hash::FxHashMap;

use super::dictionary::{ConceptId, Dictionary, Lit, Relation, RoleId, Shape, Sort, Term, TermId};
use crate::data::{DataRange, Datatype, Literal};
use crate::ontology::{Argument, Atom, Axiom, Bound, Characteristic, Concept, DataRole, Name, Role, Rule};

/// A literal of an axiom. It is spelled once its variables have been replaced.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Formula {
    Has(ConceptId, TermId),
    Edge(RoleId, TermId, TermId),
    /// An equation, or with `false` an inequation.
    Same(bool, TermId, TermId),
}

impl std::ops::Not for Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        match self {
            Formula::Has(concept, x) => Formula::Has(!concept, x),
            Formula::Edge(role, x, y) => Formula::Edge(!role, x, y),
            Formula::Same(holds, x, y) => Formula::Same(!holds, x, y),
        }
    }
}

/// Whatever the variables stand for, each clause holds, and at most one of the formulas that are apart.
#[derive(Debug, Default)]
pub struct Meaning {
    /// They are numbered from 0.
    pub variables: Vec<TermId>,
    pub clauses: Vec<Vec<Formula>>,
    pub apart: Vec<Formula>,
}

impl Meaning {
    /// All that it says: the clauses, and then one for each pair that is apart.
    pub fn all_clauses(&self) -> impl Iterator<Item = Vec<Formula>> + '_ {
        self.clauses.iter().cloned().chain(crate::ontology::pairs(&self.apart).map(|(&p, &q)| vec![!p, !q]))
    }

    fn variable(&mut self, sort: Sort, dictionary: &mut Dictionary) -> TermId {
        self.variables.push(dictionary.term(Term::Variable(sort, self.variables.len() as u32)));
        self.variables[self.variables.len() - 1]
    }
}

/// Each implies the next, and the last implies the first.
fn in_a_circle(formulas: &[Formula]) -> Vec<Vec<Formula>> {
    formulas.iter().zip(formulas.iter().cycle().skip(1)).map(|(&p, &q)| vec![!p, q]).collect()
}

impl Dictionary {
    /// The literal for the formula, with `terms[i]` in the place of variable `i`.
    pub fn spell(&self, formula: Formula, terms: &[TermId]) -> Lit {
        let at = |term: TermId| if let Term::Variable(_, i) = self[term] { terms[i as usize] } else { term };
        match formula {
            Formula::Has(concept, x) => self.has(concept, at(x)),
            Formula::Edge(role, x, y) => self.edge(role, at(x), at(y)),
            Formula::Same(holds, x, y) => Lit::same(at(x), at(y)).signed(holds),
        }
    }

    /// The intersection, flat and without `⊤` or a repeated part.
    pub fn and(&mut self, operands: impl IntoIterator<Item = ConceptId>) -> ConceptId {
        let mut parts = Vec::new();
        operands.into_iter().for_each(|operand| parts.extend(self.conjuncts(operand).unwrap_or(&[operand])));
        parts.retain(|&part| part != ConceptId::TOP);
        parts.sort_unstable();
        parts.dedup();
        match parts[..] {
            [] => ConceptId::TOP,
            [only] | [only @ ConceptId::BOTTOM, ..] => only,
            _ => self.shape(Shape::And(parts.into())),
        }
    }

    fn or(&mut self, operands: Vec<ConceptId>) -> ConceptId {
        !self.and(operands.into_iter().map(|operand| !operand))
    }

    pub fn at_least(&mut self, n: u64, role: RoleId, filler: ConceptId) -> ConceptId {
        match (n, filler) {
            (0, _) => ConceptId::TOP,
            (_, ConceptId::BOTTOM) => ConceptId::BOTTOM,
            _ => self.shape(Shape::AtLeast(n, role, filler)),
        }
    }

    fn count(&mut self, bound: Bound, n: u64, role: RoleId, filler: ConceptId) -> ConceptId {
        match bound {
            Bound::AtLeast => self.at_least(n, role, filler),
            Bound::AtMost => !self.at_least(n + 1, role, filler),
            Bound::Exactly => {
                let sides = [Bound::AtLeast, Bound::AtMost].map(|bound| self.count(bound, n, role, filler));
                self.and(sides)
            }
        }
    }

    /// `∃(r ∘ s).C` is `∃r.∃s.C`.
    fn exists(&mut self, role: &Role, filler: ConceptId) -> ConceptId {
        role.links().into_iter().rev().fold(filler, |filler, link| {
            let link = self.role(link);
            self.at_least(1, link, filler)
        })
    }

    pub fn nominal(&mut self, individual: Name) -> ConceptId {
        let term = self.term(Term::Individual(individual));
        self.shape(Shape::Is(term))
    }

    fn singleton(&mut self, literal: &Literal) -> ConceptId {
        let term = self.term(Term::Literal(literal.value().clone()));
        self.shape(Shape::Is(term))
    }

    pub fn role(&mut self, role: &Role) -> RoleId {
        match role {
            Role::Name(r) => self.relation(Relation::Name(Sort::Element, *r)),
            Role::Inverse(r) => RoleId { is_inverse: true, ..self.role(&Role::Name(*r)) },
            Role::Universal => self.relation(Relation::Universal(Sort::Element)),
            Role::Empty => !self.role(&Role::Universal),
            Role::Not(r) => !self.role(r),
            Role::Compose(first, rest) => {
                let first = self.role(first);
                rest.links().into_iter().fold(first, |prefix, next| {
                    let next = self.role(next);
                    self.relation(Relation::Chain(prefix, next))
                })
            }
        }
    }

    pub fn data_role(&mut self, role: DataRole) -> RoleId {
        match role {
            DataRole::Name(d) => self.relation(Relation::Name(Sort::Value, d)),
            DataRole::Universal => self.relation(Relation::Universal(Sort::Value)),
            DataRole::Empty => !self.data_role(DataRole::Universal),
        }
    }

    pub fn range(&mut self, range: &DataRange) -> ConceptId {
        let operands: Vec<ConceptId> = range.operands().iter().map(|operand| self.range(operand)).collect();
        match range {
            _ if *range == DataRange::ANY => ConceptId::TOP,
            DataRange::Datatype(_) | DataRange::Restriction(..) => self.shape(Shape::Range(range.clone())),
            DataRange::OneOf(literals) => {
                let singletons = literals.iter().map(|literal| self.singleton(literal)).collect();
                self.or(singletons)
            }
            DataRange::Not(_) => !operands[0],
            DataRange::And(_) => self.and(operands),
            DataRange::Or(_) => self.or(operands),
        }
    }

    pub fn concept(&mut self, concept: &Concept) -> ConceptId {
        let (bound, n, role, filler) = match concept {
            Concept::Top => return ConceptId::TOP,
            Concept::Bottom => return ConceptId::BOTTOM,
            Concept::Name(a) => return self.shape(Shape::Class(*a)),
            Concept::Not(c) => return !self.concept(c),
            Concept::And(cs) | Concept::Or(cs) => {
                let operands: Vec<ConceptId> = cs.iter().map(|c| self.concept(c)).collect();
                return if let Concept::And(_) = concept { self.and(operands) } else { self.or(operands) };
            }
            Concept::OneOf(names) => {
                let nominals = names.iter().map(|&a| self.nominal(a)).collect();
                return self.or(nominals);
            }
            Concept::Exists(r, c) | Concept::ForAll(r, c) => {
                let filler = self.concept(c);
                return if let Concept::Exists(..) = concept {
                    self.exists(r, filler)
                } else {
                    !self.exists(r, !filler)
                };
            }
            Concept::HasValue(r, a) => {
                let nominal = self.nominal(*a);
                return self.exists(r, nominal);
            }
            Concept::HasSelf(r) => {
                let role = RoleId { is_inverse: false, ..self.role(r) };
                return self.shape(Shape::Loop(role));
            }
            Concept::Count(bound, n, r, c) => (*bound, *n, self.role(r), self.concept(c)),
            Concept::DataExists(d, range) => (Bound::AtLeast, 1, self.data_role(*d), self.range(range)),
            Concept::DataForAll(d, range) => (Bound::AtMost, 0, self.data_role(*d), !self.range(range)),
            Concept::DataHasValue(d, v) => (Bound::AtLeast, 1, self.data_role(*d), self.singleton(v)),
            Concept::DataCount(bound, n, d, range) => (*bound, *n, self.data_role(*d), self.range(range)),
        };
        self.count(bound, n, role, filler)
    }

    pub fn meaning(&mut self, axiom: &Axiom) -> Meaning {
        let inclusion = |c: Concept, d: Concept| Axiom::SubClass(c, d);
        let everywhere = |c: Concept| inclusion(Concept::Top, c);
        let at_most_one = |r: Role| everywhere(Concept::count(Bound::AtMost, 1, r, Concept::Top));
        let nominal = |a: &Name| Concept::OneOf(vec![*a]);
        let has_value = |d: &DataRole, v: &Literal| Concept::DataHasValue(*d, v.clone());
        let same_as = match axiom {
            // As a premise it gives nothing, and it cannot be claimed.
            Axiom::Sentence(_) => return Meaning::default(),
            Axiom::SubClass(c, d) => return self.of_concepts([c, d], |m, ps| m.clauses = vec![vec![!ps[0], ps[1]]]),
            Axiom::EquivalentClasses(cs) => return self.of_concepts(cs, |m, ps| m.clauses = in_a_circle(&ps)),
            Axiom::DisjointClasses(cs) => return self.of_concepts(cs, |m, ps| m.apart = ps),
            Axiom::DisjointUnion(c, cs) => {
                let cover = self.meaning(&Axiom::EquivalentClasses(vec![c.clone(), Concept::or(cs.clone())]));
                return self.of_concepts(cs, |m, ps| (m.clauses, m.apart) = (cover.clauses, ps));
            }
            Axiom::SubRole(r, Role::Not(s)) => Axiom::DisjointRoles(vec![r.clone(), (**s).clone()]),
            Axiom::SubRole(r, s) => return self.of_roles([r, s], |m, ps| m.clauses = vec![vec![!ps[0], ps[1]]]),
            Axiom::EquivalentRoles(rs) => return self.of_roles(rs, |m, ps| m.clauses = in_a_circle(&ps)),
            Axiom::DisjointRoles(rs) => return self.of_roles(rs, |m, ps| m.apart = ps),
            Axiom::InverseRoles(r, s) => Axiom::EquivalentRoles(vec![r.clone(), s.inverse()]),
            Axiom::Domain(r, c) => inclusion(Concept::exists(r.clone(), Concept::Top), c.clone()),
            Axiom::Range(r, c) => everywhere(Concept::for_all(r.clone(), c.clone())),
            Axiom::Characteristic(characteristic, r) => match characteristic {
                Characteristic::Transitive => Axiom::SubRole(Role::chain(vec![r.clone(), r.clone()]), r.clone()),
                Characteristic::Symmetric => Axiom::SubRole(r.clone(), r.inverse()),
                Characteristic::Asymmetric => Axiom::DisjointRoles(vec![r.clone(), r.inverse()]),
                Characteristic::Reflexive => everywhere(Concept::HasSelf(r.clone())),
                Characteristic::Irreflexive => everywhere(Concept::HasSelf(r.clone()).negated()),
                Characteristic::Functional => at_most_one(r.clone()),
                Characteristic::InverseFunctional => at_most_one(r.inverse()),
            },
            Axiom::SubDataRole(d, e) => {
                return self.of_data_roles(&[*d, *e], |m, ps| m.clauses = vec![vec![!ps[0], ps[1]]]);
            }
            Axiom::EquivalentDataRoles(ds) => return self.of_data_roles(ds, |m, ps| m.clauses = in_a_circle(&ps)),
            Axiom::DisjointDataRoles(ds) => return self.of_data_roles(ds, |m, ps| m.apart = ps),
            Axiom::DataDomain(d, c) => inclusion(Concept::has_some_value(*d), c.clone()),
            Axiom::DataRange(d, range) => everywhere(Concept::DataForAll(*d, Box::new(range.clone()))),
            Axiom::FunctionalData(d) => everywhere(Concept::DataCount(Bound::AtMost, 1, *d, Box::new(DataRange::ANY))),
            Axiom::DatatypeDefinition(datatype, range) => {
                let mut meaning = Meaning::default();
                let v = meaning.variable(Sort::Value, self);
                let sides = [&DataRange::Datatype(Datatype::Other(datatype.clone())), range];
                meaning.clauses = in_a_circle(&sides.map(|side| Formula::Has(self.range(side), v)));
                return meaning;
            }
            Axiom::Key(key) => return self.of_rule(&key.as_rule()),
            Axiom::Rule(rule) => return self.of_rule(rule),
            Axiom::ClassAssertion(c, a) => {
                let assertion = Formula::Has(self.concept(c), self.term(Term::Individual(*a)));
                return Meaning { clauses: vec![vec![assertion]], ..Meaning::default() };
            }
            Axiom::RoleAssertion(r, a, b) => Axiom::ClassAssertion(Concept::HasValue(r.clone(), *b), *a),
            Axiom::NegativeRoleAssertion(r, a, b) => {
                Axiom::ClassAssertion(Concept::HasValue(r.clone(), *b).negated(), *a)
            }
            Axiom::DataAssertion(d, a, v) => Axiom::ClassAssertion(has_value(d, v), *a),
            Axiom::NegativeDataAssertion(d, a, v) => Axiom::ClassAssertion(has_value(d, v).negated(), *a),
            Axiom::Same(names) => Axiom::EquivalentClasses(names.iter().map(nominal).collect()),
            Axiom::Different(names) => Axiom::DisjointClasses(names.iter().map(nominal).collect()),
        };
        self.meaning(&same_as)
    }

    /// `state` is given each concept as a formula about one variable.
    fn of_concepts<'c>(
        &mut self,
        concepts: impl IntoIterator<Item = &'c Concept>,
        state: impl FnOnce(&mut Meaning, Vec<Formula>),
    ) -> Meaning {
        let mut meaning = Meaning::default();
        let x = meaning.variable(Sort::Element, self);
        state(&mut meaning, concepts.into_iter().map(|c| Formula::Has(self.concept(c), x)).collect());
        meaning
    }

    fn of_roles<'r>(
        &mut self,
        roles: impl IntoIterator<Item = &'r Role>,
        state: impl FnOnce(&mut Meaning, Vec<Formula>),
    ) -> Meaning {
        let mut meaning = Meaning::default();
        let [x, y] = [Sort::Element; 2].map(|sort| meaning.variable(sort, self));
        state(&mut meaning, roles.into_iter().map(|r| Formula::Edge(self.role(r), x, y)).collect());
        meaning
    }

    fn of_data_roles(&mut self, roles: &[DataRole], state: impl FnOnce(&mut Meaning, Vec<Formula>)) -> Meaning {
        let mut meaning = Meaning::default();
        let [x, v] = [Sort::Element, Sort::Value].map(|sort| meaning.variable(sort, self));
        state(&mut meaning, roles.iter().map(|&d| Formula::Edge(self.data_role(d), x, v)).collect());
        meaning
    }

    /// A clause for each atom of the head, or one if it is empty. Variables are numbered as they first occur.
    fn of_rule(&mut self, rule: &Rule) -> Meaning {
        let (mut meaning, mut variables, mut atoms) = (Meaning::default(), FxHashMap::default(), Vec::new());
        for (i, atom) in rule.body.iter().chain(&rule.head).enumerate() {
            let atom = &*atom.plain();
            let term = |(argument, is_data): (&Argument, bool)| match argument {
                Argument::Individual(a) => self.term(Term::Individual(*a)),
                Argument::Literal(literal) => self.term(Term::Literal(literal.value().clone())),
                Argument::Variable(name) => *(variables.entry((*name, is_data)))
                    .or_insert_with(|| meaning.variable(if is_data { Sort::Value } else { Sort::Element }, self)),
            };
            let terms: Vec<TermId> = atom.arguments().into_iter().map(term).collect();
            atoms.push(match atom {
                Atom::Concept(c, _) => Formula::Has(self.concept(c), terms[0]),
                Atom::DataRange(range, _) => Formula::Has(self.range(range), terms[0]),
                Atom::Role(r, ..) => Formula::Edge(self.role(r), terms[0], terms[1]),
                Atom::DataRole(d, ..) => Formula::Edge(self.data_role(*d), terms[0], terms[1]),
                Atom::Same(..) => Formula::Same(true, terms[0], terms[1]),
                Atom::Different(..) => Formula::Same(false, terms[0], terms[1]),
                // It gives no literal. The rule `axiom` works it out, and a claim has to hold without it.
                Atom::BuiltIn(_) => {
                    Formula::Has(if i < rule.body.len() { ConceptId::TOP } else { ConceptId::BOTTOM }, terms[0])
                }
            });
        }
        let (head, named) = (atoms.split_off(rule.body.len()), self.shape(Shape::Named));
        let must_be_named = meaning.variables.iter().filter(|&&x| rule.dl_safe && self.sort(x) == Sort::Element);
        let body = atoms.into_iter().chain(must_be_named.map(|&x| Formula::Has(named, x)));
        let denied: Vec<Formula> = body.map(|atom| !atom).collect();
        meaning.clauses = head.iter().map(|&atom| [&denied[..], &[atom]].concat()).collect();
        meaning.clauses.extend(head.is_empty().then_some(denied));
        meaning
    }
}
