//! Concepts, roles and data ranges, from the pairs of `expression` and its parts.

use std::sync::LazyLock;

use pest::pratt_parser::{Assoc, Op, PrattParser};

use super::state::{Lowering, Written, next};
use crate::error::{Result, Span};
use crate::limits::{self, MAX_NESTING};
use crate::ontology::Bound;
use crate::syntax::read::notation::expression::{Expression, Quantifier, Shape};
use crate::syntax::read::notation::grammar::{Pair, Pairs, Rule};

/// From the loosest to the tightest.
static INFIXES: LazyLock<PrattParser<Rule>> = LazyLock::new(|| {
    let infixes = [Rule::or, Rule::and, Rule::compose].into_iter();
    infixes.fold(PrattParser::new(), |table, rule| table.op(Op::infix(rule, Assoc::Left)))
});

/// An expression, and the infix that made it if no bracket is around it. More operands of that infix join it.
type Operands = (Expression, Option<Rule>);

fn joined((mut left, made_by): Operands, infix: Rule, right: Expression) -> Operands {
    let span = Span { start: left.span.start, end: right.span.end };
    match &mut left.shape {
        Shape::Or(operands) | Shape::And(operands) | Shape::Chain(operands) if made_by == Some(infix) => {
            operands.push(right);
            (Expression { span, ..left }, made_by)
        }
        _ => {
            let shape = match infix {
                Rule::or => Shape::Or,
                Rule::and => Shape::And,
                _ => Shape::Chain,
            };
            (Expression { shape: shape(vec![left, right]), span }, Some(infix))
        }
    }
}

impl<'t> Lowering<'t> {
    pub fn expression(&mut self, pair: Pair) -> Result<Expression> {
        let span = self.span(&pair);
        let shape = match pair.as_rule() {
            Rule::expression | Rule::predicate => return self.infixes(pair.into_inner()),
            Rule::operand | Rule::predicate_operand | Rule::role | Rule::head => {
                return self.operand(pair.into_inner());
            }
            Rule::name => self.name(self.slice(span)),
            Rule::variable => self.variable(self.slice(span)),
            Rule::literal => self.literal(pair)?,
            Rule::top => Shape::Top,
            Rule::bottom => Shape::Bottom,
            Rule::unqualified => {
                let (quantifier, role) = self.quantified_role(pair)?;
                Shape::Restriction(quantifier, Box::new(role), None)
            }
            Rule::inverse_of => {
                self.count_operator(span)?;
                Shape::Inverse(Box::new(self.expression(next(&mut pair.into_inner()))?))
            }
            rule => {
                let mut members = self.members(pair)?;
                match (rule, &members[..]) {
                    (Rule::group | Rule::chain, [_]) => members.remove(0).shape,
                    // Braces around a concept that no set could hold are LaTeX's brackets.
                    (Rule::set, [Expression { shape: Shape::And(_) | Shape::Or(_) | Shape::Restriction(..), .. }]) => {
                        members.remove(0).shape
                    }
                    (Rule::set, _) => Shape::Set(members),
                    (Rule::chain, _) => Shape::Chain(members),
                    _ => Shape::Tuple(members),
                }
            }
        };
        Ok(Expression { shape, span })
    }

    fn infixes(&mut self, mut pairs: Pairs) -> Result<Expression> {
        if pairs.len() == 1 {
            return self.expression(next(&mut pairs));
        }
        let lowered = INFIXES
            .map_primary(|operand| self.expression(operand).map(|operand| (operand, None)))
            .map_infix(|left, infix, right| Ok(joined(left?, infix.as_rule(), right?.0)))
            .parse(pairs);
        lowered.map(|(expression, _)| expression)
    }

    /// The expressions or roles between the brackets of a pair.
    pub(super) fn members(&mut self, pair: Pair) -> Result<Vec<Expression>> {
        if self.brackets >= MAX_NESTING {
            return Err(self.locate(limits::too_deep(), Span::at(self.span(&pair).start)));
        }
        self.brackets += 1;
        let members = pair.into_inner().filter(|part| matches!(part.as_rule(), Rule::expression | Rule::role));
        let members = members.map(|member| self.expression(member)).collect();
        self.brackets -= 1;
        members
    }

    fn count_operator(&mut self, span: Span) -> Result<()> {
        self.operators += 1;
        if self.operators > MAX_NESTING { Err(self.locate(limits::too_deep(), Span::at(span.start))) } else { Ok(()) }
    }

    fn operand(&mut self, mut pairs: Pairs) -> Result<Expression> {
        let outer = self.operators;
        let operand = self.prefixed(&mut pairs);
        self.operators = outer;
        operand
    }

