//! Cross-checking: with the real reasoners, and with fake ones for crashes, hangs and lies.

use std::process::Command;
use std::time::Duration;

use crate::common::{
    DLFOL, Folder, assert_evidence_checks, corpus, dlfol, fake, files, findings, require_reasoners, run,
};
use serde_json::Value;

fn crosscheck(file: &str, reasoner: &str, flags: &[&str]) -> Value {
    dlfol(&[&["crosscheck", file, "--reasoner", reasoner, "--json"], flags].concat(), "").json()
}

#[test]
fn crashes_hangs_lies_and_gibberish_are_told_apart() {
    let folder = Folder::new();
    for (script, kinds, code) in [
        ("echo yes", &[][..], 0),
        ("echo no", &["unsound"], 1),
        ("kill -SEGV $$", &["crash"], 1),
        ("sleep 60", &["timeout"], 1),
        ("echo it lacks that; exit 1", &[], 3),
        ("echo blah", &[], 2),
    ] {
        let run = dlfol(
            &["crosscheck", "examples/zoo.dl", "--reasoner", &fake(&folder, script), "--json", "--timeout", "2"],
            "",
        );
        assert_eq!(
            (findings(&run.json(), "kind"), run.code),
            (kinds.iter().map(|kind| kind.to_string()).collect(), code),
            "{script}"
        );
    }
    let silent = folder.write("silent.toml", "name = 'silent'\n[classification]\ncommand = ['true']");
    assert_eq!(dlfol(&["crosscheck", "examples/zoo.dl", "--reasoner", &silent], "").code, 2);
    let missing = run("env", &["PATH=", DLFOL, "crosscheck", "examples/zoo.dl", "--reasoner", "konclude"], "");
    assert!(missing.code == 2 && missing.err.contains("apt-get install konclude"), "{}", missing.err);
}

#[test]
fn children_are_killed_on_a_time_out_and_on_an_interrupt() {
    for timeout in ["1", "100"] {
        let folder = Folder::new();
        let reasoner = fake(&folder, &format!("sleep 100 & echo $! $PWD > {}; wait", folder.path("child")));
        let mut checking = Command::new(DLFOL)
            .args(["crosscheck", "examples/zoo.dl", "--reasoner", &reasoner, "--timeout", timeout, "-o", "/dev/null"])
            .spawn()
            .unwrap();
        let eventually = |holds: &dyn Fn() -> bool| {
            (0..400).any(|_| holds() || (std::thread::sleep(Duration::from_millis(50)), false).1)
        };
        assert!(eventually(&|| std::fs::read_to_string(folder.path("child")).is_ok_and(|text| text.ends_with('\n'))));
        if timeout == "100" {
            run("sh", &["-c", &format!("kill -INT {}", checking.id())], "");
        }
        checking.wait().unwrap();
        let noted = folder.read("child");
        let (child, workplace) = noted.trim().split_once(' ').unwrap();
        assert!(eventually(
            &|| !std::fs::read_to_string(format!("/proc/{child}/stat")).is_ok_and(|stat| !stat.contains(") Z"))
        ));
        assert!(!std::path::Path::new(workplace).exists());
    }
}

#[test]
fn a_lie_is_shrunk_and_its_evidence_checks() {
    let folder = Folder::new();
    let reasoner = fake(&folder, "grep -q ObjectAllValuesFrom $1 && echo no || echo yes");
    let report = dlfol(
        &[
            "crosscheck",
            "examples/zoo.dl",
            "examples/zoo.dl",
            "--reasoner",
            &reasoner,
            "--json",
            "--out",
            &folder.path("out"),
        ],
        "",
    )
    .json();
    assert_eq!((&report["findings"][0]["axioms"], &report["findings"][0]["occurrences"]), (&1.into(), &2.into()));
    let reproducer = &findings(&report, "reproducer")[0];
    assert_eq!(
        dlfol(&["eval", &reproducer.replace("reproducer.ofn", "evidence.json"), "--ontology", reproducer], "").code,
        0
    );
    assert!(
        std::fs::read_to_string(reproducer.replace("reproducer.ofn", "report.md"))
            .unwrap()
            .contains("fake.sh reproducer.ofn")
    );
}

