//! The compiled axioms: rules like HermiT's DL-clauses, indexed by the atom, the role or the data role that triggers
//! them.
//!
//! Each atom stands for a concept, and each rule holds in every model of the axioms that its [`Origin`] names, when the
//! atoms are read as those concepts. So a program may say less than its axioms, but never more.
//!
//! An atom that stands for a nominal or for a number restriction has that as its first rule, and is recognised by it.

mod compile;
mod joins;
pub mod label;
mod rules;
pub mod successor;
pub mod symbols;
pub mod table;
pub mod terms;

pub use joins::{Join, Pattern, Variable};
pub use rules::{
    AtomRules, Chain, Composition, Conjunction, DataRestriction, DataRules, Denotation, Effect, LinkDenotation,
    LinkRules, Origin, Path, Range, Restriction, Rule, RuleId, Transition, Universal,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::data::DataRange;
use crate::ontology::{Argument, Name};
use crate::problem::Problem;
use label::{BloomFilter, Label, RuleSummary};
use symbols::{Atom, DataRoleId, Element, Group, Link, RangeId, TransitionId, ValueId};
use table::{Id, Table};
use terms::{Term, Terms};

/// Options of a choice beyond which it is quicker to look a label up among them.
const LONG_CHOICE: usize = 200;

/// An individual, and the atom for its nominal.
#[derive(Clone, Copy)]
pub struct Individual {
    pub name: Name,
    pub nominal: Atom,
    /// Where values are elements, the one that this is. The name then means nothing.
    pub value: Option<ValueId>,
}

/// The rules of a problem.
pub struct Program<'a> {
    pub problem: &'a Problem<'a>,
    pub atoms: Table<Atom, AtomRules>,
    pub summaries: Table<Atom, RuleSummary>,
    pub links: Table<Link, LinkRules>,
    pub data_roles: Table<DataRoleId, DataRules>,
    pub ranges: Table<RangeId, Range>,
    pub joins: Vec<Join>,
    pub individuals: Table<Element, Individual>,
    pub concepts: FxHashMap<Name, Atom>,
    /// The classes that are unfolded lazily, with their terms. Each comes after those in its term.
    pub definitions: Vec<(Atom, Term)>,
    /// The links in those terms.
    pub defining: FxHashSet<Link>,
    /// The atom for the complement of each of those classes.
    pub complements: FxHashMap<Atom, Atom>,
    /// For an existential, the atom that an element gets once it has such a neighbour, if some rule needs that.
    pub recognisers: FxHashMap<Atom, Atom>,
    /// The options of each choice that has too many to go through.
    pub long_choices: FxHashMap<RuleId, FxHashSet<Atom>>,
    pub paths: Vec<Path>,
    /// The chains whose edges the chase does not make.
    pub implicit: Vec<Chain>,
    pub transitions: Table<TransitionId, Transition>,
    /// The terms that atoms stand for, and the ranges in those.
    pub terms: Terms,
    pub written_ranges: Table<RangeId, DataRange>,
    /// The atom of each operand of a disjointness axiom that has a group.
    pub operands: FxHashMap<Origin, Vec<Atom>>,
}

impl<'a> Program<'a> {
    /// The program with no rule, and no atom but `⊤`.
    pub fn empty(problem: &'a Problem<'a>) -> Self {
        Program {
            problem,
            atoms: Table::from_iter([AtomRules::default()]),
            summaries: Table::default(),
            links: Table::default(),
            data_roles: Table::default(),
            ranges: Table::default(),
            joins: Vec::new(),
            definitions: Vec::new(),
            defining: FxHashSet::default(),
            complements: FxHashMap::default(),
            recognisers: FxHashMap::default(),
            long_choices: FxHashMap::default(),
            paths: Vec::new(),
            implicit: Vec::new(),
            transitions: Table::default(),
            individuals: Table::default(),
            concepts: FxHashMap::default(),
            terms: Terms::default(),
            written_ranges: Table::default(),
            operands: FxHashMap::default(),
        }
    }

