//! The extensions of concepts and roles.
//!
//! A concept is evaluated as a filter on a set of candidates, and only at the successors of those. So the work follows
//! the facts that an axiom touches, not the size of the domain.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell, RefCell};

use rustc_hash::FxHashMap;

use super::implied::Implied;
use super::interpretation::sorted;
use super::{Element, Interpretation};
use crate::data::{DataRange, Definitions, Value, ValueIndex};
use crate::ontology::{Bound, Concept, DataRole, Name, Role, Vocabulary};

/// The steps between two polls of the deadline.
const PATIENCE: u32 = 64;

/// Elements in order, each once.
pub type Set<'a> = Cow<'a, [Element]>;

pub struct Evaluator<'a> {
    pub interpretation: &'a Interpretation,
    pub(super) vocabulary: &'a Vocabulary,
    pub definitions: &'a Definitions,
    /// If it is there, those roles have more edges than the interpretation lists.
    pub(super) implied: Option<&'a Implied>,
    named: OnceCell<Vec<Element>>,
    /// Those of the data roles that a numeric bound has been asked of.
    indexes: RefCell<FxHashMap<Name, ValueIndex<Element>>>,
    is_sure: Cell<bool>,
    is_out_of_time: &'a dyn Fn() -> bool,
    /// The steps until the next poll of the deadline, or `None` once the time is up.
    patience: Cell<Option<u32>>,
}

pub(super) fn has(set: &[Element], x: Element) -> bool {
    set.binary_search(&x).is_ok()
}

pub(super) fn without(set: &[Element], others: &[Element]) -> Vec<Element> {
    if set.len() == others.len() && set == others {
        return Vec::new();
    }
    set.iter().copied().filter(|&x| !has(others, x)).collect()
}

impl<'a> Evaluator<'a> {
    pub fn new(interpretation: &'a Interpretation, vocabulary: &'a Vocabulary, definitions: &'a Definitions) -> Self {
        let (named, is_sure, patience) = (OnceCell::new(), Cell::new(true), Cell::new(Some(PATIENCE)));
        Evaluator {
            interpretation,
            vocabulary,
            definitions,
            implied: None,
            named,
            indexes: RefCell::default(),
            is_sure,
            is_out_of_time: &|| false,
            patience,
        }
    }

    /// An evaluator that gives up, and is then not sure, once the time is up.
    pub fn until(self, is_out_of_time: &'a dyn Fn() -> bool) -> Self {
        Evaluator { is_out_of_time, ..self }
    }

    /// Counts a step of a long loop. True if the loop is to end.
    pub(super) fn gives_up(&self) -> bool {
        self.patience.set(match self.patience.get() {
            Some(0) => (!(self.is_out_of_time)()).then_some(PATIENCE),
            left => left.map(|steps| steps - 1),
        });
        self.patience.get().is_none() && self.unsure(true)
    }

    /// Whether all answers so far are exact. One is not if it needed an individual that has no element, or the size of
    /// a data range that is too hard to count.
    pub fn is_sure(&self) -> bool {
        self.is_sure.get()
    }

    pub(super) fn unsure<T>(&self, guess: T) -> T {
        self.is_sure.set(false);
        guess
    }

    pub fn element(&self, individual: Name) -> Element {
        self.interpretation.individuals.get(&individual).copied().unwrap_or_else(|| self.unsure(0))
    }

    /// The elements that keys and rules apply to.
    pub(super) fn named(&self) -> &[Element] {
        self.named.get_or_init(|| {
            let is_named = |a: Name| !a.is_auxiliary() && !self.vocabulary.is_anonymous(a);
            let named = self.interpretation.individuals.iter().filter(|(a, _)| is_named(**a)).map(|(_, &x)| x);
            sorted(named.chain(self.interpretation.also_named.iter().copied()).collect())
        })
    }

