//! The clock. Everything that reasons takes its time from here, so a target without the system's clock changes one file.

pub use std::time::Instant;
