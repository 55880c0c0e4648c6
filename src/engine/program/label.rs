//! Finding the rules that an element's label triggers. Labels and lists of rules can both be long, so the shorter is
//! gone through, and a Bloom filter for each atom spares most look-ups.

use super::symbols::{Atom, Link};
use super::table::Id;

/// Atoms of a label that are filtered in the time that looking one up in it takes.
const SCAN_RATIO: usize = 2;

/// A set in one machine word. It may claim more members than it has.
#[derive(Clone, Copy, Default)]
pub struct BloomFilter(u64);

impl BloomFilter {
    pub fn of<I: Id>(members: impl Iterator<Item = I>) -> BloomFilter {
        BloomFilter(members.fold(0, |bits, member| bits | 1 << (member.index() % 64)))
    }

    pub fn may_meet(self, other: BloomFilter) -> bool {
        self.0 & other.0 != 0
    }

    pub fn may_have(self, member: impl Id) -> bool {
        self.0 >> (member.index() % 64) & 1 == 1
    }
}

/// What a walk through a label asks of each atom, in little memory.
pub struct RuleSummary {
    /// The links of its universal restrictions.
    pub links: BloomFilter,
    /// The other atoms of its conjunctions.
    pub partners: BloomFilter,
    /// The link of the at-least restriction that it stands for.
    pub existential: Option<Link>,
}

/// The atoms of an element or of a context, as a list and as a test. The test may know of atoms that are not listed
/// yet, since their consequences are still to be drawn.
#[derive(Clone, Copy)]
pub struct Label<'l, Test> {
    pub atoms: &'l [Atom],
    pub has: Test,
}

impl<Test: Fn(Atom) -> bool> Label<'_, Test> {
    /// Whether going through the label takes longer than so many tests.
    pub fn is_longer_than(&self, tests: usize) -> bool {
        tests * SCAN_RATIO <= self.atoms.len()
    }

    /// Visits the entries whose key is in the label, going through whichever of the two is quicker. They are in order of
    /// key, and `may_match` is true of each key.
    pub fn visit_matches<T>(
        &self,
        entries: &[T],
        key: impl Fn(&T) -> Atom,
        may_match: impl Fn(Atom) -> bool,
        mut visit: impl FnMut(&T),
    ) {
        if self.is_longer_than(entries.len()) {
            entries.iter().filter(|entry| (self.has)(key(entry))).for_each(visit);
            return;
        }
        for &atom in self.atoms.iter().filter(|&&atom| may_match(atom)) {
            let first = entries.partition_point(|entry| key(entry) < atom);
            entries[first..].iter().take_while(|entry| key(entry) == atom).for_each(&mut visit);
        }
    }
}
