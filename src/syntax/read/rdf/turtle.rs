//! From Turtle, N-Triples, TriG and N-Quads to triples.
//!
//! The parsers do not tell where a triple stands, so they are fed a line at a time.

use oxrdf::Quad;
use oxttl::TurtleSyntaxError;
use oxttl::nquads::LowLevelNQuadsParser;
use oxttl::trig::LowLevelTriGParser;

use super::collector::Collector;
use super::graph::Term;
use crate::error::{Error, Lines, MAX_REPORTED, Result, Span};
use crate::iri::{self, STANDARD_PREFIXES};
use crate::syntax::read::line_ends::string_length;
use crate::threads::{HAS_THREADS, alongside};

/// Stands for the empty prefix until the document declares it.
const UNDECLARED: &str = "dlfol://undeclared/";
/// After so many portions without a triple, the parser may be waiting for the end of a token, which it scans anew each
/// time. From then on the portions double.
const MAX_BARREN_PORTIONS: usize = 64;
/// The events that are handed over at once: enough to make up for waking a thread, and few enough to stay in the cache.
const BATCH: usize = 1024;
/// Below this size, starting a thread costs more than it saves.
const MIN_BYTES_FOR_THREAD: usize = 1 << 18;

const OPEN_STRING: &str = "a string goes on past the end of its line, which needs three quotes; \
    if its closing quote is missing, the statements after it are read as its text";

/// Parts of the parser's messages, and what to do about each.
const REMEDIES: [(&str, &str); 10] = [
    ("has not been declared", "declare it above, as in `@prefix ex: <http://example.org/> .`"),
    ("A dot is expected", "is a `.`, `;` or `,` before this missing, or the wrong one of them?"),
    ("Unexpected end", "is the last `.` or a closing quote missing, or the file cut short?"),
    ("escape character", "write a backslash as `\\\\`"),
    ("beginning of a prefix name", "write a name with this character as `<…>`, and a string in straight quotes"),
    (". is not a valid subject", "remove this dot; `PREFIX` and `BASE` take none"),
    ("<< is not", "dlfol does not read RDF-star"),
    ("=> is not", "dlfol does not read the rules of N3"),
    ("= is not", "this is N3; in Turtle, write owl:sameAs"),
    ("lacks its closing", "add it"),
];

trait Parser {
    const SYNTAX: &str;

    /// An empty portion ends the text.
    fn feed(&mut self, portion: &[u8]);
    fn next(&mut self) -> Option<std::result::Result<Quad, TurtleSyntaxError>>;
    fn base(&self) -> Option<&str>;
}

impl Parser for LowLevelTriGParser {
    const SYNTAX: &str = "Turtle or TriG";

    fn feed(&mut self, portion: &[u8]) {
        if portion.is_empty() { self.end() } else { self.extend_from_slice(portion) }
    }

    fn next(&mut self) -> Option<std::result::Result<Quad, TurtleSyntaxError>> {
        self.parse_next()
    }

    fn base(&self) -> Option<&str> {
        self.base_iri()
    }
}

impl Parser for LowLevelNQuadsParser {
    const SYNTAX: &str = "N-Quads";

    fn feed(&mut self, portion: &[u8]) {
        if portion.is_empty() { self.end() } else { self.extend_from_slice(portion) }
    }

    fn next(&mut self) -> Option<std::result::Result<Quad, TurtleSyntaxError>> {
        self.parse_next()
    }

    fn base(&self) -> Option<&str> {
        None
    }
}

pub fn read(collector: &mut Collector) -> Result<()> {
    let mut parser = oxttl::TriGParser::new().lenient();
    parser = parser.clone().with_base_iri(&collector.base).unwrap_or(parser);
    for (prefix, namespace) in STANDARD_PREFIXES.into_iter().chain([("", UNDECLARED)]) {
        parser = parser.clone().with_prefix(prefix, namespace).unwrap_or(parser);
    }
    let mut parser = parser.low_level();
    parse(collector, &mut parser)?;
    collector.add_prefixes(parser.prefixes().filter(|&(_, namespace)| namespace != UNDECLARED));
    if let Some(base) = parser.base() {
        collector.base = base.to_owned();
    }
    Ok(())
}

pub fn read_nquads(collector: &mut Collector) -> Result<()> {
    parse(collector, &mut oxttl::NQuadsParser::new().lenient().low_level())
}

