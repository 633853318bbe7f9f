//! The chart's own terms: interned, so that equal terms are one integer, and unified by structure sharing.

mod bank;
mod transfer;
mod unifier;

pub(crate) use bank::{Bank, Frozen, Signature, Term};
pub(crate) use transfer::Exporter;
pub(crate) use unifier::{Bound, Mark, Unifier};
