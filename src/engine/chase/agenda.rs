//! The work that has to wait for propagation.

use super::fact::{Lit, NodeId};
use super::program::{Effect, Origin};

/// A consequence of `cause` at `node` that needs more than propagation.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub node: NodeId,
    pub cause: Lit,
    pub effect: &'a (Effect, Origin),
    /// Which of the successors of an at-least restriction this is about.
    pub index: u32,
}

/// The queues of tasks, most urgent first.
pub const MERGES: usize = 0;
pub const CHOICES: usize = 1;
pub const WITNESSES: usize = 2;

/// How far each list had come when a decision was made.
#[derive(Clone, Copy)]
pub struct Mark {
    pub queues: [(usize, usize); 3],
    pub assumed: usize,
}
