//! Steps with arguments of every sort and kind. Most have the form that their rule asks for, or few would be accepted.

use fastrand::Rng;

use crate::data::{DataRange, Literal};
use crate::evidence::certificate::Argument::{Claim, Concept, Number, Premise, Role, Term as At};
use crate::evidence::certificate::{
    Argument, Checker, ClaimId, ConceptId, Dictionary, Fact, Formula, Lit, PremiseId, Relation, RoleId, Rule, Shape,
    Sort, Step, StepId, Tally, Term, TermId,
};
use crate::ontology::{Axiom, Kind};

pub struct Draws<'a> {
    pub checker: Checker<'a>,
    pub random: Rng,
    pub literals: Vec<Literal>,
    /// Datatypes, with or without facets.
    pub ranges: Vec<DataRange>,
}

impl Draws<'_> {
    fn dictionary(&mut self) -> &mut Dictionary {
        &mut self.checker.dictionary
    }

    fn one_in(&mut self, n: u8) -> bool {
        self.random.u8(..n) == 0
    }

    fn some<T>(&mut self, count: std::ops::RangeInclusive<u64>, mut draw: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.random.u64(count)).map(|_| draw(self)).collect()
    }

    fn name(&mut self, kind: Kind) -> crate::ontology::Name {
        self.random.choice(Vec::from_iter(self.checker.vocabulary.of_kind(kind))).unwrap()
    }

    fn sort(&mut self) -> Sort {
        if self.random.bool() { Sort::Element } else { Sort::Value }
    }

    fn literal(&mut self) -> TermId {
        let value = self.random.choice(&self.literals).unwrap().value().clone();
        self.dictionary().term(Term::Literal(value))
    }

    fn variable(&mut self, sort: Sort) -> TermId {
        let number = self.random.u32(..3);
        self.dictionary().term(Term::Variable(sort, number))
    }

    /// Mostly of this sort.
    fn term(&mut self, sort: Sort, depth: u32) -> TermId {
        let sort = if self.one_in(8) { self.sort() } else { sort };
        let term = match (self.random.u8(..if depth == 0 { 8 } else { 11 }), sort) {
            (0..=5, _) => return self.variable(sort),
            (6 | 7, Sort::Element) => Term::Individual(self.name(Kind::Individual)),
            (6 | 7, Sort::Value) => return self.literal(),
            (8, Sort::Element) => return self.between(),
            (9, _) => return self.surplus(sort),
            _ => return self.witnesses(sort)[0],
        };
        self.dictionary().term(term)
    }

    fn any_term(&mut self) -> TermId {
        let sort = self.sort();
        self.term(sort, 1)
    }

    /// Three that are mostly siblings.
    fn witnesses(&mut self, sort: Sort) -> [TermId; 3] {
        let (mut restriction, mut owner) = (self.restriction(sort, 0), self.term(Sort::Element, 0));
        [(); 3].map(|()| {
            match self.random.u8(..16) {
                0 => restriction = self.concept(sort, 1),
                1 => owner = self.term(Sort::Element, 0),
                _ => {}
            }
            let ordinal = self.random.u64(..3);
            self.dictionary().term(Term::Witness { restriction, owner, ordinal })
        })
    }

    fn marks(&mut self, sort: Sort) -> [ConceptId; 3] {
        self.witnesses(sort).map(|witness| self.signed(Shape::Mark(witness), 12))
    }

    fn between(&mut self) -> TermId {
        let term = Term::Between(self.chain(), self.term(Sort::Element, 0), self.term(Sort::Element, 0));
        self.dictionary().term(term)
    }

    fn surplus(&mut self, sort: Sort) -> TermId {
        let tally = |this: &mut Self| {
            let concept = if this.one_in(5) { this.ratio() } else { this.restriction(sort, 0) };
            let concept = if this.one_in(3) { !concept } else { concept };
            Tally { weight: this.random.u64(..3), concept, owner: this.term(Sort::Element, 0) }
        };
        let tallies = self.some(1..=3, tally);
        self.dictionary().term(Term::Surplus(tallies.into()))
    }

    fn turned(&mut self, relation: Relation) -> RoleId {
        let role = self.dictionary().relation(relation);
        let role = if self.one_in(5) { self.dictionary().inverse(role) } else { role };
        if self.one_in(8) { !role } else { role }
    }

    fn chain(&mut self) -> RoleId {
        let relation = Relation::Chain(self.role(Sort::Element), self.role(Sort::Element));
        self.turned(relation)
    }

    /// Mostly one that leads to this sort.
    fn role(&mut self, sort: Sort) -> RoleId {
        let sort = if self.one_in(8) { self.sort() } else { sort };
        let relation = match (self.random.u8(..12), sort) {
            (0 | 1, _) => Relation::Universal(sort),
            (2, Sort::Element) => return self.chain(),
            (_, Sort::Element) => Relation::Name(sort, self.name(Kind::Role)),
            (_, Sort::Value) => Relation::Name(sort, self.name(Kind::DataRole)),
        };
        self.turned(relation)
    }

    /// Its complement one time in `n`.
    fn signed(&mut self, shape: Shape, n: u8) -> ConceptId {
        let concept = self.dictionary().shape(shape);
        if self.one_in(n) { !concept } else { concept }
    }

    fn restriction(&mut self, sort: Sort, depth: u32) -> ConceptId {
        let n = [0, 1, 1, 2, 2, 2, 3][self.random.usize(..7)];
        let shape = Shape::AtLeast(n, self.role(sort), self.concept(sort, depth));
        self.signed(shape, 16)
    }

    fn ratio(&mut self) -> ConceptId {
        let [a, b] = [(); 2].map(|()| self.concept(Sort::Element, 0));
        let shape = Shape::Ratio(self.random.u64(..3), a, self.random.u64(..3), b);
        self.signed(shape, 16)
    }

    /// Mostly one that is about this sort.
    fn concept(&mut self, sort: Sort, depth: u32) -> ConceptId {
        let sort = if self.one_in(8) { self.sort() } else { sort };
        let shape = match (self.random.u8(..if depth == 0 { 8 } else { 14 }), sort) {
            (0 | 1, _) => return ConceptId::TOP,
            (2, Sort::Element) => Shape::Is(self.term(sort, 0)),
            (2, Sort::Value) => Shape::Is(self.literal()),
            (3, Sort::Element) if self.random.bool() => Shape::Named,
            (3, Sort::Element) => Shape::Loop(self.role(sort)),
            (3..=7, Sort::Element) => Shape::Class(self.name(Kind::Concept)),
            (3..=7, Sort::Value) => Shape::Range(self.random.choice(&self.ranges).unwrap().clone()),
            (8..=10, _) => Shape::And(self.some(0..=3, |this| this.concept(sort, depth - 1)).into()),
            (11, _) => return self.marks(sort)[0],
            (12, _) => return self.ratio(),
            _ => {
                let sort = self.sort();
                return self.restriction(sort, depth - 1);
            }
        };
        self.signed(shape, 3)
    }

    fn lit(&mut self) -> Lit {
        let (sort, x, y) = (self.sort(), self.any_term(), self.any_term());
        let (concept, role) = (self.concept(sort, 1), self.role(sort));
        let lits = [self.dictionary().has(concept, x), self.dictionary().edge(role, x, y), Lit::same(x, y)];
        self.random.choice(lits).unwrap().signed(self.random.bool())
    }

    /// One that passes the test, if there is one, or now and then any.
    fn premise(&mut self, fits: impl Fn(&Axiom) -> bool) -> PremiseId {
        let all = 0..self.checker.premises.len();
        let fitting = Vec::from_iter(all.clone().filter(|&i| fits(&self.checker.premises[i].0)));
        let chosen = self.random.choice(fitting).filter(|_| !self.one_in(8));
        PremiseId(chosen.unwrap_or_else(|| self.random.usize(all)) as u32)
    }

    fn definitions(&mut self) -> Vec<Argument> {
        self.some(0..=1, |this| Premise(this.premise(|axiom| matches!(axiom, Axiom::DatatypeDefinition(..)))))
    }

    fn for_variables(&mut self, variables: &[TermId]) -> Vec<Argument> {
        let sorts = Vec::from_iter(variables.iter().map(|&variable| self.checker.dictionary.sort(variable)));
        sorts.into_iter().map(|sort| At(self.term(sort, 1))).collect()
    }

    /// Built-ins pass few of all literals, so these are drawn until they do.
    fn axiom(&mut self) -> Vec<Argument> {
        let calculates = self.random.bool();
        let premise = self.premise(|axiom| axiom.calculates() == calculates);
        let meaning = self.checker.meaning(premise).unwrap();
        let clause = Number(self.random.u64(..meaning.clauses.len().max(1) as u64));
        let mut arguments = [vec![Premise(premise), clause], self.for_variables(&meaning.variables)].concat();
        for _ in 0..if calculates { 60 } else { 0 } {
            for (argument, &variable) in arguments[2..].iter_mut().zip(&meaning.variables) {
                if self.dictionary().sort(variable) == Sort::Value {
                    *argument = At(self.literal());
                }
            }
            if self.checker.allowed(Rule::Axiom, &arguments, &[]).is_ok() {
                break;
            }
        }
        arguments
    }

    /// A restriction, its owner, and mostly as many terms as it asks for.
    fn counted(&mut self, sort: Sort) -> (Vec<Argument>, Vec<Argument>) {
        let restriction = self.restriction(sort, 0);
        let n = self.dictionary().restriction(restriction).map_or(2, |(n, ..)| n) + u64::from(self.one_in(12));
        (vec![Concept(restriction), At(self.term(Sort::Element, 1))], self.some(n..=n, |this| At(this.term(sort, 0))))
    }

    fn pigeonhole(&mut self, sort: Sort) -> Vec<Argument> {
        let premise = self.premise(|axiom| matches!(axiom, Axiom::DisjointClasses(_) | Axiom::Different(_)));
        let apart = self.checker.meaning(premise).unwrap().apart.clone();
        let concept = |formula| if let Formula::Has(concept, _) = formula { Some(concept) } else { None };
        let (mut arguments, mut marks) = match self.random.u8(..4) {
            0 => (Vec::new(), self.marks(sort).to_vec()),
            1 => (
                Vec::new(),
                self.some(3..=3, |this| {
                    let shape = Shape::Is(this.literal());
                    this.signed(shape, 12)
                }),
            ),
            _ => (vec![Premise(premise)], apart.into_iter().filter_map(concept).collect()),
        };
        marks.extend(marks.first().copied());
        let (start, neighbours) = self.counted(sort);
        arguments.extend(start);
        arguments.extend(neighbours.into_iter().zip(marks).flat_map(|(y, mark)| [y, Concept(mark)]));
        arguments
    }

    /// The literals about a surplus that the rule looks at, each with either sign or left out.
    fn about_surplus(&mut self, y: TermId) -> Vec<Lit> {
        let dictionary = &self.checker.dictionary;
        let Term::Surplus(tallies) = &dictionary[y] else { unreachable!() };
        let lits = tallies.iter().flat_map(|tally| match dictionary[tally.concept] {
            Shape::AtLeast(_, role, filler) => [dictionary.edge(role, tally.owner, y), dictionary.has(filler, y)],
            Shape::Ratio(_, a, _, b) => [a, b].map(|concept| dictionary.has(concept, y)),
            _ => unreachable!(),
        });
        lits.filter_map(|lit| [Some(lit), Some(!lit), None][self.random.usize(..3)]).collect()
    }

    fn substitution(&mut self, sort: Sort) -> Vec<Lit> {
        let ([s, t, other], sign) = ([(); 3].map(|()| self.term(sort, 1)), self.one_in(8));
        let (lit, random) = (self.lit(), &mut self.random);
        let [before, after] = [(); 2]
            .map(|()| self.checker.dictionary.with_terms(lit, |old| random.choice([s, s, t, t, other, old]).unwrap()));
        vec![!Lit::same(s, t), before, after.signed(sign)]
    }

    fn earlier(&mut self) -> StepId {
        StepId(self.random.u32(..self.checker.steps.len().max(1) as u32))
    }

    /// Mostly two steps of which one has the negation of a literal of the other, and their other literals.
    fn resolution(&mut self) -> (Vec<Argument>, Vec<Lit>) {
        let steps = &self.checker.steps;
        let sides = steps.iter().zip(0..).flat_map(|(step, i)| step.clause.iter().map(move |&lit| (lit, StepId(i))));
        let sides = Vec::from_iter(sides.filter(|(lit, _)| lit.fact != Fact::True));
        let opposed = |&(lit, first): &(Lit, StepId)| Some((lit, first, sides.iter().find(|it| it.0 == !lit)?.1));
        let found = self.random.choice(Vec::from_iter(sides.iter().filter_map(opposed)));
        let (pivot, first, second) = found.unwrap_or_else(|| (Lit::TRUE, self.earlier(), self.earlier()));
        let cited = [first, second].into_iter().flat_map(|step| self.checker.clause(step).unwrap_or_default());
        let clause = cited.copied().filter(|lit| lit.fact != pivot.fact && self.random.u8(..12) > 0).collect();
        (vec![Argument::Step(first), Argument::Step(second)], clause)
    }

    /// A step with the clause that the rule gives, and the literals that the rule takes from the step itself.
    pub fn step(&mut self, rule: Rule) -> Step {
        let (sort, mut clause) = (self.sort(), Vec::new());
        let mut arguments = match rule {
            Rule::Axiom => self.axiom(),
            Rule::Disjoint => {
                let premise = self.premise(|axiom| format!("{axiom:?}").starts_with("Di"));
                let variables = self.checker.meaning(premise).unwrap().variables.clone();
                let operands = vec![Premise(premise), Number(self.random.u64(..3)), Number(self.random.u64(..2))];
                [operands, self.for_variables(&variables)].concat()
            }
            Rule::Exhibit => {
                let variables = self.checker.denial(ClaimId(0)).map(|it| it.variables.clone()).unwrap_or_default();
                [vec![Claim(ClaimId(0))], self.for_variables(&variables)].concat()
            }
            Rule::Named => vec![At(self.term(Sort::Element, 1))],
            Rule::Conjunct | Rule::Conjunction => {
                let parts = self.some(1..=3, |this| this.concept(sort, 1));
                let whole = Concept(self.signed(Shape::And(parts.clone().into()), 8));
                let part = (rule == Rule::Conjunct).then_some(Concept(parts[0]));
                [whole].into_iter().chain(part).chain([At(self.any_term())]).collect()
            }
            Rule::WitnessEdge | Rule::WitnessFiller | Rule::WitnessMark => vec![At(self.witnesses(sort)[0])],
            Rule::Siblings => {
                let [first, second, _] = self.marks(sort);
                vec![Concept(first), Concept(second), At(self.term(sort, 1))]
            }
            Rule::AtLeast => {
                clause = vec![Lit::FALSE; 6];
                <[_; 2]>::from(self.counted(sort)).concat()
            }
            Rule::Pigeonhole => self.pigeonhole(sort),
            Rule::Surplus => {
                let y = self.surplus(sort);
                clause = self.about_surplus(y);
                vec![At(y)]
            }
            Rule::DoubleCounting => {
                let role = self.role(sort);
                let back = if self.one_in(8) { self.role(sort) } else { self.dictionary().inverse(role) };
                let ends = [role, back].map(|role| {
                    let shape = Shape::AtLeast(self.random.u64(..4), role, self.concept(Sort::Element, 1));
                    Concept(self.signed(shape, 16))
                });
                vec![ends[0], ends[1], Number(self.random.u64(..6)), At(self.term(Sort::Element, 1))]
            }
            Rule::Composition => {
                [vec![Role(self.chain())], self.some(3..=3, |this| At(this.term(Sort::Element, 1)))].concat()
            }
            Rule::Decomposition => vec![At(self.between()), Number(self.random.u64(..2))],
            Rule::Substitution => {
                clause = self.substitution(sort);
                Vec::new()
            }
            Rule::Membership => {
                [self.definitions(), vec![Concept(self.concept(Sort::Value, 1)), At(self.literal())]].concat()
            }
            Rule::Emptiness | Rule::Scarcity => {
                let start = if rule == Rule::Scarcity {
                    self.counted(Sort::Value).0
                } else {
                    vec![At(self.term(Sort::Value, 1))]
                };
                [self.definitions(), start, self.some(0..=3, |this| Concept(this.concept(Sort::Value, 0)))].concat()
            }
            Rule::Instance => {
                let pairs = self.some(1..=2, |this| [At(this.variable(sort)), At(this.term(sort, 1))]);
                [vec![Argument::Step(self.earlier())], pairs.concat()].concat()
            }
            Rule::Resolution => {
                let cited;
                (cited, clause) = self.resolution();
                cited
            }
        };
        if self.one_in(10) && !arguments.is_empty() {
            let strays = [At(self.any_term()), Concept(self.concept(sort, 1)), Role(self.role(sort)), Number(1)];
            let position = self.random.usize(..arguments.len());
            arguments[position] = self.random.choice(strays).unwrap();
        }
        clause.extend(self.checker.allowed(rule, &arguments, &clause).unwrap_or_default());
        Step { rule, arguments, clause }
    }
}
