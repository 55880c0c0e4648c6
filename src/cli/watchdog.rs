//! Ending a run that is well past its time or its memory.
//!
//! Reasoning polls its limits, and then prints what it knows. Reading a file, wording a result and the inside of a
//! solver do not poll, so a thread watches the whole process.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use clap::ArgMatches;
use clap::parser::ValueSource;

use super::arguments::{Arguments, Command, Listing};
use super::failure::{ERROR, Failure, exit, exit_code, print, say};
use crate::api::{self, Reason};

const INTERVAL: Duration = Duration::from_millis(5);
/// The time for work that has stopped by itself to give its result: this, and a tenth of the limit.
const GRACE: Duration = Duration::from_millis(600);
/// The megabytes for the same: this, or a fifth of the limit.
const HEADROOM: u64 = 64;

static IS_WATCHING: Mutex<bool> = Mutex::new(true);

/// Lets the run go on, since its result is being written. A reader may take any time over that.
pub fn dismiss() {
    *IS_WATCHING.lock().unwrap_or_else(PoisonError::into_inner) = false;
}

/// How a run that is ended says so.
#[derive(Clone, Copy, PartialEq)]
enum Report {
    Text,
    Json,
    /// On standard error, since the output is a file, or was to be an ontology.
    Warning,
    /// The command has no verdict that could be `unknown`.
    Error,
}

pub fn watch(Arguments { command, effort, output, .. }: &Arguments, matches: &ArgMatches, start: Instant) {
    use Command::*;
    let (mut is_json, mut has_text) = (output.json, output.output.is_none());
    let (is_question, is_one_question) = match command {
        Check { .. } | Entails { .. } | Equiv { .. } | Models { .. } => (true, true),
        Classify { flags, .. } | Realize { flags, .. } => {
            is_json |= flags.to == Listing::Json;
            has_text &= is_json || !matches!(flags.to, Listing::Owl(_));
            (true, false)
        }
        Diagnose { .. } | Diff { .. } | Query { .. } => (true, false),
        Translate(_) | Convert { .. } | Info { .. } | Eval { .. } | Verify { .. } => (false, true),
        Edit(_) => (false, false),
        // The first three have other programs and their folders to clear away.
        Crosscheck(_) | Fuzz(_) | Reasoners | Completions { .. } | Man => return,
    };
    let report = match (is_question, has_text, is_json) {
        (false, ..) => Report::Error,
        (_, false, _) => Report::Warning,
        (.., true) => Report::Json,
        _ => Report::Text,
    };
    // The defaults are for searches, which may never end. To convert a large file takes as long as it takes.
    let holds = |flag| is_question || matches.value_source(flag) == Some(ValueSource::CommandLine);
    let timeout = (is_one_question && holds("timeout")).then_some((effort.timeout, Reason::Timeout));
    let time = timeout.into_iter().chain(effort.deadline.map(|time| (time, Reason::Deadline))).min_by_key(|it| it.0);
    let end = time.map(|(time, reason)| (start + time + GRACE + time / 10, reason));
    let megabytes = holds("memory").then_some(effort.memory as u64).map(|limit| limit + HEADROOM.max(limit / 5));
    if end.is_some() || megabytes.is_some() {
        std::thread::spawn(move || end_run(wait(end, megabytes), report));
    }
}

fn wait(end: Option<(Instant, Reason)>, megabytes: Option<u64>) -> Reason {
    loop {
        std::thread::sleep(INTERVAL);
        match end {
            Some((end, reason)) if Instant::now() > end => return reason,
            _ if megabytes.is_some_and(|limit| api::process_megabytes() > limit) => return Reason::Memory,
            _ => {}
        }
    }
}

fn end_run(reason: Reason, report: Report) {
    // The lock is held to the end, so that no result begins now.
    let is_watching = IS_WATCHING.lock().unwrap_or_else(PoisonError::into_inner);
    if !*is_watching {
        return;
    }
    let cause = reason.explanation();
    let result = match report {
        Report::Text => format!("Unknown\n\nThere is no evidence either way: {cause}.\n"),
        Report::Json => format!("{{\"verdict\":\"unknown\",\"reason\":\"{reason}\",\"no_model_up_to\":0}}\n"),
        Report::Warning => {
            say(format_args!("warning: the answer is unknown, and nothing is written: {cause}"));
            String::new()
        }
        Report::Error => {
            say(Failure::usage(cause, "raise that limit"));
            exit(ERROR)
        }
    };
    exit(print(&result).map_err(say).map_or(ERROR, |()| exit_code(None)))
}
