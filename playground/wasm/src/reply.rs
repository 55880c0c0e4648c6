//! What goes back to the page: a value, or the mistakes that kept it from being one.

use dlfol::{Axiom, Error, ErrorKind};
use serde_json::{Value, json};

pub type Reply<T> = Result<T, Error>;

pub fn text(reply: Reply<Value>) -> String {
    reply.map_or_else(|error| json!({ "mistakes": mistakes(error) }), |value| json!({ "value": value })).to_string()
}

pub fn mistakes(error: Error) -> Vec<Value> {
    let lacks_import = error.kind() == ErrorKind::MissingImport;
    let error = error.worded(|setting| format!("the command's {setting}"));
    let mistake = |it: dlfol::Mistake| {
        json!({
            "cause": it.cause, "remedy": it.remedy, "file": it.file, "line": it.line, "column": it.column,
            "length": it.length, "lacksImport": lacks_import,
        })
    };
    error.mistakes().into_iter().map(mistake).collect()
}

/// JSON that the library has written.
pub fn parsed(json: &str) -> Value {
    serde_json::from_str(json).expect("the library writes JSON")
}

pub fn texts<T: ToString>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

pub fn placed(axiom: &Axiom) -> Value {
    json!({ "axiom": axiom.to_string(), "source": axiom.source().map(|source| source.to_string()) })
}

/// What the word stands for in a table of the library's, or else the default.
pub fn chosen<T: Copy + Default>(word: &str, names: &[(&str, T)]) -> T {
    names.iter().find(|it| it.0 == word).map_or_else(T::default, |it| it.1)
}
