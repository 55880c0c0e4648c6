//! The printed bounded query is satisfiable exactly when there is a model of its size, and its comments lead from an
//! assignment to that model. Nothing here sees more of it than its text.

use std::collections::HashMap;

use proptest::prelude::Strategy as _;

use super::agreement::{brute_force, tiny_cases};
use super::*;
use crate::crosscheck::random::tests::{Planted, Rich, draws, for_all, planted, random_cases, spoiled};
use crate::evidence::model::{Element, Facts, Model};
use crate::ontology::{Goal, Kind};
use crate::reason::Reason;
use crate::report::ontology::bounded_query::{QueryFormat, print};

/// The comments of the variables that CaDiCaL makes true, if the file is satisfiable.
fn solve_dimacs(text: &str) -> Option<Vec<&str>> {
    let (comments, rest): (Vec<_>, Vec<_>) = text.lines().partition(|line| line.starts_with("c "));
    let numbers = |line: &str| Vec::from_iter(line.split(' ').map(|word| word.parse::<i32>().unwrap()));
    let counts = numbers(rest[0].strip_prefix("p cnf ").unwrap());
    assert_eq!(counts[1] as usize, rest.len() - 1);
    let mut solver: cadical::Solver = cadical::Solver::new();
    for mut clause in rest[1..].iter().map(|line| numbers(line)) {
        assert!(clause.pop() == Some(0) && clause.iter().all(|lit| (1..=counts[0]).contains(&lit.abs())));
        solver.add_clause(clause);
    }
    let is_satisfiable = solver.solve().unwrap();
    let if_true = |(variable, meaning)| {
        let variable: i32 = str::parse(variable).ok()?;
        (variable <= solver.max_variable() && solver.value(variable) == Some(true)).then_some(meaning)
    };
    is_satisfiable.then(|| comments.iter().filter_map(|line| if_true(line[2..].split_once(' ')?)).collect())
}

/// The comments of the variables that Z3 makes true, if the file is satisfiable.
fn solve_smtlib(text: &str) -> Option<Vec<&str>> {
    let solver = ::z3::Solver::new_for_logic("QF_FD").unwrap();
    solver.from_string(text);
    // The binding hides parse errors.
    assert_eq!(solver.get_assertions().len(), text.lines().filter(|line| line.starts_with("(assert")).count());
    let model = (solver.check() != ::z3::SatResult::Unsat).then(|| solver.get_model().unwrap())?;
    let is_true = |variable: &str| model.eval(&::z3::ast::Bool::new_const(variable), true).unwrap().as_bool().unwrap();
    let legend = text.lines().filter(|line| line.starts_with("; v")).filter_map(|line| line[2..].split_once(' '));
    Some(legend.filter(|(variable, _)| is_true(variable)).map(|(_, meaning)| meaning).collect())
}

/// The interpretation that the true comments describe, and the goals that they call false.
fn described(truths: &[&str], size: usize, names: &Names) -> (Interpretation, Vec<usize>) {
    let vocabulary = names.vocabulary;
    let by_text: HashMap<_, _> = vocabulary.names().map(|name| (names.name(name), name)).collect();
    let element = |text: &str| text.strip_prefix('e').map(|number| number.parse::<Element>().unwrap() - 1);
    let (mut facts, mut failures) = (Facts::default(), Vec::new());
    for truth in truths.iter().filter(|truth| !truth.starts_with("witness ")) {
        if let Some((name, arguments)) = truth.strip_suffix(')').and_then(|atom| atom.split_once('(')) {
            let (subject, object) = arguments.split_once(", ").unwrap_or((arguments, ""));
            let (name, x) = (by_text[name], element(subject).unwrap());
            match element(object) {
                Some(y) => facts.add_edge(name, x, y),
                None if object.is_empty() => facts.add_instance(name, x),
                None => match &read(&format!("d(a, {object})")).axioms[..] {
                    [Axiom::DataAssertion(_, _, literal)] => facts.add_value(name, x, literal.value().clone()),
                    other => panic!("{object} is read as {other:?}"),
                },
            }
        } else if let Some((individual, x)) = truth.split_once(" = ") {
            assert_eq!(facts.individuals.insert(by_text[individual], element(x).unwrap()), None);
        } else if let Some(x) = truth.strip_prefix("keys and rules apply to ") {
            facts.also_named.push(element(x).unwrap());
        } else {
            let number = truth.strip_prefix("goal ").and_then(|rest| rest.strip_suffix(" is false")).unwrap();
            failures.push(number.parse::<usize>().unwrap() - 1);
        }
    }
    // An anonymous individual that no premise has is no part of the query.
    for individual in vocabulary.of_kind(Kind::Individual).filter(|&a| vocabulary.is_anonymous(a)) {
        facts.individuals.entry(individual).or_insert(0);
    }
    (facts.over(size), failures)
}

