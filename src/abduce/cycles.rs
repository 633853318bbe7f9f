//! The explanations of edges on cycles, which are found from the bottom up until no new one appears.

use hashbrown::{HashMap, HashSet};

use super::Explanation;
use super::best::Best;
use super::bounds::Landmarks;
use super::forest::Vertex;
use super::search::Search;
use super::space::Space;
use crate::chart::Cost;
use crate::chart::prover::Prover;
use crate::term::{Exception, Result};

/// Around a cycle, a weighted cost outside this range is taken to rise or fall for ever.
const WEIGHT_RANGE: std::ops::Range<f64> = 1e-15..1e15;

#[derive(Default)]
pub(super) struct Cycles {
    /// Without stores, the search just never goes round a cycle.
    pub(super) stores: bool,
    places: HashMap<(Vertex, u64), usize>,
    stored: Vec<(Vertex, Cost, Vec<Explanation>)>,
    pub(super) bytes: usize,
}

impl Cycles {
    pub(super) fn new(stores: bool) -> Cycles {
        Cycles { stores, ..Cycles::default() }
    }

    /// What is stored so far for an edge whose goal has this cost.
    pub(super) fn explanations(&mut self, vertex: Vertex, mut cost: Cost) -> Result<&[Explanation]> {
        if cost.value > 0.0 && cost.value < WEIGHT_RANGE.start {
            let reason = "the weights round a cycle multiply to less than 1, so no explanation is the cheapest; give a depth";
            return Err(Exception::evaluation("underflow").because(reason));
        }
        cost.value = cost.value.min(WEIGHT_RANGE.end);
        let place = *self.places.entry((vertex, cost.value.to_bits())).or_insert_with(|| {
            self.stored.push((vertex, cost, Vec::new()));
            self.stored.len() - 1
        });
        Ok(&self.stored[place].2)
    }
}

/// Brings the stores to their fixpoint under the limit. Says whether any changed.
pub(super) fn fill(
    prover: &mut Prover,
    space: &mut Space,
    cycles: &mut Cycles,
    whole: &mut Best,
) -> Result<bool> {
    let (none, mut ever_changed) = (Landmarks::default(), false);
    loop {
        let (known, mut changed) = (cycles.stored.len(), false);
        // The newest were asked for by the older, so they go first.
        for place in (0..known).rev() {
            let (vertex, cost, _) = cycles.stored[place];
            let mut best = Best::new(usize::MAX, whole.limit, HashSet::new(), true);
            cycles.stored[place].2.iter().for_each(|old| best.offer(old.clone()));
            let (offers, bytes, goal) =
                (best.offers, best.bytes, prover.chart.edge(space.forest.edges[vertex as usize]).goal());
            Search::new(prover, space, &none, cycles, &mut best).run(&[(vertex, goal, cost)], u64::MAX)?;
            changed |= best.offers > offers;
            whole.beyond = whole.beyond.min(best.beyond);
            cycles.bytes = cycles.bytes + best.bytes - bytes;
            cycles.stored[place].2 = best.take_sorted();
            prover.check_limits(cycles.bytes)?;
        }
        ever_changed |= changed;
        if !changed && known == cycles.stored.len() {
            return Ok(ever_changed);
        }
    }
}
