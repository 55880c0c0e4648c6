//! From axioms to a program. What the rules cannot express is left out, which keeps refutations sound.

use rustc_hash::FxHashMap;

use super::clausify::{Clausifier, Term};
use crate::budget::{Budget, Stop};
use crate::data::{DataRange, Literal};
use crate::engine::chase::program::{
    Atom, DataRules, Effect, Join, Link, Origin, Pattern, Program, Range, TOP, inverse,
};
use crate::engine::tuning::AXIOMS_PER_CHECK;
use crate::ontology::{self, Argument, Axiom, Bound, Characteristic, Concept, DataRole, Name, Role, Rule, pairs};
use crate::problem::{Problem, normal};

struct Compiler<'a> {
    clauses: Clausifier<'a>,
    nominals: FxHashMap<Name, Atom>,
    links: FxHashMap<Role, Link>,
    data_roles: FxHashMap<Name, u32>,
    ranges: FxHashMap<DataRange, u32>,
    /// The links of each chain, and the link above it.
    chains: Vec<(Vec<Link>, Link, Origin)>,
    /// The atom of the named individuals.
    named: Atom,
}

impl<'a> Program<'a> {
    pub fn new(problem: &'a Problem<'a>, budget: &Budget) -> Result<Program<'a>, Stop> {
        Self::compile(problem, std::iter::empty(), budget)
    }

    /// The same, with an atom for each class of the vocabulary, used or not.
    pub fn with_all_classes(problem: &'a Problem<'a>, budget: &Budget) -> Result<Program<'a>, Stop> {
        Self::compile(problem, problem.vocabulary.of_kind(ontology::Kind::Concept), budget)
    }

    fn compile(
        problem: &'a Problem<'a>,
        classes: impl Iterator<Item = Name>,
        budget: &Budget,
    ) -> Result<Program<'a>, Stop> {
        let (atoms, links, data_roles, ranges, joins, individuals, concepts) = Default::default();
        let mut clauses = Clausifier::new(Program {
            problem,
            atoms,
            links,
            data_roles,
            ranges,
            joins,
            individuals,
            concepts,
            groups: 0,
        });
        let (named, (nominals, links, data_roles, ranges, chains)) = (clauses.new_atom(), Default::default());
        let mut compiler = Compiler { clauses, nominals, links, data_roles, ranges, chains, named };
        for (position, &individual) in (0..).zip(problem.individuals()) {
            let nominal = compiler.clauses.new_atom();
            compiler.clauses.effect(nominal, Effect::Is(position), Origin::Definition);
            compiler.clauses.program.individuals.push((individual, nominal));
            compiler.nominals.insert(individual, nominal);
        }
        classes.for_each(|class| _ = compiler.concept_atom(class));
        problem
            .named
            .iter()
            .for_each(|a| compiler.clauses.effect(compiler.nominals[a], Effect::Implies(named), Origin::Definition));
        for (position, axiom) in (0..).zip(&problem.axioms) {
            if (position as usize).is_multiple_of(AXIOMS_PER_CHECK) {
                budget.check()?;
            }
            compiler.axiom(axiom, Origin::Axiom(position));
        }
        compiler.clauses.program.finish(&compiler.chains, budget)?;
        Ok(compiler.clauses.program)
    }
}

