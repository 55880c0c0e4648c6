//! Imports and catalogs: which files are read, and what is said about it.

use std::path::Path;
use std::process::Command;

use crate::common::runner::for_all;
use crate::common::{DLFOL, Folder};
use proptest::collection::vec;

/// Files as `path = content`. Two kinds of content are short for more:
/// - `a:x a:x/1 > a:y a:z` is an ontology with an IRI and a version, which imports two others. It has one axiom, which
///   names the file.
/// - Content that begins with `<` is the inside of a catalog.
///
/// `HERE` stands for the folder.
type Files<'a> = &'a [&'a str];

struct Outcome {
    /// The files whose axioms were read, in order and separated by blanks, or `error`.
    read: String,
    said: String,
}

fn content(path: &str, short: &str) -> String {
    if short.starts_with('<') && !short.starts_with("<?xml") {
        return format!("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{short}</catalog>");
    }
    if short.contains(['\n', '(', '<']) || short.is_empty() {
        return short.to_owned();
    }
    let (iris, imports) = short.split_once('>').unwrap_or((short, ""));
    let iris: String = iris.split_whitespace().map(|iri| format!("<{iri}> ")).collect();
    let imports: String = imports.split_whitespace().map(|iri| format!("Import(<{iri}>) ")).collect();
    format!("Ontology({iris}{imports}SubClassOf(<a:Read> <read:{}>))", path.replace(' ', "_"))
}

/// Reads the first of the files, from the folder that holds them all.
fn read(files: Files, flags: &[&str]) -> Outcome {
    let folder = Folder::new();
    let files: Vec<_> = files.iter().map(|file| file.split_once(" = ").unwrap()).collect();
    for (path, short) in &files {
        std::fs::create_dir_all(Path::new(&folder.path(path)).parent().unwrap()).unwrap();
        folder.write(path, content(path, &short.replace("HERE/", &folder.path(""))));
    }
    let mut command = Command::new(DLFOL);
    let output =
        command.args(["convert", files[0].0, "--to", "ofn"]).args(flags).current_dir(folder.path("")).output().unwrap();
    let [out, said] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let mut read: Vec<_> =
        out.lines().filter_map(|line| line.strip_prefix("SubClassOf(<a:Read> <read:")?.strip_suffix(">)")).collect();
    read.sort_unstable();
    Outcome { read: if output.status.code() == Some(2) { "error".to_owned() } else { read.join(" ") }, said }
}

/// Each row has the files, those that are read, and a part of what is said. Where that is empty, nothing is said.
fn check(rows: &[(Files, &str, &str)], flags: &[&str]) {
    for (files, expected, part) in rows {
        let Outcome { read, said } = read(files, flags);
        assert_eq!(read, *expected, "{files:?}: {said}");
        assert!(said.contains(part) && said.is_empty() == part.is_empty(), "{files:?}: {said}");
    }
}

#[test]
fn an_import_is_the_file_with_its_iri() {
    check(
        &[
            (&["m = a:m > a:l", "any.OWL = a:l", "other.owl = a:o", "notes.txt = a:l"], "any.OWL m", ""),
            (&["m = a:m > a:l/2", "one.owl = a:l a:l/1", "two.owl = a:l a:l/2"], "m two.owl", ""),
            (&["m = a:m > a:l/2 a:l", "two.owl = a:l a:l/2"], "m two.owl", ""),
            (&["m = a:m > a:l/1 a:l/2", "x = a:l a:l/1", "y = a:l a:l/2"], "m x y", "x and y both have the IRI <a:l>"),
            (&["m = a:m > a:caf%c3%a9", "l = a:café"], "l m", ""),
            (&["m = a:m > http://www.w3.org/2002/07/owl"], "m", ""),
            // The file with the IRI comes to light only through a later import.
            (&["m = a:m > a:l x/y", "x/y = a:y > z/l", "x/z/l = a:l"], "m x/y x/z/l", ""),
            (&["m = a:m > x/y", "x/y = a:y > a:l", "l = a:l"], "l m x/y", ""),
            (&["m = a:m > a:l", "l = Ontology(<a:l>\nSubClassOf(<a:A>))"], "error", "l:2:1"),
            (&["m = a:m > http://e/l.owl", "l.owl = a:other"], "error", "l.owl has the name, but not the IRI"),
            (&["m = a:m > https://e/l", "l.ttl = http://e/l"], "error", "not the IRI: it is <http://e/l>"),
            (&["m = a:m > file:/C:/l.owl", "l.owl = a:l"], "error", "pass --import 'file:/C:/l.owl=l.owl'"),
            (&["m = a:m > http://e/l", "l.owl = Not found\n"], "error", "did its download fail?"),
            (&["m = a:m > http://e/l", "l.owl = a:l", "x/l.owl = http://e/l"], "error", "x/l.owl has that IRI"),
        ],
        &[],
    );
}

#[test]
fn a_neighbour_may_be_in_any_syntax() {
    let (kind, below) =
        ("http://www.w3.org/1999/02/22-rdf-syntax-ns#type", "http://www.w3.org/2000/01/rdf-schema#subClassOf");
    let owl = "http://www.w3.org/2002/07/owl#";
    let json = format!(
        "[{{\"@id\": \"a:l\", \"@type\": \"{owl}Ontology\"}},\n{{\"@id\": \"a:Read\", \"{below}\": {{\"@id\": \"read:x\"}}}}]"
    );
    for file in [
        format!("x.jsonld = {json}"),
        format!("x.json = {json}"),
        format!("x.nq = \n<a:l> <{kind}> <{owl}Ontology> <a:g> .\n<a:Read> <{below}> <read:x> <a:g> ."),
        "x.trig = @prefix a: <a:> . a:g { a:l a owl:Ontology . a:Read rdfs:subClassOf <read:x> }".to_owned(),
        "x.omn = Ontology: <a:l>\nClass: <a:Read> SubClassOf: <read:x>".to_owned(),
    ] {
        check(&[(&["m = a:m > a:l", &file, "a.json = {\n\"name\": 1}"], "m x", "")], &[]);
    }
}

#[test]
fn cycles_end() {
    check(
        &[
            (&["m = a:m > a:m"], "m", ""),
            (&["m = a:m > a:x", "x = a:x > a:y", "y = a:y > a:m a:x"], "m x y", ""),
            (&["m = a:m > d/x", "d/x = a:x > ../m ../d/x"], "d/x m", ""),
            (&["m = a:m > a:x", "x = a:x > a:m", "backup = a:m > a:x"], "m x", ""),
            (&["m = a:m > a:m", "backup = a:m > a:m"], "m", ""),
            (&["m = a:l > a:l", "l = a:l"], "l m", "both have the IRI"),
            (
                &["m = a:m > a:x", "x = a:x > a:m", "old/m = a:m", "catalog-v001.xml = <uri name='a:m' uri='old/m'/>"],
                "m x",
                "old/m is not read",
            ),
        ],
        &[],
    );
}

#[test]
fn a_relative_name_belongs_to_its_folder() {
    let obo = |path: &str, imports: &str| {
        format!("{path} = idspace: A a:\nidspace: R read:\n{imports}\n[Term]\nid: A:Read\nis_a: R:{path}")
    };
    let (main, one, two) = (
        obo("m", "import: a/x.obo\nimport: b\\x.obo"),
        obo("a/x.obo", "import: c.obo"),
        obo("b/x.obo", "import: c.obo"),
    );
    let (first, second, all) = (obo("a/c.obo", ""), obo("b/c.obo", ""), "a/c.obo a/x.obo b/c.obo b/x.obo m");
    check(
        &[
            (&["m = a:m > a/x b/x", "a/x = > c", "b/x = > c", "a/c = >", "b/c = >"], "a/c a/x b/c b/x m", ""),
            (&[&main, &one, &two, &first, &second], all, ""),
            (&[&main, &one, &two, &first, &second, "catalog-v001.xml = <uri name='c.obo' uri='a/c.obo'/>"], all, ""),
            (&[&main, &one, &two, &first], "error", "b/x.obo:3:1"),
            (&["m = a:m > my%20lib.owl", "my lib.owl = a:l"], "m my_lib.owl", ""),
            (&["m = a:m > file:d/l file://localhostHERE/d/k", "d/l = a:l", "d/k = a:k"], "d/k d/l m", ""),
        ],
        &[],
    );
}

#[test]
fn a_closing_slash_is_overlooked_only_as_a_last_resort() {
    check(
        &[
            (&["m = a:m > a:l", "x = a:l/", "y = a:l", "z = a:l#"], "m y", ""),
            (&["m = a:m > a:l/ a:l", "x = a:l/", "y = a:l"], "m x y", ""),
            (&["m = a:l/ > a:l", "l = a:l"], "l m", ""),
            (&["m = a:l/ > a:l", "l = a:l#"], "l m", "taken for <a:l#>, in l"),
            (&["m = a:m > a:l", "l = a:l/"], "l m", "note: no file has the IRI <a:l>"),
            (&["m = a:m > a:l#", "d/l = a:l", "catalog-v001.xml = <uri name='a:l' uri='d/l'/>"], "d/l m", "taken for"),
            (&["m = a:m > a:l", "x = a:l", "d/l = a:l/", "catalog-v001.xml = <uri name='a:l/' uri='d/l'/>"], "m x", ""),
            (&["m = a:m > a:l a:k", "x = a:l/", "k = a:k > d/l", "d/l = a:l"], "d/l k m", ""),
            (&["m = a:m# > a:m"], "m", "taken for <a:m#>"),
            (&["m = a:l/ > a:l"], "error", "<a:l> was not found"),
            (&["m = a:m > a:l/ a:l", "l = a:l"], "error", "<a:l/> was not found"),
        ],
        &[],
    );
}

#[test]
fn two_files_with_one_iri_are_never_chosen_between_in_silence() {
    let turtle = "y.ttl = @prefix a: <a:> . a:l a owl:Ontology .\na:Read rdfs:subClassOf <read:x.ofn> .";
    check(
        &[
            (&["m = a:m > a:l", "x = a:l a:l/1", "y = a:l a:l/2"], "error", "could be x and y"),
            (&["m = a:m > a:l", "l.owl = a:l", "l-old.owl = a:l"], "l.owl m", "l-old.owl and l.owl have the IRI"),
            (&["m = a:m > a:l.rdf", "l.owl = a:l.rdf", "l.rdf = a:l.rdf"], "l.rdf m", "l.rdf is read"),
            (&["m = a:m > a:l", "x.ofn = a:l", turtle], "m x.ofn", ""),
            (
                &["m = a:m > a/x b/x", "a/x = > a:l", "b/x = > a:l", "a/l = a:l", "b/l = a:l"],
                "a/l a/x b/l b/x m",
                "both are read",
            ),
        ],
        &[],
    );
    check(&[(&["m = a:m > a:l", "x = a:l", "y = a:l"], "m y", "")], &["--import", "a:l=y"]);
}

#[test]
fn catalogs_follow_the_oasis_standard() {
    for (entries, expected, said) in [
        ("<uri name='http://e/o/l' uri='a/l'/><uri name='http://e/o/l' uri='b/l'/>", "a/l", ""),
        ("<group xml:base='a/'><uri name='http://e/o/l' uri='l'/></group>", "a/l", ""),
        ("<group xml:base='a/'/><group xml:base=''><uri name='http://e/o/l' uri='b/l'/></group>", "b/l", ""),
        ("<group xml:base='a/x'><uri xml:base='../b/' name='http://e/o/l' uri='l'/></group>", "b/l", ""),
        ("<group xml:base='gone/'><uri name='http://e/o/l' uri='../b/l'/></group>", "b/l", ""),
        ("<group xml:base='file://HERE/b/'><uri name='http://e/o/l' uri='l'/></group>", "b/l", ""),
        ("<?xml version='1.0'?><catalog xml:base='b/'><uri name='http://e/o/l' uri='l'/></catalog>", "b/l", ""),
        (
            "<?xml version='1.0'?><!DOCTYPE catalog [<!ENTITY e 'http://e/'>]><catalog><uri name='&e;o/l' uri='a/l'/></catalog>",
            "a/l",
            "",
        ),
        ("<uri name='http://e/o/l' uri='c%20d/l'/>", "c_d/l", ""),
        ("<uri name='http://e/o/l' uri='c d\\l'/>", "c_d/l", ""),
        ("<uri name='http://e/o/l' uri='file:b/l'/>", "b/l", ""),
        ("<!-- <uri name='http://e/o/l' uri='a/l'/> --><uri name='http://e/o/l' uri='b/l'/>", "b/l", ""),
        ("<x xmlns='a:x'><uri name='http://e/o/l' uri='a/l'/></x><uri name='http://e/o/l' uri='b/l'/>", "b/l", ""),
        ("<uri name='duplicate:http://e/o/l' uri='a/l'/><uri name='http://e/o/l' uri='b/l'/>", "b/l", ""),
        ("<uri name='duplicate:http://e/o/l' uri='b/l'/><nextCatalog catalog='a/next.xml'/>", "a/l", ""),
        ("<uri name='duplicate:http://e/o/l' uri='a/l'/><uri name='duplicate:http://e/o/l' uri='gone'/>", "a/l", ""),
        (
            "<uri name='duplicate:http://e/o/l' uri='a/l'/><uri name='duplicate:http://e/o/l' uri='b/l'/>",
            "",
            "could be",
        ),
        ("<rewriteURI uriStartString='http://e/' rewritePrefix='b/'/>", "b/o/l", ""),
        (
            "<rewriteURI uriStartString='http://e/' rewritePrefix='b/'/><rewriteURI uriStartString='http://e/o/' rewritePrefix='a/'/>",
            "a/l",
            "",
        ),
        (
            "<rewriteURI uriStartString='http://e/o/' rewritePrefix='a/'/><uri name='http://e/o/l' uri='b/l'/>",
            "b/l",
            "",
        ),
        ("<uriSuffix uriSuffix='/l' uri='a/l'/><uriSuffix uriSuffix='/o/l' uri='b/l'/>", "b/l", ""),
        (
            "<uriSuffix uriSuffix='/o/l' uri='b/l'/><rewriteURI uriStartString='http://e/o' rewritePrefix='a'/>",
            "a/l",
            "",
        ),
        ("<delegateURI uriStartString='http://e/' catalog='a/next.xml'/>", "a/l", ""),
        (
            "<delegateURI uriStartString='http://e/' catalog='b/back.xml'/><nextCatalog catalog='a/next.xml'/>",
            "",
            "not found",
        ),
        ("<nextCatalog catalog='a/next.xml'/><uri name='http://e/o/l' uri='b/l'/>", "b/l", ""),
        ("<nextCatalog catalog='b/back.xml'/><nextCatalog catalog='a/next.xml'/>", "a/l", ""),
        ("<nextCatalog catalog='gone.xml'/><nextCatalog catalog='a/next.xml'/>", "a/l", "gone.xml, which is no file"),
        ("<system systemId='http://e/o/l' uri='b/l'/>", "b/l", ""),
        ("<system systemId='http://e/o/l' uri='b/l'/><uriSuffix uriSuffix='l' uri='a/l'/>", "a/l", ""),
        ("<rewriteSystem systemIdStartString='http://e/o/' rewritePrefix='a/'/>", "a/l", ""),
        ("<uri name='http://e/o/l' uri='gone'/>", "", "maps <http://e/o/l> to gone, which is no file"),
        ("<uri name='http://e/o/l' uri='gone'/><uri name='http://e/o/l' uri='a/l'/>", "a/l", "is read from a/l"),
        ("<group xml:base='http://e/'><uri name='http://e/o/l' uri='a/l'/></group>", "", "to http://e/a/l, which"),
        ("<group><uri name='http://e/o/l' uri='a/l'/>", "", "catalog-v001.xml:1"),
        ("", "", "not found"),
    ] {
        let files = [
            "m = a:m > http://e/o/l",
            &format!("catalog-v001.xml = {entries}"),
            "a/next.xml = <uri name='http://e/o/l' uri='l'/>",
            "b/back.xml = <nextCatalog catalog='../catalog-v001.xml'/><nextCatalog catalog='./back.xml'/>",
            "a/l = a:l",
            "b/l = a:l",
            "b/o/l = a:l",
            "c d/l = a:l",
        ];
        check(&[(&files, &if expected.is_empty() { "error".to_owned() } else { format!("{expected} m") }, said)], &[]);
    }
}

#[test]
fn catalogs_have_an_order() {
    let (to_x, to_y) =
        ("catalog-v001.xml = <uri name='a:l' uri='x/l'/>", "y/catalog-v001.xml = <uri name='a:l' uri='l'/>");
    let (x, y) = ("x/l = a:l", "y/l = a:l");
    check(
        &[
            (&["m = a:m > a:l", to_x, x, "l = a:l"], "m x/l", ""),
            (&["m = a:m > a:l", to_x, "x/l = a:other", "l = a:l"], "m x/l", "although l has that IRI"),
            (&["m = a:m > y/k", "y/k = > a:l", to_x, to_y, x, y], "m x/l y/k", ""),
            (&["m = a:m > y/k a:l", "y/k = > a:l", to_y, y], "m y/k y/l", ""),
            (&["p/q/m = a:m > a:l", to_x, x], "p/q/m x/l", "note: imports were found through catalog-v001.xml"),
            (&["y/q/m = a:m > a:l", to_x, to_y, x, y], "y/l y/q/m", "through y/catalog-v001.xml"),
            (&["p/m = a:m > a:l", "p/catalog-v001.xml = <group/>", to_x, x], "p/m x/l", "in a folder above"),
            (&["p/m = a:m > a:l", "p/l = a:l", to_x, x], "p/l p/m", ""),
            (&["p/m = a:m > a:l", "catalog-v001.xml = <group>"], "error", "catalog-v001.xml was not used"),
        ],
        &[],
    );
    check(&[(&["m = a:m > a:l", to_x, to_y, x, y], "m y/l", "")], &["--catalog", "y/catalog-v001.xml"]);
    check(
        &[(&["m = a:m > a:l", to_y, x, y], "m x/l", "")],
        &["--catalog", "y/catalog-v001.xml", "--import", "a:l=x/l"],
    );
    check(
        &[
            (&["m = a:m"], "error", "cannot read c"),
            (&["m = a:m", "c = <?xml version='1.0'?><a/>"], "error", "not an XML catalog"),
        ],
        &["--catalog", "c"],
    );
}

#[test]
fn a_catalog_is_found_above_the_working_folder() {
    let folder = Folder::new();
    std::fs::create_dir_all(folder.path("p/q")).unwrap();
    for (path, short) in [("p/q/m", "a:m > a:l"), ("l", "a:l"), ("catalog-v001.xml", "<uri name='a:l' uri='l'/>")] {
        folder.write(path, content(path, short));
    }
    let output = Command::new(DLFOL).args(["check", "m"]).current_dir(folder.path("p/q")).output().unwrap();
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains(" ../../catalog-v001.xml"));
}

