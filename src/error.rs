//! Errors that say what is wrong, where, and what to do.

use std::fmt;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::remedy::{Remedy, Setting};
use crate::text::{joined, printable};

pub type Result<T> = std::result::Result<T, Error>;

/// One or more mistakes in a file, a query or a request.
///
/// `Display` shows each with its file, line, column, cause and remedy, as far as they are known.
#[derive(Debug, Clone)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
}

/// What sort of thing has gone wrong.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A document, a query or an interpretation breaks the rules of its syntax.
    #[default]
    Malformed,
    /// A file cannot be read or written.
    Io,
    /// A query has a name that the ontology does not have, or has twice.
    UnknownName,
    /// No one file stands for an import, or for a JSON-LD context.
    MissingImport,
    /// The input is past one of the stated limits.
    Limit,
    /// The input is sound, but what was asked cannot be done with it.
    Usage,
    /// An outside reasoner is not known, or cannot be run.
    Reasoner,
    /// dlfol has noticed a fault of its own.
    Internal,
}

/// One mistake of an [`Error`], in parts.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mistake {
    /// What is wrong.
    pub cause: String,
    /// What to do about it.
    pub remedy: Option<String>,
    /// The document that it is in. A query has none.
    pub file: Option<String>,
    /// Counted from 1.
    pub line: Option<usize>,
    /// Counted from 1, in characters.
    pub column: Option<usize>,
    /// The characters from there that are at fault, as far as they are on that line.
    pub length: usize,
}

#[derive(Debug, Clone, Default)]
struct Diagnostic {
    kind: ErrorKind,
    cause: String,
    /// The `file` or `file:line` that the cause begins with.
    place: Option<String>,
    remedy: Option<Remedy>,
    excerpts: Vec<Excerpt>,
}

/// A place with the text around it. It outlives its document.
#[derive(Debug, Clone)]
pub struct Excerpt {
    file: String,
    line: usize,
    column: usize,
    length: usize,
    before: String,
    marked: String,
    after: String,
}

/// A text with the name under which messages speak of it. A query has the empty name.
#[derive(Clone, Copy)]
pub struct Document<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

/// A range of bytes in a [`Document`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn at(offset: usize) -> Span {
        Span { start: offset, end: offset }
    }
}

/// Readers stop after this many mistakes: later ones mostly follow from the first.
pub const MAX_REPORTED: usize = 20;

impl Error {
    /// An error in the input's form, as most are.
    pub(crate) fn new(cause: impl Into<String>) -> Error {
        Error::of(ErrorKind::Malformed, cause)
    }

    pub(crate) fn of(kind: ErrorKind, cause: impl Into<String>) -> Error {
        Error { diagnostics: vec![Diagnostic { kind, cause: cause.into(), ..Diagnostic::default() }] }
    }

    pub(crate) fn remedy(mut self, remedy: impl Into<Remedy>) -> Error {
        self.diagnostics[0].remedy = Some(remedy.into());
        self
    }

    /// Adds a place to show. An error may have several.
    pub(crate) fn at(self, document: Document, span: Span) -> Error {
        self.showing(Excerpt::new(document, span))
    }

    pub(crate) fn showing(mut self, excerpt: Excerpt) -> Error {
        self.diagnostics[0].excerpts.push(excerpt);
        self
    }

    /// Names a place whose text is no longer at hand.
    pub(crate) fn in_place(mut self, place: &str) -> Error {
        self.diagnostics[0].cause.insert_str(0, &format!("{place}: "));
        self.diagnostics[0].place = Some(place.to_owned());
        self
    }

    /// The error with another beginning for the paths that begin so.
    pub(crate) fn replacing(mut self, folder: &str, other: &str) -> Error {
        for Diagnostic { cause, place, remedy, excerpts, .. } in &mut self.diagnostics {
            let texts = [cause].into_iter().chain(place).chain(excerpts.iter_mut().map(|it| &mut it.file));
            texts.for_each(|text| *text = text.replace(folder, other));
            *remedy = remedy.as_ref().map(|it| it.to_string().replace(folder, other).into());
        }
        self
    }

    /// Succeeds if there are no errors, and else reports them together.
    pub(crate) fn all(errors: Vec<Error>) -> Result<()> {
        Error::every(errors).map_err(|mut error| {
            error.diagnostics.truncate(MAX_REPORTED);
            error
        })
    }

    /// Reports any number of errors together, of which none follows from another.
    pub(crate) fn every(errors: Vec<Error>) -> Result<()> {
        let diagnostics: Vec<_> = errors.into_iter().flat_map(|error| error.diagnostics).collect();
        if diagnostics.is_empty() { Ok(()) } else { Err(Error { diagnostics }) }
    }

    pub(crate) fn advice(&self) -> Option<Remedy> {
        self.diagnostics[0].remedy.clone()
    }

    pub(crate) fn cause(&self) -> &str {
        &self.diagnostics[0].cause
    }

    /// The kind of the first mistake.
    pub fn kind(&self) -> ErrorKind {
        self.diagnostics[0].kind
    }

