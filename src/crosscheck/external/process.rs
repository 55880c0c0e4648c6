//! Running an outside program: in a temporary folder, within limits, and never leaving it or its children behind.

use std::fs::File;
use std::io;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process_group};

use crate::budget::{Deadline, resident_bytes_of};
use crate::text::joined;

pub const MAX_OUTPUT_BYTES: u64 = 512 << 20;
pub const INPUT: &str = "input.ofn";
pub const OUTPUT: &str = "output.owl";
pub const TOO_LARGE: &str = "it passed the limit on memory (--memory) or on output";
/// However busy the machine is, a patient run ends after so many times its limit.
const MAX_PATIENCE: u32 = 4;

pub enum Ending {
    Exited(ExitStatus),
    Timeout,
    /// By the deadline, or by a cancellation.
    CutShort,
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
#[derive(Clone, Copy)]
pub struct Limits<'a> {
    pub time: Duration,
    pub megabytes: u64,
    pub deadline: &'a Deadline,
    /// Whether the time in which it waits for a processor is not counted.
    pub is_patient: bool,
}

/// A child that is killed with its own children when this is dropped.
pub struct Process(Child);

impl Process {
    pub fn start(arguments: &[String], folder: &Path, [stdin, stdout, stderr]: [Stdio; 3]) -> io::Result<Process> {
        let mut command = Command::new(&arguments[0]);
        // In another locale, a program may write other words, or `?` for a letter.
        command.env("LC_ALL", "C.UTF-8").env_remove("LANGUAGE");
        command.envs(std::env::var("PYTHONPATH").map(|paths| ("PYTHONPATH", absolute_paths(&paths))));
        command.args(&arguments[1..]).current_dir(folder).process_group(0);
        command.stdin(stdin).stdout(stdout).stderr(stderr).spawn().map(Process)
    }

    /// The longest that one of its threads has waited for a processor, where `/proc` tells it.
    fn time_in_queue(&self) -> Duration {
        let waited = |thread: io::Result<std::fs::DirEntry>| {
            std::fs::read_to_string(thread.ok()?.path().join("schedstat")).ok()?.split(' ').nth(1)?.parse().ok()
        };
        let threads = std::fs::read_dir(format!("/proc/{}/task", self.0.id())).into_iter().flatten();
        Duration::from_nanos(threads.filter_map(waited).max().unwrap_or(0))
    }

    /// Waits until it ends or passes a limit. `None` if `is_done` comes first, which may take the time that it is given.
    pub fn watch(
        &mut self,
        limits: Limits,
        folder: &Path,
        mut is_done: impl FnMut(Duration) -> bool,
    ) -> io::Result<Option<Ending>> {
        let waited = |process: &Process| if limits.is_patient { process.time_in_queue() } else { Duration::ZERO };
        let (start, before) = (Instant::now(), waited(self));
        let is_too_large = |process: u32| {
            let files = ["stdout", "stderr", OUTPUT].into_iter().filter_map(|name| folder.join(name).metadata().ok());
            files.map(|metadata| metadata.len()).sum::<u64>() > MAX_OUTPUT_BYTES
                || resident_bytes_of(&process.to_string()).is_some_and(|bytes| bytes >> 20 > limits.megabytes)
        };
        while !is_done((start.elapsed() / 16).clamp(Duration::from_millis(2), Duration::from_millis(20))) {
            let (elapsed, extension) = (start.elapsed(), || waited(self).saturating_sub(before));
            let is_late = elapsed >= limits.time
                && (elapsed >= limits.time.saturating_add(extension()) || elapsed / MAX_PATIENCE >= limits.time);
            return Ok(Some(match self.0.try_wait()? {
                Some(status) => Ending::Exited(status),
                None if limits.deadline.check().is_err() => Ending::CutShort,
                None if is_late => Ending::Timeout,
                None if is_too_large(self.0.id()) => Ending::TooLarge,
                None => continue,
            }));
        }
        Ok(None)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = kill_process_group(Pid::from_child(&self.0), Signal::KILL);
        _ = self.0.wait();
    }
}

/// A list of paths with `:` between them. A relative one is meant from here, and not from where a reasoner runs.
pub fn absolute_paths(paths: &str) -> String {
    let absolute = |part: &str| match std::path::absolute(part.trim_end_matches('*')).ok().filter(|it| it.exists()) {
        Some(path) if part.ends_with('*') => path.join("*").to_string_lossy().into_owned(),
        Some(path) => path.to_string_lossy().into_owned(),
        None => part.to_owned(),
    };
    joined(paths.split(':').map(absolute), ":")
}

pub fn temporary_folder() -> io::Result<tempfile::TempDir> {
    tempfile::Builder::new().prefix("dlfol-").tempdir()
}

pub fn read_lossily(path: &Path) -> Option<String> {
    std::fs::read(path).ok().map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
}

/// Runs the command that `arguments` makes for the folder, where `input` is waiting as [`INPUT`].
pub fn run(arguments: impl Fn(&Path) -> Vec<String>, input: &str, limits: Limits) -> io::Result<Run> {
    run_until(arguments, input, limits, None)
}

/// Like [`run`], but the command is ended as if by a time-out once it has printed what `is_enough` accepts.
pub fn run_until(
    arguments: impl Fn(&Path) -> Vec<String>,
    input: &str,
    limits: Limits,
    is_enough: Option<fn(&str) -> bool>,
) -> io::Result<Run> {
    let folder = temporary_folder()?;
    let file = |name: &str| folder.path().join(name);
    std::fs::write(file(INPUT), input)?;
    let streams = [Stdio::null(), File::create(file("stdout"))?.into(), File::create(file("stderr"))?.into()];
    let is_done = |pause| {
        std::thread::sleep(pause);
        is_enough.is_some_and(|test| read_lossily(&file("stdout")).is_some_and(|text| test(&text)))
    };
    let ending = Process::start(&arguments(folder.path()), folder.path(), streams)?
        .watch(limits, folder.path(), is_done)?
        .unwrap_or(Ending::Timeout);
    let is_readable = matches!(ending, Ending::Exited(_)) || (is_enough.is_some() && matches!(ending, Ending::Timeout));
    let read = |name: &str| is_readable.then(|| read_lossily(&file(name))).flatten();
    let [stdout, stderr] = ["stdout", "stderr"].map(|name| read(name).unwrap_or_default());
    Ok(Run { stdout, stderr, output: read(OUTPUT), ending })
}
