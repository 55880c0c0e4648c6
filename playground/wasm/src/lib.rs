//! The library for the playground's workers. It uses only the public interface, and has no reasoning of its own.
//!
//! Requests and replies are JSON, whose types `playground/src/protocol.ts` has.

#![cfg(target_family = "wasm")]

mod files;
mod interpretation;
mod ontology;
mod question;
mod reply;

use dlfol::{Ontology, Options, Progress};
use serde::Deserialize;
use serde_json::Value;
use wasm_bindgen::prelude::*;

use files::{Edit, Source};
use question::Question;
use reply::Reply;

/// Browsers give a module 2 to 4 GB, and a table that doubles needs room for both copies.
const MEMORY_MEGABYTES: u64 = 1200;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(stage: &str, done: usize, total: usize);
}

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Request {
    Read,
    Count,
    Translate { style: String, steps: bool, rows: usize },
    Formulas { style: String, format: String, goal: String },
    Classify,
    Diagnose,
    Edit(Edit),
    Decide { goal: String },
    Explain { goal: String, model: usize },
    Suggest { goal: String },
    Export { goal: String, model: usize, format: String },
    Evaluate { interpretation: String, goal: String },
    Mark { interpretation: String, expression: String },
}

/// An ontology, with what has been found of it so far.
#[wasm_bindgen]
pub struct Session {
    source: Source,
    ontology: Reply<(Ontology, dlfol::Remarks)>,
    /// The last one, whose answer the next request mostly goes on with.
    question: Option<Question>,
}

#[wasm_bindgen]
impl Session {
    /// Reads the files. It takes them from any earlier session.
    #[wasm_bindgen(constructor)]
    pub fn new(source: &str) -> Result<Session, JsError> {
        let mut source: Source = serde_json::from_str(source)?;
        Ok(Session { ontology: source.read(), source, question: None })
    }

    pub fn handle(&mut self, request: &str) -> Result<String, JsError> {
        Ok(reply::text(self.reply(serde_json::from_str(request)?)))
    }
}

impl Session {
    fn reply(&mut self, request: Request) -> Reply<Value> {
        let Session { source, ontology, question } = self;
        let ((ontology, remarks), options) = (ontology.as_ref().map_err(Clone::clone)?, &options(source));
        let whole = || source.with_assumptions(ontology.clone());
        if let Request::Decide { goal }
        | Request::Explain { goal, .. }
        | Request::Suggest { goal }
        | Request::Export { goal, .. } = &request
            && question.as_ref().is_none_or(|it| it.goal != *goal)
        {
            *question = Some(Question::decide(source, ontology.clone(), goal, options)?);
        }
        match (request, question.as_mut()) {
            (Request::Read, _) => Ok(ontology::summary(ontology, remarks)),
            (Request::Count, _) => Ok(ontology::files(ontology).into()),
            (Request::Translate { style, steps, rows }, _) => ontology::translation(&whole(), &style, steps, rows),
            (Request::Formulas { style, format, goal }, _) => ontology::formulas(whole(), &style, &format, &goal),
            (Request::Classify, _) => Ok(ontology::hierarchy(&whole(), options)),
            (Request::Diagnose, _) => Ok(ontology::diagnosis(&whole(), options)),
            (Request::Edit(edit), _) => source.edited(&edit),
            (Request::Evaluate { interpretation, goal }, _) => {
                interpretation::evaluate(whole(), &interpretation, &goal, options)
            }
            (Request::Mark { interpretation, expression }, _) => {
                interpretation::mark(whole(), &interpretation, &expression, options)
            }
            (Request::Decide { .. }, Some(question)) => Ok(question.verdict()),
            (Request::Explain { model, .. }, Some(question)) => question.evidence(model, options),
            (Request::Suggest { .. }, Some(question)) => question.suggestions(options),
            (Request::Export { model, format, .. }, Some(question)) => question.export(model, &format, options),
            (_, None) => unreachable!("the question has just been decided"),
        }
    }
}

fn options(source: &Source) -> Options {
    let options = Options::default().memory_megabytes(MEMORY_MEGABYTES).ignore_unsupported(source.ignore_unsupported);
    options.on_progress(|progress| match progress {
        Progress::Deciding { round, .. } => report_progress("deciding", round as usize, 0),
        Progress::Searching { size, .. } => report_progress("searching", size, 0),
        Progress::Justifying { needed, total, .. } => report_progress("justifying", needed, total),
        Progress::Classifying { settled, total, .. } => report_progress("classifying", settled, total),
        Progress::Diagnosing { done, total, .. } => report_progress("diagnosing", done, total),
        _ => {}
    })
}
