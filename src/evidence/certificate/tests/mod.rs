mod built_ins;
mod draws;
mod rows;
mod semantics;
mod soundness;
