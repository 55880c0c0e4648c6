//! Whatever clause the checker grants is true in an interpretation that satisfies the premises.
//!
//! The steps owe nothing to a finder. The evaluator says which premises hold, so the two judges have to agree as well.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::draws::Draws;
use super::semantics::{Structure, Valuation};
use crate::crosscheck::random::tests::{self, Rich, THEMES, Theme, draws};
use crate::data::{DataRange, Datatype, Definitions, Literal, Value};
use crate::evidence::certificate::{Checker, Rule};
use crate::evidence::model::{Evaluator, Fact};
use crate::ontology::{self, Argument, Atom, Axiom, Concept, DataRole, Goal, Kind, Part, definitions};

const OPAQUE: &str = "urn:opaque";
const STEPS_PER_RULE: usize = 5;
const VALUATIONS: usize = 24;

/// `d(?x, ?u), e(?x, ?v)` and a built-in in the body, and another or an atom in the head.
fn rule_with_built_ins(rich: &mut Rich, theme: &Theme, literals: &[Literal]) -> Option<Axiom> {
    let vocabulary = &mut rich.plain.blank.vocabulary;
    let [x, u, v, w, z] =
        ["x", "u", "v", "w", "z"].map(|it| Argument::Variable(vocabulary.intern(&format!("urn:{it}"))));
    let [d, e] = [(); 2].map(|()| rich.plain.data_role());
    let constant = Argument::Literal(rich.one_of(literals));
    let arguments = [u.clone(), u.clone(), v.clone(), w.clone(), w.clone(), z, constant];
    let [test, condition] = [(); 2].map(|()| theme.built_in(&arguments, rich.random()));
    let head = rich.one_of(&[vec![], vec![condition], vec![Atom::DataRole(e, x.clone(), w)]]);
    ontology::Rule::checked(vec![Atom::DataRole(d, x.clone(), u), Atom::DataRole(e, x, v), test], head).ok()
}

fn candidate_premises(rich: &mut Rich, theme: &Theme, literals: &[Literal]) -> Vec<Axiom> {
    let mut axioms = Vec::from_iter((0..12).map(|_| rich.axiom()));
    for _ in 0..4 {
        let operands = [(); 2].map(|()| if rich.random().bool() { rich.concept(0).negated() } else { rich.concept(1) });
        axioms.push(Axiom::DisjointClasses(operands.into()));
        axioms.push(Axiom::DataRange(rich.plain.data_role(), theme.range(literals, 1, rich.random())));
    }
    axioms.extend((0..12).filter_map(|_| rule_with_built_ins(rich, theme, literals)));
    axioms.retain(|axiom| !counts_all_values(axiom));
    axioms
}

/// The structure has too few values for such an axiom.
fn counts_all_values(axiom: &Axiom) -> bool {
    let mut found = false;
    axiom.walk(&mut |part| found |= matches!(part, Part::DataRole(DataRole::Universal)));
    found
}

/// A value among `values` for each of these literals that has some there, in its own datatype.
fn denotations(unknown: &[Literal], values: &[Value], known: &Definitions, random: &mut Rng) -> Vec<(Value, usize)> {
    let denotation = |literal: &Literal| {
        let own = DataRange::Datatype(literal.datatype().clone());
        let fitting = Vec::from_iter((0..values.len()).filter(|&i| known.contains(&own, &values[i])));
        Some((literal.value().clone(), random.choice(fitting)?))
    };
    unknown.iter().filter_map(denotation).collect()
}

