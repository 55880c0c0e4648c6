//! Closed tableaux for ALCQI without a TBox, and their checker.
//!
//! Each rule is a row of alternatives: a model of its premises is one of some alternative, once its new nodes have
//! elements. A clash has no alternative. So if every branch ends in a clash, the first statement has no model. Nothing is
//! ever taken back, and a merge only copies.

use crate::ontology::{Axiom, Bound, Concept, Name, Role, pairs};

pub type Node = u32;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Statement {
    In(Node, Concept),
    Edge(Name, Node, Node),
    /// Every two of them.
    Different(Vec<Node>),
    Same(Node, Node),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    And,
    Or,
    Exists,
    ForAll,
    AtLeast,
    AtMost,
    Choose,
    Merge,
    Clash,
}

/// Statements, the rule that is applied next on their branch, and a child for each of its alternatives.
#[derive(Debug, Clone)]
pub struct Tableau {
    pub statements: Vec<Statement>,
    pub rule: Rule,
    pub premises: Vec<Statement>,
    pub children: Vec<Tableau>,
}

/// A tableau that the checker has accepted. There is no other way to make one.
#[derive(Debug, Clone)]
pub struct ClosedTableau(Tableau);

impl ClosedTableau {
    /// The tableau, if it shows that the axiom holds in every interpretation.
    pub fn accept(tableau: Tableau, axiom: &Axiom) -> Option<ClosedTableau> {
        let is_assumed = tableau.statements == [Statement::In(0, normal_form(&counterexamples(axiom)?, true))];
        (is_assumed && closes(&tableau, &mut Vec::new())).then_some(ClosedTableau(tableau))
    }

    pub fn root(&self) -> &Tableau {
        &self.0
    }
}

/// A concept that has an instance wherever the axiom fails.
pub fn counterexamples(axiom: &Axiom) -> Option<Concept> {
    let outside = |c: &Concept, d: &Concept| match (c, d) {
        (_, Concept::Bottom) => c.clone(),
        (Concept::Top, _) => d.clone().negated(),
        _ => Concept::And(vec![c.clone(), d.clone().negated()]),
    };
    match axiom {
        Axiom::SubClass(c, d) => Some(outside(c, d)),
        Axiom::ClassAssertion(c, _) => Some(c.clone().negated()),
        Axiom::EquivalentClasses(cs) => {
            Some(Concept::or(cs.iter().zip(cs.iter().cycle().skip(1)).map(|(c, d)| outside(c, d)).collect()))
        }
        Axiom::DisjointClasses(cs) if cs.len() == 2 => Some(Concept::And(cs.clone())),
        _ => None,
    }
}

/// The negation normal form of the concept, or of its complement. What ALCQI lacks is taken as a whole.
fn normal_form(concept: &Concept, holds: bool) -> Concept {
    let all = |cs: &[Concept]| cs.iter().map(|c| normal_form(c, holds)).collect();
    match (concept, holds) {
        (Concept::Not(c), _) => normal_form(c, !holds),
        (Concept::Top, false) => Concept::Bottom,
        (Concept::Bottom, false) => Concept::Top,
        (Concept::And(cs), true) | (Concept::Or(cs), false) => Concept::And(all(cs)),
        (Concept::Or(cs), true) | (Concept::And(cs), false) => Concept::Or(all(cs)),
        (Concept::Exists(r, c), true) | (Concept::ForAll(r, c), false) => {
            Concept::exists(r.clone(), normal_form(c, holds))
        }
        (Concept::ForAll(r, c), true) | (Concept::Exists(r, c), false) => {
            Concept::for_all(r.clone(), normal_form(c, holds))
        }
        (Concept::Count(bound, n, r, c), _) => {
            let count = |bound, n| Concept::count(bound, n, r.clone(), normal_form(c, true));
            let fewer = n.checked_sub(1).filter(|_| *bound != Bound::AtMost).map(|n| count(Bound::AtMost, n));
            let more = (*bound != Bound::AtLeast).then(|| count(Bound::AtLeast, n + 1));
            if holds { count(*bound, *n) } else { Concept::or(fewer.into_iter().chain(more).collect()) }
        }
        (_, true) => concept.clone(),
        (_, false) => concept.clone().negated(),
    }
}

impl Statement {
    pub fn nodes(&self) -> Vec<Node> {
        match self {
            Statement::In(x, _) => vec![*x],
            Statement::Edge(_, x, y) | Statement::Same(x, y) => vec![*x, *y],
            Statement::Different(nodes) => nodes.clone(),
        }
    }

    pub fn edge(role: &Role, x: Node, y: Node) -> Option<Statement> {
        role.name().map(|name| {
            if let Role::Name(_) = role { Statement::Edge(name, x, y) } else { Statement::Edge(name, y, x) }
        })
    }

    /// The statement with `new` for `old`.
    pub fn renamed(&self, old: Node, new: Node) -> Statement {
        let node = |x: &Node| if *x == old { new } else { *x };
        match self {
            Statement::In(x, c) => Statement::In(node(x), c.clone()),
            Statement::Edge(r, x, y) => Statement::Edge(*r, node(x), node(y)),
            Statement::Different(nodes) => Statement::Different(nodes.iter().map(node).collect()),
            Statement::Same(x, y) => Statement::Same(node(x), node(y)),
        }
    }
}

