//! Two-sorted first-order formulas. Equal subformulas are stored once.

use rustc_hash::FxHashMap;

use crate::data::{Binds, DataRange, Literal, Operation, Value};
use crate::ontology::{Concept, Name};

/// `x`, `y`, `z1`. The letter `v` is for data values, and the others for elements.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var {
    pub letter: char,
    pub index: Option<u32>,
}

impl Var {
    pub fn is_data(self) -> bool {
        self.letter == 'v'
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Term {
    Var(Var),
    Individual(Name),
    /// A position in [`Formulas::literals`]. Two spellings of one value have one position.
    Literal(u32),
    /// A position in [`Formulas::applications`].
    Application(u32),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Predicate {
    Concept(Name),
    Role(Name),
    DataRole(Name),
    /// A position in [`Formulas::ranges`]: a datatype, or one with facets.
    Range(u32),
    /// The elements that keys and rules apply to.
    Named,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Formula(u32);

impl Formula {
    pub const TRUE: Formula = Formula(0);
    pub const FALSE: Formula = Formula(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Node {
    Constant(bool),
    Atom(Predicate, Term, Option<Term>),
    /// An atom with no argument, or with more than two.
    Tuple(Name, Vec<Term>),
    Equal(Term, Term),
    /// A built-in of a rule, with the arguments that it binds.
    BuiltIn(Operation, Binds, Vec<Term>),
    Not(Formula),
    And(Vec<Formula>),
    Or(Vec<Formula>),
    Implies(Formula, Formula),
    Iff(Formula, Formula),
    ForAll(Var, Formula),
    Exists(Var, Formula),
    /// The counting quantifier `∃≥n`.
    AtLeast(u64, Var, Formula),
    /// Short for the inequalities of all pairs.
    Distinct(Vec<Term>),
    /// Short for `¬(φ ∧ ψ)` for all pairs.
    AtMostOne(Vec<Formula>),
    /// A concept whose translation is still to come, when it is shown step by step.
    Pending(Box<Concept>, Term),
}

struct Entry {
    node: Node,
    free: Box<[Var]>,
    /// The number of nodes when it is written out, without sharing.
    size: u64,
}

pub struct Formulas {
    entries: Vec<Entry>,
    numbers: FxHashMap<Node, Formula>,
    pub literals: Vec<Literal>,
    literal_numbers: FxHashMap<Value, u32>,
    pub ranges: Vec<DataRange>,
    /// Functions with their arguments.
    pub applications: Vec<(Name, Vec<Term>)>,
    application_numbers: FxHashMap<(Name, Vec<Term>), u32>,
}

impl Default for Formulas {
    fn default() -> Self {
        let (entries, numbers, literals, literal_numbers, ranges, applications, application_numbers) =
            Default::default();
        let mut formulas =
            Formulas { entries, numbers, literals, literal_numbers, ranges, applications, application_numbers };
        formulas.add(Node::Constant(true));
        formulas.add(Node::Constant(false));
        formulas
    }
}

impl std::ops::Index<Formula> for Formulas {
    type Output = Node;

    fn index(&self, formula: Formula) -> &Node {
        &self.entries[formula.index()].node
    }
}

impl Formulas {
    pub fn all(&self) -> impl Iterator<Item = Formula> + use<> {
        (0..self.entries.len() as u32).map(Formula)
    }

    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.entries.iter().map(|entry| &entry.node)
    }

    pub fn free_variables(&self, formula: Formula) -> &[Var] {
        &self.entries[formula.index()].free
    }

    pub fn size(&self, formula: Formula) -> u64 {
        self.entries[formula.index()].size
    }

    pub fn add(&mut self, node: Node) -> Formula {
        if let Some(&known) = self.numbers.get(&node) {
            return known;
        }
        let (parts, terms): (&[Formula], &[Term]) = match &node {
            Node::Constant(_) => (&[], &[]),
            Node::Atom(_, s, None) | Node::Pending(_, s) => (&[], &[*s]),
            Node::Atom(_, s, Some(t)) | Node::Equal(s, t) => (&[], &[*s, *t]),
            Node::Distinct(terms) | Node::BuiltIn(.., terms) | Node::Tuple(_, terms) => (&[], terms),
            Node::Not(f) | Node::ForAll(_, f) | Node::Exists(_, f) | Node::AtLeast(_, _, f) => (&[*f], &[]),
            Node::Implies(f, g) | Node::Iff(f, g) => (&[*f, *g], &[]),
            Node::And(parts) | Node::Or(parts) | Node::AtMostOne(parts) => (parts, &[]),
        };
        let variables = self.subterms(terms).filter_map(|term| if let Term::Var(v) = term { Some(v) } else { None });
        let mut free: Vec<Var> =
            variables.chain(parts.iter().flat_map(|&f| self.free_variables(f).iter().copied())).collect();
        free.sort_unstable();
        free.dedup();
        if let Node::ForAll(bound, _) | Node::Exists(bound, _) | Node::AtLeast(_, bound, _) = &node {
            free.retain(|v| v != bound);
        }
        let repeats = if let Node::Distinct(_) | Node::AtMostOne(_) = node { parts.len() + terms.len() } else { 1 };
        let size = parts
            .iter()
            .fold(1 + terms.len() as u64, |sum, &f| sum.saturating_add(self.size(f)))
            .saturating_mul(repeats as u64);
        let formula = Formula(self.entries.len() as u32);
        self.numbers.insert(node.clone(), formula);
        self.entries.push(Entry { node, free: free.into(), size });
        formula
    }

    /// These terms, and all inside them.
    pub fn subterms<'t>(&'t self, terms: &'t [Term]) -> impl Iterator<Item = Term> + 't {
        let (mut outer, mut inner) = (terms.iter().copied(), Vec::new());
        std::iter::from_fn(move || {
            let term = inner.pop().or_else(|| outer.next())?;
            if let Term::Application(i) = term {
                inner.extend(self.applications[i as usize].1.iter().rev());
            }
            Some(term)
        })
    }

    pub fn application(&mut self, function: Name, arguments: Vec<Term>) -> Term {
        Term::Application(*self.application_numbers.entry((function, arguments)).or_insert_with_key(|key| {
            self.applications.push(key.clone());
            self.applications.len() as u32 - 1
        }))
    }

    pub fn literal(&mut self, literal: &Literal) -> Term {
        Term::Literal(self.literal_numbers.get(literal.value()).copied().unwrap_or_else(|| {
            self.literal_numbers.insert(literal.value().clone(), self.literals.len() as u32);
            self.literals.push(literal.clone());
            self.literals.len() as u32 - 1
        }))
    }

    pub fn in_range(&mut self, range: &DataRange, value: Term) -> Formula {
        let position = self.ranges.iter().position(|known| known == range).unwrap_or_else(|| {
            self.ranges.push(range.clone());
            self.ranges.len() - 1
        });
        self.add(Node::Atom(Predicate::Range(position as u32), value, None))
    }

    pub fn not(&mut self, formula: Formula) -> Formula {
        self.add(Node::Not(formula))
    }

    /// A conjunction without `⊤` and without conjunctions in it.
    pub fn and(&mut self, parts: impl IntoIterator<Item = Formula>) -> Formula {
        self.junction(parts, Formula::TRUE)
    }

    /// A disjunction without `⊥` and without disjunctions in it.
    pub fn or(&mut self, parts: impl IntoIterator<Item = Formula>) -> Formula {
        self.junction(parts, Formula::FALSE)
    }

    fn junction(&mut self, parts: impl IntoIterator<Item = Formula>, neutral: Formula) -> Formula {
        let mut flat = Vec::new();
        for part in parts.into_iter().filter(|&part| part != neutral) {
            match (&self[part], neutral) {
                (Node::And(inner), Formula::TRUE) | (Node::Or(inner), Formula::FALSE) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        match flat[..] {
            [] => neutral,
            [only] => only,
            _ => self.add(if neutral == Formula::TRUE { Node::And(flat) } else { Node::Or(flat) }),
        }
    }

    pub fn implies(&mut self, premise: Formula, conclusion: Formula) -> Formula {
        if premise == Formula::TRUE { conclusion } else { self.add(Node::Implies(premise, conclusion)) }
    }

    pub fn for_all(&mut self, variables: &[Var], body: Formula) -> Formula {
        variables.iter().rev().fold(body, |body, &v| self.add(Node::ForAll(v, body)))
    }

    pub fn exists(&mut self, variables: &[Var], body: Formula) -> Formula {
        variables.iter().rev().fold(body, |body, &v| self.add(Node::Exists(v, body)))
    }
}
