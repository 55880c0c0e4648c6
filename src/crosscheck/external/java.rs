//! The Java adapter, compiled for a reasoner's own version of the OWL API. The classes are kept in the user's cache.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use super::discovery::{jars, on_the_path, user_folder};
use super::process::{self, Ending, Limits, temporary_folder};
use crate::text::{clipped, joined};

pub const SOURCE: (&str, &str) = ("Adapter.java", include_str!("adapters/Adapter.java"));
/// A jar inside a bundle that is larger than this is not unpacked whole.
const MAX_NESTED_BYTES: u64 = 256 << 20;

#[derive(Clone)]
pub struct ClassPath {
    pub entries: Vec<PathBuf>,
    /// Whether they are OSGi bundles, which have the jars that they need inside them.
    pub are_bundles: bool,
}

/// The adapter's classes, with all that they need.
pub struct Compiled {
    pub class_path: String,
    /// Where there is no cache, the classes last as long as this.
    _folder: Option<tempfile::TempDir>,
}

fn written(entries: impl IntoIterator<Item = PathBuf>) -> String {
    joined(entries.into_iter().map(|entry| entry.to_string_lossy().into_owned()), ":")
}

impl ClassPath {
    /// Paths with `:` between them, where `DIR/*` stands for the jars in a folder.
    pub fn parse(text: &str) -> ClassPath {
        let expanded = |part: &str| part.strip_suffix('*').map_or_else(|| vec![part.into()], |it| jars(Path::new(it)));
        ClassPath { entries: text.split(':').flat_map(expanded).collect(), are_bundles: false }
    }

    /// Whether an entry has the class.
    pub fn has(&self, class: &str) -> bool {
        let file = format!("{}.class", class.replace('.', "/"));
        let archive = |jar| zip::ZipArchive::new(io::BufReader::new(File::open(jar).ok()?)).ok();
        let is_in = |entry| archive(entry).is_some_and(|jar| jar.index_for_name(&file).is_some());
        self.entries.iter().any(|entry| entry.join(&file).is_file() || is_in(entry))
    }

    /// It changes with the adapter, with each entry, and with Java.
    fn fingerprint(&self) -> u32 {
        let java = on_the_path("java").and_then(|path| path.canonicalize().ok());
        let mut checksum = flate2::Crc::new();
        checksum.update(SOURCE.1.as_bytes());
        for path in self.entries.iter().chain(&java) {
            let stamp = path.metadata().ok().map(|metadata| (metadata.len(), metadata.modified().ok()));
            checksum.update(format!("{path:?}{stamp:?}").as_bytes());
        }
        checksum.sum()
    }

    fn unpack_into(&self, folder: &Path) -> io::Result<()> {
        for (number, bundle) in self.entries.iter().enumerate().filter(|_| self.are_bundles) {
            let mut archive = zip::ZipArchive::new(io::BufReader::new(File::open(bundle)?))?;
            for index in 0..archive.len() {
                let entry = archive.by_index(index)?;
                let name = entry.enclosed_name().and_then(|path| Some(path.file_name()?.to_str()?.to_owned()));
                if let Some(name) = name.filter(|name| name.ends_with(".jar")) {
                    let mut target = File::create(folder.join(format!("{number:03}-{name}")))?;
                    io::copy(&mut io::Read::take(entry, MAX_NESTED_BYTES), &mut target)?;
                }
            }
        }
        Ok(())
    }

    fn with(&self, folder: &Path) -> String {
        written([folder.to_owned()].into_iter().chain(self.entries.clone()).chain(jars(folder)))
    }

    fn compile_into(&self, folder: &Path, limits: Limits) -> Result<(), String> {
        let source = folder.join(SOURCE.0);
        self.unpack_into(folder).and_then(|()| std::fs::write(&source, SOURCE.1)).map_err(|it| it.to_string())?;
        let [target, source] = [folder, &source].map(|path| path.to_string_lossy().into_owned());
        let arguments = ["-nowarn", "-proc:none", "-cp", &self.with(folder), "-d", &target, &source];
        let mut cause = "there is no Java with a compiler";
        // A runtime may have the compiler without its command.
        for compiler in
            [&["java", "-XX:TieredStopAtLevel=1", "-m", "jdk.compiler/com.sun.tools.javac.Main"][..], &["javac"]]
        {
            let command = Vec::from_iter(compiler.iter().chain(&arguments).map(|word| word.to_string()));
            let Ok(run) = process::run(|_| command.clone(), "", limits) else { continue };
            match (run.ending, run.stderr.lines().find_map(|line| line.split_once("error: "))) {
                (Ending::Exited(status), _) if status.success() => return Ok(()),
                (_, Some((_, error))) => {
                    return Err(format!("its jars do not serve the adapter: {}", clipped(error, 200)));
                }
                (Ending::Exited(_), _) => {}
                _ => cause = "Java's compiler passed a limit",
            }
        }
        Err(cause.to_owned())
    }

    /// Fails with the cause.
    pub fn compile(&self, limits: Limits) -> Result<Compiled, String> {
        let cache = user_folder("XDG_CACHE_HOME", ".cache");
        let kept = cache.as_ref().map(|cache| cache.join(format!("adapter-{:08x}", self.fingerprint())));
        let cached = || kept.as_ref().filter(|folder| folder.join("Adapter.class").is_file());
        let from_cache = || cached().map(|folder| Compiled { class_path: self.with(folder), _folder: None });
        if let Some(compiled) = from_cache() {
            return Ok(compiled);
        }
        let beside = |cache: &PathBuf| std::fs::create_dir_all(cache).and_then(|()| tempfile::tempdir_in(cache)).ok();
        let folder = cache.as_ref().and_then(beside).map_or_else(temporary_folder, Ok).map_err(|it| it.to_string())?;
        self.compile_into(folder.path(), limits)?;
        // Another process may be first, and then its classes do as well.
        kept.iter().for_each(|kept| _ = std::fs::rename(folder.path(), kept));
        Ok(from_cache().unwrap_or_else(|| Compiled { class_path: self.with(folder.path()), _folder: Some(folder) }))
    }
}
