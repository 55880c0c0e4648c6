//! Data values, and the datatypes that hold each. Two values are the same exactly when they are equal as Rust values.

use std::cmp::Ordering;
use std::sync::Arc;

use base64::Engine;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::datatype::{Calendar, Family};
use super::duration::Duration;
use super::number::{self, Irrational};
use super::time::Instant;
use super::{Builtin, Datatype, language, strings, xml};

/// Comparing a duration takes four sums.
const DURATION_SIZE: u64 = 500;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    Number(BigRational),
    Irrational(Box<Irrational>),
    /// The bits of the number: `+0` and `-0` are two values, and there is one `NaN`.
    Float(u32),
    Double(u64),
    /// A string and its language tag, in lower case.
    Text(String, Option<String>),
    Boolean(bool),
    Hex(Vec<u8>),
    Base64(Vec<u8>),
    Uri(String),
    Time(Box<Instant>),
    /// In canonical form.
    Xml(String),
    /// The instant at which it starts.
    Calendar(Calendar, Box<Instant>),
    Duration(Box<Duration>),
    /// An unknown value, as a datatype's IRI and a spelling: the datatype is unknown, or a date or duration is ill-formed.
    Opaque(Arc<str>, String),
}

impl Value {
    /// The value that `lexical` spells in this datatype, if it is well-formed.
    pub fn parse(lexical: &str, datatype: &Datatype) -> Option<Value> {
        let builtin = match datatype {
            Datatype::Builtin(builtin) => *builtin,
            Datatype::Other(iri) => return Some(Value::Opaque(iri.clone(), lexical.to_owned())),
        };
        // White space at the ends is passed over only where the literal would otherwise have no value.
        let trimmed = lexical.trim_matches([' ', '\t', '\n', '\r']);
        // `rdfs:Literal` has no spellings of its own, so its literals could be anything.
        let unknown = || Value::Opaque(datatype.iri().into(), lexical.into());
        let Some(family) = builtin.family() else { return Some(unknown()) };
        let value = match family {
            Family::Text | Family::Uri if !strings::is_string(lexical) => return None,
            Family::Text if builtin == Builtin::PlainLiteral => {
                let parts = lexical.rsplit_once('@').map(|(text, tag)| (text, language::normalized(tag)));
                match parts.filter(|(_, tag)| tag.is_empty() || language::has_subtags(tag)) {
                    Some((text, tag)) if tag.is_empty() => Value::Text(text.to_owned(), None),
                    Some((text, tag)) => Value::Text(text.to_owned(), Some(language::is_tag(&tag).then_some(tag)?)),
                    None => Value::Text(lexical.to_owned(), None),
                }
            }
            Family::Text => Value::Text(lexical.to_owned(), None),
            Family::Number => parse_number(trimmed, builtin)?,
            Family::Float => Value::float(number::parse_floating(trimmed)?),
            Family::Double => Value::double(number::parse_floating(trimmed)?),
            Family::Boolean => match trimmed {
                "true" | "1" => Value::Boolean(true),
                "false" | "0" => Value::Boolean(false),
                _ => return None,
            },
            Family::Hex => {
                let digit = |byte: &u8| char::from(*byte).to_digit(16);
                let octet = |pair: &[u8]| Some((digit(pair.first()?)? * 16 + digit(pair.get(1)?)?) as u8);
                Value::Hex(trimmed.as_bytes().chunks(2).map(octet).collect::<Option<_>>()?)
            }
            Family::Base64 => {
                let packed: String = trimmed.split_ascii_whitespace().collect();
                Value::Base64(base64::engine::general_purpose::STANDARD.decode(packed).ok()?)
            }
            Family::Uri => Value::Uri(lexical.to_owned()),
            Family::Time => Value::Time(Box::new(Instant::parse(trimmed)?)),
            Family::Xml => Value::Xml(xml::canonical(lexical)?),
            // OWL 2 allows any spelling in these datatypes, and files do have `1999-2-3`.
            Family::Calendar(kind) => match kind.parse(trimmed) {
                Some(instant) => Value::Calendar(kind, Box::new(instant)),
                None if kind.parse(&with_short_numerals(trimmed)).is_some() => return None,
                None => unknown(),
            },
            Family::Duration => match (Duration::parse(trimmed), builtin) {
                (None, _) if Duration::parse(&with_short_numerals(trimmed)).is_some() => return None,
                (None, _) | (Some((_, [true, _])), Builtin::DayTimeDuration) => unknown(),
                (Some((_, [_, true])), Builtin::YearMonthDuration) => unknown(),
                (Some((duration, _)), _) => Value::Duration(Box::new(duration)),
            },
        };
        builtin.contains(&value).then_some(value)
    }