    /// Negations and restrictions, and then what they apply to.
    fn prefixed(&mut self, pairs: &mut Pairs) -> Result<Expression> {
        let first = next(pairs);
        let span = self.span(&first);
        let restriction = match first.as_rule() {
            Rule::not => None,
            Rule::restriction => Some(self.quantified_role(first)?),
            _ => return self.expression(first).and_then(|primary| self.postfixed(primary, pairs)),
        };
        self.count_operator(span)?;
        let operand = self.prefixed(pairs)?;
        let span = Span { end: operand.span.end, ..span };
        let shape = match restriction {
            None => Shape::Not(Box::new(operand)),
            Some((quantifier, role)) => self.restriction(quantifier, role, Some(operand)),
        };
        Ok(Expression { shape, span })
    }

    /// Inverses and facets, and then Manchester's word after a role.
    fn postfixed(&mut self, mut operand: Expression, pairs: &mut Pairs) -> Result<Expression> {
        while let Some(postfix) = pairs.next() {
            let mut span = Span { start: operand.span.start, end: self.span(&postfix).end };
            self.count_operator(span)?;
            let shape = match postfix.as_rule() {
                Rule::inverse => Shape::Inverse(Box::new(operand)),
                Rule::facets => {
                    let facets = postfix.into_inner().filter(|part| part.as_rule() == Rule::facet);
                    Shape::Facets(Box::new(operand), facets.map(|facet| self.facet(facet)).collect::<Result<_>>()?)
                }
                _ if !operand.can_be_role() => return Err(self.unexpected(self.span(&postfix), "an operator")),
                rule => {
                    let mut parts = postfix.clone().into_inner();
                    let (quantifier, filler) = match rule {
                        Rule::has_value => (Quantifier::Value, parts.next()),
                        Rule::counted => (self.quantifier(next(&mut parts), &mut parts)?, pairs.next()),
                        _ => (self.quantifier(postfix, &mut parts)?, pairs.next()),
                    };
                    let filler = filler.map(|filler| self.expression(filler)).transpose()?;
                    span.end = filler.as_ref().map_or(span.end, |filler| filler.span.end);
                    self.restriction(quantifier, operand, filler)
                }
            };
            operand = Expression { shape, span };
        }
        Ok(operand)
    }

    fn restriction(&self, quantifier: Quantifier, role: Expression, filler: Option<Expression>) -> Shape {
        match (quantifier, filler.as_ref().and_then(|filler| self.bare(filler))) {
            (Quantifier::Exists, Some("Self" | "self")) => {
                Shape::Restriction(Quantifier::HasSelf, Box::new(role), None)
            }
            _ => Shape::Restriction(quantifier, Box::new(role), filler.map(Box::new)),
        }
    }

    fn quantified_role(&mut self, pair: Pair) -> Result<(Quantifier, Expression)> {
        let mut parts = pair.into_inner();
        let mut sign = next(&mut parts);
        // The `∃` of `∃≥2` adds nothing.
        if sign.as_rule() == Rule::exists && parts.peek().is_some_and(|part| part.as_rule() != Rule::role) {
            sign = next(&mut parts);
        }
        Ok((self.quantifier(sign, &mut parts)?, self.expression(next(&mut parts))?))
    }

    /// A number is taken from `parts`, if the sign needs one.
    fn quantifier(&mut self, sign: Pair, parts: &mut Pairs) -> Result<Quantifier> {
        let bound = match sign.as_rule() {
            Rule::exists | Rule::some => return Ok(Quantifier::Exists),
            Rule::for_all | Rule::only => return Ok(Quantifier::ForAll),
            Rule::has_self => return Ok(Quantifier::HasSelf),
            Rule::exactly_one => {
                self.note(self.span(&sign).start, "`∃!` was read as `=1`; a negated role is written `∃¬r`".to_owned());
                return Ok(Quantifier::Count(Bound::Exactly, 1));
            }
            Rule::at_least | Rule::min => Bound::AtLeast,
            Rule::at_most | Rule::max => Bound::AtMost,
            _ => Bound::Exactly,
        };
        let count = next(parts);
        let n = limits::cardinality(count.as_str()).map_err(|error| self.locate(error, self.span(&count)))?;
        Ok(Quantifier::Count(bound, n))
    }

    fn facet(&mut self, pair: Pair) -> Result<(String, Expression)> {
        let mut parts = pair.into_inner();
        let kind = next(&mut parts);
        let name = match kind.as_rule() {
            Rule::at_least => "≥".to_owned(),
            Rule::at_most => "≤".to_owned(),
            Rule::strict_bound => kind.as_str().to_owned(),
            _ => {
                let name = Written::of(self.text(&kind), self.in_document).text;
                name.rsplit([':', '#']).next().unwrap_or_default().to_owned()
            }
        };
        Ok((name, self.expression(next(&mut parts))?))
    }
}
