//! First-order formulas as they were written, with equality, functions and predicates of any arity.
//!
//! A formula that is an [`Axiom::Sentence`](super::Axiom::Sentence) is closed, and speaks of elements only.

use std::sync::Arc;

use super::{Bound, Concept, DataRole, Name, Role};
use crate::data::{DataRange, Literal};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable {
    /// Each quantifier of a sentence has a number of its own.
    pub number: u32,
    pub name: Arc<str>,
    pub is_data: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    Variable(Variable),
    Individual(Name),
    Literal(Literal),
    Function(Name, Vec<Term>),
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Predicate {
    Equality,
    /// Without an argument, it is a concept that has all elements or none.
    Concept(Concept),
    Role(Role),
    /// One with no argument, or with more than two.
    Other(Name),
    DataRole(DataRole),
    Range(DataRange),
    /// A built-in of SWRL, by its IRI.
    BuiltIn(Arc<str>),
    /// The elements that keys and rules apply to.
    Named,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Quantifier {
    ForAll,
    Exists,
    Count(Bound, u64),
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Formula {
    Constant(bool),
    Atom(Predicate, Vec<Term>),
    Not(Box<Formula>),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Implies(Box<[Formula; 2]>),
    Iff(Box<[Formula; 2]>),
    Quantified(Quantifier, Variable, Box<Formula>),
}

impl Term {
    pub fn variable(&self) -> Option<&Variable> {
        if let Term::Variable(variable) = self { Some(variable) } else { None }
    }

    pub fn is_data(&self) -> bool {
        matches!(self, Term::Literal(_) | Term::Variable(Variable { is_data: true, .. }))
    }

    /// Whether the test holds of the term, or of one inside it.
    pub fn any(&self, test: &mut dyn FnMut(&Term) -> bool) -> bool {
        test(self) || matches!(self, Term::Function(_, arguments) if arguments.iter().any(|it| it.any(test)))
    }

    fn substitute(&mut self, variable: &Variable, by: &Term) {
        match self {
            Term::Variable(own) if own == variable => *self = by.clone(),
            Term::Function(_, arguments) => arguments.iter_mut().for_each(|it| it.substitute(variable, by)),
            _ => {}
        }
    }
}

impl Formula {
    pub fn negated(self) -> Formula {
        Formula::Not(Box::new(self))
    }

    pub fn and(mut parts: Vec<Formula>) -> Formula {
        if parts.len() > 1 { Formula::And(parts) } else { parts.pop().unwrap_or(Formula::Constant(true)) }
    }

    pub fn or(mut parts: Vec<Formula>) -> Formula {
        if parts.len() > 1 { Formula::Or(parts) } else { parts.pop().unwrap_or(Formula::Constant(false)) }
    }

    pub fn quantified(self, quantifier: Quantifier, variables: Vec<Variable>) -> Formula {
        variables.into_iter().rev().fold(self, |body, it| Formula::Quantified(quantifier, it, Box::new(body)))
    }

    /// The variables of the run of this quantifier that the formula begins with, and their scope.
    pub fn prefix(&self, quantifier: Quantifier) -> (Vec<Variable>, &Formula) {
        let (mut variables, mut body) = (Vec::new(), self);
        while let Formula::Quantified(own, variable, inner) = body
            && *own == quantifier
        {
            variables.push(variable.clone());
            body = inner;
        }
        (variables, body)
    }

    /// The operands of nested conjunctions, or else the formula itself.
    pub fn conjuncts(&self) -> Vec<&Formula> {
        if let Formula::And(parts) = self { parts.iter().flat_map(Formula::conjuncts).collect() } else { vec![self] }
    }

    /// The immediate subformulas.
    pub fn parts(&self) -> &[Formula] {
        match self {
            Formula::Constant(_) | Formula::Atom(..) => &[],
            Formula::Not(part) | Formula::Quantified(_, _, part) => std::slice::from_ref(part),
            Formula::And(parts) | Formula::Or(parts) => parts,
            Formula::Implies(parts) | Formula::Iff(parts) => &parts[..],
        }
    }

    pub fn parts_mut(&mut self) -> &mut [Formula] {
        match self {
            Formula::Constant(_) | Formula::Atom(..) => &mut [],
            Formula::Not(part) | Formula::Quantified(_, _, part) => std::slice::from_mut(part),
            Formula::And(parts) | Formula::Or(parts) => parts,
            Formula::Implies(parts) | Formula::Iff(parts) => &mut parts[..],
        }
    }

    /// Whether the test holds of some atom.
    pub fn any_atom(&self, test: &mut dyn FnMut(&Predicate, &[Term]) -> bool) -> bool {
        match self {
            Formula::Atom(predicate, terms) => test(predicate, terms),
            _ => self.parts().iter().any(|part| part.any_atom(test)),
        }
    }

    pub fn any_term(&self, test: &mut dyn FnMut(&Term) -> bool) -> bool {
        self.any_atom(&mut |_, terms| terms.iter().any(|term| term.any(test)))
    }

    pub fn mentions(&self, variable: &Variable) -> bool {
        self.any_term(&mut |term| term.variable().is_some_and(|it| it.number == variable.number))
    }

    /// No quantifier in the formula may bind the variable, or one of the term's.
    pub fn substitute(&mut self, variable: &Variable, by: &Term) {
        match self {
            Formula::Atom(_, terms) => terms.iter_mut().for_each(|term| term.substitute(variable, by)),
            _ => self.parts_mut().iter_mut().for_each(|part| part.substitute(variable, by)),
        }
    }

    /// The number of its subformulas, and of the parts of the concepts in them.
    pub fn size(&self) -> usize {
        let mut size = 0;
        if let Formula::Atom(Predicate::Concept(concept), _) = self {
            concept.walk(&mut |_| size += 1);
        }
        size.max(1) + self.parts().iter().map(Formula::size).sum::<usize>()
    }

    /// Whether all its variables and arguments stand for elements, and all its predicates are the ontology's own.
    pub fn is_about_elements(&self) -> bool {
        match self {
            Formula::Quantified(_, variable, _) if variable.is_data => false,
            Formula::Atom(predicate, terms) => {
                let is_own = match predicate {
                    Predicate::Concept(_) => terms.len() == 1,
                    Predicate::Equality | Predicate::Role(_) | Predicate::Other(_) => true,
                    Predicate::DataRole(_) | Predicate::Range(_) | Predicate::BuiltIn(_) | Predicate::Named => false,
                };
                is_own && !terms.iter().any(|term| term.any(&mut Term::is_data))
            }
            _ => self.parts().iter().all(Formula::is_about_elements),
        }
    }
}
