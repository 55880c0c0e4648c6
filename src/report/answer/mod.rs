//! A verdict with its evidence.

mod html;
pub mod json;
mod recursion;
mod suggestions;
pub mod text;
