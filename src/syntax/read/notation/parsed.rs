//! The statements of one text, on their way from the grammar to axioms.

use super::build::Builder;
use super::expression::Shape;
use super::lookup::Scope;
use super::lowering::Lowering;
use super::notes::{self, Note};
use super::statement::{Form, Statement};
use super::symbols::Symbols;
use super::{kinds, rules};
use crate::error::{Document, Error, Lines, MAX_REPORTED, Result};
use crate::ontology::{Kinds, Ontology, Source, Vocabulary};
use crate::syntax::read::rule_editor;
use crate::syntax::read::sink::{self, Refusal};

/// Statements as they were parsed, with the words that they use.
pub struct Parsed {
    pub statements: Vec<Statement>,
    pub symbols: Symbols,
    pub notes: Vec<Note>,
    /// The error for a word that could mean two things, once the words are settled.
    pub ambiguity: Option<Error>,
}

impl Parsed {
    pub fn new(symbols: Symbols) -> Parsed {
        Parsed { statements: Vec::new(), symbols, notes: Vec::new(), ambiguity: None }
    }

    /// Takes a statement over, and interns its names.
    pub fn push(&mut self, mut statement: Statement, lowering: &Lowering) -> Result<()> {
        // Names are numbered in the order of the text, and `a : C` has its operands in another.
        let operands = &mut statement.operands;
        let first = (0..operands.len()).min_by_key(|&i| operands[i].span.start).unwrap_or(0);
        let (later, earlier) = operands.split_at_mut(first);
        let is_infix = matches!((&*later, &*earlier), ([role], [_, object]) if role.span.start < object.span.start);
        let (earlier, last) = earlier.split_at_mut(if is_infix { 1 } else { earlier.len() });
        for operand in earlier.iter_mut().chain(later).chain(last) {
            lowering.intern(operand, &mut self.symbols)?;
        }
        self.statements.push(Statement {
            span: lowering.plain.balanced_origin(lowering.document.text, statement.span),
            ..statement
        });
        Ok(())
    }

    /// Turns `Trans(r)` and `Transitive: r`, parsed as assertions, into what they are. A word that is also used as a
    /// name, as in `Symmetric ⊑ Shape`, is a name throughout.
    pub fn recognise_keywords(&mut self) {
        let keyword = |symbols: &Symbols, statement: &Statement| {
            let head =
                statement.operands.first().filter(|_| matches!(statement.form, Form::Assertion | Form::Heading))?;
            let Shape::Name(symbol) = head.shape else { return None };
            let form = Form::of_keyword(symbols.bare(head)?)?;
            form.takes(statement.operands.len() - 1).then_some((symbol, form))
        };
        let keywords: Vec<_> = self.statements.iter().map(|statement| keyword(&self.symbols, statement)).collect();
        let mut heads = rustc_hash::FxHashMap::<_, u32>::default();
        keywords.iter().flatten().for_each(|(symbol, _)| *heads.entry(*symbol).or_default() += 1);
        heads.retain(|&symbol, count| self.symbols[symbol].uses == *count);
        for (statement, keyword) in self.statements.iter_mut().zip(keywords) {
            match keyword.filter(|(symbol, _)| heads.contains_key(symbol)) {
                Some((_, form)) => {
                    if statement.form == Form::Heading {
                        self.notes.push(notes::heading(&self.symbols, statement));
                    }
                    self.symbols.release(&statement.operands.remove(0));
                    statement.form = form;
                }
                None if statement.form == Form::Heading => {
                    statement.operands.swap(0, 1);
                    statement.form = Form::Assertion;
                }
                None => {}
            }
        }
    }

    /// Fixes what each word means. Gives the names to add to the vocabulary, in order.
    pub fn settle(
        &mut self,
        vocabulary: &Vocabulary,
        document: Document,
        scope: Scope,
        file: u32,
    ) -> Result<Vec<(String, Kinds)>> {
        self.symbols.look_up(vocabulary, document, scope, file)?;
        self.ambiguity = rules::plain_variable(&self.symbols, &self.statements, document);
        if matches!(scope, Scope::Manchester { .. }) {
            rules::mark_built_ins(&mut self.symbols, &self.statements);
        }
        for statement in self.statements.iter().filter(|statement| matches!(statement.form, Form::Rule(_))) {
            for atom in &statement.operands {
                if let Shape::Atom(parts) = &atom.shape
                    && self.symbols.built_in(parts).is_some()
                {
                    self.symbols.release(&parts[0]);
                }
            }
        }
        self.notes.extend(kinds::infer(&mut self.symbols, &self.statements, document)?);
        self.notes.extend(notes::on_words(&self.symbols, &self.statements));
        self.notes.sort_by_key(|note| note.offset);
        self.symbols.settle(vocabulary, document, scope)
    }

    /// Leaves the ontology as it is if there is a mistake. `errors` are those of parsing.
    pub fn add_to(
        mut self,
        ontology: &mut Ontology,
        document: Document,
        scope: Scope,
        file: u32,
        mut errors: Vec<Error>,
    ) -> Result<()> {
        self.symbols.prefixes.iter().for_each(|(prefix, iri)| ontology.vocabulary.prefixes.add(prefix, iri));
        let settled = self.settle(&ontology.vocabulary, document, scope, file);
        let names = match settled.and_then(|names| self.ambiguity.take().map_or(Ok(names), Err)) {
            Ok(names) => names,
            Err(error) => return Error::all([errors, vec![error]].concat()),
        };
        let mut lines = Lines::new(document.text);
        let mut notes: Vec<String> = (self.notes.iter())
            .map(|note| format!("{}: {}", ontology.place(Source::line(file, lines.of(note.offset))), note.text))
            .collect();
        notes.dedup();
        let (builder, mut axioms, mut unsupported) =
            (Builder { symbols: &self.symbols, document }, Vec::new(), Vec::new());
        for statement in self.statements {
            let source = Source::new(file, lines.of(statement.span.start), statement.span);
            let text = || document.text.get(statement.span.start..statement.span.end).unwrap_or_default();
            if rules::is_query(&self.symbols, &statement) {
                notes.push(format!("{}: {}", ontology.place(source), rule_editor::QUERY_NOTE));
                continue;
            }
            if rules::sides(&statement).is_some() && rule_editor::is_switched_off(text()) {
                notes.push(format!("{}: {}", ontology.place(source), rule_editor::SWITCH_NOTE));
            }
            match builder.axiom(&statement) {
                Ok(axiom) => axioms.push((axiom, source)),
                Err(Refusal::Unsupported(reason)) => {
                    unsupported.push(sink::unsupported(document.text, statement.span, reason, source))
                }
                Err(Refusal::Malformed(error)) => errors.push(error),
            }
            if errors.len() >= MAX_REPORTED {
                break;
            }
        }
        Error::all(errors)?;
        declare(&mut ontology.vocabulary, &names);
        axioms.into_iter().for_each(|(axiom, source)| ontology.add(axiom, source));
        ontology.notes.append(&mut notes);
        ontology.unsupported.append(&mut unsupported);
        Ok(())
    }
}

pub fn declare(vocabulary: &mut Vocabulary, names: &[(String, Kinds)]) {
    for (text, kinds) in names {
        let name = vocabulary.intern(text);
        kinds.iter().for_each(|kind| vocabulary.declare(name, kind));
    }
}
