//! A verdict with its evidence.

mod html;
mod recursion;
mod suggestions;
pub mod text;
