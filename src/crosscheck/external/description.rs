//! Other reasoners, each described by a small TOML file. The built-in ones are no exception.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use serde::Deserialize;

use super::Task;
use super::adapter::{Adapter, Library};
use super::discovery::{self, OWL_API};
use super::java::ClassPath;
use super::process::OUTPUT;
use crate::crosscheck::scope::{Feature, Profile, Scope};
use crate::error::{Document, Error, ErrorKind, Result, Span};
use crate::text::shell_word;

pub const BUILT_IN: [(&str, &str); 8] = [
    ("hermit-1.4", include_str!("reasoners/hermit-1.4.toml")),
    ("openllet", include_str!("reasoners/openllet.toml")),
    ("jfact", include_str!("reasoners/jfact.toml")),
    ("elk", include_str!("reasoners/elk.toml")),
    ("rustdl", include_str!("reasoners/rustdl.toml")),
    ("konclude", include_str!("reasoners/konclude.toml")),
    ("hermit", include_str!("reasoners/hermit.toml")),
    ("pellet", include_str!("reasoners/pellet.toml")),
];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct External {
    pub name: String,
    install: Option<String>,
    #[serde(default)]
    pub(super) version: Vec<String>,
    /// Texts in its output that tell these things.
    #[serde(default)]
    pub(super) consistent: Vec<String>,
    #[serde(default)]
    pub(super) inconsistent: Vec<String>,
    #[serde(default)]
    pub(super) errors: Vec<String>,
    #[serde(default)]
    pub(super) refusals: Vec<String>,
    #[serde(default)]
    pub(super) disclaimers: Vec<String>,
    #[serde(default)]
    profile: Profile,
    #[serde(default)]
    lacks: Vec<Feature>,
    /// Whether its last task includes the others, so that a campaign needs only that one.
    #[serde(default)]
    pub(super) checks_consistency_first: bool,
    /// Whether its hierarchy has no way to say that a class is equivalent to `owl:Thing`.
    #[serde(default)]
    pub(super) omits_top: bool,
    consistency: Option<Command>,
    classification: Option<Command>,
    realization: Option<Command>,
    /// The class of its `OWLReasonerFactory`.
    factory: Option<String>,
    classpath: Option<String>,
    /// A word in the name of its plug-in for Protégé.
    plugin: Option<String>,
    package: Option<Package>,
    #[serde(skip)]
    pub(super) library: Option<Library>,
    /// Where it was found.
    #[serde(skip)]
    pub(super) place: String,
    #[serde(skip)]
    pub(super) adapter: OnceLock<std::result::Result<Adapter, String>>,
    #[serde(skip)]
    pub(super) known_version: OnceLock<String>,
}

/// The Python packages that there is an adapter for.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Package {
    Rustdl,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Command {
    pub command: Vec<String>,
    #[serde(default)]
    pub format: Format,
}

/// How a reasoner writes a hierarchy.
#[derive(Deserialize, Default, Clone, Copy)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    /// An ontology in any OWL syntax.
    #[default]
    Owl,
    /// Axioms in functional syntax, without a header.
    Axioms,
    /// An indented tree of IRIs, with `=` between equivalent classes and instances after ` - `.
    Tree,
}

impl Command {
    pub fn has_output_file(&self) -> bool {
        self.command.iter().any(|argument| argument.contains("{output}"))
    }

    /// As one would type it beside the reproducer.
    pub fn shown(&self) -> String {
        crate::text::joined(self.command.iter().map(|argument| shown(argument)), " ")
    }
}

fn shown(argument: &str) -> String {
    let argument = argument.replace("{input}", "reproducer.ofn").replace("{output}", OUTPUT);
    match argument.strip_prefix("{env:").and_then(|rest| rest.strip_suffix('}')) {
        Some(variable) if !variable.contains('}') => format!("\"${variable}\""),
        _ if argument == "{input_iri}" => "\"file://$PWD/reproducer.ofn\"".to_owned(),
        _ => shell_word(&argument),
    }
}

