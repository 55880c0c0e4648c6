//! Reading DL notation and Manchester syntax token by token.
//!
//! No word is reserved: `max` is an operator after a role, and a name anywhere else. So the parser asks for the token
//! that it can use, and the scanner remembers what was asked for in vain at the furthest place, for the error.

use std::borrow::Cow;

use super::latex::WIDE_SPACE;
use super::symbols::Spelling;
use super::token::{MINUS, Token, is_name_char, length_of, token};
use super::verbatim::quotation;
use crate::error::Span;
use crate::text::unescape;

/// A place to come back to.
#[derive(Clone, Copy)]
pub struct Position {
    /// Where the last token ended.
    pub behind: usize,
    /// Where the next begins and ends.
    pub start: usize,
    end: usize,
    pub token: Token,
}

/// A name as it is written.
pub struct Written<'t> {
    pub spelling: Spelling,
    pub text: Cow<'t, str>,
}

impl<'t> Written<'t> {
    pub fn bare(word: &'t str) -> Self {
        Written { spelling: Spelling::Bare, text: plain_letters(word) }
    }
}

pub struct Scanner<'t> {
    text: &'t str,
    pub at: Position,
    /// In a Manchester document a name may have dots and begin with a digit, and `Word:` is a keyword.
    pub in_document: bool,
    pub furthest: usize,
    pub expected: Vec<&'static str>,
}

pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '$' | '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{2061}' | '\u{FEFF}')
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn unquoted(text: &str) -> String {
    let mut chars = text.chars();
    chars.next();
    chars.next_back();
    unescape(chars.as_str())
}

/// The word with the italic, bold and script letters of formula editors, and with ligatures, made plain.
fn plain_letters(word: &str) -> Cow<'_, str> {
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

impl<'t> Scanner<'t> {
    pub fn new(in_document: bool) -> Self {
        let at = Position { behind: 0, start: 0, end: 0, token: Token::End };
        Scanner { text: "", at, in_document, furthest: 0, expected: Vec::new() }
    }

    /// Goes on in `text`, from `offset` to its end.
    pub fn restart(&mut self, text: &'t str, offset: usize) {
        (self.text, self.furthest) = (text, offset);
        self.expected.clear();
        self.move_to(offset);
    }

    fn move_to(&mut self, behind: usize) {
        let mut rest = self.text[behind..].trim_start_matches(is_blank);
        while rest.starts_with('#') {
            rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start_matches(is_blank);
        }
        let (start, (token, length)) = (self.text.len() - rest.len(), token(rest));
        self.at = Position { behind, start, end: start + length, token };
    }

