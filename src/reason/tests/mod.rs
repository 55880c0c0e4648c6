//! Seeded properties that hold the independent parts against each other.

use std::time::Duration;

use super::*;
use crate::budget::Budget;
use crate::crosscheck::random::{Generator, Logic};
use crate::data::Definitions;
use crate::engine::prove::Prover;
use crate::engine::search::{Search, Solver};
use crate::evidence::model::{Evaluator, Facts, Interpretation, Model};
use crate::fol::{Counting, Formula, Formulas, Node, Predicate, Style, Term, Translator, Var};
use crate::ontology::{Axiom, Concept, Goal, Ontology};
use crate::problem::{Negation, Problem, Values, normal};
use crate::syntax::read::Reading;
use crate::syntax::write::{dl, functional};
use crate::syntax::{Names, Naming};

fn generators(count: u64, logic: Logic) -> impl Iterator<Item = Generator> {
    (0..count).map(move |seed| Generator::new(seed, logic))
}

fn axioms(generator: &mut Generator, count: usize) -> Vec<Axiom> {
    (0..count).map(|_| generator.axiom()).collect()
}

/// The interpretation in which each possible fact holds as `next(2)` says, and `next(size)` places each individual.
fn interpretation(
    generator: &Generator,
    size: u32,
    values: &[crate::data::Value],
    mut next: impl FnMut(u32) -> u32,
) -> Interpretation {
    let mut facts =
        Facts { individuals: generator.individuals.iter().map(|&a| (a, next(size))).collect(), ..Facts::default() };
    for x in 0..size {
        generator.classes.iter().filter(|_| next(2) == 1).for_each(|&class| facts.add_instance(class, x));
        (0..size)
            .for_each(|y| generator.roles.iter().filter(|_| next(2) == 1).for_each(|&role| facts.add_edge(role, x, y)));
        for value in values {
            generator
                .data_roles
                .iter()
                .filter(|_| next(4) == 1)
                .for_each(|&role| facts.add_value(role, x, value.clone()));
        }
    }
    facts.over(size as usize)
}

fn holds(axioms: &[Axiom], model: &Interpretation, generator: &Generator) -> bool {
    let definitions = Definitions::default();
    let evaluator = Evaluator::new(model, &generator.blank.vocabulary, &definitions);
    axioms.iter().all(|axiom| evaluator.holds(axiom))
}

/// Tarski's definition of truth, with no cleverness.
struct Tarski<'a>(&'a Formulas, &'a Interpretation, &'a Values);