    pub fn new_atom(&mut self, denotation: Denotation) -> Atom {
        self.atoms.push(AtomRules { denotation, ..AtomRules::default() })
    }

    /// An individual, or a value that is an element. Gives the atom of its nominal.
    pub fn new_individual(&mut self, name: Name, value: Option<ValueId>) -> Atom {
        let nominal = self.new_atom(Denotation::Nominal(self.individuals.next_id()));
        let element = self.individuals.push(Individual { name, nominal, value });
        self.add_rule(nominal, Effect::Is(element), Origin::Definition);
        nominal
    }

    /// A role, with its inverse.
    pub fn new_role(&mut self, denotation: LinkDenotation) -> Link {
        let role = self.links.push(LinkRules { denotation: Some(denotation), ..LinkRules::default() });
        let inverse = self.links.push(LinkRules::default());
        debug_assert_eq!(inverse, role.inverse());
        role
    }

    pub fn add_inclusion(&mut self, link: Link, above: Link, origin: Origin) {
        self.links[link].implies.push((above, origin));
        self.links[link.inverse()].implies.push((above.inverse(), origin));
    }

    pub fn add_disjointness(&mut self, r: Link, s: Link, origin: Origin) {
        for (r, s) in [(r, s), (s, r), (r.inverse(), s.inverse()), (s.inverse(), r.inverse())] {
            self.links[r].excludes.push((s, origin));
        }
    }

    pub fn make_transitive(&mut self, link: Link, origin: Origin) {
        [link, link.inverse()].into_iter().for_each(|link| self.links[link].transitive = Some(origin));
    }

    /// A rule that follows from the denotations of its links alone, about any element and any target of `link`.
    pub fn add_for_all_pairs(&mut self, link: Link, options: &[Link]) {
        let [x, y] = [0, 1].map(Variable::new);
        let body = vec![Pattern::Has(x, Atom::TOP), Pattern::Has(y, self.links[link].top())];
        let heads = options.iter().map(|&option| Pattern::Edge(option, x, y)).collect();
        let arguments = (0..2).map(|i| Argument::Variable(Name::auxiliary(i))).collect();
        self.joins.push(Join {
            arguments,
            head: 0,
            body,
            calls: Vec::new(),
            ranges: Vec::new(),
            heads,
            origin: Origin::Definition,
        });
    }

    pub fn add_rule(&mut self, trigger: Atom, effect: Effect, origin: Origin) {
        let rules = &mut self.atoms[trigger].rules;
        if let Effect::Choice(options) = &effect
            && options.len() > LONG_CHOICE
        {
            self.long_choices
                .insert(RuleId { trigger, position: rules.len() as u32 }, options.iter().copied().collect());
        }
        debug_assert!(!effect.is_defining() || (rules.is_empty() && origin == Origin::Definition));
        rules.push(Rule { effect, origin });
    }

    /// Empty for the atoms that the chase makes up.
    pub fn rules(&self, trigger: Atom) -> &[Rule] {
        self.atoms.get(trigger).map_or(&[], |atom| &atom.rules)
    }

    pub fn numbered_rules(&self, trigger: Atom) -> impl Iterator<Item = (RuleId, &Rule)> {
        (0..).zip(self.rules(trigger)).map(move |(position, rule)| (RuleId { trigger, position }, rule))
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.atoms[id.trigger].rules[id.position as usize]
    }

    pub fn first_effect(&self, atom: Atom) -> Option<&Effect> {
        self.rules(atom).first().map(|rule| &rule.effect)
    }

    /// The concept name that this atom stands for.
    pub fn name(&self, atom: Atom) -> Option<Name> {
        if let Denotation::Class(name) = self.atoms.get(atom)?.denotation { Some(name) } else { None }
    }

    /// The individual whose nominal this atom stands for.
    pub fn individual(&self, atom: Atom) -> Option<Element> {
        if let Some(&Effect::Is(individual)) = self.first_effect(atom) { Some(individual) } else { None }
    }

