//! Axioms as rules, filed under what sets them off: an element's getting an atom, an edge or a value.
//!
//! Each atom stands for a concept, and each rule holds in every model of the axioms that its [`Origin`] names, when the
//! atoms are read as those concepts. So a program may say less than its axioms, but never more.
//!
//! An atom that stands for a nominal or for a number restriction has that as its first rule, and is recognised by it.

use rustc_hash::FxHashMap;

use super::symbols::{Atom, AxiomId, ClauseId, DataRoleId, Element, Group, Link, RangeId, ValueId};
use super::table::{Table, ids};
use crate::engine::tuning::SCAN_RATIO;
use crate::ontology::Name;
use crate::problem::Problem;

/// Why an inference is valid.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    /// By the meaning of an auxiliary atom, or by logic alone.
    Definition,
    Axiom(AxiomId),
    /// By the role inclusions above this link, and the transitivity of the roles there.
    Hierarchy(Link),
    Learned(ClauseId),
    /// It need not be: it is a guess.
    Decision,
}

/// `≥n link.filler` or `≤n link.filler`.
#[derive(Debug, Clone, Copy)]
pub struct Restriction {
    pub n: u64,
    pub link: Link,
    pub filler: Atom,
}

/// `≥n role.range` or `≤n role.range`.
#[derive(Debug, Clone, Copy)]
pub struct DataRestriction {
    pub n: u64,
    pub role: DataRoleId,
    pub range: RangeId,
}

/// What holds of every element that has some atom.
#[derive(Debug, Clone)]
pub enum Effect {
    /// It has this atom too.
    Implies(Atom),
    /// There is no such element.
    Clash,
    /// It has one of these atoms. The cheapest comes first.
    Choice(Box<[Atom]>),
    /// It has no other atom of this group.
    Exclusive(Group),
    ForAll {
        link: Link,
        filler: Atom,
    },
    AtLeast(Restriction),
    AtMost(Restriction),
    /// It counts for its predecessors along `link` that have this at-most restriction.
    Counted {
        restriction: Atom,
        link: Link,
    },
    /// It is this individual.
    Is(Element),
    /// It has an edge to itself.
    Loop(Link),
    ValuesAtLeast(DataRestriction),
    ValuesAtMost(DataRestriction),
}

impl Effect {
    /// Whether the effect is the very meaning of its atom, and so has to be the first.
    fn is_defining(&self) -> bool {
        use Effect::{AtLeast, AtMost, Is, ValuesAtLeast, ValuesAtMost};
        matches!(self, Is(_) | AtLeast(_) | AtMost(_) | ValuesAtLeast(_) | ValuesAtMost(_))
    }
}

#[derive(Debug, Clone)]
pub struct Rule {
    pub effect: Effect,
    pub origin: Origin,
}

/// A rule, by the atom that sets it off and its position among that atom's.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RuleId {
    pub trigger: Atom,
    position: u32,
}

impl RuleId {
    /// The rule of the number restriction that the atom stands for.
    pub fn defining(trigger: Atom) -> RuleId {
        RuleId { trigger, position: 0 }
    }
}

/// An element with the `other` atom as well gets the atom for `both`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Conjunction {
    pub other: Atom,
    pub both: Atom,
}

/// What follows from an atom.
#[derive(Default)]
pub struct AtomRules {
    pub name: Option<Name>,
    rules: Vec<Rule>,
    /// In order.
    pub conjunctions: Vec<Conjunction>,
}

/// An edge from an element with `trigger` gives its target `filler`.
#[derive(Clone, Copy)]
pub struct Universal {
    pub trigger: Atom,
    pub filler: Atom,
    pub origin: Origin,
}

/// An edge, and a `next` edge from its target, make an edge of `both`.
#[derive(Clone, Copy)]
pub struct Composition {
    pub next: Link,
    pub both: Link,
    pub origin: Origin,
}

