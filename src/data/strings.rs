//! Samples of the strings that some patterns and length bounds do not tell apart.

use std::iter::once;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::FxHashMap;

use super::allowance::Allowance;
use super::pattern::{Pattern, States, contains};

/// A product of automata is exponential in their number.
const MAX_PRODUCT_STATES: usize = 5000;
/// Longer samples are not made.
const MAX_LENGTH: u64 = 70_000;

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

/// Whether all its characters are those of XML 1.1, as in every value of `xsd:string`.
pub fn is_string(text: &str) -> bool {
    !text.contains(['\0', '\u{fffe}', '\u{ffff}'])
}

/// The lengths from the first number up to, and without, the second.
#[derive(Clone, Copy)]
pub struct Lengths(u64, u64);

impl Lengths {
    /// `None` if even the shortest sample would be too long.
    pub fn sampled(self) -> Option<Lengths> {
        (self.0 <= MAX_LENGTH + 1).then_some(self)
    }
}

/// The stretches of lengths that no bound divides, the shortest first.
pub fn length_intervals(bounds: impl Iterator<Item = u64>) -> Vec<Lengths> {
    let mut cuts: Vec<u64> = bounds.flat_map(|n| [n, n.saturating_add(1)]).chain([0]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    (0..cuts.len()).map(|i| Lengths(cuts[i], cuts.get(i + 1).copied().unwrap_or(u64::MAX))).collect()
}

/// Ranges of characters that no pattern tells apart.
type Letter = Vec<(char, char)>;

/// The deterministic product of some patterns. It starts in state 0, from which every state can be reached.
pub struct Product {
    /// By state, the characters that lead to each next state.
    edges: Vec<Vec<(usize, Letter)>>,
    /// By state, a number for the set of patterns that accept there.
    outcome: Vec<usize>,
    pub outcomes: usize,
    /// The most work that making one character, and matching it against all patterns, takes.
    pub steps_per_character: u64,
}

/// A position in a string: which of the possible characters stands there, and the state after it.
struct Wheel {
    turn: u32,
    character: char,
    state: usize,
}

impl Product {
    /// `None` if it would be too large.
    pub fn new(patterns: &[&Pattern], allowance: &Allowance) -> Option<Product> {
        let letters = letters(patterns, allowance)?;
        let mut states: Vec<Vec<States>> = vec![patterns.iter().map(|p| p.essential(p.initial())).collect()];
        let mut numbers = FxHashMap::from_iter([(states[0].clone(), 0)]);
        let (mut edges, mut outcome, mut outcomes, mut most_work) = (Vec::new(), Vec::new(), FxHashMap::default(), 0);
        while let Some(state) = states.get(edges.len()).cloned() {
            let count = outcomes.len();
            outcome.push(*outcomes.entry(state.iter().map(Pattern::accepts).collect::<Vec<_>>()).or_insert(count));
            let mut row: Vec<(usize, Letter)> = Vec::new();
            for letter in &letters {
                let (mut moved, mut work) = (Vec::new(), 0);
                for (pattern, before) in patterns.iter().zip(&state) {
                    let after = pattern.step(before, letter[0].0);
                    work += before.len() as u64 + pattern.work(&after);
                    moved.push(pattern.essential(after));
                }
                allowance.spend(work + (letter.len() + row.len()) as u64)?;
                most_work = most_work.max(work);
                let next = *numbers.entry(moved).or_insert_with_key(|moved| {
                    states.push(moved.clone());
                    states.len() - 1
                });
                match row.iter_mut().find(|edge| edge.0 == next) {
                    Some(edge) => edge.1.extend(letter),
                    None => row.push((next, letter.clone())),
                }
            }
            edges.push(row);
            if states.len() > MAX_PRODUCT_STATES {
                return None;
            }
        }
        Some(Product { edges, outcome, outcomes: outcomes.len(), steps_per_character: most_work + 4 })
    }

    /// All strings with this outcome and one of these lengths, shortest first, while the allowance lasts.
    pub fn strings(&self, outcome: usize, lengths: Lengths, allowance: &Allowance) -> impl Iterator<Item = String> {
        // `reach[k][state]`: whether exactly k more characters can lead to the outcome.
        let mut reach = vec![self.outcome.iter().map(|&o| o == outcome).collect::<Vec<bool>>()];
        let steps_per_row = 10 + self.edges.iter().map(Vec::len).sum::<usize>() as u64;
        let mut wheels: Option<Vec<Wheel>> = None;
        std::iter::from_fn(move || {
            loop {
                let length = reach.len() - 1;
                if length as u64 >= lengths.0 && reach[length][0] {
                    wheels = self.turn(wheels.take(), &reach);
                    if let Some(wheels) = &wheels {
                        return Some(wheels.iter().map(|wheel| wheel.character).collect());
                    }
                }
                allowance.spend(steps_per_row)?;
                let last = &reach[length];
                if length as u64 + 1 >= lengths.1 || !last.contains(&true) {
                    return None;
                }
                reach.push(self.edges.iter().map(|row| row.iter().any(|edge| last[edge.0])).collect());
            }
        })
        .fuse()
    }

    /// Counts through the strings of one length like an odometer: the one after `wheels`, or else the first.
    fn turn(&self, wheels: Option<Vec<Wheel>>, reach: &[Vec<bool>]) -> Option<Vec<Wheel>> {
        let (mut turn, mut wheels) = match wheels {
            Some(mut wheels) => (wheels.pop()?.turn + 1, wheels),
            None => (0, Vec::new()),
        };
        while let Some(remaining) = reach.len().checked_sub(wheels.len() + 2) {
            turn = match self.wheel(wheels.last().map_or(0, |wheel| wheel.state), &reach[remaining], turn) {
                Some(wheel) => {
                    wheels.push(wheel);
                    0
                }
                None => wheels.pop()?.turn + 1,
            };
        }
        Some(wheels)
    }

    /// The character with this number among those that lead from `state` to a wanted one.
    fn wheel(&self, state: usize, is_wanted: &[bool], turn: u32) -> Option<Wheel> {
        let mut rest = turn;
        for (state, letter) in self.edges[state].iter().filter(|edge| is_wanted[edge.0]) {
            for &(first, last) in letter {
                match rest.checked_sub(last as u32 - first as u32 + 1) {
                    Some(beyond) => rest = beyond,
                    None => {
                        return Some(Wheel { turn, character: char::from_u32(first as u32 + rest)?, state: *state });
                    }
                }
            }
        }
        None
    }
}

fn letters(patterns: &[&Pattern], allowance: &Allowance) -> Option<Vec<Letter>> {
    let classes: Vec<&ClassUnicode> = patterns.iter().flat_map(|pattern| &pattern.classes).collect();
    let edges = |range: &ClassUnicodeRange| [range.start() as u32, range.end() as u32 + 1];
    let mut cuts: Vec<char> =
        classes.iter().flat_map(|c| c.ranges()).flat_map(edges).filter_map(char::from_u32).collect();
    cuts.sort_unstable();
    cuts.dedup();
    allowance.spend(4 * cuts.len() as u64 * classes.len() as u64)?;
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
    Some(letters)
}

/// All strings of octets with one of these lengths, shortest first.
pub fn octets(Lengths(from, to): Lengths) -> impl Iterator<Item = Vec<u8>> {
    (from..to).flat_map(|length| {
        let count = 256u64.checked_pow(length as u32).unwrap_or(u64::MAX);
        (0..count).map(move |n| n.to_le_bytes().into_iter().chain(std::iter::repeat(0)).take(length as usize).collect())
    })
}
