//! What long work shows on a terminal.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::api::{Options, Progress};

/// Most questions are answered before this, and then nothing flickers.
const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is well-formed")
}

/// It hides itself unless standard error is a terminal.
pub fn progress_bar(length: u64) -> ProgressBar {
    ProgressBar::new(length).with_style(style("{bar:40} {pos}/{len} {elapsed} {msg}"))
}

/// Runs the work, with a line that says what it is at once it has taken a while.
pub fn watched<T>(options: Options, work: impl FnOnce(&Options) -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work(&options);
    }
    let line = ProgressBar::hidden().with_style(style("{spinner} {elapsed} {prefix}{msg}"));
    let (shown, (done, waiting)) = (line.clone(), channel::<()>());
    let options = options.on_progress(move |progress| match progress {
        Progress::Deciding { round, .. } => {
            shown.set_message(format!("looking for a model or a proof, round {}", round + 1))
        }
        Progress::Searching { size, .. } => shown.set_message(format!("looking for a model of size {size}")),
        Progress::Justifying { needed, total, .. } => {
            shown.set_message(format!("trying to do without axiom {} of {total}", needed + 1))
        }
        Progress::Classifying { settled, total, .. } => {
            shown.set_prefix(format!("{settled} of {total} names settled  "))
        }
        Progress::Diagnosing { done, total, .. } => {
            shown.set_prefix(format!("{}% of causes traced  ", 100 * done / total))
        }
        _ => {}
    });
    std::thread::scope(|scope| {
        let line = &line;
        scope.spawn(move || {
            if waiting.recv_timeout(QUIET) == Err(RecvTimeoutError::Timeout) {
                line.set_draw_target(ProgressDrawTarget::stderr());
                while waiting.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    line.tick();
                }
                line.finish_and_clear();
            }
        });
        let outcome = work(&options);
        drop(done);
        outcome
    })
}