/// What parsing finds, in the order of the text.
enum Event {
    /// What follows is in this part of the text.
    Portion(Span),
    Base(String),
    /// A string at this offset has line breaks, and must not.
    OpenString(usize),
    Quad(Quad),
    Mistake(TurtleSyntaxError),
}

/// Parses the text, and hands over what it finds in batches, until `deliver` wants no more.
fn produce(text: &str, parser: &mut impl Parser, mut deliver: impl FnMut(Vec<Event>) -> bool) {
    let (mut offset, mut batch, mut base) = (0, Vec::new(), None);
    let (mut barren_portions, mut barren_since) = (0, 0);
    loop {
        let skipped = if barren_portions > MAX_BARREN_PORTIONS { offset - barren_since } else { 0 };
        let start = (offset + skipped).min(text.len());
        let end = portion_end(text.as_bytes(), start, &mut |quote| batch.push(Event::OpenString(quote)));
        parser.feed(&text.as_bytes()[offset..end]);
        batch.push(Event::Portion(Span { start: offset, end }));
        barren_portions += 1;
        while let Some(quad) = parser.next() {
            (barren_portions, barren_since) = (0, end);
            if parser.base() != base.as_deref() {
                base = parser.base().map(str::to_owned);
                batch.extend(base.clone().map(Event::Base));
            }
            batch.push(quad.map_or_else(Event::Mistake, Event::Quad));
            if batch.len() >= BATCH && !deliver(std::mem::replace(&mut batch, Vec::with_capacity(2 * BATCH))) {
                return;
            }
        }
        if offset == end {
            deliver(batch);
            return;
        }
        offset = end;
    }
}

/// Takes the events in.
struct Consumer<'t> {
    syntax: &'static str,
    lines: Lines<'t>,
    portion: Span,
    base: Option<String>,
    errors: Vec<Error>,
}

impl Consumer<'_> {
    /// False if there is no point in going on.
    fn take(&mut self, event: &Event, collector: &mut Collector) -> bool {
        match event {
            Event::Portion(portion) => {
                self.portion = *portion;
                collector.move_to(
                    self.lines.of(portion.end.saturating_sub(1)),
                    last_line(collector.sink.document.text, *portion),
                );
            }
            Event::Base(base) => self.base = Some(base.clone()),
            Event::OpenString(quote) => {
                collector.move_to(self.lines.of(*quote), Span::at(*quote));
                collector.warn(OPEN_STRING.to_owned());
            }
            Event::Quad(quad) => {
                if let Some(unclosed) = add(collector, quad, self.base.as_deref()) {
                    let start = collector.sink.document.text[..self.portion.end].rfind(&format!("{unclosed}\n"));
                    let cause = "an IRI on this line lacks its closing `>`";
                    return self.report(collector.sink.error(start.unwrap_or(self.portion.start), cause));
                }
            }
            Event::Mistake(error) => {
                return self.report(collector.sink.error(error.location().start.offset as usize, error.message()));
            }
        }
        true
    }

    fn report(&mut self, error: Error) -> bool {
        // After a mistake the parser stumbles until the statement ends. One report a line is enough.
        let line = |error: &Error| error.position().map(|(line, _)| line);
        let is_new = self.errors.last().is_none_or(|last| line(last) != line(&error));
        if is_new {
            let remedy = REMEDIES.iter().find(|(part, _)| error.cause().contains(part)).map(|&(_, remedy)| remedy);
            self.errors
                .push(error.remedy(remedy.map_or_else(|| format!("this is not valid {}", self.syntax), str::to_owned)));
        }
        // To place an error takes as long as the text before it.
        self.errors.len() < MAX_REPORTED && (is_new || self.portion.end - self.portion.start <= 4096)
    }
}

/// A large text is parsed on a thread of its own. Looking up its names misses the cache more the more there are, and
/// that time is then hidden behind the parser's.
fn parse<P: Parser + Send>(collector: &mut Collector, parser: &mut P) -> Result<()> {
    let text = collector.sink.document.text;
    let mut consumer = Consumer {
        syntax: P::SYNTAX,
        lines: Lines::new(text),
        portion: Span::default(),
        base: None,
        errors: Vec::new(),
    };
    let mut consume = |batch: Vec<Event>| batch.iter().all(|event| consumer.take(event, collector));
    if text.len() < MIN_BYTES_FOR_THREAD || !HAS_THREADS {
        produce(text, parser, consume);
    } else {
        let (sender, receiver) = std::sync::mpsc::sync_channel(16);
        alongside(
            || receiver.into_iter().all(&mut consume),
            move || produce(text, parser, |batch| sender.send(batch).is_ok()),
        );
    }
    Error::all(consumer.errors)
}

