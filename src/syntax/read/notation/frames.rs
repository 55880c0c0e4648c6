//! Manchester documents: frames and their sections.
//!
//! A section is a keyword with its colon, and what follows it. The reader keeps track of the frame that it belongs to.

use super::expression::{Expression, Shape, Tag};
use super::latex::Plain;
use super::lookup::Scope;
use super::lowering::{Lowering, Section};
use super::parsed::Parsed;
use super::statement::{CONCEPTS, Form, INDIVIDUALS, Statement};
use super::symbols::Symbols;
use crate::error::{Document, Error, MAX_REPORTED, Result, Span};
use crate::ontology::{Annotation, Characteristic, Kind, LabelProperty, Ontology, Source};
use crate::syntax::read::sink::{self, Sink};

const FRAMES: [&str; 9] = [
    "Prefix:",
    "Ontology:",
    "Import:",
    "Class:",
    "ObjectProperty:",
    "DataProperty:",
    "AnnotationProperty:",
    "Individual:",
    "Datatype:",
];

pub fn is_manchester(text: &str) -> bool {
    FRAMES.iter().any(|frame| text.starts_with(frame))
}

/// A document whose declarations are made, but whose axioms wait for those of its imports.
pub struct Frames {
    parsed: Parsed,
    name: String,
    text: String,
    file: u32,
    /// How many names there were before this document.
    earlier_names: usize,
}

impl Frames {
    pub fn read(sink: &mut Sink) -> Result<Frames> {
        let (document, earlier_names) = (sink.document, sink.ontology.vocabulary.len());
        let parsed = parse(document, Symbols::of_document(), Some(sink))?;
        Ok(Frames {
            parsed,
            name: document.name.to_owned(),
            text: document.text.to_owned(),
            file: sink.file,
            earlier_names,
        })
    }

    pub fn add_to(self, ontology: &mut Ontology) -> Result<()> {
        let scope = Scope::Manchester { earlier_names: self.earlier_names };
        self.parsed.add_to(ontology, Document { name: &self.name, text: &self.text }, scope, self.file, Vec::new())
    }
}

/// Parses a document. A query has no sink, and declares nothing.
pub(super) fn parse(document: Document, symbols: Symbols, sink: Option<&mut Sink>) -> Result<Parsed> {
    let (text, plain) = (document.text, Plain::verbatim(document.text));
    let mut lowering = Lowering::new(document, &plain, true);
    let mut sections = Sections { parsed: Parsed::new(symbols), sink, frame: None };
    let (mut offset, mut errors) = (0, Vec::new());
    while errors.len() < MAX_REPORTED {
        match lowering.section(offset) {
            Ok(None) => break,
            Ok(Some((section, span))) => {
                offset = span.end;
                errors.extend(sections.read(section, span, &lowering).err());
            }
            Err(error) => {
                offset = next_section(text, offset);
                errors.push(error);
            }
        }
    }
    Error::all(errors).map(|()| sections.parsed)
}

/// The next line that begins with a keyword, after the one of the section that has a mistake.
fn next_section(text: &str, offset: usize) -> usize {
    let is_keyword = |line: &str| {
        let line = line.trim_start_matches([' ', '\t']);
        line.starts_with(char::is_uppercase) && line.trim_start_matches(char::is_alphabetic).starts_with(':')
    };
    let line_starts = text[offset..].match_indices('\n').map(|(i, _)| offset + i + 1);
    let is_comment = |line: &str| line.trim_start().is_empty() || line.trim_start().starts_with('#');
    let start =
        offset + text[offset..].split_inclusive('\n').take_while(|it| is_comment(it)).map(str::len).sum::<usize>();
    line_starts.filter(|&i| i > start).find(|&i| is_keyword(&text[i..])).unwrap_or(text.len())
}

fn frame_kind(keyword: &str) -> Option<Kind> {
    match keyword {
        "Individual" => Some(Kind::Individual),
        _ => Kind::LOGICAL.into_iter().chain([Kind::Annotation]).find(|kind| kind.owl() == keyword),
    }
}

