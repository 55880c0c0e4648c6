//! The tasks of the individuals that have been put off, by element. `probe` has their use.

use rustc_hash::FxHashMap;

use super::agenda::{Queue, Task};
use crate::engine::program::symbols::Element;
use crate::engine::program::table::Table;
use crate::ontology::Name;

#[derive(Clone, Default)]
pub struct Backlog {
    pub tasks: Table<Element, Vec<(Queue, Task)>>,
    /// For each queue, how many of its tasks have been filed.
    pub filed: [usize; 4],
    pub is_awake: Table<Element, bool>,
    /// The elements whose tasks are on the agenda again, in order.
    pub awake: Vec<Element>,
    /// Whether a run ends with the tasks that its assumptions have touched, and so with no model.
    pub is_probing: bool,
    pub individuals: FxHashMap<Name, Element>,
    /// The element of each probe of a class. What is learned of it holds of any element.
    pub spare: Option<Element>,
}

impl Backlog {
    pub fn mark(&self) -> usize {
        self.awake.len()
    }

    pub fn return_to(&mut self, mark: usize) {
        self.awake.drain(mark..).for_each(|x| self.is_awake[x] = false);
    }
}
