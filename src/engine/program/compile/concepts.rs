//! Giving the ontology's names their symbols, and translating its concepts to the normal form of `terms`.
//!
//! A term means exactly what its concept does, since it may stand in either polarity. A concept that has no term, such
//! as one over a negated role, gives `None`, and its axiom is left out. The universal role is taken for an ordinary
//! one: any model is still a model when that role is read as all pairs, so no refutation becomes wrong. An *exact*
//! program has rules for the universal role and for negated ones too.

use rustc_hash::FxHashMap;

use super::clausify::Clausifier;
use super::values::ValueElements;
use crate::data::{DataRange, Literal, ValueIndex};
use crate::engine::program::symbols::{Atom, DataRoleId, Element, Group, Link, RangeId, ValueId};
use crate::engine::program::table::Id;
use crate::engine::program::terms::{Term, Terms};
use crate::engine::program::{Chain, DataRules, Denotation, Effect, LinkDenotation, Origin, Path, Program, Range};
use crate::ontology::{Bound, Concept, DataRole, Name, Role};
use crate::problem::Problem;

/// A program in the making, and the symbols that the names have in it.
pub struct Compiler<'a> {
    pub clauses: Clausifier<'a>,
    pub nominals: FxHashMap<Name, Atom>,
    /// The atom of the individuals that keys and DL-safe rules apply to.
    pub named: Atom,
    /// They wait until the role hierarchy is known.
    pub chains: Vec<Chain>,
    /// It is there if the program is to be exact.
    pub values: Option<ValueElements>,
    links: FxHashMap<Role, Link>,
    data_roles: FxHashMap<Name, DataRoleId>,
    ranges: FxHashMap<DataRange, RangeId>,
    /// It has the problem's values, from when a numeric bound first needs it.
    index: Option<ValueIndex<usize>>,
    groups: usize,
}

