//! The extensions of the defined classes that are unfolded lazily. For `A ≡ C` the chase then applies only `A → C` and
//! `¬A → ¬C`, so when the model is read off, `A` is given the extension of `C`. The definitions are acyclic, and each
//! is evaluated after those that it uses. No other rule has to find the elements of `A`, so none misses the new ones.

use rustc_hash::FxHashMap;

use crate::budget::{Budget, Stop};
use crate::engine::chase::state::Chase;
use crate::engine::program::symbols::{Atom, Element, Link};
use crate::engine::program::table::Table;
use crate::engine::program::terms::{Shape, Term};
use crate::evidence::model::Element as Number;

struct Extensions<'e> {
    chase: &'e Chase<'e>,
    /// The element of each number.
    live: &'e [Element],
    instances: &'e mut Table<Atom, Vec<Number>>,
    edges: &'e Table<Link, Vec<(Number, Number)>>,
    /// The edges of the links that have been followed, in order.
    followed: FxHashMap<Link, Vec<(Number, Number)>>,
    /// Without these, nested restrictions would take exponential time.
    known: FxHashMap<(Term, Number), bool>,
}

impl Chase<'_> {
    /// `instances` has those of each class in order, and `edges` all those of each role.
    pub fn read_off_definitions(
        &self,
        live: &[Element],
        instances: &mut Table<Atom, Vec<Number>>,
        edges: &Table<Link, Vec<(Number, Number)>>,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (followed, known) = Default::default();
        let mut extensions = Extensions { chase: self, live, instances, edges, followed, known };
        for &(class, term) in &self.program.definitions {
            budget.check()?;
            let mut members = extensions.candidates(term);
            members.retain(|&x| extensions.contains(term, x));
            extensions.instances[class] = members;
            extensions.known.clear();
        }
        Ok(())
    }
}

impl Extensions<'_> {
    fn candidates(&self, term: Term) -> Vec<Number> {
        let program = self.chase.program;
        let instances = |part: Term| match program.terms.shape(part) {
            Shape::Atom(atom) if part.is_positive() => program.name(atom).map(|_| &self.instances[atom]),
            _ => None,
        };
        let fewest = program.terms.conjuncts(term).into_iter().filter_map(instances).min_by_key(|it| it.len());
        fewest.cloned().unwrap_or_else(|| (0..self.live.len() as Number).collect())
    }

    fn neighbours(&mut self, x: Number, link: Link) -> Vec<Number> {
        let pairs = self.followed.entry(link).or_insert_with(|| {
            let mut pairs = Vec::from_iter(self.edges[link.role()].iter().map(|&edge| link.oriented(edge)));
            pairs.sort_unstable();
            pairs
        });
        let first = pairs.partition_point(|pair| pair.0 < x);
        pairs[first..].iter().take_while(|pair| pair.0 == x).map(|pair| pair.1).collect()
    }

    fn contains(&mut self, term: Term, x: Number) -> bool {
        let (chase, element) = (self.chase, self.live[x as usize]);
        let program = chase.program;
        let is_in_shape = match program.terms.shape(term) {
            Shape::Atom(atom) if program.complements.contains_key(&atom) => {
                self.instances[atom].binary_search(&x).is_ok()
            }
            Shape::Atom(atom) => chase.has(element, atom).is_some(),
            Shape::And(parts) => parts.iter().all(|&part| self.contains(part, x)),
            Shape::AtLeast(n, link, filler) => self.known.get(&(term, x)).copied().unwrap_or_else(|| {
                let mut witnesses = self.neighbours(x, link).into_iter().filter(|&y| self.contains(filler, y));
                let has_enough = witnesses.nth(crate::limits::as_length(n - 1)).is_some();
                *self.known.entry((term, x)).or_insert(has_enough)
            }),
            Shape::ValuesAtLeast(n, role, range) => {
                let values = chase.graph[element].values.iter().filter(|held| held.role == role);
                values.filter(|held| chase.computed.is_in(held.value, range, program)).count() as u64 >= n
            }
        };
        is_in_shape == term.is_positive()
    }
}
