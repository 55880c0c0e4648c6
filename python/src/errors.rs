//! Errors as the exceptions of `dlfol.errors`.

use dlfol::Setting;
use pyo3::prelude::*;

fn keyword(setting: &Setting) -> String {
    match setting {
        Setting::Import { iri, file } => format!("imports={{'{iri}': '{file}'}}"),
        Setting::IgnoreMissingImports => "ignore_missing_imports=True".to_owned(),
        Setting::NewNames => "new_names=True".to_owned(),
        Setting::Syntax(name) => format!("syntax='{name}'"),
        Setting::Remove => "without_axioms(…)".to_owned(),
        Setting::Size => "size=…".to_owned(),
        _ => unreachable!("this crate is released with the library, and knows all of its settings"),
    }
}

pub fn exception(py: Python<'_>, error: &dlfol::Error) -> PyErr {
    let error = error.clone().worded(keyword);
    let dlfol::Mistake { cause, remedy, file, line, column, .. } = error.mistakes().swap_remove(0);
    let parts = (format!("{:?}", error.kind()), error.to_string(), cause, remedy, file, line, column);
    let made = py.import("dlfol.errors").and_then(|module| module.call_method1("_of_kind", parts));
    made.map_or_else(|failure| failure, PyErr::from_value)
}
