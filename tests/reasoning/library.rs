//! The typed interface of the library.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use crate::common::texts;
use dlfol::{
    Appearance, Axiom, Campaign, Cancellation, CrossCheck, ErrorKind, Fact, FaultKind, Format, Imports, Input,
    Interpretation, Layout, Naming, NewNames, Ontology, Options, Progress, Reason, Shape, Style, Syntax, Verdict,
};

/// Its models are all infinite, so a question about it ends only at a limit.
const ENDLESS: &str = "examples/infinite.dl";

fn zoo() -> Ontology {
    Ontology::read("examples/zoo.dl").unwrap()
}

fn parsed(text: &str) -> Ontology {
    Ontology::parse(text).unwrap()
}

/// The axioms in an ontology of their own.
fn axioms(text: &str) -> Vec<Axiom> {
    Ontology::default().parse_axioms(text, NewNames::Allowed).unwrap()
}

fn shown<T: ToString>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

fn patient() -> Options {
    Options::default().timeout(Duration::from_secs(600))
}

#[test]
fn a_justification_has_its_sources_and_suffices() {
    let goal = axioms("Penguin ⊑ Animal");
    let answer = zoo().entails_axioms(&goal, &patient());
    let justification = answer.refutation().unwrap();
    assert_eq!(shown(&justification.axioms), ["Bird ⊑ Animal", "Penguin ⊑ Bird ⊓ ¬Flier ⊓ ∃eats.Fish"]);
    let sources = justification.axioms.iter().map(|axiom| axiom.source().unwrap());
    assert_eq!(shown(sources), ["examples/zoo.dl:2", "examples/zoo.dl:4"]);
    assert!(justification.is_minimal && answer.model().is_none() && answer.to_svg().is_none());
    assert_eq!((answer.reason(), answer.no_model_up_to()), (None, None));
    for (kept, verdict) in [(0..2, Verdict::Entailed), (0..1, Verdict::NotEntailed), (1..2, Verdict::NotEntailed)] {
        let mut alone = Ontology::default();
        alone.add_axioms(&justification.axioms[kept]);
        assert_eq!(alone.entails_axioms(&goal, &patient()).verdict(), verdict);
    }
}

#[test]
fn a_countermodel_has_witnesses_facts_and_an_explanation() {
    let mut ontology = parsed("A ⊑ ∃r.B; Disjoint(A, B); A(a); age(a, 7)");
    let answer = ontology.entails("A ⊑ ∀r.A", &patient()).unwrap();
    let model = answer.model().unwrap();
    assert_eq!(shown(model.elements()), ["e1", "e2"]);
    assert_eq!(shown(model.facts()), ["A(e1)", "B(e2)", "r(e1, e2)", "age(e1, 7)"]);
    let Fact::Value(role, _, value) = &model.facts()[3] else { panic!("no value") };
    assert_eq!((role.iri(), value.lexical_form(), value.language()), ("age", "7", None));
    assert_eq!(value.datatype(), "http://www.w3.org/2001/XMLSchema#integer");
    assert_eq!(shown(model.individuals().iter().map(|(name, x)| format!("{name} = {x}"))), ["a = e1"]);
    assert_eq!((shown(answer.witnesses()), answer.no_model_up_to()), (shown(["e1"]), Some(1)));
    assert_eq!(answer.goal(), axioms("A ⊑ ∀r.A"));
    assert!(!model.holds(&answer.goal()[0]).unwrap());
    assert!(ontology.logical_axioms().all(|axiom| model.holds(&axiom).unwrap()));
    let concept = ontology.parse_concept("inverse r some A", NewNames::Refused).unwrap();
    assert_eq!((concept.to_string(), shown(model.instances(&concept).unwrap())), ("∃r⁻.A".into(), shown(["e2"])));
    assert!(answer.explanation().concat().contains("(e2)"));
    assert!(answer.to_svg().unwrap().contains("<svg") && answer.to_dot().unwrap().contains("e1 -> e2"));
    assert!(answer.to_html().contains("Not entailed"));
    assert_eq!(parsed(&model.to_owl().unwrap()).check(&patient()).model().unwrap().size(), 2);
    for foreign in ["C ⊑ A", "A(b)", "r(a)"] {
        assert_eq!(model.holds(&axioms(foreign)[0]).unwrap_err().kind(), ErrorKind::UnknownName, "{foreign}");
    }
}

