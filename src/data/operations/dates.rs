//! Dates, times and durations: their parts, their sums and their differences.

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::outcome::Failure::{Undefined, Unknown};
use super::outcome::Outcome;
use crate::data::datatype::Calendar;
use crate::data::duration::Duration;
use crate::data::number::{self, whole};
use crate::data::time::{DAY, Instant, days_before_month};
use crate::data::{Builtin, Datatype, Value};

/// With more months, or as many days, a year could have more digits than an instant may.
const MAX_UNITS: i64 = 1 << 32;

/// The values that have parts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Composite {
    Date,
    Time,
    DateTime,
    Months,
    Seconds,
}

fn small(q: &BigRational) -> Outcome<i64> {
    q.floor().to_i64().filter(|n| (1 - MAX_UNITS..MAX_UNITS).contains(n)).ok_or(Unknown)
}

/// The months since 1970 began, the days since that month began, and the seconds since midnight, in local time.
fn local(instant: &Instant) -> Outcome<(i64, i64, BigRational)> {
    let seconds = &instant.seconds + whole(i64::from(instant.zone.unwrap_or(0)) * 60);
    let days = small(&(&seconds / whole(DAY)))?;
    let early = (days * 4800).div_euclid(146_097) - 2;
    let months = (early..).find(|&months| days_before_month(months + 1) > days).unwrap_or(early);
    Ok((months, days - days_before_month(months), seconds - whole(days * DAY)))
}

fn at(days: i64, clock: BigRational, zone: Option<i16>) -> Box<Instant> {
    Box::new(Instant { seconds: whole(days * DAY - i64::from(zone.unwrap_or(0)) * 60) + clock, zone })
}

fn zone(instant: &Instant) -> Value {
    Value::Text(at(0, whole(0), instant.zone).to_string().split_off("1970-01-01T00:00:00".len()), None)
}

/// The quotient by each unit in turn, toward zero, and last the rest.
fn split(mut rest: BigRational, units: &[i64]) -> Vec<BigRational> {
    let mut parts = Vec::from_iter(units.iter().map(|&unit| {
        let count = (&rest / whole(unit)).trunc();
        rest -= &count * whole(unit);
        count
    }));
    parts.push(rest);
    parts
}

impl Composite {
    fn instant(self, value: &Value) -> Outcome<&Instant> {
        match (self, value) {
            (Composite::Date, Value::Calendar(Calendar::Date, instant))
            | (Composite::Time, Value::Calendar(Calendar::Time, instant))
            | (Composite::DateTime, Value::Time(instant)) => Ok(instant),
            _ => Err(Undefined),
        }
    }

    /// The months or the seconds of a duration that has only those.
    fn length(self, value: &Value) -> Outcome<BigRational> {
        match (self, value) {
            (Composite::Months, Value::Duration(it)) if it.seconds.is_zero() => Ok(whole(it.months)),
            (Composite::Seconds, Value::Duration(it)) if it.months == 0 => Ok(it.seconds.clone()),
            _ => Err(Undefined),
        }
    }

    fn duration(self, length: BigRational) -> Outcome<Value> {
        let duration = match self {
            Composite::Months => Duration { months: small(&length)?, seconds: whole(0) },
            _ => small(&(&length / whole(DAY))).map(|_| Duration { months: 0, seconds: length })?,
        };
        Ok(Value::Duration(Box::new(duration)))
    }

    /// From the largest unit down. After those of an instant comes its time zone, as a string that may be empty.
    pub fn parts(self, value: &Value) -> Outcome<Vec<Value>> {
        if let Composite::Months | Composite::Seconds = self {
            let units = if self == Composite::Months { &[12][..] } else { &[DAY, 3600, 60] };
            return Ok(split(self.length(value)?, units).into_iter().map(Value::Number).collect());
        }
        let instant = self.instant(value)?;
        let (months, day, clock) = local(instant)?;
        let date = [1970 + months.div_euclid(12), months.rem_euclid(12) + 1, day + 1].map(whole);
        let numbers = (self != Composite::Time).then_some(date.to_vec()).into_iter();
        let numbers = numbers.chain((self != Composite::Date).then(|| split(clock, &[3600, 60]))).flatten();
        Ok(numbers.map(Value::Number).chain([zone(instant)]).collect())
    }

