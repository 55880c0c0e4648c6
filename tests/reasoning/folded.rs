//! Folded models: when they are the evidence, how they are shown, and what `eval` makes of a saved one.

use crate::common::{Folder, dlfol};
use dlfol::{Ontology, Options, Verdict};
use serde_json::{Value, json};

const LINE: &str = "A ⊑ ∃r.A; InvFunc(r); (A ⊓ ¬∃r⁻)(a); r ⊑ t; Trans(t)";
const WIDE: &str = "≥1000000 r.A ⊑ ≥1000001 r";

fn eval(model: &Value, arguments: &[&str]) -> crate::common::Run {
    let folder = Folder::new();
    let (model, ontology) = (folder.write("model.json", model.to_string()), folder.write("line.dl", LINE));
    dlfol(&[&["eval", &model, "--ontology", &ontology], arguments].concat(), "")
}

#[test]
fn a_folded_model_is_evidence_in_every_format_unless_it_is_refused() {
    for (flags, code) in
        [(&[][..], 0), (&["--finite"], 3), (&["--json"], 0), (&["--json", "--finite"], 3), (&["--max-size", "9"], 3)]
    {
        assert_eq!(dlfol(&[&["check", "-", "--timeout", "2"], flags].concat(), LINE).code, code, "{flags:?}");
    }
    let answer = dlfol(&["check", "-", "--json", "--infinite"], LINE).json();
    assert_eq!(
        (answer.get("model"), &answer["smallest"], &answer["folded_model"]["infinite"]),
        (None, &json!(false), &json!(true))
    );
    assert_eq!(dlfol(&["check", "-", "--json", "--infinite"], "A ⊑ ∃r.A; InvFunc(r); A(a)").size(), 1);
}

#[test]
fn a_model_with_large_numbers_is_listed_where_only_that_will_do() {
    let text = dlfol(&["entails", WIDE], "").out;
    assert!(text.contains("1000001 elements, too many to list") && !text.contains("infinite"), "{text}");
    assert!(dlfol(&["entails", "≥3000 r.A ⊑ ≥3001 r", "--json", "--finite"], "").size() >= 3000);
}

#[test]
fn pictures_show_the_first_copies_of_what_repeats() {
    let folder = Folder::new();
    let flags = ["svg", "dot", "html", "owl"].map(|kind| [format!("--{kind}"), folder.path(kind)]).concat();
    let run = dlfol(&["check", "-"].into_iter().chain(flags.iter().map(String::as_str)).collect::<Vec<_>>(), LINE);
    assert!(run.code == 0 && run.err.contains("--owl writes nothing"), "{}", run.err);
    for picture in ["svg", "dot", "html"].map(|kind| folder.read(kind)) {
        assert!(["e2.1", "e2.2", "e2.3"].iter().all(|copy| picture.contains(copy)), "{picture}");
    }
}

#[test]
fn eval_judges_a_saved_model_and_what_is_changed_in_it() {
    let answer = dlfol(&["check", "-", "--json", "--infinite"], LINE).json();
    assert_eq!([&answer, &answer["folded_model"]].map(|saved| eval(saved, &[]).code), [0, 0]);
    assert_eq!(eval(&answer, &["∃r⁻"]).out, "∃r⁻.⊤ = {e2}\n");
    assert_eq!(
        ["Func(r)", "A ⊑ ∃r⁻", "A ⊑ ∀t.A", "Irr(t)", "Asym(t)"].map(|axiom| eval(&answer, &[axiom]).code),
        [0, 1, 0, 0, 0]
    );
    for untold in ["∃r⁻.{a}", "r"] {
        assert_eq!(eval(&answer, &[untold]).code, 2, "{untold}");
    }
    for (pointer, value, code, says) in [
        ("/branches/1/roles", json!([]), 1, "A ⊑ ∃r.A"),
        ("/branches/1/roles", json!(["r", "t", {"inverse": "r"}]), 1, "InvFunc(r)"),
        ("/closure", json!([]), 1, "Trans(t)"),
        ("/branches/1/count", json!(0), 2, "no children"),
        ("/branches/1/count", json!(-1), 2, "no natural number"),
        ("/branches/0/parent", json!("e2"), 2, "no branches lead"),
        ("/branches/0", json!({}), 2, "has no \"parent\""),
        ("/repeating", json!(["e1"]), 2, "an individual"),
        ("/repeating", json!(["e7"]), 2, "`e7` is not an element"),
        ("/version", json!(2), 2, "version 2"),
    ] {
        let mut changed = answer["folded_model"].clone();
        *changed.pointer_mut(pointer).unwrap() = value;
        let run = eval(&changed, &[]);
        assert!(run.code == code && (run.out.clone() + &run.err).contains(says), "{pointer}: {}{}", run.out, run.err);
    }
}

#[test]
fn a_finding_has_its_folded_model_as_evidence() {
    let folder = Folder::new();
    let (line, claims) = (folder.write("line.dl", LINE), folder.write("claims.dl", "A ⊑ ∃r⁻"));
    let report = dlfol(&["crosscheck", &line, "--claims", &claims, "--json"], "").json();
    let evidence = &report["findings"][0]["evidence"];
    assert_eq!((&evidence["verdict"], eval(evidence, &[]).code), (&json!("not-entailed"), 0), "{report}");
}

/// It was written by the first release of the format, and is never edited.
#[test]
fn a_stored_folded_model_of_version_1_is_accepted() {
    let run = dlfol(&["eval", "tests/release/folded/line.json", "--ontology", "tests/release/folded/line.dl"], "");
    assert_eq!(run.code, 0, "{}{}", run.out, run.err);
}

#[test]
fn the_library_hands_out_a_folded_model_on_request() -> Result<(), dlfol::Error> {
    let (line, options) = (Ontology::parse(LINE)?, Options::default().infinite(true));
    let answer = line.check(&options);
    let folded =
        answer.folded_model().filter(|_| answer.verdict() == Verdict::Consistent && answer.model().is_none()).unwrap();
    let saved = dlfol::Interpretation::load(&dlfol::Input::text("saved", folded.to_json()), line)?;
    assert_eq!((folded.size(), saved.evaluate_ontology(&options)?.holds()), (None, Some(true)));
    let wide = Ontology::parse("concept A; role r")?.entails(WIDE, &options)?;
    assert_eq!((wide.folded_model().and_then(|model| model.size()), wide.witnesses().len()), (Some(1_000_001), 1));
    Ok(())
}
