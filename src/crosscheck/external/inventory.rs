//! Which of the built-in reasoners are installed, and how to get the others.

use serde::Serialize;

use super::description::{BUILT_IN, External};
use crate::error::Error;
use crate::reason::Settings;
use crate::text::printable;
use crate::threads::{all_cores, in_parallel};

pub struct Inventory(Vec<(&'static str, Result<Installation, Error>)>);

struct Installation {
    version: String,
    place: String,
}

#[derive(Serialize)]
pub struct InventoryJson<'a> {
    reasoners: Vec<ReasonerJson<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum ReasonerJson<'a> {
    Found { name: &'a str, found: bool, version: &'a str, place: &'a str },
    Missing { name: &'a str, found: bool, why: &'a str, install: Option<String> },
}

impl Inventory {
    /// Starts each one that is found, so that what is listed is known to run.
    pub fn take(settings: &Settings) -> Inventory {
        let installation = |name| {
            let reasoner = External::named(name)?;
            Ok(Installation { version: reasoner.ask_version(settings)?, place: reasoner.place.clone() })
        };
        Inventory(in_parallel(all_cores(), &BUILT_IN, |&(name, _)| (name, installation(name))))
    }

    pub fn found(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().filter_map(|(name, found)| Some((*name, found.as_ref().ok()?.version.as_str())))
    }

    pub fn json(&self) -> InventoryJson<'_> {
        let reasoners = self.0.iter().map(|(name, found)| match found {
            Ok(Installation { version, place }) => ReasonerJson::Found { name, found: true, version, place },
            Err(error) => {
                let install = error.advice().map(|it| it.to_string());
                ReasonerJson::Missing { name, found: false, why: error.cause(), install }
            }
        });
        InventoryJson { reasoners: reasoners.collect() }
    }

    pub fn text(&self) -> String {
        let entry = |(name, found): &(&str, Result<Installation, Error>)| {
            let [first, second] = match found {
                Ok(Installation { version, place }) => [version.clone(), format!("in {place}")],
                Err(error) => {
                    let cause = error.cause().split_once(": ").map_or(error.cause(), |(_, cause)| cause);
                    [
                        format!("missing: {cause}"),
                        format!("to get it, {}", error.advice().map_or(String::new(), |it| it.to_string())),
                    ]
                }
            };
            format!("{name:<12}{}\n{:<12}{}\n", printable(&first), "", printable(&second))
        };
        let is_whole = self.found().count() == self.0.len();
        let advice =
            if is_whole { "" } else { "\nIn dlfol's source folder, `scripts/install.sh tools` installs them all.\n" };
        self.0.iter().map(entry).collect::<String>() + advice
    }
}