#[test]
fn each_suggestion_makes_the_goal_follow() {
    let (zoo, goal) = (zoo(), axioms("Penguin ⊑ Carnivore"));
    assert!(zoo.entails_axioms(&goal, &patient()).suggestions().is_empty());
    let suggestions = zoo.entails_axioms(&goal, &patient().suggest(true)).suggestions();
    assert!(!suggestions.is_empty());
    for suggestion in suggestions {
        let mut repaired = zoo.clone();
        repaired.add_axioms(&suggestion);
        assert_eq!(repaired.entails_axioms(&goal, &patient()).verdict(), Verdict::Entailed, "{suggestion:?}");
    }
    assert_eq!(zoo.logical_axioms().len(), 6);
    let counted = parsed("r(a, b); r(a, c)").entails("(≥2 r)(a)", &patient()).unwrap();
    assert!(counted.verdict() == Verdict::NotEntailed && counted.follows_with_unique_names());
}

#[test]
fn values_are_matched_by_their_iris_and_not_by_their_positions() {
    let (first, second) = (axioms("A ⊓ B ⊑ C; C ⊑ A"), axioms("C ⊑ A; B ⊓ A ⊑ C; A ⊑ C"));
    assert_eq!((&first[0], &first[1]), (&second[1], &second[0]));
    assert_ne!(first[1], second[2]);
    assert_eq!(first.iter().chain(&second).collect::<HashSet<_>>().len(), 3);
    assert_eq!((shown(first[0].names()), first[0].source()), (shown(["A", "B", "C"]), None));
    assert!(first[1].to_owl().unwrap().starts_with("SubClassOf(<"));
    let ontology = parsed("B ⊑ A; A(a)");
    for (goal, verdict) in [
        ("A ⊑ B", Verdict::NotEntailed),
        ("B ⊑ A", Verdict::Entailed),
        ("New ⊓ B ⊑ A", Verdict::Entailed),
        ("A(other)", Verdict::NotEntailed),
        ("A(_:something)", Verdict::Entailed),
        ("B(?x) → A(?x)", Verdict::Entailed),
        ("A(?x) → B(?x)", Verdict::NotEntailed),
    ] {
        assert_eq!(ontology.entails_axioms(&axioms(goal), &patient()).verdict(), verdict, "{goal}");
    }
    assert_eq!(ontology.entails("New ⊑ A", &patient()).unwrap_err().kind(), ErrorKind::UnknownName);
}

#[test]
fn the_deepest_axiom_is_a_value_on_an_ordinary_stack() {
    let text = format!("{}B ⊑ A", "∃r.".repeat(990));
    let [first, second] = [(); 2].map(|()| parsed(&text).logical_axioms().next().unwrap());
    assert_eq!((first.to_string(), first.names().len()), (text, 3));
    assert!(HashSet::from([first]).contains(&second));
}

#[test]
fn an_appearance_reaches_what_comes_from_the_ontology_afterwards() {
    let text = "Prefix(:=<http://e.org/>) Ontology(SubClassOf(:A :B) AnnotationAssertion(rdfs:label :A \"chat\"@fr))";
    let mut ontology = parsed(text);
    let before: Vec<Axiom> = ontology.logical_axioms().collect();
    ontology.set_appearance(Appearance::default().naming(Naming::Label).language("fr").colour(true));
    assert_eq!((shown(before), shown(ontology.logical_axioms())), (shown(["A ⊑ B"]), shown(["chat ⊑ B"])));
    let answer = ontology.check(&patient());
    assert!(answer.to_string().contains('\x1b') && !answer.to_html().contains("1;32"));
}

