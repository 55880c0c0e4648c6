//! `eval`, `diagnose` and `diff` claim no more than a question of its own would confirm.

use crate::common::runner::{draws, for_all};
use crate::common::{DECLARATIONS, random_lines};
use dlfol::{Input, Interpretation, Ontology, Options, Prover, Verdict};
use proptest::sample::select;
use serde_json::Value;

const NOT_UNDERSTOOD: &str = "Rule: A(?x), swrlb:sin(0, 0) → ⊥(?x)";

fn ontology(lines: &[impl AsRef<str>]) -> Ontology {
    let lines = Vec::from_iter(lines.iter().map(AsRef::as_ref));
    Ontology::parse(&format!("{DECLARATIONS}\n{}", lines.join("\n"))).unwrap()
}

fn subsets<'a>(lines: &'a [&str]) -> impl Iterator<Item = Vec<&'a str>> {
    (0..1 << lines.len()).map(|set: u32| (0..lines.len()).filter(|i| set >> i & 1 == 1).map(|i| lines[i]).collect())
}

fn json(text: String) -> Value {
    serde_json::from_str(&text).unwrap()
}

#[test]
fn an_interpretation_satisfies_only_an_ontology_that_has_a_model() {
    let axioms = ["Rule: ⊤(?x) → A(?x)", "Rule: ⊤(?x) → ⊥(?x)", "A ⊑ ⊥", "A ⊑ B", "B ⊑ ⊥", "HasKey(⊤, r)", "⊤ ⊑ B"];
    let facts = ["a = u", "b = u", "c = v", "A = {u, v}", "B = {u, v}"];
    let mut outcomes = [0; 2];
    for (axioms, facts) in subsets(&axioms).flat_map(|axioms| subsets(&facts).map(move |it| (axioms.clone(), it))) {
        let (ontology, options) = (ontology(&axioms), Options::default());
        let given = Input::text("blackboard", format!("Δ = {{u, v}}\n{}", facts.join("\n")));
        let evaluation = Interpretation::load(&given, ontology.clone()).unwrap().evaluate_ontology(&options);
        let holds = evaluation.is_ok_and(|it| it.holds() == Some(true));
        assert!(!holds || ontology.check(&options).verdict() == Verdict::Consistent, "{axioms:?} in {facts:?}");
        outcomes[usize::from(holds)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
fn what_a_diagnosis_says_of_models_is_confirmed_by_a_check() {
    let (cases, options, mut repairs) = (draws(120), Options::default().max_size(4), 0);
    for_all(cases, (random_lines(1), select(&["", NOT_UNDERSTOOD])), |(lines, other)| {
        let ontology = ontology(&[&lines[0], "A ⊑ B ⊓ E", "Disjoint(B, E)", other]);
        let diagnosis = ontology.diagnose(&options);
        for (root, told) in diagnosis.roots().iter().zip(json(diagnosis.to_json())["roots"].as_array().unwrap()) {
            assert!(other.is_empty() || told["all_justifications"] == false, "{lines:?}");
            for repair in &root.repairs {
                let mut mended = ontology.clone();
                mended.remove_axioms(&repair.removed).unwrap();
                assert_eq!(mended.check(&Options::default()).verdict(), Verdict::Consistent, "{lines:?} {other}");
                repairs += 1;
            }
        }
    });
    assert!(repairs > cases / 2, "{repairs}");
}

#[test]
fn a_difference_is_certified_only_if_nothing_in_it_rests_on_z3() {
    let (axioms, options, mut refuted) =
        (["A(a)", "A ⊑ ⊥", "A ⊑ B", "¬B(a)"], Options::default().prover(Prover::Z3), 0);
    for (old, new) in subsets(&axioms).flat_map(|old| subsets(&axioms).map(move |new| (old.clone(), new))) {
        let told = json(ontology(&old).diff(&ontology(&new), &options).to_json());
        let lists = [&told["inconsistent"], &told["lost"]["still_entailed"], &told["gained"]["still_entailed"]];
        if lists.iter().any(|list| !list.as_array().unwrap().is_empty()) {
            assert_eq!(told["certified"], false, "{old:?} {new:?}");
            refuted += 1;
        }
    }
    assert!(refuted > 50, "{refuted}");
}

#[test]
fn an_axiom_that_was_not_understood_is_undecided_in_a_difference() {
    let (old, new) = (ontology(&["A ⊑ B", NOT_UNDERSTOOD]), ontology(&["A ⊑ B"]));
    let told = json(old.diff(&new, &Options::default()).to_json());
    assert_eq!((&told["verdict"], &told["lost"]["undecided"][0]["axiom"]), (&"unknown".into(), &NOT_UNDERSTOOD.into()));
}