    pub fn rest(&self) -> &'t str {
        &self.text[self.at.start..]
    }

    pub fn slice(&self, span: Span) -> &'t str {
        &self.text[span.start..span.end]
    }

    /// The text of the next token.
    pub fn lexeme(&self) -> &'t str {
        &self.text[self.at.start..self.at.end]
    }

    pub fn take(&mut self, length: usize) -> &'t str {
        let taken = &self.rest()[..length];
        self.move_to(self.at.start + length);
        taken
    }

    pub fn advance(&mut self) {
        self.move_to(self.at.end);
    }

    pub fn accept(&mut self, token: Token) -> bool {
        let is_next = self.at.token == token;
        if is_next {
            self.advance();
        }
        is_next
    }

    /// From `start` to the end of the last token.
    pub fn since(&self, start: usize) -> Span {
        Span { start, end: self.at.behind }
    }

    /// Fails, and notes that `what` would have done here.
    pub fn miss<T>(&mut self, what: &'static str) -> Option<T> {
        if self.at.start > self.furthest {
            self.furthest = self.at.start;
            self.expected.clear();
        }
        if self.at.start == self.furthest && !self.expected.contains(&what) {
            self.expected.push(what);
        }
        None
    }

    pub fn require(&mut self, token: Token, what: &'static str) -> Option<()> {
        if self.accept(token) { Some(()) } else { self.miss(what) }
    }

    /// What stands between the last token and the next.
    pub fn blanks(&self) -> &'t str {
        &self.text[self.at.behind..self.at.start]
    }

    pub fn follows_blank(&self) -> bool {
        self.at.behind < self.at.start
    }

    /// Whether a line end, a tab or a wide space stands before the next token.
    pub fn follows_gap(&self) -> bool {
        self.blanks().contains(['\n', '\t']) || self.blanks().contains(WIDE_SPACE)
    }

    /// Whether a gap stands before the next token, or one formula in dollars ends there and another begins.
    pub fn follows_break(&self) -> bool {
        self.follows_gap() || self.blanks().contains("$ $")
    }

    /// The next word if it is not the beginning of a longer name, and else nothing.
    pub fn keyword(&self) -> &'t str {
        let after = &self.text[self.at.end..];
        let goes_on =
            || after.starts_with('\'') || after.strip_prefix(['-', ':']).is_some_and(|r| r.starts_with(is_name_char));
        if self.at.token == Token::Word && !goes_on() { self.lexeme() } else { "" }
    }

    /// The next word, if a colon is attached to it.
    pub fn heading(&self) -> Option<&'t str> {
        (self.at.token == Token::Word && self.text[self.at.end..].starts_with(':')).then(|| self.lexeme())
    }

    /// The length of the word, or of the local part of a prefixed name, that `text` begins with.
    fn word_length(&self, text: &str, is_local: bool) -> usize {
        let Some(first) = text.chars().next() else { return 0 };
        let is_loose = is_local || (self.in_document && first.is_ascii());
        if !(first.is_alphabetic() || first == '_' || (is_loose && (is_name_char(first) || first == '%'))) {
            return 0;
        }
        let mut end = first.len_utf8();
        loop {
            end += length_of(&text[end..], is_name_char);
            let rest = &text[end..];
            let inner = |mark: char| {
                let after = rest.trim_start_matches(mark);
                after.starts_with(is_name_char).then_some(rest.len() - after.len())
            };
            let more = match rest.chars().next() {
                Some('-') => inner('-').or((self.in_document && !rest.starts_with("->")).then_some(1)),
                Some('.') if self.in_document => inner('.'),
                Some(c @ ('\'' | '′')) => Some(c.len_utf8()),
                Some(c @ ('%' | '/' | '&' | '+' | '·')) if self.in_document => Some(c.len_utf8()),
                _ => None,
            };
            let Some(more) = more else { return end };
            end += more;
        }
    }

    fn iri_length(text: &str) -> Option<usize> {
        let inner = text.strip_prefix('<').filter(|inner| !inner.starts_with('='))?;
        inner.find(['<', '>', ' ', '\n']).filter(|&end| inner[end..].starts_with('>')).map(|end| end + 2)
    }

    /// The spelling and length of the name that `text` begins with.
    fn name_in(&self, text: &str) -> Option<(Spelling, usize)> {
        let quoted =
            |close, has_escapes, empty| quotation(text, close, has_escapes, "\n").filter(|&length| length > empty);
        match text.chars().next()? {
            '<' => Some((Spelling::Iri, Self::iri_length(text)?)),
            '\'' => Some((Spelling::Quoted, quoted('\'', true, "''".len())?)),
            '‘' => Some((Spelling::Quoted, quoted('’', false, "‘’".len())?)),
            _ => {
                let word = self.word_length(text, false);
                match text[word..].strip_prefix(':').map(|local| self.word_length(local, true)) {
                    Some(local @ 1..) => Some((Spelling::Prefixed, word + 1 + local)),
                    // The OWL API writes the IRI of a namespace as its prefix alone. A keyword is a capitalised word.
                    Some(_) if self.in_document => {
                        let is_keyword =
                            text.starts_with(char::is_uppercase) && text[..word].contains(char::is_lowercase);
                        (word > 0 && !is_keyword).then_some((Spelling::Prefixed, word + 1))
                    }
                    _ => (word > 0).then_some((Spelling::Bare, word)),
                }
            }
        }
    }

    pub fn is_at_name(&self) -> bool {
        self.name_in(self.rest()).is_some()
    }

    pub fn name(&mut self) -> Option<Written<'t>> {
        let (spelling, length) = self.name_in(self.rest())?;
        let text = self.take(length);
        let text = match spelling {
            Spelling::Iri => text[1..length - 1].into(),
            Spelling::Quoted => unquoted(text).into(),
            Spelling::Bare if !self.in_document => plain_letters(text),
            _ => text.into(),
        };
        Some(Written { spelling, text })
    }

    pub fn variable(&mut self) -> Option<Written<'t>> {
        let text = self.rest().strip_prefix('?')?;
        let name = self.name_in(text).filter(|(spelling, _)| matches!(spelling, Spelling::Iri | Spelling::Prefixed));
        let length =
            name.map(|(_, length)| length).or(Some(self.word_length(text, true)).filter(|&length| length > 0))?;
        Some(Written { spelling: Spelling::Variable, text: self.take(1 + length)[1..].trim_matches(['<', '>']).into() })
    }

    /// `ex:` or `:`, and the IRI after it.
    pub fn prefix_declaration(&mut self) -> Option<(&'t str, &'t str)> {
        let length = self.word_length(self.rest(), false);
        if !self.rest()[length..].starts_with(':') {
            return self.miss("a prefix such as `ex:`");
        }
        let prefix = &self.take(length + 1)[..length];
        let length = Self::iri_length(self.rest()).or_else(|| self.miss("an IRI in `<…>`"))?;
        Some((prefix, &self.take(length)[1..length - 1]))
    }

    pub fn string(&mut self) -> Option<String> {
        let length = match self.rest().chars().next()? {
            '"' => quotation(self.rest(), '"', true, "")?,
            '“' => quotation(self.rest(), '”', false, "")?,
            _ => return None,
        };
        Some(unquoted(self.take(length)))
    }

    pub fn language_tag(&mut self) -> Option<&'t str> {
        let length = length_of(self.rest().strip_prefix('@')?, |c| c.is_ascii_alphanumeric() || c == '-');
        (length > 0).then(|| &self.take(1 + length)[1..])
    }

    pub fn digits(&mut self) -> Option<&'t str> {
        let length = digits(self.rest());
        (length > 0).then(|| self.take(length))
    }

    /// `42`, `-1.5`, `.5f`, `1e3` or `INFf`.
    pub fn number(&mut self) -> Option<&'t str> {
        let text = self.rest();
        let unsigned = text.strip_prefix(|c| c == '+' || MINUS.contains(&c)).unwrap_or(text);
        let mut rest = &unsigned[digits(unsigned)..];
        if let Some(fraction) = rest.strip_prefix('.').filter(|fraction| digits(fraction) > 0) {
            rest = &fraction[digits(fraction)..];
        }
        if rest.len() == unsigned.len() {
            rest = unsigned.strip_prefix("INFf").or(text.strip_prefix("NaNf"))?;
        } else {
            let exponent = rest.strip_prefix(['e', 'E']).map(|e| e.strip_prefix(['+', '-']).unwrap_or(e));
            rest = exponent.filter(|e| digits(e) > 0).map_or(rest, |e| &e[digits(e)..]);
            rest = rest.strip_prefix(['f', 'F']).unwrap_or(rest);
        }
        (!rest.starts_with(is_name_char)).then(|| self.take(text.len() - rest.len()))
    }
}
