//! The clauses that the checker wants for a goal, and the denial of each as axioms for the chase.

use super::chase::{Assumed, Derivation};
use crate::data::{DataRange, Literal, Value};
use crate::evidence::certificate::{
    ConceptId, Dictionary, Fact, Formula, Lit, Rejection, Relation, RoleId, Shape, Sort, StepId, Term, TermId,
};
use crate::ontology::{self, Atom, Axiom, Bound, Concept, DataRole, Name, Role};
use crate::problem::{Negation, Problem};

/// The datatype of the literals that stand for variables. Nothing is known of the value of such a literal.
const VARIABLES: &str = "http://example.org/dlfol#variable";

/// A clause of a goal.
pub struct Case {
    pub clause: Vec<Lit>,
    formulas: Vec<Formula>,
}

impl Case {
    /// `None` if the clause speaks of a claim.
    pub fn of(clause: Vec<Lit>) -> Option<Case> {
        let formula = |lit: &Lit| {
            let positive = match lit.fact {
                Fact::Has(concept, x) => Formula::Has(concept, x),
                Fact::Edge(relation, x, y) => {
                    Formula::Edge(RoleId { relation, is_inverse: false, is_negated: false }, x, y)
                }
                Fact::Same(x, y) => Formula::Same(true, x, y),
                Fact::True | Fact::Claim(_) => return None,
            };
            Some(if lit.is_positive { positive } else { !positive })
        };
        Some(Case { formulas: clause.iter().map(formula).collect::<Option<_>>()?, clause })
    }
}

/// Those that are not trivial, in the checker's order.
pub fn clauses(goal: &Axiom, dictionary: &mut Dictionary) -> Vec<Case> {
    let meaning = dictionary.meaning(goal);
    let case = |formulas: Vec<Formula>| Case {
        clause: formulas.iter().map(|&formula| dictionary.spell(formula, &meaning.variables)).collect(),
        formulas,
    };
    meaning.all_clauses().map(case).filter(|case| !case.clause.contains(&Lit::TRUE)).collect()
}

/// What the negation assumes, if that is nothing, or that one element is in a concept of the ontology's own names.
pub fn failure(negation: &Negation, dictionary: &mut Dictionary) -> Option<Assumed> {
    let mut assumed = Assumed::default();
    match &negation.axioms[..] {
        [] => {}
        [assertion @ Axiom::ClassAssertion(concept, subject)] => {
            let mut auxiliaries = 0;
            assertion.for_each_name(&mut |name, _| auxiliaries += usize::from(name.is_auxiliary()));
            if auxiliaries > usize::from(subject.is_auxiliary()) {
                return None;
            }
            let x = dictionary.term(if subject.is_auxiliary() {
                Term::Variable(Sort::Element, 0)
            } else {
                Term::Individual(*subject)
            });
            assumed.individuals.insert(*subject, x);
            assumed.assertions.push((dictionary.concept(concept), x));
        }
        _ => return None,
    }
    Some(assumed)
}

/// That each formula of a case is false.
#[derive(Default)]
pub struct Denial {
    pub axioms: Vec<Axiom>,
    /// The auxiliary individuals that keys and rules apply to.
    pub named: Vec<Name>,
    pub assumed: Assumed,
    /// They lead from the denied clause to what is assumed, where those differ.
    pub steps: Vec<StepId>,
}

/// `None` if the chase has no words for it.
pub fn denial(case: &Case, derivation: &mut Derivation) -> Result<Option<Denial>, Rejection> {
    let (mut denial, mut open) = (Denial::default(), Vec::from_iter(case.formulas.iter().map(|&formula| !formula)));
    while let Some(formula) = open.pop() {
        let dictionary = &mut derivation.checker.dictionary;
        let (concept, x) = match formula {
            Formula::Has(concept, x) => (concept, x),
            Formula::Same(holds, x, y) => (signed(dictionary.shape(Shape::Is(y)), holds), x),
            Formula::Edge(role, x, z) => match dictionary[role.relation] {
                Relation::Chain(r, s) if !role.is_negated => {
                    let y = dictionary.term(Term::Between(role, x, z));
                    denial.steps.extend(derivation.decompose(y)?);
                    open.extend([Formula::Edge(r, x, y), Formula::Edge(s, y, z)]);
                    continue;
                }
                _ => {
                    let target = dictionary.shape(Shape::Is(z));
                    (signed(dictionary.at_least(1, RoleId { is_negated: false, ..role }, target), !role.is_negated), x)
                }
            },
        };
        if denial.assume(concept, x, dictionary).is_none() {
            return Ok(None);
        }
    }
    Ok(Some(denial))
}

/// Whether a chase that assumes the concept will mean that very one. It flattens and sorts each conjunction, and in a
/// filler that makes another restriction.
pub fn is_restated_alike(concept: ConceptId, is_in_filler: bool, dictionary: &Dictionary) -> bool {
    match &dictionary[concept] {
        Shape::AtLeast(_, _, filler) => is_restated_alike(*filler, true, dictionary),
        Shape::And(parts) => {
            let is_nested = |part: &ConceptId| part.is_positive() && matches!(dictionary[*part], Shape::And(_));
            let is_flat = parts.is_sorted_by(|a, b| a < b) && !parts.iter().any(is_nested);
            (is_flat || !is_in_filler) && parts.iter().all(|&part| is_restated_alike(part, is_in_filler, dictionary))
        }
        _ => true,
    }
}

