//! Statements, from the pairs of `sentence` and `rule`.

use std::borrow::Cow;

use super::names::plain_letters;
use super::state::{Lowering, Written, next};
use crate::error::{Result, Span};
use crate::ontology::{Kind, Kinds};
use crate::syntax::read::notation::expression::{Expression, Shape};
use crate::syntax::read::notation::grammar::{Pair, Pairs, Rule};
use crate::syntax::read::notation::notes::is_role_letter;
use crate::syntax::read::notation::statement::{CONCEPTS, Form, INDIVIDUALS, PREDICATES, PROPERTIES, Statement};
use crate::syntax::read::notation::symbols::{Spelling, Symbols};
use crate::text::clipped;

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Forward(Form),
    /// The form, with the two sides in the other order.
    Backward(Form),
    Instance,
    NotInstance,
}

impl Relation {
    pub fn of(sign: &Pair) -> Relation {
        match sign.as_rule() {
            Rule::included => Relation::Forward(Form::Included(PREDICATES)),
            Rule::includes => Relation::Backward(Form::Included(PREDICATES)),
            Rule::equal if sign.as_str().starts_with('≡') => {
                Relation::Forward(Form::Equal(PREDICATES.or(Kind::Datatype.into())))
            }
            Rule::equal => Relation::Forward(Form::Equal(Kinds::ANY)),
            Rule::same => Relation::Forward(Form::Equal(INDIVIDUALS)),
            Rule::different => Relation::Forward(Form::Different),
            Rule::instance => Relation::Instance,
            Rule::not_instance => Relation::NotInstance,
            _ => Relation::of_word(sign.as_str().trim_end_matches(':')),
        }
    }

    fn of_word(word: &str) -> Relation {
        match word.split_once(':').map_or(word, |(_, local)| local) {
            "equivalentClass" => Relation::Forward(Form::Equal(CONCEPTS)),
            "equivalentProperty" => Relation::Forward(Form::Equal(PROPERTIES)),
            "Characteristics" => Relation::Backward(Form::Assertion),
            _ if word.eq_ignore_ascii_case("SubPropertyChain") => Relation::Backward(Form::Included(PREDICATES)),
            // It is a keyword only here: `disjointFrom(a, b)` is a role assertion.
            _ if word.eq_ignore_ascii_case("DisjointFrom") => Relation::Forward(Form::Disjoint(PREDICATES)),
            local => Form::of_keyword(local).map_or(Relation::Instance, Relation::Forward),
        }
    }
}

impl<'t> Lowering<'t> {
    /// `a r b`. `not r(a, b)` is `not a r b` in this order.
    pub(super) fn triple(&mut self, subject: Expression, role: Pair, object: Pair) -> Result<Statement> {
        let (role, object) = (self.expression(role)?, self.expression(object)?);
        let operands = match subject.shape {
            Shape::Not(subject) => vec![role.wrapped(Shape::Not), *subject, object],
            _ => vec![role, subject, object],
        };
        Ok(Statement::new(Form::Assertion, operands))
    }

    /// `dom(r) ⊑ C`.
    pub(super) fn domain_or_range(&mut self, pair: Pair) -> Result<Statement> {
        let parts = Vec::from_iter(pair.into_inner());
        let [function, role, _, sign, concept] = &parts[..] else { unreachable!("the rule has five parts") };
        let form = match &*plain_letters(function.as_str()) {
            "dom" | "Dom" | "domain" | "Domain" => Form::Domain,
            "ran" | "Ran" | "range" | "Range" => Form::Range,
            _ => return Err(self.unexpected(self.span(sign), "the end")),
        };
        Ok(Statement::new(form, vec![self.expression(role.clone())?, self.expression(concept.clone())?]))
    }

    /// `A ⊑ B ⊑ C` or `A ≡ B ≡ C` if it `is_chain`, and else `A ⊑ B, C`.
    pub(super) fn comparison(
        &mut self,
        first: Expression,
        relation: Relation,
        mut others: Vec<Expression>,
        is_chain: bool,
    ) -> Vec<Statement> {
        let pair = |left: Expression, right: Expression| match relation {
            Relation::Backward(form) => Statement::new(form, vec![right, left]),
            Relation::Forward(form) => Statement::new(form, vec![left, right]),
            _ => unreachable!("assertions are not made in pairs"),
        };
        match relation {
            Relation::Instance => self.instance(first, others),
            Relation::NotInstance => instance_of(first, others.into_iter().map(|it| it.wrapped(Shape::Not)).collect()),
            Relation::Forward(form @ (Form::Key | Form::DisjointUnion)) => vec![Statement::headed(form, first, others)],
            Relation::Forward(form @ Form::Equal(_)) if is_chain => vec![Statement::headed(form, first, others)],
            _ if others.len() == 1 => vec![pair(first, others.remove(0))],
            _ if is_chain => {
                others.insert(0, first);
                others.windows(2).map(|link| pair(link[0].clone(), link[1].clone())).collect()
            }
            _ => others.into_iter().map(|other| pair(first.clone(), other)).collect(),
        }
    }

    /// The middle of a chain may be the end of one axiom and the start of another, as in `A ⊑ B and C ⊑ D`.
    pub(super) fn note_middle_of_chain(&mut self, middle: Span) {
        let text = self.slice(middle);
        if ["\n", ". ", " and ", "∧"].iter().any(|seam| text.contains(seam)) {
            let text = clipped(&text.split_whitespace().collect::<Vec<_>>().join(" "), 60);
            self.note(middle.start, format!("`{text}` was read as the middle of a chain; put `;` between two axioms"));
        }
    }