#[test]
fn a_missed_refutation_comes_with_its_certificate() {
    let folder = Folder::new();
    let file = folder.write("menu.dl", "Sorbet ⊑ Dessert ⊓ Pizza; Disjoint(Dessert, Pizza); Sorbet(s); Cake ⊑ Dessert");
    let arguments =
        ["crosscheck", &file, "--reasoner", &fake(&folder, "echo yes"), "--json", "--out", &folder.path("out")];
    let report = dlfol(&arguments, "").json();
    let reproducer = &findings(&report, "reproducer")[0];
    let beside = |name| reproducer.replace("reproducer.ofn", name);
    let read = |name| std::fs::read_to_string(beside(name)).unwrap();
    assert_eq!(dlfol(&["verify", &beside("certificate.txt"), reproducer, "--json"], "").verdict(), "inconsistent");
    assert_eq!(findings(&report, "certificate"), [read("certificate.txt")]);
    for page in ["report.md", "report.html"] {
        assert!(read(page).contains("dlfol verify certificate.txt reproducer.ofn"), "{page}");
    }
}

#[test]
fn no_reasoner_is_blamed_for_not_knowing_dates() {
    let folder = Folder::new();
    let file = folder.write("dates.dl", "Range(d, xsd:date); d(a, 1)");
    let report = crosscheck(&file, &fake(&folder, "echo yes"), &[]);
    assert!(
        findings(&report, "kind").is_empty() && report["refusals"].to_string().contains("XMLSchema#date"),
        "{report}"
    );
}

#[test]
fn a_planted_and_a_removed_subsumption_are_caught() {
    let inferred = dlfol(&["classify", "examples/zoo.dl", "--to", "ofn"], "").out;
    let judge = |claims: &str| {
        dlfol(&["crosscheck", "examples/zoo.dl", "--claims", "-", "--complete", "--json"], claims).json()
    };
    let axiom =
        |sub: &str, sup: &str| format!("SubClassOf(<http://example.org/dlfol#{sub}> <http://example.org/dlfol#{sup}>)");
    assert_eq!((findings(&judge(&inferred), "kind").len(), &judge(&inferred)["confirmed"]), (0, &4.into()));
    let report = judge(&inferred.replace(&axiom("Fish", "Animal"), &axiom("Penguin", "Carnivore")));
    assert_eq!(
        [findings(&report, "kind"), findings(&report, "claim")],
        [["unsound", "incomplete"], ["Penguin ⊑ Carnivore", "Fish ⊑ Animal"]]
    );
}

#[test]
fn a_time_out_stands_only_if_a_second_run_has_it_too() {
    let folder = Folder::new();
    let slow_once = format!("test -e {0} || {{ touch {0}; sleep 60; }}; echo yes", folder.path("once"));
    let report = crosscheck("examples/zoo.dl", &fake(&folder, &slow_once), &["--timeout", "1"]);
    assert!(findings(&report, "kind").is_empty() && report["confirmed"] == 1, "{report}");
}

#[test]
fn a_kill_that_may_have_come_from_outside_stands_only_if_it_recurs() {
    let folder = Folder::new();
    let killed_once = format!("test -e {0} || {{ touch {0}; kill -KILL $$; }}; echo yes", folder.path("once"));
    let report = crosscheck("examples/zoo.dl", &fake(&folder, &killed_once), &[]);
    assert!(findings(&report, "kind").is_empty() && report["undecided"] == 1, "{report}");
    assert_eq!(findings(&crosscheck("examples/zoo.dl", &fake(&folder, "kill -KILL $$"), &[]), "kind"), ["crash"]);
}

#[test]
fn a_name_that_only_the_questions_have_is_pointed_out() {
    let folder = Folder::new();
    let reasoner = fake(&folder, "echo yes");
    let ask = |text| dlfol(&["crosscheck", "examples/zoo.dl", "--reasoner", &reasoner, "--questions", "-"], text).out;
    assert!(ask("Pengiun ⊑ ∃eats.Fish").contains("no axiom of examples/zoo.dl has: Pengiun."));
    assert!(!ask("Penguin ⊑ ∃eats.Fish").contains("no axiom"));
}

