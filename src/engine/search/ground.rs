//! Grounding with sharing: one variable for each subformula and tuple of elements, defined only in the directions that
//! its polarity needs.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use super::cnf::{Cnf, Grounded};
use super::sat::{FALSE, Lit, Sat, TRUE};
use super::tables::{Tables, is_general};
use crate::budget::{Budget, Stop};
use crate::data::Completion;
use crate::fol::{Formula, Formulas, Node, Predicate, Term, Var};
use crate::ontology::Name;
use crate::problem::Problem;

/// A term under the present bindings: an element or value, or an individual whose element the solver chooses.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operand {
    Known(u32),
    Individual(Name),
}

/// A variable that stands for something, and whether it is defined as implying that thing's falsity, and its truth.
#[derive(Clone, Copy, Default)]
struct Definition {
    variable: Lit,
    directions: [bool; 2],
}

pub struct Grounder<'a> {
    pub problem: &'a Problem<'a>,
    pub formulas: &'a Formulas,
    pub cnf: Cnf<'a>,
    /// For each element, whether it is in the domain.
    pub present: Vec<Lit>,
    /// For each individual and element, whether they are the same.
    pub places: FxHashMap<Name, Vec<Lit>>,
    /// The individuals whose element is fixed.
    pub pinned: FxHashMap<Name, u32>,
    pub facts: Vec<(Predicate, u32, u32, Lit)>,
    fact_variables: FxHashMap<(Predicate, u32, u32), Lit>,
    pub tables: Tables,
    subformulas: FxHashMap<(Formula, u32, u32), Definition>,
    /// Those with more than two free variables. Only a first-order sentence has any that are met twice.
    wider_subformulas: Option<FxHashMap<(Formula, Vec<u32>), Definition>>,
    /// Atoms, or equations if there is no predicate, with an individual in them.
    about_individuals: FxHashMap<(Option<Predicate>, Operand, Operand), Definition>,
    /// For each literal of the formulas, its position among the values.
    literals: Vec<u32>,
    memberships: FxHashMap<(u32, u32), bool>,
    pub bindings: Vec<(Var, u32)>,
    /// Whether the evaluator will judge an assignment. Otherwise none may rest on a built-in that cannot be evaluated.
    pub is_judged: bool,
}

fn constant(truth: bool) -> Lit {
    if truth { TRUE } else { FALSE }
}

fn signed(lit: Lit, positive: bool) -> Lit {
    if positive { lit } else { -lit }
}

impl<'a> Grounder<'a> {
    pub fn new(
        problem: &'a Problem<'a>,
        formulas: &'a Formulas,
        sat: Box<dyn Sat + 'a>,
        sizes: RangeInclusive<usize>,
        allowance: u64,
        budget: &'a Budget,
    ) -> Grounded<Self> {
        if *sizes.end() as u64 > allowance {
            return Err(Stop::Effort);
        }
        let literals =
            formulas.literals.iter().map(|literal| problem.values.cells.position(literal.value()) as u32).collect();
        let mut grounder = Grounder {
            problem,
            formulas,
            cnf: Cnf::new(sat, allowance, budget),
            present: vec![TRUE; *sizes.start()],
            places: Default::default(),
            pinned: Default::default(),
            facts: Default::default(),
            fact_variables: Default::default(),
            tables: Default::default(),
            subformulas: Default::default(),
            wider_subformulas: problem.has_sentences().then(Default::default),
            about_individuals: Default::default(),
            literals,
            memberships: Default::default(),
            bindings: Default::default(),
            is_judged: true,
        };
        for element in *sizes.start()..*sizes.end() {
            let present = grounder.cnf.variable();
            grounder.cnf.add(&[-present], &[grounder.present[element - 1]])?;
            grounder.present.push(present);
        }
        grounder.fill_tables(false)?;
        Ok(grounder)
    }

    pub fn fact(&mut self, predicate: Predicate, x: u32, y: u32) -> Lit {
        if let Predicate::Range(range) = predicate {
            let values = &self.problem.values;
            let contains =
                || values.definitions.contains(&self.formulas.ranges[range as usize], &values.cells.values[x as usize]);
            return constant(*self.memberships.entry((range, x)).or_insert_with(contains));
        }
        *self.fact_variables.entry((predicate, x, y)).or_insert_with(|| {
            let variable = self.cnf.variable();
            self.facts.push((predicate, x, y, variable));
            variable
        })
    }

