//! Other reasoners, each described by a small TOML file. The built-in ones are no exception.

use std::path::Path;
use std::sync::OnceLock;

use serde::Deserialize;

use super::process::OUTPUT;
use crate::error::{Document, Error, ErrorKind, Result, Span};
use crate::ontology::{Axiom, Ontology};

const BUILT_IN: [(&str, &str); 3] = [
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
    lacks: Vec<Feature>,
    /// Whether its last task includes the others, so that a campaign needs only that one.
    #[serde(default)]
    checks_consistency_first: bool,
    consistency: Option<Task>,
    classification: Option<Task>,
    realization: Option<Task>,
    #[serde(skip)]
    pub(super) known_version: OnceLock<String>,
}

#[derive(Deserialize, Clone, Copy)]
#[serde(rename_all = "lowercase")]
enum Feature {
    Keys,
    Rules,
    Data,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Task {
    pub(super) command: Vec<String>,
    #[serde(default)]
    pub(super) format: Format,
    #[serde(skip)]
    pub(super) kind: TaskKind,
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

#[derive(Clone, Copy, Default, PartialEq)]
pub enum TaskKind {
    #[default]
    Consistency,
    Classification,
    Realization,
}

impl Task {
    pub(super) fn has_output_file(&self) -> bool {
        self.command.iter().any(|argument| argument.contains("{output}"))
    }

    /// The command as one would type it beside the reproducer.
    pub fn shown_command(&self) -> String {
        let shown = |argument: &String| {
            let argument = argument.replace("{input}", "reproducer.ofn").replace("{output}", OUTPUT);
            match argument.strip_prefix("{env:").and_then(|rest| rest.strip_suffix('}')) {
                Some(variable) => format!("\"${variable}\""),
                None if argument == "{input_iri}" => "\"file://$PWD/reproducer.ofn\"".to_owned(),
                None => shell_word(&argument),
            }
        };
        crate::text::joined(self.command.iter().map(shown), " ")
    }
}

/// The text as one word of a shell's command line.
pub fn shell_word(text: &str) -> String {
    let is_plain = !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "-_./:=,".contains(c));
    if is_plain { text.to_owned() } else { format!("'{}'", crate::text::printable(text).replace('\'', "'\\''")) }
}

impl External {
    /// A built-in reasoner by its name, or any other by the path of its description.
    pub fn named(name: &str) -> Result<External> {
        let text = match BUILT_IN.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)) {
            Some((_, text)) => (*text).to_owned(),
            None if Path::new(name).is_file() => crate::syntax::read::read_text(Path::new(name), &mut Vec::new())?,
            None => {
                let error = Error::of(ErrorKind::Reasoner, format!("there is no reasoner `{name}`"));
                return Err(error.remedy(
                    "name konclude, hermit or pellet, or give the path of a TOML file (see docs/crosscheck.md)",
                ));
            }
        };
        let mut reasoner: External = toml::from_str(&text).map_err(|cause| {
            let span = cause.span().map_or(Span::at(0), |span| Span { start: span.start, end: span.end });
            Error::new(cause.message()).remedy("see docs/crosscheck.md").at(Document { name, text: &text }, span)
        })?;
        let folder =
            std::path::absolute(name).ok().and_then(|path| path.parent().map(Path::to_owned)).unwrap_or_default();
        let External { consistency, classification, realization, version, .. } = &mut reasoner;
        let tasks = [
            (consistency, TaskKind::Consistency),
            (classification, TaskKind::Classification),
            (realization, TaskKind::Realization),
        ];
        let mut commands = Vec::from_iter((!version.is_empty()).then_some(version));
        for (task, kind) in tasks.into_iter().filter_map(|(task, kind)| Some((task.as_mut()?, kind))) {
            task.kind = kind;
            commands.push(&mut task.command);
        }
        for command in commands {
            let Some(program) = command.first_mut() else {
                return Err(Error::new("a command is empty").in_place(name));
            };
            // The program runs in a temporary folder, where a relative path would mean nothing.
            if program.contains('/') && !program.starts_with('{') {
                *program = folder.join(&*program).to_string_lossy().into_owned();
            }
            command.iter_mut().for_each(|argument| *argument = argument.replace("{dir}", &folder.to_string_lossy()));
        }
        reasoner.check_description().map_err(|error| error.in_place(name))?;
        Ok(reasoner)
    }

    fn all_tasks(&self) -> impl Iterator<Item = &Task> {
        [&self.consistency, &self.classification, &self.realization].into_iter().flatten()
    }

    fn check_description(&self) -> Result<()> {
        if self.all_tasks().next().is_none() {
            return Err(
                Error::new("the reasoner has no task").remedy("add [consistency], [classification] or [realization]")
            );
        }
        if self.consistency.is_some() && (self.consistent.is_empty() || self.inconsistent.is_empty()) {
            return Err(Error::new("its answers cannot be told apart")
                .remedy("add `consistent = [\"…\"]` and `inconsistent = [\"…\"]`"));
        }
        for variable in self.all_tasks().flat_map(|task| &task.command).filter_map(|argument| variable_in(argument)) {
            match std::env::var(variable) {
                Ok(value) if value.ends_with(".jar") && !value.contains(':') && !Path::new(&value).is_file() => {
                    return Err(self.missing(&format!("{variable} names no file")));
                }
                Ok(value) if !value.is_empty() => {}
                _ => return Err(self.missing(&format!("{variable} is not set"))),
            }
        }
        Ok(())
    }

    pub(super) fn missing(&self, cause: &str) -> Error {
        Error::of(ErrorKind::Reasoner, format!("cannot run {}: {cause}", self.name))
            .remedy(self.install.as_deref().unwrap_or("install it, or correct its command"))
    }

    /// The tasks that apply to the ontology. Unless `is_thorough`, those that another includes are left out.
    pub fn tasks(&self, ontology: &Ontology, is_thorough: bool) -> Vec<&Task> {
        let has_individuals = ontology.vocabulary.named_individuals().next().is_some();
        let mut tasks: Vec<&Task> =
            self.all_tasks().filter(|task| task.kind != TaskKind::Realization || has_individuals).collect();
        if self.checks_consistency_first && !is_thorough {
            tasks.drain(..tasks.len().saturating_sub(1));
        }
        tasks
    }

    /// A feature of the ontology that the reasoner does not claim to support.
    pub fn lacking(&self, ontology: &Ontology) -> Option<&'static str> {
        self.lacks.iter().find_map(|feature| {
            let (name, has): (_, fn(&Axiom) -> bool) = match feature {
                Feature::Keys => ("keys", |axiom| matches!(axiom, Axiom::Key(_))),
                Feature::Rules => ("rules", |axiom| matches!(axiom, Axiom::Rule(_))),
                Feature::Data => ("data", Axiom::mentions_data),
            };
            ontology.axioms.iter().any(has).then_some(name)
        })
    }
}

pub(super) fn variable_in(argument: &str) -> Option<&str> {
    Some(argument.split_once("{env:")?.1.split_once('}')?.0)
}