    /// The at-least restriction that this atom stands for. Such an atom is called an *existential*.
    pub fn existential(&self, atom: Atom) -> Option<Restriction> {
        if let Some(&Effect::AtLeast(restriction)) = self.first_effect(atom) { Some(restriction) } else { None }
    }

    /// The at-most restriction that this atom stands for.
    pub fn at_most(&self, atom: Atom) -> Option<Restriction> {
        if let Some(&Effect::AtMost(restriction)) = self.first_effect(atom) { Some(restriction) } else { None }
    }

    /// The link along which an element with this atom has an edge to itself, if the atom stands for that.
    pub fn loop_of(&self, atom: Atom) -> Option<Link> {
        if let Some(&Effect::Loop(link)) = self.first_effect(atom) { Some(link) } else { None }
    }

    pub fn groups(&self, atom: Atom) -> impl Iterator<Item = Group> {
        self.rules(atom).iter().filter_map(|rule| if let Effect::Exclusive(it) = rule.effect { Some(it) } else { None })
    }

    /// Whether `sub ⊑ sup` by the role inclusions.
    pub fn is_below(&self, sub: Link, sup: Link) -> bool {
        self.links[sub].above.binary_search(&sup).is_ok()
    }

    /// Whether edges of the link are edges of the other, in either direction.
    pub fn feeds(&self, link: Link, other: Link) -> bool {
        self.is_below(link, other) || self.is_below(link, other.inverse())
    }

    /// Whether the atom stands for a loop that is an edge of the link.
    pub fn is_loop_along(&self, atom: Atom, link: Link) -> bool {
        self.loop_of(atom).is_some_and(|own| self.feeds(own, link))
    }

    /// `link ∘ link ⊑ link`, if the link is transitive.
    pub fn transitivity(&self, link: Link) -> Option<Chain> {
        Some(Chain { origin: self.links[link].transitive?, links: vec![link; 2], above: link })
    }

    /// Whether an element with this label has at most one neighbour along the link.
    pub fn is_functional(&self, link: Link, label: Label<impl Fn(Atom) -> bool>) -> bool {
        self.links[link].functional.iter().any(|&restriction| (label.has)(restriction))
    }

    /// Whether the label has one of the options, which are those of this rule.
    pub fn meets(&self, rule: RuleId, options: &[Atom], label: Label<impl Fn(Atom) -> bool>) -> bool {
        match (options.len() > LONG_CHOICE).then(|| self.long_choices.get(&rule)).flatten() {
            Some(options) => label.atoms.iter().any(|atom| options.contains(atom)),
            None => options.iter().any(|&option| (label.has)(option)),
        }
    }

    /// Visits the conjunctions that `atom` completes in this label.
    pub fn conjunctions(&self, atom: Atom, label: Label<impl Fn(Atom) -> bool>, visit: impl FnMut(&Conjunction)) {
        let may_match = |other| self.summaries.get(other).is_some_and(|summary| summary.partners.may_have(atom));
        label.visit_matches(&self.atoms[atom].conjunctions, |conjunction| conjunction.other, may_match, visit);
    }

    /// Visits the universal restrictions that an element with this label has along these links.
    pub fn universals(&self, links: &[Link], label: Label<impl Fn(Atom) -> bool>, mut visit: impl FnMut(&Universal)) {
        let of = |link: Link| &self.links[link].universals;
        if label.is_longer_than(links.iter().map(|&link| of(link).len()).sum()) {
            return links.iter().flat_map(|&link| of(link)).filter(|it| (label.has)(it.trigger)).for_each(visit);
        }
        let wanted = BloomFilter::of(links.iter().copied().filter(|&link| !of(link).is_empty()));
        let may_match = |&&atom: &&Atom| self.summaries.get(atom).is_some_and(|summary| summary.links.may_meet(wanted));
        for &atom in label.atoms.iter().filter(may_match) {
            let is_wanted = |(link, _): &&(Link, Universal)| wanted.may_have(*link) && links.contains(link);
            self.atoms[atom].universals.iter().filter(is_wanted).for_each(|(_, universal)| visit(universal));
        }
    }
}
