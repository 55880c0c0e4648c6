//! The grammar of an operand: negations and restrictions, in symbols and in Manchester's words.
//!
//! ```text
//! operand = { "¬" | quantifier role ["."] | role word-quantifier } last
//! last    = quantifier role | role word-count | role "value" value | role "Self" | primary { "⁻" | facets }
//! ```
//!
//! A primary is parsed once, and becomes a role if a word such as `some` follows it.

use super::expression::{Expression, Quantifier, Shape};
use super::parser::{OPERAND, Parser};
use super::token::Token;
use crate::limits;
use crate::ontology::Bound;

/// An operator that waits for its operand.
struct Prefix {
    start: usize,
    /// `None` for a negation.
    restriction: Option<(Quantifier, Expression)>,
}

/// A prefix, or what the prefixes apply to.
enum Piece {
    Prefix(Prefix),
    Last(Expression),
}

impl Parser<'_> {
    pub fn operand(&mut self) -> Option<Expression> {
        self.scoped(|this| {
            let mut prefixes = Vec::new();
            let last = loop {
                match this.piece()? {
                    Piece::Prefix(prefix) => prefixes.push(prefix),
                    Piece::Last(last) => break last,
                }
                this.deepen()?;
            };
            Some(prefixes.into_iter().rfold(last, |operand, prefix| this.applied(prefix, operand)))
        })
    }

    fn applied(&self, Prefix { start, restriction }: Prefix, operand: Expression) -> Expression {
        let shape = match restriction {
            None => Shape::Not(Box::new(operand)),
            Some((Quantifier::Exists, role)) if matches!(self.bare(&operand), Some("Self" | "self")) => {
                Shape::Restriction(Quantifier::HasSelf, Box::new(role), None)
            }
            Some((quantifier, role)) => Shape::Restriction(quantifier, Box::new(role), Some(Box::new(operand))),
        };
        self.since(start, shape)
    }

    fn piece(&mut self) -> Option<Piece> {
        let start = self.scanner.at.start;
        if self.negation() {
            return Some(Piece::Prefix(Prefix { start, restriction: None }));
        }
        if let Some(restriction) = self.attempt(Self::quantified) {
            return Some(restriction);
        }
        let primary = self.primary()?;
        let primary = self.postfixes(primary, true)?;
        let worded = self.attempt(|this| this.word_quantifier().filter(|_| primary.can_be_role()));
        Some(match worded {
            None => Piece::Last(primary),
            Some((quantifier, true)) => Piece::Prefix(Prefix { start, restriction: Some((quantifier, primary)) }),
            Some((quantifier, false)) => {
                let value = if quantifier == Quantifier::Value { Some(Box::new(self.value()?)) } else { None };
                Piece::Last(self.since(start, Shape::Restriction(quantifier, Box::new(primary), value)))
            }
        })
    }

    /// Takes a negation, if one is next.
    pub fn negation(&mut self) -> bool {
        match (self.scanner.at.token, self.scanner.keyword()) {
            // `!=1 r`
            (Token::Different, _) if self.scanner.rest().starts_with('!') => !self.scanner.take(1).is_empty(),
            (_, "not" | "NOT") => self.attempt(|this| this.past_token().is_at_operand().then_some(())).is_some(),
            _ => self.scanner.accept(Token::Not),
        }
    }

    fn is_at_operand(&mut self) -> bool {
        use Token::*;
        match self.scanner.at.token {
            Open | OpenSet | Top | Bottom | Not | Exists | ForAll | AtLeast | AtMost => true,
            GreaterEqual | LessEqual | Equal => self.is_ahead(|this| this.past_token().scanner.digits()),
            _ => self.scanner.rest().starts_with(['"', '“', '!']) || self.scanner.is_at_name(),
        }
    }

    /// Whether a filler follows, where it may be left out and no dot announces it.
    pub fn is_at_filler(&mut self) -> bool {
        let is_keyword = if self.scanner.in_document { self.is_at_section() } else { self.relation_word().is_some() };
        !is_keyword && !matches!(self.infix(), Token::And | Token::Or) && self.is_at_operand()
    }

    fn count(&mut self, bound: Bound) -> Option<Quantifier> {
        self.scanner.advance();
        // `\geq_2`
        if self.scanner.rest().starts_with('_') && !self.scanner.follows_blank() {
            self.scanner.take(1);
        }
        let start = self.scanner.at.start;
        let digits = self.scanner.digits().or_else(|| self.scanner.miss("a number"))?;
        match limits::cardinality(digits) {
            Ok(n) => Some(Quantifier::Count(bound, n)),
            Err(error) => self.pass_limit(|| error, self.scanner.since(start)),
        }
    }

    fn quantifier(&mut self) -> Option<Quantifier> {
        match (self.scanner.at.token, self.scanner.keyword()) {
            (Token::AtLeast | Token::GreaterEqual, _) => self.count(Bound::AtLeast),
            (Token::AtMost | Token::LessEqual, _) => self.count(Bound::AtMost),
            (Token::Equal, _) => self.count(Bound::Exactly),
            (Token::ForAll, _) | (_, "forall") => Some(Quantifier::ForAll).inspect(|_| self.scanner.advance()),
            (Token::Exists, _) if self.scanner.rest().starts_with("∃!") => {
                self.explain(
                    self.scanner.at.start,
                    "`∃!` was read as `=1`; a negated role is written `∃¬r`".to_owned(),
                );
                self.scanner.take("∃!".len());
                Some(Quantifier::Count(Bound::Exactly, 1))
            }
            (Token::Exists, _) | (_, "exists") => {
                // `∃≥2`, `\exists^{\geq 2}` and `\exists_{\geq 2}`
                if matches!(self.past_token().scanner.lexeme(), "^" | "_") && !self.scanner.rest().starts_with("_:") {
                    self.scanner.advance();
                }
                let is_counted = matches!(self.scanner.at.token, Token::AtLeast | Token::AtMost | Token::Equal);
                if is_counted { self.quantifier() } else { Some(Quantifier::Exists) }
            }
            _ => None,
        }
    }

    /// `∃r.`, `≥2 r` before a filler, or `≥2 r` alone.
    fn quantified(&mut self) -> Option<Piece> {
        let (start, is_word) = (self.scanner.at.start, self.scanner.at.token == Token::Word);
        let quantifier = self.quantifier()?;
        let is_self = !self.scanner.in_document && self.scanner.keyword().eq_ignore_ascii_case("self");
        let may_be_role = is_word && !is_self && self.is_ahead(Self::word_quantifier);
        let role = self.role()?;
        let has_dot = self.scanner.at.token == Token::Dot;
        let has_filler = match has_dot {
            true => self
                .attempt(|this| this.past_token().is_at_operand().then_some(()).or_else(|| this.scanner.miss(OPERAND)))
                .is_some(),
            false if may_be_role => return None,
            false => self.is_at_undotted_filler(),
        };
        Some(match has_filler {
            true => Piece::Prefix(Prefix { start, restriction: Some((quantifier, role)) }),
            false => Piece::Last(self.since(start, Shape::Restriction(quantifier, Box::new(role), None))),
        })
    }

    /// Whether the next thing is the `C` of `≥2 r C`, and not the argument of `∃r(a)` or the start of something else.
    fn is_at_undotted_filler(&mut self) -> bool {
        use Token::*;
        let argument = |this: &mut Self| {
            this.past_token().scanner.variable().or_else(|| this.scanner.name())?;
            this.scanner.accept(Close).then_some(())
        };
        match self.scanner.at.token {
            _ if self.scanner.follows_gap() => false,
            Open => !(self.is_predicate && self.is_ahead(argument)) && self.trailing_label().is_none(),
            GreaterEqual | LessEqual | Equal | Different | Instance => false,
            _ => self.is_at_filler(),
        }
    }

    /// Manchester's word after a role, and whether a filler follows it.
    pub fn word_quantifier(&mut self) -> Option<(Quantifier, bool)> {
        let bound = match self.scanner.keyword() {
            "some" | "SOME" => return self.past_token().is_at_operand().then_some((Quantifier::Exists, true)),
            "only" | "ONLY" => return self.past_token().is_at_operand().then_some((Quantifier::ForAll, true)),
            "value" | "VALUE" => return self.past_token().is_ahead(Self::value).then_some((Quantifier::Value, false)),
            "Self" | "self" => return Some((Quantifier::HasSelf, false)).inspect(|_| self.scanner.advance()),
            "min" | "MIN" => Bound::AtLeast,
            "max" | "MAX" => Bound::AtMost,
            "exactly" | "EXACTLY" => Bound::Exactly,
            _ => return None,
        };
        Some((self.count(bound)?, self.is_at_filler()))
    }
}
