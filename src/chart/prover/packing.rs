//! Making edges. One that has a twin only adds a derivation to it, which is what packs the forest.

use super::edge_set::Found;
use super::{BucketId, Chart, Edge, EdgeId, NONE, Owner, Path, Prover, Schedule};
use crate::chart::World;
use crate::chart::program::StepId;
use crate::chart::terms::{Bank, Frozen, Term};

/// How many finished edges are looked up together.
const BATCH: usize = 32;
/// A chart with fewer edges is in the cache anyway.
const CACHED_EDGES: usize = 1 << 14;

/// A rule's head, proved but not yet looked up. Its arguments are the next in [`Chart::offered`].
#[derive(Clone, Copy)]
pub(super) struct Offer {
    bucket: BucketId,
    head: Term,
    vars: u32,
    hash: u32,
    path: Path,
}

#[inline(always)]
pub(super) fn hash(seed: u64, terms: impl Iterator<Item = Term>) -> u32 {
    terms.fold(Term::NIL.mix(seed), |hash, term| term.mix(hash.rotate_left(17))) as u32
}

impl Prover<'_> {
    /// Makes the active edge for a step.
    #[inline]
    pub(super) fn park(&mut self, step: StepId, path: Path) {
        let (chart, World { bank, unifier, program, .. }) = (&mut *self.chart, &mut *self.world);
        let first = chart.values.len();
        chart
            .values
            .extend(program.carried(step).iter().map(|&var| unifier.freeze_part(bank, Term::var(var).at(0))));
        let edge = Edge::active(path.owner, step, first, unifier.end_freezing());
        if program.step(step).packs {
            let Chart { edges, values, known, .. } = chart;
            let own = &values[first..];
            let found = known.find(hash(edge.site(), own.iter().copied()), |twin| {
                let twin = &edges[twin as usize];
                twin.site() == edge.site() && values[twin.progress().1..][..own.len()].iter().eq(own)
            });
            if let Some(twin) = found.twin {
                values.truncate(first);
                return chart.derive_again(twin, path);
            }
            known.put(found, edges.len() as EdgeId);
        }
        let edge = chart.push(edge, path);
        chart.agenda.add_active(edge);
    }

    /// Offers a rule's head as a finished edge.
    #[inline]
    pub(super) fn finish(&mut self, at: StepId, path: Path) {
        let (head, node) = (self.world.program.step(at).goal, self.world.program.rule_at(at).node);
        let bucket = match path.owner {
            Owner::Bucket(bucket) => bucket,
            Owner::Position(position) => self.bucket_at(position, node),
        };
        if self.chart.agenda.schedule == Schedule::Local && self.world.program.node(node).modes().is_some() {
            return self.offer_best(bucket, head.at(0));
        }
        let (chart, World { bank, unifier, .. }) = (&mut *self.chart, &mut *self.world);
        let (first, dropped) = (chart.offered.len(), chart.dropped_outputs(node));
        for at in 0..bank.args(head).len() {
            let arg = if dropped >> (at % 64) & 1 == 0 {
                bank.arg(head, at).at(0)
            } else {
                Term::var(0).at(unifier.fresh(1))
            };
            chart.offered.push(unifier.freeze_part(bank, arg));
        }
        let hash = hash(bucket.into(), chart.offered[first..].iter().copied());
        chart.offers.push(Offer { bucket, head, vars: unifier.end_freezing(), hash, path });
        if chart.offers.len() == BATCH {
            chart.settle(bank);
        }
    }
}

impl Chart {
    /// Makes the finished edges that have been offered.
    pub(super) fn settle(&mut self, bank: &mut Bank) {
        if self.edges.len() > CACHED_EDGES {
            self.warm(bank);
        }
        let mut first = 0;
        for number in 0..self.offers.len() {
            let Offer { bucket, head, vars, hash, path } = self.offers[number];
            let args = &self.offered[first..first + bank.args(head).len()];
            first += args.len();
            let found = self.known.find(hash, |twin| {
                let twin = &self.edges[twin as usize];
                twin.answers(bucket) && bank.args(twin.goal().term).iter().eq(args)
            });
            match found.twin {
                Some(twin) => self.derive_again(twin, path),
                None => self.add_finished(found, bucket, Frozen { term: bank.row(head, args), vars }, path),
            }
        }
        self.offers.clear();
        self.offered.clear();
    }

    /// Reads what the searches will, in loops with no waiting between one offer and the next.
    fn warm(&self, bank: &Bank) {
        let mut twins = [NONE; BATCH];
        twins.iter_mut().zip(&self.offers).for_each(|(twin, offer)| *twin = self.known.peek(offer.hash));
        let goals =
            twins.map(|twin| self.edges.get(twin as usize).map_or(Term::NIL, |edge| edge.goal().term));
        std::hint::black_box(goals.iter().map(|&goal| bank.args(goal).len()).sum::<usize>());
    }

    #[inline]
    pub(super) fn add_finished(&mut self, found: Found, bucket: BucketId, answer: Frozen, path: Path) {
        let edge = self.push(Edge::finished(bucket, answer), path);
        self.known.put(found, edge);
        if self.agenda.schedule != Schedule::Sweep {
            return self.agenda.add_finished(bucket, edge);
        }
        let own = &mut self.buckets[bucket as usize];
        if own.used as usize == own.finished.len() {
            self.agenda.add_bucket(bucket);
        }
        own.finished.push(edge);
    }
}
