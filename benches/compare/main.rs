//! Whole-process time and peak memory of dlfol and other reasoners, side by side on the same converted files.
//!
//! Arguments: any of `questions`, `classify`, `large`, `edits`, `shapes`, `scale` and `reading` (default: all), `--questions N` for each file,
//! `--limit SECONDS`, `--only TEXT` in the file's name, `--peers LIST`, and a folder
//! (default: `ontologies` and `hard` in `$DLFOL_CORPUS`).

mod edits;
mod generated;
mod large;
mod peers;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use generated::Syntax;
use peers::{Peer, Task};
use serde_json::Value;

const DLFOL: &str = env!("CARGO_BIN_EXE_dlfol");
const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";

/// For each class those above it, or `owl:Nothing` alone.
type Subsumers = BTreeMap<String, BTreeSet<String>>;

struct Bench {
    scratch: tempfile::TempDir,
    limit: Duration,
    questions: usize,
    peers: Vec<Peer>,
}

struct Run {
    seconds: f64,
    megabytes: f64,
    /// `None` after a time-out.
    output: Option<String>,
    has_succeeded: bool,
}

/// One program's runs on one file.
#[derive(Default, Clone)]
struct Score {
    seconds: Vec<f64>,
    megabytes: f64,
    undecided: usize,
    wrong: usize,
}

impl Score {
    fn add(&mut self, run: &Run, is_right: Option<bool>, limit: Duration) {
        self.seconds.push(if is_right.is_some() { run.seconds } else { limit.as_secs_f64() });
        self.megabytes = self.megabytes.max(run.megabytes);
        self.undecided += usize::from(is_right.is_none());
        self.wrong += usize::from(is_right == Some(false));
    }

    fn mean(&self) -> f64 {
        geometric_mean(self.seconds.iter().copied())
    }
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

impl Bench {
    fn file(&self, name: &str) -> String {
        self.scratch.path().join(name).to_string_lossy().into_owned()
    }

    /// GNU time reports the memory: a child of this process would inherit its peak. The limit is kept by a thread, since
    /// another wrapper would take a good part of the shortest runs.
    fn run(&self, command: &[&str]) -> Run {
        let (log, usage) = (File::create(self.file("log")).unwrap(), self.file("usage"));
        let mut wrapped = Command::new("time");
        wrapped.args(["-f", "%M", "-o", &usage]).args(command).process_group(0);
        wrapped.stdin(Stdio::null()).stdout(log.try_clone().unwrap()).stderr(log);
        let (start, (running, ended)) = (Instant::now(), mpsc::channel::<()>());
        let mut child = wrapped.spawn().expect("GNU time starts");
        let (group, limit) = (format!("-{}", child.id()), self.limit);
        let watch = std::thread::spawn(move || {
            if ended.recv_timeout(limit) == Err(mpsc::RecvTimeoutError::Timeout) {
                Command::new("sh").args(["-c", "kill -KILL \"$0\"", &group]).status().expect("the shell starts");
            }
        });
        let (has_succeeded, elapsed) = (child.wait().unwrap().success(), start.elapsed());
        drop(running);
        watch.join().unwrap();
        let kilobytes =
            fs::read_to_string(usage).ok().and_then(|text| text.lines().last()?.parse().ok()).unwrap_or(0.0);
        let output =
            (elapsed < self.limit).then(|| String::from_utf8_lossy(&fs::read(self.file("log")).unwrap()).into_owned());
        Run { seconds: elapsed.as_secs_f64(), megabytes: kilobytes / 1024.0, output, has_succeeded }
    }

    fn run_peer(&self, peer: Peer, task: Task, input: &str) -> Run {
        let command = peer.command(task, input, &self.file("peer.owl"), self.scratch.path());
        self.run(&Vec::from_iter(command.iter().map(String::as_str)))
    }

