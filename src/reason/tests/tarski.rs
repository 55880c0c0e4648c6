//! The two meanings of an axiom against each other: the evaluator, and Tarski's definition of truth on the translation.

use proptest::prelude::*;

use crate::budget::Budget;
use crate::crosscheck::random::tests::{Draw, Feature, Rich, for_all, seed};
use crate::evidence::model::{Element, Evaluator, Interpretation};
use crate::fol::{Counting, Formula, Formulas, Node, Predicate, Style, Term, Translator, Var};
use crate::ontology::{Axiom, Concept, DataRole, Key, Ontology, Part, Role, pairs};
use crate::problem::{Values, normal};
use crate::syntax::{Names, Naming};

/// An interpretation, and an axiom that may or may not hold in it.
struct Trial {
    ontology: Ontology,
    axiom: Axiom,
    values: Values,
    interpretation: Interpretation,
}

impl std::fmt::Debug for Trial {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let names = Names::new(&self.ontology.vocabulary, Naming::Auto, "");
        self.ontology.axioms.iter().try_for_each(|axiom| writeln!(f, "{}", names.axiom(axiom)))?;
        write!(f, "{:?} {:?}", self.interpretation.assignments(), self.interpretation.facts())
    }
}

fn trials(
    sizes: std::ops::RangeInclusive<u32>,
    unwanted: &'static [Feature],
    draw: Draw<Axiom>,
) -> impl Strategy<Value = Trial> {
    (seed(), sizes).prop_map(move |(seed, size)| {
        let mut rich = Rich::without(seed, unwanted);
        let axiom = rich.axiom_of(draw);
        let ontology = rich.ontology(std::slice::from_ref(&axiom));
        let values = Values::of(ontology.axioms.iter(), 0, &Budget::unlimited());
        Trial { interpretation: rich.interpretation(size, &values.cells.values), ontology, axiom, values }
    })
}

/// Tarski's definition of truth, with no cleverness.
impl Trial {
    fn is_named(&self, x: Element) -> bool {
        self.ontology.vocabulary.named_individuals().any(|a| self.interpretation.individuals[&a] == x)
    }

    fn satisfies(&self, formulas: &Formulas, formula: Formula, bindings: &[(Var, u32)]) -> bool {
        let Trial { interpretation, values: Values { cells, definitions, .. }, .. } = self;
        let holds = |f: &Formula| self.satisfies(formulas, *f, bindings);
        let term = |term: &Term| match *term {
            Term::Var(x) => bindings.iter().rfind(|binding| binding.0 == x).unwrap().1,
            Term::Individual(a) => interpretation.individuals[&a],
            Term::Literal(i) => cells.position(formulas.literals[i as usize].value()) as u32,
            Term::Application(_) => panic!("no axiom of OWL has a function"),
        };
        let value = |t: &Term| &cells.values[term(t) as usize];
        let instances = |x: Var, body: Formula| {
            let count = if x.is_data() { cells.values.len() } else { interpretation.size };
            (0..count as u32).map(move |e| self.satisfies(formulas, body, &[bindings, &[(x, e)]].concat()))
        };
        match &formulas[formula] {
            Node::Constant(truth) => *truth,
            Node::Atom(Predicate::Named, x, _) => self.is_named(term(x)),
            Node::Atom(Predicate::Concept(a), x, _) => interpretation.instances(*a).contains(&term(x)),
            Node::Atom(Predicate::Role(r), x, Some(y)) => {
                let pair = (term(x), term(y));
                interpretation.edges(*r).any(|edge| edge == pair)
            }
            Node::Atom(Predicate::DataRole(d), x, Some(v)) => {
                interpretation.values(*d).iter().any(|pair| pair.0 == term(x) && pair.1 == *value(v))
            }
            Node::Atom(Predicate::Range(i), v, _) => definitions.contains(&formulas.ranges[*i as usize], value(v)),
            Node::Equal(s, t) => term(s) == term(t),
            Node::Distinct(terms) => pairs(terms).all(|(s, t)| term(s) != term(t)),
            Node::Not(f) => !holds(f),
            Node::And(parts) => parts.iter().all(holds),
            Node::Or(parts) => parts.iter().any(holds),
            Node::AtMostOne(parts) => parts.iter().filter(|part| holds(part)).count() < 2,
            Node::Implies(f, g) => !holds(f) || holds(g),
            Node::Iff(f, g) => holds(f) == holds(g),
            Node::ForAll(x, body) => instances(*x, *body).all(|truth| truth),
            Node::Exists(x, body) => instances(*x, *body).any(|truth| truth),
            Node::AtLeast(n, x, body) => instances(*x, *body).filter(|&truth| truth).count() as u64 >= *n,
            other => panic!("{other:?}"),
        }
    }

