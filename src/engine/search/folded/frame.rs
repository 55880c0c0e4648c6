//! The variables of a folded interpretation, and the clauses that make it well-formed.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::budget::Stop;
use crate::engine::search::cnf::{Cnf, Grounded};
use crate::engine::search::sat::{FALSE, Lit, TRUE};
use crate::evidence::folded::{Branch, Folded, Folding};
use crate::evidence::model::{Element, Facts};
use crate::ontology::{Concept, Kind, Name, Part, Role};
use crate::problem::Problem;

/// The single elements come first, and then the kinds.
pub type Node = usize;

/// A literal for each pair of nodes.
pub type Matrix = Vec<Vec<Lit>>;

/// The edges along a role, or along its inverse.
#[derive(Clone)]
pub struct Edges {
    /// Those of the graph.
    pub listed: Matrix,
    /// From a parent to its children.
    pub down: Matrix,
    /// From each of those children back to the parent, filed under the parent as well.
    pub up: Matrix,
    /// It holds if any copies of the two nodes may have an edge, also by a chain.
    pub possible: Matrix,
}

pub struct Frame<'a> {
    pub problem: &'a Problem<'a>,
    pub cnf: Cnf<'a>,
    pub singles: usize,
    pub present: Vec<Lit>,
    pub branches: Matrix,
    /// For each branch, the binary digits of its number of children.
    pub counts: Vec<Matrix>,
    /// For each node, the digits of its number of copies, and last whether there are more. It is kept only where the
    /// model is finite and a nominal could count them.
    pub copies: Option<Matrix>,
    /// For each name, a literal for each node.
    pub places: FxHashMap<Name, Vec<Lit>>,
    pub classes: FxHashMap<Name, Vec<Lit>>,
    /// For each data role, a literal for each node and each of the problem's values.
    pub values: FxHashMap<Name, Matrix>,
    roles: FxHashMap<Role, std::rc::Rc<Edges>>,
    /// The inclusions into roles that have a chain below them.
    pub closure: Vec<(Role, Role)>,
    /// For a concept or its complement, a literal for each node that says that all copies are in it.
    pub concepts: FxHashMap<(Concept, bool), Vec<Lit>>,
}

fn transposed(matrix: &Matrix) -> Matrix {
    (0..matrix.len()).map(|x| matrix.iter().map(|row| row[x]).collect()).collect()
}

fn has_nominals(problem: &Problem) -> bool {
    let mut found = false;
    for axiom in &problem.axioms {
        axiom.walk(&mut |part| found |= matches!(part, Part::Concept(Concept::OneOf(_) | Concept::HasValue(..))));
    }
    found
}

impl<'a> Frame<'a> {
    pub fn new(problem: &'a Problem<'a>, cnf: Cnf<'a>, kinds: usize, is_finite: bool) -> Grounded<Self> {
        // Counting at a nominal may call for single elements that have no name.
        let singles = problem.individuals().len().max(1) + kinds / 2;
        let (present, branches, counts, copies, places, classes, values, roles, concepts) = Default::default();
        let closure = problem.closure();
        let mut frame = Frame {
            problem,
            cnf,
            singles,
            present,
            branches,
            counts,
            copies,
            places,
            classes,
            values,
            roles,
            closure,
            concepts,
        };
        let (size, signature) = (singles + kinds, &problem.signature);
        frame.cnf.afford(size.pow(2) * 4 * (1 + signature.names(Kind::Role).len()))?;
        frame.present = (0..size).map(|x| if x == 0 { TRUE } else { frame.cnf.variable() }).collect();
        for x in (1..size).filter(|&x| x != singles) {
            frame.cnf.add(&[-frame.present[x]], &[frame.present[x - 1]])?;
        }
        frame.add_branches(is_finite)?;
        if is_finite && has_nominals(problem) {
            frame.copies = Some(frame.count_copies()?);
        }
        for (i, &individual) in problem.individuals().iter().enumerate() {
            let places = frame.row(size, |x| x <= i)?;
            [(1, true), (2, false)]
                .into_iter()
                .try_for_each(|(n, reaches)| frame.cnf.count(&[], &places, n, reaches))?;
            frame.nodes().try_for_each(|x| frame.cnf.add(&[-places[x]], &[frame.present[x]]))?;
            frame.places.insert(individual, places);
        }
        for &class in signature.names(Kind::Concept) {
            let members = frame.row(size, |_| true)?;
            frame.classes.insert(class, members);
        }
        for &role in signature.names(Kind::DataRole) {
            let values = frame.nodes().map(|_| frame.row(problem.values.cells.values.len(), |_| true));
            let values = values.collect::<Grounded<_>>()?;
            frame.values.insert(role, values);
        }
        signature.names(Kind::Role).iter().try_for_each(|&role| frame.add_role(role))?;
        let none = vec![vec![FALSE; size]; size];
        frame.roles.insert(
            Role::Empty,
            Edges { listed: none.clone(), down: none.clone(), up: none.clone(), possible: none }.into(),
        );
        Ok(frame)
    }

