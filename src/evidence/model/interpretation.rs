//! Finite interpretations, stored sparsely: a name that is not listed is empty.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::data::Value;
use crate::ontology::Name;

/// The elements of a domain of size n are 0 to n − 1.
pub type Element = u32;

/// For each predicate its tuples, or for each function its arguments with the value after them.
pub type Tuples = FxHashMap<Name, Vec<Vec<Element>>>;

/// What is to hold in an interpretation, in any order and with repetitions.
#[derive(Debug, Clone, Default)]
pub struct Facts {
    pub individuals: FxHashMap<Name, Element>,
    /// Elements that keys and rules apply to although no individual names them.
    pub also_named: Vec<Element>,
    pub concepts: FxHashMap<Name, Vec<Element>>,
    pub roles: FxHashMap<Name, Vec<(Element, Element)>>,
    pub data: FxHashMap<Name, Vec<(Element, Value)>>,
    pub tuples: Tuples,
    pub graphs: Tuples,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Fact {
    Instance(Name, Element),
    Edge(Name, Element, Element),
    Value(Name, Element, Value),
    /// Of a predicate that is no concept or role.
    Tuple(Name, Vec<Element>),
    /// The arguments of a function, and last its value.
    Image(Name, Vec<Element>),
}

impl Fact {
    pub fn name(&self) -> Name {
        use Fact::*;
        let (Instance(name, _) | Edge(name, ..) | Value(name, ..) | Tuple(name, _) | Image(name, _)) = self;
        *name
    }

    /// The fact about the elements that `image` gives, if it gives them all.
    pub fn mapped(self, image: impl Fn(Element) -> Option<Element>) -> Option<Fact> {
        let all = |elements: Vec<Element>| elements.into_iter().map(&image).collect::<Option<_>>();
        Some(match self {
            Fact::Instance(concept, x) => Fact::Instance(concept, image(x)?),
            Fact::Edge(role, x, y) => Fact::Edge(role, image(x)?, image(y)?),
            Fact::Value(role, x, value) => Fact::Value(role, image(x)?, value),
            Fact::Tuple(predicate, tuple) => Fact::Tuple(predicate, all(tuple)?),
            Fact::Image(function, row) => Fact::Image(function, all(row)?),
        })
    }
}

impl Facts {
    pub fn add_instance(&mut self, concept: Name, x: Element) {
        self.concepts.entry(concept).or_default().push(x);
    }

    pub fn add_edge(&mut self, role: Name, x: Element, y: Element) {
        self.roles.entry(role).or_default().push((x, y));
    }

    pub fn add_value(&mut self, role: Name, x: Element, value: Value) {
        self.data.entry(role).or_default().push((x, value));
    }

    pub fn add(&mut self, fact: Fact) {
        match fact {
            Fact::Instance(concept, x) => self.add_instance(concept, x),
            Fact::Edge(role, x, y) => self.add_edge(role, x, y),
            Fact::Value(role, x, value) => self.add_value(role, x, value),
            Fact::Tuple(predicate, tuple) => self.tuples.entry(predicate).or_default().push(tuple),
            Fact::Image(function, row) => self.graphs.entry(function).or_default().push(row),
        }
    }

    /// The interpretation with these facts, and no others, over a domain of this size.
    pub fn over(self, size: usize) -> Interpretation {
        Interpretation {
            size,
            individuals: self.individuals,
            also_named: sorted(self.also_named),
            concepts: self.concepts.into_iter().map(|(name, members)| (name, sorted(members))).collect(),
            roles: self.roles.into_iter().map(|(name, pairs)| (name, Relation::new(pairs, size))).collect(),
            data: self.data.into_iter().map(|(name, pairs)| (name, sorted(pairs))).collect(),
            tuples: self.tuples.into_iter().map(|(name, tuples)| (name, sorted(tuples))).collect(),
            graphs: self.graphs.into_iter().map(|(name, rows)| (name, sorted(rows))).collect(),
        }
    }
}

pub(super) fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items
}

/// Pairs in order, as two columns.
#[derive(Debug, Clone, Default)]
pub(super) struct Columns {
    pub sources: Vec<Element>,
    targets: Vec<Element>,
    /// Where each element's pairs begin. It is left empty where it would be much larger than the relation.
    starts: Vec<u32>,
}

impl Columns {
    fn new(pairs: Vec<(Element, Element)>, size: usize) -> Columns {
        let (sources, targets): (Vec<_>, Vec<_>) = sorted(pairs).into_iter().unzip();
        let mut starts = Vec::new();
        if sources.len() > 16 && sources.len() * 16 > size {
            starts = vec![0; size + 1];
            sources.iter().for_each(|&x| starts[x as usize + 1] += 1);
            (0..size).for_each(|x| starts[x + 1] += starts[x]);
        }
        Columns { sources, targets, starts }
    }

