//! The ways to find the file for one import.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::catalog::{Catalogs, Family};
use super::messages::push_once;
use super::neighbours::{self, Neighbours};
use super::reference;
use crate::error::{Error, ErrorKind, Excerpt, Result};
use crate::iri;
use crate::remedy::{Remedy, Setting};
use crate::syntax::read::closure::Member;
use crate::text::listed;

/// The name that Protégé gives a catalog, and that ROBOT looks for.
pub const CATALOG: &str = "catalog-v001.xml";
/// The index of the document that the user named.
const MAIN: usize = 0;

/// An import whose file is not known yet.
pub struct Import {
    pub iri: String,
    /// An index into the members.
    pub importer: usize,
    pub place: Excerpt,
    /// What catalogs said of it that led to no file.
    pub dead_ends: Vec<String>,
    /// How many of the ways have failed for good. Only the first two can, since no later document bears on them.
    pub tried: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Way {
    /// A flag, a catalog or the import itself says where the file is.
    Told,
    /// A file beside the importer has the IRI.
    Beside,
    /// A file that was read has the IRI, or the folder of another leads to one, or a catalog in a folder above.
    Elsewhere,
    /// One of the above holds of the IRI with another closing `#` or `/`.
    Loose,
}

impl Way {
    pub const ALL: [Way; 4] = [Way::Told, Way::Beside, Way::Elsewhere, Way::Loose];
}

#[derive(PartialEq)]
pub enum Target {
    /// An index into the members.
    Read(usize),
    File(PathBuf),
}

#[derive(Default)]
pub struct Locator<'a> {
    /// The files that the user gave for imported IRIs.
    given_files: &'a [(String, PathBuf)],
    given_catalogs: &'a [PathBuf],
    pub members: Vec<Member>,
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
    /// The index of each member, by the identity of its file.
    files: FxHashMap<PathBuf, usize>,
    /// The members that claim each normalized IRI.
    claims: FxHashMap<String, Vec<usize>>,
    /// The folders of the members that import something.
    folders: FxHashSet<PathBuf>,
    /// Those of them that may have a file that has not been looked into.
    unindexed_folders: Vec<PathBuf>,
    /// The catalogs in them.
    folder_catalogs: Vec<PathBuf>,
    /// The catalogs in the folders above each folder, the nearest first.
    catalogs_above: FxHashMap<PathBuf, Vec<PathBuf>>,
    /// The given IRIs that an import has asked for.
    used: FxHashSet<&'a str>,
    catalogs: Catalogs,
    pub neighbours: Neighbours,
}

fn catalog_in(folder: Option<&Path>) -> Option<PathBuf> {
    Some(folder?.join(CATALOG)).filter(|catalog| crate::files::is_file(catalog))
}

impl<'a> Locator<'a> {
    pub fn new(given_files: &'a [(String, PathBuf)], given_catalogs: &'a [PathBuf]) -> Result<Self> {
        let mut catalogs = Catalogs::default();
        given_catalogs.iter().try_for_each(|catalog| catalogs.check(catalog))?;
        Ok(Locator { given_files, given_catalogs, catalogs, ..Locator::default() })
    }

    pub fn add(&mut self, member: Member) {
        let is_copy = |other: &Member| member.path.as_ref().is_some_and(|path| other.is_copy_of(path));
        if let Some(iri) = member.iri().filter(|iri| iri::is_absolute(iri))
            && let Some(other) = self
                .claiming(iri)
                .iter()
                .map(|&i| &self.members[i])
                .find(|other| other.iri() == Some(iri) && !is_copy(other))
        {
            self.warnings
                .push(format!("{} and {} both have the IRI <{iri}>, and both are read", other.name, member.name));
        }
        if let Some(identity) = member.path.as_deref().map(reference::identity) {
            self.neighbours.remember(identity.clone(), &member);
            self.files.insert(identity, self.members.len());
        }
        for iri in &member.iris {
            self.claims.entry(reference::normalized(iri).into_owned()).or_default().push(self.members.len());
        }
        if let Some(folder) = member.folder().filter(|_| !member.imports.is_empty())
            && self.folders.insert(folder.to_owned())
        {
            self.unindexed_folders.push(folder.to_owned());
            self.folder_catalogs.extend(catalog_in(Some(folder)));
        }
        self.members.push(member);
    }

