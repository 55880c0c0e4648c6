//! Samples of the strings that some patterns and length bounds do not tell apart.

use std::iter::once;
use std::rc::Rc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::FxHashMap;

use super::pattern::{Pattern, States, contains};

const MAX_PRODUCT_STATES: usize = 5000;
/// Longer samples are not made.
pub const MAX_LENGTH: u64 = 70_000;

/// The characters of XML, in the order in which samples use them.
const CHARACTERS: [(char, char); 11] = [
    ('a', 'z'),
    ('A', 'Z'),
    ('0', '9'),
    ('!', '/'),
    (':', '@'),
    ('[', '`'),
    ('{', '\u{d7ff}'),
    ('\u{e000}', '\u{fffd}'),
    ('\u{10000}', '\u{10ffff}'),
    (' ', ' '),
    ('\u{1}', '\u{1f}'),
];

/// The lengths from the first number up to, and without, the second.
pub type Lengths = (u64, Option<u64>);

/// The stretches of lengths that no bound divides.
pub fn length_intervals(bounds: &[u64]) -> Vec<Lengths> {
    let mut cuts: Vec<u64> = bounds.iter().flat_map(|&n| [n, n.saturating_add(1)]).chain([0]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    (0..cuts.len()).map(|i| (cuts[i], cuts.get(i + 1).copied())).collect()
}

/// The deterministic product of some patterns. It starts in state 0.
pub struct Product {
    /// Sets of characters that no pattern tells apart.
    letters: Vec<Vec<(char, char)>>,
    /// By state and letter.
    next: Vec<Vec<usize>>,
    /// By state, a number for the set of patterns that accept there.
    outcome: Vec<usize>,
    pub outcomes: usize,
}

impl Product {
    /// `None` if it would be too large.
    pub fn new(patterns: &[&Pattern]) -> Option<Rc<Product>> {
        let letters = letters(patterns);
        let mut states: Vec<Vec<States>> = vec![patterns.iter().map(|pattern| pattern.initial()).collect()];
        let mut numbers = FxHashMap::from_iter([(states[0].clone(), 0)]);
        let (mut next, mut outcome, mut outcomes) = (Vec::new(), Vec::new(), FxHashMap::default());
        while let Some(state) = states.get(next.len()).cloned() {
            let count = outcomes.len();
            outcome.push(*outcomes.entry(state.iter().map(Pattern::accepts).collect::<Vec<_>>()).or_insert(count));
            let row = letters.iter().map(|letter| {
                let moved: Vec<States> = patterns.iter().zip(&state).map(|(p, s)| p.step(s, letter[0].0)).collect();
                *numbers.entry(moved).or_insert_with_key(|moved| {
                    states.push(moved.clone());
                    states.len() - 1
                })
            });
            next.push(row.collect());
            if states.len() > MAX_PRODUCT_STATES {
                return None;
            }
        }
        Some(Rc::new(Product { letters, next, outcome, outcomes: outcomes.len() }))
    }

    pub fn states(&self) -> usize {
        self.next.len()
    }

    /// All strings with this outcome and one of these lengths, shortest first.
    pub fn strings(self: Rc<Self>, outcome: usize, (from, to): Lengths) -> impl Iterator<Item = String> {
        // `reach[k][state]`: whether exactly k more characters can lead to the outcome.
        let mut reach = Rc::new(vec![self.outcome.iter().map(|&o| o == outcome).collect::<Vec<bool>>()]);
        let per_length = (0..to.map_or(usize::MAX, |to| to as usize)).map_while(move |length| {
            if length > 0 {
                let row = self.next.iter().map(|next| next.iter().any(|&state| reach[length - 1][state])).collect();
                Rc::make_mut(&mut reach).push(row);
            }
            let wanted = length as u64 >= from && reach[length][0];
            let strings = wanted.then(|| self.clone().of_length(reach.clone(), length));
            reach[length].contains(&true).then(|| strings.into_iter().flatten())
        });
        per_length.flatten()
    }

    /// Counts through the strings of one length like an odometer.
    fn of_length(self: Rc<Self>, reach: Rc<Vec<Vec<bool>>>, length: usize) -> impl Iterator<Item = String> {
        // The first character from the `skip`th on that keeps the outcome in reach, with its number and its target.
        let option = move |state: usize, remaining: usize, skip: usize| {
            let open = self.letters.iter().zip(&self.next[state]).filter(|(_, next)| reach[remaining][**next]);
            open.flat_map(|(letter, &next)| letter.iter().flat_map(move |&(a, b)| (a..=b).map(move |c| (c, next))))
                .nth(skip)
        };
        let mut wheels: Vec<(usize, char, usize)> = Vec::new();
        let mut started = false;
        std::iter::from_fn(move || {
            let mut skip = if std::mem::replace(&mut started, true) { wheels.pop()?.0 + 1 } else { 0 };
            while wheels.len() < length {
                skip = match option(wheels.last().map_or(0, |wheel| wheel.2), length - wheels.len() - 1, skip) {
                    Some((c, next)) => {
                        wheels.push((skip, c, next));
                        0
                    }
                    None => wheels.pop()?.0 + 1,
                };
            }
            Some(wheels.iter().map(|wheel| wheel.1).collect())
        })
    }
}

fn letters(patterns: &[&Pattern]) -> Vec<Vec<(char, char)>> {
    let classes: Vec<&ClassUnicode> = patterns.iter().flat_map(|pattern| &pattern.classes).collect();
    let edges = |range: &ClassUnicodeRange| [range.start() as u32, range.end() as u32 + 1];
    let mut cuts: Vec<char> =
        classes.iter().flat_map(|c| c.ranges()).flat_map(edges).filter_map(char::from_u32).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let (mut letters, mut numbers) = (Vec::new(), FxHashMap::default());
    for (first, last) in CHARACTERS {
        let starts: Vec<char> = once(first).chain(cuts.iter().copied().filter(|&c| first < c && c <= last)).collect();
        for (i, &start) in starts.iter().enumerate() {
            let end = starts.get(i + 1).and_then(|&next| char::from_u32(next as u32 - 1)).unwrap_or(last);
            let membership: Vec<bool> = classes.iter().map(|class| contains(class, start)).collect();
            let number = *numbers.entry(membership).or_insert(letters.len());
            letters.resize(letters.len().max(number + 1), Vec::new());
            letters[number].push((start, end));
        }
    }
    letters
}

/// All strings of octets with one of these lengths, shortest first.
pub fn octets((from, to): Lengths) -> impl Iterator<Item = Vec<u8>> {
    (from..to.unwrap_or(u64::MAX)).flat_map(|length| {
        let count = 256u64.checked_pow(length as u32).unwrap_or(u64::MAX);
        (0..count).map(move |n| n.to_le_bytes().into_iter().chain(std::iter::repeat(0)).take(length as usize).collect())
    })
}
