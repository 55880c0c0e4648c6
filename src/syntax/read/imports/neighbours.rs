//! Looking into the files of a folder for the one that has an IRI.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::named::{self, glance};
use super::reference::{self, normalized};
use crate::error::Document;
use crate::files::{self, names_in};
use crate::ontology::Ontology;
use crate::syntax::read::closure::{self, Closure, Member};
use crate::syntax::read::{Syntax, line_ends};

const EXTENSIONS: [&str; 16] =
    ["owl", "rdf", "rdfs", "xml", "ttl", "n3", "nt", "nq", "trig", "jsonld", "json", "owx", "ofn", "omn", "obo", "gz"];
/// Once an IRI has a file, this many bytes of files with unrelated names are read to see whether it has two. That
/// covers a project's folder, and costs a fraction of a second in a folder of downloads.
const RIVAL_BYTES: u64 = 4 << 20;
/// About how much longer an ontology is than its gzipped file.
const COMPRESSION: u64 = 10;
/// So many folders below the importer's are looked into. A project has fewer, and a home folder may have far more.
const MAX_SUBFOLDERS: usize = 50;

struct Neighbour {
    path: PathBuf,
    identity: PathBuf,
    stem: String,
    bytes: u64,
}

#[derive(Default)]
pub struct Neighbours {
    /// The files of each folder that may be ontologies, the smallest first.
    folders: FxHashMap<PathBuf, Vec<Neighbour>>,
    /// By identity. `None` for what is no ontology, which is no error: nobody asked for that file.
    headers: FxHashMap<PathBuf, Option<Member>>,
    rival_bytes: u64,
    /// The folders in which all files have been looked into.
    indexed: FxHashSet<PathBuf>,
    /// For each normalized IRI, those of these folders in which a file claims it.
    claims: FxHashMap<String, Vec<PathBuf>>,
    subfolders: FxHashMap<PathBuf, Vec<PathBuf>>,
}

impl Neighbours {
    /// Spares a file that has been read a second reading.
    pub fn remember(&mut self, identity: PathBuf, member: &Member) {
        self.headers.insert(identity, Some(member.clone()));
    }

    /// The files in `folder` that claim `iri` and that `fits` accepts. `has_file` says that one is known already.
    pub fn claimants(
        &mut self,
        folder: &Path,
        iri: &str,
        has_file: bool,
        fits: impl Fn(&Member) -> bool,
    ) -> Vec<PathBuf> {
        if self.is_indexed(folder) && self.indexed_folders_with(iri).iter().all(|other| other != folder) {
            return Vec::new();
        }
        let files = self.folders.entry(folder.to_owned()).or_insert_with(|| list(folder));
        let wanted = stem(Path::new(&reference::file_name(iri)));
        let (alike, unrelated): (Vec<_>, Vec<_>) = files.iter().partition(|file| file.stem.contains(&wanted));
        let mut found = Vec::new();
        for (i, file) in alike.iter().chain(&unrelated).enumerate() {
            if i >= alike.len() && (has_file || !found.is_empty()) && !self.headers.contains_key(&file.identity) {
                if self.rival_bytes + file.bytes > RIVAL_BYTES {
                    continue;
                }
                self.rival_bytes += file.bytes;
                if !may_mention(&file.path, iri) {
                    continue;
                }
            }
            let header = self.headers.entry(file.identity.clone()).or_insert_with(|| header(&file.path));
            if header.as_ref().is_some_and(|header| header.claims(iri) && fits(header)) {
                found.push(file.path.clone());
            }
        }
        if files.iter().all(|file| self.headers.contains_key(&file.identity)) && self.indexed.insert(folder.to_owned())
        {
            let headers = files.iter().filter_map(|file| self.headers[&file.identity].as_ref());
            for iri in headers.flat_map(|header| &header.iris) {
                self.claims.entry(normalized(iri).into_owned()).or_default().push(folder.to_owned());
            }
        }
        found.sort();
        found
    }

    pub fn is_indexed(&self, folder: &Path) -> bool {
        self.indexed.contains(folder)
    }

    pub fn indexed_folders_with(&self, iri: &str) -> &[PathBuf] {
        self.claims.get(&*normalized(iri)).map_or(&[], Vec::as_slice)
    }

    /// The first folders below this one.
    pub fn subfolders(&mut self, folder: &Path) -> Vec<PathBuf> {
        let list = || {
            let names = names_in(folder).filter(|name| !name.to_string_lossy().starts_with('.'));
            let folders =
                BTreeSet::from_iter(names.map(|name| folder.join(name)).filter(|path| files::is_folder(path)));
            folders.into_iter().take(MAX_SUBFOLDERS).collect()
        };
        self.subfolders.entry(folder.to_owned()).or_insert_with(list).clone()
    }

