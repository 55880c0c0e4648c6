//! A model: the part of it that matters, as a table or a picture, and why the goal fails in it.

pub mod choices;
pub mod dot;
pub mod elements;
pub mod evaluation;
pub mod explanation;
pub mod folded;
mod groups;
pub mod json;
mod layout;
pub mod owl;
mod sets;
pub mod steps;
pub mod svg;
mod table;
pub mod view;
