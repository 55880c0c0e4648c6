//! What every form of a report calls the elements of a model.

use crate::evidence::model::Element;

/// `e1` for the first element.
pub fn element(x: Element) -> String {
    format!("e{}", x + 1)
}