/// Whether the query is satisfiable, unless it is refused or has a caveat. Each assignment has to be a model.
fn is_satisfiable(ontology: &Ontology, goals: &[Goal], size: usize, format: QueryFormat) -> Option<bool> {
    let names = Names::new(&ontology.vocabulary, Naming::Auto, "");
    let printed = print(ontology, goals, size, format, &names, &Budget::unlimited()).ok()?;
    let truths = if format == QueryFormat::Dimacs { solve_dimacs(&printed.text) } else { solve_smtlib(&printed.text) };
    let Some(truths) = truths else { return printed.caveats.is_empty().then_some(false) };
    let (interpretation, failures) = described(&truths, size, &names);
    assert_eq!(failures.is_empty(), goals.is_empty());
    for goal in failures.iter().map(|&i| Some(&goals[i])).chain([None]) {
        assert!(Model::accept(interpretation.clone(), ontology, goal, &|| false).is_some(), "{truths:?}");
    }
    Some(true)
}

impl Case {
    fn query(&self, size: usize, format: QueryFormat) -> Option<bool> {
        is_satisfiable(&self.ontology, self.goal.as_slice(), size, format)
    }
}

#[test]
fn the_query_agrees_with_brute_force() {
    let mut agreed = [0; 2];
    for_all(100, tiny_cases(), |case| {
        for size in [1, 2] {
            let has_model = brute_force(&case, size);
            assert_eq!(case.query(size as usize, QueryFormat::Dimacs), Some(has_model), "size {size}");
            agreed[usize::from(has_model)] += 1;
        }
    });
    assert_at_least(agreed, [50, 50]);
}

#[test]
fn both_formats_agree_with_the_reasoner_at_each_size() {
    let mut agreed = [0; 2];
    for_all(150, (proptest::prop_oneof![random_cases(8, Rich::new), spoiled()], 1..=3usize), |(case, size)| {
        let Some(answer) = case.query(size, QueryFormat::Dimacs) else { return };
        assert_eq!(case.query(size, QueryFormat::Smtlib), Some(answer));
        let settings = Settings { size: Some(size), ..settings(1) };
        match Reasoner::new(&case.ontology, &settings).ask(case.goal.as_ref(), &settings.budget()) {
            Evidence::Model(found) => assert!(answer && found.model.size == size),
            Evidence::Refutation(_) | Evidence::None { reason: Reason::Size, .. } => assert!(!answer),
            Evidence::Folded(_) => panic!("a folded model has no size to ask for"),
            Evidence::None { .. } => return,
        }
        agreed[usize::from(answer)] += 1;
    });
    assert_at_least(agreed, [40, 40]);
}

#[test]
fn the_query_finds_a_model_of_the_planted_size() {
    let mut found = 0;
    for_all(100, planted(&[]), |Planted { model, case }| {
        let answer = case.query(model.size, QueryFormat::Dimacs);
        assert_ne!(answer, Some(false));
        found += usize::from(answer.is_some());
    });
    assert_at_least([found], [90]);
}

#[test]
fn several_goals_have_a_countermodel_where_one_of_them_has() {
    let (mut agreed, goals) = ([0; 3], proptest::prelude::any::<u64>().no_shrink());
    for_all(150, (goals, 1..=3usize), |(seed, size)| {
        let mut rich = Rich::new(seed);
        let (axioms, goals) = ([rich.axiom(), rich.axiom()], [rich.goal(), rich.goal()]);
        let ontology = rich.ontology(&axioms);
        let ask = |goals: &[Goal]| is_satisfiable(&ontology, goals, size, QueryFormat::Dimacs);
        let [Some(first), Some(second), Some(both)] = [&goals[..1], &goals[1..], &goals].map(ask) else { return };
        assert_eq!(both, first || second, "{axioms:?} {goals:?}");
        agreed[usize::from(first) + usize::from(second)] += 1;
    });
    assert_at_least(agreed, [10, 20, 20]);
}

#[test]
fn an_assignment_is_a_model_whatever_the_built_ins_or_else_the_query_is_refused() {
    const CALLS: [&str; 8] = [
        "add(?z, ?v, 100)",
        "add(?v, ?w, 1)",
        "stringConcat(?z, ?v, ?w)",
        "lessThan(?v, ?w)",
        "greaterThan(?v, 5)",
        "pow(?v, ?w, 0.3)",
        "yearMonthDuration(?v, ?z, 1)",
        "matches(?v, \"a$b\")",
    ];
    const VALUES: [&str; 5] = ["6", "5", "0.5", "\"a\"", "\"P13M\"^^xsd:duration"];
    let (cases, mut random, mut outcomes) = (draws(300), fastrand::Rng::with_seed(1), [0; 2]);
    for _ in 0..cases {
        let ([v, w], call) = ([(); 2].map(|()| random.choice(VALUES).unwrap()), random.choice(CALLS).unwrap());
        let rule = format!("Rule: d(?x, ?v), e(?x, ?w), swrlb:{call} → B(?x)");
        let ontology = read(&format!("d(a, {v}); e(a, {w}); {rule}; {}", random.choice(["¬B(a)", "A(a)"]).unwrap()));
        let answer = is_satisfiable(&ontology, &[], random.usize(1..=2), QueryFormat::Dimacs);
        outcomes[usize::from(answer == Some(true))] += 1;
    }
    assert_at_least(outcomes, [cases as usize / 4; 2]);
}
