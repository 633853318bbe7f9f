//! Observations that share no hypothesis are solved apart, and their explanations combined in order of cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashSet;

use super::rounds::Part;
use super::space::Space;
use super::{Explanation, tolerance};
use crate::chart::Cost;
use crate::chart::graph::Partition;
use crate::chart::prover::Prover;
use crate::chart::terms::Term;
use crate::term::Result;

/// A combination: the rank of the explanation taken from each part whose rank is not 0, in order of part.
type Ranks = Vec<(usize, usize)>;

pub(super) struct Parts {
    pub(super) space: Space,
    pub(super) parts: Vec<Part>,
    /// Only explanations of at most this cost are given.
    most: f64,
    queue: BinaryHeap<Reverse<(u64, Ranks)>>,
    /// The combination given last, whose successors are not yet queued.
    last: Option<Ranks>,
    started: bool,
}

impl Parts {
    /// `given` are the keys that an earlier forest has given. With them, all the roots form one part.
    pub(super) fn new(space: Space, most: f64, given: Option<HashSet<Term>>) -> Parts {
        let (count, forest) = (space.goals.len(), &space.forest);
        let (mut sets, mut owner) = (Partition::new(count), vec![None; forest.len()]);
        for (root, goal) in (0..).zip(&space.goals) {
            let mut pending = vec![goal.0];
            while let Some(vertex) = pending.pop() {
                match owner[vertex as usize].replace(root) {
                    Some(other) => sets.join(root, other),
                    None => pending.extend(forest.below(vertex).filter(|&tail| space.varies[tail as usize])),
                }
            }
            // Under negation, one part's hypothesis may be what makes another's consistent.
            if given.is_some() || space.constraints.as_ref().is_some_and(|constraints| !constraints.monotonic)
            {
                sets.join(0, root);
            }
        }
        let mut groups = vec![Vec::new(); count];
        (0..count).for_each(|root| groups[sets.find(root as u32) as usize].push(root));
        let mut given = given;
        let groups = groups.into_iter().filter(|roots| !roots.is_empty());
        let parts = groups.map(|roots| Part::new(&space, roots, given.take().unwrap_or_default())).collect();
        Parts { space, parts, most, queue: BinaryHeap::new(), last: None, started: false }
    }

    /// The explanation of each part in the combination given last.
    pub(super) fn chosen(&self) -> Vec<&Explanation> {
        self.taken(self.last.as_deref().unwrap_or_default())
    }

    fn taken(&self, ranks: &[(usize, usize)]) -> Vec<&Explanation> {
        let mut taken: Vec<&Explanation> = self.parts.iter().map(|part| &part.found[0]).collect();
        ranks.iter().for_each(|&(part, rank)| taken[part] = &self.parts[part].found[rank]);
        taken
    }

    /// Moves on to the next combination, and returns its cost.
    pub(super) fn next(&mut self, prover: &mut Prover) -> Result<Option<Cost>> {
        if !std::mem::replace(&mut self.started, true) {
            if !self.settle_first(prover)? {
                return Ok(None);
            }
            self.queue.push(Reverse((0, Ranks::new())));
        }
        loop {
            self.queue_successors(prover)?;
            let Some(Reverse((_, ranks))) = self.queue.pop() else { return Ok(None) };
            let cost = self
                .taken(&ranks)
                .iter()
                .fold(Cost::default(), |sum, explanation| sum.plus(explanation.cost));
            if cost.value > self.most + tolerance(self.most) {
                return Ok(None);
            }
            let all: Vec<usize> = (0..self.parts.len()).collect();
            let is_consistent = self.is_consistent(prover, &ranks, &all)?;
            self.last = Some(ranks);
            if is_consistent {
                return Ok(Some(cost));
            }
        }
    }

