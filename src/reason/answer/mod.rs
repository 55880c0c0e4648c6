//! One answer, which holds what each step has found: the evidence, and what explains it.

mod contents;
pub mod evidence;
pub mod gathered;
pub mod proof;
pub mod suggestions;
