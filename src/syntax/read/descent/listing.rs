//! The grammar of a line of DL notation: axioms as lecture notes list them.
//!
//! ```text
//! line  = "prefix" prefix iri | kind name { "," name } | expression | items
//! items = item { ("," | ";" | "." | "∧" | gap) item }
//! item  = { label } ( [title "="] sets | "Rule:" rule | sentence | { "¬" } "(" sentence ")" ) [number] [remark]
//! sets  = "{" [items] "}" | "(" sets { "," sets } ")" | sets "∪" sets
//! ```
//!
//! A plain sentence is tried before what would take a part of it for decoration.

use super::expression::{Expression, Shape};
use super::parser::Parser;
use super::statement::{Form, PREDICATES, Statement};
use super::symbols::Symbols;
use super::token::Token;
use crate::ontology::{Kind, Kinds};
use crate::text::clipped;

/// Labels, brackets and sets around one axiom. Each level parses what is inside it again.
const MAX_WRAPPINGS: usize = 4;
pub const BULLETS: &str = "•◦○●▪■□▸►▶‣⁃∙·*+-–—−➢✓";

pub enum Line<'t> {
    Prefix(&'t str, &'t str),
    Declaration(Kind, Vec<Expression>),
    Statements(Vec<Statement>),
}

/// What an item is read against.
#[derive(Clone, Copy)]
struct Context<'c> {
    symbols: &'c Symbols,
    has_sets: bool,
    has_rules: bool,
    wrappings: usize,
}

impl Context<'_> {
    fn inner(self) -> Option<Self> {
        (self.wrappings < MAX_WRAPPINGS).then_some(Context { wrappings: self.wrappings + 1, ..self })
    }
}

/// `TBox`, `A-Box` and their like, which head a list of axioms.
pub fn is_box(word: &str) -> bool {
    let letters = word.trim_end_matches(|c: char| c.is_numeric() || c == '_').replace('-', "");
    ["TBox", "ABox", "RBox", "KB"].iter().any(|title| title.eq_ignore_ascii_case(&letters))
}

/// Whether the word can only name a set of axioms.
fn is_title(word: &str) -> bool {
    is_box(word) || word.starts_with(|c| ('𝒜'..='𝒵').contains(&c) || ('𝓐'..='𝓩').contains(&c) || "ℬℛ".contains(c))
}

fn are_axioms(statements: &[Statement]) -> bool {
    statements.iter().all(|statement| statement.form != Form::Lone)
}

