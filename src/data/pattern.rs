//! Patterns, as automata over characters.
//!
//! Cells need the product of several patterns with lengths counted in characters, which matchers that work on bytes
//! do not give.

use regex_syntax::hir::ClassUnicode;

use super::regex::{self, Regex};

/// Counted repetitions multiply the states, so a short pattern could fill the memory.
const MAX_STATES: usize = 20_000;

/// A nondeterministic automaton that accepts in state 0.
#[derive(Debug)]
pub struct Pattern {
    states: Vec<State>,
    start: usize,
    pub classes: Vec<ClassUnicode>,
}

#[derive(Debug)]
enum State {
    Accept,
    Read { class: usize, next: usize },
    Fork(Vec<usize>),
}

/// The states that an automaton is in, in order.
pub type States = Vec<usize>;

pub fn contains(class: &ClassUnicode, c: char) -> bool {
    let ranges = class.ranges();
    ranges.get(ranges.partition_point(|range| range.end() < c)).is_some_and(|range| range.start() <= c)
}

impl Pattern {
    pub fn new(source: &str) -> Result<Pattern, String> {
        let malformed = || format!("the pattern \"{}\" is malformed or unsupported", crate::text::clipped(source, 60));
        let (regex, classes) = regex::parse(source).ok_or_else(malformed)?;
        let mut pattern = Pattern { states: vec![State::Accept], start: 0, classes };
        let too_large = || format!("a pattern needs more than the limit of {MAX_STATES} states");
        pattern.start = pattern.compile(&regex, 0).ok_or_else(too_large)?;
        Ok(pattern)
    }

    fn push(&mut self, state: State) -> Option<usize> {
        self.states.push(state);
        (self.states.len() <= MAX_STATES).then(|| self.states.len() - 1)
    }

    /// The state that reads `regex` and goes on in `next`. Each call adds a state, so the limit on those bounds the work.
    fn compile(&mut self, regex: &Regex, next: usize) -> Option<usize> {
        match regex {
            Regex::Class(class) => self.push(State::Read { class: *class, next }),
            Regex::Sequence(parts) if parts.is_empty() => self.push(State::Fork(vec![next])),
            Regex::Repeat(_, _, Some(0)) => self.push(State::Fork(vec![next])),
            Regex::Sequence(parts) => parts.iter().rev().try_fold(next, |next, part| self.compile(part, next)),
            Regex::Choice(parts) => {
                let branches = parts.iter().map(|part| self.compile(part, next)).collect::<Option<_>>()?;
                self.push(State::Fork(branches))
            }
            Regex::Repeat(part, least, most) => {
                let optional = match *most {
                    Some(most) => (*least..most).try_fold(next, |rest, _| {
                        let once_more = self.compile(part, rest)?;
                        self.push(State::Fork(vec![once_more, next]))
                    })?,
                    None => {
                        let fork = self.push(State::Fork(Vec::new()))?;
                        self.states[fork] = State::Fork(vec![self.compile(part, fork)?, next]);
                        fork
                    }
                };
                (0..*least).try_fold(optional, |rest, _| self.compile(part, rest))
            }
        }
    }

    /// The states that these lead to without reading. The forks stay in, so that the size shows the work of a step.
    fn closure(&self, mut open: Vec<usize>) -> States {
        let (mut is_reached, mut reached) = (vec![false; if open.is_empty() { 0 } else { self.states.len() }], vec![]);
        while let Some(state) = open.pop() {
            if !std::mem::replace(&mut is_reached[state], true) {
                reached.push(state);
                if let State::Fork(targets) = &self.states[state] {
                    open.extend(targets);
                }
            }
        }
        reached.sort_unstable();
        reached
    }

    /// Drops the forks, which make no difference to what is accepted from here.
    pub fn essential(&self, mut states: States) -> States {
        states.retain(|&state| !matches!(self.states[state], State::Fork(_)));
        states
    }

    /// The work of a step that ends in these states.
    pub fn work(&self, states: &States) -> u64 {
        (10 + 4 * states.len() + self.states.len() / 256) as u64
    }

    pub fn initial(&self) -> States {
        self.closure(vec![self.start])
    }

    pub fn step(&self, states: &States, c: char) -> States {
        let moved = states.iter().filter_map(|&state| match self.states[state] {
            State::Read { class, next } if contains(&self.classes[class], c) => Some(next),
            _ => None,
        });
        self.closure(moved.collect())
    }

    pub fn accepts(states: &States) -> bool {
        states.first() == Some(&0)
    }

    /// Whether the whole text matches.
    pub fn matches(&self, text: &str) -> bool {
        Self::accepts(&text.chars().fold(self.initial(), |states, c| self.step(&states, c)))
    }
}
