//! A document may name any file. Only ontologies and contexts are read, and nothing of another file is shown.

use std::os::unix::fs::symlink;

use crate::common::{Folder, dlfol};

/// Private files, some of which look like a syntax that dlfol reads.
const SECRETS: [(&str, &str); 12] = [
    ("settings.env", "KEY=CANARY\nOTHER=value\n"),
    ("passwd", "root:x:0:0:CANARY:/root:/bin/sh\n"),
    ("notes.txt", "CANARY likes tea\n"),
    ("token.json", r#"{"token": "CANARY"}"#),
    ("record.json", r#"{"@id": "1", "CANARY": "x"}"#),
    ("broken.json", r#"{"@id": "CANARY", CANARY}"#),
    ("server.xml", "<CANARY password='CANARY'></CANARY>"),
    ("cut.xml", "<?xml version='1.0'?><!-- CANARY"),
    ("cloud.ini", "[Instance]\nCANARY=CANARY\n"),
    ("pod.yaml", "Class: CANARY\nSubClassOf: CANARY2\n"),
    ("script.bat", "@echo CANARY\n"),
    ("wrong.owl", "KEY = CANARY\n"),
];

fn import(target: &str) -> String {
    format!("Ontology(<http://e/main> Import(<{target}>))")
}

#[test]
fn nothing_is_quoted_of_a_file_that_is_no_ontology() {
    for (name, content) in SECRETS {
        let folder = Folder::new();
        let secret = folder.write(name, content);
        ["link.dl", "link.ttl"].iter().for_each(|link| symlink(&secret, folder.path(link)).unwrap());
        for (main, entry) in [
            (import(name), String::new()),
            (import(&format!("file://{secret}")), String::new()),
            (import("link.dl"), String::new()),
            (import("link.ttl"), String::new()),
            (import("http://e/lib"), format!("<uri name='http://e/lib' uri='{name}'/>")),
            (import("http://e/lib"), format!("<nextCatalog catalog='{name}'/>")),
            (format!("format-version: 1.4\nimport: ./{name}\n"), String::new()),
            (format!(r#"{{"@context": "{name}", "@id": "a:a"}}"#), String::new()),
            (format!(r#"{{"@context": {{"@import": "{name}"}}, "@id": "a:a"}}"#), String::new()),
        ] {
            folder.write("catalog-v001.xml", format!("<catalog>{entry}</catalog>"));
            let run = dlfol(&["convert", &folder.write("main.owl", &main)], "");
            let said = run.out + &run.err;
            assert!(run.code == 2 && !said.contains("CANARY"), "{name} by {main} {entry}: {said}");
        }
    }
}

#[test]
fn an_ontology_is_imported_under_any_name_and_a_given_file_whatever_it_is() {
    let folder = Folder::new();
    let triple = "<a:A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <a:B> .";
    for (name, content) in [("lib.dl", "A ⊑ B"), ("lib", triple), ("lib.txt", "Ontology(SubClassOf(<a:A> <a:B>))")] {
        folder.write(name, content);
        assert_eq!(dlfol(&["entails", &folder.write("main.ofn", import(name)), "A ⊑ B"], "").code, 0, "{name}");
    }
    let (main, lib) = (folder.write("main.ofn", import("axioms.txt")), folder.write("axioms.txt", "A ⊑ B"));
    let refusal = dlfol(&["check", &main], "").err;
    let flag = refusal.split("pass --import '").nth(1).unwrap().split('\'').next().unwrap();
    assert!(flag.ends_with(&lib), "{refusal}");
    assert_eq!(dlfol(&["entails", &main, "A ⊑ B", "--import", flag], "").code, 0);
}

#[test]
fn a_note_names_each_file_from_outside_the_folder_or_the_repository() {
    let folder = Folder::new();
    std::fs::create_dir_all(folder.path("project/inner")).unwrap();
    folder.write("context.json", r#"{"@context": {}}"#);
    folder.write("far.jsonld", r#"{"@context": "context.json", "@id": "a:a", "@type": "a:A"}"#);
    folder.write("hidden.dl", "B ⊑ C");
    folder.write("project/inner/near.dl", "A ⊑ B");
    symlink("../hidden.dl", folder.path("project/link.dl")).unwrap();
    let main = "Ontology(Import(<../far.jsonld>) Import(<inner/near.dl>) Import(<link.dl>))";
    let main = folder.write("project/main.ofn", main);
    let note = dlfol(&["check", &main], "").err;
    assert!(["context.json", "far.jsonld", "hidden.dl"].iter().all(|name| note.contains(name)), "{note}");
    assert!(note.starts_with("note: read from outside") && !note.contains("near.dl"), "{note}");
    std::fs::create_dir(folder.path(".git")).unwrap();
    assert_eq!(dlfol(&["check", &main], "").err, "");
}
