//! An adapter's process, which stays alive from one request to the next.
//!
//! A request is one line. An answer is any number of facts, a line each, and then a verdict.

use std::fs::File;
use std::io::{self, BufRead, BufReader, PipeReader, PipeWriter, Read, Write};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};

use super::process::{Ending, Limits, MAX_OUTPUT_BYTES, Process, read_lossily, temporary_folder};

const FACTS: [&str; 2] = ["subclass", "instance"];
const VERDICTS: [&str; 8] =
    ["consistent", "inconsistent", "entailed", "not-entailed", "version", "refused", "unread", "failed"];

pub struct Server {
    // It is dropped before its folder.
    process: Process,
    requests: PipeWriter,
    /// While this end is open, a request to a dead process raises no SIGPIPE.
    _own_end: PipeReader,
    answers: Receiver<String>,
    log: File,
    folder: tempfile::TempDir,
}

pub struct Exchange {
    /// The lines of the answer, or why there is none.
    pub answer: Result<String, Ending>,
    /// What it printed beside that.
    pub log: String,
}

/// Any other line is passed over: a runtime may print warnings there before the adapter has taken the stream.
fn next_answer(lines: &mut impl BufRead) -> Option<String> {
    let (mut answer, mut lines) = (String::new(), lines.take(MAX_OUTPUT_BYTES));
    loop {
        let mut line = Vec::new();
        lines.read_until(b'\n', &mut line).ok().filter(|_| line.ends_with(b"\n"))?;
        let line = String::from_utf8_lossy(&line);
        match line.split([' ', '\n']).next() {
            Some(word) if FACTS.contains(&word) => answer += &line,
            Some(word) if VERDICTS.contains(&word) => return Some(answer + &line),
            _ => {}
        }
    }
}

impl Server {
    pub fn start(command: &[String]) -> io::Result<Server> {
        let folder = temporary_folder()?;
        let log = File::options().create(true).append(true).open(folder.path().join("stderr"))?;
        let ((own_end, requests), (output, their_end)) = (io::pipe()?, io::pipe()?);
        let streams = [own_end.try_clone()?.into(), their_end.into(), log.try_clone()?.into()];
        let process = Process::start(command, folder.path(), streams)?;
        let (sender, answers) = channel();
        let mut lines = BufReader::new(output);
        std::thread::Builder::new()
            .spawn(move || std::iter::from_fn(|| next_answer(&mut lines)).try_for_each(|it| sender.send(it)))?;
        Ok(Server { process, requests, _own_end: own_end, answers, log, folder })
    }

    /// Writes the files, each a name and a text, and asks the task of them.
    pub fn ask(&mut self, task: &str, files: &[(&str, &str)], limits: Limits) -> io::Result<Exchange> {
        let mut request = task.to_owned();
        for (name, text) in files {
            std::fs::write(self.folder.path().join(name), text)?;
            request += &format!("\t{name}");
        }
        self.log.set_len(0)?;
        self.requests.write_all((request + "\n").as_bytes())?;
        let mut answer = None;
        let is_answered = |pause| match self.answers.recv_timeout(pause) {
            Ok(lines) => answer.replace(lines).is_none(),
            Err(RecvTimeoutError::Timeout) => false,
            Err(RecvTimeoutError::Disconnected) => {
                std::thread::sleep(pause);
                false
            }
        };
        let ending = self.process.watch(limits, self.folder.path(), is_answered)?;
        let is_readable = !matches!(ending, Some(Ending::TooLarge));
        let log = is_readable.then(|| read_lossily(&self.folder.path().join("stderr"))).flatten();
        Ok(Exchange { answer: ending.map_or(Ok(answer.unwrap_or_default()), Err), log: log.unwrap_or_default() })
    }
}
