//! Files in memory, for a target without a disk. The working folder is the root, and there are no links.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io;
use std::path::{Component, Path, PathBuf};

thread_local!(static FILES: RefCell<BTreeMap<PathBuf, Vec<u8>>> = const { RefCell::new(BTreeMap::new()) });

/// Makes these the only files that there are. It exists on WebAssembly alone, where no disk can be read.
pub fn set_files(files: impl IntoIterator<Item = (PathBuf, Vec<u8>)>) {
    FILES.set(files.into_iter().map(|(path, bytes)| (absolute(&path), bytes)).collect());
}

pub fn absolute(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::from("/"), |mut whole, component| {
        match component {
            Component::Normal(name) => whole.push(name),
            Component::ParentDir => _ = whole.pop(),
            Component::Prefix(_) | Component::RootDir | Component::CurDir => {}
        }
        whole
    })
}

pub fn read_up_to(path: &Path, limit: u64) -> io::Result<Vec<u8>> {
    let head = |bytes: &Vec<u8>| bytes[..(bytes.len() as u64).min(limit) as usize].to_vec();
    FILES.with_borrow(|files| files.get(&absolute(path)).map(head)).ok_or(io::ErrorKind::NotFound.into())
}

pub fn size(path: &Path) -> Option<u64> {
    FILES.with_borrow(|files| files.get(&absolute(path)).map(|bytes| bytes.len() as u64))
}

pub fn names_in(folder: &Path) -> impl Iterator<Item = OsString> + use<> {
    let folder = absolute(folder);
    let first = |path: &PathBuf| Some(path.strip_prefix(&folder).ok()?.iter().next()?.to_owned());
    FILES.with_borrow(|files| BTreeSet::from_iter(files.keys().filter_map(first))).into_iter()
}

pub fn is_folder(path: &Path) -> bool {
    names_in(path).next().is_some()
}

pub fn canonical(path: &Path) -> Option<PathBuf> {
    (size(path).is_some() || is_folder(path)).then(|| absolute(path))
}

/// Nothing is written here, so no input needs protection.
#[cfg(target_family = "wasm")]
pub fn note_input(_: &Path) {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_found_under_each_of_its_paths() {
        set_files([("main.dl", "A"), ("lib/deep/x.dl", "B ⊑ C")].map(|(path, text)| (path.into(), text.into())));
        for path in ["lib/deep/x.dl", "/lib/deep/x.dl", "./lib/../lib/deep/x.dl", "../lib/deep/x.dl"].map(Path::new) {
            assert_eq!((canonical(path), size(path)), (Some("/lib/deep/x.dl".into()), Some(7)));
            assert_eq!(read_up_to(path, 2).unwrap(), b"B ");
        }
        assert_eq!(Vec::from_iter(names_in(Path::new(""))), ["lib", "main.dl"]);
        assert_eq!(["lib", "li", "main.dl"].map(|path| is_folder(Path::new(path))), [true, false, false]);
        assert!(read_up_to(Path::new("lib"), 9).is_err() && canonical(Path::new("x.dl")).is_none());
    }
}