/// Whether the text is the full name of a Java class, which a mistyped path is not.
fn is_class_name(text: &str) -> bool {
    let is_word = |word: &str| !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "_$".contains(c));
    let last = text.rsplit('.').next().unwrap_or_default();
    text.split('.').all(is_word) && last.starts_with(char::is_uppercase) && (last != text || text.ends_with("Factory"))
}

impl External {
    /// A built-in reasoner by its name, or any other by the path of its description or by its factory's class.
    pub fn named(name: &str) -> Result<External> {
        let name = if Path::new(name).is_file() { name } else { name.trim() };
        let text = match BUILT_IN.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, text)) => (*text).to_owned(),
            None if Path::new(name).is_file() => crate::syntax::read::read_text(Path::new(name))?,
            None if is_class_name(name) => format!("name = '{name}'\nfactory = '{name}'"),
            None => {
                let known = crate::text::joined(BUILT_IN.map(|(known, _)| known), ", ");
                return Err(Error::of(ErrorKind::Reasoner, format!("there is no reasoner `{name}`, and no such file"))
                    .remedy(format!(
                        "name one of {known}, the class of an OWL API factory, or a TOML file (see docs/reasoners.md)"
                    )));
            }
        };
        let mut reasoner: External = toml::from_str(&text).map_err(|cause| {
            let span = cause.span().map_or(Span::at(0), |span| Span { start: span.start, end: span.end });
            Error::new(cause.message()).remedy("see docs/reasoners.md").at(Document { name, text: &text }, span)
        })?;
        let folder = std::path::absolute(name).ok().and_then(|path| path.parent().map(Path::to_owned));
        let is_file = Path::new(name).is_file();
        reasoner
            .settle_paths(&folder.unwrap_or_default())
            .and_then(|()| reasoner.check_description())
            .and_then(|()| reasoner.locate())
            .map_err(|error| if is_file { error.in_place(name) } else { error })?;
        Ok(reasoner)
    }

    /// A reasoner runs in a temporary folder, where a relative path would mean nothing.
    fn settle_paths(&mut self, folder: &Path) -> Result<()> {
        let External { consistency, classification, realization, version, classpath, .. } = self;
        let tasks = [consistency, classification, realization].into_iter().flatten().map(|task| &mut task.command);
        let with_folder = |argument: &str| argument.replace("{dir}", &folder.to_string_lossy());
        for command in (!version.is_empty()).then_some(version).into_iter().chain(tasks) {
            let program = command.first_mut().ok_or_else(|| Error::new("a command is empty"))?;
            if program.contains('/') && !program.starts_with('{') {
                *program = folder.join(&*program).to_string_lossy().into_owned();
            }
            command.iter_mut().for_each(|argument| *argument = with_folder(argument));
        }
        if let Some(paths) = classpath {
            // The `:` of `{env:NAME}` parts no paths.
            let settled = |path: &str| match path.starts_with('{') {
                true => with_folder(path).replace("{env;", "{env:"),
                false => folder.join(path).to_string_lossy().into_owned(),
            };
            *paths = crate::text::joined(paths.replace("{env:", "{env;").split(':').map(settled), ":");
        }
        Ok(())
    }

    pub(super) fn commands(&self) -> impl Iterator<Item = &Command> {
        [&self.consistency, &self.classification, &self.realization].into_iter().flatten()
    }

    pub(super) fn command(&self, task: &Task) -> Option<&Command> {
        match task {
            Task::Consistency => self.consistency.as_ref(),
            Task::Classification => self.classification.as_ref(),
            Task::Realization => self.realization.as_ref(),
            Task::Entailment(_) => None,
        }
    }

    fn check_description(&self) -> Result<()> {
        if self.commands().next().is_none() && self.factory.is_none() && self.package.is_none() {
            return Err(Error::new("the reasoner has no task")
                .remedy("add `factory`, or [consistency], [classification] or [realization]"));
        }
        if self.consistency.is_some() && (self.consistent.is_empty() || self.inconsistent.is_empty()) {
            return Err(Error::new("its answers cannot be told apart")
                .remedy("add `consistent = [\"…\"]` and `inconsistent = [\"…\"]`"));
        }
        let arguments = self.commands().flat_map(|task| &task.command).chain(&self.classpath);
        for variable in arguments.flat_map(|argument| variables_in(argument)) {
            match discovery::value_of(variable) {
                Some(value) if value.ends_with(".jar") && !value.contains(':') && !Path::new(&value).is_file() => {
                    return Err(self.missing(&format!("{variable} names no file")));
                }
                Some(_) => {}
                None => return Err(self.missing(&format!("{variable} is not set"))),
            }
        }
        Ok(())
    }

    fn locate(&mut self) -> Result<()> {
        let (library, place) = match (&self.factory, &self.package) {
            (Some(factory), _) => match self.class_path(factory) {
                Some((class_path, place)) => {
                    let shown = shown(&self.written_class_path());
                    (Some(Library::OwlApi { factory: factory.clone(), class_path, shown }), place)
                }
                None if self.commands().next().is_some() => (None, PathBuf::new()),
                None if self.classpath.is_none() && std::env::var_os(OWL_API).is_some_and(|it| !it.is_empty()) => {
                    let error = self.missing(&format!("nothing in {OWL_API} has {factory}"));
                    return Err(error.remedy("set it to 'DIR/*' for a folder of jars, or unset it to let dlfol look"));
                }
                None => return Err(self.missing(&format!("no jar that was found has {factory}"))),
            },
            (None, Some(Package::Rustdl)) => {
                let folder =
                    discovery::python_package("rustdl").ok_or_else(|| self.missing("python3 does not have it"))?;
                (Some(Library::Rustdl(folder.clone())), folder)
            }
            (None, None) => {
                (None, self.commands().find_map(|it| discovery::on_the_path(&it.command[0])).unwrap_or_default())
            }
        };
        (self.library, self.place) = (library, place.to_string_lossy().into_owned());
        Ok(())
    }

    fn written_class_path(&self) -> String {
        self.classpath.clone().unwrap_or_else(|| format!("{{env:{OWL_API}}}"))
    }

    /// One that has the factory, and where that is.
    fn class_path(&self, factory: &str) -> Option<(ClassPath, PathBuf)> {
        let paths = filled_in(&self.written_class_path());
        let of_protege = || {
            let (root, plugin) = discovery::protege_plugin(self.plugin.as_ref()?)?;
            let entries = [vec![plugin], discovery::jars(&root.join("bundles"))].concat();
            Some((ClassPath { entries, are_bundles: true }, root))
        };
        Some((ClassPath::parse(&paths), paths.into())).filter(|(found, _)| found.has(factory)).or_else(of_protege)
    }

    pub(super) fn missing(&self, cause: &str) -> Error {
        let usual = match self.factory {
            Some(_) => format!("install a JDK, and put its jars and the OWL API's in {OWL_API}, as in 'DIR/*'"),
            None => "install it, or correct its command".to_owned(),
        };
        Error::of(ErrorKind::Reasoner, format!("cannot run {}: {cause}", self.name))
            .remedy(self.install.clone().unwrap_or(usual))
    }

    /// The texts that are looked for in what it prints.
    pub(super) fn signals(&self) -> Vec<&str> {
        let lists = [&self.consistent, &self.inconsistent, &self.errors, &self.refusals, &self.disclaimers];
        lists.into_iter().flatten().map(String::as_str).collect()
    }

    pub fn scope(&self) -> Scope {
        Scope { profile: self.profile, lacks: self.lacks.clone() }
    }
}

fn variables_in(argument: &str) -> impl Iterator<Item = &str> {
    argument.split("{env:").skip(1).filter_map(|rest| Some(rest.split_once('}')?.0))
}

/// The argument with the value of each `{env:NAME}`.
pub(super) fn filled_in(argument: &str) -> String {
    variables_in(argument).fold(argument.to_owned(), |filled, variable| {
        filled.replace(&format!("{{env:{variable}}}"), &discovery::value_of(variable).unwrap_or_default())
    })
}
