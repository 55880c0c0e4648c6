//! The real numbers and the floating-point numbers: their spellings, and samples between bounds.

use std::cmp::Ordering;
use std::iter::{once, successors};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, Zero};

use super::Builtin;

/// Arithmetic on longer numerals is quadratic, and no data needs them.
pub const MAX_DIGITS: usize = 4096;
/// An interval is very narrow if it is shorter than one part in two to this power.
const NARROW_BITS: u64 = 16;

/// `offset + factor·√2` with a positive factor. `owl:real` has such values, but no literals for them.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Irrational {
    offset: BigRational,
    factor: BigRational,
}

impl Irrational {
    pub fn parse(text: &str) -> Option<Irrational> {
        let (offset, factor) = text.strip_suffix("*sqrt(2)")?.rsplit_once('+')?;
        Some(Irrational {
            offset: parse_fraction(offset)?,
            factor: parse_fraction(factor).filter(Signed::is_positive)?,
        })
    }

    pub fn size(&self) -> u64 {
        size(&self.offset) + size(&self.factor)
    }

    pub fn compare(&self, q: &BigRational) -> Ordering {
        let rest = (q - &self.offset) / &self.factor;
        if rest.is_positive() { whole(2).cmp(&(&rest * &rest)) } else { Ordering::Greater }
    }
}

impl std::fmt::Display for Irrational {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}+{}*sqrt(2)", self.offset, self.factor)
    }
}

pub fn whole(n: impl Into<BigInt>) -> BigRational {
    BigRational::from_integer(n.into())
}

pub fn parse_integer(text: &str) -> Option<BigInt> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    (digits.len() <= MAX_DIGITS && digits.bytes().all(|b| b.is_ascii_digit())).then(|| text.parse().ok())?
}

pub fn parse_decimal(text: &str) -> Option<BigRational> {
    let Some((units, fraction)) = text.split_once('.') else { return parse_integer(text).map(whole) };
    let digits = parse_integer(&format!("{units}{fraction}")).filter(|_| !fraction.starts_with(['+', '-']))?;
    Some(BigRational::new(digits, BigInt::from(10).pow(fraction.len())))
}

/// The number that the numeral of a float or a double spells, before it is rounded.
pub fn parse_scientific(text: &str) -> Option<BigRational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent.parse::<i32>().ok().filter(|n| n.unsigned_abs() as usize <= MAX_DIGITS)?;
    Some(parse_decimal(mantissa)? * Pow::pow(whole(10), exponent))
}

/// The work of arithmetic on the number, which grows with the square of its length.
pub fn size(q: &BigRational) -> u64 {
    (q.numer().bits() + q.denom().bits()).pow(2) / 1024
}

pub fn parse_fraction(text: &str) -> Option<BigRational> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    Some(BigRational::new(parse_integer(numerator)?, parse_integer(denominator).filter(BigInt::is_positive)?))
}

/// Reads a float or a double. Rust alone would also take `inf` and `nan`, which XSD does not.
pub fn parse_floating<T: std::str::FromStr>(text: &str) -> Option<T> {
    let is_numeral = text.bytes().all(|b| b.is_ascii_digit() || b"+-.eE".contains(&b));
    (is_numeral || ["INF", "+INF", "-INF", "NaN"].contains(&text)).then(|| text.parse().ok())?
}

/// How many digits follow the point, if the number is a decimal.
pub fn decimal_places(q: &BigRational) -> Option<usize> {
    let twos = q.denom().trailing_zeros().unwrap_or(0) as usize;
    let (mut rest, mut fives) = (q.denom() >> twos, 0);
    while (&rest % 5u8).is_zero() {
        (rest, fives) = (rest / 5u8, fives + 1);
    }
    rest.is_one().then_some(twos.max(fives))
}

pub fn spelling(q: &BigRational) -> (String, Builtin) {
    match decimal_places(q) {
        None => (q.to_string(), Builtin::Rational),
        Some(0) => (q.to_string(), Builtin::Integer),
        Some(places) => {
            let scaled = (q.abs() * whole(BigInt::from(10).pow(places))).to_integer().to_string();
            let digits = "0".repeat((places + 1).saturating_sub(scaled.len())) + &scaled;
            let (units, fraction) = digits.split_at(digits.len() - places);
            (format!("{}{units}.{fraction}", if q.is_negative() { "-" } else { "" }), Builtin::Decimal)
        }
    }
}

/// The numbers strictly between two bounds. A missing bound is infinite.
#[derive(Clone)]
pub struct Interval(Option<BigRational>, Option<BigRational>);

impl Interval {
    pub fn new(low: Option<BigRational>, high: Option<BigRational>) -> Interval {
        Interval(low, high)
    }

    /// The part that is strictly between these bounds too, if there is one.
    pub fn within(&self, low: BigRational, high: BigRational) -> Option<Interval> {
        let (low, high) = (self.0.clone().max(Some(low)), self.1.iter().cloned().chain([high]).min());
        (low < high).then_some(Interval(low, high))
    }

    /// Sorts the cuts, and gives what lies before, between and after them.
    pub fn between(cuts: &mut Vec<BigRational>) -> Vec<Interval> {
        cuts.sort();
        cuts.dedup();
        let bounds = || cuts.iter().cloned().map(Some);
        once(None).chain(bounds()).zip(bounds().chain([None])).map(|(low, high)| Interval(low, high)).collect()
    }

    /// All integers in it, those near zero first.
    pub fn integers(&self) -> impl Iterator<Item = BigRational> + use<> {
        let least = self.0.as_ref().map(|low| low.floor() + whole(1));
        let greatest = self.1.as_ref().map(|high| high.ceil() - whole(1));
        let up = successors(Some(least.clone().map_or(whole(0), |n| n.max(whole(0)))), |n| Some(n + whole(1)));
        let down = successors(Some(greatest.clone().map_or(whole(-1), |n| n.min(whole(-1)))), |n| Some(n - whole(1)));
        let up = up.take_while(move |n| greatest.as_ref().is_none_or(|greatest| n <= greatest));
        up.chain(down.take_while(move |n| least.as_ref().is_none_or(|least| n >= least)))
    }

    fn finite_part(&self) -> (BigRational, BigRational) {
        let low = self.0.clone().or_else(|| self.1.as_ref().map(|high| high - whole(1))).unwrap_or_default();
        let high = self.1.clone().unwrap_or_else(|| &low + whole(1));
        (low, high)
    }

    /// Endlessly many non-integers in it whose denominators divide a power of `base`.
    pub fn fractions(&self, base: u32) -> impl Iterator<Item = BigRational> + use<> {
        let (low, high) = self.finite_part();
        // In a very narrow interval, trying each of the small powers would take long.
        let narrowness = (&high - &low).recip().to_integer().bits().saturating_sub(NARROW_BITS);
        let first = BigInt::from(base).pow(1 + (narrowness as f64 / f64::from(base).log2()) as u32);
        successors(Some(whole(first)), move |scale| Some(scale * whole(base))).flat_map(move |scale| {
            let numerators = Interval(Some(&low * &scale), Some(&high * &scale)).integers();
            numerators.filter(move |n| !(n.numer() % base).is_zero()).map(move |n| n / &scale)
        })
    }

    /// Endlessly many irrational numbers in it.
    pub fn irrationals(&self) -> impl Iterator<Item = Irrational> + use<> {
        let (low, high) = self.finite_part();
        (2..).map(move |i: u64| Irrational { offset: low.clone(), factor: (&high - &low) / whole(i) })
    }
}
