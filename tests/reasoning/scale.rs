//! Terminologies and data that are too large for a listed closure, or for a search for each individual.

use serde_json::json;

use crate::common::{Folder, corpus, dlfol, table};

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(line)).join("\n")
}

#[test]
fn the_hierarchy_is_the_same_on_any_number_of_threads_and_its_certificate_is_accepted() {
    let text = lines(2500, |i| format!("C{} ⊑ C{} ⊓ ∃r.C{}; D{i} ≡ ∃r.C{}", i + 1, i / 2, i / 3, i / 4));
    let folder = Folder::new();
    let file = folder.write("tree.dl", &text);
    let answers = ["1", "3"].map(|jobs| {
        let certificate = folder.path(&format!("{jobs}.cert"));
        let answer = dlfol(&["classify", &file, "--json", "--jobs", jobs, "--certificate", &certificate], "");
        assert_eq!((answer.code, dlfol(&["verify", &certificate, &file], "").code), (0, 0));
        answer.json()
    });
    assert_eq!(answers[0], answers[1]);
    assert!(answers[0]["subsumers"]["C2500"].as_array().unwrap().contains(&json!("D0")));
}

#[test]
fn a_hierarchy_without_any_subsumption_has_a_certificate() {
    let folder = Folder::new();
    let (file, certificate) = (folder.write("flat.dl", "A ⊑ ∃r.B"), folder.path("flat.cert"));
    assert_eq!(dlfol(&["classify", &file, "--certificate", &certificate], "").code, 0);
    assert_eq!(dlfol(&["verify", &certificate, &file], "").code, 0);
}

#[test]
fn the_closure_of_a_long_chain_is_not_listed() {
    let text = lines(30_000, |i| format!("C{i} ⊑ C{}", i + 1));
    let run = dlfol(&["classify", "-", "--to", "ofn", "--memory", "500"], text);
    assert_eq!((run.code, run.out.matches("SubClassOf(").count()), (0, 30_000));
}

#[test]
fn a_long_sequence_is_checked_and_realized_without_its_closure() {
    let text = "Trans(before); Warning ≡ ∃before.Failure; Failure(e5000)\n".to_owned()
        + &lines(10_000, |i| format!("before(e{i}, e{})", i + 1));
    let ask = |arguments: &[&str]| dlfol(&[arguments, &["--json", "--memory", "500"]].concat(), &text);
    assert_eq!(ask(&["check", "-"]).size(), 1);
    let types = &ask(&["realize", "-"]).json()["types"];
    assert_eq!(
        [&types["e0"], &types["e4999"], &types["e5001"]],
        [&json!(["Warning"]), &json!(["Warning"]), &json!([])]
    );
}

#[test]
fn a_quotient_of_much_data_gives_models_and_decides_nothing_else() {
    let data = lines(3000, |i| format!("{}(p{i}); knows(p{i}, p{})", ["Cat", "Dog"][i % 2], i + 1));
    for (more, goal, verdict) in [
        ("Disjoint(Cat, Dog)", "Dog(p0)", "not-entailed"),
        ("Disjoint(Cat, Dog)", "(∃knows.Dog)(p0)", "entailed"),
        // Each quotient is inconsistent, and the data is not.
        ("Irr(knows); Disjoint(Cat, Dog); InvFunc(knows); (¬∃knows⁻)(p0)", "Cat ⊑ ⊥", "not-entailed"),
        // Each quotient has the goal, and the data has not.
        ("Dog ⊑ Pet", "(∃knows.∃knows.∃knows⁻.∃knows⁻.Cat ⊓ ∃U.∃knows.∃knows.Dog)(p3000)", "not-entailed"),
    ] {
        let answer = dlfol(&["entails", "-", goal, "--json"], format!("{more}\n{data}"));
        assert_eq!(answer.verdict(), verdict, "{more}");
    }
    let answer = dlfol(&["check", "-", "--json"], format!("Disjoint(Cat, Dog)\n{data}"));
    assert_eq!((answer.size(), &answer.json()["no_model_up_to"]), (2, &json!(0)));
}

#[test]
fn a_person_whose_parents_are_counted_gets_no_needless_relatives() {
    let terminology = "Person ⊑ ∃father.Man ⊓ ∃mother.Woman ⊓ ∃sex.Sex ⊓ ≤2 parent; father ⊑ parent; mother ⊑ parent
        Func(father); Func(mother); Func(sex); Sex ≡ Male ⊔ Female; Disjoint(Male, Female); ∃parent ⊑ Person
        Man ≡ Person ⊓ ∃sex.Male; Woman ≡ Person ⊓ ∃sex.Female; Range(father, Man); Range(mother, Woman)
        Grandfather ≡ Man ⊓ ∃parent⁻.(Person ⊓ ∃parent⁻.Person)\n";
    let text = terminology.to_owned() + &lines(300, |i| format!("father(p{}, p{})", i + 1, i / 2));
    let answer = dlfol(&["check", "-", "--json", "--shape", "natural"], &text).json();
    assert_eq!(answer["verdict"], "consistent");
    let answer = dlfol(&["realize", "-", "--json"], &text).json();
    assert_eq!(answer["undecided"], json!([]));
    let is_grandfather =
        |i: usize| answer["types"][format!("p{i}")].as_array().unwrap().contains(&json!("Grandfather"));
    assert!((0..300).all(|i| is_grandfather(i) == (4 * i + 3 <= 300)));
}

#[test]
#[ignore = "needs DLFOL_CORPUS"]
fn the_large_files_of_the_corpus_are_wholly_decided() {
    let corpus = corpus();
    let rows = table(format!("{corpus}/large/sources.tsv"));
    let files = rows.iter().map(|row| (format!("{corpus}/large/{}", row["name"]), &row["question"][..]));
    for (file, question) in files.chain([(format!("{corpus}/hard/uberon-import.obo.gz"), "classify")]) {
        let run = dlfol(&[question, &file, "--json", "--timeout", "600", "--deadline", "900"], "");
        assert_eq!(
            (run.code, &run.json()["certified"], &run.json()["undecided"]),
            (0, &json!(true), &json!([])),
            "{file}"
        );
    }
}
