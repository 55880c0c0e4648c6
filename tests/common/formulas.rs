//! Random first-order sentences, with spellings and a definition of truth that share nothing with dlfol's.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

pub const PREDICATES: [(&str, usize); 7] = [("p", 1), ("q", 1), ("m", 1), ("r", 2), ("s", 2), ("t", 3), ("o", 0)];
pub const FUNCTIONS: [(&str, usize); 4] = [("a", 0), ("b", 0), ("f", 1), ("g", 2)];

#[derive(Debug, Clone)]
pub enum Term {
    /// By the number of quantifiers around its own.
    Variable(usize),
    Application(&'static str, Vec<Term>),
}

#[derive(Debug, Clone)]
pub enum Formula {
    /// `=` is a predicate too.
    Atom(&'static str, Vec<Term>),
    Not(Box<Formula>),
    /// One of `∧`, `∨`, `→` and `↔`.
    Binary(char, Box<[Formula; 2]>),
    Quantified(char, Box<Formula>),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Notation {
    Textbook,
    Tptp,
    Clif,
    Smtlib,
}

pub struct Drawer {
    pub random: Rng,
    /// Whether there are functions, and other arities than one and two.
    is_general: bool,
}

impl Drawer {
    pub fn new(seed: u64) -> Drawer {
        let mut random = Rng::with_seed(seed);
        Drawer { is_general: random.bool(), random }
    }

    fn term(&mut self, bound: usize, depth: u32) -> Term {
        match self.random.u8(..10) {
            // The innermost variables are the likeliest, as in the translation of a concept.
            0..6 if bound > 0 => Term::Variable(self.random.usize(bound.saturating_sub(2)..bound)),
            6 if bound > 0 => Term::Variable(self.random.usize(..bound)),
            _ => {
                let (name, arity) = FUNCTIONS[self.random.usize(..if self.is_general && depth > 0 { 4 } else { 2 })];
                Term::Application(name, (0..arity).map(|_| self.term(bound, depth - 1)).collect())
            }
        }
    }

    fn atom(&mut self, bound: usize) -> Formula {
        let predicate = PREDICATES[self.random.usize(..if self.is_general { 7 } else { 5 })];
        let (name, arity) = if self.random.u8(..6) == 0 { ("=", 2) } else { predicate };
        Formula::Atom(name, (0..arity).map(|_| self.term(bound, 2)).collect())
    }

    /// Its free variables are among the first `bound`.
    pub fn formula(&mut self, bound: usize, depth: u32) -> Formula {
        match self.random.u8(if bound == 0 { 4 } else { 0 }..12) {
            _ if depth == 0 => self.atom(bound),
            0 => self.atom(bound),
            1..6 => {
                let connective = self.random.choice(['∧', '∧', '∧', '∨', '∨', '→', '→', '↔']).unwrap();
                Formula::Binary(connective, Box::new([0; 2].map(|_| self.formula(bound, depth - 1))))
            }
            6 | 7 => Formula::Not(Box::new(self.formula(bound, depth - 1))),
            _ => {
                Formula::Quantified(self.random.choice(['∀', '∃']).unwrap(), self.formula(bound + 1, depth - 1).into())
            }
        }
    }

    /// A sentence with all its quantifiers in front.
    pub fn prenex(&mut self) -> Formula {
        let count = self.random.usize(1..=4);
        let first = self.atom(count);
        let matrix = (0..self.random.u8(1..5)).fold(first, |rest, _| {
            let (atom, connective) = (self.atom(count), self.random.choice(['∧', '∧', '∨', '→']).unwrap());
            let literal = if self.random.u8(..4) == 0 { Formula::Not(atom.into()) } else { atom };
            Formula::Binary(connective, Box::new([rest, literal]))
        });
        (0..count)
            .fold(matrix, |body, _| Formula::Quantified(self.random.choice(['∀', '∀', '∃']).unwrap(), body.into()))
    }

    pub fn sentence(&mut self) -> Formula {
        let depth = self.random.u32(2..=5);
        if self.random.u8(..3) == 0 { self.prenex() } else { self.formula(0, depth) }
    }
}

fn applied(name: &str, terms: &[Term], notation: Notation) -> String {
    let terms = Vec::from_iter(terms.iter().map(|term| match term {
        Term::Variable(i) => variable(*i, notation),
        Term::Application(name, terms) => applied(name, terms, notation),
    }));
    match (notation, name) {
        _ if terms.is_empty() => name.to_owned(),
        (Notation::Clif | Notation::Smtlib, _) => format!("({name} {})", terms.join(" ")),
        (_, "=") => terms.join(" = "),
        _ => format!("{name}({})", terms.join(", ")),
    }
}

fn variable(number: usize, notation: Notation) -> String {
    format!("{}{number}", if notation == Notation::Tptp { 'X' } else { 'x' })
}

impl Formula {
    pub fn written(&self, notation: Notation) -> String {
        self.inside(0, notation)
    }

    fn inside(&self, bound: usize, notation: Notation) -> String {
        let word = |sign: char| {
            let words = match notation {
                Notation::Textbook => return sign.to_string(),
                Notation::Tptp => "& | => <=> ! ? ~",
                Notation::Clif => "and or if iff forall exists not",
                Notation::Smtlib => "and or => = forall exists not",
            };
            words.split(' ').zip("∧∨→↔∀∃¬".chars()).find(|it| it.1 == sign).unwrap().0.to_owned()
        };
        let is_prefix = matches!(notation, Notation::Clif | Notation::Smtlib);
        match self {
            Formula::Atom(name, terms) if terms.is_empty() && notation == Notation::Clif => format!("({name})"),
            Formula::Atom(name, terms) => applied(name, terms, notation),
            Formula::Not(inner) if is_prefix => format!("(not {})", inner.inside(bound, notation)),
            Formula::Not(inner) => format!("{}({})", word('¬'), inner.inside(bound, notation)),
            Formula::Binary(sign, sides) => {
                let [left, right] = sides.each_ref().map(|side| side.inside(bound, notation));
                if is_prefix {
                    format!("({} {left} {right})", word(*sign))
                } else {
                    format!("({left} {} {right})", word(*sign))
                }
            }
            Formula::Quantified(sign, body) => {
                let (word, x, body) = (word(*sign), variable(bound, notation), body.inside(bound + 1, notation));
                match notation {
                    Notation::Textbook => format!("({word}{x}.({body}))"),
                    Notation::Tptp => format!("({word}[{x}]: ({body}))"),
                    Notation::Clif => format!("({word} ({x}) {body})"),
                    Notation::Smtlib => format!("({word} (({x} U)) {body})"),
                }
            }
        }
    }
}

/// An interpretation of all the symbols over the numbers below `size`.
pub struct Structure {
    size: usize,
    tuples: BTreeSet<(&'static str, Vec<usize>)>,
    values: BTreeMap<(&'static str, Vec<usize>), usize>,
}

fn all_tuples(size: usize, arity: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..size.pow(arity as u32)).map(move |number| (0..arity).map(|i| number / size.pow(i as u32) % size).collect())
}

impl Structure {
    pub fn random(random: &mut Rng) -> Structure {
        let size = random.usize(1..=4);
        let mut structure = Structure { size, tuples: BTreeSet::new(), values: BTreeMap::new() };
        for (name, arity) in PREDICATES {
            let share = random.choice([0.15, 0.5, 0.85]).unwrap();
            structure.tuples.extend(all_tuples(size, arity).filter(|_| random.f32() < share).map(|it| (name, it)));
        }
        for (name, arity) in FUNCTIONS {
            structure.values.extend(all_tuples(size, arity).map(|it| ((name, it), random.usize(..size))));
        }
        structure
    }

    /// As `eval` reads it. An empty set would not tell the arity, so the axioms have to.
    pub fn written(&self) -> String {
        let list = |tuple: &[usize]| Vec::from_iter(tuple.iter().map(|x| format!("e{x}"))).join(", ");
        let member = |tuple: &[usize]| if tuple.len() == 1 { list(tuple) } else { format!("({})", list(tuple)) };
        let mut lines = vec![format!("Δ = {{{}}}", list(&Vec::from_iter(0..self.size)))];
        for (name, _) in PREDICATES {
            let members = Vec::from_iter(self.tuples.iter().filter(|it| it.0 == name).map(|it| member(&it.1)));
            lines.push(format!("{name} = {{{}}}", members.join(", ")));
        }
        for (name, arity) in FUNCTIONS {
            let rows = self.values.iter().filter(|it| it.0.0 == name);
            let maplets = Vec::from_iter(rows.map(|((_, tuple), value)| format!("{} ↦ e{value}", member(tuple))));
            lines.push(match arity {
                0 => format!("{name} = e{}", self.values[&(name, Vec::new())]),
                _ => format!("{name} = {{{}}}", maplets.join(", ")),
            });
        }
        lines.join("\n")
    }

    fn denotations(&self, terms: &[Term], assignment: &[usize]) -> Vec<usize> {
        let denotation = |term: &Term| match term {
            Term::Variable(i) => assignment[*i],
            Term::Application(name, terms) => self.values[&(*name, self.denotations(terms, assignment))],
        };
        terms.iter().map(denotation).collect()
    }

    pub fn satisfies(&self, formula: &Formula, assignment: &[usize]) -> bool {
        match formula {
            Formula::Atom("=", terms) => matches!(self.denotations(terms, assignment)[..], [x, y] if x == y),
            Formula::Atom(name, terms) => self.tuples.contains(&(*name, self.denotations(terms, assignment))),
            Formula::Not(inner) => !self.satisfies(inner, assignment),
            Formula::Binary(sign, sides) => match (sign, sides.each_ref().map(|it| self.satisfies(it, assignment))) {
                ('∧', [left, right]) => left && right,
                ('∨', [left, right]) => left || right,
                ('→', [left, right]) => !left || right,
                (_, [left, right]) => left == right,
            },
            Formula::Quantified(sign, body) => {
                let mut instances = (0..self.size).map(|x| self.satisfies(body, &[assignment, &[x]].concat()));
                if *sign == '∀' { instances.all(|it| it) } else { instances.any(|it| it) }
            }
        }
    }
}
