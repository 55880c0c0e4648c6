//! Putting a task to a reasoner, through its adapter or by its command, and asking for its version.

use std::path::Path;
use std::sync::{PoisonError, RwLock};
use std::time::Duration;

use super::adapter::{self, Adapter, Recipe};
use super::aliases::Aliased;
use super::description::{Command, External, filled_in};
use super::output::{self, find};
use super::process::{self, Ending, INPUT, Limits, OUTPUT, Run};
use super::{Reply, Response, Setting, Task};
use crate::error::Result;
use crate::ontology::Ontology;
use crate::reason::Settings;

/// A reasoner always runs under a cap, because some take all that the machine has.
const MEGABYTES: u64 = 4096;
const VERSION_TIME: Duration = Duration::from_secs(3);

/// Every run shares it, but for a quiet one, which has it alone.
static MACHINE: RwLock<()> = RwLock::new(());

fn limits(time: Duration, settings: &Settings) -> Limits<'_> {
    let megabytes = settings.memory_megabytes.unwrap_or(MEGABYTES);
    Limits { time, megabytes, deadline: &settings.deadline, is_patient: false }
}

/// The first whole line with a version number.
fn version_in(text: &str) -> Option<&str> {
    let whole = text.rsplit_once('\n').map_or("", |(lines, _)| lines);
    let mut lines = whole.lines().map(|line| line.rsplit(">> ").next().unwrap_or(line).trim());
    let named = lines.clone().find(|line| line.contains("ersion"));
    named.or_else(|| lines.find(|line| line.split(' ').any(|word| word.starts_with(|c: char| c.is_ascii_digit()))))
}

impl External {
    /// `None` if it is run by its commands: it is no library, or it has commands too and its adapter cannot be made.
    fn adapter(&self, settings: &Settings) -> Result<Option<&Adapter>> {
        let Some(library) = &self.library else { return Ok(None) };
        match self.adapter.get_or_init(|| Adapter::new(library, limits(Duration::ZERO, settings))) {
            Ok(adapter) => Ok(Some(adapter)),
            Err(_) if self.commands().next().is_some() || settings.deadline.check().is_err() => Ok(None),
            Err(cause) => Err(self.missing(cause)),
        }
    }

    /// Whether one process takes many ontologies.
    pub fn stays_alive(&self) -> bool {
        self.adapter.get().is_some_and(|adapter| adapter.is_ok())
    }

    pub fn shut_down(&self) {
        self.adapter.get().into_iter().flatten().for_each(Adapter::shut_down);
    }

    /// The tasks that apply to the ontology. Unless `is_thorough`, those that another includes are left out.
    pub fn tasks(&self, ontology: &Ontology, is_thorough: bool, settings: &Settings) -> Result<Vec<Task>> {
        let is_library = self.adapter(settings)?.is_some() || self.commands().next().is_none();
        let mut tasks = vec![Task::Consistency, Task::Classification, Task::Realization];
        tasks.truncate(if ontology.vocabulary.named_individuals().next().is_some() { 3 } else { 2 });
        tasks.retain(|task| is_library || self.command(task).is_some());
        match is_thorough {
            false if is_library => drop(tasks.remove(0)),
            false if self.checks_consistency_first => drop(tasks.drain(..tasks.len().saturating_sub(1))),
            _ => {}
        }
        Ok(tasks)
    }

    pub fn recipe(&self, task: &Task) -> Recipe {
        match (&self.library, self.command(task)) {
            (Some(library), _) if self.stays_alive() => library.recipe(task),
            (_, command) => Recipe { command: command.map(Command::shown).unwrap_or_default(), ..Recipe::default() },
        }
    }

    /// It fails if the reasoner cannot be started. A command that tells none within a few seconds gives `unknown`.
    pub fn ask_version(&self, settings: &Settings) -> Result<String> {
        let limits = limits(VERSION_TIME, settings);
        let text = if let Some(adapter) = self.adapter(settings)? {
            let exchange = adapter.ask("version", &[], Limits { is_patient: true, ..limits }, Setting::Usual);
            let answer = exchange.map_err(|cause| self.missing(&cause.to_string()))?.answer;
            answer.ok().and_then(|line| Some(line.strip_prefix("version ")?.to_owned())).unwrap_or_default()
        } else if self.version.is_empty() {
            String::new()
        } else {
            let is_enough = |text: &str| version_in(text).is_some_and(|line| line.contains("ersion"));
            let run = self.start(&self.version, "", limits, Some(is_enough))?;
            format!("{}\n{}\n", run.stdout, run.stderr)
        };
        Ok(crate::text::clipped(version_in(&text).unwrap_or("unknown"), 160))
    }

