//! What the user docs of the last release show keeps working: flags, exit codes, JSON fields and the Rust interface. So do
//! the files that users have stored.
//!
//! The files in `tests/release/` were written or read by a released binary. They are never edited or made again: a later
//! release adds files of its own.

use std::collections::BTreeMap;

use crate::common::{dlfol, table};
use dlfol::{
    Appearance, Cancellation, Classification, Error, ErrorKind, Format, Input, Layout, NewNames, Ontology, Options,
    QueryFormat, Style, Verdict,
};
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
        // Brackets and quotes that only help the reader are no part of what was stored.
        let [old, new] = [stored(&format!("{name}.read")), run.out];
        let bare = |text: &str| text.replace(['(', ')', '\'', '\\'], "");
        bare(&old).lines().zip(bare(&new).lines()).for_each(|(old, new)| assert_eq!(new, old));
        assert_eq!(new.lines().count(), old.lines().count());
        assert_eq!(
            dlfol(&["convert", "-", "--names", "iri"], old).out,
            dlfol(&["convert", "-", "--names", "iri"], new).out
        );
    }
}

/// A program that uses each name of `docs/library.md` in the way that the page describes.
#[test]
fn the_rust_interface_is_what_its_page_shows() -> Result<(), Error> {
    fn is_shared<T: Send + Sync>(value: T) -> T {
        value
    }
    let mut pets = is_shared(Ontology::load(&Input::file("tests/release/pets.dl"))?);
    let options = Options::default().suggest(true).proof(true).infinite(true).memory_megabytes(u64::MAX >> 20);
    let options = is_shared(options.leave_threads(false).cancellation(&Cancellation::default()).on_progress(|_| {}));
    pets.set_appearance(Appearance::default());

    let goal = pets.parse_axioms("Hunter ⊑ Cat", NewNames::Refused)?;
    let answer = is_shared(pets.entails_axioms(&goal, &options));
    let model = answer.model().unwrap();
    assert_eq!(
        (answer.verdict(), answer.fewest_elements(), model.elements().len()),
        (Verdict::NotEntailed, Some(2), 2)
    );
    assert_eq!(model.instances(&pets.concept("Hunter ⊓ ¬Cat")?)?, answer.witnesses());
    assert!(!model.holds(&goal[0])? && !model.facts().is_empty() && !model.individuals().is_empty());
    assert!(!answer.explanation().is_empty() && answer.suggestions().len() == answer.side_effects().len());
    assert!(answer.to_svg().and(answer.to_dot()).is_some() && answer.folded_model().is_none());
    assert_eq!((answer.reason(), answer.no_model_up_to()), (None, Some(1)));

    let answer = pets.entails("Cat ⊑ Pet", &options)?;
    let axiom = answer.refutation().unwrap().axioms.remove(0);
    assert_eq!(
        (axiom.to_string(), axiom.source().unwrap().line.is_some()),
        ("Cat ⊑ Pet ⊓ ∃eats.Mouse".to_owned(), true)
    );
    assert!(answer.is_certified() && answer.refutations().len() == 1 && answer.proof().is_some());
    assert!(answer.to_latex().is_some() && answer.to_html().len() > answer.to_html_fragment().len());
    assert!(pets.verify(&answer.certificate().unwrap(), &options)?.to_json().contains("true"));

    let (cat, options) = (pets.concept("Cat")?, Options::default());
    let answers = [
        pets.check(&options),
        pets.check_concept(&cat, &options),
        pets.satisfiable("Chimera", &options)?,
        pets.entails_all(&pets, &options),
        pets.equivalent(&pets, &options),
    ];
    assert_eq!(
        answers.map(|it| it.verdict().to_string()).join(" "),
        "consistent satisfiable unsatisfiable entailed equivalent"
    );
    assert_eq!((pets.models(2, &options).len(), pets.enumerate(2, &options).models().len()), (2, 2));
    let Classification { subsumers, unsatisfiable, types, .. } = pets.classify(&options).unwrap();
    assert_eq!((&subsumers["Cat"], types["tom"].len()), (&vec!["Pet".to_owned(), "Hunter".to_owned()], 3));
    assert_eq!(unsatisfiable, [pets.name("Chimera")?.to_string()]);
    assert!([pets.hierarchy(&options), pets.realize(&options)].into_iter().all(|it| it.unwrap().is_certified()));
    assert!(pets.query(&cat, &options).unwrap().to_json().contains("tom"));
    assert_eq!(pets.diagnose(&options).roots().len(), 1);

    let mut edited = pets.clone();
    edited.add("Mouse ⊑ Pet")?;
    edited.add_axioms(&goal);
    edited.remove("Mouse ⊑ Pet")?;
    assert!(!pets.diff(&edited, &options).gained().is_empty());
    edited.remove_axioms(&goal)?;
    assert_eq!(edited.to_dl().to_string(), pets.to_dl().to_string());

    let layout = Layout::new(Format::Unicode, Style::Pi);
    assert_eq!(pets.translation(&[], layout)?.to_string(), pets.translate(Format::Unicode, Style::Pi, None)?);
    assert_eq!(pets.concept_translation(&cat, layout)?.to_string(), "Cat(x)\n");
    assert!(pets.bounded_query(&[], 2, QueryFormat::Dimacs, &options)?.to_string().contains("p cnf"));
    assert!(pets.to_owl()?.to_string().contains("Ontology(") && pets.summary().to_json().contains("logic"));

    let error = dlfol::with_deep_stack(|| Ontology::parse("A ⊑ B\nA ⊑ ⊓")).unwrap_err();
    let mistake = error.mistakes().remove(0);
    assert_eq!((error.kind(), mistake.line, mistake.remedy.is_some()), (ErrorKind::Malformed, Some(2), true));
    Ok(())
}
