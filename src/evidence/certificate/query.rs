//! Whether claims, denials and one model settle a conjunctive query. An answer holds in every model, so only the tuples
//! that this one does not refute have to be looked at.

use rustc_hash::{FxHashMap, FxHashSet};

use super::accepted::{Judged, MustStop};
use super::checker::Checker;
use super::dictionary::Lit;
use super::question::Conjunct;
use super::step::Rejection;
use crate::data::{Definitions, Literal};
use crate::evidence::model::{Element, Interpretation};
use crate::ontology::{Argument, Axiom, Concept, DataRole, Goal, Kind, Name, Vocabulary};

/// Each conjunct and each variable takes a frame of the stack.
const MAX_QUERY_SIZE: usize = 1000;
/// A term of an answer counts as so many literals. Few claims can give many answers, and they are all kept.
const WORK_OF_A_TERM: usize = 4;

/// The certain answers of a query.
#[derive(Debug, Clone, Default)]
pub struct Tuples {
    /// As they first occur.
    pub variables: Vec<Name>,
    pub rows: Vec<Vec<Argument>>,
}

/// What the queries of a part are held against.
pub(super) struct Queries<'a> {
    vocabulary: &'a Vocabulary,
    definitions: &'a Definitions,
    model: &'a Judged<'a>,
    graph: &'a Interpretation,
    /// The named individuals of each element.
    names: FxHashMap<Element, Vec<Name>>,
    /// It spells atoms, and decides that a value is in a range under every reading, which one model cannot.
    checker: Checker<'a>,
    /// The atoms of all the claims, and those of each denial.
    claimed: FxHashSet<Lit>,
    denied: FxHashSet<Vec<Lit>>,
    must_stop: MustStop<'a>,
}

struct Search<'s, 'a> {
    queries: &'s mut Queries<'a>,
    conjuncts: &'s [Conjunct],
    /// For each conjunct, how many variables it and the earlier ones have.
    bound: Vec<usize>,
    /// Those of the first variables.
    terms: Vec<Argument>,
    found: Tuples,
}

impl Checker<'_> {
    /// The atoms of an assertion without anonymous individuals, each in its one spelling.
    fn atoms(&mut self, assertion: &Axiom) -> Option<Vec<Lit>> {
        let meaning = self.dictionary.meaning(&Goal::denial(std::slice::from_ref(assertion), self.vocabulary)?);
        meaning
            .variables
            .is_empty()
            .then(|| meaning.clauses[0].iter().map(|&it| !self.dictionary.spell(it, &[])).collect())
    }
}

impl<'a> Queries<'a> {
    /// `None` if the model has no individuals. The checker has the ontology's axioms, and nothing else yet.
    pub fn new(
        model: &'a Judged<'a>,
        mut checker: Checker<'a>,
        definitions: &'a Definitions,
        [claims, denials]: [&[&Axiom]; 2],
        must_stop: MustStop<'a>,
    ) -> Option<Self> {
        let (vocabulary, graph, mut names) = (checker.vocabulary, model.graph()?, FxHashMap::<_, Vec<_>>::default());
        vocabulary.named_individuals().for_each(|a| names.entry(graph.individuals[&a]).or_default().push(a));
        checker.quote_definitions().ok()?;
        let [claimed, denied] = [claims, denials].map(|axioms| {
            Vec::from_iter(axioms.iter().take_while(|_| !must_stop()).filter_map(|it| checker.atoms(it)))
        });
        let (claimed, denied) =
            (claimed.into_iter().flatten().chain([Lit::TRUE]).collect(), denied.into_iter().collect());
        Some(Queries { vocabulary, definitions, model, graph, names, checker, claimed, denied, must_stop })
    }

    pub fn settle(&mut self, conjuncts: &[Conjunct]) -> Result<Tuples, Rejection> {
        Rejection::unless(conjuncts.len() <= MAX_QUERY_SIZE, "the query is too large")?;
        // Each with whether it stands for a value.
        let (mut variables, mut bound) = (Vec::<(Name, bool)>::new(), Vec::new());
        for conjunct in conjuncts {
            let mut own = Vec::new();
            conjunct.mention().for_each_name(&mut |name, _| own.push((name, false)));
            own.retain(|it| self.vocabulary.is_anonymous(it.0));
            let is_misplaced = |name, kind| kind != Kind::Individual && self.vocabulary.is_anonymous(name);
            Rejection::unless(!conjunct.mention().has_name(is_misplaced), "a class or a property is anonymous")?;
            match conjunct {
                // With a term twice, a longer list would be read as a set.
                Conjunct::Assertion(Axiom::Same(names) | Axiom::Different(names)) => {
                    Rejection::unless(names.len() == 2, "a conjunct does not compare two individuals")?;
                }
                Conjunct::Assertion(axiom) => Rejection::unless(axiom.is_assertion(), "a conjunct is no assertion")?,
                Conjunct::Value { variable, .. } => own.push((*variable, true)),
                Conjunct::Range { variable, .. } => {
                    Rejection::unless(variables.contains(&(*variable, true)), "no earlier conjunct has this value")?;
                }
            }
            for variable in own {
                variables.extend((!variables.contains(&variable)).then_some(variable));
                Rejection::unless(variables.len() <= MAX_QUERY_SIZE, "the query is too large")?;
                Rejection::unless(!variables.contains(&(variable.0, !variable.1)), "a variable is of both sorts")?;
            }
            bound.push(variables.len());
        }
        let found = Tuples { variables: variables.into_iter().map(|it| it.0).collect(), rows: Vec::new() };
        let mut search = Search { queries: self, conjuncts, bound, terms: Vec::new(), found };
        search.extend(0)?;
        Ok(search.found)
    }

