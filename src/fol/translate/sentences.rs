//! A sentence that was written in first-order logic, as a formula of the translation.

use super::Translator;
use crate::fol::{Formula, Node, Term};
use crate::ontology::formula::{self, Predicate, Quantifier};

/// The term for each variable, by its number.
type Scope = [(u32, Term)];

impl Translator {
    pub(super) fn written(&mut self, written: &formula::Formula, scope: &Scope) -> Formula {
        use formula::Formula::*;
        let mut parts = || Vec::from_iter(written.parts().iter().map(|part| self.written(part, scope)));
        let node = match written {
            Constant(truth) => Node::Constant(*truth),
            Atom(predicate, terms) => return self.written_atom(predicate, terms, scope),
            Not(_) => Node::Not(parts()[0]),
            And(_) => Node::And(parts()),
            Or(_) => Node::Or(parts()),
            Implies(sides) => Node::Implies(self.written(&sides[0], scope), self.written(&sides[1], scope)),
            Iff(sides) => Node::Iff(self.written(&sides[0], scope), self.written(&sides[1], scope)),
            Quantified(quantifier, variable, body) => {
                let body = |this: &mut Self, x| this.written(body, &[scope, &[(variable.number, x)]].concat());
                return match *quantifier {
                    Quantifier::Count(bound, n) => self.count(bound, n, &|this, _| this.numbered_variable(), &body),
                    _ => self.scoped(|this| {
                        let x = this.numbered_variable();
                        let body = body(this, Term::Var(x));
                        this.formulas
                            .add(if *quantifier == Quantifier::ForAll { Node::ForAll } else { Node::Exists }(x, body))
                    }),
                };
            }
        };
        self.formulas.add(node)
    }

    fn written_atom(&mut self, predicate: &Predicate, terms: &[formula::Term], scope: &Scope) -> Formula {
        let terms = Vec::from_iter(terms.iter().map(|term| self.written_term(term, scope)));
        match predicate {
            Predicate::Equality => self.formulas.add(Node::Equal(terms[0], terms[1])),
            Predicate::Concept(c) => self.concept(c, terms[0]),
            Predicate::Role(r) => self.role(r, terms[0], terms[1], 0),
            Predicate::Other(p) => self.formulas.add(Node::Tuple(*p, terms)),
            Predicate::DataRole(_) | Predicate::Range(_) | Predicate::BuiltIn(_) | Predicate::Named => {
                unreachable!("a sentence speaks of elements only")
            }
        }
    }

    fn written_term(&mut self, term: &formula::Term, scope: &Scope) -> Term {
        match term {
            formula::Term::Variable(x) => scope.iter().rfind(|it| it.0 == x.number).expect("a sentence is closed").1,
            formula::Term::Individual(a) => Term::Individual(*a),
            formula::Term::Literal(v) => self.formulas.literal(v),
            formula::Term::Function(f, terms) => {
                let arguments = terms.iter().map(|term| self.written_term(term, scope)).collect();
                self.formulas.application(*f, arguments)
            }
        }
    }
}
