//! One chart: its edges, positions and agenda, and the packed forest of their derivations.

mod builtins;
mod meta;
mod modes;
mod procedures;
mod requests;
mod steps;

use std::collections::VecDeque;

use hashbrown::hash_table::Entry;
use hashbrown::{HashMap, HashTable};
use smallvec::SmallVec;

pub(crate) use meta::Goal;
pub(crate) use procedures::Root;
pub(super) use requests::Request;

use super::graph::BitSet;
use super::program::{Lookahead, NodeId, StepId};
use super::terms::{Bank, Frozen, Signature, Term};
use super::{Cost, World};
use crate::machine::Machine;
use crate::term::AtomMarks;

pub(crate) type EdgeId = u32;
pub(crate) type BucketId = u32;
pub(crate) const NONE: u32 = u32::MAX;
/// In place of a step: a finished edge, and one that a better answer has replaced.
const FINISHED: StepId = NONE;
const REPLACED: StepId = NONE - 1;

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
    /// Makes hypotheses, and notes costs.
    pub(crate) abduce: bool,
    /// The most clause applications on any branch.
    pub(crate) depth: Option<u32>,
}

/// Where an edge's rule is being applied: at a position, or for one call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Owner {
    Position(u32),
    Bucket(BucketId),
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// A finished edge's goal. For an active edge, where its values start in [`Chart::values`].
    content: Term,
    pub(crate) vars: u32,
    step: StepId,
    /// A finished edge's is always its bucket.
    pub(crate) owner: Owner,
}

impl Edge {
    /// The step at which an active edge waits.
    #[inline(always)]
    pub(crate) fn step(&self) -> Option<StepId> {
        (self.step < REPLACED).then_some(self.step)
    }

    /// A finished edge's goal.
    #[inline(always)]
    pub(crate) fn goal(&self) -> Frozen {
        Frozen { term: self.content, vars: self.vars }
    }
}

/// The edges for one predicate at one position, or for one call.
pub(crate) struct Bucket {
    pub(crate) node: NodeId,
    pub(crate) position: Option<u32>,
    /// The call, or the position's value.
    pub(crate) call: Frozen,
    depth: u32,
    pub(crate) finished: SmallVec<[(Signature, EdgeId); 1]>,
    pub(crate) waiting: SmallVec<[Waiter; 1]>,
    /// Under local scheduling, the finished edges kept back until the work that the call began is done.
    held: Option<Vec<EdgeId>>,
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

/// One way to an edge: from an active edge, or the start of a rule, by a finished edge if any.
#[derive(Clone, Copy)]
pub(crate) struct Derivation {
    pub(crate) from: EdgeId,
    pub(crate) child: EdgeId,
    next: u32,
}

/// What a derivation did in its rule: the step that it began at, and the last of its leaves.
#[derive(Clone, Copy)]
pub(crate) struct Segment {
    pub(crate) start: StepId,
    leaf: u32,
}

/// A goal that was dealt with in passing, with no edge of its own.
#[derive(Clone, Copy)]
pub(crate) struct Leaf {
    pub(crate) step: StepId,
    pub(crate) goal: Frozen,
    pub(crate) how: How,
    before: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum How {
    Solved,
    Paid(Cost),
    /// By the cost after `$`.
    AssumedHere(Cost),
    /// By a declaration.
    Assumed(Cost),
}

/// A rule application under way, since its last edge.
#[derive(Clone, Copy)]
struct Path {
    owner: Owner,
    from: EdgeId,
    child: EdgeId,
    segment: Segment,
}

impl Path {
    #[inline(always)]
    fn new(owner: Owner, from: EdgeId, child: EdgeId, start: StepId) -> Path {
        Path { owner, from, child, segment: Segment { start, leaf: NONE } }
    }
}

#[derive(Clone, Copy)]
enum Task {
    Edge(EdgeId),
    Release(BucketId),
    Join(BucketId, Frozen),
}

#[derive(Default)]
pub(crate) struct Chart {
    pub(crate) options: Options,
    /// Tells it from the other charts of its world.
    serial: u32,
    pub(crate) edges: Vec<Edge>,
    values: Vec<Term>,
    known: HashTable<(EdgeId, u32)>,
    pub(crate) buckets: Vec<Bucket>,
    by_position: HashMap<(u32, NodeId), BucketId>,
    by_call: HashMap<(Term, NodeId, u32), BucketId>,
    positions: Vec<Position>,
    by_value: HashMap<Term, u32>,