    pub(super) fn domain(&self) -> Set<'a> {
        self.interpretation.domain().collect()
    }

    fn is_implied(&self, role: &Role) -> bool {
        self.implied.is_some_and(|implied| implied.has(role))
    }

    /// The elements that `x` is related to.
    pub fn successors(&self, role: &Role, x: Element) -> Set<'a> {
        if self.is_implied(role) { self.image(role, &[x]) } else { self.listed_successors(role, x) }
    }

    /// Whether `x` is related to `y`. A listed edge spares the search for a path, which may cross the whole domain.
    pub(super) fn is_related(&self, role: &Role, x: Element, y: Element) -> bool {
        (self.is_implied(role) && has(&self.listed_successors(role, x), y)) || has(&self.successors(role, x), y)
    }

    fn listed_successors(&self, role: &Role, x: Element) -> Set<'a> {
        match role {
            Role::Name(r) | Role::Inverse(r) => {
                let columns = self.interpretation.columns(*r, matches!(role, Role::Inverse(_)));
                Cow::Borrowed(columns.map_or(&[], |columns| columns.targets_of(x)))
            }
            Role::Universal => self.domain(),
            Role::Empty => Cow::Borrowed(&[]),
            Role::Not(r) => without(&self.domain(), &self.successors(r, x)).into(),
            Role::Compose(..) => {
                role.links().into_iter().fold(vec![x].into(), |reached: Set, link| self.image(link, &reached))
            }
        }
    }

    /// The elements that some of `sources` are related to.
    fn image(&self, role: &Role, sources: &[Element]) -> Set<'a> {
        if let Some(image) = self.implied.and_then(|implied| implied.image(role, sources, self.interpretation)) {
            return image.into();
        }
        if let ([x], _) | ([x, ..], Role::Universal) = (sources, role) {
            return self.successors(role, *x);
        }
        let (mut all, size) = (Vec::new(), self.interpretation.size);
        let mut sources = sources.iter();
        for &x in sources.by_ref() {
            all.extend_from_slice(&self.successors(role, x));
            if all.len() * 8 > size {
                // Marking is cheaper than sorting once the image may be a good part of the domain.
                let mut marked = vec![false; size];
                all.iter().for_each(|&y| marked[y as usize] = true);
                sources.for_each(|&x| self.successors(role, x).iter().for_each(|&y| marked[y as usize] = true));
                return self.interpretation.domain().filter(|&y| marked[y as usize]).collect();
            }
        }
        sorted(all).into()
    }

    /// A set that holds every element with a successor.
    pub(super) fn sources(&self, role: &Role) -> Set<'a> {
        match role {
            _ if self.is_implied(role) => self.domain(),
            Role::Name(r) | Role::Inverse(r) => {
                let columns = self.interpretation.columns(*r, matches!(role, Role::Inverse(_)));
                columns
                    .into_iter()
                    .flat_map(|columns| columns.sources.chunk_by(|x, y| x == y).map(|run| run[0]))
                    .collect()
            }
            Role::Empty => Cow::Borrowed(&[]),
            Role::Compose(first, _) => self.sources(first),
            Role::Universal | Role::Not(_) => self.domain(),
        }
    }

    /// A set that holds every element with a value of the data role.
    pub(super) fn data_sources(&self, role: DataRole) -> Set<'a> {
        match role {
            DataRole::Name(d) => {
                self.interpretation.values(d).chunk_by(|p, q| p.0 == q.0).map(|run| run[0].0).collect()
            }
            DataRole::Empty => Cow::Borrowed(&[]),
            DataRole::Universal => self.domain(),
        }
    }

    pub fn has_value(&self, role: DataRole, x: Element, value: &Value) -> bool {
        match role {
            DataRole::Name(d) => self.interpretation.values_of(d, x).binary_search_by(|pair| pair.1.cmp(value)).is_ok(),
            DataRole::Universal => true,
            DataRole::Empty => false,
        }
    }

    /// How many values in the range `x` has, counted up to `limit` at least.
    pub(super) fn count_values(&self, role: DataRole, x: Element, range: &DataRange, limit: u64) -> u64 {
        match role {
            DataRole::Name(d) => {
                self.interpretation.values_of(d, x).iter().filter(|(_, v)| self.definitions.contains(range, v)).count()
                    as u64
            }
            DataRole::Universal => self.definitions.count(range, limit).unwrap_or_else(|| self.unsure(limit)),
            DataRole::Empty => 0,
        }
    }

    pub fn extension(&self, concept: &Concept) -> Set<'a> {
        match concept {
            Concept::Name(a) => Cow::Borrowed(self.interpretation.instances(*a)),
            _ => self.filter(concept, &self.candidates(concept).unwrap_or_else(|| self.domain())).into(),
        }
    }

    pub fn contains(&self, concept: &Concept, x: Element) -> bool {
        match concept {
            Concept::Name(a) => has(self.interpretation.instances(*a), x),
            _ => !self.filter(concept, &[x]).is_empty(),
        }
    }

    /// A set that holds the concept's extension and is cheap to find, if there is one besides the domain.
    fn candidates(&self, concept: &Concept) -> Option<Set<'a>> {
        match concept {
            Concept::Bottom => Some(Cow::Borrowed(&[])),
            Concept::Name(_) => Some(self.extension(concept)),
            Concept::OneOf(names) => Some(sorted(names.iter().map(|&a| self.element(a)).collect()).into()),
            Concept::And(cs) => {
                let mut smallest =
                    cs.iter().filter(|c| c.name().is_some()).map(|c| self.extension(c)).min_by_key(|set| set.len());
                if smallest.as_ref().is_none_or(|set| set.len() > 32) {
                    let others = cs.iter().filter(|c| c.name().is_none()).filter_map(|c| self.candidates(c));
                    smallest = others.chain(smallest).min_by_key(|set| set.len());
                }
                smallest
            }
            Concept::Or(cs) => {
                Some(sorted(cs.iter().map(|c| self.candidates(c)).collect::<Option<Vec<_>>>()?.concat()).into())
            }
            Concept::Exists(r, c) | Concept::Count(Bound::AtLeast | Bound::Exactly, 1.., r, c) => {
                Some(self.candidates(c).map_or_else(|| self.sources(r), |fillers| self.image(&r.inverse(), &fillers)))
            }
            Concept::HasValue(r, a) => Some(self.successors(&r.inverse(), self.element(*a))),
            Concept::HasSelf(r) => Some(self.sources(r)),
            Concept::DataExists(DataRole::Name(d), range) if range.has_numeric_bound() => {
                let (mut indexes, values) = (self.indexes.borrow_mut(), self.interpretation.values(*d));
                let index = indexes.entry(*d).or_insert_with(|| ValueIndex::new(values.iter().map(|it| (&it.1, it.0))));
                Some(sorted(index.candidates(range).collect()).into())
            }
            Concept::DataExists(d, _)
            | Concept::DataHasValue(d, _)
            | Concept::DataCount(Bound::AtLeast | Bound::Exactly, 1.., d, _) => Some(self.data_sources(*d)),
            _ => None,
        }
    }

    /// Those of the candidates that are in the concept.
    pub fn filter(&self, concept: &Concept, candidates: &[Element]) -> Vec<Element> {
        let those = |test: &dyn Fn(Element) -> bool| {
            candidates.iter().copied().take_while(|_| !self.gives_up()).filter(|&x| test(x)).collect()
        };
        match concept {
            _ if candidates.is_empty() => Vec::new(),
            Concept::Top => candidates.to_vec(),
            Concept::Bottom => Vec::new(),
            Concept::Name(a) => {
                let instances = self.interpretation.instances(*a);
                let (fewer, more) =
                    if instances.len() < candidates.len() { (instances, candidates) } else { (candidates, instances) };
                fewer.iter().copied().filter(|&x| has(more, x)).collect()
            }
            Concept::Not(c) => without(candidates, &self.filter(c, candidates)),
            Concept::And(cs) => cs.iter().fold(candidates.to_vec(), |left, c| self.filter(c, &left)),
            Concept::Or(cs) => without(
                candidates,
                &cs.iter().fold(candidates.to_vec(), |left, c| without(&left, &self.filter(c, &left))),
            ),
            Concept::OneOf(names) => {
                let members = sorted(names.iter().map(|&a| self.element(a)).collect());
                those(&|x| has(&members, x))
            }
            Concept::Exists(r, c) if self.is_implied(r) => {
                let fillers = self.fillers(r, c, candidates);
                if candidates.iter().all(|&x| self.listed_successors(r, x).iter().any(|&y| has(&fillers, y))) {
                    return candidates.to_vec();
                }
                let sources = self.image(&r.inverse(), &fillers);
                those(&|x| has(&sources, x))
            }
            Concept::ForAll(r, c) if self.is_implied(r) => {
                let reached = self.image(r, candidates);
                without(candidates, &self.image(&r.inverse(), &without(&reached, &self.filter(c, &reached))))
            }
            Concept::Exists(r, c) => {
                let fillers = self.fillers(r, c, candidates);
                those(&|x| self.successors(r, x).iter().any(|&y| has(&fillers, y)))
            }
            Concept::ForAll(r, c) => {
                let fillers = self.fillers(r, c, candidates);
                those(&|x| self.successors(r, x).iter().all(|&y| has(&fillers, y)))
            }
            Concept::Count(bound, n, r, c) => {
                let fillers = self.fillers(r, c, candidates);
                those(&|x| bound.admits(*n, self.successors(r, x).iter().filter(|&&y| has(&fillers, y)).count() as u64))
            }
            Concept::HasValue(r, a) => those(&|x| has(&self.successors(r, x), self.element(*a))),
            Concept::HasSelf(r) => those(&|x| has(&self.successors(r, x), x)),
            Concept::DataExists(d, range) => those(&|x| self.count_values(*d, x, range, 1) > 0),
            Concept::DataForAll(d, range) => {
                let outside = (**range).clone().complement();
                those(&|x| self.count_values(*d, x, &outside, 1) == 0)
            }
            Concept::DataHasValue(d, literal) => those(&|x| self.has_value(*d, x, literal.value())),
            Concept::DataCount(bound, n, d, range) => {
                those(&|x| bound.admits(*n, self.count_values(*d, x, range, n + 1)))
            }
        }
    }

    /// A part of the filler's extension that has all successors of the candidates that are in the filler.
    fn fillers(&self, role: &Role, filler: &Concept, candidates: &[Element]) -> Set<'a> {
        if filler.name().is_some() {
            self.extension(filler)
        } else {
            self.filter(filler, &self.image(role, candidates)).into()
        }
    }
}
