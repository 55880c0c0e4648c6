//! A short cut past the grammar for functional syntax as programs write it.
//!
//! Reading is most of the time of a question on a large file, and this is several times faster than the generated
//! parser. It gives up on anything unusual, such as a comment or a mistake, and leaves that item to the grammar.

use std::borrow::Cow;

use super::tree::{Node, Tree, unquote};

/// Deeper items go to the grammar, which enforces the limit on nesting.
const MAX_DEPTH: usize = 100;

/// The constructor that starts at `offset`, and the offset after it.
pub fn scan(text: &str, offset: usize) -> Option<(Tree<'_>, usize)> {
    let mut scanner = Scanner { text, offset };
    let tree = scanner.argument(0).filter(|tree| matches!(tree.node, Node::Call(keyword, _) if !keyword.is_empty()))?;
    Some((tree, scanner.offset))
}

struct Scanner<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.offset..]
    }

    fn take(&mut self, length: usize) -> &'a str {
        self.offset += length;
        &self.text[self.offset - length..self.offset]
    }

    /// Takes the bytes that `wanted` accepts, all of which must be ASCII.
    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        self.take(self.rest().iter().take_while(|&&byte| wanted(byte)).count())
    }

    fn argument(&mut self, depth: usize) -> Option<Tree<'a>> {
        let offset = self.offset;
        let node = match self.rest().first()? {
            b'<' => {
                let end = memchr::memchr2(b'>', b'\n', self.rest()).filter(|&end| self.rest()[end] == b'>')?;
                Node::Iri(Cow::Borrowed(&self.take(end + 1)[1..end]))
            }
            b'"' => self.literal()?,
            _ => {
                let word =
                    self.take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b':' | b'-' | b'.'));
                match self.rest().first()? {
                    b'(' if depth < MAX_DEPTH && word.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
                        Node::Call(word, self.arguments(depth + 1)?)
                    }
                    b' ' | b'\n' | b'\t' | b')' if word.contains(':') => Node::Abbreviated(Cow::Borrowed(word)),
                    b' ' if !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit()) => {
                        Node::Number(Cow::Borrowed(word))
                    }
                    _ => return None,
                }
            }
        };
        Some(Tree { offset, node })
    }

    fn arguments(&mut self, depth: usize) -> Option<Vec<Tree<'a>>> {
        let mut arguments = Vec::with_capacity(3);
        self.offset += 1;
        loop {
            self.take_while(|byte| matches!(byte, b' ' | b'\n' | b'\t'));
            if self.rest().first() == Some(&b')') {
                self.offset += 1;
                return Some(arguments);
            }
            arguments.push(self.argument(depth)?);
        }
    }

    fn literal(&mut self) -> Option<Node<'a>> {
        let mut end = 1;
        loop {
            end += memchr::memchr2(b'"', b'\\', self.rest().get(end..)?)?;
            if self.rest()[end] == b'"' {
                break;
            }
            end += 2;
        }
        let lexical = unquote(self.take(end + 1));
        let (mut datatype, mut language) = (None, "");
        if self.rest().starts_with(b"^^") && !self.rest().starts_with(b"^^\"") {
            self.offset += 2;
            let is_iri = |tree: &Tree| matches!(tree.node, Node::Iri(_) | Node::Abbreviated(_));
            datatype = Some(Box::new(self.argument(MAX_DEPTH).filter(is_iri)?));
        } else if self.rest().starts_with(b"@") {
            self.offset += 1;
            language = Some(self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'-'))
                .filter(|tag| !tag.is_empty())?;
        }
        Some(Node::Literal { lexical, datatype, language: Cow::Borrowed(language) })
    }
}
