//! Formulas as they are parsed, before anything is known of their names.
//!
//! An auxiliary name stands for the expression at its position in the draft: a name, a literal or a datatype with facets.
//! Every predicate but equality is [`Predicate::Other`], and every literal is an individual.

use crate::error::{Document, Error, Result, Span};
use crate::limits::{MAX_NESTING, too_deep};
use crate::ontology::Name;
use crate::ontology::formula::{Formula, Predicate, Term, Variable};
use crate::syntax::read::notation::expression::{Expression, Shape};
use crate::syntax::read::notation::notes::Note;
use crate::syntax::read::notation::symbols::{Spelling, Symbols};

pub struct Stated {
    pub formula: Formula,
    pub span: Span,
    pub is_conjecture: bool,
    /// Each with its first use.
    pub free: Vec<(Variable, Span)>,
}

pub struct Draft<'d> {
    pub document: Document<'d>,
    pub symbols: Symbols,
    pub expressions: Vec<Expression>,
    pub statements: Vec<Stated>,
    /// What is well-formed but not understood, with the reason.
    pub unsupported: Vec<(Span, String)>,
    pub notes: Vec<Note>,
    /// Whether the variables that begin with `v` stand for data values, as in a translation.
    pub has_data_variables: bool,
    /// The bound variables in scope, each with its spelling.
    scope: Vec<(String, Variable)>,
    variables: u32,
    depth: usize,
}

pub fn position(placeholder: Name) -> usize {
    placeholder.index() - Name::auxiliary(0).index()
}

pub fn equation(s: Term, t: Term, holds: bool) -> Formula {
    let atom = Formula::Atom(Predicate::Equality, vec![s, t]);
    if holds { atom } else { atom.negated() }
}

impl<'d> Draft<'d> {
    pub fn new(document: Document<'d>) -> Self {
        let (symbols, expressions, statements, unsupported, notes, scope) = Default::default();
        Draft {
            document,
            symbols,
            expressions,
            statements,
            unsupported,
            notes,
            has_data_variables: false,
            scope,
            variables: 0,
            depth: 0,
        }
    }

    /// The placeholder for an expression that is interned.
    pub fn placeholder(&mut self, expression: Expression) -> Name {
        self.expressions.push(expression);
        Name::auxiliary(self.expressions.len() - 1)
    }

    pub fn word(&mut self, spelling: Spelling, text: &str, span: Span) -> Name {
        let shape = Shape::Name(self.symbols.intern(spelling, text, span));
        self.placeholder(Expression { shape, span })
    }

    /// A new variable. Its name is one that the notation of formulas can bind, and hides no other.
    pub fn variable(&mut self, spelling: &str) -> Variable {
        self.variables += 1;
        let name = spelling.trim_start_matches('?');
        let is_plain =
            name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || "_'′".contains(c));
        let is_taken = self.scope.iter().any(|(other, it)| *it.name == *name && other != spelling);
        let name = if is_plain && !is_taken { name.into() } else { format!("x_{}", self.variables).into() };
        Variable { number: self.variables, name, is_data: false }
    }

    /// How many variables there are, each with a number from 1 up to that.
    pub fn variable_count(&self) -> usize {
        self.variables as usize
    }

    /// A new variable, which is in scope until the next [`Draft::leave`].
    pub fn bind(&mut self, spelling: &str) -> Variable {
        let variable = self.variable(spelling);
        self.scope.push((spelling.to_owned(), variable.clone()));
        variable
    }

    pub fn bound(&self, spelling: &str) -> Option<&Variable> {
        self.scope.iter().rfind(|it| it.0 == spelling).map(|it| &it.1)
    }

    /// Begins so many levels of nesting at this place. Gives what [`Draft::leave`] needs to end them.
    pub fn enter(&mut self, levels: usize, span: Span) -> Result<[usize; 2]> {
        let before = [self.depth, self.scope.len()];
        self.depth += levels;
        if self.depth > MAX_NESTING { Err(too_deep().at(self.document, Span::at(span.start))) } else { Ok(before) }
    }

    pub fn leave(&mut self, [depth, bound]: [usize; 2]) {
        self.depth = depth;
        self.scope.truncate(bound);
    }

    pub fn state(&mut self, formula: Formula, span: Span, is_conjecture: bool) {
        self.statements.push(Stated { formula, span, is_conjecture, free: Vec::new() });
    }

    pub fn note(&mut self, offset: usize, text: String) {
        self.notes.push(Note { offset, text });
    }

    pub fn error(&self, span: Span, cause: impl Into<String>, remedy: impl Into<String>) -> Error {
        Error::new(cause).remedy(remedy.into()).at(self.document, span)
    }
}
