//! Language ranges, after RFC 4647, and samples of the tags that some of them do not tell apart.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::allowance::Allowance;

/// The tags that BCP 47 allows although they have two regions, or a subtag out of its place.
const IRREGULAR: [&str; 4] = ["en-gb-oed", "sgn-be-fr", "sgn-be-nl", "sgn-ch-de"];

/// After it subtags may come in any order, even if it is the first.
const PRIVATE_USE: &str = "x";

/// How a range without a wildcard is matched.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Filtering {
    /// The range is a prefix of the tag.
    Basic,
    /// The tag may have further subtags in between, so `de-DE` matches `de-Latn-DE`.
    Extended,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LanguageRange {
    /// In lower case. Only the first can be `*`, since a later one says nothing in extended filtering.
    subtags: Vec<String>,
    filtering: Filtering,
}

fn is_subtag(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|b| b.is_ascii_alphanumeric())
}

/// The tag in lower case. Programs put the name of a locale, such as `en_US`, in its place.
pub fn normalized(tag: &str) -> String {
    tag.to_ascii_lowercase().replace('_', "-")
}

/// Whether the text is spelled as a language tag, as the RDF syntaxes have them.
pub fn has_subtags(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic()) && text.split('-').all(is_subtag)
}

/// Whether the text is a language tag with its subtags in the order of BCP 47. [`Tags`] knows no others.
pub fn is_tag(text: &str) -> bool {
    let tag = text.to_ascii_lowercase();
    let irregular = IRREGULAR.into_iter().find_map(|start| tag.strip_prefix(start));
    let (place, rest) = match irregular.map(|rest| (rest, rest.strip_prefix('-'))) {
        Some(("", _)) => return true,
        Some((_, Some(rest))) => (Place::Variant, rest),
        _ => (Place::Start, &*tag),
    };
    rest.split('-').try_fold(place, Place::after).is_some()
}

impl LanguageRange {
    pub fn new(text: &str, filtering: Filtering) -> Option<LanguageRange> {
        let parts = text.split('-').enumerate().filter(|&(i, part)| i == 0 || part != "*");
        let subtags: Vec<String> = parts.map(|(_, part)| part.to_ascii_lowercase()).collect();
        let filtering = match subtags.len() {
            1 => Filtering::Basic,
            _ if text.contains('*') => Filtering::Extended,
            _ => filtering,
        };
        subtags.iter().all(|part| part == "*" || is_subtag(part)).then_some(LanguageRange { subtags, filtering })
    }

    /// How many of the range's subtags are matched after one more of a tag's. `None` if the tag cannot match any more.
    fn step(&self, matched: usize, subtag: &str) -> Option<usize> {
        match self.subtags.get(matched) {
            None => Some(matched),
            Some(wanted) if wanted == subtag || wanted == "*" => Some(matched + 1),
            Some(_) => (self.filtering == Filtering::Extended && matched > 0 && subtag.len() > 1).then_some(matched),
        }
    }

    /// The tag is in lower case.
    pub fn matches(&self, tag: &str) -> bool {
        tag.split('-').try_fold(0, |matched, subtag| self.step(matched, subtag)) == Some(self.subtags.len())
    }
}

/// The parts of a tag in BCP 47, in their order. Because of it, no tag matches both `en-US` and `en-GB`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Hash)]
enum Place {
    Start,
    Language,
    Script,
    Region,
    Variant,
    Extension,
}

impl Place {
    /// The place of the next subtag, if it may come here. This allows every well-formed tag, and a few more.
    fn after(self, subtag: &str) -> Option<Place> {
        let is_word = subtag.bytes().all(|b| b.is_ascii_alphabetic());
        let (latest, place) = match (subtag.len(), is_word) {
            _ if !is_subtag(subtag) => return None,
            _ if subtag == PRIVATE_USE || self == Place::Extension => return Some(Place::Extension),
            _ if self == Place::Start => return is_word.then_some(Place::Language),
            (1, _) => return Some(Place::Extension),
            (3, true) => (Place::Language, Place::Language),
            (4, true) => (Place::Language, Place::Script),
            (2 | 3, _) => (Place::Script, Place::Region),
            _ => (Place::Variant, Place::Variant),
        };
        (self <= latest).then_some(place)
    }
}

