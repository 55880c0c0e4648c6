//! The lines of one part of a certificate.

use super::labels::{Fault, Labels, Read, expected, number};
use super::models::{Allowance, ModelReader};
use super::questions::{self, QuestionReader};
use super::quotes::Quotes;
use super::words::{cut, cut_literal};
use crate::data::DataRange;
use crate::evidence::certificate::{
    Argument, ClaimId, ConceptId, Conclusion, Fact, Line, Lit, Part, PremiseId, Relation, RoleId, Rule, Shape, Sort,
    Step, StepId, Tally, Term, TermId,
};

/// The kinds of line that a part begins with, in their order.
#[derive(Default, PartialEq)]
enum Stage {
    #[default]
    Declarations,
    Edits,
    Evidence,
}

#[derive(Default)]
pub struct Reader {
    part: Part,
    stage: Stage,
    questions: QuestionReader,
    allowance: Allowance,
    /// The last model, with the number of its line. All later lines are of models.
    model: Option<(usize, ModelReader)>,
    claims: Labels<'g', ClaimId>,
    premises: Labels<'p', PremiseId>,
    terms: Labels<'t', TermId>,
    relations: Labels<'r', RoleId>,
    concepts: Labels<'c', ConceptId>,
    steps: Labels<'s', StepId>,
}

/// Whether there is no minus sign, and the word without one.
fn unsigned(word: &str) -> (bool, &str) {
    word.strip_prefix('-').map_or((true, word), |rest| (false, rest))
}

impl Reader {
    pub fn of_file(bytes: usize) -> Reader {
        Reader { allowance: Allowance::of_file(bytes), ..Reader::default() }
    }

    /// The part that this line ends. The reader is then ready for the next.
    pub fn finish_part(&mut self, line: &str) -> Read<Part> {
        self.questions.is_between_questions(line)?;
        let allowance = self.model.as_ref().map_or(self.allowance, |it| it.1.allowance);
        let Reader { mut part, model, questions, .. } =
            std::mem::replace(self, Reader { allowance, ..Reader::default() });
        part.models.extend(model.map(|(line, model)| (line, model.finish())));
        Ok(Part { questions: questions.finish(), ..part })
    }

    pub fn declared(&mut self, text: &str, quotes: &mut Quotes) -> Read<()> {
        let is_first = self.stage == Stage::Declarations;
        let individual =
            is_first.then(|| quotes.named_individual(text)).ok_or_else(|| expected("another line", "declared"))?;
        self.part.declared.push(individual?);
        Ok(())
    }

    /// A line of version 2, or else of version 1.
    pub fn later_line(&mut self, number: usize, text: &str, quotes: &mut Quotes) -> Read<()> {
        let (first, rest) = cut(text);
        let is_edit = matches!(first, "with" | "without") && self.stage != Stage::Evidence;
        self.stage = if is_edit { Stage::Edits } else { Stage::Evidence };
        if first != "subsumers" {
            self.questions.is_between_questions(first)?;
        }
        match (first, &mut self.model) {
            ("model", last) => {
                let allowance = last.as_ref().map_or(self.allowance, |it| it.1.allowance);
                let last = last.replace((number, ModelReader::new(rest, allowance)?));
                self.part.models.extend(last.map(|(line, model)| (line, model.finish())));
            }
            (_, Some((_, model))) => model.line(text, quotes)?,
            ("without", None) if is_edit => self.part.without.push(quotes.premise(rest)?),
            ("with", None) if is_edit => self.part.with.push(quotes.addition(rest)?),
            ("member" | "spelling", None) => {
                let (literal, rest) = cut_literal(rest);
                let range =
                    if first == "member" { quotes.range(rest)? } else { DataRange::OneOf(vec![quotes.literal(rest)?]) };
                self.part.members.push((number, quotes.literal(literal)?, range));
            }
            _ if questions::KEYWORDS.contains(&first) => self.questions.line(number, text, quotes)?,
            _ => self.line(number, text, quotes)?,
        }
        Ok(())
    }

    pub fn line(&mut self, number: usize, text: &str, quotes: &mut Quotes) -> Read<()> {
        let (first, rest) = cut(text);
        let (second, rest) = cut(rest);
        let line = match (first, second) {
            ("claim", label) => return self.claim(label, rest, quotes),
            ("premise", label) => {
                self.premises.define(label, PremiseId(self.premises.count()))?;
                Line::Premise(quotes.premise(rest)?)
            }
            ("qed", label) if rest.starts_with('p') => {
                Line::Qed(self.claims.get(label)?, Conclusion::Stated(self.premises.get(rest)?))
            }
            ("qed", label) => {
                let steps = rest.split_ascii_whitespace().map(|step| self.steps.get(step)).collect::<Read<_>>()?;
                Line::Qed(self.claims.get(label)?, Conclusion::Derived(steps))
            }
            (label, "=") if label.starts_with('s') => {
                let step = self.step(rest)?;
                self.steps.define(label, StepId(self.steps.count()))?;
                Line::Step(step)
            }
            (label, "=") => return self.entry(label, rest, quotes),
            _ => return Err(expected("`claim`, `premise`, `qed`, or a label and `=`", first)),
        };
        self.part.lines.push((number, line));
        Ok(())
    }

    fn claim(&mut self, label: &str, text: &str, quotes: &mut Quotes) -> Read<()> {
        if let Err(Fault::Rejected(_)) = self.claims.get(label) {
            self.claims.define(label, ClaimId(self.claims.count()))?;
            self.part.claims.push(Vec::new());
        }
        self.part.claims[self.claims.get(label)?.0 as usize].push(quotes.claim(text)?);
        Ok(())
    }

