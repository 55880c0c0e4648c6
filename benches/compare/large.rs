//! Large files and generated shapes, beside Konclude and ELK. dlfol prints its tree, since the peers too write only the
//! direct edges.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::peers::{Peer, Task};
use crate::{Bench, DLFOL, NOTHING, Run, Subsumers, json, subsumers};

const GENERATOR: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/shapes.py");

/// Each shape with its questions, and the smaller of its two sizes.
const SHAPES: &[(&str, &str, usize)] = &[
    ("snomed", "classify", 3500),
    ("tree", "classify", 10_000),
    ("taxonomy", "classify", 10_000),
    ("chain", "classify", 3000),
    ("disjoint", "classify", 3000),
    ("enumeration", "classify", 1000),
    ("prefixes", "classify", 3000),
    ("partition", "classify", 1000),
    ("different", "check realize", 10_000),
    ("lubm", "check realize", 20_000),
    ("parts", "check realize", 10_000),
    ("same", "check realize", 10_000),
    ("values", "check realize", 3000),
    ("keys", "check realize", 3000),
    ("sequence", "check realize", 2000),
    ("cluster", "check realize", 1000),
    ("coded", "check realize", 1000),
    ("bands", "check realize", 100),
    ("typed", "check realize", 1000),
];

fn task(question: &str) -> Task {
    match question {
        "check" => Task::Consistency,
        "realize" => Task::Realization,
        _ => Task::Classification,
    }
}

fn has_answer(run: &Run) -> bool {
    run.has_succeeded && run.output.as_ref().is_some_and(|out| !out.contains("{error}"))
}

fn cell(run: &Run) -> String {
    if has_answer(run) { format!("{:.2} ({:.0})", run.seconds, run.megabytes) } else { "no answer".to_owned() }
}

/// Whether all that the peer has derived is in the hierarchy.
fn includes(own: &Subsumers, theirs: &Subsumers) -> bool {
    theirs.iter().all(|(class, above)| {
        above.is_empty() || own.get(class).is_some_and(|own| own.contains(NOTHING) || above.is_subset(own))
    })
}

impl Bench {
    /// The best of three runs, unless the first is long.
    fn timed(&self, run: impl Fn() -> Run) -> Run {
        let first = run();
        let more = (0..if first.seconds < 3.0 { 2 } else { 0 }).map(|_| run());
        more.fold(first, |best, next| if next.seconds < best.seconds { next } else { best })
    }

    /// The files of the folder's `sources.tsv`, each with its question. False if a peer derives more than dlfol.
    pub fn large(&self, folder: &Path, only: &str) -> bool {
        println!("\nLarge files: seconds (MB)\n\n| File | Question | dlfol | Konclude | ELK |\n|---|---|---|---|---|");
        let (sources, input) = (fs::read_to_string(folder.join("sources.tsv")).unwrap(), self.file("input.ofn"));
        let mut is_right = true;
        for row in sources.lines().skip(1).filter(|row| row.contains(only)) {
            let [name, question, ..] = Vec::from_iter(row.split('\t'))[..] else { continue };
            self.run(&[DLFOL, "convert", &folder.join(name).to_string_lossy(), "--to", "ofn", "-o", &input]);
            let own = subsumers(&json(&self.run(&[DLFOL, "classify", &input, "--json"])));
            let mut cells = vec![cell(&self.timed(|| self.run(&[DLFOL, question, &input])))];
            for peer in [Peer::Konclude, Peer::Elk] {
                if !self.peers.contains(&peer) || (peer == Peer::Elk && question != "classify") {
                    cells.push(String::new());
                    continue;
                }
                let run = self.timed(|| self.run_peer(peer, task(question), &input));
                let theirs = self.hierarchy_of(peer, &run).filter(|_| question == "classify");
                let remark = match theirs {
                    Some(theirs) if !includes(&own, &theirs) => ", derives more",
                    Some(theirs) if !includes(&theirs, &own) => ", incomplete",
                    _ => "",
                };
                is_right &= remark != ", derives more";
                cells.push(cell(&run) + remark);
            }
            println!("| `{name}` | {question} | {} |", cells.join(" | "));
        }
        is_right
    }

    /// Each shape at two sizes, of which the larger is ten times the other.
    pub fn shapes(&self, only: &str) {
        println!("\nShapes: seconds (MB)\n\n| Shape | Question | N | At N | At 10 N | Growth | Konclude at 10 N |");
        println!("|---|---|---|---|---|---|---|");
        for &(shape, questions, size) in SHAPES.iter().filter(|row| row.0.contains(only)) {
            let files = [size, 10 * size].map(|size| {
                let generated = Command::new("python3").args([GENERATOR, shape, &size.to_string()]).output();
                let file = self.file(&format!("shape-{size}.ofn"));
                fs::write(&file, generated.expect("Python starts").stdout).unwrap();
                file
            });
            for question in questions.split(' ') {
                let [small, large] = files.each_ref().map(|file| self.timed(|| self.run(&[DLFOL, question, file])));
                let run_peer = || self.timed(|| self.run_peer(Peer::Konclude, task(question), &files[1]));
                let peer = if self.peers.contains(&Peer::Konclude) { cell(&run_peer()) } else { String::new() };
                let growth = format!("{:.0} ({:.0})", large.seconds / small.seconds, large.megabytes / small.megabytes);
                println!("| {shape} | {question} | {size} | {} | {} | {growth} | {peer} |", cell(&small), cell(&large));
            }
        }
    }
}