/// What follows from an edge. `implies`, `excludes` and `transitive` of a link and of its inverse mirror each other.
#[derive(Default)]
pub struct LinkRules {
    /// An inverse has none, and nor has a role that compilation made up.
    pub name: Option<Name>,
    pub implies: Vec<(Link, Origin)>,
    /// In order: the link itself and all above it.
    pub above: Vec<Link>,
    pub excludes: Vec<(Link, Origin)>,
    pub compositions: Vec<Composition>,
    /// In order of their triggers.
    pub universals: Vec<Universal>,
    /// The atoms of the at-most restrictions on this link.
    pub at_most: Vec<Atom>,
    /// Those of them that allow one neighbour, of any kind.
    pub functional: Vec<Atom>,
    /// The atom for `∃r.Self`, which is kept with `r` and not with `r⁻`.
    pub self_atom: Option<Atom>,
    pub transitive: Option<Origin>,
}

/// What follows from a value.
#[derive(Default)]
pub struct DataRules {
    pub name: Option<Name>,
    pub implies: Vec<(DataRoleId, Origin)>,
    pub excludes: Vec<(DataRoleId, Origin)>,
    /// A range, and the atom that an element with a value in it gets.
    pub by_range: Vec<(RangeId, Atom)>,
    /// The same for the ranges of one value, which may be thousands.
    pub by_value: FxHashMap<ValueId, Vec<Atom>>,
    /// The atoms of the at-most restrictions on this role.
    pub at_most: Vec<Atom>,
}

/// A data range, as those of the problem's values that are in it.
pub struct Range {
    /// In order.
    pub values: Vec<ValueId>,
    /// Whether no model needs other values of this range.
    pub is_covered: bool,
}

impl Range {
    /// The value, if it is the only one that a model can need.
    pub fn only_value(&self) -> Option<ValueId> {
        if let (true, &[value]) = (self.is_covered, &self.values[..]) { Some(value) } else { None }
    }

    pub fn contains(&self, value: ValueId) -> bool {
        self.values.binary_search(&value).is_ok()
    }
}

ids! {
    /// A variable of a join, for an element or for a value.
    pub struct Variable;
}

/// A fact with variables.
#[derive(Debug, Clone, Copy)]
pub enum Pattern {
    Has(Variable, Atom),
    Edge(Link, Variable, Variable),
    Value(DataRoleId, Variable, Variable),
    /// It is only ever in a body.
    InRange(Variable, RangeId),
    Same(Variable, Variable),
}

impl Pattern {
    /// A unary pattern has its variable twice.
    pub fn variables(self) -> [Variable; 2] {
        match self {
            Pattern::Has(x, _) | Pattern::InRange(x, _) => [x, x],
            Pattern::Edge(_, x, y) | Pattern::Value(_, x, y) | Pattern::Same(x, y) => [x, y],
        }
    }
}

/// A key or a SWRL rule: wherever the body matches, one of the heads holds.
pub struct Join {
    pub variables: usize,
    pub body: Vec<Pattern>,
    pub heads: Vec<Pattern>,
    pub origin: Origin,
}

/// An individual, and the atom for its nominal.
#[derive(Clone, Copy)]
pub struct Individual {
    pub name: Name,
    pub nominal: Atom,
}

/// The rules of a problem.
pub struct Program<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) atoms: Table<Atom, AtomRules>,
    pub(super) links: Table<Link, LinkRules>,
    pub(super) data_roles: Table<DataRoleId, DataRules>,
    pub(super) ranges: Table<RangeId, Range>,
    pub(super) joins: Vec<Join>,
    pub(super) individuals: Table<Element, Individual>,
    pub(super) concepts: FxHashMap<Name, Atom>,
}

impl<'a> Program<'a> {
    /// The program with no rule, and no atom but `⊤`.
    pub(super) fn empty(problem: &'a Problem<'a>) -> Self {
        let (links, data_roles, ranges, joins, individuals, concepts) = Default::default();
        let atoms = Table::from_iter([AtomRules::default()]);
        Program { problem, atoms, links, data_roles, ranges, joins, individuals, concepts }
    }

    pub(super) fn new_atom(&mut self) -> Atom {
        self.atoms.push(AtomRules::default())
    }

