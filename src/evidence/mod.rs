//! The judges.

pub mod model;
