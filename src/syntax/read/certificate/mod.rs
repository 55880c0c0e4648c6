//! The text of a certificate, which `docs/certificate-format.md` specifies. Nothing is checked here but its form.

mod labels;
mod lines;
mod models;
mod questions;
mod quotes;
mod words;

use rustc_hash::FxHashSet;

use super::sink::Sink;
use crate::budget::Budget;
use crate::error::{Document, Error, ErrorKind, Result, Span};
use crate::evidence::certificate::{Failure, Part, Rejection, Thesis};
use crate::limits::MAX_CERTIFICATE_BYTES;
use crate::ontology::{Axiom, Ontology};
use crate::syntax::write::certificate::{HEADING, VERSION};
use labels::Fault;
use lines::Reader;
use quotes::Quotes;

const WRITE_IT_AGAIN: &str =
    "write the certificate again with --certificate; docs/certificate-format.md has the format";

/// What the first two lines say.
pub fn read_thesis(document: Document) -> Result<Thesis> {
    let Document { name, text } = document;
    let mut lines = text.lines().map(str::trim_end);
    let Some(version) = lines.next().and_then(|line| line.strip_prefix(HEADING)).map(str::trim) else {
        let error = Error::new(format!("{name} is no certificate: it does not begin with `{HEADING}`"));
        return Err(error.remedy("the order is `dlfol verify CERTIFICATE FILE`, and --certificate writes one"));
    };
    if !(1..=VERSION).any(|it| version == it.to_string()) {
        let error = Error::new(format!("this dlfol reads only certificates up to version {VERSION}"));
        return Err(error.at(document, Span::at(0)).remedy("use the dlfol that wrote it, or a later one"));
    }
    if text.len() > MAX_CERTIFICATE_BYTES {
        let error =
            Error::of(ErrorKind::Limit, format!("{name} is larger than the limit of 512 MiB for a certificate"));
        return Err(error.remedy("certify fewer claims at a time"));
    }
    let word = lines.next().and_then(|line| line.strip_prefix("verdict "));
    let thesis = Thesis::NAMES.into_iter().find(|it| Some(it.0) == word && (version != "1" || !it.1.has_models()));
    let (_, thesis) = thesis.ok_or_else(|| {
        let second = Span::at(text.find('\n').map_or(text.len(), |end| end + 1));
        Error::new("expected `verdict` and one of its words").at(document, second).remedy(WRITE_IT_AGAIN)
    })?;
    if !text.trim_end().ends_with("\nend") {
        let error = Error::new("the certificate is cut short: its last line is not `end`");
        return Err(error.at(document, Span::at(text.trim_end().len())).remedy(WRITE_IT_AGAIN));
    }
    Ok(thesis)
}

/// The parts, or a rejection for a label that is cited before it is defined. The ontology takes in the names, and
/// declares those of the claims.
pub fn read_parts(
    document: Document,
    ontology: &mut Ontology,
    budget: &Budget,
) -> Result<std::result::Result<Vec<Part>, Failure>> {
    let is_equivalence = read_thesis(document)? == Thesis::Equivalent;
    let axioms: Vec<Axiom> = std::mem::take(&mut ontology.axioms);
    let (warnings, files) = (ontology.warnings.len(), ontology.files.len());
    let known = FxHashSet::from_iter(ontology.vocabulary.named_individuals());
    let outcome = {
        let mut sink = Sink::new(ontology, Document { name: "", text: "" }, None);
        parts(document, &mut Quotes::new(&mut sink, &axioms, is_equivalence), budget)
    };
    ontology.axioms = axioms;
    ontology.further_individuals.extend(ontology.vocabulary.named_individuals().filter(|it| !known.contains(it)));
    ontology.warnings.truncate(warnings);
    ontology.files.truncate(files);
    outcome
}

fn parts(document: Document, quotes: &mut Quotes, budget: &Budget) -> Result<std::result::Result<Vec<Part>, Failure>> {
    let body = document.text.trim_end();
    let (mut parts, mut reader, mut end) = (Vec::new(), Reader::of_file(body.len()), 0);
    let is_first_version = body.lines().next().is_some_and(|line| line.trim_end().ends_with('1'));
    let is_answer = read_thesis(document)? == Thesis::Answer;
    for (number, line) in (1..).zip(body.split_inclusive('\n')) {
        let span = Span { start: end, end: end + line.trim_end().len() };
        end += line.len();
        let outcome = match line.trim() {
            _ if budget.is_spent() => Err(Fault::Rejected(Rejection::STOPPED)),
            line if number <= 2 || line.is_empty() || line.starts_with('#') => Ok(()),
            "converse" if parts.is_empty() && !is_answer => reader.finish_part(line).map(|part| parts.push(part)),
            "end" if span.end == body.len() => reader.finish_part(line).map(|part| parts.push(part)),
            "part" if is_answer => reader.finish_part(line).map(|part| parts.push(part)),
            line if is_first_version => reader.line(number, line, quotes),
            line if parts.is_empty() && words::cut(line).0 == "declared" => reader.declared(words::cut(line).1, quotes),
            line => reader.later_line(number, line, quotes),
        };
        match outcome {
            Ok(()) => {}
            Err(Fault::Rejected(why)) => return Ok(Err(Failure { line: Some(number), why })),
            Err(Fault::Malformed(error)) => {
                return Err(Error::of(error.kind(), error.cause()).at(document, span).remedy(WRITE_IT_AGAIN));
            }
        }
    }
    Ok(Ok(parts))
}
