//! A closed tableau for an axiom that holds by logic alone, by the calculus of the textbooks for ALCQI.
//!
//! The search is depth first. A line that its branch does not use is left out, and with it the other alternatives of its
//! rule. That is backjumping, and it also keeps the tableau to what matters.

use rustc_hash::FxHashSet;

use crate::budget::Budget;
use crate::evidence::tableau::Statement::{Different, Edge, In, Same};
use crate::evidence::tableau::{ClosedTableau, Node, Rule, Statement, Tableau, counterexamples};
use crate::ontology::{Axiom, Bound, Concept, Role, pairs};
use crate::problem::normal::{conjuncts, nnf, nnf_is_feasible};

/// Applications of rules in one search, and statements on one branch.
const MAX_APPLICATIONS: usize = 50_000;
const MAX_STATEMENTS: usize = 1000;
/// A larger `≥n` is not expanded: nobody would read the merges.
const MAX_SUCCESSORS: u64 = 12;

struct Application {
    rule: Rule,
    premises: Vec<Statement>,
    alternatives: Vec<Vec<Statement>>,
}

/// A closed tableau, and the statements above it that it uses.
type Closure = (Tableau, FxHashSet<Statement>);

struct Search<'s> {
    branch: Vec<Statement>,
    known: FxHashSet<Statement>,
    /// The restrictions that have made their successors.
    expanded: Vec<Statement>,
    /// The node that each was made for. The root has itself.
    parents: Vec<Node>,
    applications: usize,
    budget: &'s Budget,
}

/// Whether an inclusion holds by the operands that its sides have as they are written.
pub fn is_seen_at_a_glance(axiom: &Axiom) -> bool {
    let (left, right) = match axiom {
        Axiom::SubClass(c, d) => (conjuncts(c), d),
        Axiom::ClassAssertion(c, _) => (Vec::new(), c),
        _ => return false,
    };
    let has_complements = |all: &[&Concept]| all.iter().any(|it| matches!(it, Concept::Not(c) if all.contains(&&**c)));
    let is_given = |c: &Concept| *c == Concept::Top || left.contains(&c);
    let follows = |c: &Concept| {
        is_given(c) || matches!(c, Concept::Or(cs) if cs.iter().any(is_given) || has_complements(&Vec::from_iter(cs)))
    };
    left.contains(&&Concept::Bottom) || has_complements(&left) || conjuncts(right).into_iter().all(follows)
}

/// `None` if the calculus does not get through.
pub fn tableau(axiom: &Axiom, budget: &Budget) -> Option<ClosedTableau> {
    let concept = counterexamples(axiom).filter(|it| nnf_is_feasible(&Axiom::SubClass(it.clone(), Concept::Top)))?;
    let (branch, known, expanded) = Default::default();
    let mut search = Search { branch, known, expanded, parents: vec![0], applications: 0, budget };
    let (tableau, _) = search.close(vec![In(0, nnf(&concept, true))])?;
    ClosedTableau::accept(tableau, axiom)
}

fn is_literal(statement: &Statement) -> bool {
    matches!(statement, In(_, Concept::Name(_) | Concept::Not(_) | Concept::Bottom))
}

fn application(rule: Rule, premises: &[&Statement], alternatives: Vec<Vec<Statement>>) -> Option<Application> {
    Some(Application { rule, premises: premises.iter().copied().cloned().collect(), alternatives })
}