    pub fn version(&self, settings: &Settings) -> &str {
        self.known_version.get_or_init(|| self.ask_version(settings).unwrap_or_else(|_| "unknown".to_owned()))
    }

    fn start(&self, command: &[String], input: &str, limits: Limits, until: Option<fn(&str) -> bool>) -> Result<Run> {
        let with_files = |argument: &String, folder: &Path| {
            let (input, output) = (folder.join(INPUT), folder.join(OUTPUT));
            let filled = argument.replace("{input_iri}", &crate::iri::of_file(&input));
            filled_in(
                &filled.replace("{input}", &input.to_string_lossy()).replace("{output}", &output.to_string_lossy()),
            )
        };
        let run = process::run_until(
            |folder| command.iter().map(|it| with_files(it, folder)).collect(),
            input,
            limits,
            until,
        )
        .map_err(|cause| self.missing(&format!("{}: {}", command[0], cause.kind())))?;
        if run.stderr.contains("Could not find or load main class") {
            return Err(self.missing("Java does not find it on the class path"));
        }
        Ok(run)
    }

    /// `None` if the deadline, or a cancellation, came before its answer. That is no fault of its own.
    pub fn run(
        &self,
        task: &Task,
        ontology: &Ontology,
        (time, setting): (Duration, Setting),
        settings: &Settings,
    ) -> Result<Option<Response>> {
        let is_quiet = setting == Setting::Quiet;
        let _alone = is_quiet.then(|| MACHINE.write().unwrap_or_else(PoisonError::into_inner));
        let _shared = (!is_quiet).then(|| MACHINE.read().unwrap_or_else(PoisonError::into_inner));
        let adapter = self.adapter(settings)?;
        if settings.deadline.check().is_err() {
            return Ok(None);
        }
        let aliased = Aliased::new(ontology, &self.signals());
        let (input, limits) = (aliased.document()?, Limits { is_patient: is_quiet, ..limits(time, settings) });
        let (reply, log) = match (adapter, self.command(task)) {
            (Some(adapter), _) => {
                let question = task.question().map(|axiom| aliased.question(axiom)).transpose()?;
                let files = [(INPUT, &*input)].into_iter().chain(question.as_deref().map(|it| ("question.ofn", it)));
                let exchange = adapter.ask(task.word(), &Vec::from_iter(files), limits, setting);
                let exchange = exchange.map_err(|cause| self.missing(&cause.to_string()))?;
                let reply = match &exchange.answer {
                    Ok(answer) => Some(adapter::reply(answer, task, &aliased)),
                    Err(ending) => output::unanswered(ending, &exchange.log),
                };
                // The frames of a stack trace are not its words.
                let log = crate::text::joined(exchange.log.lines().filter(|line| !line.starts_with('\t')), "\n");
                let failure = if let Some(Reply::Crash(message)) = &reply { message.as_str() } else { "" };
                let refusal = find(failure.lines().chain(log.lines()), &self.refusals);
                (reply.map(|reply| refusal.map_or(reply, Reply::Refused)), log)
            }
            (None, Some(command)) => {
                let run = self.start(&command.command, &input, limits, None)?;
                let reply = match run.ending {
                    Ending::Exited(status) => Some(output::reply(&run, status, self, (task, command), &aliased)),
                    _ => output::unanswered(&run.ending, ""),
                };
                (reply, run.stdout + "\n" + &run.stderr)
            }
            (None, None) => (Some(Reply::Refused(format!("it has no command for {}", task.word()))), String::new()),
        };
        Ok(reply.map(|reply| Response {
            reply,
            disclaimer: find(log.lines(), &self.disclaimers),
            omits_top: self.omits_top,
        }))
    }
}
