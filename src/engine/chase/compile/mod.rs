//! From axioms to a program.

mod axioms;
mod clausify;
mod join_order;
mod roles;
