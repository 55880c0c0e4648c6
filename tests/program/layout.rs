//! The direction of imports, which `docs/architecture.md` draws. Test code is exempt.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use syn::buffer::{Cursor, TokenBuffer};
use syn::visit::{self, Visit};

/// The single files at the top of `src/`, which know nothing of logic.
const BASE: &str = "budget clock error files iri limits progress remedy text threads";

/// What each folder may import. Every name stands in an earlier row, so there is no circle between folders.
const FOLDERS: [(&str, &str); 13] = [
    ("data", "BASE"),
    ("ontology", "BASE data"),
    ("evidence", "data ontology"),
    ("syntax", "BASE data ontology evidence"),
    ("fol", "BASE data ontology syntax"),
    ("problem", "BASE data ontology fol"),
    ("engine", "BASE data ontology evidence fol problem"),
    ("reason", "BASE data ontology evidence problem engine"),
    ("explain", "BASE data ontology evidence problem engine reason"),
    ("report", "BASE data ontology evidence syntax fol problem engine reason explain"),
    ("crosscheck", "BASE data ontology syntax fol problem engine reason report"),
    ("api", "BASE data ontology evidence syntax fol problem engine reason explain report crosscheck"),
    ("cli", "api"),
];

/// The segments of a path.
type Segments = Vec<String>;

/// The paths in one file, as they are written.
#[derive(Default)]
struct Mentions {
    paths: Vec<Segments>,
    /// What each name that a `use` brings in stands for.
    imported: BTreeMap<String, Segments>,
}

impl Mentions {
    fn of(source: &str) -> Mentions {
        let mut mentions = Mentions::default();
        mentions.visit_file(&syn::parse_file(source).unwrap());
        mentions
    }

    fn import(&mut self, mut path: Segments, tree: &syn::UseTree) {
        let (name, alias) = match tree {
            syn::UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(path, &step.tree);
            }
            syn::UseTree::Group(group) => return group.items.iter().for_each(|tree| self.import(path.clone(), tree)),
            syn::UseTree::Glob(_) => return self.paths.push(path),
            syn::UseTree::Name(plain) => (plain.ident.to_string(), None),
            syn::UseTree::Rename(renamed) => (renamed.ident.to_string(), Some(renamed.rename.to_string())),
        };
        path.extend((name != "self").then_some(name));
        self.imported.insert(alias.unwrap_or_else(|| path[path.len() - 1].clone()), path.clone());
        self.paths.push(path);
    }
}

impl Visit<'_> for Mentions {
    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if module.ident != "tests" {
            visit::visit_item_mod(self, module);
        }
    }

    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.import(Vec::new(), &item.tree);
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    /// A macro's arguments are bare tokens.
    fn visit_macro(&mut self, call: &syn::Macro) {
        let text = code(TokenBuffer::new2(call.tokens.clone()).begin());
        let paths =
            text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':').filter(|word| word.contains("::"));
        self.paths.extend(paths.map(|path| path.split("::").map(str::to_owned).collect()));
    }
}

/// The tokens without their literals, and with no blank inside a path.
fn code(mut cursor: Cursor) -> String {
    let mut text = String::new();
    while let Some((token, rest)) = cursor.token_tree() {
        match cursor.any_group() {
            Some((inner, ..)) => text += &format!("({})", code(inner)),
            None if cursor.literal().is_some() => {}
            None => text += &format!(" {token}"),
        }
        cursor = rest;
    }
    text.replace(" : : ", "::")
}

/// The files of a crate, by their modules.
#[derive(Default)]
struct Crate(BTreeMap<Segments, Mentions>);

