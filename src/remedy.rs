//! What to do about an error. The settings that a remedy names are values, since each front end has its own words for them.

use std::fmt;
use std::ops::Add;

/// A setting that would help. `Display` gives the flag of the command.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// A file for an import, as [`Imports::map`](crate::Imports::map) gives one.
    Import {
        /// The IRI of the import.
        iri: String,
        /// The file, or a word that stands for one.
        file: String,
    },
    /// [`Imports::ignore_missing`](crate::Imports::ignore_missing).
    IgnoreMissingImports,
    /// [`NewNames::Allowed`](crate::NewNames::Allowed).
    NewNames,
    /// [`Input::syntax`](crate::Input::syntax), with the name of a syntax.
    Syntax(&'static str),
    /// [`Ontology::remove`](crate::Ontology::remove).
    Remove,
    /// The size of a bounded query.
    Size,
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Setting::Import { iri, file } => write!(f, "--import '{iri}={file}'"),
            Setting::IgnoreMissingImports => f.write_str("--ignore-missing-imports"),
            Setting::NewNames => f.write_str("--new-names"),
            Setting::Syntax(name) => write!(f, "--from {name}"),
            Setting::Remove => f.write_str("--remove"),
            Setting::Size => f.write_str("--size"),
        }
    }
}

/// Text with settings in it, put together with `+`.
#[derive(Debug, Clone)]
pub struct Remedy(Vec<Part>);

#[derive(Debug, Clone)]
enum Part {
    Text(String),
    Setting(Setting),
}

impl Remedy {
    pub fn worded(&self, word: &dyn Fn(&Setting) -> String) -> String {
        let text = |part: &Part| match part {
            Part::Text(text) => text.clone(),
            Part::Setting(setting) => word(setting),
        };
        self.0.iter().map(text).collect()
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.worded(&Setting::to_string))
    }
}

impl From<String> for Remedy {
    fn from(text: String) -> Remedy {
        Remedy(vec![Part::Text(text)])
    }
}

impl From<&str> for Remedy {
    fn from(text: &str) -> Remedy {
        text.to_owned().into()
    }
}

impl From<Setting> for Remedy {
    fn from(setting: Setting) -> Remedy {
        Remedy(vec![Part::Setting(setting)])
    }
}

impl<T: Into<Remedy>> Add<T> for Remedy {
    type Output = Remedy;

    fn add(self, more: T) -> Remedy {
        Remedy([self.0, more.into().0].concat())
    }
}
