//! The data values that SWRL's built-ins compute while a chase runs, such as a sum. Facts refer to values by number, so
//! these are numbered after the problem's own. Backtracking keeps them, so a learned clause about one stays meaningful.

use rustc_hash::FxHashMap;

use crate::data::Value;
use crate::engine::program::Program;
use crate::engine::program::symbols::{RangeId, ValueId};
use crate::engine::program::table::Id;

#[derive(Clone, Default)]
pub struct Computed {
    values: Vec<Value>,
    ids: FxHashMap<Value, ValueId>,
}

impl Computed {
    pub fn id(&mut self, value: Value, program: &Program) -> ValueId {
        let cells = &program.problem.values.cells;
        cells.find(&value).map(ValueId::new).unwrap_or_else(|| {
            *self.ids.entry(value).or_insert_with_key(|value| {
                self.values.push(value.clone());
                ValueId::new(cells.values.len() + self.values.len() - 1)
            })
        })
    }

    /// Any value, computed or not.
    pub fn value<'v>(&'v self, id: ValueId, program: &'v Program) -> &'v Value {
        let listed = &program.problem.values.cells.values;
        listed.get(id.index()).unwrap_or_else(|| &self.values[id.index() - listed.len()])
    }

    pub fn is_in(&self, id: ValueId, range: RangeId, program: &Program) -> bool {
        let values = &program.problem.values;
        if id.index() < values.cells.values.len() {
            return program.ranges[range].contains(id);
        }
        values.definitions.contains(&program.written_ranges[range], self.value(id, program))
    }
}