    /// Gives the scores, dlfol's first, and the numbers of countermodels and of those proved smallest.
    fn questions(&self, input: &str, expected: &Subsumers) -> (Vec<Score>, [usize; 2]) {
        let (mut scores, mut countermodels) = (vec![Score::default(); self.peers.len() + 1], [0, 0]);
        let classes: Vec<&String> = expected.keys().filter(|class| !expected[*class].contains(NOTHING)).collect();
        let pairs: Vec<_> = classes.iter().flat_map(|&sub| expected[sub].iter().map(move |sup| (sub, sup))).collect();
        let (document, mut random) = (fs::read_to_string(input).unwrap(), fastrand::Rng::with_seed(1));
        for number in 0..self.questions {
            let any = (0..1000)
                .filter_map(|_| random.choice(&classes).zip(random.choice(&classes)))
                .map(|(sub, sup)| (*sub, *sup));
            let unrelated = any.into_iter().find(|(sub, sup)| sub != sup && !expected[*sub].contains(*sup));
            let Some((sub, sup)) = random.choice(&pairs).copied().filter(|_| number % 2 == 0).or(unrelated) else {
                continue;
            };
            let follows = expected[sub].contains(sup);
            let run = self.run(&[DLFOL, "entails", input, &format!("<{sub}> ⊑ <{sup}>"), "--json"]);
            let answer = json(&run);
            let verdict = ["not-entailed", "entailed"].iter().position(|verdict| answer["verdict"] == *verdict);
            scores[0].add(&run, verdict.map(|verdict| (verdict == 1) == follows), self.limit);
            countermodels[0] += usize::from(verdict == Some(0));
            countermodels[1] += usize::from(answer["smallest"] == true);
            // This way of denying the subsumption stays within EL.
            let assertion = format!(
                "Declaration(Class(<urn:other>))\nDisjointClasses(<urn:other> <{sup}>)\n\
                 ClassAssertion(ObjectIntersectionOf(<{sub}> <urn:other>) <urn:witness>)"
            );
            let body = document.trim_end().trim_end_matches(')');
            fs::write(
                self.file("question.ofn"),
                format!("{body}Declaration(NamedIndividual(<urn:witness>))\n{assertion}\n)\n"),
            )
            .unwrap();
            for (&peer, score) in self.peers.iter().zip(&mut scores[1..]).filter(|it| it.0.takes(&document)) {
                let run = self.run_peer(peer, Task::Consistency, &self.file("question.ofn"));
                let says = |texts: [&str; 2]| {
                    run.output
                        .as_ref()
                        .is_some_and(|out| texts.iter().any(|t| out.contains(t)) && !out.contains("{error}"))
                };
                let said =
                    [says(["is consistent", "is satisfiable"]), says(["is inconsistent", "InconsistentOntology"])];
                score.add(&run, (said[0] != said[1]).then_some(said[1] == follows), self.limit);
            }
        }
        (scores, countermodels)
    }

    fn classification(&self, input: &str, expected: &Subsumers) -> Vec<Score> {
        let mut scores = vec![Score::default(); self.peers.len() + 1];
        let run = self.run(&[DLFOL, "classify", input, "--json"]);
        let answer = json(&run);
        let is_decided = answer["undecided"].as_array().is_some_and(Vec::is_empty);
        scores[0].add(&run, is_decided.then(|| agrees(&subsumers(&answer), expected)), self.limit);
        let document = fs::read_to_string(input).unwrap();
        for (&peer, score) in self.peers.iter().zip(&mut scores[1..]).filter(|it| it.0.takes(&document)) {
            let run = self.run_peer(peer, Task::Classification, input);
            let closed = self.hierarchy_of(peer, &run);
            score.add(&run, closed.map(|closed| agrees(&closed, expected)), self.limit);
        }
        scores
    }

    /// What the peer has derived in its last run, which was a classification.
    fn hierarchy_of(&self, peer: Peer, run: &Run) -> Option<Subsumers> {
        let log = run.output.clone().filter(|out| run.has_succeeded && !out.contains("{error}"));
        let hierarchy = log.map(|log| {
            if peer == Peer::Konclude {
                fs::read_to_string(self.file("peer.owl")).unwrap_or_default()
            } else {
                let is_axiom = |line: &&str| line.starts_with("SubClassOf(") || line.starts_with("EquivalentClasses(");
                format!("Prefix(:=<urn:x>)\nOntology(\n{}\n)", Vec::from_iter(log.lines().filter(is_axiom)).join("\n"))
            }
        });
        // The closure of the direct edges is the classification of an ontology that has only those.
        hierarchy.map(|text| {
            fs::write(self.file("edges"), text).unwrap();
            subsumers(&json(&self.run(&[DLFOL, "classify", &self.file("edges"), "--json"])))
        })
    }

    fn best_of(&self, runs: usize, command: &[&str]) -> Run {
        (0..runs).map(|_| self.run(command)).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap()
    }

    /// `info` reads the file, and counts its axioms.
    fn reading(&self) {
        println!(
            "\nReading a generated ontology\n\n| Syntax | Axioms | Seconds | µs an axiom | MB |\n|---|---|---|---|---|"
        );
        for syntax in [Syntax::Dl, Syntax::Manchester, Syntax::Turtle, Syntax::Functional] {
            for axioms in [10_000, 100_000, 1_000_000] {
                fs::write(self.file("generated"), generated::ontology(axioms, syntax)).unwrap();
                let best = self.best_of(5, &[DLFOL, "info", &self.file("generated"), "--json"]);
                assert_eq!(json(&best)["axioms"], axioms, "{syntax:?}");
                let each = best.seconds * 1e6 / axioms as f64;
                println!("| {syntax:?} | {axioms} | {:.3} | {each:.1} | {:.0} |", best.seconds, best.megabytes);
            }
        }
    }