    /// The value with these parts, in the zone of `like` if they have none.
    pub fn compose_like(self, like: &Value, parts: &[&Value]) -> Outcome<Value> {
        let zone = self.instant(like).ok().map(zone);
        self.compose(&Vec::from_iter(parts.iter().copied().chain(&zone)))
    }

    /// The value with these parts. Without a zone it is local.
    pub fn compose(self, parts: &[&Value]) -> Outcome<Value> {
        let number = |i: usize| if let Value::Number(q) = parts[i] { Ok(q) } else { Err(Undefined) };
        let padded = |i: usize, width: usize| {
            let numeral = number::spelling(number(i)?).0;
            let (sign, digits) = numeral.split_at(usize::from(numeral.starts_with('-')));
            Ok(format!("{sign}{}{digits}", "0".repeat(width.saturating_sub(digits.find('.').unwrap_or(digits.len())))))
        };
        let date = || Ok(format!("{}-{}-{}", small(number(0)?).and(padded(0, 4))?, padded(1, 2)?, padded(2, 2)?));
        let time =
            |first: usize| Ok(format!("{}:{}:{}", padded(first, 2)?, padded(first + 1, 2)?, padded(first + 2, 2)?));
        let sum =
            |units: &[i64]| (0..units.len()).map(|i| Ok(number(i)? * whole(units[i]))).sum::<Outcome<BigRational>>();
        let (text, count, datatype) = match self {
            Composite::Months => {
                return self.duration(sum(&[12, 1]).and_then(|it| it.is_integer().then_some(it).ok_or(Undefined))?);
            }
            Composite::Seconds => {
                let seconds = Some(sum(&[DAY, 3600, 60, 1])?).filter(|it| number::decimal_places(it).is_some());
                return self.duration(seconds.ok_or(Undefined)?);
            }
            Composite::Date => (date()?, 3, Calendar::Date.datatype()),
            Composite::Time => (time(0)?, 3, Calendar::Time.datatype()),
            Composite::DateTime => (format!("{}T{}", date()?, time(3)?), 6, Builtin::DateTime),
        };
        let zone = parts.get(count).map_or(Some(""), |zone| zone.text());
        let zone = zone.filter(|zone| zone.is_empty() || zone.starts_with(['Z', '+', '-'])).ok_or(Undefined)?;
        let failure = if text.len() > number::MAX_DIGITS { Unknown } else { Undefined };
        Value::parse(&(text + zone), &Datatype::Builtin(datatype)).filter(|it| it.family().is_some()).ok_or(failure)
    }

    /// The sum of some durations of this kind, or the first less the others.
    pub fn total(self, durations: &[&Value], sign: i64) -> Outcome<Value> {
        let rest = durations[1..].iter().map(|duration| self.length(duration)).sum::<Outcome<BigRational>>()?;
        self.duration(self.length(durations[0])? + rest * whole(sign))
    }

    /// The time from the second instant of this kind to the first. XPath gives a local one the zone of the machine.
    pub fn difference(self, later: &Value, earlier: &Value) -> Outcome<Value> {
        let (later, earlier) = (self.instant(later)?, self.instant(earlier)?);
        if later.zone.is_some() != earlier.zone.is_some() {
            return Err(Unknown);
        }
        Composite::Seconds.duration(&later.seconds - &earlier.seconds)
    }

    /// The instant of this kind, moved by a duration of the other. A day that its month lacks becomes the last.
    pub fn moved(self, value: &Value, unit: Composite, duration: &Value, sign: i64) -> Outcome<Value> {
        let (instant, length) = (self.instant(value)?, unit.length(duration)? * whole(sign));
        let (months, day, clock) = match unit {
            Composite::Months => {
                local(instant).and_then(|(months, day, clock)| Ok((months + small(&length)?, day, clock)))?
            }
            _ => local(&Instant { seconds: &instant.seconds + length, zone: instant.zone })?,
        };
        let days = (days_before_month(months) + day).min(days_before_month(months + 1) - 1);
        Ok(match self {
            Composite::Date => Value::Calendar(Calendar::Date, at(days, whole(0), instant.zone)),
            Composite::Time => Value::Calendar(Calendar::Time, at(local_day(instant)?, clock, instant.zone)),
            _ => Value::Time(at(days, clock, instant.zone)),
        })
    }
}

fn local_day(instant: &Instant) -> Outcome<i64> {
    local(instant).map(|(months, day, _)| days_before_month(months) + day)
}
