//! A line of DL notation: a declaration, an expression, or a list of axioms.

use std::borrow::Cow;

use super::axioms::{Relation, is_assertion};
use super::state::{Lowering, next};
use crate::error::{Error, Result, Span};
use crate::ontology::Kind;
use crate::syntax::read::notation::expression::Expression;
use crate::syntax::read::notation::grammar::{self, Pair, Pairs, Rule};
use crate::syntax::read::notation::statement::{Form, PREDICATES, Statement};
use crate::syntax::read::notation::symbols::Symbols;
use crate::text::{clipped, joined};

pub enum Line<'t> {
    Prefix(&'t str, &'t str),
    Declaration(Kind, Vec<Expression>),
    Statements(Vec<Statement>),
}

/// The line with `_` for the first letter after each declared prefix, so that `pasted.pest` takes no such name for the
/// assertion `a:C`. This is all that the symbol table has to say in parsing.
fn with_prefixed_names_masked<'t>(line: &'t str, symbols: &Symbols) -> Cow<'t, str> {
    let (mut masked, mut name_end) = (Cow::Borrowed(line), 0);
    let prefixes = line.contains(':').then(|| grammar::parse(Rule::tight_prefixes, line, 0).ok()).flatten();
    for prefix in prefixes.into_iter().flatten() {
        let (start, end) = (prefix.as_span().start(), prefix.as_span().end());
        let local = grammar::parse(Rule::local_part, &line[end..], 0).map_or("", |pairs| pairs.as_str());
        if start >= name_end && !is_assertion(prefix.as_str().trim_end_matches(':'), local, symbols) {
            let length = local.chars().next().map_or(0, char::len_utf8);
            masked.to_mut().replace_range(end..end + length, &"_".repeat(length));
            name_end = end + local.len();
        }
    }
    masked
}

