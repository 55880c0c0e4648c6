//! The regular expressions of XML Schema 1.1, one function for each rule of their grammar.
//!
//! They have no anchors, so `^` and `$` are ordinary characters. What only other dialects allow is refused, unless it
//! can mean one thing only.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use rustc_hash::FxHashMap;

/// How deep groups and subtractions may be nested.
const MAX_DEPTH: usize = 250;
const NAME_START: &str = r":A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}\x{200D}\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}";
const NAME_REST: &str = r"\-.0-9\xB7\x{300}-\x{36F}\x{203F}\x{2040}";
/// The Unicode blocks that `\p{Is…}` may name.
const BLOCKS: [(&str, char, char); 12] = [
    ("BasicLatin", '\0', '\u{7F}'),
    ("Latin-1Supplement", '\u{80}', '\u{FF}'),
    ("LatinExtended-A", '\u{100}', '\u{17F}'),
    ("LatinExtended-B", '\u{180}', '\u{24F}'),
    ("Greek", '\u{370}', '\u{3FF}'),
    ("GreekandCoptic", '\u{370}', '\u{3FF}'),
    ("Cyrillic", '\u{400}', '\u{4FF}'),
    ("Hebrew", '\u{590}', '\u{5FF}'),
    ("Arabic", '\u{600}', '\u{6FF}'),
    ("Hiragana", '\u{3040}', '\u{309F}'),
    ("Katakana", '\u{30A0}', '\u{30FF}'),
    ("CJKUnifiedIdeographs", '\u{4E00}', '\u{9FFF}'),
];

pub enum Regex {
    /// One character of the class at this position.
    Class(usize),
    Sequence(Vec<Regex>),
    Choice(Vec<Regex>),
    /// At least and at most so many times.
    Repeat(Box<Regex>, u64, Option<u64>),
}

/// The expression, and its classes of characters. `None` if it is malformed.
pub fn parse(source: &str) -> Option<(Regex, Vec<ClassUnicode>)> {
    let mut parser = Parser { rest: source, classes: Vec::new(), positions: FxHashMap::default() };
    let regex = parser.choice(0)?;
    parser.rest.is_empty().then_some((regex, parser.classes))
}

struct Parser<'a> {
    rest: &'a str,
    classes: Vec<ClassUnicode>,
    /// Of the classes, by their spelling.
    positions: FxHashMap<&'a str, usize>,
}

