//! The limits on time and memory end the work, and the answer names the one that did.
//!
//! Each input would take far longer than the test may run. How soon the limit is heeded is for the benchmark.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use crate::common::{DLFOL, Folder, dlfol, run};
use serde_json::{Value, json};

/// `Endless` has only infinite models, so with `--finite` no question about it is ever decided.
const CLASSES: &str = "Cat ⊑ Pet; Pet ⊑ Animal; Cat(tom); Endless ⊑ A ⊓ ¬∃r⁻; A ⊑ ∃r.A; ⊤ ⊑ ≤1 r⁻";
const FOREVER: [&str; 2] = ["--timeout", "100000"];

fn classify(text: &str, flags: &[&str]) -> (i32, Value) {
    let run = dlfol(&[&["classify", "-", "--json", "--finite"], flags].concat(), text);
    (run.code, run.json())
}

#[test]
fn a_deadline_prints_what_is_known() {
    let (code, answer) = classify(CLASSES, &[&FOREVER[..], &["--deadline", "3"]].concat());
    assert_eq!((code, &answer["verdict"], &answer["reason"]), (3, &json!("consistent"), &json!("deadline")));
    assert_eq!(answer["subsumers"]["Cat"], json!(["Pet", "Animal"]));
    assert!(answer["undecided"].as_array().unwrap().iter().all(|pair| pair[0] == "Endless"), "{answer}");

    let (code, answer) = classify(&format!("{CLASSES}; Endless(e)"), &[&FOREVER[..], &["--deadline", "1"]].concat());
    assert_eq!((code, &answer["verdict"], &answer["reason"]), (3, &json!("unknown"), &json!("deadline")));
    assert_eq!(answer["subsumers"]["Cat"], json!(["Pet", "Animal"]));
    assert_eq!(answer["undecided_count"], answer["undecided"].as_array().unwrap().len());

    let check = dlfol(&["check", "-", "--concept", "Endless", "--deadline", "0.5", "--json", "--finite"], CLASSES);
    assert_eq!(check.json()["reason"], "deadline");
    assert_eq!(classify("A ⊑ B", &["--deadline", "1000"]).1.get("reason"), None);
}

#[test]
fn too_many_undecided_pairs_are_counted_and_not_listed() {
    let classes: String = (0..1000).map(|i| format!("C{i} ⊑ Pet\n")).collect();
    let (_, answer) = classify(&format!("{classes}{CLASSES}; Endless(e)"), &["--deadline", "1"]);
    assert!(answer["undecided_count"].as_u64().unwrap() > 1_000_000);
    assert_eq!(answer["undecided"].as_array().unwrap().len(), 1006);
}

#[test]
fn an_interruption_prints_what_is_known() {
    let file = Folder::new();
    // The note shows that the file is read, and the processor time in `/proc` that reasoning has begun.
    let mut child = Command::new(DLFOL)
        .args(["realize", &file.write("classes.dl", format!("{CLASSES}; p ⊑ q; Endless(e)")), "--json", "--finite"])
        .args(FOREVER)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    let ticks = || {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
        stat.split(' ').nth(13).unwrap().parse::<u64>().unwrap()
    };
    let when_read = ticks();
    let is_reasoning = || ticks() >= when_read + 10;
    assert!((0..2000).any(|_| is_reasoning() || (std::thread::sleep(std::time::Duration::from_millis(10)), false).1));
    run("sh", &["-c", &format!("kill -INT {}", child.id())], "");
    let output = child.wait_with_output().unwrap();
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &answer["reason"]), (Some(3), &json!("interrupted")));
    assert!(answer["types"]["tom"].is_array());
}

#[test]
fn the_reason_is_the_limit_that_was_hit() {
    for (text, flags, reason) in [
        (CLASSES, ["--memory", "1"], "memory"),
        (CLASSES, ["--timeout", "0.5"], "timeout"),
        ("A ⊑ ∃r.A; ⊤ ⊑ ≤1 r⁻; (A ⊓ ¬∃r⁻)(a)", ["--max-size", "2"], "max-size"),
        ("A ⊑ B; d(a, \"x\"^^xsd:int)", ["--timeout", "100"], "unsupported"),
    ] {
        let (code, answer) = classify(text, &flags);
        assert_eq!((code, &answer["reason"]), (3, &json!(reason)), "{flags:?}");
    }
}

#[test]
fn a_join_heeds_the_time() {
    // No cycle of odd length lies in this graph, which a join finds out only by walking every path.
    let edges = (0..12).flat_map(|i| (0..12).map(move |j| format!("r(a{i}, b{j}); r(b{j}, a{i})\n")));
    let cycle: Vec<String> = (0..15).map(|i| format!("r(_:x{i}, _:x{})", (i + 1) % 15)).collect();
    let answer =
        dlfol(&["entails", "-", &cycle.join("; "), "--una", "--timeout", "0.3", "--json"], edges.collect::<String>());
    assert_eq!(answer.json()["reason"], "timeout");
}

