//! Making a hypothesis, or merging it with one that is made already.

use super::{Hypothesis, Search, Task, Way};
use crate::abduce::stamp;
use crate::chart::World;
use crate::chart::prover::NONE;
use crate::chart::terms::Bound;
use crate::term::Result;

impl Search<'_, '_> {
    /// Merges a hypothesis with the next of its class that it can, and last of all makes it anew.
    pub(super) fn assume(&mut self, task: Task, way: Way) -> Result<Option<u32>> {
        let (at, class) = (self.log.len() - 1, task.vertex);
        let mut other = match way {
            Way::Merged(last, cost) => {
                self.hypotheses[last as usize].cost = cost;
                if self.is_same(task.term, last) {
                    return Ok(self.log.pop().and(None));
                }
                self.hypotheses[last as usize].earlier
            }
            Way::Made(_) => {
                self.retract();
                return Ok(self.log.pop().and(None));
            }
            Way::Untried | Way::Number(_) => self.latest.get(&class).copied().unwrap_or(NONE),
        };
        let mark = self.prover.world.unifier.mark();
        while let Some(&Hypothesis { term, cost, earlier, .. }) = self.hypotheses.get(other as usize) {
            if self.prover.world.unifier.unify(&self.prover.world.bank, task.term, term) {
                self.log[at].way = Way::Merged(other, cost);
                if task.cost.value < cost.value {
                    self.hypotheses[other as usize].cost = task.cost;
                    self.state.paid += task.cost.value - cost.value;
                }
                return Ok(Some(task.next));
            }
            self.prover.world.unifier.undo(mark);
            other = earlier;
        }
        let number = self.hypotheses.len() as u32;
        self.log[at].way = Way::Made(number);
        let (term, earlier) =
            (self.prover.world.unifier.resolve(task.term), self.latest.insert(class, number).unwrap_or(NONE));
        let older_shared = self.state.newest_shared;
        let least_rank = self.hypotheses.get(older_shared as usize).map_or(NONE, |older| older.least_rank);
        let least_rank = least_rank.min(self.space.rank[class as usize]);
        self.hypotheses.push(Hypothesis { term, class, cost: task.cost, earlier, older_shared, least_rank });
        if self.space.is_lively(class) {
            self.state.newest_shared = number;
        }
        self.state.set ^= stamp(term.term, 0);
        self.state.paid += task.cost.value;
        self.state.floors += if self.space.additive.private[class as usize] {
            task.cost.value
        } else {
            self.space.forest.classes[class as usize].floor
        };
        for &landmark in self.landmarks.of_class.get(class as usize).into_iter().flatten() {
            self.hits[landmark as usize] += 1;
            self.state.missed -= if self.hits[landmark as usize] == 1 {
                self.landmarks.weights[landmark as usize]
            } else {
                0.0
            };
        }
        let functor = self.space.forest.classes[class as usize].functor;
        match self
            .space
            .constraints
            .as_mut()
            .filter(|constraints| constraints.monotonic && constraints.concern(functor))
        {
            Some(constraints) => Ok(constraints
                .allow(self.prover, self.hypotheses.iter().map(|h| h.term), false)?
                .then_some(task.next)),
            None => Ok(Some(task.next)),
        }
    }

    /// Whether a term is identical to a hypothesis, so that there is no other way to have it.
    fn is_same(&mut self, term: Bound, hypothesis: u32) -> bool {
        let World { bank, unifier, .. } = &mut *self.prover.world;
        let mark = unifier.mark();
        let same = unifier.unify(bank, term, self.hypotheses[hypothesis as usize].term)
            && !unifier.has_bound_since(mark);
        unifier.undo(mark);
        same
    }

    fn retract(&mut self) {
        if let Some(Hypothesis { class, earlier, .. }) = self.hypotheses.pop() {
            self.latest.insert(class, earlier);
            self.landmarks
                .of_class
                .get(class as usize)
                .into_iter()
                .flatten()
                .for_each(|&landmark| self.hits[landmark as usize] -= 1);
        }
    }
}
