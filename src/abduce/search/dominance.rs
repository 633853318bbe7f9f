//! Dropping a state when enough others, no dearer, can be completed in just the same ways.
//!
//! A hypothesis is *live* while a pending task could merge with it, or a constraint could mention it.
//! The others only add to the cost. So for the k cheapest explanations, it is enough to go on from the
//! k cheapest states that have the same tasks and the same live hypotheses.

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::{Search, Task};
use crate::abduce::stamp;

const MAX_STATES: usize = 1 << 21;
/// For more explanations than this, states are compared only if all their hypotheses are the same.
const MAX_RIVALS: usize = 64;

/// The hash of a set of hypotheses, and what it cost.
type Rival = (u64, f64);

/// The cheapest states met of each kind.
#[derive(Default)]
pub(super) struct Rivals {
    by_kind: HashMap<(u64, u64), SmallVec<[Rival; 1]>>,
    count: usize,
}

impl Rivals {
    pub(super) fn bytes(&self) -> usize {
        48 * self.count
    }

    /// Says whether a state is among the `enough` cheapest of its kind so far.
    fn admit(&mut self, kind: (u64, u64), set: u64, cost: f64, enough: usize) -> bool {
        if self.count >= MAX_STATES {
            *self = Rivals::default();
        }
        let rivals = self.by_kind.entry(kind).or_default();
        let dearest = || (0..rivals.len()).max_by(|&a, &b| rivals[a].1.total_cmp(&rivals[b].1));
        let same = rivals.iter().position(|rival| rival.0 == set);
        match same.or_else(|| (rivals.len() == enough).then(dearest).flatten()) {
            Some(at) if rivals[at].1 <= cost => return false,
            Some(at) => rivals[at] = (set, cost),
            None => {
                rivals.push((set, cost));
                self.count += 1;
            }
        }
        true
    }
}

impl Search<'_, '_> {
    /// Terms are compared by their addresses, so this is only for forests whose hypotheses are ground.
    pub(super) fn is_dominated(&mut self, task: Task) -> bool {
        let (state, enough) = (self.state, self.best.enough);
        // Above a goal that is not a whole observation, any shared hypothesis may be met again.
        let horizon = if self.is_whole { task.horizon } else { u32::MAX };
        let mut live = if enough > 1 { state.answers } else { 0 };
        let mut next = self.hypotheses.get(state.newest_shared as usize);
        while let Some(hypothesis) = next.filter(|hypothesis| hypothesis.least_rank <= horizon) {
            if self.space.rank[hypothesis.class as usize] <= horizon {
                live ^= stamp(hypothesis.term.term, hypothesis.cost.value.to_bits());
            }
            next = self.hypotheses.get(hypothesis.older_shared as usize);
        }
        let kind = (task.hash, if enough > MAX_RIVALS { live ^ state.set.rotate_left(7) } else { live });
        !self.rivals.admit(kind, state.set, state.clause_cost.value + state.paid, enough)
    }
}
