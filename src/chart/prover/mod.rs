//! One chart: its edges, positions and agenda, and the packed forest of their derivations.

mod agenda;
mod builtins;
mod derivations;
mod edge;
mod edge_set;
mod facts;
mod meta;
mod modes;
mod packing;
mod procedures;
mod requests;
mod root;
mod steps;

use std::sync::Arc;

use hashbrown::HashMap;
use smallvec::SmallVec;

use agenda::{Agenda, Schedule, Task};
pub(crate) use derivations::{Derivation, How, Leaf};
use derivations::{Path, Segment};
pub(crate) use edge::{Edge, Owner};
use edge_set::EdgeSet;
use facts::Relations;
pub(crate) use meta::Goal;
use packing::Offer;
pub(super) use requests::Request;
pub(crate) use root::Root;

use super::graph::BitSet;
use super::program::{Lookahead, NodeId};
use super::terms::{Frozen, Signature, Term};
use super::{Cost, World};
use crate::machine::Machine;
use crate::term::AtomMarks;

pub(crate) type EdgeId = u32;
pub(crate) type BucketId = u32;
pub(crate) const NONE: u32 = u32::MAX;

/// How much of its work a chart remembers.
#[derive(Clone, Copy, PartialEq, PartialOrd, Default)]
pub(crate) enum Keep {
    #[default]
    Answers,
    /// Which edges each edge came from.
    Counts,
    /// And the goals solved between edges.
    Proofs,
    /// An edge for every step, with no bottom-up filter.
    Edges,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    pub(crate) keep: Keep,
    /// Keys every goal on its whole call.
    pub(crate) top_down: bool,
    /// Leaves out the arguments that only carry a structure out. The chart must have one root.
    pub(crate) drop_outputs: bool,
    /// Makes hypotheses, and notes costs.
    pub(crate) abduce: bool,
    /// The most clause applications on any branch.
    pub(crate) depth: Option<u32>,
}

/// The edges for one predicate at one position, or for one call.
pub(crate) struct Bucket {
    pub(crate) node: NodeId,
    pub(crate) position: Option<u32>,
    /// The call, or the position's value.
    pub(crate) call: Frozen,
    depth: u32,
    pub(crate) finished: SmallVec<[EdgeId; 4]>,
    /// How many of them have been combined with the waiting edges.
    used: u32,
    /// Those of the used edges, at a position. A call's answers all match it, and need none.
    signatures: SmallVec<[Signature; 1]>,
    pub(crate) waiting: SmallVec<[Waiter; 1]>,
}

impl Bucket {
    fn new(node: NodeId, position: Option<u32>, call: Frozen, depth: u32) -> Bucket {
        let (finished, signatures, waiting) = Default::default();
        Bucket { node, position, call, depth, finished, used: 0, signatures, waiting }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Waiter {
    signature: Signature,
    pub(crate) edge: EdgeId,
    lookahead: Option<Lookahead>,
}

struct Position {
    value: Term,
    /// The top-down filter.
    wanted: BitSet,
    /// The bottom-up filter, in [`super::program::Program::viable`]; and how many nodes it knew of.
    viable: u32,
    nodes: u32,
}

#[derive(Default)]
pub(crate) struct Chart {
    pub(crate) options: Options,
    /// The arguments that are left out, by node.
    outputs: Option<Arc<[u64]>>,
    pub(crate) edges: Vec<Edge>,
    values: Vec<Term>,
    known: EdgeSet,
    offers: Vec<Offer>,
    offered: Vec<Term>,
    pub(crate) buckets: Vec<Bucket>,
    by_position: HashMap<(u32, NodeId), BucketId>,
    by_call: HashMap<(Term, NodeId, u32), BucketId>,
    positions: Vec<Position>,
    by_value: HashMap<Term, u32>,
    relations: Relations,

    agenda: Agenda,

    /// The first derivation of each edge, which never leads back to it.
    first_derivation: Vec<u32>,
    derivations: Vec<Derivation>,
    segments: Vec<Segment>,
    leaves: Vec<Leaf>,
    recent_leaves: [u32; 32],
    /// For an active edge that waits on `Goal $ Cost`, that cost.
    pub(crate) weights: HashMap<EdgeId, Cost>,
    /// For one that waits on a goal that a declaration covers, the least such cost.
    pub(crate) declared_costs: HashMap<EdgeId, Cost>,

    /// Counts combinations, as a measure of time.
    pub(crate) work: u64,
    other_bytes: usize,
}

/// A chart at work.
pub(crate) struct Prover<'a> {
    pub(crate) m: &'a mut Machine,
    pub(crate) world: &'a mut World,
    pub(crate) chart: &'a mut Chart,
    /// How much of the chart the machine has counted against the memory limit.
    counted: usize,
    /// How many alternatives of one rule are being followed on the native stack.
    nesting: usize,
}

impl Chart {
    pub(crate) fn new(options: Options) -> Chart {
        Chart { options, ..Chart::default() }
    }

