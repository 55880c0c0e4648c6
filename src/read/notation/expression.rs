//! Expressions as they are written, before anything is known of their names.

use pest::iterators::Pair;

use super::Rule;
use super::symbols::{Spelling, Symbol, Symbols};
use crate::data::Builtin;
use crate::error::{Document, Result, Span};
use crate::limits::{self, MAX_NESTING};
use crate::ontology::Bound;
use crate::text::unescape;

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

pub struct Reader<'r> {
    pub symbols: &'r mut Symbols,
    pub document: Document<'r>,
    /// Where in the document the parser's input began.
    pub offset: usize,
}

/// The children of a pair, without punctuation.
pub fn children(pair: Pair<'_, Rule>) -> impl DoubleEndedIterator<Item = Pair<'_, Rule>> {
    use Rule::*;
    pair.into_inner()
        .filter(|child| !matches!(child.as_rule(), dot | close | close_set | inverse_word | value | arrow | EOI))
}

fn unquoted(text: &str) -> String {
    let mut chars = text.chars();
    chars.next();
    chars.next_back();
    unescape(chars.as_str())
}

impl Reader<'_> {
    pub fn span(&self, pair: &Pair<Rule>) -> Span {
        let start = self.offset + pair.as_span().start();
        Span { start, end: start + pair.as_str().trim_end().len() }
    }

    pub fn read(&mut self, pair: Pair<Rule>) -> Result<Expression> {
        self.nested(pair, 0)
    }

    pub fn read_all<'i>(&mut self, pairs: impl Iterator<Item = Pair<'i, Rule>>) -> Result<Vec<Expression>> {
        self.all(pairs, 0)
    }

    fn all<'i>(&mut self, pairs: impl Iterator<Item = Pair<'i, Rule>>, depth: usize) -> Result<Vec<Expression>> {
        pairs.map(|pair| self.nested(pair, depth)).collect()
    }

    fn nested(&mut self, pair: Pair<Rule>, depth: usize) -> Result<Expression> {
        let (span, rule, text) = (self.span(&pair), pair.as_rule(), pair.as_str());
        let mut parts: Vec<_> = children(pair).collect();
        let levels = match rule {
            Rule::operand | Rule::role => parts.len() - 1,
            Rule::role_group => parts.len() / 2,
            Rule::expression => {
                parts.iter().filter(|part| part.as_rule() == Rule::compose).count().max(usize::from(parts.len() > 1))
            }
            _ => usize::from(rule == Rule::inverse),
        };
        let depth = depth + levels;
        if depth > MAX_NESTING {
            return Err(limits::too_deep().at(self.document, Span::at(span.start)));
        }
        let shape = match rule {
            Rule::expression | Rule::role_group => {
                return self.infixes(&parts, &[Rule::or, Rule::and, Rule::compose], depth);
            }
            Rule::operand | Rule::role => return self.operand(parts, span, depth),
            Rule::group if parts.len() == 1 => return self.nested(parts.remove(0), depth),
            Rule::group => Shape::Tuple(self.all(parts.into_iter(), depth + 1)?),
            Rule::set => Shape::Set(self.all(parts.into_iter(), depth + 1)?),
            Rule::top => Shape::Top,
            Rule::bottom => Shape::Bottom,
            Rule::inverse => Shape::Inverse(Box::new(self.nested(parts.remove(0), depth)?)),
            Rule::literal => self.literal(parts)?,
            Rule::variable => {
                Shape::Variable(self.symbols.intern(Spelling::Variable, text[1..].trim_matches(['<', '>']), span))
            }
            Rule::name => self.name(&parts[0], span),
            Rule::atom => {
                let arguments = parts.pop().into_iter().flat_map(children);
                Shape::Atom(self.all(parts.into_iter().chain(arguments), depth)?)
            }
            Rule::has_value => {
                let [role, value] = [0, 1].map(|i| self.nested(parts[i].clone(), depth).map(Box::new));
                Shape::Restriction(Quantifier::Value, role?, Some(value?))
            }
            _ => self.restriction(parts, None, depth)?,
        };
        Ok(Expression { shape, span })
    }

    /// Groups operands and the operators between them, loosest operator first.
    fn infixes(&mut self, parts: &[Pair<Rule>], operators: &[Rule], depth: usize) -> Result<Expression> {
        let ([operator, tighter @ ..], [_, _, ..]) = (operators, parts) else {
            return self.nested(parts[0].clone(), depth);
        };
        let groups = parts.split(|part| part.as_rule() == *operator);
        let mut operands = groups.map(|group| self.infixes(group, tighter, depth)).collect::<Result<Vec<_>>>()?;
        let span = Span { start: operands[0].span.start, end: operands[operands.len() - 1].span.end };
        let shape = match operator {
            _ if operands.len() == 1 => return Ok(operands.remove(0)),
            Rule::or => Shape::Or(operands),
            Rule::and => Shape::And(operands),
            _ => Shape::Chain(operands),
        };
        Ok(Expression { shape, span })
    }

    fn operand(&mut self, mut parts: Vec<Pair<Rule>>, span: Span, depth: usize) -> Result<Expression> {
        let prefixes = parts
            .iter()
            .take_while(|part| matches!(part.as_rule(), Rule::not | Rule::quantified | Rule::worded))
            .count();
        let postfixes = parts.split_off(prefixes + 1);
        let mut expression = self.nested(parts.remove(prefixes), depth)?;
        for postfix in postfixes {
            let span = Span { start: expression.span.start, end: self.span(&postfix).end };
            let shape = match postfix.as_rule() {
                Rule::facets => Shape::Facets(
                    Box::new(expression),
                    children(postfix).map(|f| self.facet(f)).collect::<Result<_>>()?,
                ),
                _ => Shape::Inverse(Box::new(expression)),
            };
            expression = Expression { shape, span };
        }
        for prefix in parts.into_iter().rev() {
            let span = Span { start: self.span(&prefix).start, end: span.end };
            let shape = match prefix.as_rule() {
                Rule::not => Shape::Not(Box::new(expression)),
                _ => self.restriction(children(prefix).collect(), Some(expression), depth)?,
            };
            expression = Expression { shape, span };
        }
        Ok(expression)
    }

    /// `parts` are a role and a quantifier, in either order.
    fn restriction(&mut self, mut parts: Vec<Pair<Rule>>, filler: Option<Expression>, depth: usize) -> Result<Shape> {
        let role = parts.remove(usize::from(parts[0].as_rule() != Rule::role));
        let role = Box::new(self.nested(role, depth)?);
        let quantifier = match parts[0].as_rule() {
            Rule::exists | Rule::some => Quantifier::Exists,
            Rule::for_all | Rule::only => Quantifier::ForAll,
            Rule::self_word => Quantifier::HasSelf,
            _ => {
                let count: Vec<_> = children(parts.remove(0)).collect();
                let bound = match count[0].as_rule() {
                    Rule::at_least | Rule::min => Bound::AtLeast,
                    Rule::at_most | Rule::max => Bound::AtMost,
                    _ => Bound::Exactly,
                };
                let n =
                    limits::cardinality(count[1].as_str()).map_err(|e| e.at(self.document, self.span(&count[1])))?;
                Quantifier::Count(bound, n)
            }
        };
        Ok(match filler {
            Some(word)
                if quantifier == Quantifier::Exists && matches!(self.symbols.bare(&word), Some("Self" | "self")) =>
            {
                self.symbols.release(&word);
                Shape::Restriction(Quantifier::HasSelf, role, None)
            }
            filler => Shape::Restriction(quantifier, role, filler.map(Box::new)),
        })
    }

    fn facet(&mut self, pair: Pair<Rule>) -> Result<(String, Expression)> {
        let parts: Vec<_> = children(pair).collect();
        let name = match parts[0].as_rule() {
            Rule::at_least => "≥",
            Rule::at_most => "≤",
            Rule::strictly => parts[0].as_str(),
            _ => parts[0].as_str().trim_end_matches('>').rsplit([':', '#']).next().unwrap_or_default(),
        };
        Ok((name.to_owned(), self.read(parts[1].clone())?))
    }

    fn name(&mut self, pair: &Pair<Rule>, span: Span) -> Shape {
        let text = pair.as_str();
        Shape::Name(match pair.as_rule() {
            Rule::word if text == "true" || text == "false" => {
                return Shape::Literal(text.to_owned(), Tag::Builtin(Builtin::Boolean));
            }
            Rule::iri => self.symbols.intern(Spelling::Iri, &text[1..text.len() - 1], span),
            Rule::quoted => self.symbols.intern(Spelling::Quoted, &unquoted(text), span),
            Rule::prefixed => self.symbols.intern(Spelling::Prefixed, text, span),
            _ => self.symbols.intern(
                Spelling::Bare,
                &plain_letters(text.rsplit('{').next().unwrap_or(text).trim_end_matches('}')),
                span,
            ),
        })
    }

    fn literal(&mut self, parts: Vec<Pair<Rule>>) -> Result<Shape> {
        let text = parts[0].as_str();
        if parts[0].as_rule() == Rule::number {
            let datatype = match text {
                _ if text.ends_with(['f', 'F']) => Builtin::Float,
                _ if text.contains(['e', 'E']) => Builtin::Double,
                _ if text.contains('.') => Builtin::Decimal,
                _ => Builtin::Integer,
            };
            return Ok(Shape::Literal(
                text.strip_suffix(['f', 'F']).unwrap_or(text).replace(['−', '–'], "-"),
                Tag::Builtin(datatype),
            ));
        }
        let tag = match parts.get(1) {
            Some(datatype) if datatype.as_rule() == Rule::name => Tag::Datatype(Box::new(self.read(datatype.clone())?)),
            language => Tag::Language(language.map_or("", Pair::as_str).to_owned()),
        };
        Ok(Shape::Literal(unquoted(text), tag))
    }
}

/// The word with the italic and bold letters of formula editors, ligatures and LaTeX's `\_` made plain.
fn plain_letters(word: &str) -> std::borrow::Cow<'_, str> {
    if word.is_ascii() && !word.contains('\\') {
        return word.into();
    }
    let plain = |c: char| match c as u32 {
        code @ 0x1D400..=0x1D6A3 => ('A'..='Z').chain('a'..='z').nth((code as usize - 0x1D400) % 52).unwrap_or(c),
        0x210E => 'h',
        _ => c,
    };
    let word = word.replace('\\', "").replace('ﬁ', "fi").replace('ﬂ', "fl").replace('ﬀ', "ff").replace('ﬃ', "ffi");
    word.chars().map(plain).collect::<String>().into()
}