    /// The members that claim the IRI.
    fn claiming(&self, iri: &str) -> &[usize] {
        self.claims.get(&*reference::normalized(iri)).map_or(&[], Vec::as_slice)
    }

    pub fn is_given(&self, file: &Path) -> bool {
        self.given_files.iter().any(|(_, given)| given == file)
    }

    /// The given IRIs whose files no import has led to.
    pub fn unused(&self) -> Vec<String> {
        let is_read = |file: &Path| self.files.contains_key(&reference::identity(file));
        let unused = self.given_files.iter().filter(|(iri, file)| !self.used.contains(&**iri) && !is_read(file));
        unused.map(|(iri, _)| iri.clone()).collect()
    }

    /// The files that have been read although the user has not named them.
    pub fn named_files(&self) -> impl Iterator<Item = PathBuf> {
        let imports = self.members[MAIN + 1..].iter().filter_map(|member| member.path.as_ref());
        let catalogs = self.catalogs.in_use().filter(|catalog| !self.given_catalogs.contains(catalog));
        let contexts = self.members.iter().flat_map(|member| &member.contexts);
        imports.filter(|file| !self.is_given(file)).chain(catalogs).chain(contexts).cloned()
    }

    pub fn locate(&mut self, way: Way, import: &mut Import) -> Result<Option<Target>> {
        if (way as usize) < import.tried {
            return Ok(None);
        }
        import.tried = import.tried.max((way as usize + 1).min(Way::Elsewhere as usize));
        let target = self.find(way, &import.iri.clone(), import)?;
        if let Some(name) = target.as_ref().map(|target| self.name(target)) {
            for dead_end in &import.dead_ends {
                push_once(&mut self.warnings, format!("{dead_end}; <{}> is read from {name}", import.iri));
            }
        }
        Ok(target)
    }

    /// A catalog may give a file with another IRI. If one beside the importer has the right IRI, that is suspect.
    pub fn warn_of_stale_entry(&mut self, import: &Import, member: usize) {
        let (iri, member) = (&import.iri, &self.members[member]);
        if !member.claims(iri)
            && self.given(iri).is_none()
            && let Some(folder) = self.members[import.importer].folder()
            && let Some(file) = self.neighbours.claimants(folder, iri, true, |file| !file.imports(iri)).first()
        {
            let (name, file) = (&member.name, file.display());
            push_once(&mut self.warnings, format!("<{iri}> is read from {name}, although {file} has that IRI"));
        }
    }

