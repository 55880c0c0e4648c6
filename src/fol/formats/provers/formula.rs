//! One formula in the syntax of a prover.

use crate::fol::formats::Format;
use crate::fol::formats::symbols::{Symbol, Symbols};
use crate::fol::{Formula, Formulas, Node, Term, Var};
use crate::ontology::pairs;
use crate::text::joined;

pub struct Printer<'a> {
    pub format: Format,
    pub formulas: &'a Formulas,
    pub symbols: Symbols,
    /// Whether a predicate for its sort guards every quantifier.
    pub has_guards: bool,
    pub out: String,
}

#[derive(Clone, Copy)]
pub enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

pub fn sort_predicate(is_data: bool) -> &'static str {
    if is_data { "is_value" } else { "is_element" }
}

/// A run of like quantifiers, which is written as one.
pub struct Prefix {
    pub is_universal: bool,
    variables: Vec<Var>,
    pub body: Formula,
}

impl Prefix {
    pub fn universal(variables: Vec<Var>) -> Prefix {
        Prefix { is_universal: true, variables, body: Formula::TRUE }
    }

    pub fn of(formulas: &Formulas, formula: Formula) -> Prefix {
        let is_universal = matches!(formulas[formula], Node::ForAll(..));
        let (mut variables, mut body) = (Vec::new(), formula);
        while let (Node::ForAll(x, inner), true) | (Node::Exists(x, inner), false) = (&formulas[body], is_universal)
            && !variables.contains(x)
        {
            variables.push(*x);
            body = *inner;
        }
        Prefix { is_universal, variables, body }
    }
}

