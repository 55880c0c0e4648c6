//! The built-ins of SWRL, from each syntax to the verdict and its evidence.

use crate::common::{Folder, axiom_set, dlfol};

const SQUARE: &str = "width(a, 6); Rule: width(?x, ?w), swrlb:multiply(?s, ?w, ?w) → area(?x, ?s)";
const LATE: &str = "delay(a, \"PT90M\"^^xsd:duration); Rule: delay(?x, ?v)";
const TALL: &str = "Rule: height(?x, ?h), greaterThan(?h, 17) → Tall(?x)";

#[test]
fn each_verdict_has_evidence_that_is_accepted_when_read_back() {
    let folder = Folder::new();
    for (axioms, goal, verdict) in [
        (SQUARE, "area(a, 36)", "entailed"),
        (SQUARE, "area(a, 37)", "not-entailed"),
        (SQUARE, "(∃area.xsd:integer[> 30])(a)", "entailed"),
        (&format!("{SQUARE}; Func(area); area(a, 35)"), "⊤ ⊑ ⊥", "entailed"),
        (
            &format!("{SQUARE}; Rule: area(?x, ?s), add(?t, ?s, 1), mod(?m, ?t, 10), equal(?m, 7) → B(?x)"),
            "B(a)",
            "entailed",
        ),
        (
            &format!("{SQUARE}; Rule: area(?x, ?s), add(?t, ?s, 1), mod(?m, ?t, 10), equal(?m, 8) → B(?x)"),
            "B(a)",
            "not-entailed",
        ),
        ("d(a, 9e0); Rule: d(?x, ?t), equal(?s, ?t), multiply(?s, 3, 3) → e(?x, ?s)", "e(a, 9)", "entailed"),
        ("d(a, 9e0); Rule: d(?x, ?t), multiply(?s, 3, 3), equal(?s, ?t) → e(?x, ?s)", "e(a, 9e0)", "not-entailed"),
        ("d(a, 9e0); Rule: d(?x, ?t), add(?s, ?t, 0), multiply(?s, 3, 3) → B(?x)", "B(a)", "entailed"),
        ("d(a, 9e0); Rule: d(?x, ?t), add(?s, ?t, 0), add(?s, 4, 6) → B(?x)", "B(a)", "not-entailed"),
        (&format!("{LATE}, equal(?m, 30e0), dayTimeDuration(?v, 0, ?h, ?m, 0) → B(?x)"), "B(a)", "entailed"),
        (&format!("{LATE}, dayTimeDuration(?v, 0, 0, ?m, 0), add(?m, 89, 1) → B(?x)"), "B(a)", "entailed"),
        (&format!("{TALL}; height(a, 17.5e0)"), "Tall(a)", "entailed"),
        (&format!("{TALL}; height(a, \"30\")"), "Tall(a)", "not-entailed"),
        (&format!("{TALL}; (∃height.xsd:integer[> 20])(a)"), "Tall(a)", "entailed"),
        (&format!("{TALL}; (∃height.xsd:integer[> 16])(a)"), "Tall(a)", "not-entailed"),
        (TALL, "Rule: height(?x, ?h), swrlb:lessThan(18, ?h) → Tall(?x)", "entailed"),
        (TALL, "Rule: height(?x, ?h), swrlb:lessThan(16, ?h) → Tall(?x)", "not-entailed"),
        ("age(a, 3); age(b, 5); Rule: age(?x, ?m), age(?y, ?n), lessThan(?m, ?n) → r(?x, ?y)", "r(a, b)", "entailed"),
        (
            "age(a, 3); age(b, 5); Rule: age(?x, ?m), age(?y, ?n), lessThan(?m, ?n) → r(?x, ?y)",
            "r(b, a)",
            "not-entailed",
        ),
        ("from(a, 5); to(a, 3); Rule: from(?x, ?m), to(?x, ?n) → swrlb:lessThan(?m, ?n)", "⊤ ⊑ ⊥", "entailed"),
        ("from(a, 3); to(a, 5); Rule: from(?x, ?m), to(?x, ?n) → swrlb:lessThan(?m, ?n)", "⊤ ⊑ ⊥", "not-entailed"),
        (
            "n(a, \"Ada\"); Rule: n(?x, ?s), swrlb:upperCase(?u, ?s), stringConcat(?t, ?u, \"!\") → m(?x, ?t); data role m",
            "m(a, \"ADA!\")",
            "entailed",
        ),
        (
            "born(a, \"1815-12-10\"^^xsd:date); Rule: born(?x, ?b), swrlb:date(?b, ?y, ?m, ?d) → year(?x, ?y)",
            "year(a, 1815)",
            "entailed",
        ),
        ("n(a, 0); Rule: n(?x, ?i), lessThan(?i, 50), add(?j, ?i, 1) → n(?x, ?j)", "n(a, 50)", "entailed"),
        ("n(a, 0); Rule: n(?x, ?i), lessThan(?i, 50), add(?j, ?i, 1) → n(?x, ?j)", "n(a, 51)", "not-entailed"),
    ] {
        let (file, certificate) = (folder.write("rules.dl", axioms), folder.path("certificate"));
        let run = dlfol(&["entails", &file, goal, "--json", "--proof", "--certificate", &certificate], "");
        assert_eq!(run.verdict(), verdict, "{axioms} ⊨ {goal}");
        let judged = match verdict {
            "entailed" => dlfol(&["verify", &certificate, &file], ""),
            _ => dlfol(&["eval", &folder.write("model.json", &run.out), "--ontology", &file], ""),
        };
        assert_eq!(judged.code, 0, "{axioms} ⊨ {goal}: {}{}", judged.out, judged.err);
    }
}

