//! Formulas for people: Unicode, ASCII and LaTeX, with the brackets that keep them from being misread.

use super::Format;
use crate::fol::{Formula, Formulas, Node, Predicate, Style, Term, Var};
use crate::ontology::{Name, pairs};
use crate::syntax::verbatim::pieces;
use crate::syntax::{Names, is_like_variable, latex};
use crate::text::{joined, printable, quoted};

/// From the loosest to the tightest. A quantifier binds as tightly as `¬`.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Iff,
    Implies,
    Or,
    And,
    Equation,
    Prefix,
}

pub struct People<'a> {
    format: Format,
    style: Style,
    names: &'a Names<'a>,
}

/// The symbols of formulas and of DL notation, with their spellings in ASCII.
const ASCII: [(char, &str); 21] = [
    ('↔', "<->"),
    ('∧', "&"),
    ('∨', "|"),
    ('≠', "!="),
    ('⊑', "<="),
    ('≡', "=="),
    ('⊓', "&"),
    ('⊔', "|"),
    ('¬', "~"),
    ('∃', "exists "),
    ('∀', "forall "),
    ('≥', ">="),
    ('≤', "<="),
    ('⊤', "Top"),
    ('⊥', "Bottom"),
    ('∘', "o"),
    ('≈', "="),
    ('≉', "!="),
    ('⁻', "^-"),
    ('→', "->"),
    ('…', "..."),
];

/// The text on one line of printable ASCII.
pub fn ascii(text: &str) -> String {
    let mut out = String::new();
    let text = printable(text);
    for (c, is_verbatim) in pieces(&text).flat_map(|(piece, is_verbatim)| piece.chars().map(move |c| (c, is_verbatim)))
    {
        match ASCII.iter().find(|(symbol, _)| *symbol == c && !is_verbatim) {
            Some((_, spelling)) => out.push_str(spelling),
            None if c.is_ascii() => out.push(c),
            None => out.extend(c.escape_unicode()),
        }
    }
    out
}

impl<'a> People<'a> {
    pub fn new(format: Format, style: Style, names: &'a Names<'a>) -> Self {
        People { format, style, names }
    }