    pub fn float(x: f32) -> Value {
        Value::Float(if x.is_nan() { f32::NAN } else { x }.to_bits())
    }

    pub fn double(x: f64) -> Value {
        Value::Double(if x.is_nan() { f64::NAN } else { x }.to_bits())
    }

    /// `None` for an unknown value.
    pub fn family(&self) -> Option<Family> {
        Some(match self {
            Value::Number(_) | Value::Irrational(_) => Family::Number,
            Value::Float(_) => Family::Float,
            Value::Double(_) => Family::Double,
            Value::Text(..) => Family::Text,
            Value::Boolean(_) => Family::Boolean,
            Value::Hex(_) => Family::Hex,
            Value::Base64(_) => Family::Base64,
            Value::Uri(_) => Family::Uri,
            Value::Time(_) => Family::Time,
            Value::Xml(_) => Family::Xml,
            Value::Calendar(kind, _) => Family::Calendar(*kind),
            Value::Duration(_) => Family::Duration,
            Value::Opaque(..) => return None,
        })
    }

    /// Its datatype, if that is a date with finitely many values, and the value is that of an ill-formed literal.
    pub(super) fn ill_formed_in(&self) -> Option<Calendar> {
        let Value::Opaque(datatype, _) = self else { return None };
        let Family::Calendar(kind) = Builtin::from_iri(datatype)?.family()? else { return None };
        kind.values_in_a_zone().map(|_| kind)
    }

    /// Whether it is a month, a day or a day of a month, of which there are only finitely many.
    pub fn is_of_finite_calendar(&self) -> bool {
        matches!(self, Value::Calendar(kind, _) if kind.values_in_a_zone().is_some()) || self.ill_formed_in().is_some()
    }

    /// The order that the bounding facets use. Values may be equal in it and yet not the same.
    pub fn compare(&self, other: &Value) -> Option<Ordering> {
        match (self, other) {
            (Value::Number(p), Value::Number(q)) => Some(p.cmp(q)),
            (Value::Irrational(x), Value::Number(q)) => Some(x.compare(q)),
            (Value::Time(s), Value::Time(t)) => s.compare(t),
            (Value::Calendar(own, s), Value::Calendar(other, t)) if own == other => s.compare(t),
            (Value::Duration(d), Value::Duration(e)) => d.compare(e),
            // A model has to put an ill-formed date somewhere. `Mentions::have_room` tells whether it can be there.
            (Value::Opaque(..), Value::Calendar(..) | Value::Duration(_)) => Some(Ordering::Greater),
            _ if self.family() == other.family() => self.floating()?.partial_cmp(&other.floating()?),
            _ => None,
        }
    }

    pub fn floating(&self) -> Option<f64> {
        match self {
            Value::Float(bits) => Some(f32::from_bits(*bits).into()),
            Value::Double(bits) => Some(f64::from_bits(*bits)),
            _ => None,
        }
    }

    /// The characters that a pattern is matched against.
    pub fn text(&self) -> Option<&str> {
        if let Value::Text(text, _) | Value::Uri(text) = self { Some(text) } else { None }
    }

    /// The length in characters, or for binary data in octets.
    pub fn length(&self) -> Option<u64> {
        match self {
            Value::Hex(octets) | Value::Base64(octets) => Some(octets.len() as u64),
            _ => self.text().map(|text| text.chars().count() as u64),
        }
    }

    /// A measure of the work that testing the value takes.
    pub(super) fn size(&self) -> u64 {
        match self {
            Value::Number(q) => number::size(q),
            Value::Irrational(x) => x.size(),
            Value::Time(instant) | Value::Calendar(_, instant) => instant.size(),
            Value::Duration(duration) => DURATION_SIZE + number::size(&duration.seconds),
            _ => self.length().unwrap_or(0),
        }
    }