fn signed(concept: ConceptId, is_kept: bool) -> ConceptId {
    if is_kept { concept } else { !concept }
}

impl Denial {
    /// The axioms, for a part of the problem's premises.
    pub fn negation(&self, problem: &Problem) -> Negation {
        // A rule may need there to be a named individual, although no premise of that part has one.
        let named = self.named.iter().chain(problem.named.iter().find(|name| !name.is_auxiliary()));
        Negation::of_axioms(self.axioms.clone(), named.copied().collect())
    }

    fn assume(&mut self, concept: ConceptId, x: TermId, dictionary: &Dictionary) -> Option<()> {
        self.assumed.assertions.push((concept, x));
        let axiom = if dictionary.sort(x) == Sort::Value {
            let atom = Atom::DataRange(
                self.range(concept, dictionary)?,
                ontology::Argument::Literal(self.literal(x, dictionary)),
            );
            Axiom::Rule(Box::new(ontology::Rule { body: Vec::new(), head: vec![atom], dl_safe: false }))
        } else if dictionary[concept] == Shape::Named {
            let name = self.individual(x, dictionary);
            self.named.push(name);
            return Some(());
        } else {
            Axiom::ClassAssertion(self.concept(concept, dictionary)?, self.individual(x, dictionary))
        };
        self.axioms.push(axiom);
        Some(())
    }

    fn individual(&mut self, term: TermId, dictionary: &Dictionary) -> Name {
        if let Term::Individual(name) = dictionary[term] {
            return name;
        }
        let individuals = &mut self.assumed.individuals;
        let known = individuals.iter().find(|&(_, &other)| other == term).map(|(&name, _)| name);
        let name = known.unwrap_or(Name::auxiliary(individuals.len() + 1));
        individuals.insert(name, term);
        name
    }

    fn literal(&mut self, term: TermId, dictionary: &Dictionary) -> Literal {
        match &dictionary[term] {
            Term::Literal(value) => Literal::of(value.clone()),
            variable => {
                let value = Value::Opaque(VARIABLES.into(), format!("{variable:?}"));
                self.assumed.values.insert(value.clone(), term);
                Literal::of(value)
            }
        }
    }

    fn concept(&mut self, concept: ConceptId, dictionary: &Dictionary) -> Option<Concept> {
        let positive = match dictionary[concept] {
            Shape::Top => Concept::Top,
            Shape::Class(class) => Concept::Name(class),
            Shape::Is(term) => Concept::OneOf(vec![self.individual(term, dictionary)]),
            Shape::And(ref parts) => {
                Concept::And(parts.iter().map(|&part| self.concept(part, dictionary)).collect::<Option<_>>()?)
            }
            Shape::Loop(loops) => Concept::HasSelf(role(loops, dictionary)?),
            Shape::AtLeast(n, along, filler) => match data_role(along, dictionary) {
                Some(along) => Concept::DataCount(Bound::AtLeast, n, along, Box::new(self.range(filler, dictionary)?)),
                None => Concept::count(Bound::AtLeast, n, role(along, dictionary)?, self.concept(filler, dictionary)?),
            },
            Shape::Range(_) | Shape::Named | Shape::Mark(_) | Shape::Ratio(..) => return None,
        };
        Some(if concept.is_positive() { positive } else { positive.negated() })
    }

    fn range(&mut self, concept: ConceptId, dictionary: &Dictionary) -> Option<DataRange> {
        let positive = match &dictionary[concept] {
            Shape::Top => DataRange::ANY,
            Shape::Range(range) => range.clone(),
            Shape::Is(term) => DataRange::OneOf(vec![self.literal(*term, dictionary)]),
            Shape::And(parts) => {
                DataRange::And(parts.iter().map(|&part| self.range(part, dictionary)).collect::<Option<_>>()?)
            }
            _ => return None,
        };
        Some(if concept.is_positive() { positive } else { positive.complement() })
    }
}

fn role(role: RoleId, dictionary: &Dictionary) -> Option<Role> {
    let positive = match dictionary[role.relation] {
        Relation::Name(_, name) if role.is_inverse => Role::Inverse(name),
        Relation::Name(_, name) => Role::Name(name),
        Relation::Universal(_) => return Some(if role.is_negated { Role::Empty } else { Role::Universal }),
        Relation::Chain(r, s) if !role.is_inverse => {
            Role::Compose(Box::new(self::role(r, dictionary)?), Box::new(self::role(s, dictionary)?))
        }
        Relation::Chain(..) => return None,
    };
    Some(if role.is_negated { Role::Not(Box::new(positive)) } else { positive })
}

fn data_role(role: RoleId, dictionary: &Dictionary) -> Option<DataRole> {
    match dictionary[role.relation] {
        Relation::Name(Sort::Value, name) => Some(DataRole::Name(name)),
        Relation::Universal(Sort::Value) => Some(if role.is_negated { DataRole::Empty } else { DataRole::Universal }),
        _ => None,
    }
}
