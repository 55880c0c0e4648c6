//! Problems for theorem provers: TPTP, SMT-LIB 2, LADR and CLIF.
//!
//! SMT-LIB has sorts. In the other formats, if there is data, a predicate for each sort guards every quantifier.

mod formula;

use super::Format;
use super::symbols::{Symbol, Symbols};
use crate::fol::{Formula, Formulas, Node, Predicate, Term, Var};
use crate::ontology::pairs;
use crate::syntax::{Names, legend};
use formula::{Connective, Prefix, Printer, sort_predicate};

/// Prover9 would take each negative clause of a Horn problem for a goal of its own, and fail unless it proved them all.
/// Mace4 does not know the flag.
const LADR_OPENING: &str = "if(Prover9).\nclear(auto_denials).\nend_if.\nformulas(assumptions).\n";
/// More data values than this are told apart by numbering them, since the pairs would soon fill gigabytes.
const MAX_PAIRED_VALUES: usize = 100;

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
        if printer.has_guards && !self.has_data {
            printer.comment(&format!("{}: {}", sort_predicate(false), legend::EVERYTHING));
        }
        if format == Format::Clif {
            self.describe_sentences(&mut printer);
        }
        printer.open(self.has_data);
        for (i, (description, formula)) in self.axioms.iter().enumerate() {
            printer.caption(description);
            printer.assume(&format!("axiom_{}", i + 1), *formula);
        }
        printer.background(&self.background);
        if printer.has_guards {
            printer.sorts(self.has_data);
        }
        if format == Format::Ladr {
            printer.out += "end_of_list.\n";
        }
        if let Some((description, formula)) = &self.goal {
            printer.caption(&format!("Goal: {description}"));
            printer.sentence("goal", true, |printer| printer.write(*formula));
        }
        printer.out + if format == Format::Smtlib { "(check-sat)\n" } else { "" }
    }

    /// Ends the one comment of a CLIF text. Some tools take a comment only at the start, and no text without a sentence.
    fn describe_sentences(&self, printer: &mut Printer) {
        for (i, (description, _)) in self.axioms.iter().enumerate() {
            printer.comment(&format!("Sentence {}: {description}", i + 1));
        }
        if let Some((description, _)) = &self.goal {
            printer.comment(&format!("Goal, which the last sentence denies: {description}"));
        }
        if !printer.out.is_empty() {
            printer.out = format!("/*\n{} */\n", printer.out);
        }
        if self.axioms.is_empty() && self.goal.is_none() {
            printer.assume("", Formula::TRUE);
        }
    }

    /// SMT-LIB declarations and assertions in which the Boolean `use_i` switches axiom `i` on.
    pub fn switchable(&self) -> String {
        let mut printer = self.printer(Format::Smtlib, None);
        printer.declarations(self.has_data);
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
        // In CLIF the predicates are things too, so a sentence that limits the number of things would merge them.
        let is_variable = |term: &Term| matches!(term, Term::Var(_) | Term::Application(_));
        let counts_things = |node: &Node| match node {
            Node::Equal(s, t) => is_variable(s) || is_variable(t),
            Node::Distinct(terms) => terms.iter().any(is_variable),
            _ => false,
        };
        let has_guards = match format {
            Format::Smtlib => false,
            Format::Clif => self.has_data || self.formulas.nodes().any(counts_things),
            _ => self.has_data,
        };
        Printer { format, formulas: self.formulas, symbols, has_guards, out: String::new() }
    }
}

