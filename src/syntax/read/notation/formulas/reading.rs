//! From a draft to axioms, which join an ontology only once the whole text is read.

use super::draft::{Draft, Stated};
use crate::error::{Error, Lines, Result, Span};
use crate::ontology::formula::{Formula, Predicate, Quantifier, Term, Variable};
use crate::ontology::{Axiom, Kinds, Name, Ontology, Source, Vocabulary, rolling};
use crate::syntax::names::is_like_variable;
use crate::syntax::read::notation::lookup::Scope;
use crate::syntax::read::notation::parsed::declare;
use crate::syntax::read::sink::{self, Built, Refusal};

/// A text with more sentences is no exercise, and those that roll up are not kept as they were written.
const MAX_KEPT: usize = 100;

/// The names that a text brings, in the order in which a vocabulary will number them.
pub struct Newcomers<'v> {
    vocabulary: &'v Vocabulary,
    pub names: Vec<(String, Kinds)>,
    numbers: rustc_hash::FxHashMap<String, Name>,
}

impl<'v> Newcomers<'v> {
    pub fn new(vocabulary: &'v Vocabulary, names: Vec<(String, Kinds)>) -> Self {
        let mut newcomers = Newcomers { vocabulary, names: Vec::new(), numbers: Default::default() };
        names.iter().for_each(|(text, _)| _ = newcomers.name(text));
        Newcomers { names, ..newcomers }
    }

    /// The name that the text has or will have. It gets no kind.
    pub fn name(&mut self, text: &str) -> Name {
        let next = self.vocabulary.upcoming(self.numbers.len());
        self.vocabulary.get(text).unwrap_or_else(|| {
            *self
                .numbers
                .entry(text.to_owned())
                .or_insert_with(|| (self.names.push((text.to_owned(), Kinds::default())), next).1)
        })
    }
}

