//! The contexts that a document names. It may name any file, so nothing is quoted of one that is no context.

use std::path::PathBuf;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use serde_json::Value;

use super::tree::complaint;
use crate::error::{Error, ErrorKind, Result};
use crate::syntax::read::read_text;

#[derive(Default)]
pub struct Files {
    by_iri: FxHashMap<String, Rc<Value>>,
    pub paths: Vec<PathBuf>,
}

impl Files {
    /// The value of `@context` in the file with this IRI.
    pub fn context(&mut self, iri: &str) -> Result<Rc<Value>> {
        if let Some(context) = self.by_iri.get(iri) {
            return Ok(context.clone());
        }
        let missing = |cause: String, remedy| Error::of(ErrorKind::MissingImport, cause).remedy(remedy);
        let local = ["file://localhost", "file://", "file:"].into_iter().find_map(|scheme| iri.strip_prefix(scheme));
        let Some(path) = local.filter(|path| path.starts_with('/')) else {
            let remedy = "download it into this file's folder, and write its file name in place of the address";
            return Err(missing(format!("the context <{iri}> is remote, and dlfol never uses the network"), remedy));
        };
        let name = crate::text::percent_decode(path.split(['#', '?']).next().unwrap_or(path));
        let path = PathBuf::from(&name);
        if !crate::files::is_file(&path) {
            return Err(missing(format!("the context {name} was not found"), "put it there, or write it inline"));
        }
        let mut json: Value = serde_json::from_str(&read_text(&path)?)
            .map_err(|error| complaint(&error).in_place(&format!("{name}:{}", error.line())))?;
        let context = json.get_mut("@context").map(Value::take).ok_or_else(|| {
            Error::new(format!("{name} is no JSON-LD context")).remedy("expected an object with the key @context")
        })?;
        self.paths.push(path);
        Ok(self.by_iri.entry(iri.to_owned()).or_insert(Rc::new(context)).clone())
    }
}