#[test]
fn what_cannot_be_worked_out_is_unknown() {
    for axioms in [
        "n(a, 0); Rule: n(?x, ?i), add(?j, ?i, 1) → n(?x, ?j)",
        "n(a, 2); Rule: n(?x, ?i), multiply(?j, ?i, ?i) → n(?x, ?j)",
        "n(a, 2); Rule: n(?x, ?i), pow(?j, ?i, 0.3), lessThan(?j, ?i) → ;",
        "n(a, 9e0); Rule: n(?x, ?t), add(?s, ?t, 0), add(?s, 4, 5) → ;",
        "datatype T; n(a, \"1\"^^T); Rule: n(?x, ?i), swrlb:abs(?j, ?i) → ;",
    ] {
        assert_eq!(dlfol(&["check", "-", "--json", "--timeout", "1"], axioms).verdict(), "unknown", "{axioms}");
    }
}

#[test]
fn any_other_built_in_is_reported_by_name() {
    for (atom, says) in [
        ("swrlb:tokenize(?t, ?v, \" \")", "swrlb:tokenize is not supported"),
        ("swrlb:subtract(?t, ?v)", "swrlb:subtract is not supported with 2 arguments"),
        ("<urn:own:near>(?v, 1, 2)", "<urn:own:near> is not supported"),
        ("swrlb:add(?v, ?t, 1)", "no built-in computes it"),
    ] {
        let answer = dlfol(&["check", "-", "--json"], format!("d(a, 1); Rule: d(?x, ?v), {atom} → A(?x)")).json();
        assert!(answer["unsupported"][0]["reason"].as_str().is_some_and(|reason| reason.contains(says)), "{answer}");
    }
}

