//! Removing axioms, several justifications, roots and repairs. Small cases are held against trying every subset.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use crate::common::runner::{for_all, seed};
use crate::common::{DECLARATIONS, Folder, corpus, dlfol, random_lines, require, run, texts};
use dlfol::{Axiom, ErrorKind, Ontology, Options, Verdict};
use serde_json::{Value, json};

/// A set of axioms, with a bit for each.
type Set = usize;

const NAMES: [(&str, &str); 5] = [("A", "A"), ("B", "B"), ("C", "C"), ("D", "D"), ("r", "∃r.⊤")];

fn options() -> Options {
    Options::default().timeout(Duration::from_secs(20))
}

/// A few axioms that often clash, and never leave the ontology without a model.
struct Sample {
    lines: Vec<String>,
    whole: Ontology,
}

impl Sample {
    fn new(seed: u64) -> Sample {
        const SHAPES: [&str; 9] =
            ["N ⊑ N", "N ⊑ N", "N ⊑ N", "N ⊑ ¬N", "N ⊑ N ⊓ N", "Disjoint(N, N)", "N ⊑ ∃r.N", "∃r.⊤ ⊑ N", "N ⊑ ∀r.¬N"];
        let mut random = fastrand::Rng::with_seed(seed);
        let mut line = || {
            let (shape, mut names) = (random.choice(SHAPES).unwrap(), ["A", "B", "C", "D"]);
            random.shuffle(&mut names);
            names.iter().fold(shape.to_owned(), |line, name| line.replacen('N', name, 1))
        };
        let whole = Sample::parsed(std::iter::repeat_with(&mut line).take(7));
        Sample { lines: texts(&whole), whole }
    }

    fn parsed(lines: impl Iterator<Item = String>) -> Ontology {
        Ontology::parse(&format!("concept A, B, C, D; role r\n{}", Vec::from_iter(lines).join("\n"))).unwrap()
    }

    fn all(&self) -> Set {
        (1 << self.lines.len()) - 1
    }

    fn set(&self, axioms: &[Axiom]) -> Set {
        axioms.iter().map(|axiom| 1 << self.lines.iter().position(|line| *line == axiom.to_string()).unwrap()).sum()
    }

    /// For each subset, whether the goal follows from it.
    fn table(&self, goal: &str) -> Vec<bool> {
        let part = |set: Set| {
            Sample::parsed((0..self.lines.len()).filter(move |i| set >> i & 1 == 1).map(|i| self.lines[i].clone()))
        };
        (0..=self.all()).map(|set| part(set).entails(goal, &options()).unwrap().verdict().holds().unwrap()).collect()
    }
}

fn minimal(table: &[bool]) -> BTreeSet<Set> {
    let is_minimal = |set: Set| (0..Set::BITS).all(|i| set >> i & 1 == 0 || !table[set & !(1 << i)]);
    (0..table.len()).filter(|&set| table[set] && is_minimal(set)).collect()
}

#[test]
fn all_justifications_are_found_for_one_goal_and_for_several() {
    let mut several = 0;
    for_all(30, seed(), |seed| {
        let sample = Sample::new(seed);
        for goal in ["A ⊑ B", "A ⊑ B; C ⊑ B"] {
            let answer = sample.whole.entails(goal, &options().justifications(100)).unwrap();
            if answer.verdict() == Verdict::Entailed {
                let found = Vec::from_iter(answer.refutations().iter().map(|it| sample.set(&it.axioms)));
                let expected = minimal(&sample.table(goal));
                assert_eq!(
                    (BTreeSet::from_iter(found.clone()), found.len()),
                    (expected.clone(), expected.len()),
                    "{:?}",
                    sample.lines
                );
                assert!(answer.has_all_refutations() && answer.refutations().iter().all(|it| it.is_minimal));
                several += usize::from(found.len() > 1);
            }
        }
    });
    assert!(several > 5, "{several}");
}