    /// First in, first out, so that an endless chart still gives each answer in time.
    agenda: VecDeque<EdgeId>,
    /// Done first and newest first: what local scheduling adds, which tables with modes need so
    /// that a call's answers are final before its caller sees them.
    urgent: Vec<Task>,
    local: bool,
    /// In a table with modes, the answer for each value of the indexed arguments.
    best: HashMap<(BucketId, Term), EdgeId>,

    /// The first derivation of each edge, which never leads back to it.
    first_derivation: Vec<u32>,
    derivations: Vec<Derivation>,
    segments: Vec<Segment>,
    leaves: Vec<Leaf>,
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
    pub(crate) fn new(options: Options, serial: u32) -> Chart {
        Chart { options, serial, ..Chart::default() }
    }

    #[inline(always)]
    pub(crate) fn edge(&self, id: EdgeId) -> &Edge {
        &self.edges[id as usize]
    }

    #[inline(always)]
    pub(crate) fn bucket(&self, id: BucketId) -> &Bucket {
        &self.buckets[id as usize]
    }

    /// The values that an active edge carries.
    #[inline(always)]
    pub(crate) fn values(&self, edge: &Edge, count: usize) -> &[Term] {
        &self.values[edge.content.as_var().unwrap_or(0) as usize..][..count]
    }

    /// A bucket's finished edges, but for replaced answers.
    pub(crate) fn answers(&self, bucket: BucketId) -> impl Iterator<Item = EdgeId> {
        self.bucket(bucket)
            .finished
            .iter()
            .map(|&(_, edge)| edge)
            .filter(|&edge| self.edge(edge).step == FINISHED)
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.agenda.is_empty() && self.urgent.is_empty()
    }

    /// The edges that are made but not yet used.
    pub(crate) fn agenda(&self) -> impl Iterator<Item = EdgeId> {
        self.agenda.iter().copied()
    }

    /// The numbers of an edge's derivations, the first one first.
    #[inline]
    pub(crate) fn derivations(&self, edge: EdgeId) -> impl Iterator<Item = u32> + Clone {
        std::iter::successors(Some(self.first_derivation[edge as usize]), |&at| self.next_derivation(at))
    }

    #[inline]
    pub(crate) fn next_derivation(&self, derivation: u32) -> Option<u32> {
        Some(self.derivations[derivation as usize].next).filter(|&next| next != NONE)
    }

    #[inline]
    pub(crate) fn derivation(&self, number: u32) -> Derivation {
        self.derivations[number as usize]
    }

    pub(crate) fn start_of(&self, derivation: u32) -> StepId {
        self.segments[derivation as usize].start
    }

    /// The numbers of a derivation's leaves, the last one first.
    #[inline]
    pub(crate) fn leaves(&self, derivation: u32) -> impl Iterator<Item = u32> {
        let known = |leaf: u32| (leaf != NONE).then_some(leaf);
        std::iter::successors(known(self.segments[derivation as usize].leaf), move |&at| {
            known(self.leaf(at).before)
        })
    }

    #[inline]
    pub(crate) fn leaf(&self, number: u32) -> &Leaf {
        &self.leaves[number as usize]
    }

    pub(crate) fn all_leaves(&self) -> &[Leaf] {
        &self.leaves
    }

