//! What has been released keeps working: flags, exit codes, JSON fields, the Rust interface, and stored files.
//!
//! The files in `release/` were written or read by the binary of commit 3ebfd1a. They are never edited or made again:
//! a later release adds files of its own.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use crate::common::{dlfol, table};
use dlfol::{Answer, Classification, Error, Format, Imports, Model, Ontology, Options, Prover, Shape, Solver, Style};
use serde_json::Value;

/// The fields whose values are promised. Of the others, such as a model's, only the types are.
const FIXED: [&str; 13] = [
    "verdict",
    "reason",
    "holds",
    "extension",
    "smallest",
    "minimal",
    "owl",
    "source",
    "subsumers",
    "types",
    "unsatisfiable",
    "kind",
    "logic",
];

fn stored(name: &str) -> String {
    std::fs::read_to_string(format!("tests/release/{name}")).unwrap()
}

#[test]
fn every_flag_is_there_with_its_values_and_its_default() {
    let mut pages = BTreeMap::new();
    for row in table("tests/release/flags.tsv") {
        for command in row["commands"].split(' ') {
            let page = pages.entry(command.to_owned()).or_insert_with(|| dlfol(&[command, "-h"], "").out);
            let words = page.split_whitespace().collect::<Vec<_>>().join(" ");
            let (_, after) = words.split_once(&format!(" {} ", row["flag"])).expect(&row["flag"]);
            let note = |key: &str| after.split_once(key).and_then(|(_, rest)| rest.split(']').next()).unwrap_or("");
            let values: Vec<&str> = note("[possible values: ").split(", ").collect();
            assert!(row["values"].split_whitespace().all(|value| values.contains(&value)), "{row:?}: {values:?}");
            // Text and pictures may get a better shape. That of JSON is held by the runs.
            if !row["default"].is_empty() && !row["flag"].starts_with("--shape") {
                assert_eq!(note("[default: "), row["default"], "{row:?}");
            }
        }
    }
    assert_eq!(pages.len(), 14);
}

/// Whether a program that reads `old` can read `new`.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => old.iter().all(|(key, old)| {
            // The reason why an axiom is unsupported is a sentence for people.
            let is_fixed = FIXED.contains(&key.as_str()) && !(key == "reason" && new.contains_key("axiom"));
            new.get(key).is_some_and(|new| if is_fixed { new == old } else { extends(new, old) })
        }),
        (Value::Array(new), Value::Array(old)) => old.iter().all(|old| new.iter().any(|new| extends(new, old))),
        _ => std::mem::discriminant(new) == std::mem::discriminant(old),
    }
}

#[test]
fn every_run_has_its_exit_code_and_its_json_fields() {
    for line in stored("runs.jsonl").lines() {
        let recorded: Value = serde_json::from_str(line).unwrap();
        let arguments = recorded["arguments"].as_array().unwrap().iter().map(|argument| argument.as_str().unwrap());
        let arguments: Vec<&str> = arguments.collect();
        let run = dlfol(&arguments, "");
        assert_eq!(run.code, recorded["exit"], "{arguments:?}: {}", run.err);
        if let Some(old) = recorded.get("json") {
            assert!(extends(&run.json(), old), "{arguments:?}\n was {old}\n is  {}", run.out);
        }
    }
}

#[test]
fn stored_ontologies_open_whole() {
    for name in ["spellings", "written"] {
        let run = dlfol(&["convert", &format!("tests/release/{name}.dl"), "--names", "iri"], "");
        assert_eq!(run.code, 0, "{}", run.err);
        let (old, new) = (stored(&format!("{name}.read")), run.out);
        old.lines().zip(new.lines()).for_each(|(old, new)| assert_eq!(new, old));
        assert_eq!(new.lines().count(), old.lines().count());
    }
}