/// The classes of tags that some ranges do not tell apart. Each class is endless.
pub struct Tags {
    /// One tag of each class.
    stems: Vec<String>,
    mentioned: BTreeSet<String>,
}

impl Tags {
    pub fn new(ranges: &[&LanguageRange], allowance: &Allowance) -> Option<Tags> {
        let mentioned = ranges.iter().flat_map(|range| &range.subtags).filter(|part| *part != "*").cloned().collect();
        let mut tags = Tags { stems: Vec::new(), mentioned };
        let private = ('a'..='t').flat_map(|b| ('a'..='z').map(move |c| format!("q{b}{c}")));
        let other =
            ["und".to_owned()].into_iter().chain(private).find(|language| !tags.mentioned.contains(language))?;
        let mut stems = vec![other.clone()];
        stems.extend(ranges.iter().map(|range| range.subtags.join("-").replace('*', &other)));
        if ranges.iter().any(|range| range.filtering == Filtering::Extended) {
            stems.extend(tags.combinations(ranges, Place::Start, "", &other, allowance)?);
            for tag in IRREGULAR {
                stems.extend(tags.combinations(ranges, Place::Variant, tag, &other, allowance)?);
            }
        }
        stems.retain(|stem| is_tag(stem));
        allowance.spend(10 * stems.len() as u64 * ranges.len() as u64)?;
        let mut classes = FxHashSet::default();
        stems.retain(|stem| classes.insert(ranges.iter().map(|range| range.matches(stem)).collect::<Vec<_>>()));
        tags.stems = stems;
        Some(tags)
    }

    /// Endlessly many subtags that fit at the end of any tag, and that no range has.
    fn fresh(&self) -> impl Iterator<Item = String> + use<'_> {
        (1u64..).map(|i| format!("v{i:04}")).filter(|subtag| !self.mentioned.contains(subtag))
    }

    /// A shortest tag that begins with `first`, which ends at `place`, for each state that the ranges can be in together.
    fn combinations(
        &self,
        ranges: &[&LanguageRange],
        place: Place,
        first: &str,
        other: &str,
        allowance: &Allowance,
    ) -> Option<Vec<String>> {
        let unmentioned = [other, PRIVATE_USE].map(str::to_owned).into_iter().chain(self.fresh().next());
        let alphabet: Vec<String> = self.mentioned.iter().cloned().chain(unmentioned).collect();
        let matched =
            |range: &LanguageRange| first.split_terminator('-').try_fold(0, |n, subtag| range.step(n, subtag));
        let start = Vec::from_iter(ranges.iter().enumerate().filter_map(|(i, range)| Some((i, matched(range)?))));
        let (mut found, mut seen, mut done) = (vec![(first.to_owned(), place, start)], FxHashSet::default(), 0);
        while let Some((tag, place, live)) = found.get(done).cloned() {
            allowance.spend(10 * alphabet.len() as u64 * (10 + live.len() as u64))?;
            for subtag in &alphabet {
                let Some(place) = place.after(subtag) else { continue };
                let step = |&(range, matched): &(usize, usize)| Some((range, ranges[range].step(matched, subtag)?));
                let live: Vec<_> = live.iter().filter_map(step).collect();
                if seen.insert((place, live.clone())) {
                    found.push((if tag.is_empty() { subtag.clone() } else { format!("{tag}-{subtag}") }, place, live));
                }
            }
            done += 1;
        }
        Some(found.into_iter().map(|(tag, ..)| tag).collect())
    }

    /// The tags of each class.
    pub fn classes(&self) -> impl Iterator<Item = impl Iterator<Item = String>> {
        self.stems.iter().map(|stem| {
            // A subtag of one character only announces others.
            let whole = stem.rsplit('-').next().is_some_and(|last| last.len() > 1).then(|| stem.clone());
            whole.into_iter().chain(self.fresh().map(move |subtag| format!("{stem}-{subtag}")))
        })
    }
}
