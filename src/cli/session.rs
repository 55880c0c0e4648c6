//! One run of the program: its flags, its output and its end.

use std::collections::BTreeSet;
use std::fmt;
use std::io::IsTerminal;
use std::path::Path;
use std::sync::Mutex;
use std::time::Instant;

use super::arguments::{Effort, Input, Output};
use super::failure::{Ended, exit};
use super::outputs::Outputs;
use crate::api::{Appearance, Options, Shape};

pub struct Session {
    pub input: Input,
    pub effort: Effort,
    pub output: Output,
    pub outputs: Outputs,
    pub start: Instant,
    /// The IRIs of `--import` that no document has imported so far.
    pub unused_imports: Mutex<BTreeSet<String>>,
}

impl Session {
    /// For a command of many questions, each of which gets the whole of `--timeout`.
    pub fn options(&self) -> Options {
        let Effort {
            timeout,
            deadline,
            memory,
            jobs,
            max_size,
            size,
            shape,
            exhaustive,
            finite,
            infinite: _,
            solver,
            prover,
        } = self.effort;
        let options = Options::default()
            .timeout(timeout)
            .memory_megabytes(memory as u64)
            .leave_threads(true)
            .shape(shape.unwrap_or(if self.output.json || exhaustive { Shape::Smallest } else { Shape::Readable }))
            .exhaustive(exhaustive)
            .infinite(!finite)
            .solver(solver)
            .prover(prover)
            .proof(self.output.proof)
            .ignore_unsupported(self.input.ignore_unsupported);
        let options = self.output.justifications.into_iter().fold(options, Options::justifications);
        let options = jobs.into_iter().fold(options, Options::jobs);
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
            .notation(self.output.notation)
            .language(&self.output.lang)
            .full(self.output.full)
            .sets(self.output.sets)
            .colour(has_colour)
    }

    /// Writes the result, and ends the process.
    pub fn finish(&self, result: &str, code: u8) -> Ended {
        self.outputs.write(self.output.output.as_deref().unwrap_or(Path::new("-")), result)?;
        exit(code)
    }

    /// Writes the result as text or as JSON, and ends the process.
    pub fn finish_as<T: fmt::Display>(&self, result: &T, to_json: fn(&T) -> String, code: u8) -> Ended {
        self.finish(&if self.output.json { to_json(result) } else { result.to_string() }, code)
    }
}
