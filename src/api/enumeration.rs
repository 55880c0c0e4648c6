//! Lists of models.

use std::fmt;
use std::sync::Arc;

use super::answer::Answer;
use super::context::Context;
use super::model::Model;
use crate::reason::{self, Reason};
use crate::report::answer::json::enumeration as enumeration_json;

/// Models that are not isomorphic, smallest first. `Display` gives what `dlfol models` prints.
#[derive(Debug, Clone)]
pub struct Enumeration {
    context: Context,
    enumeration: Arc<reason::Enumeration>,
}

impl Enumeration {
    pub(super) fn new(context: &Context, enumeration: reason::Enumeration) -> Enumeration {
        Enumeration { context: context.clone(), enumeration: Arc::new(enumeration) }
    }

    /// The answer to whether there is a model at all.
    pub fn answer(&self) -> Answer {
        Answer::new(&self.context, self.enumeration.answer.clone())
    }

    /// The models that were found.
    pub fn models(&self) -> Vec<Model> {
        self.enumeration.models.iter().map(|model| Model::new(&self.context, model)).collect()
    }

    /// Every model of the sizes that were asked for, up to this one, is listed.
    pub fn complete_up_to(&self) -> usize {
        self.enumeration.complete_up_to
    }

    /// What ended the enumeration before the limit or the last size did.
    pub fn reason(&self) -> Option<Reason> {
        self.enumeration.stop
    }

    /// What `--json` prints.
    pub fn to_json(&self) -> String {
        self.context.present(|shown| shown.json(&enumeration_json(&self.enumeration, shown.ontology, shown.names)))
    }
}

impl fmt::Display for Enumeration {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.context.present(|shown| shown.enumeration(&self.enumeration)))
    }
}
