//! The other reasoners, and how each is called.

use std::path::Path;
use std::process::Command;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/compare");
/// Where `scripts/install.sh tools` puts them.
const TOOLS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/target/tools");

/// The words of functional syntax that OWL 2 EL lacks, or parts of them.
const OUTSIDE_EL: &str = "AllValuesFrom( UnionOf( ComplementOf( Cardinality( Inverse FunctionalObjectProperty( \
    ymmetricObjectProperty( IrreflexiveObjectProperty( DisjointUnion( DisjointObjectProperties( \
    DisjointDataProperties( DatatypeRestriction( DLSafeRule(";

#[derive(Clone, Copy, PartialEq)]
pub enum Peer {
    Konclude,
    Hermit,
    Elk,
    Rustdl,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Task {
    Consistency,
    Classification,
    /// Only Konclude is asked for it.
    Realization,
    /// Only ELK is asked for it. The axioms are in a file beside the input.
    Edits,
}

impl Peer {
    pub fn named(name: &str) -> Peer {
        let all = [Peer::Konclude, Peer::Hermit, Peer::Elk, Peer::Rustdl];
        all.into_iter().find(|peer| peer.name() == name).expect("the peers are konclude, hermit, elk and rustdl")
    }

    pub fn name(self) -> &'static str {
        ["konclude", "hermit", "elk", "rustdl"][self as usize]
    }

    /// Compiles what it needs into the folder, so that no run pays for that.
    pub fn prepare(self, scratch: &Path) {
        if self == Peer::Elk {
            let (jars, source) = (format!("{TOOLS}/owlapi/*"), format!("{FOLDER}/Elk.java"));
            let status = Command::new("javac").args(["-proc:none", "-cp", &jars, &source, "-d"]).arg(scratch).status();
            assert!(status.is_ok_and(|it| it.success()), "ELK needs `scripts/install.sh tools`");
        }
    }

    /// Whether it is meant for this document in functional syntax.
    pub fn takes(self, document: &str) -> bool {
        let mut words = document.split([' ', '\n']).filter(|word| word.contains('(') && !word.contains('"'));
        self != Peer::Elk
            || !words.any(|word| {
                let keywords = &word[..=word.rfind('(').unwrap_or(0)];
                OUTSIDE_EL.split(' ').any(|outside| keywords.contains(outside))
            })
    }

    /// Konclude writes a hierarchy to `output`, and the others print its axioms.
    pub fn command(self, task: Task, input: &str, output: &str, scratch: &Path) -> Vec<String> {
        let (is_classification, task) =
            (task != Task::Consistency, ["consistency", "classification", "realization", "edits"][task as usize]);
        let (jar, iri) = (std::env::var("DLFOL_HERMIT_JAR").unwrap_or_default(), format!("file://{input}"));
        let (classes, packages) =
            (format!("{TOOLS}/owlapi/*:{}", scratch.display()), format!("PYTHONPATH={TOOLS}/python"));
        let script = format!("{FOLDER}/rustdl_command.py");
        let words = match self {
            Peer::Konclude if is_classification => vec!["Konclude", task, "-w", "2", "-i", input, "-o", output],
            Peer::Konclude => vec!["Konclude", task, "-w", "2", "-i", input],
            Peer::Hermit => {
                let flag = if is_classification { "-c" } else { "-k" };
                vec!["java", "-Xmx8g", "-cp", &jar, "org.semanticweb.HermiT.cli.CommandLine", flag, &iri]
            }
            Peer::Elk => {
                vec![
                    "java",
                    "-Xmx8g",
                    "-Dorg.slf4j.simpleLogger.defaultLogLevel=off",
                    "-cp",
                    &classes,
                    "Elk",
                    task,
                    input,
                ]
            }
            Peer::Rustdl => {
                vec!["prlimit", "--as=8000000000", "env", &packages, "python3", "-W", "ignore", &script, task, input]
            }
        };
        words.into_iter().map(str::to_owned).collect()
    }
}
