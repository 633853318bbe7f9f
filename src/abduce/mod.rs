//! Abduction: the cheapest explanations of a goal, exactly. `docs/abduction.md` defines them.
//!
//! Den (1993) leaves hypotheses for later, and Hobbs and others (1993) give the weighted scheme.
//! Sets of hypotheses on edges would stop the edges from packing, so the work has two stages:
//!
//! 1. The chart proves the goal, with each assumption as a leaf of its packed forest.
//! 2. Branch and bound searches that forest from the top, merging hypotheses as it meets them.
//!
//! A forest that will not finish is searched as far as it has grown, and an explanation is given
//! only when nothing on the agenda could lead to a cheaper one.

mod best;
mod bounds;
mod canonical;
mod consistency;
mod explanations;
mod forest;
mod frontier;
mod inside;
mod parts;
mod rounds;
mod search;
mod space;
mod stores;
mod summaries;

pub(crate) use explanations::{Explanations, Settings};
pub(crate) use inside::inside;

use crate::chart::Cost;
use crate::chart::terms::{Frozen, Term};

/// An answer with its hypotheses.
#[derive(Clone)]
struct Explanation {
    /// The goals as answered, followed by the hypotheses.
    terms: Frozen,
    /// The same, whatever the order of the hypotheses.
    key: Term,
    /// The class and the cost of each hypothesis.
    hypotheses: Vec<(u32, Cost)>,
    clause_cost: Cost,
    cost: Cost,
    /// For each goal, the derivations of its proof in the order that rebuilds it. Kept only on request.
    proofs: Vec<Vec<Choice>>,
}

impl Explanation {
    fn bytes(&self) -> usize {
        256 + size_of_val(&self.hypotheses[..])
            + self.proofs.iter().map(|proof| size_of_val(&proof[..])).sum::<usize>()
    }
}

/// One derivation of a proof, and which hypothesis each of its assumed leaves became.
#[derive(Clone)]
struct Choice {
    edge: u32,
    derivation: u32,
    assumed: Vec<(u32, u32)>,
}

/// A hash of a term and a number that is good enough to stand for them, and to be summed with others.
/// Both are often small, so the number is scrambled first.
#[inline]
fn stamp(term: Term, number: u64) -> u64 {
    term.mix(Term::NIL.mix(!number))
}

/// Sums of floats that differ by less than this share are taken as equal.
fn tolerance(cost: f64) -> f64 {
    if cost.is_finite() { (1e-12 * cost).min(0.25) } else { 0.0 }
}
