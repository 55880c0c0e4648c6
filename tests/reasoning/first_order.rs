//! Questions on first-order input, against an evaluator of the tests' own and against provers.

use std::time::Duration;

use dlfol::{Format, Input, Interpretation, NewNames, Ontology, Options, Style, Syntax, Verdict};

use crate::common::formulas::{Drawer, FUNCTIONS, Formula, Notation, PREDICATES, Structure};
use crate::common::runner::{draws, for_all, seed};
use crate::common::{corpus, dlfol, files, require, run};

/// The size up to which a model is to be found wherever there is one.
const SMALL: usize = 6;
/// The corpus's files with more axioms than this are not read back.
const MAX_AXIOMS: usize = 5000;

fn tptp(sentences: &[Formula], conjecture: Option<&Formula>) -> String {
    let roles = sentences.iter().map(|it| ("axiom", it)).chain(conjecture.map(|it| ("conjecture", it)));
    roles.enumerate().map(|(i, (role, it))| format!("fof(n{i}, {role}, {}).\n", it.written(Notation::Tptp))).collect()
}

fn load(text: &str, syntax: Syntax) -> Ontology {
    Ontology::load(&Input::text("drawn", text).syntax(syntax)).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

fn holds(ontology: &Ontology, interpretation: &str) -> bool {
    let loaded = Interpretation::load(&Input::text("drawn", interpretation), ontology.clone());
    let evaluation = loaded.and_then(|it| it.evaluate_ontology(&Options::default()));
    evaluation.unwrap_or_else(|error| panic!("{interpretation}\n{error}")).holds().unwrap()
}

#[test]
fn a_sentence_keeps_its_truth_when_it_is_read_rolled_up_and_printed() {
    let [mut rolled_up, mut left] = [0; 2];
    for_all(draws(600), seed(), |seed| {
        let mut drawer = Drawer::new(seed);
        let sentence = drawer.sentence();
        let read = match seed % 3 {
            0 => load(&sentence.written(Notation::Textbook), Syntax::Fol),
            1 => load(&sentence.written(Notation::Clif), Syntax::Clif),
            _ => load(&tptp(std::slice::from_ref(&sentence), None), Syntax::Tptp),
        };
        let format = [Format::Unicode, Format::Ascii, Format::Latex][seed as usize / 3 % 3];
        let printed = load(&read.translate(format, Style::Pi, None).unwrap(), Syntax::Fol);
        *if read.to_dl().omissions().is_empty() { &mut rolled_up } else { &mut left } += 1;
        for structure in [0; 8].map(|_| Structure::random(&mut drawer.random)) {
            let (truth, text) = (structure.satisfies(&sentence, &[]), structure.written());
            let found = [&read, &printed].map(|it| holds(it, &text));
            assert_eq!(found, [truth; 2], "{}\n{}\n{text}", sentence.written(Notation::Textbook), read.to_dl());
        }
    });
    assert!(rolled_up > 200 && left > 100, "{rolled_up} {left}");
}

/// What cvc5's finite model finder says: nothing, that there is no model, or that there is one of this size.
fn cvc5(sentences: &[Formula], conjecture: Option<&Formula>) -> Option<Option<usize>> {
    let symbols = PREDICATES.map(|it| (it, "Bool")).into_iter().chain(FUNCTIONS.map(|it| (it, "U")));
    let declarations =
        symbols.map(|((name, arity), sort)| format!("(declare-fun {name} ({}) {sort})", "U ".repeat(arity)));
    let denial = conjecture.map(|it| Formula::Not(Box::new(it.clone())));
    let assertions = sentences.iter().chain(&denial).map(|it| format!("(assert {})", it.written(Notation::Smtlib)));
    let problem =
        format!("(set-logic UF)(declare-sort U 0){}(check-sat)", String::from_iter(declarations.chain(assertions)));
    let flags = ["--lang=smt2", "--finite-model-find", "--dump-models", "--tlimit-per=2000"];
    let out = run("sh", &[&["-c", "ulimit -v 2000000; exec cvc5 \"$@\"", "cvc5"], &flags[..]].concat(), problem).out;
    let size = || out.split_once("cardinality of U is ").and_then(|it| it.1.split_whitespace().next()?.parse().ok());
    match out.lines().next() {
        Some("sat") => Some(Some(size().unwrap_or_else(|| panic!("{out}")))),
        Some("unsat") => Some(None),
        _ => out.contains("error").then(|| panic!("{out}")),
    }
}

#[test]
#[ignore = "needs E and cvc5"]
fn no_verdict_contradicts_e_or_cvc5_and_a_small_model_is_found_where_there_is_one() {
    require(&["eprover", "cvc5"]);
    let (mut by_size, mut unknown) = ([0; SMALL + 1], 0);
    for_all(draws(200), seed(), |seed| {
        let mut drawer = Drawer::new(seed);
        let mut sentences = Vec::from_iter((0..drawer.random.u8(1..8)).map(|_| drawer.sentence()));
        sentences.extend(drawer.random.bool().then(|| at_least(drawer.random.usize(2..=SMALL))));
        let conjecture = drawer.random.bool().then(|| drawer.sentence());
        let problem = tptp(&sentences, conjecture.as_ref());
        let (ontology, options) = (load(&problem, Syntax::Tptp), Options::default().timeout(Duration::from_secs(10)));
        let answer = match &ontology.conjecture()[..] {
            [] => ontology.check(&options),
            goal => ontology.entails_axioms(goal, &options),
        };
        let is_refuted = (answer.verdict() != Verdict::Unknown).then(|| answer.refutation().is_some());
        let e = run("eprover", &["--auto", "--silent", "--cpu-limit=2", "--memory-limit=1000"], &problem).out;
        let says = |words: [&str; 3]| words.iter().any(|word| e.contains(&format!("SZS status {word}")));
        let refutes = says(["Theorem", "Unsatisfiable", "ContradictoryAxioms"]);
        assert!(refutes || says(["Satisfiable", "CounterSatisfiable", "ResourceOut"]) || e.contains("GaveUp"), "{e}");
        assert!(!(refutes && is_refuted == Some(false)), "{problem}");
        assert!(!(e.contains("Satisfiable") && is_refuted == Some(true)), "{problem}");
        match cvc5(&sentences, conjecture.as_ref()) {
            Some(None) => assert_ne!(is_refuted, Some(false), "{problem}"),
            Some(Some(size @ ..=SMALL)) => {
                assert!(answer.model().is_some_and(|it| it.size() <= size), "{size} {answer}{problem}")
            }
            Some(Some(_)) => assert_ne!(is_refuted, Some(true), "{problem}"),
            None => {}
        }
        match is_refuted {
            Some(_) => by_size[answer.model().map_or(0, |it| it.size().min(SMALL))] += 1,
            None => unknown += 1,
        }
    });
    println!("refuted, and models by size: {by_size:?}; unknown: {unknown}");
    assert!(by_size.iter().all(|&count| count >= 5), "{by_size:?}");
}

/// That there are so many different elements.
fn at_least(count: usize) -> Formula {
    use crate::common::formulas::Term::Variable;
    let pairs = (0..count).flat_map(|i| (0..i).map(move |j| Formula::Atom("=", vec![Variable(i), Variable(j)])));
    let some_equal = pairs.reduce(|all, next| Formula::Binary('∨', Box::new([all, next]))).unwrap();
    (0..count).fold(Formula::Not(some_equal.into()), |body, _| Formula::Quantified('∃', body.into()))
}

#[test]
fn a_model_of_sentences_is_read_back_from_each_form_that_it_is_handed_in() {
    let mut models = 0;
    for_all(150, seed(), |seed| {
        let mut drawer = Drawer::new(seed);
        let sentences = [drawer.sentence(), drawer.sentence(), at_least(drawer.random.usize(2..=3))];
        let ontology = load(&tptp(&sentences, None), Syntax::Tptp);
        let answer = ontology.check(&Options::default().max_size(4));
        let Some(model) = answer.model() else { return };
        for text in [model.to_json(), model.to_sets(), answer.to_latex().unwrap(), answer.to_latex_fragment().unwrap()]
        {
            assert!(holds(&ontology, &text), "{text}");
        }
        models += 1;
    });
    assert!(models > 80, "{models}");
}

#[test]
fn what_rolls_up_is_certified_and_the_rest_has_the_word_of_z3() {
    let mut ontology = Ontology::parse("∀x.∀y.(r(x, y) ∧ A(y) → A(x))\n∀x.∀y.∀z.(t(x, y, z) → t(y, z, x))").unwrap();
    for (goal, is_certified) in
        [("∀x.∀y.∀z.(r(x, y) ∧ r(y, z) ∧ A(z) → A(x))", true), ("∀x.∀y.∀z.(t(x, y, z) → t(z, x, y))", false)]
    {
        let goal = ontology.parse_axioms(goal, NewNames::Refused).unwrap();
        let answer = ontology.entails_axioms(&goal, &Options::default());
        assert_eq!((answer.verdict(), answer.is_certified()), (Verdict::Entailed, is_certified));
        assert_eq!(answer.refutation().unwrap().axioms.len(), 1);
    }
}

#[test]
#[ignore = "needs DLFOL_CORPUS"]
fn each_first_order_file_of_the_corpus_has_a_model_that_eval_accepts() {
    let all = Vec::from_iter(files(&format!("{}/first-order", corpus())).into_iter().filter(|it| it.ends_with(".cl")));
    assert!(!all.is_empty());
    for file in all {
        let run = dlfol(&["check", &file, "--json"], "");
        assert_eq!(run.verdict(), "consistent", "{file}");
        assert!(holds(&Ontology::read(&file).unwrap(), &run.json()["model"].to_string()), "{file}");
    }
}

#[test]
#[ignore = "needs DLFOL_CORPUS"]
fn the_translation_of_each_small_file_of_the_corpus_is_read_back_and_found_equivalent() {
    let mut count = 0;
    for file in files(&format!("{}/ontologies", corpus())) {
        let Some(mut ontology) = Ontology::read(&file).ok().filter(|it| it.logical_axioms().len() <= MAX_AXIOMS) else {
            continue;
        };
        let (format, style) =
            [(Format::Unicode, Style::Pi), (Format::Ascii, Style::Tau), (Format::Latex, Style::Pi)][count % 3];
        let text = ontology.translate(format, style, None).unwrap();
        let back =
            ontology.load_beside(&Input::text("translation", text)).unwrap_or_else(|error| panic!("{file}: {error}"));
        let options = Options::default().timeout(Duration::from_secs(300)).ignore_unsupported(true);
        assert_eq!(back.unsupported(), [""; 0], "{file}");
        assert_eq!(ontology.equivalent(&back, &options).verdict(), Verdict::Equivalent, "{file}");
        count += 1;
    }
    assert!(count >= 30, "{count}");
}
