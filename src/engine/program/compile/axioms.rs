//! Each kind of axiom as rules.
//!
//! Every rule that is made here follows from its one axiom, and has that axiom as its origin. Kinds that are only
//! another way to write inclusions are compiled as those. Disjointness of three or more is a group, since the pairs
//! would be quadratic.

use rustc_hash::FxHashSet;

use super::concepts::Compiler;
use super::definitions::{Definition, lazy_definitions};
use crate::budget::{Budget, Stop};
use crate::data::{DataRange, Datatype};
use crate::engine::program::symbols::{Atom, AxiomId, Link};
use crate::engine::program::table::Id;
use crate::engine::program::terms::Term;
use crate::engine::program::{Chain, Effect, Origin, Program};
use crate::engine::tuning::AXIOMS_PER_CHECK;
use crate::ontology::{Axiom, Bound, Characteristic, Concept, Kind, Name, Part, Role, pairs};
use crate::problem::{Problem, normal};

impl<'a> Program<'a> {
    pub fn new(problem: &'a Problem<'a>, budget: &Budget) -> Result<Program<'a>, Stop> {
        compile(Compiler::new(problem), true, budget)
    }

    /// A program for refutations only, all of whose inferences hold in every model as it is. It is slower.
    pub fn exact(problem: &'a Problem<'a>, budget: &Budget) -> Result<Program<'a>, Stop> {
        compile(Compiler::exact(problem), false, budget)
    }

    /// [`with_classes`](Self::with_classes), for those of the vocabulary.
    pub fn with_all_classes(problem: &'a Problem<'a>, is_lazy: bool, budget: &Budget) -> Result<Program<'a>, Stop> {
        Program::with_classes(problem, problem.vocabulary.of_kind(Kind::Concept), is_lazy, budget)
    }

    /// A program with an atom for each of these classes, used or not. Unless it `is_lazy`, rules find the elements of every
    /// defined class.
    pub fn with_classes(
        problem: &'a Problem<'a>,
        classes: impl Iterator<Item = Name>,
        is_lazy: bool,
        budget: &Budget,
    ) -> Result<Program<'a>, Stop> {
        let mut compiler = Compiler::new(problem);
        classes.for_each(|class| _ = compiler.concept_atom(class));
        compile(compiler, is_lazy, budget)
    }
}

fn compile<'a>(mut compiler: Compiler<'a>, is_lazy: bool, budget: &Budget) -> Result<Program<'a>, Stop> {
    let (is_exact, axioms) = (compiler.values.is_some(), &compiler.clauses.program.problem.axioms);
    let lazy = if is_lazy { lazy_definitions(axioms) } else { Vec::new() };
    for &definition in &lazy {
        budget.check()?;
        compiler.unfold(definition);
    }
    let unfolded = FxHashSet::from_iter(lazy.iter().map(|definition| definition.position));
    for (position, axiom) in axioms.iter().enumerate().filter(|(position, _)| !unfolded.contains(position)) {
        if position.is_multiple_of(AXIOMS_PER_CHECK) {
            budget.check()?;
        }
        compiler.axiom(axiom, Origin::Axiom(AxiomId::new(position)));
    }
    let (mut program, chains) = compiler.into_program();
    program.finish(chains, is_exact, budget)?;
    Ok(program)
}

