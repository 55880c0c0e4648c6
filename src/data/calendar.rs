//! Dates, times of day and parts of dates, as XSD 1.1 has them. They are outside the OWL 2 datatype map.
//!
//! Each is kept as the instant at which it starts. One that recurs is placed in December 1972, or in that leap year.

use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::datatype::Calendar;
use super::number::{Interval, whole};
use super::time::{DAY, Instant, MAX_ZONE, days_before_month};

/// December 1972, in months since 1970 began.
const DECEMBER: i64 = 35;
/// Samples are taken from here on, where the bounds allow it.
const JANUARY_2000: i64 = 360;

type Region = Box<dyn Iterator<Item = Instant>>;

/// The text before its time zone, and the zone.
fn split_zone(text: &str) -> (&str, &str) {
    let offset = text.len().checked_sub(6).filter(|&i| matches!(text.as_bytes()[i..], [b'+' | b'-', _, _, b':', _, _]));
    text.split_at(offset.unwrap_or(text.len() - usize::from(text.ends_with('Z'))))
}

/// The zones in the order in which samples take them.
fn zones() -> impl Iterator<Item = Option<i16>> {
    (0..=MAX_ZONE).chain(-MAX_ZONE..0).map(Some)
}

impl Calendar {
    /// What stands before a spelling, what replaces that in an `xsd:dateTime`, and what follows it there.
    fn frame(self) -> [&'static str; 3] {
        match self {
            Calendar::Date => ["", "", "T00:00:00"],
            Calendar::Time => ["", "1972-12-31T", ""],
            Calendar::YearMonth => ["", "", "-01T00:00:00"],
            Calendar::Year => ["", "", "-01-01T00:00:00"],
            Calendar::MonthDay => ["--", "1972-", "T00:00:00"],
            Calendar::Day => ["---", "1972-12-", "T00:00:00"],
            Calendar::Month => ["--", "1972-", "-01T00:00:00"],
        }
    }

    pub fn parse(self, text: &str) -> Option<Instant> {
        let ([sign, before, after], (text, zone)) = (self.frame(), split_zone(text));
        let mut instant = Instant::parse(&format!("{before}{}{after}{zone}", text.strip_prefix(sign)?))?;
        // As a time of day, 24:00:00 is the start of the day.
        if self == Calendar::Time && text.starts_with("24") {
            instant.seconds -= whole(DAY);
        }
        Some(instant)
    }

    pub fn spelling(self, instant: &Instant) -> String {
        let ([sign, before, after], whole) = (self.frame(), instant.to_string());
        let (text, zone) = split_zone(&whole);
        format!("{sign}{}{zone}", &text[before.len()..text.len() - after.len()])
    }

    /// The local second at which the value with this number starts. Times of day are not numbered, but have one day.
    fn start(self, number: i64) -> i64 {
        DAY * match self {
            Calendar::Date => days_before_month(JANUARY_2000) + number,
            Calendar::Time => days_before_month(DECEMBER) + 30 + number,
            Calendar::YearMonth => days_before_month(JANUARY_2000 + number),
            Calendar::Year => days_before_month(JANUARY_2000 + 12 * number),
            Calendar::MonthDay => days_before_month(DECEMBER - 11) + number,
            Calendar::Day => days_before_month(DECEMBER) + number,
            Calendar::Month => days_before_month(DECEMBER - 11 + number),
        }
    }

    /// The number of the first value that starts after this local second.
    fn first_after(self, second: i64) -> i64 {
        let mean_length = match self {
            Calendar::YearMonth | Calendar::Month => 2_629_746,
            Calendar::Year => 12 * 2_629_746,
            _ => DAY,
        };
        let early = (second - self.start(0)).div_euclid(mean_length) - 2;
        (early..).find(|&number| self.start(number) > second).unwrap_or(early)
    }

    /// `None` if they are infinitely many.
    pub fn values_in_a_zone(self) -> Option<i64> {
        match self {
            Calendar::MonthDay => Some(366),
            Calendar::Day => Some(31),
            Calendar::Month => Some(12),
            Calendar::Date | Calendar::Time | Calendar::YearMonth | Calendar::Year => None,
        }
    }

    /// The values in the zone that start strictly between two whole seconds, of which a missing one is infinite.
    fn between(self, low: Option<i64>, high: Option<i64>, zone: Option<i16>) -> Region {
        let shift = i64::from(zone.unwrap_or(0)) * 60;
        let count = self.values_in_a_zone();
        let before = low.map(|low| self.first_after(low + shift) - 1).max(count.map(|_| -1));
        let after = high.map(|high| self.first_after(high + shift - 1)).into_iter().chain(count).min();
        if before.zip(after).is_some_and(|(before, after)| before + 1 >= after) {
            return Box::new(std::iter::empty());
        }
        let numbers = Interval::new(before.map(whole), after.map(whole)).integers().map_while(|n| n.to_i64());
        Box::new(numbers.map(move |number| Instant { seconds: whole(self.start(number) - shift), zone }))
    }

    /// The regions of the local and of the zoned values, between and at these seconds.
    pub fn regions(self, mut cuts: Vec<BigRational>) -> Vec<Region> {
        let intervals = Interval::between(&mut cuts);
        if self == Calendar::Time {
            return times_of_day(intervals, cuts);
        }
        // The bounds are values of the same datatype, so all cuts are whole seconds.
        let cuts = Vec::from_iter(cuts.iter().map(ToPrimitive::to_i64));
        let ends = Vec::from_iter([None].into_iter().chain(cuts.iter().copied()).chain([None]));
        let points = cuts.iter().flatten().map(|cut| (Some(cut - 1), Some(cut + 1)));
        let mut regions: Vec<Region> = Vec::new();
        for (low, high) in ends.windows(2).map(|pair| (pair[0], pair[1])).chain(points) {
            regions.push(self.between(low, high, None));
            regions.push(Box::new(zones().flat_map(move |zone| self.between(low, high, zone))));
        }
        regions
    }
}

fn times_of_day(intervals: Vec<Interval>, cuts: Vec<BigRational>) -> Vec<Region> {
    let day = |zone: Option<i16>| [0, 1].map(|n| whole(Calendar::Time.start(n) - i64::from(zone.unwrap_or(0)) * 60));
    let inside = move |interval: &Interval, zone| {
        let [low, high] = day(zone);
        let seconds = interval.within(low, high).into_iter().flat_map(|part| part.integers().chain(part.fractions(10)));
        seconds.map(move |seconds| Instant { seconds, zone })
    };
    let at = move |cut: &BigRational, zone| {
        let [low, high] = day(zone);
        (low..high).contains(cut).then(|| Instant { seconds: cut.clone(), zone })
    };
    let mut regions: Vec<Region> = Vec::new();
    for interval in intervals {
        regions.push(Box::new(inside(&interval, None)));
        regions.push(Box::new(zones().flat_map(move |zone| inside(&interval, zone))));
    }
    for cut in cuts {
        regions.push(Box::new(at(&cut, None).into_iter()));
        regions.push(Box::new(zones().filter_map(move |zone| at(&cut, zone))));
    }
    regions
}
