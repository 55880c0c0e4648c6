//! The built-ins of SWRL, as relations between values. `docs/rules.md` lists them, and says where SWRL leaves a choice.

mod dates;
mod numbers;
mod outcome;
#[cfg(test)]
mod tests;
mod texts;

use std::cmp::Ordering;
use std::ops::{Range, RangeInclusive};

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::number::whole;
use super::{Builtin, DataRange, Datatype, FacetKind, Literal, Value};
use dates::Composite::{self, Date, DateTime, Months, Seconds, Time};
use numbers::{Precision, binary, unary};
use outcome::{Failure, Outcome};
use texts::{folded, string, text};

enum Meaning {
    /// The first argument is below, equal to or above the second. `None` stands for values that are none of those.
    Order(&'static [Option<Ordering>]),
    /// A test of two strings.
    Test(fn(&str, &str) -> Outcome<bool>),
    /// The first argument is this function of the others.
    Function(fn(&[&Value]) -> Outcome<Value>),
    /// The others are the parts of the first.
    Parts(Composite),
}

use Meaning::{Function, Order, Parts, Test};

const LESS: Option<Ordering> = Some(Ordering::Less);
const EQUAL: Option<Ordering> = Some(Ordering::Equal);
const GREATER: Option<Ordering> = Some(Ordering::Greater);
const MANY: usize = 1000;

fn fold(values: &[&Value], exact: numbers::Exact, floating: fn(f64, f64) -> f64) -> Outcome<Value> {
    let first = unary(values[0], Clone::clone, |x| x)?;
    values[1..].iter().try_fold(first, |so_far, next| binary(&so_far, next, exact, floating))
}

/// Each with its name and its numbers of arguments.
const ALL: &[(&str, RangeInclusive<usize>, Meaning)] = &[
    ("equal", 2..=2, Order(&[EQUAL])),
    ("notEqual", 2..=2, Order(&[LESS, GREATER, None])),
    ("lessThan", 2..=2, Order(&[LESS])),
    ("lessThanOrEqual", 2..=2, Order(&[LESS, EQUAL])),
    ("greaterThan", 2..=2, Order(&[GREATER])),
    ("greaterThanOrEqual", 2..=2, Order(&[GREATER, EQUAL])),
    ("add", 2..=MANY, Function(|v| fold(v, |p, q| Some(p + q), |x, y| x + y))),
    ("subtract", 3..=3, Function(|v| fold(v, |p, q| Some(p - q), |x, y| x - y))),
    ("multiply", 2..=MANY, Function(|v| fold(v, |p, q| Some(p * q), |x, y| x * y))),
    ("divide", 3..=3, Function(|v| fold(v, numbers::quotient, |x, y| x / y))),
    ("integerDivide", 3..=3, Function(|v| numbers::integer_quotient(v[0], v[1]))),
    ("mod", 3..=3, Function(|v| fold(v, |p, q| (!q.is_zero()).then(|| p % q), |x, y| x % y))),
    ("pow", 3..=3, Function(|v| numbers::power(v[0], v[1]))),
    ("unaryPlus", 2..=2, Function(|v| unary(v[0], Clone::clone, |x| x))),
    ("unaryMinus", 2..=2, Function(|v| unary(v[0], |q| -q, |x| -x))),
    ("abs", 2..=2, Function(|v| unary(v[0], Signed::abs, f64::abs))),
    ("ceiling", 2..=2, Function(|v| unary(v[0], BigRational::ceil, f64::ceil))),
    ("floor", 2..=2, Function(|v| unary(v[0], BigRational::floor, f64::floor))),
    ("round", 2..=2, Function(|v| unary(v[0], numbers::round, numbers::round_floating))),
    ("roundHalfToEven", 2..=2, Function(|v| unary(v[0], numbers::round_to_even, f64::round_ties_even))),
    (
        "booleanNot",
        2..=2,
        Function(|v| if let Value::Boolean(it) = v[0] { Ok(Value::Boolean(!it)) } else { Err(Failure::Undefined) }),
    ),
    ("stringEqualIgnoreCase", 2..=2, Test(|s, t| Ok(folded(s) == folded(t)))),
    ("contains", 2..=2, Test(|s, t| Ok(s.contains(t)))),
    ("containsIgnoreCase", 2..=2, Test(|s, t| Ok(folded(s).contains(&folded(t))))),
    ("startsWith", 2..=2, Test(|s, t| Ok(s.starts_with(t)))),
    ("endsWith", 2..=2, Test(|s, t| Ok(s.ends_with(t)))),
    ("matches", 2..=2, Test(texts::matches)),
    ("stringConcat", 2..=MANY, Function(texts::concatenation)),
    ("substring", 3..=4, Function(|v| texts::substring(v[0], v[1], v.get(2).copied()))),
    ("substringBefore", 3..=3, Function(|v| string(text(v[0])?.split_once(text(v[1])?).unwrap_or_default().0))),
    ("substringAfter", 3..=3, Function(|v| string(text(v[0])?.split_once(text(v[1])?).unwrap_or_default().1))),
    ("stringLength", 2..=2, Function(|v| Ok(Value::Number(whole(text(v[0])?.chars().count()))))),
    (
        "normalizeSpace",
        2..=2,
        Function(|v| {
            string(crate::text::joined(text(v[0])?.split([' ', '\t', '\n', '\r']).filter(|it| !it.is_empty()), " "))
        }),
    ),
    ("upperCase", 2..=2, Function(|v| string(text(v[0])?.to_uppercase()))),
    ("lowerCase", 2..=2, Function(|v| string(text(v[0])?.to_lowercase()))),
    ("date", 4..=5, Parts(Date)),
    ("time", 4..=5, Parts(Time)),
    ("dateTime", 7..=8, Parts(DateTime)),
    ("yearMonthDuration", 3..=3, Parts(Months)),
    ("dayTimeDuration", 5..=5, Parts(Seconds)),
    ("addYearMonthDurations", 2..=MANY, Function(|v| Months.total(v, 1))),
    ("subtractYearMonthDurations", 3..=3, Function(|v| Months.total(v, -1))),
    ("addDayTimeDurations", 2..=MANY, Function(|v| Seconds.total(v, 1))),
    ("subtractDayTimeDurations", 3..=3, Function(|v| Seconds.total(v, -1))),
    ("subtractDates", 3..=3, Function(|v| Date.difference(v[0], v[1]))),
    ("subtractTimes", 3..=3, Function(|v| Time.difference(v[0], v[1]))),
    ("subtractDateTimesYieldingDayTimeDuration", 3..=3, Function(|v| DateTime.difference(v[0], v[1]))),
    ("addYearMonthDurationToDate", 3..=3, Function(|v| Date.moved(v[0], Months, v[1], 1))),
    ("addYearMonthDurationToDateTime", 3..=3, Function(|v| DateTime.moved(v[0], Months, v[1], 1))),
    ("addDayTimeDurationToDate", 3..=3, Function(|v| Date.moved(v[0], Seconds, v[1], 1))),
    ("addDayTimeDurationToTime", 3..=3, Function(|v| Time.moved(v[0], Seconds, v[1], 1))),
    ("addDayTimeDurationToDateTime", 3..=3, Function(|v| DateTime.moved(v[0], Seconds, v[1], 1))),
    ("subtractYearMonthDurationFromDate", 3..=3, Function(|v| Date.moved(v[0], Months, v[1], -1))),
    ("subtractYearMonthDurationFromDateTime", 3..=3, Function(|v| DateTime.moved(v[0], Months, v[1], -1))),
    ("subtractDayTimeDurationFromDate", 3..=3, Function(|v| Date.moved(v[0], Seconds, v[1], -1))),
    ("subtractDayTimeDurationFromTime", 3..=3, Function(|v| Time.moved(v[0], Seconds, v[1], -1))),
    ("subtractDayTimeDurationFromDateTime", 3..=3, Function(|v| DateTime.moved(v[0], Seconds, v[1], -1))),
];

/// A position in the table of built-ins.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Operation(u8);

/// The arguments to which a built-in gives values. The rule fixes that, so it is the same for whoever evaluates it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Binds {
    /// The first argument may be a value of another type that equals the result, and parts need not be the usual ones.
    Nothing,
    /// That has to be the very result.
    First,
    /// Some of the others, which all have to be the usual parts of the first.
    Parts,
}

