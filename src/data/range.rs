//! Data ranges, and which values are in them.

use std::cmp::Ordering;
use std::sync::Arc;

use num_rational::BigRational;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::datatype::Family;
use super::pattern::Pattern;
use super::{Builtin, Datatype, Literal, Value};
use crate::iri;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum DataRange {
    Datatype(Datatype),
    Restriction(Builtin, Vec<Facet>),
    OneOf(Vec<Literal>),
    Not(Box<DataRange>),
    And(Vec<DataRange>),
    Or(Vec<DataRange>),
}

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
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Test {
    Bound(Box<Value>),
    Length(u64),
    Pattern(Compiled),
    Language(String),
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

impl Facet {
    fn new(base: Builtin, kind: FacetKind, literal: Literal) -> Result<Facet, String> {
        use FacetKind::*;
        let value = literal.value();
        let test = match (kind, base.family()) {
            (MinInclusive | MinExclusive | MaxInclusive | MaxExclusive, Some(family)) => {
                bound(family, &literal).map(|value| Test::Bound(Box::new(value)))
            }
            (Length | MinLength | MaxLength, Some(Family::Text | Family::Uri | Family::Hex | Family::Base64)) => {
                literal.lexical().trim().parse().ok().map(Test::Length)
            }
            (Pattern, Some(Family::Text | Family::Uri)) => {
                value.text().map(self::Pattern::new).transpose()?.map(|p| Test::Pattern(Compiled(Arc::new(p))))
            }
            (LangRange, Some(Family::Text)) => {
                let is_subtag = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_alphanumeric());
                let is_basic = |range: &&str| *range == "*" || range.split('-').all(is_subtag);
                value.text().filter(is_basic).map(|range| Test::Language(range.to_ascii_lowercase()))
            }
            _ => None,
        };
        let (facet, base, lexical) = (kind.abbreviation(), base.abbreviation(), literal.lexical().to_owned());
        Ok(Facet { kind, literal, test: test.ok_or_else(|| format!("{base} has no facet {facet} \"{lexical}\""))? })
    }

    fn admits(&self, value: &Value) -> bool {
        let order = match &self.test {
            Test::Bound(bound) => value.compare(bound),
            Test::Length(bound) => value.length().map(|length| length.cmp(bound)),
            Test::Pattern(pattern) => return value.text().is_some_and(|text| pattern.0.matches(text)),
            Test::Language(range) => {
                let Value::Text(_, Some(tag)) = value else { return false };
                return range == "*"
                    || tag.strip_prefix(range).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'));
            }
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

/// A bound for the values of `family`. People write `xsd:double[≥ 0]`, so any numeral serves for any kind of number.
fn bound(family: Family, literal: &Literal) -> Option<Value> {
    match (family, literal.value()) {
        (_, Value::Irrational(_)) => None,
        (Family::Number | Family::Float | Family::Double | Family::Time, v) if v.family() == Some(family) => {
            Some(v.clone())
        }
        (Family::Number, value) => BigRational::from_float(value.floating()?).map(Value::Number),
        (Family::Float, Value::Number(q)) => q.to_f32().map(Value::float),
        (Family::Double, Value::Number(q)) => q.to_f64().map(Value::double),
        (Family::Float, value) => value.floating().map(|x| Value::float(x as f32)),
        (Family::Double, value) => value.floating().map(Value::double),
        _ => None,
    }
}

impl DataRange {
    /// `rdfs:Literal`.
    pub const ANY: DataRange = DataRange::Datatype(Datatype::Builtin(Builtin::Literal));

    /// Fails, with the reason, if the datatype does not have these facets.
    pub fn restriction(base: &Datatype, facets: Vec<(FacetKind, Literal)>) -> Result<DataRange, String> {
        let &Datatype::Builtin(base) = base else {
            return Err(format!("<{}> is outside the OWL 2 datatype map, so its facets are unknown", base.iri()));
        };
        let facets = facets.into_iter().map(|(kind, literal)| Facet::new(base, kind, literal));
        Ok(DataRange::Restriction(base, facets.collect::<Result<_, _>>()?))
    }

    /// The intersection of any number of ranges.
    pub fn and(mut operands: Vec<DataRange>) -> DataRange {
        if operands.len() > 1 { DataRange::And(operands) } else { operands.pop().unwrap_or(DataRange::ANY) }
    }

    /// The union of any number of ranges.
    pub fn or(mut operands: Vec<DataRange>) -> DataRange {
        if operands.len() > 1 { DataRange::Or(operands) } else { operands.pop().unwrap_or(DataRange::ANY.complement()) }
    }

    pub fn complement(self) -> DataRange {
        if let DataRange::Not(range) = self { *range } else { DataRange::Not(Box::new(self)) }
    }

    pub fn operands(&self) -> &[DataRange] {
        match self {
            DataRange::Not(range) => std::slice::from_ref(range),
            DataRange::And(ranges) | DataRange::Or(ranges) => ranges,
            DataRange::Datatype(_) | DataRange::Restriction(..) | DataRange::OneOf(_) => &[],
        }
    }

    /// Puts the operands of commutative constructors in order.
    pub fn sort(&mut self) {
        match self {
            DataRange::Datatype(_) => {}
            DataRange::Restriction(_, facets) => facets.sort(),
            DataRange::OneOf(literals) => literals.sort(),
            DataRange::Not(range) => range.sort(),
            DataRange::And(ranges) | DataRange::Or(ranges) => {
                ranges.iter_mut().for_each(DataRange::sort);
                ranges.sort();
            }
        }
    }
}

/// What the defined datatypes stand for.
#[derive(Debug, Clone, Default)]
pub struct Definitions(FxHashMap<Arc<str>, DataRange>);

impl Definitions {
    /// The first definition of a datatype gives its meaning; others are claims about it.
    pub fn define(&mut self, datatype: &Arc<str>, range: &DataRange) {
        self.0.entry(datatype.clone()).or_insert_with(|| range.clone());
    }

    pub fn get(&self, datatype: &str) -> Option<&DataRange> {
        self.0.get(datatype)
    }

    /// Whether unfolding the definitions in `range` ends soon. It does not if they are cyclic.
    pub fn unfolds(&self, range: &DataRange) -> bool {
        let mut open = vec![range];
        for _ in 0..10_000 {
            match open.pop() {
                None => return true,
                Some(DataRange::Datatype(Datatype::Other(datatype))) => open.extend(self.get(datatype)),
                Some(range) => open.extend(range.operands()),
            }
        }
        false
    }

    /// An opaque datatype holds the values of its own literals, and no others.
    pub fn contains(&self, range: &DataRange, value: &Value) -> bool {
        match range {
            DataRange::Datatype(Datatype::Builtin(builtin)) => builtin.contains(value),
            DataRange::Datatype(Datatype::Other(datatype)) => match self.get(datatype) {
                Some(definition) => self.contains(definition, value),
                None => matches!(value, Value::Opaque(own, _) if own == datatype),
            },
            DataRange::Restriction(base, facets) => base.contains(value) && facets.iter().all(|f| f.admits(value)),
            DataRange::OneOf(literals) => literals.iter().any(|literal| literal.value() == value),
            DataRange::Not(range) => !self.contains(range, value),
            DataRange::And(ranges) => ranges.iter().all(|range| self.contains(range, value)),
            DataRange::Or(ranges) => ranges.iter().any(|range| self.contains(range, value)),
        }
    }
}
