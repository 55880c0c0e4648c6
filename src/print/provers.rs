//! Formulas for theorem provers: TPTP, SMT-LIB 2, LADR and CLIF.
//!
//! SMT-LIB has sorts. In the other formats, if there is data, a predicate for each sort guards every quantifier.

use super::Format;
use super::symbols::{Symbol, Symbols};
use crate::fol::{Formula, Formulas, Node, Predicate, Term, Var};
use crate::ontology::{Names, pairs};
use crate::text::joined;

/// Sentences without counting quantifiers. Axioms and the goal come with a description.
pub struct Problem<'a> {
    pub formulas: &'a Formulas,
    pub axioms: Vec<(String, Formula)>,
    pub background: Vec<Formula>,
    pub goal: Option<(String, Formula)>,
    pub has_data: bool,
    pub notes: Vec<String>,
}

impl Problem<'_> {
    pub fn text(&self, format: Format, names: &Names) -> String {
        let mut printer = self.printer(format, Some(names));
        self.notes.iter().for_each(|note| printer.comment(note));
        for symbol in printer.symbols.all.clone() {
            printer.comment(&format!("{}: {}", printer.symbols.word(symbol), symbol.origin(self.formulas, names).1));
        }
        printer.open();
        for (i, (description, formula)) in self.axioms.iter().enumerate() {
            printer.comment(description);
            printer.sentence(&format!("axiom_{}", i + 1), false, |printer| printer.write(*formula));
        }
        printer.background(&self.background);
        if format == Format::Ladr {
            printer.out += "end_of_list.\n";
        }
        if let Some((description, formula)) = &self.goal {
            printer.comment(&format!("Goal: {description}"));
            printer.sentence("goal", true, |printer| printer.write(*formula));
        }
        printer.out + if format == Format::Smtlib { "(check-sat)\n" } else { "" }
    }

    /// SMT-LIB declarations and assertions in which the Boolean `use_i` switches axiom `i` on.
    pub fn switchable(&self) -> String {
        let mut printer = self.printer(Format::Smtlib, None);
        printer.declarations();
        for (i, (_, formula)) in self.axioms.iter().enumerate() {
            printer.out += &format!("(declare-fun use_{i} () Bool)\n(assert (=> use_{i} ");
            printer.write(*formula);
            printer.out += "))\n";
        }
        printer.background(&self.background);
        printer.out
    }

    fn printer(&self, format: Format, names: Option<&Names>) -> Printer<'_> {
        let symbols = Symbols::new(self.formulas, names);
        Printer { format, formulas: self.formulas, symbols, has_data: self.has_data, out: String::new() }
    }
}

struct Printer<'a> {
    format: Format,
    formulas: &'a Formulas,
    symbols: Symbols,
    has_data: bool,
    out: String,
}

#[derive(Clone, Copy)]
enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

fn sort_predicate(is_data: bool) -> &'static str {
    if is_data { "is_value" } else { "is_element" }
}