fn closes<'t>(tableau: &'t Tableau, branch: &mut Vec<&'t Statement>) -> bool {
    let length = branch.len();
    branch.extend(&tableau.statements);
    let old = Vec::from_iter(branch.iter().flat_map(|it| it.nodes()));
    let mut new = Vec::from_iter(tableau.children.iter().flat_map(|it| &it.statements).flat_map(Statement::nodes));
    new.retain(|x| !old.contains(x));
    new.sort_unstable();
    new.dedup();
    let is_within =
        |(child, allowed): (&Tableau, &Vec<Statement>)| child.statements.iter().all(|it| allowed.contains(it));
    let is_closed = tableau.premises.iter().all(|it| branch.contains(&it))
        && alternatives(tableau.rule, &tableau.premises, &new)
            .is_some_and(|all| all.len() == tableau.children.len() && tableau.children.iter().zip(&all).all(is_within))
        && tableau.children.iter().all(|child| closes(child, branch));
    branch.truncate(length);
    is_closed
}

/// What the rule makes of the premises, if it applies to them. `new` are different nodes that the branch does not have.
fn alternatives(rule: Rule, premises: &[Statement], new: &[Node]) -> Option<Vec<Vec<Statement>>> {
    use Statement::{Different, In, Same};
    let neighbours = |role: &Role, x: Node| {
        let mut all = Vec::from_iter(premises.iter().flat_map(Statement::nodes));
        all.retain(|&y| Statement::edge(role, x, y).is_some_and(|edge| premises.contains(&edge)));
        all.sort_unstable();
        all.dedup();
        all
    };
    let successor = |r: &Role, c: &Concept, x: Node, y: Node| Some([Statement::edge(r, x, y)?, In(y, c.clone())]);
    Some(match (rule, premises) {
        (Rule::And, [In(x, Concept::And(cs))]) => vec![conjuncts(cs).into_iter().map(|c| In(*x, c.clone())).collect()],
        (Rule::And, [In(x, Concept::Count(Bound::Exactly, n, r, c))]) => {
            vec![Vec::from(
                [Bound::AtLeast, Bound::AtMost].map(|bound| In(*x, Concept::Count(bound, *n, r.clone(), c.clone()))),
            )]
        }
        (Rule::Or, [In(x, Concept::Or(cs))]) => cs.iter().map(|c| vec![In(*x, c.clone())]).collect(),
        (Rule::Exists, [In(x, Concept::Exists(r, c))]) if new.len() == 1 => vec![successor(r, c, *x, new[0])?.into()],
        (Rule::AtLeast, [In(x, Concept::Count(Bound::AtLeast, n, r, c))]) if new.len() as u64 <= *n => {
            let successors = new.iter().map(|&y| successor(r, c, *x, y)).collect::<Option<Vec<_>>>()?;
            vec![[successors.concat(), vec![Different(new.to_vec())]].concat()]
        }
        (Rule::ForAll, [In(x, Concept::ForAll(r, c)), _]) => {
            vec![neighbours(r, *x).into_iter().map(|y| In(y, (**c).clone())).collect()]
        }
        (Rule::Choose, [In(x, Concept::Count(Bound::AtMost, _, r, c)), _]) => {
            let y = *neighbours(r, *x).first()?;
            vec![vec![In(y, (**c).clone())], vec![In(y, normal_form(c, false))]]
        }
        (Rule::AtMost, [In(x, Concept::Count(Bound::AtMost, n, r, c)), ..]) => {
            let mut counted = neighbours(r, *x);
            counted.retain(|&y| **c == Concept::Top || premises.contains(&In(y, (**c).clone())));
            let differ =
                |y, z| premises.iter().any(|it| matches!(it, Different(all) if all.contains(y) && all.contains(z)));
            (counted.len() as u64 > *n)
                .then(|| pairs(&counted).filter(|(y, z)| !differ(y, z)).map(|(y, z)| vec![Same(*z, *y)]).collect())?
        }
        (Rule::Merge, [Same(old, new), statement]) => vec![vec![statement.renamed(*old, *new)]],
        (Rule::Clash, _) if clashes(premises) => Vec::new(),
        _ => return None,
    })
}

/// The operands, and those of the intersections among them.
fn conjuncts(operands: &[Concept]) -> Vec<&Concept> {
    operands.iter().flat_map(|c| if let Concept::And(inner) = c { conjuncts(inner) } else { vec![c] }).collect()
}

fn clashes(premises: &[Statement]) -> bool {
    use Concept::{Bottom, Count, Top};
    match premises {
        [Statement::In(_, Bottom)] => true,
        [Statement::Different(nodes)] => pairs(nodes).any(|(x, y)| x == y),
        [Statement::In(x, Count(Bound::AtLeast, m, r, c)), Statement::In(y, Count(Bound::AtMost, n, s, d))] => {
            x == y && m > n && r == s && (c == d || **d == Top)
        }
        [Statement::In(x, c), Statement::In(y, d)] => x == y && *d == normal_form(c, false),
        _ => false,
    }
}

#[cfg(test)]
mod tests;
