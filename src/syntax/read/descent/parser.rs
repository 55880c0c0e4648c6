//! The grammar of expressions, which DL notation and Manchester syntax share.
//!
//! ```text
//! expression = operand { ("⊔" | "⊓" | "∘") operand }
//! primary    = "(" list ")" | "⟨" list "⟩" | "{" [list] "}" | "⊤" | "⊥" | literal | variable | "inverse" role | name
//! role       = { "¬" } ("inverse" role | "(" role { "∘" role } ")" | name) { "⁻" }
//! ```
//!
//! Names are only noted until [`Parser::adopt`] enters them as symbols, so an attempt that fails leaves no trace.

use super::expression::{Expression, Shape, Symbol, Tag};
use super::latex::Plain;
use super::notes::Note;
use super::scanner::{Scanner, Written};
use super::symbols::{Spelling, Symbols};
use super::token::Token;
use crate::data::Builtin;
use crate::error::{Document, Error, Result, Span};
use crate::limits::{self, MAX_NESTING};
use crate::text::{clipped, listed};

pub const OPERAND: &str = "a name or an expression";

pub struct Parser<'t> {
    pub scanner: Scanner<'t>,
    pub plain: &'t Plain<'t>,
    pub document: Document<'t>,
    /// What the symbols of expressions stand for until they are adopted.
    written: Vec<Written<'t>>,
    brackets: usize,
    operators: usize,
    /// Whether `(a)` after the expression may be the argument of an assertion.
    pub is_predicate: bool,
    /// A limit that was passed. No other reading is right then.
    past_limit: Option<Error>,
    /// How what could mean two things was read, in the statement so far.
    pub notes: Vec<Note>,
}

impl<'t> Parser<'t> {
    pub fn new(document: Document<'t>, plain: &'t Plain<'t>, in_document: bool) -> Self {
        Parser {
            scanner: Scanner::new(in_document),
            plain,
            document,
            written: Vec::new(),
            brackets: 0,
            operators: 0,
            is_predicate: false,
            past_limit: None,
            notes: Vec::new(),
        }
    }

    /// Begins a statement or a section, which lies within this part of the plain text.
    pub fn restart(&mut self, span: Span) {
        self.scanner.restart(&self.plain.text[..span.end], span.start);
        self.written.clear();
        self.past_limit = None;
    }

    /// The outcome of a statement or a section, with the reason if there is none.
    pub fn outcome<T>(&mut self, parsed: Option<T>) -> Result<T> {
        self.past_limit.take().map_or_else(|| parsed.ok_or_else(|| self.syntax_error()), Err)
    }

    fn syntax_error(&self) -> Error {
        let start = self.scanner.furthest;
        let before = self.scanner.slice(Span { start: 0, end: start });
        let rest = self.scanner.slice(Span { start, end: self.scanner.at.start + self.scanner.rest().len() });
        let first = rest.chars().next().map_or(0, char::len_utf8);
        let length = match rest.starts_with(|c: char| c.is_alphanumeric() || c == '\\') {
            true => rest[first..].find(|c: char| !c.is_alphanumeric()).map_or(rest.len(), |end| first + end),
            false => first,
        };
        let span = self.plain.origin(Span { start, end: start + length });
        let found = clipped(self.document.text.get(span.start..span.end).unwrap_or(&rest[..length]), 40);
        let expected = format!("expected {}", listed(&self.scanner.expected, "or"));
        match length {
            0 => {
                let end = self.plain.origin(Span { start: 0, end: before.trim_end().len() }).end;
                Error::new("the text ends too early").remedy(expected).at(self.document, Span::at(end))
            }
            2.. if rest.starts_with('\\') => Error::new(format!("the LaTeX command `{found}` is not known here"))
                .remedy("write what it stands for")
                .at(self.document, span),
            _ => Error::new(format!("unexpected `{found}`")).remedy(expected).at(self.document, span),
        }
    }

    pub fn pass_limit<T>(&mut self, error: impl FnOnce() -> Error, span: Span) -> Option<T> {
        self.past_limit.get_or_insert_with(|| error().at(self.document, self.plain.origin(span)));
        None
    }

