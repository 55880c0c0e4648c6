//! Following imports to files, never on the network.
//!
//! The ways to find a file are tried from the surest to the least sure, each on all open imports before the next. So a
//! guess is made only when every file that could make it needless has been read.

mod catalog;
mod locate;
mod messages;
mod missing;
mod named;
mod neighbours;
mod reference;

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

pub use locate::Locator;

use super::closure::{self, Closure, Member};
use super::rule_editor;
use crate::error::{Error, ErrorKind, Result};
use crate::iri;
use crate::remedy::{Remedy, Setting};
use locate::{Import, Target, Way};
use messages::push_once;

/// Reads all that `main` imports, directly or not, into the closure. The `further` files count as its imports.
pub fn follow(
    main: Member,
    further: &[PathBuf],
    mut locator: Locator,
    ignores_missing: bool,
    closure: &mut Closure,
) -> Result<()> {
    let mut open = admit(main, &mut locator);
    for file in further {
        let mut known = locator.members.iter().filter_map(|member| member.path.as_deref());
        if !known.any(|path| reference::identity(path) == reference::identity(file)) {
            crate::files::note_input(file);
            let name = file.to_string_lossy();
            let prepared = closure::prepared(&name, closure.decoded(file)?, None)?;
            open.extend(admit(closure.parse(&name, prepared, Some(file))?, &mut locator));
        }
    }
    let mut next = 0;
    while let Some(&way) = Way::ALL.get(next) {
        let known = locator.members.len();
        for mut import in std::mem::take(&mut open) {
            let may_be_needless = way == Way::Loose && locator.members.len() > known;
            let target = if may_be_needless { None } else { locator.locate(way, &mut import)? };
            let member = match target {
                None => {
                    open.push(import);
                    continue;
                }
                Some(Target::Read(member)) => member,
                Some(Target::File(file)) => {
                    open.extend(admit(read(&file, &import, locator.is_given(&file), closure)?, &mut locator));
                    locator.members.len() - 1
                }
            };
            if way == Way::Told {
                locator.warn_of_stale_entry(&import, member);
            }
        }
        next = if locator.members.len() > known { 0 } else { next + 1 };
    }
    let holders = locator.members.iter().flat_map(|member| member.described.iter().map(move |iri| (iri, member)));
    let holders = FxHashMap::from_iter(holders.map(|(iri, member)| (reference::normalized(iri), &member.name)));
    open.retain(|Import { iri, .. }| {
        let Some(name) = holders.get(&reference::normalized(iri)) else { return true };
        push_once(&mut locator.notes, format!("no file has the IRI <{iri}>, so what {name} holds is taken for it"));
        false
    });
    // A relative name is one import for each folder.
    let mut seen = FxHashSet::default();
    open.retain(|import| {
        let folder = locator.members[import.importer].folder().filter(|_| !iri::is_absolute(&import.iri));
        seen.insert((import.iri.clone(), folder.map(Path::to_owned)))
    });
    if !ignores_missing {
        let errors = open
            .iter()
            .map(|import| missing::error(import, &locator.members[import.importer], &mut locator.neighbours));
        Error::every(errors.collect())?;
    }
    for import in open {
        import.dead_ends.into_iter().for_each(|dead_end| push_once(&mut locator.warnings, dead_end));
        closure.ontology.missing_imports.push(import.iri);
    }
    let imported = locator.members[1..].iter().filter_map(|it| Some((it.path.as_deref()?, it.name.clone())));
    closure.ontology.imported = imported.map(|(path, name)| (reference::identity(path), name)).collect();
    closure.ontology.unused_imports = locator.unused();
    let main_folder = locator.members[0].folder().unwrap_or(Path::new(""));
    closure.ontology.notes.extend(named::note_on_outside(main_folder, locator.named_files()));
    closure.ontology.warnings.append(&mut locator.warnings);
    closure.ontology.notes.append(&mut locator.notes);
    Ok(())
}

/// A file that the user has given is read whatever it is, as the main file is.
fn read(file: &Path, import: &Import, is_given: bool, closure: &mut Closure) -> Result<Member> {
    crate::files::note_input(file);
    let (name, text) = (file.to_string_lossy(), closure.decoded(file)?);
    let prepared = match is_given {
        true => closure::prepared(&name, text, None)?,
        false => named::ontology(file, text).ok_or_else(|| {
            let remedy = Remedy::from("did its download fail? To read it all the same, pass ")
                + Setting::Import { iri: import.iri.clone(), file: name.to_string() };
            Error::of(
                ErrorKind::MissingImport,
                format!("the import <{}> leads to {name}, which is no ontology", import.iri),
            )
            .showing(import.place.clone())
            .remedy(remedy)
        })?,
    };
    closure.parse(&name, prepared, Some(file))
}

/// Takes in a document that has been read, and gives its imports. The vocabularies of OWL and SWRL need no file.
fn admit(member: Member, locator: &mut Locator) -> Vec<Import> {
    let importer = locator.members.len();
    let is_standard = |import: &str| {
        let mut namespaces = iri::STANDARD_PREFIXES.iter().map(|it| it.1).chain([iri::SWRL_BUILT_INS]);
        namespaces.any(|namespace| reference::stem(namespace) == reference::stem(import))
            || (rule_editor::is_vocabulary(import) && locator.given(import).is_none())
    };
    let imports = member.imports.iter().filter(|(iri, _)| !is_standard(iri));
    let imports = imports
        .map(|(iri, place)| Import {
            iri: iri.clone(),
            importer,
            place: place.clone(),
            dead_ends: Vec::new(),
            tried: 0,
        })
        .collect();
    locator.add(member);
    imports
}
