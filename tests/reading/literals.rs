//! A literal has the characters that its file gives it, whatever the line ends and the encoding of that file.

use crate::common::{Folder, dlfol};

/// What stands between `<` and `>` in the one value of the document, as JSON spells it.
fn value(document: impl AsRef<[u8]>) -> String {
    let run = dlfol(&["check", "-", "--json"], document);
    let text = run.json().to_string();
    assert_eq!(run.code, 0, "{text}");
    text.split("\"<").nth(1).unwrap().split(">\"").next().unwrap().to_owned()
}

#[test]
fn a_carriage_return_in_a_literal_stays() {
    for document in [
        "# it's \"\nOntology(\nDataPropertyAssertion(<a:d#'> <a:a> \"<@>\")\n)",
        "# it's \"\n<a:d> a owl:DatatypeProperty .\n<a:a> <a:d> '''<@>''' .",
        "Ontology: <a:o>\nDataProperty: 'a \"name'\nIndividual: a\nFacts: 'a \"name' \"<@>\"",
    ] {
        for (line_end, inside) in ["\n", "\r\n", "\r"].into_iter().flat_map(|it| ["\r", "\r\n", "\n"].map(|i| (it, i)))
        {
            let text = document.replace('\n', line_end).replace('@', inside);
            assert_eq!(value(&text), inside.escape_default().to_string(), "{text:?}");
        }
    }
    assert_eq!(value("A(a)\nd(a, \"<\r\n>\")\n"), "\\r\\n");
    assert_eq!(value("A(a)\r\nd(a, \"<\r\n>\")\r\n"), "\\n", "in DL notation, that is an editor's");
}

#[test]
fn what_dlfol_writes_of_a_carriage_return_is_read_back() {
    let folder = Folder::new();
    let original = folder.write("original.dl", r#"d(a, "x\r\ny"); ⊤ ⊑ ∀d.{"x\ny"}"#);
    for format in ["dl", "ofn"] {
        let (copy, certificate) =
            (folder.write("copy", dlfol(&["convert", &original, "--to", format], "").out), folder.path("cert"));
        assert_eq!(dlfol(&["check", &copy, "--certificate", &certificate], "").code, 1, "{format}");
        assert_eq!(dlfol(&["verify", &certificate, &copy], "").code, 0, "{format}");
    }
}

#[test]
fn text_is_utf_8_or_what_its_mark_or_its_declaration_says() {
    let xml = |encoding: &str| {
        format!(
            "<?xml version='1.0' encoding='{encoding}'?>\n<rdf:RDF><owl:DatatypeProperty rdf:about='a:d'/>\n\
                 <owl:Thing rdf:about='a:a' xmlns:p='a:' p:d='&lt;é&gt;'/></rdf:RDF>"
        )
    };
    let latin = |text: &str| Vec::from_iter(text.chars().map(|c| c as u8));
    let wide = |text: &str| Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    for bytes in [
        xml("UTF-8").into(),
        xml("UTF-16").into(),
        latin(&xml("ISO-8859-1")),
        wide(&format!("\u{feff}{}", xml("UTF-16"))),
    ] {
        assert_eq!(value(bytes), "é");
    }
    for (bytes, place) in [(latin(&xml("UTF-8")), "-:3"), (latin("A(a)\r\nB(é)"), "-:2"), (wide("A(a)"), "-:1")] {
        let run = dlfol(&["check", "-"], bytes);
        assert!(run.code == 2 && run.err.contains(place) && run.err.contains("as UTF-8"), "{}", run.err);
    }
}

/// The expected values are those of expat.
#[test]
fn an_entity_has_the_value_that_xml_gives_it() {
    for (declarations, attributes, content, expected) in [
        ("<!ENTITY x '<p:d>&lt;\n&gt;</p:d>'>", "", "&x;", "\\n"),
        ("<!ENTITY x '<p:d><![CDATA[<\n>]]></p:d>'>", "", "&x;", "\\n"),
        ("<!ENTITY x 'a\nb'><!ENTITY y '&lt;&x;&gt;'>", "p:z='>' p:d='&y;'", "", "a b"),
        ("<!ENTITY x '&lt;&#13;&gt;'>", "p:d='&x;'", "", " "),
        ("<?pi it's ]> ?><!ENTITY x '&lt;1&gt;'>", "", "<?pi <!-- ?><p:d>&x;</p:d>", "1"),
        ("<!ENTITY % v '1'><!ENTITY % p \"<!ENTITY x '&lt;&#37;v;&gt;'>\">%p;", "p:d='&x;'", "", "1"),
    ] {
        let document = format!(
            "<!DOCTYPE rdf:RDF [{declarations}]><rdf:RDF xmlns:p='a:'><owl:DatatypeProperty rdf:about='a:d'/>\
             <owl:Thing rdf:about='a:a' {attributes}>{content}</owl:Thing></rdf:RDF>"
        );
        assert_eq!(value(&document), expected, "{document}");
    }
}
