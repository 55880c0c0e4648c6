//! Running the binary, and finding what the tests need from outside.

// Each test binary uses its own part of this.
#![allow(dead_code)]

pub mod axioms;
pub mod formulas;
pub mod meaning;
#[path = "../../src/crosscheck/random/tests/runner.rs"]
pub mod runner;

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use proptest::prelude::*;
use serde_json::Value;

pub const DLFOL: &str = env!("CARGO_BIN_EXE_dlfol");

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON: {}{}", self.out, self.err))
    }

    /// What is said of the reading itself: not that a fragment lacks its schema, or that `convert` omits annotations.
    pub fn remarks(&self) -> String {
        let is_aside =
            |line: &str| line.contains("data without its schema") || line.starts_with("note: labels are kept");
        self.err.split_inclusive('\n').filter(|line| !is_aside(line)).collect()
    }

    pub fn verdict(&self) -> String {
        self.json()["verdict"].as_str().unwrap().to_owned()
    }

    pub fn size(&self) -> usize {
        self.json()["model"]["domain"].as_array().map_or(0, Vec::len)
    }
}

pub fn run(program: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = Command::new(program)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A program may end without reading its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Run { code: output.status.code().unwrap_or(-1), out, err }
}

pub fn dlfol(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    run(DLFOL, arguments, input)
}

/// The rows of a table with a header line.
pub fn table(path: impl AsRef<Path>) -> Vec<BTreeMap<String, String>> {
    let text = std::fs::read_to_string(path).unwrap();
    let mut rows = text.lines().map(|line| line.split('\t').map(str::to_owned).collect::<Vec<_>>());
    let header = rows.next().unwrap();
    rows.map(|row| header.iter().cloned().zip(row).collect()).collect()
}

/// The axioms of a row of `questions.tsv`. A declaration stands for none, since empty input is an error.
pub fn axioms_of(row: &BTreeMap<String, String>) -> &str {
    if row["axioms"] == "-" { "prefix none: <urn:none:>" } else { &row["axioms"] }
}

/// The value of a variable that an ignored test needs.
pub fn variable(name: &str) -> String {
    std::env::var(name).unwrap_or_else(|_| panic!("this test needs {name}: see CONTRIBUTING.md"))
}

/// Fails unless these programs are on the `PATH`. A missing one could otherwise pass for one that found nothing.
pub fn require(programs: &[&str]) {
    for program in programs {
        let is_there = std::env::split_paths(&variable("PATH")).any(|folder| folder.join(program).is_file());
        assert!(is_there, "this test needs {program}, which `make test` installs");
    }
}

/// Those that `dlfol reasoners` lists.
pub fn require_reasoners() {
    require(&["Konclude", "java", "javac", "python3"]);
    assert!(Path::new("target/tools/owlapi").is_dir(), "this test needs the reasoners, which `make test` installs");
}

/// The folder of published ontologies. `make test` knows the tests that need it by the word `corpus` in their names.
pub fn corpus() -> String {
    assert!(std::thread::current().name().is_none_or(|test| test == "main" || test.contains("corpus")));
    variable("DLFOL_CORPUS")
}

/// A temporary folder.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        std::fs::write(self.path(name), content).unwrap();
        self.path(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }
}

/// What is in a folder, in order.
pub fn files(folder: &str) -> Vec<String> {
    let mut paths: Vec<PathBuf> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.into_iter().map(|path| path.to_str().unwrap().to_owned()).collect()
}

/// The logical axioms of a file, as text that does not depend on the order of operands or on blank nodes' labels.
pub fn axiom_set(file: &str, input: impl AsRef<[u8]>) -> std::collections::BTreeSet<String> {
    let run = dlfol(&["convert", file, "--to", "ofn"], input);
    assert_eq!(run.code, 0, "{file}: {}", run.err);
    axioms::axioms_in(&run.out)
}

/// What [`random_lines`] needs before them.
pub const DECLARATIONS: &str = "concept A, B, E; role r, s; data role d, e; individual a, b, c";

