//! Lazy role chains. Their groundings are cubic, and a sparse model needs few of the instances.

use super::cnf::Grounded;
use super::ground::Grounder;
use crate::fol::{Formula, Node, Term};

impl Grounder<'_> {
    /// Adds the instances `φ(x, y)` of sentences `∀x.∀y.φ` that the last assignment breaks. True if there were any.
    pub fn add_broken_instances(&mut self, sentences: &[Formula]) -> Grounded<bool> {
        let (formulas, size) = (self.formulas, self.domain().end);
        let mut broken = Vec::new();
        for &sentence in sentences {
            let Node::ForAll(x, inner) = formulas[sentence] else { unreachable!("a role axiom is about all pairs") };
            let Node::ForAll(y, body) = formulas[inner] else { unreachable!("a role axiom is about all pairs") };
            for pair in (0..size).flat_map(|s| (0..size).map(move |t| vec![(x, s), (y, t)])) {
                self.bindings = pair;
                if !self.holds(body, size) {
                    broken.push((self.bindings.clone(), body));
                }
            }
            self.cnf.budget.check()?;
        }
        for (pair, body) in &broken {
            self.bindings.clone_from(pair);
            self.require(&mut pair.iter().map(|&(_, x)| -self.present[x as usize]).collect(), *body, true)?;
        }
        self.bindings.clear();
        Ok(!broken.is_empty())
    }

    /// The elements of the last assignment.
    pub fn domain(&self) -> std::ops::Range<u32> {
        0..self.present.iter().filter(|&&present| self.cnf.is_true(present)).count() as u32
    }

    /// The truth of a formula about roles in the last assignment.
    fn holds(&mut self, formula: Formula, size: u32) -> bool {
        let formulas = self.formulas;
        match &formulas[formula] {
            Node::Constant(truth) => *truth,
            Node::Atom(predicate, Term::Var(x), Some(Term::Var(y))) => {
                self.cnf.is_true(self.known_fact(*predicate, self.binding(*x), self.binding(*y)))
            }
            Node::Not(inner) => !self.holds(*inner, size),
            Node::And(parts) => parts.iter().all(|&part| self.holds(part, size)),
            Node::Implies(f, g) => !self.holds(*f, size) || self.holds(*g, size),
            node @ (Node::ForAll(x, body) | Node::Exists(x, body)) => {
                let is_existential = matches!(node, Node::Exists(..));
                let decides = |element| {
                    self.bindings.push((*x, element));
                    let truth = self.holds(*body, size);
                    self.bindings.pop();
                    truth == is_existential
                };
                (0..size).any(decides) == is_existential
            }
            _ => unreachable!("role axioms have no other connectives"),
        }
    }
}
