//! Justifying an application of a key or a SWRL rule: the variable binding is recovered from the facts that matched,
//! which are in the order of the body's patterns, and the axiom is instantiated with it as candidate clauses.

use super::candidates::Candidates;
use super::facts::Replay;
use super::instantiation::Instantiated;
use crate::engine::chase::fact::Fact;
use crate::engine::program::table::{Id, Table};
use crate::engine::program::{Join, Origin, Pattern, Variable};
use crate::evidence::certificate::Argument::{Claim, Number, Premise, Term as At};
use crate::evidence::certificate::{self, Formula, Lit, Rule, Shape, Sort, Term, TermId};
use crate::ontology::{Argument, Axiom, Name};

type Bindings = Table<Variable, Option<TermId>>;

impl Replay<'_, '_, '_> {
    /// The variables of the origin in their order in a certificate, if it is a key or a rule that a step can cite.
    pub(super) fn variables_of(&self, origin: Origin) -> Option<Vec<(Name, bool)>> {
        let Origin::Axiom(axiom) = origin else { return None };
        match self.chase.program.problem.axioms[axiom.index()] {
            _ if self.certifier.is_assumed(origin) && self.certifier.assumed.denied.is_none() => None,
            Axiom::Key(key) => Some(key.as_rule().variables()),
            Axiom::Rule(rule) => Some(rule.variables()),
            _ => None,
        }
    }

    pub(super) fn instantiate_join(
        &mut self,
        candidates: &mut Candidates,
        given: &[Fact],
        options: &[Fact],
        origin: Origin,
    ) -> Instantiated {
        let variables = self.variables_of(origin).unwrap_or_default();
        for join in self.chase.program.joins.iter().filter(|join| join.origin == origin) {
            let Some(bindings) = self.bindings(candidates, join, given) else { continue };
            for (&head, &option) in join.heads.iter().flat_map(|head| options.iter().map(move |option| (head, option)))
            {
                if let (Pattern::Value(_, _, v), Fact::Value(..)) = (head, option) {
                    bindings[v].into_iter().try_for_each(|v| self.instantiate_having(candidates, option, v))?;
                }
            }
            self.instantiate_instance(candidates, join, &bindings, &variables)?;
        }
        Ok(())
    }

    /// The terms for the join's variables, if these facts are a match of its body.
    fn bindings(&mut self, candidates: &mut Candidates, join: &Join, given: &[Fact]) -> Option<Bindings> {
        let (mut bindings, mut given): (Bindings, _) = (join.arguments.iter().map(|_| None).collect(), given.iter());
        let mut held = Vec::new();
        for &pattern in join.body.iter().filter(|pattern| !matches!(pattern, Pattern::InRange(..) | Pattern::Same(..)))
        {
            let terms = match (pattern, *given.next()?) {
                (Pattern::Has(_, atom), Fact::Has(x, other)) if atom == other => [self.element(x); 2],
                (Pattern::Edge(link, ..), Fact::Edge(role, x, y)) if link.role() == role => {
                    <[_; 2]>::from(link.oriented((x, y))).map(|end| self.element(end))
                }
                (Pattern::Value(role, _, v), fact @ Fact::Value(other, x, value)) if role == other => {
                    held.push((v, value));
                    [self.element(x), self.held(candidates, fact)?.0]
                }
                _ => return None,
            };
            pattern
                .variables()
                .into_iter()
                .zip(terms)
                .for_each(|(variable, term)| _ = bindings[variable].get_or_insert(term));
        }
        for (variable, argument) in bindings.ids().zip(&join.arguments) {
            if let (None, Argument::Literal(literal)) = (bindings[variable], argument) {
                bindings[variable] = Some(self.dictionary().term(Term::Literal(literal.value().clone())));
            }
        }
        let dictionary = &mut self.certifier.derivation.checker.dictionary;
        let known = |v: Variable| if let Term::Literal(value) = &dictionary[bindings[v]?] { Some(value) } else { None };
        for (variable, value) in join.compute(known)? {
            bindings[variable] = Some(dictionary.term(Term::Literal(value)));
        }
        // The joins for the atoms of one head have the same facts, and differ in their ranges.
        let (chase, program) = (self.chase, self.chase.program);
        let is_in = |(v, range)| match (held.iter().find(|it| it.0 == v), bindings[v].map(|term| &dictionary[term])) {
            (Some(&(_, value)), _) => chase.computed.is_in(value, range, program),
            (_, Some(Term::Literal(value))) => {
                program.problem.values.definitions.contains(&program.written_ranges[range], value)
            }
            _ => true,
        };
        let range = |pattern: &Pattern| if let Pattern::InRange(v, range) = *pattern { Some((v, range)) } else { None };
        let mut ranges = join.body.iter().filter_map(range).chain(join.ranges.iter().copied());
        (given.next().is_none() && ranges.all(is_in)).then_some(bindings)
    }

    fn instantiate_instance(
        &mut self,
        candidates: &mut Candidates,
        join: &Join,
        bindings: &Bindings,
        variables: &[(Name, bool)],
    ) -> Instantiated {
        let bound = |argument: &Argument| bindings[join.variable(argument)?];
        let (mut terms, premise) = (Vec::new(), self.certifier.premise(join.origin)?);
        for &(name, _) in variables {
            terms.push(bound(&Argument::Variable(name)).unwrap_or_else(|| self.any_named(candidates)));
        }
        let checker = &mut self.certifier.derivation.checker;
        let (rule, mut arguments, formulas) = match (premise, self.certifier.assumed.denied) {
            (Some(premise), _) => {
                let formulas = checker.meaning(premise)?.clauses[join.head].clone();
                (Rule::Axiom, vec![Premise(premise), Number(join.head as u64)], formulas)
            }
            (None, Some(claim)) => (Rule::Exhibit, vec![Claim(claim)], checker.denial(claim)?.clauses[0].clone()),
            (None, None) => return Ok(()),
        };
        let mut clause: Vec<Lit> = formulas.iter().map(|&formula| checker.dictionary.spell(formula, &terms)).collect();
        clause.extend(
            self.certifier.assumed.denied.filter(|_| premise.is_none()).map(|it| Lit::of(certificate::Fact::Claim(it))),
        );
        arguments.extend(terms.iter().copied().map(At));
        candidates.rule(rule, arguments, clause);

        // A constant is matched by an element that is equal to it, and need not be the same term.
        let mut stand_ins = Vec::new();
        for (argument, (_, &term)) in join.arguments.iter().zip(bindings.iter()) {
            let constant = match argument {
                Argument::Individual(a) => Term::Individual(*a),
                Argument::Literal(literal) => Term::Literal(literal.value().clone()),
                Argument::Variable(_) => continue,
            };
            stand_ins.extend(term.map(|term| [self.dictionary().term(constant), term]));
        }
        formulas.into_iter().try_for_each(|formula| self.instantiate_formula(candidates, formula, &terms, &stand_ins))
    }

    /// That the formula of the rule fails where it fails of the elements that matched.
    fn instantiate_formula(
        &mut self,
        candidates: &mut Candidates,
        formula: Formula,
        terms: &[TermId],
        stand_ins: &[[TermId; 2]],
    ) -> Instantiated {
        let has_value_elements = self.chase.program.individuals.iter().any(|(_, it)| it.value.is_some());
        let dictionary = &self.certifier.derivation.checker.dictionary;
        let (Formula::Has(_, x @ y) | Formula::Edge(_, x, y) | Formula::Same(_, x, y)) = formula;
        let stated = [x, y].map(|it| if let Term::Variable(_, i) = dictionary[it] { terms[i as usize] } else { it });
        let matched = [(x, stated[0]), (y, stated[1])]
            .map(|(it, own)| stand_ins.iter().find(|pair| pair[0] == it).map_or(own, |pair| pair[1]));
        let lit = |x, y| match formula {
            Formula::Has(concept, _) => dictionary.has(concept, x),
            Formula::Edge(role, ..) => dictionary.edge(role, x, y),
            Formula::Same(holds, ..) => Lit::same(x, y).signed(holds),
        };
        candidates.substitution([stated[0], matched[0]], lit(stated[0], stated[1]), lit(matched[0], stated[1]));
        candidates.substitution([stated[1], matched[1]], lit(matched[0], stated[1]), lit(matched[0], matched[1]));
        match formula {
            Formula::Has(range, _) if dictionary.sort(stated[0]) == Sort::Value && !has_value_elements => {
                self.instantiate_in_range(candidates, stated[0], !range)
            }
            _ => Ok(()),
        }
    }

    /// A named individual, for a variable that is only in another atom of the head.
    fn any_named(&mut self, candidates: &mut Candidates) -> TermId {
        let program = self.chase.program;
        let named = program.individuals.iter().find(|(_, it)| program.problem.named.first() == Some(&it.name));
        let term = named.map_or(self.certifier.variables[0], |(x, _)| self.element(x));
        self.instantiate_named(candidates, term);
        term
    }

    pub(super) fn instantiate_named(&mut self, candidates: &mut Candidates, term: TermId) {
        if let Term::Individual(_) = self.dictionary()[term] {
            let named = self.dictionary().shape(Shape::Named);
            candidates.rule(Rule::Named, vec![At(term)], vec![self.dictionary().has(named, term)]);
        }
    }
}
