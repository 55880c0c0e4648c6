//! The standard translation, in the styles π and τ.

mod sentences;

use super::{Formula, Formulas, Node, Predicate, Term, Var};
use crate::data::{DataRange, Datatype};
use crate::ontology::{
    Argument, Atom, Axiom, Bound, Characteristic, Concept, DataRole, Goal, Name, Role, Rule, Vocabulary,
};

/// The most variables that one number restriction is expanded to.
pub const MAX_EXPANSION: u64 = 1000;
/// The most concepts that one axiom is expanded to. Nested number restrictions multiply.
const MAX_EXPANDED_CONCEPTS: u64 = 300_000;

/// How variables are chosen.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Style {
    /// Two variables, `x` and `y`, in turn, with counting quantifiers where the format has them.
    #[default]
    Pi,
    /// A new variable for each quantifier, and no counting quantifiers.
    Tau,
}

impl Style {
    /// What users call each style.
    pub const NAMES: &[(&str, Style)] = &[("pi", Style::Pi), ("tau", Style::Tau)];
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Counting {
    Quantifiers,
    /// `≥n` is n pairwise different variables.
    Expanded,
}

pub struct Translator {
    pub formulas: Formulas,
    style: Style,
    counting: Counting,
    /// The index of the next variable in τ.
    next: u32,
    /// How many more levels of a concept to translate before leaving the rest pending.
    levels: usize,
    expanded_concepts: u64,
    /// Whether a comparison with a constant stays as it is written. Provers know more about its range.
    keeps_comparisons: bool,
}

/// A formula for each value of a variable.
type Body<'b> = &'b dyn Fn(&mut Translator, Term) -> Formula;

/// The variable to count with, or one of several.
type Choice<'c> = &'c dyn Fn(&mut Translator, Option<u32>) -> Var;

impl Translator {
    pub fn new(style: Style, counting: Counting) -> Translator {
        let counting = if style == Style::Tau { Counting::Expanded } else { counting };
        Translator {
            formulas: Formulas::default(),
            style,
            counting,
            next: 0,
            levels: usize::MAX,
            expanded_concepts: 0,
            keeps_comparisons: false,
        }
    }

    pub fn for_people(style: Style) -> Translator {
        Translator { keeps_comparisons: true, ..Translator::new(style, Counting::Quantifiers) }
    }

    /// The sentence that says what the axiom says. `None` if its number restrictions are too large to expand.
    pub fn axiom(&mut self, axiom: &Axiom) -> Option<Formula> {
        self.unfolded(axiom, usize::MAX)
    }

    /// The axiom's sentence, with the concepts below this many levels left pending.
    pub fn unfolded(&mut self, axiom: &Axiom, levels: usize) -> Option<Formula> {
        self.afresh(levels, |this| this.sentence(axiom))
    }

    /// The concept's formula, with `x` free, and with the concepts below this many levels left pending.
    pub fn unfolded_concept(&mut self, concept: &Concept, levels: usize) -> Option<Formula> {
        self.afresh(levels, |this| {
            let x = this.variable('x', None);
            this.concept(concept, Term::Var(x))
        })
    }

    fn afresh(&mut self, levels: usize, translate: impl FnOnce(&mut Self) -> Formula) -> Option<Formula> {
        (self.next, self.levels, self.expanded_concepts) = (0, levels, 0);
        let formula = translate(self);
        (self.expanded_concepts <= MAX_EXPANDED_CONCEPTS).then_some(formula)
    }

    pub fn goal(&mut self, goal: &Goal, vocabulary: &Vocabulary) -> Option<Formula> {
        match goal {
            Goal::Axiom(axiom) => self.axiom(axiom),
            Goal::Exists(assertions) => {
                self.axiom(&Goal::denial(assertions, vocabulary)?).map(|denial| self.formulas.not(denial))
            }
        }
    }

    /// A variable that is free to bind. In π it is `letter` with `index`.
    fn variable(&mut self, letter: char, index: Option<u32>) -> Var {
        self.next += 1;
        match self.style {
            Style::Pi => Var { letter, index },
            Style::Tau => Var { letter: if letter == 'v' { 'v' } else { 'x' }, index: Some(self.next - 1) },
        }
    }

    /// A variable that none in scope is like, in either style. Those of a concept at it begin with `y`.
    fn numbered_variable(&mut self) -> Var {
        self.variable('x', Some(self.next + 1))
    }

    /// Translates something in whose scope variables are bound. Afterwards they are free to be used again.
    fn scoped(&mut self, translate: impl FnOnce(&mut Self) -> Formula) -> Formula {
        let next = self.next;
        let formula = translate(self);
        self.next = next;
        formula
    }

