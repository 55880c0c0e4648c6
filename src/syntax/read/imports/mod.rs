//! Following imports to files, never on the network.
//!
//! The ways to find a file are tried from the surest to the least sure, each on all open imports before the next. So a
//! guess is made only when every file that could make it needless has been read.

mod catalog;
mod locate;
mod messages;
mod missing;
mod neighbours;
mod reference;

use std::path::Path;

use rustc_hash::FxHashSet;

pub use locate::Locator;

use super::closure::{Closure, Member};
use super::read_text;
use crate::error::{Error, Result};
use crate::iri;
use locate::{Import, Target, Way};
use messages::push_once;

/// Reads all that `main` imports, directly or not, into the closure.
pub fn follow(main: Member, mut locator: Locator, ignores_missing: bool, closure: &mut Closure) -> Result<()> {
    let mut open = admit(main, &mut locator);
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
                    let text = read_text(&file, &mut closure.ontology.warnings)?;
                    open.extend(admit(closure.parse(&file.to_string_lossy(), text, Some(&file), None)?, &mut locator));
                    locator.members.len() - 1
                }
            };
            if way == Way::Told {
                locator.warn_of_stale_entry(&import, member);
            }
        }
        next = if locator.members.len() > known { 0 } else { next + 1 };
    }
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
    closure.ontology.warnings.append(&mut locator.warnings);
    closure.ontology.notes.append(&mut locator.notes);
    Ok(())
}

/// Takes in a document that has been read, and gives its imports. The vocabulary of OWL itself needs no file.
fn admit(member: Member, locator: &mut Locator) -> Vec<Import> {
    let importer = locator.members.len();
    let is_standard = |import: &str| {
        iri::STANDARD_PREFIXES.iter().any(|(_, namespace)| reference::stem(namespace) == reference::stem(import))
    };
    let imports = member.imports.iter().filter(|(iri, _)| !is_standard(iri));
    let imports = imports
        .map(|(iri, place)| Import { iri: iri.clone(), importer, place: place.clone(), dead_ends: Vec::new() })
        .collect();
    locator.add(member);
    imports
}