impl Tarski<'_> {
    fn term(&self, term: Term, bindings: &[(Var, u32)]) -> u32 {
        match term {
            Term::Var(x) => bindings.iter().rfind(|binding| binding.0 == x).unwrap().1,
            Term::Individual(a) => self.1.individuals[&a],
            Term::Literal(i) => self.2.cells.position(self.0.literals[i as usize].value()) as u32,
        }
    }

    fn holds(&self, formula: Formula, bindings: &[(Var, u32)]) -> bool {
        let Tarski(formulas, model, values) = self;
        let (holds, term) = (|f: &Formula| self.holds(*f, bindings), |t: &Term| self.term(*t, bindings));
        let value = |t: &Term| &values.cells.values[term(t) as usize];
        let instances = |x: Var, body: Formula| {
            let count = if x.is_data() { values.cells.values.len() } else { model.size };
            (0..count as u32).map(move |e| self.holds(body, &[bindings, &[(x, e)]].concat()))
        };
        match &formulas[formula] {
            Node::Constant(truth) => *truth,
            Node::Atom(Predicate::Concept(a), x, _) => model.instances(*a).contains(&term(x)),
            Node::Atom(Predicate::Role(r), x, Some(y)) => model.edges(*r).any(|edge| edge == (term(x), term(y))),
            Node::Atom(Predicate::DataRole(d), x, Some(v)) => model.values(*d).contains(&(term(x), value(v).clone())),
            Node::Atom(Predicate::Range(i), v, _) => {
                values.definitions.contains(&formulas.ranges[*i as usize], value(v))
            }
            Node::Equal(s, t) => term(s) == term(t),
            Node::Distinct(terms) => crate::ontology::pairs(terms).all(|(s, t)| term(s) != term(t)),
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
}

#[test]
fn translations_and_rewritings_agree_with_the_direct_semantics() {
    let mut outcomes = [0, 0];
    for mut generator in generators(600, Logic::Sroiq).chain(generators(300, Logic::SroiqD)) {
        let axiom = axioms(&mut generator, 1);
        let (values, mut random) = (Values::of(axiom.iter(), 0, &Budget::unlimited()), generator.random.fork());
        let model = interpretation(&generator, random.u32(1..=3), &values.cells.values, |n| random.u32(..n));
        let truth = holds(&axiom, &model, &generator);
        outcomes[usize::from(truth)] += 1;
        for (style, counting) in
            [(Style::Pi, Counting::Quantifiers), (Style::Pi, Counting::Expanded), (Style::Tau, Counting::Expanded)]
        {
            let mut translator = Translator::new(style, counting);
            let sentence = translator.axiom(&axiom[0]).unwrap();
            if values.cells.values.len() < 8 || counting == Counting::Quantifiers {
                assert_eq!(
                    Tarski(&translator.formulas, &model, &values).holds(sentence, &[]),
                    truth,
                    "{style:?} {axiom:?}"
                );
            }
        }
        let nnf = normal::axiom_nnf(&axiom[0]);
        nnf.walk(&mut |part| {
            if let crate::ontology::Part::Concept(Concept::Not(inner)) = part {
                assert!(matches!(**inner, Concept::Name(_) | Concept::OneOf(_) | Concept::HasSelf(_)), "{nnf:?}");
            }
        });
        assert_eq!(holds(&[nnf], &model, &generator), truth, "{axiom:?}");
        assert_eq!(holds(&normal::internalize(&axiom[0]), &model, &generator), truth, "{axiom:?}");
    }
    assert!(outcomes.iter().all(|&count| count > 200), "{outcomes:?}");
}

#[test]
fn printing_and_then_parsing_is_the_identity() {
    for mut generator in generators(300, Logic::SroiqD) {
        let written = axioms(&mut generator, 6);
        let mut ontology = generator.ontology(&written);
        ontology.remove_duplicates();
        let owl = functional::document(&ontology).unwrap();
        assert_eq!(functional::document(&Reading::default().text("owl", &owl).unwrap()).unwrap(), owl);
        // DL notation writes some of OWL's forms as others that mean the same, and from then on nothing changes.
        let through_dl = |ontology: &Ontology| {
            let text = dl::document(ontology, &Names::new(&ontology.vocabulary, Naming::Auto, ""));
            let read = Reading::default().text("dl", &text).unwrap_or_else(|error| panic!("{error}\n{text}"));
            let owl: Vec<_> = read.axioms.iter().map(|axiom| functional::axiom(axiom, &read.vocabulary)).collect();
            (read, owl)
        };
        let (first, second) = (through_dl(&ontology), through_dl(&through_dl(&ontology).0));
        assert_eq!(first.1, second.1);
        let printed = |of: &Ontology| {
            of.axioms
                .iter()
                .map(|a| Names::new(&of.vocabulary, Naming::Auto, "").axiom(a))
                .collect::<std::collections::BTreeSet<_>>()
        };
        assert_eq!(printed(&first.0), printed(&ontology));
    }
}

#[test]
fn both_solvers_agree_with_brute_force() {
    let (settings, negation, mut outcomes) = (Settings::default(), Negation::default(), [0, 0]);
    for (round, mut generator) in generators(200, Logic::Sroiq).enumerate() {
        generator.classes.truncate(2);
        generator.roles.truncate(1);
        generator.individuals.truncate(2);
        let axioms = axioms(&mut generator, 5);
        let exists = [1, 2].map(|size| {
            let nth = |mut code: u32| interpretation(&generator, size, &[], |n| (code % n, code /= n).0);
            (0..1 << if size == 1 { 3 } else { 10 }).any(|code| holds(&axioms, &nth(code), &generator))
        });
        outcomes[usize::from(exists[1])] += 1;
        let budget = settings.budget();
        let problem = Problem::new(&generator.blank.vocabulary, &axioms, &negation, &budget);
        let search = Search::new(&problem, if round % 4 == 0 { Solver::Z3 } else { Solver::Cadical });
        let found =
            |sizes, size| search.ground(sizes, &[], 1 << 20, &budget).unwrap().solve(size, u32::MAX).unwrap().is_some();
        assert_eq!(
            [found(1..=3, 1), found(2..=2, 2), found(1..=3, 2)],
            [exists[0], exists[1], exists[0] || exists[1]],
            "{axioms:?}"
        );
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}

#[test]
fn models_are_smallest_and_need_every_fact_and_justifications_need_every_axiom() {
    let settings = Settings { rounds: 2, timeout: Duration::from_secs(120), ..Settings::default() };
    let with_z3 = Settings { prover: Prover::Z3, ..settings.clone() };
    let mut outcomes = [0, 0, 0];
    for mut generator in generators(200, Logic::Sroiq).chain(generators(200, Logic::SroiqD)) {
        let (premises, goal) = (axioms(&mut generator, 7), Goal::Axiom(generator.axiom()));
        let (ontology, budget) = (generator.ontology(&premises), settings.budget());
        let negation = goal.negation(&ontology.vocabulary).unwrap();
        // The plain search has no module, no chase and no cliques.
        let has_model = |axioms: &[Axiom], size: usize| {
            let problem = Problem::new(&ontology.vocabulary, axioms, &negation, &budget);
            Search::new(&problem, Solver::Auto)
                .ground(1..=size, &[], 1 << 24, &budget)
                .unwrap()
                .solve(size, u32::MAX)
                .unwrap()
                .is_some()
        };
        match Reasoner::new(&ontology, &settings).ask(Some(&goal), &budget) {
            Evidence::Model(found) => {
                assert!(
                    found.no_model_up_to == 0 || !has_model(&premises, found.no_model_up_to),
                    "{premises:?} {goal:?}"
                );
                for fact in found.model.facts() {
                    let mut poorer = (*found.model).clone();
                    poorer.set(&fact, false);
                    assert!(Model::accept(poorer, &ontology, Some(&goal)).is_none(), "{fact:?} {premises:?} {goal:?}");
                }
                outcomes[0] += 1;
            }
            Evidence::Refutation(Justification { axioms, is_minimal }) => {
                let used: Vec<Axiom> = axioms.into_iter().map(|(axiom, _)| axiom).collect();
                assert!(!has_model(&used, 4), "{used:?} {goal:?}");
                let outcome = |axioms: &[Axiom], settings| {
                    Reasoner::new(&generator.ontology(axioms), settings).outcome(Some(&goal), &budget)
                };
                outcomes[2] += usize::from(matches!(outcome(&used, &with_z3), Outcome::Refuted));
                for i in (0..used.len()).filter(|_| is_minimal) {
                    assert!(
                        !matches!(outcome(&[&used[..i], &used[i + 1..]].concat(), &settings), Outcome::Refuted),
                        "{used:?} {goal:?}"
                    );
                }
                outcomes[1] += 1;
            }
            Evidence::None { .. } => {}
        }
    }
    let [models, refutations, confirmed_by_z3] = outcomes;
    assert!(
        models > 100 && refutations > 60 && models + refutations > 390 && confirmed_by_z3 * 10 > refutations * 9,
        "{outcomes:?}"
    );
}

#[test]
fn classification_agrees_with_single_questions() {
    let (settings, mut subsumptions) = (Settings { rounds: 1, ..Settings::default() }, 0);
    for mut generator in [Logic::El, Logic::Shiq, Logic::SroiqD].into_iter().flat_map(|logic| generators(80, logic)) {
        let axioms = axioms(&mut generator, 6);
        let ontology = generator.ontology(&axioms);
        let reasoner = Reasoner::new(&ontology, &settings);
        let Ok(taxonomy) = reasoner.classify(true) else { continue };
        for (entry, &class) in
            taxonomy.entries.iter().flat_map(|entry| generator.classes.iter().map(move |class| (entry, class)))
        {
            let is_above = entry.is_empty
                || entry.above.contains(&class)
                || entry.subject == crate::engine::chase::Subject::Class(class);
            let follows = reasoner.follows(&entry.claim(Concept::Name(class)), &settings.budget());
            assert!(
                follows != Some(!is_above) || !taxonomy.undecided(entry).is_empty(),
                "{axioms:?} {entry:?} {class:?}"
            );
            subsumptions += usize::from(entry.above.contains(&class));
        }
    }
    assert!(subsumptions > 200);
}

#[test]
fn lazy_chains_are_enforced() {
    let ontology =
        Reading::default().text("test", "Trans(r); Irr(r); r ∘ r ⊑ s; (∃r.∃r.∃r.⊤)(a); A ⊑ ∀s.B; A(a)").unwrap();
    let settings = Settings { size: Some(48), ..Settings::default() };
    let Evidence::Model(found) = Reasoner::new(&ontology, &settings).ask(None, &settings.budget()) else {
        panic!("no model")
    };
    assert_eq!((found.model.size, found.is_smallest()), (48, false));
}
