//! Axioms as rules: what follows when an element gets an atom, an edge or a value.

use rustc_hash::FxHashMap;

use crate::engine::tuning::SCAN_RATIO;
use crate::ontology::Name;
use crate::problem::Problem;

/// A unary predicate: a concept name, a nominal, or the name that compilation gave to a subconcept.
pub type Atom = u32;
pub const TOP: Atom = 0;

/// A role or its inverse: twice the role's number, and one more for the inverse.
pub type Link = u32;

pub fn inverse(link: Link) -> Link {
    link ^ 1
}

/// Why a step is valid.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    /// By the meaning of an auxiliary atom, or by logic alone.
    Definition,
    /// A position in the problem's axioms.
    Axiom(u32),
    /// By the role inclusions above this link, and the transitivity of the roles there.
    Hierarchy(Link),
    Learned(u32),
    Decision,
}

#[derive(Debug, Clone)]
pub enum Effect {
    Implies(Atom),
    Clash,
    Choice(Box<[Atom]>),
    /// The element has at most one atom of this group.
    Exclusive(u32),
    ForAll {
        link: Link,
        filler: Atom,
    },
    AtLeast {
        n: u64,
        link: Link,
        filler: Atom,
    },
    AtMost {
        n: u64,
        link: Link,
        filler: Atom,
    },
    /// The atom is the filler that `restriction` counts along `link`.
    Counted {
        restriction: Atom,
        link: Link,
    },
    /// The element is this individual.
    Is(u32),
    Loop(Link),
    ValuesAtLeast {
        n: u64,
        role: u32,
        range: u32,
    },
    ValuesAtMost {
        n: u64,
        role: u32,
        range: u32,
    },
}

#[derive(Default)]
pub struct AtomRules {
    /// That of a number or existential restriction comes first.
    pub effects: Vec<(Effect, Origin)>,
    /// In order: another atom, and the atom for the conjunction of the two.
    pub conjunctions: Vec<(Atom, Atom)>,
    pub name: Option<Name>,
}

/// What follows from an edge. The rules of a link and of its inverse mirror each other.
#[derive(Default)]
pub struct LinkRules {
    pub name: Option<Name>,
    pub implies: Vec<(Link, Origin)>,
    /// In order: the link itself and all above it.
    pub above: Vec<Link>,
    pub excludes: Vec<(Link, Origin)>,
    /// The link that may follow this one, and the link that the two then make.
    pub chains: Vec<(Link, Link, Origin)>,
    /// In order: an atom of the source, and the atom that the target then gets.
    pub universals: Vec<(Atom, Atom, Origin)>,
    /// The atoms of the at-most restrictions on this link.
    pub limits: Vec<Atom>,
    /// Those of them that allow one neighbour, of any kind.
    pub functional: Vec<Atom>,
    pub self_atom: Option<Atom>,
    pub transitive: Option<Origin>,
}

/// What follows from a value.
#[derive(Default)]
pub struct DataRules {
    pub name: Option<Name>,
    pub implies: Vec<(u32, Origin)>,
    pub excludes: Vec<(u32, Origin)>,
    /// A range, and the atom that an element with a value in it gets.
    pub triggers: Vec<(u32, Atom)>,
    /// The same for the ranges of one value, by that value.
    pub value_triggers: FxHashMap<u32, Vec<Atom>>,
    pub limits: Vec<Atom>,
}

pub struct Range {
    /// In order: positions in the problem's values.
    pub values: Vec<u32>,
    /// Whether no model needs other values of this range.
    pub is_covered: bool,
}

impl Range {
    pub fn is_singleton(&self) -> bool {
        self.is_covered && self.values.len() == 1
    }

    pub fn contains(&self, value: u32) -> bool {
        self.values.binary_search(&value).is_ok()
    }
}

/// An atom of a key or rule. The numbers that are not atoms, links, roles or ranges are variables.
#[derive(Debug, Clone, Copy)]
pub enum Pattern {
    Has(usize, Atom),
    Edge(Link, usize, usize),
    Value(u32, usize, usize),
    InRange(usize, u32),
    Same(usize, usize),
}

impl Pattern {
    pub fn variables(self) -> [usize; 2] {
        match self {
            Pattern::Has(x, _) | Pattern::InRange(x, _) => [x, x],
            Pattern::Edge(_, x, y) | Pattern::Value(_, x, y) | Pattern::Same(x, y) => [x, y],
        }
    }
}

/// If the body matches, one of the heads holds.
pub struct Join {
    pub variables: usize,
    pub body: Vec<Pattern>,
    pub heads: Vec<Pattern>,
    pub origin: Origin,
}

pub struct Program<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) atoms: Vec<AtomRules>,
    pub(super) links: Vec<LinkRules>,
    pub(super) data_roles: Vec<DataRules>,
    pub(super) ranges: Vec<Range>,
    pub(super) joins: Vec<Join>,
    /// Each with its nominal. An individual's position is the number of its element.
    pub(super) individuals: Vec<(Name, Atom)>,
    pub(super) concepts: FxHashMap<Name, Atom>,
    pub(super) groups: u32,
}