    #[inline(always)]
    pub(crate) fn edge(&self, id: EdgeId) -> &Edge {
        &self.edges[id as usize]
    }

    #[inline(always)]
    pub(crate) fn bucket(&self, id: BucketId) -> &Bucket {
        &self.buckets[id as usize]
    }

    /// Where the rules that fill a bucket are applied.
    pub(crate) fn site_of(&self, bucket: BucketId) -> Owner {
        self.bucket(bucket).position.map_or(Owner::Bucket(bucket), Owner::Position)
    }

    /// The values that an active edge carries.
    #[inline(always)]
    pub(crate) fn values(&self, edge: &Edge, count: usize) -> &[Term] {
        &self.values[edge.progress().1..][..count]
    }

    #[inline]
    pub(crate) fn dropped_outputs(&self, node: NodeId) -> u64 {
        self.outputs.as_ref().and_then(|outputs| outputs.get(node as usize)).map_or(0, |&set| set)
    }

    /// A bucket's finished edges, but for replaced answers.
    pub(crate) fn answers(&self, bucket: BucketId) -> impl Iterator<Item = EdgeId> {
        self.bucket(bucket).finished.iter().copied().filter(move |&edge| self.edge(edge).answers(bucket))
    }

    /// A bucket's answers, to outlast the chart.
    pub(crate) fn table(&self, bucket: BucketId) -> Arc<[Frozen]> {
        let goal = |edge: EdgeId| self.edge(edge).goal();
        match self.agenda.schedule {
            Schedule::Local => self.answers(bucket).map(goal).collect(),
            // None is replaced, and a known length saves a copy.
            _ => self.bucket(bucket).finished.iter().copied().map(goal).collect(),
        }
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.agenda.is_empty() && self.offers.is_empty()
    }

    /// The edges that are made but not yet used.
    pub(crate) fn agenda(&self) -> impl Iterator<Item = EdgeId> {
        self.agenda.queued()
    }

    pub(crate) fn bytes(&self) -> usize {
        // Each edge also stands in a list of its bucket's.
        let edges = self.edges.len() * (size_of::<Edge>() + size_of::<Waiter>()) + self.known.bytes();
        let places = (self.buckets.len() + self.positions.len()) * (size_of::<Bucket>() + 32);
        let forest = size_of_val(&self.derivations[..])
            + size_of_val(&self.segments[..])
            + size_of_val(&self.leaves[..]);
        let terms = size_of_val(&self.values[..]) + self.relations.bytes();
        size_of::<Chart>() + edges + places + forest + terms + self.other_bytes
    }

    /// Marks the atoms that stand alone, outside the bank's nodes.
    pub(crate) fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.relations.mark_atoms(marks);
        let goals =
            self.leaves.iter().map(|leaf| leaf.goal.term).chain(self.positions.iter().map(|at| at.value));
        goals.chain(self.values.iter().chain(&self.offered).copied()).for_each(|term| term.mark_atom(marks));
    }
}

impl<'a> Prover<'a> {
    pub(crate) fn new(m: &'a mut Machine, world: &'a mut World, chart: &'a mut Chart) -> Prover<'a> {
        Prover { m, world, counted: chart.bytes(), chart, nesting: 0 }
    }

    /// Counts a piece of work, and now and then checks the limits.
    #[inline(always)]
    pub(crate) fn count_work(&mut self) -> crate::term::Result<()> {
        self.chart.work += 1;
        if self.chart.work.is_multiple_of(1024) { self.check_limits(0) } else { Ok(()) }
    }

    /// Checks the limits, with `bytes` more in use than the chart and its world hold.
    #[cold]
    pub(crate) fn check_limits(&mut self, bytes: usize) -> crate::term::Result<()> {
        self.m.budget.inferences += 1024;
        self.m.budget.check()?;
        self.world.unifier.check_acyclic()?;
        // The machine does not count a world that it has lent out. Edges and terms are numbered in 32 bits.
        let room = (self.m.memory_left() + self.counted).min(16 << 30);
        if self.chart.bytes() + self.world.bytes() + bytes > room {
            Err(self.m.out_of_memory())
        } else {
            Ok(())
        }
    }
}
