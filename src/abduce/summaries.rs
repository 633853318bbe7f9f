//! The explanations of single edges, found from the bottom up, for the search to take whole.
//!
//! From the top, an ambiguous grammar's many derivations of one set of hypotheses are met one by one.
//! Here they meet at each edge and become one. An edge with too many explanations gets no summary,
//! and nor does any above it.

use hashbrown::{HashMap, HashSet};

use super::best::Best;
use super::bounds::Landmarks;
use super::forest::Vertex;
use super::search::Search;
use super::space::Space;
use super::stores::Stores;
use super::{Explanation, stamp};
use crate::chart::Cost;
use crate::chart::graph::BitSet;
use crate::chart::prover::{NONE, Prover};
use crate::chart::terms::{Bank, Term};
use crate::term::Result;

/// How many kinds of explanation a summary may have, and how many hypotheses each of them.
const MAX_KINDS: usize = 32;
const MAX_HYPOTHESES: usize = 256;

pub(super) struct Summariser {
    /// The vertices still to do, the lowest last.
    pending: Vec<Vertex>,
    /// Those that have a summary, or are active edges with nothing else below.
    ready: BitSet,
    /// Those with a hypothesis below them that may matter elsewhere.
    lively: BitSet,
}

impl Summariser {
    pub(super) fn new(space: &Space, goals: &[Vertex]) -> Summariser {
        let below = BitSet::closure(goals.iter().copied(), |vertex| space.forest.below(vertex));
        // What lies above an edge decides what it costs in the weighted model, and whether its outputs matter.
        let may_summarise = !space.settings.weighted && !space.has_outputs;
        let wanted =
            |&vertex: &Vertex| below.contains(vertex) && space.varies[vertex as usize] && may_summarise;
        let pending = space.components.order.iter().rev().copied().filter(wanted).collect();
        Summariser { pending, ready: BitSet::default(), lively: BitSet::default() }
    }

    /// Makes summaries that are good for the `enough` cheapest explanations. False if `steps` ran out.
    pub(super) fn run(
        &mut self,
        prover: &mut Prover,
        space: &mut Space,
        stores: &mut Stores,
        enough: usize,
        mut steps: u64,
    ) -> Result<bool> {
        while let Some(&vertex) = self.pending.last() {
            let forest = &space.forest;
            let is_lively = match forest.is_class(vertex) {
                true => space.is_lively(vertex),
                false => forest.below(vertex).any(|tail| self.lively.contains(tail)),
            };
            let mut is_ready = !space.components.cyclic[vertex as usize]
                && forest.below(vertex).all(|tail| !space.varies[tail as usize] || self.ready.contains(tail));
            let edge = Some(forest.edges[vertex as usize]).filter(|&edge| is_ready && edge != NONE);
            if let Some(edge) = edge.map(|edge| *prover.chart.edge(edge)).filter(|edge| edge.step().is_none())
            {
                let mut best = Best::for_edge(
                    if is_lively { usize::MAX } else { enough },
                    f64::INFINITY,
                    enough,
                    is_lively,
                );
                let goals = [(vertex, edge.goal(), Cost::ONE)];
                if !Search::new(prover, space, &Landmarks::default(), stores, &mut best)
                    .run(&goals, &mut steps)?
                {
                    return Ok(false);
                }
                let summary = cheapest_of_each_kind(&prover.world.bank, space, best.take_sorted(), enough);
                is_ready = summary.map(|summary| stores.add_summary(vertex, summary)).is_some();
            }
            is_ready.then(|| self.ready.insert(vertex));
            is_lively.then(|| self.lively.insert(vertex));
            self.pending.pop();
        }
        Ok(true)
    }
}

/// Explanations are of a kind if they differ only in hypotheses that cannot matter elsewhere.
fn cheapest_of_each_kind(
    bank: &Bank,
    space: &Space,
    mut sorted: Vec<Explanation>,
    enough: usize,
) -> Option<Vec<Explanation>> {
    let mut kinds: HashMap<(Term, u64), HashSet<Term>> = HashMap::new();
    sorted.retain(|explanation| {
        let terms = bank.args(explanation.terms.term);
        let live =
            explanation.hypotheses.iter().zip(&terms[1..]).filter(|((class, _), _)| space.is_lively(*class));
        let live = live.fold(0, |hash, ((_, cost), term)| hash ^ stamp(*term, cost.value.to_bits()));
        let kept = kinds.entry((terms[0], live)).or_default();
        kept.len() < enough && kept.insert(explanation.key)
    });
    let is_small = sorted.iter().all(|explanation| explanation.hypotheses.len() <= MAX_HYPOTHESES);
    (kinds.len() <= MAX_KINDS && is_small).then_some(sorted)
}
