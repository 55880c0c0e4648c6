//! What can be said of an answer that exists: its justifications, a proof, the axioms that are missing, and repairs.

mod diagnosis;
mod flaws;
mod justify;
mod new_flaws;
mod proof;
mod release;
mod suggest;

pub use diagnosis::removal::stated_as;
pub use diagnosis::repairs::FEW_REPAIRS;
pub use diagnosis::{Diagnosis, Entity, Repair, Root};
pub use flaws::{Cause, Check, Flaw};
pub use proof::{Relevance, argument_order};
pub use release::Unfit;
pub use suggest::near::{NearRule, name_of, near_axioms, near_rules};
