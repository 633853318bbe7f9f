//! Reading an explanation and its proof off the search's log.

use hashbrown::{HashMap, HashSet};

use super::{Entry, Hypothesis, Search, Way};
use crate::abduce::{Choice, Explanation, canonical};
use crate::chart::World;
use crate::chart::prover::NONE;
use crate::chart::terms::{Bound, Frozen, Term};
use crate::term::{Result, atom};

impl Search<'_, '_> {
    /// Offers the explanation that the log holds.
    pub(super) fn record(&mut self) -> Result<()> {
        let cost = self
            .hypotheses
            .iter()
            .rev()
            .fold(self.state.clause_cost, |sum, hypothesis| sum.plus(hypothesis.cost));
        // On a cycle a dear hypothesis is kept, since a cheaper twin may come from outside.
        if self.is_whole && !self.best.admits(cost.value) {
            return Ok(());
        }
        // The search goes from right to left, so the last use of a hypothesis is its first in the proof.
        let mut seen = HashSet::new();
        let uses = self.log.iter().rev().filter_map(|entry| entry.way.hypothesis());
        let order: Vec<u32> = uses.filter(|&hypothesis| seen.insert(hypothesis)).collect();
        let hypotheses: Vec<Hypothesis> =
            order.iter().map(|&number| self.hypotheses[number as usize]).collect();
        let terms: Vec<Bound> = hypotheses.iter().map(|hypothesis| hypothesis.term).collect();
        let key = canonical::key(self.prover.world, &self.goals, &terms);
        // Hypotheses that merge only into a cyclic term do not unify.
        let Some(key) = key.filter(|_| self.prover.world.unifier.check_acyclic().is_ok()) else {
            return Ok(());
        };
        if self.best.has_given(key) {
            return Ok(());
        }
        if let Some(constraints) = self.space.constraints.as_mut().filter(|_| self.is_whole)
            && !constraints.allow(self.prover, terms.iter().copied(), true)?
        {
            return Ok(());
        }
        let World { bank, unifier, .. } = &mut *self.prover.world;
        let parts: Vec<Term> =
            self.goals.iter().chain(&terms).map(|&term| unifier.freeze_part(bank, term)).collect();
        let terms = Frozen { term: bank.compound(atom::MINUS, &parts), vars: unifier.end_freezing() };
        let proofs = if self.space.settings.proof { self.proofs(&order)? } else { Vec::new() };
        let hypotheses = hypotheses.iter().map(|hypothesis| (hypothesis.class, hypothesis.cost)).collect();
        self.best.offer(Explanation {
            terms,
            key,
            hypotheses,
            clause_cost: self.state.clause_cost,
            cost,
            proofs,
        });
        Ok(())
    }

    /// The log's derivations for each goal, in the order of [`Prover::rebuild`].
    fn proofs(&mut self, order: &[u32]) -> Result<Vec<Vec<Choice>>> {
        let place: HashMap<u32, u32> = order.iter().copied().zip(0..).collect();
        let mut made_by: HashMap<u32, Vec<usize>> = HashMap::new();
        self.log
            .iter()
            .enumerate()
            .for_each(|(at, entry)| made_by.entry(entry.task.parent).or_default().push(at));
        let below = |entry: Option<usize>| {
            entry.and_then(|entry| made_by.get(&(entry as u32))).into_iter().flatten().copied()
        };
        let mut proofs = Vec::new();
        for &root in made_by[&NONE].iter().rev() {
            let (mut proof, mut pending) = (Vec::new(), vec![(self.log[root].task.vertex, Some(root))]);
            while let Some((vertex, entry)) = pending.pop() {
                self.prover.count_work()?;
                let assumed = below(entry)
                    .filter_map(|at| Some((self.log[at].task.leaf, place[&self.log[at].way.hypothesis()?])));
                let assumed: Vec<(u32, u32)> = assumed.collect();
                let arc = match entry.map(|at| (at, self.log[at])) {
                    Some((at, Entry { way: Way::Number(number), task, .. })) if self.is_stored(at) => {
                        let renumber = |&(leaf, own): &(u32, u32)| {
                            (leaf, assumed.iter().find(|a| a.0 == own).map_or(own, |a| a.1))
                        };
                        let stored = &self.stores.explanations(vertex, task.cost)?[number as usize].proofs[0];
                        proof.extend(
                            stored
                                .iter()
                                .map(|c| Choice { assumed: c.assumed.iter().map(renumber).collect(), ..*c }),
                        );
                        continue;
                    }
                    Some((_, Entry { way: Way::Number(number), .. })) => {
                        Some(self.space.forest.arcs_of(vertex)[number as usize])
                    }
                    _ => self.space.additive.least.arc[vertex as usize],
                };
                let Some(arc) = arc else { continue };
                let edge = self.space.forest.edges[vertex as usize];
                proof.extend((edge != NONE).then_some(Choice { edge, derivation: arc.derivation, assumed }));
                // The child is stacked first, so the edges behind it come before it.
                for &tail in
                    self.space.forest.tails(&arc).iter().filter(|&&tail| !self.space.forest.is_class(tail))
                {
                    pending.push((tail, below(entry).find(|&at| self.log[at].task.vertex == tail)));
                }
            }
            proofs.push(proof);
        }
        Ok(proofs)
    }
}

impl Way {
    fn hypothesis(self) -> Option<u32> {
        match self {
            Way::Merged(number, _) | Way::Made(number) => Some(number),
            Way::Untried | Way::Number(_) => None,
        }
    }
}
