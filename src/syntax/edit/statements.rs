//! The extents of the statements of a Turtle document, and of their parts. The document has been read, so it is
//! well-formed, and the triples are counted in the order in which its parser gave them.

use std::ops::Range;

use crate::error::Span;
use crate::syntax::read::string_length;

pub struct Statement {
    /// With its dot.
    pub span: Span,
    pub triples: Range<usize>,
    /// Those in the brackets of its subject, and those after the subject.
    pub lists: [Vec<Predicate>; 2],
}

/// A predicate with its objects.
pub struct Predicate {
    pub span: Span,
    /// The `;` after it, if there is one.
    pub separator: Span,
    pub objects: Vec<Object>,
}

pub struct Object {
    pub span: Span,
    /// The `,` after it, if there is one.
    pub separator: Span,
    pub triple: usize,
    /// Those in its brackets, or in the brackets of its members.
    pub lists: Vec<Vec<Predicate>>,
}

#[derive(Default)]
pub struct Outline<'t> {
    text: &'t str,
    offset: usize,
    pub statements: Vec<Statement>,
    /// Each with its namespace, and the offset from which it holds.
    pub prefixes: Vec<(&'t str, &'t str, usize)>,
    pub triples: usize,
}

impl<'t> Outline<'t> {
    /// `None` if the document has named graphs, or nests too deeply.
    pub fn of(text: &'t str) -> Option<Outline<'t>> {
        let mut outline = Outline { text, ..Outline::default() };
        while outline.peek().is_some() {
            outline.statement()?;
        }
        Some(outline)
    }

    fn peek(&mut self) -> Option<u8> {
        loop {
            let rest = self.text[self.offset..].trim_ascii_start();
            self.offset = self.text.len() - rest.len();
            match rest.bytes().next() {
                Some(b'#') => self.offset += rest.find('\n').unwrap_or(rest.len()),
                next => return next,
            }
        }
    }

    fn accept(&mut self, sign: u8) -> Option<Span> {
        (self.peek()? == sign).then(|| {
            self.offset += 1;
            Span { start: self.offset - 1, end: self.offset }
        })
    }

    /// An IRI, a name, a number or a literal.
    fn token(&mut self) -> Option<&'t str> {
        let (first, start) = (self.peek()?, self.offset);
        let rest = &self.text.as_bytes()[start..];
        let mut length = match first {
            b'<' => memchr::memchr(b'>', rest)? + 1,
            b'"' | b'\'' => string_length(rest, if rest.starts_with(&[first; 3]) { 3 } else { 1 })?,
            _ => 0,
        };
        if length == 0 {
            while let Some(&byte) = rest.get(length).filter(|it| !b" \t\r\n#;,()[]{}<\"'".contains(it)) {
                length += 1 + usize::from(byte == b'\\');
            }
            // A dot at the end of a name is that of the statement.
            while rest[..length].ends_with(b".") && !rest[..length].ends_with(b"\\.") {
                length -= 1;
            }
        }
        self.offset += (length > 0).then_some(length)?;
        let mut end = self.offset;
        if matches!(first, b'"' | b'\'') && matches!(self.peek(), Some(b'^' | b'@')) {
            self.offset += if self.peek()? == b'^' { 2 } else { 0 };
            self.token()?;
            end = self.offset;
        }
        self.offset = end;
        Some(&self.text[start..end])
    }

    fn statement(&mut self) -> Option<()> {
        let (start, first, mut inside) = (self.offset, self.triples, Vec::new());
        match self.peek()? {
            b'[' | b'(' => inside = self.term(0, false)?.0.into_iter().next().unwrap_or_default(),
            _ => {
                if let word @ ("prefix" | "base") = self.token()?.to_ascii_lowercase().trim_start_matches('@') {
                    let prefix = if word == "prefix" { self.token()?.strip_suffix(':') } else { None };
                    let namespace = self.token()?.trim_matches(['<', '>']);
                    self.prefixes.extend(prefix.map(|prefix| (prefix, namespace, self.offset)));
                    self.accept(b'.');
                    return Some(());
                }
            }
        }
        let (outside, end) = (self.predicates(0)?, self.accept(b'.')?.end);
        self.statements.push(Statement {
            span: Span { start, end },
            triples: first..self.triples,
            lists: [inside, outside],
        });
        Some(())
    }

    fn predicates(&mut self, depth: usize) -> Option<Vec<Predicate>> {
        let mut predicates = Vec::new();
        while !matches!(self.peek()?, b'.' | b']') {
            let (start, mut objects) = (self.offset, Vec::<Object>::new());
            self.token()?;
            while objects.last().is_none_or(|last| last.separator.end > 0) {
                let start = self.peek().map(|_| self.offset)?;
                let (lists, triple) = self.term(depth + 1, true)?;
                let span = Span { start, end: self.offset };
                objects.push(Object { span, separator: self.accept(b',').unwrap_or_default(), triple, lists });
            }
            let (span, mut separator) =
                (Span { start, end: objects.last()?.span.end }, self.accept(b';').unwrap_or_default());
            while let Some(more) = self.accept(b';') {
                separator.end = more.end;
            }
            predicates.push(Predicate { span, separator, objects });
        }
        Some(predicates)
    }

    /// The lists of predicates in a term, and the triple that it is the object of.
    fn term(&mut self, depth: usize, is_object: bool) -> Option<(Vec<Vec<Predicate>>, usize)> {
        (depth < 4 * crate::limits::MAX_NESTING).then_some(())?;
        let (mut lists, first) = (Vec::new(), self.triples);
        if self.accept(b'(').is_some() {
            // The triple of a collection comes before those of its cells.
            self.triples += usize::from(is_object);
            while self.accept(b')').is_none() {
                lists.extend(self.term(depth + 1, true)?.0);
                self.triples += 1;
            }
            return Some((lists, first));
        }
        if self.accept(b'[').is_some() {
            lists.push(self.predicates(depth)?);
            self.accept(b']')?;
        } else {
            self.token()?;
        }
        self.triples += usize::from(is_object);
        Some((lists, self.triples.saturating_sub(1)))
    }
}