impl Crate {
    fn read(&mut self, folder: &Path, module: &[String]) {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let inner = [module, &[name.to_owned()]].concat();
            match name {
                "tests" | "lib" | "main" => {}
                _ if path.is_dir() => self.read(&path, &inner),
                _ if path.extension().is_some_and(|extension| extension == "rs") => {
                    let mentions = Mentions::of(&std::fs::read_to_string(&path).unwrap());
                    self.0.insert(if name == "mod" { module.to_vec() } else { inner }, mentions);
                }
                _ => {}
            }
        }
    }

    /// The files that a path leads through: the one that it names, and then those that the item is re-exported from.
    fn follow(&self, from: &[String], path: &[String]) -> Vec<Segments> {
        let mut module = from.to_vec();
        for (i, segment) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(segment)].concat();
            let imported = self.0.get(&module).and_then(|file| file.imported.get(segment));
            match (segment.as_str(), imported) {
                ("crate", _) => module.clear(),
                ("super", _) => _ = module.pop(),
                ("self", _) => {}
                _ if self.0.contains_key(&child) => module = child,
                (_, Some(origin)) if origin[0] != *segment => {
                    let onward = self.follow(&module, &[origin, &path[i + 1..]].concat());
                    return (i > 0).then_some(module).into_iter().chain(onward).collect();
                }
                _ if i == 0 => return Vec::new(),
                _ => break,
            }
        }
        vec![module]
    }

    /// A line for each import of a folder that is not allowed.
    fn forbidden_imports(&self) -> BTreeSet<String> {
        let mut faults = BTreeSet::new();
        for (file, mentions) in &self.0 {
            let row = FOLDERS.iter().find(|row| row.0 == file[0]);
            assert!(
                row.is_some() || BASE.split(' ').any(|base| base == file[0]),
                "{file:?} has no place in the layout"
            );
            let allowed = row.map_or("BASE", |row| row.1).replace("BASE", BASE);
            for named in mentions.paths.iter().filter_map(|path| self.follow(file, path).into_iter().next()) {
                let folder = named.first().map_or("the crate's root", String::as_str);
                if folder != file[0] && !allowed.split(' ').any(|other| other == folder) {
                    faults.insert(format!("{} imports {folder}", file.join("/")));
                }
            }
        }
        faults
    }

    /// The files that lie on a circle, or between two.
    fn circles(&self) -> Vec<String> {
        let defining = |file: &Segments, path: &Segments| self.follow(file, path).pop().filter(|other| other != file);
        let mut edges: BTreeSet<(Segments, Segments)> = (self.0.iter())
            .flat_map(|(file, mentions)| {
                mentions.paths.iter().filter_map(move |path| Some((file.clone(), defining(file, path)?)))
            })
            .collect();
        loop {
            let (sources, targets): (BTreeSet<_>, BTreeSet<_>) = edges.iter().cloned().unzip();
            let before = edges.len();
            edges.retain(|(from, to)| targets.contains(from) && sources.contains(to));
            if edges.len() == before {
                return edges.iter().map(|(from, to)| format!("{} → {}", from.join("/"), to.join("/"))).collect();
            }
        }
    }
}

fn dlfol() -> Crate {
    let mut files = Crate::default();
    files.read(Path::new("src"), &[]);
    assert!(FOLDERS.iter().all(|row| files.0.contains_key(&vec![row.0.to_owned()])));
    files
}

#[test]
fn each_folder_imports_only_what_it_may() {
    for (i, (folder, allowed)) in FOLDERS.iter().enumerate() {
        let is_earlier = |name: &str| name == "BASE" || FOLDERS[..i].iter().any(|row| row.0 == name);
        assert!(allowed.split(' ').all(is_earlier), "{folder}");
    }
    assert_eq!(dlfol().forbidden_imports(), BTreeSet::new());
}

#[test]
fn no_files_import_each_other() {
    assert_eq!(dlfol().circles(), [""; 0]);
}

#[test]
fn a_wrong_import_and_a_circle_are_noticed() {
    let files = [
        ("engine", "mod a; mod b; pub use a::A; pub use b::B;"),
        ("engine/a", "use super::B; pub struct A(B);"),
        ("engine/b", "pub struct B; fn f() { println!(\"{}\", crate::engine::A::NAME) }"),
        ("evidence", "use crate::{engine::{self as finders}, Error}; mod tests { use crate::api::Model; }"),
    ];
    let files = files.map(|(path, source)| (path.split('/').map(str::to_owned).collect(), Mentions::of(source)));
    let files = Crate(files.into());
    assert_eq!(files.circles(), ["engine/a → engine/b", "engine/b → engine/a"]);
    assert_eq!(
        Vec::from_iter(files.forbidden_imports()),
        ["evidence imports engine", "evidence imports the crate's root"]
    );
}