#[test]
fn roots_have_a_reason_of_their_own_and_repairs_are_minimal() {
    let mut seen = [0, 0];
    for_all(30, seed(), |seed| {
        let sample = Sample::new(seed);
        let (diagnosis, lines) = (sample.whole.diagnose(&options()), &sample.lines);
        let is_empty =
            |concept: &&str| sample.whole.satisfiable(concept, &options()).unwrap().verdict() == Verdict::Unsatisfiable;
        let empty = NAMES.iter().filter(|(_, concept)| is_empty(concept));
        let tables = BTreeMap::from_iter(empty.map(|(name, concept)| (*name, sample.table(&format!("{concept} ⊑ ⊥")))));
        let justifications = Vec::from_iter(tables.values().flat_map(|table| minimal(table)));
        let is_cause = |set: Set| !justifications.iter().any(|&other| other != set && other & set == other);
        let (mut covered, mut causes) = (BTreeSet::new(), BTreeSet::new());
        for root in diagnosis.roots() {
            let name = root.name.unwrap().to_string();
            let (table, first) = (&tables[&*name], sample.set(&root.answer.refutation().unwrap().axioms));
            assert!(minimal(table).contains(&first) && is_cause(first), "{name} in {lines:?}");
            assert!(root.answer.proof().is_some() && root.answer.is_certified());
            let repairs = minimal(&Vec::from_iter((0..=sample.all()).map(|removed| !table[sample.all() & !removed])));
            assert!(!root.repairs.is_empty());
            assert!(diagnosis.roots().len() > 1 || root.repairs.is_sorted_by_key(|repair| repair.loss), "{lines:?}");
            for repair in &root.repairs {
                assert!(repairs.contains(&sample.set(&repair.removed)), "{repair:?} for {name} in {lines:?}");
                let mut mended = sample.whole.clone();
                mended.remove_axioms(&repair.removed).unwrap();
                assert!(
                    repair
                        .lost
                        .chunks(1)
                        .all(|lost| mended.entails_axioms(lost, &options()).verdict() == Verdict::NotEntailed)
                );
                mended.add_axioms(&repair.can_keep);
                let concept = NAMES.iter().find(|it| it.0 == name).unwrap().1;
                assert_eq!(mended.satisfiable(concept, &options()).unwrap().verdict(), Verdict::Satisfiable);
            }
            causes.extend(minimal(table));
            covered.extend(root.derived.iter().map(ToString::to_string).chain([name]));
            seen = [seen[0] + 1, seen[1] + root.derived.len()];
        }
        assert_eq!(Vec::from_iter(&covered), Vec::from_iter(tables.keys()), "{lines:?}");
        // Of two names with one and the same cause, one is the root.
        assert!(justifications.iter().all(|&set| !is_cause(set) || causes.contains(&set)), "{lines:?}");
        assert_eq!(diagnosis.is_sound(), Some(tables.is_empty()));
        let rest = sample.all() & !sample.set(&diagnosis.repair_of_all().unwrap_or_default());
        assert!(tables.values().all(|table| !table[rest]), "{lines:?}");
    });
    assert!(seen[0] > 15 && seen[1] > 10, "{seen:?}");
}

fn roots(ontology: &str) -> Value {
    let roots = dlfol(&["diagnose", "-", "--json"], ontology).json()["roots"].clone();
    roots.as_array().unwrap().iter().map(|root| json!([root["name"], root["kind"], root["derived"]])).collect()
}

#[test]
fn a_name_is_a_root_even_if_it_shares_an_axiom_with_another_or_lies_below_it() {
    for (ontology, expected) in [
        ("Disjoint(X, Y); A ⊑ X ⊓ Y; B ⊑ X ⊓ Y", json!([["A", "class", []], ["B", "class", []]])),
        ("Disjoint(X, Y); A ⊑ X ⊓ Y; B ⊑ A; B ⊑ X; B ⊑ Y; C ⊑ A", json!([["A", "class", ["C"]], ["B", "class", []]])),
        ("A ⊑ ⊥; ∃r.⊤ ⊑ A; B ⊑ ∃r.⊤", json!([["A", "class", ["B", "r"]]])),
        ("⊤ ⊑ ∀d.xsd:integer; ⊤ ⊑ ∀d.xsd:string; A ⊑ ∃d.rdfs:Literal", json!([["d", "data-role", ["A"]]])),
        ("A ⊑ ⊥; A(a)", json!([["http://www.w3.org/2002/07/owl#Thing", "ontology", []]])),
        ("A ⊑ ∃r.B; B ⊑ ∃r.B; Func(r⁻); Disjoint(A, ∃r⁻.⊤)", json!([])),
    ] {
        assert_eq!(roots(ontology), expected, "{ontology}");
    }
}

