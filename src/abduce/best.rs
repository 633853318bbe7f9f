//! The cheapest explanations met so far, and what that lets the search prune.

use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};

use super::{Explanation, stamp, tolerance};
use crate::chart::terms::Term;

pub(super) struct Best {
    wanted: usize,
    /// No explanation of a rank beyond this is needed, counting those given.
    pub(super) enough: usize,
    /// Nothing dearer is looked for.
    pub(super) limit: f64,
    /// The bound that a state must stay under.
    bar: f64,
    /// The least bound that was over the limit.
    pub(super) beyond: f64,
    found: HashMap<(Term, u64), (u64, Explanation)>,
    /// The keys of `found` by cost, and then by the number of their offer.
    by_cost: BTreeMap<(u64, u64), (Term, u64)>,
    pub(super) offers: u64,
    pub(super) given: HashSet<Term>,
    /// Keeps apart explanations whose hypotheses differ in cost, since merging may yet lower any of them.
    by_costs: bool,
    pub(super) bytes: usize,
}

impl Best {
    pub(super) fn for_edge(wanted: usize, limit: f64, enough: usize, by_costs: bool) -> Best {
        Best { enough, by_costs, ..Best::new(wanted, limit, HashSet::new()) }
    }

    pub(super) fn new(wanted: usize, limit: f64, given: HashSet<Term>) -> Best {
        let (found, by_cost) = Default::default();
        let bar = (limit + tolerance(limit)).next_up();
        Best {
            wanted,
            enough: wanted.saturating_add(given.len()),
            limit,
            bar,
            beyond: f64::INFINITY,
            found,
            by_cost,
            offers: 0,
            given,
            by_costs: false,
            bytes: 0,
        }
    }

    #[inline]
    pub(super) fn admits(&mut self, bound: f64) -> bool {
        if bound >= self.bar && bound > self.limit {
            self.beyond = self.beyond.min(bound);
        }
        bound < self.bar
    }

    pub(super) fn has_given(&self, key: Term) -> bool {
        self.given.contains(&key)
    }

    pub(super) fn offer(&mut self, explanation: Explanation) {
        let costs = explanation.hypotheses.iter().filter(|_| self.by_costs);
        let key = (
            explanation.key,
            costs.fold(0, |hash, &(class, cost)| stamp(Term::var(class), hash ^ cost.value.to_bits())),
        );
        if let Some((number, old)) = self.found.get(&key) {
            if old.cost.value <= explanation.cost.value + tolerance(explanation.cost.value) {
                return;
            }
            self.remove(old.cost.value.to_bits(), *number);
        }
        self.offers += 1;
        self.bytes += explanation.bytes();
        self.by_cost.insert((explanation.cost.value.to_bits(), self.offers), key);
        self.found.insert(key, (self.offers, explanation));
        if let Some(&(cost, number)) =
            self.by_cost.keys().next_back().filter(|_| self.found.len() > self.wanted)
        {
            self.remove(cost, number);
        }
        if let Some(&(cost, _)) = self.by_cost.keys().next_back().filter(|_| self.found.len() == self.wanted)
        {
            self.bar = f64::from_bits(cost) - tolerance(f64::from_bits(cost));
        }
    }

    fn remove(&mut self, cost: u64, number: u64) {
        let removed = self.by_cost.remove(&(cost, number)).and_then(|key| self.found.remove(&key));
        self.bytes -= removed.map_or(0, |(_, explanation)| explanation.bytes());
    }

    pub(super) fn take_sorted(&mut self) -> Vec<Explanation> {
        std::mem::take(&mut self.by_cost).values().filter_map(|key| Some(self.found.remove(key)?.1)).collect()
    }
}
