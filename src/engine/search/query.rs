//! The bounded query for a solver outside: all clauses for one size, written down and not solved.
//!
//! Unlike the search, it takes no module, since the assignment has to be a model of the whole ontology, and defers no
//! chain, since nobody would add the missing instances. It uses nothing that the chase derives.

use super::cnf::{Cnf, Grounded};
use super::estimate::{arity, is_out_of_reach};
use super::ground::Grounder;
use super::sat::{FALSE, Lit, Sat, TRUE};
use crate::budget::{Budget, Stop};
use crate::engine::tuning::MAX_CLAUSES;
use crate::evidence::model::{Element, Fact};
use crate::fol::{Counting, Formula, Formulas, Predicate, Style, Translator};
use crate::ontology::{Kind, Name, Ontology};
use crate::problem::{Negation, Problem, Values};

/// What a variable says of the interpretation.
#[derive(Debug, Clone)]
pub enum Meaning {
    /// Of a predicate or a function that only first-order sentences have.
    Other(Fact),
    Place(Name, Element),
    Instance(Name, Element),
    Edge(Name, Element, Element),
    /// The last is a position among the query's values.
    Value(Name, Element, usize),
    /// Keys and rules apply to the element.
    Named(Element),
    /// The goal at this position is false. It may be so without the variable being true.
    Failure(usize),
    Witness {
        goal: usize,
        position: usize,
        element: Element,
    },
}

/// Clauses that are satisfiable exactly when there is a model of one size, as far as the values are exact.
pub struct Query {
    pub size: usize,
    /// The variables are 1 to this.
    pub variables: Lit,
    /// In the order of the variables. The others are auxiliary.
    pub meanings: Vec<(Lit, Meaning)>,
    pub values: Values,
    /// Each clause with a 0 after it.
    literals: Vec<Lit>,
}

/// Takes a solver's place, and only keeps the clauses.
struct Transcript<'a>(&'a mut Vec<Lit>);

impl Sat for Transcript<'_> {
    fn add(&mut self, clause: &[Lit]) {
        // Not every solver reads an empty clause.
        self.0.extend(if clause.is_empty() { &[FALSE] } else { clause });
        self.0.push(0);
    }

    fn solve(&mut self, _: &[Lit], _: u32, _: &Budget) -> Result<bool, Stop> {
        Err(Stop::Effort)
    }

    fn value(&self, _: Lit) -> bool {
        false
    }
}

impl Query {
    /// Asks for a model with `size` elements, at least 1, in which one of the negations holds if there are any.
    /// `Stop::Effort` if that takes more than [`MAX_CLAUSES`].
    pub fn new(ontology: &Ontology, negations: &[Negation], size: usize, budget: &Budget) -> Result<Query, Stop> {
        // The negations may share their auxiliary names, because only one of them has to hold.
        let all = Negation::union(negations);
        let mut problem = Problem::new(&ontology.vocabulary, &ontology.axioms, &all, budget);
        ontology.vocabulary.named_individuals().for_each(|a| problem.signature.insert(a, Kind::Individual));
        // Values that the budget has cut short would pass for inexact ones.
        budget.check()?;

        let mut translator = Translator::new(Style::Pi, Counting::Quantifiers);
        let named: Vec<Name> = problem.named.iter().copied().filter(|a| !a.is_auxiliary()).collect();
        let mut sentences = |named: &[Name], axioms: &[_]| -> Grounded<Vec<Formula>> {
            let facts = translator.named(named).into_iter().map(Some);
            facts.chain(axioms.iter().map(|axiom| translator.axiom(axiom))).collect::<Option<_>>().ok_or(Stop::Effort)
        };
        let premises = sentences(&named, &ontology.axioms)?;
        let denials = negations.iter().map(|negation| sentences(&negation.named, &negation.axioms));
        let denials = denials.collect::<Grounded<Vec<_>>>()?;
        if is_hopeless(&translator.formulas, problem.individuals().len(), size) {
            return Err(Stop::Effort);
        }

        let mut literals = vec![TRUE, 0];
        let transcript = Box::new(Transcript(&mut literals));
        let mut grounder = Grounder::new(&problem, &translator.formulas, transcript, size..=size, MAX_CLAUSES, budget)?;
        grounder.is_judged = false;
        grounder.place_individuals(&[])?;
        let mut meanings = grounder.name_places()?;
        premises.into_iter().try_for_each(|sentence| grounder.assert(sentence))?;
        meanings.extend(grounder.deny_some(negations, &denials)?);
        grounder.order_unnamed(0)?;
        meanings.extend(grounder.name_facts());
        meanings.extend(grounder.tables.facts().map(|(fact, variable)| (variable, Meaning::Other(fact))));
        meanings.sort_by_key(|&(variable, _)| variable);
        let variables = grounder.cnf.variables;
        drop(grounder);
        Ok(Query { size, variables, meanings, values: problem.values, literals })
    }

