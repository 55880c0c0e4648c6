//! Closing a model's roles under transitivity and role chains. Where only universal restrictions depend on such edges,
//! the chase makes none, so they are added when the model is read off. They may be most of its pairs, so a row of
//! targets is a sparse bit set.

use std::time::Duration;

use crate::budget::{Budget, Stop};
use crate::engine::program::symbols::Link;
use crate::engine::program::table::Table;
use crate::engine::program::{Chain, Program};
use crate::evidence::model::Element;

/// Elements whose chains or transitive closure are worked out between two polls of the budget. Each may reach the whole model.
const CLOSURES_PER_CHECK: usize = 64;

/// What a listed edge costs at least, in the copies that a model goes through until it is accepted.
const EDGE_NANOSECONDS: u64 = 100;
const EDGE_BYTES: u64 = 32;

type Pair = (Element, Element);

/// Each word with its position, in order.
type Row = Vec<(u32, u64)>;

fn members(row: &[(u32, u64)]) -> impl Iterator<Item = Element> {
    row.iter().flat_map(|&(position, word)| {
        let left = std::iter::successors(Some(word), |&word| Some(word & word.wrapping_sub(1)));
        left.take_while(|&word| word != 0).map(move |word| 64 * position + word.trailing_zeros())
    })
}

/// A row in the making.
struct Union {
    words: Vec<u64>,
    used: Vec<u32>,
}

impl Union {
    fn add(&mut self, row: &[(u32, u64)]) {
        for &(position, word) in row {
            let own = &mut self.words[position as usize];
            self.used.extend((*own == 0).then_some(position));
            *own |= word;
        }
    }

    fn has(&self, x: Element) -> bool {
        self.words[x as usize / 64] >> (x % 64) & 1 == 1
    }

    fn take(&mut self) -> Row {
        self.used.sort_unstable();
        self.used.drain(..).map(|position| (position, std::mem::take(&mut self.words[position as usize]))).collect()
    }
}

fn single(x: Element) -> [(u32, u64); 1] {
    [(x / 64, 1 << (x % 64))]
}

/// A row for each element, or none at all if there is no edge.
type Rows = Vec<Row>;

/// The pairs are in order of their targets.
fn rows(pairs: impl Iterator<Item = Pair>, size: usize) -> Rows {
    let mut rows = Rows::new();
    for (x, y) in pairs {
        rows.resize(size, Row::new());
        match (rows[x as usize].last_mut(), single(y)) {
            (Some(last), [(position, bit)]) if last.0 == position => last.1 |= bit,
            (_, [word]) => rows[x as usize].push(word),
        }
    }
    rows
}

fn pairs(rows: &Rows) -> impl Iterator<Item = Pair> {
    (0..).zip(rows).flat_map(|(x, row)| members(row).map(move |y| (x, y)))
}

struct Closure<'c> {
    program: &'c Program<'c>,
    budget: &'c Budget,
    size: usize,
    /// The edges of each role that have not been made rows.
    edges: &'c mut Table<Link, Vec<Pair>>,
    /// Those of an inverse are dropped when its role grows.
    rows: Table<Link, Option<Rows>>,
    /// When each role last grew, counted in the inclusions that have been applied.
    grown: Table<Link, usize>,
    clock: usize,
    union: Union,
}

/// Adds to the edges of each role those that follow.
pub fn close(edges: &mut Table<Link, Vec<Pair>>, program: &Program, size: usize, budget: &Budget) -> Result<(), Stop> {
    let transitive =
        program.links.ids().filter(|link| !link.is_inverse()).filter_map(|link| program.transitivity(link));
    let mut chains = Vec::from_iter(transitive.chain(program.implicit.iter().cloned()).map(|chain| (chain, 0)));
    let (rows, grown, union) =
        (edges.parallel(None), edges.parallel(1), Union { words: vec![0; size.div_ceil(64)], used: Vec::new() });
    let mut closure = Closure { program, budget, size, edges, rows, grown, clock: 1, union };
    // The lowest role comes first, so that few are closed twice.
    chains.sort_by_key(|(chain, _)| chains_below(chain, program));
    while let Some((chain, applied)) =
        chains.iter_mut().find(|(chain, at)| chain.links.iter().any(|it| closure.grown[it.role()] > *at))
    {
        let is_transitivity = chain.links == [chain.above; 2];
        *applied = closure.clock + usize::from(is_transitivity);
        closure.clock += 1;
        let implied = if is_transitivity { closure.paths(chain.above)? } else { closure.composed(&chain.links)? };
        afford([&implied], budget)?;
        closure.add(chain.above, implied);
    }
    let roles = || program.links.ids().filter(|link| !link.is_inverse());
    afford(roles().flat_map(|role| &closure.rows[role]), budget)?;
    for role in roles() {
        closure.edges[role].extend(closure.rows[role].take().iter().flat_map(pairs));
    }
    Ok(())
}