#[test]
fn the_rust_interface_has_its_signatures() {
    type Read<T> = Result<T, Error>;
    fn is_value<T: Clone + std::fmt::Debug + Send + Sync + Unpin + std::panic::UnwindSafe + 'static>() {}
    fn is_choice<T: Copy + Eq + std::fmt::Debug + Send + Sync + 'static>(_: &[T]) {}
    fn is_error<T: std::error::Error>() {}

    let _: [fn(); 7] = [
        is_value::<Ontology>,
        is_value::<Imports>,
        is_value::<Options>,
        is_value::<Answer>,
        is_value::<Model>,
        is_value::<Classification>,
        is_value::<Error>,
    ];
    is_error::<Error>();
    let _: (Ontology, Imports, Options, Shape, Solver, Prover, Format, Style) = Default::default();
    is_choice(&[
        Format::Unicode,
        Format::Ascii,
        Format::Latex,
        Format::Tptp,
        Format::Smtlib,
        Format::Ladr,
        Format::Clif,
    ]);
    is_choice(&[Style::Pi, Style::Tau]);
    is_choice(&[Shape::Smallest, Shape::Natural]);
    is_choice(&[Solver::Auto, Solver::Cadical, Solver::Z3]);
    is_choice(&[Prover::Auto, Prover::Chase, Prover::Z3]);

    let _: fn(PathBuf) -> Read<Ontology> = Ontology::read;
    let _: fn(&'static str, &Imports) -> Read<Ontology> = Ontology::read_with;
    let _: fn(&str) -> Read<Ontology> = Ontology::parse;
    let _: fn(&mut Ontology, &str) -> Read<()> = Ontology::add;
    let _: fn(&mut Ontology) = Ontology::assume_unique_names;
    let _: [fn(&Ontology) -> Vec<String>; 2] = [Ontology::axioms, Ontology::unsupported];
    let _: fn(&Ontology, Format, Style, Option<&str>) -> Read<String> = Ontology::translate;
    let _: fn(&Ontology, &Options) -> Answer = Ontology::check;
    let _: fn(&Ontology, &str, &Options) -> Read<Answer> = Ontology::satisfiable;
    let _: fn(&Ontology, &str, &Options) -> Read<Answer> = Ontology::entails;
    let _: fn(&Ontology, &Ontology, &Options) -> Answer = Ontology::entails_all;
    let _: fn(&Ontology, &Ontology, &Options) -> Answer = Ontology::equivalent;
    let _: fn(&Ontology, usize, &Options) -> Vec<Model> = Ontology::models;
    let _: fn(&Ontology, &Options) -> Result<Classification, Box<Answer>> = Ontology::classify;

    let _: fn(Imports, String, PathBuf) -> Imports = Imports::map;
    let _: fn(Imports, &'static str, &'static str) -> Imports = Imports::map;
    let _: fn(Imports) -> Imports = Imports::ignore_missing;
    let _: fn(Options, Duration) -> Options = Options::timeout;
    let _: fn(Options, u64) -> Options = Options::memory_megabytes;
    let _: fn(Options, usize) -> Options = Options::max_size;
    let _: fn(Options, Shape) -> Options = Options::shape;
    let _: fn(Options, Solver) -> Options = Options::solver;
    let _: fn(Options, Prover) -> Options = Options::prover;
    let _: fn(Options, bool) -> Options = Options::ignore_unsupported;

    let _: fn(&Answer) -> dlfol::Verdict = Answer::verdict;
    let _: fn(&Answer) -> Option<&Model> = Answer::model;
    let _: fn(&Answer) -> bool = Answer::is_smallest;
    let _: fn(&Answer) -> Option<&[String]> = Answer::justification;
    let _: [fn(&Answer) -> String; 2] = [Answer::to_json, Answer::to_string];
    let _: fn(&Model) -> usize = Model::size;
    let _: fn(&Model, &str) -> Read<Vec<String>> = Model::extension;
    let _: fn(&Model, &str) -> Read<bool> = Model::satisfies;
    let _: fn(&Model) -> String = Model::to_json;
    let _: fn(&Error) -> Option<(usize, usize)> = Error::position;

    use dlfol::Verdict::*;
    let verdicts = [
        Consistent,
        Inconsistent,
        Satisfiable,
        Unsatisfiable,
        Entailed,
        NotEntailed,
        Equivalent,
        NotEquivalent,
        Unknown,
    ];
    is_choice(&verdicts);
    assert_eq!(
        verdicts.map(|verdict| verdict.to_string()).join(" "),
        "consistent inconsistent satisfiable unsatisfiable entailed not-entailed equivalent not-equivalent unknown"
    );
}

#[test]
fn the_rust_interface_gives_its_answers() {
    let (pets, options) = (Ontology::read("tests/release/pets.dl").unwrap(), Options::default());
    let proof = pets.entails("Cat ⊑ Pet", &options).unwrap();
    assert_eq!(proof.justification().unwrap(), ["Cat ⊑ Pet ⊓ ∃eats.Mouse"]);
    let answer = pets.entails("Hunter ⊑ Cat", &options).unwrap();
    let model = answer.model().unwrap();
    assert!(answer.is_smallest() && model.size() == 2 && !model.satisfies("Hunter ⊑ Cat").unwrap());
    assert_eq!(model.extension("Hunter ⊓ ¬Cat").unwrap(), ["e1"]);
    let Classification { subsumers, unsatisfiable, types, undecided, .. } = pets.classify(&options).unwrap();
    let [subsumers, types]: [BTreeMap<String, Vec<String>>; 2] = [subsumers, types];
    assert_eq!((&subsumers["Cat"], types["tom"].len()), (&vec!["Pet".to_owned(), "Hunter".to_owned()], 3));
    assert_eq!([unsatisfiable, undecided], [vec!["Chimera".to_owned()], Vec::new()]);
    assert_eq!(Ontology::parse("A ⊑ B\nA ⊑ ⊓").unwrap_err().position(), Some((2, 5)));
}