    /// `∀x.φ(x)`.
    fn for_each(&mut self, letter: char, body: Body) -> Formula {
        self.scoped(|this| {
            let x = this.variable(letter, None);
            let body = body(this, Term::Var(x));
            this.formulas.for_all(&[x], body)
        })
    }

    /// `∀x.∀y.φ(x, y)`, where `y` has this letter.
    fn for_pairs(&mut self, letter: char, body: &dyn Fn(&mut Self, Term, Term) -> Formula) -> Formula {
        self.for_each('x', &|this, x| this.for_each(letter, &|this, y| body(this, x, y)))
    }

    fn all<T>(&mut self, items: &[T], translate: impl Fn(&mut Self, &T) -> Formula) -> Vec<Formula> {
        items.iter().map(|item| translate(self, item)).collect()
    }

    fn equivalent(&mut self, parts: Vec<Formula>) -> Formula {
        let links: Vec<_> = parts.windows(2).map(|pair| self.formulas.add(Node::Iff(pair[0], pair[1]))).collect();
        self.formulas.and(links)
    }

    fn exclusive(&mut self, parts: Vec<Formula>) -> Formula {
        if parts.len() < 2 { Formula::TRUE } else { self.formulas.add(Node::AtMostOne(parts)) }
    }

    fn included(&mut self, parts: Vec<Formula>) -> Formula {
        self.formulas.implies(parts[0], parts[1])
    }

    /// `∀x.` the concepts at `x`, joined.
    fn of_concepts(&mut self, concepts: &[&Concept], join: fn(&mut Self, Vec<Formula>) -> Formula) -> Formula {
        self.for_each('x', &|this, x| {
            let parts = this.all(concepts, |this, c| this.concept(c, x));
            join(this, parts)
        })
    }

    fn of_roles(&mut self, roles: &[Role], join: fn(&mut Self, Vec<Formula>) -> Formula) -> Formula {
        self.for_pairs('y', &|this, x, y| {
            let parts = this.all(roles, |this, r| this.role(r, x, y, 0));
            join(this, parts)
        })
    }

    fn of_data_roles(&mut self, roles: &[DataRole], join: fn(&mut Self, Vec<Formula>) -> Formula) -> Formula {
        self.for_pairs('v', &|this, x, v| {
            let parts = this.all(roles, |this, d| this.data_role(*d, x, v));
            join(this, parts)
        })
    }

    fn sentence(&mut self, axiom: &Axiom) -> Formula {
        let individual = |a: &Name| Term::Individual(*a);
        // In τ an individual takes the place of x0.
        if let Axiom::ClassAssertion(..) = axiom {
            self.next = 1;
        }
        match axiom {
            Axiom::SubClass(c, d) => self.of_concepts(&[c, d], Self::included),
            Axiom::EquivalentClasses(cs) => self.of_concepts(&cs.iter().collect::<Vec<_>>(), Self::equivalent),
            Axiom::DisjointClasses(cs) => self.of_concepts(&cs.iter().collect::<Vec<_>>(), Self::exclusive),
            Axiom::DisjointUnion(c, cs) => {
                let cover = self.of_concepts(&[c, &Concept::or(cs.clone())], Self::equivalent);
                let apart = self.of_concepts(&cs.iter().collect::<Vec<_>>(), Self::exclusive);
                self.formulas.and([cover, apart])
            }
            Axiom::Domain(..) | Axiom::Range(..) | Axiom::DataDomain(..) | Axiom::DataRange(..) => {
                let (c, d) = axiom.as_inclusion().expect("these are inclusions");
                self.of_concepts(&[&c, &d], Self::included)
            }
            Axiom::SubRole(r, s) => self.of_roles(&[r.clone(), s.clone()], Self::included),
            Axiom::EquivalentRoles(rs) => self.of_roles(rs, Self::equivalent),
            Axiom::DisjointRoles(rs) => self.of_roles(rs, Self::exclusive),
            Axiom::InverseRoles(r, s) => self.of_roles(&[r.clone(), s.inverse()], Self::equivalent),
            Axiom::Characteristic(characteristic, r) => self.characteristic(*characteristic, r),
            Axiom::SubDataRole(d, e) => self.of_data_roles(&[*d, *e], Self::included),
            Axiom::EquivalentDataRoles(ds) => self.of_data_roles(ds, Self::equivalent),
            Axiom::DisjointDataRoles(ds) => self.of_data_roles(ds, Self::exclusive),
            Axiom::FunctionalData(d) => self.functional(['v', 'v'], &|this, x, v| this.data_role(*d, x, v)),
            Axiom::DatatypeDefinition(datatype, range) => self.for_each('v', &|this, v| {
                let sides =
                    [&DataRange::Datatype(Datatype::Other(datatype.clone())), range].map(|side| this.range(side, v));
                this.equivalent(sides.to_vec())
            }),
            Axiom::Key(key) => self.rule(&key.as_rule()),
            Axiom::Rule(rule) => self.rule(rule),
            Axiom::Sentence(sentence) => self.written(sentence, &[]),
            Axiom::ClassAssertion(c, a) => self.concept(c, individual(a)),
            Axiom::RoleAssertion(r, a, b) => self.role(r, individual(a), individual(b), 0),
            Axiom::NegativeRoleAssertion(r, a, b) => {
                self.role(&Role::Not(Box::new(r.clone())), individual(a), individual(b), 0)
            }
            Axiom::DataAssertion(d, a, v) | Axiom::NegativeDataAssertion(d, a, v) => {
                let value = self.formulas.literal(v);
                let fact = self.data_role(*d, individual(a), value);
                if let Axiom::DataAssertion(..) = axiom { fact } else { self.formulas.not(fact) }
            }
            Axiom::Same(names) => {
                let equations: Vec<_> =
                    names.windows(2).map(|pair| self.equal(individual(&pair[0]), individual(&pair[1]))).collect();
                self.formulas.and(equations)
            }
            Axiom::Different(names) => self.distinct(names.iter().map(individual).collect()),
        }
    }