/// Random lines of DL notation over few names, so that operands often repeat.
pub fn random_lines(count: usize) -> impl Strategy<Value = Vec<String>> {
    const AXIOMS: &str = "C ⊑ C;C ⊑ C;C ≡ C;C ≡ C ≡ C;Disjoint(C, C);Disjoint(N, N, N);Disjoint(C, N, C, N);\
        DisjointUnion(N, C, N, N);DisjointUnion(N, N, N);(C)(I);I : C;R(I, I);¬R(I, I);I ≈ I ≈ I;I ≉ I;Different(I, I, I);\
        R ⊑ R;R ≡ R ≡ R;Dis(R, R, R);R ∘ R ⊑ R;Trans(R);Func(R);Irr(R);Dis(D, D, D);D ≡ D ≡ D;D(I, 1);HasKey(N, R, R, D)";
    const CONCEPTS: &str =
        "N;N;N;N;N;N;N;⊤;⊥;¬C;(C ⊓ C);(N ⊔ N ⊔ N);(N ⊓ N);∃R.C;∀R.C;≥2 R.N;≤1 R.N;{I, I};∃D.{1, 1, 2}";
    fn expand(pattern: &str, random: &mut fastrand::Rng) -> String {
        let mut out = String::new();
        for piece in pattern.split_inclusive(|c: char| !c.is_ascii_alphabetic()) {
            let word = piece.trim_end_matches(|c: char| !c.is_ascii_alphabetic());
            let mut one_of = |choices: &'static str| random.choice(choices.split(';').collect::<Vec<_>>()).unwrap();
            out += &match word {
                "C" => expand(one_of(CONCEPTS), random),
                "N" => one_of("A;B;E").to_owned(),
                "R" => one_of("r;s;r⁻").to_owned(),
                "D" => one_of("d;e").to_owned(),
                "I" => one_of("a;b;c").to_owned(),
                _ => word.to_owned(),
            };
            out += &piece[word.len()..];
        }
        out
    }
    let line = (prop::sample::select(Vec::from_iter(AXIOMS.split(';'))), runner::seed());
    prop::collection::vec(line.prop_map(|(pattern, seed)| expand(pattern, &mut fastrand::Rng::with_seed(seed))), count)
}

/// One field of each finding of a cross-check.
pub fn findings(report: &Value, field: &str) -> Vec<String> {
    report["findings"].as_array().unwrap().iter().map(|finding| finding[field].as_str().unwrap().to_owned()).collect()
}

/// A reasoner that is a shell script, which gets the input file as `$1`.
pub fn fake(folder: &Folder, script: &str) -> String {
    folder.write("fake.sh", script);
    let description = "name = 'fake'\nconsistent = ['yes']\ninconsistent = ['no']\nrefusals = ['lacks']\n[consistency]\ncommand = ['sh', '{dir}/fake.sh', '{input}']";
    folder.write("fake.toml", description)
}

/// Has the certificate or the model in a finding's folder judged again.
pub fn assert_evidence_checks(folder: &str) {
    let [reproducer, certificate, model] =
        ["reproducer.ofn", "certificate.txt", "evidence.json"].map(|it| format!("{folder}/{it}"));
    let run = match Path::new(&certificate).is_file() {
        true => dlfol(&["verify", &certificate, &reproducer], ""),
        false => dlfol(&["eval", &model, "--ontology", &reproducer], ""),
    };
    assert_eq!(run.code, 0, "{folder}: {}{}", run.out, run.err);
}

/// The axioms of an ontology in DL notation.
pub fn texts(ontology: &dlfol::Ontology) -> Vec<String> {
    ontology.logical_axioms().map(|axiom| axiom.to_string()).collect()
}

/// The axioms of an answer's justification in DL notation.
pub fn justification(answer: &dlfol::Answer) -> Option<Vec<String>> {
    Some(answer.refutation()?.axioms.iter().map(ToString::to_string).collect())
}