    pub fn nodes(&self) -> Range<Node> {
        0..self.present.len()
    }

    pub fn pairs(&self) -> impl Iterator<Item = (Node, Node)> + use<> {
        let size = self.present.len();
        (0..size).flat_map(move |x| (0..size).map(move |y| (x, y)))
    }

    /// A new variable for each position that may be true.
    pub fn row(&mut self, length: usize, may_hold: impl Fn(usize) -> bool) -> Grounded<Vec<Lit>> {
        (0..length)
            .map(|i| if may_hold(i) { self.cnf.spend().map(|()| self.cnf.variable()) } else { Ok(FALSE) })
            .collect()
    }

    pub fn matrix(&mut self, may_hold: impl Fn(Node, Node) -> bool) -> Grounded<Matrix> {
        self.nodes().map(|x| self.row(self.present.len(), |y| may_hold(x, y))).collect()
    }

    /// The edges of a role, an inverse or the empty role. The search gives up on any other.
    pub fn edges(&self, role: &Role) -> Grounded<std::rc::Rc<Edges>> {
        self.roles.get(role).cloned().ok_or(Stop::Effort)
    }

    pub fn is_closed(&self, role: &Role) -> bool {
        self.closure.iter().any(|(_, above)| above.name() == role.name())
    }

    fn add_branches(&mut self, is_finite: bool) -> Grounded {
        let (singles, width) = (self.singles, (self.problem.largest_number() + 1).ilog2() as usize + 1);
        self.branches = self.matrix(|parent, child| child >= singles && (parent < child || !is_finite))?;
        self.counts = vec![Vec::new(); self.present.len()];
        for (parent, child) in self.pairs() {
            let branch = self.branches[parent][child];
            let digits = self.row(if branch == FALSE { 0 } else { width }, |_| true)?;
            self.cnf.add(&[-branch], &digits)?;
            digits.iter().try_for_each(|&digit| self.cnf.add(&[-digit], &[branch]))?;
            [parent, child].into_iter().try_for_each(|end| self.cnf.add(&[-branch], &[self.present[end]]))?;
            self.counts[parent].push(digits);
        }
        // The kinds are in an order in which they are reached, so each has a copy.
        (singles..self.present.len()).try_for_each(|child| {
            self.cnf
                .add(&[-self.present[child]], &Vec::from_iter((0..child).map(|parent| self.branches[parent][child])))
        })
    }

    fn count_copies(&mut self) -> Grounded<Matrix> {
        let mut copies = Vec::from_iter(self.present[..self.singles].iter().map(|&present| vec![present]));
        for child in self.singles..self.present.len() {
            let mut products = Vec::new();
            for (parent, own) in copies.iter().enumerate() {
                for (i, &p) in (0..).zip(own) {
                    for (j, &q) in (0..).zip(&self.counts[parent][child]) {
                        products.push((self.cnf.and([p, q])?, i + j));
                    }
                }
            }
            copies.push(self.cnf.total(&products, self.counts[0][child].len() as u32)?);
        }
        Ok(copies)
    }

