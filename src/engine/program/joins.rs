//! Keys and SWRL rules in compiled form: a conjunctive body of patterns with variables, and alternative heads.
//! `chase::rules::joins` matches them.

use super::rules::Origin;
use super::symbols::{Atom, DataRoleId, Link, RangeId};
use super::table::{Id, ids};
use crate::data::{Completion, Value};
use crate::ontology::{Argument, Call};

ids! {
    /// A variable of a join, for an element or for a value.
    pub struct Variable;
}

/// A fact with variables.
#[derive(Debug, Clone, Copy)]
pub enum Pattern {
    Has(Variable, Atom),
    Edge(Link, Variable, Variable),
    Value(DataRoleId, Variable, Variable),
    /// It is only ever in a body.
    InRange(Variable, RangeId),
    Same(Variable, Variable),
}

impl Pattern {
    /// A unary pattern has its variable twice.
    pub fn variables(self) -> [Variable; 2] {
        match self {
            Pattern::Has(x, _) | Pattern::InRange(x, _) => [x, x],
            Pattern::Edge(_, x, y) | Pattern::Value(_, x, y) | Pattern::Same(x, y) => [x, y],
        }
    }
}

/// A key or a SWRL rule: wherever the body matches, one of the heads holds.
pub struct Join {
    /// What each variable stands for in the rule.
    pub arguments: Vec<Argument>,
    /// The position of the rule's head atom that it is for.
    pub head: usize,
    pub body: Vec<Pattern>,
    /// The built-ins that have to hold, or else to fail, after the body has matched. Each has its inputs by then.
    pub calls: Vec<(Call, bool)>,
    /// The ranges that computed values have to be in.
    pub ranges: Vec<(Variable, RangeId)>,
    pub heads: Vec<Pattern>,
    pub origin: Origin,
}

impl Join {
    pub fn variable(&self, argument: &Argument) -> Option<Variable> {
        self.arguments.iter().position(|known| known == argument).map(Variable::new)
    }

    /// What the built-ins compute for the variables that have no value yet, if they all come out as they have to.
    pub fn compute<'v>(&self, known: impl Fn(Variable) -> Option<&'v Value>) -> Option<Vec<(Variable, Value)>> {
        let mut new: Vec<(Variable, Value)> = Vec::new();
        for (call, must_hold) in &self.calls {
            let value = |v: Variable| known(v).or_else(|| new.iter().find(|it| it.0 == v).map(|it| &it.1));
            match call.complete(|name| value(self.variable(&Argument::Variable(name))?)) {
                Completion::Holds(values) if *must_hold => {
                    for (argument, result) in call.arguments.iter().zip(values) {
                        let Some(v) = self.variable(argument).filter(|&v| known(v).is_none()) else { continue };
                        // A variable may stand for two parts of a date.
                        match new.iter().find(|it| it.0 == v) {
                            Some((_, earlier)) if *earlier != result => return None,
                            Some(_) => {}
                            None => new.push((v, result)),
                        }
                    }
                }
                Completion::Fails if !must_hold => {}
                _ => return None,
            }
        }
        Some(new)
    }
}