impl Search<'_> {
    /// A closed tableau that begins with these statements.
    fn close(&mut self, statements: Vec<Statement>) -> Option<Closure> {
        let lengths = (self.branch.len(), self.expanded.len(), self.parents.len());
        self.branch.extend(statements.iter().filter(|it| self.known.insert((*it).clone())).cloned());
        let closure = self.expand();
        self.branch.drain(lengths.0..).for_each(|it| _ = self.known.remove(&it));
        self.expanded.truncate(lengths.1);
        self.parents.truncate(lengths.2);
        closure.map(|(tableau, used)| (Tableau { statements, ..tableau }, used))
    }

    fn expand(&mut self) -> Option<Closure> {
        self.applications += 1;
        (self.applications < MAX_APPLICATIONS && self.branch.len() < MAX_STATEMENTS && !self.budget.is_spent())
            .then_some(())?;
        let Application { rule, premises, alternatives } = self.next()?;
        let (mut children, mut used) = (Vec::new(), FxHashSet::from_iter(premises.iter().cloned()));
        for alternative in alternatives {
            let (mut child, mut needed) = self.close(alternative)?;
            let own = Vec::from_iter(
                child.statements.iter().filter(|it| !self.known.contains(it) && needed.remove(it)).cloned(),
            );
            if own.is_empty() {
                return Some((child, needed));
            }
            if rule == Rule::And {
                child.statements = own;
            }
            used.extend(needed);
            children.push(child);
        }
        Some((Tableau { statements: Vec::new(), rule, premises, children }, used))
    }

    /// Whether neither it nor a node above it has been merged into another.
    fn is_live(&self, x: Node) -> bool {
        !self.branch.iter().any(|it| matches!(it, Same(old, _) if *old == x))
            && (x == 0 || self.is_live(self.parents[x as usize]))
    }

    /// The rules go in the order that keeps a tableau small: first those that do not branch.
    fn next(&mut self) -> Option<Application> {
        let live = Vec::from_iter((0..self.parents.len() as Node).map(|x| self.is_live(x)));
        let statements = || self.branch.iter().filter(|it| matches!(it, In(x, _) if live[*x as usize]));
        let rules = [Self::clash, Self::deterministic, Self::at_most];
        let found =
            self.merge().or_else(|| rules.iter().find_map(|rule| statements().find_map(|it| rule(self, it, &live))));
        let open_cases = |union: &Application| union.alternatives.iter().filter(|it| !self.is_denied(&it[0])).count();
        let found = found.or_else(|| statements().filter_map(|it| self.union(it)).min_by_key(open_cases));
        let generating = |it: &&Statement| {
            matches!(it, In(_, Concept::Exists(..) | Concept::Count(Bound::AtLeast, 1..=MAX_SUCCESSORS, ..)))
        };
        let restriction = statements().filter(generating).find(|it| !self.expanded.contains(it)).cloned();
        found.or_else(|| self.generate(restriction?))
    }

    fn neighbours(&self, role: &Role, x: Node, live: &[bool]) -> Vec<(Node, Statement)> {
        let edges = (0..live.len() as Node)
            .filter(|&y| live[y as usize])
            .filter_map(|y| Some((y, Statement::edge(role, x, y)?)));
        edges.filter(|it| self.known.contains(&it.1)).collect()
    }

    /// Copies what is said of a merged node, but for the edges to its successors.
    fn merge(&self) -> Option<Application> {
        self.branch.iter().find_map(|same| {
            let &Same(old, new) = same else { return None };
            let is_kept = |it: &&Statement| match it {
                Edge(_, x, y) => [x, y].contains(&&old) && [x, y].contains(&&self.parents[old as usize]),
                Same(..) => false,
                In(..) | Different(_) => it.nodes().contains(&old),
            };
            let (source, copy) = self
                .branch
                .iter()
                .filter(is_kept)
                .map(|it| (it, it.renamed(old, new)))
                .find(|it| !self.known.contains(&it.1))?;
            application(Rule::Merge, &[same, source], vec![vec![copy]])
        })
    }

    fn clash(&self, statement: &Statement, _: &[bool]) -> Option<Application> {
        let In(x, concept) = statement else { return None };
        if *concept == Concept::Bottom {
            return application(Rule::Clash, &[statement], Vec::new());
        }
        let opposite = match concept {
            Concept::Count(Bound::AtLeast, m, r, c) => self.branch.iter().find(|other| {
                matches!(other, In(y, Concept::Count(Bound::AtMost, n, s, d)) if y == x && m > n && r == s && (c == d || **d == Concept::Top))
            }),
            // The textbooks clash on names. What ALCQI lacks is taken as a name too.
            Concept::Not(c) => self.known.get(&In(*x, (**c).clone())),
            _ => None,
        };
        application(Rule::Clash, &[statement, opposite?], Vec::new())
    }

    fn deterministic(&self, statement: &Statement, live: &[bool]) -> Option<Application> {
        let In(x, concept) = statement else { return None };
        let parts = match concept {
            Concept::And(_) => Vec::from_iter(conjuncts(concept).into_iter().cloned()),
            Concept::Count(Bound::Exactly, n, r, c) => {
                Vec::from([Bound::AtLeast, Bound::AtMost].map(|bound| Concept::Count(bound, *n, r.clone(), c.clone())))
            }
            Concept::ForAll(r, c) => {
                let (y, edge) = self
                    .neighbours(r, *x, live)
                    .into_iter()
                    .find(|it| !self.known.contains(&In(it.0, (**c).clone())))?;
                return application(Rule::ForAll, &[statement, &edge], vec![vec![In(y, (**c).clone())]]);
            }
            _ => return None,
        };
        let new = Vec::from_iter(parts.into_iter().map(|c| In(*x, c)).filter(|it| !self.known.contains(it)));
        (!new.is_empty()).then(|| application(Rule::And, &[statement], vec![new]))?
    }

    fn is_denied(&self, statement: &Statement) -> bool {
        matches!(statement, In(x, c) if is_literal(statement) && self.known.contains(&In(*x, nnf(c, false))))
    }

    fn union(&self, statement: &Statement) -> Option<Application> {
        let In(x, Concept::Or(cs)) = statement else { return None };
        let cases = Vec::from_iter(cs.iter().map(|c| vec![In(*x, c.clone())]));
        cases.iter().all(|it| !self.known.contains(&it[0])).then(|| application(Rule::Or, &[statement], cases))?
    }

    /// Merges two neighbours of too many. Before they can be counted, each may have to choose.
    fn at_most(&self, statement: &Statement, live: &[bool]) -> Option<Application> {
        let In(x, Concept::Count(Bound::AtMost, n, r, c)) = statement else { return None };
        let neighbours = Some(self.neighbours(r, *x, live)).filter(|it| it.len() as u64 > *n)?;
        let (inside, outside) = (|y| In(y, (**c).clone()), |y| In(y, nnf(c, false)));
        let is_counted = |y: Node| **c == Concept::Top || self.known.contains(&inside(y));
        let counted = Vec::from_iter(neighbours.iter().filter(|it| is_counted(it.0)).take(*n as usize + 1));
        if counted.len() as u64 <= *n {
            let (y, edge) = neighbours.iter().find(|it| !is_counted(it.0) && !self.known.contains(&outside(it.0)))?;
            return application(Rule::Choose, &[statement, edge], vec![vec![inside(*y)], vec![outside(*y)]]);
        }
        let (mut premises, mut alternatives) = (vec![statement.clone()], Vec::new());
        premises.extend(
            counted.iter().flat_map(|it| [it.1.clone()].into_iter().chain((**c != Concept::Top).then(|| inside(it.0)))),
        );
        for ((y, _), (z, _)) in pairs(&counted).map(|(first, second)| (*first, *second)) {
            match self.branch.iter().find(|it| matches!(it, Different(all) if all.contains(y) && all.contains(z))) {
                Some(apart) => premises.extend((!premises.contains(apart)).then(|| apart.clone())),
                None => alternatives.push(vec![Same(*z, *y)]),
            }
        }
        Some(Application { rule: Rule::AtMost, premises, alternatives })
    }

    fn generate(&mut self, restriction: Statement) -> Option<Application> {
        let (rule, x, n, r, c) = match &restriction {
            In(x, Concept::Exists(r, c)) => (Rule::Exists, *x, 1, r, c),
            In(x, Concept::Count(_, n, r, c)) => (Rule::AtLeast, *x, *n as Node, r, c),
            _ => return None,
        };
        let (nodes, mut statements) = (Vec::from_iter((0..n).map(|i| self.parents.len() as Node + i)), Vec::new());
        for &y in &nodes {
            statements.extend(
                [Statement::edge(r, x, y)?].into_iter().chain((**c != Concept::Top).then(|| In(y, (**c).clone()))),
            );
            self.parents.push(x);
        }
        statements.extend((n > 1).then_some(Different(nodes)));
        self.expanded.push(restriction.clone());
        application(rule, &[&restriction], vec![statements])
    }
}
