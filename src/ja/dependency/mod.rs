//! The semantic dependency parser: Uchimoto's maximum-entropy scores on Hirakawa's graph.
//!
//! Each bunsetsu gets a `profile`. The `gtree` rules strike out impossible heads, and `pair` describes the
//! rest. The `template`s turn both into feature keys, which the `scorer` turns into probabilities of heads
//! and labels. The `worker` hands the resulting `graph` to the search.

pub(super) mod codec;
mod dense;
#[cfg(feature = "train")]
pub(crate) mod eval;
mod graph;
mod gtree;
mod kernels;
mod labels;
mod lists;
mod marginals;
mod model;
mod network;
mod pair;
mod profile;
mod rows;
mod scorer;
pub(crate) mod spec;
mod template;
#[cfg(test)]
mod tests;
#[cfg(feature = "train")]
pub(crate) mod train;
mod vectorised;
mod worker;

pub(crate) use graph::{Arc, Strategy, trees};
pub(crate) use model::Model;
pub(crate) use worker::Worker;
