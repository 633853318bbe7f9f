//! The chart prover.
