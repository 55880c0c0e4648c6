//! The command line. It only parses flags and prints.

mod arguments;
mod compare;
mod documents;
mod evaluate;
mod input;
mod questions;

use std::ffi::OsString;
use std::io::{IsTerminal, Write};
use std::path::Path;
use std::time::Instant;

use clap::{CommandFactory, FromArgMatches};

use crate::budget::{Budget, Deadline};
use crate::error::{Error, Result};
use crate::ontology::Ontology;
use crate::reason::Settings;
use crate::report::text::Presentation;
use crate::syntax::Names;
use crate::text::printable;
use crate::threads::with_deep_stack;
use arguments::{Arguments, Command, Input, Output};

const ERROR: u8 = 2;

/// One run of the program.
struct Session {
    input: Input,
    output: Output,
    settings: Settings,
    /// The time runs from the start of the process.
    budget: Budget,
}

fn command() -> clap::Command {
    Arguments::command().version(env!("CARGO_PKG_VERSION"))
}

/// Runs the program, and ends the process.
pub fn main() -> ! {
    let start = Instant::now();
    // SAFETY: no other thread runs yet. Rust ignores SIGPIPE, and a script may have left SIGINT ignored, but both
    // should end the program quietly.
    unsafe {
        libc::signal(libc::SIGPIPE, libc::SIG_DFL);
        libc::signal(libc::SIGINT, libc::SIG_DFL);
    }
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !crate::syntax::read::catches_panics() {
            report_panic(panic);
        }
    }));
    // A pasted `- A(a)` is no flag.
    let unflagged = |argument: OsString| match argument.to_str() {
        Some(text) if text.starts_with("- ") => format!(" {text}").into(),
        _ => argument,
    };
    let matches = command().try_get_matches_from(std::env::args_os().map(unflagged)).unwrap_or_else(|error| {
        if error.kind() == clap::error::ErrorKind::DisplayVersion {
            println!(
                "dlfol {} (Z3 {})",
                env!("CARGO_PKG_VERSION"),
                crate::engine::z3::version().trim_start_matches("Z3 ")
            );
            exit(0);
        }
        error.exit()
    });
    let Arguments { command, input, effort, output } =
        Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let arguments::Effort { timeout, deadline, memory, max_size, size, shape, exhaustive, solver, prover } = effort;
    let (memory_megabytes, ignore_unsupported) = (memory as u64, input.ignore_unsupported);
    let settings = Settings {
        timeout,
        deadline: Deadline { at: deadline.map(|time| start + time), interruption: None },
        memory_megabytes,
        max_size,
        size,
        shape,
        exhaustive,
        solver,
        prover,
        ignore_unsupported,
        ..Settings::default()
    };
    let session = Session { input, output, budget: settings.budget_from(start), settings };
    let Err(error) = with_deep_stack(|| session.run(command));
    eprintln!("{error}");
    exit(ERROR)
}

/// Ends the process without freeing anything. That takes time, and Z3's destructors must not run under its threads.
fn exit(code: u8) -> ! {
    let _ = std::io::stdout().flush();
    // SAFETY: all output is written, and no file is open for writing.
    unsafe { libc::_exit(code.into()) }
}

/// A command ends the process itself, or else fails.
type Ended = Result<std::convert::Infallible>;

fn warn(message: &str) {
    eprintln!("warning: {}", printable(message));
}

fn progress_bar(length: u64) -> indicatif::ProgressBar {
    let style = indicatif::ProgressStyle::with_template("{bar:40} {pos}/{len} {elapsed} {msg}")
        .expect("the template is well-formed");
    // It hides itself unless standard error is a terminal.
    indicatif::ProgressBar::new(length).with_style(style)
}

impl Session {
    fn run(&self, command: Command) -> Ended {
        match command {
            Command::Translate(flags) => self.translate(&flags),
            Command::Check { file, concept, pictures } => self.check(file.as_deref(), concept.as_deref(), &pictures),
            Command::Entails { first, second, conclusion, suggest, pictures } => match (second, conclusion) {
                (_, Some(conclusion)) => self.entails_file(Path::new(&first), &conclusion, suggest, &pictures),
                (Some(axiom), _) => self.entails(Some(Path::new(&first)), &axiom, suggest, &pictures),
                _ if Path::new(&first).is_file() => {
                    Err(Error::new("there is no axiom to ask about").remedy("add one, or --conclusion FILE"))
                }
                _ => self.entails(None, &first, suggest, &pictures),
            },
            Command::Equiv { first, second, pictures } => self.equiv(&first, &second, &pictures),
            Command::Models { file, limit, pictures } => self.models(&file, limit, &pictures),
            Command::Eval { model, expression, ontology } => {
                self.eval(&model, expression.as_deref(), ontology.as_deref())
            }
            Command::Classify(flags) => self.classify(&flags, false),
            Command::Realize(flags) => self.classify(&flags, true),
            Command::Info { file } => self.info(&file),
            Command::Convert { file, to, nnf, internalize } => self.convert(&file, to, nnf, internalize),
            Command::Crosscheck { files, findings, claims, complete } => {
                self.crosscheck(&files, &findings, claims.as_deref(), complete)
            }
            Command::Fuzz(flags) => self.fuzz(&flags),
            Command::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut self::command(), "dlfol", &mut script);
                self.finish(&String::from_utf8_lossy(&script), 0)
            }
            Command::Man => self.finish(&documents::manual_page(self::command()), 0),
        }
    }

    fn names<'a>(&'a self, ontology: &'a Ontology) -> Names<'a> {
        Names::new(&ontology.vocabulary, self.output.names, &self.output.lang)
    }

    fn presentation<'a>(&self, names: &'a Names<'a>) -> Presentation<'a> {
        let has_colour = match self.output.color {
            clap::ColorChoice::Always => true,
            clap::ColorChoice::Never => false,
            clap::ColorChoice::Auto => {
                let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
                    || std::env::var("TERM").is_ok_and(|term| term == "dumb");
                !is_refused && self.output.output.is_none() && std::io::stdout().is_terminal()
            }
        };
        Presentation { names, is_full: self.output.full, has_colour }
    }

    /// Writes the result, and ends the process.
    fn finish(&self, result: &str, code: u8) -> Ended {
        write(self.output.output.as_deref().unwrap_or(Path::new("-")), result)?;
        exit(code)
    }

    /// The same, in the form that was asked for.
    fn finish_as(&self, text: impl FnOnce() -> String, json: impl FnOnce() -> serde_json::Value, code: u8) -> Ended {
        self.finish(&if self.output.json { crate::report::json::text(&json()) } else { text() }, code)
    }
}

/// Writes to a file, or for `-` to standard output.
fn write(path: &Path, content: &str) -> Result<()> {
    if path != Path::new("-") {
        return crate::files::write(path, content);
    }
    let mut out = std::io::stdout().lock();
    out.write_all(content.as_bytes())
        .and_then(|()| out.flush())
        .map_err(|cause| Error::new(format!("cannot write the result: {cause}")))
}
