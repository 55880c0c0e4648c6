//! `REV:PATH`: a file as git has it, with the imports and catalogs of that revision.
//!
//! The files are copied out of the repository by its plumbing, which runs no filter and fetches nothing.

use std::ffi::OsStr;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};

use super::Reading;
use crate::error::{Error, ErrorKind, Result};
use crate::iri;
use crate::ontology::{Name, Ontology};

pub struct Revision {
    /// As it was typed.
    name: String,
    /// The top of the work tree.
    top: PathBuf,
    /// The mode, the object and the path of each file.
    files: Vec<(String, String, PathBuf)>,
    main: PathBuf,
}

fn git(folder: &Path, arguments: &[&str]) -> Command {
    let mut git = Command::new("git");
    // A partial clone would fetch what it lacks.
    git.env("GIT_NO_LAZY_FETCH", "1").env("GIT_ALLOW_PROTOCOL", "none").current_dir(folder).args(arguments);
    git.stdin(Stdio::null()).stderr(Stdio::null());
    git
}

fn output(folder: &Path, arguments: &[&str]) -> Option<Vec<u8>> {
    git(folder, arguments).output().ok().filter(|it| it.status.success()).map(|it| it.stdout)
}

/// The path without `.` and `..`, unless it leads out of where it starts.
fn within(path: &Path) -> Option<PathBuf> {
    path.components().try_fold(PathBuf::new(), |mut inside, part| match part {
        Component::Normal(name) => Some(inside.join(name)),
        Component::CurDir => Some(inside),
        Component::ParentDir => inside.pop().then_some(inside),
        Component::RootDir | Component::Prefix(_) => None,
    })
}

impl Revision {
    /// `None` unless the argument could be `REV:PATH`, and the working folder is in a repository.
    pub fn of(argument: &str) -> Option<Result<Revision>> {
        let (name, path) = argument.split_once(':')?;
        let is_word = !name.is_empty() && !name.starts_with('-') && !name.contains(' ');
        (is_word && !path.is_empty() && !path.starts_with([' ', '/', '\\'])).then_some(())?;
        let here = std::env::current_dir().ok()?;
        let top = PathBuf::from(OsStr::from_bytes(output(&here, &["rev-parse", "--show-toplevel"])?.trim_ascii_end()));
        let error = |cause, remedy| Some(Err(Error::of(ErrorKind::Io, cause).remedy(remedy)));
        let Some(listing) = output(&top, &["ls-tree", "-r", "-z", name]) else {
            let cause = format!("cannot read {argument}: there is no such file, and git has no revision `{name}`");
            return error(cause, "check the path, or fetch the revision; a shallow clone has only its own");
        };
        let files = Vec::from_iter(listing.split(|&byte| byte == 0).filter_map(|entry| {
            let (fields, path) = entry.split_at(entry.iter().position(|&byte| byte == b'\t')?);
            let [mode, "blob", object] = Vec::from_iter(str::from_utf8(fields).ok()?.split(' '))[..] else {
                return None;
            };
            Some((mode.to_owned(), object.to_owned(), within(Path::new(OsStr::from_bytes(&path[1..])))?))
        }));
        // Git takes the path from the top unless it begins with a dot. People also mean it from where they are.
        let from_here = here.strip_prefix(&top).ok().and_then(|folder| within(&folder.join(path)));
        let from_top = within(Path::new(path)).filter(|_| !path.starts_with("./"));
        match from_top.into_iter().chain(from_here).find(|main| files.iter().any(|it| it.2 == *main)) {
            Some(main) => Some(Ok(Revision { name: name.to_owned(), top, files, main })),
            None => error(
                format!("the revision `{name}` has no file {path}"),
                "check the path, which starts at the top of the repository",
            ),
        }
    }

