//! Concepts with few constructors, each stored once, that remember how they were written.

use rustc_hash::FxHashMap;

use crate::ontology::{Axiom, Bound, Concept, Name, Role};

/// A concept. The lowest bit says that it is the complement of its node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32);

impl Term {
    pub const TOP: Term = Term(0);
    pub const BOTTOM: Term = Term(1);

    pub fn is_complement(self) -> bool {
        self.0 & 1 == 1
    }
}

impl std::ops::Not for Term {
    type Output = Term;

    fn not(self) -> Term {
        Term(self.0 ^ 1)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Node {
    /// `⊤`, a name, one individual, `∃r.Self` or a restriction on data.
    Atom(Concept),
    And(Vec<Term>),
    AtLeast(u64, Role, Term),
}

#[derive(Clone)]
pub enum Form {
    Atom,
    And(Vec<Term>),
    Or(Vec<Term>),
    /// With 1 it is `∃`.
    AtLeast(u64, Role, Term),
    /// The number is not 0.
    AtMost(u64, Role, Term),
    ForAll(Role, Term),
}

pub struct Terms {
    nodes: Vec<Node>,
    table: FxHashMap<Node, Term>,
    written: FxHashMap<Term, Concept>,
}

impl Terms {
    pub fn new() -> Terms {
        let mut terms = Terms { nodes: Vec::new(), table: FxHashMap::default(), written: FxHashMap::default() };
        terms.add(Node::Atom(Concept::Top));
        terms.written.extend([(Term::TOP, Concept::Top), (Term::BOTTOM, Concept::Bottom)]);
        terms
    }

    fn add(&mut self, node: Node) -> Term {
        *self.table.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            Term(2 * (self.nodes.len() as u32 - 1))
        })
    }

    fn node(&self, term: Term) -> &Node {
        &self.nodes[term.0 as usize / 2]
    }

    pub fn of(&mut self, concept: &Concept) -> Term {
        let term = match concept {
            Concept::Bottom => Term::BOTTOM,
            Concept::Not(c) => !self.of(c),
            Concept::And(cs) => {
                let operands = cs.iter().map(|c| self.of(c)).collect();
                self.and(operands)
            }
            Concept::Or(cs) => {
                let operands = cs.iter().map(|c| !self.of(c)).collect();
                !self.and(operands)
            }
            Concept::OneOf(names) => {
                let operands = names.iter().map(|&a| !self.nominal(a)).collect();
                !self.and(operands)
            }
            Concept::Exists(r, c) => {
                let filler = self.of(c);
                self.along(r, filler)
            }
            Concept::ForAll(r, c) => {
                let filler = self.of(c);
                !self.along(r, !filler)
            }
            Concept::HasValue(r, a) => {
                let filler = self.nominal(*a);
                self.along(r, filler)
            }
            Concept::Count(bound, n, r, c) if *n < u64::MAX && r.links().len() == 1 => {
                let filler = self.of(c);
                let least = (*bound != Bound::AtMost).then(|| self.at_least(*n, r, filler));
                let most = (*bound != Bound::AtLeast).then(|| !self.at_least(n + 1, r, filler));
                self.and(least.into_iter().chain(most).collect())
            }
            _ => self.add(Node::Atom(concept.clone())),
        };
        self.written.entry(term).or_insert_with(|| concept.clone());
        term
    }

    fn along(&mut self, role: &Role, filler: Term) -> Term {
        role.links().into_iter().rev().fold(filler, |filler, link| self.at_least(1, link, filler))
    }

    pub fn nominal(&mut self, individual: Name) -> Term {
        self.add(Node::Atom(Concept::OneOf(vec![individual])))
    }

    pub fn conjuncts(&self, term: Term) -> Vec<Term> {
        match self.node(term) {
            _ if term == Term::TOP => Vec::new(),
            Node::And(operands) if !term.is_complement() => operands.clone(),
            _ => vec![term],
        }
    }

    pub fn and(&mut self, operands: Vec<Term>) -> Term {
        let mut operands: Vec<Term> = operands.into_iter().flat_map(|operand| self.conjuncts(operand)).collect();
        operands.sort_unstable();
        operands.dedup();
        if operands.len() > 1 { self.add(Node::And(operands)) } else { operands.pop().unwrap_or(Term::TOP) }
    }