impl Draft<'_> {
    /// Whether it has something that is no slip in DL notation. `∃r.A` and `A | B` are concepts there.
    pub fn is_evident(&self) -> bool {
        fn is_evident(formula: &Formula) -> bool {
            let has_argument = || formula.any_term(&mut |_| true);
            let is_own = match formula {
                Formula::Quantified(_, variable, body) => body.mentions(variable) || is_like_variable(&variable.name),
                Formula::Implies(_) | Formula::Constant(_) => true,
                Formula::And(_) | Formula::Or(_) | Formula::Iff(_) => has_argument(),
                Formula::Not(inner) => !matches!(**inner, Formula::Atom(..)) && has_argument(),
                Formula::Atom(predicate, terms) => {
                    *predicate == Predicate::Named
                        || terms.len() > 2
                        || terms.iter().any(|it| matches!(it, Term::Function(..)))
                }
            };
            is_own || formula.parts().iter().any(|part| !matches!(part, Formula::Constant(_)) && is_evident(part))
        }
        // In a query `¬⊤` is a concept, but a file has none by itself.
        let is_constant = |formula: &Formula| !self.document.name.is_empty() && !formula.any_atom(&mut |_, _| true);
        self.has_data_variables
            || self.document.text.contains(['↔', '⇔'])
            || self.statements.iter().any(|it| it.is_conjecture || is_constant(&it.formula) || is_evident(&it.formula))
    }

    pub fn is_closed(&self) -> bool {
        self.statements.iter().all(|it| it.free.is_empty())
    }

    pub fn free_variable(&self, (variable, span): &(Variable, Span)) -> Error {
        let name = &variable.name;
        self.error(
            *span,
            format!("the variable `{name}` is free"),
            format!("bind it with `∀{name}` or `∃{name}`, or write a constant as `'{name}'`"),
        )
    }

    /// The axioms that say what the statement says.
    pub fn axioms(&self, statement: &Stated, newcomers: &mut Newcomers) -> Built<Vec<Axiom>> {
        if let Some(free) = statement.free.first() {
            return Err(self.free_variable(free).into());
        }
        let mut name_of = |variable: &Variable| newcomers.name(&format!("urn:swrl:var#{}", variable.name));
        let sentence = self.resolved(&statement.formula)?;
        // OWL has an anonymous individual only as the subject or the object of an assertion.
        let anonymous_one = |term: &Term| {
            let word = if let Term::Individual(it) = term { self.word_of(*it) } else { None };
            word.filter(|it| it.1.text.starts_with("_:")).and_then(|it| it.1.name)
        };
        let mut anonymous = None;
        statement.formula.any_term(&mut |term| {
            anonymous = anonymous_one(term);
            anonymous.is_some()
        });
        if statement.formula.any_atom(&mut |it, terms| *it == Predicate::Named && anonymous_one(&terms[0]).is_some()) {
            return Err("no axiom says whether an anonymous individual has a name".to_owned().into());
        }
        if let Some(assertion) = anonymous.and_then(|it| rolling::assertion(&sentence, it)) {
            return Ok(vec![assertion]);
        }
        let names = Vec::from_iter(sentence.prefix(Quantifier::ForAll).0.into_iter().map(|it| it.name));
        let is_hidden = |variable: &Variable| names.iter().filter(|it| **it == variable.name).count() > 1;
        Ok(rolling::axioms(&sentence, &mut |variable| match is_hidden(variable) {
            true => {
                name_of(&Variable { name: format!("{}-{}", variable.name, variable.number).into(), ..variable.clone() })
            }
            false => name_of(variable),
        })?)
    }

    /// With `place`, all axioms get that in the place of their own.
    pub fn add_to(mut self, ontology: &mut Ontology, file: u32, place: Option<Source>) -> Result<()> {
        let names = self.settle(&ontology.vocabulary, Scope::DlFile, file)?;
        let (mut newcomers, mut read) = (Newcomers::new(&ontology.vocabulary, names), Vec::new());
        let mut unsupported = std::mem::take(&mut self.unsupported);
        for statement in &self.statements {
            match self.axioms(statement, &mut newcomers) {
                Ok(axioms) => read.push((statement, axioms)),
                Err(Refusal::Unsupported(reason)) if !statement.is_conjecture => {
                    unsupported.push((statement.span, reason))
                }
                Err(refusal) => return Err(refusal.into_error(self.document, statement.span)),
            }
        }
        let (names, mut lines) = (newcomers.names, Lines::new(self.document.text));
        let mut source = |span: Span| place.unwrap_or_else(|| Source::new(file, lines.of(span.start), span));
        self.symbols.prefixes.iter().for_each(|(prefix, iri)| ontology.vocabulary.prefixes.add(prefix, iri));
        declare(&mut ontology.vocabulary, &names);
        ontology.vocabulary.is_first_order |= place.is_none();
        let notes =
            self.notes.iter().map(|note| format!("{}: {}", ontology.place(source(Span::at(note.offset))), note.text));
        let mut notes = Vec::from_iter(notes);
        for (statement, axioms) in read {
            let source = source(statement.span);
            if statement.is_conjecture {
                let note = "the conjecture is no axiom, but what `entails FILE` asks about";
                notes.push(format!("{}: {note}", ontology.place(source)));
                ontology.conjectures.extend(axioms);
            } else {
                let is_kept =
                    self.statements.len() <= MAX_KEPT && place.is_none() && !axioms.iter().any(Axiom::is_sentence);
                let sentence = is_kept.then(|| self.resolved(&statement.formula).ok()).flatten();
                let sentence = sentence.filter(|it| it.is_about_elements() && it.size() > 2);
                ontology.rolled_up.extend(sentence.map(|it| (source, Axiom::Sentence(it.into()))));
                axioms.into_iter().for_each(|axiom| ontology.add(axiom, source));
            }
        }
        notes.dedup();
        ontology.notes.append(&mut notes);
        let unsupported = unsupported
            .into_iter()
            .map(|(span, reason)| sink::unsupported(self.document.text, span, reason, source(span)));
        ontology.unsupported.extend(unsupported);
        Ok(())
    }
}