/// What a built-in says of some arguments.
#[derive(Debug, PartialEq)]
pub enum Completion {
    /// It holds of just these values, which agree with those that were given.
    Holds(Vec<Value>),
    Fails,
    /// An input is missing or is an unknown value, or the result is past a limit.
    Unknown,
}

fn order(a: &Value, b: &Value) -> Outcome<Option<Ordering>> {
    match (a, b, numbers::compare(a, b)) {
        (Value::Text(s, own), Value::Text(t, other), _) => Ok((own == other).then(|| s.cmp(t))),
        (.., Err(Failure::Undefined)) => Ok(a.compare(b).or((a == b).then_some(Ordering::Equal))),
        (.., order) => order,
    }
}

impl Binds {
    /// The positions of the arguments that have to be known, from which the others follow.
    pub fn inputs(self, arguments: usize) -> Range<usize> {
        match self {
            Binds::Nothing => 0..arguments,
            Binds::First => 1..arguments,
            Binds::Parts => 0..1,
        }
    }
}

impl Operation {
    /// The one with this name in SWRL's namespace. Fails, with the reason, unless it takes so many arguments.
    pub fn named(iri: &str, arguments: usize) -> Result<Operation, String> {
        let name = iri.strip_prefix(crate::iri::SWRL_BUILT_INS);
        let shown = name.map_or_else(|| format!("<{iri}>"), |name| format!("swrlb:{name}"));
        match ALL.iter().position(|entry| Some(entry.0) == name) {
            Some(i) if ALL[i].1.contains(&arguments) => Ok(Operation(i as u8)),
            Some(_) => Err(format!(
                "the SWRL built-in {shown} is not supported with {}",
                crate::text::counted(arguments, "argument")
            )),
            None => Err(format!("the SWRL built-in {shown} is not supported")),
        }
    }