impl Printer<'_> {
    /// TPTP allows only printable ASCII in comments, and `%BEGIN` opens a block in LADR, hence the space.
    fn comment(&mut self, text: &str) {
        let text = super::people::ascii(text);
        let text = if self.format == Format::Clif { text.replace("*/", r"*\u{2f}") } else { text };
        self.out += &format!("{} {text}\n", self.pick(["%", "%", ";", " *"]));
    }

    /// A comment on the next sentence, where the format has a place for one.
    fn caption(&mut self, text: &str) {
        if self.format != Format::Clif {
            self.comment(text);
        }
    }

    fn open(&mut self, has_data: bool) {
        self.out += self.pick(["", LADR_OPENING, "(set-logic UF)\n", ""]);
        if self.format == Format::Smtlib {
            self.declarations(has_data);
        }
    }

    fn declarations(&mut self, has_data: bool) {
        self.out += "(declare-sort Element 0)\n";
        self.out += if has_data { "(declare-sort Value 0)\n" } else { "" };
        for &symbol in &self.symbols.all {
            let signature = match symbol {
                Symbol::Predicate(Predicate::Concept(_) | Predicate::Named) => "(Element) Bool",
                Symbol::Predicate(Predicate::Role(_)) => "(Element Element) Bool",
                Symbol::Predicate(Predicate::DataRole(_)) => "(Element Value) Bool",
                Symbol::Predicate(Predicate::Range(_)) => "(Value) Bool",
                Symbol::BuiltIn(.., arguments) => &format!("({}) Bool", vec!["Value"; arguments].join(" ")),
                Symbol::Tuple(_, arguments) => &format!("({}) Bool", vec!["Element"; arguments].join(" ")),
                Symbol::Function(_, arguments) => &format!("({}) Element", vec!["Element"; arguments].join(" ")),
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

    /// Prover9 takes minutes to turn one long conjunction into clauses, so it gets a sentence for each part.
    fn assume(&mut self, label: &str, formula: Formula) {
        let (formulas, is_ladr) = (self.formulas, self.format == Format::Ladr);
        let prefix = Prefix::of(formulas, formula);
        match (&formulas[formula], &formulas[prefix.body]) {
            (Node::And(parts), _) if is_ladr => parts.iter().for_each(|&part| self.assume(label, part)),
            (Node::Distinct(terms), _) if is_ladr => {
                pairs(terms).for_each(|(&s, &t)| self.sentence(label, false, |printer| printer.unequal(s, t)));
            }
            (Node::ForAll(..), Node::AtMostOne(parts)) if is_ladr => pairs(parts).for_each(|(&f, &g)| {
                self.sentence(label, false, |printer| printer.quantify(&prefix, |printer| printer.not_both(f, g)));
            }),
            _ => self.sentence(label, false, |printer| printer.write(formula)),
        }
    }

    fn background(&mut self, facts: &[Formula]) {
        for (i, &fact) in facts.iter().enumerate() {
            match &self.formulas[fact] {
                Node::Distinct(values) if values.len() > MAX_PAIRED_VALUES && self.format != Format::Smtlib => {
                    self.number(values)
                }
                _ => self.assume(&format!("background_{}", i + 1), fact),
            }
        }
    }

    /// Says that the values differ, by giving each the binary digits of its position.
    fn number(&mut self, values: &[Term]) {
        let digits = values.len().ilog2() as usize + 1;
        for (position, &value) in values.iter().enumerate() {
            let digit = |printer: &mut Self, digit: usize| {
                let atom = printer.applied(&format!("has_bit_{digit}"), &[printer.term(value)]);
                let write = |printer: &mut Self| printer.out += &atom;
                if position >> digit & 1 == 1 { write(printer) } else { printer.negate(write) }
            };
            let label = format!("numbering_{}", position + 1);
            self.sentence(&label, false, |printer| printer.connect(Connective::And, digits, digit));
        }
    }

    /// What the guards need: no sort is empty, the two share nothing, and each term is in its own.
    fn sorts(&mut self, has_data: bool) {
        let apart = self.pick([
            "![X]: ~(is_element(X) & is_value(X))",
            "(all x -(is_element(x) & is_value(x)))",
            "",
            "(forall (x) (not (and (is_element x) (is_value x))))",
        ]);
        let inhabited =
            self.pick(["?[X]: is_element(X)", "(exists x is_element(x))", "", "(exists (x) (is_element x))"]);
        let mut sentences = vec![inhabited.to_owned()];
        if has_data {
            sentences = vec![apart.to_owned(), inhabited.to_owned(), inhabited.replace("is_element", "is_value")];
        }
        for &symbol in
            self.symbols.all.iter().filter(|symbol| matches!(symbol, Symbol::Individual(_) | Symbol::Literal(_)))
        {
            sentences.push(self.applied(
                sort_predicate(matches!(symbol, Symbol::Literal(_))),
                &[self.symbols.word(symbol).to_owned()],
            ));
        }
        for (i, sentence) in sentences.iter().enumerate() {
            self.sentence(&format!("sorts_{}", i + 1), false, |printer| printer.out += sentence);
        }
        for (i, symbol) in self.symbols.all.clone().into_iter().enumerate() {
            let Symbol::Function(_, arity) = symbol else { continue };
            let variables = Vec::from_iter((1..=arity as u32).map(|i| Var { letter: 'x', index: Some(i) }));
            let arguments = Vec::from_iter(variables.iter().map(|&x| self.term(Term::Var(x))));
            let is_element =
                self.applied(sort_predicate(false), &[self.applied(self.symbols.word(symbol), &arguments)]);
            let prefix = Prefix::universal(variables);
            self.sentence(&format!("sort_of_{i}"), false, |it| it.quantify(&prefix, |it| it.out += &is_element));
        }
    }
}
