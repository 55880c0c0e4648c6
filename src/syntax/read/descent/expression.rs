//! Expressions as they are written, before anything is known of their names.
//!
//! Concepts, roles, data ranges and individuals share one tree, because only the uses of a name tell its kind.

use crate::data::Builtin;
use crate::error::Span;
use crate::ontology::Bound;

/// The number of a word in its text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(pub usize);

#[derive(Debug, Clone)]
pub struct Expression {
    pub shape: Shape,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub enum Shape {
    Name(Symbol),
    Variable(Symbol),
    Top,
    Bottom,
    Literal(String, Tag),
    Not(Box<Expression>),
    Inverse(Box<Expression>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
    Chain(Vec<Expression>),
    Set(Vec<Expression>),
    Tuple(Vec<Expression>),
    /// A role, and a filler unless it is unqualified.
    Restriction(Quantifier, Box<Expression>, Option<Box<Expression>>),
    Facets(Box<Expression>, Vec<(String, Expression)>),
    /// An atom of a rule: a predicate and its arguments.
    Atom(Vec<Expression>),
}

#[derive(Debug, Clone)]
pub enum Tag {
    Language(String),
    Builtin(Builtin),
    Datatype(Box<Expression>),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Quantifier {
    Exists,
    ForAll,
    Count(Bound, u64),
    Value,
    HasSelf,
}

impl Expression {
    /// The expression under a unary operator that adds nothing to its text.
    pub fn wrapped(self, operator: fn(Box<Expression>) -> Shape) -> Expression {
        Expression { span: self.span, shape: operator(Box::new(self)) }
    }

    /// The first operand of an intersection or a union, however deep, or else the expression itself.
    pub fn leftmost(&mut self) -> &mut Expression {
        match self.shape {
            Shape::And(ref mut operands) | Shape::Or(ref mut operands) => operands[0].leftmost(),
            _ => self,
        }
    }

    /// Whether it is made of what roles are made of.
    pub fn can_be_role(&self) -> bool {
        match &self.shape {
            Shape::Name(_) => true,
            Shape::Not(role) | Shape::Inverse(role) => role.can_be_role(),
            Shape::Chain(roles) => roles.iter().all(Expression::can_be_role),
            _ => false,
        }
    }
}
