//! The clock. Everything that reasons takes its time from here, since the standard library's traps in a browser.

pub use web_time::Instant;
