//! What a program around the library needs, beside questions and answers.

use std::path::Path;

use crate::error::Result;

/// Writes a file so that it is never left half-written: it has its old content, or all of the new.
pub fn write_file(path: impl AsRef<Path>, content: &str) -> Result<()> {
    crate::files::write(path.as_ref(), content)
}

/// The version of the Z3 library that is linked, such as `4.8.12.0`.
pub fn z3_version() -> String {
    crate::engine::z3::version().trim_start_matches("Z3 ").to_owned()
}

/// Wraps **the process's** panic hook, so that it says nothing of a panic that dlfol catches and returns as an error.
/// The JSON-LD processor has some on malformed documents.
pub fn hide_caught_panics() {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !crate::syntax::read::catches_panics() {
            report_panic(panic);
        }
    }));
}
