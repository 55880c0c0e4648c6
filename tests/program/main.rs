//! The command as a program: what it writes, its limits, other reasoners, what was released, and the layout of its source.

#[path = "../common/mod.rs"]
mod common;

mod campaigns;
mod crosscheck;
mod editing;
mod gate;
mod layout;
mod limits;
mod output;
mod reasoners;
mod release;
mod silence;
mod writing;

/// The command line once more, outside the crate, where the compiler lets it use only what is public.
#[cfg(feature = "cli")]
#[path = "../../src/cli/mod.rs"]
#[allow(dead_code, unused_imports)]
mod cli;
#[cfg(feature = "cli")]
use dlfol as api;