    fn scale(&self) {
        println!("\nOne question on a generated ontology\n\n| Axioms | Verdict | Seconds | MB |\n|---|---|---|---|");
        for axioms in [100_000usize, 1_000_000] {
            let classes = axioms / 2;
            fs::write(self.file("generated.ofn"), generated::ontology(axioms, Syntax::Functional)).unwrap();
            for goal in [format!("C{classes} ⊑ C0"), format!("C{classes} ⊑ C{}", classes / 2)] {
                let best = self.best_of(3, &[DLFOL, "entails", &self.file("generated.ofn"), &goal, "--json"]);
                println!("| {axioms} | {} | {:.3} | {:.0} |", json(&best)["verdict"], best.seconds, best.megabytes);
            }
        }
    }

    fn table(&self, title: &str, rows: &[(String, Vec<Score>)]) {
        let programs: Vec<&str> = ["dlfol"].into_iter().chain(self.peers.iter().map(|peer| peer.name())).collect();
        println!(
            "\n{title}: seconds (MB)\n\n| File | {} |\n|---|{}",
            programs.join(" | "),
            "---|".repeat(programs.len())
        );
        for (name, scores) in rows {
            let remarks = |score: &Score| {
                format!("{}{}", " undecided".repeat(score.undecided.min(1)), " differs".repeat(score.wrong.min(1)))
            };
            let cells: Vec<String> = scores
                .iter()
                .map(|score| match score.seconds[..] {
                    [] => "not run".to_owned(),
                    _ => format!("{:.3} ({:.0}){}", score.mean(), score.megabytes, remarks(score)),
                })
                .collect();
            println!("| {name} | {} |", cells.join(" | "));
        }
        println!();
        for (i, program) in programs.iter().enumerate() {
            let rows = Vec::from_iter(rows.iter().filter(|row| !row.1[i].seconds.is_empty()));
            if rows.is_empty() {
                continue;
            }
            let total = |count: fn(&Score) -> usize| rows.iter().map(|row| count(&row.1[i])).sum::<usize>();
            let ratio = geometric_mean(rows.iter().map(|row| row.1[i].mean() / row.1[0].mean()));
            let answered: Vec<_> = rows.iter().filter(|row| row.1[i].undecided == 0).collect();
            let fair = geometric_mean(answered.iter().map(|row| row.1[i].mean() / row.1[0].mean()));
            println!("{program}: {fair:.2} times dlfol's time on the {} files where it always answers", answered.len());
            let ratios = answered.iter().map(|row| (row.1[i].mean() / row.1[0].mean(), &row.0));
            if let Some((worst, file)) = ratios.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|_| i > 0) {
                println!("{program}: at worst {worst:.2} times dlfol's time, on {file}");
            }
            let (runs, undecided, wrong) = (total(|s| s.seconds.len()), total(|s| s.undecided), total(|s| s.wrong));
            println!(
                "{program}: {runs} runs, {undecided} undecided, {wrong} differ from the expected answer, {ratio:.2} times dlfol's time"
            );
        }
    }
}

fn json(run: &Run) -> Value {
    run.output.as_ref().and_then(|output| serde_json::from_str(output.lines().last()?).ok()).unwrap_or_default()
}

fn subsumers(answer: &Value) -> Subsumers {
    let names = |list: &Value| {
        list.as_array().into_iter().flatten().filter_map(Value::as_str).map(str::to_owned).collect::<BTreeSet<_>>()
    };
    let satisfiable =
        answer["subsumers"].as_object().into_iter().flatten().map(|(class, above)| (class.clone(), names(above)));
    satisfiable
        .chain(names(&answer["unsatisfiable"]).into_iter().map(|class| (class, [NOTHING.to_owned()].into())))
        .collect()
}

/// A class with nothing above it may be left out.
fn agrees(found: &Subsumers, expected: &Subsumers) -> bool {
    let is_informative = |entry: &(&String, &BTreeSet<String>)| !entry.1.is_empty();
    found.iter().filter(is_informative).eq(expected.iter().filter(is_informative))
}

