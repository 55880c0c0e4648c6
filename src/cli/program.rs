//! From the arguments to a command.

use std::ffi::OsString;
use std::path::Path;
use std::time::Instant;

use clap::{CommandFactory, FromArgMatches};

use super::arguments::{Arguments, Command};
use super::manual::manual_page;
use super::session::{ERROR, Ended, Failure, Session, exit};
use super::signals;
use crate::api;

fn command() -> clap::Command {
    Arguments::command().version(env!("CARGO_PKG_VERSION"))
}

/// Runs the `dlfol` command with these arguments, of which the first is the program's name. It is for a process that
/// does nothing else: **it sets signal handlers, and ends the process**.
pub fn run_command(arguments: impl IntoIterator<Item = OsString>) -> ! {
    let start = Instant::now();
    signals::restore_defaults();
    api::hide_caught_panics();
    // A pasted `- A(a)` is no flag.
    let unflagged = |argument: OsString| match argument.to_str() {
        Some(text) if text.starts_with("- ") => format!(" {text}").into(),
        _ => argument,
    };
    let matches = command().try_get_matches_from(arguments.into_iter().map(unflagged)).unwrap_or_else(|error| {
        if error.kind() == clap::error::ErrorKind::DisplayVersion {
            println!("dlfol {} (Z3 {})", env!("CARGO_PKG_VERSION"), api::z3_version());
            exit(0);
        }
        error.exit()
    });
    let Arguments { command, input, effort, mut output } =
        Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    if let Command::Check { pictures, .. }
    | Command::Entails { pictures, .. }
    | Command::Equiv { pictures, .. }
    | Command::Models { pictures, .. } = &command
    {
        output.proof |= pictures.latex.is_some();
    }
    let Err(failure) = api::with_deep_stack(|| run(&Session { input, effort, output, start }, command));
    eprintln!("{failure}");
    exit(ERROR)
}

/// Fails if a certificate, a proof or a diagnosis is to go to an input of the command, or the file of its result.
fn check_targets(command: &Command, result: Option<&Path>) -> Result<(), Failure> {
    let (inputs, targets): (Vec<Option<&Path>>, _) = match command {
        Command::Check { file, pictures, .. } => (vec![file.as_deref()], pictures.proofs()),
        Command::Entails { first, conclusion, pictures, .. } => {
            (vec![Some(Path::new(first)), conclusion.as_deref()], pictures.proofs())
        }
        Command::Equiv { first, second, pictures } => (vec![Some(first), Some(second)], pictures.proofs()),
        Command::Models { file, pictures, .. } => (vec![Some(file)], pictures.proofs()),
        Command::Classify(flags) | Command::Realize { flags, .. } => {
            (vec![Some(&flags.file)], [&flags.certificate, &None])
        }
        Command::Diagnose { files, html } => (files.iter().map(|file| Some(&**file)).collect(), [html, &None]),
        _ => return Ok(()),
    };
    // Standard input and output, and devices, are not replaced.
    let file = |path: &Path| {
        let is_file = path != Path::new("-") && (path.is_file() || !path.exists());
        path.canonicalize().or_else(|_| std::path::absolute(path)).ok().filter(|_| is_file)
    };
    let mut taken = Vec::from_iter(inputs.into_iter().chain([result]).flatten().filter_map(file));
    for target in targets.into_iter().flatten().filter_map(|target| file(target)) {
        if taken.contains(&target) {
            let cause = "--certificate, --latex or --html would replace another file of this command";
            return Err(Failure::Usage { cause, remedy: "give it a file of its own" });
        }
        taken.push(target);
    }
    Ok(())
}

fn run(session: &Session, command: Command) -> Ended {
    check_targets(&command, session.output.output.as_deref())?;
    match command {
        Command::Translate(flags) => session.translate(&flags),
        Command::Check { file, concept, pictures } => session.check(file.as_deref(), concept.as_deref(), &pictures),
        Command::Entails { first, second, conclusion, suggest, pictures } => match (second, conclusion) {
            (_, Some(conclusion)) => session.entails_file(Path::new(&first), &conclusion, &suggest, &pictures),
            (Some(axiom), _) => session.entails(Some(Path::new(&first)), &axiom, &suggest, &pictures),
            _ if Path::new(&first).is_file() => {
                Err(Failure::Usage { cause: "there is no axiom to ask about", remedy: "add one, or --conclusion FILE" })
            }
            _ => session.entails(None, &first, &suggest, &pictures),
        },
        Command::Diagnose { files, html } => session.diagnose(&files, html.as_deref()),
        Command::Equiv { first, second, pictures } => session.equiv(&first, &second, &pictures),
        Command::Diff { old, new, evidence } => session.diff(&old, &new, evidence),
        Command::Query { file, concept } => session.query(&file, &concept),
        Command::Models { file, limit, pictures } => session.models(&file, limit, &pictures),
        Command::Eval { model, expression, ontology } => {
            session.eval(&model, expression.as_deref(), ontology.as_deref())
        }
        Command::Verify { certificate, file } => session.verify(&certificate, file.as_deref()),
        Command::Classify(flags) => session.classify(&flags, false, api::Ontology::hierarchy),
        Command::Realize { flags, values } => session.classify(&flags, values, api::Ontology::realize),
        Command::Info { file } => session.info(&file),
        Command::Convert { file, to, nnf, internalize } => session.convert(&file, to, nnf, internalize),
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