    pub fn targets_of(&self, x: Element) -> &[Element] {
        match self.starts.get(x as usize..x as usize + 2) {
            Some(bounds) => &self.targets[bounds[0] as usize..bounds[1] as usize],
            None => &self.targets[self.sources.partition_point(|&s| s < x)..self.sources.partition_point(|&s| s <= x)],
        }
    }

    fn pairs(&self) -> impl Iterator<Item = (Element, Element)> + '_ {
        self.sources.iter().copied().zip(self.targets.iter().copied())
    }
}

#[derive(Debug, Clone)]
struct Relation {
    forward: Columns,
    backward: OnceLock<Columns>,
}

impl Relation {
    fn new(pairs: Vec<(Element, Element)>, size: usize) -> Relation {
        Relation { forward: Columns::new(pairs, size), backward: OnceLock::new() }
    }
}

#[derive(Debug, Clone)]
pub struct Interpretation {
    pub size: usize,
    pub individuals: FxHashMap<Name, Element>,
    /// Elements that keys and rules apply to although no individual names them.
    pub also_named: Vec<Element>,
    concepts: FxHashMap<Name, Vec<Element>>,
    roles: FxHashMap<Name, Relation>,
    data: FxHashMap<Name, Vec<(Element, Value)>>,
    tuples: Tuples,
    graphs: Tuples,
}

fn in_order<T>(extensions: &FxHashMap<Name, T>) -> Vec<Name> {
    sorted(extensions.keys().copied().collect())
}

impl Interpretation {
    pub fn domain(&self) -> std::ops::Range<Element> {
        0..self.size as Element
    }

    /// In order.
    pub fn instances(&self, concept: Name) -> &[Element] {
        self.concepts.get(&concept).map_or(&[], Vec::as_slice)
    }

