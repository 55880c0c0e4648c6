//! How a run ends, and what it prints on the standard streams.

use std::fmt;
use std::io::Write;

use crate::api;

pub const ERROR: u8 = 2;

pub enum Failure {
    Library(api::Error),
    Usage { cause: String, remedy: String },
    Output(std::io::Error),
}

impl Failure {
    pub fn usage(cause: impl Into<String>, remedy: impl Into<String>) -> Failure {
        // A path may hold anything, and must not steer the terminal.
        let escaped = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
        let [cause, remedy] = [cause.into(), remedy.into()].map(|text: String| text.chars().map(escaped).collect());
        Failure::Usage { cause, remedy }
    }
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
    super::signals::obey_pending_signal();
    // All output is flushed, and no file is open for writing.
    signal_hook::low_level::exit(code.into())
}

pub fn print(content: &str) -> Result<()> {
    let mut out = std::io::stdout().lock();
    out.write_all(content.as_bytes()).and_then(|()| out.flush()).map_err(Failure::Output)
}

/// Prints a line on standard error. If that is full, the exit code is all that can tell of it.
pub fn say(line: impl fmt::Display) {
    if writeln!(std::io::stderr(), "{line}").is_err() {
        exit(ERROR);
    }
}

/// The texts come from the library or from this module, so they hold no control character but line breaks.
pub fn warn(paragraphs: impl IntoIterator<Item = impl AsRef<str>>) {
    for paragraph in paragraphs {
        paragraph.as_ref().lines().for_each(|line| say(format_args!("warning: {line}")));
    }
}
