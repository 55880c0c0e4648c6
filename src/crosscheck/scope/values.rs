//! The literals and facets that every reasoner of OWL 2 has to take. dlfol reads more, wherever the meaning is clear.

use crate::data::{Builtin, DataRange, Datatype, Facet, FacetKind, Family, Literal, Value};
use crate::iri;
use crate::text::{clipped, quoted};

/// Conformance asks for decimals of so many digits, and for the integers of `xsd:long`.
const DECIMAL_DIGITS: usize = 16;

fn unmapped(datatype: &Datatype) -> String {
    format!("<{}> is outside the datatype map", datatype.iri())
}

fn shown(literal: &Literal) -> String {
    let text = quoted(&clipped(literal.lexical(), 60), '"');
    literal
        .language()
        .map_or_else(|| format!("{text}^^{}", iri::shown(&literal.datatype().iri())), |tag| format!("{text}@{tag}"))
}

/// A language, and then perhaps a script, a region and variants.
fn is_usual_tag(tag: &str) -> bool {
    let shape = |subtag: &str| match (subtag.len(), subtag.bytes().filter(u8::is_ascii_alphabetic).count()) {
        _ if !subtag.bytes().all(|byte| byte.is_ascii_alphanumeric()) => None,
        (4, 4) => Some(0),
        (2, 2) | (3, 0) => Some(1),
        (5..=8, _) => Some(2),
        (4, _) => subtag.starts_with(|c: char| c.is_ascii_digit()).then_some(2),
        _ => None,
    };
    let mut subtags = tag.split('-');
    subtags.next().is_some_and(|it| matches!(it.len(), 2 | 3) && it.bytes().all(|byte| byte.is_ascii_alphabetic()))
        && subtags.map(shape).collect::<Option<Vec<u8>>>().is_some_and(|it| it.is_sorted_by(|a, b| a < b || *b == 2))
}

fn is_xml_character(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

fn is_usual_number(lexical: &str, datatype: &Datatype) -> bool {
    let is_long = |numeral: &str| numeral.parse::<i64>().is_ok();
    match datatype {
        Datatype::Builtin(Builtin::Rational) => lexical
            .split_once('/')
            .is_some_and(|(above, below)| is_long(above) && is_long(below) && !below.starts_with('+')),
        _ => is_long(lexical) || lexical.bytes().filter(u8::is_ascii_digit).count() <= DECIMAL_DIGITS,
    }
}

/// Conformance asks for years of four digits, and for milliseconds.
fn is_usual_time(lexical: &str) -> bool {
    let fraction = lexical.split_once('.').map_or(0, |(_, rest)| rest.bytes().take_while(u8::is_ascii_digit).count());
    lexical.find('-') == Some(4) && !lexical.starts_with("0000") && fraction <= 3
}

pub fn literal_fault(literal: &Literal) -> Option<String> {
    let (lexical, datatype) = (literal.lexical(), literal.datatype());
    let is_usual = match literal.value() {
        Value::Opaque(..) | Value::Calendar(..) | Value::Duration(_) => return Some(unmapped(datatype)),
        Value::Irrational(_) => false,
        Value::Text(text, tag) => text.chars().all(is_xml_character) && tag.as_deref().is_none_or(is_usual_tag),
        Value::Xml(canonical) => canonical == lexical,
        _ if lexical.contains(char::is_whitespace) => false,
        Value::Number(_) => is_usual_number(lexical, datatype),
        Value::Time(_) => is_usual_time(lexical),
        Value::Uri(_) => oxiri::IriRef::parse(lexical).is_ok(),
        Value::Float(_) | Value::Double(_) => lexical != "+INF",
        Value::Boolean(_) | Value::Hex(_) | Value::Base64(_) => true,
    };
    (!is_usual).then(|| format!("no reasoner has to take {}", shown(literal)))
}

pub fn range_fault(range: &DataRange) -> Option<String> {
    match range {
        DataRange::Datatype(Datatype::Builtin(base)) | DataRange::Restriction(base, _)
            if base.is_beyond_owl() || *base == Builtin::LangString =>
        {
            Some(unmapped(&Datatype::Builtin(*base)))
        }
        DataRange::Restriction(base, facets) => facets.iter().find_map(|facet| facet_fault(*base, facet)),
        DataRange::OneOf(literals) => literals.iter().find_map(literal_fault),
        _ => None,
    }
}

/// Whether it has none of the habits of other dialects that dlfol lets pass.
fn is_usual_pattern(pattern: &str) -> bool {
    let (mut characters, mut before) = (pattern.chars(), ' ');
    while let Some(c) = characters.next() {
        let is_foreign = match c {
            '\\' => characters.next().is_some_and(|it| it.is_ascii_punctuation() && !r"\|.?*+(){}-[]^".contains(it)),
            '{' => characters.as_str().split('}').next().is_some_and(|inside| inside.contains([' ', '+'])),
            '?' => "*?}".contains(before),
            _ => false,
        };
        if is_foreign {
            return false;
        }
        before = c;
    }
    true
}

fn facet_fault(base: Builtin, Facet { kind, literal, .. }: &Facet) -> Option<String> {
    let (value, text) = (literal.value(), literal.lexical());
    let fits = match kind {
        FacetKind::Length | FacetKind::MinLength | FacetKind::MaxLength => Builtin::NonNegativeInteger.contains(value),
        FacetKind::Pattern => Builtin::String.contains(value) && is_usual_pattern(text),
        // The specification names one way to match several subtags, and describes another.
        FacetKind::LangRange => Builtin::String.contains(value) && !text.contains('-'),
        _ if base.family() == Some(Family::Time) => value.family() == base.family(),
        _ => base.contains(value),
    };
    let misfit = || format!("{} has no facet {} {}", base.abbreviation(), kind.abbreviation(), shown(literal));
    literal_fault(literal).or_else(|| (!fits).then(misfit))
}
