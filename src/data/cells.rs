//! Cells: the classes of values that the datatypes, facets and literals of some axioms cannot tell apart.
//!
//! There are finitely many, and the values within one can be exchanged freely. So a few representatives of each stand
//! for the whole value space, and reasoning about data becomes propositional.

use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::datatype::Family;
use super::range::Test;
use super::strings::{self, Product};
use super::{Builtin, DataRange, Datatype, Definitions, Region, Value, number, time};

/// The datatype of samples that are in no datatype in sight. The data domain may always hold such values.
const ELSEWHERE: &str = "http://example.org/dlfol#otherValue";

/// The datatypes, restrictions and values that some axioms mention.
#[derive(Default)]
pub struct Mentions {
    atoms: BTreeSet<DataRange>,
    values: Vec<Value>,
    known: FxHashSet<Value>,
    /// The datatypes outside the map that are not defined either.
    pub opaque: BTreeSet<Arc<str>>,
}

impl Mentions {
    pub fn range(&mut self, range: &DataRange, definitions: &Definitions) {
        match range {
            DataRange::Datatype(Datatype::Other(datatype)) => match definitions.get(datatype) {
                Some(definition) => self.range(definition, definitions),
                None => {
                    self.opaque.insert(datatype.clone());
                    self.atoms.insert(range.clone());
                }
            },
            DataRange::Datatype(_) | DataRange::Restriction(..) => {
                if *range != DataRange::ANY && !self.atoms.contains(range) {
                    self.atoms.insert(range.clone());
                }
            }
            DataRange::OneOf(literals) => literals.iter().for_each(|literal| self.value(literal.value())),
            _ => range.operands().iter().for_each(|range| self.range(range, definitions)),
        }
    }

    pub fn value(&mut self, value: &Value) {
        if !self.known.contains(value) {
            self.known.insert(value.clone());
            self.values.push(value.clone());
            if let Value::Opaque(datatype, _) = value {
                self.opaque.insert(datatype.clone());
            }
        }
    }

    /// The regions of one family, or `None` if they are too many or too long to make.
    fn regions(&self, family: Family) -> Option<Vec<Region<'static>>> {
        let (mut types, mut tests) = (Vec::new(), Vec::new());
        for atom in &self.atoms {
            match atom {
                DataRange::Datatype(Datatype::Builtin(base)) if base.family() == Some(family) => types.push(*base),
                DataRange::Restriction(base, facets) if base.family() == Some(family) => {
                    types.push(*base);
                    tests.extend(facets.iter().map(|facet| &facet.test));
                }
                _ => {}
            }
        }
        let bounds = tests.iter().filter_map(|test| if let Test::Bound(value) = test { Some(&**value) } else { None });
        let lengths: Vec<u64> =
            tests.iter().filter_map(|t| if let Test::Length(n) = t { Some(*n) } else { None }).collect();
        if lengths.iter().any(|&n| n > strings::MAX_LENGTH) {
            return None;
        }
        let intervals = strings::length_intervals(&lengths).into_iter();
        Some(match family {
            Family::Number => {
                let limits = types.iter().filter_map(|base| base.integer_bounds()).flat_map(|(a, b)| [a, b]).flatten();
                let cuts = bounds.filter_map(|bound| if let Value::Number(q) = bound { Some(q.clone()) } else { None });
                number::real_regions(cuts.chain(limits.map(number::whole)).collect())
            }
            Family::Float | Family::Double => {
                number::floating_regions(bounds.filter_map(Value::floating).collect(), family == Family::Float)
            }
            Family::Time => {
                time::regions(bounds.filter_map(|b| if let Value::Time(t) = b { Some(&**t) } else { None }))
            }
            Family::Boolean => vec![Box::new([true, false].into_iter().map(Value::Boolean))],
            Family::Hex => intervals.map(|i| Box::new(strings::octets(i).map(Value::Hex)) as Region).collect(),
            Family::Base64 => intervals.map(|i| Box::new(strings::octets(i).map(Value::Base64)) as Region).collect(),
            Family::Xml => vec![Box::new((1..).map(|i: u64| Value::Xml(format!("<e{i}></e{i}>"))))],
            Family::Text | Family::Uri => text_regions(family, &types, &tests, &lengths)?,
        })
    }
}

fn text_regions(family: Family, types: &[Builtin], tests: &[&Test], lengths: &[u64]) -> Option<Vec<Region<'static>>> {
    let mut patterns: Vec<_> = types.iter().collect::<BTreeSet<_>>().iter().filter_map(|base| base.pattern()).collect();
    let mut languages = vec!["x".to_owned()];
    for test in tests {
        match test {
            Test::Pattern(pattern) => patterns.push(&pattern.0),
            Test::Language(range) if range != "*" => languages.push(format!("{range}-x")),
            _ => {}
        }
    }
    let product = Product::new(&patterns)?;
    let work = product.states() as u64 * product.outcomes as u64 * lengths.iter().sum::<u64>();
    if work > 20_000_000 {
        return None;
    }
    let mut regions: Vec<Region> = Vec::new();
    for outcome in 0..product.outcomes {
        for interval in strings::length_intervals(lengths) {
            let texts = || product.clone().strings(outcome, interval);
            if family == Family::Uri {
                regions.push(Box::new(texts().map(Value::Uri)));
                continue;
            }
            regions.push(Box::new(texts().map(|text| Value::Text(text, None))));
            let Some(text) = texts().next() else { continue };
            for language in &languages {
                let (text, language) = (text.clone(), language.clone());
                regions.push(Box::new(
                    (1..).map(move |i: u64| Value::Text(text.clone(), Some(format!("{language}-v{i}")))),
                ));
            }
        }
    }
    Some(regions)
}

