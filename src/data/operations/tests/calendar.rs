//! The checker and the evaluator share the built-ins, so those on dates and durations are held against arithmetic of
//! the test's own, with small and with huge parts.

use fastrand::Rng;

use super::{operation, value};
use crate::crosscheck::random::tests::draws;
use crate::data::{Binds, Completion, Value};

const DAY: i128 = 86_400;
/// With fewer days and months than this, no built-in may be left unevaluated.
const MODEST: i128 = 1 << 30;

fn magnitude(random: &mut Rng) -> i128 {
    match random.u8(..4) {
        0 => random.i128(-3..100),
        1 => random.i128(-100_000..100_000),
        2 => random.choice([-1, 1]).unwrap() * ((1 << random.u8(28..37)) + random.i128(-2..3)),
        _ => random.i128(-(1 << 36)..1 << 36),
    }
}

fn number(n: i128) -> Value {
    value(&n.to_string())
}

/// A duration of so many seconds, or months.
fn duration(length: i128, is_months: bool) -> Value {
    let (sign, n) = (if length < 0 { "-" } else { "" }, length.abs());
    value(&if is_months { format!("duration:{sign}P{n}M") } else { format!("duration:{sign}PT{n}S") })
}

/// A year, a month, a day, and the seconds since midnight.
#[derive(Clone, Copy)]
struct Moment(i128, i128, i128, i128);

fn last_day(year: i128, month: i128) -> i128 {
    let (next_year, next_month) = if month == 12 { (year + 1, 1) } else { (year, month + 1) };
    (Moment(next_year, next_month, 1, 0).seconds() - Moment(year, month, 1, 0).seconds()) / DAY
}

impl Moment {
    fn drawn(random: &mut Rng) -> Moment {
        let (year, month) = (magnitude(random) / random.choice([4, 365]).unwrap(), random.i128(1..=12));
        let day = last_day(year, month) - random.i128(0..28) * random.i128(0..2);
        Moment(year, month, day, random.i128(0..DAY) * random.i128(0..2))
    }

    /// Counts in years that begin in March, which puts the leap day last.
    fn seconds(self) -> i128 {
        let (year, month) = (self.0 - i128::from(self.1 < 3), (self.1 + 9) % 12);
        let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
        (365 * year + leap_days + (153 * month + 2) / 5 + self.2) * DAY + self.3
    }

    fn value(self, zone: &str) -> Value {
        let Moment(year, month, day, clock) = self;
        let date = format!("{}{:04}-{month:02}-{day:02}", if year < 0 { "-" } else { "" }, year.abs());
        value(&format!("dateTime:{date}T{:02}:{:02}:{:02}{zone}", clock / 3600, clock / 60 % 60, clock % 60))
    }

    fn is_modest(self) -> bool {
        (self.seconds() / DAY).abs() < MODEST
    }
}

/// A built-in with its arguments, whether it is true of them, and whether they are modest.
fn drawn(random: &mut Rng) -> (&'static str, Vec<Value>, bool, bool) {
    let error = random.choice([0, 0, 1, -1, 1 << 32]).unwrap();
    let (zone, is_months) = (random.choice(["", "Z", "+14:00", "-05:30"]).unwrap(), random.bool());
    let (first, second) = (Moment::drawn(random), Moment::drawn(random));
    let (gap, are_modest) = (first.seconds() - second.seconds(), first.is_modest() && second.is_modest());
    let units: &[i128] = if is_months { &[12, 1] } else { &[DAY, 3600, 60, 1] };
    let parts = Vec::from_iter(units.iter().map(|_| magnitude(random) * random.i128(0..2)));
    let lengths = Vec::from_iter(parts.iter().zip(units).map(|(part, unit)| part * unit));
    let total = lengths.iter().sum::<i128>();
    let is_short = lengths.iter().map(|it| it.abs()).sum::<i128>() < MODEST * if is_months { 1 } else { DAY };
    let sum = duration(total + error, is_months);
    let (name, values, is_modest) = match random.u8(..6) {
        0 => {
            let name = if is_months { "yearMonthDuration" } else { "dayTimeDuration" };
            (name, [sum].into_iter().chain(parts.into_iter().map(number)).collect(), is_short)
        }
        1 => {
            let name = if is_months { "addYearMonthDurations" } else { "addDayTimeDurations" };
            (name, [sum].into_iter().chain(lengths.iter().map(|&it| duration(it, is_months))).collect(), is_short)
        }
        2 => {
            let values = vec![duration(gap + error, false), first.value(zone), second.value(zone)];
            ("subtractDateTimesYieldingDayTimeDuration", values, are_modest)
        }
        3 => {
            let values = vec![first.value(zone), second.value(zone), duration(gap + error, false)];
            ("addDayTimeDurationToDateTime", values, are_modest)
        }
        4 => {
            let months = (first.0 - second.0) * 12 + first.1 - second.1;
            let moved = Moment(first.0, first.1, second.2.min(last_day(first.0, first.1)), second.3);
            let values = vec![moved.value(zone), second.value(zone), duration(months + error, true)];
            ("addYearMonthDurationToDateTime", values, are_modest)
        }
        _ => {
            // Midnight is also the end of the day before.
            let Moment(year, month, day, clock) = first;
            let (day, clock) = if clock == 0 && day > 1 && random.bool() { (day - 1, DAY) } else { (day, clock) };
            let parts = [year + error, month, day, clock / 3600, clock / 60 % 60, clock % 60].map(number);
            let named = random.bool().then(|| value(&format!("'{zone}'")));
            ("dateTime", [first.value(zone)].into_iter().chain(parts).chain(named).collect(), are_modest)
        }
    };
    (name, values, error == 0, is_modest && error < 2)
}

#[test]
fn a_built_in_on_dates_or_durations_is_right_or_unknown() {
    let (cases, mut random, mut outcomes) = (draws(20_000), Rng::with_seed(1), [0; 3]);
    for _ in 0..cases {
        let (name, values, is_true, is_modest) = drawn(&mut random);
        let given = Vec::from_iter(values.iter().map(Some));
        let (outcome, is_right) = match operation(name, values.len()).complete(Binds::Nothing, &given) {
            Completion::Holds(_) => (0, is_true),
            Completion::Fails => (1, !is_true),
            Completion::Unknown => (2, !is_modest),
        };
        assert!(is_right, "{name}{values:?} {}", ["holds", "fails", "is unknown"][outcome]);
        outcomes[outcome] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > cases / 10), "{outcomes:?}");
}
