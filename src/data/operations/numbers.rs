//! Arithmetic as in XPath: exact on decimals, and in floats or doubles once an argument is one.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{Pow, Signed, ToPrimitive, Zero};

use super::outcome::Failure::{Undefined, Unknown};
use super::outcome::{MAX_SIZE, Outcome};
use crate::data::Value;
use crate::data::number::{MAX_DIGITS, decimal_places, spelling, whole};

/// XPath leaves the precision of a quotient to the implementation, and asks for 18 digits.
const QUOTIENT_PLACES: usize = 18;
/// A small quotient gets more places, or it would lose its sign.
const SIGNIFICANT_DIGITS: usize = 9;

/// In the order of promotion.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Precision {
    Exact,
    Float,
    Double,
}

impl Precision {
    fn of(values: &[&Value]) -> Outcome<Precision> {
        values.iter().try_fold(Precision::Exact, |so_far, value| match value {
            Value::Number(_) => Ok(so_far),
            Value::Float(_) if so_far == Precision::Exact => Ok(Precision::Float),
            Value::Float(_) => Ok(so_far),
            Value::Double(_) => Ok(Precision::Double),
            Value::Irrational(_) => Err(Unknown),
            _ => Err(Undefined),
        })
    }

    /// The number in this precision, which is not exact. A double holds every float.
    pub fn promote(self, value: &Value) -> f64 {
        match value {
            Value::Number(q) if self == Precision::Float => nearest_float(q).into(),
            Value::Number(q) => q.to_f64().unwrap_or(f64::NAN),
            _ => value.floating().unwrap_or(f64::NAN),
        }
    }

    /// Rounding a double's sum, product, quotient or root of floats gives what floats would.
    pub fn value(self, x: f64) -> Value {
        if self == Precision::Float { Value::float(x as f32) } else { Value::double(x) }
    }
}

/// An inexact double is first made odd, or rounding it again could take it for a tie.
fn nearest_float(q: &BigRational) -> f32 {
    let x = q.to_f64().unwrap_or(f64::NAN);
    match BigRational::from_float(x).filter(|_| x.to_bits() & 1 == 0).map(|exact| q.cmp(&exact)) {
        Some(Ordering::Less) => x.next_down() as f32,
        Some(Ordering::Greater) => x.next_up() as f32,
        _ => x as f32,
    }
}

fn exactly(q: BigRational) -> Outcome<Value> {
    // A result has to be read back from a model or a certificate. No numeral has more digits than its number has bits.
    let bits = q.numer().bits() + q.denom().bits();
    let is_too_long = || bits >= MAX_DIGITS as u64 && spelling(&q).0.len() > MAX_DIGITS;
    if bits > MAX_SIZE || is_too_long() { Err(Unknown) } else { Ok(Value::Number(q)) }
}

pub fn compare(a: &Value, b: &Value) -> Outcome<Option<Ordering>> {
    match (a, b) {
        (Value::Number(_) | Value::Irrational(_), Value::Number(_)) => Ok(a.compare(b)),
        (Value::Number(_), Value::Irrational(_)) => Ok(b.compare(a).map(Ordering::reverse)),
        _ => Precision::of(&[a, b]).map(|it| it.promote(a).partial_cmp(&it.promote(b))),
    }
}

pub type Exact = fn(&BigRational, &BigRational) -> Option<BigRational>;

pub fn binary(a: &Value, b: &Value, exact: Exact, floating: fn(f64, f64) -> f64) -> Outcome<Value> {
    match (a, b) {
        (Value::Number(p), Value::Number(q)) => exactly(exact(p, q).ok_or(Undefined)?),
        _ => Precision::of(&[a, b]).map(|it| it.value(floating(it.promote(a), it.promote(b)))),
    }
}

pub fn unary(a: &Value, exact: fn(&BigRational) -> BigRational, floating: fn(f64) -> f64) -> Outcome<Value> {
    match a {
        Value::Number(q) => Ok(Value::Number(exact(q))),
        _ => Precision::of(&[a]).map(|it| it.value(floating(it.promote(a)))),
    }
}

/// A half goes up.
pub fn round(q: &BigRational) -> BigRational {
    (q + whole(1) / whole(2)).floor()
}

pub fn round_floating(x: f64) -> f64 {
    if x - x.floor() >= 0.5 { x.ceil() } else { x.floor() }
}

pub fn round_to_even(q: &BigRational) -> BigRational {
    let up = round(q);
    if (&up - q) * whole(2) == whole(1) && !(&up / whole(2)).is_integer() { up - whole(1) } else { up }
}

/// A quotient of decimals that does not end is rounded.
pub fn quotient(p: &BigRational, q: &BigRational) -> Option<BigRational> {
    let exact = (!q.is_zero()).then(|| p / q)?;
    if decimal_places(&exact).is_some() || decimal_places(p).and(decimal_places(q)).is_none() {
        return Some(exact);
    }
    let first_place = exact.recip().abs().to_integer().to_string().len();
    let scale = Pow::pow(whole(10), QUOTIENT_PLACES.max(first_place + SIGNIFICANT_DIGITS - 1));
    Some(round_to_even(&(exact * &scale)) / scale)
}

pub fn integer_quotient(a: &Value, b: &Value) -> Outcome<Value> {
    match binary(a, b, |p, q| (!q.is_zero()).then(|| p / q), |x, y| x / y)? {
        Value::Number(q) => Some(q),
        other => other.floating().and_then(BigRational::from_float),
    }
    .map(|q| Value::Number(q.trunc()))
    .ok_or(Undefined)
}

/// Only whole powers and square roots are the same on every machine.
pub fn power(base: &Value, exponent: &Value) -> Outcome<Value> {
    let precision = Precision::of(&[base, exponent])?;
    let exact = |value: &Value| match value {
        Value::Number(q) if precision == Precision::Exact => Ok(q.clone()),
        _ => BigRational::from_float(precision.promote(value)).ok_or(Unknown),
    };
    let (p, q) = (exact(base)?, exact(exponent)?);
    if &q * whole(2) == whole(1) && !p.is_negative() {
        return Ok(precision.value(precision.promote(base).abs().sqrt()));
    }
    let is_small = |n: &i32| u64::from(n.unsigned_abs()) * (p.numer().bits() + p.denom().bits()) <= 4 * MAX_SIZE;
    let n = q
        .is_integer()
        .then(|| q.to_i32())
        .flatten()
        .filter(|n| is_small(n) && (*n >= 0 || !p.is_zero()))
        .ok_or(Unknown)?;
    let result = Pow::pow(p, n.unsigned_abs());
    match precision {
        Precision::Exact if n < 0 => exactly(quotient(&whole(1), &result).ok_or(Undefined)?),
        Precision::Exact => exactly(result),
        // A rational zero has lost its sign.
        _ if result.is_zero() => Ok(precision.value(precision.promote(base).powi(n))),
        _ => Ok(precision.value(precision.promote(&Value::Number(if n < 0 { result.recip() } else { result })))),
    }
}
