//! Campaigns: their ontologies, their causes, and how they are split, stopped, taken up again and merged.

use std::collections::BTreeSet;

use crate::common::{Folder, dlfol, fake, findings};
use serde_json::Value;

fn fuzz(reasoner: &str, flags: &[&str]) -> Value {
    dlfol(&[&["fuzz", "--reasoner", reasoner, "--seed", "3", "--json"], flags].concat(), "").json()
}

/// What does not depend on the time taken, or on where it was written.
fn essence(report: &Value) -> (Vec<String>, [Value; 3]) {
    (findings(report, "id"), ["confirmed", "ontologies", "causes"].map(|field| report[field].clone()))
}

#[test]
fn the_shards_add_up_to_the_whole() {
    let folder = Folder::new();
    let reasoner = fake(&folder, "echo yes");
    let shard = |shard, out| {
        fuzz(
            &reasoner,
            &["--count", "40", "--logic", "ALC", "--no-shrink", "--shard", shard, "--out", &folder.path(out)],
        )
    };
    let merge = |names: &[&str]| {
        let folders = Vec::from_iter(names.iter().map(|name| folder.path(name)));
        dlfol(&Vec::from_iter(["fuzz", "--json", "--merge"].into_iter().chain(folders.iter().map(String::as_str))), "")
    };
    let (whole, first) = (shard("1/1", "whole"), shard("1/3", "here"));
    assert!((10..=30).contains(&whole["ontologies"]["inconsistent"].as_u64().unwrap()));
    assert_eq!(
        (&first["ontologies"]["count"], &merge(&["here"]).json()["ontologies"]["not_run"]),
        (&14.into(), &26.into())
    );
    _ = (shard("2/3", "here"), shard("3/3", "there"), shard("1/3", "there"));
    std::fs::rename(folder.path("there"), folder.path("moved")).unwrap();
    let merged = merge(&["here", "moved"]).json();
    assert_eq!(essence(&merged), essence(&whole));
    assert!(findings(&merged, "reproducer").iter().all(|path| std::path::Path::new(path).is_file()));
    assert!(merge(&["here", "whole"]).err.contains("count twice"));
    assert!(merge(&[""]).err.contains("no record of a campaign") && merge(&["nowhere"]).err.contains("no folder"));
}

#[test]
fn a_reasoner_that_has_had_the_same_ontologies_in_two_campaigns_is_not_counted_twice() {
    let folder = Folder::new();
    let first = fake(&folder, "echo yes");
    let second = folder.write("other.toml", folder.read("fake.toml").replace("'fake'", "'other'"));
    for (reasoners, out) in [(&first, "first"), (&second, "second"), (&format!("{first},{second}"), "both")] {
        fuzz(reasoners, &["--count", "4", "--logic", "ALC", "--no-shrink", "--out", &folder.path(out)]);
    }
    let merge = |other| dlfol(&["fuzz", "--json", "--merge", &folder.path("first"), &folder.path(other)], "");
    let tallies = &merge("second").json()["reasoners"];
    assert!(tallies["fake"]["ontologies"] == 4 && tallies["other"]["ontologies"] == 4, "{tallies}");
    assert!(merge("both").err.contains("fake has had these ontologies in another campaign too"));
}

#[test]
fn a_campaign_that_is_interrupted_goes_on_where_it_was() {
    let folder = Folder::new();
    let (log, out) = (folder.path("log"), folder.path("out"));
    // The signal arrives when it will, so the reasoner waits to be cut short.
    let script = format!("echo >> {log}; test $(wc -l < {log}) = 20 && kill -INT $PPID && sleep 5; echo yes");
    let reasoner = fake(&folder, &script);
    let flags = ["--count", "30", "--logic", "ALC", "--no-shrink", "--jobs", "1", "--out", &out];
    let stopped = dlfol(&[&["fuzz", "--reasoner", &reasoner, "--seed", "3"], &flags[..]].concat(), "");
    assert!(stopped.code == -1 && stopped.out.contains("incomplete: fake") && stopped.out.contains("--resume goes on"));
    let resumed = fuzz(&reasoner, &[&flags[..], &["--resume"]].concat());
    let runs = folder.read("log").len();
    assert_eq!(essence(&resumed), essence(&fuzz(&reasoner, &flags)));
    // Only the ontology that was cut short has been run twice.
    assert!((1..=2).contains(&(2 * runs - folder.read("log").len())), "{runs}");
}

