//! No output replaces an input or a file of the user's, and none fails in silence.

use std::collections::{BTreeMap, BTreeSet};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::common::{DLFOL, Folder, Run, dlfol, fake, files, run};

const EVIDENCE: [&str; 6] = ["--svg", "--dot", "--html", "--owl", "--latex", "--certificate"];

/// A run of each command that reads `main.ofn`. Some come twice: with a model, and with a refutation.
const RUNS: [&str; 20] = [
    "translate main.ofn",
    "check main.ofn",
    "check main.ofn --concept 'A and not C'",
    "entails main.ofn 'C SubClassOf A'",
    "entails main.ofn 'A SubClassOf C'",
    "entails 'D ⊑ D' --conclusion main.ofn",
    "diagnose main.ofn",
    "equiv main.ofn main.ofn",
    "diff main.ofn 'A ⊑ B'",
    "query main.ofn A",
    "models main.ofn --limit 1",
    "eval 'Δ = {u}' --ontology main.ofn",
    "verify proof.cert main.ofn",
    "classify main.ofn",
    "realize main.ofn",
    "info main.ofn",
    "convert main.ofn",
    "edit main.ofn --add 'A ⊑ C'",
    "crosscheck main.ofn --reasoner fake.toml",
    "fuzz --reasoner fake.toml --count 1 --modules-of main.ofn",
];

fn project() -> Folder {
    let folder = Folder::new();
    let ontology = |name, body| format!("Prefix(:=<http://e/#>) Ontology(<http://e/{name}> {body})");
    folder.write("main.ofn", ontology("main", "Import(<http://e/lib>) SubClassOf(:A :B)"));
    folder.write("lib.ofn", ontology("lib", "SubClassOf(:B :C)"));
    folder.write("other.ofn", ontology("other", "SubClassOf(:X :Y)"));
    fake(&folder, "echo yes");
    assert_eq!(shell(&folder, "dlfol entails main.ofn 'A ⊑ C' --certificate proof.cert").code, 0);
    folder
}

fn shell(folder: &Folder, script: &str) -> Run {
    run("bash", &["-c", &format!("cd \"$1\"; dlfol() {{ \"$0\" \"$@\"; }}; {script}"), DLFOL, &folder.path("")], "")
}

fn contents(folder: &Folder) -> BTreeMap<String, Vec<u8>> {
    files(&folder.path("")).into_iter().map(|file| (file.clone(), std::fs::read(file).unwrap_or_default())).collect()
}

fn assert_refused(folder: &Folder, script: &str, cause: &str) {
    let (before, run) = (contents(folder), shell(folder, script));
    assert!(run.code == 2 && run.err.contains(cause), "{script}: {}{}", run.out, run.err);
    assert!(contents(folder) == before, "{script}");
}

#[test]
fn no_flag_of_any_command_replaces_an_ontology() {
    let (folder, mut tried) = (project(), BTreeSet::new());
    for command in RUNS {
        let name = command.split(' ').next().unwrap();
        let help = dlfol(&[name, "--help"], "").out;
        for flag in EVIDENCE.into_iter().filter(|flag| help.contains(&format!("{flag} <FILE>"))).chain(["-o"]) {
            if flag != "-o" {
                assert_refused(&folder, &format!("dlfol {command} {flag} other.ofn"), "--force");
            }
            for target in ["main.ofn", "lib.ofn", "main.ofn --force", "lib.ofn --force"] {
                assert_refused(&folder, &format!("dlfol {command} {flag} {target}"), "is an input");
            }
            tried.insert((name, flag));
        }
    }
    assert_eq!(tried.iter().filter(|(_, flag)| *flag != "-o").count(), 4 * 6 + 9);
    let help = dlfol(&["--help"], "").out;
    let listed = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap().lines();
    let commands = listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    let untried = Vec::from_iter(commands.filter(|&name| !tried.contains(&(name, "-o"))));
    assert_eq!(untried, ["reasoners", "completions", "man", "help"], "these read no file");
}