    /// `a : C` and `(a, b) : r`, or `Transitive: r`.
    fn instance(&self, subject: Expression, items: Vec<Expression>) -> Vec<Statement> {
        let word = self.bare(&subject).filter(|word| word.starts_with(char::is_uppercase)).unwrap_or_default();
        // A short word may well be an individual, as in `Ref : Person`, so the rest has to look like a heading.
        let is_attached =
            || self.slice(Span { end: items[0].span.start, ..subject.span }).contains(&format!("{word}:"));
        let is_role = |item: &Expression| {
            let is_like_role = |name: &str| !name.starts_with(char::is_uppercase) || is_role_letter(name);
            matches!(item.shape, Shape::Inverse(_)) || self.written(item).is_some_and(|name| is_like_role(&name.text))
        };
        let each = |form| items.iter().map(|item| Statement::new(form, vec![subject.clone(), item.clone()])).collect();
        match Form::of_keyword(word) {
            Some(Form::Characteristic(_)) if word.len() > 7 => each(Form::Assertion),
            Some(Form::Characteristic(_)) if is_attached() && items.iter().all(is_role) => each(Form::Heading),
            Some(_) if word.len() > 7 && items[0].span.start > subject.span.end + 1 => {
                vec![Statement::headed(Form::Assertion, subject, items)]
            }
            _ => instance_of(subject, items),
        }
    }

    /// The assertion that the expression is if it begins with `a:C`, where `a:` is no declared prefix.
    pub(super) fn tight_assertion(&mut self, expression: &mut Expression, symbols: &Symbols) -> Option<Vec<Statement>> {
        let first = expression.leftmost();
        let Written { spelling: Spelling::Prefixed, text: Cow::Borrowed(text) } = *self.written(first)? else {
            return None;
        };
        let (individual, concept) =
            text.split_once(':').filter(|(prefix, local)| is_assertion(prefix, local, symbols))?;
        let start = first.span.start + self.slice(first.span).find(text)?;
        let mut word = |text: &'t str, start: usize| Expression {
            shape: Shape::Name(self.symbol(Written { spelling: Spelling::Bare, text: plain_letters(text) })),
            span: Span { start, end: start + text.len() },
        };
        let subject = word(individual, start);
        *first = word(concept, subject.span.end + ":".len());
        Some(self.instance(subject, vec![expression.clone()]))
    }

    /// The atoms and the arrow are among `parts`.
    pub(super) fn rule(&mut self, parts: Pairs, span: Span) -> Result<Statement> {
        let (mut operands, mut body) = (Vec::new(), 0);
        for part in parts {
            match part.as_rule() {
                Rule::atom => operands.push(self.atom(part)?),
                Rule::arrow => body = operands.len(),
                _ => {}
            }
        }
        Ok(Statement { form: Form::Rule(body), operands, span })
    }

    fn atom(&mut self, pair: Pair) -> Result<Expression> {
        let (span, mut parts) = (self.span(&pair), pair.into_inner());
        let (predicate, mut arguments) = (self.expression(next(&mut parts))?, self.members(next(&mut parts))?);
        // An equation is kept as the pair of its arguments.
        Ok(match self.bare(&predicate).filter(|_| arguments.len() == 2).and_then(Form::of_keyword) {
            Some(Form::Equal(INDIVIDUALS)) => Expression { shape: Shape::Tuple(arguments), span },
            Some(Form::Different) => Expression { shape: Shape::Tuple(arguments), span }.wrapped(Shape::Not),
            _ => {
                arguments.insert(0, predicate);
                Expression { shape: Shape::Atom(arguments), span }
            }
        })
    }

    /// Negates an assertion or an equation of two individuals. No other statement has a negation among the axioms.
    pub(super) fn negate(&self, statement: &mut Statement) -> Option<()> {
        let is_keyword = self.bare(statement.operands.first()?).and_then(Form::of_keyword).is_some();
        match (statement.form, statement.operands.len()) {
            (Form::Assertion, _) if !is_keyword => {
                let predicate = statement.operands.remove(0);
                statement.operands.insert(0, predicate.wrapped(Shape::Not));
            }
            (Form::Equal(kinds), 2) if kinds.has(Kind::Individual) => statement.form = Form::Different,
            (Form::Different, 2) => statement.form = Form::Equal(INDIVIDUALS),
            _ => return None,
        }
        Some(())
    }
}

/// Whether `prefix:local` is an assertion without blanks, and no prefixed name.
pub fn is_assertion(prefix: &str, local: &str, symbols: &Symbols) -> bool {
    let is_word = prefix.starts_with(char::is_alphabetic) || (prefix.starts_with('_') && prefix.len() > 1);
    is_word && local.starts_with(char::is_alphabetic) && !symbols.is_prefixed_name(prefix, local)
}

fn instance_of(subject: Expression, mut items: Vec<Expression>) -> Vec<Statement> {
    let span = Span { start: items[0].span.start, end: items[items.len() - 1].span.end };
    let predicate = if items.len() > 1 { Expression { shape: Shape::And(items), span } } else { items.remove(0) };
    let arguments = if let Shape::Tuple(pair) = subject.shape { pair } else { vec![subject] };
    vec![Statement::headed(Form::Assertion, predicate, arguments)]
}