#[test]
fn an_error_has_its_kind() {
    let import = "Ontology(Import(<http://e.org/absent>))";
    let failures = [
        (Ontology::parse("A ⊑ ⊓").err(), ErrorKind::Malformed),
        (Ontology::load(&Input::text("t", "A ⊑ B").syntax(Syntax::Functional)).err(), ErrorKind::Malformed),
        (Ontology::read("tests/absent.dl").err(), ErrorKind::Io),
        (dlfol::write_file("tests/absent/file", "").err(), ErrorKind::Io),
        (zoo().parse_concept("Pengiun", NewNames::Refused).err(), ErrorKind::UnknownName),
        (Ontology::parse(import).err(), ErrorKind::MissingImport),
        (Ontology::parse(&format!("{}A ⊑ B", "∃r.".repeat(1100))).err(), ErrorKind::Limit),
        (Ontology::parse("A ⊑ ≥99999999999999999999 r").err(), ErrorKind::Limit),
        (parsed("role r, s; ¬r ⊑ s").to_owl().err(), ErrorKind::Usage),
        (Campaign::new(0, 1).shard(0, 0).err(), ErrorKind::Usage),
        (CrossCheck::new(&patient()).reasoner("absent").err(), ErrorKind::Reasoner),
    ];
    for (i, (error, kind)) in failures.into_iter().enumerate() {
        assert_eq!(error.as_ref().map(dlfol::Error::kind), Some(kind), "{i}: {error:?}");
    }
    let partial = Ontology::load(&Input::text("t", import).imports(&Imports::default().ignore_missing())).unwrap();
    assert_eq!(partial.to_dl().omissions(), ["Ignored: the missing import <http://e.org/absent>"]);
}

#[test]
fn a_mistake_has_its_place_apart_from_its_cause() {
    let mistakes = Ontology::load(&Input::text("a:b.dl", "A ⊑ B\nC ⊑ ⊓ D\nE ⊑ ⊔")).unwrap_err().mistakes();
    let places = Vec::from_iter(mistakes.iter().map(|it| (it.file.as_deref(), it.line, it.column)));
    assert_eq!(places, [(Some("a:b.dl"), Some(2), Some(5)), (Some("a:b.dl"), Some(3), Some(5))]);

    let too_large = parsed("A ⊑ B\nA ⊑ ≥2000 r.B").translate(Format::Tptp, Style::Pi, None);
    let mistake = too_large.unwrap_err().mistakes().remove(0);
    assert_eq!((mistake.file.as_deref(), mistake.line), (Some("text"), Some(2)));
    assert!(mistake.cause.starts_with("the formula of"), "{mistake:?}");

    let mistake = zoo().concept("Brid").unwrap_err().mistakes().remove(0);
    assert!(mistake.file.is_none() && mistake.remedy.unwrap().contains("`Bird`"));
}

#[test]
fn an_unknown_has_its_reason() {
    let endless = Ontology::read(ENDLESS).unwrap();
    for (options, reason) in [
        (Options::default().timeout(Duration::ZERO), Reason::Timeout),
        (patient().deadline(Instant::now()), Reason::Deadline),
        (patient().memory_megabytes(1), Reason::Memory),
    ] {
        let answer = endless.check(&options);
        assert_eq!((answer.verdict(), answer.reason()), (Verdict::Unknown, Some(reason)));
    }
}

#[test]
fn another_thread_cancels_a_question() {
    let (cancellation, (sender, receiver)) = (Cancellation::default(), std::sync::mpsc::channel());
    let options =
        patient().infinite(false).cancellation(&cancellation).on_progress(move |progress| _ = sender.send(progress));
    let question = std::thread::spawn(move || Ontology::read(ENDLESS).unwrap().check(&options));
    assert!(receiver.iter().any(|progress| matches!(progress, Progress::Deciding { round: 2, .. })));
    cancellation.cancel();
    assert_eq!(question.join().unwrap().reason(), Some(Reason::Interrupted));
    let cancelled = patient().cancellation(&cancellation);
    assert_eq!(zoo().classify(&cancelled).unwrap_err().reason(), Some(Reason::Interrupted));
}

#[test]
fn progress_follows_the_work() {
    let steps = Arc::new(Mutex::new(Vec::new()));
    let log = steps.clone();
    let options = patient().on_progress(move |progress| log.lock().unwrap().push(progress));
    let taken = || std::mem::take(&mut *steps.lock().unwrap());
    zoo().entails("Penguin ⊑ Animal", &options).unwrap();
    assert!(taken().iter().any(|step| matches!(step, Progress::Justifying { needed: 1, total: 2, .. })));
    zoo().enumerate(2, &options);
    assert!(taken().iter().any(|step| matches!(step, Progress::Searching { size: 1, .. })));
    zoo().hierarchy(&options).unwrap();
    assert!(matches!(taken().last(), Some(Progress::Classifying { settled: 8, total: 8, .. })));
    CrossCheck::new(&options).fuzz(&Campaign::new(1, 3).jobs(2)).unwrap();
    let done = |step| if let Progress::Fuzzing { done, total, .. } = step { Some((done, total)) } else { None };
    assert_eq!(taken().into_iter().filter_map(done).next_back(), Some((3, 3)));
}