impl<'a> Compiler<'a> {
    /// Begins with the individuals.
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let (mut program, mut nominals) = (Program::empty(problem), FxHashMap::default());
        let named = program.new_atom(Denotation::Named);
        nominals.extend(problem.individuals().iter().map(|&name| (name, program.new_individual(name, None))));
        problem.named.iter().for_each(|a| program.add_rule(nominals[a], Effect::Implies(named), Origin::Definition));
        let (chains, values, links, data_roles, ranges, index, groups) = Default::default();
        let clauses = Clausifier::new(program);
        Compiler { clauses, nominals, named, chains, values, links, data_roles, ranges, index, groups }
    }

    /// Begins a program that takes no value for another, and leaves out no role of SROIQ(D).
    pub fn exact(problem: &'a Problem<'a>) -> Self {
        let mut compiler = Compiler::new(problem);
        // Values must not be the only first elements, and the universal role needs a hub.
        if problem.individuals().is_empty() {
            compiler.program().new_individual(Name::auxiliary(0), None);
        }
        let group = compiler.new_group();
        compiler.values = Some(ValueElements::new(compiler.program(), group));
        compiler
    }

    /// The program, which has yet to be finished, and its chains.
    pub fn into_program(mut self) -> (Program<'a>, Vec<Chain>) {
        self.values.into_iter().for_each(|values| values.finish(&mut self.clauses));
        let mut ranges = Vec::from_iter(self.ranges);
        ranges.sort_unstable_by_key(|&(_, id)| id);
        let written_ranges = ranges.into_iter().map(|(range, _)| range).collect();
        let recognisers = self.clauses.recognisers();
        (Program { terms: self.clauses.terms, written_ranges, recognisers, ..self.clauses.program }, self.chains)
    }

    pub fn program(&mut self) -> &mut Program<'a> {
        &mut self.clauses.program
    }

    pub fn new_group(&mut self) -> Group {
        self.groups += 1;
        Group::new(self.groups - 1)
    }

    pub fn concept_atom(&mut self, name: Name) -> Atom {
        let program = self.program();
        program.concepts.get(&name).copied().unwrap_or_else(|| {
            let atom = program.new_atom(Denotation::Class(name));
            *program.concepts.entry(name).or_insert(atom)
        })
    }

    /// The empty role is one that is disjoint from itself.
    pub fn link(&mut self, role: &Role) -> Option<Link> {
        let complement = match role {
            Role::Inverse(r) => return self.link(&Role::Name(*r)).map(Link::inverse),
            _ if self.links.contains_key(role) => return Some(self.links[role]),
            Role::Not(r) if self.values.is_some() => Some(self.link(r)?),
            Role::Compose(..) if self.values.is_some() => return self.composed(role),
            Role::Not(_) | Role::Compose(..) => return None,
            _ => None,
        };
        let link = self.program().new_role(LinkDenotation::Role(role.clone()));
        self.links.insert(role.clone(), link);
        if let Some(complement) = complement {
            self.program().add_disjointness(link, complement, Origin::Definition);
            self.program().add_for_all_pairs(link, &[link, complement]);
        } else if *role == Role::Empty {
            self.program().add_disjointness(link, link, Origin::Definition);
        } else if *role == Role::Universal && self.values.is_some() {
            self.link_all_pairs(link);
        }
        Some(link)
    }

    /// A path gives an edge of the chain, and an edge has a path.
    fn composed(&mut self, chain: &Role) -> Option<Link> {
        let mut roles: Vec<Role> = chain.links().into_iter().cloned().collect();
        let last = self.link(&roles.pop()?)?;
        let links = [self.link(&Role::chain(roles))?, last];
        let above = self.program().new_role(LinkDenotation::Role(chain.clone()));
        self.chains.push(Chain { links: links.into(), above, origin: Origin::Definition });
        self.program().paths.push(Path { chain: above, links });
        Some(*self.links.entry(chain.clone()).or_insert(above))
    }

    /// A symmetric and transitive role by which all elements reach one of them has all pairs.
    fn link_all_pairs(&mut self, link: Link) {
        let hub = self.program().individuals[Element::new(0)].nominal;
        let hub = self.clauses.terms.atom(hub);
        let reaches_hub = self.clauses.terms.at_least(1, link, hub);
        self.clauses.clause(Atom::TOP, vec![reaches_hub], Origin::Definition);
        self.program().add_inclusion(link, link.inverse(), Origin::Definition);
        self.program().make_transitive(link, Origin::Definition);
    }

    /// The link of a data role, where values are elements.
    pub fn data_link(&mut self, role: DataRole) -> Option<Link> {
        Some(self.values.as_mut()?.link(role, &mut self.clauses.program))
    }

    /// The term of a range, where values are elements.
    pub fn range_term(&mut self, range: &DataRange) -> Option<Term> {
        Some(self.values.as_mut()?.term(range, true, &mut self.clauses))
    }

    pub fn data_role(&mut self, role: DataRole) -> Option<DataRoleId> {
        let name = match role {
            DataRole::Name(name) => name,
            DataRole::Empty => Name::auxiliary(0),
            DataRole::Universal => return None,
        };
        let roles = &mut self.clauses.program.data_roles;
        Some(*self.data_roles.entry(name).or_insert_with(|| {
            let excludes = Vec::from_iter((role == DataRole::Empty).then(|| (roles.next_id(), Origin::Definition)));
            roles.push(DataRules { name: Some(name), excludes, ..DataRules::default() })
        }))
    }

    pub fn range(&mut self, range: &DataRange) -> RangeId {
        if let Some(&known) = self.ranges.get(range) {
            return known;
        }
        let all = &self.clauses.program.problem.values;
        let contains = |position: usize| all.definitions.contains(range, &all.cells.values[position]);
        let compiled = if let DataRange::OneOf(literals) = range {
            let mut values: Vec<ValueId> =
                literals.iter().map(|literal| ValueId::new(all.cells.position(literal.value()))).collect();
            values.sort_unstable();
            values.dedup();
            Range { values, is_covered: true }
        } else {
            let mut members = if range.has_numeric_bound() {
                let index = self.index.get_or_insert_with(|| ValueIndex::new(all.cells.values.iter().zip(0..)));
                index.candidates(range).filter(|&i| contains(i)).collect()
            } else {
                Vec::from_iter((0..all.cells.values.len()).filter(|&i| contains(i)))
            };
            members.sort_unstable();
            let has = |first: usize| members.binary_search(&first).is_ok();
            let is_finite = || all.cells.cells.iter().all(|cell| cell.is_exhausted || !has(cell.representatives.start));
            let is_covered = all.suffice || (all.cells.is_complete && is_finite());
            Range { values: members.into_iter().map(ValueId::new).collect(), is_covered }
        };
        let id = self.program().ranges.push(compiled);
        self.ranges.insert(range.clone(), id);
        id
    }

    pub fn singleton(&mut self, literal: &Literal) -> RangeId {
        self.range(&DataRange::OneOf(vec![literal.clone()]))
    }

    pub fn nominal(&mut self, individual: Name) -> Term {
        self.clauses.terms.atom(self.nominals[&individual])
    }

    pub fn terms(&mut self, concepts: &[Concept]) -> Option<Vec<Term>> {
        concepts.iter().map(|concept| self.term(concept)).collect()
    }

    pub fn term(&mut self, concept: &Concept) -> Option<Term> {
        Some(match concept {
            Concept::Top => Term::TOP,
            Concept::Bottom => Term::BOTTOM,
            Concept::Name(a) => {
                let atom = self.concept_atom(*a);
                self.clauses.terms.atom(atom)
            }
            Concept::Not(c) => !self.term(c)?,
            Concept::And(cs) => self.terms(cs).map(|parts| self.clauses.terms.and(parts))?,
            Concept::Or(cs) => self.terms(cs).map(|parts| self.clauses.terms.or(parts))?,
            Concept::OneOf(names) => {
                let nominals: Vec<Term> = names.iter().map(|&a| self.nominal(a)).collect();
                self.clauses.terms.or(nominals)
            }
            Concept::Exists(r, c) => self.term(c).and_then(|filler| self.exists(r, filler))?,
            Concept::ForAll(r, c) => !self.term(c).and_then(|filler| self.exists(r, !filler))?,
            Concept::HasValue(r, a) => {
                let nominal = self.nominal(*a);
                self.exists(r, nominal)?
            }
            Concept::HasSelf(r) => self.has_self(r)?,
            Concept::Count(bound, n, r, c) => {
                let (link, filler) = (self.link(r)?, self.term(c)?);
                self.count(*bound, *n, |terms, n| terms.at_least(n, link, filler))
            }
            Concept::DataExists(d, range) => self.values(Bound::AtLeast, 1, *d, range)?,
            Concept::DataForAll(d, range) => self.values(Bound::AtMost, 0, *d, &(**range).clone().complement())?,
            Concept::DataHasValue(d, v) => self.values(Bound::AtLeast, 1, *d, &DataRange::OneOf(vec![v.clone()]))?,
            Concept::DataCount(bound, n, d, range) => self.values(*bound, *n, *d, range)?,
        })
    }

    /// `∃(r ∘ s).C` is `∃r.∃s.C`.
    fn exists(&mut self, role: &Role, filler: Term) -> Option<Term> {
        let mut innermost_first = role.links().into_iter().rev();
        innermost_first
            .try_fold(filler, |filler, role| self.link(role).map(|link| self.clauses.terms.at_least(1, link, filler)))
    }

    /// One atom serves both polarities: it makes a loop, and a loop makes it.
    fn has_self(&mut self, role: &Role) -> Option<Term> {
        let (link, program) = (self.link(role)?.role(), self.program());
        let atom = program.links[link].self_atom.unwrap_or_else(|| {
            let atom = program.new_atom(Denotation::Loop(link));
            program.add_rule(atom, Effect::Loop(link), Origin::Definition);
            *program.links[link].self_atom.insert(atom)
        });
        Some(self.clauses.terms.atom(atom))
    }

    fn values(&mut self, bound: Bound, n: u64, role: DataRole, range: &DataRange) -> Option<Term> {
        if let Some((link, filler)) = self.data_link(role).zip(self.range_term(range)) {
            return Some(self.count(bound, n, |terms, n| terms.at_least(n, link, filler)));
        }
        let (role, range) = (self.data_role(role)?, self.range(range));
        Some(self.count(bound, n, |terms, n| terms.values_at_least(n, role, range)))
    }

    /// A number restriction with any bound, made of at-least restrictions.
    fn count(&mut self, bound: Bound, n: u64, at_least: impl Fn(&mut Terms, u64) -> Term) -> Term {
        let terms = &mut self.clauses.terms;
        let enough = if bound == Bound::AtMost { Term::TOP } else { at_least(terms, n) };
        let too_many = if bound == Bound::AtLeast { Term::BOTTOM } else { at_least(terms, n + 1) };
        terms.and([enough, !too_many])
    }
}
