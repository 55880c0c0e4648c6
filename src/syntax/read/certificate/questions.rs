//! The lines of the questions in a certificate.

use super::labels::{Fault, Labels, Read, expected};
use super::quotes::Quotes;
use super::words::cut;
use crate::evidence::certificate::{ConceptSet, Conjunct, Question};
use crate::ontology::{Kind, Name};

/// The words that these lines begin with.
pub const KEYWORDS: [&str; 5] = ["subjects", "subsumers", "roles", "data-roles", "query"];

#[derive(Default)]
pub struct QuestionReader {
    /// Each with the number of its first line.
    questions: Vec<(usize, Question)>,
    /// Those of the last line, which wait for their subsumers.
    subjects: Option<(usize, ConceptSet)>,
    queries: Labels<'q', usize>,
}

fn set(text: &str, quotes: &mut Quotes) -> Read<ConceptSet> {
    let after = |word: &str, text| if cut(text).0 == word { (true, cut(text).1) } else { (false, text) };
    let (has_classes, text) = after("classes", text);
    let (has_individuals, text) = after("individuals", text);
    Ok(ConceptSet { has_classes, has_individuals, others: quotes.concepts(text)? })
}

fn value_variable(word: &str, quotes: &mut Quotes) -> Read<Name> {
    let is_variable = word.starts_with('?') && cut(word).1.is_empty();
    is_variable.then(|| quotes.variable(word)).ok_or_else(|| expected("a variable such as `?v`", word))
}

fn conjunct(text: &str, quotes: &mut Quotes) -> Read<Conjunct> {
    let (kind, rest) = cut(text);
    let (second, rest) = cut(rest);
    let conjunct = match kind {
        "value" => Conjunct::Value {
            role: quotes.property(Kind::DataRole, second)?,
            individual: quotes.name(cut(rest).0)?,
            variable: value_variable(cut(rest).1, quotes)?,
        },
        "range" => Conjunct::Range { variable: value_variable(second, quotes)?, range: quotes.range(rest)? },
        _ => Conjunct::Assertion(quotes.claim(text)?),
    };
    quotes.declare(&conjunct.mention());
    Ok(conjunct)
}

impl QuestionReader {
    /// Fails if subjects wait for their subsumers.
    pub fn is_between_questions(&self, next: &str) -> Read<()> {
        self.subjects.as_ref().map_or(Ok(()), |_| Err(expected("`subsumers`", next)))
    }

    pub fn line(&mut self, number: usize, text: &str, quotes: &mut Quotes) -> Read<()> {
        match cut(text) {
            ("subjects", rest) => self.subjects = Some((number, set(rest, quotes)?)),
            ("subsumers", rest) => {
                let (line, subjects) = self.subjects.take().ok_or_else(|| expected("`subjects` first", text))?;
                self.questions.push((line, Question::Subsumptions { subjects, subsumers: set(rest, quotes)? }));
            }
            ("query", rest) => {
                let (label, rest) = cut(rest);
                if let Err(Fault::Rejected(_)) = self.queries.get(label) {
                    self.queries.define(label, self.questions.len())?;
                    self.questions.push((number, Question::Query(Vec::new())));
                }
                if let (_, Question::Query(conjuncts)) = &mut self.questions[self.queries.get(label)?] {
                    conjuncts.push(conjunct(rest, quotes)?);
                }
            }
            (keyword, rest) => {
                let kind = if keyword == "roles" { Kind::Role } else { Kind::DataRole };
                let names = rest.split_ascii_whitespace().map(|word| Ok(quotes.property(kind, word)?));
                self.questions.push((number, Question::Inclusions(kind, names.collect::<Read<_>>()?)));
            }
        }
        Ok(())
    }

    pub fn finish(self) -> Vec<(usize, Question)> {
        self.questions
    }
}
