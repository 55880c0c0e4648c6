//! First-order logic: the notation of textbooks, TPTP and CLIF.
//!
//! Each is parsed by its grammar to a draft. Then the words are looked up as in DL notation, the variables get their sorts,
//! and each sentence is rolled up into axioms if it can be.

mod clif;
mod draft;
mod names;
mod provers;
mod queries;
mod reading;
mod sorts;
mod textbook;
mod tptp;

pub use clif::is_clif;
pub use queries::{Content, Open};
pub use textbook::is_conjunctive_query;
pub use tptp::is_tptp;

use super::latex::Plain;
use super::lookup::NewNames;
use crate::error::{Document, Error, Result, Span};
use crate::ontology::formula::Formula;
use crate::ontology::{Annotation, Kind, Kinds, Ontology, Vocabulary};
use crate::syntax::keywords::Keyword;
use crate::syntax::read::sink::Sink;
use draft::Draft;

pub fn read_formulas(sink: &mut Sink) -> Result<()> {
    let plain = Plain::of_formulas(sink.document.text);
    textbook::draft(sink.document, &plain, &sink.ontology.vocabulary)?.add_to(sink.ontology, sink.file, None)
}

pub fn read_tptp(sink: &mut Sink) -> Result<()> {
    tptp::draft(sink.document, &sink.ontology.vocabulary, false)?.add_to(sink.ontology, sink.file, None)
}

pub fn read_clif(sink: &mut Sink) -> Result<()> {
    clif::draft(sink.document, &sink.ontology.vocabulary)?.add_to(sink.ontology, sink.file, None)
}

/// Adds the axioms of one of FOWL's annotations.
pub fn read_annotation(Annotation { is_clif, text, source }: &Annotation, ontology: &mut Ontology) -> Result<()> {
    let (document, vocabulary) = (Document { name: "", text }, &ontology.vocabulary);
    let draft = if *is_clif { clif::draft(document, vocabulary) } else { tptp::draft(document, vocabulary, true) };
    let read = draft.and_then(|draft| draft.add_to(ontology, source.file, Some(*source)));
    read.map_err(|error| error.in_place(&ontology.place(*source)))
}

/// The draft of a text that DL notation has refused with `error`, if it is evidently one of formulas.
fn instead<'t>(
    error: Error,
    document: Document<'t>,
    plain: &'t Plain<'t>,
    vocabulary: &Vocabulary,
) -> Result<Draft<'t>> {
    let has_binding = || textbook::has_binding(document.text);
    match textbook::draft(document, plain, vocabulary) {
        // A `?` is likelier to be in a rule that has a mistake.
        Ok(draft) if draft.is_evident() && (draft.is_closed() || has_binding() || !document.text.contains('?')) => {
            Ok(draft)
        }
        // In a query, that is a concept.
        Ok(draft)
            if document.name.is_empty()
                && matches!(&draft.statements[..], [it] if it.free.len() == 1)
                && !document.text.contains('?') =>
        {
            Ok(draft)
        }
        Err(_) if clif::may_be_clif(document.text) => clif::draft(document, vocabulary),
        Err(own) if has_binding() => Err(own),
        _ => Err(between_axioms(plain, document).or_else(|| among_axioms(plain, document)).unwrap_or(error)),
    }
}

/// The error for `α ⇔ β` between axioms of DL notation.
fn between_axioms(plain: &Plain, document: Document) -> Option<Error> {
    let text = &plain.text;
    let (start, sign) = text.match_indices(['⇔', '↔', '⟺']).next().filter(|_| text.contains(['⊑', '≡']))?;
    let error = Error::new(format!("`{sign}` joins formulas, and no axioms"));
    let error = error.remedy("`dlfol equiv 'α' 'β'` asks whether two axioms say the same");
    Some(error.at(document, plain.origin(Span { start, end: start + sign.len() })))
}

/// The error for a formula in a text that is otherwise in DL notation.
fn among_axioms(plain: &Plain, document: Document) -> Option<Error> {
    let statement =
        plain.text.split([';', '\n']).map(str::trim).find(|it| !it.starts_with('#') && textbook::has_binding(it))?;
    let start = statement.as_ptr() as usize - plain.text.as_ptr() as usize;
    let error = Error::new("this is a first-order formula, and the text has axioms in DL notation too");
    let error = error.remedy("keep a text to one of them; `--add` puts a formula beside any file");
    Some(error.at(document, plain.origin(Span { start, end: start + statement.len() })))
}

/// Reads a document that DL notation has refused with `error`.
pub fn read_instead(error: Error, sink: &mut Sink) -> Result<()> {
    let plain = Plain::of_formulas(sink.document.text);
    instead(error, sink.document, &plain, &sink.ontology.vocabulary)?.add_to(sink.ontology, sink.file, None)
}

/// The query as a formula with one free variable, if it is one.
pub fn open(document: Document, vocabulary: &Vocabulary, new_names: NewNames) -> Option<Content> {
    let plain = Plain::of_formulas(document.text);
    let content = textbook::draft(document, &plain, vocabulary).ok()?.into_content(vocabulary, new_names).ok()?;
    content.open.is_some().then_some(content)
}

/// The query as sentences, unless it has a sign of being DL notation: a keyword, a concept without an argument, a role
/// after a quantifier or as an argument.
pub fn sentences(document: Document, vocabulary: &Vocabulary, new_names: NewNames) -> Option<Content> {
    fn binds_role(formula: &Formula, vocabulary: &Vocabulary) -> bool {
        matches!(formula, Formula::Quantified(_, it, body) if !body.mentions(it) && !vocabulary.spelled(&it.name).is_empty())
            || formula.parts().iter().any(|it| binds_role(it, vocabulary))
    }
    let plain = Plain::of_formulas(document.text);
    let draft = textbook::draft(document, &plain, vocabulary).ok()?;
    (draft.is_closed() && !draft.statements.iter().any(|it| binds_role(&it.formula, vocabulary))).then_some(())?;
    let content = draft.into_content(vocabulary, new_names).ok()?;
    let is_plain = |(text, kinds): &(String, Kinds)| match vocabulary.get(text) {
        Some(name) => vocabulary.kinds(name).and(*kinds) == *kinds,
        None => Keyword::named(text).is_none() && !kinds.has(Kind::Predicate),
    };
    (!content.axioms.is_empty() && content.new_names.iter().all(is_plain)).then_some(content)
}

/// Reads a query that DL notation has refused with `error`.
pub fn query_instead(
    error: Error,
    document: Document,
    vocabulary: &Vocabulary,
    new_names: NewNames,
) -> Result<Content> {
    let (text, plain) = (document.text, Plain::of_formulas(document.text));
    let draft = match () {
        _ if textbook::is_conjunctive_query(text) => return queries::conjunctive(document, vocabulary, new_names),
        _ if is_tptp(text) || tptp::is_bare(text) => tptp::draft(document, vocabulary, true)?,
        _ if is_clif(text) => clif::draft(document, vocabulary)?,
        _ => instead(error, document, &plain, vocabulary)?,
    };
    draft.into_content(vocabulary, new_names)
}