    fn names_of(&self, elements: impl IntoIterator<Item = Element>) -> Vec<Argument> {
        let names = elements.into_iter().filter_map(|x| self.names.get(&x)).flatten();
        names.copied().map(Argument::Individual).collect()
    }
}

impl Search<'_, '_> {
    fn term(&self, variable: Name) -> Option<&Argument> {
        self.terms.get(self.found.variables.iter().position(|&it| it == variable)?)
    }

    /// The individual that the name is, or that it stands for so far.
    fn individual(&self, name: Name) -> Option<Name> {
        match self.term(name) {
            Some(Argument::Individual(it)) => Some(*it),
            _ => Some(name).filter(|&it| !self.queries.vocabulary.is_anonymous(it)),
        }
    }

    fn literal(&self, variable: Name) -> Result<&Literal, Rejection> {
        let Some(Argument::Literal(literal)) = self.term(variable) else { return Err(Rejection("it is no value")) };
        Ok(literal)
    }

    /// The terms for the next variable, but for those with which the conjunct is false in the model.
    fn choices(&self, conjunct: &Conjunct) -> Vec<Argument> {
        let (Queries { model, graph, .. }, next) = (&*self.queries, self.found.variables[self.terms.len()]);
        // The other end of a pair, if the variable is at this one.
        let across = |own: Name, other: Name| self.individual(other).filter(|_| own == next);
        let linked = match conjunct {
            Conjunct::Value { role, individual, variable } if *variable == next => {
                let element = self.individual(*individual).map(|it| graph.individuals[&it]);
                let values = element.into_iter().flat_map(|x| graph.values_of(*role, x));
                return values.map(|it| Argument::Literal(Literal::of(it.1.clone()))).collect();
            }
            Conjunct::Assertion(Axiom::RoleAssertion(role, a, b)) => across(*b, *a)
                .map(|a| model.successors(role, a))
                .or_else(|| across(*a, *b).map(|b| model.successors(&role.inverse(), b))),
            Conjunct::Assertion(Axiom::ClassAssertion(concept, a)) if *a == next => {
                let mut mention = Axiom::SubClass(concept.clone(), Concept::Top);
                mention.rename(|name| self.individual(name).unwrap_or(name));
                let is_ground = !mention.has_name(|name, _| self.queries.vocabulary.is_anonymous(name));
                if let (Axiom::SubClass(it, _), true) = (mention, is_ground) {
                    Some(model.extension(&it))
                } else {
                    None
                }
            }
            Conjunct::Assertion(Axiom::Same(names)) => {
                across(names[0], names[1]).or(across(names[1], names[0])).map(|it| vec![graph.individuals[&it]])
            }
            _ => None,
        };
        let all = || self.queries.vocabulary.named_individuals().map(Argument::Individual).collect();
        linked.map_or_else(all, |elements| self.queries.names_of(elements))
    }

    /// The assertion that the conjunct is with the terms so far, which are those of all its variables. A range has none.
    fn instance(&self, conjunct: &Conjunct) -> Result<Option<Axiom>, Rejection> {
        let mut axiom = match conjunct {
            Conjunct::Assertion(axiom) => axiom.clone(),
            Conjunct::Value { role, individual, variable } => {
                Axiom::DataAssertion(DataRole::Name(*role), *individual, self.literal(*variable)?.clone())
            }
            Conjunct::Range { .. } => return Ok(None),
        };
        axiom.rename(|name| self.individual(name).unwrap_or(name));
        Ok(Some(axiom))
    }

    fn is_refuted(&mut self, conjunct: &Conjunct) -> Result<bool, Rejection> {
        if let Conjunct::Range { variable, range } = conjunct {
            return Ok(!self.queries.definitions.contains(range, self.literal(*variable)?.value()));
        }
        let (instance, Queries { model, checker, denied, .. }) = (self.instance(conjunct)?, &mut *self.queries);
        Ok(instance.is_some_and(|axiom| {
            let is_denied = !denied.is_empty() && checker.atoms(&axiom).is_some_and(|it| denied.contains(&it));
            is_denied || model.refutes(&Goal::Axiom(axiom))
        }))
    }

    fn is_given(&mut self, conjunct: &Conjunct) -> Result<bool, Rejection> {
        if let Conjunct::Range { variable, range } = conjunct {
            let value = self.literal(*variable)?.value().clone();
            return Ok(self.queries.checker.is_member(value, range));
        }
        let atoms = self.instance(conjunct)?.and_then(|axiom| self.queries.checker.atoms(&axiom));
        Ok(atoms.is_some_and(|atoms| atoms.iter().all(|it| self.queries.claimed.contains(it))))
    }

    /// Goes through the tuples that begin with the terms so far, and that no conjunct before this one refutes.
    fn extend(&mut self, position: usize) -> Result<(), Rejection> {
        if (self.queries.must_stop)() {
            return Err(Rejection::STOPPED);
        }
        let Some(conjunct) = self.conjuncts.get(position) else {
            for conjunct in self.conjuncts {
                let why = "a tuple of the query has neither claims nor a countermodel";
                Rejection::unless(self.is_given(conjunct)?, why)?;
            }
            self.queries.checker.spend(WORK_OF_A_TERM * self.terms.len())?;
            self.found.rows.push(self.terms.clone());
            return Ok(());
        };
        if self.terms.len() >= self.bound[position] {
            return if self.is_refuted(conjunct)? { Ok(()) } else { self.extend(position + 1) };
        }
        for term in self.choices(conjunct) {
            self.terms.push(term);
            self.extend(position)?;
            self.terms.pop();
        }
        Ok(())
    }
}