    /// Adds an edge, or a derivation to its twin. An active edge's values are the last `count`.
    #[inline]
    fn pack(&mut self, edge: Edge, count: usize, path: Path) -> Option<EdgeId> {
        let Chart { edges, values, known, .. } = self;
        let own = &values[values.len() - count..];
        let (Owner::Position(owner) | Owner::Bucket(owner)) = edge.owner;
        let seed = u64::from(owner) << 32 | u64::from(edge.step);
        let start = if edge.step == FINISHED { edge.content } else { Term::NIL }.mix(seed.rotate_left(13));
        let hash = own.iter().fold(start, |hash, value| value.mix(hash.rotate_left(17))) as u32;
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_twin = |&(id, twin_hash): &(EdgeId, u32)| {
            twin_hash == hash && {
                let twin = &edges[id as usize];
                (twin.step, twin.owner) == (edge.step, edge.owner)
                    && match twin.content.as_var() {
                        Some(start) => values[start as usize..][..count].iter().eq(own),
                        None => twin.content == edge.content,
                    }
            }
        };
        match known.entry(widen(hash), is_twin, |&(_, hash)| widen(hash)) {
            Entry::Vacant(entry) => {
                entry.insert((edges.len() as EdgeId, hash));
                Some(self.push(edge, path))
            }
            Entry::Occupied(entry) => {
                let twin = entry.get().0;
                values.truncate(values.len() - count);
                self.derive_again(twin, path);
                None
            }
        }
    }

    /// Like [`Chart::pack`] for a finished edge. The first edge to have a goal is noted in the goal's own
    /// node, which has just been read: that saves most edges a visit to a second hash table.
    #[inline]
    fn pack_finished(
        &mut self,
        bank: &mut Bank,
        bucket: BucketId,
        answer: Frozen,
        path: Path,
    ) -> Option<EdgeId> {
        let (edge, by_bucket) = (Edge::finished(bucket, answer), self.options.keep == Keep::Answers);
        let own = if by_bucket { bucket } else { self.edges.len() as EdgeId };
        match answer.term.is_compound().then(|| bank.claim(answer.term, self.serial, own)) {
            Some(None) => Some(self.push(edge, path)),
            Some(Some((serial, first))) if serial == self.serial && by_bucket && first == bucket => None,
            Some(Some((serial, first)))
                if serial == self.serial && !by_bucket && self.edge(first).owner == edge.owner =>
            {
                self.derive_again(first, path);
                None
            }
            _ => self.pack(edge, 0, path),
        }
    }

    #[inline]
    fn derive_again(&mut self, edge: EdgeId, path: Path) {
        if self.options.keep != Keep::Answers {
            let (first, number) =
                (self.first_derivation[edge as usize] as usize, self.derivations.len() as u32);
            let next = std::mem::replace(&mut self.derivations[first].next, number);
            self.derive(path, next);
        }
    }

    #[inline]
    fn push(&mut self, edge: Edge, path: Path) -> EdgeId {
        if self.options.keep != Keep::Answers {
            self.first_derivation.push(self.derivations.len() as u32);
            self.derive(path, NONE);
        }
        self.edges.push(edge);
        self.edges.len() as EdgeId - 1
    }

    #[inline]
    fn derive(&mut self, path: Path, next: u32) {
        self.derivations.push(Derivation { from: path.from, child: path.child, next });
        if self.options.keep >= Keep::Proofs {
            self.segments.push(path.segment);
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        // Each edge also stands in a table, and in a list of its bucket's.
        let edges = self.edges.len() * (size_of::<Edge>() + 16 + 3 * size_of::<Waiter>() / 2);
        let places = (self.buckets.len() + self.positions.len()) * (size_of::<Bucket>() + 32);
        let forest = size_of_val(&self.derivations[..])
            + size_of_val(&self.segments[..])
            + size_of_val(&self.leaves[..]);
        size_of::<Chart>() + edges + places + forest + size_of_val(&self.values[..]) + self.other_bytes
    }

    /// Marks the atoms that stand alone, outside the bank's nodes.
    pub(crate) fn mark_atoms(&self, marks: &mut AtomMarks) {
        let goals =
            self.leaves.iter().map(|leaf| leaf.goal.term).chain(self.positions.iter().map(|at| at.value));
        goals.chain(self.values.iter().copied()).for_each(|term| term.mark_atom(marks));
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