#[test]
fn a_stored_record_opens_whole_and_a_damaged_one_is_an_error() {
    let report = dlfol(&["fuzz", "--merge", "tests/cases/campaign", "--json"], "").json();
    assert_eq!((&report["ontologies"]["count"], &report["ontologies"]["not_run"]), (&3.into(), &3.into()));
    assert!(!findings(&report, "certificate").is_empty() && report["reasoners"]["fake"]["ontologies"] == 3);
    let (folder, text) =
        (Folder::new(), std::fs::read_to_string(&crate::common::files("tests/cases/campaign")[0]).unwrap());
    let damages = [(&text[..text.len() / 2], "no record"), (&text.replace("\"format\":1", "\"format\":2"), "format 2")];
    for (damaged, says) in damages.into_iter().chain([(&*text.replace("[1,2]", "[0,0]"), "no such shard")]) {
        folder.write("campaign-1.json", damaged);
        let run = dlfol(&["fuzz", "--merge", &folder.path("")], "");
        assert!(run.code == 2 && run.err.contains(says) && run.err.contains("campaign-1.json"), "{}", run.err);
    }
}

#[test]
fn findings_are_grouped_by_the_constructors_that_they_need() {
    let folder = Folder::new();
    let script = format!(
        "grep -q -E 'ObjectHasSelf|Transitive' $1 && exit 9; {} check $1 --infinite > /dev/null && echo yes || echo no",
        crate::common::DLFOL
    );
    let report = fuzz(&fake(&folder, &script), &["--count", "12", "--out", &folder.path("out")]);
    let causes = report["causes"].as_array().unwrap().iter().map(|group| group["cause"].to_string());
    assert_eq!(Vec::from_iter(causes), ["[\"transitivity\"]", "[\"Self\"]"], "{report}");
}

#[test]
fn owl_2_has_every_constructor_and_dlfol_has_evidence_for_all() {
    let folder = Folder::new();
    let reasoner = fake(&folder, &format!("cat $1 >> {}; echo it lacks that", folder.path("seen")));
    let report = fuzz(&reasoner, &["--count", "500", "--logic", "OWL2", "--timeout", "2"]);
    assert_eq!((&report["ontologies"]["rejected"], &report["errors"][0]), (&0.into(), &Value::Null));
    let seen = folder.read("seen");
    let keywords = seen.split([' ', '\n']).flat_map(|word| word.rsplit('(').skip(1)).filter(|word| !word.is_empty());
    let keywords = BTreeSet::from_iter(keywords);
    for keyword in
        ["HasKey", "DLSafeRule", "DatatypeDefinition", "DisjointUnion", "DataExactCardinality", "DataUnionOf"]
    {
        assert!(keywords.contains(keyword), "{keyword}: {keywords:?}");
    }
    assert!(
        keywords.len() >= 70
            && ["xsd:dateTime", "xsd:float", "owl:topObjectProperty", "_:"].iter().all(|it| seen.contains(it)),
        "{keywords:?}"
    );
}

#[test]
fn modules_have_the_names_of_their_source_and_are_changed() {
    let folder = Folder::new();
    let reasoner = fake(
        &folder,
        &format!("grep -v -E '^(Prefix|Ontology|Declaration)' $1 >> {}; echo it lacks that", folder.path("seen")),
    );
    let report = fuzz(&reasoner, &["--count", "30", "--modules-of", "examples/zoo.dl"]);
    assert_eq!((&report["ontologies"]["count"], &report["ontologies"]["rejected"]), (&30.into(), &0.into()));
    let (source, seen) = (dlfol(&["convert", "examples/zoo.dl", "--to", "ofn"], "").out, folder.read("seen"));
    let iris = seen.split('<').skip(1).map(|rest| rest.split('>').next().unwrap());
    assert!(iris.into_iter().all(|iri| source.contains(iri)));
    let kept = seen.lines().filter(|line| source.contains(line)).count();
    assert!(kept > seen.lines().count() / 3 && seen.lines().count() - kept > 30, "{seen}");
}
