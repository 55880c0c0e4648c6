//! What a program around the library needs, beside questions and answers.

use std::path::{Path, PathBuf};

use crate::error::Result;
use crate::files;

/// Writes a file so that it is never left half-written: it has its old content, or all of the new. A read-only file is
/// an error.
pub fn write_file(path: impl AsRef<Path>, content: &str) -> Result<()> {
    files::write(path.as_ref(), content)
}

/// The file that [`write_file`] would make or replace, by its path without links, or `None` for a device or a pipe. It
/// has the errors of `write_file` that show without writing.
pub fn output_file(path: impl AsRef<Path>) -> Result<Option<PathBuf>> {
    files::target(path.as_ref())
}

/// From now on **the process** replaces none of these files, and none that dlfol reads, under whatever name.
pub fn protect_inputs(inputs: &[PathBuf]) {
    files::protect_inputs();
    inputs.iter().for_each(|path| files::note_input(path));
}

/// Whether the file begins as the pictures, pages, models, proofs and certificates that dlfol writes.
pub fn is_evidence_file(path: impl AsRef<Path>) -> bool {
    crate::report::is_evidence_file(path.as_ref())
}

/// The memory that the process has now, which is what [`Options::memory_megabytes`](crate::Options::memory_megabytes) limits.
pub fn process_megabytes() -> u64 {
    crate::budget::resident_bytes().unwrap_or(0) >> 20
}

/// The version of the Z3 library that is linked, such as `4.8.12.0`.
pub fn z3_version() -> String {
    crate::engine::z3::version().trim_start_matches("Z3 ").to_owned()
}