#[test]
fn a_hierarchy_has_names_and_axioms() {
    let ontology = parsed("A ⊑ B; B ⊑ C; D ⊑ A ⊓ ¬C; A(a)");
    let hierarchy = ontology.hierarchy(&patient()).unwrap();
    let pairs = hierarchy.entries().into_iter().map(|(class, above)| format!("{class}: {}", shown(above).join(" ")));
    assert_eq!(shown(pairs), ["A: B C", "B: C", "C: "]);
    assert_eq!((shown(hierarchy.unsatisfiable()), hierarchy.inferred()), (shown(["D"]), axioms("A ⊑ B; B ⊑ C; D ⊑ ⊥")));
    assert_eq!((hierarchy.reason(), hierarchy.undecided()), (None, Vec::new()));
    let realization = ontology.realize(&patient()).unwrap();
    let [(individual, classes)] = &realization.entries()[..] else { panic!("{realization}") };
    assert_eq!(
        (individual.iri(), shown(classes), realization.inferred()),
        ("a", shown(["A", "B", "C"]), axioms("A(a)"))
    );
    let inconsistent = parsed("A(a); ¬A(a)").hierarchy(&patient()).unwrap_err();
    assert_eq!((inconsistent.verdict(), inconsistent.refutation().unwrap().axioms.len()), (Verdict::Inconsistent, 2));
}

#[test]
fn an_enumeration_says_whether_it_is_complete() {
    let enumeration = parsed("A ⊑ B").enumerate(10, &patient().size(1).shape(Shape::Smallest));
    let mut facts: Vec<_> = enumeration.models().iter().map(|model| shown(model.facts()).join(" ")).collect();
    facts.sort();
    assert_eq!(facts, ["", "A(e1) B(e1)", "B(e1)"]);
    assert_eq!((enumeration.complete_up_to(), enumeration.reason()), (1, None));
}

#[test]
fn a_model_of_the_second_ontology_is_shown_as_that() {
    let mut first = Ontology::load(&Input::text("old", "A ⊑ B; B ⊑ C")).unwrap();
    let apart = Ontology::load(&Input::text("new", "B ⊑ C")).unwrap();
    let beside = first.load_beside(&Input::text("new", "B ⊑ C")).unwrap();
    for second in [apart, beside] {
        let answer = first.equivalent(&second, &patient());
        assert!(answer.to_string().starts_with("Not equivalent: a model of new breaks A ⊑ B  (old:1)"), "{answer}");
        assert_eq!(answer.goal()[0].source().unwrap().to_string(), "old:1");
    }
}

#[test]
fn documents_and_interpretations_are_typed() {
    let mut ontology = parsed("¬(A ⊓ B) ⊑ ∃r.A");
    let concept = ontology.parse_concept("∃r.A", NewNames::Refused).unwrap();
    let layout = Layout::new(Format::Ascii, Style::Pi).standalone(true);
    assert_eq!(ontology.concept_translation(&concept, layout).unwrap().to_string(), "exists y.(r(x, y) & A(y))\n");
    let for_provers = Layout::new(Format::Tptp, Style::Pi);
    assert!(ontology.translation(&axioms("New ⊑ A"), for_provers).unwrap().to_string().contains("conjecture"));
    ontology.put_into_nnf().unwrap();
    assert_eq!(texts(&ontology), ["¬A ⊔ ¬B ⊑ ∃r.A"]);

    let blackboard = Input::text("board", "Δ = {u, v}\nA = {u}\nB = {u}\nr = {(u, v)}");
    let mut interpretation = Interpretation::load(&blackboard, ontology).unwrap();
    let evaluation = interpretation.evaluate_ontology(&patient()).unwrap();
    assert_eq!((evaluation.holds(), evaluation.broken()), (Some(false), axioms("¬A ⊔ ¬B ⊑ ∃r.A")));
    let evaluation = interpretation.evaluate("∃r⁻.A ⊔ New", NewNames::Allowed, &patient()).unwrap();
    assert_eq!(evaluation.extension().unwrap(), ["v"]);
    assert_eq!([(); 2].map(|()| interpretation.take_remarks().warnings.len()), [1, 0]);
}