    /// None of them is empty.
    pub fn clauses(&self) -> impl Iterator<Item = &[Lit]> {
        self.literals.split(|&lit| lit == 0).filter(|clause| !clause.is_empty())
    }
}

/// Whether it is plain beforehand that the clauses are too many. Chains and rules would take seconds to show it.
fn is_hopeless(formulas: &Formulas, individuals: usize, size: usize) -> bool {
    let arities = formulas.all().map(|formula| arity(formulas, formula));
    let instances = (size as u64).saturating_pow(arities.max().unwrap_or(0) as u32);
    let places = (individuals as u64).saturating_mul(size as u64);
    instances.max(places) > MAX_CLAUSES || is_out_of_reach(formulas, size, MAX_CLAUSES)
}

impl Cnf<'_> {
    /// A new variable that is true exactly when the literal is, so that no variable has two meanings.
    fn copy(&mut self, lit: Lit) -> Grounded<Lit> {
        let copy = self.variable();
        self.add(&[-copy], &[lit])?;
        self.add(&[copy], &[-lit])?;
        Ok(copy)
    }
}

impl Grounder<'_> {
    /// The elements that the individual can be, each with its literal.
    fn open_places(&self, individual: Name) -> Vec<(Element, Lit)> {
        (0..).zip(self.places[&individual].iter().copied()).filter(|&(_, place)| place != FALSE).collect()
    }

    fn name_places(&mut self) -> Grounded<Vec<(Lit, Meaning)>> {
        let mut meanings = Vec::new();
        for &individual in self.problem.individuals().iter().filter(|a| !a.is_auxiliary()) {
            for (x, place) in self.open_places(individual) {
                meanings
                    .push((if place == TRUE { self.cnf.copy(place)? } else { place }, Meaning::Place(individual, x)));
            }
        }
        Ok(meanings)
    }

    /// Requires the sentences of at least one of the negations, unless there is none.
    fn deny_some(&mut self, negations: &[Negation], denials: &[Vec<Formula>]) -> Grounded<Vec<(Lit, Meaning)>> {
        let (mut meanings, mut failures) = (Vec::new(), Vec::new());
        for (goal, (negation, sentences)) in negations.iter().zip(denials).enumerate() {
            let failure = self.cnf.variable();
            failures.push(failure);
            meanings.push((failure, Meaning::Failure(goal)));
            for (position, &witness) in negation.witnesses.iter().enumerate() {
                for (element, place) in self.open_places(witness) {
                    meanings.push((self.cnf.copy(place)?, Meaning::Witness { goal, position, element }));
                }
            }
            sentences.iter().try_for_each(|&sentence| self.require(&mut vec![-failure], sentence, true))?;
        }
        if !failures.is_empty() {
            self.cnf.add(&[], &failures)?;
        }
        Ok(meanings)
    }

    fn name_facts(&self) -> impl Iterator<Item = (Lit, Meaning)> {
        self.facts.iter().filter_map(|&(predicate, x, y, variable)| {
            let meaning = match predicate {
                Predicate::Concept(a) => Meaning::Instance(a, x),
                Predicate::Role(r) => Meaning::Edge(r, x, y),
                Predicate::DataRole(d) if !d.is_auxiliary() => Meaning::Value(d, x, y as usize),
                Predicate::Named => Meaning::Named(x),
                Predicate::DataRole(_) | Predicate::Range(_) => return None,
            };
            Some((variable, meaning))
        })
    }
}