    /// Parses something, or else stays where it is.
    pub fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.scanner.at;
        let parsed = if self.past_limit.is_none() { parse(self) } else { None };
        if parsed.is_none() {
            self.scanner.at = start;
        }
        parsed
    }

    /// Whether something could be parsed here.
    pub fn is_ahead<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> bool {
        let start = self.scanner.at;
        let is_ahead = parse(self).is_some();
        self.scanner.at = start;
        is_ahead
    }

    pub fn written(&self, expression: &Expression) -> Option<&Written<'t>> {
        if let Shape::Name(symbol) = expression.shape { Some(&self.written[symbol.0]) } else { None }
    }

    /// The text of an expression that is one plain word, and is not adopted yet.
    pub fn bare(&self, expression: &Expression) -> Option<&str> {
        self.written(expression).filter(|word| word.spelling == Spelling::Bare).map(|word| &*word.text)
    }

    /// Says how the text at this offset of the plain text was read.
    pub fn explain(&mut self, offset: usize, text: String) {
        self.notes.push(Note { offset: self.plain.origin(Span::at(offset)).start, text });
    }

    pub fn note(&mut self, word: Written<'t>) -> Symbol {
        self.written.push(word);
        Symbol(self.written.len() - 1)
    }

    /// Enters the names of the expression as symbols, and gives it its place in the original text.
    pub fn adopt(&self, expression: &mut Expression, symbols: &mut Symbols) -> Result<()> {
        self.adopt_at(expression, symbols, 0)
    }

    fn adopt_at(&self, expression: &mut Expression, symbols: &mut Symbols, depth: usize) -> Result<()> {
        expression.span = self.plain.origin(expression.span);
        if depth > MAX_NESTING {
            return Err(limits::too_deep().at(self.document, Span::at(expression.span.start)));
        }
        let mut inner = |part: &mut Expression, levels| self.adopt_at(part, symbols, depth + levels);
        match &mut expression.shape {
            Shape::Name(symbol) | Shape::Variable(symbol) => {
                let word = &self.written[symbol.0];
                *symbol = symbols.intern(word.spelling, &word.text, expression.span);
                Ok(())
            }
            Shape::Literal(_, Tag::Datatype(part)) => inner(part, 0),
            Shape::Top | Shape::Bottom | Shape::Literal(..) => Ok(()),
            Shape::Not(part) | Shape::Inverse(part) => inner(part, 1),
            // `A ⊓ B ⊔ C` is written on one level.
            Shape::Or(parts) => {
                parts.iter_mut().try_for_each(|p| inner(p, usize::from(!matches!(p.shape, Shape::And(_)))))
            }
            Shape::And(parts) | Shape::Set(parts) | Shape::Tuple(parts) => {
                parts.iter_mut().try_for_each(|p| inner(p, 1))
            }
            Shape::Atom(parts) => parts.iter_mut().try_for_each(|part| inner(part, 0)),
            Shape::Chain(links) => {
                let levels = links.len() - 1;
                links.iter_mut().try_for_each(|link| inner(link, levels))
            }
            Shape::Restriction(_, role, filler) => filler.iter_mut().chain([role]).try_for_each(|part| inner(part, 1)),
            Shape::Facets(base, facets) => {
                inner(base, 1)?;
                facets.iter_mut().try_for_each(|(_, value)| inner(value, 1))
            }
        }
    }

    pub fn since(&self, start: usize, shape: Shape) -> Expression {
        Expression { shape, span: self.scanner.since(start) }
    }

    pub fn expression(&mut self) -> Option<Expression> {
        let first = self.operand()?;
        Some(self.infixes(first, &[Token::Or, Token::And, Token::Compose]))
    }

    /// The next token, with a word for an infix operator taken as that operator.
    pub fn infix(&self) -> Token {
        match self.scanner.keyword() {
            "and" | "that" | "AND" => Token::And,
            "or" | "OR" => Token::Or,
            "o" => Token::Compose,
            _ => self.scanner.at.token,
        }
    }

    /// Goes on after an operand with these operators, of which the first is the loosest.
    fn infixes(&mut self, first: Expression, operators: &[Token]) -> Expression {
        let ([operator, tighter @ ..], true) = (operators, operators.contains(&self.infix())) else { return first };
        let first = self.infixes(first, tighter);
        if self.infix() != *operator {
            return first;
        }
        let mut operands = vec![first];
        while self.infix() == *operator && !self.is_between_axioms() {
            let Some(next) = self.attempt(|this| this.past_token().operand()) else { break };
            operands.push(self.infixes(next, tighter));
        }
        let span = Span { start: operands[0].span.start, end: self.scanner.at.behind };
        let shape = match operator {
            _ if operands.len() == 1 => return operands.remove(0),
            Token::Or => Shape::Or(operands),
            Token::And => Shape::And(operands),
            _ => Shape::Chain(operands),
        };
        Expression { shape, span }
    }

    /// Whether the next word is the prose between two formulas, as in `$A ⊑ B$ and $C ⊑ D$`.
    fn is_between_axioms(&self) -> bool {
        let Some(after) = self.scanner.rest().strip_prefix("and $") else { return false };
        let formula = after.split('$').next().unwrap_or_default();
        let is_applied =
            |(head, _): (&str, &str)| head.split_whitespace().count() == 1 && !head.contains(['¬', '∃', '∀']);
        self.scanner.blanks().contains('$')
            && (formula.contains(['⊑', '≡', '≐', ':', '∈']) || formula.split_once('(').is_some_and(is_applied))
    }

    pub fn past_token(&mut self) -> &mut Self {
        self.scanner.advance();
        self
    }

    /// Counts an operator that makes the tree one level deeper.
    pub fn deepen(&mut self) -> Option<()> {
        self.operators += 1;
        let place = Span::at(self.scanner.at.start);
        if self.operators > MAX_NESTING { self.pass_limit(limits::too_deep, place) } else { Some(()) }
    }

    /// Parses something whose operators lie above nothing else.
    pub fn scoped<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let outer = self.operators;
        let parsed = parse(self);
        self.operators = outer;
        parsed
    }

    /// Parses what lies between the opening bracket that is next and `close`.
    pub fn bracketed<T>(&mut self, close: Token, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.brackets >= MAX_NESTING {
            return self.pass_limit(limits::too_deep, Span::at(self.scanner.at.start));
        }
        let was_predicate = std::mem::take(&mut self.is_predicate);
        self.brackets += 1;
        let parsed = parse(self.past_token());
        self.brackets -= 1;
        self.is_predicate = was_predicate;
        let shown = match close {
            Token::CloseSet => "`}`",
            Token::CloseAngle => "`⟩`",
            Token::CloseFacets => "`]`",
            _ => "`)`",
        };
        parsed.filter(|_| self.scanner.require(close, shown).is_some())
    }

    /// One or more of something, with commas between.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.scanner.accept(Token::Comma) {
            items.push(item(self)?);
        }
        Some(items)
    }

    pub fn arguments(&mut self) -> Option<Vec<Expression>> {
        if self.scanner.at.token != Token::Open {
            return self.scanner.miss("an operator");
        }
        self.bracketed(Token::Close, |this| this.list(Self::expression))
    }

    pub fn primary(&mut self) -> Option<Expression> {
        let start = self.scanner.at.start;
        let shape = match self.scanner.at.token {
            Token::Open => {
                let mut members = self.arguments()?;
                match members.len() {
                    1 => members.remove(0).shape,
                    _ => Shape::Tuple(members),
                }
            }
            Token::OpenAngle => Shape::Tuple(self.bracketed(Token::CloseAngle, |this| this.list(Self::expression))?),
            Token::OpenSet => self.braced()?,
            constant @ (Token::Top | Token::Bottom) => {
                self.scanner.advance();
                if constant == Token::Top { Shape::Top } else { Shape::Bottom }
            }
            _ => match self.scanner.variable() {
                Some(variable) => Shape::Variable(self.note(variable)),
                None => return self.inverse().or_else(|| self.value()),
            },
        };
        Some(self.since(start, shape))
    }

    /// A set, or else brackets around a concept that no set could hold.
    fn braced(&mut self) -> Option<Shape> {
        let mut members = self.bracketed(Token::CloseSet, |this| match this.scanner.at.token {
            Token::CloseSet => Some(Vec::new()),
            _ => this.list(Self::expression),
        })?;
        Some(match &members[..] {
            [Expression { shape: Shape::And(_) | Shape::Or(_) | Shape::Restriction(..), .. }] => {
                members.remove(0).shape
            }
            _ => Shape::Set(members),
        })
    }

    fn inverse(&mut self) -> Option<Expression> {
        let start = self.scanner.at.start;
        if !matches!(self.scanner.keyword(), "inverse" | "inv" | "INVERSE") {
            return None;
        }
        // A role may be called `inv`.
        if self.scanner.in_document && self.is_ahead(|this| this.past_token().word_quantifier()) {
            return None;
        }
        let role = self.attempt(|this| this.scoped(|this| this.deepen().and_then(|()| this.past_token().role())))?;
        Some(self.since(start, Shape::Inverse(Box::new(role))))
    }

    pub fn role(&mut self) -> Option<Expression> {
        self.scoped(|this| {
            let start = this.scanner.at.start;
            if this.negation() {
                let role = this.deepen().and_then(|()| this.role())?;
                return Some(this.since(start, Shape::Not(Box::new(role))));
            }
            if this.scanner.at.token != Token::Open {
                let role = this.inverse().or_else(|| this.name())?;
                return this.postfixes(role, false);
            }
            let mut links = this.bracketed(Token::Close, |this| {
                let mut links = vec![this.role()?];
                while this.infix() == Token::Compose {
                    links.push(this.past_token().role()?);
                }
                Some(links)
            })?;
            let shape = if links.len() == 1 { links.remove(0).shape } else { Shape::Chain(links) };
            this.postfixes(this.since(start, shape), false)
        })
    }

    pub fn postfixes(&mut self, mut operand: Expression, has_facets: bool) -> Option<Expression> {
        for _ in 0..=MAX_NESTING - self.operators.min(MAX_NESTING) {
            let start = operand.span.start;
            let shape = match self.scanner.at.token {
                // At the start of a line a dash is a bullet.
                Token::Inverse
                    if !self.scanner.blanks().contains('\n') || !self.scanner.rest().starts_with(['-', '–']) =>
                {
                    self.scanner.advance();
                    Shape::Inverse(Box::new(operand))
                }
                Token::OpenFacets if has_facets => {
                    match self.attempt(|this| this.bracketed(Token::CloseFacets, |this| this.list(Self::facet))) {
                        Some(facets) => Shape::Facets(Box::new(operand), facets),
                        None => return Some(operand),
                    }
                }
                _ => return Some(operand),
            };
            operand = self.since(start, shape);
        }
        self.pass_limit(limits::too_deep, Span::at(operand.span.start))
    }

    fn facet(&mut self) -> Option<(String, Expression)> {
        let is_iri =
            self.scanner.rest().get(1..).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_alphabetic()));
        let name = match self.scanner.at.token {
            Token::AtLeast | Token::GreaterEqual => "≥",
            Token::AtMost | Token::LessEqual => "≤",
            Token::Greater => ">",
            Token::Less if !is_iri => "<",
            _ => {
                let name = self.scanner.name().or_else(|| self.scanner.miss("a facet such as `≥ 1`"))?;
                let local = name.text.rsplit([':', '#']).next().unwrap_or_default().to_owned();
                return Some((local, self.literal().or_else(|| self.scanner.miss("a literal"))?));
            }
        };
        Some((name.to_owned(), self.past_token().literal().or_else(|| self.scanner.miss("a literal"))?))
    }

    /// A literal or a name.
    pub fn value(&mut self) -> Option<Expression> {
        self.literal().or_else(|| self.name())
    }

    pub fn name(&mut self) -> Option<Expression> {
        let start = self.scanner.at.start;
        let word = self.scanner.name().or_else(|| self.scanner.miss(OPERAND))?;
        let shape = match (word.spelling, &*word.text) {
            (Spelling::Bare, "true" | "false") => {
                Shape::Literal(word.text.into_owned(), Tag::Builtin(Builtin::Boolean))
            }
            _ => Shape::Name(self.note(word)),
        };
        Some(self.since(start, shape))
    }

    fn literal(&mut self) -> Option<Expression> {
        let start = self.scanner.at.start;
        if let Some(text) = self.scanner.number() {
            let datatype = match text {
                _ if text.ends_with(['f', 'F']) => Builtin::Float,
                _ if text.contains(['e', 'E']) => Builtin::Double,
                _ if text.contains('.') => Builtin::Decimal,
                _ => Builtin::Integer,
            };
            let lexical = text.strip_suffix(['f', 'F']).unwrap_or(text).replace(['−', '–'], "-");
            return Some(self.since(start, Shape::Literal(lexical, Tag::Builtin(datatype))));
        }
        let text = self.scanner.string()?;
        let tag = if self.scanner.rest().starts_with("^^") {
            self.scanner.take(2);
            Tag::Datatype(Box::new(self.name()?))
        } else {
            Tag::Language(self.scanner.language_tag().unwrap_or_default().to_owned())
        };
        Some(self.since(start, Shape::Literal(text, tag)))
    }
}