    /// A role, with its inverse.
    pub(super) fn new_role(&mut self, name: Option<Name>) -> Link {
        let role = self.links.push(LinkRules { name, ..LinkRules::default() });
        let inverse = self.links.push(LinkRules::default());
        debug_assert_eq!(inverse, role.inverse());
        role
    }

    pub(super) fn add_rule(&mut self, trigger: Atom, effect: Effect, origin: Origin) {
        let rules = &mut self.atoms[trigger].rules;
        debug_assert!(!effect.is_defining() || (rules.is_empty() && origin == Origin::Definition));
        rules.push(Rule { effect, origin });
    }

    /// Empty for the atoms that the chase makes up.
    pub(super) fn rules(&self, trigger: Atom) -> &[Rule] {
        self.atoms.get(trigger).map_or(&[], |atom| &atom.rules)
    }

    pub(super) fn numbered_rules(&self, trigger: Atom) -> impl Iterator<Item = (RuleId, &Rule)> {
        (0..).zip(self.rules(trigger)).map(move |(position, rule)| (RuleId { trigger, position }, rule))
    }

    pub(super) fn rule(&self, id: RuleId) -> &Rule {
        &self.atoms[id.trigger].rules[id.position as usize]
    }

    pub(super) fn first_effect(&self, atom: Atom) -> Option<&Effect> {
        self.rules(atom).first().map(|rule| &rule.effect)
    }

    /// The concept name that this atom stands for.
    pub(super) fn name(&self, atom: Atom) -> Option<Name> {
        self.atoms.get(atom)?.name
    }

    /// The individual whose nominal this atom stands for.
    pub(super) fn individual(&self, atom: Atom) -> Option<Element> {
        if let Some(&Effect::Is(individual)) = self.first_effect(atom) { Some(individual) } else { None }
    }

    /// The at-least restriction that this atom stands for. Such an atom is called an *existential*.
    pub(super) fn existential(&self, atom: Atom) -> Option<Restriction> {
        if let Some(&Effect::AtLeast(restriction)) = self.first_effect(atom) { Some(restriction) } else { None }
    }

    /// Whether `sub ⊑ sup` by the role inclusions.
    pub(super) fn is_below(&self, sub: Link, sup: Link) -> bool {
        self.links[sub].above.binary_search(&sup).is_ok()
    }

    /// Whether an element with this label has at most one neighbour along the link.
    pub(super) fn is_functional(&self, link: Link, label: Label<impl Fn(Atom) -> bool>) -> bool {
        self.links[link].functional.iter().any(|&restriction| (label.has)(restriction))
    }

    /// Visits the conjunctions that `atom` completes in this label.
    pub(super) fn conjunctions(
        &self,
        atom: Atom,
        label: Label<impl Fn(Atom) -> bool>,
        visit: impl FnMut(&Conjunction),
    ) {
        label.visit_matches(&self.atoms[atom].conjunctions, |conjunction| conjunction.other, visit);
    }

    /// Visits the universal restrictions that an element with this label has along the link.
    pub(super) fn universals(&self, link: Link, label: Label<impl Fn(Atom) -> bool>, visit: impl FnMut(&Universal)) {
        label.visit_matches(&self.links[link].universals, |universal| universal.trigger, visit);
    }
}

/// The atoms of an element or of a context, as a list and as a test. The test may know of atoms that are not listed
/// yet, since their consequences are still to be drawn.
#[derive(Clone, Copy)]
pub struct Label<'l, Test> {
    pub atoms: &'l [Atom],
    pub has: Test,
}

impl<Test: Fn(Atom) -> bool> Label<'_, Test> {
    /// Visits the entries whose key is in the label, going through the shorter of the two. They are in order of key.
    fn visit_matches<T>(&self, entries: &[T], key: impl Fn(&T) -> Atom, mut visit: impl FnMut(&T)) {
        if entries.len() <= self.atoms.len() * SCAN_RATIO {
            entries.iter().filter(|entry| (self.has)(key(entry))).for_each(visit);
            return;
        }
        for &atom in self.atoms {
            let first = entries.partition_point(|entry| key(entry) < atom);
            entries[first..].iter().take_while(|entry| key(entry) == atom).for_each(&mut visit);
        }
    }
}
