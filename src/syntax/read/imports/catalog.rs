//! OASIS XML Catalogs 1.1, with the `duplicate:` entries of Protégé.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use quick_xml::events::{BytesStart, Event};
use quick_xml::name::ResolveResult;
use rustc_hash::{FxHashMap, FxHashSet};

use super::messages::push_once;
use super::reference::{self, normalized};
use crate::error::{Document, Error, Result, Span};
use crate::syntax::read::{read_text, xml};
use crate::text::percent_decode;

const NAMESPACE: &[u8] = b"urn:oasis:names:tc:entity:xmlns:xml:catalog";

/// The entries that a look-up heeds.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Uri,
    /// These are meant for the external entities of XML, but people list ontologies in them too.
    System,
    /// Protégé lists so the files that claim one IRI, and leaves the choice to the user.
    Duplicate,
}

/// How an entry matches, in the order of precedence.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Form {
    Exact,
    Rewrite,
    Suffix,
    Delegate,
}

/// Each element, with its attributes for what it matches and for where that leads.
const ELEMENTS: [(&str, Family, Form, &str, &str); 8] = [
    ("uri", Family::Uri, Form::Exact, "name", "uri"),
    ("rewriteURI", Family::Uri, Form::Rewrite, "uriStartString", "rewritePrefix"),
    ("uriSuffix", Family::Uri, Form::Suffix, "uriSuffix", "uri"),
    ("delegateURI", Family::Uri, Form::Delegate, "uriStartString", "catalog"),
    ("system", Family::System, Form::Exact, "systemId", "uri"),
    ("rewriteSystem", Family::System, Form::Rewrite, "systemIdStartString", "rewritePrefix"),
    ("systemSuffix", Family::System, Form::Suffix, "systemIdSuffix", "uri"),
    ("delegateSystem", Family::System, Form::Delegate, "systemIdStartString", "catalog"),
];

struct Entry {
    family: Family,
    form: Form,
    pattern: String,
    target: String,
}

impl Entry {
    /// Where the entry sends a normalized IRI, if it matches.
    fn apply(&self, iri: &str) -> Option<String> {
        match self.form {
            Form::Exact => (iri == self.pattern).then(|| self.target.clone()),
            Form::Rewrite => Some(format!("{}{}", self.target, iri.strip_prefix(&self.pattern)?)),
            Form::Suffix => iri.ends_with(&self.pattern).then(|| self.target.clone()),
            Form::Delegate => iri.starts_with(&self.pattern).then(|| self.target.clone()),
        }
    }
}

#[derive(Default)]
struct Catalog {
    /// The entries for a whole IRI, which are most, and come first.
    exact: FxHashMap<String, Vec<Entry>>,
    /// The others, in the order of precedence: by form, then the longest pattern, then the first in the file.
    entries: Vec<Entry>,
    next: Vec<String>,
}

impl Catalog {
    fn read(path: &Path) -> Result<Catalog> {
        let (name, text) = (path.to_string_lossy(), read_text(path)?);
        let mut catalog = Catalog::default();
        if text.trim().is_empty() {
            return Ok(catalog);
        }
        // Another catalog may name any file, so nothing of it is quoted before it has shown itself to be one.
        let root = xml::root_tag(&text).split(|c: char| c.is_whitespace() || "/>".contains(c)).next();
        if root.and_then(|root| root.rsplit([':', '<']).next()) != Some("catalog") {
            return Err(Error::new("this is not an XML catalog").in_place(&name).remedy("expected `<catalog>`"));
        }
        let original = Document { name: &name, text: &text };
        let prepared = xml::prepare(original)?;
        let mut reader = quick_xml::NsReader::from_str(&prepared.text);
        reader.config_mut().expand_empty_elements = true;
        // The base of each open element. One of another namespace has none, and is ignored with all that it holds.
        let mut bases = vec![Some(reference::of_path(path))];
        loop {
            let offset = reader.buffer_position() as usize;
            let place = || prepared.original_offset(offset);
            let malformed = |error| xml::malformed(error).at(original, Span::at(place()));
            match reader.read_resolved_event().map_err(malformed)? {
                (namespace, Event::Start(element)) => {
                    let is_foreign = matches!(namespace, ResolveResult::Bound(other) if other.as_ref() != NAMESPACE);
                    let outer = bases.last().and_then(Option::as_deref).filter(|_| !is_foreign || bases.len() == 1);
                    bases.push(outer.map(|outer| catalog.add(&element, outer)).transpose().map_err(malformed)?);
                }
                (_, Event::End(_)) => drop(bases.pop()),
                (_, Event::Eof) if bases.len() > 1 => return Err(xml::cut_short(original)),
                (_, Event::Eof) => break,
                _ => {}
            }
        }
        catalog.entries.sort_by_key(|entry| (entry.form, Reverse(entry.pattern.len())));
        Ok(catalog)
    }