#[test]
fn all_syntaxes_read_the_same_rule() {
    const NS: &str = "http://example.org/dlfol#";
    let turtle = format!(
        "@prefix : <{NS}> . @prefix swrl: <http://www.w3.org/2003/11/swrl#> . @prefix v: <urn:swrl:var#> .
        @prefix owl: <http://www.w3.org/2002/07/owl#> . :height a owl:DatatypeProperty . :Tall a owl:Class .
        v:x a swrl:Variable . v:h a swrl:Variable . [] a swrl:Imp ;
        swrl:body ([a swrl:DatavaluedPropertyAtom ; swrl:propertyPredicate :height ; swrl:argument1 v:x ; swrl:argument2 v:h]
            [a swrl:BuiltinAtom ; swrl:builtin <http://www.w3.org/2003/11/swrlb#greaterThan> ; swrl:arguments (v:h 17)]) ;
        swrl:head ([a swrl:ClassAtom ; swrl:classPredicate :Tall ; swrl:argument1 v:x]) ."
    );
    let xml = format!(
        "<Ontology xmlns='http://www.w3.org/2002/07/owl#'><DLSafeRule><Body><DataPropertyAtom><DataProperty IRI='{NS}height'/>
        <Variable IRI='urn:swrl:var#x'/><Variable IRI='urn:swrl:var#h'/></DataPropertyAtom>
        <BuiltInAtom IRI='http://www.w3.org/2003/11/swrlb#greaterThan'><Variable IRI='urn:swrl:var#h'/>
        <Literal datatypeIRI='http://www.w3.org/2001/XMLSchema#integer'>17</Literal></BuiltInAtom></Body>
        <Head><ClassAtom><Class IRI='{NS}Tall'/><Variable IRI='urn:swrl:var#x'/></ClassAtom></Head></DLSafeRule></Ontology>"
    );
    let manchester = format!(
        "Prefix: : <{NS}>\nOntology: <urn:o>\nDataProperty: height\nClass: Tall\n\
        Rule: height(?x, ?h), <http://www.w3.org/2003/11/swrlb#greaterThan>(?h, 17) -> Tall(?x)"
    );
    let written = ["ofn", "dl"].map(|syntax| dlfol(&["convert", "-", "--to", syntax], TALL).out);
    let expected = axiom_set("-", TALL);
    assert!(expected.len() == 1 && expected.iter().all(|rule| rule.contains("BuiltInAtom")), "{expected:?}");
    for text in [turtle, xml, manchester].into_iter().chain(written) {
        assert_eq!(axiom_set("-", &text), expected, "{text}");
        assert_eq!(dlfol(&["check", "-", "--json"], &text).verdict(), "consistent", "{text}");
    }
}

#[test]
fn the_translation_has_the_built_ins_and_z3_can_use_them() {
    assert!(dlfol(&["translate", "-"], TALL).out.contains("swrlb:greaterThan(v2, 17)"));
    for (axioms, goal) in [(SQUARE, "area(a, 36)"), (&format!("{TALL}; height(a, 18)"), "Tall(a)")] {
        assert_eq!(dlfol(&["entails", "-", goal, "--prover", "z3", "--json"], axioms).verdict(), "entailed", "{goal}");
    }
    assert!(dlfol(&["translate", "-", "--to", "tptp"], SQUARE).out.contains("b_multiply(l_36, l_6, l_6)"));
}

#[test]
fn what_the_swrl_tab_saves_is_read_in_every_syntax() {
    const SELECT: &str = "<http://sqwrl.stanford.edu/ontologies/built-ins/3.4/sqwrl.owl#select>";
    const SWITCH: &str = "<http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled>";
    let atom = |class| format!("([a swrl:ClassAtom ; swrl:classPredicate <a:{class}> ; swrl:argument1 <urn:swrl:x>])");
    let turtle =
        |head: &str, more: &str| format!("[] a swrl:Imp ; swrl:body {} ; swrl:head {head} {more} .", atom("A"));
    let manchester = |rule: String| format!("Ontology: <a:o>\nClass: A\nRule: {rule}");
    for (text, note, axioms) in [
        (
            turtle(&format!("([a swrl:BuiltinAtom ; swrl:builtin {SELECT} ; swrl:arguments (<urn:swrl:x>)])"), ""),
            "SQWRL",
            0,
        ),
        (turtle(&atom("B"), &format!("; {SWITCH} false")), "switched off", 1),
        (manchester(format!("A(?x) -> {SELECT}(?x)")), "SQWRL", 0),
        (manchester(format!("Annotations: {SWITCH} false\nA(?x) -> B(?x)")), "switched off", 1),
        (format!("Rule: A(?x) → {SELECT}(?x)"), "SQWRL", 0),
    ] {
        let run = dlfol(&["check", "-"], &text);
        assert!(run.code == 0 && run.err.contains(note), "{text}: {}{}", run.out, run.err);
        assert_eq!(axiom_set("-", &text).len(), axioms, "{text}");
    }
    let mixed = dlfol(&["check", "-", "--json"], format!("Rule: A(?x) → B(?x), {SELECT}(?x)"));
    assert_eq!(mixed.verdict(), "unknown");
}

#[test]
fn in_manchester_syntax_an_undeclared_predicate_of_a_body_is_a_built_in() {
    let verdict = |frames: &str, atom: &str| {
        let text = format!("Ontology: <a:o>\nClass: A\nDataProperty: d\n{frames}\nRule: d(?x, ?v), {atom} -> A(?x)");
        dlfol(&["check", "-", "--json"], text).verdict()
    };
    for atom in ["<a:own#valid>(?v)", "<a:own#near>(?x, ?y)", "<a:own#lessThan>(?v, 3)"] {
        assert_eq!(verdict("", atom), "unknown", "{atom}");
    }
    assert_eq!(verdict("ObjectProperty: <a:own#near>", "<a:own#near>(?x, ?y)"), "consistent");
}

#[test]
fn a_variable_without_its_mark_is_an_error() {
    for (rule, name) in
        [("A(x) → B(x)", "?x"), ("r(p, q) → A(p)", "?p"), ("A(boat) → B(boat)", "?boat"), ("r(?x, y) → A(?x)", "?y")]
    {
        let run = dlfol(&["check", "-"], format!("Rule: {rule}"));
        assert!(run.code == 2 && run.err.contains(name), "{rule}: {}", run.err);
    }
    for text in ["individual x; Rule: A(x) → B(x)", "A(x); Rule: A(x) → B(x)", "Rule: in(?x, paris) → sees(?x, paris)"]
    {
        assert_eq!(axiom_set("-", dlfol(&["convert", "-"], text).out), axiom_set("-", text), "{text}");
    }
}