    fn add_role(&mut self, role: Name) -> Grounded {
        let (singles, branches) = (self.singles, self.branches.clone());
        let listed = self.matrix(|x, y| x.min(y) < singles || x == y)?;
        let (down, up) = (self.matrix(|x, y| branches[x][y] != FALSE)?, self.matrix(|x, y| branches[x][y] != FALSE)?);
        let possible = self.matrix(|_, _| true)?;
        for (x, y) in self.pairs() {
            [x, y].into_iter().try_for_each(|end| self.cnf.add(&[-listed[x][y]], &[self.present[end]]))?;
            for (along, direct) in [(down[x][y], listed[x][y]), (up[x][y], listed[y][x])] {
                self.cnf.add(&[-along], &[branches[x][y]])?;
                // A branch from a single element has the graph's edges too, so it tells all about its pairs.
                self.cnf.add(&[if x < singles { -direct } else { TRUE }, -branches[x][y]], &[along])?;
            }
            [listed[x][y], down[x][y], up[y][x]]
                .into_iter()
                .try_for_each(|edge| self.cnf.add(&[-edge], &[possible[x][y]]))?;
        }
        let inverse =
            Edges { listed: transposed(&listed), down: up.clone(), up: down.clone(), possible: transposed(&possible) };
        self.roles.extend([
            (Role::Name(role), Edges { listed, down, up, possible }.into()),
            (Role::Inverse(role), inverse.into()),
        ]);
        Ok(())
    }

    /// The variables that a plain model has few of, the most important first.
    pub fn choices(&self) -> [Vec<Lit>; 3] {
        let edges = self.problem.signature.names(Kind::Role).iter().map(|&role| &self.roles[&Role::Name(role)]);
        let matrices = edges.flat_map(|it| [&it.listed, &it.down, &it.up]).chain(self.values.values());
        let facts = matrices.flatten().chain(self.classes.values()).flatten();
        let digits = self.counts.iter().flatten().flat_map(|digits| digits.iter().skip(1));
        let structure = self.branches.iter().flatten().chain(digits);
        [self.present.clone(), structure.copied().collect(), facts.copied().collect()]
    }

    /// What the solver's last assignment describes.
    pub fn folded(&self) -> Option<Folded> {
        let (holds, signature) = (|lit: Lit| self.cnf.is_true(lit), &self.problem.signature);
        let (nodes, mut facts) = (Vec::from_iter(self.nodes().filter(|&x| holds(self.present[x]))), Facts::default());
        let numbered = || (0..).zip(nodes.iter().copied());
        let those =
            |lits: &[Lit]| Vec::from_iter(numbered().filter(|&(_, x)| holds(lits[x])).map(|(i, _): (Element, _)| i));
        facts.individuals.extend(self.places.iter().filter_map(|(&a, places)| Some((a, *those(places).first()?))));
        facts.also_named = self.problem.negation.named.iter().map(|witness| facts.individuals[witness]).collect();
        facts.concepts.extend(self.classes.iter().map(|(&class, members)| (class, those(members))));
        let links = signature.names(Kind::Role).iter().flat_map(|&r| [Role::Name(r), Role::Inverse(r)]);
        let mut branches = Vec::new();
        for (parent, x) in numbered() {
            for &role in signature.names(Kind::Role) {
                those(&self.roles[&Role::Name(role)].listed[x])
                    .into_iter()
                    .for_each(|y| facts.add_edge(role, parent, y));
            }
            for (&role, held) in &self.values {
                let values = self.problem.values.cells.values.iter().zip(&held[x]).filter(|&(_, &lit)| holds(lit));
                values.for_each(|(value, _)| facts.add_value(role, parent, value.clone()));
            }
            for (child, y) in numbered().filter(|&(_, y)| holds(self.branches[x][y])) {
                let count = self.counts[x][y].iter().rev().fold(0, |count, &digit| 2 * count + u64::from(holds(digit)));
                let roles = links.clone().filter(|link| holds(self.roles[link].down[x][y])).collect();
                branches.push(Branch { parent, child, count, roles });
            }
        }
        let folding =
            Folding { singles: nodes.partition_point(|&x| x < self.singles), branches, closure: self.closure.clone() };
        Folded::new(facts.over(nodes.len()), folding).ok()
    }
}