    pub fn or(&mut self, operands: Vec<Term>) -> Term {
        !self.and(operands.into_iter().map(|operand| !operand).collect())
    }

    pub fn at_least(&mut self, n: u64, role: &Role, filler: Term) -> Term {
        if n == 0 { Term::TOP } else { self.add(Node::AtLeast(n, role.clone(), filler)) }
    }

    pub fn for_all(&mut self, role: &Role, filler: Term) -> Term {
        !self.at_least(1, role, !filler)
    }

    pub fn form(&self, term: Term) -> Form {
        match (self.node(term), term.is_complement()) {
            (Node::Atom(_), _) => Form::Atom,
            (Node::And(operands), false) => Form::And(operands.clone()),
            (Node::And(operands), true) => Form::Or(operands.iter().map(|&operand| !operand).collect()),
            (Node::AtLeast(n, r, c), false) => Form::AtLeast(*n, r.clone(), *c),
            (Node::AtLeast(1, r, c), true) => Form::ForAll(r.clone(), !*c),
            (Node::AtLeast(n, r, c), true) => Form::AtMost(n - 1, r.clone(), *c),
        }
    }

    pub fn individual(&self, term: Term) -> Option<Name> {
        match self.node(term) {
            Node::Atom(Concept::OneOf(names)) if !term.is_complement() => names.first().copied(),
            _ => None,
        }
    }

    pub fn concept(&self, term: Term) -> Concept {
        if let Some(written) = self.written.get(&term) {
            return written.clone();
        }
        let all = |operands: Vec<Term>| operands.into_iter().map(|operand| self.concept(operand)).collect();
        match (self.form(term), self.node(term)) {
            (_, Node::Atom(atom)) if !term.is_complement() => atom.clone(),
            (Form::Atom, _) => self.concept(!term).negated(),
            (Form::And(operands), _) => Concept::And(all(operands)),
            (Form::Or(operands), _) => (operands.iter().map(|&operand| self.individual(operand)))
                .collect::<Option<_>>()
                .map_or_else(|| Concept::Or(all(operands)), Concept::OneOf),
            (Form::AtLeast(1, r, c), _) => {
                r.links().into_iter().rev().fold(self.concept(c), |filler, link| Concept::exists(link.clone(), filler))
            }
            (Form::AtLeast(n, r, c), _) => Concept::count(Bound::AtLeast, n, r, self.concept(c)),
            (Form::AtMost(n, r, c), _) => Concept::count(Bound::AtMost, n, r, self.concept(c)),
            (Form::ForAll(r, c), _) => Concept::for_all(r, self.concept(c)),
        }
    }

    /// `sub ⊑ sup`, as an assertion if it is about individuals.
    pub fn inclusion(&self, sub: Term, sup: Term) -> Axiom {
        let Some(a) = self.individual(sub) else {
            let individuals: Option<Vec<Name>> = self.conjuncts(sub).into_iter().map(|c| self.individual(c)).collect();
            return match individuals {
                Some(pair) if pair.len() == 2 && sup == Term::BOTTOM => Axiom::Different(pair),
                _ => Axiom::SubClass(self.concept(sub), self.concept(sup)),
            };
        };
        if let Some(b) = self.individual(sup).filter(|&b| b != a) {
            return Axiom::Same(vec![a, b]);
        }
        if let Some(b) = self.individual(!sup).filter(|&b| b != a) {
            return Axiom::Different(vec![a, b]);
        }
        if let Node::AtLeast(1, role, filler) = self.node(sup)
            && let (Some(r), Some(b)) = (role.name(), self.individual(*filler))
        {
            let (a, b) = if *role == Role::Name(r) { (a, b) } else { (b, a) };
            let assertion = if sup.is_complement() { Axiom::NegativeRoleAssertion } else { Axiom::RoleAssertion };
            return assertion(Role::Name(r), a, b);
        }
        match self.concept(sup) {
            Concept::DataHasValue(d, value) => Axiom::DataAssertion(d, a, value),
            concept => Axiom::ClassAssertion(concept, a),
        }
    }
}
