//! One run of the program: its flags, its output and its end.

use std::fmt;
use std::io::{IsTerminal, Write};
use std::path::Path;
use std::time::Instant;

use super::arguments::{Effort, Input, Output};
use crate::api::{self, Appearance, Options, Shape};

pub const ERROR: u8 = 2;

pub struct Session {
    pub input: Input,
    pub effort: Effort,
    pub output: Output,
    pub start: Instant,
}

pub enum Failure {
    Library(api::Error),
    Usage { cause: &'static str, remedy: &'static str },
    Output(std::io::Error),
}

impl From<api::Error> for Failure {
    fn from(error: api::Error) -> Failure {
        Failure::Library(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Failure::Library(error) => error.fmt(f),
            Failure::Usage { cause, remedy } => write!(f, "error: {cause}\n  help: {remedy}"),
            Failure::Output(cause) => write!(f, "error: cannot write the result: {cause}"),
        }
    }
}

pub type Result<T> = std::result::Result<T, Failure>;

/// A command ends the process itself, or else fails.
pub type Ended = Result<std::convert::Infallible>;

/// The exit code for yes, no and unknown.
pub fn exit_code(holds: Option<bool>) -> u8 {
    holds.map_or(3, |holds| u8::from(!holds))
}

/// Ends the process without freeing anything. That takes time, and Z3's destructors must not run under its threads.
pub fn exit(code: u8) -> ! {
    let _ = std::io::stdout().flush();
    super::signals::obey_pending_signal();
    // SAFETY: all output is written, and no file is open for writing.
    unsafe { libc::_exit(code.into()) }
}

/// The texts come from the library or from this module, so they hold no control character but line breaks.
pub fn warn(paragraphs: impl IntoIterator<Item = impl AsRef<str>>) {
    for paragraph in paragraphs {
        paragraph.as_ref().lines().for_each(|line| eprintln!("warning: {line}"));
    }
}

/// Writes to a file, or for `-` to standard output.
pub fn write(path: &Path, content: &str) -> Result<()> {
    if path != Path::new("-") {
        return Ok(api::write_file(path, content)?);
    }
    let mut out = std::io::stdout().lock();
    out.write_all(content.as_bytes()).and_then(|()| out.flush()).map_err(Failure::Output)
}

impl Session {
    /// For a command of many questions, each of which gets the whole of `--timeout`.
    pub fn options(&self) -> Options {
        let Effort { timeout, deadline, memory, max_size, size, shape, exhaustive, finite, infinite, solver, prover } =
            self.effort;
        let options = Options::default()
            .timeout(timeout)
            .memory_megabytes(memory as u64)
            .leave_threads(true)
            .shape(shape.unwrap_or(if self.output.json || exhaustive { Shape::Smallest } else { Shape::Readable }))
            .exhaustive(exhaustive)
            .solver(solver)
            .prover(prover)
            .proof(self.output.proof)
            .ignore_unsupported(self.input.ignore_unsupported);
        // A program that was written for plain models must not be handed another kind unasked.
        let options = if finite || infinite || !self.output.json { options.infinite(!finite) } else { options };
        let options = self.output.justifications.into_iter().fold(options, Options::justifications);
        let options = deadline.iter().fold(options, |options, &time| options.deadline(self.start + time));
        size.into_iter().fold(max_size.into_iter().fold(options, Options::max_size), Options::size)
    }

    /// For a command of one question, whose time runs from the start of the process.
    pub fn remaining_options(&self) -> Options {
        self.options().timeout(self.effort.timeout.saturating_sub(self.start.elapsed()))
    }

    pub fn appearance(&self) -> Appearance {
        let has_colour = match self.output.color {
            clap::ColorChoice::Always => true,
            clap::ColorChoice::Never => false,
            clap::ColorChoice::Auto => {
                let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
                    || std::env::var("TERM").is_ok_and(|term| term == "dumb");
                !is_refused && self.output.output.is_none() && std::io::stdout().is_terminal()
            }
        };
        Appearance::default()
            .naming(self.output.names)
            .language(&self.output.lang)
            .full(self.output.full)
            .colour(has_colour)
    }

    /// Writes the result, and ends the process.
    pub fn finish(&self, result: &str, code: u8) -> Ended {
        write(self.output.output.as_deref().unwrap_or(Path::new("-")), result)?;
        exit(code)
    }

    /// The same, in the form that was asked for.
    pub fn finish_as<T: fmt::Display>(&self, result: &T, to_json: fn(&T) -> String, code: u8) -> Ended {
        self.finish(&if self.output.json { to_json(result) } else { result.to_string() }, code)
    }
}
