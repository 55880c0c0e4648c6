//! From text to stanzas, without the annotations that are most of a file.

use super::clause::{Clause, ends_in_escape};
use super::remarks::Remarks;
use super::tags::{Use, use_of};
use crate::error::{Document, Error, MAX_REPORTED, Result, Span};
use crate::text::clipped;

#[derive(Default)]
pub struct Stanza<'a> {
    /// `Term` for `[Term]`. The header has none.
    pub heading: &'a str,
    pub span: Span,
    pub line: u32,
    pub clauses: Vec<Clause<'a>>,
}

impl<'a> Stanza<'a> {
    pub fn all<'s>(&'s self, tag: &'s str) -> impl Iterator<Item = &'s Clause<'a>> {
        self.clauses.iter().filter(move |clause| clause.tag == tag)
    }

    pub fn value(&self, tag: &str) -> Option<&'a str> {
        self.all(tag).next().map(Clause::value)
    }
}

/// Reads the header, and then one stanza at a time.
pub struct Scanner<'a> {
    document: Document<'a>,
    offset: usize,
    line: u32,
    /// The stanza whose heading has been read.
    open: Option<Stanza<'a>>,
    errors: Vec<Error>,
    remarks: Remarks,
}

impl<'a> Scanner<'a> {
    pub fn new(document: Document<'a>) -> Self {
        let (errors, remarks) = Default::default();
        Scanner { document, offset: 0, line: 0, open: Some(Stanza::default()), errors, remarks }
    }

    pub fn finish(self) -> Result<Remarks> {
        Error::all(self.errors).map(|()| self.remarks)
    }

    fn end_of_line(&self, start: usize) -> usize {
        let text = self.document.text.as_bytes();
        memchr::memchr(b'\n', &text[start..]).map_or(text.len(), |length| start + length)
    }

    /// The next line, together with those that a backslash joins to it.
    fn next_line(&mut self) -> (&'a str, Span) {
        let (text, start) = (self.document.text, self.offset);
        loop {
            let end = self.end_of_line(self.offset);
            (self.offset, self.line) = (end + 1, self.line + 1);
            let line = text[start..end].trim_ascii();
            if !ends_in_escape(line) {
                return (line, Span { start, end });
            }
            // Files also have a stray backslash at the end of a line, which must not swallow the next clause.
            let next = if end < text.len() { text[end + 1..self.end_of_line(end + 1)].trim() } else { "" };
            let has_tag = next.split_once(':').is_some_and(|(tag, _)| use_of(tag.trim_end()) != Use::Unknown);
            let is_heading = heading(next)
                .is_some_and(|(word, is_alone)| is_alone && word.chars().all(char::is_alphabetic) && !word.is_empty());
            if has_tag || is_heading || next.is_empty() || next.starts_with('!') || line.starts_with('!') {
                return (&line[..line.len() - 1], Span { start, end });
            }
        }
    }

    fn take(&mut self, clause: Clause<'a>, stanza: &mut Stanza<'a>) {
        let Clause { tag, rest, line, .. } = clause;
        let is_annotation =
            matches!(use_of(tag), Use::Annotation | Use::Xref | Use::BeyondOwl) || tag == "property_value";
        self.remarks.annotations += usize::from(is_annotation);
        match use_of(tag) {
            Use::Unknown if use_of(tag.split_whitespace().next().unwrap_or_default()) == Use::Logical => {
                let error = Error::new("this tag has no colon").remedy("expected `tag: value`");
                self.errors.push(error.at(self.document, clause.span));
            }
            Use::Unknown => self.remarks.warn(line, format!("`{}` is no tag of OBO, and is skipped", clipped(tag, 60))),
            _ if is_blank(rest) => self.remarks.warn(line, format!("`{tag}` has no value, and is skipped")),
            Use::Annotation => {}
            Use::Xref if stanza.heading == "Typedef" => stanza.clauses.push(Clause { tag: "xref", ..clause }),
            Use::Xref => {}
            Use::BeyondOwl if clause.value() == "false" => {}
            Use::BeyondOwl => {
                self.remarks.note(line, format!("`{tag}` is an annotation in OWL, and is not reasoned with"))
            }
            Use::Logical | Use::Structural => stanza.clauses.push(clause),
        }
    }
}

/// The word in brackets that a line begins with, and whether at most a comment follows it.
fn heading(line: &str) -> Option<(&str, bool)> {
    let (word, rest) = line.strip_prefix('[')?.split_once(']')?;
    Some((word.trim(), is_blank(rest)))
}

fn is_blank(rest: &str) -> bool {
    matches!(rest.trim_start().as_bytes().first(), None | Some(b'!'))
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Stanza<'a>;

    fn next(&mut self) -> Option<Stanza<'a>> {
        let mut stanza = self.open.take()?;
        while self.offset < self.document.text.len() && self.errors.len() < MAX_REPORTED {
            let line = self.line + 1;
            let (text, span) = self.next_line();
            let text = text.trim_start();
            if let Some((heading, is_alone)) = heading(text) {
                self.open = Some(Stanza { heading, span, line, clauses: Vec::new() });
                if !is_alone {
                    let error = Error::new("there is more on the line of this heading").remedy("begin a new line");
                    self.errors.push(error.at(self.document, span));
                }
                break;
            }
            match text.split_once(':') {
                _ if text.is_empty() || text.starts_with('!') => {}
                _ if text.starts_with('#') => {
                    self.remarks.warn(line, "`#` is taken for `!`, which begins a comment".to_owned());
                }
                Some((tag, rest)) => self.take(Clause { tag: tag.trim_end(), rest, span, line }, &mut stanza),
                None => {
                    let error = Error::new("this line has no tag").remedy("expected `tag: value` or `[Term]`");
                    self.errors.push(error.at(self.document, span));
                }
            }
        }
        Some(stanza)
    }
}
