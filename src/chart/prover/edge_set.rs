//! A chart's edges by their hashes.
//!
//! Unlike a general hash table's, a slot's place is known before it is read, so the cache misses of a
//! batch of searches can overlap.

use super::{EdgeId, NONE};

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    edge: EdgeId,
}

const EMPTY: Slot = Slot { hash: 0, edge: NONE };

/// Open addressing with linear probing, by the top bits of the hash.
#[derive(Default)]
pub(super) struct EdgeSet {
    slots: Vec<Slot>,
    len: usize,
}

/// Where a search ended. It is good until the next search.
#[derive(Clone, Copy)]
pub(super) struct Found {
    at: usize,
    hash: u32,
    pub(super) twin: Option<EdgeId>,
}

impl EdgeSet {
    #[inline(always)]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline(always)]
    pub(super) fn find(&mut self, hash: u32, mut is_twin: impl FnMut(EdgeId) -> bool) -> Found {
        if 3 * self.len >= 2 * self.slots.len() {
            self.grow();
        }
        let mut at = self.home(hash);
        loop {
            let slot = self.slots[at];
            if slot.edge == NONE || slot.hash == hash && is_twin(slot.edge) {
                return Found { at, hash, twin: (slot.edge != NONE).then_some(slot.edge) };
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    /// Adds an edge, or puts it in its twin's place.
    #[inline(always)]
    pub(super) fn put(&mut self, found: Found, edge: EdgeId) {
        self.len += usize::from(found.twin.is_none());
        self.slots[found.at] = Slot { hash: found.hash, edge };
    }

    /// The edge that a search would look at first, if its hash is the same.
    #[inline(always)]
    pub(super) fn peek(&self, hash: u32) -> EdgeId {
        self.slots.get(self.home(hash)).filter(|slot| slot.hash == hash).map_or(NONE, |slot| slot.edge)
    }

    /// Doubles in place, since fresh pages cost more than the moves. A slot's new home is about twice
    /// its old one, so from the end down nearly all land among those already moved.
    #[cold]
    fn grow(&mut self) {
        let (old_size, mut later) = (self.slots.len(), Vec::new());
        self.slots.resize((2 * old_size).max(16), EMPTY);
        for at in (0..old_size).rev() {
            let slot = std::mem::replace(&mut self.slots[at], EMPTY);
            if slot.edge != NONE {
                let home = self.home(slot.hash);
                match self.slots[home..].iter_mut().find(|free| free.edge == NONE).filter(|_| home >= at) {
                    Some(free) => *free = slot,
                    None => later.push(slot),
                }
            }
        }
        for slot in later {
            let free = self.find(slot.hash, |_| false);
            self.slots[free.at] = slot;
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        /// Hashes at either end crowd and wrap round.
        #[test]
        fn growing_loses_nothing(hashes in prop::collection::vec(prop_oneof![any::<u32>(), 0..9u32, !9u32..], 0..200)) {
            let mut set = EdgeSet::default();
            for (edge, &hash) in (0..).zip(&hashes) {
                let found = set.find(hash, |twin| twin == edge);
                prop_assert_eq!(found.twin, None);
                set.put(found, edge);
            }
            for (edge, &hash) in (0..).zip(&hashes) {
                prop_assert_eq!(set.find(hash, |twin| twin == edge).twin, Some(edge));
            }
        }
    }
}
