//! Formulas for people: Unicode, ASCII and LaTeX, with only the brackets that are needed.

use super::{Format, latex};
use crate::fol::{Formula, Formulas, Node, Predicate, Style, Term, Var};
use crate::ontology::pairs;
use crate::syntax::Names;
use crate::text::{joined, printable};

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
const ASCII: [(char, &str); 17] = [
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
    for c in printable(text).chars() {
        match ASCII.iter().find(|(symbol, _)| *symbol == c) {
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
            Format::Latex => latex::text(text),
            _ => printable(text).into_owned(),
        }
    }

    /// Text that may hold names and DL notation, for use inside a formula.
    fn word(&self, text: &str) -> String {
        if self.format == Format::Latex { format!("\\textit{{{}}}", self.prose(text)) } else { self.prose(text) }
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
            (Format::Latex, _, _) => format!("\\quad ${}{stage}$\\par", if i == 0 { "" } else { "= " }),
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
        self.write(formulas, formula, Binding::Iff, &mut out);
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
            Term::Individual(a) => {
                let name = self.names.name(a);
                let looks_like_variable = name
                    .strip_prefix(['x', 'y', 'z', 'v'])
                    .is_some_and(|rest| rest.bytes().all(|b| b.is_ascii_digit()));
                self.word(&if looks_like_variable { format!("'{name}'") } else { name })
            }
        }
    }

    fn write(&self, formulas: &Formulas, formula: Formula, due: Binding, out: &mut String) {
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
        out.push_str(if binding < due { "(" } else { "" });
        self.write_bare(formulas, formula, out);
        out.push_str(if binding < due { ")" } else { "" });
    }

    fn write_bare(&self, formulas: &Formulas, formula: Formula, out: &mut String) {
        let (and, not) = (self.pick(" ∧ ", " & ", " \\land "), self.pick("¬", "~", "\\neg "));
        let term = |term: &Term| self.term(formulas, *term);
        let unequal = |s: &Term, t: &Term| format!("{}{}{}", term(s), self.pick(" ≠ ", " != ", " \\neq "), term(t));
        let infix = |parts: &[Formula], operator: &str, due: Binding, out: &mut String| {
            for (i, &part) in parts.iter().enumerate() {
                out.push_str(if i == 0 { "" } else { operator });
                self.write(formulas, part, due, out);
            }
        };
        let quantified = |quantifier: &str, variable: &Var, body: &Formula, out: &mut String| {
            *out += &format!("{quantifier}{}.{}", self.variable(*variable), self.pick("", "", "\\,"));
            self.write(formulas, *body, Binding::Prefix, out);
        };
        match &formulas[formula] {
            Node::Constant(true) => *out += self.pick("⊤", "true", "\\top"),
            Node::Constant(false) => *out += self.pick("⊥", "false", "\\bot"),
            Node::Atom(predicate, s, t) => {
                let name = match *predicate {
                    Predicate::Concept(name) if self.names.name(name) == "Named" => "'Named'".to_owned(),
                    Predicate::Concept(name) | Predicate::Role(name) | Predicate::DataRole(name) => {
                        self.names.name(name)
                    }
                    Predicate::Range(i) => self.names.range(&formulas.ranges[i as usize]),
                    Predicate::Named => "Named".to_owned(),
                };
                *out += &format!("{}({})", self.word(&name), joined([s].into_iter().chain(t).map(term), ", "));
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
                    self.write(formulas, *inner, Binding::Prefix, out);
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
            Node::Or(parts) => infix(parts, self.pick(" ∨ ", " | ", " \\lor "), Binding::Or, out),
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