#[test]
fn a_version_command_that_never_ends_is_not_waited_for() {
    let folder = Folder::new();
    let description = std::fs::read_to_string(fake(&folder, "echo no")).unwrap();
    for (script, version) in [("echo Version 7; sleep 1000", "Version 7"), ("sleep 1000", "unknown")] {
        let reasoner = folder.write("fake.toml", format!("version = ['sh', '-c', '{script}']\n{description}"));
        assert_eq!(findings(&crosscheck("examples/zoo.dl", &reasoner, &["--timeout", "1000"]), "version"), [version]);
    }
}

#[test]
fn a_reasoner_answers_only_for_the_part_in_its_scope() {
    let folder = Folder::new();
    let (outside, clash) = ("Trans(r); Func(r)", "A(a); ¬A(a)");
    for (text, script, more, kinds, excused) in [
        (outside.to_owned(), "grep -q Functional $1 && echo no || echo yes", "", &[][..], "unsound"),
        (outside.to_owned(), "grep -q Functional $1 && exit 9; echo yes", "", &[], "crash"),
        (outside.to_owned(), "grep -q Functional $1 && sleep 60; echo yes", "", &[], "timeout"),
        // The clash has nothing to do with the role.
        (format!("{outside}; {clash}"), "grep -q Functional $1 && echo lacks || echo yes", "", &["incomplete"], ""),
        (format!("{outside}; {clash}"), "grep -q Functional $1 && echo blah || echo yes", "", &["incomplete"], ""),
        (format!("{outside}; {clash}"), "echo yes", "", &["incomplete"], ""),
        (clash.to_owned(), "echo yes", "profile = 'EL'", &[], "incomplete"),
        (clash.to_owned(), "echo yes; echo gave up >&2", "disclaimers = ['gave up']", &[], "incomplete"),
        ("A(a)".to_owned(), "echo no; echo gave up >&2", "disclaimers = ['gave up']", &["unsound"], ""),
        ("Range(d, xsd:byte); d(a, 300)".to_owned(), "echo yes", "lacks = ['xsd:byte']", &[], "incomplete"),
        ("HasKey(A, r)".to_owned(), "grep -q HasKey $1 && echo no || echo yes", "lacks = ['keys']", &["unsound"], ""),
    ] {
        let description = std::fs::read_to_string(fake(&folder, script)).unwrap();
        let reasoner = folder.write("fake.toml", format!("{more}\n{description}"));
        let report = crosscheck(&folder.write("input.dl", &text), &reasoner, &["--timeout", "1"]);
        let first = report["excused"][0]["claims"][0]["kind"].as_str().unwrap_or_default();
        assert!(
            findings(&report, "kind") == kinds && first == excused && report["errors"][0].is_null(),
            "{text}: {report}"
        );
    }
}

#[test]
fn a_realization_may_give_one_name_for_equivalent_classes() {
    let folder = Folder::new();
    let says = "ClassAssertion(<http://example.org/dlfol#A> <http://example.org/dlfol#a>)";
    let reasoner = folder
        .write("one.toml", format!("name = 'one'\n[realization]\ncommand = ['echo', '{says}']\nformat = 'axioms'"));
    let claims = |text| findings(&crosscheck(&folder.write("input.dl", text), &reasoner, &[]), "claim");
    assert_eq!([claims("A ≡ B; A(a)"), claims("B ⊑ A; B(a)")], [vec![], vec!["B(a)".to_owned()]]);
}

/// Konclude's threads now and then hide a fault, so it gets several tries.
fn is_caught(file: &str, reasoner: &str, flags: &[&str], is_wanted: impl Fn(&str) -> bool) -> bool {
    let kinds = |_| findings(&crosscheck(file, reasoner, flags), "kind");
    (0..10).flat_map(kinds).any(|kind| is_wanted(&kind))
}

#[test]
#[ignore = "needs the OWL reasoners"]
fn konclude_is_caught_and_hermit_is_cleared_in_each_disagreement() {
    require_reasoners();
    for file in files("tests/cases/disagreements") {
        assert!(is_caught(&file, "konclude", &["--timeout", "2"], |_| true), "{file}");
        let hermit = crosscheck(&file, "hermit", &[]);
        assert!(
            findings(&hermit, "kind").is_empty() && hermit["confirmed"] != 0 && hermit["undecided"] == 0,
            "{file}: {hermit}"
        );
    }
}