#[test]
fn an_input_is_known_under_every_name_and_of_every_kind() {
    let folder = project();
    symlink("lib.ofn", folder.path("soft.link")).unwrap();
    std::fs::hard_link(folder.path("main.ofn"), folder.path("hard.link")).unwrap();
    folder.write("list.xml", "<catalog/>");
    folder.write("context.json", r#"{"@context": {}}"#);
    folder.write("data.jsonld", r#"{"@context": "context.json", "@id": "a:a", "@type": "a:A"}"#);
    folder.write("model.txt", "Δ = {u}");
    for script in [
        "dlfol check main.ofn -o soft.link",
        "dlfol check main.ofn -o hard.link",
        "dlfol check main.ofn -o \"../${PWD##*/}/lib.ofn\"",
        "dlfol check - -o other.ofn < other.ofn",
        "dlfol check main.ofn --catalog list.xml -o list.xml",
        "dlfol check data.jsonld -o context.json",
        "dlfol eval model.txt --ontology main.ofn -o model.txt",
        "dlfol verify proof.cert main.ofn -o proof.cert",
        "dlfol crosscheck main.ofn --reasoner fake.toml -o fake.toml",
        "dlfol crosscheck main.ofn other.ofn --reasoner fake.toml --deadline 0.000001 -o other.ofn",
        "dlfol diagnose main.ofn other.ofn -o other.ofn",
    ] {
        assert_refused(&folder, script, "is an input");
    }
    // A file that the search for an import has only looked into is none.
    assert_eq!(shell(&folder, "dlfol classify main.ofn --to ofn -o other.ofn").code, 0);
    assert!(folder.read("other.ofn").contains("Ontology(<http://e/main/inferred>"));
}

#[test]
fn evidence_replaces_evidence_and_empty_files_and_with_force_others() {
    let folder = project();
    for flag in EVIDENCE {
        let goal = if ["--latex", "--certificate"].contains(&flag) { "A ⊑ C" } else { "C ⊑ A" };
        let ask = |more: &str| shell(&folder, &format!("dlfol entails main.ofn '{goal}' {flag} out {more}")).code;
        folder.write("out", "");
        assert!(ask("") < 2 && ask("") < 2, "{flag}");
        let written = folder.read("out");
        folder.write("out", "my notes");
        assert_eq!((ask(""), ask("--force") < 2, folder.read("out")), (2, true, written), "{flag}");
    }
}

#[test]
fn two_outputs_to_one_file_and_a_file_that_cannot_be_written_are_errors() {
    let folder = project();
    symlink("new", folder.path("link")).unwrap();
    std::fs::set_permissions(folder.write("locked", ""), PermissionsExt::from_mode(0o444)).unwrap();
    folder.write("log", "");
    for (flags, cause) in [
        ("--svg new --dot ./new", "both write"),
        ("--html link -o new", "both write"),
        ("--svg log >> log", "both write"),
        ("--svg new -o locked", "read-only"),
        ("--svg locked --force", "read-only"),
        ("--svg new -o absent/file", "no such folder"),
        ("-o .", "directory"),
    ] {
        assert_refused(&folder, &format!("dlfol check main.ofn {flags}"), cause);
    }
    assert_eq!(shell(&folder, "dlfol check main.ofn --svg /dev/null --dot /dev/null -o link").code, 0);
    assert!(folder.read("new").starts_with("Consistent"));
}

#[test]
fn a_file_that_was_to_be_an_ontology_gets_no_answer_in_its_place() {
    let folder = project();
    for target in ["-o other.ofn", ">> other.ofn"] {
        let (before, run) = (contents(&folder), shell(&folder, &format!("dlfol realize '⊥(a)' --to ofn {target}")));
        assert!(run.code == 1 && run.err.starts_with("Inconsistent") && contents(&folder) == before, "{}", run.err);
    }
}

#[test]
fn a_descriptor_is_appended_to() {
    let folder = project();
    for flags in ["-o /dev/stdout >> log", "-o /dev/stderr 2>> log", "-o /dev/fd/3 3>> log"] {
        folder.write("log", "before\n");
        assert_eq!(shell(&folder, &format!("dlfol check main.ofn {flags}")).code, 0);
        assert!(folder.read("log").starts_with("before\nConsistent"), "{flags}");
    }
    shell(&folder, "dlfol check main.ofn --dot /dev/stdout > log");
    assert!(folder.read("log").starts_with("digraph") && folder.read("log").contains("}\nConsistent"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_output_is_an_error() {
    let folder = project();
    for arguments in
        ["check main.ofn > /dev/full", "check main.ofn -o /dev/full", "--version > /dev/full", "--help > /dev/full"]
    {
        assert_refused(&folder, &format!("dlfol {arguments}"), "cannot write");
    }
    assert_refused(&folder, "ulimit -f 1; dlfol check main.ofn --html page", "cannot write page");
    assert_refused(&folder, "dlfol check 'a ⊑ b' 2> /dev/full", "");
    assert_refused(&folder, "dlfol check absent.owl 2> /dev/full", "");
}

#[test]
fn a_signal_leaves_no_temporary_file() {
    let folder = Folder::new();
    folder.write("large.dl", format!("d(a, \"{}\")", "x".repeat(20 << 20)));
    for signal in ["INT", "TERM"] {
        // The signal is sent as soon as the temporary file shows.
        let wait = "until compgen -G '.tmp*' || test -e out || ! kill -0 $!; do :; done";
        shell(&folder, &format!("\"$0\" convert large.dl -o out & {wait}; kill -{signal} $!; wait"));
        assert_eq!(files(&folder.path("")), [folder.path("large.dl"), folder.path("out")]);
        assert!(folder.read("out").ends_with("x\")\n"));
        std::fs::remove_file(folder.path("out")).unwrap();
    }
}
