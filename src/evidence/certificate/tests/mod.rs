mod draws;
mod rows;
mod semantics;
mod soundness;