    /// A lexical form and a datatype that [`Value::parse`] takes back to this value.
    pub fn spelling(&self) -> (String, Datatype) {
        let (lexical, builtin) = match self {
            Value::Number(q) => number::spelling(q),
            Value::Irrational(x) => (x.to_string(), Builtin::Real),
            Value::Float(bits) => (format!("{:?}", f32::from_bits(*bits)).replace("inf", "INF"), Builtin::Float),
            Value::Double(bits) => (format!("{:?}", f64::from_bits(*bits)).replace("inf", "INF"), Builtin::Double),
            Value::Text(text, None) => (text.clone(), Builtin::String),
            Value::Text(text, Some(tag)) => (format!("{text}@{tag}"), Builtin::PlainLiteral),
            Value::Boolean(truth) => (truth.to_string(), Builtin::Boolean),
            Value::Hex(octets) => (octets.iter().map(|octet| format!("{octet:02X}")).collect(), Builtin::HexBinary),
            Value::Base64(octets) => (base64::engine::general_purpose::STANDARD.encode(octets), Builtin::Base64Binary),
            Value::Uri(uri) => (uri.clone(), Builtin::AnyUri),
            Value::Time(instant) => (instant.to_string(), Builtin::DateTime),
            Value::Xml(xml) => (xml.clone(), Builtin::XmlLiteral),
            Value::Calendar(kind, instant) => (kind.spelling(instant), kind.datatype()),
            Value::Duration(duration) => (duration.to_string(), Builtin::Duration),
            Value::Opaque(datatype, lexical) => return (lexical.clone(), Datatype::from_iri(datatype)),
        };
        (lexical, Datatype::Builtin(builtin))
    }
}

/// The text with each long run of digits cut to its last four, which tell a leap year. If that is a date or a duration
/// and the text is none, the text has a value that is too large for dlfol, and a model must not take it for another.
fn with_short_numerals(text: &str) -> String {
    let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    String::from_utf8_lossy(&Vec::from_iter(runs.flat_map(|run| &run[run.len().saturating_sub(4)..]).copied())).into()
}

fn parse_number(text: &str, datatype: Builtin) -> Option<Value> {
    match datatype {
        Builtin::Decimal => number::parse_decimal(text).map(Value::Number),
        Builtin::Rational => number::parse_fraction(text).map(Value::Number),
        Builtin::Real => Irrational::parse(text).map(|x| Value::Irrational(Box::new(x))),
        _ => number::parse_integer(text).map(|n| Value::Number(number::whole(n))),
    }
}

impl Builtin {
    /// Whether the value is in the value space of this datatype.
    pub fn contains(self, value: &Value) -> bool {
        match (self, value) {
            (Builtin::Literal, _) => true,
            (_, Value::Opaque(datatype, _)) if self.is_beyond_owl() => Builtin::from_iri(datatype)
                .is_some_and(|own| own == self || (self == Builtin::Duration && own.family() == self.family())),
            _ if self.family() != value.family() => false,
            (Builtin::YearMonthDuration, Value::Duration(duration)) => duration.seconds.is_zero(),
            (Builtin::DayTimeDuration, Value::Duration(duration)) => duration.months == 0,
            (Builtin::Real | Builtin::PlainLiteral, _) => true,
            (_, Value::Irrational(_)) => false,
            (Builtin::Decimal, Value::Number(q)) => number::decimal_places(q).is_some(),
            (_, Value::Number(q)) => self.integer_bounds().is_none_or(|(least, greatest)| {
                q.is_integer()
                    && least.is_none_or(|least| *q.numer() >= BigInt::from(least))
                    && greatest.is_none_or(|greatest| *q.numer() <= BigInt::from(greatest))
            }),
            (Builtin::LangString, Value::Text(_, language)) => language.is_some(),
            (_, Value::Text(text, language)) => language.is_none() && self.pattern().is_none_or(|p| p.matches(text)),
            (Builtin::DateTimeStamp, Value::Time(instant)) => instant.zone.is_some(),
            _ => true,
        }
    }
}
