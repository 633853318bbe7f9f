//! Explanations of single edges, which the search takes whole. Those of edges on cycles are found from
//! the bottom up until no new one appears.

use hashbrown::HashMap;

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
pub(super) struct Stores {
    /// Without this, the search just never goes round a cycle.
    pub(super) on_cycles: bool,
    summaries: HashMap<Vertex, Vec<Explanation>>,
    places: HashMap<(Vertex, u64), usize>,
    stored: Vec<(Vertex, Cost, Vec<Explanation>)>,
    pub(super) bytes: usize,
}

impl Stores {
    pub(super) fn new(on_cycles: bool) -> Stores {
        Stores { on_cycles, ..Stores::default() }
    }

    #[inline]
    pub(super) fn has_summary(&self, vertex: Vertex) -> bool {
        self.summaries.contains_key(&vertex)
    }

    pub(super) fn add_summary(&mut self, vertex: Vertex, summary: Vec<Explanation>) {
        self.bytes += summary.iter().map(Explanation::bytes).sum::<usize>();
        self.summaries.insert(vertex, summary);
    }

    /// What is stored so far for an edge whose goal has this cost.
    pub(super) fn explanations(&mut self, vertex: Vertex, mut cost: Cost) -> Result<&[Explanation]> {
        if let Some(summary) = self.summaries.get(&vertex) {
            return Ok(summary);
        }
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
    stores: &mut Stores,
    whole: &mut Best,
) -> Result<bool> {
    let (none, mut ever_changed) = (Landmarks::default(), false);
    loop {
        let (known, mut changed) = (stores.stored.len(), false);
        // The newest were asked for by the older, so they go first.
        for place in (0..known).rev() {
            let (vertex, cost, _) = stores.stored[place];
            let mut best = Best::for_edge(usize::MAX, whole.limit, usize::MAX, true);
            stores.stored[place].2.iter().for_each(|old| best.offer(old.clone()));
            let (offers, bytes, goal) =
                (best.offers, best.bytes, prover.chart.edge(space.forest.edges[vertex as usize]).goal());
            Search::new(prover, space, &none, stores, &mut best)
                .run(&[(vertex, goal, cost)], &mut { u64::MAX })?;
            changed |= best.offers > offers;
            whole.beyond = whole.beyond.min(best.beyond);
            stores.bytes = stores.bytes + best.bytes - bytes;
            stores.stored[place].2 = best.take_sorted();
            prover.check_limits(stores.bytes)?;
        }
        ever_changed |= changed;
        if !changed && known == stores.stored.len() {
            return Ok(ever_changed);
        }
    }
}
