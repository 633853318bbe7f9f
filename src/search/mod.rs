//! Search for the heaviest well-formed trees of a semantic dependency graph.
//!
//! The terms are Hirakawa's (2002, "Semantic Dependency Analysis Method for Japanese Based on Optimum
//! Tree Search Algorithm"). A *graph* offers each node labelled, weighted arcs to heads on its right. A
//! *tree* takes one arc from every node but the last. It is *well-formed* if no two of its arcs
//! *conflict*: cross, fill the same case of one predicate, or are declared exclusive.

mod beam;
mod bound;
mod branch;
mod conflict;
mod feasible;
mod graph;
mod projective;
mod subproblem;
#[cfg(test)]
mod tests;

pub(crate) use beam::beam_tree;
pub(crate) use bound::Bound;
pub(crate) use branch::{Options, Outcome, Search};
pub(crate) use graph::{Arc, Fills, Graph, Tree};