    fn equal(&mut self, s: Term, t: Term) -> Formula {
        self.formulas.add(Node::Equal(s, t))
    }

    pub fn distinct(&mut self, terms: Vec<Term>) -> Formula {
        if terms.len() < 2 { Formula::TRUE } else { self.formulas.add(Node::Distinct(terms)) }
    }

    fn characteristic(&mut self, characteristic: Characteristic, r: &Role) -> Formula {
        let negated = |r: Role| Role::Not(Box::new(r));
        match characteristic {
            Characteristic::Symmetric => self.of_roles(&[r.clone(), r.inverse()], Self::included),
            Characteristic::Asymmetric => self.of_roles(&[r.clone(), negated(r.inverse())], Self::included),
            Characteristic::Reflexive => self.for_each('x', &|this, x| this.role(r, x, x, 0)),
            Characteristic::Irreflexive => self.for_each('x', &|this, x| this.role(&negated(r.clone()), x, x, 0)),
            Characteristic::Functional => self.functional(['y', 'z'], &|this, x, y| this.role(r, x, y, 1)),
            Characteristic::InverseFunctional => self.functional(['y', 'z'], &|this, x, y| this.role(r, y, x, 1)),
            Characteristic::Transitive => self.for_pairs('y', &|this, x, y| {
                this.for_each('z', &|this, z| {
                    let [first, second, direct] = [(x, y), (y, z), (x, z)].map(|(s, t)| this.role(r, s, t, 1));
                    let path = this.formulas.and([first, second]);
                    this.formulas.implies(path, direct)
                })
            }),
        }
    }

    /// `∀x.∀y.∀z.(r(x, y) ∧ r(x, z) → y = z)`.
    fn functional(&mut self, letters: [char; 2], edge: &dyn Fn(&mut Self, Term, Term) -> Formula) -> Formula {
        self.for_each('x', &|this, x| {
            let numbered = |i: u32| (letters[0] == letters[1]).then_some(i);
            let targets = [this.variable(letters[0], numbered(1)), this.variable(letters[1], numbered(2))];
            let edges = targets.map(|target| edge(this, x, Term::Var(target)));
            let (both, same) = (this.formulas.and(edges), this.equal(Term::Var(targets[0]), Term::Var(targets[1])));
            let body = this.formulas.implies(both, same);
            this.formulas.for_all(&targets, body)
        })
    }

