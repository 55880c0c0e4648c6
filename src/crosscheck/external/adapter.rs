//! Reasoners that are libraries. An adapter of ours calls one, and answers in lines that no name can disturb.

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::aliases::Aliased;
use super::java::{self, ClassPath, Compiled};
use super::process::{Ending, INPUT, Limits, TOO_LARGE};
use super::server::{Exchange, Server};
use super::{Reply, Setting, Task};
use crate::ontology::{Axiom, Concept};
use crate::text::{clipped, shell_word};

const PYTHON_SOURCE: (&str, &str) = ("rustdl_adapter.py", include_str!("adapters/rustdl_adapter.py"));
/// For compiling, and for starting. Neither counts as the reasoner's time.
pub const STARTING_TIME: Duration = Duration::from_secs(60);
/// On ontologies up to this size, Java's optimising compiler takes more time than it saves.
const MAX_SMALL_BYTES: usize = 32 << 10;
/// These tell of how a reasoner was installed.
const LINKAGE_ERRORS: [&str; 6] = [
    "NoClassDefFoundError",
    "ClassNotFoundException",
    "NoSuchMethodError",
    "NoSuchFieldError",
    "AbstractMethodError",
    "UnsatisfiedLinkError",
];
/// The first ontology loads most of a reasoner's classes.
const FIRST_ONTOLOGY: &str = "Ontology(<urn:a> Declaration(Class(<urn:A>)) Declaration(NamedIndividual(<urn:b>)) \
                              ClassAssertion(<urn:A> <urn:b>))";

pub enum Library {
    OwlApi {
        factory: String,
        class_path: ClassPath,
        /// The class path as a report shows it.
        shown: String,
    },
    /// The folder from which it is imported.
    Rustdl(PathBuf),
}

/// How to see a fault without dlfol.
#[derive(Default, Clone)]
pub struct Recipe {
    pub command: String,
    /// What the command does, as calls of the reasoner's own interface, with their language.
    pub calls: Option<(&'static str, String)>,
    /// What has to be in place for the command.
    pub needs: &'static str,
    /// The name and the text of a file that the command needs.
    pub file: Option<(&'static str, &'static str)>,
}

impl Library {
    pub fn recipe(&self, task: &Task) -> Recipe {
        let request = format!("{} reproducer.ofn{}", task.word(), task.question().map_or("", |_| " question.ofn"));
        let Library::OwlApi { factory, shown, .. } = self else {
            let call = match task {
                Task::Consistency => "is_consistent(\"reproducer.ofn\")",
                Task::Classification => "classify(\"reproducer.ofn\", per_pair_timeout_ms=0, global_timeout_ms=0)",
                Task::Realization => "realize(\"reproducer.ofn\")",
                Task::Entailment(Axiom::SubClass(..)) => "is_subclass_of(\"reproducer.ofn\", sub, sup)",
                Task::Entailment(_) => "is_instance_of(\"reproducer.ofn\", concept, individual)",
            };
            let tests_instances = matches!(task, Task::Realization | Task::Entailment(Axiom::ClassAssertion(..)));
            let setting = if tests_instances { "   # with RUSTDL_REALIZE_PAIR_TIMEOUT_MS=0" } else { "" };
            let (command, calls) =
                (format!("python3 {} {request}", PYTHON_SOURCE.0), format!("rustdl.{call}{setting}"));
            return Recipe {
                command,
                calls: Some(("python", calls)),
                needs: "It needs rustdl",
                file: Some(PYTHON_SOURCE),
            };
        };
        let precompute = "reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY";
        let call = match task {
            Task::Consistency => String::new(),
            Task::Classification => format!("{precompute});\nreasoner.getSuperClasses(c, true);   // for each class\n"),
            Task::Realization => format!(
                "{precompute}, InferenceType.CLASS_ASSERTIONS);\nreasoner.getTypes(a, false);   // for each individual\n"
            ),
            Task::Entailment(_) => "reasoner.isEntailed(question);\n".to_owned(),
        };
        let class = factory.replace('$', ".");
        let calls =
            format!("OWLReasoner reasoner = new {class}().createReasoner(ontology);\nreasoner.isConsistent();\n{call}");
        let command = format!("java -cp {shown} {} {} {request}", java::SOURCE.0, shell_word(factory));
        Recipe {
            command,
            calls: Some(("java", calls)),
            needs: "The class path holds the reasoner and the OWL API",
            file: Some(java::SOURCE),
        }
    }
}

pub struct Adapter {
    command: Vec<String>,
    /// Each job takes one, and puts it back if it is still fit. With each is whether it is for small ontologies.
    idle: Mutex<Vec<(Server, bool)>>,
    _compiled: Option<Compiled>,
}

impl Adapter {
    /// Fails with the cause.
    pub fn new(library: &Library, limits: Limits) -> Result<Adapter, String> {
        let (command, compiled) = match library {
            Library::Rustdl(folder) => {
                let script = format!("import sys; sys.path.insert(0, sys.argv.pop())\n{}", PYTHON_SOURCE.1);
                (vec!["python3".to_owned(), "-c".to_owned(), script, folder.to_string_lossy().into_owned()], None)
            }
            Library::OwlApi { factory, class_path, .. } => {
                let compiled = class_path.compile(Limits { time: STARTING_TIME, ..limits })?;
                // Java needs the other quarter beside its heap.
                let heap = format!("-Xmx{}m", (limits.megabytes - limits.megabytes / 4).clamp(16, 1 << 20));
                let memory = ["java", &heap, "-XX:+UseSerialGC", "-XX:-UsePerfData", "-XX:-OmitStackTraceInFastThrow"];
                let locale =
                    ["-Dfile.encoding=UTF-8", "-Duser.language=en", "-Duser.country=US", "-Duser.timezone=UTC"];
                let rest =
                    ["-Dorg.slf4j.simpleLogger.defaultLogLevel=warn", "-cp", &compiled.class_path, "Adapter", factory];
                (memory.into_iter().chain(locale).chain(rest).map(str::to_owned).collect(), Some(compiled))
            }
        };
        Ok(Adapter { command, idle: Mutex::default(), _compiled: compiled })
    }