    pub fn edges(&self, role: Name) -> impl Iterator<Item = (Element, Element)> + '_ {
        self.roles.get(&role).into_iter().flat_map(|relation| relation.forward.pairs())
    }

    /// In order.
    pub fn targets(&self, role: Name, x: Element) -> &[Element] {
        self.columns(role, false).map_or(&[], |columns| columns.targets_of(x))
    }

    pub(super) fn columns(&self, role: Name, inverse: bool) -> Option<&Columns> {
        let relation = self.roles.get(&role)?;
        let flipped = || Columns::new(relation.forward.pairs().map(|(x, y)| (y, x)).collect(), self.size);
        Some(if inverse { relation.backward.get_or_init(flipped) } else { &relation.forward })
    }

    /// In order.
    pub fn values(&self, role: Name) -> &[(Element, Value)] {
        self.data.get(&role).map_or(&[], Vec::as_slice)
    }

    pub fn values_of(&self, role: Name, x: Element) -> &[(Element, Value)] {
        let pairs = self.values(role);
        &pairs[pairs.partition_point(|pair| pair.0 < x)..pairs.partition_point(|pair| pair.0 <= x)]
    }

    /// In order.
    pub fn tuples(&self, predicate: Name) -> &[Vec<Element>] {
        self.tuples.get(&predicate).map_or(&[], Vec::as_slice)
    }

    /// In order: the arguments, and last the value.
    pub fn graph(&self, function: Name) -> &[Vec<Element>] {
        self.graphs.get(&function).map_or(&[], Vec::as_slice)
    }

    /// The value of the function, if it has just one.
    pub fn image(&self, function: Name, arguments: &[Element]) -> Option<Element> {
        let rows = self.graph(function);
        let rows = rows[rows.partition_point(|row| row[..] < *arguments)..]
            .iter()
            .take_while(|row| row.starts_with(arguments));
        let mut values = rows.filter(|row| row.len() == arguments.len() + 1).map(|row| row[arguments.len()]);
        values.next().filter(|_| values.next().is_none())
    }

    pub fn is_total(&self, function: Name, arity: usize) -> bool {
        let arguments =
            Vec::from_iter(self.graph(function).iter().filter(|row| row.len() == arity + 1).map(|row| &row[..arity]));
        Some(arguments.len()) == self.size.checked_pow(arity as u32) && !crate::ontology::repeats(&arguments)
    }

    pub fn predicate_names(&self) -> Vec<Name> {
        in_order(&self.tuples)
    }

    pub fn function_names(&self) -> Vec<Name> {
        in_order(&self.graphs)
    }

    /// The facts of the predicates and functions that only first-order sentences have, in order.
    pub fn first_order_facts(&self) -> impl Iterator<Item = Fact> + '_ {
        let tuples = self
            .predicate_names()
            .into_iter()
            .flat_map(|p| self.tuples(p).iter().map(move |it| Fact::Tuple(p, it.clone())));
        tuples.chain(
            self.function_names()
                .into_iter()
                .flat_map(|f| self.graph(f).iter().map(move |it| Fact::Image(f, it.clone()))),
        )
    }

    pub fn concept_names(&self) -> Vec<Name> {
        in_order(&self.concepts)
    }

    pub fn role_names(&self) -> Vec<Name> {
        in_order(&self.roles)
    }

    pub fn data_role_names(&self) -> Vec<Name> {
        in_order(&self.data)
    }

    /// The individuals with their elements, in the order of the vocabulary.
    pub fn assignments(&self) -> Vec<(Name, Element)> {
        sorted(self.individuals.iter().map(|(&a, &x)| (a, x)).collect())
    }

    /// For each element, the concept names that it is in, in order.
    pub fn labels(&self) -> Vec<Vec<Name>> {
        let mut labels = vec![Vec::new(); self.size];
        self.concept_names()
            .into_iter()
            .for_each(|a| self.instances(a).iter().for_each(|&x| labels[x as usize].push(a)));
        labels
    }

    pub fn fact_count(&self) -> usize {
        let edges = self.roles.values().map(|relation| relation.forward.sources.len());
        let others =
            self.data.values().map(Vec::len).chain(self.tuples.values().chain(self.graphs.values()).map(Vec::len));
        self.concepts.values().map(Vec::len).chain(edges).chain(others).sum()
    }

    /// In order.
    pub fn facts(&self) -> Vec<Fact> {
        let instances =
            self.concept_names().into_iter().flat_map(|a| self.instances(a).iter().map(move |&x| Fact::Instance(a, x)));
        let edges = self.role_names().into_iter().flat_map(|r| self.edges(r).map(move |(x, y)| Fact::Edge(r, x, y)));
        let values = self
            .data_role_names()
            .into_iter()
            .flat_map(|d| self.values(d).iter().map(move |(x, v)| Fact::Value(d, *x, v.clone())));
        instances.chain(edges).chain(values).chain(self.first_order_facts()).collect()
    }

    /// Makes the fact true or false.
    pub fn set(&mut self, fact: &Fact, truth: bool) {
        fn set<T: Ord>(items: &mut Vec<T>, item: T, truth: bool) {
            match items.binary_search(&item) {
                Ok(position) if !truth => drop(items.remove(position)),
                Err(position) if truth => items.insert(position, item),
                _ => {}
            }
        }
        match fact {
            Fact::Instance(concept, x) => set(self.concepts.entry(*concept).or_default(), *x, truth),
            Fact::Value(role, x, value) => set(self.data.entry(*role).or_default(), (*x, value.clone()), truth),
            Fact::Tuple(predicate, tuple) => set(self.tuples.entry(*predicate).or_default(), tuple.clone(), truth),
            Fact::Image(function, row) => set(self.graphs.entry(*function).or_default(), row.clone(), truth),
            Fact::Edge(role, x, y) => {
                let mut pairs: Vec<_> = self.edges(*role).collect();
                set(&mut pairs, (*x, *y), truth);
                self.roles.insert(*role, Relation::new(pairs, self.size));
            }
        }
    }

    /// Forgets the auxiliary names, and the names that are empty.
    pub fn tidy(&mut self) {
        self.individuals.retain(|name, _| !name.is_auxiliary());
        self.concepts.retain(|name, members| !name.is_auxiliary() && !members.is_empty());
        self.roles.retain(|name, relation| !name.is_auxiliary() && !relation.forward.sources.is_empty());
        self.data.retain(|name, pairs| !name.is_auxiliary() && !pairs.is_empty());
        self.tuples.retain(|_, tuples| !tuples.is_empty());
    }

    /// The interpretation in which element `x` is called `renamed[x]`.
    pub fn renumbered(&self, renamed: &[Element]) -> Interpretation {
        let new = |x: Element| renamed[x as usize];
        let mut facts = Facts {
            individuals: self.individuals.iter().map(|(&a, &x)| (a, new(x))).collect(),
            also_named: self.also_named.iter().copied().map(new).collect(),
            concepts: self
                .concepts
                .iter()
                .map(|(&a, members)| (a, members.iter().copied().map(new).collect()))
                .collect(),
            roles: self.roles.keys().map(|&r| (r, self.edges(r).map(|(x, y)| (new(x), new(y))).collect())).collect(),
            data: self
                .data
                .iter()
                .map(|(&d, pairs)| (d, pairs.iter().map(|(x, v)| (new(*x), v.clone())).collect()))
                .collect(),
            ..Facts::default()
        };
        self.first_order_facts().filter_map(|fact| fact.mapped(|x| Some(new(x)))).for_each(|fact| facts.add(fact));
        facts.over(self.size)
    }
}