    /// The files in `folder` that are named as the last segment of `iri` but for the extension, with their headers.
    pub fn namesakes(&mut self, folder: &Path, iri: &str) -> Vec<(PathBuf, Option<Member>)> {
        let files = self.folders.entry(folder.to_owned()).or_insert_with(|| list(folder));
        let wanted = stem(Path::new(&reference::file_name(iri)));
        let with_header = |file: &Neighbour| {
            let header = self.headers.entry(file.identity.clone()).or_insert_with(|| header(&file.path));
            (file.path.clone(), header.clone())
        };
        files.iter().filter(|file| file.stem == wanted).map(with_header).collect()
    }
}

/// The name of a file without its extension, in small letters.
fn stem(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let name = name.trim_end_matches(".gz");
    name.rsplit_once('.')
        .filter(|(_, extension)| EXTENSIONS.contains(extension))
        .map_or(name, |(stem, _)| stem)
        .to_owned()
}

fn list(folder: &Path) -> Vec<Neighbour> {
    let neighbour = |path: PathBuf| {
        let extension = path.extension().map(|extension| extension.to_string_lossy().to_lowercase());
        let is_likely = extension.as_deref().is_none_or(|extension| EXTENSIONS.contains(&extension));
        let size = files::size(&path).filter(|_| is_likely)?;
        let bytes = if extension.as_deref() == Some("gz") { size * COMPRESSION } else { size };
        Some(Neighbour { identity: reference::identity(&path), stem: stem(&path), path, bytes })
    };
    let mut files: Vec<_> = names_in(folder).map(|name| folder.join(name)).filter_map(neighbour).collect();
    files.sort_by(|a, b| (a.bytes, &a.path).cmp(&(b.bytes, &b.path)));
    files
}

/// Whether the file has the word that the last segment of `iri` begins with. To search is much cheaper than to parse.
fn may_mention(file: &Path, iri: &str) -> bool {
    let name = reference::file_name(iri);
    let word = name.split(|c: char| !c.is_ascii_alphanumeric()).next().unwrap_or_default();
    glance(file).is_some_and(|text| text.contains(word))
}

/// A file with a mistake after its header still has that header: the user is better told of the mistake than that the
/// import is missing.
fn header(file: &Path) -> Option<Member> {
    let name = file.to_string_lossy();
    let closure::Prepared { text, syntax, .. } = closure::prepared(&name, glance(file)?, None)
        .ok()
        .filter(|it| !matches!(it.syntax, Syntax::Dl | Syntax::Tptp | Syntax::Clif))?;
    let document = Document { name: &name, text: &text };
    Some(Member::new(document, Some(file), Closure::default().read(document, Some(file), syntax, false).0))
}

/// The one file that is named as the last segment of `iri`, else the one that is but for its extension.
pub fn named_after<'f>(iri: &str, files: &'f [PathBuf]) -> Option<&'f PathBuf> {
    let name = reference::file_name(iri);
    let only = |fits: &dyn Fn(&Path) -> bool| {
        let mut fitting = files.iter().filter(|file| fits(file));
        fitting.next().filter(|_| fitting.next().is_none())
    };
    only(&|file| file.file_name().is_some_and(|own| *own == *name))
        .or_else(|| only(&|file| stem(file) == stem(Path::new(&name))))
}

/// Whether the files have the same logical axioms and imports, as one ontology has when it is saved in two syntaxes.
pub fn say_the_same(files: &[PathBuf]) -> bool {
    let mut vocabulary = Default::default();
    let mut content = |file: &PathBuf| {
        let ontology = Ontology { vocabulary: std::mem::take(&mut vocabulary), ..Ontology::default() };
        let mut closure = Closure::new(ontology);
        let prepared = named::ontology(file, glance(file)?)?;
        let member = closure.parse(&file.to_string_lossy(), prepared, Some(file)).ok()?;
        let ontology = closure.finish(false).ok()?;
        let axioms: BTreeSet<_> = ontology.axioms.iter().map(|axiom| axiom.sorted().into_owned()).collect();
        let imports: BTreeSet<_> = member.imports.into_iter().map(|(iri, _)| iri).collect();
        vocabulary = ontology.vocabulary;
        Some((axioms, imports, ontology.unsupported.len()))
    };
    let are_copies = files.windows(2).all(|pair| are_copies(&pair[0], &pair[1]));
    are_copies
        || content(&files[0]).is_some_and(|first| files[1..].iter().all(|file| content(file).as_ref() == Some(&first)))
}

fn are_copies(first: &Path, second: &Path) -> bool {
    let text = |file| glance(file).map(line_ends::normalized);
    text(first).is_some_and(|first| Some(first) == text(second))
}

impl Member {
    pub fn is_copy_of(&self, file: &Path) -> bool {
        self.path.as_ref().is_some_and(|path| are_copies(path, file))
    }
}
