//! IRIs and relative references as the names of files.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::syntax::read::closure::Member;
use crate::text::percent_decode;
use crate::{files, iri};

const NOT_IN_URI: &AsciiSet =
    &CONTROLS.add(b' ').add(b'"').add(b'<').add(b'>').add(b'\\').add(b'^').add(b'`').add(b'{').add(b'|').add(b'}');
const NOT_IN_PATH: &AsciiSet = &CONTROLS.add(b'%').add(b':').add(b'#');

/// The form in which OASIS catalogs compare: what a URI cannot hold is percent-encoded, in capitals.
pub fn normalized(iri: &str) -> Cow<'_, str> {
    let encoded = Cow::from(utf8_percent_encode(iri, NOT_IN_URI));
    if !encoded.contains('%') {
        return encoded;
    }
    let mut text = encoded.into_owned();
    for percent in memchr::memchr_iter(b'%', text.as_bytes()).collect::<Vec<_>>() {
        let digits = text.get_mut(percent + 1..percent + 3);
        digits.filter(|digits| digits.bytes().all(|b| b.is_ascii_hexdigit())).map(str::make_ascii_uppercase);
    }
    Cow::Owned(text)
}

pub fn are_same(first: &str, second: &str) -> bool {
    normalized(first) == normalized(second)
}

/// The IRI without a closing `#` or `/`.
pub fn stem(iri: &str) -> &str {
    iri.trim_end_matches(['#', '/'])
}

/// The last segment.
pub fn file_name(iri: &str) -> String {
    percent_decode(stem(iri).rsplit(['/', ':']).next().unwrap_or_default())
}

/// The path as a reference. A relative one stays relative, so that messages name files as the user does.
pub fn of_path(path: &Path) -> String {
    utf8_percent_encode(&path.to_string_lossy(), NOT_IN_PATH).to_string()
}

/// What `reference` stands for under `base`, which may be relative itself.
pub fn join(base: &str, reference: &str) -> String {
    // Protégé and people write `file:lib.owl` for a file nearby.
    let reference = reference.strip_prefix("file:").filter(|path| !path.starts_with('/')).unwrap_or(reference);
    if iri::is_absolute(reference) || iri::is_absolute(base) {
        iri::resolve(base, reference).into_owned()
    } else if reference.starts_with('/') {
        reference.to_owned()
    } else if reference.is_empty() {
        base.to_owned()
    } else {
        format!("{}{reference}", &base[..base.rfind('/').map_or(0, |slash| slash + 1)])
    }
}

/// The file that a `file:` IRI or a relative reference names, if it exists.
pub fn existing_file(reference: &str, folder: &Path) -> Option<PathBuf> {
    let path = match reference.split_at_checked("file:".len()) {
        Some((scheme, rest)) if scheme.eq_ignore_ascii_case("file:") => rest
            .strip_prefix("//localhost")
            .filter(|path| path.starts_with('/'))
            .or(rest.strip_prefix("//"))
            .unwrap_or(rest),
        _ if iri::is_absolute(reference) => return None,
        _ => reference,
    };
    let decoded = percent_decode(path);
    // The last two are for paths that were never encoded, and for those of Windows.
    let spellings =
        [percent_decode(path.split('#').next()?), decoded.clone(), path.to_owned(), decoded.replace('\\', "/")];
    let paths = spellings.into_iter().map(|path| folder.join(path));
    paths.flat_map(|path| [path.clone(), without_detours(&path)]).find(|file| files::is_file(file))
}

/// In an IRI, `a/..` cancels out even if `a` is a link or does not exist.
fn without_detours(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for component in path.components() {
        match (component, direct.components().next_back()) {
            (Component::ParentDir, Some(Component::Normal(_))) => _ = direct.pop(),
            _ => direct.push(component),
        }
    }
    direct
}

/// What is the same for all paths of one file.
pub fn identity(path: &Path) -> PathBuf {
    files::canonical(&Path::new(".").join(path)).unwrap_or_else(|| path.to_owned())
}

/// The folders above, the nearest first.
pub fn folders_above(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let above = |folder: &PathBuf| match folder.components().next_back() {
        Some(Component::Normal(_)) => folder.parent().map(Path::to_owned),
        _ => identity(folder)
            .parent()
            .filter(|_| files::is_folder(&Path::new(".").join(folder)))
            .map(|_| folder.join("..")),
    };
    std::iter::successors(Some(folder.to_owned()), above).skip(1)
}

impl Member {
    pub fn claims(&self, iri: &str) -> bool {
        self.iris.iter().any(|own| are_same(own, iri))
    }

    pub fn imports(&self, iri: &str) -> bool {
        self.imports.iter().any(|(import, _)| are_same(import, iri))
    }
}
