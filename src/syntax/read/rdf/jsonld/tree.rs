//! JSON as a tree that knows where each value and each key stands.

use std::borrow::Cow;

use crate::error::{Document, Error, Result, Span};
use crate::limits::{MAX_NESTING, too_deep};
use crate::syntax::read::line_ends::string_length;

/// One level of an expression takes up to four: a node, the array of a property's values, `@list` and its array.
const MAX_DEPTH: usize = 4 * MAX_NESTING + 8;

pub struct Json<'a> {
    pub span: Span,
    pub value: Value<'a>,
}

pub enum Value<'a> {
    Null,
    Boolean(&'a str),
    Number(&'a str),
    String(Cow<'a, str>),
    Array(Vec<Json<'a>>),
    /// A key that is repeated keeps all its values.
    Object(Vec<Entry<'a>>),
}

pub struct Entry<'a> {
    pub offset: usize,
    pub key: Cow<'a, str>,
    pub value: Json<'a>,
}

impl<'a> Json<'a> {
    pub fn as_str(&self) -> Option<&str> {
        if let Value::String(text) = &self.value { Some(text) } else { None }
    }

    pub fn entries(&self) -> Option<&[Entry<'a>]> {
        if let Value::Object(entries) = &self.value { Some(entries) } else { None }
    }

    /// The members of an array, or else the value itself.
    pub fn items(&self) -> &[Json<'a>] {
        if let Value::Array(items) = &self.value { items } else { std::slice::from_ref(self) }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.value, Value::Null)
    }
}

/// What serde says is wrong, without its position.
pub fn complaint(error: &serde_json::Error) -> Error {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let remedy = if error.is_eof() { "is the file cut short?" } else { "correct it here or just before" };
    Error::new(format!("malformed JSON: {cause}")).remedy(remedy)
}

pub fn parse(document: Document<'_>) -> Result<Json<'_>> {
    serde_json::from_str::<serde::de::IgnoredAny>(document.text).map_err(|error| {
        let before = document.text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        complaint(&error).at(document, Span::at(offset))
    })?;
    Cursor { document, offset: 0 }.value(0)
}

/// A place in a text that is known to be valid JSON.
struct Cursor<'a> {
    document: Document<'a>,
    offset: usize,
}

impl<'a> Cursor<'a> {
    /// Moves to the next value, key or closing bracket, and gives the text from there on.
    fn next(&mut self) -> &'a str {
        let rest = self.document.text[self.offset..].trim_start_matches([' ', '\t', '\n', '\r', ',', ':']);
        self.offset = self.document.text.len() - rest.len();
        rest
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.offset += length;
        &self.document.text[self.offset - length..self.offset]
    }

    fn string(&mut self) -> Result<Cow<'a, str>> {
        let (rest, start) = (self.next(), self.offset);
        let quoted = self.take(string_length(rest.as_bytes(), 1).expect("the JSON is valid"));
        if !quoted.contains('\\') {
            return Ok(quoted[1..quoted.len() - 1].into());
        }
        // Half a surrogate pair shows only now.
        serde_json::from_str(quoted).map(Cow::Owned).map_err(|it| complaint(&it).at(self.document, Span::at(start)))
    }

    fn members<T>(&mut self, mut member: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut members = Vec::with_capacity(1);
        self.take(1);
        while !self.next().starts_with([']', '}']) {
            members.push(member(self)?);
        }
        self.take(1);
        Ok(members)
    }

    fn value(&mut self, depth: usize) -> Result<Json<'a>> {
        let (rest, start) = (self.next(), self.offset);
        let word = || rest.find(|c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c)).unwrap_or(rest.len());
        let value = match rest.as_bytes()[0] {
            b'[' | b'{' if depth == MAX_DEPTH => return Err(too_deep().at(self.document, Span::at(start))),
            b'[' => Value::Array(self.members(|this| this.value(depth + 1))?),
            b'{' => Value::Object(self.members(|this| {
                Ok(Entry { offset: this.offset, key: this.string()?, value: this.value(depth + 1)? })
            })?),
            b'"' => Value::String(self.string()?),
            _ => match self.take(word()) {
                "null" => Value::Null,
                word @ ("true" | "false") => Value::Boolean(word),
                number => Value::Number(number),
            },
        };
        Ok(Json { span: Span { start, end: self.offset }, value })
    }
}
