//! Files on a disk: reading them within a limit, and writing them so that none is left half-written and no input is replaced.

use std::collections::BTreeSet;
use std::fs::{File, Metadata};
use std::io::{self, Read, Write};
use std::os::fd::{AsFd, RawFd};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock, PoisonError};

use crate::error::{Error, ErrorKind, Result};

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// The device and inode of each file that has been read, which are the same under all its names. It is kept only in a
/// process that has asked for it.
static INPUTS: OnceLock<Mutex<BTreeSet<(u64, u64)>>> = OnceLock::new();

/// The first bytes of a file, up to `limit`.
pub fn read_up_to(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let file = File::open(path)?;
    let mut bytes = Vec::with_capacity(file.metadata()?.len().min(limit) as usize + 1);
    file.take(limit).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The bytes of a regular file.
pub fn size(path: &Path) -> Option<u64> {
    path.metadata().ok().filter(Metadata::is_file).map(|metadata| metadata.len())
}

pub fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

/// The absolute path without links, of something that exists.
pub fn canonical(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok()
}

pub fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

/// The names in a folder, of which one that cannot be read has none. The empty path is the working folder.
pub fn names_in(folder: &Path) -> impl Iterator<Item = std::ffi::OsString> + use<> {
    std::fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten().map(|entry| entry.file_name())
}

pub fn protect_inputs() {
    INPUTS.get_or_init(Mutex::default);
}

/// Records a file as an input, or for `-` the one that standard input comes from.
pub fn note_input(path: &Path) {
    let path = if path == Path::new("-") { Path::new("/dev/stdin") } else { path };
    if let Some(inputs) = INPUTS.get()
        && let Ok(metadata) = path.metadata()
    {
        inputs.lock().unwrap_or_else(PoisonError::into_inner).insert((metadata.dev(), metadata.ino()));
    }
}

fn is_input(metadata: &Metadata) -> bool {
    let key = (metadata.dev(), metadata.ino());
    INPUTS.get().is_some_and(|inputs| inputs.lock().unwrap_or_else(PoisonError::into_inner).contains(&key))
}

enum Destination {
    /// As `/dev/stdout`. To open it anew would empty a file that the shell has opened for appending.
    Descriptor(RawFd),
    /// A device or a pipe.
    Stream,
    /// A regular file, which need not exist, by its path without links.
    File(PathBuf),
}

fn destination(path: &Path) -> io::Result<Destination> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MAX_LINKS {
        let names_folder = path.is_dir() || path.as_os_str().as_encoded_bytes().ends_with(b"/");
        let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), names_folder) else {
            return Err(io::ErrorKind::IsADirectory.into());
        };
        let folder = folder.canonicalize()?;
        if Path::new("/dev/fd").canonicalize().is_ok_and(|descriptors| descriptors == folder)
            && let Some(descriptor) = name.to_str().and_then(|name| name.parse().ok())
        {
            return Ok(Destination::Descriptor(descriptor));
        }
        let file = folder.join(name);
        match file.read_link() {
            Ok(link) => path = folder.join(link),
            Err(_) if file.metadata().is_ok_and(|metadata| !metadata.is_file()) => return Ok(Destination::Stream),
            Err(_) => return Ok(Destination::File(file)),
        }
    }
    Err(rustix::io::Errno::LOOP.into())
}

/// The file that [`write`] would make or replace, by its path without links, or `None` for a stream. It fails if that is
/// an input, or read-only.
pub fn target(path: &Path) -> Result<Option<PathBuf>> {
    let Destination::File(file) = destination(path).map_err(|cause| cannot_write(path, &cause))? else {
        return Ok(None);
    };
    if file.metadata().is_ok_and(|metadata| is_input(&metadata)) {
        let cause = format!("{} is an input of this command, so it is not replaced", path.display());
        return Err(Error::of(ErrorKind::Usage, cause).remedy("write to another file"));
    }
    check_writable(path).map(|()| Some(file))
}

/// A rename does not ask for the file's own permissions.
fn check_writable(path: &Path) -> Result<()> {
    let Ok(metadata) = path.metadata() else { return Ok(()) };
    let is_denied = |cause: io::Error| cause.kind() == io::ErrorKind::PermissionDenied;
    if metadata.permissions().readonly() || File::options().append(true).open(path).is_err_and(is_denied) {
        return Err(Error::of(ErrorKind::Io, format!("cannot write {}: it is read-only", path.display()))
            .remedy("write to another file, or make this one writable"));
    }
    Ok(())
}

/// Writes a new file beside `path`, and then renames it. A device or a pipe is written to directly.
pub fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    target(path)?;
    update(path, content)
}

/// Writes a file that the run keeps up to date, and so may have read.
pub fn update(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    let content = content.as_ref();
    let written = destination(path).and_then(|destination| match destination {
        Destination::Descriptor(descriptor) => duplicate(descriptor)?.write_all(content),
        Destination::Stream => std::fs::write(path, content),
        Destination::File(file) => successor(&file, content)?.persist(&file).map(drop).map_err(|failure| failure.error),
    });
    written.map_err(|cause| cannot_write(path, &cause))
}

fn duplicate(descriptor: RawFd) -> io::Result<File> {
    match descriptor {
        1 => io::stdout().as_fd().try_clone_to_owned().map(File::from),
        2 => io::stderr().as_fd().try_clone_to_owned().map(File::from),
        _ => File::options().append(true).open(format!("/dev/fd/{descriptor}")),
    }
}

/// A temporary file beside the path, with the content and with the permissions of what is there.
fn successor(path: &Path, content: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    let mut file = builder.permissions(PermissionsExt::from_mode(0o666)).tempfile_in(path.parent().unwrap_or(path))?;
    // First, so that the content of a private file is never open to others.
    path.metadata().map_or(Ok(()), |metadata| file.as_file().set_permissions(metadata.permissions()))?;
    file.write_all(content).map(|()| file)
}

/// Replaces files of the user's that have been read. None is touched before all the new ones are on the disk.
pub fn replace_all(contents: &[(&Path, Vec<u8>)]) -> Result<()> {
    let mut successors = Vec::new();
    for (path, content) in contents {
        check_writable(path)?;
        let written = path.canonicalize().and_then(|file| {
            let new = successor(&file, content)?;
            new.as_file().sync_all().map(|()| (new, file))
        });
        successors.push(written.map_err(|cause| cannot_write(path, &cause))?);
    }
    successors
        .into_iter()
        .try_for_each(|(new, file)| new.persist(&file).map(drop).map_err(|it| cannot_write(&file, &it.error)))
}

pub fn create_folder(path: &Path) -> Result<()> {
    std::fs::create_dir_all(path).map_err(|cause| cannot_write(path, &cause))
}

/// Keeps other processes that ask for the folder waiting, until the result is dropped. Some file systems have no locks.
pub fn lock(folder: &Path) -> Option<File> {
    let file = File::open(folder).ok()?;
    rustix::fs::flock(&file, rustix::fs::FlockOperation::LockExclusive).ok().map(|()| file)
}

fn cannot_write(path: &Path, cause: &io::Error) -> Error {
    use io::ErrorKind::*;
    let remedy = match cause.kind() {
        StorageFull | QuotaExceeded | FileTooLarge => "make room, or write elsewhere",
        IsADirectory => "name a file",
        _ => "check that the folder exists, and is writable",
    };
    let cause = if cause.kind() == NotFound { "there is no such folder".to_owned() } else { cause.kind().to_string() };
    Error::of(ErrorKind::Io, format!("cannot write {}: {cause}", path.display())).remedy(remedy)
}
