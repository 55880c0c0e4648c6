//! The command line. It parses flags, calls the public interface, and prints. It imports nothing else of the crate.

mod arguments;
mod compare;
mod debugging;
mod documents;
mod editing;
mod failure;
mod input;
mod manual;
mod outputs;
mod program;
mod progress;
mod questions;
mod session;
mod signals;
mod watchdog;

pub use program::run_command;