    fn idle(&self) -> std::sync::MutexGuard<'_, Vec<(Server, bool)>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn shut_down(&self) {
        self.idle().clear();
    }

    /// `None` if the deadline came first.
    fn start(&self, is_small: bool, limits: Limits) -> io::Result<Option<Server>> {
        let mut command = self.command.clone();
        if is_small && command[0] == "java" {
            command.insert(1, "-XX:TieredStopAtLevel=1".to_owned());
        }
        let mut server = Server::start(&command)?;
        let limits = Limits { time: STARTING_TIME, is_patient: false, ..limits };
        let Exchange { answer, log } = server.ask("consistency", &[(INPUT, FIRST_ONTOLOGY)], limits)?;
        let cause = match &answer {
            Ok(line) if !line.starts_with("failed") && !line.starts_with("unread") => return Ok(Some(server)),
            Err(Ending::CutShort) => return Ok(None),
            Err(Ending::TooLarge) => "it needs more memory than --memory allows",
            Err(Ending::Timeout) => "it does not start",
            Ok(line) => line.trim(),
            Err(Ending::Exited(_)) => {
                log.lines().rfind(|line| !line.starts_with(char::is_whitespace)).unwrap_or("it ends")
            }
        };
        Err(io::Error::other(clipped(cause, 300)))
    }

    pub fn ask(&self, task: &str, files: &[(&str, &str)], limits: Limits, setting: Setting) -> io::Result<Exchange> {
        let is_small = setting != Setting::Quiet && files.iter().all(|(_, text)| text.len() <= MAX_SMALL_BYTES);
        let waiting = (setting == Setting::Usual).then(|| self.idle().extract_if(.., |it| it.1 == is_small).next());
        let Some(mut server) = waiting.flatten().map_or_else(|| self.start(is_small, limits), |it| Ok(Some(it.0)))?
        else {
            return Ok(Exchange { answer: Err(Ending::CutShort), log: String::new() });
        };
        let exchange = server.ask(task, files, limits)?;
        // An exception ends one reasoner, but an error, such as a full heap, may leave the whole process unfit.
        let is_fit = |answer: &String| !(answer.starts_with("failed") && answer.contains("Error"));
        if setting == Setting::Usual && exchange.answer.as_ref().is_ok_and(is_fit) {
            self.idle().push((server, is_small));
        }
        Ok(exchange)
    }
}

/// What the lines of an answer say.
pub fn reply(answer: &str, task: &Task, ontology: &Aliased) -> Reply {
    let mut lines = answer.lines();
    let last = lines.next_back().unwrap_or_default();
    let (verdict, rest) = last.split_once(' ').unwrap_or((last, ""));
    match (verdict, task) {
        ("inconsistent", _) => Reply::Inconsistent,
        ("consistent", Task::Consistency) => Reply::Consistent,
        ("consistent", Task::Classification | Task::Realization) => {
            let names = ontology.names();
            let facts = lines.map(|line| fact(line, &names).ok_or(line)).collect::<Result<Vec<_>, _>>();
            facts.map_or_else(not_understood, Reply::Inferred)
        }
        ("entailed" | "not-entailed", Task::Entailment(_)) => Reply::Entailed(verdict == "entailed"),
        ("refused", _) => Reply::Refused(clipped(rest, 300)),
        ("unread", _) => Reply::Refused(format!("its parser does not take the ontology: {}", clipped(rest, 300))),
        ("failed", _) if LINKAGE_ERRORS.iter().any(|error| rest.contains(error)) => {
            Reply::Refused(format!("its jars are incomplete, or do not fit together: {}", clipped(rest, 300)))
        }
        ("failed", _) if rest.contains("OutOfMemoryError") => Reply::Crash(TOO_LARGE.to_owned()),
        ("failed", _) => Reply::Crash(rest.to_owned()),
        _ => not_understood(last),
    }
}

fn not_understood(line: &str) -> Reply {
    Reply::NotUnderstood(format!("its output is not understood: {}", clipped(line, 300)))
}

fn fact(line: &str, names: &rustc_hash::FxHashMap<String, crate::ontology::Name>) -> Option<Axiom> {
    let class = |iri: &str| match iri.strip_prefix(crate::iri::OWL) {
        Some("Thing") => Some(Concept::Top),
        Some("Nothing") => Some(Concept::Bottom),
        _ => names.get(iri).copied().map(Concept::Name),
    };
    match line.split(' ').collect::<Vec<_>>()[..] {
        ["subclass", sub, sup] => Some(Axiom::SubClass(class(sub)?, class(sup)?)),
        ["instance", individual, concept] => Some(Axiom::ClassAssertion(class(concept)?, *names.get(individual)?)),
        _ => None,
    }
}