#[test]
fn the_repair_that_loses_least_comes_first_and_keeps_what_it_can() {
    let zoo = "Disjoint(Animal, Plant); Cat ⊑ Animal; Dog ⊑ Animal; Oak ⊑ Plant; Fern ⊑ Plant; Catkin ⊑ Cat ⊓ Oak";
    let root = &dlfol(&["diagnose", "-", "--json"], zoo).json()["roots"][0];
    assert_eq!(root["repairs"][0][0]["axiom"], "Cat ⊑ Animal");
    let menu = "Disjoint(Soup, Salad, Cake, Tea); Gazpacho ⊑ Soup; Gazpacho ⊑ Salad; Tomato ⊑ Gazpacho ⊓ ∃has.Red; \
        Green ⊑ Gazpacho; White ⊑ Gazpacho; Pink ⊑ Gazpacho; Soup ⊑ Dish ⊓ Wet ⊓ Hot; Salad ⊑ Raw ⊓ Cold ⊓ Leafy";
    assert!(dlfol(&["diagnose", "-"], menu).out.contains("can keep Disjoint(Salad, Cake, Tea)"));
}

#[test]
fn a_repair_that_takes_two_axioms_is_offered_beside_cheaper_ones() {
    let menu = "Ice ⊑ ∃has.⊤; Disjoint(Ice, Pizza); ∃has.⊤ ⊑ Pizza; has ≡ on⁻; ⊤ ⊑ ∀on.Pizza";
    let repairs = Ontology::parse(menu).unwrap().diagnose(&options()).roots().remove(0).repairs;
    assert!(
        repairs.iter().any(|it| it.removed.len() == 2 && it.removed[0].to_string() == "∃has.⊤ ⊑ Pizza"),
        "{repairs:?}"
    );
}

#[test]
fn what_is_kept_does_not_empty_another_class_of_the_cause() {
    let staff = "Junior ≡ Staff ⊓ ∃has.Contract; Tutor ≡ Staff ⊓ ∃has.Contract; Disjoint(Junior, Tutor)";
    let ontology = Ontology::parse(staff).unwrap();
    let repairs = ontology.diagnose(&options()).roots().remove(0).repairs;
    assert_eq!(repairs.len(), 3);
    for repair in repairs {
        let mut mended = ontology.clone();
        mended.remove_axioms(&repair.removed).unwrap();
        mended.add_axioms(&repair.can_keep);
        assert_eq!(mended.diagnose(&options()).is_sound(), Some(true), "{repair:?}");
    }
}

#[test]
fn a_repair_is_not_written_over_its_input() {
    let (folder, text) = (Folder::new(), "# A comment.\nA ⊑ B; B ⊑ ⊥");
    let file = folder.write("in.dl", text);
    assert_eq!(
        (dlfol(&["convert", &file, "-o", &file, "--remove", "B ⊑ ⊥"], "").code, folder.read("in.dl")),
        (2, text.to_owned())
    );
    assert!(dlfol(&["convert", &file, "-o", &folder.path("out.owl")], "").err.contains("--to ofn"));
    assert!(dlfol(&["diagnose", "A(a); A(b); ⊤ ⊑ {a}", "--una"], "").out.contains("leave out a ≉ b   --una"));
}

#[test]
fn the_exit_code_is_the_worst_of_the_files() {
    let folder = Folder::new();
    let (sound, broken) = (folder.write("sound.dl", "A ⊑ B"), folder.write("broken.dl", "A ⊑ ⊥"));
    let open = folder.write("open.ofn", "Ontology(DLSafeRule(Body(BuiltInAtom(<a:unknown> \"1\")) Head()))");
    let missing = folder.path("missing.dl");
    for (files, code, objects) in
        [([&sound, &sound], 0, 2), ([&sound, &open], 3, 2), ([&open, &broken], 1, 2), ([&missing, &broken], 2, 1)]
    {
        let run = dlfol(&["diagnose", files[0], files[1], "--json"], "");
        assert_eq!((run.code, run.out.lines().count()), (code, objects), "{files:?}: {}", run.err);
    }
    let late = dlfol(&["diagnose", &sound, "--deadline", "0.000001", "--json"], "");
    assert_eq!((late.code, &late.json()["reason"]), (3, &json!("deadline")));
    assert_eq!(
        (dlfol(&["diagnose", &broken, "--html", &broken], "").code, folder.read("broken.dl")),
        (2, "A ⊑ ⊥".to_owned())
    );
}

