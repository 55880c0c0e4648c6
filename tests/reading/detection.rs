//! Telling a file's syntax and encoding.

use std::io::Write;

use crate::common::meaning::{assert_means, assert_refused, functional};
use crate::common::{Folder, axiom_set, dlfol, files, texts};

#[test]
fn a_failed_download_is_no_ontology() {
    let folder = Folder::new();
    for (text, cause) in [
        ("", "is empty"),
        ("\u{feff} \r\n\n", "is empty"),
        ("# nothing here\n", "is empty but for comments"),
        ("Too many requests\n", "error message"),
        ("404: Not Found", "error message"),
        ("Error: Forbidden", "error message"),
        ("error: timeout", "error message"),
        ("error code: 1020", "error message"),
        ("no healthy upstream", "error message"),
        ("Range Not Satisfiable", "error message"),
        ("Forbidden(403)", "error message"),
        ("status=failed", "error message"),
        ("Rate limit exceeded.\nTry again later.", "error message"),
        ("Found. Redirecting to https://example.org/a.owl", "error message"),
        ("请求 过于 频繁", "error message"),
        ("HTTP/1.1 302 Found\nDate: today\nLocation: https://example.org/", "with its headers"),
        ("{}", "error message"),
        ("[]", "error message"),
        ("<?xml version=\"1.0\"?>\n<Error><Code>AccessDenied</Code></Error>", "root <Error>"),
        ("<Error xmlns='http://example.org/storage'/>", "root <Error>"),
        ("<Error xmlns='http://example.org/storage'><Key>owl:x</Key></Error>", "root <Error>"),
        (r#"{"@context": {"e": "http://e/#"}}"#, "with no nodes"),
        ("<h1>Bad Gateway</h1>\n", "root <h1>"),
        ("<!doctype html><meta charset=utf-8>Sign in", "a web page"),
        ("<html lang=en><p>Not found", "a web page"),
        (r#"{"message": "Not Found"}"#, "not JSON-LD"),
        (r#"{"error": {"details": [{"@type": "a:Info", "@id": "a:x"}]}}"#, "not JSON-LD"),
        (r#"{"@context": {}, "graphs": [{"nodes": []}]}"#, "OBO Graphs"),
        ("version https://git-lfs.github.com/spec/v1\nsize 1", "git lfs pull"),
    ] {
        let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        packed.write_all(text.as_bytes()).unwrap();
        let plain = ["a.owl", "a.b.TTL", "a.obo", "a.rdf?raw=1"].map(|name| folder.write(name, text));
        for file in plain.into_iter().chain([folder.write("a.nq.gz", packed.finish().unwrap())]) {
            assert_refused(&dlfol(&["check", &file], ""), &[cause]);
        }
    }
    for arguments in [&[&*folder.write("a.owl.dl", "")][..], &[&folder.write("a.owl", ""), "--from", "dl"]] {
        assert_eq!(dlfol(&[&["check"], arguments].concat(), "").code, 0, "{arguments:?}");
    }
    assert!(texts(&dlfol::Ontology::parse("").unwrap()).is_empty());
}

#[test]
fn dl_notation_is_taken_for_nothing_else() {
    let folder = Folder::new();
    let in_any_file = [
        "A ⊑ B",
        "A <= B",
        "A = B",
        "A SubClassOf B",
        "Bee(maja)",
        "maja : Bee",
        "maja: Bee",
        "maja:Bee\nwilli:Bee",
        "maja:Bee\na r b",
        "ABox: a:C",
        "ABox: a:C, b:D.",
        "A-Box: { a:C }",
        "(a, b) : r",
        "Transitive: r",
        "has Domain A",
        "Ontology(pizza).",
        "ontology: Artifact\nA ⊑ B",
        "date: Fruit\nFruit ⊑ Food",
        "<http://xmlns.com/foaf/0.1/Person> ⊑ <a:B>",
        "<a:r>(<a:a>, <a:b>)",
        "prefix e: <a:>\ne:A ⊑ e:B .",
        "{a, b} ⊑ A",
        "{ <a:a> } ⊑ A",
        "{A ⊑ B, a : A}",
        "K = {Bee(maja), visits(maja, rose)}",
        "\\[ A \\sqsubseteq B \\]",
        "\\(a : A\\)",
        "$a:A$ \n$b:B$",
        "% T-Box\n\\begin{align}\nA &\\sqsubseteq B\n\\end{align}",
        "• a : A",
        "- a : A",
        "1. a : A",
        "(1) a : A",
    ];
    let elsewhere = ["a r b", "<a:a> <a:r> <a:b>", "prefix e: <a:>\ne:a e:r e:b\n# The end."];
    let cases = in_any_file.iter().flat_map(|text| [(text, "a.owl"), (text, "a")]);
    for (text, name) in cases.chain(elsewhere.iter().map(|text| (text, "a"))) {
        let file = folder.write(name, text);
        let [detected, told] =
            [&[][..], &["--from", "dl"]].map(|flags| dlfol(&[&["translate", &file], flags].concat(), ""));
        assert_eq!((detected.code, &detected.out), (0, &told.out), "{text} in {name}: {}", detected.err);
    }
}

#[test]
fn every_opening_of_a_syntax_is_known() {
    let obo = "[Term]\nid: http://e/#A\nis_a: http://e/#B";
    for text in [
        "PREFIX : <http://e/#> :A rdfs:subClassOf :B .",
        "prefix e: <http://e/#>\ne:A\n  rdfs:subClassOf e:B .",
        "Base <http://e/>\n<#A> rdfs:subClassOf <#B> .",
        "# a comment\n<http://xmlns.com/foaf/0.1/Person> a owl:Class . <http://e/#A> rdfs:subClassOf <http://e/#B> .",
        "<http://e/#A><http://www.w3.org/2000/01/rdf-schema#subClassOf><http://e/#B>.",
        "[a owl:Ontology] . <http://e/#A> rdfs:subClassOf <http://e/#B> .",
        "<a:x> <a:note> '''\n[Term]\n''' . <http://e/#A> rdfs:subClassOf <http://e/#B> .",
        "<owl:Ontology><rdfs:seeAlso><owl:Class rdf:about='http://e/#A'><rdfs:subClassOf rdf:resource='http://e/#B'/>\
         </owl:Class></rdfs:seeAlso></owl:Ontology>",
        &format!("date: 01:01:2020 12:00\n{obo}"),
        &format!("remark: a draft.\n{obo}"),
        &format!("! a comment\n{}{obo}", "subsetdef: s \"S\"\n".repeat(300)),
    ] {
        assert_means(text, "SubClassOf(:A :B)");
    }
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for file in files("tests/samples") {
        let (text, expected) = (std::fs::read_to_string(&file).unwrap(), axiom_set(&file, ""));
        for saving in [text.replace('\n', "\r").into_bytes(), text.replace('\n', "\r\r\n").into_bytes()] {
            assert_eq!(axiom_set("-", saving), expected, "{file}");
        }
    }
    let in_xml = |encoding: &str, name: &[u8]| {
        let declaration =
            format!("<?xml version='1.0' encoding='{encoding}'?><A xmlns='http://e/#' rdf:about='http://e/#");
        [declaration.as_bytes(), name, b"'/>"].concat()
    };
    for (bytes, name) in [(in_xml("ISO-8859-2", b"\xb3"), "ł"), (in_xml("Shift_JIS", b"\x93\xfa"), "日")] {
        assert_eq!(axiom_set("-", bytes), functional(&format!("ClassAssertion(:A :{name})")));
    }
    assert_refused(&dlfol(&["check", "-"], b"\xff\xfeA\0(\0\0\xd8)\0"), &["UTF-16LE"]);
}
