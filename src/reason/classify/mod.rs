//! Classification, realization, and the queries that reduce to them.

mod assertions;
mod batch;
pub mod certain;
mod classifier;
mod conjuncts;
mod countermodels;
mod direct;
pub mod entry;
pub mod incremental;
mod models;
mod probing;
pub mod properties;
pub mod query_classes;
mod reduction;
pub mod retrieval;
pub mod stages;
pub mod taxonomy;
mod terminology;
mod unfolding;
