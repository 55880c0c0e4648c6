//! A tableau as numbered lines, each of which cites earlier lines of its branch.

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::evidence::tableau::{ClosedTableau, Node, Rule, Statement, Tableau};
use crate::syntax::Names;
use crate::text::joined;

/// The first nodes of a branch. The others are numbered.
const LETTERS: [&str; 6] = ["x", "y", "z", "u", "v", "w"];

#[derive(Serialize)]
pub struct Line {
    /// A clash has none.
    pub statements: Vec<String>,
    pub rule: &'static str,
    /// These are positions of earlier lines.
    pub premises: Vec<usize>,
    pub parent: Option<usize>,
    /// For each choice on the way to the line, whether it took the last alternative.
    #[serde(skip)]
    pub choices: Vec<bool>,
    #[serde(skip)]
    pub begins_branch: bool,
}

struct Numbering<'n> {
    names: &'n Names<'n>,
    lines: Vec<Line>,
    /// The line of each statement of the branch at hand, and its nodes in the order of their appearance.
    positions: FxHashMap<&'n Statement, usize>,
    nodes: Vec<Node>,
}

pub fn lines(tableau: &ClosedTableau, names: &Names) -> Vec<Line> {
    let mut numbering = Numbering { names, lines: Vec::new(), positions: FxHashMap::default(), nodes: Vec::new() };
    let first = Line {
        statements: Vec::new(),
        rule: "assumption",
        premises: Vec::new(),
        parent: None,
        choices: Vec::new(),
        begins_branch: false,
    };
    numbering.add(tableau.root(), first);
    numbering.lines
}

fn name(rule: Rule) -> &'static str {
    match rule {
        Rule::And => "⊓-rule",
        Rule::Or => "⊔-rule",
        Rule::Exists => "∃-rule",
        Rule::ForAll => "∀-rule",
        Rule::AtLeast => "≥-rule",
        Rule::AtMost => "≤-rule",
        Rule::Choose => "choose-rule",
        Rule::Merge => "merge",
        Rule::Clash => "clash",
    }
}

impl Line {
    pub fn claim(&self) -> String {
        if self.statements.is_empty() { "×".to_owned() } else { self.statements.join(",  ") }
    }

    pub fn reason(&self) -> String {
        match self.parent {
            None => "a counterexample, in negation normal form".to_owned(),
            Some(_) => format!("{}: {}", self.rule, joined(self.premises.iter().map(|it| (it + 1).to_string()), ", ")),
        }
    }

    /// The branches to its left, and those that pass below it.
    pub fn branches(&self) -> [String; 2] {
        let passing =
            |choices: &[bool]| String::from_iter(choices.iter().map(|&is_last| if is_last { "   " } else { "│  " }));
        let own = match self.choices.split_last().filter(|_| self.begins_branch) {
            Some((&is_last, outer)) => passing(outer) + if is_last { "└─ " } else { "├─ " },
            None => passing(&self.choices),
        };
        [own, passing(&self.choices)]
    }
}

impl<'n> Numbering<'n> {
    fn node(&mut self, x: Node) -> String {
        let i = self.nodes.iter().position(|&it| it == x).unwrap_or_else(|| (self.nodes.len(), self.nodes.push(x)).0);
        LETTERS.get(i).map_or_else(|| format!("x{}", i + 1), |&it| it.to_owned())
    }

    fn statement(&mut self, statement: &Statement) -> String {
        match statement {
            Statement::In(x, concept) => format!("{} : {}", self.node(*x), self.names.concept(concept)),
            Statement::Edge(r, x, y) => format!("({}, {}) : {}", self.node(*x), self.node(*y), self.names.name(*r)),
            Statement::Same(x, y) => format!("{} = {}", self.node(*x), self.node(*y)),
            Statement::Different(nodes) => match &Vec::from_iter(nodes.iter().map(|&x| self.node(x)))[..] {
                [x, y] => format!("{x} ≠ {y}"),
                all => format!("Different({})", all.join(", ")),
            },
        }
    }

    fn add(&mut self, tableau: &'n Tableau, line: Line) {
        let (own, known, choices) = (self.lines.len(), self.nodes.len(), line.choices.clone());
        let statements = tableau.statements.iter().map(|it| self.statement(it)).collect();
        self.lines.push(Line { statements, ..line });
        let new =
            Vec::from_iter(tableau.statements.iter().filter(|it| *self.positions.entry(it).or_insert(own) == own));
        let premises = std::collections::BTreeSet::from_iter(tableau.premises.iter().map(|it| self.positions[it]));
        let next = |rule, choice: Option<bool>| Line {
            statements: Vec::new(),
            rule: name(rule),
            premises: premises.iter().copied().collect(),
            parent: Some(own),
            choices: choices.iter().copied().chain(choice).collect(),
            begins_branch: choice.is_some(),
        };
        let count = tableau.children.len();
        self.lines.extend((count == 0).then(|| next(Rule::Clash, None)));
        for (i, child) in tableau.children.iter().enumerate() {
            self.add(child, next(tableau.rule, (count > 1).then_some(i + 1 == count)));
        }
        new.into_iter().for_each(|it| _ = self.positions.remove(it));
        self.nodes.truncate(known);
    }
}