    pub fn known_fact(&self, predicate: Predicate, x: u32, y: u32) -> Lit {
        self.fact_variables.get(&(predicate, x, y)).copied().unwrap_or(FALSE)
    }

    pub fn binding(&self, variable: Var) -> u32 {
        self.bindings.iter().rfind(|binding| binding.0 == variable).map_or(0, |binding| binding.1)
    }

    fn operand(&self, term: Term) -> Operand {
        match term {
            Term::Var(variable) => Operand::Known(self.binding(variable)),
            Term::Literal(literal) => Operand::Known(self.literals[literal as usize]),
            Term::Individual(a) => self.pinned.get(&a).map_or(Operand::Individual(a), |&x| Operand::Known(x)),
            Term::Application(_) => unreachable!("an atom with a function is general"),
        }
    }

    /// Runs `visit` with the variable bound to each element or value, and with the literal for that being in the domain.
    fn for_each(&mut self, variable: Var, mut visit: impl FnMut(&mut Self, Lit) -> Grounded) -> Grounded {
        let count = if variable.is_data() { self.problem.values.cells.values.len() } else { self.present.len() };
        for x in 0..count {
            self.bindings.push((variable, x as u32));
            let outcome = visit(self, if variable.is_data() { TRUE } else { self.present[x] });
            self.bindings.pop();
            outcome?;
        }
        Ok(())
    }

    pub fn assert(&mut self, formula: Formula) -> Grounded {
        self.require(&mut Vec::new(), formula, true)
    }

    /// Adds clauses that give the formula this truth value unless one of the literals holds.
    pub fn require(&mut self, unless: &mut Vec<Lit>, formula: Formula, truth: bool) -> Grounded {
        let formulas = self.formulas;
        if let Some(value) = self.settled_quantifier(formula) {
            return self.cnf.add(unless, &[constant(value == truth)]);
        }
        match (&formulas[formula], truth) {
            (node, _) if is_general(node) => self.require_atom(unless, node, truth),
            (Node::Not(inner), _) => self.require(unless, *inner, !truth),
            (Node::And(parts), true) | (Node::Or(parts), false) => {
                parts.iter().try_for_each(|&part| self.require(unless, part, truth))
            }
            (Node::Implies(f, g), false) => {
                self.require(unless, *f, true).and_then(|()| self.require(unless, *g, false))
            }
            (Node::Iff(f, g), _) => [true, false].into_iter().try_for_each(|side| {
                let lits = [self.literal(*f, side)?, self.literal(*g, side != truth)?];
                self.cnf.add(unless, &lits)
            }),
            (Node::ForAll(x, body), true) | (Node::Exists(x, body), false) => self.for_each(*x, |this, present| {
                unless.push(-present);
                let outcome = this.require(unless, *body, truth);
                unless.pop();
                outcome
            }),
            (Node::AtLeast(n, x, body), _) => {
                let counted = self.instances(*x, *body, truth, true)?;
                self.cnf.count(unless, &counted, *n, truth)
            }
            (Node::AtMostOne(parts), _) => {
                let counted = parts
                    .iter()
                    .map(|&part| self.literal(part, !truth).map(|lit| signed(lit, !truth)))
                    .collect::<Grounded<Vec<_>>>()?;
                self.cnf.count(unless, &counted, 2, !truth)
            }
            (Node::Distinct(terms), true) => (0..self.present.len() as u32).try_for_each(|x| {
                let here = terms
                    .iter()
                    .map(|&term| self.atom(None, self.operand(term), Operand::Known(x), false).map(|lit| -lit));
                let here = here.collect::<Grounded<Vec<_>>>()?;
                self.cnf.count(unless, &here, 2, false)
            }),
            _ => {
                let mut lits = Vec::new();
                if self.disjuncts(formula, truth, &mut lits)? { self.cnf.add(unless, &lits) } else { self.cnf.spend() }
            }
        }
    }