impl Compiler<'_> {
    /// It has to come before any other use of the class.
    fn unfold(&mut self, Definition { position, class, concept }: Definition) {
        let (atom, origin) = (self.concept_atom(class), Origin::Axiom(AxiomId::new(position)));
        if let Some(term) = self.term(concept) {
            self.clauses.define(atom, term, origin);
        }
        concept.walk(&mut |part| {
            let link = if let Part::Role(role) = part { self.link(role) } else { None };
            self.program().defining.extend(link);
        });
    }

    /// `None` if the rest of the axiom is left out.
    fn axiom(&mut self, axiom: &Axiom, origin: Origin) -> Option<()> {
        match axiom {
            // Most axioms of large ontologies are of this form, and need no terms.
            Axiom::SubClass(Concept::Name(a), Concept::Name(b)) => {
                let (a, b) = (self.concept_atom(*a), self.concept_atom(*b));
                self.program().add_rule(a, Effect::Implies(b), origin);
            }
            Axiom::SubClass(c, d) => self.term(c).zip(self.term(d)).map(|(c, d)| self.inclusion(c, d, origin))?,
            Axiom::EquivalentClasses(cs) if cs.len() == 2 => {
                let (c, d) = self.term(&cs[0]).zip(self.term(&cs[1]))?;
                [(c, d), (d, c)].into_iter().for_each(|(sub, sup)| self.inclusion(sub, sup, origin));
            }
            Axiom::DisjointClasses(cs) => self.terms(cs).map(|terms| self.disjoint(terms, origin))?,
            Axiom::Different(names) => {
                let nominals = names.iter().map(|&a| self.nominal(a)).collect();
                self.disjoint(nominals, origin);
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
                    Characteristic::Asymmetric if r.name().is_none() && self.values.is_some() => {
                        return self.axiom(&Axiom::DisjointRoles(vec![r.clone(), r.inverse()]), origin);
                    }
                    Characteristic::Asymmetric => {
                        return self.link(r).map(|link| self.program().add_disjointness(link, link.inverse(), origin));
                    }
                    Characteristic::Reflexive => Concept::HasSelf(r.clone()),
                    Characteristic::Irreflexive => Concept::HasSelf(r.clone()).negated(),
                    Characteristic::Functional => at_most_one(r.clone()),
                    Characteristic::InverseFunctional => at_most_one(r.inverse()),
                };
                self.axiom(&Axiom::SubClass(Concept::Top, everywhere), origin)?;
            }
            Axiom::SubDataRole(d, e) if self.values.is_some() => {
                let (d, e) = (self.data_link(*d)?, self.data_link(*e)?);
                self.program().add_inclusion(d, e, origin);
            }
            Axiom::SubDataRole(d, e) => {
                let (d, e) = (self.data_role(*d)?, self.data_role(*e)?);
                self.program().data_roles[d].implies.push((e, origin));
            }
            Axiom::EquivalentDataRoles(ds) => {
                for (d, e) in ds.iter().zip(ds.iter().cycle().skip(1)) {
                    self.axiom(&Axiom::SubDataRole(*d, *e), origin)?;
                }
            }
            Axiom::DisjointDataRoles(ds) if self.values.is_some() => {
                let links: Vec<Link> = ds.iter().map(|&d| self.data_link(d)).collect::<Option<_>>()?;
                pairs(&links).for_each(|(&d, &e)| self.program().add_disjointness(d, e, origin));
            }
            Axiom::DisjointDataRoles(ds) => {
                for (d, e) in pairs(ds).flat_map(|(d, e)| [(*d, *e), (*e, *d)]) {
                    let (d, e) = (self.data_role(d)?, self.data_role(e)?);
                    self.program().data_roles[d].excludes.push((e, origin));
                }
            }
            // Unless values are elements, the problem's values know the definitions.
            Axiom::DatatypeDefinition(datatype, range) => {
                let sides = [DataRange::Datatype(Datatype::Other(datatype.clone())), range.clone()];
                for (inside, outside) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
                    let (inside, outside) = (self.range_term(inside)?, self.range_term(&outside.clone().complement())?);
                    self.clauses.clause(Atom::TOP, vec![!inside, !outside], origin);
                }
            }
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

    /// Each disjunct of `sub` gets a clause of its own, so that it can be absorbed on its own.
    fn inclusion(&mut self, sub: Term, sup: Term, origin: Origin) {
        for negated in self.clauses.terms.conjuncts(!sub) {
            self.clauses.clause(Atom::TOP, vec![negated, sup], origin);
        }
    }

    fn disjoint(&mut self, terms: Vec<Term>, origin: Origin) {
        if let [first, second] = terms[..] {
            return self.inclusion(first, !second, origin);
        }
        let (group, mut members) = (self.new_group(), FxHashSet::default());
        for term in terms {
            let atom = self.clauses.above(term);
            // What is listed twice is disjoint from itself.
            let effect = if members.insert(atom) { Effect::Exclusive(group) } else { Effect::Clash };
            self.program().add_rule(atom, effect, origin);
            self.program().operands.entry(origin).or_default().push(atom);
        }
    }

    fn role_inclusions(&mut self, axiom: &Axiom, origin: Origin) {
        // In a certificate a chain and its mirror image are two relations, so these are read as its format reads them.
        let inclusions = match axiom {
            Axiom::Characteristic(Characteristic::Symmetric, r) => vec![(r.clone(), r.inverse())],
            Axiom::InverseRoles(r, s) => vec![(r.clone(), s.inverse()), (s.inverse(), r.clone())],
            _ => axiom.as_role_inclusions(),
        };
        for (sub, sup) in inclusions {
            self.role_inclusion(&sub, &sup, origin);
        }
    }

    fn role_inclusion(&mut self, sub: &Role, sup: &Role, origin: Origin) -> Option<()> {
        let links: Vec<Link> = sub.links().into_iter().map(|role| self.link(role)).collect::<Option<_>>()?;
        if let (Role::Not(other), &[link]) = (sup, &links[..]) {
            return self.link(other).map(|other| self.program().add_disjointness(link, other, origin));
        }
        let above = self.link(sup).filter(|_| *sup != Role::Universal)?;
        match links[..] {
            [link] => self.program().add_inclusion(link, above, origin),
            [r, s] if r == above && s == above => self.program().make_transitive(r, origin),
            _ => self.chains.push(Chain { links, above, origin }),
        }
        Some(())
    }
}
