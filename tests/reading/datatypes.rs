//! Questions about data. Where the specifications leave the answer open, there is no refutation.

use crate::common::dlfol;

/// The verdict on consistency, which the default provers and Z3 alone must agree on.
fn verdict(axioms: &str) -> String {
    let check = |prover| dlfol(&["check", "-", "--json", "--max-size", "2", "--prover", prover], axioms);
    let [default, z3] = ["auto", "z3"].map(check);
    assert_eq!(default.verdict(), z3.verdict(), "{axioms}");
    default.verdict()
}

/// The verdict on a value in the range. `L"…"` is short for a language range.
fn some_value_in(range: &str) -> String {
    let spelled =
        |part: &str| part.split_once('"').map(|(tag, rest)| format!("rdf:PlainLiteral[langRange \"{tag}\"]{rest}"));
    let mut parts = range.split("L\"");
    let range = parts.next().unwrap().to_owned() + &parts.filter_map(spelled).collect::<String>();
    verdict(&format!("data role d; (∃d.({range}))(a)"))
}

#[test]
fn language_ranges_have_all_their_tags() {
    for (range, expected) in [
        (r#"L"en" ⊓ ¬L"en-x""#, "consistent"),
        (r#"L"en" ⊓ ¬L"en-x-v1" ⊓ ¬L"en-v0001" ⊓ ¬L"en-US""#, "consistent"),
        (r#"L"*" ⊓ ¬L"x" ⊓ ¬L"und" ⊓ ¬L"qaa""#, "consistent"),
        (r#"L"*-CH" ⊓ L"de" ⊓ ¬L"de-CH""#, "consistent"),
        (r#"L"de-*-DE" ⊓ {"a"@de-Latn-DE}"#, "consistent"),
        (r#"L"de-*-DE" ⊓ {"a"@de-x-DE}"#, "inconsistent"),
        (r#"L"EN-us" ⊓ ¬L"en""#, "inconsistent"),
        (r#"L"en-US" ⊓ L"en-GB""#, "inconsistent"),
        (r#"L"en" ⊓ {"a"@eng, "a"}"#, "inconsistent"),
        // Basic filtering refutes these, and extended filtering does not.
        (r#"L"de-DE" ⊓ {"a"@de-Latn-DE}"#, "unknown"),
        (r#"L"zh-Hant" ⊓ L"zh-TW""#, "unknown"),
        (r#"xsd:string[langRange "en"]"#, "unknown"),
    ] {
        assert_eq!(some_value_in(range), expected, "{range}");
    }
}

#[test]
fn a_bound_of_another_type_refutes_only_what_every_reading_refutes() {
    for (range, expected) in [
        ("xsd:double[≥ 0] ⊓ {1.5e0}", "consistent"),
        ("xsd:double[≥ 0] ⊓ {-1e0}", "inconsistent"),
        ("xsd:double[> 0] ⊓ {0e0}", "inconsistent"),
        ("xsd:double[≤ 0.1] ⊓ {0.1e0}", "consistent"),
        ("xsd:double[≤ 0.1] ⊓ {0.2e0}", "inconsistent"),
        ("xsd:float[≥ 24.9] ⊓ xsd:float[< 24.9]", "inconsistent"),
        ("xsd:decimal[≥ 0.1e0] ⊓ {0.1}", "consistent"),
        ("xsd:decimal[≥ 0.1f] ⊓ {0.1}", "consistent"),
        ("xsd:decimal[≥ 0.1e0] ⊓ {0.09}", "inconsistent"),
        ("xsd:integer[> 0.1e0, < 0.9f]", "inconsistent"),
        ("xsd:double[≥ 0.1f] ⊓ {0.1e0}", "consistent"),
        ("xsd:decimal[< 0.1e0] ⊓ {0.1}", "unknown"),
        ("xsd:double[> \"0.1\"^^xsd:decimal] ⊓ {0.1e0}", "unknown"),
        ("xsd:double[> 0.1] ⊓ {0.1e0}", "inconsistent"),
        ("xsd:double[≤ 0.1f] ⊓ {0.1000000001e0}", "unknown"),
        ("xsd:float[> 0.1e0] ⊓ {0.1f}", "unknown"),
        ("xsd:float[< 16777217] ⊓ {16777216f}", "unknown"),
        ("xsd:float[> 1e300]", "unknown"),
        ("xsd:decimal[> 0.1, < 0.1e0]", "unknown"),
        ("xsd:decimal[< INFf] ⊓ {1}", "unknown"),
    ] {
        assert_eq!(some_value_in(range), expected, "{range}");
    }
    let disputed = "Range(d, xsd:double[≤ \"0.1\"^^xsd:decimal]); d(a, 0.1e0)";
    assert_eq!(verdict(&format!("{disputed}; d(b, 5e0)")), "inconsistent");
    let noted = dlfol(&["check", "-", "--json"], disputed).json();
    assert_eq!(noted["opaque_datatypes"][0], "http://www.w3.org/2001/XMLSchema#double");
    let classes = "A ≡ ∃d.{0.1e0}; B ≡ ∃d.xsd:double[≤ \"0.1\"^^xsd:decimal]; C ≡ ∃d.xsd:double[≤ 0.2]";
    let taxonomy = dlfol(&["classify", "-", "--json"], classes).json();
    assert_eq!(taxonomy["subsumers"], serde_json::json!({"A": ["C"], "B": ["C"], "C": []}));
    assert_eq!(taxonomy["undecided"], serde_json::json!([["A", "B"]]));
}

#[test]
fn nothing_is_assumed_of_a_spelling_that_has_no_known_value() {
    for (axioms, expected) in [
        (r#"datatype T; d(a, "x "^^T); (¬∃d.{"x"^^T})(a)"#, "consistent"),
        (r#"datatype T; d(a, "x"^^T); (¬∃d.{"x"^^T})(a)"#, "inconsistent"),
        (r#"datatype T; d(a, "x "^^T); d(a, "x"^^T); Func(d)"#, "unknown"),
        (r#"d(a, "x "^^xsd:anyURI); (¬∃d.{"x"^^xsd:anyURI})(a)"#, "consistent"),
        (r#"d(a, " 5 "^^xsd:integer); Range(d, {5})"#, "consistent"),
        (r#"d(a, "5"^^rdfs:Literal); Range(d, xsd:integer)"#, "unknown"),
        (r#"d(a, "me@example.org"^^rdf:PlainLiteral); Range(d, xsd:string)"#, "consistent"),
    ] {
        assert_eq!(verdict(axioms), expected, "{axioms}");
    }
}

#[test]
fn incomplete_cells_refute_nothing() {
    for (range, expected) in [
        ("xsd:string[maxLength 2147483647]", "consistent"),
        ("xsd:string[minLength 100000]", "unknown"),
        ("xsd:base64Binary[length 18446744073709551615]", "unknown"),
        (r#"xsd:string[pattern "(a|b)*a(a|b){13}"]"#, "unknown"),
    ] {
        assert_eq!(some_value_in(range), expected, "{range}");
    }
}

#[test]
fn definitions_are_never_unfolded_without_end() {
    let doubling: String = (0..60).map(|i| format!("datatype T{0}; T{0} ≡ T{i} ⊔ (T{i} ⊓ xsd:int)\n", i + 1)).collect();
    let doubling = format!("datatype T0; T0 ≡ xsd:integer\n{doubling}");
    let (hidden, exposed) = (format!("D ≡ xsd:integer; D ≡ E; {doubling}"), "D ≡ E; D ≡ xsd:integer; E ≡ D; E ≡ ¬D");
    for (axioms, arguments, expected) in [
        ("D ≡ xsd:integer; E ≡ D; D ≡ E; Range(d, E); d(a, \"x\")", &["check"][..], "inconsistent"),
        ("D ≡ xsd:integer; E ≡ D; D ≡ E; Range(d, E); d(a, 1)", &["check"], "consistent"),
        ("D ≡ xsd:integer; D ≡ ¬D", &["check"], "inconsistent"),
        ("D ≡ xsd:integer; D ≡ xsd:string", &["check"], "inconsistent"),
        ("D ≡ E; E ≡ D; Range(d, E); d(a, 1)", &["check"], "unknown"),
        ("D ≡ ¬D; D ≡ D ⊓ xsd:int; Range(d, D); d(a, 1)", &["check"], "unknown"),
        (exposed, &["check"], "unknown"),
        ("D ≡ E; Range(d, D); d(a, 1)", &["check", "--add", "E ≡ D"], "unknown"),
        ("D ≡ xsd:int; E ≡ D", &["entails", "D ≡ E"], "entailed"),
        ("D ≡ E", &["entails", "E ≡ D"], "entailed"),
        ("D ≡ E", &["entails", "E ≡ ¬E"], "not-entailed"),
        (&format!("{doubling}Range(d, T9); d(a, \"x\")"), &["check"], "inconsistent"),
        (&format!("{doubling}Range(d, T60); d(a, \"x\")"), &["check"], "unknown"),
        (&format!("{hidden}E ≡ T5; Range(d, D); d(a, \"x\")"), &["check"], "inconsistent"),
    ] {
        let input = format!("datatype D, E; data role d; {axioms}");
        let run = dlfol(&[&[arguments[0], "-", "--json", "--max-size", "2"], &arguments[1..]].concat(), &input);
        assert_eq!(run.verdict(), expected, "{axioms:.200} {arguments:?}");
        for goal in ["E ≡ D", "E ≡ ¬E ⊔ D"] {
            let translated = dlfol(&["translate", "-", "--to", "tptp", "--goal", goal], &input);
            assert!(translated.out.contains("conjecture"), "{axioms:.200}: {}", translated.err);
        }
    }
}