/// The frames that may have a section with this keyword. One that stands alone has none.
fn frames_with(keyword: &str) -> Option<&'static [Kind]> {
    use Kind::*;
    Some(match (keyword, Form::of_keyword(keyword)) {
        (_, Some(_))
            if ["Classes", "Properties", "Individual", "Individuals"].iter().any(|end| keyword.ends_with(end)) =>
        {
            &[]
        }
        ("SuperClassOf", _) | (_, Some(Form::Included(CONCEPTS) | Form::DisjointUnion | Form::Key)) => &[Concept],
        ("SubPropertyChain", _) | (_, Some(Form::Inverse)) => &[Role],
        ("SuperPropertyOf", _) | (_, Some(Form::Included(_) | Form::Domain | Form::Range)) => {
            &[Role, DataRole, Annotation]
        }
        ("Characteristics", _) => &[Role, DataRole],
        ("Types" | "Facts", _) | (_, Some(Form::Equal(INDIVIDUALS) | Form::Different)) => &[Individual],
        (_, Some(Form::Equal(_))) => &[Concept, Role, DataRole, Datatype],
        (_, Some(Form::Disjoint(_))) => &[Concept, Role, DataRole],
        _ => return None,
    })
}

/// The entity that the sections are about.
struct Frame {
    /// Interned, unless it is an annotation property, which no axiom has.
    subject: Expression,
    kind: Kind,
    iri: Option<String>,
}

struct Sections<'k, 's> {
    parsed: Parsed,
    sink: Option<&'k mut Sink<'s>>,
    frame: Option<Frame>,
}

impl Sections<'_, '_> {
    fn iri(&self, name: &Expression, lowering: &Lowering) -> Option<String> {
        lowering.written(name).and_then(|name| self.parsed.symbols.expanded(name.spelling, &name.text))
    }

    fn read(&mut self, section: Section, span: Span, lowering: &Lowering) -> Result<()> {
        match section {
            Section::Prefix(prefix, iri) => self.parsed.symbols.add_prefix(prefix, iri),
            Section::Ontology(names) => {
                let iris: Vec<String> = names.iter().filter_map(|name| self.iri(name, lowering)).collect();
                let default = iris.first().map_or(crate::iri::BARE.to_owned(), |iri| format!("{iri}#"));
                if self.parsed.symbols.namespace("").is_none() {
                    self.parsed.symbols.add_prefix("", &default);
                }
                self.sink.iter_mut().for_each(|sink| sink.header.iris.clone_from(&iris));
            }
            Section::Annotations(pairs) => pairs.iter().for_each(|pair| self.annotate(pair, lowering)),
            Section::Rule(rule) => self.parsed.push(rule, lowering)?,
            Section::Facts(facts) => {
                let subject = self.frame("Facts", span, lowering)?.subject.clone();
                for [mut property, mut value] in facts {
                    let span = Span { start: property.span.start, end: value.span.end };
                    lowering.intern(&mut property, &mut self.parsed.symbols)?;
                    lowering.intern(&mut value, &mut self.parsed.symbols)?;
                    self.state(Form::Assertion, vec![property, subject.clone(), value], span);
                }
            }
            Section::Listing(keyword, mut items) => match frame_kind(keyword) {
                Some(kind) if items.len() == 1 => self.open_frame(items.remove(0), kind, lowering)?,
                Some(_) => {
                    let error =
                        Error::new("a frame is about one entity").remedy(format!("write `{keyword}:` for each"));
                    return Err(error.at(lowering.document, items[1].span));
                }
                None if keyword == "Import" => items.iter().try_for_each(|name| self.import(name, lowering))?,
                None => self.listing(keyword, items, span, lowering)?,
            },
        }
        Ok(())
    }

    fn state(&mut self, form: Form, operands: Vec<Expression>, span: Span) {
        self.parsed.statements.push(Statement { form, operands, span });
    }

    /// The frame that the section is in, if it may have it.
    fn frame(&self, keyword: &str, span: Span, lowering: &Lowering) -> Result<&Frame> {
        let error =
            match (&self.frame, frames_with(keyword)) {
                (Some(frame), Some(kinds)) if kinds.contains(&frame.kind) => return Ok(frame),
                (_, None) => Error::new(format!("`{keyword}:` is not a keyword of Manchester syntax"))
                    .remedy("check its spelling"),
                (None, _) => Error::new("this section is in no frame").remedy("begin one, as with `Class: A`"),
                (Some(frame), _) => Error::new(format!("{} has no `{keyword}:`", frame.kind.with_article()))
                    .remedy("is a frame missing?"),
            };
        Err(error.at(lowering.document, Span { end: span.start + keyword.len(), ..span }))
    }

    fn import(&mut self, name: &Expression, lowering: &Lowering) -> Result<()> {
        let wrong = || Error::new("this is not an IRI").remedy("write it in `<…>`, or declare its prefix");
        let iri = self.iri(name, lowering).ok_or_else(|| wrong().at(lowering.document, name.span))?;
        self.sink.iter_mut().for_each(|sink| sink.header.imports.push((iri.clone(), name.span.start)));
        Ok(())
    }

