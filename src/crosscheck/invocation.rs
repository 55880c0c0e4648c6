//! Putting a task to a reasoner: its command filled in, run, and its output read.

use std::path::Path;
use std::time::Duration;

use super::external::{External, Task, variable_in};
use super::output::Reply;
use super::process::{self, INPUT, Limits, OUTPUT};
use crate::error::Result;
use crate::ontology::Ontology;
use crate::reason::Settings;
use crate::syntax::write::functional;

/// A reasoner always runs under a cap, because some take all that the machine has.
const MEGABYTES: u64 = 4096;
const VERSION_TIME: Duration = Duration::from_secs(20);

impl External {
    /// The first line with a version number that its version command prints.
    pub fn version(&self, settings: &Settings) -> &str {
        self.known_version.get_or_init(|| {
            let limits = Limits { time: VERSION_TIME, megabytes: MEGABYTES, deadline: &settings.deadline };
            let run = (!self.version.is_empty()).then(|| self.start(&self.version, "", limits).ok()).flatten();
            let text = run.map(|run| run.stdout + &run.stderr).unwrap_or_default();
            let mut lines = text.lines().map(|line| line.rsplit(">> ").next().unwrap_or(line).trim());
            let line = lines
                .clone()
                .find(|line| line.contains("ersion"))
                .or(lines.find(|line| line.starts_with(|c: char| c.is_ascii_digit())));
            crate::text::clipped(line.unwrap_or("unknown"), 160)
        })
    }

    fn start(&self, command: &[String], input: &str, limits: Limits) -> Result<process::Run> {
        let arguments = |folder: &Path| command.iter().map(|argument| filled_in(argument, folder)).collect();
        process::run(arguments, input, limits)
            .map_err(|cause| self.missing(&format!("{}: {}", command[0], cause.kind())))
    }

    /// `None` if the deadline, or a cancellation, left the reasoner less than `time`, and that was not enough. That is no fault of its own.
    pub fn run(&self, task: &Task, ontology: &Ontology, time: Duration, settings: &Settings) -> Result<Option<Reply>> {
        if settings.deadline.check().is_err() {
            return Ok(None);
        }
        let (input, granted) = (functional::document(ontology)?, settings.deadline.clamp(time));
        let megabytes = settings.memory_megabytes.unwrap_or(MEGABYTES);
        let run =
            self.start(&task.command, &input, Limits { time: granted, megabytes, deadline: &settings.deadline })?;
        if run.stderr.contains("Could not find or load main class") {
            return Err(self.missing("Java does not find it on the class path"));
        }
        let is_cut_short =
            (granted < time || settings.deadline.is_cancelled()) && matches!(run.ending, process::Ending::Timeout);
        Ok((!is_cut_short).then(|| Reply::of(&run, self, task, ontology)))
    }
}

fn filled_in(argument: &str, folder: &Path) -> String {
    let (input, output) = (folder.join(INPUT), folder.join(OUTPUT));
    let filled =
        argument.replace("{input_iri}", &crate::iri::of_file(&input)).replace("{input}", &input.to_string_lossy());
    let filled = filled.replace("{output}", &output.to_string_lossy());
    let Some(variable) = variable_in(argument) else { return filled };
    // A relative path in the variable is meant from here, not from the temporary folder.
    let absolute = |part: &str| match std::path::absolute(part.trim_end_matches('*')).ok().filter(|path| path.exists())
    {
        Some(path) if part.ends_with('*') => path.join("*").to_string_lossy().into_owned(),
        Some(path) => path.to_string_lossy().into_owned(),
        None => part.to_owned(),
    };
    filled.replace(
        &format!("{{env:{variable}}}"),
        &crate::text::joined(std::env::var(variable).unwrap_or_default().split(':').map(absolute), ":"),
    )
}