/// Each folder is named `reasoner-kind-…`.
#[test]
#[ignore = "needs the OWL reasoners"]
fn the_listed_faults_replay() {
    require_reasoners();
    let list = std::fs::read_to_string("docs/faults.md").unwrap();
    for folder in files("examples/faults") {
        let name = folder.trim_start_matches("examples/faults/");
        let split = |kind| Some((name.split_once(&format!("-{kind}-"))?.0, kind));
        let (reasoner, kind) = ["unsound", "incomplete", "crash", "timeout"].into_iter().find_map(split).unwrap();
        let (question, timeout) = (format!("{folder}/question.ofn"), if kind == "timeout" { "2" } else { "60" });
        let mut flags = vec!["--timeout", timeout];
        flags.extend(["--questions", &question].into_iter().filter(|_| std::path::Path::new(&question).is_file()));
        let file = format!("{folder}/reproducer.ofn");
        // A race does not show in every run, and has a test of its own.
        let is_race = name == "konclude-crash-classification";
        assert!(is_race || is_caught(&file, reasoner, &flags, |it| it == kind), "{name}");
        assert_evidence_checks(&folder);
        assert!(list.contains(&format!("{folder}/report.md")), "{name}");
    }
}

/// The crash is a race between Konclude's threads, which no test can force. So a script notes how each run ended.
#[test]
#[ignore = "needs the OWL reasoners"]
fn a_crash_is_reported_exactly_when_konclude_dies() {
    require_reasoners();
    let folder = Folder::new();
    folder.write("watch.sh", r#"Konclude classification -w 2 -i "$1" -o "$2"; code=$?; echo $code > "$3"; exit $code"#);
    let command = "['sh', '{dir}/watch.sh', '{input}', '{output}', '{dir}/status']";
    let watched = folder.write("watched.toml", format!("name = 'watched'\n[classification]\ncommand = {command}"));
    for _ in 0..20 {
        let report =
            crosscheck("examples/faults/konclude-crash-classification/reproducer.ofn", &watched, &["--timeout", "60"]);
        let has_died = folder.read("status") != "0\n";
        assert_eq!(findings(&report, "kind").contains(&"crash".to_owned()), has_died, "{report}");
    }
}

#[test]
#[ignore = "needs the OWL reasoners"]
fn a_seeded_campaign_agrees_with_hermit() {
    require_reasoners();
    let report =
        dlfol(&["fuzz", "--reasoner", "hermit", "--seed", "9", "--count", "16", "--logic", "SHIQ", "--json"], "")
            .json();
    assert!(findings(&report, "kind").is_empty() && report["confirmed"].as_u64().unwrap() >= 16, "{report}");
}

#[test]
#[ignore = "needs the OWL reasoners"]
fn the_reasoners_are_confirmed_where_they_are_right_and_excused_outside_owl_2_dl() {
    require_reasoners();
    let report = crosscheck("examples/zoo.dl", "konclude,hermit,pellet", &[]);
    assert!(findings(&report, "kind").is_empty() && report["confirmed"].as_u64().unwrap() >= 15, "{report}");
    let outside = dlfol(&["crosscheck", "-", "--reasoner", "hermit,pellet", "--json"], "Trans(r); Func(r)");
    assert_eq!((outside.code, outside.json()["refusals"].as_array().unwrap().len()), (0, 2));
}

#[test]
#[ignore = "needs the OWL reasoners and DLFOL_CORPUS"]
fn hermit_is_confirmed_on_the_corpus() {
    require_reasoners();
    let corpus = corpus();
    for name in ["pizza.owl", "people-pets.owl", "bfo-2020.owl"] {
        let run = dlfol(
            &["crosscheck", &format!("{corpus}/ontologies/{name}"), "--reasoner", "hermit", "--timeout", "120"],
            "",
        );
        assert_eq!(run.code, 0, "{}", run.out);
    }
}