    /// Copies these files into the folder. Links come last, so that nothing is written through one.
    fn copy(&self, is_wanted: impl Fn(&Path) -> bool, folder: &Path) -> std::io::Result<()> {
        let mut child =
            git(&self.top, &["cat-file", "--batch"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (mut requests, replies) = child.stdin.take().zip(child.stdout.take()).expect("both are piped");
        let (mut replies, mut links) = (BufReader::new(replies), Vec::new());
        for (mode, object, path) in self.files.iter().filter(|it| is_wanted(&it.2)) {
            writeln!(requests, "{object}")?;
            let mut header = String::new();
            replies.read_line(&mut header)?;
            let Some(size) = header.split_whitespace().nth(2).and_then(|size| size.parse().ok()) else { continue };
            let (target, mut content) = (folder.join(path), replies.by_ref().take(size));
            std::fs::create_dir_all(target.parent().unwrap_or(folder))?;
            if mode == "120000" {
                links.push((std::io::read_to_string(content)?, target));
            } else {
                std::io::copy(&mut content, &mut std::fs::File::create(target)?)?;
            }
            replies.read_line(&mut header)?;
        }
        drop(requests);
        child.wait()?;
        links.retain(|(_, link)| link.symlink_metadata().is_err());
        links.into_iter().try_for_each(|(original, link)| std::os::unix::fs::symlink(original, link))
    }

    /// Reads the file, in the names of `first` if there is one. A repository may hold large releases, so the whole of it
    /// is copied only if the file's own folder does not do.
    pub fn read(&self, reading: &Reading, first: Option<&Ontology>) -> Result<Ontology> {
        let own = self.main.parent().unwrap_or(Path::new(""));
        let is_near = |path: &Path| path.starts_with(own) || path.extension().is_some_and(|it| it == "xml");
        match self.read_part(&is_near, reading, first) {
            Ok(ontology) if ontology.missing_imports.is_empty() => Ok(ontology),
            _ if self.files.iter().any(|it| !is_near(&it.2)) => self.read_part(&|_| true, reading, first),
            outcome => outcome,
        }
    }

    fn read_part(
        &self,
        is_wanted: &dyn Fn(&Path) -> bool,
        reading: &Reading,
        first: Option<&Ontology>,
    ) -> Result<Ontology> {
        let failure = |cause| Error::of(ErrorKind::Io, format!("cannot copy the revision `{}`: {cause}", self.name));
        let temporary = tempfile::tempdir().map_err(failure)?;
        let folder = temporary.path().canonicalize().map_err(failure)?;
        // It marks how far imports may be looked for.
        std::fs::create_dir(folder.join(".git")).and_then(|()| self.copy(is_wanted, &folder)).map_err(failure)?;
        let mut reading = reading.clone();
        for file in
            reading.imports.iter_mut().map(|it| &mut it.1).chain(&mut reading.catalogs).chain(&mut reading.further)
        {
            let inside = file.canonicalize().ok().and_then(|it| Some(it.strip_prefix(&self.top).ok()?.to_owned()));
            if let Some(inside) = inside.filter(|inside| self.files.iter().any(|it| it.2 == *inside)) {
                *file = folder.join(inside);
            }
        }
        let (main, copy, name) = (folder.join(&self.main), format!("{}/", folder.display()), format!("{}:", self.name));
        let read = first.map_or_else(|| reading.file(&main), |first| reading.file_beside(first, &main));
        let mut ontology = read.map_err(|error| error.replacing(&copy, &name))?;
        let texts = ontology.files.iter_mut().chain(&mut ontology.warnings).chain(&mut ontology.notes);
        texts
            .chain(ontology.imported.iter_mut().map(|it| &mut it.1))
            .for_each(|text| *text = text.replace(&copy, &name));
        ontology.edit_arguments = None;
        rebase(&mut ontology, &iri::of_file(&folder), &iri::of_file(&self.top));
        Ok(ontology)
    }
}

/// A name with a relative IRI is the one that it would be in the work tree.
fn rebase(ontology: &mut Ontology, copy: &str, top: &str) {
    let vocabulary = &mut ontology.vocabulary;
    let mut renamed = rustc_hash::FxHashMap::<Name, Name>::default();
    for old in vocabulary.all() {
        let Some(iri) = vocabulary.iri(old).strip_prefix(copy).map(|rest| [top, rest].concat()) else { continue };
        let new = vocabulary.intern(&iri);
        vocabulary.kinds(old).iter().for_each(|kind| vocabulary.declare(new, kind));
        vocabulary
            .all_labels(old)
            .to_vec()
            .iter()
            .for_each(|it| vocabulary.add_label(new, it.property, it.as_written(), &it.language));
        vocabulary.undeclare(old);
        renamed.insert(old, new);
    }
    let rename = |name| renamed.get(&name).copied().unwrap_or(name);
    ontology.all_axioms().take_while(|_| !renamed.is_empty()).for_each(|axiom| axiom.rename_all(rename));
    ontology.declarations.iter_mut().for_each(|(name, _)| *name = rename(*name));
}