    fn is_true(&self, style: Style, counting: Counting) -> bool {
        let mut translator = Translator::new(style, counting);
        let sentence = translator.axiom(&self.axiom).unwrap();
        self.satisfies(&translator.formulas, sentence, &[])
    }

    fn members(&self, concept: &Concept) -> Vec<Element> {
        let mut translator = Translator::new(Style::Pi, Counting::Quantifiers);
        let (formula, x) =
            (translator.unfolded_concept(concept, usize::MAX).unwrap(), Var { letter: 'x', index: None });
        self.interpretation.domain().filter(|&e| self.satisfies(&translator.formulas, formula, &[(x, e)])).collect()
    }

    /// A key as OWL 2 defines it. The evaluator and the translation both make a rule of it, in one and the same way.
    fn is_key(&self, key: &Key) -> bool {
        let evaluator = self.evaluator();
        let share_element = |r: &Role, x, y| {
            evaluator.successors(r, x).iter().any(|z| self.is_named(*z) && evaluator.successors(r, y).contains(z))
        };
        let share_value = |d: DataRole, x, y| {
            self.values.cells.values.iter().any(|v| evaluator.has_value(d, x, v) && evaluator.has_value(d, y, v))
        };
        let named = Vec::from_iter(self.members(&key.concept).into_iter().filter(|&x| self.is_named(x)));
        !pairs(&named).any(|(&x, &y)| {
            key.roles.iter().all(|r| share_element(r, x, y)) && key.data_roles.iter().all(|&d| share_value(d, x, y))
        })
    }

    fn evaluator(&self) -> Evaluator<'_> {
        Evaluator::new(&self.interpretation, &self.ontology.vocabulary, &self.values.definitions)
    }

    /// Compares the axiom and each concept in it, and gives the axiom's truth.
    fn compare(&self) -> bool {
        let (evaluator, truth) = (self.evaluator(), self.is_true(Style::Pi, Counting::Quantifiers));
        assert_eq!(evaluator.holds(&self.axiom), truth);
        self.axiom.walk(&mut |part| {
            if let Part::Concept(concept) = part {
                assert_eq!(evaluator.extension(concept), self.members(concept), "{concept:?}");
            }
        });
        if let Axiom::Key(key) = &self.axiom {
            assert_eq!(self.is_key(key), truth);
        }
        assert!(evaluator.is_sure());
        truth
    }
}

#[test]
fn the_evaluator_agrees_with_tarski_on_the_translation() {
    // Of keys, rules and the other axioms: how many were false, and how many true.
    let mut outcomes = [[0; 2]; 3];
    for_all(40_000, prop_oneof![4 => trials(1..=4, &[], Rich::axiom), 1 => trials(2..=4, &[], Rich::key)], |trial| {
        let kind = match trial.axiom {
            Axiom::Key(_) => 0,
            Axiom::Rule(_) => 1,
            _ => 2,
        };
        outcomes[kind][usize::from(trial.compare())] += 1;
    });
    assert!(outcomes.as_flattened().iter().all(|&count| count > 100), "{outcomes:?}");
}

/// The evaluator changes its methods with the sizes of the domain, of a class and of a relation.
#[test]
fn the_evaluator_agrees_with_tarski_on_larger_domains() {
    for_all(1500, trials(8..=44, &[Feature::Rules, Feature::BeyondOwl], Rich::axiom), |trial| _ = trial.compare());
}

#[test]
fn expanded_counting_and_the_normal_forms_keep_the_truth() {
    for_all(3000, trials(1..=3, &[], Rich::axiom), |trial| {
        let (evaluator, axiom) = (trial.evaluator(), &trial.axiom);
        let truth = evaluator.holds(axiom);
        // An expansion has a variable for each value that it counts.
        if trial.values.cells.values.len() < 8 {
            assert_eq!([Style::Pi, Style::Tau].map(|style| trial.is_true(style, Counting::Expanded)), [truth; 2]);
        }
        let nnf = normal::axiom_nnf(axiom);
        nnf.walk(&mut |part| {
            if let Part::Concept(Concept::Not(inner)) = part {
                assert!(matches!(**inner, Concept::Name(_) | Concept::OneOf(_) | Concept::HasSelf(_)), "{nnf:?}");
            }
        });
        assert_eq!(evaluator.holds(&nnf), truth);
        assert_eq!(normal::internalize(axiom).iter().all(|part| evaluator.holds(part)), truth);
    });
}