    /// Each combination has one predecessor, in which its last raised part has one rank less.
    fn queue_successors(&mut self, prover: &mut Prover) -> Result<()> {
        let Some(ranks) = self.last.take() else { return Ok(()) };
        let cost: f64 = self.taken(&ranks).iter().map(|explanation| explanation.cost.value).sum();
        for part in ranks.last().map_or(0, |&(part, _)| part)..self.parts.len() {
            let mut next = ranks.clone();
            let rank = next.pop_if(|last| last.0 == part).map_or(0, |(_, rank)| rank) + 1;
            if self.parts[part].has(prover, &mut self.space, rank, self.most)? {
                let found = &self.parts[part].found;
                next.push((part, rank));
                self.queue.push(Reverse((
                    (cost + (found[rank].cost.value - found[rank - 1].cost.value).max(0.0)).to_bits(),
                    next,
                )));
            }
        }
        prover.check_limits(self.bytes())
    }

    /// Finds each part's cheapest explanation. Parts whose cheapest contradict each other are joined.
    fn settle_first(&mut self, prover: &mut Prover) -> Result<bool> {
        loop {
            for part in &mut self.parts {
                if !part.has(prover, &mut self.space, 0, self.most)? {
                    return Ok(false);
                }
            }
            // Each part of a conflict in turn is the last of the shortest prefix that completes it.
            let (mut conflict, mut candidates) = (Vec::new(), self.parts.len());
            if self.is_consistent(prover, &[], &(0..candidates).collect::<Vec<_>>())? {
                return Ok(true);
            }
            while conflict.len() < 2 || self.is_consistent(prover, &[], &conflict)? {
                let mut range = 0..candidates;
                while range.len() > 1 {
                    let middle = range.start + range.len() / 2;
                    let tried: Vec<usize> = (0..middle).chain(conflict.iter().copied()).collect();
                    range = if self.is_consistent(prover, &[], &tried)? {
                        middle..range.end
                    } else {
                        range.start..middle
                    };
                }
                candidates = range.start;
                conflict.push(candidates);
            }
            let mut roots: Vec<usize> =
                conflict.iter().flat_map(|&part| self.parts.remove(part).roots).collect();
            roots.sort_unstable();
            self.parts.insert(candidates, Part::new(&self.space, roots, HashSet::new()));
        }
    }

    /// Whether these parts' explanations are consistent together. Each is so alone.
    fn is_consistent(
        &mut self,
        prover: &mut Prover,
        ranks: &[(usize, usize)],
        parts: &[usize],
    ) -> Result<bool> {
        if parts.len() < 2 || self.space.constraints.is_none() {
            return Ok(true);
        }
        let (taken, world, mut hypotheses) = (self.taken(ranks), &mut *prover.world, Vec::new());
        world.unifier.reset(0);
        for &part in parts {
            let terms = world.unifier.thaw(taken[part].terms);
            hypotheses.extend(
                world.bank.args(terms.term)[self.parts[part].roots.len()..]
                    .iter()
                    .map(|term| term.at(terms.offset)),
            );
        }
        self.space
            .constraints
            .as_mut()
            .map_or(Ok(true), |constraints| constraints.allow(prover, hypotheses.into_iter(), true))
    }

    /// For a single part that has given all it may, what the next would cost under a higher limit.
    pub(super) fn next_cost_within(&mut self, prover: &mut Prover, most: f64) -> Result<f64> {
        let mut part = Part::new(&self.space, self.parts[0].roots.clone(), self.parts[0].given.clone());
        // Round a cycle, that search might not end.
        let found = !self.space.has_cycles && part.has(prover, &mut self.space, 0, most)?;
        Ok(if found { part.found[0].cost.value } else { f64::INFINITY })
    }

    /// The cost of the cheapest explanation met but not proved so, and the bound under all still to come.
    pub(super) fn progress(&self) -> (f64, f64) {
        let first =
            |part: &Part| part.found.first().filter(|_| self.parts.len() > 1).map(|first| first.cost.value);
        let sum = |own: fn(&Part) -> f64| {
            self.parts.iter().map(|part| first(part).unwrap_or_else(|| own(part))).sum()
        };
        (sum(|part| part.upper), sum(|part| part.lower))
    }

    pub(super) fn bytes(&self) -> usize {
        let found = |part: &Part| part.found.last().map_or(0, |last| part.found.len() * last.bytes());
        self.space.forest.bytes() + 96 * self.queue.len() + self.parts.iter().map(found).sum::<usize>()
    }
}