    fn rule(&mut self, rule: &Rule) -> Formula {
        let names = rule.variables();
        let mut letters = ['x', 'y'].into_iter().filter(|_| names.iter().filter(|it| !it.1).count() <= 2);
        let mut variable = |(i, &(_, is_data)): (u32, &(Name, bool))| match (!is_data).then(|| letters.next()).flatten()
        {
            Some(letter) => self.variable(letter, None),
            None => self.variable(if is_data { 'v' } else { 'x' }, Some(i)),
        };
        let variables: Vec<Var> = (1..).zip(&names).map(&mut variable).collect();
        let atom = |this: &mut Self, atom: &Atom| {
            let plain = atom.plain();
            let atom = if this.keeps_comparisons { atom } else { &plain };
            let terms = atom.arguments().into_iter().map(|(argument, _)| match argument {
                Argument::Variable(v) => {
                    Term::Var(variables[names.iter().position(|(name, _)| name == v).unwrap_or(0)])
                }
                Argument::Individual(a) => Term::Individual(*a),
                Argument::Literal(v) => this.formulas.literal(v),
            });
            let terms: Vec<Term> = terms.collect();
            match atom {
                Atom::Concept(c, _) => this.concept(c, terms[0]),
                Atom::Role(r, ..) => this.role(r, terms[0], terms[1], 0),
                Atom::DataRole(d, ..) => this.data_role(*d, terms[0], terms[1]),
                Atom::DataRange(range, _) => this.range(range, terms[0]),
                Atom::Same(..) => this.equal(terms[0], terms[1]),
                Atom::Different(..) => this.distinct(terms),
                Atom::BuiltIn(call) => this.formulas.add(Node::BuiltIn(call.operation, call.binds, terms)),
            }
        };
        let guarded = variables.iter().filter(|v| rule.dl_safe && !v.is_data());
        let mut body: Vec<_> =
            guarded.map(|&v| self.formulas.add(Node::Atom(Predicate::Named, Term::Var(v), None))).collect();
        body.extend(self.all(&rule.body, atom));
        let head = if rule.head.is_empty() { vec![Formula::FALSE] } else { self.all(&rule.head, atom) };
        let (body, head) = (self.formulas.and(body), self.formulas.and(head));
        let implication = self.formulas.implies(body, head);
        self.formulas.for_all(&variables, implication)
    }

    /// π_x: the formula that holds of `x` exactly when `x` is in the concept.
    fn concept(&mut self, concept: &Concept, x: Term) -> Formula {
        if self.levels == 0 {
            return self.formulas.add(Node::Pending(Box::new(concept.clone()), x));
        }
        let levels = self.levels;
        self.levels = levels.saturating_sub(1);
        let y = if matches!(x, Term::Var(Var { letter: 'y', .. })) { 'x' } else { 'y' };
        let formula = match concept {
            Concept::Top => Formula::TRUE,
            Concept::Bottom => Formula::FALSE,
            Concept::Name(a) => self.formulas.add(Node::Atom(Predicate::Concept(*a), x, None)),
            Concept::Not(c) => {
                let operand = self.concept(c, x);
                self.formulas.not(operand)
            }
            Concept::And(cs) | Concept::Or(cs) => {
                let operands = self.all(cs, |this, c| this.concept(c, x));
                if let Concept::And(_) = concept { self.formulas.and(operands) } else { self.formulas.or(operands) }
            }
            Concept::OneOf(names) => {
                let equations = self.all(names, |this, a| this.equal(x, Term::Individual(*a)));
                self.formulas.or(equations)
            }
            Concept::Exists(r, c) => self.some(y, &|this, y| this.successor(r, c, x, y)),
            Concept::ForAll(r, c) => self.for_each(y, &|this, y| {
                let (edge, filler) = (this.role(r, x, y, 0), this.concept(c, y));
                this.formulas.implies(edge, filler)
            }),
            Concept::HasValue(r, a) => self.role(r, x, Term::Individual(*a), 0),
            Concept::HasSelf(r) => self.role(r, x, x, 0),
            Concept::Count(bound, n, r, c) => {
                self.count(*bound, *n, &|this, i| this.variable(y, i), &|this, y| this.successor(r, c, x, y))
            }
            Concept::DataExists(d, range) => self.some('v', &|this, v| this.value(*d, range, x, v)),
            Concept::DataForAll(d, range) => self.for_each('v', &|this, v| {
                let (edge, filler) = (this.data_role(*d, x, v), this.range(range, v));
                this.formulas.implies(edge, filler)
            }),
            Concept::DataHasValue(d, v) => {
                let value = self.formulas.literal(v);
                self.data_role(*d, x, value)
            }
            Concept::DataCount(bound, n, d, range) => {
                self.count(*bound, *n, &|this, i| this.variable('v', i), &|this, v| this.value(*d, range, x, v))
            }
        };
        self.levels = levels;
        formula
    }

    /// `r(x, y) ∧ C(y)`.
    fn successor(&mut self, r: &Role, c: &Concept, x: Term, y: Term) -> Formula {
        let parts = [self.role(r, x, y, 0), self.concept(c, y)];
        self.formulas.and(parts)
    }

