//! A verdict with its evidence.

mod html;
pub mod json;
pub mod latex;
mod parts;
mod recursion;
mod suggestions;
pub mod text;
