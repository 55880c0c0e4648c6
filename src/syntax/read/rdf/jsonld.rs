//! From JSON-LD 1.1 to triples. A context is inline or a file: nothing is fetched.
//!
//! The processor does not tell where a triple stands. So it is given the text with a mark before each node of a graph
//! and before each of that node's keys: a property whose value is the offset. The marks come out among the triples.

use std::cell::Cell;
use std::fmt::Write;
use std::panic;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use oxjsonld::{JsonLdParser, JsonLdRemoteDocument};
use oxrdf::Quad;

use super::collector::Collector;
use super::graph::Term;
use super::json::{Token, tokens};
use crate::error::{Document, Error, ErrorKind, Lines, Result, Span};
use crate::iri;
use crate::limits::{MAX_NESTING, too_deep};

const MARK: &str = "dlfol://offset";
/// One level of an expression takes up to four: a node, the array of a property's values, `@list` and its array.
const MAX_DEPTH: usize = 4 * MAX_NESTING + 8;

struct Expansion {
    quads: Vec<Quad>,
    prefixes: Vec<(String, String)>,
    base: Option<String>,
}

pub fn read(collector: &mut Collector) -> Result<()> {
    let (document, base) = (collector.sink.document, collector.base.clone());
    check_json(document)?;
    let repaired = with_plain_types(collector);
    let (text, places) = marked(&repaired, usize::MAX);
    let mut expansion = expand(&text, &base).map_err(|error| {
        // The mistake is in the last part of the shortest beginning that fails.
        let sound = places.partition_point(|&place| expand(&marked(&repaired, place).0, &base).is_ok());
        error.at(document, Span::at(places[..sound].last().copied().unwrap_or(0)))
    })?;
    collector.add_prefixes(expansion.prefixes.iter().map(|(prefix, namespace)| (&**prefix, &**namespace)));
    let mut hiding = serde_json::Map::new();
    each_quad(collector, &expansion.quads, |collector, quad| {
        let key = quad.predicate.as_str();
        if !iri::is_absolute(key) {
            collector.warn(format!("the context does not define the key \"{key}\", so its values are ignored"));
            if !quad.object.is_literal() && !key.contains([':', '/']) && !key.is_empty() {
                hiding.insert(key.to_owned(), serde_json::Value::Null);
            }
        }
    });
    if !hiding.is_empty() {
        // A lenient processor shows the undefined keys, but then also reads the nodes below them.
        let text = format!(r#"{{"@context": {}, "@graph": [{text}]}}"#, serde_json::Value::Object(hiding));
        expansion.quads = expand(&text, &base).map_err(|error| error.at(document, Span::at(0)))?.quads;
    }
    each_quad(collector, &expansion.quads, |collector, quad| {
        if iri::is_absolute(quad.predicate.as_str()) {
            add(collector, quad);
        }
    });
    collector.base = expansion.base.unwrap_or(base);
    Ok(())
}

/// Visits the quads that are no marks, with the collector at the line of each.
fn each_quad(collector: &mut Collector, quads: &[Quad], mut visit: impl FnMut(&mut Collector, &Quad)) {
    let mut lines = Lines::new(collector.sink.document.text);
    collector.line = 1;
    for quad in quads {
        match &quad.object {
            oxrdf::Term::Literal(offset) if quad.predicate.as_str() == MARK => {
                collector.line = lines.of(offset.value().parse().unwrap_or(0));
            }
            _ => visit(collector, quad),
        }
    }
}

/// Without a definition, `rdfs:subClassOf` would be an IRI of the scheme `rdfs`, and its axiom an annotation.
fn add(collector: &mut Collector, quad: &Quad) {
    fn term(collector: &mut Collector, text: &str) -> Term {
        let iri = iri::standard_expansion(text).map_or_else(|| iri::resolve(&collector.base, text), Into::into);
        collector.iri(&iri)
    }
    let repaired = match &quad.object {
        oxrdf::Term::Literal(literal) => iri::standard_expansion(literal.datatype().as_str()).map(|datatype| {
            let object = oxrdf::Literal::new_typed_literal(literal.value(), oxrdf::NamedNode::new_unchecked(datatype));
            Quad { object: object.into(), ..quad.clone() }
        }),
        _ => None,
    };
    collector.add_quad(repaired.as_ref().unwrap_or(quad), term);
}

/// Checks the syntax, and the depth: the processor recurses.
fn check_json(document: Document) -> Result<()> {
    let mut depth = 0usize;
    for (offset, token) in tokens(document.text) {
        match token {
            Token::Object | Token::Array if depth == MAX_DEPTH => return Err(too_deep().at(document, Span::at(offset))),
            Token::Object | Token::Array => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            Token::Key(_) => {}
        }
    }
    serde_json::from_str::<serde::de::IgnoredAny>(document.text).map(drop).map_err(|error| {
        let before = document.text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let remedy = if error.is_eof() { "is the file cut short?" } else { "correct it here or just before" };
        Error::new(format!("malformed JSON: {cause}")).remedy(remedy).at(document, Span::at(offset))
    })
}

/// RDFLib writes a type that is a blank node as `{"@id": "_:x"}`. This blanks all but the string, so offsets stay.
fn with_plain_types(collector: &mut Collector) -> String {
    let text = collector.sink.document.text;
    let (mut out, mut open, mut previous) = (String::with_capacity(text.len()), Vec::new(), Token::Close);
    for (offset, token) in tokens(text) {
        let is_type = previous == Token::Key("@type");
        match token {
            Token::Array => open.push(is_type),
            Token::Close => _ = open.pop(),
            Token::Key(_) => {}
            Token::Object => {
                if let Some((id, rest)) = reference(&text[offset..]).filter(|_| is_type || open.last() == Some(&true)) {
                    if out.is_empty() {
                        collector.line = Lines::new(text).of(offset);
                        collector.warn("a type should be a string; this node is read as its @id".to_owned());
                    }
                    out += &text[out.len()..offset];
                    out += id;
                    out += &" ".repeat(text.len() - rest.len() - out.len());
                }
                open.push(false);
            }
        }
        previous = token;
    }
    out += &text[out.len()..];
    out
}

/// If the text begins with an object that has only an `@id`: that string with its quotes, and what follows the object.
fn reference(text: &str) -> Option<(&str, &str)> {
    let value =
        ["{", "\"@id\"", ":"].into_iter().try_fold(text, |rest, part| Some(rest.strip_prefix(part)?.trim_start()))?;
    let (id, rest) = value.split_at(value.starts_with('"').then(|| super::string_length(value.as_bytes(), 1))??);
    Some((id, rest.trim_start().strip_prefix('}')?))
}

/// Valid JSON with its marks, and the offsets of the nodes and keys. It ends early at the one at offset `cut`.
fn marked(text: &str, cut: usize) -> (String, Vec<usize>) {
    let (mut out, mut copied, mut places) = (String::with_capacity(text.len() * 2), 0, Vec::new());
    // The open brackets, and whether each is surely a node or an array of nodes.
    let (mut open, mut key) = (Vec::<(Token, bool)>::new(), "");
    for (offset, token) in tokens(text) {
        let parent = open.last().copied();
        let is_place =
            matches!((parent, token), (Some((Token::Array, true)), Token::Object) | (Some((_, true)), Token::Key(_)));
        // A value or a list, which has only keywords for keys, must get no other.
        if is_place && (offset == cut || !matches!(token, Token::Key(key) if key.starts_with('@'))) {
            let (before, after) = if token == Token::Object { ("{", "}") } else { ("", "") };
            _ = write!(out, r#"{}{before}"{MARK}":{offset}{after}"#, &text[copied..offset]);
            if offset == cut {
                out.extend(open.iter().rev().map(|&(bracket, _)| if bracket == Token::Array { ']' } else { '}' }));
                return (out, places);
            }
            out.push(',');
            copied = offset;
        }
        places.extend(is_place.then_some(offset));
        match token {
            Token::Key(text) => key = text,
            Token::Close => _ = open.pop(),
            Token::Object | Token::Array => {
                let holds_nodes = |(bracket, is_nodes)| is_nodes && (bracket == Token::Array || key == "@graph");
                open.push((token, parent.is_none_or(holds_nodes)));
            }
        }
    }
    (out + &text[copied..], places)
}

thread_local!(static IS_EXPANDING: Cell<bool> = const { Cell::new(false) });

/// Whether a panic on this thread would be caught, and reported as an error in a document.
pub fn catches_panics() -> bool {
    IS_EXPANDING.get()
}

/// The processor panics on a few documents, such as one with a list in the place of a graph.
fn expand(text: &str, base: &str) -> Result<Expansion> {
    IS_EXPANDING.set(true);
    let outcome = panic::catch_unwind(|| process(text, base));
    IS_EXPANDING.set(false);
    outcome.unwrap_or_else(|_| {
        Err(Error::new("the JSON-LD processor cannot read this")
            .remedy("is there a list or a value in the place of a node?"))
    })
}

fn process(text: &str, base: &str) -> Result<Expansion> {
    let failure = Arc::new(OnceLock::new());
    let reported = Arc::clone(&failure);
    // A strict processor drops a triple with an ill-formed IRI or language tag in silence.
    let parser = JsonLdParser::new().lenient();
    let parser = parser.clone().with_base_iri(base).unwrap_or(parser).for_slice(text);
    let mut parser = parser.with_load_document_callback(move |url, _| {
        let text = context(url).map_err(|error| reported.get_or_init(|| error).cause().to_owned())?;
        Ok(JsonLdRemoteDocument { document: text.into_bytes(), document_url: url.to_owned() })
    });
    let quads = parser.by_ref().collect::<std::result::Result<_, _>>().map_err(|error| {
        let invalid = || Error::new(error.to_string()).remedy("this is not valid JSON-LD");
        failure.get().cloned().unwrap_or_else(invalid)
    })?;
    let prefixes = parser.prefixes().map(|(prefix, namespace)| (prefix.to_owned(), namespace.to_owned())).collect();
    Ok(Expansion { quads, prefixes, base: parser.base_iri().map(str::to_owned) })
}

/// The text of the context with this IRI.
fn context(url: &str) -> Result<String> {
    let local = ["file://localhost", "file://", "file:"].into_iter().find_map(|scheme| url.strip_prefix(scheme));
    let Some(path) = local.filter(|path| path.starts_with('/')) else {
        return Err(Error::of(
            ErrorKind::MissingImport,
            format!("the context <{url}> is remote, and dlfol never uses the network"),
        )
        .remedy("download it into this file's folder, and write its file name in place of the address"));
    };
    let name = crate::text::percent_decode(path.split(['#', '?']).next().unwrap_or(path));
    if !Path::new(&name).is_file() {
        return Err(Error::of(ErrorKind::MissingImport, format!("the context {name} was not found"))
            .remedy("put it there, or write it inline"));
    }
    let text = crate::syntax::read::read_text(Path::new(&name), &mut Vec::new())?;
    check_json(Document { name: &name, text: &text })?;
    Ok(text)
}