impl<'t> Lowering<'t> {
    /// Reads this part of the plain text, as the only line of this lowering. In a query, `𝒦 ⊨` may come first.
    pub fn line(&mut self, span: Span, symbols: &Symbols, is_query: bool) -> Result<Line<'t>> {
        let (text, masked) = (self.slice(span), std::cell::OnceCell::new());
        let pairs = self.parse(Rule::line, text, span.start).or_else(|first| {
            let rule = if is_query { Rule::pasted_query } else { Rule::pasted_line };
            let text: &str = masked.get_or_init(|| with_prefixed_names_masked(text, symbols));
            self.parse(rule, text, span.start).map_err(|second| {
                self.copied_from_pdf(span).unwrap_or_else(|| first.or(second).into_error(self.plain, self.document))
            })
        })?;
        match pairs.peek().map(|first| (first.as_rule(), first)) {
            Some((Rule::prefix_declaration, pair)) => {
                let (prefix, namespace) = self.prefix_and_namespace(pair);
                Ok(Line::Prefix(prefix, namespace))
            }
            Some((Rule::names_of_kind, pair)) => self.declaration(pair),
            _ => self.items(pairs, symbols).map(Line::Statements),
        }
    }

    /// The error for a line that would be sound with the symbols that TeX's font has in the places of these letters.
    fn copied_from_pdf(&self, span: Span) -> Option<Error> {
        const SYMBOLS: [(&str, &str); 6] = [("v", "⊑"), ("w", "⊒"), ("u", "⊓"), ("t", "⊔"), (">", "⊤"), ("?", "⊥")];
        let words = self.slice(span).split(' ').map(|word| {
            let (before, last) = word.split_at(word.trim_end_matches(['>', '?']).len());
            let (before, last) = if last.is_empty() { ("", word) } else { (before, last) };
            SYMBOLS
                .iter()
                .find(|it| it.0 == last && !before.starts_with('<'))
                .map_or(word.to_owned(), |it| format!("{before}{}", it.1))
        });
        let restored = Some(joined(words, " "))
            .filter(|it| it.contains(['⊑', '⊒', '⊓', '⊔']) && !self.slice(span).contains(['⊑', '⊒', '⊓', '⊔']))?;
        grammar::parse(Rule::pasted_line, &restored, 0).ok()?;
        let error = Error::new(
            "this looks like text from a PDF, in which `⊑`, `⊓`, `⊔`, `⊤` and `⊥` become `v`, `u`, `t`, `>` and `?`",
        );
        Some(self.locate(error.remedy(format!("did you mean `{}`?", clipped(&restored, 200))), span))
    }

    pub fn prefix_and_namespace(&self, pair: Pair) -> (&'t str, &'t str) {
        let mut parts = pair.into_inner();
        let (prefix, namespace) = (self.text(&next(&mut parts)), self.text(&next(&mut parts)));
        (&prefix[..prefix.len() - ":".len()], &namespace[1..namespace.len() - 1])
    }

    fn declaration(&mut self, pair: Pair) -> Result<Line<'t>> {
        let mut parts = pair.into_inner();
        let words = next(&mut parts).as_str().trim_end_matches('s');
        let kind = Kind::LOGICAL.into_iter().find(|kind| kind.keyword() == words).unwrap_or(Kind::DataRole);
        Ok(Line::Declaration(kind, parts.map(|name| self.expression(name)).collect::<Result<_>>()?))
    }

    fn items(&mut self, pairs: Pairs, symbols: &Symbols) -> Result<Vec<Statement>> {
        let mut statements = Vec::new();
        for pair in pairs {
            let span = self.span(&pair);
            let made = match pair.as_rule() {
                Rule::sentence | Rule::axiom | Rule::assertion | Rule::tight_assertion | Rule::lone => {
                    self.sentence(pair.into_inner(), symbols)?
                }
                Rule::interpreted => {
                    vec![Statement::new(Form::Lone, vec![self.expression(next(&mut pair.into_inner()))?])]
                }
                // Without `Rule:`, only its variables tell a rule from an implication between assertions.
                Rule::unmarked_rule if !pair.as_str().contains('?') => {
                    let arrow = next(&mut pair.into_inner().filter(|part| part.as_rule() == Rule::arrow));
                    return Err(self.unexpected(self.span(&arrow), "the end, or `Rule:` at the start"));
                }
                Rule::unmarked_rule | Rule::marked_rule => vec![self.rule(pair.into_inner(), span)?],
                Rule::bracketed => self.bracketed(pair, symbols)?,
                Rule::characteristic_and_role => vec![self.characteristic_and_role(pair.into_inner())?],
                Rule::several_subjects => self.several_subjects(pair.into_inner())?,
                Rule::remark_words => {
                    let words = clipped(pair.as_str().trim_matches(['(', ')', ' ', '\'']), 60);
                    self.note(span.start, format!("`({words})` was taken for a remark, and passed over"));
                    continue;
                }
                _ => continue,
            };
            let is_placed = |statement: &Statement| statement.span != Span::default();
            statements.extend(made.into_iter().map(|it| if is_placed(&it) { it } else { Statement { span, ..it } }));
        }
        Ok(statements)
    }

    /// The statements that one sentence makes: `A ⊑ B, C` is two.
    fn sentence(&mut self, mut parts: Pairs, symbols: &Symbols) -> Result<Vec<Statement>> {
        let first = next(&mut parts);
        if first.as_rule() == Rule::domain_or_range {
            return Ok(vec![self.domain_or_range(first)?]);
        }
        let mut first = self.expression(first)?;
        let Some(second) = parts.next() else {
            let assertion = self.tight_assertion(&mut first, symbols);
            return Ok(assertion.unwrap_or_else(|| vec![Statement::new(Form::Lone, vec![first])]));
        };
        let relation = match second.as_rule() {
            Rule::arguments => return Ok(vec![Statement::headed(Form::Assertion, first, self.members(second)?)]),
            Rule::name => return Ok(vec![self.triple(first, second, next(&mut parts))?]),
            _ => Relation::of(&second),
        };
        let (mut others, mut is_chain) = (Vec::<Expression>::new(), false);
        for part in parts {
            match part.as_rule() {
                Rule::expression => others.push(self.expression(part)?),
                Rule::further => others.push(self.expression(next(&mut part.into_inner()))?),
                _ => {
                    self.note_middle_of_chain(others[others.len() - 1].span);
                    is_chain = true;
                }
            }
        }
        Ok(self.comparison(first, relation, others, is_chain))
    }

    fn bracketed(&mut self, pair: Pair, symbols: &Symbols) -> Result<Vec<Statement>> {
        let span = self.span(&pair);
        let negations = pair.clone().into_inner().take_while(|part| part.as_rule() == Rule::not).count();
        let mut statements = self.items(pair.into_inner(), symbols)?;
        for _ in 0..negations {
            let negated = if let [only] = &mut statements[..] { self.negate(only) } else { None };
            negated
                .ok_or_else(|| self.unexpected(span, "an axiom; only an assertion or an equation can be negated"))?;
            statements[0].span = span;
        }
        Ok(statements)
    }

    fn characteristic_and_role(&mut self, mut parts: Pairs) -> Result<Statement> {
        let form = Form::of_keyword(next(&mut parts).as_str()).expect("the grammar has only keywords here");
        Ok(Statement::new(form, vec![self.expression(next(&mut parts))?]))
    }

    fn several_subjects(&mut self, parts: Pairs) -> Result<Vec<Statement>> {
        let mut parts = parts.rev();
        let (object, sign) = (self.expression(next(&mut parts))?, next(&mut parts).as_rule());
        let statement = |subject| match sign {
            Rule::instance => Statement::new(Form::Assertion, vec![object.clone(), subject]),
            _ => Statement::new(Form::Included(PREDICATES), vec![subject, object.clone()]),
        };
        parts.rev().map(|subject| self.expression(subject).map(statement)).collect()
    }
}