#[test]
fn a_reasoner_that_the_deadline_cuts_short_is_not_blamed() {
    let folder = Folder::new();
    let slow = "name = 'slow'\nconsistent = ['yes']\ninconsistent = ['no']\n[consistency]\ncommand = ['sleep', '1000']";
    let slow = folder.write("slow.toml", slow);
    for command in [&["crosscheck", "examples/zoo.dl", "examples/picnic.dl"][..], &["fuzz", "--count", "1000000"]] {
        let run = dlfol(&[command, &FOREVER, &["--reasoner", &slow, "--deadline", "1", "--json"]].concat(), "");
        let report = run.json();
        assert_eq!((run.code, &report["findings"], &report["reason"]), (3, &json!([]), &json!("deadline")));
    }
}

/// Elements in a row, with a role between them that is transitive, and perhaps more.
fn row(length: usize, axioms: &str) -> String {
    (0..length).map(|i| format!("r(e{i}, e{})\n", i + 1)).collect::<String>() + "Trans(r); A ≡ ∃r.B; B(e7);" + axioms
}

#[test]
#[ignore = "needs GNU time"]
fn a_closure_that_the_memory_has_no_room_for_is_not_listed() {
    let folder = Folder::new();
    let chain: String = (0..6000).map(|i| format!("C{i} ⊑ C{}\n", i + 1)).collect();
    for (command, text) in [("check", row(20_000, "")), ("check", row(20_000, "Sym(r)")), ("classify", chain)] {
        let file = folder.write("large.dl", text);
        let limits = ["--memory", "200", "--timeout", "3", "--deadline", "3", "-o", "/dev/null"];
        let run = run("/usr/bin/time", &[&["-f", "%M", DLFOL, command, &file][..], &limits].concat(), "");
        let kilobytes: usize = run.err.lines().last().unwrap().parse().unwrap();
        assert!([0, 3].contains(&run.code) && kilobytes < 400_000, "{command}: {}", run.err);
    }
}

#[test]
fn reading_heeds_the_limits() {
    // The input never ends, so only a limit can end the run.
    for (producer, arguments, code, says) in [
        ("sleep 1000", "check - --timeout 0.1 --json", 3, "\"reason\":\"timeout\""),
        ("sleep 1000", "classify - --deadline 0.1", 3, "--deadline"),
        ("sleep 1000", "convert - --timeout 0.1", 2, "--timeout"),
        ("yes 'A(a)'", "check - --memory 50", 3, "--memory"),
    ] {
        let script = format!("exec 3< <(exec {producer} 2>&-); \"$0\" {arguments} <&3; code=$?; kill $!; exit $code");
        let run = run("bash", &["-c", &script, DLFOL], "");
        assert!(run.code == code && (run.out + &run.err).contains(says), "{arguments}: {}", run.code);
    }
}

#[test]
fn an_evaluation_heeds_the_limits() {
    use dlfol::{ErrorKind, Input, Interpretation, Ontology, Options};
    let domain = Vec::from_iter((0..500).map(|i| format!("e{i}"))).join(", ");
    let ontology = Ontology::parse("⊤ ⊑ ∃U.⊤").unwrap();
    let interpretation = Interpretation::load(&Input::text("text", format!("Δ = {{{domain}}}")), ontology).unwrap();
    let holds =
        |options: Options| interpretation.evaluate_ontology(&options).map(|it| it.holds()).map_err(|it| it.kind());
    assert_eq!(holds(Options::default()), Ok(Some(true)));
    assert_eq!(holds(Options::default().timeout(std::time::Duration::ZERO)), Err(ErrorKind::Limit));
}

#[test]
fn a_gzip_bomb_is_refused_where_it_begins() {
    let packed = |bytes: &[u8]| {
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
        std::io::Write::write_all(&mut packed, bytes).unwrap();
        packed.finish().unwrap()
    };
    // What does not shrink earns no allowance for what comes later. The damage at the end is never reached.
    let mut random = fastrand::Rng::with_seed(1);
    let noise = packed(&Vec::from_iter((0..4 << 20).map(|_| random.u8(..))));
    let run = dlfol(&["check", "-"], [noise, packed(&[b' '; 1 << 20]).repeat(100), b"damage".to_vec()].concat());
    assert!(run.code == 2 && run.err.contains("times its size"), "{}", run.err);
}

#[test]
fn a_result_is_incomplete_while_it_is_open_which_of_its_classes_are_direct() {
    // Whether `Endless` has an instance is never decided, so neither is `P ⊑ R`.
    let open = "P ⊓ ¬R ⊑ Endless; Endless ⊑ A ⊓ ¬∃r⁻; A ⊑ ∃r.A; ⊤ ⊑ ≤1 r⁻";
    for (command, axioms) in [
        (&["query", "-", "Q"][..], "P ⊑ Q; R ⊑ Q"),
        (&["query", "-", "Q"], "Q ⊑ P ⊓ R"),
        (&["realize", "-"], "P(a); R(a)"),
    ] {
        let flags = ["--json", "--finite", "--timeout", "0.3"];
        let text = format!("{axioms}; {open}");
        let run = dlfol(&[command, &flags].concat(), text);
        assert!(run.code == 3 && run.json()["undecided"].to_string().contains("\"P\""), "{axioms}: {}", run.out);
    }
}

#[test]
fn a_long_list_of_different_individuals_is_one_distinct_in_smtlib() {
    let names = Vec::from_iter((0..10_000).map(|i| format!("p{i}"))).join(", ");
    let run = dlfol(&["translate", "-", "--to", "smtlib"], format!("Different({names})"));
    assert!(run.code == 0 && run.out.matches("(distinct ").count() == 1, "{}", run.err);
}
