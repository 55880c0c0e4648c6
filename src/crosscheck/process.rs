//! Running an outside program: in a temporary folder, within limits, and never leaving it or its children behind.

use std::io;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use crate::budget::{Deadline, resident_bytes_of};

const MAX_OUTPUT_BYTES: u64 = 512 << 20;
pub const INPUT: &str = "input.ofn";
pub const OUTPUT: &str = "output.owl";

pub enum Ending {
    Exited(ExitStatus),
    /// Its time was up, or the work was cancelled.
    Timeout,
    /// It took more memory, or wrote more, than it may.
    TooLarge,
}

pub struct Run {
    pub ending: Ending,
    pub stdout: String,
    pub stderr: String,
    /// What it wrote to its output file.
    pub output: Option<String>,
}

/// What a program may take.
pub struct Limits<'a> {
    pub time: Duration,
    pub megabytes: u64,
    /// Only its cancellation counts.
    pub deadline: &'a Deadline,
}

/// Runs the command that `arguments` makes for the folder, where `input` is waiting as [`INPUT`].
pub fn run(arguments: impl Fn(&Path) -> Vec<String>, input: &str, limits: Limits) -> io::Result<Run> {
    let Limits { time, megabytes, deadline } = limits;
    let folder = tempfile::Builder::new().prefix("dlfol-").tempdir()?;
    let file = |name: &str| folder.path().join(name);
    std::fs::write(file(INPUT), input)?;
    let arguments = arguments(folder.path());
    let mut command = Command::new(&arguments[0]);
    command.args(&arguments[1..]).current_dir(folder.path()).process_group(0).stdin(Stdio::null());
    let mut child = command
        .stdout(std::fs::File::create(file("stdout"))?)
        .stderr(std::fs::File::create(file("stderr"))?)
        .spawn()?;
    let start = Instant::now();
    let is_too_large = |process: u32| {
        let written = ["stdout", "stderr", OUTPUT]
            .into_iter()
            .filter_map(|name| file(name).metadata().ok())
            .map(|metadata| metadata.len());
        written.sum::<u64>() > MAX_OUTPUT_BYTES
            || resident_bytes_of(&process.to_string()).is_some_and(|bytes| bytes >> 20 > megabytes)
    };
    let ending = loop {
        match child.try_wait() {
            Ok(Some(status)) => break Ok(Ending::Exited(status)),
            Ok(None) if start.elapsed() >= time || deadline.is_cancelled() => break Ok(Ending::Timeout),
            Ok(None) if is_too_large(child.id()) => break Ok(Ending::TooLarge),
            Ok(None) => {
                std::thread::sleep((start.elapsed() / 16).clamp(Duration::from_millis(2), Duration::from_millis(20)))
            }
            Err(cause) => break Err(cause),
        }
    };
    // SAFETY: the group is the one that was made for the child, and `kill` touches no memory.
    unsafe { libc::kill(-(child.id() as i32), libc::SIGKILL) };
    child.wait()?;
    let is_readable = matches!(ending, Ok(Ending::Exited(_)));
    let read = |name: &str| {
        is_readable
            .then(|| std::fs::read(file(name)).ok())
            .flatten()
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
    };
    Ok(Run {
        stdout: read("stdout").unwrap_or_default(),
        stderr: read("stderr").unwrap_or_default(),
        output: read(OUTPUT),
        ending: ending?,
    })
}
