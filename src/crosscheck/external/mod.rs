//! Other reasoners: finding them, putting a task to one, and understanding its answer.

mod adapter;
mod aliases;
mod description;
mod discovery;
mod inventory;
mod invocation;
mod java;
mod output;
mod process;
mod server;
mod task;

pub use adapter::Recipe;
pub use aliases::question_document;
pub use description::External;
pub use inventory::Inventory;
pub use task::{Reply, Response, Setting, Task};