impl<'t> Parser<'t> {
    /// In a query, `𝒦 ⊨` may come first.
    pub fn line(&mut self, symbols: &Symbols, is_query: bool) -> Option<Line<'t>> {
        if let Some(line) = self.attempt(|this| this.declaration().filter(|_| this.is_at_end())) {
            return Some(line);
        }
        if is_query {
            self.attempt(|this| {
                this.scanner.name();
                this.scanner.accept(Token::Models).then_some(())
            });
            if let Some(statement) = self.attempt(Self::interpreted) {
                return Some(Line::Statements(vec![statement]));
            }
        }
        let text = self.scanner.rest();
        let has_rules = text.contains('?') && (text.contains('→') || text.contains("->"));
        let context = Context { symbols, has_sets: text.contains(['{', '∅']), has_rules, wrappings: 0 };
        let statements = self.items(context)?;
        self.scanner.require(Token::End, "the end").map(|()| Line::Statements(statements))
    }

    /// `(A ⊓ B)^I`, as an exercise asks for an extension.
    fn interpreted(&mut self) -> Option<Statement> {
        let (operand, letter) = self.scanner.rest().trim_end_matches(['.', '}']).rsplit_once('^')?;
        let is_letter =
            |letter: &str| ["I", "J", "ℐ"].contains(&letter) || (is_title(letter) && letter.chars().count() == 1);
        let end = is_letter(letter.trim_start_matches('{')).then_some(self.scanner.at.start + operand.len())?;
        let expression = self.operand().filter(|_| self.scanner.at.start == end)?;
        Some(Statement { span: expression.span, form: Form::Lone, operands: vec![expression] })
    }

    fn is_at_end(&mut self) -> bool {
        self.is_ahead(|this| {
            this.scanner.accept(Token::Dot);
            this.scanner.require(Token::End, "the end")
        })
    }

    fn declaration(&mut self) -> Option<Line<'t>> {
        if self.scanner.lexeme() == "prefix" || self.scanner.heading() == Some("Prefix") {
            self.scanner.take("prefix".len() + usize::from(self.scanner.lexeme() == "Prefix"));
            return self.scanner.prefix_declaration().map(|(prefix, iri)| Line::Prefix(prefix, iri));
        }
        let is_data = self.scanner.keyword() == "data";
        if is_data {
            self.scanner.advance();
        }
        let word = self.scanner.keyword();
        let kind = match (is_data, word.strip_suffix('s').unwrap_or(word)) {
            (true, "role") => Kind::DataRole,
            (false, word) => Kind::LOGICAL.into_iter().find(|kind| kind.keyword() == word)?,
            _ => return None,
        };
        let is_worded = self.past_token().relation_word().is_some()
            && self.is_ahead(|this| {
                (!matches!(this.past_token().scanner.at.token, Token::Comma | Token::End)).then_some(())
            });
        let is_related = is_worded || self.scanner.at.token == Token::Instance;
        Some(Line::Declaration(kind, (!is_related).then(|| self.list(Self::name))??))
    }

    fn items(&mut self, context: Context) -> Option<Vec<Statement>> {
        let mut statements = self.item(context, true)?;
        loop {
            self.pass_remark(context);
            let is_parted = self.scanner.follows_break() | self.separator();
            if !is_parted || matches!(self.scanner.at.token, Token::End | Token::CloseSet) {
                return Some(statements);
            }
            statements.append(&mut self.item(context, false)?);
        }
    }

    fn separator(&mut self) -> bool {
        let is_punctuated = self.scanner.accept(Token::Comma)
            || self.scanner.accept(Token::Semicolon)
            || self
                .attempt(|this| this.scanner.accept(Token::Dot).then(|| this.is_at_pause().then_some(()))?)
                .is_some();
        let is_conjunction = self.scanner.keyword() == "and" || self.scanner.lexeme() == "∧";
        if is_conjunction {
            self.scanner.advance();
        }
        is_punctuated || is_conjunction
    }

    fn is_at_pause(&self) -> bool {
        self.scanner.follows_blank() || matches!(self.scanner.at.token, Token::End | Token::CloseSet)
    }

    /// Parses one reading of an item, which has to reach to where the item ends.
    fn whole(&mut self, parse: impl FnOnce(&mut Self) -> Option<Vec<Statement>>) -> Option<Vec<Statement>> {
        self.attempt(|this| {
            let statements = parse(this)?;
            if !are_axioms(&statements) {
                return this.is_at_end().then_some(statements);
            }
            if let Some(length) = this.trailing_label() {
                this.scanner.take(length);
            }
            let is_closed = matches!(this.scanner.at.token, Token::End | Token::Close | Token::CloseSet);
            let ends = is_closed
                || this.scanner.follows_break()
                || this.remark().is_some()
                || this.is_ahead(|this| this.separator().then_some(()));
            if ends { Some(statements) } else { this.scanner.miss("the end") }
        })
    }

    /// Only the first item of a line may be an expression alone, and then it is the last too.
    fn item(&mut self, context: Context, may_be_lone: bool) -> Option<Vec<Statement>> {
        let labelled = |this: &mut Self, label: fn(&mut Self) -> Option<()>| {
            this.attempt(|this| {
                label(this)?;
                if this.scanner.at.token == Token::End { Some(Vec::new()) } else { this.item(context.inner()?, false) }
            })
        };
        let admitted = |statements: &Vec<Statement>| may_be_lone || are_axioms(statements);
        (context.has_sets.then(|| self.whole(|this| this.titled_sets(context.inner()?))).flatten())
            .or_else(|| labelled(self, Self::box_heading))
            .or_else(|| self.whole(|this| this.marked_rule()))
            .or_else(|| context.has_rules.then(|| self.whole(Self::unmarked_rule))?)
            .or_else(|| self.whole(|this| this.sentence(context.symbols).filter(admitted)))
            .or_else(|| self.whole(|this| this.wrapped_sentence(context.inner()?)))
            .or_else(|| self.whole(Self::keyword_and_role))
            .or_else(|| self.whole(Self::several_subjects))
            .or_else(|| labelled(self, Self::label))
            .or_else(|| self.attempt(|this| may_be_lone.then(|| this.labelled_expression(context))?))
    }

    fn labelled_expression(&mut self, context: Context) -> Option<Vec<Statement>> {
        let is_bullet = self.scanner.rest().starts_with(|c| BULLETS.contains(c));
        self.label().filter(|()| is_bullet)?;
        self.whole(|this| this.sentence(context.symbols))
    }

    fn marked_rule(&mut self) -> Option<Vec<Statement>> {
        let start = self.scanner.at.start;
        self.scanner.heading().filter(|word| *word == "Rule")?;
        self.scanner.take("Rule:".len());
        Some(vec![self.rule(start)?])
    }

    /// Without `Rule:`, only its variables tell a rule from an implication between assertions.
    fn unmarked_rule(&mut self) -> Option<Vec<Statement>> {
        let rule = self.rule(self.scanner.at.start)?;
        self.scanner.slice(rule.span).contains('?').then(|| vec![rule])
    }

    /// `a, b : C` and `A, B ⊑ C`.
    fn several_subjects(&mut self) -> Option<Vec<Statement>> {
        let (start, subjects) = (self.scanner.at.start, self.list(Self::name).filter(|names| names.len() > 1)?);
        let relation =
            Some(self.scanner.at.token).filter(|token| matches!(token, Token::Instance | Token::Included))?;
        let (object, span) = (self.past_token().expression()?, self.scanner.since(start));
        let statement = |subject| match relation {
            Token::Instance => Statement { form: Form::Assertion, operands: vec![object.clone(), subject], span },
            _ => Statement { form: Form::Included(PREDICATES), operands: vec![subject, object.clone()], span },
        };
        Some(subjects.into_iter().map(statement).collect())
    }

    /// `funct r`, as DL-Lite has it.
    fn keyword_and_role(&mut self) -> Option<Vec<Statement>> {
        let start = self.scanner.at.start;
        let form = Form::of_keyword(self.scanner.keyword()).filter(|form| matches!(form, Form::Characteristic(_)))?;
        let operands = vec![self.past_token().role()?];
        Some(vec![Statement { form, operands, span: self.scanner.since(start) }])
    }

    /// `(A ⊑ B)`, `¬(A(a))` or `¬(a = b)`.
    fn wrapped_sentence(&mut self, context: Context) -> Option<Vec<Statement>> {
        let (start, is_negated) = (self.scanner.at.start, self.negation());
        let mut statements = match self.scanner.at.token {
            Token::Open => self.bracketed(Token::Close, |this| this.item(context, false))?,
            _ if is_negated => self.wrapped_sentence(context.inner()?)?,
            _ => return None,
        };
        if !is_negated {
            return Some(statements);
        }
        let [statement] = &mut statements[..] else { return None };
        statement.span = self.scanner.since(start);
        let is_keyword = self.bare(&statement.operands[0]).and_then(Form::of_keyword).is_some();
        match statement.form {
            Form::Assertion if !is_keyword => {
                let predicate = statement.operands.remove(0);
                statement.operands.insert(0, predicate.wrapped(Shape::Not));
            }
            Form::Equal(kinds) if kinds.has(Kind::Individual) && statement.operands.len() == 2 => {
                statement.form = Form::Different
            }
            Form::Different if statement.operands.len() == 2 => {
                statement.form = Form::Equal(Kinds::from(Kind::Individual))
            }
            _ => return None,
        }
        Some(statements)
    }

    /// `𝒯 = {A ⊑ B, …}`. With no axiom in it, only the title tells that from a definition of a concept.
    fn titled_sets(&mut self, context: Context) -> Option<Vec<Statement>> {
        let title = self.attempt(|this| {
            let start = this.scanner.at.start;
            this.scanner.name()?;
            let title = this.scanner.slice(this.scanner.since(start));
            let is_defined = matches!(this.scanner.at.token, Token::Equal | Token::Defined | Token::Instance);
            is_defined.then(|| this.scanner.advance()).map(|()| title)
        });
        self.sets(context).filter(|statements| !statements.is_empty() || title.is_some_and(is_title))
    }

    fn sets(&mut self, context: Context) -> Option<Vec<Statement>> {
        let mut statements = Vec::new();
        loop {
            let tuple =
                |this: &mut Self| Some(this.list(|this| this.sets(context.inner()?))?.into_iter().flatten().collect());
            statements.append(&mut match self.scanner.at.token {
                Token::OpenSet => self.bracketed(Token::CloseSet, |this| match this.scanner.at.token {
                    Token::CloseSet => Some(Vec::new()),
                    _ => this.items(context).filter(|statements| are_axioms(statements)),
                })?,
                Token::Open => self.bracketed(Token::Close, tuple)?,
                Token::OpenAngle => self.bracketed(Token::CloseAngle, tuple)?,
                _ if self.scanner.lexeme() == "∅" => Some(Vec::new()).inspect(|_| self.scanner.advance())?,
                _ => return None,
            });
            if self.scanner.lexeme() != "∪" {
                return Some(statements);
            }
            self.scanner.advance();
        }
    }

    /// `TBox:`, `ABox 𝒜:`, or `𝒦 = (𝒯, 𝒜)`, which names what other lines list.
    fn box_heading(&mut self) -> Option<()> {
        let title = |this: &mut Self| {
            let rest = this.scanner.rest();
            let length = if rest.get(1..5).is_some_and(|tail| tail.eq_ignore_ascii_case("-box")) {
                5
            } else {
                this.scanner.lexeme().len()
            };
            (this.scanner.at.token == Token::Word && is_title(&rest[..length])).then(|| this.scanner.take(length))
        };
        let is_box = is_box(title(self)?);
        self.attempt(|this| is_box.then(|| title(this))?);
        // `TBox T = {…}`
        if is_box
            && self.is_ahead(|this| {
                this.scanner.name().filter(|_| this.scanner.accept(Token::Equal) && this.scanner.accept(Token::OpenSet))
            })
        {
            return Some(());
        }
        match self.scanner.at.token {
            Token::Instance if self.scanner.lexeme() == ":" => self.scanner.advance(),
            Token::End | Token::OpenSet if is_box => {}
            Token::Equal | Token::Defined => {
                let close = match self.past_token().scanner.at.token {
                    Token::Open => Token::Close,
                    Token::OpenAngle => Token::CloseAngle,
                    _ => {
                        title(self)?;
                        while self.scanner.lexeme() == "∪" {
                            title(self.past_token())?;
                        }
                        return self.is_at_end().then(|| _ = self.scanner.accept(Token::Dot));
                    }
                };
                self.bracketed(close, |this| this.list(|this| this.scanner.name()))?;
                self.separator();
            }
            _ => return None,
        }
        Some(())
    }

    /// A bullet, `1.`, `a)`, `(ii)`, `[3]` or `Ax1:`.
    fn label(&mut self) -> Option<()> {
        let rest = self.scanner.rest();
        let inner = rest.strip_prefix(['(', '[']).unwrap_or(rest);
        let word = &inner[..inner.find(|c: char| !c.is_alphanumeric() && !"._".contains(c)).unwrap_or(inner.len())];
        let (after, has_digit) = (&inner[word.len()..], word.contains(char::is_numeric));
        let is_counter = |word: &str| word.len() == 1 || word.chars().all(|c| c.is_numeric() || ".ivx".contains(c));
        let end = match rest.chars().next()? {
            bullet if BULLETS.contains(bullet) => &rest[bullet.len_utf8()..],
            _ if word.is_empty() => return None,
            '(' | '[' if has_digit || is_counter(word) => after.strip_prefix([')', ']'])?,
            '(' | '[' => return None,
            _ if word.strip_suffix('.').is_some_and(is_counter) => after,
            _ if is_counter(word) && after.starts_with(')') => &after[1..],
            _ if (has_digit || word.len() == 1) && !word.starts_with(|c: char| c.is_ascii_lowercase()) => {
                after.strip_prefix(':')?
            }
            _ => return None,
        };
        // `-A(a)` is no list, and may be meant as a negation.
        let is_apart = end.starts_with(super::scanner::is_blank) || rest.starts_with(['•', '(', '[']);
        is_apart.then(|| _ = self.scanner.take(rest.len() - end.len()))
    }

    /// Words in brackets after an axiom, such as `(no cat barks)`, unless they may be a concept that lacks its operator.
    fn remark(&mut self) -> Option<&'t str> {
        let rest = self.scanner.rest();
        let inner = rest.strip_prefix('(').filter(|_| self.scanner.follows_blank())?;
        let after = inner.trim_start_matches(|c: char| c.is_alphanumeric() || " '-".contains(c)).strip_prefix(')')?;
        let remark = &rest[..rest.len() - after.len()];
        let is_apart = (self.scanner.follows_gap() && !remark.contains(' ')) || inner.trim_start().starts_with('\'');
        (is_apart || !self.is_ahead(Self::arguments)).then_some(remark)
    }

    fn pass_remark(&mut self, context: Context) {
        let Some(remark) = self.remark() else { return };
        let axiom = |this: &mut Self| this.wrapped_sentence(context.inner()?);
        if !(self.scanner.follows_break() && self.is_ahead(axiom)) {
            let words = clipped(remark.trim_matches(['(', ')', ' ', '\'']), 60);
            self.explain(self.scanner.at.start, format!("`({words})` was taken for a remark, and passed over"));
            self.scanner.take(remark.len());
        }
    }

    /// The length of an equation's number, such as `(1)`, `(2.3)` or `(T1)`, if one is next.
    pub fn trailing_label(&self) -> Option<usize> {
        let inner = self.scanner.rest().strip_prefix('(').filter(|_| self.scanner.follows_blank())?;
        let number = inner.strip_prefix(['T', 'A', 'R']).filter(|_| self.scanner.follows_gap()).unwrap_or(inner);
        let after = number.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        (after.len() < number.len() && after.starts_with(')')).then(|| inner.len() - after.len() + 2)
    }
}