#[test]
fn every_missing_import_is_reported_once() {
    let missing: String = (0..30).map(|i| format!(" a:gone{i}.")).collect();
    let files = [&format!("m = a:m >{missing} a:l"), "l = a:l > a:gone0. a:deep."];
    let Outcome { read: outcome, said } = read(&files, &[]);
    assert_eq!((&*outcome, said.matches("was not found").count()), ("error", 31), "{said}");
    let Outcome { read: outcome, said } = read(&files, &["--ignore-missing-imports"]);
    assert_eq!((&*outcome, said.matches("the missing import").count()), ("l m", 31), "{said}");
}

#[test]
fn exactly_the_reachable_files_are_read() {
    // For each file: the files that it imports, and whether it names them by IRI.
    for_all(40, vec(vec((0..9_usize, proptest::bool::ANY), 0..4), 9), |imports| {
        // The IRIs differ by little, and the files have one name in several folders.
        let iri = |i: usize| format!("a:o{}{}", i / 3, ["", "/", "#"][i % 3]);
        let path = |i: usize| format!("d{}/f{}", i % 2, i / 2);
        let mut files = Vec::new();
        for (i, imported) in imports.iter().enumerate() {
            let spell =
                |&(j, by_iri): &(usize, bool)| if by_iri { format!(" {}", iri(j)) } else { format!(" ../{}", path(j)) };
            files.push(format!("{} = {} >{}", path(i), iri(i), imported.iter().map(spell).collect::<String>()));
        }
        let entries: String = (0..9).map(|i| format!("<uri name='{}' uri='{}'/>", iri(i), path(i))).collect();
        files.push(format!("catalog-v001.xml = {entries}"));
        let (mut reached, mut next) = (vec![0], 0);
        while let Some(&i) = reached.get(next) {
            imports[i].iter().for_each(|(j, _)| reached.extend((!reached.contains(j)).then_some(*j)));
            next += 1;
        }
        let mut expected: Vec<_> = reached.into_iter().map(path).collect();
        expected.sort();
        let outcome = read(&files.iter().map(String::as_str).collect::<Vec<_>>(), &[]);
        assert_eq!(outcome.read, expected.join(" "), "{files:?}: {}", outcome.said);
    });
}

#[test]
fn a_second_file_never_has_two_names_made_one() {
    let folder = Folder::new();
    let premise = folder.write("premise.dl", "A ⊑ B");
    for (axioms, code) in [
        ("SubClassOf(<http://x/A> <http://x/B>)", 0),
        ("SubClassOf(<http://x/A> <http://y/A>)", 1),
        ("SubClassOf(<http://x/A> <http://x/B>) SubClassOf(<http://y/A> <http://y/A>)", 1),
    ] {
        let conclusion = folder.write("conclusion.ofn", format!("Ontology({axioms})"));
        let run = crate::common::dlfol(&["entails", &premise, "--conclusion", &conclusion, "--new-names"], "");
        assert_eq!((run.code, run.err.contains("have one short name")), (code, code == 1), "{axioms}: {}", run.err);
    }
}
