//! One file for each technique. Most tests are rows of DL notation, run through the checks of [`rows`].

mod cliques;
mod compile;
mod compression;
mod counting;
mod definitions;
mod dependencies;
mod extraction;
mod hypotheses;
mod joins;
mod learning;
mod propagation;
mod random;
mod roles;
mod rows;
mod trail;
mod values;
mod witnesses;