    fn pick<'s>(&self, unicode: &'s str, ascii: &'s str, latex: &'s str) -> &'s str {
        match self.format {
            Format::Ascii => ascii,
            Format::Latex => latex,
            Format::Unicode | Format::Tptp | Format::Smtlib | Format::Ladr | Format::Clif => unicode,
        }
    }

    /// Text that may hold names and DL notation, for use outside a formula.
    fn prose(&self, text: &str) -> String {
        match self.format {
            Format::Ascii => ascii(text),
            Format::Latex => latex::notation(text),
            _ => printable(text).into_owned(),
        }
    }

    /// Text that may hold names and DL notation, for use inside a formula.
    fn word(&self, text: &str) -> String {
        if self.format == Format::Latex { format!("\\textit{{{}}}", self.prose(text)) } else { self.prose(text) }
    }

    /// A name that a formula reads back. `is_taken` if the plain word would mean something else there.
    fn name(&self, name: Name, is_taken: fn(&str) -> bool) -> String {
        let shown = self.names.name(name);
        // Only in quotes is `\u{…}` read back.
        let is_escaped = self.format == Format::Ascii && !shown.is_ascii() && !shown.starts_with(['\'', '<']);
        self.word(&if is_escaped || is_taken(&shown) { quoted(&shown, '\'') } else { shown })
    }

    pub fn note(&self, note: &str) -> String {
        if self.format == Format::Latex {
            format!("{}\\par", self.prose(note))
        } else {
            format!("# {}", self.prose(note))
        }
    }

    /// A formula, or the stages that lead to it, perhaps under its axiom.
    pub fn entry(&self, axiom: Option<&str>, stages: &[String]) -> String {
        let stages = stages.iter().enumerate().map(|(i, stage)| match (self.format, axiom, i) {
            (Format::Latex, None, _) => format!("${stage}$\\par"),
            (Format::Latex, _, _) => {
                format!("{{\\raggedright\\hangindent=3em\\quad ${}{stage}$\\par}}", if i == 0 { "" } else { "= " })
            }
            (_, None, _) => stage.clone(),
            (_, _, _) => format!("  {} {stage}", if i == 0 { " " } else { "=" }),
        });
        let heading = axiom.map(|axiom| self.prose(axiom) + self.pick("", "", "\\par"));
        joined(heading.into_iter().chain(stages), "\n")
    }

    pub fn goal(&self, formula: &str) -> String {
        if self.format == Format::Latex { format!("Goal: ${formula}$\\par") } else { format!("Goal: {formula}") }
    }

    pub fn formula(&self, formulas: &Formulas, formula: Formula) -> String {
        let mut out = String::new();
        self.write(formulas, formula, Binding::Iff, false, &mut out);
        out
    }

    fn variable(&self, Var { letter, index }: Var) -> String {
        match index {
            Some(index) if self.format == Format::Latex => format!("{letter}_{{{index}}}"),
            Some(index) => format!("{letter}{index}"),
            None => letter.to_string(),
        }
    }

    fn term(&self, formulas: &Formulas, term: Term) -> String {
        match term {
            Term::Var(variable) => self.variable(variable),
            Term::Literal(i) => self.word(&self.names.literal(&formulas.literals[i as usize])),
            Term::Individual(a) => self.name(a, is_like_variable),
            Term::Application(i) => {
                let (function, arguments) = &formulas.applications[i as usize];
                self.applied(formulas, self.name(*function, |_| false), arguments)
            }
        }
    }

    fn applied(&self, formulas: &Formulas, symbol: String, terms: &[Term]) -> String {
        if terms.is_empty() {
            symbol
        } else {
            format!("{symbol}({})", joined(terms.iter().map(|&it| self.term(formulas, it)), ", "))
        }
    }

    /// With `is_followed` a connective comes next, which some would take to be in the scope of a quantifier.
    fn write(&self, formulas: &Formulas, formula: Formula, due: Binding, is_followed: bool, out: &mut String) {
        let binding = match &formulas[formula] {
            Node::Iff(..) => Binding::Iff,
            Node::Implies(..) => Binding::Implies,
            Node::Or(_) => Binding::Or,
            Node::AtMostOne(parts) if parts.len() == 2 => Binding::Prefix,
            Node::And(_) | Node::AtMostOne(_) => Binding::And,
            Node::Distinct(terms) if terms.len() > 2 => Binding::And,
            Node::Equal(..) | Node::Distinct(_) => Binding::Equation,
            Node::Not(inner) if matches!(formulas[*inner], Node::Equal(..)) => Binding::Equation,
            _ => Binding::Prefix,
        };
        let is_quantified = matches!(formulas[formula], Node::ForAll(..) | Node::Exists(..) | Node::AtLeast(..));
        let is_bracketed = binding < due || (is_quantified && is_followed);
        out.push_str(if is_bracketed { "(" } else { "" });
        self.write_bare(formulas, formula, is_followed && !is_bracketed, out);
        out.push_str(if is_bracketed { ")" } else { "" });
    }

    fn write_bare(&self, formulas: &Formulas, formula: Formula, is_followed: bool, out: &mut String) {
        let (and, not) = (self.pick(" ∧ ", " & ", " \\land "), self.pick("¬", "~", "\\neg "));
        let term = |term: &Term| self.term(formulas, *term);
        let unequal = |s: &Term, t: &Term| format!("{}{}{}", term(s), self.pick(" ≠ ", " != ", " \\neq "), term(t));
        let infix = |parts: &[Formula], operator: &str, due: Binding, out: &mut String| {
            for (i, &part) in parts.iter().enumerate() {
                out.push_str(if i == 0 { "" } else { operator });
                self.write(formulas, part, due, is_followed || i + 1 < parts.len(), out);
            }
        };
        let quantified = |quantifier: &str, variable: &Var, body: &Formula, out: &mut String| {
            *out += &format!("{quantifier}{}.{}", self.variable(*variable), self.pick("", "", "\\,"));
            self.write(formulas, *body, Binding::Prefix, false, out);
        };
        match &formulas[formula] {
            Node::Constant(true) => *out += self.pick("⊤", "true", "\\top"),
            Node::Constant(false) => *out += self.pick("⊥", "false", "\\bot"),
            Node::Atom(predicate, s, t) => {
                let name = match *predicate {
                    Predicate::Concept(name) | Predicate::Role(name) | Predicate::DataRole(name) => {
                        self.name(name, |it| it == "Named")
                    }
                    Predicate::Range(i) => self.word(&self.names.range(&formulas.ranges[i as usize])),
                    Predicate::Named => self.word("Named"),
                };
                *out += &self.applied(formulas, name, &Vec::from_iter([*s].into_iter().chain(*t)));
            }
            Node::Tuple(predicate, terms) => {
                *out += &self.applied(formulas, self.name(*predicate, is_like_variable), terms)
            }
            Node::BuiltIn(operation, _, terms) => {
                *out += &format!(
                    "{}({})",
                    self.word(&format!("swrlb:{}", operation.name())),
                    joined(terms.iter().map(term), ", ")
                );
            }
            Node::Equal(s, t) => *out += &format!("{} = {}", term(s), term(t)),
            Node::Distinct(terms) => *out += &joined(pairs(terms).map(|(s, t)| unequal(s, t)), and),
            Node::Not(inner) => match &formulas[*inner] {
                Node::Equal(s, t) => *out += &unequal(s, t),
                _ => {
                    *out += not;
                    self.write(formulas, *inner, Binding::Prefix, is_followed, out);
                }
            },
            Node::AtMostOne(parts) => {
                for (i, (f, g)) in pairs(parts).enumerate() {
                    *out += &format!("{}{not}(", if i == 0 { "" } else { and });
                    infix(&[*f, *g], and, Binding::And, out);
                    out.push(')');
                }
            }
            Node::And(parts) => infix(parts, and, Binding::And, out),
            Node::Or(parts) => infix(parts, self.pick(" ∨ ", " | ", " \\lor "), Binding::Equation, out),
            Node::Implies(f, g) => infix(&[*f, *g], self.pick(" → ", " -> ", " \\rightarrow "), Binding::Or, out),
            Node::Iff(f, g) => infix(&[*f, *g], self.pick(" ↔ ", " <-> ", " \\leftrightarrow "), Binding::Or, out),
            Node::ForAll(x, body) => quantified(self.pick("∀", "forall ", "\\forall "), x, body, out),
            Node::Exists(x, body) => quantified(self.pick("∃", "exists ", "\\exists "), x, body, out),
            Node::AtLeast(n, x, body) => {
                quantified(
                    &self.pick("∃≥N ", "exists>=N ", "\\exists^{\\geq N} ").replace('N', &n.to_string()),
                    x,
                    body,
                    out,
                );
            }
            Node::Pending(concept, x) => {
                let (concept, at) = (self.word(&self.names.concept(concept)), term(x));
                *out += &match (self.style, self.format) {
                    (Style::Pi, Format::Latex) => format!("\\pi_{{{at}}}({concept})"),
                    (Style::Pi, _) => format!("{}_{at}({concept})", self.pick("π", "pi", "")),
                    (Style::Tau, _) => format!("{}({concept}, {at})", self.pick("τ", "tau", "\\tau")),
                };
            }
        }
    }
}