    fn annotate(&mut self, [property, value]: &[Expression; 2], lowering: &Lowering) {
        let property = self.iri(property, lowering);
        if let (Some(property), Some(sink), Shape::Literal(text, _)) = (&property, &mut self.sink, &value.shape)
            && let Some(annotation) = Annotation::new(property, text, Source::default())
        {
            let source = sink.source(value.span);
            sink.ontology.annotations.push(Annotation { source, ..annotation });
        }
        let property = property.and_then(|iri| LabelProperty::from_iri(&iri));
        let subject = self.frame.as_ref().and_then(|frame| frame.iri.as_ref());
        if let (Some(property), Some(iri), Some(sink), Shape::Literal(text, tag)) =
            (property, subject, &mut self.sink, &value.shape)
        {
            let name = sink.ontology.vocabulary.intern(iri);
            let language = if let Tag::Language(language) = tag { language } else { "" };
            sink.ontology.vocabulary.add_label(name, property, text, language);
        } else {
            self.sink.iter_mut().for_each(|sink| sink.ontology.other_annotations += 1);
        }
    }

    fn open_frame(&mut self, mut subject: Expression, kind: Kind, lowering: &Lowering) -> Result<()> {
        let iri = self.iri(&subject, lowering);
        if let (Some(iri), Some(sink)) = (&iri, &mut self.sink) {
            let name = sink.ontology.vocabulary.intern(iri);
            sink::declare(&mut sink.ontology.vocabulary, name, kind);
            sink.ontology.declarations.push((name, kind));
        }
        if kind != Kind::Annotation {
            lowering.intern(&mut subject, &mut self.parsed.symbols)?;
            self.sink.iter().for_each(|_| self.parsed.symbols.declare(&subject, kind));
        }
        self.frame = Some(Frame { subject, kind, iri });
        Ok(())
    }

    fn listing(&mut self, keyword: &str, mut items: Vec<Expression>, span: Span, lowering: &Lowering) -> Result<()> {
        let form = Form::of_keyword(keyword);
        let intern = |items: &mut [Expression], symbols: &mut Symbols| {
            items.iter_mut().try_for_each(|item| lowering.intern(item, symbols))
        };
        if let (Some(form), Some([])) = (form, frames_with(keyword)) {
            intern(&mut items, &mut self.parsed.symbols)?;
            self.state(form, items, span);
            return Ok(());
        }
        let (subject, kind) = self.frame(keyword, span, lowering).map(|frame| (frame.subject.clone(), frame.kind))?;
        if kind == Kind::Annotation {
            return Ok(());
        }
        if keyword == "Characteristics" {
            for item in items {
                let form = lowering.bare(&item).and_then(Form::of_keyword).filter(|form| match form {
                    Form::Characteristic(which) => kind == Kind::Role || *which == Characteristic::Functional,
                    _ => false,
                });
                let wrong = || {
                    Error::new(format!("this is not a characteristic of {}", kind.with_article()))
                        .remedy("expected one such as `Functional`")
                };
                self.state(
                    form.ok_or_else(|| wrong().at(lowering.document, item.span))?,
                    vec![subject.clone()],
                    item.span,
                );
            }
            return Ok(());
        }
        intern(&mut items, &mut self.parsed.symbols)?;
        if let Some(form @ (Form::Key | Form::DisjointUnion)) = form {
            items.insert(0, subject);
            self.state(form, items, span);
            return Ok(());
        }
        let (form, is_reversed) = match (keyword, form) {
            ("SuperClassOf", _) => (Form::Included(CONCEPTS), true),
            ("SubPropertyChain" | "SuperPropertyOf", _) => (Form::Included(kind.into()), true),
            (_, Some(Form::Equal(INDIVIDUALS))) => (Form::Equal(INDIVIDUALS), false),
            (_, Some(Form::Included(_))) => (Form::Included(kind.into()), false),
            (_, Some(Form::Equal(_))) => (Form::Equal(kind.into()), false),
            (_, Some(Form::Disjoint(_))) => (Form::Disjoint(kind.into()), false),
            (_, Some(form)) => (form, false),
            (_, None) => (Form::Assertion, true),
        };
        for item in items {
            let span = item.span;
            self.state(form, if is_reversed { vec![item, subject.clone()] } else { vec![subject.clone(), item] }, span);
        }
        Ok(())
    }
}
