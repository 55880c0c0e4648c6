//! Models that are infinite, or too large to list.

use super::context::Context;
use crate::evidence::folded::{self, Copies};
use crate::report::json;
use crate::report::model::json::folded_model as folded_model_json;

/// A finite graph that stands for a model, which the judge of folded models has accepted.
/// [`Options::infinite`](crate::Options::infinite) asks for one where no plain model is found.
#[derive(Debug, Clone)]
pub struct FoldedModel {
    pub(super) context: Context,
    pub(super) model: folded::FoldedModel,
}

impl FoldedModel {
    /// The number of elements that it stands for, up to `u64::MAX`. `None` if they are infinitely many.
    pub fn size(&self) -> Option<u64> {
        if let Copies::Finite(size) = self.model.size() { Some(size) } else { None }
    }

    /// The JSON that `dlfol eval` and [`Interpretation::load`](crate::Interpretation::load) read.
    pub fn to_json(&self) -> String {
        json::text(&folded_model_json(&self.model, self.context.vocabulary()))
    }
}