#[test]
fn every_axiom_can_be_removed_as_it_is_printed() {
    for_all(60, random_lines(6), |lines| {
        let written = Ontology::parse(&format!("{DECLARATIONS}\n{}", lines.join("\n"))).unwrap();
        // OWL has forms, such as a domain, that DL notation prints as others.
        let through_owl = written.to_owl().ok().map(|document| Ontology::parse(&document.to_string()).unwrap());
        for ontology in [written].into_iter().chain(through_owl) {
            for text in texts(&ontology) {
                let (mut rest, mut expected) = (ontology.clone(), texts(&ontology));
                rest.remove(&text).unwrap_or_else(|error| panic!("{error}"));
                expected.retain(|other| *other != text);
                assert!(texts(&rest).iter().all(|left| expected.contains(left)), "{text} in {lines:?}");
                assert!(texts(&rest).len() + 1 >= expected.len(), "{text} in {lines:?}");
            }
        }
    });
}

#[test]
fn an_axiom_is_removed_by_its_meaning_and_never_in_silence() {
    let mut ontology = Ontology::parse("Disjoint(A, B); Func(r); A ⊑ C ⊓ D; C ⊑ E").unwrap();
    ontology.remove("B ⊑ ¬A; ⊤ ⊑ ≤1 r.⊤").unwrap();
    for (text, help) in
        [("C ⊑ E; A ⊑ D", "did you mean `A ⊑ C ⊓ D`"), ("A ⊑ E", "only a stated axiom"), ("E ⊑ C", "`C ⊑ E`")]
    {
        let error = ontology.remove(text).unwrap_err();
        assert!(error.kind() == ErrorKind::Usage && error.to_string().contains(help), "{error}");
    }
    assert_eq!(texts(&ontology), ["A ⊑ C ⊓ D", "C ⊑ E"]);
    for (arguments, code) in [
        (&["equiv", "A ⊑ B; B ⊑ C", "A ⊑ B", "--remove", "B ⊑ C"][..], 0),
        (&["diff", "A ⊑ B", "A ⊑ B; B ⊑ C", "--remove", "B ⊑ C"], 0),
        (&["diff", "A ⊑ B", "A ⊑ B; B ⊑ C", "--remove", "A ⊑ C"], 2),
        (&["entails", "A ⊑ B", "A ⊑ B", "--remove", "A ⊑ B"], 1),
        (&["entails", "A ⊑ B", "A ⊑ B", "--remove", "A ⊑ B", "--add", "A ⊑ B"], 0),
        (&["classify", "A ⊑ ⊥; A(a)", "--remove", "A(a)"], 0),
    ] {
        assert_eq!(dlfol(arguments, "").code, code, "{arguments:?}");
    }
}

#[test]
fn every_refutation_can_have_several_justifications() {
    let ontology = "A(a); A ⊑ ⊥; B(a); B ⊑ ⊥; C(a); C ⊑ ⊥";
    for command in [
        &["check", "-"][..],
        &["entails", "-", "a ≉ a"],
        &["models", "-"],
        &["classify", "-"],
        &["query", "-", "A"],
        &["equiv", "-", "⊤ ⊑ ⊥"],
    ] {
        for (limit, count) in [("2", 2), ("5", 3)] {
            let answer = dlfol(&[command, &["--justifications", limit, "--json", "--proof"]].concat(), ontology).json();
            let lengths = ["justifications", "proofs"].map(|field| answer[field].as_array().map(Vec::len));
            assert_eq!((lengths, &answer["all_justifications"]), ([Some(count); 2], &json!(count == 3)), "{command:?}");
            assert_eq!(answer["justification"], answer["justifications"][0]);
        }
    }
}