    /// `d(x, v) ∧ R(v)`.
    fn value(&mut self, d: DataRole, range: &DataRange, x: Term, v: Term) -> Formula {
        let parts = [self.data_role(d, x, v), self.range(range, v)];
        self.formulas.and(parts)
    }

    /// `∃y.φ(y)`.
    fn some(&mut self, letter: char, body: Body) -> Formula {
        self.scoped(|this| {
            let y = this.variable(letter, None);
            let body = body(this, Term::Var(y));
            this.formulas.exists(&[y], body)
        })
    }

    /// `≤n` is `¬≥n+1`, and `=n` is both.
    fn count(&mut self, bound: Bound, n: u64, variable: Choice, body: Body) -> Formula {
        // With quantifiers the body is translated once, or nested `=n` would take exponential time.
        let shared = (self.counting == Counting::Quantifiers).then(|| self.scoped_body(variable, body));
        let at_least = |this: &mut Self, n| match shared {
            Some((y, body)) => this.formulas.add(Node::AtLeast(n, y, body)),
            None => this.scoped(|this| this.expansion(n, variable, body)),
        };
        let enough = if bound == Bound::AtMost { Formula::TRUE } else { at_least(self, n) };
        if bound == Bound::AtLeast {
            return enough;
        }
        let too_many = at_least(self, n + 1);
        let few_enough = self.formulas.not(too_many);
        self.formulas.and([enough, few_enough])
    }

    fn scoped_body(&mut self, variable: Choice, body: Body) -> (Var, Formula) {
        let (next, y) = (self.next, variable(self, None));
        let body = body(self, Term::Var(y));
        self.next = next;
        (y, body)
    }

    /// `∃y1 … ∃yn.(y1 ≠ y2 ∧ … ∧ φ(y1) ∧ … ∧ φ(yn))`.
    fn expansion(&mut self, n: u64, variable: Choice, body: Body) -> Formula {
        let cost = if n > MAX_EXPANSION + 1 { u64::MAX } else { n };
        self.expanded_concepts = self.expanded_concepts.saturating_add(cost);
        if self.expanded_concepts > MAX_EXPANDED_CONCEPTS {
            return Formula::TRUE;
        }
        let variables: Vec<Var> = (1..=n as u32).map(|i| variable(self, (n > 1).then_some(i))).collect();
        let mut parts = vec![self.distinct(variables.iter().copied().map(Term::Var).collect())];
        parts.extend(self.all(&variables, |this, &y| body(this, Term::Var(y))));
        let all = self.formulas.and(parts);
        self.formulas.exists(&variables, all)
    }

    /// The formula that holds when `(x, y)` is in the role. `depth` of the variables `z` are taken.
    fn role(&mut self, role: &Role, x: Term, y: Term, depth: u32) -> Formula {
        match role {
            Role::Name(r) => self.formulas.add(Node::Atom(Predicate::Role(*r), x, Some(y))),
            Role::Inverse(r) => self.formulas.add(Node::Atom(Predicate::Role(*r), y, Some(x))),
            Role::Universal => Formula::TRUE,
            Role::Empty => Formula::FALSE,
            Role::Not(r) => {
                let edge = self.role(r, x, y, depth);
                self.formulas.not(edge)
            }
            Role::Compose(r, s) => self.scoped(|this| {
                let z = this.variable('z', (depth > 0).then_some(depth));
                let steps = [this.role(r, x, Term::Var(z), depth + 1), this.role(s, Term::Var(z), y, depth + 1)];
                let path = this.formulas.and(steps);
                this.formulas.exists(&[z], path)
            }),
        }
    }

    fn data_role(&mut self, role: DataRole, x: Term, v: Term) -> Formula {
        match role {
            DataRole::Name(d) => self.formulas.add(Node::Atom(Predicate::DataRole(d), x, Some(v))),
            DataRole::Universal => Formula::TRUE,
            DataRole::Empty => Formula::FALSE,
        }
    }

    fn range(&mut self, range: &DataRange, v: Term) -> Formula {
        let operands = self.all(range.operands(), |this, operand| this.range(operand, v));
        match range {
            _ if *range == DataRange::ANY => Formula::TRUE,
            DataRange::Datatype(_) | DataRange::Restriction(..) => self.formulas.in_range(range, v),
            DataRange::OneOf(literals) => {
                let equations = self.all(literals, |this, literal| {
                    let value = this.formulas.literal(literal);
                    this.equal(v, value)
                });
                self.formulas.or(equations)
            }
            DataRange::Not(_) => self.formulas.not(operands[0]),
            DataRange::And(_) => self.formulas.and(operands),
            DataRange::Or(_) => self.formulas.or(operands),
        }
    }
}
