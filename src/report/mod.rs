//! Answers for people and for programs: text, JSON, pictures and pages.

pub mod dot;
pub mod evaluation;
mod explain;
pub mod html;
pub mod json;
mod layout;
pub mod owl;
pub mod summary;
pub mod svg;
pub mod taxonomy;
pub mod text;
pub mod translation;
mod view;

pub use view::{Detail, View};

use crate::evidence::model::Element;

/// `e1` for the first element.
pub fn element(x: Element) -> String {
    format!("e{}", x + 1)
}
