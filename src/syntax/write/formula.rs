//! A first-order formula as it was written, with the brackets that keep it from being misread.

use crate::ontology::formula::{Formula, Predicate, Quantifier, Term, Variable};
use crate::ontology::{Bound, ConjunctiveQuery};
use crate::syntax::Names;
use crate::syntax::names::is_like_variable;
use crate::text::{joined, quoted};

/// What to write for a variable, if not its name.
type Values<'v> = &'v dyn Fn(&Variable) -> Option<String>;

struct Writer<'w> {
    names: &'w Names<'w>,
    whole: &'w Formula,
    values: Values<'w>,
}

impl Names<'_> {
    pub fn formula(&self, formula: &Formula) -> String {
        self.formula_at(formula, &|_| None)
    }

    pub fn formula_at(&self, formula: &Formula, values: Values) -> String {
        Writer { names: self, whole: formula, values }.formula(formula, false)
    }

    /// A term without variables.
    pub fn term(&self, term: &Term) -> String {
        match term {
            Term::Individual(a) => self.name(*a),
            _ => Writer { names: self, whole: &Formula::Constant(true), values: &|_| None }.term(term),
        }
    }

    pub fn conjunctive_query(&self, query: &ConjunctiveQuery) -> String {
        format!(
            "{}({}) ← {}",
            query.name,
            joined(query.head.iter().map(|it| &it.name), ", "),
            self.formula(&query.body)
        )
    }
}

fn binds(formula: &Formula, word: &str) -> bool {
    matches!(formula, Formula::Quantified(_, it, _) if *it.name == *word)
        || formula.parts().iter().any(|it| binds(it, word))
}

impl Writer<'_> {
    fn applied(&self, symbol: String, terms: &[Term]) -> String {
        if terms.is_empty() {
            symbol
        } else {
            format!("{symbol}({})", joined(terms.iter().map(|it| self.term(it)), ", "))
        }
    }

    fn constant(&self, shown: String) -> String {
        if is_like_variable(&shown) || binds(self.whole, &shown) { quoted(&shown, '\'') } else { shown }
    }

    fn term(&self, term: &Term) -> String {
        match term {
            Term::Variable(variable) => (self.values)(variable).unwrap_or_else(|| variable.name.to_string()),
            Term::Individual(a) => self.constant(self.names.name(*a)),
            Term::Literal(v) => self.names.literal(v),
            Term::Function(f, arguments) => self.applied(self.names.name(*f), arguments),
        }
    }

    fn atom(&self, predicate: &Predicate, terms: &[Term]) -> String {
        let symbol = match predicate {
            Predicate::Equality => return format!("{} = {}", self.term(&terms[0]), self.term(&terms[1])),
            Predicate::Concept(c) => self.names.closed_concept(c),
            Predicate::Role(r) => self.names.closed_role(r),
            Predicate::Other(p) if terms.is_empty() => self.constant(self.names.name(*p)),
            Predicate::Other(p) => self.names.name(*p),
            Predicate::DataRole(d) => self.names.data_role(*d),
            Predicate::Range(range) => self.names.range(range),
            Predicate::BuiltIn(iri) => format!("swrlb:{}", crate::iri::short_name(iri)),
            Predicate::Named => "Named".to_owned(),
        };
        self.applied(symbol, terms)
    }

    /// The formula as an operand. `is_loose` if it may be a conjunction or a disjunction without brackets.
    fn operand(&self, formula: &Formula, is_loose: bool, is_followed: bool) -> String {
        let is_bracketed = match formula {
            Formula::And(_) | Formula::Or(_) => !is_loose,
            Formula::Implies(_) | Formula::Iff(_) => true,
            Formula::Quantified(..) => is_followed,
            Formula::Constant(_) | Formula::Atom(..) | Formula::Not(_) => false,
        };
        if is_bracketed { format!("({})", self.formula(formula, false)) } else { self.formula(formula, is_followed) }
    }

    /// With `is_followed` a connective comes next, which some would take to be in the scope of a quantifier.
    fn formula(&self, formula: &Formula, is_followed: bool) -> String {
        let infix = |sign: &str, is_loose: bool| {
            let last = formula.parts().len() - 1;
            joined(
                formula.parts().iter().enumerate().map(|(i, it)| self.operand(it, is_loose, is_followed || i < last)),
                sign,
            )
        };
        match formula {
            Formula::Constant(truth) => if *truth { "⊤" } else { "⊥" }.to_owned(),
            Formula::Atom(predicate, terms) => self.atom(predicate, terms),
            Formula::Not(inner) => match &**inner {
                Formula::Atom(Predicate::Equality, terms) => {
                    format!("{} ≠ {}", self.term(&terms[0]), self.term(&terms[1]))
                }
                _ => format!("¬{}", self.operand(inner, false, is_followed)),
            },
            Formula::And(_) => infix(" ∧ ", false),
            Formula::Or(_) => infix(" ∨ ", false),
            Formula::Implies(_) => infix(" → ", true),
            Formula::Iff(_) => infix(" ↔ ", true),
            Formula::Quantified(quantifier, variable, body) => {
                let sign = match quantifier {
                    Quantifier::ForAll => "∀".to_owned(),
                    Quantifier::Exists => "∃".to_owned(),
                    Quantifier::Count(Bound::Exactly, 1) => "∃!".to_owned(),
                    Quantifier::Count(bound, n) => format!("∃{}{n} ", bound.symbol()),
                };
                format!("{sign}{}.{}", variable.name, self.operand(body, false, false))
            }
        }
    }
}