    fn entry(&mut self, label: &str, text: &str, quotes: &mut Quotes) -> Read<()> {
        let (kind, rest) = cut(text);
        let words = Vec::from_iter(rest.split_ascii_whitespace());
        let sort = if kind.starts_with("data-") { Sort::Value } else { Sort::Element };
        if label.starts_with('t') {
            let term = match (kind, &words[..]) {
                ("variable" | "data-variable", [i]) => Term::Variable(sort, number(i)?),
                ("individual", _) => Term::Individual(quotes.name(rest)?),
                ("literal", _) => Term::Literal(quotes.literal(rest)?.value().clone()),
                ("witness", [c, t, i]) => {
                    Term::Witness { restriction: self.concept(c)?, owner: self.terms.get(t)?, ordinal: number(i)? }
                }
                ("between", [r, x, z]) => Term::Between(self.role(r)?, self.terms.get(x)?, self.terms.get(z)?),
                ("surplus", words) if words.len().is_multiple_of(3) => {
                    let tally = |it: &[&str]| {
                        Ok(Tally {
                            weight: number(it[0])?,
                            concept: self.concept(it[1])?,
                            owner: self.terms.get(it[2])?,
                        })
                    };
                    Term::Surplus(words.chunks(3).map(tally).collect::<Read<_>>()?)
                }
                _ => return Err(expected("a term", text)),
            };
            self.terms.define(label, self.part.dictionary.term(term))
        } else if label.starts_with('r') {
            let relation = match (kind, &words[..]) {
                ("role" | "data-role", _) => Relation::Name(sort, quotes.name(rest)?),
                ("universal" | "data-universal", []) => Relation::Universal(sort),
                ("chain", [r, s]) => Relation::Chain(self.role(r)?, self.role(s)?),
                _ => return Err(expected("a relation", text)),
            };
            self.relations.define(label, self.part.dictionary.relation(relation))
        } else {
            let shape = match (kind, &words[..]) {
                ("top", []) => Shape::Top,
                ("class", _) => Shape::Class(quotes.name(rest)?),
                ("range", _) => match quotes.range(rest)? {
                    range @ (DataRange::Datatype(_) | DataRange::Restriction(..)) => Shape::Range(range),
                    _ => return Err(expected("a datatype, with or without facets", rest)),
                },
                ("named", []) => Shape::Named,
                ("is", [t]) => Shape::Is(self.terms.get(t)?),
                ("mark", [t]) => Shape::Mark(self.terms.get(t)?),
                ("and", parts) => Shape::And(parts.iter().map(|part| self.concept(part)).collect::<Read<_>>()?),
                ("at-least", [n, r, c]) => Shape::AtLeast(number(n)?, self.role(r)?, self.concept(c)?),
                ("loop", [r]) => Shape::Loop(self.role(r)?),
                ("ratio", [p, a, q, b]) => Shape::Ratio(number(p)?, self.concept(a)?, number(q)?, self.concept(b)?),
                _ => return Err(expected("a concept", text)),
            };
            self.concepts.define(label, self.part.dictionary.shape(shape))
        }
    }

    fn concept(&self, word: &str) -> Read<ConceptId> {
        let (is_positive, label) = unsigned(word);
        self.concepts.get(label).map(|concept| if is_positive { concept } else { !concept })
    }

    fn role(&self, word: &str) -> Read<RoleId> {
        let (is_positive, word) = unsigned(word);
        let role = match word.strip_suffix('\'') {
            Some(label) => self.part.dictionary.inverse(self.relations.get(label)?),
            None => self.relations.get(word)?,
        };
        Ok(if is_positive { role } else { !role })
    }

    fn step(&self, text: &str) -> Read<Step> {
        let (name, rest) = cut(text);
        let rule = *Rule::ALL.iter().find(|rule| rule.name() == name).ok_or_else(|| expected("a rule", name))?;
        let (arguments, clause) = rest.split_once(':').ok_or_else(|| expected("a colon before the clause", rest))?;
        let arguments = arguments.split_ascii_whitespace().map(|word| self.argument(word)).collect::<Read<_>>()?;
        let clause = clause.split_ascii_whitespace().map(|word| self.literal(word)).collect::<Read<_>>()?;
        Ok(Step { rule, arguments, clause })
    }

    fn argument(&self, word: &str) -> Read<Argument> {
        Ok(match unsigned(word).1.as_bytes().first() {
            Some(b't') => Argument::Term(self.terms.get(word)?),
            Some(b'r') => Argument::Role(self.role(word)?),
            Some(b'c') => Argument::Concept(self.concept(word)?),
            Some(b'p') => Argument::Premise(self.premises.get(word)?),
            Some(b'g') => Argument::Claim(self.claims.get(word)?),
            Some(b's') => Argument::Step(self.steps.get(word)?),
            Some(b'0'..=b'9') => Argument::Number(number(word)?),
            _ => return Err(expected("a label or a number", word)),
        })
    }

    fn literal(&self, word: &str) -> Read<Lit> {
        let (is_positive, fact) = unsigned(word);
        let (dictionary, term) = (&self.part.dictionary, |label| self.terms.get(label));
        let lit = match fact.strip_suffix(')').and_then(|fact| fact.split_once('(')) {
            Some((predicate, arguments)) => match (predicate, arguments.split_once(',')) {
                ("same", Some((x, y))) => Lit::same(term(x)?, term(y)?),
                (_, Some((x, y))) => dictionary.edge(self.relations.get(predicate)?, term(x)?, term(y)?),
                (_, None) => dictionary.has(self.concepts.get(predicate)?, term(arguments)?),
            },
            None if fact == "true" => Lit::TRUE,
            None if fact.starts_with('g') => Lit::of(Fact::Claim(self.claims.get(fact)?)),
            None => return Err(expected("a literal such as `c1(t1)`", word)),
        };
        Ok(lit.signed(is_positive))
    }
}