/// Fails if the limits leave no room to list these edges.
fn afford<'r>(relations: impl IntoIterator<Item = &'r Rows>, budget: &Budget) -> Result<(), Stop> {
    let edges: u64 = relations.into_iter().flatten().flatten().map(|(_, word)| u64::from(word.count_ones())).sum();
    budget.afford(Duration::from_nanos(edges * EDGE_NANOSECONDS), edges * EDGE_BYTES)
}

fn chains_below(chain: &Chain, program: &Program) -> usize {
    let feeds = |other: &&Chain| chain.links.iter().any(|&link| program.feeds(other.above, link));
    program.implicit.iter().filter(feeds).count()
}

impl Closure<'_> {
    /// The rows of the link, which the caller puts back.
    fn take(&mut self, link: Link) -> Rows {
        self.rows[link].take().unwrap_or_else(|| {
            if link.is_inverse() {
                let forward = self.take(link.role());
                return rows(pairs(self.rows[link.role()].insert(forward)).map(|(x, y)| (y, x)), self.size);
            }
            let mut edges = std::mem::take(&mut self.edges[link]);
            edges.sort_unstable();
            rows(edges.into_iter(), self.size)
        })
    }

    fn composed(&mut self, links: &[Link]) -> Result<Rows, Stop> {
        // From the end, so that whole words are joined.
        let (&last, before) = links.split_last().expect("a chain has links");
        let taken = self.take(last);
        let mut rest = self.rows[last].insert(taken).clone();
        for &link in before.iter().rev() {
            if rest.is_empty() {
                break;
            }
            let (first, mut longer) = (self.take(link), Rows::new());
            for (x, row) in first.iter().enumerate() {
                self.check(x)?;
                members(row).for_each(|y| self.union.add(&rest[y as usize]));
                longer.push(self.union.take());
            }
            (self.rows[link], rest) = (Some(first), longer);
        }
        Ok(rest)
    }

    fn check(&self, x: usize) -> Result<(), Stop> {
        if (x + 1).is_multiple_of(CLOSURES_PER_CHECK) { self.budget.check() } else { Ok(()) }
    }

    /// The transitive closure of the link.
    fn paths(&mut self, link: Link) -> Result<Rows, Stop> {
        let (edges, mut open) = (self.take(link), Vec::new());
        let mut closed = vec![Row::new(); edges.len()];
        // Younger elements are mostly the targets, and all that a finished row has is reached at once.
        for x in (0..edges.len()).rev() {
            self.check(x)?;
            open.extend(members(&edges[x]));
            while let Some(y) = open.pop() {
                if !self.union.has(y) {
                    self.union.add(&single(y));
                    if y as usize > x {
                        self.union.add(&closed[y as usize])
                    } else {
                        open.extend(members(&edges[y as usize]).filter(|&z| !self.union.has(z)))
                    }
                }
            }
            closed[x] = self.union.take();
        }
        self.rows[link] = Some(edges);
        Ok(closed)
    }

    /// Gives the link, and all above it, these edges.
    fn add(&mut self, link: Link, forward: Rows) {
        let (program, mut backward) = (self.program, None);
        let is_inside = |this: &mut Self, own: &Rows, new: &Rows| {
            new.iter().enumerate().filter(|(_, row)| !row.is_empty()).all(|(x, row)| {
                this.union.add(own.get(x).map_or(&[], |row| row));
                let has_all = row.iter().all(|&(position, word)| word & !this.union.words[position as usize] == 0);
                this.union.take();
                has_all
            })
        };
        let own = self.take(link);
        let is_old = is_inside(self, &own, &forward);
        self.rows[link] = Some(own);
        for &above in program.links[link].above.iter().filter(|_| !is_old) {
            let new = match above.is_inverse() {
                true => backward.get_or_insert_with(|| rows(pairs(&forward).map(|(x, y)| (y, x)), self.size)),
                false => &forward,
            };
            let mut own = self.take(above.role());
            own.resize(self.size, Row::new());
            for (row, more) in own.iter_mut().zip(new).filter(|(_, more)| !more.is_empty()) {
                [&*row, more].into_iter().for_each(|part| self.union.add(part));
                let grown = self.union.take();
                if grown != *row {
                    // A transitive role that has just been closed may grow by its own inverse.
                    self.grown[above.role()] =
                        self.grown[above.role()].max(self.clock + usize::from(above == link.inverse()));
                    *row = grown;
                }
            }
            (self.rows[above.role()], self.rows[above.role().inverse()]) = (Some(own), None);
        }
        self.clock += 1;
    }
}
