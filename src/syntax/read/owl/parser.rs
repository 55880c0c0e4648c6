//! The parser of OWL 2 functional syntax, one item at a time, so that a large file is never held as one tree.
//!
//! Every constructor has the form `Keyword(argument …)`. Which arguments it takes is checked when axioms are built. It is
//! written by hand since reading is most of a question's time on a large file, and a generated parser is several times slower.

use std::borrow::Cow;

use super::tree::{Node, Tree, unquote};
use crate::error::{Document, Error, Result, Span};
use crate::limits::{MAX_NESTING, too_deep};
use crate::syntax::read::syntax_error::unexpected;

const NO_BREAK_SPACE: &str = "\u{a0}";
const ARGUMENT: &str = "an IRI, a literal, a number, a constructor or `)`";

pub struct Parser<'a> {
    document: Document<'a>,
    pub offset: usize,
}

/// What stands before the axioms.
pub enum Header<'a> {
    Prefix(&'a str, &'a str),
    /// `Ontology(`, and up to two IRIs.
    Ontology(Vec<Tree<'a>>),
}

fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\t' | b'\r')
}

impl<'a> Parser<'a> {
    pub fn new(document: Document<'a>) -> Self {
        Parser { document, offset: 0 }
    }

    fn rest(&self) -> &'a [u8] {
        &self.document.text.as_bytes()[self.offset..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.offset += length;
        &self.document.text[self.offset - length..self.offset]
    }

    pub fn expected(&self, what: &str) -> Error {
        unexpected(self.document, self.offset, what)
    }

    /// Passes over blanks and comments, and gives the next byte.
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            self.offset += match self.rest() {
                [byte, ..] if is_blank(*byte) => 1,
                [b'#', comment @ ..] => 1 + memchr::memchr(b'\n', comment).unwrap_or(comment.len()),
                rest if rest.starts_with(NO_BREAK_SPACE.as_bytes()) => NO_BREAK_SPACE.len(),
                rest => return rest.first().copied(),
            };
        }
    }

    pub fn accept(&mut self, text: &str) -> bool {
        let is_next = self.peek().is_some() && self.rest().starts_with(text.as_bytes());
        self.offset += if is_next { text.len() } else { 0 };
        is_next
    }

    fn require(&mut self, text: &str) -> Result<()> {
        if self.accept(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    /// The text up to the next delimiter. After a colon, a backslash makes the next character a part of it.
    fn word(&self) -> &'a str {
        let (rest, mut length) = (self.rest(), 0);
        loop {
            length += rest[length..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
            length += match rest[length..] {
                [] | [b'(' | b')' | b'<' | b'>' | b'"' | b'#', ..] => break,
                [byte, ..] if is_blank(byte) => break,
                [b'\\', next, ..] if next.is_ascii() && !is_blank(next) && rest[..length].contains(&b':') => 2,
                ref more if more.starts_with(NO_BREAK_SPACE.as_bytes()) => break,
                _ => 1,
            };
        }
        &self.document.text[self.offset..self.offset + length]
    }

    pub fn header(&mut self) -> Result<Header<'a>> {
        if self.accept("Ontology") {
            self.require("(")?;
            return Ok(Header::Ontology(std::iter::from_fn(|| self.iri()).take(2).collect()));
        }
        if !self.accept("Prefix") {
            return Err(self.expected("`Prefix(…)` or `Ontology(`"));
        }
        self.require("(")?;
        self.peek();
        let (prefix, _) = self.word().split_once(':').ok_or_else(|| self.expected("a prefix and its colon"))?;
        self.offset += prefix.len() + ":".len();
        self.require("=")?;
        let namespace = self.peek().and_then(|_| self.full_iri()).ok_or_else(|| self.expected("an IRI"))?;
        self.require(")").map(|()| Header::Prefix(prefix, namespace))
    }

    /// One constructor with its arguments.
    pub fn item(&mut self) -> Result<Tree<'a>> {
        match self.peek() {
            Some(b'A'..=b'Z' | b'a'..=b'z') => self.call(self.word(), 0),
            _ => Err(self.expected("a constructor or `)`")),
        }
    }

    fn full_iri(&mut self) -> Option<&'a str> {
        let rest = Some(self.rest()).filter(|rest| rest.starts_with(b"<"))?;
        let end = memchr::memchr2(b'>', b'\n', rest).filter(|&end| rest[end] == b'>')?;
        Some(&self.take(end + 1)[1..end])
    }

    fn iri(&mut self) -> Option<Tree<'a>> {
        let (first, offset) = (self.peek()?, self.offset);
        let node = match first {
            b'<' => Node::Iri(Cow::Borrowed(self.full_iri()?)),
            _ => Node::Abbreviated(Cow::Borrowed(self.take(Some(self.word()).filter(|it| it.contains(':'))?.len()))),
        };
        Some(Tree { offset, node })
    }

    fn argument(&mut self, depth: usize) -> Result<Tree<'a>> {
        let offset = self.offset;
        let node = match self.rest().first() {
            Some(b'<') => Node::Iri(Cow::Borrowed(self.full_iri().ok_or_else(|| self.expected(ARGUMENT))?)),
            Some(b'"') => self.literal()?,
            _ => match self.word() {
                word if word.contains(':') => Node::Abbreviated(Cow::Borrowed(self.take(word.len()))),
                word if !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit()) => {
                    Node::Number(Cow::Borrowed(self.take(word.len())))
                }
                word => return self.call(word, depth),
            },
        };
        Ok(Tree { offset, node })
    }

    /// `keyword` is the next word. A bare list has the empty one.
    fn call(&mut self, keyword: &'a str, depth: usize) -> Result<Tree<'a>> {
        let offset = self.offset;
        self.offset += keyword.len();
        if !keyword.bytes().all(|byte| byte.is_ascii_alphabetic()) || !self.accept("(") {
            self.offset = offset;
            return Err(self.expected(if depth == 0 { "a constructor or `)`" } else { ARGUMENT }));
        }
        // The axiom and a datatype are two levels more than its expressions have.
        if depth > MAX_NESTING + 1 {
            return Err(too_deep().at(self.document, Span::at(offset)));
        }
        let mut arguments = Vec::with_capacity(3);
        while !self.accept(")") {
            arguments.push(self.argument(depth + 1)?);
        }
        Ok(Tree { offset, node: Node::Call(keyword, arguments) })
    }

    fn literal(&mut self) -> Result<Node<'a>> {
        let mut end = 1;
        loop {
            let next = self.rest().get(end..).and_then(|rest| memchr::memchr2(b'"', b'\\', rest));
            end += next.ok_or_else(|| self.expected("a literal with a `\"` at its end"))?;
            if self.rest()[end] == b'"' {
                break;
            }
            end += 2;
        }
        let (lexical, mut datatype, mut language) = (unquote(self.take(end + 1)), None, "");
        if self.accept("^^") {
            datatype = Some(Box::new(self.iri().ok_or_else(|| self.expected("an IRI"))?));
        } else if self.accept("@") {
            language =
                self.take(self.rest().iter().take_while(|b| b.is_ascii_alphanumeric() || b"-_".contains(b)).count());
            if language.is_empty() {
                return Err(self.expected("a language tag"));
            }
        }
        Ok(Node::Literal { lexical, datatype, language: Cow::Borrowed(language) })
    }
}