    /// Takes in an element, and gives its base.
    fn add(&mut self, element: &BytesStart, outer_base: &str) -> quick_xml::Result<String> {
        let value = |name| xml::attribute(element, name).map(|value| value.map(|value| value.trim().to_owned()));
        let base = reference::join(outer_base, &value("base")?.unwrap_or_default());
        let name = element.local_name();
        if name.as_ref() == b"nextCatalog" {
            self.next.extend(value("catalog")?.map(|next| reference::join(&base, &next)));
        }
        if let Some(&(_, family, form, pattern, target)) = ELEMENTS.iter().find(|row| row.0.as_bytes() == name.as_ref())
            && let (Some(pattern), Some(target)) = (value(pattern)?, value(target)?)
        {
            let (family, pattern) =
                pattern.strip_prefix("duplicate:").map_or((family, &*pattern), |iri| (Family::Duplicate, iri));
            let target = reference::join(&base, if target.is_empty() { "./" } else { &target });
            let pattern = normalized(pattern).into_owned();
            let entries =
                if form == Form::Exact { self.exact.entry(pattern.clone()).or_default() } else { &mut self.entries };
            entries.push(Entry { family, form, pattern, target });
        }
        Ok(base)
    }
}

/// The catalogs that have been read.
#[derive(Default)]
pub struct Catalogs {
    /// Each under its identity, and under every path by which it was asked for.
    read: FxHashMap<PathBuf, Rc<Catalog>>,
    in_use: FxHashSet<PathBuf>,
}

impl Catalogs {
    fn get(&mut self, path: &Path) -> Result<Rc<Catalog>> {
        if !self.read.contains_key(path) {
            let identity = reference::identity(path);
            let catalog = self.read.get(&identity).cloned().map_or_else(|| Catalog::read(path).map(Rc::new), Ok)?;
            self.read.extend([(identity, catalog.clone()), (path.to_owned(), catalog)]);
        }
        Ok(Rc::clone(&self.read[path]))
    }

    /// Those that have led to a file.
    pub fn in_use(&self) -> impl Iterator<Item = &PathBuf> {
        self.in_use.iter()
    }

    pub fn check(&mut self, path: &Path) -> Result<()> {
        self.get(path).map(drop)
    }

    /// The file that a catalog gives for `iri`. Entries that come before it and lead to no file go to `dead_ends`.
    pub fn file(&mut self, catalog: &Path, iri: &str, dead_ends: &mut Vec<String>) -> Result<Option<PathBuf>> {
        match self.files(catalog, Family::Uri, iri, dead_ends)?.pop() {
            None => Ok(self.files(catalog, Family::System, iri, dead_ends)?.pop()),
            found => Ok(found),
        }
    }

    /// The files for `iri` in a catalog and in those that it refers to: all duplicates, or else the first.
    pub fn files(
        &mut self,
        first: &Path,
        family: Family,
        iri: &str,
        dead_ends: &mut Vec<String>,
    ) -> Result<Vec<PathBuf>> {
        let (mut stack, mut seen, mut files) = (vec![first.to_owned()], FxHashSet::default(), Vec::new());
        let wanted = normalized(iri);
        while let Some(path) = stack.pop() {
            let (catalog, mut delegates) = (self.get(&path)?, Vec::new());
            if !seen.insert(Rc::as_ptr(&catalog)) {
                continue;
            }
            let mut existing = |target: &str, what: &str| {
                let file = reference::existing_file(target, Path::new(""));
                if file.is_none() {
                    let (catalog, target) = (path.display(), percent_decode(target));
                    push_once(dead_ends, format!("{catalog} {what} {target}, which is no file here"));
                }
                file
            };
            let entries = catalog.exact.get(&*wanted).into_iter().flatten().chain(&catalog.entries);
            for entry in entries.filter(|entry| entry.family == family) {
                match entry.apply(&wanted) {
                    Some(target) if entry.form == Form::Delegate => delegates.push(target),
                    Some(target) => files.extend(existing(&target, &format!("maps <{iri}> to"))),
                    None => {}
                }
                if family != Family::Duplicate && !files.is_empty() {
                    self.in_use.extend([first.to_owned(), path]);
                    return Ok(files);
                }
            }
            // The catalogs that an IRI is delegated to have the last word on it.
            if !delegates.is_empty() {
                stack.clear();
            }
            let further = if delegates.is_empty() { &catalog.next } else { &delegates };
            stack.extend(further.iter().rev().filter_map(|next| existing(next, "refers to the catalog")));
        }
        Ok(files)
    }
}