impl Compiler<'_> {
    fn concept_atom(&mut self, name: Name) -> Atom {
        self.clauses.program.concepts.get(&name).copied().unwrap_or_else(|| {
            let atom = self.clauses.new_atom();
            self.clauses.program.atoms[atom as usize].name = Some(name);
            *self.clauses.program.concepts.entry(name).or_insert(atom)
        })
    }

    /// The universal role is taken for an ordinary one, and the empty role for one whose edges are a clash.
    fn link(&mut self, role: &Role) -> Option<Link> {
        match role {
            Role::Inverse(r) => return self.link(&Role::Name(*r)).map(inverse),
            Role::Not(_) | Role::Compose(..) => return None,
            _ if self.links.contains_key(role) => return Some(self.links[role]),
            _ => {}
        }
        let link = self.clauses.program.new_role(role.name());
        self.links.insert(role.clone(), link);
        if *role == Role::Empty {
            self.exclude(link, link, Origin::Definition);
        }
        Some(link)
    }

    fn exclude(&mut self, r: Link, s: Link, origin: Origin) {
        for (r, s) in [(r, s), (s, r), (inverse(r), inverse(s)), (inverse(s), inverse(r))] {
            self.clauses.program.links[r as usize].excludes.push((s, origin));
        }
    }

    fn data_role(&mut self, role: DataRole) -> Option<u32> {
        let name = match role {
            DataRole::Name(name) => name,
            DataRole::Empty => Name::auxiliary(0),
            DataRole::Universal => return None,
        };
        let roles = &mut self.clauses.program.data_roles;
        Some(*self.data_roles.entry(name).or_insert_with(|| {
            let number = roles.len() as u32;
            let excludes = if role == DataRole::Empty { vec![(number, Origin::Definition)] } else { Vec::new() };
            roles.push(DataRules { name: Some(name), excludes, ..DataRules::default() });
            number
        }))
    }

    fn range(&mut self, range: &DataRange) -> u32 {
        if let Some(&known) = self.ranges.get(range) {
            return known;
        }
        let all = &self.clauses.program.problem.values;
        let contains = |position: usize| all.definitions.contains(range, &all.cells.values[position]);
        let compiled = if let DataRange::OneOf(literals) = range {
            let mut values: Vec<u32> =
                literals.iter().map(|literal| all.cells.position(literal.value()) as u32).collect();
            values.sort_unstable();
            values.dedup();
            Range { values, is_covered: true }
        } else {
            let is_finite = all.cells.is_complete
                && all.cells.cells.iter().all(|cell| cell.is_exhausted || !contains(cell.representatives.start));
            Range {
                values: (0..all.cells.values.len()).filter(|&i| contains(i)).map(|i| i as u32).collect(),
                is_covered: all.suffice || is_finite,
            }
        };
        self.clauses.program.ranges.push(compiled);
        *self.ranges.entry(range.clone()).or_insert(self.clauses.program.ranges.len() as u32 - 1)
    }

    fn singleton(&mut self, literal: &Literal) -> u32 {
        self.range(&DataRange::OneOf(vec![literal.clone()]))
    }

    fn self_term(&mut self, role: &Role) -> Option<Term> {
        let link = self.link(role)? & !1;
        let atom = self.clauses.program.link(link).self_atom.unwrap_or_else(|| {
            let atom = self.clauses.new_atom();
            self.clauses.effect(atom, Effect::Loop(link), Origin::Definition);
            *self.clauses.program.links[link as usize].self_atom.insert(atom)
        });
        Some(self.clauses.atom(atom))
    }

    fn nominal(&mut self, individual: Name) -> Term {
        self.clauses.atom(self.nominals[&individual])
    }

    fn exists(&mut self, role: &Role, filler: Term) -> Option<Term> {
        role.links()
            .into_iter()
            .rev()
            .try_fold(filler, |filler, role| self.link(role).map(|link| self.clauses.at_least(1, link, filler)))
    }

    fn terms(&mut self, concepts: &[Concept]) -> Option<Vec<Term>> {
        concepts.iter().map(|concept| self.term(concept)).collect()
    }

    fn count(&mut self, bound: Bound, n: u64, at_least: impl Fn(&mut Clausifier, u64) -> Term) -> Term {
        let enough = if bound == Bound::AtMost { Term::TOP } else { at_least(&mut self.clauses, n) };
        let too_many = if bound == Bound::AtLeast { Term::BOTTOM } else { at_least(&mut self.clauses, n + 1) };
        self.clauses.and([enough, !too_many])
    }

    fn term(&mut self, concept: &Concept) -> Option<Term> {
        Some(match concept {
            Concept::Top => Term::TOP,
            Concept::Bottom => Term::BOTTOM,
            Concept::Name(a) => {
                let atom = self.concept_atom(*a);
                self.clauses.atom(atom)
            }
            Concept::Not(c) => !self.term(c)?,
            Concept::And(cs) => self.terms(cs).map(|parts| self.clauses.and(parts))?,
            Concept::Or(cs) => self.terms(cs).map(|parts| self.clauses.or(parts))?,
            Concept::OneOf(names) => {
                let nominals: Vec<Term> = names.iter().map(|&a| self.nominal(a)).collect();
                self.clauses.or(nominals)
            }
            Concept::Exists(r, c) => self.term(c).and_then(|filler| self.exists(r, filler))?,
            Concept::ForAll(r, c) => !self.term(c).and_then(|filler| self.exists(r, !filler))?,
            Concept::HasValue(r, a) => {
                let nominal = self.nominal(*a);
                self.exists(r, nominal)?
            }
            Concept::HasSelf(r) => self.self_term(r)?,
            Concept::Count(bound, n, r, c) => {
                let (link, filler) = (self.link(r)?, self.term(c)?);
                self.count(*bound, *n, |clauses, n| clauses.at_least(n, link, filler))
            }
            Concept::DataExists(d, range) => self.values(Bound::AtLeast, 1, *d, range)?,
            Concept::DataForAll(d, range) => self.values(Bound::AtMost, 0, *d, &(**range).clone().complement())?,
            Concept::DataHasValue(d, v) => self.values(Bound::AtLeast, 1, *d, &DataRange::OneOf(vec![v.clone()]))?,
            Concept::DataCount(bound, n, d, range) => self.values(*bound, *n, *d, range)?,
        })
    }

    fn values(&mut self, bound: Bound, n: u64, role: DataRole, range: &DataRange) -> Option<Term> {
        let (role, range) = (self.data_role(role)?, self.range(range));
        Some(self.count(bound, n, |clauses, n| clauses.values_at_least(n, role, range)))
    }

    fn inclusion(&mut self, sub: Term, sup: Term, origin: Origin) {
        self.clauses
            .conjuncts(!sub)
            .into_iter()
            .for_each(|negated| self.clauses.clause(TOP, vec![negated, sup], origin));
    }

    fn exclusive(&mut self, terms: Vec<Term>, origin: Origin) {
        if let [first, second] = terms[..] {
            return self.inclusion(first, !second, origin);
        }
        let (group, mut members) = (self.clauses.program.groups, rustc_hash::FxHashSet::default());
        self.clauses.program.groups += 1;
        for term in terms {
            let atom = self.clauses.above(term);
            self.clauses.effect(
                atom,
                if members.insert(atom) { Effect::Exclusive(group) } else { Effect::Clash },
                origin,
            );
        }
    }

    fn role_inclusion(&mut self, sub: &Role, sup: &Role, origin: Origin) -> Option<()> {
        let links: Vec<Link> = sub.links().into_iter().map(|role| self.link(role)).collect::<Option<_>>()?;
        if let (Role::Not(other), &[link]) = (sup, &links[..]) {
            return self.link(other).map(|other| self.exclude(link, other, origin));
        }
        let above = self.link(sup).filter(|_| *sup != Role::Universal)?;
        let rules = &mut self.clauses.program.links;
        match links[..] {
            [link] => {
                [0, 1].into_iter().for_each(|side| rules[(link ^ side) as usize].implies.push((above ^ side, origin)))
            }
            [r, s] if r == above && s == above => {
                [0, 1].into_iter().for_each(|side| rules[(r ^ side) as usize].transitive = Some(origin))
            }
            _ => self.chains.push((links, above, origin)),
        }
        Some(())
    }

    /// `None` if the axiom, or a part of it, was left out.
    fn axiom(&mut self, axiom: &Axiom, origin: Origin) -> Option<()> {
        match axiom {
            Axiom::SubClass(Concept::Name(a), Concept::Name(b)) => {
                let (a, b) = (self.concept_atom(*a), self.concept_atom(*b));
                self.clauses.effect(a, Effect::Implies(b), origin);
            }
            Axiom::SubClass(c, d) => self.term(c).zip(self.term(d)).map(|(c, d)| self.inclusion(c, d, origin))?,
            Axiom::DisjointClasses(cs) => self.terms(cs).map(|terms| self.exclusive(terms, origin))?,
            Axiom::Different(names) => {
                let nominals = names.iter().map(|&a| self.nominal(a)).collect();
                self.exclusive(nominals, origin);
            }
            Axiom::DisjointUnion(c, cs) => {
                self.axiom(&Axiom::EquivalentClasses(vec![c.clone(), Concept::or(cs.clone())]), origin);
                self.axiom(&Axiom::DisjointClasses(cs.clone()), origin)?;
            }
            Axiom::DisjointRoles(rs) => {
                pairs(rs).for_each(|(r, s)| _ = self.role_inclusion(r, &Role::Not(Box::new(s.clone())), origin));
            }
            Axiom::SubRole(..) | Axiom::EquivalentRoles(_) | Axiom::InverseRoles(..) => {
                self.role_inclusions(axiom, origin)
            }
            Axiom::Characteristic(characteristic, r) => {
                let at_most_one = |r: Role| Concept::count(Bound::AtMost, 1, r, Concept::Top);
                let everywhere = match characteristic {
                    Characteristic::Transitive | Characteristic::Symmetric => {
                        self.role_inclusions(axiom, origin);
                        return Some(());
                    }
                    Characteristic::Asymmetric => {
                        return self.link(r).map(|link| self.exclude(link, inverse(link), origin));
                    }
                    Characteristic::Reflexive => Concept::HasSelf(r.clone()),
                    Characteristic::Irreflexive => Concept::HasSelf(r.clone()).negated(),
                    Characteristic::Functional => at_most_one(r.clone()),
                    Characteristic::InverseFunctional => at_most_one(r.inverse()),
                };
                self.axiom(&Axiom::SubClass(Concept::Top, everywhere), origin)?;
            }
            Axiom::SubDataRole(d, e) => {
                let (d, e) = (self.data_role(*d)?, self.data_role(*e)?);
                self.clauses.program.data_roles[d as usize].implies.push((e, origin));
            }
            Axiom::EquivalentDataRoles(ds) => {
                ds.iter()
                    .zip(ds.iter().cycle().skip(1))
                    .try_for_each(|(d, e)| self.axiom(&Axiom::SubDataRole(*d, *e), origin))?;
            }
            Axiom::DisjointDataRoles(ds) => {
                for (d, e) in pairs(ds).flat_map(|(d, e)| [(*d, *e), (*e, *d)]) {
                    let (d, e) = (self.data_role(d)?, self.data_role(e)?);
                    self.clauses.program.data_roles[d as usize].excludes.push((e, origin));
                }
            }
            Axiom::DatatypeDefinition(..) => {}
            Axiom::Key(key) => self.rule(&key.as_rule(), origin)?,
            Axiom::Rule(rule) => self.rule(rule, origin)?,
            Axiom::ClassAssertion(c, a) => {
                self.term(c).map(|term| self.clauses.clause(self.nominals[a], vec![term], origin))?
            }
            Axiom::RoleAssertion(r, a, b) => {
                self.axiom(&Axiom::ClassAssertion(Concept::HasValue(r.clone(), *b), *a), origin)?
            }
            _ => {
                for (c, d) in normal::inclusions(axiom)? {
                    self.axiom(&Axiom::SubClass(c, d), origin);
                }
            }
        }
        Some(())
    }

    fn role_inclusions(&mut self, axiom: &Axiom, origin: Origin) {
        for (sub, sup) in axiom.as_role_inclusions() {
            self.role_inclusion(&sub, &sup, origin);
        }
    }

    fn rule(&mut self, rule: &Rule, origin: Origin) -> Option<()> {
        for head in rule.head.iter().map(Some).chain(rule.head.is_empty().then_some(None)) {
            let mut arguments: Vec<&Argument> = Vec::new();
            let (mut body, mut heads) = (Vec::new(), Vec::new());
            for (atom, is_head) in rule.body.iter().map(|atom| (atom, false)).chain(head.map(|atom| (atom, true))) {
                let mut slots = [0; 2];
                for (slot, (argument, is_data)) in slots.iter_mut().zip(atom.arguments()) {
                    *slot = arguments.iter().position(|known| *known == argument).unwrap_or_else(|| {
                        let slot = arguments.len();
                        arguments.push(argument);
                        body.extend(match argument {
                            Argument::Individual(a) => Some(Pattern::Has(slot, self.nominals[a])),
                            Argument::Literal(literal) => Some(Pattern::InRange(slot, self.singleton(literal))),
                            Argument::Variable(_) => {
                                (!is_data).then_some(Pattern::Has(slot, if rule.dl_safe { self.named } else { TOP }))
                            }
                        });
                        slot
                    });
                }
                let (pattern, goes_to_head) = self.pattern(atom, slots, is_head)?;
                if goes_to_head { heads.push(pattern) } else { body.push(pattern) }
            }
            let body = super::join_order::in_join_order(body, &self.clauses.program);
            self.clauses.program.joins.push(Join { variables: arguments.len(), body, heads, origin });
        }
        Some(())
    }

    /// The pattern for an atom, and whether it is a head. A negative atom changes sides.
    fn pattern(&mut self, atom: &ontology::Atom, [x, y]: [usize; 2], is_head: bool) -> Option<(Pattern, bool)> {
        Some(match atom {
            ontology::Atom::Concept(c, _) => {
                let term = self.term(c)?;
                (Pattern::Has(x, if is_head { self.clauses.below(term) } else { self.clauses.above(term) }), is_head)
            }
            ontology::Atom::Role(Role::Not(r), ..) => (Pattern::Edge(self.link(r)?, x, y), !is_head),
            ontology::Atom::Role(r, ..) => (Pattern::Edge(self.link(r)?, x, y), is_head),
            ontology::Atom::DataRole(d, ..) => (Pattern::Value(self.data_role(*d)?, x, y), is_head),
            ontology::Atom::DataRange(range, _) if is_head => {
                (Pattern::InRange(x, self.range(&range.clone().complement())), false)
            }
            ontology::Atom::DataRange(range, _) => (Pattern::InRange(x, self.range(range)), false),
            ontology::Atom::Same(..) => (Pattern::Same(x, y), is_head),
            ontology::Atom::Different(..) => (Pattern::Same(x, y), !is_head),
        })
    }
}
