//! Errors as the exceptions of `dlfol.errors`.

use pyo3::prelude::*;

pub fn exception(py: Python<'_>, error: &dlfol::Error) -> PyErr {
    let dlfol::Mistake { cause, remedy, file, line, column, .. } = error.mistakes().swap_remove(0);
    let parts = (format!("{:?}", error.kind()), error.to_string(), cause, remedy, file, line, column);
    let made = py.import("dlfol.errors").and_then(|module| module.call_method1("_of_kind", parts));
    made.map_or_else(|failure| failure, PyErr::from_value)
}
