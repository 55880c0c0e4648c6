//! DL notation and Manchester syntax.
//!
//! A text is freed of LaTeX, and parsed to untyped statements. Then the names are looked up, the kinds of the new ones
//! are inferred from their uses, and only then are axioms built.

mod build;
mod expression;
mod frames;
mod kinds;
mod latex;
mod lines;
mod listing;
mod markup;
mod notes;
mod operand;
mod parser;
mod query;
mod scanner;
mod sentence;
mod statement;
mod symbols;

pub use frames::Frames;
pub use latex::Plain;
pub use listing::is_box;
pub use query::{NewNames, Query, Term, read_literal, read_name, read_names, read_query};

use super::sink::{self, Refusal, Sink};
use crate::error::{Document, Error, Lines, MAX_REPORTED, Result};
use crate::ontology::{Kinds, Ontology, Source, Vocabulary};
use crate::syntax::keywords::Keyword;
use parser::Parser;
use statement::Statement;
use symbols::{Scope, Symbols};

/// Statements as they were parsed, with the words that they use.
struct Parsed {
    statements: Vec<Statement>,
    symbols: Symbols,
    notes: Vec<notes::Note>,
}

fn declare(vocabulary: &mut Vocabulary, names: &[(String, Kinds)]) {
    for (text, kinds) in names {
        let name = vocabulary.intern(text);
        kinds.iter().for_each(|kind| vocabulary.declare(name, kind));
    }
}

pub fn read_dl(sink: &mut Sink) -> Result<()> {
    let symbols = Symbols::beside(&sink.ontology.vocabulary, sink.document.text);
    let (parsed, errors) = lines::parse(sink.document, symbols, false);
    let outcome = parsed.add_to(sink.ontology, sink.document, Scope::DlFile, sink.file);
    Error::all(errors.into_iter().chain(outcome.err()).collect())
}

impl Parsed {
    fn new(symbols: Symbols) -> Parsed {
        Parsed { statements: Vec::new(), symbols, notes: Vec::new() }
    }

    /// Takes a statement over from the parser.
    fn push(&mut self, mut statement: Statement, parser: &Parser) -> Result<()> {
        // Names are numbered in the order of the text, and `a : C` has its operands in another.
        let operands = &mut statement.operands;
        let first = (0..operands.len()).min_by_key(|&i| operands[i].span.start).unwrap_or(0);
        let (later, earlier) = operands.split_at_mut(first);
        let is_infix = matches!((&*later, &*earlier), ([role], [_, object]) if role.span.start < object.span.start);
        let (earlier, last) = earlier.split_at_mut(if is_infix { 1 } else { earlier.len() });
        for operand in earlier.iter_mut().chain(later).chain(last) {
            parser.adopt(operand, &mut self.symbols)?;
        }
        self.statements.push(Statement { span: parser.plain.origin(statement.span), ..statement });
        Ok(())
    }

    /// Fixes what each word means. Gives the names to add to the vocabulary, in order.
    fn settle(
        &mut self,
        vocabulary: &Vocabulary,
        document: Document,
        scope: Scope,
        file: u32,
    ) -> Result<Vec<(String, Kinds)>> {
        self.symbols.look_up(vocabulary, document, scope, file)?;
        self.notes.extend(kinds::infer(&mut self.symbols, &self.statements, document)?);
        self.notes.extend(notes::on_words(&self.symbols, &self.statements));
        self.notes.sort_by_key(|note| note.offset);
        self.symbols.settle(vocabulary, document, scope)
    }

    fn add_to(mut self, ontology: &mut Ontology, document: Document, scope: Scope, file: u32) -> Result<()> {
        self.symbols.prefixes.iter().for_each(|(prefix, iri)| ontology.vocabulary.add_prefix(prefix, iri));
        let names = self.settle(&ontology.vocabulary, document, scope, file)?;
        declare(&mut ontology.vocabulary, &names);
        let (mut lines, mut errors) = (Lines::new(document.text), Vec::new());
        let mut notes: Vec<String> = (self.notes.iter())
            .map(|note| format!("{}: {}", ontology.place(Source { file, line: lines.of(note.offset) }), note.text))
            .collect();
        notes.dedup();
        ontology.notes.append(&mut notes);
        let builder = build::Builder { symbols: &self.symbols, document };
        for statement in self.statements {
            let source = Source { file, line: lines.of(statement.span.start) };
            match builder.axiom(&statement) {
                Ok(axiom) => ontology.add(axiom, source),
                Err(Refusal::Unsupported(reason)) => {
                    ontology.unsupported.push(sink::unsupported(document.text, statement.span, reason, source))
                }
                Err(Refusal::Malformed(error)) => errors.push(error),
            }
            if errors.len() == MAX_REPORTED {
                break;
            }
        }
        Error::all(errors)
    }
}

/// Whether the text has something that only DL notation has, and that a path or a message is unlikely to have.
pub fn has_operator(text: &str) -> bool {
    const WORDS: [&str; 5] = ["<=", ">=", "=", " : ", "; "];
    let is_word = |word: &str| word.len() > 5 && sentence::is_relation(word.trim_end_matches(':'));
    let is_assertion = |(head, rest): (&str, &str)| {
        rest.ends_with(')') && (rest.contains(',') || head.is_empty() || Keyword::named(head).is_some())
    };
    has_symbol(text)
        || WORDS.iter().any(|word| text.contains(word))
        || text.ends_with(';')
        || text.split_whitespace().skip(1).any(is_word)
        || crate::syntax::read::detect::is_manchester(text)
        || text.trim().split_once('(').is_some_and(is_assertion)
}

/// Whether the text has a symbol of logic, or LaTeX's command for one.
pub fn has_symbol(text: &str) -> bool {
    Plain::of(text).text.contains(|c| ('∀'..='⋿').contains(&c) || c == '¬')
}
