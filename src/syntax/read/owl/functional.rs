//! OWL 2 functional syntax, as a document: its header, and then its axioms.

use super::build::Builder;
use super::parser::{Header, Parser};
use super::tree::Tree;
use crate::error::{Document, Error, MAX_REPORTED, Result, Span};
use crate::syntax::read::sink::Sink;

/// The one constructor that the text is.
pub fn only_item(text: &str) -> Result<Tree<'_>> {
    let mut parser = Parser::new(Document { name: "", text });
    let tree = parser.item()?;
    if parser.offset == text.len() { Ok(tree) } else { Err(Error::new("a bracket closes too early")) }
}

/// The start of the next line that looks like an axiom: where to go on after a mistake.
fn next_axiom(text: &str, offset: usize) -> Option<usize> {
    let indent = offset - text[..offset].rfind('\n').map_or(0, |i| i + 1);
    text[offset..].match_indices('\n').map(|(i, _)| offset + i + 1).find(|&start| {
        let line = text[start..].trim_start_matches([' ', '\t']);
        text.len() - start - line.len() <= indent && line.starts_with(|c: char| c.is_ascii_uppercase())
    })
}

pub fn read_functional(sink: &mut Sink) -> Result<()> {
    let (mut parser, mut builder) = (Parser::new(sink.document), Builder::new(sink));
    let iris = loop {
        match parser.header()? {
            Header::Prefix(prefix, namespace) => builder.prefix(prefix, namespace),
            Header::Ontology(iris) => break iris,
        }
    };
    builder.name_ontology(&iris)?;
    items(&mut builder, parser, true)
}

/// Reads axioms that have no `Ontology(…)` around them.
pub fn read_axioms(sink: &mut Sink, prefixes: &[(&str, &str)]) -> Result<()> {
    let document = sink.document;
    let mut builder = Builder::new(sink);
    prefixes.iter().for_each(|(prefix, namespace)| builder.assume_prefix(prefix, namespace));
    items(&mut builder, Parser::new(document), false)
}

/// Reads to the end of the text, where a bracket must close the ontology if `is_open`.
fn items(builder: &mut Builder, mut parser: Parser, is_open: bool) -> Result<()> {
    let (document, mut errors) = (builder.sink.document, Vec::new());
    while errors.len() < MAX_REPORTED {
        if parser.peek().is_none() {
            let error = Error::new("the ontology is not closed").remedy("add `)`, unless the file is cut short");
            errors.extend(is_open.then(|| error.at(document, Span::at(document.text.trim_end().len()))));
            break;
        }
        if parser.accept(")") {
            errors.extend(parser.peek().map(|_| parser.expected("the end of the file")));
            break;
        }
        let start = parser.offset;
        match parser.item() {
            Ok(tree) => errors.extend(builder.item(&tree, parser.offset).err()),
            Err(error) => {
                errors.push(error);
                let Some(next) = next_axiom(document.text, start) else { break };
                parser.offset = next;
            }
        }
    }
    Error::all(errors)
}