#[test]
fn claims_are_cross_checked() {
    let claims = Ontology::load(&Input::text("claims", "Penguin ⊑ Carnivore; Penguin ⊑ Animal")).unwrap();
    let mut check = CrossCheck::new(&patient());
    assert!(!check.skip_if_late());
    check.check_claims(&zoo(), &claims, false).unwrap();
    let report = check.finish();
    let [finding] = &report.findings()[..] else { panic!("{report}") };
    assert_eq!((finding.kind, finding.reasoner.as_str()), (FaultKind::Unsound, "claims"));
    assert!(
        finding.summary.contains("Penguin ⊑ Carnivore") && finding.evidence.contains("countermodel"),
        "{finding:?}"
    );
    assert_eq!((report.confirmed(), report.undecided(), report.reason()), (1, 0, None));
}

#[test]
fn columns_are_counted_as_a_terminal_shows_them() {
    // A Chinese character takes two columns, and a combining accent none.
    let answer = parsed("企鹅 ⊑ Bird\nBird ⊑ 'Q\u{301}'").entails("企鹅 ⊑ 'Q\u{301}'", &patient()).unwrap();
    assert!(answer.to_string().ends_with("\n  企鹅 ⊑ Bird   text:1\n  Bird ⊑ 'Q\u{301}'    text:2\n"), "{answer}");
    let error = Ontology::parse("企鹅 ⊑ ⊓").unwrap_err();
    assert!(error.to_string().contains(" --> text:1:6\n  |\n1 | 企鹅 ⊑ ⊓\n  |        ^ "), "{error}");
    let clipped = Ontology::parse(&format!("{}A ⊑ ⊓", "A ⊓ ".repeat(100))).unwrap_err().to_string();
    assert!(clipped.contains(" --> text:1:405\n") && clipped.len() < 400, "{clipped}");
}

#[test]
fn an_anonymous_individual_in_a_claim_only_says_that_something_exists() {
    for (claim, confirmed, findings) in [("r(a, _:x)", 1, 0), ("r(b, _:x)", 0, 1)] {
        let mut check = CrossCheck::new(&patient());
        check.check_claims(&parsed("r(a, b)"), &parsed(claim), false).unwrap();
        let report = check.finish();
        assert_eq!((report.confirmed(), report.findings().len()), (confirmed, findings), "{report}");
    }
}

#[test]
fn two_ontologies_are_compared_under_the_iris_of_bare_names_and_with_the_imports_of_both() {
    let bare = parsed("'a b' ⊑ B; B(b)");
    let owl = parsed(&bare.to_owl().unwrap().to_string());
    for (first, second) in [(&bare, &owl), (&owl, &bare)] {
        assert_eq!(first.equivalent(second, &patient()).verdict(), Verdict::Equivalent);
    }
    let input = Input::text("t", "Ontology(Import(<http://e.org/absent>))");
    let partial = Ontology::load(&input.imports(&Imports::default().ignore_missing())).unwrap();
    assert!(bare.entails_all(&partial, &patient()).to_string().contains("missing import <http://e.org/absent>"));
}

#[test]
fn anonymous_individuals_stay_with_their_ontology_and_datatypes_come_along() {
    let (mut first, second) = (parsed("Disjoint(A, B); A(_:x)"), parsed("B(_:x); C(_:x)"));
    second.logical_axioms().for_each(|axiom| first.add_axioms(&[axiom]));
    let own: Vec<Axiom> = first.logical_axioms().collect();
    first.add_axioms(&own);
    assert_eq!((first.check(&patient()).verdict(), first.logical_axioms().len()), (Verdict::Consistent, 4));
    assert_eq!(first.entails_axioms(&axioms("(B ⊓ C)(_:x)"), &patient()).verdict(), Verdict::Entailed);

    let defining = parsed("Adult ≡ xsd:integer[≥ 18]; P ≡ ∃age.Adult");
    let definitions: Vec<Axiom> = defining.logical_axioms().collect();
    let mut ages = parsed("age(bob, 42); P(ann)");
    let error = ages.check(&patient()).model().unwrap().holds(&definitions[1]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UnknownName);
    ages.add_axioms(&definitions);
    assert_eq!(ages.entails("(P ⊓ ∃age.Adult)(bob)", &patient()).unwrap().verdict(), Verdict::Entailed);
}

