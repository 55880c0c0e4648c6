//! The error for an import that has no file, with the file that the user may have had in mind.

use std::path::PathBuf;

use super::locate::{CATALOG, Import};
use super::neighbours::Neighbours;
use crate::error::{Error, ErrorKind};
use crate::iri;
use crate::remedy::{Remedy, Setting};
use crate::syntax::read::closure::Member;

pub fn error(Import { iri, place, dead_ends, .. }: &Import, importer: &Member, neighbours: &mut Neighbours) -> Error {
    let mut cause = format!("the import <{iri}> was not found, and dlfol never uses the network");
    dead_ends.iter().for_each(|dead_end| cause += &format!("; {dead_end}"));
    let import = |file: String| Setting::Import { iri: iri.clone(), file };
    let mut remedy = Remedy::from(format!("put the file into the same folder, list it in {CATALOG}, pass "))
        + import("FILE".to_owned());
    if let Some((file, header)) = namesake(iri, importer, neighbours) {
        let file = file.display();
        cause += &match header.as_ref().map(|header| (header.claims(iri), header.iri())) {
            Some((true, _)) => format!("; {file} has that IRI, but no catalog lists it"),
            Some((false, Some(own))) => format!("; {file} has the name, but not the IRI: it is <{own}>"),
            Some((false, None)) => format!("; {file} has the name, but no IRI"),
            None => format!("; {file} has the name, but is no OWL, RDF or OBO: did its download fail?"),
        };
        if header.is_some() {
            remedy =
                Remedy::from(format!("if that is the file, list it in {CATALOG} or pass ")) + import(file.to_string());
        }
    }
    Error::of(ErrorKind::MissingImport, cause)
        .showing(place.clone())
        .remedy(remedy + ", or go on without it with " + Setting::IgnoreMissingImports)
}

/// A file that is named after the IRI, with its header: one that has the IRI in a folder below, or else any beside.
fn namesake(iri: &str, importer: &Member, neighbours: &mut Neighbours) -> Option<(PathBuf, Option<Member>)> {
    let folder = importer.folder().filter(|_| iri::is_absolute(iri))?;
    let mut below = neighbours.subfolders(folder).into_iter().flat_map(|folder| neighbours.namesakes(&folder, iri));
    let claimant = below.find(|(_, header)| header.as_ref().is_some_and(|header| header.claims(iri)));
    claimant.or_else(|| {
        neighbours.namesakes(folder, iri).into_iter().find(|(file, _)| Some(file) != importer.path.as_ref())
    })
}