/// Values that the same atoms hold, the mentioned values aside.
pub struct Cell {
    /// Positions in [`Cells::values`].
    pub representatives: std::ops::Range<usize>,
    /// Whether the cell has no other values.
    pub is_exhausted: bool,
}

pub struct Cells {
    /// The representatives of all cells, and then the mentioned values, each a cell of its own.
    pub values: Vec<Value>,
    pub cells: Vec<Cell>,
    /// The datatypes and restrictions that were mentioned.
    pub atoms: Vec<DataRange>,
    /// Whether every value is in one of the cells. Huge patterns and lengths can prevent that.
    pub is_complete: bool,
    positions: FxHashMap<Value, usize>,
}

impl Cells {
    /// Takes `wanted` representatives of each cell, or all values of a smaller one.
    pub fn new(mentions: &Mentions, wanted: usize) -> Cells {
        let family = |atom: &DataRange| match atom {
            DataRange::Datatype(Datatype::Builtin(base)) | DataRange::Restriction(base, _) => base.family(),
            _ => None,
        };
        let families: BTreeSet<Family> = mentions.atoms.iter().filter_map(family).collect();
        let opaque = |datatype: Arc<str>| Box::new((1..).map(move |i| opaque_sample(&datatype, i))) as Region;
        let mut regions: Vec<Region> = vec![if !families.contains(&Family::Text) {
            Box::new((1..).map(|i: u64| Value::Text(format!("v{i}"), None)))
        } else if !families.contains(&Family::Number) {
            Box::new((0..).map(|i: u64| Value::Number(number::whole(i))))
        } else {
            opaque(ELSEWHERE.into())
        }];
        let mut is_complete = true;
        for family in families {
            let found = mentions.regions(family);
            is_complete &= found.is_some();
            regions.extend(found.into_iter().flatten());
        }
        regions.extend(mentions.opaque.iter().cloned().map(opaque));

        let undefined = Definitions::default();
        let (mut numbers, mut samples) = (FxHashMap::default(), Vec::<Vec<Value>>::new());
        for region in regions {
            let mut seen = FxHashSet::default();
            let mut fresh =
                region.filter(|value| !mentions.known.contains(value) && seen.insert(value.clone())).peekable();
            let Some(first) = fresh.peek() else { continue };
            let membership: Vec<bool> = mentions.atoms.iter().map(|atom| undefined.contains(atom, first)).collect();
            let number = *numbers.entry(membership).or_insert(samples.len());
            samples.resize(samples.len().max(number + 1), Vec::new());
            // One more than is wanted shows that the cell is not exhausted.
            let room = wanted + 1 - samples[number].len();
            samples[number].extend(fresh.take(room));
        }
        let (mut values, mut cells) = (Vec::new(), Vec::new());
        for sample in samples {
            let (start, is_exhausted) = (values.len(), sample.len() <= wanted);
            values.extend(sample.into_iter().take(wanted));
            cells.push(Cell { representatives: start..values.len(), is_exhausted });
        }
        values.extend(mentions.values.iter().cloned());
        let positions = values.iter().cloned().zip(0..).collect();
        Cells { values, cells, atoms: mentions.atoms.iter().cloned().collect(), is_complete, positions }
    }

    /// The position of a representative or of a mentioned value.
    pub fn position(&self, value: &Value) -> usize {
        self.positions[value]
    }

    /// The number of values in `range`, or `limit` if there are more. `None` if that cannot be told.
    pub fn count(range: &DataRange, definitions: &Definitions, limit: u64) -> Option<u64> {
        let mut mentions = Mentions::default();
        mentions.range(range, definitions);
        let cells = Cells::new(&mentions, limit.clamp(1, 70_000) as usize);
        let count = cells.values.iter().filter(|value| definitions.contains(range, value)).count() as u64;
        let is_cut_short =
            |cell: &Cell| !cell.is_exhausted && definitions.contains(range, &cells.values[cell.representatives.start]);
        (count >= limit || (cells.is_complete && !cells.cells.iter().any(is_cut_short))).then_some(count.min(limit))
    }
}

/// The `i`th value of an opaque datatype, well-formed for those that XSD has.
fn opaque_sample(datatype: &Arc<str>, i: u64) -> Value {
    let lexical = match datatype.strip_prefix(crate::iri::XSD) {
        Some("date") => format!("{}-01-01", 2000 + i),
        Some("gYear") => format!("{}", 2000 + i),
        Some("gYearMonth") => format!("{}-01", 2000 + i),
        Some("time") => format!("12:00:00.{i}1"),
        Some("duration" | "dayTimeDuration") => format!("P{i}D"),
        Some("yearMonthDuration") => format!("P{i}Y"),
        _ => format!("v{i}"),
    };
    Value::Opaque(datatype.clone(), lexical)
}