#[test]
fn endless_work_ends_when_its_callback_panics_or_cancels() {
    let endless = Options::default().timeout(Duration::MAX).infinite(false);
    let options = endless.clone().on_progress(|step| assert!(!matches!(step, Progress::Deciding { round: 2, .. })));
    assert!(std::panic::catch_unwind(move || Ontology::read(ENDLESS).unwrap().check(&options)).is_err());
    let campaign = Campaign::new(1, u64::MAX).jobs(3);
    let options = endless.clone().on_progress(|step| assert!(!matches!(step, Progress::Fuzzing { done: 2, .. })));
    assert!(std::panic::catch_unwind(|| CrossCheck::new(&options).fuzz(&campaign)).is_err());

    let cancellation = Cancellation::default();
    let mut check = CrossCheck::new(&endless.cancellation(&cancellation).on_progress(move |_| cancellation.cancel()));
    check.fuzz(&campaign).unwrap();
    assert_eq!(check.finish().reason(), Some(Reason::Interrupted));
}

#[test]
fn a_refused_text_and_an_evaluation_leave_no_trace() {
    let mut ontology = parsed("Rule: A(?x) → B(?x)");
    assert!(ontology.add("Typo ⊓ {z}").is_err() && ontology.parse_axioms("Likes", NewNames::Allowed).is_err());
    assert_eq!(ontology.hierarchy(&patient()).unwrap().entries().len(), 2);
    let mut interpretation = Interpretation::load(&Input::text("board", "Δ = {u}\nA = {u}"), ontology).unwrap();
    assert_eq!(interpretation.evaluate("A(u)", NewNames::Allowed, &patient()).unwrap().holds(), Some(true));
    assert_eq!(interpretation.evaluate_ontology(&patient()).unwrap().holds(), Some(true));
}

#[test]
fn an_answer_is_refined_without_being_decided_again() {
    let (zoo, plain) = (Ontology::read("examples/zoo.dl").unwrap(), Options::default());
    let rich = plain.clone().shape(dlfol::Shape::Readable).suggest(true).proof(true).justifications(3);
    let other = Ontology::parse("Penguin ⊑ Bird; ¬Bird ⊑ ¬Penguin").unwrap();
    let questions: [&dyn Fn(&Options) -> dlfol::Answer; 5] = [
        &|options| zoo.entails("Penguin ⊑ Carnivore", options).unwrap(),
        &|options| zoo.entails("Penguin ⊑ Animal", options).unwrap(),
        &|options| zoo.check(options),
        &|options| other.equivalent(&zoo, options),
        &|options| other.equivalent(&other, options),
    ];
    for ask in questions {
        let (first, refined) = (ask(&plain), ask(&plain).refine(&rich).unwrap());
        assert_eq!(refined.to_json(), ask(&rich).to_json());
        assert_ne!(refined.to_json(), first.to_json());
        // With no time left, a second decision would be unknown.
        assert_eq!(first.refine(&rich.clone().timeout(Duration::ZERO)).unwrap().verdict(), first.verdict());
    }
    let foreign = Ontology::parse("Unicorn(una)").unwrap().logical_axioms().collect::<Vec<_>>();
    assert!(zoo.check(&plain).refine(&rich.forbidding(&foreign)).is_err());
}

#[test]
fn what_was_prepared_is_dropped_with_an_edit() {
    let (mut ontology, options) = (Ontology::parse("A ⊑ B; C ⊑ D").unwrap(), Options::default());
    let follows = |ontology: &Ontology, goal: &str| ontology.entails(goal, &options).unwrap().verdict().holds();
    let before = ontology.clone();
    assert_eq!(follows(&ontology, "A ⊑ D"), Some(false));
    ontology.add("B ⊑ <urn:x#New> ⊓ C").unwrap();
    assert_eq!([follows(&ontology, "A ⊑ D ⊓ New"), follows(&before, "A ⊑ D")], [Some(true), Some(false)]);
    ontology.remove("A ⊑ B").unwrap();
    assert_eq!([follows(&ontology, "A ⊑ D"), follows(&ontology, "B ⊑ D")], [Some(false), Some(true)]);
}