impl Printer<'_> {
    fn pick<'s>(&self, [tptp, ladr, smtlib, clif]: [&'s str; 4]) -> &'s str {
        match self.format {
            Format::Ladr => ladr,
            Format::Smtlib => smtlib,
            Format::Clif => clif,
            _ => tptp,
        }
    }

    fn is_prefix(&self) -> bool {
        matches!(self.format, Format::Smtlib | Format::Clif)
    }

    /// TPTP allows only printable ASCII in comments, and `%BEGIN` opens a block in LADR, hence the space.
    fn comment(&mut self, text: &str) {
        let text = super::people::ascii(text);
        self.out += &format!("{} {text}\n", self.pick(["%", "%", ";", "//"]));
    }

    fn open(&mut self) {
        self.out += self.pick(["", "formulas(assumptions).\n", "(set-logic UF)\n", ""]);
        if self.format == Format::Smtlib {
            self.declarations();
        }
    }

    fn declarations(&mut self) {
        self.out += "(declare-sort Element 0)\n";
        self.out += if self.has_data { "(declare-sort Value 0)\n" } else { "" };
        for &symbol in &self.symbols.all {
            let signature = match symbol {
                Symbol::Predicate(Predicate::Concept(_) | Predicate::Named) => "(Element) Bool",
                Symbol::Predicate(Predicate::Role(_)) => "(Element Element) Bool",
                Symbol::Predicate(Predicate::DataRole(_)) => "(Element Value) Bool",
                Symbol::Predicate(Predicate::Range(_)) => "(Value) Bool",
                Symbol::Individual(_) => "() Element",
                Symbol::Literal(_) => "() Value",
            };
            self.out += &format!("(declare-fun {} {signature})\n", self.symbols.word(symbol));
        }
    }

    fn sentence(&mut self, label: &str, is_goal: bool, write: impl FnOnce(&mut Self)) {
        let tptp = format!("fof({label}, {}, ", if is_goal { "conjecture" } else { "axiom" });
        let (open, close) = if is_goal {
            (["", "formulas(goals).\n", "(assert (not ", "(not "], [").", ".\nend_of_list.", "))", ")"])
        } else {
            (["", "", "(assert ", ""], [").", ".", ")", ""])
        };
        self.out += self.pick([&tptp, open[1], open[2], open[3]]);
        write(self);
        self.out += self.pick(close);
        self.out.push('\n');
    }

    fn background(&mut self, facts: &[Formula]) {
        for (i, fact) in facts.iter().enumerate() {
            self.sentence(&format!("background_{}", i + 1), false, |printer| printer.write(*fact));
        }
        if !self.has_data || self.format == Format::Smtlib {
            return;
        }
        let apart = self.pick([
            "![X]: ~(is_element(X) & is_value(X))",
            "(all x -(is_element(x) & is_value(x)))",
            "",
            "(forall (x) (not (and (is_element x) (is_value x))))",
        ]);
        let inhabited =
            self.pick(["?[X]: is_element(X)", "(exists x is_element(x))", "", "(exists (x) (is_element x))"]);
        let mut sentences = vec![apart.to_owned(), inhabited.to_owned(), inhabited.replace("is_element", "is_value")];
        for &symbol in self.symbols.all.iter().filter(|symbol| !matches!(symbol, Symbol::Predicate(_))) {
            sentences.push(self.applied(
                sort_predicate(matches!(symbol, Symbol::Literal(_))),
                &[self.symbols.word(symbol).to_owned()],
            ));
        }
        for (i, sentence) in sentences.iter().enumerate() {
            self.sentence(&format!("sorts_{}", i + 1), false, |printer| printer.out += sentence);
        }
    }

    fn applied(&self, predicate: &str, arguments: &[String]) -> String {
        if self.is_prefix() {
            format!("({predicate} {})", arguments.join(" "))
        } else {
            format!("{predicate}({})", arguments.join(", "))
        }
    }

    fn term(&self, term: Term) -> String {
        let Term::Var(Var { letter, index }) = term else {
            return Symbol::of(term).map_or("", |s| self.symbols.word(s)).to_owned();
        };
        let letter = if self.format == Format::Tptp { letter.to_ascii_uppercase() } else { letter };
        index.map_or(letter.to_string(), |index| format!("{letter}{index}"))
    }

    fn equation(&self, s: Term, t: Term) -> String {
        let (s, t) = (self.term(s), self.term(t));
        if self.is_prefix() { format!("(= {s} {t})") } else { format!("({s} = {t})") }
    }

    /// Writes `count` operands, of which there are at least one, joined by the connective.
    fn connect(&mut self, connective: Connective, count: usize, mut operand: impl FnMut(&mut Self, usize)) {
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
    fn negate(&mut self, operand: impl FnOnce(&mut Self)) {
        self.out += self.pick(["~ ", "- ", "(not ", "(not "]);
        operand(self);
        self.out += if self.is_prefix() { ")" } else { "" };
    }

    fn write(&mut self, formula: Formula) {
        let formulas = self.formulas;
        let mut all =
            |connective, parts: &[Formula]| self.connect(connective, parts.len(), |this, i| this.write(parts[i]));
        match &formulas[formula] {
            Node::And(parts) => all(Connective::And, parts),
            Node::Or(parts) => all(Connective::Or, parts),
            Node::Implies(f, g) => all(Connective::Implies, &[*f, *g]),
            Node::Iff(f, g) => all(Connective::Iff, &[*f, *g]),
            Node::Constant(true) => self.out += self.pick(["$true", "$T", "true", "(and)"]),
            Node::Constant(false) => self.out += self.pick(["$false", "$F", "false", "(or)"]),
            Node::Atom(predicate, s, t) => {
                let arguments: Vec<String> = [s].into_iter().chain(t).map(|&term| self.term(term)).collect();
                self.out += &self.applied(self.symbols.word(Symbol::Predicate(*predicate)), &arguments);
            }
            Node::Equal(s, t) => self.out += &self.equation(*s, *t),
            Node::Not(inner) => self.negate(|this| this.write(*inner)),
            Node::Distinct(terms) if self.format == Format::Smtlib => {
                self.out += &format!("(distinct {})", joined(terms.iter().map(|&term| self.term(term)), " "));
            }
            Node::Distinct(terms) => {
                let pairs: Vec<_> = pairs(terms).collect();
                self.connect(Connective::And, pairs.len(), |this, i| {
                    this.negate(|this| this.out += &this.equation(*pairs[i].0, *pairs[i].1))
                });
            }
            Node::AtMostOne(parts) => {
                let pairs: Vec<_> = pairs(parts).map(|(f, g)| [*f, *g]).collect();
                self.connect(Connective::And, pairs.len(), |this, i| {
                    this.negate(|this| this.connect(Connective::And, 2, |this, side| this.write(pairs[i][side])));
                });
            }
            Node::ForAll(..) | Node::Exists(..) => self.quantified(formula),
            Node::AtLeast(..) | Node::Pending(..) => unreachable!("provers get whole formulas with numbers expanded"),
        }
    }

    /// Writes a run of like quantifiers as one.
    fn quantified(&mut self, formula: Formula) {
        let is_universal = matches!(self.formulas[formula], Node::ForAll(..));
        let (mut variables, mut body) = (Vec::<(String, bool)>::new(), formula);
        while let (Node::ForAll(x, inner), true) | (Node::Exists(x, inner), false) =
            (&self.formulas[body], is_universal)
        {
            let variable = (self.term(Term::Var(*x)), x.is_data());
            if variables.contains(&variable) {
                break;
            }
            variables.push(variable);
            body = *inner;
        }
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
        if self.has_data && self.format != Format::Smtlib {
            let guard = |this: &mut Self, i: usize| {
                this.out += &this.applied(sort_predicate(variables[i].1), std::slice::from_ref(&variables[i].0))
            };
            self.connect(
                if is_universal { Connective::Implies } else { Connective::And },
                2,
                |this, side| match side {
                    0 => this.connect(Connective::And, variables.len(), guard),
                    _ => this.write(body),
                },
            );
        } else if self.format == Format::Ladr {
            // Without brackets, `all x - p(x)` would subtract from x.
            self.out.push('(');
            self.write(body);
            self.out.push(')');
        } else {
            self.write(body);
        }
        self.out.push(')');
    }
}