impl Printer<'_> {
    pub fn pick<'s>(&self, [tptp, ladr, smtlib, clif]: [&'s str; 4]) -> &'s str {
        match self.format {
            Format::Ladr => ladr,
            Format::Smtlib => smtlib,
            Format::Clif => clif,
            Format::Tptp | Format::Unicode | Format::Ascii | Format::Latex => tptp,
        }
    }

    fn is_prefix(&self) -> bool {
        matches!(self.format, Format::Smtlib | Format::Clif)
    }

    pub fn applied(&self, predicate: &str, arguments: &[String]) -> String {
        if arguments.is_empty() {
            if self.format == Format::Clif { format!("({predicate})") } else { predicate.to_owned() }
        } else if self.is_prefix() {
            format!("({predicate} {})", arguments.join(" "))
        } else {
            format!("{predicate}({})", arguments.join(", "))
        }
    }

    pub fn term(&self, term: Term) -> String {
        let Term::Var(Var { letter, index }) = term else {
            let word = Symbol::of(term, self.formulas).map_or("", |s| self.symbols.word(s));
            let Term::Application(i) = term else { return word.to_owned() };
            return self.applied(word, &self.terms(&self.formulas.applications[i as usize].1));
        };
        let letter = if self.format == Format::Tptp { letter.to_ascii_uppercase() } else { letter };
        index.map_or(letter.to_string(), |index| format!("{letter}{index}"))
    }

    fn terms(&self, terms: &[Term]) -> Vec<String> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    fn equation(&self, s: Term, t: Term) -> String {
        let (s, t) = (self.term(s), self.term(t));
        if self.is_prefix() { format!("(= {s} {t})") } else { format!("({s} = {t})") }
    }

    /// Writes `count` operands, of which there are at least one, joined by the connective.
    pub fn connect(&mut self, connective: Connective, count: usize, mut operand: impl FnMut(&mut Self, usize)) {
        let operator = self.pick(match connective {
            Connective::And => ["&", "&", "and", "and"],
            Connective::Or => ["|", "|", "or", "or"],
            Connective::Implies => ["=>", "->", "=>", "if"],
            Connective::Iff => ["<=>", "<->", "=", "iff"],
        });
        if count == 1 {
            return operand(self, 0);
        }
        let (open, between) = if self.is_prefix() {
            (format!("({operator} "), " ".to_owned())
        } else {
            ("(".to_owned(), format!(" {operator} "))
        };
        for i in 0..count {
            self.out += if i == 0 { &open } else { &between };
            operand(self, i);
        }
        self.out.push(')');
    }

    /// The space keeps LADR from reading two signs as one symbol.
    pub fn negate(&mut self, operand: impl FnOnce(&mut Self)) {
        self.out += self.pick(["~ ", "- ", "(not ", "(not "]);
        operand(self);
        self.out += if self.is_prefix() { ")" } else { "" };
    }

    pub fn unequal(&mut self, s: Term, t: Term) {
        self.negate(|this| this.out += &this.equation(s, t));
    }

    pub fn not_both(&mut self, f: Formula, g: Formula) {
        self.negate(|this| this.connect(Connective::And, 2, |this, side| this.write([f, g][side])));
    }

    /// CLIF has no truth values, and its tools refuse an empty `(and)` or `(or)`.
    pub fn constant(&self, truth: bool) -> &'static str {
        self.pick(if truth {
            ["$true", "$T", "true", "(forall (x) (= x x))"]
        } else {
            ["$false", "$F", "false", "(exists (x) (not (= x x)))"]
        })
    }

    pub fn write(&mut self, formula: Formula) {
        let formulas = self.formulas;
        let mut all =
            |connective, parts: &[Formula]| self.connect(connective, parts.len(), |this, i| this.write(parts[i]));
        match &formulas[formula] {
            Node::And(parts) => all(Connective::And, parts),
            Node::Or(parts) => all(Connective::Or, parts),
            Node::Implies(f, g) => all(Connective::Implies, &[*f, *g]),
            Node::Iff(f, g) => all(Connective::Iff, &[*f, *g]),
            Node::Constant(truth) => self.out += self.constant(*truth),
            Node::Atom(predicate, s, t) => {
                let arguments: Vec<String> = [s].into_iter().chain(t).map(|&term| self.term(term)).collect();
                self.out += &self.applied(self.symbols.word(Symbol::Predicate(*predicate)), &arguments);
            }
            Node::BuiltIn(operation, binds, terms) => {
                let word = self.symbols.word(Symbol::BuiltIn(*operation, *binds, terms.len()));
                self.out += &self.applied(word, &self.terms(terms));
            }
            Node::Tuple(predicate, terms) => {
                self.out +=
                    &self.applied(self.symbols.word(Symbol::Tuple(*predicate, terms.len())), &self.terms(terms));
            }
            Node::Equal(s, t) => self.out += &self.equation(*s, *t),
            Node::Not(inner) => self.negate(|this| this.write(*inner)),
            Node::Distinct(terms) if self.format == Format::Smtlib => {
                self.out += &format!("(distinct {})", joined(terms.iter().map(|&term| self.term(term)), " "));
            }
            Node::Distinct(terms) => {
                let pairs: Vec<_> = pairs(terms).collect();
                self.connect(Connective::And, pairs.len(), |this, i| this.unequal(*pairs[i].0, *pairs[i].1));
            }
            Node::AtMostOne(parts) => {
                let pairs: Vec<_> = pairs(parts).collect();
                self.connect(Connective::And, pairs.len(), |this, i| this.not_both(*pairs[i].0, *pairs[i].1));
            }
            Node::ForAll(..) | Node::Exists(..) => {
                let prefix = Prefix::of(formulas, formula);
                self.quantify(&prefix, |this| this.write(prefix.body));
            }
            Node::AtLeast(..) | Node::Pending(..) => unreachable!("provers get whole formulas with numbers expanded"),
        }
    }

    /// Writes the quantifiers, of which there is at least one, around a body.
    pub fn quantify(&mut self, prefix: &Prefix, mut body: impl FnMut(&mut Self)) {
        let is_universal = prefix.is_universal;
        let variables: Vec<_> = prefix.variables.iter().map(|&x| (self.term(Term::Var(x)), x.is_data())).collect();
        let quantifier = self.pick(if is_universal {
            ["!", "all", "forall", "forall"]
        } else {
            ["?", "exists", "exists", "exists"]
        });
        let names = variables.iter().map(|(name, _)| name);
        self.out += &match self.format {
            Format::Smtlib => {
                let sorted = variables
                    .iter()
                    .map(|(name, is_data)| format!("({name} {})", if *is_data { "Value" } else { "Element" }));
                format!("({quantifier} ({}) ", joined(sorted, " "))
            }
            Format::Clif => format!("({quantifier} ({}) ", joined(names, " ")),
            Format::Ladr => format!("({}", joined(names.map(|name| format!("{quantifier} {name} ")), "")),
            _ => format!("({quantifier}[{}]: ", joined(names, ", ")),
        };
        if self.has_guards {
            let guard = |this: &mut Self, i: usize| {
                this.out += &this.applied(sort_predicate(variables[i].1), std::slice::from_ref(&variables[i].0))
            };
            self.connect(
                if is_universal { Connective::Implies } else { Connective::And },
                2,
                |this, side| match side {
                    0 => this.connect(Connective::And, variables.len(), guard),
                    _ => body(this),
                },
            );
        } else if self.format == Format::Ladr {
            // Without brackets, `all x - p(x)` would subtract from x.
            self.out.push('(');
            body(self);
            self.out.push(')');
        } else {
            body(self);
        }
        self.out.push(')');
    }
}