#[test]
fn the_json_of_a_hierarchy_has_the_right_iris_among_names_that_are_not_logical() {
    let text =
        "Prefix(:=<e:>) Ontology(Declaration(AnnotationProperty(:note)) AnnotationAssertion(rdfs:label :other \"x\")
                SubClassOf(:A :B) SubClassOf(:B :C))";
    let json: serde_json::Value = serde_json::from_str(&parsed(text).hierarchy(&patient()).unwrap().to_json()).unwrap();
    assert_eq!(json["subsumers"], serde_json::json!({"e:A": ["e:B", "e:C"], "e:B": ["e:C"], "e:C": []}));
}

#[test]
fn the_other_countermodels_are_all_there_are_up_to_isomorphism() {
    let (ontology, options) = (Ontology::parse("⊤ ⊑ {a, b}; a ≉ b; A ⊑ B").unwrap(), Options::default());
    let answer = ontology.entails("B ⊑ A", &options).unwrap();
    let (others, stop) = answer.with_other_models(100, &options);
    // Each of the two is in neither class, in both, or in `B` alone, and one has to be the last.
    assert_eq!((others.len() + 1, stop), (3 * 3 - 2 * 2, None));
    for other in &others {
        let failing = other.model().unwrap().instances(&ontology.concept("B ⊓ ¬A").unwrap()).unwrap();
        assert!(other.verdict() == Verdict::NotEntailed && failing.contains(&other.witnesses()[0]));
    }
    assert_eq!(answer.with_other_models(2, &options).0.len(), 2);
    assert!(ontology.entails("A ⊑ B", &options).unwrap().with_other_models(2, &options).0.is_empty());
}

fn words(items: &[impl ToString]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

#[test]
fn a_hierarchy_is_a_graph_of_equivalent_classes() {
    let ontology = Ontology::parse("⊤ ⊑ All; D ⊑ B ⊓ C; C ≡ E; None ⊑ D ⊓ ¬B; r(a, b); d(a, 1)").unwrap();
    let nodes = ontology.hierarchy(&Options::default()).unwrap().nodes();
    let name = |i: usize| words(&nodes[i].classes).join("=");
    let below = |i: usize| Vec::from_iter(nodes[i].children.iter().map(|&j| name(j))).join(" ");
    let rows = Vec::from_iter((0..nodes.len()).map(|i| format!("{}: {}", name(i), below(i))));
    assert_eq!(rows, ["All: B C=E", "D: ", "B: D", "C=E: D"]);
    let names = [ontology.roles(), ontology.data_roles(), ontology.individuals()];
    assert_eq!(
        (ontology.classes().len(), names.map(|it| words(&it).join(" "))),
        (6, ["r", "d", "a b"].map(String::from))
    );
}

#[test]
fn an_interpretation_has_its_facts_and_the_scope_of_each_axiom() {
    let ontology = Ontology::parse("A ⊑ ∃r.B; Range(r, A)").unwrap();
    let given = Input::text("board", "Δ = {u, v, w}; A = {v}; r = {(v, w)}");
    let interpretation = Interpretation::load(&given, ontology).unwrap();
    assert_eq!(words(&interpretation.facts()), ["A(e2)", "r(e2, e3)"]);
    assert_eq!(Vec::from_iter(interpretation.scopes(9).unwrap().iter().map(|it| words(it))), [["e2"], ["e3"]]);
}

#[test]
fn the_steps_of_a_translation_are_in_its_json() {
    let layout = Layout::new(Format::Unicode, Style::Pi).steps(true);
    let json = Ontology::parse("A ⊑ ¬B").unwrap().translation(&[], layout).unwrap().to_json();
    let row = &serde_json::from_str::<serde_json::Value>(&json).unwrap()["axioms"][0];
    assert_eq!((&row["steps"][0], &row["formula"]), (&"∀x.(π_x(A) → π_x(¬B))".into(), &"∀x.(A(x) → ¬B(x))".into()));
}
