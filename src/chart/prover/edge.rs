//! An edge, in sixteen bytes: a large chart spends its time waiting for memory.

use super::BucketId;
use crate::chart::program::StepId;
use crate::chart::terms::{Frozen, Term};
use crate::term::Cell;

/// Where an edge's rule is being applied: at a position, or for one call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Owner {
    Position(u32),
    Bucket(BucketId),
}

const POSITION: u32 = 1 << 31;
const FINISHED: u32 = 1 << 31;
/// A better answer has taken this one's place.
const REPLACED: u32 = 1 << 30;

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    /// A finished edge's goal. For an active edge, the number of its variables and where its values start.
    content: Term,
    /// An active edge's step. For a finished edge, flags and the number of its variables.
    state: u32,
    owner: u32,
}

impl Edge {
    #[inline(always)]
    pub(super) fn active(owner: Owner, step: StepId, first_value: usize, vars: u32) -> Edge {
        let owner = match owner {
            Owner::Position(position) => position | POSITION,
            Owner::Bucket(bucket) => bucket,
        };
        Edge {
            content: Term::constant(Cell::int(i64::from(vars) << 32 | first_value as i64)),
            state: step,
            owner,
        }
    }

    #[inline(always)]
    pub(super) fn finished(bucket: BucketId, answer: Frozen) -> Edge {
        Edge { content: answer.term, state: FINISHED | answer.vars, owner: bucket }
    }

    /// A finished edge's is always its bucket.
    #[inline(always)]
    pub(crate) fn owner(&self) -> Owner {
        if self.owner & POSITION == 0 {
            Owner::Bucket(self.owner)
        } else {
            Owner::Position(self.owner ^ POSITION)
        }
    }

    /// The step at which an active edge waits.
    #[inline(always)]
    pub(crate) fn step(&self) -> Option<StepId> {
        (self.state & FINISHED == 0).then_some(self.state)
    }

    /// A finished edge's goal.
    #[inline(always)]
    pub(crate) fn goal(&self) -> Frozen {
        Frozen { term: self.content, vars: self.state & (REPLACED - 1) }
    }

    /// An active edge's step, where its values start, and how many variables they have.
    #[inline(always)]
    pub(crate) fn progress(&self) -> (StepId, usize, u32) {
        let both = self.content.as_int().unwrap_or(0);
        (self.state, both as u32 as usize, (both >> 32) as u32)
    }

    /// Whether this is a finished edge of a bucket, and not replaced.
    #[inline(always)]
    pub(super) fn answers(&self, bucket: BucketId) -> bool {
        self.owner == bucket && self.state & (FINISHED | REPLACED) == FINISHED
    }

    pub(super) fn mark_replaced(&mut self) {
        self.state |= REPLACED;
    }

    /// Tells apart the active edges of different steps or owners.
    #[inline(always)]
    pub(super) fn site(&self) -> u64 {
        u64::from(self.owner) << 32 | u64::from(self.state)
    }
}
