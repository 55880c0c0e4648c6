//! The compiled part of the Python package. It hands plain data to the classes in `dlfol/`, which are the interface.
//!
//! It sets no allocator and no signal handler, and holds the GIL only to convert values.

mod asking;
mod choices;
mod editing;
mod errors;
mod interpretation;
mod ontology;
mod reading;
mod results;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use super::interpretation::Interpretation;
    #[pymodule_export]
    use super::ontology::Ontology;
    #[pymodule_export]
    use super::results::{
        Answer, Axiom, CertainAnswers, Diagnosis, Difference, Document, Enumeration, Evaluation, Hierarchy, Model,
        Patch, Report, Retrieval, Verification, refine,
    };
    #[pymodule_export]
    use super::work::wind_down;

    /// Those of dlfol and of Z3.
    #[pyfunction]
    fn versions() -> (&'static str, String) {
        (env!("CARGO_PKG_VERSION"), dlfol::z3_version())
    }

    /// Ends the process.
    #[pyfunction]
    fn run_command(arguments: Vec<OsString>) {
        dlfol::run_command(arguments)
    }
}