    /// A literal for each instance of `body` in the domain. If `sound`, it implies that the instance has this truth
    /// value; otherwise it follows from that.
    fn instances(&mut self, x: Var, body: Formula, sound: bool, truth: bool) -> Grounded<Vec<Lit>> {
        let mut lits = Vec::new();
        self.for_each(x, |this, present| {
            let instance = signed(this.literal(body, truth == sound)?, sound);
            if present == TRUE || instance == FALSE {
                lits.push(instance);
                return this.cnf.spend();
            }
            let both = this.cnf.variable();
            lits.push(both);
            if sound {
                this.cnf.add(&[-both], &[present]).and(this.cnf.add(&[-both], &[instance]))
            } else {
                this.cnf.add(&[both], &[-present, -instance])
            }
        })?;
        Ok(lits)
    }

    /// Appends literals each of which gives the formula this truth value. False if it has that value anyway.
    fn disjuncts(&mut self, formula: Formula, truth: bool, lits: &mut Vec<Lit>) -> Grounded<bool> {
        let formulas = self.formulas;
        match (&formulas[formula], truth) {
            (Node::Not(inner), _) => return self.disjuncts(*inner, !truth, lits),
            (Node::Implies(f, g), true) => {
                return Ok(self.disjuncts(*f, false, lits)? && self.disjuncts(*g, true, lits)?);
            }
            (Node::Or(parts), true) | (Node::And(parts), false) => {
                return parts.iter().try_fold(true, |is_open, &part| Ok(is_open && self.disjuncts(part, truth, lits)?));
            }
            (Node::Distinct(terms), false) => {
                for (s, t) in crate::ontology::pairs(terms) {
                    lits.push(self.atom(None, self.operand(*s), self.operand(*t), true)?);
                }
            }
            _ => lits.push(self.literal(formula, truth)?),
        }
        Ok(lits.last() != Some(&TRUE))
    }

    /// The truth value of an atom or equation about known elements and values that needs no solver.
    fn evident(&mut self, formula: Formula) -> Option<bool> {
        let formulas = self.formulas;
        match &formulas[formula] {
            Node::Not(inner) => self.evident(*inner).map(|truth| !truth),
            Node::Atom(Predicate::Range(_), ..)
            | Node::Equal(Term::Var(Var { letter: 'v', .. }), _)
            | Node::Constant(_) => self.literal(formula, true).ok().map(|lit| lit == TRUE),
            _ => None,
        }
    }

    /// Spares the instances of a sentence's quantifier that the equations between the variables outside it have settled.
    fn settled_quantifier(&self, formula: Formula) -> Option<bool> {
        let is_quantified = matches!(self.formulas[formula], Node::ForAll(..) | Node::Exists(..));
        (self.wider_subformulas.is_some() && is_quantified && self.formulas.free_variables(formula).len() > 1)
            .then(|| self.settled(formula, &mut Vec::new()))
            .flatten()
    }

    /// The truth value that equations between variables give the formula, whatever the `open` ones stand for.
    fn settled(&self, formula: Formula, open: &mut Vec<Var>) -> Option<bool> {
        let mut is = |part: &Formula, truth| self.settled(*part, open) == Some(truth);
        match &self.formulas[formula] {
            Node::And(parts) => parts.iter().any(|it| is(it, false)).then_some(false),
            Node::Or(parts) => parts.iter().any(|it| is(it, true)).then_some(true),
            Node::Implies(f, g) => (is(f, false) || is(g, true)).then_some(true),
            Node::Not(inner) => self.settled(*inner, open).map(|truth| !truth),
            Node::Equal(Term::Var(x), Term::Var(y)) if !open.contains(x) && !open.contains(y) => {
                Some(self.binding(*x) == self.binding(*y))
            }
            Node::ForAll(x, body) | Node::Exists(x, body) if !x.is_data() => {
                open.push(*x);
                (self.settled(*body, open), open.pop()).0
            }
            _ => None,
        }
    }

