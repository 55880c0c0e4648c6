//! Writing files so that none is ever left half-written.

use std::io::Write;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use crate::error::{Error, ErrorKind, Result};

/// Writes a new file beside `path`, and then renames it. A device or a pipe is written to directly.
pub fn write(path: &Path, content: &str) -> Result<()> {
    let replace = || {
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) || path.starts_with("/dev") {
            return std::fs::write(path, content);
        }
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let mut builder = tempfile::Builder::new();
        let mut file =
            builder.permissions(PermissionsExt::from_mode(0o666)).tempfile_in(target.parent().unwrap_or(path))?;
        file.write_all(content.as_bytes())?;
        existing.map_or(Ok(()), |metadata| file.as_file().set_permissions(metadata.permissions()))?;
        file.persist(target).map(drop).map_err(|failure| failure.error)
    };
    replace().map_err(|cause| cannot_write(path, &cause))
}

pub fn create_folder(path: &Path) -> Result<()> {
    std::fs::create_dir_all(path).map_err(|cause| cannot_write(path, &cause))
}

/// Keeps other processes that ask for the folder waiting, until the result is dropped. Some file systems have no locks.
pub fn lock(folder: &Path) -> Option<std::fs::File> {
    let file = std::fs::File::open(folder).ok()?;
    // SAFETY: the descriptor is open, and `flock` touches no memory.
    (unsafe { libc::flock(std::os::fd::AsRawFd::as_raw_fd(&file), libc::LOCK_EX) } == 0).then_some(file)
}

fn cannot_write(path: &Path, cause: &std::io::Error) -> Error {
    let cause = match cause.kind() {
        std::io::ErrorKind::NotFound => "there is no such folder".to_owned(),
        other => other.to_string(),
    };
    Error::of(ErrorKind::Io, format!("cannot write {}: {cause}", path.display()))
        .remedy("check that the folder exists, and is writable")
}
