//! Facets, and the values that each admits.

use std::cmp::Ordering;
use std::sync::Arc;

use super::bound::{Conversion, Rounding, bound};
use super::datatype::Family;
use super::language::{Filtering, LanguageRange};
use super::pattern::Pattern;
use super::{Builtin, Literal, Value};
use crate::iri;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum FacetKind {
    MinInclusive,
    MinExclusive,
    MaxInclusive,
    MaxExclusive,
    Length,
    MinLength,
    MaxLength,
    Pattern,
    LangRange,
}

impl FacetKind {
    /// Each facet with its name in XSD and in DL notation.
    const ALL: [(FacetKind, &str, &str); 9] = [
        (FacetKind::MinInclusive, "minInclusive", "≥"),
        (FacetKind::MinExclusive, "minExclusive", ">"),
        (FacetKind::MaxInclusive, "maxInclusive", "≤"),
        (FacetKind::MaxExclusive, "maxExclusive", "<"),
        (FacetKind::Length, "length", "length"),
        (FacetKind::MinLength, "minLength", "minLength"),
        (FacetKind::MaxLength, "maxLength", "maxLength"),
        (FacetKind::Pattern, "pattern", "pattern"),
        (FacetKind::LangRange, "langRange", "langRange"),
    ];

    /// The facet with this IRI, name or symbol.
    pub fn named(name: &str) -> Result<FacetKind, String> {
        let short = name.strip_prefix(iri::XSD).or(name.strip_prefix(iri::RDF)).unwrap_or(name);
        let found = Self::ALL.iter().find(|(_, word, symbol)| short == *word || short == *symbol);
        found.map(|entry| entry.0).ok_or_else(|| format!("`{short}` is not a facet of OWL 2"))
    }

    pub fn abbreviation(self) -> String {
        format!("{}:{}", if self == FacetKind::LangRange { "rdf" } else { "xsd" }, Self::ALL[self as usize].1)
    }

    pub fn symbol(self) -> &'static str {
        Self::ALL[self as usize].2
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Facet {
    pub kind: FacetKind,
    pub literal: Literal,
    pub(super) test: Test,
    /// Whether another [`Reading`] gives another test.
    pub(super) is_ambiguous: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Test {
    Bound(Box<Value>),
    Length(u64),
    Pattern(Compiled),
    Language(LanguageRange),
}

/// A pattern follows from its facet's literal, so it plays no part in comparisons.
#[derive(Debug, Clone)]
pub(super) struct Compiled(pub Arc<Pattern>);

impl PartialEq for Compiled {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Compiled {}

impl PartialOrd for Compiled {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Compiled {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl std::hash::Hash for Compiled {
    fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
}

/// One way to settle what the specifications leave open about facets.
#[derive(Clone, Copy)]
pub struct Reading(Conversion, Filtering);

impl Reading {
    /// The one that models take.
    const USUAL: Reading = Reading(Conversion::Spelling, Filtering::Basic);

    pub fn all() -> impl Iterator<Item = Reading> {
        [Conversion::Spelling, Conversion::Nearest, Conversion::Exact]
            .into_iter()
            .flat_map(|conversion| [Filtering::Basic, Filtering::Extended].map(|rule| Reading(conversion, rule)))
    }
}

impl Test {
    /// `None` if the datatype has no such facet.
    fn new(base: Builtin, kind: FacetKind, literal: &Literal, reading: Reading) -> Result<Option<Test>, String> {
        use FacetKind::*;
        let text = literal.value().text();
        Ok(match (kind, base.family()) {
            (MinInclusive | MinExclusive | MaxInclusive | MaxExclusive, Some(family)) => {
                let rounding = if matches!(kind, MinInclusive | MaxExclusive) { Rounding::Up } else { Rounding::Down };
                bound(family, rounding, literal, reading.0).map(|value| Test::Bound(Box::new(value)))
            }
            (Length | MinLength | MaxLength, Some(Family::Text | Family::Uri | Family::Hex | Family::Base64)) => {
                let numeral = text.map_or_else(|| literal.value().spelling().0, str::to_owned);
                numeral.trim().trim_end_matches(".0").parse().ok().map(Test::Length)
            }
            (Pattern, Some(Family::Text | Family::Uri)) => {
                text.map(self::Pattern::new).transpose()?.map(|pattern| Test::Pattern(Compiled(Arc::new(pattern))))
            }
            (LangRange, _) if matches!(base, Builtin::PlainLiteral | Builtin::LangString) => {
                text.and_then(|text| LanguageRange::new(text, reading.1)).map(Test::Language)
            }
            _ => None,
        })
    }
}

impl Facet {
    pub(super) fn new(base: Builtin, kind: FacetKind, literal: Literal) -> Result<Facet, String> {
        let test = Test::new(base, kind, &literal, Reading::USUAL)?.ok_or_else(|| {
            let lexical = crate::text::clipped(literal.lexical(), 60);
            format!("{} has no facet {} \"{lexical}\"", base.abbreviation(), kind.abbreviation())
        })?;
        let mut facet = Facet { kind, literal, test, is_ambiguous: false };
        facet.is_ambiguous = Reading::all().any(|reading| facet.under(base, reading) != facet);
        Ok(facet)
    }

    pub(super) fn under(&self, base: Builtin, reading: Reading) -> Facet {
        let test = match self.test {
            Test::Bound(_) | Test::Language(_) => Test::new(base, self.kind, &self.literal, reading).ok().flatten(),
            Test::Length(_) | Test::Pattern(_) => None,
        };
        test.map_or_else(|| self.clone(), |test| Facet { test, ..self.clone() })
    }

    pub(super) fn admits(&self, value: &Value) -> bool {
        let order = match &self.test {
            Test::Bound(bound) => value.compare(bound),
            Test::Length(bound) => value.length().map(|length| length.cmp(bound)),
            Test::Pattern(pattern) => return value.text().is_some_and(|text| pattern.0.matches(text)),
            Test::Language(range) => return matches!(value, Value::Text(_, Some(tag)) if range.matches(tag)),
        };
        order.is_some_and(|order| match self.kind {
            FacetKind::MinInclusive | FacetKind::MinLength => order.is_ge(),
            FacetKind::MaxInclusive | FacetKind::MaxLength => order.is_le(),
            FacetKind::MinExclusive => order.is_gt(),
            FacetKind::MaxExclusive => order.is_lt(),
            FacetKind::Length | FacetKind::Pattern | FacetKind::LangRange => order.is_eq(),
        })
    }
}
