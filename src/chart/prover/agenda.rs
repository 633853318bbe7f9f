//! The order of a chart's work. Unless it is local, an endless chart still reaches each edge in time.

use std::collections::{BinaryHeap, VecDeque};

use super::{BucketId, EdgeId};
use crate::chart::terms::Frozen;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Schedule {
    /// Edge by edge, first in, first out, so that the first proofs are shallow.
    #[default]
    Queue,
    /// Active edges first; then the finished ones a bucket at a time, from the newest bucket to the
    /// oldest. A callee's answers thus mostly reach its caller together, while they are in the cache.
    Sweep,
    /// Depth-first, and a call's answers are held until the work that it began is done. Tables with
    /// modes need this, so that a caller sees only final answers.
    Local,
}

#[derive(Clone, Copy)]
pub(super) enum Task {
    Edge(EdgeId),
    /// Use the finished edges that a bucket has gained.
    Answers(BucketId),
    Release(BucketId),
    Join(BucketId, Frozen),
}

#[derive(Default)]
pub(super) struct Agenda {
    pub(super) schedule: Schedule,
    queue: VecDeque<EdgeId>,
    /// Done before all else, newest first.
    urgent: Vec<Task>,
    held: Vec<Option<Vec<EdgeId>>>,
    this_sweep: BinaryHeap<BucketId>,
    next_sweep: Vec<BucketId>,
    /// The bucket that the sweep has come down to.
    swept_to: BucketId,
    /// How many edges the queue has given, and at what number it must let a sweep go first.
    taken: u64,
    allowed: u64,
}

impl Agenda {
    pub(super) fn is_empty(&self) -> bool {
        self.queue.is_empty()
            && self.urgent.is_empty()
            && self.this_sweep.is_empty()
            && self.next_sweep.is_empty()
    }

    /// Whether the next task is the queue's, whatever is added first.
    #[inline(always)]
    pub(super) fn is_on_queue(&self) -> bool {
        self.schedule != Schedule::Local && self.taken < self.allowed && !self.queue.is_empty()
    }

    pub(super) fn queued(&self) -> impl Iterator<Item = EdgeId> {
        self.queue.iter().copied()
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Task> {
        if let Some(task) = self.urgent.pop() {
            return Some(task);
        }
        while !self.is_empty() {
            if self.taken < self.allowed
                && let Some(edge) = self.queue.pop_front()
            {
                self.taken += 1;
                return Some(Task::Edge(edge));
            }
            self.allowed = 0;
            if let Some(bucket) = self.this_sweep.pop() {
                self.swept_to = bucket;
                return Some(Task::Answers(bucket));
            }
            self.this_sweep.extend(self.next_sweep.drain(..));
            (self.swept_to, self.allowed) = (BucketId::MAX, 2 * self.taken + 4096);
        }
        None
    }

    #[inline]
    pub(super) fn add_active(&mut self, edge: EdgeId) {
        if self.schedule == Schedule::Local {
            self.urgent.push(Task::Edge(edge))
        } else {
            self.queue.push_back(edge)
        }
    }

    /// Not for sweeps, which take [`Agenda::add_bucket`].
    #[inline]
    pub(super) fn add_finished(&mut self, bucket: BucketId, edge: EdgeId) {
        match self.held.get_mut(bucket as usize) {
            Some(Some(held)) => held.push(edge),
            _ => self.queue.push_back(edge),
        }
    }

    pub(super) fn add_bucket(&mut self, bucket: BucketId) {
        if bucket < self.swept_to { self.this_sweep.push(bucket) } else { self.next_sweep.push(bucket) }
    }

    pub(super) fn add_urgent(&mut self, task: Task) {
        self.urgent.push(task);
    }

    /// Notes that a call has been opened.
    #[inline]
    pub(super) fn begin(&mut self, bucket: BucketId) {
        if self.schedule == Schedule::Local {
            self.held.resize(bucket as usize, None);
            self.held.push(Some(Vec::new()));
            self.urgent.push(Task::Release(bucket));
        }
    }

    pub(super) fn release(&mut self, bucket: BucketId) {
        let held = self.held[bucket as usize].take();
        self.urgent.extend(held.into_iter().flatten().rev().map(Task::Edge));
    }
}