fn between(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

/// A class in the syntax of `regex-syntax`, which has the tables of Unicode.
fn class_of(members: &str) -> Option<ClassUnicode> {
    match regex_syntax::parse(&format!("[{members}]")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Literal(only) => str::from_utf8(&only.0).ok()?.chars().next().map(|c| between(c, c)),
        _ => None,
    }
}

/// `ClassUnicode::negate` takes the surrogates between U+D7FF and U+E000 for a gap, and so gives those two as well.
fn complement(class: &ClassUnicode) -> ClassUnicode {
    let halves = [('\0', '\u{d7ff}'), ('\u{e000}', char::MAX)].map(|(first, last)| {
        let mut half = between(first, last);
        half.difference(class);
        half
    });
    ClassUnicode::new(halves.iter().flat_map(ClassUnicode::ranges).copied())
}

impl Parser<'_> {
    fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).inspect(|rest| self.rest = rest).is_some()
    }

    fn character(&mut self) -> Option<char> {
        self.rest.chars().next().inspect(|c| self.rest = &self.rest[c.len_utf8()..])
    }

    fn choice(&mut self, depth: usize) -> Option<Regex> {
        let mut branches = vec![self.branch(depth)?];
        while self.eat("|") {
            branches.push(self.branch(depth)?);
        }
        if branches.len() == 1 { branches.pop() } else { Some(Regex::Choice(branches)) }
    }

    fn branch(&mut self, depth: usize) -> Option<Regex> {
        let mut pieces = Vec::new();
        while !self.rest.is_empty() && !self.rest.starts_with(['|', ')']) {
            pieces.push(self.piece(depth)?);
        }
        Some(Regex::Sequence(pieces))
    }

    fn piece(&mut self, depth: usize) -> Option<Regex> {
        let atom = self.atom(depth)?;
        if !self.rest.starts_with(['?', '*', '+', '{']) {
            return Some(atom);
        }
        let (least, most) = match self.character()? {
            '?' => (0, Some(1)),
            '*' => (0, None),
            '+' => (1, None),
            _ => self.quantity()?,
        };
        // A second `?` may mean "as few as possible" or "optional". Here neither changes what matches.
        if least == 0 {
            self.eat("?");
        }
        Some(Regex::Repeat(Box::new(atom), least, most))
    }

    fn quantity(&mut self) -> Option<(u64, Option<u64>)> {
        let (quantity, rest) = self.rest.split_once('}')?;
        self.rest = rest;
        let number = |digits: &str| digits.trim_matches(' ').parse::<u64>().ok();
        let (least, most) = quantity.split_once(',').unwrap_or((quantity, quantity));
        let least = number(least)?;
        Some((least, if most.is_empty() { None } else { Some(number(most).filter(|&most| least <= most)?) }))
    }

    fn atom(&mut self, depth: usize) -> Option<Regex> {
        let start = self.rest;
        let class = match self.character()? {
            '(' if depth < MAX_DEPTH => return self.choice(depth + 1).filter(|_| self.eat(")")),
            '(' | '?' | '*' | '+' | '{' => return None,
            '[' => self.group(depth)?,
            '.' => class_of(r"^\n\r")?,
            _ => {
                self.rest = start;
                self.single().map(|c| between(c, c)).or_else(|| self.class_escape())?
            }
        };
        let spelling = &start[..start.len() - self.rest.len()];
        Some(Regex::Class(*self.positions.entry(spelling).or_insert_with(|| {
            self.classes.push(class);
            self.classes.len() - 1
        })))
    }

    /// What follows a `[`, with its `]`.
    fn group(&mut self, depth: usize) -> Option<ClassUnicode> {
        let is_negative = self.eat("^");
        let mut ranges = Vec::new();
        while ranges.is_empty() || !(self.rest.starts_with(']') || self.rest.starts_with("-[")) {
            ranges.extend_from_slice(self.group_part()?.ranges());
        }
        let mut class = ClassUnicode::new(ranges);
        if is_negative {
            class = complement(&class);
        }
        if depth < MAX_DEPTH && self.eat("-[") {
            class.difference(&self.group(depth + 1)?);
        }
        self.eat("]").then_some(class)
    }

    fn group_part(&mut self) -> Option<ClassUnicode> {
        if self.rest.starts_with(['[', ']']) {
            return None;
        }
        let Some(first) = self.single() else { return self.class_escape() };
        let is_last = ["-]", "-[", "--["].iter().any(|end| self.rest.starts_with(end));
        let last = if !is_last && self.eat("-") { self.single()? } else { first };
        (first <= last).then(|| between(first, last))
    }

    /// One character, perhaps escaped. Nothing is read if a class escape comes next.
    fn single(&mut self) -> Option<char> {
        let Some(escaped) = self.rest.strip_prefix('\\') else { return self.character() };
        let c = match escaped.chars().next()? {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            c => Some(c).filter(char::is_ascii_punctuation)?,
        };
        self.rest = &escaped[1..];
        Some(c)
    }

    /// A capital letter gives the complement.
    fn class_escape(&mut self) -> Option<ClassUnicode> {
        let letter = self.eat("\\").then(|| self.character())??;
        let class = match letter.to_ascii_lowercase() {
            's' => class_of(r" \t\n\r"),
            'd' => class_of(r"\p{Nd}"),
            'w' => class_of(r"\p{P}\p{Z}\p{C}").as_ref().map(complement),
            'i' => class_of(&format!("_{NAME_START}")),
            'c' => class_of(&format!("{NAME_REST}{NAME_START}")),
            'p' => self.property(),
            _ => None,
        }?;
        Some(if letter.is_ascii_uppercase() { complement(&class) } else { class })
    }

    fn property(&mut self) -> Option<ClassUnicode> {
        let (name, rest) = self.rest.strip_prefix('{')?.split_once('}')?;
        self.rest = rest;
        match name.strip_prefix("Is") {
            Some(block) => BLOCKS.iter().find(|known| known.0 == block).map(|&(_, first, last)| between(first, last)),
            None => class_of(&format!(r"\p{{{name}}}")).filter(|_| name.len() <= 2),
        }
    }
}