/// Visits the entries of a list, in order of their `key`, whose key is in `label`. It goes through the shorter of the two.
fn matching<T>(list: &[T], key: fn(&T) -> Atom, label: &[Atom], has: impl Fn(Atom) -> bool, mut visit: impl FnMut(&T)) {
    if list.len() <= label.len() * SCAN_RATIO {
        list.iter().filter(|entry| has(key(entry))).for_each(visit);
        return;
    }
    for &atom in label {
        list[list.partition_point(|entry| key(entry) < atom)..]
            .iter()
            .take_while(|entry| key(entry) == atom)
            .for_each(&mut visit);
    }
}

impl Program<'_> {
    /// Empty for the atoms that the chase makes up as it goes.
    pub(super) fn effects(&self, atom: Atom) -> &[(Effect, Origin)] {
        self.atoms.get(atom as usize).map_or(&[], |rules| &rules.effects)
    }

    pub(super) fn link(&self, link: Link) -> &LinkRules {
        &self.links[link as usize]
    }

    /// The individual whose nominal this atom is.
    pub(super) fn individual(&self, atom: Atom) -> Option<u32> {
        if let Some((Effect::Is(individual), _)) = self.effects(atom).first() { Some(*individual) } else { None }
    }

    /// The number, link and filler of the at-least restriction that this atom stands for.
    pub(super) fn existential(&self, atom: Atom) -> Option<(u64, Link, Atom)> {
        if let Some(&(Effect::AtLeast { n, link, filler }, _)) = self.effects(atom).first() {
            Some((n, link, filler))
        } else {
            None
        }
    }

    /// Visits the other atom and the result of each conjunction that `atom` completes in this label.
    pub(super) fn conjunctions(
        &self,
        atom: Atom,
        label: &[Atom],
        has: impl Fn(Atom) -> bool,
        visit: impl FnMut(&(Atom, Atom)),
    ) {
        if let Some(rules) = self.atoms.get(atom as usize) {
            matching(&rules.conjunctions, |entry| entry.0, label, has, visit);
        }
    }

    /// Visits the universal restrictions that an element with this label has along the link.
    pub(super) fn universals(
        &self,
        link: Link,
        label: &[Atom],
        has: impl Fn(Atom) -> bool,
        visit: impl FnMut(&(Atom, Atom, Origin)),
    ) {
        matching(&self.link(link).universals, |entry| entry.0, label, has, visit);
    }

    /// The links to the successor for `existential`, and the atoms that it gets from an element with this label.
    ///
    /// Restrictions below one functional role share their successor. `extra` gives further links that it is known to have.
    pub(super) fn successor(
        &self,
        existential: Atom,
        label: &[Atom],
        has: impl Fn(Atom) -> bool + Copy,
        extra: &[(Atom, Link)],
    ) -> (Vec<Link>, Vec<Atom>) {
        let (mut links, mut core, mut shared) = (Vec::<Link>::new(), Vec::new(), vec![existential]);
        let mut next = 0;
        while let Some((n, link, filler)) = shared.get(next).and_then(|&atom| self.existential(atom)) {
            core.push(filler);
            let known = extra.iter().filter(|(atom, _)| *atom == shared[next]).map(|entry| entry.1).collect::<Vec<_>>();
            for &above in [link].iter().chain(&known).flat_map(|&link| &self.link(link).above) {
                if links.contains(&above) {
                    continue;
                }
                links.push(above);
                if n == 1 && self.link(above).functional.iter().any(|&limit| has(limit)) {
                    for &other in label {
                        let is_below =
                            |(_, link, _): (u64, Link, Atom)| self.link(link).above.binary_search(&above).is_ok();
                        if self.existential(other).is_some_and(is_below) && !shared.contains(&other) {
                            shared.push(other);
                        }
                    }
                }
            }
            next += 1;
        }
        links.iter().for_each(|&link| self.universals(link, label, has, |entry| core.push(entry.1)));
        links.sort_unstable();
        core.sort_unstable();
        core.dedup();
        (links, core)
    }

    /// Adds the axioms that an origin stands for.
    pub(super) fn axioms_of(&self, origin: Origin, axioms: &mut Vec<usize>) {
        match origin {
            Origin::Axiom(axiom) => axioms.push(axiom as usize),
            Origin::Hierarchy(link) => {
                for rules in self.link(link).above.iter().map(|&above| self.link(above)) {
                    rules
                        .implies
                        .iter()
                        .map(|entry| entry.1)
                        .chain(rules.transitive)
                        .for_each(|origin| self.axioms_of(origin, axioms));
                }
            }
            Origin::Definition | Origin::Learned(_) | Origin::Decision => {}
        }
    }
}

impl Program<'_> {
    pub(super) fn new_role(&mut self, name: Option<Name>) -> Link {
        self.links.extend([LinkRules { name, ..LinkRules::default() }, LinkRules::default()]);
        self.links.len() as Link - 2
    }
}
