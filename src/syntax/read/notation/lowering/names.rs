//! Names and literals, and entering the names of an expression into the symbol table.

use std::borrow::Cow;

use super::state::{Lowering, Written, next};
use crate::data::Builtin;
use crate::error::{Result, Span};
use crate::limits::{self, MAX_NESTING};
use crate::syntax::read::notation::expression::{Expression, Shape, Symbol, Tag};
use crate::syntax::read::notation::grammar::{Pair, Rule};
use crate::syntax::read::notation::symbols::{Spelling, Symbols};
use crate::text::unescape;

fn unquoted(text: &str) -> String {
    let mut chars = text.chars();
    chars.next();
    chars.next_back();
    unescape(chars.as_str())
}

/// ASCII has other characters of an IRI as `\u{…}`.
fn iri(text: &str) -> Cow<'_, str> {
    if text.contains("\\u{") { unescape(text).into() } else { text.into() }
}

/// The word with the italic, bold and script letters of formula editors, and with ligatures, made plain.
pub fn plain_letters(word: &str) -> Cow<'_, str> {
    if word.is_ascii() {
        return word.into();
    }
    let plain = |c: char| match c as u32 {
        code @ 0x1D400..=0x1D6A3 => ('A'..='Z').chain('a'..='z').nth((code as usize - 0x1D400) % 52).unwrap_or(c),
        0x210E => 'h',
        _ => c,
    };
    let word = word.replace('ﬁ', "fi").replace('ﬂ', "fl").replace('ﬀ', "ff").replace('ﬃ', "ffi");
    word.chars().map(plain).collect::<String>().into()
}

impl<'t> Written<'t> {
    /// `text` is what the rule `name` matched. A Manchester document spells IRIs, so its letters stay as they are.
    pub fn of(text: &'t str, in_document: bool) -> Self {
        let (spelling, text) = match text {
            _ if text.starts_with('<') => (Spelling::Iri, iri(&text[1..text.len() - 1])),
            _ if text.starts_with(['\'', '‘']) => (Spelling::Quoted, unquoted(text).into()),
            _ if text.contains(':') => (Spelling::Prefixed, text.into()),
            _ if in_document => (Spelling::Bare, text.into()),
            _ => (Spelling::Bare, plain_letters(text)),
        };
        Written { spelling, text }
    }
}

impl<'t> Lowering<'t> {
    pub(super) fn symbol(&mut self, written: Written<'t>) -> Symbol {
        self.written.push(written);
        Symbol(self.written.len() - 1)
    }

    pub(super) fn name(&mut self, text: &'t str) -> Shape {
        let written = Written::of(text, self.in_document);
        match (written.spelling, &*written.text) {
            (Spelling::Bare, "true" | "false") => Shape::Literal(written.text.into(), Tag::Builtin(Builtin::Boolean)),
            _ => Shape::Name(self.symbol(written)),
        }
    }

    pub(super) fn variable(&mut self, text: &'t str) -> Shape {
        let text = text["?".len()..].trim_matches(['<', '>']).into();
        Shape::Variable(self.symbol(Written { spelling: Spelling::Variable, text }))
    }

    pub(super) fn literal(&mut self, pair: Pair) -> Result<Shape> {
        let mut parts = pair.into_inner();
        let first = next(&mut parts);
        let text = self.text(&first);
        if first.as_rule() == Rule::number {
            let datatype = match text {
                _ if text.ends_with(['f', 'F']) => Builtin::Float,
                _ if text.contains(['e', 'E']) => Builtin::Double,
                _ if text.contains('.') => Builtin::Decimal,
                _ => Builtin::Integer,
            };
            let lexical = text.strip_suffix(['f', 'F']).unwrap_or(text).replace(['−', '–'], "-");
            return Ok(Shape::Literal(lexical, Tag::Builtin(datatype)));
        }
        let tag = match parts.next() {
            Some(datatype) if datatype.as_rule() == Rule::name => Tag::Datatype(Box::new(self.expression(datatype)?)),
            language => Tag::Language(language.map_or("", |tag| &self.text(&tag)["@".len()..]).to_owned()),
        };
        Ok(Shape::Literal(unquoted(text), tag))
    }

    /// The spelling of an expression that is a name, and is not interned yet.
    pub fn written(&self, expression: &Expression) -> Option<&Written<'t>> {
        if let Shape::Name(symbol) = expression.shape { Some(&self.written[symbol.0]) } else { None }
    }

    /// The text of an expression that is one plain word, and is not interned yet.
    pub fn bare(&self, expression: &Expression) -> Option<&str> {
        self.written(expression).filter(|word| word.spelling == Spelling::Bare).map(|word| &*word.text)
    }

    /// Enters the names of the expression as symbols, and gives it its place in the original text.
    pub fn intern(&self, expression: &mut Expression, symbols: &mut Symbols) -> Result<()> {
        self.intern_at(expression, symbols, 0)
    }

    fn intern_at(&self, expression: &mut Expression, symbols: &mut Symbols, depth: usize) -> Result<()> {
        expression.span = self.plain.origin(expression.span);
        if depth > MAX_NESTING {
            return Err(limits::too_deep().at(self.document, Span::at(expression.span.start)));
        }
        let mut inner = |part: &mut Expression, levels| self.intern_at(part, symbols, depth + levels);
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
}
