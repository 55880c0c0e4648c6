//! What the lowering of one line keeps: where its pairs are in the text, and the names that it has met.

use std::borrow::Cow;

use crate::error::{Document, Error, Span};
use crate::syntax::read::notation::grammar::{self, Mismatch, Pair, Pairs, Rule};
use crate::syntax::read::notation::latex::Plain;
use crate::syntax::read::notation::notes::Note;
use crate::syntax::read::notation::symbols::Spelling;

/// A name as it is written.
pub struct Written<'t> {
    pub spelling: Spelling,
    pub text: Cow<'t, str>,
}

pub struct Lowering<'t> {
    pub plain: &'t Plain<'t>,
    pub document: Document<'t>,
    /// Whether the text is a Manchester document.
    pub(super) in_document: bool,
    /// What the symbols of expressions stand for until they are interned.
    pub(super) written: Vec<Written<'t>>,
    /// How many brackets, and how many operators, lie above the pair at hand.
    pub(super) brackets: usize,
    pub(super) operators: usize,
    /// The address of the text that the pairs at hand are from, and its offset in the plain text.
    parsed_at: (usize, usize),
    /// How what could mean two things was read.
    pub notes: Vec<Note>,
}

impl<'t> Lowering<'t> {
    pub fn new(document: Document<'t>, plain: &'t Plain<'t>, in_document: bool) -> Self {
        Lowering {
            plain,
            document,
            in_document,
            written: Vec::new(),
            brackets: 0,
            operators: 0,
            parsed_at: (0, 0),
            notes: Vec::new(),
        }
    }

    /// Forgets the names of the last section.
    pub fn restart(&mut self) {
        self.written.clear();
        (self.brackets, self.operators) = (0, 0);
    }

    /// `text` is the plain text from `offset` on, or a copy in which some letters are masked.
    pub fn parse<'p>(&mut self, rule: Rule, text: &'p str, offset: usize) -> std::result::Result<Pairs<'p>, Mismatch> {
        self.parsed_at = (text.as_ptr().addr(), offset);
        grammar::parse(rule, text, offset)
    }

    /// Where the pair is in the plain text. This is quicker than asking pest for the span.
    pub fn span(&self, pair: &Pair) -> Span {
        let (text, (address, offset)) = (pair.as_str(), self.parsed_at);
        let start = text.as_ptr().addr() - address + offset;
        Span { start, end: start + text.len() }
    }

    pub fn text(&self, pair: &Pair) -> &'t str {
        self.slice(self.span(pair))
    }

    pub(super) fn slice(&self, span: Span) -> &'t str {
        &self.plain.text[span.start..span.end]
    }

    pub fn locate(&self, error: Error, span: Span) -> Error {
        error.at(self.document, self.plain.origin(span))
    }

    pub(super) fn unexpected(&self, span: Span, expected: &str) -> Error {
        grammar::unexpected(self.plain, self.document, span, expected)
    }

    /// Says how the text at this offset of the plain text was read.
    pub fn note(&mut self, offset: usize, text: String) {
        self.notes.push(Note { offset: self.plain.origin(Span::at(offset)).start, text });
    }
}

/// The next pair, where the grammar demands one.
pub fn next<'p>(pairs: &mut impl Iterator<Item = Pair<'p>>) -> Pair<'p> {
    pairs.next().expect("the rule has this part")
}
