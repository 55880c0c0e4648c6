//! Statements as they are written: a form and its operands.

use super::expression::Expression;
use crate::error::Span;
use crate::ontology::{Characteristic, Kind, Kinds};
use crate::syntax::keywords::Keyword;

pub const CONCEPTS: Kinds = Kinds::of(&[Kind::Concept]);
pub const PROPERTIES: Kinds = Kinds::of(&[Kind::Role, Kind::DataRole]);
pub const INDIVIDUALS: Kinds = Kinds::of(&[Kind::Individual]);
pub const PREDICATES: Kinds = Kinds::of(&[Kind::Concept, Kind::Role, Kind::DataRole]);

/// The kinds in a form are those that its operands may have, all the same one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Form {
    Included(Kinds),
    Equal(Kinds),
    Disjoint(Kinds),
    Different,
    /// A predicate and its arguments.
    Assertion,
    /// `Func: r`, until it is known whether `Func` is a keyword or an individual.
    Heading,
    Characteristic(Characteristic),
    Inverse,
    Domain,
    Range,
    DisjointUnion,
    Key,
    /// This many atoms are the body, and the others the head.
    Rule(usize),
    /// An expression alone.
    Lone,
}

#[derive(Debug)]
pub struct Statement {
    pub form: Form,
    pub operands: Vec<Expression>,
    pub span: Span,
}

impl Form {
    /// The form that `word(…)`, `word: …` or `… word …` has.
    pub fn of_keyword(word: &str) -> Option<Form> {
        Some(match Keyword::named(word)? {
            Keyword::SubClassOf => Form::Included(CONCEPTS),
            Keyword::SubPropertyOf => Form::Included(PROPERTIES),
            Keyword::EquivalentTo => Form::Equal(Kinds::ANY),
            Keyword::EquivalentClasses => Form::Equal(CONCEPTS),
            Keyword::EquivalentProperties => Form::Equal(PROPERTIES),
            Keyword::SameAs => Form::Equal(INDIVIDUALS),
            Keyword::Disjoint => Form::Disjoint(PREDICATES),
            Keyword::DisjointClasses => Form::Disjoint(CONCEPTS),
            Keyword::DisjointProperties => Form::Disjoint(PROPERTIES),
            Keyword::Different => Form::Different,
            Keyword::Inverse => Form::Inverse,
            Keyword::Domain => Form::Domain,
            Keyword::Range => Form::Range,
            Keyword::DisjointUnion => Form::DisjointUnion,
            Keyword::HasKey => Form::Key,
            Keyword::Characteristic(characteristic) => Form::Characteristic(characteristic),
        })
    }

    /// Whether the form can have this many operands.
    pub fn takes(self, count: usize) -> bool {
        match self {
            Form::Characteristic(_) | Form::Lone => count == 1,
            Form::Included(_) | Form::Heading | Form::Inverse | Form::Domain | Form::Range => count == 2,
            Form::Assertion => count == 2 || count == 3,
            Form::Equal(_) | Form::Disjoint(_) | Form::Different | Form::DisjointUnion | Form::Key => count >= 2,
            Form::Rule(_) => true,
        }
    }
}

impl Statement {
    /// A statement whose place is not known yet.
    pub fn new(form: Form, operands: Vec<Expression>) -> Statement {
        Statement { form, operands, span: Span::default() }
    }

    pub fn headed(form: Form, first: Expression, mut others: Vec<Expression>) -> Statement {
        others.insert(0, first);
        Statement::new(form, others)
    }
}
