//! Data values that look as if they fitted, and the reason why they do not.

use crate::data::{Builtin, DataRange, Datatype, Literal, Value};
use crate::syntax::Names;

fn shown(value: &Value, names: &Names) -> String {
    crate::text::clipped(&names.literal(&Literal::of(value.clone())), 60)
}

fn zone(value: &Value) -> Option<Option<i16>> {
    if let Value::Time(instant) | Value::Calendar(_, instant) = value { Some(instant.zone) } else { None }
}

/// Whether no datatype but `rdfs:Literal` has both.
fn are_of_two_kinds(value: &Value, other: &Value) -> bool {
    let is_plain = |value: &Value| !matches!(value, Value::Opaque(..) | Value::Irrational(_));
    is_plain(value) && is_plain(other) && std::mem::discriminant(value) != std::mem::discriminant(other)
}

/// Why two values that look alike are two.
fn between(value: &Value, wanted: &Value, names: &Names) -> Option<String> {
    let [own, other] = [value, wanted].map(|value| Literal::of(value.clone()));
    let number = |literal: &Literal| literal.lexical().trim().parse::<f64>().ok();
    let is_alike = own.lexical().starts_with(other.lexical()) || other.lexical().starts_with(own.lexical());
    let cause = match (value, wanted) {
        (Value::Time(a), Value::Time(b)) if a.compare(b) == Some(std::cmp::Ordering::Equal) => {
            "they are one moment in two time zones, and OWL 2 keeps the time zone in the value".to_owned()
        }
        _ if zone(value).zip(zone(wanted)).is_some_and(|(a, b)| a.is_some() != b.is_some()) && is_alike => {
            "only one of them has a time zone".to_owned()
        }
        (Value::Text(a, _), Value::Text(b, _)) if a == b => "their language tags differ".to_owned(),
        (Value::Text(a, _), Value::Text(b, _)) if a.trim().to_lowercase() == b.trim().to_lowercase() => {
            "capitals and blanks count in a string".to_owned()
        }
        _ if are_of_two_kinds(value, wanted)
            && (own.lexical() == other.lexical() || number(&own).is_some_and(|it| Some(it) == number(&other))) =>
        {
            let [own, other] = [own, other].map(|literal| names.datatype(literal.datatype()));
            format!("the datatypes {own} and {other} have no value in common")
        }
        _ => return None,
    };
    Some(format!("{} and {} are different values: {cause}.", shown(value, names), shown(wanted, names)))
}

/// Why the value is outside a datatype that has one spelled like it.
fn outside(value: &Value, datatype: Builtin, names: &Names) -> Option<String> {
    let (literal, wanted) = (Literal::of(value.clone()), Datatype::Builtin(datatype));
    let cause = match value {
        _ if datatype.contains(value) => return None,
        Value::Text(text, Some(_)) if datatype.contains(&Value::Text(text.clone(), None)) => {
            "it has a language tag".to_owned()
        }
        Value::Time(_) if datatype == Builtin::DateTimeStamp => "it has no time zone".to_owned(),
        _ => {
            let number = literal.lexical().parse::<f64>().ok().map(|number| number.to_string());
            let mut spellings = [literal.lexical()].into_iter().chain(number.as_deref());
            spellings.find_map(|spelling| Value::parse(spelling, &wanted)).filter(|it| are_of_two_kinds(value, it))?;
            format!("its datatype is {}, and the two have no value in common", names.datatype(literal.datatype()))
        }
    };
    Some(format!("{} is not in {}: {cause}.", shown(value, names), names.datatype(&wanted)))
}

/// A sentence on a value that is outside the range, if that may come as a surprise.
pub fn mismatch(value: &Value, range: &DataRange, names: &Names) -> Option<String> {
    match range {
        DataRange::OneOf(literals) => literals.iter().find_map(|literal| between(value, literal.value(), names)),
        DataRange::Datatype(Datatype::Builtin(datatype)) => outside(value, *datatype, names),
        DataRange::Restriction(datatype, facets) => outside(value, *datatype, names).or_else(|| {
            let is_unordered = |bound: &&Value| matches!((value, bound), (Value::Time(a), Value::Time(b)) if a.compare(b).is_none());
            let bound = facets.iter().map(|facet| facet.literal.value()).find(is_unordered)?;
            let [value, bound] = [value, bound].map(|it| shown(it, names));
            Some(format!("{value} is neither before nor after {bound}: only one of them has a time zone, and they are within 14 hours."))
        }),
        DataRange::And(ranges) | DataRange::Or(ranges) => ranges.iter().find_map(|range| mismatch(value, range, names)),
        DataRange::Datatype(Datatype::Other(_)) | DataRange::Not(_) => None,
    }
}
