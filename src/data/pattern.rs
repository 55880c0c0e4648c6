//! The regular expressions of XML Schema, as automata over characters.
//!
//! Cells need the product of several patterns with lengths counted in characters, which matchers that work on bytes
//! do not give. So `regex-syntax` parses, and the automaton is built here.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

const MAX_STATES: usize = 20_000;
const NAME_START: &str = r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}";
const NAME_REST: &str = r"\-.0-9\xB7\x{300}-\x{36F}\x{203F}\x{2040}";
/// The Unicode blocks that `\p{Is…}` may name.
const BLOCKS: [(&str, u32, u32); 12] = [
    ("BasicLatin", 0, 0x7F),
    ("Latin-1Supplement", 0x80, 0xFF),
    ("LatinExtended-A", 0x100, 0x17F),
    ("LatinExtended-B", 0x180, 0x24F),
    ("Greek", 0x370, 0x3FF),
    ("GreekandCoptic", 0x370, 0x3FF),
    ("Cyrillic", 0x400, 0x4FF),
    ("Hebrew", 0x590, 0x5FF),
    ("Arabic", 0x600, 0x6FF),
    ("Hiragana", 0x3040, 0x309F),
    ("Katakana", 0x30A0, 0x30FF),
    ("CJKUnifiedIdeographs", 0x4E00, 0x9FFF),
];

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
        let hir = regex_syntax::parse(&rust_syntax(source).ok_or_else(malformed)?).map_err(|_| malformed())?;
        let mut pattern = Pattern { states: vec![State::Accept], start: 0, classes: Vec::new() };
        let too_large = || format!("a pattern needs more than the limit of {MAX_STATES} states");
        pattern.start = pattern.compile(&hir, 0).ok_or_else(too_large)?;
        Ok(pattern)
    }

    fn push(&mut self, state: State) -> Option<usize> {
        self.states.push(state);
        (self.states.len() <= MAX_STATES).then(|| self.states.len() - 1)
    }

    fn read(&mut self, class: &ClassUnicode, next: usize) -> Option<usize> {
        let class = self.classes.iter().position(|known| known == class).unwrap_or_else(|| {
            self.classes.push(class.clone());
            self.classes.len() - 1
        });
        self.push(State::Read { class, next })
    }

    /// The state that reads `hir` and goes on in `next`.
    fn compile(&mut self, hir: &Hir, next: usize) -> Option<usize> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.push(State::Fork(vec![next])),
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0)
                .chars()
                .rev()
                .try_fold(next, |next, c| self.read(&ClassUnicode::new([ClassUnicodeRange::new(c, c)]), next)),
            HirKind::Class(Class::Unicode(class)) => self.read(class, next),
            HirKind::Class(Class::Bytes(class)) => self.read(&class.to_unicode_class()?, next),
            HirKind::Capture(group) => self.compile(&group.sub, next),
            HirKind::Concat(parts) => parts.iter().rev().try_fold(next, |next, part| self.compile(part, next)),
            HirKind::Alternation(parts) => {
                let branches = parts.iter().map(|part| self.compile(part, next)).collect::<Option<_>>()?;
                self.push(State::Fork(branches))
            }
            HirKind::Repetition(repetition) => {
                let optional = match repetition.max {
                    Some(max) => (repetition.min..max).try_fold(next, |rest, _| {
                        let once_more = self.compile(&repetition.sub, rest)?;
                        self.push(State::Fork(vec![once_more, next]))
                    })?,
                    None => {
                        let fork = self.push(State::Fork(Vec::new()))?;
                        self.states[fork] = State::Fork(vec![self.compile(&repetition.sub, fork)?, next]);
                        fork
                    }
                };
                (0..repetition.min).try_fold(optional, |rest, _| self.compile(&repetition.sub, rest))
            }
        }
    }

    fn closure(&self, mut open: Vec<usize>) -> States {
        let mut reached = std::collections::BTreeSet::new();
        while let Some(state) = open.pop() {
            if reached.insert(state)
                && let State::Fork(targets) = &self.states[state]
            {
                open.extend(targets);
            }
        }
        reached.into_iter().filter(|&state| !matches!(self.states[state], State::Fork(_))).collect()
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

/// The same expression in the syntax of `regex-syntax`, where `^`, `$`, `&` and `~` are special and classes differ.
fn rust_syntax(source: &str) -> Option<String> {
    let mut out = String::new();
    let mut chars = source.chars().peekable();
    let mut depth = 0usize;
    while let Some(c) = chars.next() {
        match c {
            '\\' => out += &escape(&mut chars)?,
            // The outer bracket makes a subtraction apply after a negation, as XSD has it.
            '[' if depth == 0 || out.ends_with("]--") => {
                out += if chars.next_if_eq(&'^').is_some() { "[[^" } else { "[[" };
                depth += 1;
            }
            '-' if depth > 0 && chars.peek() == Some(&'[') => out += "]--",
            ']' if depth > 0 => {
                out += "]]";
                for _ in 1..std::mem::take(&mut depth) {
                    out.push(chars.next_if_eq(&']')?);
                }
            }
            '-' if depth > 0 && (chars.peek() == Some(&']') || out.ends_with(['[', '-'])) => out += r"\x2D",
            '[' => return None,
            '.' if depth == 0 => out += r"[^\n\r]",
            '(' if depth == 0 && chars.peek() == Some(&'?') => return None,
            '^' | '$' | '&' | '~' | ':' => out += &format!(r"\x{:02X}", c as u32),
            _ => out.push(c),
        }
    }
    Some(out)
}

/// What follows a backslash.
fn escape(chars: &mut impl Iterator<Item = char>) -> Option<String> {
    let c = chars.next()?;
    let members = match c.to_ascii_lowercase() {
        'n' | 'r' | 't' if c.is_ascii_lowercase() => return Some(format!("\\{c}")),
        _ if c.is_ascii_punctuation() => return Some(format!(r"\x{:02X}", c as u32)),
        's' => r" \t\n\r".to_owned(),
        'd' => r"\p{Nd}".to_owned(),
        'w' => r"[^\p{P}\p{Z}\p{C}]".to_owned(),
        'i' => format!("[_{NAME_START}]"),
        'c' => format!("{NAME_REST}{NAME_START}"),
        'p' => {
            let name: String = chars.take_while(|&c| c != '}').collect();
            match name.strip_prefix("{Is") {
                Some(block) => {
                    BLOCKS.iter().find(|b| b.0 == block).map(|b| format!(r"\x{{{:X}}}-\x{{{:X}}}", b.1, b.2))?
                }
                None => format!(r"\p{name}}}"),
            }
        }
        _ => return None,
    };
    Some(format!("[{}{members}]", if c.is_ascii_uppercase() { "^" } else { "" }))
}