/// The file's `NAME.subsumers.gz`, which lies beside it or in the corpus's `expected`.
fn expected(file: &Path) -> Option<Subsumers> {
    let name = file.file_name()?.to_str()?.trim_end_matches(".gz");
    let mut text = String::new();
    let open = |folder| File::open(file.parent()?.join(format!("{folder}/{name}.subsumers.gz"))).ok();
    flate2::read::GzDecoder::new([".", "../expected"].into_iter().find_map(open)?).read_to_string(&mut text).ok()?;
    text.lines()
        .map(|line| line.split('\t').map(str::to_owned))
        .map(|mut fields| Some((fields.next()?, fields.collect())))
        .collect()
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let option = |name: &str, default: &str| {
        arguments.iter().position(|a| a == name).map_or(default.to_owned(), |i| arguments[i + 1].clone())
    };
    let parts = ["questions", "classify", "large", "edits", "shapes", "scale", "reading"]
        .map(|part| arguments.iter().any(|argument| argument == part));
    let [asks, classifies, takes_large, edits, takes_shapes, scales, reads] =
        parts.map(|is_named| is_named || !parts.contains(&true));
    let bench = Bench {
        scratch: tempfile::tempdir().unwrap(),
        limit: Duration::from_secs_f64(option("--limit", "10").parse().expect("--limit takes seconds")),
        questions: option("--questions", "4").parse().expect("--questions takes a number"),
        peers: option("--peers", "konclude,hermit,elk,rustdl")
            .split(',')
            .filter(|peer| !peer.is_empty())
            .map(Peer::named)
            .collect(),
    };
    bench
        .peers
        .iter()
        .filter(|_| asks || classifies || takes_large || edits)
        .for_each(|peer| peer.prepare(bench.scratch.path()));
    let corpus =
        std::env::var_os("DLFOL_CORPUS").map(|it| ["ontologies", "hard"].map(|name| Path::new(&it).join(name)));
    let given = arguments.iter().map(PathBuf::from).find(|path| path.is_dir());
    let mut folders = given.map_or_else(|| corpus.into_iter().flatten().collect(), |folder| vec![folder]);
    folders.retain(|folder| folder.is_dir() && (asks || classifies));
    if folders.is_empty() && (asks || classifies) {
        println!("not run: the comparison needs a folder of ontologies, or DLFOL_CORPUS");
    }
    let entries = folders.iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let mut files = BTreeSet::from_iter(entries.map(|entry| entry.unwrap().path()));
    files.retain(|file| ![".subsumers.gz", ".tsv"].iter().any(|end| file.to_string_lossy().ends_with(end)));
    let (mut questions, mut classifications, mut countermodels) = (Vec::new(), Vec::new(), [0, 0]);
    for file in files.iter().filter(|file| file.to_string_lossy().contains(&option("--only", ""))) {
        let (name, input) = (file.file_name().unwrap().to_string_lossy().into_owned(), bench.file("input.ofn"));
        let is_converted = bench
            .run(&[DLFOL, "convert", &file.to_string_lossy(), "--to", "ofn", "-o", &input])
            .output
            .is_some_and(|out| !out.contains("error:"));
        // Without an expected result, dlfol's own stands in, and a peer's other answer counts as a difference.
        let own = || subsumers(&json(&bench.run(&[DLFOL, "classify", &input, "--json"])));
        let info = json(&bench.run(&[DLFOL, "info", &input, "--json"]));
        let is_inconsistent = || json(&bench.run(&[DLFOL, "check", &input, "--json"]))["verdict"] == "inconsistent";
        if !is_converted || info["concepts"] == 0 || is_inconsistent() {
            eprintln!("{name}: left out, as it is no consistent ontology with classes");
            continue;
        }
        let mut expected = expected(file).unwrap_or_else(own);
        eprintln!("{name}");
        // The reasoners behind the expected hierarchies know no dates, so they miss the classes that those make empty.
        if info["opaque_datatypes"].to_string().contains("XMLSchema#") {
            expected.extend(own().into_iter().filter(|(_, above)| above.contains(NOTHING)));
        }
        if asks {
            let (scores, counts) = bench.questions(&input, &expected);
            countermodels = [0, 1].map(|i| countermodels[i] + counts[i]);
            questions.extend((!scores[0].seconds.is_empty()).then(|| (name.clone(), scores)));
        }
        classifications.extend(classifies.then(|| (name, bench.classification(&input, &expected))));
    }
    if !questions.is_empty() {
        bench.table("Questions", &questions);
        println!("dlfol: {} of {} countermodels proved smallest", countermodels[1], countermodels[0]);
    }
    if !classifications.is_empty() {
        bench.table("Classification", &classifications);
    }
    let large = std::env::var_os("DLFOL_CORPUS").map(|it| Path::new(&it).join("large")).filter(|it| it.is_dir());
    let misses_something = large.as_ref().is_some_and(|it| takes_large && !bench.large(it, &option("--only", "")));
    if let Some(folder) = large.filter(|_| edits) {
        bench.edits(&folder.join(option("--only", "galen-el.nt.gz")));
    }
    if takes_shapes {
        bench.shapes(&option("--only", ""));
    }
    if scales {
        bench.scale();
    }
    if reads {
        bench.reading();
    }
    let is_wrong = questions.iter().chain(&classifications).any(|(_, scores)| scores[0].wrong > 0);
    std::process::exit(i32::from(is_wrong || misses_something));
}