    pub fn given(&self, iri: &str) -> Option<&'a (String, PathBuf)> {
        self.given_files.iter().find(|(given, _)| reference::are_same(given, iri))
    }

    fn find(&mut self, way: Way, iri: &str, import: &mut Import) -> Result<Option<Target>> {
        match way {
            Way::Told => self.told(iri, import),
            Way::Beside => self.beside(iri, import),
            Way::Elsewhere => self.elsewhere(iri, import),
            Way::Loose => self.loose(import),
        }
    }

    fn target(&self, file: PathBuf) -> Target {
        self.files.get(&reference::identity(&file)).map_or(Target::File(file), |&member| Target::Read(member))
    }

    fn name(&self, target: &Target) -> String {
        match target {
            Target::Read(member) => self.members[*member].name.clone(),
            Target::File(file) => file.to_string_lossy().into_owned(),
        }
    }

    fn look_up(&mut self, catalogs: &[PathBuf], iri: &str, import: &mut Import) -> Result<Option<PathBuf>> {
        catalogs
            .iter()
            .find_map(|catalog| self.catalogs.file(catalog, iri, &mut import.dead_ends).transpose())
            .transpose()
    }

    /// Protégé and ROBOT use the main document's catalog for all imports, so it comes before the importer's.
    fn near_catalogs(&self, import: &Import) -> Vec<PathBuf> {
        let beside = [MAIN, import.importer].into_iter().filter_map(|member| catalog_in(self.members[member].folder()));
        self.given_catalogs.iter().cloned().chain(beside).collect()
    }

    fn told(&mut self, iri: &str, import: &mut Import) -> Result<Option<Target>> {
        if let Some((given, file)) = self.given(iri) {
            self.used.insert(given);
            return Ok(Some(self.target(file.clone())));
        }
        let folder = self.members[import.importer].folder();
        let local = folder.and_then(|folder| reference::existing_file(iri, folder));
        // A relative name means nothing outside its folder, so the catalog of another must not capture it.
        let is_relative = !iri::is_absolute(iri);
        let catalogs = if is_relative && local.is_some() {
            Vec::from_iter(catalog_in(folder))
        } else {
            self.near_catalogs(import)
        };
        let target = self.look_up(&catalogs, iri, import)?.or(local).map(|file| self.target(file));
        if is_relative || import.importer == MAIN || !self.members[MAIN].claims(iri) {
            return Ok(target);
        }
        // The user asks about this version of the ontology, which a cycle must not mix with another.
        if let Some(other @ Target::File(file)) = &target
            && !self.members[MAIN].is_copy_of(file)
        {
            let (main, other) = (&self.members[MAIN].name, self.name(other));
            push_once(
                &mut self.warnings,
                format!("<{iri}> is the IRI of {main} itself, so {other} is not read for it"),
            );
        }
        Ok(Some(Target::Read(MAIN)))
    }

    fn beside(&mut self, iri: &str, import: &mut Import) -> Result<Option<Target>> {
        let mut files = Vec::new();
        for catalog in self.near_catalogs(import) {
            files.extend(self.catalogs.files(&catalog, Family::Duplicate, iri, &mut Vec::new())?);
        }
        if let Some(folder) = self.members[import.importer].folder().map(Path::to_owned) {
            files.extend(self.claimants(&folder, iri, import));
        }
        self.choose(files, iri, import)
    }

    fn claimants(&mut self, folder: &Path, iri: &str, import: &Import) -> Vec<PathBuf> {
        let has_file = !self.claiming(iri).is_empty();
        // Where a file imports its own IRI, another that does so too is a copy of it, and not what it asks for.
        let is_own = self.members[import.importer].claims(iri);
        self.neighbours.claimants(folder, iri, has_file, |file| !(is_own && file.imports(&import.iri)))
    }

    /// One of the files that claim `iri`. It is an error if they differ and nothing speaks for one.
    fn choose(&mut self, mut files: Vec<PathBuf>, iri: &str, import: &Import) -> Result<Option<Target>> {
        let mut seen = FxHashSet::default();
        files.retain(|file| {
            seen.insert(reference::identity(file)) && self.target(file.clone()) != Target::Read(import.importer)
        });
        let is_read = |file: &&PathBuf| matches!(self.target(file.to_path_buf()), Target::Read(_));
        let names = listed(&files.iter().map(|file| file.to_string_lossy()).collect::<Vec<_>>(), "and");
        let chosen = match neighbours::named_after(iri, &files).or(files.iter().find(is_read)) {
            _ if files.len() < 2 => files.first(),
            Some(file) => {
                let remedy = format!("--import '{iri}=FILE' chooses another");
                push_once(
                    &mut self.warnings,
                    format!("{names} have the IRI <{iri}>; {} is read; {remedy}", file.display()),
                );
                Some(file)
            }
            None if neighbours::say_the_same(&files) => files.first(),
            None => {
                let error =
                    Error::of(ErrorKind::MissingImport, format!("the import <{iri}> could be {names}, which differ"));
                let remedy = Remedy::from(format!("choose one in {CATALOG}, or with "))
                    + Setting::Import { iri: iri.to_string(), file: "FILE".to_owned() };
                return Err(error.showing(import.place.clone()).remedy(remedy));
            }
        };
        Ok(chosen.map(|file| self.target(file.clone())))
    }

    fn elsewhere(&mut self, iri: &str, import: &mut Import) -> Result<Option<Target>> {
        if !iri::is_absolute(iri) {
            return self.above(iri, import);
        }
        if let Some(&member) = self.claiming(iri).iter().find(|&&member| member != import.importer) {
            return Ok(Some(Target::Read(member)));
        }
        if let Some(file) = self.look_up(&self.folder_catalogs.clone(), iri, import)? {
            return Ok(Some(self.target(file)));
        }
        self.unindexed_folders.retain(|folder| !self.neighbours.is_indexed(folder));
        let indexed = self.neighbours.indexed_folders_with(iri).iter().filter(|&folder| self.folders.contains(folder));
        let folders = Vec::from_iter(indexed.chain(&self.unindexed_folders).cloned());
        let files = folders.iter().flat_map(|folder| self.claimants(folder, iri, import)).collect();
        let target =
            self.choose(files, iri, import)?.map_or_else(|| self.above(iri, import), |found| Ok(Some(found)))?;
        Ok(target.or(self.members[import.importer].claims(iri).then_some(Target::Read(import.importer))))
    }

    /// Projects keep one catalog at their root. Nobody asked for it, so a mistake in it is no error.
    fn above(&mut self, iri: &str, import: &mut Import) -> Result<Option<Target>> {
        let folders = [import.importer, MAIN].into_iter().filter_map(|member| self.members[member].folder());
        let mut catalogs = Vec::new();
        for folder in folders {
            let find = || reference::folders_above(folder).filter_map(|folder| catalog_in(Some(&folder))).collect();
            catalogs.extend_from_slice(self.catalogs_above.entry(folder.to_owned()).or_insert_with(find));
        }
        for catalog in catalogs {
            let target = match self.catalogs.file(&catalog, iri, &mut import.dead_ends) {
                Ok(Some(file)) => Some(self.target(file)),
                Ok(None) => {
                    let duplicates = self.catalogs.files(&catalog, Family::Duplicate, iri, &mut Vec::new());
                    self.choose(duplicates.unwrap_or_default(), iri, import)?
                }
                Err(error) => {
                    push_once(&mut import.dead_ends, format!("{} was not used: {}", catalog.display(), error.cause()));
                    None
                }
            };
            if target.is_some() {
                push_once(
                    &mut self.notes,
                    format!("imports were found through {}, in a folder above", catalog.display()),
                );
                return Ok(target);
            }
        }
        Ok(None)
    }

    /// With or without `#`, an IRI names one document. With or without `/` it may name two, and it does if the importer
    /// has the other IRI itself, or imports that too.
    fn loose(&mut self, import: &mut Import) -> Result<Option<Target>> {
        let (wanted, itself) = (import.iri.clone(), Target::Read(import.importer));
        let mut last_resort = None;
        for ending in ["", "#", "/", "/#"] {
            let iri = format!("{}{ending}", reference::stem(&wanted));
            let is_same_document = iri.trim_end_matches('#') == wanted.trim_end_matches('#');
            if iri == wanted || (!is_same_document && self.members[import.importer].imports(&iri)) {
                continue;
            }
            for way in [Way::Told, Way::Beside, Way::Elsewhere] {
                match self.find(way, &iri, import)? {
                    Some(target) if target != itself => return Ok(Some(self.taken_for(&wanted, &iri, target))),
                    Some(_) if is_same_document => last_resort = Some(iri.clone()),
                    _ => {}
                }
            }
        }
        Ok(last_resort.map(|iri| self.taken_for(&wanted, &iri, itself)))
    }

    fn taken_for(&mut self, wanted: &str, iri: &str, target: Target) -> Target {
        let note = format!("no file has the IRI <{wanted}>, so it is taken for <{iri}>, in {}", self.name(&target));
        push_once(&mut self.notes, note);
        target
    }
}
