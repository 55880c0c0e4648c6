//! Refutations for people: a justification as an argument, and a proof as text, JSON, LaTeX and HTML.

mod argument;
mod html;
mod json;
mod latex;
mod outline;
mod parts;
pub mod tableau;
mod text;

pub use html::{STYLE, marked};
pub use json::{StepJson, steps};
pub use parts::Step;
