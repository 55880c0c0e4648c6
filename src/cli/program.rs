//! From the arguments to a command.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::Path;
use std::time::Instant;

use clap::{CommandFactory, FromArgMatches};

use super::arguments::{Arguments, Command};
use super::failure::{ERROR, Ended, Failure, exit, print, say};
use super::manual::manual_page;
use super::outputs::Outputs;
use super::session::Session;
use super::{signals, watchdog};
use crate::api;

fn command() -> clap::Command {
    Arguments::command().version(env!("CARGO_PKG_VERSION"))
}

/// Runs the `dlfol` command with these arguments, of which the first is the program's name. It is for a process that
/// does nothing else: **it sets signal handlers, and ends the process**.
pub fn run_command(arguments: impl IntoIterator<Item = OsString>) -> ! {
    let start = Instant::now();
    signals::restore_defaults();
    api::protect_inputs(&[]);
    // A pasted `- A(a)` is no flag.
    let unflagged = |argument: OsString| match argument.to_str() {
        Some(text) if text.starts_with("- ") => format!(" {text}").into(),
        _ => argument,
    };
    let matches = command().try_get_matches_from(arguments.into_iter().map(unflagged)).unwrap_or_else(|error| {
        let printed = match error.kind() {
            clap::error::ErrorKind::DisplayVersion => {
                print(&format!("dlfol {} (Z3 {})\n", env!("CARGO_PKG_VERSION"), api::z3_version()))
            }
            _ => error.print().map_err(Failure::Output).and_then(|()| print("")),
        };
        printed.unwrap_or_else(|failure| fail(failure));
        exit(error.exit_code() as u8)
    });
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    watchdog::watch(&arguments, &matches, start);
    let Arguments { command, input, effort, mut output } = arguments;
    if let Command::Check { pictures, .. }
    | Command::Entails { pictures, .. }
    | Command::Equiv { pictures, .. }
    | Command::Models { pictures, .. } = &command
    {
        output.proof |= pictures.latex.is_some();
    }
    let outputs = Outputs::of(&command, &output);
    let unused_imports = BTreeSet::from_iter(input.import.iter().map(|(iri, _)| iri.clone())).into();
    let session = Session { input, effort, output, outputs, start, unused_imports };
    let report = match &command {
        Command::Diagnose { gate, .. } | Command::Diff { gate, .. } => gate.report,
        Command::Entails { report, .. } => *report,
        _ => None,
    };
    let Err(failure) = api::with_deep_stack(|| run(&session, command));
    if let (Failure::Library(error), Some(api::ReportFormat::Github)) = (&failure, report) {
        print(&error.to_github()).unwrap_or_else(|failure| fail(failure));
    }
    fail(failure)
}

fn fail(failure: Failure) -> ! {
    say(failure);
    exit(ERROR)
}

fn run(session: &Session, command: Command) -> Ended {
    match command {
        Command::Translate(flags) => session.translate(&flags),
        Command::Check { file, concept, pictures } => session.check(file.as_deref(), concept.as_deref(), &pictures),
        Command::Entails { first, second, conclusion, report, suggest, pictures } => match (second, conclusion) {
            (_, Some(conclusion)) => session.entails_file(Path::new(&first), &conclusion, report, &suggest, &pictures),
            (Some(axiom), _) => session.entails(Some(Path::new(&first)), &axiom, &suggest, &pictures),
            _ if first == "-" || Path::new(&first).is_file() => {
                session.entails_conjecture(Path::new(&first), &suggest, &pictures)
            }
            _ => session.entails(None, &first, &suggest, &pictures),
        },
        Command::Diagnose { files, html, certificate, gate } => {
            session.diagnose(&files, html.as_deref(), &certificate, &gate)
        }
        Command::Equiv { first, second, pictures } => session.equiv(&first, &second, &pictures),
        Command::Diff { old, new, evidence, certificate, gate } => {
            session.diff(&old, &new, evidence, &certificate, &gate)
        }
        Command::Query { file, concept, tuple, certificate } => {
            session.query(&file, &concept, tuple.as_deref(), &certificate)
        }
        Command::Models { file, limit, pictures } => session.models(&file, limit, &pictures),
        Command::Eval { model, expression, ontology, steps, svg } => {
            session.eval(&model, expression.as_deref(), ontology.as_deref(), steps, svg.as_deref())
        }
        Command::Verify { certificate, file } => session.verify(&certificate, file.as_deref()),
        Command::Classify { flags, properties, only } => {
            session.classify(&flags, &only.only, session.options().properties(properties), api::Ontology::hierarchy)
        }
        Command::Realize { flags, values } => {
            session.classify(&flags, &[], session.options().values(values), api::Ontology::realize)
        }
        Command::Info { file } => session.info(&file),
        Command::Convert { file, to, nnf, internalize } => session.convert(&file, to, nnf, internalize),
        Command::Edit(flags) => session.edit(&flags),
        Command::Crosscheck(flags) => session.crosscheck(&flags),
        Command::Fuzz(flags) => session.fuzz(&flags),
        Command::Reasoners => session.reasoners(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut self::command(), "dlfol", &mut script);
            session.finish(&String::from_utf8_lossy(&script), 0)
        }
        Command::Man => session.finish(&manual_page(self::command()), 0),
    }
}
