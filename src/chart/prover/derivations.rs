//! The packed forest: the ways in which each edge was reached.

use super::{Chart, Edge, EdgeId, Keep, NONE, Owner};
use crate::chart::Cost;
use crate::chart::program::StepId;
use crate::chart::terms::Frozen;

/// One way to an edge: from an active edge, or the start of a rule, by a finished edge if any.
#[derive(Clone, Copy)]
pub(crate) struct Derivation {
    pub(crate) from: EdgeId,
    pub(crate) child: EdgeId,
    next: u32,
}

/// What a derivation did in its rule: the step that it began at, and the last of its leaves.
#[derive(Clone, Copy)]
pub(super) struct Segment {
    start: StepId,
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
pub(super) struct Path {
    pub(super) owner: Owner,
    pub(super) from: EdgeId,
    child: EdgeId,
    segment: Segment,
}

impl Path {
    #[inline(always)]
    pub(super) fn new(owner: Owner, from: EdgeId, child: EdgeId, start: StepId) -> Path {
        Path { owner, from, child, segment: Segment { start, leaf: NONE } }
    }
}

impl Chart {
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

    #[inline]
    pub(super) fn derive_again(&mut self, edge: EdgeId, path: Path) {
        if self.options.keep != Keep::Answers {
            let (first, number) =
                (self.first_derivation[edge as usize] as usize, self.derivations.len() as u32);
            let next = std::mem::replace(&mut self.derivations[first].next, number);
            self.derive(path, next);
        }
    }

    #[inline]
    pub(super) fn push(&mut self, edge: Edge, path: Path) -> EdgeId {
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

    /// Puts a recent leaf on a path again, if it is this one. A rule's cost is the same at each use, and
    /// would otherwise take more room than the rest of its derivation.
    #[inline]
    pub(super) fn reuse_leaf(&mut self, path: &mut Path, step: StepId, goal: Frozen) -> bool {
        let recent = self.recent_leaves[step as usize % self.recent_leaves.len()];
        let is_same = self.leaves.get(recent as usize).is_some_and(|leaf| {
            (leaf.step, leaf.goal, leaf.before) == (step, goal, path.segment.leaf)
                && matches!(leaf.how, How::Paid(_))
        });
        if is_same {
            path.segment.leaf = recent;
        }
        is_same
    }

    pub(super) fn add_leaf(&mut self, path: &mut Path, step: StepId, goal: Frozen, how: How) {
        let before = std::mem::replace(&mut path.segment.leaf, self.leaves.len() as u32);
        self.recent_leaves[step as usize % self.recent_leaves.len()] = path.segment.leaf;
        self.leaves.push(Leaf { step, goal, how, before });
    }
}