    /// The line and column of the first mistake, both counted from 1, if it has a place.
    pub(crate) fn position(&self) -> Option<(usize, usize)> {
        self.diagnostics[0].excerpts.first().map(|excerpt| (excerpt.line, excerpt.column))
    }

    /// The error with these words for the settings that its remedies name, in place of the flags of the command.
    #[must_use]
    pub fn worded(mut self, word: impl Fn(&Setting) -> String) -> Error {
        for remedy in self.diagnostics.iter_mut().flat_map(|diagnostic| &mut diagnostic.remedy) {
            *remedy = remedy.worded(&word).into();
        }
        self
    }

    /// What `Display` shows, for a program that reports it in its own way. There is at least one.
    pub fn mistakes(&self) -> Vec<Mistake> {
        self.diagnostics.iter().map(Diagnostic::mistake).collect()
    }
}

impl Diagnostic {
    fn groups(&self) -> Vec<Group<'_>> {
        let mut remedy = self.remedy.as_ref().map(|remedy| printable(&remedy.to_string()).into_owned());
        let (mut groups, mut group) =
            (Vec::new(), Group::with_title(Level::ERROR.primary_title(printable(&self.cause))));
        for (i, Excerpt { file, line, column, before, marked, after, .. }) in self.excerpts.iter().enumerate() {
            let mut path = (!file.is_empty()).then(|| printable(file));
            // The renderer counts the column in the snippet, so a clipped line gets its place apart.
            if let Some(path) = path.take_if(|_| before.chars().count() + 1 != *column) {
                groups.push(group.element(Origin::path(path).line(*line).char_column(*column)));
                group = Group::with_level(Level::ERROR);
            }
            let label = remedy.take_if(|_| i + 1 == self.excerpts.len());
            let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len()).label(label);
            let snippet = Snippet::source(format!("{before}{marked}{after}")).line_start(*line).annotation(mark);
            group = group.element(snippet.path(path));
        }
        groups.push(group.elements(remedy.map(|remedy| Level::HELP.message(remedy))));
        groups
    }

    fn mistake(&self) -> Mistake {
        let cause = self.cause[self.place.as_ref().map_or(0, |place| place.len() + ": ".len())..].to_owned();
        let (file, line, column) = match (self.excerpts.first(), self.place.as_deref()) {
            (Some(excerpt), _) => (&*excerpt.file, Some(excerpt.line), Some(excerpt.column)),
            (None, Some(place)) => {
                let numbered = place.rsplit_once(':').and_then(|(file, line)| Some((file, line.parse().ok()?)));
                numbered.map_or((place, None, None), |(file, line)| (file, Some(line), None))
            }
            (None, None) => ("", None, None),
        };
        Mistake {
            cause,
            remedy: self.remedy.as_ref().map(Remedy::to_string),
            file: (!file.is_empty()).then(|| file.to_owned()),
            line,
            column,
            length: self.excerpts.first().map_or(0, |excerpt| excerpt.length),
        }
    }
}

impl Excerpt {
    pub fn new(Document { name, text }: Document, span: Span) -> Excerpt {
        const CONTEXT: usize = 60;
        let boundary = |offset: usize| (0..=offset.min(text.len())).rfind(|&i| text.is_char_boundary(i)).unwrap_or(0);
        let start = boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |i| i + 1);
        let line_end = text[start..].find('\n').map_or(text.len(), |i| start + i);
        let end = boundary(span.end).clamp(start, line_end);
        let column = text[line_start..start].chars().count() + 1;
        let clip = |part: &str, skip: usize| {
            let kept: String = part.chars().skip(skip).take(CONTEXT).collect();
            printable(&kept.trim_end_matches('\r').replace('\t', " ")).into_owned()
        };
        Excerpt {
            file: name.to_owned(),
            line: memchr::memchr_iter(b'\n', &text.as_bytes()[..start]).count() + 1,
            column,
            length: text[start..end].chars().count(),
            before: clip(&text[line_start..start], column.saturating_sub(CONTEXT + 1)),
            marked: clip(&text[start..end], 0),
            after: clip(&text[end..line_end], 0),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // An excerpt is clipped already.
        let renderer = Renderer::plain().term_width(usize::MAX / 2);
        f.write_str(&joined(self.diagnostics.iter().map(|it| renderer.render(&it.groups())), "\n\n"))
    }
}

impl std::error::Error for Error {}

/// Turns offsets into line numbers, in linear time over all when the offsets mostly grow.
pub struct Lines<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Lines { text: text.as_bytes(), offset: 0, line: 1 }
    }

    pub fn of(&mut self, offset: usize) -> u32 {
        let offset = offset.min(self.text.len());
        let breaks = memchr::memchr_iter(b'\n', &self.text[offset.min(self.offset)..offset.max(self.offset)]).count();
        self.line = if offset >= self.offset { self.line + breaks } else { self.line - breaks };
        self.offset = offset;
        self.line as u32
    }
}