/// Adds the quad, unless an IRI in it runs on into the next line: then gives that IRI's first line.
fn add<'q>(collector: &mut Collector, quad: &'q Quad, base: Option<&str>) -> Option<&'q str> {
    for term in [quad.subject.as_ref().into(), quad.predicate.as_ref().into(), quad.object.as_ref()] {
        if let oxrdf::TermRef::NamedNode(node) = term
            && let Some((first_line, _)) = node.as_str().split_once('\n')
        {
            return first_line.rsplit(['/', '#']).next();
        }
    }
    let object = match &quad.object {
        oxrdf::Term::Literal(literal) => literal.datatype().as_str().strip_prefix(UNDECLARED).map(|local| {
            let datatype = with_empty_prefix(collector, base, local);
            oxrdf::Literal::new_typed_literal(literal.value(), oxrdf::NamedNode::new_unchecked(datatype))
        }),
        _ => None,
    };
    let repaired = object.map(|object| Quad { object: object.into(), ..quad.clone() });
    collector.add_quad(repaired.as_ref().unwrap_or(quad), |collector, text| term(collector, base, text));
    None
}

fn term(collector: &mut Collector, base: Option<&str>, text: &str) -> Term {
    match text.strip_prefix(UNDECLARED) {
        Some(local) => {
            let iri = with_empty_prefix(collector, base, local);
            collector.iri(&iri)
        }
        None if base.is_none() => collector.iri(&iri::resolve(&collector.base, text)),
        None => collector.iri(text),
    }
}

/// In N3, from which Turtle comes, the empty prefix needs no declaration and stands for `<#>`.
fn with_empty_prefix(collector: &mut Collector, base: Option<&str>, local: &str) -> String {
    let namespace = iri::resolve(base.unwrap_or(&collector.base), "#").into_owned();
    collector.warn(format!("the prefix `:` is not declared; it is read as <{namespace}>"));
    collector.sink.ontology.vocabulary.prefixes.add("", &namespace);
    namespace + local
}

/// The end of the next line that can complete a triple. A string counts as part of its first line. `open`
/// is told the offset of one that has line breaks and must not.
fn portion_end(text: &[u8], mut start: usize, open: &mut dyn FnMut(usize)) -> usize {
    let line_end = |from: usize| memchr::memchr(b'\n', &text[from..]).map_or(text.len(), |i| from + i + 1);
    let mut end = line_end(start);
    while end < text.len() && is_idle(text[start..end].trim_ascii()) {
        (start, end) = (end, line_end(end));
    }
    if memchr::memchr2(b'"', b'\'', &text[start..end]).is_none() {
        return end;
    }
    let mut i = start;
    while let Some(&byte) = text.get(i) {
        i += match byte {
            b'\n' | b'#' => return line_end(i),
            b'\\' => 2,
            b'<' => memchr::memchr2(b'>', b'\n', &text[i..]).unwrap_or(text.len()),
            b'"' | b'\'' => {
                let quotes = if text[i..].starts_with(&[byte; 3]) { 3 } else { 1 };
                let Some(length) = string_length(&text[i..], quotes) else { break };
                if quotes == 1 && text[i..i + length].contains(&b'\n') {
                    open(i);
                }
                length
            }
            _ => 1,
        };
    }
    text.len()
}

/// The portion without the idle lines that it begins with, and without blanks at its ends.
fn last_line(text: &str, Span { start, end }: Span) -> Span {
    let Some(portion) = text.get(start..end) else { return Span { start, end } };
    let idle = portion.split_inclusive('\n').take_while(|line| is_idle(line.trim_ascii().as_bytes()));
    let rest = portion[idle.map(str::len).sum()..].trim_ascii_start();
    Span { start: end - rest.len(), end: end - rest.len() + rest.trim_ascii_end().len() }
}

/// Whether the line is blank, a comment, or the declaration of one prefix.
fn is_idle(line: &[u8]) -> bool {
    let declares = line.starts_with(b"@prefix ") || line.get(..7).is_some_and(|w| w.eq_ignore_ascii_case(b"prefix "));
    let ends_after_iri =
        || memchr::memchr(b'>', line).is_some_and(|i| matches!(line[i + 1..].trim_ascii(), b"" | b"."));
    line.first().is_none_or(|&first| first == b'#') || (declares && ends_after_iri())
}