/// Tries some steps of every rule in one structure, and counts those that are granted.
fn try_steps(seed: u64, granted: &mut BTreeMap<&str, u32>) {
    let (mut rich, mut random) = (Rich::new(seed), Rng::with_seed(!seed));
    let theme = random.choice(THEMES).unwrap();
    let (literals, mut unknown): (Vec<_>, Vec<_>) =
        theme.literals().into_iter().partition(|literal| literal.value().family().is_some());
    let (own_values, plain_values) = (Vec::from_iter(literals.iter().map(|it| it.value().clone())), tests::values());
    let mut interpretation = rich.interpretation(random.u32(1..=4), &plain_values);
    for _ in 0..random.usize(..=3 * interpretation.size) {
        let DataRole::Name(role) = rich.plain.data_role() else { continue };
        interpretation.set(&Fact::Value(role, random.u32(interpretation.domain()), rich.one_of(&own_values)), true);
    }
    let mut values = [own_values, plain_values].concat();
    values.sort();
    values.dedup();

    let (candidates, goal) = (candidate_premises(&mut rich, theme, &literals), rich.goal());
    let ontology = rich.ontology(&candidates);
    let (vocabulary, mut known) = (&ontology.vocabulary, definitions(&ontology.axioms));
    let judged = |test: &dyn Fn(&Evaluator) -> bool| {
        let evaluator = Evaluator::new(&interpretation, vocabulary, &known);
        test(&evaluator) && evaluator.is_sure()
    };
    let mut axioms = Vec::from_iter(ontology.axioms.iter().filter(|axiom| judged(&|it| it.holds(axiom))));
    let claims = vec![goal.axioms().iter().any(counts_all_values) || !judged(&|it| it.refutes(&goal))];
    let trivial = Axiom::SubClass(Concept::Bottom, Concept::Top);
    axioms.push(&trivial);
    let premises = axioms.len();

    let opaque = Datatype::Other(OPAQUE.into());
    known.define(&OPAQUE.into(), &DataRange::OneOf(random.choose_multiple(literals.iter().cloned(), 2)));
    unknown.extend(["one", "two"].map(|lexical| Literal::typed(lexical, opaque.clone()).unwrap()));
    let denotations = denotations(&unknown, &values, &known, &mut random);
    unknown.retain(|literal| denotations.iter().any(|(value, _)| value == literal.value()));
    // The checker knows such a literal only if the ontology has it.
    let mention = Axiom::DataRange(DataRole::Empty, DataRange::OneOf(unknown.clone()));
    axioms.push(&mention);

    let mut checker = Checker::new(vocabulary, &axioms);
    (0..premises).for_each(|i| _ = checker.quote(axioms[i].clone(), i).unwrap());
    checker.claim(Goal::clone(&goal));
    let defined = vocabulary.of_kind(Kind::Datatype).map(|name| Datatype::Other(vocabulary.iri(name).into()));
    let mut ranges = Vec::from_iter(defined.chain([opaque]).map(DataRange::Datatype));
    ranges.extend((0..8).map(|_| theme.atom(&literals, &mut random)));
    let named = vocabulary.named_individuals().map(|a| interpretation.individuals[&a]).collect();
    let unknown_values = denotations.into_iter().collect();
    let structure = Structure { interpretation, named, values, unknown: unknown_values, definitions: known, claims };

    let mut draws = Draws { checker, random: random.fork(), literals: [literals, unknown].concat(), ranges };
    for &rule in (0..STEPS_PER_RULE).flat_map(|_| Rule::ALL) {
        let step = draws.step(rule);
        if draws.checker.step(step.clone()).is_err() {
            continue;
        }
        *granted.entry(rule.name()).or_default() += 1;
        for _ in 0..VALUATIONS {
            let dictionary = &draws.checker.dictionary;
            let valuation = Valuation { structure: &structure, dictionary, seed: random.u64(..) };
            assert!(step.clause.iter().any(|&lit| valuation.holds(lit)), "seed {seed} grants the false {step:?}");
        }
    }
}

#[test]
fn each_clause_that_is_granted_is_true_where_the_premises_are() {
    let (wanted, mut granted, mut seeds) = (draws(60_000), BTreeMap::new(), 0..);
    while granted.values().sum::<u32>() < wanted {
        try_steps(seeds.next().unwrap(), &mut granted);
    }
    eprintln!("{} structures: {granted:?}", seeds.start);
    assert!(Rule::ALL.iter().all(|rule| granted.get(rule.name()) > Some(&(wanted / 1000))), "{granted:?}");
}