    /// A literal that implies that the formula has this truth value.
    fn literal(&mut self, formula: Formula, truth: bool) -> Grounded<Lit> {
        let formulas = self.formulas;
        if let Some(value) = self.settled_quantifier(formula) {
            return Ok(constant(value == truth));
        }
        match &formulas[formula] {
            node if is_general(node) => {
                if let Some(lit) = self.ground_tuple(node) {
                    return Ok(signed(lit, truth));
                }
            }
            Node::Constant(value) => return Ok(constant(*value == truth)),
            Node::Not(inner) => return self.literal(*inner, !truth),
            Node::Atom(predicate, s, t) => {
                return self.atom(
                    Some(*predicate),
                    self.operand(*s),
                    t.map_or(Operand::Known(0), |t| self.operand(t)),
                    truth,
                );
            }
            Node::BuiltIn(operation, binds, terms) => {
                let values = &self.problem.values.cells.values;
                let value = |&term: &Term| {
                    if let Operand::Known(i) = self.operand(term) { values.get(i as usize) } else { None }
                };
                let completion = operation.complete(*binds, &Vec::from_iter(terms.iter().map(value)));
                return Ok(constant(match completion {
                    Completion::Holds(_) => truth,
                    Completion::Fails => !truth,
                    Completion::Unknown => self.is_judged,
                }));
            }
            Node::Equal(s, t) => return self.atom(None, self.operand(*s), self.operand(*t), truth),
            // Most values are outside most ranges, and need no variable.
            Node::And(parts) if parts.iter().any(|&part| self.evident(part) == Some(false)) => {
                return Ok(constant(!truth));
            }
            _ => {}
        }
        let key = match *formulas.free_variables(formula) {
            [] => Some((formula, 0, 0)),
            [x] => Some((formula, self.binding(x), 0)),
            [x, y] => Some((formula, self.binding(x), self.binding(y))),
            _ => None,
        };
        let mut unshared = Definition::default();
        let is_wide = key.is_none() && self.wider_subformulas.is_some();
        let wide = is_wide.then(|| formulas.free_variables(formula).iter().map(|&x| self.binding(x)).collect());
        let definition = match (key, self.wider_subformulas.as_mut().zip(wide)) {
            (Some(key), _) => self.subformulas.entry(key).or_default(),
            (_, Some((definitions, tuple))) => definitions.entry((formula, tuple)).or_default(),
            _ => &mut unshared,
        };
        let (lit, is_new) = definition.take_up(truth, &mut self.cnf);
        match (&formulas[formula], truth) {
            _ if !is_new => {}
            (Node::Exists(x, body), true) | (Node::ForAll(x, body), false) => {
                let witnesses = self.instances(*x, *body, true, truth)?;
                self.cnf.add(&[-lit], &witnesses)?;
            }
            _ => self.require(&mut vec![-lit], formula, truth)?,
        }
        Ok(lit)
    }

    /// The literal for an atom or, without a predicate, an equation.
    fn atom(&mut self, predicate: Option<Predicate>, s: Operand, t: Operand, truth: bool) -> Grounded<Lit> {
        let individual = match (predicate, s, t) {
            (Some(predicate), Operand::Known(x), Operand::Known(y)) => {
                return Ok(signed(self.fact(predicate, x, y), truth));
            }
            (None, Operand::Known(x), Operand::Known(y)) => return Ok(constant((x == y) == truth)),
            (None, Operand::Individual(a), Operand::Known(x)) | (None, Operand::Known(x), Operand::Individual(a)) => {
                return Ok(signed(self.places[&a][x as usize], truth));
            }
            (_, Operand::Individual(a), _) | (_, _, Operand::Individual(a)) => a,
        };
        let (lit, is_new) = self.about_individuals.entry((predicate, s, t)).or_default().take_up(truth, &mut self.cnf);
        for x in (0..self.present.len() as u32).filter(|_| is_new) {
            let place = self.places[&individual][x as usize];
            if place != FALSE {
                let [s, t] =
                    [s, t].map(
                        |operand| if operand == Operand::Individual(individual) { Operand::Known(x) } else { operand },
                    );
                let there = self.atom(predicate, s, t, truth)?;
                self.cnf.add(&[-lit, -place], &[there])?;
            }
        }
        Ok(lit)
    }
}

impl Definition {
    /// The literal for this truth value, and whether its clauses have yet to be added.
    fn take_up(&mut self, truth: bool, cnf: &mut Cnf) -> (Lit, bool) {
        if self.variable == 0 {
            self.variable = cnf.variable();
        }
        (signed(self.variable, truth), !std::mem::replace(&mut self.directions[usize::from(truth)], true))
    }
}