    pub fn name(self) -> &'static str {
        ALL[self.0 as usize].0
    }

    fn meaning(self) -> &'static Meaning {
        &ALL[self.0 as usize].2
    }

    pub fn is_comparison(self) -> bool {
        matches!(self.meaning(), Order(_))
    }

    /// What it binds, given which of its arguments get their values elsewhere.
    pub fn binds(self, is_known: &[bool]) -> Binds {
        match self.meaning() {
            Function(_) | Parts(_) | Order([EQUAL]) if !is_known[0] => Binds::First,
            Parts(_) if is_known.contains(&false) => Binds::Parts,
            _ => Binds::Nothing,
        }
    }

    /// The values of all arguments, from the [inputs](Binds::inputs) and any others that are given.
    pub fn complete(self, binds: Binds, given: &[Option<&Value>]) -> Completion {
        let is_told = given.iter().flatten().all(|value| value.family().is_some());
        let inputs = given[binds.inputs(given.len())].iter().copied().collect::<Option<Vec<&Value>>>();
        let Some(inputs) = inputs.filter(|_| is_told) else { return Completion::Unknown };
        let with_first = |first: Value| [first].into_iter().chain(inputs.iter().copied().cloned()).collect();
        let only_if = |holds: bool| holds.then(|| inputs.iter().copied().cloned().collect()).ok_or(Failure::Undefined);
        // Ninety minutes are the parts of a duration too, though not those that are worked out.
        let composed = match self.meaning() {
            Parts(composite) if binds == Binds::Nothing => composite.compose_like(inputs[0], &inputs[1..]),
            _ => Err(Failure::Undefined),
        };
        let all: Outcome<Vec<Value>> = match (self.meaning(), binds == Binds::First) {
            (Order(_), true) => order(inputs[0], inputs[0])
                .and_then(|order| (order == EQUAL).then(|| with_first(inputs[0].clone())).ok_or(Failure::Undefined)),
            (Order(orders), false) => order(inputs[0], inputs[1]).and_then(|order| only_if(orders.contains(&order))),
            (Test(test), _) => text(inputs[0]).and_then(|first| test(first, text(inputs[1])?)).and_then(only_if),
            (Function(function), true) => function(&inputs).map(with_first),
            (Function(function), false) => {
                function(&inputs[1..]).and_then(|result| only_if(order(inputs[0], &result)? == EQUAL))
            }
            (Parts(composite), true) => composite.compose(&inputs).map(with_first),
            (Parts(_), false) if composed.as_ref() == Ok(inputs[0]) => only_if(true),
            (Parts(composite), false) => composite
                .parts(inputs[0])
                .map(|parts| [inputs[0].clone()].into_iter().chain(parts).take(given.len()).collect()),
        };
        match all {
            Ok(all) if all.iter().zip(given).all(|(value, given)| given.is_none_or(|it| it == value)) => {
                Completion::Holds(all)
            }
            // Two built-ins compute one variable, and differ only in its type.
            Ok(all) if binds == Binds::First && given[0].is_some_and(|it| order(it, &all[0]) == Ok(EQUAL)) => {
                Completion::Unknown
            }
            Err(Failure::Unknown) => Completion::Unknown,
            // Parts that are too large to put together may still be those of the value.
            _ if composed == Err(Failure::Unknown) => Completion::Unknown,
            _ => Completion::Fails,
        }
    }

    /// For a comparison with a decimal or an instant, the values that pass it. `is_first` is where the constant stands.
    pub fn range(self, constant: &Value, is_first: bool) -> Option<DataRange> {
        let Order(orders) = self.meaning() else { return None };
        let bounds = match constant {
            Value::Number(_) => {
                let promoted = |precision: Precision| precision.value(precision.promote(constant));
                vec![
                    (Builtin::Real, constant.clone()),
                    (Builtin::Float, promoted(Precision::Float)),
                    (Builtin::Double, promoted(Precision::Double)),
                ]
            }
            Value::Time(_) => vec![(Builtin::DateTime, constant.clone())],
            Value::Calendar(kind, _) => vec![(kind.datatype(), constant.clone())],
            _ => return None,
        };
        let (below, above) = if is_first { (GREATER, LESS) } else { (LESS, GREATER) };
        let facets = match [below, EQUAL, above].map(|order| orders.contains(&order)) {
            [true, false, false] => &[FacetKind::MaxExclusive][..],
            [true, true, false] => &[FacetKind::MaxInclusive],
            [false, false, true] => &[FacetKind::MinExclusive],
            [false, true, true] => &[FacetKind::MinInclusive],
            _ => &[FacetKind::MinInclusive, FacetKind::MaxInclusive],
        };
        let restricted = |(base, bound): (Builtin, Value)| {
            DataRange::restriction(
                &Datatype::Builtin(base),
                facets.iter().map(|&kind| (kind, Literal::of(bound.clone()))).collect(),
            )
            .ok()
        };
        let range = DataRange::or(bounds.into_iter().map(restricted).collect::<Option<_>>()?);
        Some(if orders.contains(&None) { range.complement() } else { range })
    }
}