#[test]
fn an_entailment_that_holds_of_nothing_says_so() {
    for (ontology, goal, side) in [
        ("A ⊑ ⊥; concept B", "A ⊑ B", json!("A")),
        ("A ⊑ ⊥; concept B", "Disjoint(B, A)", json!("A")),
        ("∃r.⊤ ⊑ ⊥; role s", "r ⊑ s", json!("∃r.⊤")),
        ("A ⊑ ⊥; A(a); concept B", "B(a)", json!("⊤")),
        ("A ⊑ ⊥; A(a); concept B, C", "B ⊑ C", json!("⊤")),
        ("A ⊑ ⊥", "A ⊑ ⊥", Value::Null),
        ("A ⊑ B", "A ⊑ B", Value::Null),
    ] {
        let answer = dlfol(&["entails", "-", goal, "--json"], ontology).json();
        assert_eq!((&answer["verdict"], &answer["unsatisfiable_side"]), (&json!("entailed"), &side), "{goal}");
    }
}

/// Konclude's word on a root of a file without the axioms of its first repair, for so many roots.
fn assert_diagnosed(file: &str, confirmed: usize) {
    let (diagnosis, folder) = (dlfol(&["diagnose", file, "--json"], "").json(), Folder::new());
    let (roots, texts) = (diagnosis["roots"].as_array().unwrap(), |list: &Value| {
        Vec::from_iter(list.as_array().unwrap().iter().map(|it| it.as_str().unwrap().to_owned()))
    });
    let covered = BTreeSet::from_iter(
        roots.iter().flat_map(|root| texts(&root["derived"]).into_iter().chain(texts(&json!([root["name"]])))),
    );
    assert!(
        texts(&dlfol(&["classify", file, "--json"], "").json()["unsatisfiable"])
            .iter()
            .all(|class| covered.contains(class))
    );
    assert!(diagnosis["repair_of_all"].is_array() && diagnosis["certified"] == true, "{file}");
    for root in roots.iter().take(confirmed) {
        let probe = if root["kind"] == "class" { "(<NAME>)(probe)" } else { "(∃<NAME>.⊤)(probe)" };
        let probe = probe.replace("NAME", root["name"].as_str().unwrap());
        let removed =
            root["repairs"][0].as_array().unwrap().iter().flat_map(|it| ["--remove", it["axiom"].as_str().unwrap()]);
        for (edits, word) in [(Vec::from_iter(removed), "is consistent"), (Vec::new(), "is inconsistent")] {
            let converted =
                dlfol(&[&["convert", file, "--to", "ofn", "--new-names", "--add", &probe], &edits[..]].concat(), "");
            let said = run(
                "timeout",
                &["60", "Konclude", "consistency", "-w", "2", "-i", &folder.write("mended.ofn", converted.out)],
                "",
            )
            .out;
            assert!(
                said.contains(word) && !said.contains("{error}"),
                "{file}, {}: {}{said}",
                root["name"],
                converted.err
            );
        }
    }
}

#[test]
#[ignore = "needs DLFOL_CORPUS and Konclude"]
fn in_the_corpus_the_roots_cover_all_and_konclude_confirms_their_repairs() {
    require(&["Konclude"]);
    let is_all = std::env::var_os("DLFOL_CASES").is_some();
    let incoherent =
        crate::common::files(&format!("{}/incoherent", corpus())).into_iter().filter(|file| !file.ends_with(".tsv"));
    for file in
        incoherent.chain(["transportation", "university"].map(|name| format!("{}/ontologies/{name}.owl", corpus())))
    {
        // A debug build takes minutes for thousands of unsatisfiable classes.
        if is_all || std::fs::metadata(&file).unwrap().len() < 100_000 || !file.ends_with(".gz") {
            assert_diagnosed(&file, if is_all { usize::MAX } else { 4 });
        }
    }
}

#[test]
fn the_joint_repair_has_no_axiom_for_a_root_that_is_mended_anyway() {
    let text = "Neuron ⊑ Cell; P ⊑ Neuron; P ⊑ Cell; Disjoint(Cell, Brain); Neuron ⊑ Brain";
    let diagnosis = Ontology::parse(text).unwrap().diagnose(&Options::default());
    assert_eq!((diagnosis.roots().len(), diagnosis.repair_of_all().unwrap().len()), (2, 1));
}
